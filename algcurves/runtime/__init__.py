"""What every layer may use.

`errors`; `settings`, with the `checkpoint` that long loops call; `job`, the record of a call; `executor`;
and small helpers.
"""

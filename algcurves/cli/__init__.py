"""The command line.

`arguments` reads it and `commands` does the work, for one input or through `batches` for many. A result is printed by
`summaries` for people and by `documents` for programs. `running` turns every failure into a message and a status.

Nothing uses it but `__main__` and the installed script, which call `main`.
"""

from algcurves.cli.running import main

__all__ = ["main"]

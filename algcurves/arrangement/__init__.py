"""The subdivision of the plane by many curves.

The layers above call `layout.lay_out`, and read the `Layout` and its `Subdivision`. `locator` finds points in it,
`survey` derives kinds, signs and boundaries, and `skeleton` turns it into a simple graph.
"""

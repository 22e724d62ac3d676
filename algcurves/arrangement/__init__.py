"""The subdivision of the plane by many curves and pieces of curves.

`layout.lay_out` factors its inputs, lets `schedule` pair those whose `boxes` overlap and queue their `events`, and runs
the `sweep`. The layers above call it with polynomials or a `piece.Piece`, and read the `Layout` and its `Subdivision`.
`locator` and `bulk` find points in it, `survey` derives kinds, signs and boundaries, and `skeleton` turns it into a
simple graph.
"""

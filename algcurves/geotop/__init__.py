"""GeoTop: the geometric and topological analysis of one curve.

The layers above use `analysis.analyse` and the `Analysis` that it returns, `singular` for the kind of a critical point,
and `topnt` for the topology alone.
"""

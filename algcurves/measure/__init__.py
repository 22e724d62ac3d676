"""How large a set is, how far, where, and for which x.

The public objects use `integrals` for areas, lengths and centroids, `optima` with an `objectives.Objective` for
extremes, `projections` for shadows on an axis, and `formulas` for a condition made of the parts in `conditions`.
"""

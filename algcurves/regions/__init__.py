"""Sets of points as choices among the vertices, edges and faces of a layout.

The layers above use `selections` for topology and set operations, and `conditions` for the set of a formula in signs.
`pieces` lays out sets by their borders, and `segments` and `polygons` make those of shapes. `statements` solves
conditions with roots and algebraic coefficients, `loci` and `dissolving` show such curves, and `solving` meets them.
"""

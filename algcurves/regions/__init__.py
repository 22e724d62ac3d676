"""Sets of points as choices among the vertices, edges and faces of a layout.

The layers above use `selections` for topology and set operations, and `pieces` to arrange parts of curves.
"""

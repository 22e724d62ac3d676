"""SymPy, Sage and mpmath objects, to and from plain FLINT data.

The layers above use `reading`, `constants` and `shapes` on the way in, and `to_sympy`, `to_sage` and
`latex` on the way out.
"""

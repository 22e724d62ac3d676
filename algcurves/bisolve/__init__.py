"""Bisolve: the real solutions of two coprime polynomials.

The layers above use `system.System` for a pair, `equations` for more than two, `sign.sign_at` for the exact sign of a
polynomial at a point, and `multiplicity`.
"""

"""Real algebraic numbers, and the roots of polynomials with integer or algebraic coefficients.

The layers above use the number `algebraic.Algebraic` with `arithmetic` and `dyadic`, `line` for the roots of a
polynomial and the rationals between them, and `fibers` for the roots above an algebraic x.
"""

"""Real algebraic numbers, and the roots of polynomials with integer or algebraic coefficients.

The layers above use the number `algebraic.Algebraic` with `arithmetic`, `dyadic` and `enclosures`, `line` for the roots
of a polynomial and the rationals between them, and `fibers` and `clustered` for the roots above an algebraic x. For
other real coefficients they give `isolation` and `newton` a `taylor.Source`.
"""

"""Real algebraic numbers, and the roots of polynomials with integer or algebraic coefficients."""

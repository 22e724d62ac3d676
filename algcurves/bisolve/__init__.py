"""The real solutions of two coprime polynomials."""

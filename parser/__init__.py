"""Text to FLINT polynomials."""

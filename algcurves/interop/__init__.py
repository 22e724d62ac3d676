"""SymPy, Sage and mpmath objects, to and from plain FLINT data."""

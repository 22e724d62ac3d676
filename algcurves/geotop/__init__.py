"""The geometric and topological analysis of one curve."""

"""Tangents, singularities and the projective plane.

The public objects use it.
"""

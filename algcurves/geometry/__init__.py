"""Tangents, singularities and the projective plane.

The public objects use `projective.Closure` and its `schemes`, `singularities` for Milnor numbers and types, `tangents`
for the `lines` that touch a curve or that it approaches, and `bends` for horizontal tangents and inflections.
"""

"""A set as arrays of floats, and as Shapely's geometries."""

from __future__ import annotations


class Traceable:
    """The outlines of curves, regions, faces and edges."""

    __slots__ = ()

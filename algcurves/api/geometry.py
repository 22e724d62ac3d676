"""The first questions about a real curve."""

from __future__ import annotations


class CurveGeometry:
    """A base of `Curve`."""

    __slots__ = ()

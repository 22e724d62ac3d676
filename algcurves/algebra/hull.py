"""The upper convex hull, of which Newton polygons are made."""

from __future__ import annotations

from collections.abc import Iterable


def upper_hull(points: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """The corners of the upper hull of points ``(place, height)``, which come by rising place."""
    hull: list[tuple[int, int]] = []
    for place, height in points:
        while len(hull) > 1:
            (a, u), (b, v) = hull[-2:]
            if (v - u) * (place - a) > (height - u) * (b - a):
                break
            hull.pop()
        hull.append((place, height))
    return hull

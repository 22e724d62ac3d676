"""A filter for the areas of faces among circles and lines, from the floats of their vertices.

Each edge is replaced by a path from the rounded point of one end straight to the curve, along it, and straight to the
rounded point of the other end. The paths still join up, and differ from the boundary only by a tiny triangle at each
end. So floats that are wrong by d give an area that is wrong by about d squared.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import accumulate
from weakref import WeakKeyDictionary

from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import EDGE
from algcurves.arrangement.subdivision import Subdivision
from algcurves.roots.balls import Ball

_BITS = 128
_ANGLE_BITS = 108
"""Of the `_BITS` of an angle, so many are right."""
_STEPS = 512
_SERIES = [(-1) ** k * (1 << _BITS) // (2 * k + 1) for k in range(5, -1, -1)]
_TRIANGLES = 128
"""Above twice the area of both triangles of an edge, on a grid where each coordinate is wrong by less than 2."""


def _small_angle(rise: int, run: int) -> int:
    """For a slope of at most ``1 / _STEPS`` in size."""
    t = (rise << _BITS) // run
    square, total = t * t >> _BITS, 0
    for c in _SERIES:
        total = (total * square >> _BITS) + c
    return total * t >> _BITS


@cache
def _angles() -> list[int]:
    """Those with the slopes ``k / _STEPS``, up to 1."""
    return list(accumulate((_small_angle(_STEPS, _STEPS**2 + k * (k + 1)) for k in range(_STEPS)), initial=0))


def _angle(x: int, y: int) -> int:
    """That of a vector, between -90 and 270 degrees, times ``2^_BITS``."""
    table = _angles()
    eighths, x, y = (0, x, y) if x > 0 else (4, -x, -y) if y <= 0 else (2, y, -x)
    if y < 0:
        eighths, x, y = eighths - 2, -y, x
    if y > x:
        eighths, x, y = eighths + 1, x + y, y - x
    k = y * _STEPS // x
    return eighths * table[-1] + table[k] + _small_angle(y * _STEPS - k * x, x * _STEPS + k * y)


class _Sectors:
    """Twice the area that each edge sweeps as seen from the origin, on a grid of ``2^-bits``."""

    def __init__(self, s: Subdivision) -> None:
        self.factors, self.edges = s.factors, s.edges
        self.known: dict[int, Ball | None] = {}
        size = max(map(abs, (*s.xs, *s.ys)), default=0.0)
        self.bits = 53 - math.frexp(size)[1] if 2.0**-900 < size < 2.0**53 else None
        if self.bits is not None:
            scale, xs = 2.0**self.bits, s.xs
            self.points = [(int(xs[k] * scale), int(y * scale)) for k, y in zip(s.vertex_field("column"), s.ys)]

    def sector(self, edge: int, bits: int) -> Ball | None:
        record = self.edges[edge]
        factor, (x, y), (u, v) = self.factors[record.factor], self.points[record.source], self.points[record.target]
        if factor.line:
            a, b, c = factor.line
            offsets = a * (x + u) + b * (y + v) + (c << bits + 1)
            strip = offsets * (b * (u - x) - a * (v - y)) // (a * a + b * b)
            return x * v - y * u + strip, _TRIANGLES + 1
        if not factor.circle:
            return None
        a, d, e, _ = factor.circle
        a, d, e, square = 2 * a, d << bits, e << bits, factor.circle.square() << 2 * bits
        if square < a * a << 20:
            return None
        x, y, u, v = a * x + d, a * y + e, a * u + d, a * v + e
        turn = 1 - 2 * record.place
        angle = turn * _angle(x * u + y * v, turn * (x * v - y * u))
        mid = ((square * angle >> _BITS) + e * (u - x) - d * (v - y)) // (a * a)
        return mid, (square >> _ANGLE_BITS) // (a * a) + _TRIANGLES + 3


_known: WeakKeyDictionary[Layout, _Sectors] = WeakKeyDictionary()


def face_area(layout: Layout, face: int) -> tuple[Ball, int] | None:
    """A ball around the area times a power of 2, and that exponent; None unless the face is round and bounded."""
    if not layout.subdivision.bounded[face]:
        return None
    if (sectors := _known.get(layout)) is None:
        sectors = _known[layout] = _Sectors(layout.subdivision)
    if (bits := sectors.bits) is None:
        return None
    known, edges = sectors.known, sectors.edges
    total, error, is_round = 0, 0, False
    for dimension, k in layout.rims[face]:
        if dimension == EDGE:
            if k not in known:
                known[k] = sectors.sector(k, bits)
            if (found := known[k]) is None:
                return None
            record = edges[k]
            total += ((record.above == face) - (record.below == face)) * found[0]
            error += found[1]
            is_round = is_round or not sectors.factors[record.factor].line
    return ((total, error), 2 * bits + 1) if is_round else None

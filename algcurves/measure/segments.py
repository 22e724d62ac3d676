"""The integral of ``y dx`` along an edge of a line or a conic, in closed form."""

from __future__ import annotations

from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.roots.balls import Ball

Corner = tuple[int, int]
"""The coordinates of a point times ``2^bits``, each wrong by less than `_ERROR`."""
_ERROR = 2


class Conic(NamedTuple):
    """``a x^2 + b xy + c y^2 = level / (2 delta)`` about the centre ``(u, v) / delta``, where ``delta = 4ac - b^2``."""

    a: int
    b: int
    c: int
    delta: int
    u: int
    v: int
    level: int
    """Zero for a line, and for a pair of lines."""

    @classmethod
    def of(cls, f: Bivariate) -> Conic | None:
        if f.total_degree > 2:
            return None
        (g, d, a), (e, b, _), (c, _, _) = ([*row, 0, 0, 0][:3] for row in [*f.rows, []][:3])
        delta, u, v = 4 * a * c - b * b, b * e - 2 * c * d, b * d - 2 * a * e
        return cls(a, b, c, delta, u, v, -(2 * g * delta + d * u + e * v))


def _series(m: int, bits: int) -> Ball:
    """``(angle / sin(angle) - 1) / m`` for ``m = sin^2(angle / 2)``, which is at most 3/4 in size."""
    total, term, k = 0, (2 << bits) // 3, 3
    while not -5 < term < 5:
        total += term
        k += 2
        term = (term * m >> bits) * (k - 1) // k
    return total, 4 * k + 64


def under_arc(conic: Conic, start: Corner, end: Corner, bits: int) -> Ball | None:
    """The integral times ``2^bits`` along an x-monotone arc; None if that is too large a part of its conic.

    It is a trapezoid less a segment. An affine map takes the conic to a circle, where the segment is a sector less a
    triangle; the same series serves a hyperbola and a parabola.
    """
    a, b, c, delta, u, v, level = conic
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    heights = y + end[1]
    mid, radius = dx * heights >> (bits + 1), (_ERROR * (abs(dx) + abs(heights) + 2 * _ERROR) >> bits) + 2
    if not level:
        return mid, radius
    chord = abs(dx) + abs(dy) + 4 * _ERROR
    form, form_error = (a * dx + b * dy) * dx + c * dy * dy, 4 * _ERROR * (abs(a) + abs(b) + abs(c)) * chord
    px, py = delta * x - (u << bits), delta * y - (v << bits)
    cross, cross_error = px * dy - py * dx, _ERROR * (2 * (abs(px) + abs(py)) + abs(delta) * chord)
    m, m_error = (form * delta >> bits) // (2 * level), (abs(form_error * delta) >> bits) // abs(2 * level) + 3
    if 4 * (abs(m) + m_error) > 3 << bits:
        return None
    series, series_error = _series(m, bits)
    product = form * cross
    # The series is below 2, and its derivative below 9.
    error = 2 * ((abs(form) + form_error) * cross_error + abs(cross) * form_error)
    error += (abs(product) * (series_error + 9 * m_error) >> bits) + 1
    return mid - (product * series >> 4 * bits) // (4 * level), radius + (error >> 3 * bits) // abs(4 * level) + 4

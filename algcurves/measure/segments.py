"""Integrals in closed form: any along a straight edge, and that of ``y dx`` along a conic."""

from __future__ import annotations

import math
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.measure import gauss
from algcurves.measure.combinations import Combination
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


def along_segment(g: Combination, by_length: bool, start: Corner, end: Corner, bits: int) -> Ball:
    """The integral of ``g dx`` or ``g ds`` on a straight edge, times ``2^bits``. Gauss's rule is exact for it."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    rule = gauss.rule(g.degree // 2 + 1, max(abs(dx) | abs(dy), 1 << bits).bit_length() + 2)
    total = error = 0
    for t, weight in zip(rule.nodes, rule.weights):
        u, v = x + (dx * t >> rule.bits), y + (dy * t >> rule.bits)
        mid, radius = g.ball((u - 2 * _ERROR, u + 2 * _ERROR, -bits), (v - 2 * _ERROR, v + 2 * _ERROR, -bits), bits)
        total, error = total + mid * weight, error + radius * (weight + 2) + 2 * abs(mid)
    size = math.isqrt(dx * dx + dy * dy) if by_length else dx
    error = error * (size + 4 * _ERROR) + 4 * _ERROR * abs(total)
    return int(total * size >> (bits + rule.bits)), int(error >> (bits + rule.bits)) + 2

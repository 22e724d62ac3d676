"""Lines and circles, whose events, heights and meetings need at most one square root."""

from __future__ import annotations

from math import isqrt
from typing import NamedTuple

from algcurves.algebra.bivariate import Rows
from algcurves.arrangement.coordinates import SURD_BITS, Rational, Surd, quotient


class LineForm(NamedTuple):
    """``ax + by + c``, where b is not zero."""

    a: int
    b: int
    c: int

    def height(self, x: Rational) -> Rational:
        return quotient(-self.a * x.numerator - self.c * x.denominator, self.b * x.denominator)


class CircleForm(NamedTuple):
    """``a(x^2 + y^2) + dx + ey + f``, where a and the radius are positive."""

    a: int
    d: int
    e: int
    f: int

    def square(self) -> int:
        """The square of 2a times the radius."""
        a, d, e, f = self
        return d * d + e * e - 4 * a * f

    def extreme(self, side: int) -> tuple[Surd, Surd]:
        """Its leftmost point for the side -1, and its rightmost for 1."""
        return Surd(-self.d, side, self.square(), 2 * self.a), Surd(-self.e, 0, 0, 2 * self.a)

    def heights(self, x: Rational) -> list[Surd]:
        a, d, e, f = self
        n, m = x.numerator, x.denominator
        square = e * e * m * m - 4 * a * ((a * n + d * m) * n + f * m * m)
        sides = (-1, 1) if square > 0 else () if square else (0,)
        return [Surd(-e * m, side, square, 2 * a * m) for side in sides]


def form_of(rows: Rows) -> LineForm | CircleForm | None:
    """The closed form of a primitive polynomial with a positive leading coefficient, if it has one."""
    if len(rows) == 2 and len(rows[1]) == 1 and len(rows[0]) < 3:
        c, a, *_ = *rows[0], 0, 0
        return LineForm(a, rows[1][0], c)
    if len(rows) == 3 and len(rows[0]) == 3 and len(rows[1]) < 2 and rows[2] == rows[0][2:]:
        circle = CircleForm(rows[2][0], rows[0][1], rows[1][0] if rows[1] else 0, rows[0][0])
        return circle if circle.a > 0 and circle.square() > 0 else None
    return None


Chord = tuple[int, int, int, int, int, int]
"""``(x, y, u, v, d, w)`` for the points ``(x ± u sqrt(d), y ± v sqrt(d)) / w``. There are none if d is negative."""


def chord(first: LineForm | CircleForm, second: LineForm | CircleForm) -> Chord:
    """The common points of two different curves. Those of two circles lie on their radical axis."""
    if isinstance(second, LineForm):
        if isinstance(first, CircleForm):
            return chord(second, first)
        (a, b, c), (p, q, r) = first, second
        w = a * q - p * b
        sign = 1 if w > 0 else -1
        return sign * (b * r - q * c), sign * (p * c - a * r), 0, 0, 0 if w else -1, sign * w
    lead, d, e, f = second
    if isinstance(first, LineForm):
        a, b, c = first
    else:
        other, p, q, r = first
        a, b, c = p * lead - d * other, q * lead - e * other, r * lead - f * other
    norm, offset = a * a + b * b, 2 * lead * c - a * d - b * e
    square = (d * d + e * e - 4 * lead * f) * norm - offset * offset
    return -d * norm - a * offset, -e * norm - b * offset, b, -a, square, 2 * lead * norm


def chord_end(ends: Chord, side: int) -> tuple[Surd, Surd]:
    x, y, u, v, d, w = ends
    return Surd(x, side * u, d, w), Surd(y, side * v, d, w)


def rounded_ends(ends: Chord) -> list[float]:
    """The nearest floats of x and y at the side -1 of a chord, and then at the side 1."""
    x, y, u, v, d, w = ends
    root = isqrt(d << 2 * SURD_BITS)
    x, y, w, p, q = x << SURD_BITS, y << SURD_BITS, w << SURD_BITS, u * root, v * root
    try:
        near = [(x - p) / w, (y - q) / w, (x + p) / w, (y + q) / w]
        if near == [(x - p - u) / w, (y - q - v) / w, (x + p + u) / w, (y + q + v) / w] and all(near):
            return near
    except OverflowError:
        pass
    return [coordinate.rounded() for side in (-1, 1) for coordinate in chord_end(ends, side)]


def place_on(circle: CircleForm, y: Surd) -> int:
    """The place of a point of the circle among those with its x: 1 if it is above the centre."""
    return int(Surd(2 * circle.a * y.p + circle.e * y.w, 2 * circle.a * y.q, y.d, 1).sign() > 0)

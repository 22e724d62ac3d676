"""What needs at most one square root: the events and meetings of lines and circles, and low fibers."""

from __future__ import annotations

from typing import NamedTuple

from algcurves.algebra.bivariate import Rows
from algcurves.arrangement.coordinates import Quadratic, Rational, quotient


class LineForm(NamedTuple):
    """``ax + by + c``, where b is not zero."""

    a: int
    b: int
    c: int

    def height(self, x: Rational) -> Rational:
        return quotient(-self.a * x.numerator - self.c * x.denominator, self.b * x.denominator)

    def place(self, y: Quadratic) -> int:
        return 0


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

    def extreme(self, side: int) -> tuple[Quadratic, Quadratic]:
        """Its leftmost point for the side -1, and its rightmost for 1."""
        return Quadratic(-self.d, side, self.square(), 2 * self.a), Quadratic(-self.e, 0, 0, 2 * self.a)

    def place(self, y: Quadratic) -> int:
        """The place of one of its points among those with the same x: 1 if it is above the centre."""
        return int(Quadratic(2 * self.a * y.p + self.e * y.w, 2 * self.a * y.q, y.d, 1).sign() > 0)


Form = LineForm | CircleForm


def _scaled_value(row: list[int], n: int, m: int, degree: int) -> int:
    """``m^degree`` times the polynomial at n/m."""
    value, power = 0, m ** (degree + 1 - len(row))
    for c in reversed(row):
        value, power = value * n + c * power, power * m
    return value


def low_fiber(rows: Rows, x: Rational) -> list[Quadratic] | None:
    """The distinct real roots above a rational x, in order, if the degree in y is 1 or 2 and stays so there."""
    degree = max(map(len, rows)) - 1
    if len(rows) > 3 or degree > 32:
        return None
    *rest, lead = (_scaled_value(row, x.numerator, x.denominator, degree) for row in rows)
    if lead <= 0:
        rest, lead = [-c for c in rest], -lead
    if not lead or len(rest) == 1:
        return [Quadratic(-rest[0], 0, 0, lead)] if lead else None
    square = rest[1] ** 2 - 4 * lead * rest[0]
    return [Quadratic(-rest[1], side, square, 2 * lead) for side in ((-1, 1) if square > 0 else () if square else (0,))]


def form_of(rows: Rows) -> Form | None:
    """The closed form of a primitive polynomial with a positive leading coefficient, if it has one."""
    if len(rows) == 2 and len(rows[1]) == 1 and len(rows[0]) < 3:
        c, a, *_ = *rows[0], 0, 0
        return LineForm(a, rows[1][0], c)
    if len(rows) == 3 and len(rows[0]) == 3 and len(rows[1]) < 2 and rows[2] == rows[0][2:]:
        circle = CircleForm(rows[2][0], rows[0][1], rows[1][0] if rows[1] else 0, rows[0][0])
        return circle if circle.a > 0 and circle.square() > 0 else None
    return None


class Chord(NamedTuple):
    """The points ``(x ± u sqrt(d), y ± v sqrt(d)) / w``. There are none if d is negative."""

    x: int
    y: int
    u: int
    v: int
    d: int
    w: int

    def end(self, side: int) -> tuple[Quadratic, Quadratic]:
        x, y, u, v, d, w = self
        return Quadratic(x, side * u, d, w), Quadratic(y, side * v, d, w)


def chord(first: Form, second: Form) -> Chord:
    """The common points of two different curves. Those of two circles lie on their radical axis."""
    if isinstance(second, LineForm):
        if isinstance(first, CircleForm):
            return chord(second, first)
        (a, b, c), (p, q, r) = first, second
        w = a * q - p * b
        sign = 1 if w > 0 else -1
        return Chord(sign * (b * r - q * c), sign * (p * c - a * r), 0, 0, 0 if w else -1, sign * w)
    lead, d, e, f = second
    if isinstance(first, LineForm):
        a, b, c = first
    else:
        other, p, q, r = first
        a, b, c = p * lead - d * other, q * lead - e * other, r * lead - f * other
    norm, offset = a * a + b * b, 2 * lead * c - a * d - b * e
    square = (d * d + e * e - 4 * lead * f) * norm - offset * offset
    return Chord(-d * norm - a * offset, -e * norm - b * offset, b, -a, square, 2 * lead * norm)


def conic_extremes(rows: Rows) -> tuple[int, list[tuple[Quadratic, Quadratic]]] | None:
    """For a regular conic with a term in y^2, its arcs on the far left and its points with a vertical tangent.

    Those lie above the roots of the discriminant in y, which are simple. It has two arcs where that is positive.
    """
    if len(rows) != 3 or len(rows[2]) > 1 or len(rows[1]) > 2 or len(rows[0]) > 3:
        return None
    (f, d, a), (e, b, _), (c, _, _) = ([*row, 0, 0, 0][:3] for row in rows)
    lead, middle, last = b * b - 4 * a * c, b * e - 2 * c * d, e * e - 4 * c * f
    if not (square := middle * middle - lead * last):
        return None
    if not lead:
        xs = [Quadratic(-last if middle > 0 else last, 0, 0, 2 * abs(middle))]
    else:
        xs = [Quadratic(-middle if lead > 0 else middle, side, square, abs(lead)) for side in (-1, 1) if square > 0]
    sign = -1 if c > 0 else 1
    points = [(x, Quadratic(sign * (b * x.p + e * x.w), sign * b * x.q, x.d, 2 * abs(c) * x.w)) for x in xs]
    return 2 * ((lead or -middle) > 0), points

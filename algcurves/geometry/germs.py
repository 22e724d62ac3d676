"""The invariants of a curve at one point, in exact arithmetic over the field of that point."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple, TypeVar

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly

from algcurves.algebra.fields import T, X, Y, from_terms, to_terms
from algcurves.regions.polynomials import FieldPolynomial, over_one_field
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import NumberField
from algcurves.runtime.settings import checkpoint

_Polynomial = TypeVar("_Polynomial", fmpz_mpoly, fmpq_mpoly)

_DOUBLE_POINTS = {1: "node", 2: "cusp", 3: "tacnode", 4: "ramphoid cusp", 5: "oscnode"}
_MULTIPLE_POINTS = {1: "regular point", 3: "triple point", 4: "quadruple point"}


class Singularity(NamedTuple):
    """What a curve is like at a point, over the complex numbers."""

    multiplicity: int
    milnor: int
    type: str | None

    def name(self, half_branches: int) -> str:
        if not half_branches:
            return "isolated point"
        if self.multiplicity == 2:
            return _DOUBLE_POINTS.get(self.milnor, "higher tacnode" if self.milnor % 2 else "higher cusp")
        return _MULTIPLE_POINTS.get(self.multiplicity, f"{self.multiplicity}-fold point")


SMOOTH, NODE = Singularity(1, 0, "A0"), Singularity(2, 1, "A1")


def classify(multiplicity: int, milnor: int, is_cube: Callable[[], bool]) -> Singularity:
    """Arnold's list. Double points are of type A, and triple points of type D unless their three tangents coincide.

    Those whose tangents do are E6, E7, E8, and after that no longer simple. Neither is any point of higher order.
    """
    family = "A" if multiplicity < 3 else None
    if multiplicity == 3:
        family = "D" if milnor < 6 or not is_cube() else "E" if milnor < 9 else None
    return Singularity(multiplicity, milnor, family and f"{family}{milnor}")


def cube_conditions(f: _Polynomial) -> Iterator[_Polynomial]:
    """Polynomials that all vanish at a point just when the cubic terms there are a cube: the Hessian of those terms."""
    xx, yy = f.derivative("x").derivative("x"), f.derivative("y").derivative("y")
    a, b, c, d = xx.derivative("x"), xx.derivative("y"), yy.derivative("x"), yy.derivative("y")
    yield a * c - b * b
    yield b * d - c * c
    yield a * d - b * c


def _order(f: fmpq_mpoly, axis: int) -> int:
    """The highest power of x (axis 0) or of y (axis 1) that divides a non-zero polynomial."""
    return int(f.term_content().degrees()[axis])


def _truncated_intersection(f: fmpq_mpoly, g: fmpq_mpoly, modulus: fmpq_mpoly, limit: int) -> int | None:
    """The intersection multiplicity at the origin by Fulton's rules, if it is below the limit; else None.

    An ideal of codimension below n holds the powers n - 1 of x and y, so higher ones can be dropped (Nakayama).
    """
    total = 0
    while total < limit:
        checkpoint()
        f, g = (h % X ** (limit - total) % Y ** (limit - total) for h in (f, g))
        a, b = f % Y, g % Y
        if a.is_zero() or (not b.is_zero() and _order(b, 0) < _order(a, 0)):
            f, g, a, b = g, f, b, a
        if a.is_zero():
            return None
        if not (order := _order(a, 0)):
            return total
        if not b.is_zero():  # a / x^order is a unit, so this keeps the ideal and makes y divide g
            g = (a // X**order * g - b // X**order * f) % X ** (limit - total) % modulus
        if g.is_zero():
            return None
        power = _order(g, 1)
        g, total = g // Y**power / abs(g.leading_coefficient()), total + power * order
    return None


def _milnor(f: fmpq_mpoly, modulus: fmpq_mpoly, least: int) -> int:
    along_x, along_y = (_order(h, axis) if h else None for h, axis in ((f % Y, 0), (f % X, 1)))
    if along_x is None or (along_y is not None and along_y < along_x):  # the lower order keeps the numbers shorter
        f = f.compose(Y, X, T)
    attempts = (_truncated_intersection(f.derivative(0), f.derivative(1), modulus, least + 1 << k) for k in count(1))
    return next(milnor for milnor in attempts if milnor is not None)


def germ_of(f: fmpq_mpoly, field: NumberField, x: fmpq_poly, y: fmpq_poly) -> fmpq_mpoly:
    """A polynomial over a field, with a point moved to the origin."""
    f = f.compose(X + from_terms({(0, 0): x}), Y, T) % field.relation
    checkpoint()
    return f.compose(X, Y + from_terms({(0, 0): y}), T) % field.relation


def order_of(germ: fmpq_mpoly) -> int:
    """The multiplicity at the origin."""
    return int(min(i + j for i, j, _ in germ.monoms()))


def singularity_of(f: FieldPolynomial, x: Algebraic, y: Algebraic) -> Singularity:
    """That of a square-free polynomial at one of its zeros."""
    field, (g, *place) = over_one_field([f], [x, y])
    germ = germ_of(g, field, *(to_terms(a).get((0, 0), fmpq_poly([])) for a in place))
    multiplicity = order_of(germ)
    if multiplicity == 1:
        return SMOOTH
    return classify(
        multiplicity,
        _milnor(germ, field.relation, (multiplicity - 1) ** 2),
        lambda: not any(h % X % Y % field.relation for h in cube_conditions(germ % X**4 % Y**4)),
    )


def chart_at(f: FieldPolynomial, degree: int, slope: Algebraic | None) -> tuple[FieldPolynomial, Algebraic, Algebraic]:
    """The form of this degree in ``(z, y)`` for x = 1, or in ``(z, x)`` for y = 1, and a point at infinity in it."""
    terms, zero = f.terms().items(), Algebraic.exactly(0)
    chart = {(degree - i - j, i if slope is None else j): c for (i, j), c in terms}
    return FieldPolynomial.from_elements(f.field, chart), zero, zero if slope is None else slope

"""The invariants of a curve at one point, in exact arithmetic over the field of that point."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple, TypeVar

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly

from algcurves.runtime.settings import checkpoint

RING = fmpq_mpoly_ctx.get(("t", "x", "y"), "lex")
"""A polynomial in x and y whose coefficients are polynomials in the generator t of a field."""
_T, _X, _Y = RING.gens()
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


SMOOTH = Singularity(1, 0, "A0")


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


def _in_ring(element: fmpq_poly) -> fmpq_mpoly:
    return RING.from_dict({(k, 0, 0): c for k, c in enumerate(element.coeffs())})


def _order(f: fmpq_mpoly, axis: int) -> int:
    """The highest power of x (axis 1) or of y (axis 2) that divides a non-zero polynomial."""
    return int(f.term_content().degrees()[axis])


def _truncated_intersection(f: fmpq_mpoly, g: fmpq_mpoly, modulus: fmpq_mpoly, limit: int) -> int | None:
    """The intersection multiplicity at the origin by Fulton's rules, if it is below the limit; else None.

    An ideal of codimension below n holds the powers n - 1 of x and y, so higher ones can be dropped (Nakayama).
    """
    total = 0
    while total < limit:
        checkpoint()
        f, g = (h % _X ** (limit - total) % _Y ** (limit - total) for h in (f, g))
        a, b = f % _Y, g % _Y
        if a.is_zero() or (not b.is_zero() and _order(b, 1) < _order(a, 1)):
            f, g, a, b = g, f, b, a
        if a.is_zero():
            return None
        if not (order := _order(a, 1)):
            return total
        if not b.is_zero():  # a / x^order is a unit, so this keeps the ideal and makes y divide g
            g = (a // _X**order * g - b // _X**order * f) % _X ** (limit - total) % modulus
        if g.is_zero():
            return None
        power = _order(g, 2)
        g, total = g // _Y**power / abs(g.leading_coefficient()), total + power * order
    return None


def _milnor(f: fmpq_mpoly, modulus: fmpq_mpoly, least: int) -> int:
    along_x, along_y = (_order(h, axis) if h else None for h, axis in ((f % _Y, 1), (f % _X, 2)))
    if along_x is None or (along_y is not None and along_y < along_x):  # the lower order keeps the numbers shorter
        f = f.compose(_T, _Y, _X)
    attempts = (_truncated_intersection(f.derivative(1), f.derivative(2), modulus, least + 1 << k) for k in count(1))
    return next(milnor for milnor in attempts if milnor is not None)


def singularity_of(f: fmpq_mpoly, minimal: fmpq_poly, x: fmpq_poly, y: fmpq_poly) -> Singularity:
    """That of a square-free polynomial of `RING` at a zero, over the field where t has this minimal polynomial."""
    modulus = _in_ring(minimal)
    germ = f.compose(_T, _X + _in_ring(x), _Y) % modulus
    germ = germ.compose(_T, _X, _Y + _in_ring(y)) % modulus
    multiplicity = int(min(i + j for _, i, j in germ.monoms()))
    if multiplicity == 1:
        return SMOOTH
    return classify(
        multiplicity,
        _milnor(germ, modulus, (multiplicity - 1) ** 2),
        lambda: not any(h % _X % _Y % modulus for h in cube_conditions(germ % _X**4 % _Y**4)),
    )

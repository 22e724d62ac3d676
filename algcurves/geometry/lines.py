"""Straight lines with real algebraic coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cmp_to_key

from flint import fmpq_poly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.arrangement.factors import Key, key_of
from algcurves.bisolve.equations import Zero
from algcurves.geometry.conjugates import Conjugates
from algcurves.geometry.sections import meet_tangent
from algcurves.geometry.values import PointRoot, is_same_point, vanishes
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots import arithmetic, dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import common_field
from algcurves.roots.ordinate import Ordinate


@dataclass(eq=False)
class Straight:
    """``y = slope*x + offset``, or ``x = offset`` with no slope.

    A tangent remembers where it comes from, since exact questions about it are far cheaper at that point.
    """

    slope: Algebraic | None
    offset: Algebraic
    point: Conjugates | None = None
    """A point on it."""
    touched: Bivariate | None = None
    """A curve that is regular at that point, and has this tangent there."""

    def __post_init__(self) -> None:
        self._sections: dict[Key, list[Zero] | None] = {}

    @property
    def is_computed(self) -> bool:
        """Whether it is the tangent at a regular point with two irrational coordinates."""
        return self.touched is not None and any(isinstance(a, PointRoot) for a in (self.slope, self.offset))

    def over_its_field(self) -> FieldPolynomial:
        """For a tangent at a regular point, a positive multiple of ``y - slope*x - offset``."""
        assert self.touched and self.point
        field, (x, y) = common_field([self.point.x, self.point.y])

        def value(f: Bivariate) -> fmpq_poly:
            total = fmpq_poly([])
            for row in reversed(f.rows):
                total = (total * y + field.image(fmpq_poly(row), x)) % field.modulus
            return total

        a, b = value(self.touched.derivative_x()), value(self.touched.derivative())
        side = field.sign(b)
        return FieldPolynomial.from_elements(
            field, {(1, 0): side * a, (0, 1): side * b, (0, 0): -side * (a * x + b * y)}
        )

    def meet(self, f: Bivariate) -> list[Zero] | None:
        """Its points on a curve, where `sections` can tell them."""
        if not self.is_computed:
            return None
        assert self.touched and self.point
        if (key := key_of(f)) not in self._sections:
            self._sections[key] = meet_tangent(f, self.touched, self.point)
        return self._sections[key]

    def holds(self, x: Algebraic, y: Algebraic) -> bool:
        if self.slope is None:
            return x == self.offset
        height = arithmetic.add(arithmetic.multiply(self.slope, x), self.offset)
        if dyadic.order(height.shrink(-128), y.shrink(-128)):
            return False
        if self.point is not None and is_same_point(self.point, Conjugates(x, y)):
            return True
        if self.point is not None and self.touched is not None:
            if (a := x.find_fraction()) is not None and (b := y.find_fraction()) is not None:
                (u, v), f = PLANE.gens(), self.touched.flint
                across = f.derivative(0) * (a.numerator - a.denominator * u) * b.denominator
                up = f.derivative(1) * (b.numerator - b.denominator * v) * a.denominator
                return vanishes(Bivariate.from_flint(across + up), self.point)
            if isinstance(y, Ordinate) and y.x == x and (zeros := self.meet(y.carrier)) is not None:
                return any(x == zero.x and y == zero.y for zero in zeros)
        return height == y

    def compare_slopes(self, other: Straight) -> int:
        if self.slope is None or other.slope is None:
            return (self.slope is None) - (other.slope is None)
        return self.slope.compare(other.slope)

    def compare(self, other: Straight) -> int:
        """By slope, with vertical lines last, and then by offset."""
        return self.compare_slopes(other) or self.offset.compare(other.offset)

    def equals(self, other: Straight) -> bool:
        return not self.compare(other)


def in_order(lines: Iterable[Straight], concurrent: bool = False) -> list[Straight]:
    """The distinct lines by rising slope. For lines through one point, slopes alone decide."""
    compare = Straight.compare_slopes if concurrent else Straight.compare
    ordered = sorted(lines, key=cmp_to_key(compare))
    return [line for k, line in enumerate(ordered) if not k or compare(ordered[k - 1], line)]

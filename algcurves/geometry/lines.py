"""Straight lines with real algebraic coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cmp_to_key

from flint import fmpq_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.factors import Key, key_of
from algcurves.bisolve.equations import Zero
from algcurves.geometry.conjugates import Conjugates
from algcurves.geometry.sections import meet_tangent, polar
from algcurves.geometry.values import PointRoot, is_same_point, vanishes
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots import arithmetic, dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import NumberField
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
        generator, found = self.point.elements(list(map(Bivariate.from_flint, polar(self.touched))))
        field, elements = NumberField(generator), list(map(fmpq_poly, found))
        side = field.sign(elements[1])
        return FieldPolynomial.from_elements(
            field, {key: side * e for key, e in zip(((1, 0), (0, 1), (0, 0)), elements)}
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
                weights = a.numerator * b.denominator, b.numerator * a.denominator, a.denominator * b.denominator
                u, v, w = (h * weight for h, weight in zip(polar(self.touched), weights))
                return vanishes(Bivariate.from_flint(u + v + w), self.point)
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

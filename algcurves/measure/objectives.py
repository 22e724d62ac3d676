"""The function whose extremes are sought."""

from __future__ import annotations

import math
from fractions import Fraction

from flint import fmpq, fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.fields import X, Y, embedded
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.skeleton import Place
from algcurves.arrangement.subdivision import DIRECTIONS
from algcurves.measure import limits
from algcurves.measure.combinations import Combination
from algcurves.regions.polynomials import FieldPolynomial, over_one_field
from algcurves.roots import arithmetic, dyadic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.computed import Computed
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import precisions
from algcurves.roots.ordinate import Ordinate

_ONE = FieldPolynomial.from_flint(PLANE.constant(1))


class Objective:
    """``top / bottom``, which is in lowest terms. It has no value where `undefined` is zero."""

    def __init__(self, top: FieldPolynomial, bottom: FieldPolynomial = _ONE, undefined: FieldPolynomial = _ONE) -> None:
        self.undefined = undefined
        if bottom.total_degree == 0:
            top, bottom = top // bottom, _ONE
        self.field, sides = over_one_field([top, bottom])
        self.top, self.bottom = (FieldPolynomial(self.field, side) for side in sides)
        self.is_constant = max(top.total_degree, bottom.total_degree) < 1
        self._axis = next((k for k, v in enumerate((X, Y)) if bottom is _ONE and top.flint == v), None)
        sides_of_axis = () if self._axis is None else DIRECTIONS[self._axis :: 2]
        self.far = dict(zip(sides_of_axis, (-math.inf, math.inf)))
        """Its limit along any edge that leaves in a direction, where that is known."""
        self._relations: dict[tuple[Bivariate, bool], Bivariate] = {}
        slopes = (self.top.derivative(k) * self.bottom - self.top * self.bottom.derivative(k) for k in (0, 1))
        self._gradient = [slope.flint for slope in slopes]
        self._sides = Combination.of(self.top), Combination.of(self.bottom)

    @classmethod
    def coordinate(cls, axis: int) -> Objective:
        return cls(FieldPolynomial.from_flint(PLANE.gens()[axis]))

    @classmethod
    def squared_distance(cls, a: Algebraic, b: Algebraic) -> Objective:
        field, (u, v) = over_one_field([], [a, b])
        square = cls(FieldPolynomial(field, ((X - u) ** 2 + (Y - v) ** 2) % field.relation))
        square.far = dict.fromkeys(DIRECTIONS, math.inf)
        return square

    def across(self, f: fmpz_mpoly) -> FieldPolynomial:
        """The numerator of its derivative along the level curves of f."""
        (dx, dy), f_x, f_y = self._gradient, embedded(f.derivative(0)), embedded(f.derivative(1))
        return FieldPolynomial(self.field, dx * f_y - dy * f_x)

    def value(self, x: Algebraic, y: Algebraic) -> Algebraic:
        """At a point where `bottom` is not zero."""
        if self._axis is not None:
            return (x, y)[self._axis]
        if x.rational is not None and y.rational is not None and self.field.degree == 1:
            at = [fmpq(q.numerator, q.denominator) for q in (x.rational, y.rational, 0)]
            found = self.top.flint(*at) / self.bottom.flint(*at)
            return Algebraic.exactly(Fraction(int(found.p), int(found.q)))
        return arithmetic.divide(*(side.value(x, y) for side in self._sides))

    def relation(self, f: Bivariate, swapped: bool = False) -> Bivariate:
        """A polynomial in x and the function's value, for the points of a curve. Both may have their axes swapped."""
        if (f, swapped) not in self._relations:
            top, bottom = (limits.in_space((g.transposed() if swapped else g).flint) for g in (self.top, self.bottom))
            self._relations[f, swapped] = limits.relation(bottom * limits.SPACE.gens()[4] - top, self.field, f)
        return self._relations[f, swapped]

    def settled(self, value: Algebraic, point: Place, power: int = 1) -> Algebraic:
        """The number whose power is the function's value at a point, as a root of a polynomial above the point's x.

        Its own polynomial then has the degree of the point, where arithmetic on both coordinates would square that.
        """
        x, y = point
        if not isinstance(value, Computed) or value.rational is not None or (self._axis is not None and power == 1):
            return value
        own = isinstance(y, Ordinate) and y.rational is None and y.x == x
        h = self.relation(y.carrier if isinstance(y, Ordinate) and own else Bivariate.in_y(y.minimal()))
        h = Bivariate.from_flint(h.flint.inflate([1, power]))
        size = dyadic.size_exponent(value.box)

        def enclosure(bits: int) -> Box:
            lo, hi, e = value.shrink(size - bits)
            return lo - 1, hi + 1, e

        if (q := x.find_fraction()) is not None:
            return Algebraic.select_from(Univariate.from_flint(h.at(q)), enclosure)
        for bits in precisions(most=512):
            if fibers.signs(h.derivative(), fibers.working_box(x, bits), [box := enclosure(bits // 2)], bits)[0]:
                return Ordinate.above(x.plain(), h, box)
        return Algebraic.select_from(resultant(Bivariate.in_y(x.minimal()), h.transposed()), enclosure)

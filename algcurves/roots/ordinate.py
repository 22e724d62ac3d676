"""The y of a point, known only as a root of ``f(x, y)`` above an algebraic x until its own polynomial is needed."""

from __future__ import annotations

from fractions import Fraction
from functools import reduce

from flint import fmpq_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.eliminants import coprime_factors, resultant_powers
from algcurves.algebra.gcds import gcd
from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic, newton, taylor
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import NATIVE_BITS, handle, is_native, kernels, precisions


class Eliminant:
    """A polynomial for the y of all common points of two coprime polynomials, computed when first needed."""

    __slots__ = ("_factors", "f", "g")

    def __init__(self, f: Bivariate, g: Bivariate) -> None:
        self.f, self.g = f, g
        self._factors: list[Univariate] | None = None

    def factors(self) -> list[Univariate]:
        if self._factors is None:
            self._factors = [p for p, _ in coprime_factors(resultant_powers(self.f.transposed(), self.g.transposed()))]
        return self._factors


class Ordinate(Algebraic):
    """The only root, a simple one, that ``carrier(x, y)`` has in a box with no root at its ends."""

    __slots__ = ("carrier", "eliminant", "twin", "x")

    carrier: Bivariate
    eliminant: Eliminant | None
    twin: Algebraic | None
    x: Algebraic

    @classmethod
    def above(
        cls,
        x: Algebraic,
        carrier: Bivariate,
        box: Box,
        eliminant: Eliminant | None = None,
        rounded: float | None = None,
    ) -> Ordinate:
        self = cls.root(None, box, rounded)
        self.x, self.carrier, self.eliminant, self.twin = x, carrier, eliminant, None
        return self

    def plain(self) -> Algebraic:
        if self.rational is not None:
            return self
        if self.twin is None:
            eliminant = self.eliminant or Eliminant(Bivariate.in_x(self.x.minimal()), self.carrier)
            self.twin = Algebraic.select(eliminant.factors(), self.narrow)
        return self.twin

    def _refined(self, box: Box, exponent: int) -> Box:
        f = self.carrier
        if is_native():
            for bits in precisions(dyadic.size_exponent(box) - exponent + 16, NATIVE_BITS):
                box = kernels.narrow(handle(f), f.degree, self.x.narrow(bits - 24), bits // 64, box) or box
                if dyadic.is_narrow(box, exponent):
                    return box
        return newton.refine(taylor.source_above(f, self.x.narrow), box, exponent)

    def compare_close(self, other: Algebraic) -> int:
        """Two roots of one carrier above one x are equal just if one lies in the box that isolates the other."""
        box = other.box
        alike = isinstance(other, Ordinate) and other.carrier.rows == self.carrier.rows and self.x == other.x
        if alike and other.rational is None:
            for bits in precisions():
                own = self.shrink((box[1] - box[0]).bit_length() + box[2] - bits // 4)
                if dyadic.contains(box, own):
                    return 0
                if side := dyadic.order(own, box):
                    return side
        # More digits cost far less than the resultant of `plain`.
        side = 0 if self.twin is not None else dyadic.order(self.narrow(400), other.narrow(400))
        return side or super().compare_close(other)

    def _is_root_at(self, q: Fraction) -> bool:
        row = Univariate.from_flint(self.carrier.transposed().at(q)) if q else self.carrier.coefficients[0]
        return not self.x.sign_of(row)

    def find_fraction(self) -> Fraction | None:
        if self.rational is None:
            if self.eliminant is not None or self.twin is not None:
                candidates = [self.plain()]
            else:
                candidates = Algebraic.roots_of(self._rational_candidates(), self.box)
            for q in [root.find_fraction() for root in candidates]:
                if q is not None:
                    self.compare_rational(q)  # keeps q if it is this number
        return self.rational

    def _rational_candidates(self) -> Univariate:
        """A square-free polynomial with every rational y above x among its roots; far cheaper than `_plain`.

        Modulo the minimal polynomial of x the powers of x are independent over the rationals, so a rational y must
        be a root of the coefficient of each.
        """
        modulus = fmpq_poly(self.x.minimal().flint)
        rows = [fmpq_poly(row.flint) % modulus for row in self.carrier.coefficients]
        columns = (fmpq_poly([row[i] for row in rows]).numer() for i in range(max(map(len, rows))))
        common = reduce(gcd, map(Univariate.from_flint, columns))
        return Univariate.from_flint(common.flint // common.flint.gcd(common.flint.derivative()))

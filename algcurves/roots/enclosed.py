"""How a real algebraic number is held, refined and compared.

A number is a known fraction, or the only root, a simple one, that an integer polynomial has in a box with no root at
its ends. Refining swaps in a narrower box with one assignment, so threads and interrupts never see half a change.
Boxes decide nearly every comparison; only numbers whose boxes keep meeting cost a gcd.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Self

from algcurves.algebra.gcds import gcd, square_free_factors
from algcurves.algebra.univariate import Univariate
from algcurves.roots import balls, descartes, dyadic, qir
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS, is_native, kernels, precisions, univariate_handle

ROOT_BITS = 80
"""The relative accuracy that the floating-point filter gives each root: enough to round nearly all of them."""
_UNDERFLOW = -1100
"""A box of this width, as an exponent, holds at most one tie between floats."""


def _tie(below: float, above: float) -> Fraction:
    """The point between two neighbouring floats at which rounding changes."""
    a, b = (Fraction(2**1024 * (1 if v > 0 else -1)) if math.isinf(v) else Fraction(v) for v in (below, above))
    return (a + b) / 2


class Enclosed:
    """The exact core of `RealAlgebraic`."""

    __slots__ = ("_box", "_float", "_polynomial", "_rational")

    _box: Box
    _float: float | None
    _polynomial: Univariate | None
    _rational: Fraction | None

    @classmethod
    def _root(cls, polynomial: Univariate | None, box: Box, rounded: float | None = None) -> Self:
        self = object.__new__(cls)
        self._polynomial, self._box, self._rational, self._float = polynomial, box, None, rounded
        return self

    @classmethod
    def _exactly(cls, q: Fraction) -> Self:
        self = cls._root(None, dyadic.around(q))
        self._rational = q
        return self

    @classmethod
    def _roots_of(cls, p: Univariate, within: Box | None = None) -> list[Self]:
        """The real roots of a square-free polynomial in order. Those outside `within` may be left out."""
        if p.degree < 2:
            return [cls._exactly(descartes.linear_root(p))] if p.degree == 1 else []
        if not p.coefficients[0]:
            others = cls._roots_of(Univariate(p.coefficients[1:]), within)
            negative = sum(root._box[0] < 0 for root in others)
            return [*others[:negative], cls._exactly(Fraction(0)), *others[negative:]]
        boxes = kernels.isolate(p.coefficients, ROOT_BITS, within) if is_native() else None
        return [cls._root(p, box) for box in (descartes.isolate(p, within) if boxes is None else boxes)]

    @classmethod
    def _select(cls, factors: Iterable[Univariate], enclosure: Callable[[int], Box]) -> Self:
        """The root of one of the coprime square-free factors that stays in `enclosure` as its precision grows."""
        candidates = [root for p in factors for root in cls._roots_of(p, enclosure(ROOT_BITS // 2))]
        for bits in precisions():
            if len(candidates) < 2:
                break
            box = enclosure(bits // 2)
            candidates = [root for root in candidates if not dyadic.order(root._narrow(bits // 2), box)]
        return candidates[0]

    @classmethod
    def _select_from(cls, p: Univariate, enclosure: Callable[[int], Box]) -> Self:
        return cls._select((factor for factor, _ in square_free_factors(p)), enclosure)

    def _plain(self) -> Self:
        """This number as a fraction or as a root of an integer polynomial, which a subclass may have to find."""
        return self

    def _shrink(self, exponent: int) -> Box:
        """A box around the number, at most ``2^exponent`` wide."""
        box = self._box
        if dyadic.is_narrow(box, exponent):
            return box
        q = self._rational
        self._box = box = self._refined(box, exponent) if q is None else dyadic.enclose(q, q, exponent)
        return box

    def _refined(self, box: Box, exponent: int) -> Box:
        p = self._polynomial
        assert p is not None
        if is_native():
            for bits in precisions(dyadic.size_exponent(box) - exponent + 16, NATIVE_BITS):
                box = kernels.narrow(univariate_handle(p), p.degree, dyadic.ZERO, bits // 64, box) or box
                if dyadic.is_narrow(box, exponent):
                    return box
        box = qir.refine(p.flint, box, exponent)
        if box[0] == box[1]:
            self._rational = dyadic.fraction(box[0], box[2])
        return box

    def _narrow(self, bits: int) -> Box:
        """A box around the number, narrower than its size by this many bits."""
        lo, hi, _ = box = self._box
        if (hi - lo) << bits <= (lo if lo > 0 else -hi):
            return box
        if lo <= 0 <= hi and not self._compare_rational(Fraction(0)):
            return dyadic.ZERO
        while not dyadic.is_narrow(box, target := dyadic.size_exponent(box) - bits):
            box = self._shrink(target - 1)
        return box

    def _is_root_at(self, q: Fraction) -> bool:
        """Whether q is a root of the polynomial that the box isolates this number for."""
        assert self._polynomial is not None
        return not self._polynomial.sign_at(q)

    def _become(self, q: Fraction) -> None:
        self._rational = q  # first, so that whoever sees the new box also sees this
        self._box = dyadic.around(q)

    def _compare_rational(self, q: Fraction) -> int:
        """The sign of this number less q. A root in the isolating box is this number, and no other q can be."""
        box, tested = self._box, False
        for bits in precisions():
            if (known := self._rational) is not None:
                return (known > q) - (known < q)
            lo, hi = dyadic.ends(box)
            if q <= lo or hi <= q:
                break
            if not tested and self._is_root_at(q):
                self._become(q)
                return 0
            box, tested = self._shrink((box[1] - box[0]).bit_length() + box[2] - bits // 4), True
        return 1 if q <= lo else -1

    def _compare(self, other: Enclosed) -> int:
        """The sign of this number less the other."""
        if self is other:
            return 0
        a, b = self._float, other._float
        if a is not None and b is not None and a != b:  # correct rounding is monotone
            return -1 if a < b else 1
        if side := dyadic.order(self._box, other._box):
            return side
        if self._rational is None and other._rational is None:
            if side := dyadic.order(self._narrow(ROOT_BITS), other._narrow(ROOT_BITS)):
                return side
            self, other = self._plain(), other._plain()
        box, other_box = self._box, other._box
        if other._rational is not None:
            return self._compare_rational(other._rational)
        if self._rational is not None:
            return -other._compare_rational(self._rational)
        if not dyadic.order(box, other_box):
            p, q = self._polynomial, other._polynomial
            assert p is not None and q is not None
            lo, hi, other_lo, other_hi, e = dyadic.aligned(box, other_box)
            shared = p if p.coefficients == q.coefficients else gcd(p, q)
            if _changes_sign(shared, (max(lo, other_lo), min(hi, other_hi), e)):
                return 0
        return self._compare_distinct(other)

    def _compare_distinct(self, other: Enclosed) -> int:
        """`_compare` for numbers known to differ, by refinement alone."""
        side, ladder = dyadic.order(self._box, other._box), precisions()
        while not side:
            exponent = max(dyadic.size_exponent(self._box), dyadic.size_exponent(other._box)) - next(ladder) // 2
            side = dyadic.order(self._shrink(exponent), other._shrink(exponent))
        return side

    def _sign_of(self, p: Univariate) -> int:
        """The sign of p at this number. It is zero exactly when the gcd with our polynomial has its root in the box."""
        if p.degree < 1:
            return p.sign_at(Fraction(0))
        number = self._plain()
        for bits in precisions():
            box = number._narrow(bits - 48)
            if number._rational is not None:
                return p.sign_at(number._rational)
            if is_native(bits):
                sign = kernels.signs(univariate_handle(p), p.degree, dyadic.ZERO, bits // 64, [box])[0]
            else:
                sign = balls.sign(balls.evaluate([(c << bits, 0) for c in p.coefficients], box))
            assert number._polynomial is not None
            if sign or (bits == FIRST_BITS and _changes_sign(gcd(number._polynomial, p), box)):
                break
        return sign

    def _floor(self, scale: Fraction) -> tuple[int, bool]:
        """The floor of this number times a positive scale, and whether nothing was cut off."""
        box = self._shrink(scale.denominator.bit_length() - scale.numerator.bit_length() - 16)
        candidate = math.floor(dyadic.ends(box)[1] * scale)
        side = self._compare_rational(candidate / scale)
        return candidate - (side < 0), side == 0

    def _find_fraction(self) -> Fraction | None:
        """The number if it is rational, in which case its denominator divides the leading coefficient."""
        p = self._polynomial
        if self._rational is None and p is not None:
            lead = abs(p.coefficients[-1])
            if lead.bit_length() < 48 or not p.lacks_rational_roots():
                self._floor(Fraction(lead))  # compares with the one candidate, and keeps it if it is equal
        return self._rational

    def _minimal(self) -> Univariate:
        """The irreducible polynomial: the one factor of ours that changes sign on the box."""
        number = self._plain()
        box, q = number._box, number._rational
        if q is not None:
            return Univariate([-q.numerator, q.denominator])
        assert number._polynomial is not None
        factors = number._polynomial.irreducible_factors()
        return factors[0] if len(factors) == 1 else next(p for p in factors if _changes_sign(p, box))

    def _rounded(self) -> float:
        """The nearest float, with ties to even."""
        if self._float is None:
            box = self._box
            if self._rational is None and box[0] < 0 < box[1] and self._is_root_at(Fraction(0)):
                self._become(Fraction(0))
            low, high = dyadic.rounded_ends(box := self._box)
            while low != high and not dyadic.is_narrow(box, wanted := max(dyadic.size_exponent(box) - 64, _UNDERFLOW)):
                low, high = dyadic.rounded_ends(box := self._shrink(wanted))
            if low != high:  # neighbours now, so the number is next to a tie, or on it
                tie = _tie(low, high)
                side = self._compare_rational(tie)
                high = high if side > 0 else low if side else dyadic.nearest_float(tie.numerator, tie.denominator)
            self._float = high
        return self._float


def _changes_sign(p: Univariate, box: Box) -> bool:
    lo, hi, e = box
    return p.degree > 0 and qir.value_at(p.flint, lo, e) * qir.value_at(p.flint, hi, e) < 0

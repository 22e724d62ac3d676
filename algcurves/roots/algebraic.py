"""How a real algebraic number is held, refined and compared.

A number is a known fraction, or the only root, a simple one, that an integer polynomial has in a box with no root at
its ends. Refining swaps in a narrower box with one assignment, so threads and interrupts never see half a change.
Boxes decide nearly every comparison; only numbers whose boxes keep meeting cost a gcd.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import total_ordering
from itertools import groupby
from typing import ClassVar, Self

from flint import fmpz

from algcurves.algebra.gcds import gcd, square_free_factors
from algcurves.algebra.univariate import Univariate
from algcurves.roots import balls, dyadic, newton, printing, taylor
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS, is_native, kernels, precisions, univariate_handle
from algcurves.roots.integral import ROOT_BITS, isolating_boxes

__all__ = ["ROOT_BITS", "Algebraic"]

_UNDERFLOW = -1100
"""A box of this width, as an exponent, holds at most one tie between floats."""


def _tie(below: float, above: float) -> Fraction:
    """The point between two neighbouring floats at which rounding changes."""
    a, b = (Fraction(2**1024 * (1 if v > 0 else -1)) if math.isinf(v) else Fraction(v) for v in (below, above))
    return (a + b) / 2


@total_ordering
class Algebraic:
    """The number of the engine. `RealAlgebraic` is its public face.

    Other modules read its fields and never assign them. `==` and `<` are exact, and take only other such numbers.
    """

    __slots__ = ("box", "known_float", "polynomial", "rational")

    box: Box
    known_float: float | None
    polynomial: Univariate | None
    rational: Fraction | None
    is_lazy: ClassVar[bool] = False
    """Whether the number is an expression, whose box encloses it but isolates no root."""

    @classmethod
    def root(cls, polynomial: Univariate | None, box: Box, rounded: float | None = None) -> Self:
        self = object.__new__(cls)
        self.polynomial, self.box, self.rational, self.known_float = polynomial, box, None, rounded
        return self

    @classmethod
    def exactly(cls, value: Fraction | int) -> Self:
        q = value if type(value) is Fraction else Fraction(value)
        self = cls.root(None, dyadic.around(q))
        self.rational = q
        return self

    @classmethod
    def roots_of(cls, p: Univariate, within: Box | None = None) -> list[Self]:
        """The real roots of a square-free polynomial in order. Those outside `within` may be left out."""
        if p.degree < 2:
            return [cls.exactly(Fraction(-p.coefficients[0], p.coefficients[1]))] if p.degree == 1 else []
        if not p.coefficients[0]:
            others = cls.roots_of(Univariate(p.coefficients[1:]), within)
            negative = sum(root.box[0] < 0 for root in others)
            return [*others[:negative], cls.exactly(Fraction(0)), *others[negative:]]
        boxes, more = isolating_boxes(p, within)
        roots = [cls.root(p, box) for box in boxes]
        if more:
            roots = [next(equal) for _, equal in groupby(sorted([*roots, *(cls.root(p, box) for box in more)]))]
        return roots

    @classmethod
    def select(cls, factors: Iterable[Univariate], enclosure: Callable[[int], Box]) -> Self:
        """The root of one of the coprime square-free factors that stays in `enclosure` as its precision grows."""
        candidates = [root for p in factors for root in cls.roots_of(p, enclosure(ROOT_BITS // 2))]
        for bits in precisions():
            if len(candidates) < 2:
                break
            box = enclosure(bits // 2)
            candidates = [root for root in candidates if not dyadic.order(root.narrow(bits // 2), box)]
        return candidates[0]

    @classmethod
    def select_from(cls, p: Univariate, enclosure: Callable[[int], Box]) -> Self:
        return cls.select((factor for factor, _ in square_free_factors(p)), enclosure)

    def plain(self) -> Algebraic:
        """This number as a fraction or as a root of an integer polynomial, which a subclass may have to find."""
        return self

    def shrink(self, exponent: int) -> Box:
        """A box around the number, at most ``2^exponent`` wide."""
        box = self.box
        if dyadic.is_narrow(box, exponent):
            return box
        q = self.rational
        self.box = box = self._refined(box, exponent) if q is None else dyadic.enclose(q, q, exponent)
        return box

    def _refined(self, box: Box, exponent: int) -> Box:
        p = self.polynomial
        assert p is not None
        if is_native():
            lost = 0 if p.source is None else p.source.lost - 64
            for bits in precisions(dyadic.size_exponent(box) - exponent + 16 + max(lost, 0), NATIVE_BITS):
                box = kernels.narrow(univariate_handle(p), p.degree, dyadic.ZERO, bits // 64, box) or box
                if dyadic.is_narrow(box, exponent):
                    return box
        return newton.refine(taylor.exact_source(p), box, exponent)

    def narrow(self, bits: int) -> Box:
        """A box around the number, narrower than its size by this many bits."""
        lo, hi, _ = box = self.box
        if (hi - lo) << bits <= (lo if lo > 0 else -hi):
            return box
        if lo <= 0 <= hi and not self.compare_rational(Fraction(0)):
            return dyadic.ZERO
        while not dyadic.is_narrow(box, target := dyadic.size_exponent(box) - bits):
            box = self.shrink(target - 1)
        return box

    def _is_root_at(self, q: Fraction) -> bool:
        """Whether q is a root of the polynomial that the box isolates this number for."""
        assert self.polynomial is not None
        return self.polynomial.has_root(q)

    def become(self, q: Fraction) -> None:
        self.rational = q  # first, so that whoever sees the new box also sees this
        self.box = dyadic.around(q)

    def compare_rational(self, q: Fraction) -> int:
        """The sign of this number less q. A root in the isolating box is this number, and no other q can be."""
        box, tested = self.box, False
        for bits in precisions():
            if (known := self.rational) is not None:
                return (known > q) - (known < q)
            if side := dyadic.side_of(box, q):
                break
            if not tested and self._is_root_at(q):
                self.become(q)
                return 0
            box, tested = self.shrink((box[1] - box[0]).bit_length() + box[2] - bits // 4), True
        return side

    def compare(self, other: Algebraic) -> int:
        """The sign of this number less the other."""
        if self is other:
            return 0
        a, b = self.known_float, other.known_float
        if a is not None and b is not None and a != b:  # correct rounding is monotone
            return -1 if a < b else 1
        if side := dyadic.order(self.box, other.box):
            return side
        if self.rational is None and other.rational is None:
            if side := dyadic.order(self.narrow(ROOT_BITS), other.narrow(ROOT_BITS)):
                return side
            return self.compare_close(other) if self.is_lazy or not other.is_lazy else -other.compare_close(self)
        return self._compare_plain(other)

    def compare_close(self, other: Algebraic) -> int:
        """`compare` for numbers that agree in their first digits."""
        return Algebraic._compare_plain(self.plain(), other.plain())

    def _compare_plain(self, other: Algebraic) -> int:
        box, other_box = self.box, other.box
        if other.rational is not None:
            return self.compare_rational(other.rational)
        if self.rational is not None:
            return -other.compare_rational(self.rational)
        if not dyadic.order(box, other_box):
            p, q = self.polynomial, other.polynomial
            assert p is not None and q is not None
            lo, hi, other_lo, other_hi, e = dyadic.aligned(box, other_box)
            shared = p if p.coefficients == q.coefficients else gcd(p, q)
            if taylor.changes_sign(shared, (max(lo, other_lo), min(hi, other_hi), e)):
                return 0
        return self.compare_distinct(other)

    def compare_distinct(self, other: Algebraic) -> int:
        """`_compare` for numbers known to differ, by refinement alone."""
        side, ladder = dyadic.order(self.box, other.box), precisions()
        while not side:
            exponent = max(dyadic.size_exponent(self.box), dyadic.size_exponent(other.box)) - next(ladder) // 2
            side = dyadic.order(self.shrink(exponent), other.shrink(exponent))
        return side

    def sign_of(self, p: Univariate) -> int:
        """The sign of p at this number. It is zero exactly when the gcd with our polynomial has its root in the box."""
        if p.degree < 1:
            return p.sign_at(Fraction(0))
        number = self.plain()
        if number.rational is not None:
            return p.sign_at(number.rational)
        for bits in precisions():
            box = number.narrow(bits - 48)
            if number.rational is not None:
                return p.sign_at(number.rational)
            if is_native(bits):
                sign = kernels.signs(univariate_handle(p), p.degree, dyadic.ZERO, bits // 64, [box])[0]
            else:
                sign = balls.sign(balls.evaluate([(c << bits, 0) for c in p.coefficients], box))
            assert number.polynomial is not None
            if sign or (bits == FIRST_BITS and taylor.changes_sign(gcd(number.polynomial, p), box)):
                break
        return sign

    def floor(self, scale: Fraction) -> tuple[int, bool]:
        """The floor of this number times a positive scale, and whether nothing was cut off."""
        box = self.shrink(scale.denominator.bit_length() - scale.numerator.bit_length() - 16)
        n, d = scale.numerator, scale.denominator
        if (q := self.rational) is not None:
            quotient, rest = divmod(fmpz(q.numerator) * n, fmpz(q.denominator) * d)
            return int(quotient), not rest
        lo, hi, e = box
        ends = (dyadic.times(end, n) for end in (lo, hi))
        below, candidate = (dyadic.floor_quotient(end << e if e > 0 else end >> -e, d) for end in ends)
        if below == candidate:  # the number is above the box's lower end
            return candidate, False
        side = self.compare_rational(candidate / scale)
        return candidate - (side < 0), side == 0

    def sign(self) -> int:
        return self.compare_rational(Fraction(0))

    def interval(self, bits: int) -> tuple[Fraction, Fraction]:
        """The cell of the grid of width ``2^-bits`` that holds the number, or the number if it is on the grid."""
        floor, exact = self.floor(dyadic.fraction(1, bits))
        return dyadic.fraction(floor, -bits), dyadic.fraction(floor + (not exact), -bits)

    def find_fraction(self) -> Fraction | None:
        """The number if it is rational, in which case its denominator divides the leading coefficient."""
        p = self.polynomial
        if self.rational is None and p is not None:
            lead = abs(p.coefficients[-1])
            if lead.bit_length() < 48 or not p.lacks_rational_roots():
                self.floor(Fraction(lead))  # compares with the one candidate, and keeps it if it is equal
        return self.rational

    def minimal(self) -> Univariate:
        """The irreducible polynomial: the one factor of ours that changes sign on the box."""
        number = self.plain()
        box, q = number.box, number.rational
        if q is not None:
            return Univariate([-q.numerator, q.denominator])
        assert number.polynomial is not None
        factors = number.polynomial.irreducible_factors()
        return factors[0] if len(factors) == 1 else next(p for p in factors if taylor.changes_sign(p, box))

    def rounded(self) -> float:
        """The nearest float, with ties to even. A negative number that underflows gives -0.0."""
        if self.known_float is None:
            box = self.box
            if self.rational is None and box[0] < 0 < box[1] and self._is_root_at(Fraction(0)):
                self.become(Fraction(0))
            if (q := self.rational) is not None:
                self.known_float = dyadic.nearest_float(q.numerator, q.denominator)
                return self.known_float
            low, high = dyadic.rounded_ends(box := self.box)
            while low != high and not dyadic.is_narrow(box, wanted := max(dyadic.size_exponent(box) - 64, _UNDERFLOW)):
                low, high = dyadic.rounded_ends(box := self.shrink(wanted))
            if low != high:  # neighbours now, so the number is next to a tie, or on it
                tie = _tie(low, high)
                side = self.compare_rational(tie)
                high = high if side > 0 else low if side else dyadic.nearest_float(tie.numerator, tie.denominator)
            self.known_float = high or math.copysign(0.0, self.sign())  # the two zeros compare equal
        return self.known_float

    def __float__(self) -> float:
        return self.rounded()

    def __eq__(self, other: object) -> bool:
        if other is None:  # an open side of a range
            return False
        if not isinstance(other, Algebraic):
            raise TypeError(f"the engine's numbers compare only with each other, not with {type(other).__name__}")
        return not self.compare(other)

    def __lt__(self, other: Algebraic) -> bool:
        return self.compare(other) < 0

    def __hash__(self) -> int:
        q = self.find_fraction()
        return hash(self.rounded() if q is None else q)

    def printed_fraction(self) -> Fraction | None:
        return self.find_fraction()

    def __repr__(self) -> str:
        q = self.printed_fraction()
        if q is not None:
            return printing.rational(q)
        return printing.questioned(self.floor, dyadic.size_exponent(self.narrow(4)))

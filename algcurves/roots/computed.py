"""A number that is kept as the expression which gave it, as in Sage's `AA`.

Digits come from interval arithmetic on the operands. Equality is proved by a bound on how small a difference can be,
and the number's own polynomial, whose degree is the product of theirs, is computed only when someone asks for it.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import ClassVar

from algcurves.parser import limits
from algcurves.roots import dyadic, elimination, enclosures, heights, identities
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import precisions
from algcurves.roots.heights import Height
from algcurves.roots.identities import Step
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.settings import checkpoint, current

ARITIES = {"sum": 2, "product": 2, "negative": 1, "reciprocal": 1, "power": 1, "radical": 1}
MOST_INDEX = 100
"""A radical's boxes cost its index times their bits, so a higher one gets its polynomial at once."""
_QUICK_BITS = 512
"""Up to this precision, digits are cheaper than any exact step."""
_FEW_BITS = 1 << 15
_LOW_DEGREE = 16
"""Past that many bits and up to this degree, a polynomial is cheaper than digits."""


class Computed(Algebraic):
    """One of the operations of `ARITIES` on other numbers. The number lies strictly inside its box.

    `order` is the exponent of a power or the index of a radical. A divisor is not zero, and a radicand is positive.
    """

    __slots__ = ("bits", "operands", "operation", "order", "twin")

    is_lazy: ClassVar[bool] = True
    bits: int
    """The working precision of the last evaluation."""
    operands: tuple[Algebraic, ...]
    operation: str
    order: int
    twin: Algebraic | None

    @classmethod
    def of(cls, operation: str, operands: tuple[Algebraic, ...], order: int = 1) -> Computed:
        self = cls.root(None, dyadic.ZERO)
        self.operation, self.operands, self.order, self.twin, self.bits = operation, operands, order, None, 0
        if order > 64:
            operands[0].narrow(8 + order.bit_length())
        self.box = box = self._enclosure(192)
        size = dyadic.size_exponent(box)
        limits.check_bits(abs(size))
        if not dyadic.is_narrow(box, max(size, 0) - 8):  # or a long chain of operations would blow the boxes up
            self.shrink(max(size, 0) - 32)
        return self

    def _enclosure(self, bits: int) -> Box:
        a, b = self.operands[0].box, self.operands[-1].box
        match self.operation:
            case "sum":
                lo, hi, e = enclosures.add(a, b, bits)
            case "product":
                lo, hi, e = enclosures.multiply(a, b, bits)
            case "negative":
                lo, hi, e = enclosures.negative(a)
            case "reciprocal":
                lo, hi, e = enclosures.reciprocal(self.operands[0].narrow(2), bits)
            case "power":
                lo, hi, e = enclosures.power(a, self.order, bits)
            case _:
                lo, hi, e = enclosures.radical(self.operands[0].narrow(2), self.order, bits)
        finer = max(bits - max(-lo, hi).bit_length(), 0)
        return (lo << finer) - 1, (hi << finer) + 1, e - finer

    def program(self, is_done: Callable[[Computed], bool] | None = None) -> tuple[list[Algebraic], list[Computed]]:
        """The numbers that the expression starts from, and its steps in an order in which they can be done.

        It starts from those that `is_done` picks: by default, from those that have a fraction or a polynomial.
        """
        leaves: list[Algebraic] = []
        steps: list[Computed] = []
        seen, stack = {id(self)}, [(self, iter(self.operands))]
        while stack:
            checkpoint()
            if (a := next(stack[-1][1], None)) is None:
                steps.append(stack.pop()[0])
            elif id(a) not in seen:
                seen.add(id(a))
                if (
                    isinstance(a, Computed)
                    and a.rational is None
                    and not (is_done(a) if is_done else a.twin is not None)
                ):
                    stack.append((a, iter(a.operands)))
                else:
                    leaves.append(a)
        return leaves, steps

    def _refined(self, box: Box, exponent: int) -> Box:
        for bits in precisions(max(dyadic.size_exponent(box) - exponent + 16, self.bits + 1)):
            leaves, steps = self.program(lambda a: a.bits >= bits)  # noqa: B023
            for leaf in leaves:
                if not leaf.is_lazy or leaf.rational is not None:
                    lo, hi, _ = own = leaf.box
                    size = dyadic.size_exponent(own)
                    leaf.shrink((max(size, 0) if lo <= 0 <= hi else size) - bits + 48)
            for step in steps:
                checkpoint()
                step.box, step.bits = dyadic.intersection(step.box, Computed._enclosure(step, bits)), bits
            if (q := self.rational) is not None:
                return dyadic.enclose(q, q, exponent)
            if dyadic.is_narrow(box := self.box, exponent):
                break
        return box

    def plain(self) -> Algebraic:
        if self.rational is None and self.twin is None:
            for step in self.program()[1]:
                step.twin = twin = Computed._eliminated(step)
                if twin.rational is not None:
                    step.become(twin.rational)
        return self if self.rational is not None or self.twin is None else self.twin

    def _eliminated(self) -> Algebraic:
        a, b = self.operands[0].plain(), self.operands[-1].plain()
        match self.operation:
            case "sum":
                return elimination.add(a, b)
            case "product":
                return elimination.multiply(a, b)
            case "negative":
                return elimination.negative(a)
            case "reciprocal":
                return elimination.reciprocal(a)
            case "power":
                return elimination.power(a, self.order)
        return elimination.radical(a, self.order)

    def _height(self, leaves: list[Algebraic], steps: list[Computed]) -> Height:
        known = {id(leaf): _leaf_height(leaf.plain()) for leaf in leaves}
        for step in steps:
            known[id(step)] = heights.combined(step.operation, [known[id(a)] for a in step.operands], step.order)
        return known[id(self)]

    def _stays_near(self, q: Fraction, exponent: int) -> bool:
        """Whether q is still in a box that is ``2^exponent`` wide. The precision doubles, and stops when it is not."""
        size = max(dyadic.size_exponent(self.box), exponent)
        for bits in precisions():
            lo, hi = dyadic.ends(self.shrink(max(size - bits + 64, exponent)))
            if not lo <= q <= hi or size - bits + 64 <= exponent:
                break
        return lo <= q <= hi

    def _is_root_at(self, q: Fraction) -> bool:
        """Whether the number is q: it is if it is nearer than a difference that is not zero can be."""
        if not self._stays_near(q, min(dyadic.size_exponent(self.box), 0) - _QUICK_BITS // 2):
            return False
        if self.twin is None:
            leaves, steps = self.program()
            if (value := _constant_value(leaves, steps)) is not None:
                return value == q
            degree = _field_degree(leaves) * prod(step.order for step in steps if step.operation == "radical")
            height = heights.combined("sum", [self._height(leaves, steps), heights.of_fraction(q)])
            bits = 1 - height.least_exponent(degree)
            if not self._stays_near(q, -min(bits, _FEW_BITS)):
                return False
            if bits <= _FEW_BITS or (degree > _LOW_DEGREE and bits <= current().max_coefficient_bits):
                return self._stays_near(q, -bits)
        return not self.plain().compare_rational(q)

    def compare_close(self, other: Algebraic) -> int:
        if not other.is_lazy and self.operation == "negative" and not self.operands[0].is_lazy:
            return self.plain().compare(other)
        return Computed.of("sum", (self, Computed.of("negative", (other,)))).sign()

    def _rules_out_fractions(self) -> bool:
        """Look for a fraction of up to thousands of digits, and keep it. True proves that the number is no other one.

        A narrow box holds just one fraction with a denominator that is possible.
        """
        most = self._height(*self.program()).lower
        for bits in precisions(most=_FEW_BITS):
            q = heights.simplest(self.shrink(-2 * min(bits // 4, most) - 2), min(bits // 4, most))
            if (q is not None and not self.compare_rational(q)) or bits // 4 >= most:
                return True
        return False

    def find_fraction(self) -> Fraction | None:
        if self.rational is not None or (self.twin is None and self._rules_out_fractions()):
            return self.rational
        if (q := self.plain().find_fraction()) is not None:
            self.become(q)
        return self.rational

    def printed_fraction(self) -> Fraction | None:
        """Digits are right for any number, so they are not worth the proof that it is no still longer fraction."""
        if self.rational is None and self.twin is None:
            self._rules_out_fractions()
            return self.rational
        return self.find_fraction()


def listed(leaves: list[Algebraic], steps: list[Computed]) -> list[Step]:
    """The steps of a program, with places for their operands."""
    places = {id(node): place for place, node in enumerate([*leaves, *steps])}
    return [Step(step.operation, step.order, tuple(places[id(a)] for a in step.operands)) for step in steps]


def _constant_value(leaves: list[Algebraic], steps: list[Computed]) -> Fraction | None:
    return identities.constant_value([leaf.rational for leaf in leaves], listed(leaves, steps))


def _leaf_height(a: Algebraic) -> Height:
    if a.rational is not None:
        return heights.of_fraction(a.rational)
    assert a.polynomial is not None
    return heights.of_root(a.polynomial)


def _field_degree(leaves: list[Algebraic]) -> int:
    """An upper bound of the degree of the field that some numbers generate.

    The conjugates of a point are points of the same system, which Bezout's theorem counts.
    """
    degree = 1
    taken: list[Algebraic] = []
    for a in sorted(leaves, key=lambda a: not isinstance(a, Ordinate)):
        if a.rational is not None or any(not a.plain().compare(b) for b in taken):
            continue
        own = a.minimal().degree
        if isinstance(a, Ordinate) and any(a.x is b for b in leaves):
            x, pair = a.x.plain(), a.eliminant
            if any(not x.compare(b) for b in taken):
                own = min(own, a.carrier.degree)
            else:
                own = x.minimal().degree * min(own, a.carrier.degree)
                own = own if pair is None else min(own, pair.f.total_degree * pair.g.total_degree)
                taken.append(x)
        degree *= own
        taken.append(a.plain())
    return degree

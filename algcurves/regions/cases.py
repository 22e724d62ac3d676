"""The arithmetic of values that are given case by case: in each case a quotient of surds, perhaps a complex one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from flint import fmpq_poly

from algcurves.algebra import fields
from algcurves.parser import limits
from algcurves.parser.tree import SIGNS, Node
from algcurves.regions.signs import SignTable
from algcurves.regions.surds import Radical, Surd
from algcurves.roots.fields import NumberField
from algcurves.runtime.errors import InputError
from algcurves.runtime.settings import checkpoint

Tests = Mapping[Surd | Node, frozenset[int]]
"""The signs that some surds must have. A condition of a piecewise function has the sign 1 where it holds, else 0."""
_FEW_CASES = 32


class Case(NamedTuple):
    """Where the tests hold, the value is ``(top + I*imaginary) / bottom``. All are defined, and bottom is not 0."""

    tests: Tests
    top: Surd
    imaginary: Surd
    bottom: Surd


Value = list[Case]
"""Cases that overlap agree there. Outside all of them the expression is not defined."""


def both(first: Tests, second: Tests) -> Tests | None:
    """None if they contradict each other."""
    if not first or not second:
        return first or second
    tests = {**first, **{key: signs & first.get(key, signs) for key, signs in second.items()}}
    return tests if all(tests.values()) else None


def _possible(value: Value) -> Value:
    """Without the cases that hold nowhere. Of the 2^n choices of sign for n absolute values, few occur in a plane."""
    surds = list(dict.fromkeys(key for case in value for key in case.tests if isinstance(key, Surd)))
    table = SignTable([], surds)
    places: dict[tuple[Surd, int | None], set[object]] = {}
    for surd in surds:
        for feature, sign in table.signs(surd).items():
            places.setdefault((surd, sign), set()).add(feature)

    def occurs(case: Case) -> bool:
        tests = [(key, signs) for key, signs in case.tests.items() if isinstance(key, Surd)]
        allowed = [set().union(*(places.get((key, sign), ()) for sign in signs)) for key, signs in tests]
        return not allowed or bool(set.intersection(*allowed))

    return list(filter(occurs, value))


class Arithmetic:
    """Operations on cases over one field. Equal tests and equal radicals become the same objects."""

    def __init__(self, field: NumberField) -> None:
        self.field = field
        self.zero, self.one = Surd.of(field, 0), Surd.of(field, 1)
        self._tested: dict[object, Surd] = {}
        self._radicals: dict[object, Radical] = {}

    def real(self, top: Surd, tests: Tests | None = None) -> Case:
        return Case(tests or {}, top, self.zero, self.one)

    def constant(self, element: fmpq_poly) -> Surd:
        return Surd.of(self.field, fields.from_terms({(0, 0): element}))

    def element(self, a: Surd) -> fmpq_poly | None:
        """The surd as an element of the field, if it is a constant."""
        return None if a.axes or a.radicals else fields.to_terms(a.polynomial).get((0, 0), fmpq_poly([]))

    def times(self, a: Surd, b: Surd) -> Surd:
        """The product, within the limits."""
        if a is self.one or b is self.one or not a or not b:
            return b if a is self.one or not b else a
        if a.radicals or b.radicals:
            limits.check_norm(math.prod(radical.index for radical in {*a.radicals, *b.radicals}))
        if not a.axes or not b.axes:
            limits.check_bits(a.bits + b.bits)
            return a * b
        degree, terms = math.ceil(a.degree + b.degree), math.prod(sum(map(len, h.parts.values())) for h in (a, b))
        limits.check_shape(degree, degree, degree * (len(a.axes | b.axes) > 1), terms, a.bits + b.bits)
        product = a * b
        product.check_size()
        return product

    def where(self, case: Case, a: Surd, signs: frozenset[int]) -> Value:
        """The case with one more test, unless it is plain that it then holds nowhere."""
        if (element := self.element(a)) is not None:
            return [case] if self.field.sign(element) in signs else []
        lead = a.parts[min(a.parts, key=lambda m: sorted((r.serial, k) for r, k in m))].leading_coefficient()
        a = a.scaled(1 / lead)
        test: Tests = {self._tested.setdefault(a.key, a): signs if lead > 0 else frozenset(-sign for sign in signs)}
        return [] if (tests := both(case.tests, test)) is None else [case._replace(tests=tests)]

    def where_value(self, case: Case, value: Case, signs: frozenset[int]) -> Value:
        return self.where(case, self.times(value.top, value.bottom), signs)

    def negative(self, a: Case) -> Case:
        return a._replace(top=-a.top, imaginary=-a.imaginary)

    def add(self, a: Case, b: Case) -> Case:
        if a.bottom is b.bottom or a.bottom.key == b.bottom.key:
            return Case(a.tests, a.top + b.top, a.imaginary + b.imaginary, a.bottom)
        parts = (a.top, b.top), (a.imaginary, b.imaginary)
        top, imaginary = (self.times(u, b.bottom) + self.times(v, a.bottom) for u, v in parts)
        return Case(a.tests, top, imaginary, self.times(a.bottom, b.bottom))

    def multiply(self, a: Case, b: Case) -> Case:
        times = self.times
        top, imaginary = times(a.top, b.top), self.zero
        if a.imaginary or b.imaginary:
            top, imaginary = (
                top - times(a.imaginary, b.imaginary),
                times(a.top, b.imaginary) + times(a.imaginary, b.top),
            )
        return Case(a.tests, top, imaginary, times(a.bottom, b.bottom))

    def squared_modulus(self, a: Case) -> Surd:
        """Of the numerator."""
        return self.times(a.top, a.top) + self.times(a.imaginary, a.imaginary)

    def inverse(self, a: Case) -> Value:
        if a.imaginary:
            result = Case(
                a.tests, self.times(a.top, a.bottom), -self.times(a.imaginary, a.bottom), self.squared_modulus(a)
            )
        else:
            result = Case(a.tests, a.bottom, self.zero, a.top)
        if (element := self.element(result.bottom)) is None:
            return self.where(result, result.bottom, SIGNS["!="])
        if not element and not a.tests:
            raise InputError("division by zero")
        scale = self.real(self.constant(self.field.inverse(element))) if element else None
        return [self.multiply(result._replace(bottom=self.one), scale)] if scale else []

    def power(self, a: Case, n: int) -> Value:
        if n < 0:
            return [case for inverse in self.inverse(a) for case in self.power(inverse, -n)]
        if n == 1:
            return [a]
        limits.check_degree(math.ceil(n * max(part.degree for part in (a.top, a.imaginary, a.bottom))))
        limits.check_bits(n * (a.top.bits > 1 or a.top.is_irrational) // 8)
        result = self.real(self.one, a.tests)
        for digit in f"{n:b}":
            checkpoint()
            result = self.multiply(result, result)
            if digit == "1":
                result = self.multiply(result, a)
        return [result]

    def radical(self, radicand: Surd, index: int) -> Surd:
        limits.check_norm(index * math.prod(radical.index for radical in radicand.radicals))
        return Surd.root(self._radicals.setdefault((index, radicand.key), Radical(radicand, index)))

    def with_positive_bottom(self, a: Case) -> Value:
        flipped = Case(a.tests, -a.top, -a.imaginary, -a.bottom)
        return [*self.where(a, a.bottom, SIGNS[">"]), *self.where(flipped, a.bottom, SIGNS["<"])]

    def pairs(self, first: Value, second: Value) -> Iterator[tuple[Case, Case]]:
        """The cases that may hold together. The first of each pair has the tests of both."""
        for a in first:
            checkpoint()
            for b in second:
                if (tests := both(a.tests, b.tests)) is not None:
                    yield a._replace(tests=tests), b

    def trimmed(self, value: Value) -> Value:
        """Each case adds a curve to the integer polynomial, so their number counts against the limit on its degree."""
        if len(value) > _FEW_CASES:
            limits.check_norm(math.isqrt(len(value)) * 2)
            value = _possible(value)
            limits.check_norm(len(value))
        return value

    def combined(self, operation: Callable[[Case, Case], Case], values: Sequence[Value]) -> Value:
        result, *others = sorted(values, key=len)
        for other in others:
            result = self.trimmed([operation(a, b) for a, b in self.pairs(result, other)])
        return result

    def extreme(self, values: Sequence[Value], signs: frozenset[int]) -> Value:
        """Each value, where its differences from all the others have these signs."""
        result: Value = []
        for k, chosen in enumerate(values):
            for other in (*values[:k], *values[k + 1 :]):
                pairs = self.pairs(chosen, other)
                chosen = [c for a, b in pairs for c in self.where_value(a, self.add(a, self.negative(b)), signs)]
                chosen = self.trimmed(chosen)
            result += chosen
        return self.trimmed(result)

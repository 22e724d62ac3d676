"""Multiply a syntax tree out. The size of each result is bounded, and checked, before it is computed."""

from __future__ import annotations

import math
from collections.abc import Mapping
from operator import attrgetter
from typing import Any, NamedTuple, NoReturn

from flint import fmpq, fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from algcurves.parser import limits
from algcurves.parser.names import RATIONAL, refusal
from algcurves.parser.tree import Node, Reading, fold
from algcurves.runtime.errors import InputError, ParseError
from algcurves.runtime.settings import checkpoint

PLANE = fmpz_mpoly_ctx.get(("x", "y"), "lex")  # FLINT keeps one such ring, so this is the algebra layer's too
_ONE = PLANE.constant(1)
_UNIT = fmpq(1)
_children, _is_shared = attrgetter("args"), attrgetter("shared")
_RATIONAL_KINDS = frozenset({"sum", "product", "negative", "inverse", "power", "relation"})
VARIABLE_EXPONENT = "an exponent must be a rational number, and this one holds a variable"
PI = "<pi>"
"""Given an axis, it lets pi be read as a variable."""


def refused(reading: Reading, node: Node, why: str) -> InputError:
    """The error for a constant or a call, which names it as the input does."""
    term = node.spelled or "an irrational number"
    kind = ParseError if reading.source else InputError
    return reading.error(f"cannot take {term if ' ' in term else repr(term)}: {why}", node.at, kind)


class Term(NamedTuple):
    """``c * x^i * y^j``. Long sums stay linear because their terms never become FLINT polynomials one by one."""

    c: fmpq
    i: int
    j: int


class Quotient(NamedTuple):
    """``top / bottom`` in lowest terms. The leading coefficient of `bottom` is positive."""

    top: fmpz_mpoly
    bottom: fmpz_mpoly


Value = Term | Quotient


def multiply(f: fmpz_mpoly, g: fmpz_mpoly) -> fmpz_mpoly:
    if f.is_one() or g.is_one():
        return g if f.is_one() else f
    degree = int(f.total_degree() + g.total_degree())
    bits = limits.height(f) + limits.height(g) + min(len(f), len(g)).bit_length() - 2
    if not limits.is_modest(degree, bits):
        degree_x, degree_y = (int(a + b) for a, b in zip(f.degrees(), g.degrees()))
        limits.check_shape(degree, degree_x, degree_y, len(f) * len(g), bits)
    return f * g


def _raise(f: fmpz_mpoly, n: int) -> fmpz_mpoly:
    if f.is_one():
        return f
    degree = n * int(f.total_degree())
    limits.check_degree(degree)
    bits = min(n, 10**18) * math.log2(int(sum(map(abs, f.coeffs()))))
    if not limits.is_modest(degree, bits):
        degree_x, degree_y = (n * int(d) for d in f.degrees())
        terms = math.comb(n + len(f) - 1, n) if min(n, len(f)) < 64 else (degree + 1) ** 2
        limits.check_shape(degree, degree_x, degree_y, terms, bits)
    return f**n


def _lowest_terms(top: fmpz_mpoly, bottom: fmpz_mpoly) -> Quotient:
    if not bottom.is_one() and not (common := top.gcd(bottom)).is_one():
        return Quotient(top / common, bottom / common)
    return Quotient(top, bottom)


def _from_terms(terms: Mapping[tuple[int, ...], Any]) -> Quotient:
    """The polynomial with these fmpz or fmpq coefficients."""
    scale = fmpz(1)
    for denominator in {c.q for c in terms.values() if type(c) is fmpq}:
        scale = scale.lcm(denominator)
        limits.check_bits(scale.bit_length())
        checkpoint()
    if scale == 1:
        return Quotient(PLANE.from_dict({exponents: c.numerator for exponents, c in terms.items()}), _ONE)
    limits.check_memory(limits.footprint(len(terms), scale.bit_length()))
    top = PLANE.from_dict({exponents: (c * scale).numerator for exponents, c in terms.items()})
    return Quotient(top, PLANE.constant(scale))


def _quotient(value: Value) -> Quotient:
    if isinstance(value, Quotient):
        return value
    c, i, j = value
    return Quotient(PLANE.from_dict({(i, j): c.p}), _ONE if c.q == 1 else PLANE.constant(c.q))


def _constant(value: Value) -> fmpq | None:
    if isinstance(value, Term):
        return None if value.c and (value.i or value.j) else value.c
    if not (value.top.is_constant() and value.bottom.is_constant()):
        return None
    return fmpq(value.top.leading_coefficient(), value.bottom.leading_coefficient()) if value.top else fmpq()


def _negative(value: Value) -> Value:
    return Term(-value.c, value.i, value.j) if isinstance(value, Term) else Quotient(-value.top, value.bottom)


def _add(a: Quotient, b: Quotient) -> Quotient:
    if a.bottom == b.bottom:
        return _lowest_terms(a.top + b.top, a.bottom)
    checkpoint()
    for_b, for_a = _lowest_terms(a.bottom, b.bottom)
    return _lowest_terms(multiply(a.top, for_a) + multiply(b.top, for_b), multiply(a.bottom, for_a))


def _sum(values: list[Value]) -> Value:
    if len(values) == 1:
        return values[0]
    terms: dict[tuple[int, ...], fmpq] = {}
    parts = []
    for value in values:
        if isinstance(value, Quotient):
            parts.append(value)
        elif (key := value[1:]) in terms:
            terms[key] += value.c
            limits.check_bits(terms[key].height_bits())
            checkpoint()
        else:
            terms[key] = value.c
    if terms or not parts:
        parts.append(_from_terms(terms))
    while len(parts) > 1:  # in pairs, so that each term is copied only log n times
        parts = [_add(a, b) for a, b in zip(parts[::2], parts[1::2])] + parts[len(parts) & ~1 :]
    return parts[0]


def _product(values: list[Value]) -> Value:
    c, i, j = _UNIT, 0, 0
    parts = []
    for value in values:
        if isinstance(value, Quotient):
            parts.append(value)
            continue
        i, j = i + value.i, j + value.j
        if c is _UNIT:
            c = value.c
        elif value.c is not _UNIT:
            c *= value.c
            limits.check_bits(c.height_bits())
            checkpoint()
    limits.check_degree(i + j)
    if not parts:
        return Term(c, i, j)
    top, bottom = _quotient(Term(c, i, j))
    for part in parts:
        checkpoint()
        top, bottom = multiply(top, part.top), multiply(bottom, part.bottom)
    return _lowest_terms(top, bottom)


def _power(base: Value, n: int) -> Value:
    if n == 0:
        return Term(_UNIT, 0, 0)
    if isinstance(base, Quotient):
        if (c := _constant(base)) is None:
            return Quotient(_raise(base.top, n), _raise(base.bottom, n))
        base = Term(c, 0, 0)
    c, i, j = base
    limits.check_degree(n * (i + j))
    if c.height_bits() <= 1:
        return Term(c if n % 2 or c is _UNIT else c * c, n * i, n * j)
    limits.check_bits(min(n, 10**18) * math.log2(int(max(abs(c.p), c.q))))
    return Term(c**n, n * i, n * j)


def _size(value: Value) -> float:
    if isinstance(value, Term):
        return value.c.height_bits() / 4
    return sum(limits.footprint(len(f), limits.height(f)) for f in value if f is not _ONE)


class Expansion:
    """The value of an expression, or of the left side minus the right of a relation.

    The expression is defined exactly where no polynomial of `poles` vanishes. There it equals ``top / bottom``,
    and `bottom` is not zero, because it divides a product of poles and a constant.
    """

    __slots__ = ("_axis", "_reading", "_sizes", "bottom", "poles", "top")

    def __init__(self, reading: Reading, node: Node, axis: Mapping[str, int]) -> None:
        self._reading, self._axis = reading, axis
        self._sizes = [0.0]  # running totals for the values that wait to be combined
        self.poles: list[fmpz_mpoly] = []
        try:
            limits.check_degree(node.degree)
        except InputError as error:
            while larger := [arg for arg in node.args if arg.degree == node.degree]:
                node = larger[0]
            raise reading.error(str(error), node.at, type(error)) from None
        children = _children if node.is_plain else self._children
        value = fold(node, children, self._combine, _is_shared) if children(node) else self._combine(node, [])
        self.top, self.bottom = _quotient(value)
        try:
            limits.check_polynomial(self.top)
        except InputError as error:
            raise reading.error(str(error), None, type(error)) from None

    def _children(self, node: Node) -> list[Node]:
        if not node.is_plain and node.kind not in _RATIONAL_KINDS and not (node.kind == "pi" and PI in self._axis):
            self._refuse(node)
        return node.args

    def _refuse(self, node: Node) -> NoReturn:
        raise refused(self._reading, node, RATIONAL if node.kind != "pi" else refusal("pi"))

    def _combine(self, node: Node, values: list[Value]) -> Value:
        kind = node.kind
        if kind == "name":
            return Term(_UNIT, 0, 1) if self._axis[node.value] else Term(_UNIT, 1, 0)
        if kind == "number":
            return Term(node.value, 0, 0)
        if kind == "pi" and PI in self._axis:
            return Term(_UNIT, 0, 1) if self._axis[PI] else Term(_UNIT, 1, 0)
        try:
            if kind == "terms":
                return self._terms(*node.value)
            if node.spelled:
                raise InputError(f"cannot take {node.spelled!r}: {RATIONAL}")
            value = self._apply(kind, values)
            self._account(node, value)
        except InputError as error:
            raise self._reading.error(str(error), node.at, type(error)) from None
        return value

    def _account(self, node: Node, value: Value) -> None:
        """Count the values held at once: many may each be within the limits, and together be past them."""
        sizes = self._sizes
        if released := sum(1 for arg in node.args if arg.args and not arg.shared):
            del sizes[-released:]
        sizes.append(sizes[-1] + _size(value))
        limits.check_memory(sizes[-1])

    def _apply(self, kind: str, values: list[Value]) -> Value:
        if kind == "sum":
            return _sum(values)
        if kind == "product":
            return _product(values)
        if kind == "negative":
            return _negative(values[0])
        if kind == "inverse":
            return self._inverse(values[0])
        if kind == "relation":
            return _sum([values[0], _negative(values[1])])
        exponent = _constant(values[1])
        if exponent is None:
            raise InputError(VARIABLE_EXPONENT)
        if exponent.q != 1:
            raise InputError(f"a fractional exponent takes a root: {RATIONAL}")
        n = int(exponent.p)
        return _power(values[0], n) if n >= 0 else _power(self._inverse(values[0]), -n)

    def _inverse(self, value: Value) -> Value:
        c = _constant(value)
        if c is not None:
            if not c:
                raise InputError("division by zero")
            return Term(1 / c, 0, 0)
        top, bottom = _quotient(value)
        if top.leading_coefficient() < 0:
            top, bottom = -top, -bottom
        if not top.is_constant() and top not in self.poles:
            self.poles.append(top)
        return Quotient(bottom, top)

    def _terms(self, names: tuple[str, ...], terms: dict[tuple[int, ...], Any]) -> Quotient:
        axes = [self._axis.get(name) for name in names]
        if axes != [0, 1]:
            first, second = (axes.index(axis) if axis in axes else None for axis in (0, 1))
            terms = {
                (0 if first is None else exponents[first], 0 if second is None else exponents[second]): c
                for exponents, c in terms.items()
            }
        return _from_terms(terms)

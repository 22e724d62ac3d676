"""Exact arithmetic on real algebraic numbers.

A result is a fraction or a `computed.Computed`, which only records the operation. So each function here is cheap, but
for the exact sign of a divisor or a radicand. `Algebraic.plain` gives a result its polynomial.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache, reduce

from flint import fmpz

from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.parser.tree import Node, fold
from algcurves.roots import dyadic, elimination
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.computed import MOST_INDEX, Computed
from algcurves.roots.dyadic import Box
from algcurves.runtime.errors import InputError


def negative(a: Algebraic) -> Algebraic:
    if a.rational is not None:
        return Algebraic.exactly(-a.rational)
    if isinstance(a, Computed) and a.operation == "negative":
        return a.operands[0]
    return Computed.of("negative", (a,))


def add(a: Algebraic, b: Algebraic) -> Algebraic:
    if a.rational is not None and b.rational is not None:
        return Algebraic.exactly(a.rational + b.rational)
    if a.rational == 0 or b.rational == 0:
        return b if a.rational == 0 else a
    return Computed.of("sum", (a, b))


def subtract(a: Algebraic, b: Algebraic) -> Algebraic:
    return Algebraic.exactly(0) if a is b else add(a, negative(b))


def multiply(a: Algebraic, b: Algebraic) -> Algebraic:
    if a.rational is not None and b.rational is not None:
        return Algebraic.exactly(a.rational * b.rational)
    if a.rational == 0 or b.rational == 0:
        return Algebraic.exactly(0)
    if a.rational == 1 or b.rational == 1:
        return b if a.rational == 1 else a
    return Computed.of("product", (a, b))


def reciprocal(a: Algebraic) -> Algebraic:
    if not a.sign():
        raise ZeroDivisionError("division by zero")
    return Computed.of("reciprocal", (a,)) if a.rational is None else Algebraic.exactly(1 / a.rational)


def divide(a: Algebraic, b: Algebraic) -> Algebraic:
    inverse = reciprocal(b)
    return Algebraic.exactly(1) if a is b else multiply(a, inverse)


def _integer_power(a: Algebraic, n: int) -> Algebraic:
    if n < 2:
        return a if n == 1 else _integer_power(reciprocal(a), -n) if n else Algebraic.exactly(1)
    if n > 1000:
        box = a.narrow(n.bit_length())
        if a.find_fraction() is None:
            limits.check_bits(fmpz(n) * max(abs(dyadic.size_exponent(box)), 1))
    return Computed.of("power", (a,), n) if a.rational is None else elimination.power(a, n)


def _radical(a: Algebraic, n: int) -> Algebraic:
    """The positive nth root of a positive number."""
    limits.check_degree(n)
    return Computed.of("radical", (a,), n) if a.rational is None and n <= MOST_INDEX else elimination.radical(a, n)


def power(a: Algebraic, b: Algebraic) -> Algebraic:
    """A rational power. A root of a negative number is refused: libraries differ on which one it is."""
    q = b.find_fraction()
    if q is None:
        raise InputError("an exponent must be rational")
    if q.denominator > 1 and a.sign() < 0:
        raise InputError("a fractional power of a negative number is not real")
    return _integer_power(_radical(a, q.denominator) if q.denominator > 1 and a.sign() else a, q.numerator)


@lru_cache(maxsize=4)
def conjugates(coefficients: tuple[int, ...]) -> tuple[Algebraic, ...]:
    """The real roots of a square-free polynomial. A list of its roots is converted one by one, hence the cache."""
    return tuple(Algebraic.roots_of(Univariate(list(coefficients))))


def _leaf(node: Node) -> Algebraic:
    if node.kind == "number":
        return Algebraic.exactly(Fraction(int(node.value.p), int(node.value.q)))
    coefficients, which = node.value
    limits.check_degree(len(coefficients) - 1)
    if node.kind == "root":
        roots = conjugates(tuple(coefficients))
        if which >= len(roots):
            raise InputError(f"root {which} of this polynomial is not real")
        return roots[int(which)]

    def enclosure(bits: int) -> Box:
        lo, hi = which(bits)
        return dyadic.enclose(lo, hi, -max(lo.denominator.bit_length(), hi.denominator.bit_length(), bits))

    return Algebraic.select_from(Univariate(coefficients), enclosure)


def _combine(node: Node, args: list[Algebraic]) -> Algebraic:
    if not args:
        return _leaf(node)
    if node.kind == "inverse":
        return reciprocal(args[0])
    if node.kind == "abs":
        return negative(args[0]) if args[0].sign() < 0 else args[0]
    return reduce({"sum": add, "product": multiply, "power": power}[node.kind], args)


def evaluate(tree: Node) -> Algebraic:
    """The value of a tree of `algcurves.interop.constants`."""
    try:
        return fold(tree, lambda node: node.args, _combine, lambda node: True)
    except ZeroDivisionError:
        raise InputError("this number divides by zero") from None

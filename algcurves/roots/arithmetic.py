"""Exact arithmetic on real algebraic numbers.

Each operation finds a polynomial that the result is a root of, and picks the one root that stays in the interval
which the same operation gives on ever narrower boxes.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache, reduce

from flint import fmpz

from algcurves.algebra import annihilators
from algcurves.algebra.deflation import inflated
from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.parser.tree import Node, fold
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.runtime.errors import InputError


def _minimal_pair(a: Algebraic, b: Algebraic) -> tuple[Univariate, Univariate]:
    p, q = a.minimal(), b.minimal()
    limits.check_degree(p.degree * q.degree)
    return p, q


def _product(a: Box, b: Box, bits: int) -> Box:
    """A box around all products, rounded outward to so many bits."""
    corners = [u * v for u in a[:2] for v in b[:2]]
    lo, hi = min(corners), max(corners)
    cut = max(max(-lo, hi).bit_length() - bits, 0)
    return lo >> cut, -(-hi >> cut), a[2] + b[2] + cut


def negative(a: Algebraic) -> Algebraic:
    a = a.plain()
    (lo, hi, e), q, p = a.box, a.rational, a.polynomial
    if q is not None:
        return Algebraic.exactly(-q)
    assert p is not None
    return Algebraic.root(Univariate([-c if i % 2 else c for i, c in enumerate(p.coefficients)]), (-hi, -lo, e))


def add(a: Algebraic, b: Algebraic) -> Algebraic:
    if a.rational is not None and b.rational is not None:
        return Algebraic.exactly(a.rational + b.rational)
    if a.rational == 0 or b.rational == 0:
        return b if a.rational == 0 else a
    if not a.compare(b):  # here and below, these cases would otherwise square the degree
        return multiply(Algebraic.exactly(2), a)
    if not a.compare(negative(b)):
        return Algebraic.exactly(0)

    def enclosure(bits: int) -> Box:
        lo, hi, other_lo, other_hi, e = dyadic.aligned(a.narrow(bits), b.narrow(bits))
        return lo + other_lo, hi + other_hi, e

    return Algebraic.select_from(annihilators.of_sums(*_minimal_pair(a, b)), enclosure)


def subtract(a: Algebraic, b: Algebraic) -> Algebraic:
    return add(a, negative(b))


def multiply(a: Algebraic, b: Algebraic) -> Algebraic:
    if a.rational is not None and b.rational is not None:
        return Algebraic.exactly(a.rational * b.rational)
    if not a.sign() or not b.sign():
        return Algebraic.exactly(0)
    if a.rational == 1 or b.rational == 1:
        return b if a.rational == 1 else a
    if not a.compare(b):
        return _integer_power(a, 2)

    def enclosure(bits: int) -> Box:
        return _product(a.narrow(bits), b.narrow(bits), bits)

    return Algebraic.select_from(annihilators.of_products(*_minimal_pair(a, b)), enclosure)


def _reciprocal(a: Algebraic) -> Algebraic:
    if not a.sign():
        raise ZeroDivisionError("division by zero")
    if a.rational is not None:
        return Algebraic.exactly(1 / a.rational)

    def enclosure(bits: int) -> Box:
        box = a.narrow(bits)
        lo, hi = dyadic.ends(box)
        return dyadic.enclose(1 / hi, 1 / lo, -dyadic.size_exponent(box) - bits)

    return Algebraic.select([Univariate(a.minimal().coefficients[::-1])], enclosure)


def divide(a: Algebraic, b: Algebraic) -> Algebraic:
    return Algebraic.exactly(1) if b.sign() and not a.compare(b) else multiply(a, _reciprocal(b))


def _integer_power(a: Algebraic, n: int) -> Algebraic:
    if n < 2:
        return a if n == 1 else _integer_power(_reciprocal(a), -n) if n else Algebraic.exactly(1)
    p = a.minimal()
    limits.check_bits(fmpz(n) * (max(map(abs, p.coefficients)).bit_length() - (p.degree == 1)))
    if p.degree == 1:
        return Algebraic.exactly(Fraction(-p.coefficients[0], p.coefficients[1]) ** n)

    def enclosure(bits: int) -> Box:
        bits += n.bit_length()
        base, box = a.narrow(bits), (1, 1, 0)
        for digit in f"{n:b}":
            box = _product(box, box, bits)
            if digit == "1":
                box = _product(box, base, bits)
        return box

    return Algebraic.select_from(annihilators.of_powers(p, n), enclosure)


def _radical(a: Algebraic, n: int) -> Algebraic:
    """The positive n-th root of a positive number: a root of ``p(x^n)``, which is square-free as p is irreducible."""
    p = a.minimal()
    limits.check_degree(fmpz(n) * p.degree)

    def enclosure(bits: int) -> Box:
        lo, hi, e = a.narrow(bits)
        unit = e // n - bits
        lo, hi = (int(fmpz(end << (e - n * unit)).root(n)) for end in (lo, hi))
        return lo, hi + 1, unit

    return Algebraic.select([Univariate(inflated(p.coefficients, n))], enclosure)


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
        return _reciprocal(args[0])
    if node.kind == "abs":
        return negative(args[0]) if args[0].sign() < 0 else args[0]
    return reduce({"sum": add, "product": multiply, "power": power}[node.kind], args)


def evaluate(tree: Node) -> Algebraic:
    """The value of a tree of `algcurves.interop.constants`."""
    try:
        return fold(tree, lambda node: node.args, _combine, lambda node: True)
    except ZeroDivisionError:
        raise InputError("this number divides by zero") from None

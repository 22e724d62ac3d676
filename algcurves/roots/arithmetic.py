"""Exact arithmetic on real algebraic numbers.

Each operation finds a polynomial that the result is a root of, and picks the one root that stays in the interval
which the same operation gives on ever narrower boxes.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache, reduce

from flint import fmpz

from algcurves._errors import InputError
from algcurves.algebra import annihilators
from algcurves.algebra.deflation import inflated
from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.parser.tree import Node, fold
from algcurves.roots import dyadic
from algcurves.roots.dyadic import Box
from algcurves.roots.enclosed import Enclosed

_ZERO = Fraction(0)


def _exactly(q: int | Fraction) -> Enclosed:
    return Enclosed._exactly(Fraction(q))


def _sign(a: Enclosed) -> int:
    return a._compare_rational(_ZERO)


def _minimal_pair(a: Enclosed, b: Enclosed) -> tuple[Univariate, Univariate]:
    p, q = a._minimal(), b._minimal()
    limits.check_degree(p.degree * q.degree)
    return p, q


def _product(a: Box, b: Box, bits: int) -> Box:
    """A box around all products, rounded outward to so many bits."""
    corners = [u * v for u in a[:2] for v in b[:2]]
    lo, hi = min(corners), max(corners)
    cut = max(max(-lo, hi).bit_length() - bits, 0)
    return lo >> cut, -(-hi >> cut), a[2] + b[2] + cut


def negative(a: Enclosed) -> Enclosed:
    a = a._plain()
    (lo, hi, e), q, p = a._box, a._rational, a._polynomial
    if q is not None:
        return _exactly(-q)
    assert p is not None
    return Enclosed._root(Univariate([-c if i % 2 else c for i, c in enumerate(p.coefficients)]), (-hi, -lo, e))


def add(a: Enclosed, b: Enclosed) -> Enclosed:
    if a._rational is not None and b._rational is not None:
        return _exactly(a._rational + b._rational)
    if a._rational == 0 or b._rational == 0:
        return b if a._rational == 0 else a
    if not a._compare(b):  # here and below, these cases would otherwise square the degree
        return multiply(_exactly(2), a)
    if not a._compare(negative(b)):
        return _exactly(0)

    def enclosure(bits: int) -> Box:
        lo, hi, other_lo, other_hi, e = dyadic.aligned(a._narrow(bits), b._narrow(bits))
        return lo + other_lo, hi + other_hi, e

    return Enclosed._select_from(annihilators.of_sums(*_minimal_pair(a, b)), enclosure)


def subtract(a: Enclosed, b: Enclosed) -> Enclosed:
    return add(a, negative(b))


def multiply(a: Enclosed, b: Enclosed) -> Enclosed:
    if a._rational is not None and b._rational is not None:
        return _exactly(a._rational * b._rational)
    if not _sign(a) or not _sign(b):
        return _exactly(0)
    if a._rational == 1 or b._rational == 1:
        return b if a._rational == 1 else a
    if not a._compare(b):
        return _integer_power(a, 2)

    def enclosure(bits: int) -> Box:
        return _product(a._narrow(bits), b._narrow(bits), bits)

    return Enclosed._select_from(annihilators.of_products(*_minimal_pair(a, b)), enclosure)


def _reciprocal(a: Enclosed) -> Enclosed:
    if not _sign(a):
        raise ZeroDivisionError("division by zero")
    if a._rational is not None:
        return _exactly(1 / a._rational)

    def enclosure(bits: int) -> Box:
        box = a._narrow(bits)
        lo, hi = dyadic.ends(box)
        return dyadic.enclose(1 / hi, 1 / lo, -dyadic.size_exponent(box) - bits)

    return Enclosed._select([Univariate(a._minimal().coefficients[::-1])], enclosure)


def divide(a: Enclosed, b: Enclosed) -> Enclosed:
    return _exactly(1) if _sign(b) and not a._compare(b) else multiply(a, _reciprocal(b))


def _integer_power(a: Enclosed, n: int) -> Enclosed:
    if n < 2:
        return a if n == 1 else _integer_power(_reciprocal(a), -n) if n else _exactly(1)
    p = a._minimal()
    limits.check_bits(fmpz(n) * (max(map(abs, p.coefficients)).bit_length() - (p.degree == 1)))
    if p.degree == 1:
        return _exactly(Fraction(-p.coefficients[0], p.coefficients[1]) ** n)

    def enclosure(bits: int) -> Box:
        bits += n.bit_length()
        base, box = a._narrow(bits), (1, 1, 0)
        for digit in f"{n:b}":
            box = _product(box, box, bits)
            if digit == "1":
                box = _product(box, base, bits)
        return box

    return Enclosed._select_from(annihilators.of_powers(p, n), enclosure)


def _radical(a: Enclosed, n: int) -> Enclosed:
    """The positive n-th root of a positive number: a root of ``p(x^n)``, which is square-free as p is irreducible."""
    p = a._minimal()
    limits.check_degree(fmpz(n) * p.degree)

    def enclosure(bits: int) -> Box:
        lo, hi, e = a._narrow(bits)
        unit = e // n - bits
        lo, hi = (int(fmpz(end << (e - n * unit)).root(n)) for end in (lo, hi))
        return lo, hi + 1, unit

    return Enclosed._select([Univariate(inflated(p.coefficients, n))], enclosure)


def power(a: Enclosed, b: Enclosed) -> Enclosed:
    """A rational power. A root of a negative number is refused: libraries differ on which one it is."""
    q = b._find_fraction()
    if q is None:
        raise InputError("an exponent must be rational")
    if q.denominator > 1 and _sign(a) < 0:
        raise InputError("a fractional power of a negative number is not real")
    return _integer_power(_radical(a, q.denominator) if q.denominator > 1 and _sign(a) else a, q.numerator)


@lru_cache(maxsize=4)
def conjugates(coefficients: tuple[int, ...]) -> tuple[Enclosed, ...]:
    """The real roots of a square-free polynomial. A list of its roots is converted one by one, hence the cache."""
    return tuple(Enclosed._roots_of(Univariate(list(coefficients))))


def _leaf(node: Node) -> Enclosed:
    if node.kind == "number":
        return _exactly(Fraction(int(node.value.p), int(node.value.q)))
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

    return Enclosed._select_from(Univariate(coefficients), enclosure)


def _combine(node: Node, args: list[Enclosed]) -> Enclosed:
    if not args:
        return _leaf(node)
    if node.kind == "inverse":
        return _reciprocal(args[0])
    if node.kind == "abs":
        return negative(args[0]) if _sign(args[0]) < 0 else args[0]
    return reduce({"sum": add, "product": multiply, "power": power}[node.kind], args)


def evaluate(tree: Node) -> Enclosed:
    """The value of a tree of `algcurves.interop.constants`."""
    try:
        return fold(tree, lambda node: node.args, _combine, lambda node: True)
    except ZeroDivisionError:
        raise InputError("this number divides by zero") from None

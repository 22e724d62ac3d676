"""The polynomial of a sum, product, power or root of numbers, which `computed.Computed` puts off until it is needed.

Each operation finds a polynomial that the result is a root of, and picks the one root that stays in the interval
which the same operation gives on ever narrower boxes. Degrees multiply.
"""

from __future__ import annotations

from fractions import Fraction

from flint import fmpz

from algcurves.algebra import annihilators
from algcurves.algebra.deflation import inflated
from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.roots import enclosures
from algcurves.roots.algebraic import Algebraic


def _minimal_pair(a: Algebraic, b: Algebraic) -> tuple[Univariate, Univariate]:
    p, q = a.minimal(), b.minimal()
    limits.check_degree(p.degree * q.degree)
    return p, q


def negative(a: Algebraic) -> Algebraic:
    a = a.plain()
    box, q, p = a.box, a.rational, a.polynomial
    if q is not None:
        return Algebraic.exactly(-q)
    assert p is not None
    mirrored = Univariate([-c if i % 2 else c for i, c in enumerate(p.coefficients)])
    return Algebraic.root(mirrored, enclosures.negative(box))


def add(a: Algebraic, b: Algebraic) -> Algebraic:
    if a.rational is not None and b.rational is not None:
        return Algebraic.exactly(a.rational + b.rational)
    if a.rational == 0 or b.rational == 0:
        return b if a.rational == 0 else a
    if not a.compare(b):  # here and below, these cases would otherwise square the degree
        return multiply(Algebraic.exactly(2), a)
    if not a.compare(negative(b)):
        return Algebraic.exactly(0)
    p = annihilators.of_sums(*_minimal_pair(a, b))
    return Algebraic.select_from(p, lambda bits: enclosures.add(a.narrow(bits), b.narrow(bits), bits))


def multiply(a: Algebraic, b: Algebraic) -> Algebraic:
    if a.rational is not None and b.rational is not None:
        return Algebraic.exactly(a.rational * b.rational)
    if not a.sign() or not b.sign():
        return Algebraic.exactly(0)
    if a.rational == 1 or b.rational == 1:
        return b if a.rational == 1 else a
    if not a.compare(b):
        return power(a, 2)
    if not a.compare(reciprocal(b)):
        return Algebraic.exactly(1)
    p = annihilators.of_products(*_minimal_pair(a, b))
    return Algebraic.select_from(p, lambda bits: enclosures.multiply(a.narrow(bits), b.narrow(bits), bits))


def reciprocal(a: Algebraic) -> Algebraic:
    """Of a number that is not zero."""
    if a.rational is not None:
        return Algebraic.exactly(1 / a.rational)
    p = Univariate(a.minimal().coefficients[::-1])
    return Algebraic.select([p], lambda bits: enclosures.reciprocal(a.narrow(bits), bits))


def power(a: Algebraic, n: int) -> Algebraic:
    """For n >= 1."""
    p = a.minimal()
    limits.check_bits(fmpz(n) * (max(map(abs, p.coefficients)).bit_length() - (p.degree == 1)))
    if p.degree == 1:
        return Algebraic.exactly(Fraction(-p.coefficients[0], p.coefficients[1]) ** n)
    return Algebraic.select_from(
        annihilators.of_powers(p, n), lambda bits: enclosures.power(a.narrow(bits + n.bit_length()), n, bits)
    )


def radical(a: Algebraic, n: int) -> Algebraic:
    """The positive nth root of a positive number: a root of ``p(x^n)``, which is square-free as p is irreducible."""
    p = a.minimal()
    limits.check_degree(fmpz(n) * p.degree)
    return Algebraic.select(
        [Univariate(inflated(p.coefficients, n))], lambda bits: enclosures.radical(a.narrow(bits), n, bits)
    )

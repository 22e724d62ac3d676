"""Exact numbers, given as plain data, to SymPy."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

import sympy
from flint import fmpz

Enclosure = Callable[[int], tuple[Fraction, Fraction]]
"""Two fractions around a number, closer than its size by this many bits."""
_SHORT_BITS = 400


def rational(q: Fraction) -> Any:
    return sympy.Rational(q.numerator, q.denominator)


class ComplexRootOf(sympy.CRootOf):  # type: ignore[misc]
    """A real `CRootOf` that answers for its sign and digits from a proved enclosure.

    SymPy would isolate all real roots for these, which can take minutes, and has no public way to be told an
    interval. In all else this is the plain root: the two are equal, and hash, sort, print and pickle alike, which is
    why the class has SymPy's name.
    """

    __slots__ = ("_enclosure",)
    is_real = True
    is_irrational = True

    @classmethod
    def of(cls, coefficients: Sequence[int], index: int, enclosure: Enclosure) -> Any:
        self = sympy.Expr.__new__(cls)  # CRootOf() would factor the polynomial, and the gcd of its coefficients
        self.poly = sympy.PurePoly.from_list(coefficients[::-1], sympy.Symbol("x"), domain=sympy.ZZ)
        self.index, self._enclosure = index, enclosure
        return self

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return sympy.CRootOf  # minimal_polynomial tests for this very class

    def __eq__(self, other: object) -> Any:
        if isinstance(other, sympy.CRootOf):
            return self.index == other.index and self.poly == other.poly
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = sympy.CRootOf.__hash__

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return sympy.CRootOf, self.args

    def doit(self, **hints: Any) -> Any:
        return self

    def _eval_is_extended_positive(self) -> bool:
        return bool(self._enclosure(2)[0] > 0)

    def _eval_is_extended_negative(self) -> bool:
        return bool(self._enclosure(2)[0] < 0)

    def _eval_evalf(self, prec: int, **options: Any) -> Any:
        return sympy.Float(rational(self._enclosure(prec + 8)[0]), precision=prec)


class Integer(sympy.Integer):  # type: ignore[misc]
    """An integer under a square root that SymPy leaves alone, in later arithmetic too."""

    __slots__ = ()

    def _eval_power(self, exponent: Any) -> Any:
        if exponent.is_Rational and exponent.q == 2:
            whole = sympy.Integer(self.p) ** (exponent.p // 2)
            return None if whole == 1 else whole * sympy.sqrt(self)
        return sympy.Integer(self.p) ** exponent


def _square_root(n: int) -> Any:
    """The root of a positive integer that is no square.

    SymPy looks for square factors each time it meets a root. That is slow for a long number, and in version 1.14
    raises for the product of two close ones.
    """
    if n.bit_length() <= _SHORT_BITS:
        with suppress(ValueError):
            return sympy.sqrt(n)
    outside = 1
    for prime in sympy.primerange(1000):
        while n % prime**2 == 0:
            n, outside = n // prime**2, outside * prime
    return outside * sympy.sqrt(Integer(n) if n.bit_length() > 60 else n)


def _scale(coefficients: Sequence[int]) -> int:
    """The integer that `CRootOf` takes out of a root. Large primes may stay inside, which leaves the value right."""
    *lower, lead = coefficients
    if abs(lead) >= abs(lower[0]):
        return 1
    degree, scale = len(lower), 1
    if not any(lower[1:]):
        scale = int(fmpz(abs(lower[0])).root(degree))
        return scale if scale**degree == abs(lower[0]) else 1
    common = fmpz(math.gcd(*lower))
    for factor, _ in common.factor() if common.bit_length() <= 100 else common.factor_smooth(15):
        while all(c % (scale * int(factor)) ** (degree - i) == 0 for i, c in enumerate(lower)):
            scale *= int(factor)
    return scale


def root(coefficients: Sequence[int], index: int, enclosure: Enclosure) -> Any:
    """Real root number `index`, from the left, of an irreducible polynomial with a positive leading coefficient.

    SymPy numbers the real roots first and in that order, so the index is also its own.
    """
    if len(coefficients) == 3:
        c, b, a = coefficients
        return sympy.Rational(-b, 2 * a) + sympy.Rational(2 * index - 1, 2 * a) * _square_root(b * b - 4 * a * c)
    scale, degree = _scale(coefficients), len(coefficients) - 1

    def scaled(bits: int) -> tuple[Fraction, Fraction]:
        lo, hi = enclosure(bits)
        return lo / scale, hi / scale

    return scale * ComplexRootOf.of([c // scale ** (degree - i) for i, c in enumerate(coefficients)], index, scaled)


def point(x: Any, y: Any) -> Any:
    return sympy.Point2D(x, y, evaluate=False)


def symbols_of(names: Sequence[str], symbols: Sequence[Any]) -> list[Any]:
    """The caller's symbols where there are any, and else new ones."""
    return [s if isinstance(s, sympy.Symbol) else sympy.Symbol(name) for name, s in zip(names, symbols)]


def assignments(names: Sequence[str], symbols: Sequence[Any], rows: Sequence[Sequence[Any]]) -> list[dict[Any, Any]]:
    """A dict for each row, keyed by the caller's symbols where there are any."""
    keys = symbols_of(names, symbols)
    return [dict(zip(keys, row)) for row in rows]

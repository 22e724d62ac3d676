"""Exact coordinates in their cheapest form: integers, fractions and square roots, before any `Algebraic` is made."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import gcd, isqrt
from typing import NamedTuple

from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.sequences import Kept
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import nearest_float

Rational = int | Fraction
Coordinate = int | Fraction | Algebraic

_EXACT = 1 << 53
_ROOT_BITS = 96
"""The bits after the point of a square root, which are enough to round nearly every sum with it."""


def quotient(numerator: int, denominator: int) -> Rational:
    return Fraction(numerator, denominator) if numerator % denominator else numerator // denominator


def algebraic(value: Coordinate | Quadratic) -> Algebraic:
    value = value.value() if isinstance(value, Quadratic) else value
    return value if isinstance(value, Algebraic) else Algebraic.exactly(value)


def simplest_form(value: Coordinate) -> Coordinate:
    """A number that is known to be rational, as such."""
    return value.rational if isinstance(value, Algebraic) and value.rational is not None else value


def rounded(value: Coordinate | Quadratic) -> float:
    """The nearest float; an infinity past their range."""
    if type(value) is int and -_EXACT < value < _EXACT:
        return float(value)
    return value.rounded() if isinstance(value, _ROUNDED) else nearest_float(*value.as_integer_ratio())


def compare(a: Coordinate, b: Coordinate) -> int:
    """The sign of ``a - b``."""
    if isinstance(a, Algebraic):
        return a.compare(b) if isinstance(b, Algebraic) else a.compare_rational(Fraction(b))
    return -b.compare_rational(Fraction(a)) if isinstance(b, Algebraic) else 0 if a == b else 1 if a > b else -1


class Quadratic(NamedTuple):
    """The number ``(p + q * sqrt(d)) / w``, where ``d >= 0`` and ``w > 0``."""

    p: int
    q: int
    d: int
    w: int

    def rational(self) -> Rational | None:
        p, q, d, w = self
        root = isqrt(d)
        return quotient(p + q * root, w) if not q or root * root == d else None

    def identity(self) -> object:
        """Equal for two just if they are, since 1 and the roots of square-free integers are independent."""
        if (value := self.rational()) is not None:
            return value
        p, q, d, w = self
        square, first = q * q * d, gcd(p, w)
        second = gcd(square, w * w)
        return p // first, w // first, q > 0, square // second, w * w // second

    def sign(self) -> int:
        p, q, d, _ = self
        balance = p * abs(p) + q * abs(q) * d
        return (balance > 0) - (balance < 0)

    def rounded(self) -> float:
        """The nearest float. An irrational number is no tie, so the ends of a narrow enough interval round alike."""
        p, q, d, w = self
        if not q:
            return nearest_float(p, w)
        bits = _ROOT_BITS
        while True:
            root = isqrt(square := d << 2 * bits)
            value = nearest_float(top := (p << bits) + q * root, w << bits)
            if root * root == square or (value == nearest_float(top + q, w << bits) and top * (top + q) > 0):
                return value
            bits *= 4

    def value(self) -> Coordinate:
        if (value := self.rational()) is not None:
            return value
        p, q, d, w = self
        # The conjugate is over 2 / w away, and the ends of the box are rational, so no roots.
        bits = w.bit_length() + _ROOT_BITS
        root = isqrt(q * q * d << 2 * bits)
        low = ((p << bits) + (root if q > 0 else -root - 1)) // w
        coefficients = [p * p - q * q * d, -2 * p * w, w * w]
        content = gcd(*coefficients)
        return Algebraic.root(Univariate([c // content for c in coefficients]), (low, low + 1, -bits))


_ROUNDED = Algebraic, Quadratic


class Numbers(Kept[Algebraic]):
    """Numbers that are made on demand from ``form(k)``. ``origin(k)`` is the `closed_point` that gives one, if any."""

    __slots__ = ("form", "origin")

    def __init__(
        self,
        length: int,
        form: Callable[[int], Coordinate | Quadratic],
        origin: Callable[[int], list[int] | None] = lambda k: None,
    ) -> None:
        super().__init__(length, lambda k: algebraic(form(k)))
        self.form, self.origin = form, origin

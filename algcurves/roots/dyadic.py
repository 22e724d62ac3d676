"""Closed intervals with dyadic ends: ``(lo, hi, e)`` stands for ``[lo * 2^e, hi * 2^e]``."""

from __future__ import annotations

import math
import numbers
from fractions import Fraction
from typing import NamedTuple, TypeVar, cast

from flint import fmpz

Box = tuple[int, int, int]
ZERO: Box = (0, 0, 0)
_Integer = TypeVar("_Integer", int, fmpz)

LONG = 4000
"""Past this many bits FLINT is worth the conversion: Python's own division and gcd take quadratic time."""


@numbers.Rational.register
class _Reduced(NamedTuple):
    """A quotient in lowest terms, which `Fraction` takes as it is."""

    numerator: int
    denominator: int


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """The quotient of two coprime integers, of which the second is positive, without the cost of a gcd."""
    return Fraction(cast(numbers.Rational, _Reduced(numerator, denominator)))


def shifted(n: _Integer, exponent: int) -> _Integer:
    """The floor of ``n * 2^exponent``."""
    return n << exponent if exponent >= 0 else n >> -exponent


def times(a: int, b: int) -> int:
    return int(fmpz(a) * b) if a.bit_length() > LONG and b.bit_length() > LONG else a * b


def floor_quotient(a: int, b: int) -> int:
    return int(fmpz(a) // b) if b.bit_length() > LONG else a // b


def fraction(mantissa: int, exponent: int) -> Fraction:
    if exponent >= 0:
        return Fraction(mantissa << exponent)
    if exponent > -LONG or not mantissa:
        return Fraction(mantissa, 1 << -exponent)
    zeros = min((mantissa & -mantissa).bit_length() - 1, -exponent)
    return in_lowest_terms(mantissa >> zeros, 1 << -exponent - zeros)


def ends(box: Box) -> tuple[Fraction, Fraction]:
    lo, hi, e = box
    return fraction(lo, e), fraction(hi, e)


def enclose(lo: Fraction, hi: Fraction, exponent: int) -> Box:
    """The least box around ``[lo, hi]`` whose ends are multiples of ``2^exponent``."""
    up, down = max(-exponent, 0), max(exponent, 0)
    return (
        floor_quotient(lo.numerator << up, lo.denominator) >> down,
        -(floor_quotient(-hi.numerator << up, hi.denominator) >> down),
        exponent,
    )


def around(q: Fraction, bits: int = 128) -> Box:
    """A box that holds q to `bits` relative bits; the point itself if it is dyadic."""
    n, d = q.as_integer_ratio()
    if d & (d - 1) == 0:
        return n, n, 1 - d.bit_length()
    return enclose(q, q, n.bit_length() - d.bit_length() - bits - 2)


def size_exponent(box: Box) -> int:
    """The least k for which every point of the box is below ``2^k`` in absolute value."""
    lo, hi, e = box
    return max(-lo, hi).bit_length() + e


def is_narrow(box: Box, exponent: int) -> bool:
    """Whether the width is at most ``2^exponent``."""
    lo, hi, e = box
    return lo == hi or (hi - lo - 1).bit_length() + e <= exponent


def aligned(a: Box, b: Box) -> tuple[int, int, int, int, int]:
    """The ends of both boxes over one exponent, and that exponent."""
    shift = a[2] - b[2]
    if shift >= 0:
        return a[0] << shift, a[1] << shift, b[0], b[1], b[2]
    return a[0], a[1], b[0] << -shift, b[1] << -shift, a[2]


def order(a: Box, b: Box) -> int:
    """-1 if a lies wholly below b, 1 if wholly above, and 0 if they meet."""
    a_lo, a_hi, b_lo, b_hi, _ = aligned(a, b)
    return -1 if a_hi < b_lo else 1 if b_hi < a_lo else 0


def contains(outer: Box, inner: Box) -> bool:
    outer_lo, outer_hi, lo, hi, _ = aligned(outer, inner)
    return outer_lo <= lo and hi <= outer_hi


def intersection(a: Box, b: Box) -> Box:
    """Of two boxes that meet."""
    a_lo, a_hi, b_lo, b_hi, e = aligned(a, b)
    return b if a_lo <= b_lo and b_hi <= a_hi else (max(a_lo, b_lo), min(a_hi, b_hi), e)


def reduced(box: Box) -> Box:
    """The same box, not the point zero, with its ends as short as can be."""
    lo, hi, e = box
    zeros = ((lo | hi) & -(lo | hi)).bit_length() - 1
    return lo >> zeros, hi >> zeros, e + zeros


def side_of(box: Box, q: Fraction) -> int:
    """The side of q on which the inside of the box lies; 0 if it holds q."""
    lo, hi, e = box
    n, d = q.numerator, q.denominator
    n, lo, hi = (n << -e, lo, hi) if e < 0 else (n, lo << e, hi << e)
    return 1 if n <= times(lo, d) else -1 if times(hi, d) <= n else 0


def nearest_float(numerator: int, denominator: int) -> float:
    """The correctly rounded quotient; an infinity past the range of floats."""
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def rounded_ends(box: Box) -> tuple[float, float]:
    lo, hi, e = box
    if -1000 < e < 0 and hi.bit_length() < 1000 and lo.bit_length() < 1000:
        return math.ldexp(lo, e), math.ldexp(hi, e)  # one rounding, of the integer; the scaling is exact
    up, unit = max(e, 0), 1 << max(-e, 0)
    return nearest_float(lo << up, unit), nearest_float(hi << up, unit)

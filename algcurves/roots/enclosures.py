"""Interval arithmetic on boxes. Each result holds all the exact ones, and is rounded outward to about `bits` bits."""

from __future__ import annotations

from flint import fmpz

from algcurves.roots import dyadic
from algcurves.roots.dyadic import Box, times


def _rounded(lo: int, hi: int, e: int, bits: int) -> Box:
    cut = max(max(-lo, hi).bit_length() - bits, 0)
    return lo >> cut, -(-hi >> cut), e + cut


def negative(a: Box) -> Box:
    return -a[1], -a[0], a[2]


def add(a: Box, b: Box, bits: int) -> Box:
    lo, hi, other_lo, other_hi, e = dyadic.aligned(a, b)
    return _rounded(lo + other_lo, hi + other_hi, e, bits)


def multiply(a: Box, b: Box, bits: int) -> Box:
    (lo, hi, e), (other_lo, other_hi, other_e) = _rounded(*a, bits), _rounded(*b, bits)
    corner, across, up = times(lo, other_lo), times(hi - lo, other_lo), times(lo, other_hi - other_lo)
    offsets = 0, across, up, across + up + times(hi - lo, other_hi - other_lo)  # the widths are short
    return _rounded(corner + min(offsets), corner + max(offsets), e + other_e, bits)


def reciprocal(a: Box, bits: int) -> Box:
    """The box does not hold zero."""
    lo, hi, e = a
    places = bits + max(-lo, hi).bit_length()
    one = fmpz(1) << places
    return int(one // hi), int(-(-one // lo)), -places - e


def power(a: Box, n: int, bits: int) -> Box:
    """For n >= 1."""
    bits += n.bit_length()
    box = a
    for digit in f"{n:b}"[1:]:
        box = multiply(box, box, bits)
        if digit == "1":
            box = multiply(box, a, bits)
    return box


def radical(a: Box, n: int, bits: int) -> Box:
    """The positive nth root on a box of positive numbers."""
    lo, hi, e = _rounded(*a, bits + a[1].bit_length() - a[0].bit_length() + 2)
    unit = e // n - max(bits - lo.bit_length() // n, 0)
    lo, hi = (int((fmpz(end) << (e - n * unit)).root(n)) for end in (lo, hi))
    return lo, hi + 1, unit

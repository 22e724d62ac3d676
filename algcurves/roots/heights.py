"""How near to zero or to a fraction an expression can come without being equal to it.

These are the bounds of Burnikel, Funke, Mehlhorn, Schirra and Schmitt. A value is a quotient U / L of algebraic
integers, all of whose conjugates are at most ``2^upper`` and ``2^lower`` in size. The conjugates of a non-zero
algebraic integer multiply to a non-zero integer, which gives both facts below.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz

from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic
from algcurves.roots.descartes import root_exponent
from algcurves.roots.dyadic import Box
from algcurves.runtime.settings import checkpoint


class Height(NamedTuple):
    upper: int
    lower: int
    """If the value is a reduced p/q, then L/q is an algebraic integer, so q is at most ``2^lower``."""

    def least_exponent(self, degree: int) -> int:
        """A value that is not zero, in a field of at most this degree, is at least 2 to this power in size."""
        return -self.lower - (degree - 1) * self.upper


def of_fraction(q: Fraction) -> Height:
    return Height(max(abs(q.numerator) - 1, 0).bit_length(), (q.denominator - 1).bit_length())


def of_root(p: Univariate) -> Height:
    """A root times the leading coefficient is an algebraic integer."""
    lower = (abs(p.coefficients[-1]) - 1).bit_length()
    return Height(max(lower + root_exponent(p.coefficients), 0), lower)


def combined(operation: str, operands: Sequence[Height], order: int = 1) -> Height:
    a, b = operands[0], operands[-1]
    match operation:
        case "sum":
            return Height(max(a.upper + b.lower, b.upper + a.lower) + 1, a.lower + b.lower)
        case "product":
            return Height(a.upper + b.upper, a.lower + b.lower)
        case "reciprocal":
            return Height(a.lower, a.upper)
        case "power":
            return Height(order * a.upper, order * a.lower)
        case "radical":  # the root of U * L^(n - 1), over L
            return Height(-(-(a.upper + (order - 1) * a.lower) // order), a.lower)
    return a


def simplest(box: Box, most_bits: int) -> Fraction | None:
    """The fraction of least denominator in the box, by continued fractions; None if that is above ``2^most_bits``."""
    lo, hi, e = box
    a, c, b = fmpz(lo) << max(e, 0), fmpz(hi) << max(e, 0), fmpz(1) << max(-e, 0)
    d, p, q, last_p, last_q = b, fmpz(1), fmpz(0), fmpz(0), fmpz(1)
    while q.bit_length() <= most_bits + 1:
        checkpoint()
        whole, rest = divmod(a, b)
        if not rest or (whole + 1) * d <= c:
            whole += rest > 0
            numerator, denominator = int(whole * p + last_p), int(whole * q + last_q)
            return dyadic.in_lowest_terms(numerator, denominator) if denominator <= 1 << most_bits else None
        a, b, c, d = d, c - whole * d, b, rest
        p, q, last_p, last_q = whole * p + last_p, whole * q + last_q, p, q
    return None

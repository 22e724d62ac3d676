"""Exact changes of variable and bounds that Descartes' rule of signs and Rouché's theorem start from."""

from __future__ import annotations

from flint import fmpz_poly

from algcurves.algebra.univariate import Univariate
from algcurves.roots.dyadic import Box


def on_unit_interval(p: Univariate, box: Box) -> fmpz_poly:
    """``p(lo + (hi - lo) t)``, times ``2^(-e * degree)`` if the exponent e of the box is negative."""
    lo, hi, e = box
    up, down = max(e, 0), max(-e, 0)
    scaled = fmpz_poly([c << down * (p.degree - i) for i, c in enumerate(p.coefficients)])
    return scaled(fmpz_poly([lo << up, (hi - lo) << up]))


def root_exponent(coefficients: list[int]) -> int:
    """A k for which every complex root is below ``2^k`` in absolute value, by Fujiwara's bound."""
    n, lead = len(coefficients) - 1, coefficients[-1].bit_length()
    return max(((c.bit_length() - lead) // (n - i) + 3 for i, c in enumerate(coefficients[:-1]) if c), default=0)

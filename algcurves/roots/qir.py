"""Abbott's quadratic interval refinement, in exact arithmetic."""

from __future__ import annotations

from flint import fmpq, fmpz_poly

from algcurves.roots.dyadic import Box, is_narrow
from algcurves.runtime.settings import checkpoint


def value_at(p: fmpz_poly, mantissa: int, exponent: int) -> fmpq:
    return p(fmpq(mantissa << max(exponent, 0), 1 << max(-exponent, 0)))


def refine(p: fmpz_poly, box: Box, exponent: int) -> Box:
    """A part of the box, at most ``2^exponent`` wide, on which p still changes sign; or a root, as a point.

    The secant picks one of ``2^k`` parts. If p changes sign on it, k doubles; if not, k halves, down to bisection.
    """
    lo, hi, e = box
    low, high = value_at(p, lo, e), value_at(p, hi, e)
    k = 2
    while not is_narrow((lo, hi, e), exponent):
        checkpoint()
        k = max(min(k, (hi - lo).bit_length() + e - exponent), 1)
        finer = max(k + 1 - (hi - lo).bit_length(), 0)
        lo, hi, e = lo << finer, hi << finer, e - finer
        step = (hi - lo) >> k
        guess = lo + int((low / (low - high) * (hi - lo)).floor()) if k > 1 else (lo + hi) // 2
        guess = min(max(guess, lo + 1), hi - 1)
        for _ in range(2):
            value = value_at(p, guess, e)
            if value == 0:
                return guess, guess, e
            if (value > 0) == (low > 0):
                lo, low, guess = guess, value, guess + step
            else:
                hi, high, guess = guess, value, guess - step
            if not lo < guess < hi:
                break
        k = 2 * k if hi - lo <= step else k // 2
    return lo, hi, e

"""Numbers of any size: integers with an exponent, and upper bounds held as logarithms to base 2."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from algcurves.algebra.bivariate import Bivariate
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.balls import Ball
from algcurves.roots.dyadic import Box, shifted
from algcurves.roots.floating import precisions


def rescaled(ball: Ball, exponent: int) -> Ball:
    """A ball around all of this one times ``2^exponent``."""
    return shifted(ball[0], exponent), shifted(ball[1], exponent) + 2 * (exponent < 0)


def difference(a: Algebraic, b: Algebraic, bits: int) -> Box:
    """A box around ``b - a``, narrower than its size by this many bits. The numbers must differ."""
    first, second = a.box, b.box
    size, ladder = max(dyadic.size_exponent(first), dyadic.size_exponent(second)), precisions(bits + 2)
    while True:
        a_lo, a_hi, b_lo, b_hi, e = dyadic.aligned(first, second)
        lo, hi = b_lo - a_hi, b_hi - a_lo
        if (hi - lo) << bits < max(lo, -hi):
            return lo, hi, e
        exponent = max(lo, -hi).bit_length() + e - bits - 4 if lo > 0 or hi < 0 else size - next(ladder)
        first, second = a.shrink(exponent), b.shrink(exponent)


def log_size(box: Box) -> float:
    """The logarithm of the largest absolute value in a box."""
    lo, hi, e = box
    return math.log2(max(-lo, hi)) + e if lo or hi else -math.inf


def log_sum(logs: Iterable[float]) -> float:
    """The logarithm of a sum, from those of its terms."""
    terms = list(logs)
    if len(terms) == 1:
        return terms[0]
    top = max(terms, default=-math.inf)
    return top if top == -math.inf else top + math.log2(sum([2.0 ** (term - top) for term in terms]))


def log_majorant(coefficients: Sequence[int], x: float) -> float:
    """A bound of a polynomial on the complex disc of radius ``2^x``."""
    return log_sum([math.log2(abs(c)) + i * x for i, c in enumerate(coefficients) if c])


def log_majorant_at(f: Bivariate, x: float, y: float) -> float:
    return log_sum([log_majorant(row, x) + j * y for j, row in enumerate(f.rows) if row])


def fixed(number: Algebraic, bits: int) -> int:
    """The number times ``2^bits``, too small by less than 2."""
    lo, _, e = number.shrink(-bits)
    return shifted(lo, e + bits)

"""Sets of numbers on the real line: the roots of a polynomial, and rational points between and beyond them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cmp_to_key
from itertools import count, pairwise

from algcurves.algebra.gcds import square_free_factors
from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.runtime.settings import checkpoint

Root = tuple[Algebraic, int]
"""A root and its multiplicity."""
Range = tuple[Algebraic | None, Algebraic | None]
"""A closed interval; None leaves a side open."""
EVERYWHERE: Range = (None, None)

distinct_key = cmp_to_key(Algebraic.compare_distinct)
"""Sorts numbers that are known to differ, with no test for equality."""


def in_range(x: Algebraic, bounds: Range) -> bool:
    lo, hi = bounds
    return (lo is None or lo.compare(x) <= 0) and (hi is None or x.compare(hi) <= 0)


def roots_of_factors(factors: Iterable[tuple[Univariate, int]], bounds: Range = EVERYWHERE) -> list[Root]:
    """The real roots in a range, in order, of coprime square-free factors with their multiplicities."""
    lo, hi = bounds
    within = None
    if lo is not None and hi is not None:
        start, _, _, stop, e = dyadic.aligned(lo.box, hi.box)
        within = (start, stop, e)
    groups = [[(x, power) for x in Algebraic.roots_of(p, within)] for p, power in factors]
    if lo is not None or hi is not None:
        groups = [[root for root in group if in_range(root[0], bounds)] for group in groups]
    if len(groups) == 1:
        return groups[0]
    return sorted((root for group in groups for root in group), key=lambda root: distinct_key(root[0]))


def roots_of(p: Univariate, bounds: Range = EVERYWHERE) -> list[Root]:
    """The real roots of a non-zero polynomial in a range, in order."""
    return roots_of_factors(square_free_factors(p), bounds) if p.degree > 0 else []


def place_among(y: Algebraic, roots: Sequence[Root]) -> int:
    """The place of y among roots that are known to include it: the only one whose box keeps meeting its own."""
    places = list(range(len(roots)))
    ladder = precisions()
    while len(places := [k for k in places if not dyadic.order(y.box, roots[k][0].box)]) > 1:
        bits = next(ladder) // 2
        for number in (y, *(roots[k][0] for k in places)):
            number.narrow(bits)
    return places[0]


def _middle(a: float, b: float) -> Fraction | None:
    """A short dyadic in the middle half between two floats, if rounding cannot have put it outside their numbers."""
    width = b - a
    if not (1e-290 < width < 1e290 and width > 2**-40 * max(abs(a), abs(b))):
        return None
    exponent = math.frexp(width)[1] - 2
    return dyadic.fraction(round(math.ldexp(a + width / 2, -exponent)), exponent)


def between(a: Algebraic | None, b: Algebraic | None) -> Fraction:
    """A short dyadic strictly between a < b, where None is infinitely far.

    It depends on the two numbers alone, not on their boxes, so it is the same on every run and back end.
    """
    if a is None or b is None:
        end, side = (a, 1) if b is None else (b, -1)
        if end is None:
            return Fraction(0)
        near = end.rounded()
        q = _middle(*sorted((near, near + side * max(2.0, abs(near) / 2))))
        return Fraction(side * 2 * (abs(end.floor(Fraction(1))[0]) + 1)) if q is None else q
    q = _middle(a.rounded(), b.rounded())
    for step in count():
        if q is not None:
            break
        checkpoint()
        scale = Fraction(1 << 16 * (2**step - 1))
        lo, hi = a.floor(scale)[0] + 1, b.floor(scale)[0]
        if hi - lo >= 4:
            coarse = (hi - lo).bit_length() - 2
            q = ((lo + hi) >> (coarse + 1) << coarse) / scale
    assert q is not None
    return q


def separators(numbers: list[Algebraic]) -> list[Fraction]:
    """A rational in each of the gaps that increasing numbers leave, the two outer ones included."""
    return [between(a, b) for a, b in pairwise([None, *numbers, None])]

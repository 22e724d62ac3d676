"""Exact real root isolation by Descartes' rule of signs: the complete method behind the floating-point filter."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from flint import fmpq, fmpz_poly

from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic
from algcurves.roots.dyadic import Box
from algcurves.runtime.settings import checkpoint

_SHIFT = fmpz_poly([1, 1])


def on_unit_interval(p: Univariate, box: Box) -> fmpz_poly:
    """``p(lo + (hi - lo) t)``, times ``2^(-e * degree)`` if the exponent e of the box is negative."""
    lo, hi, e = box
    up, down = max(e, 0), max(-e, 0)
    scaled = fmpz_poly([c << down * (p.degree - i) for i, c in enumerate(p.coefficients)])
    return scaled(fmpz_poly([lo << up, (hi - lo) << up]))


def variations(p: Univariate, box: Box) -> int:
    """A number that exceeds the count of roots inside the box by an even number, perhaps zero."""
    checkpoint()
    transformed = fmpz_poly(on_unit_interval(p, box).coeffs()[::-1])(_SHIFT)
    return sum(a != b for a, b in pairwise(c > 0 for c in transformed.coeffs() if c))


def root_exponent(coefficients: list[int]) -> int:
    """A k for which every complex root is below ``2^k`` in absolute value, by Fujiwara's bound."""
    n, lead = len(coefficients) - 1, coefficients[-1].bit_length()
    return max(((c.bit_length() - lead) // (n - i) + 3 for i, c in enumerate(coefficients[:-1]) if c), default=0)


def _halves(p: Univariate, box: Box) -> tuple[Box, Box]:
    """Two boxes that meet at a point that is no root. A box of many binades is halved by exponent."""
    lo, hi, e = box
    small, large = sorted((lo.bit_length(), hi.bit_length()))
    if large - small > 2:
        middle = (1 if lo > 0 else -1) << (small + large) // 2
    else:
        lo, middle, hi, e = 2 * lo, lo + hi, 2 * hi, e - 1
    while not p.sign_at(dyadic.fraction(middle, e)):
        lo, middle, hi, e = 8 * lo, 8 * middle + 1, 8 * hi, e - 3
    return (lo, middle, e), (middle, hi, e)


def _newton_step(p: Univariate, box: Box, count: int, jump: int) -> Box | None:
    """A box ``2^jump`` times narrower that holds all roots of this one, if Newton's steps from the ends find it.

    Variations are subadditive, so a part with all of them leaves no root to the rest.
    """
    slope = p.flint.derivative()
    points = [fmpq(q.numerator, q.denominator) for q in dyadic.ends(box)]
    first, second = p.flint(points[0]) * slope(points[1]), p.flint(points[1]) * slope(points[0])
    if first == second:
        return None
    lo, hi, e = box
    steps = 4 << jump
    offset = min(max(int((first / (first - second) * steps).floor()) - 2, 0), steps - 4)
    start = lo * steps + offset * (hi - lo)
    inner = (start, start + 4 * (hi - lo), e - jump - 2)
    return inner if all(map(p.sign_at, dyadic.ends(inner))) and variations(p, inner) == count else None


def isolate(p: Univariate, within: Box | None = None) -> Iterator[Box]:
    """Boxes around the real roots in order, each with one root and none at its ends.

    p is square-free and has a constant term. Roots outside `within` may be left out.
    """
    most, least = root_exponent(p.coefficients), -root_exponent(p.coefficients[::-1])
    span = 1 << (most - least)
    stack = [((1, span, least), 0, 0), ((-span, -1, least), 0, 0)]
    while stack:
        box, inherited, jump = stack.pop()
        if within is not None and dyadic.order(box, within):
            continue
        count = variations(p, box)
        if count == 1:
            yield box
        elif count > 1:
            jump = jump + 1 if count == inherited else 0  # a count that stays the same marks a cluster
            while jump > 2 and (inner := _newton_step(p, box, count, jump)) is not None:
                box, jump = inner, 2 * jump
            stack += [(half, count, jump // 4 if jump > 2 else jump) for half in reversed(_halves(p, box))]


def linear_root(p: Univariate) -> Fraction:
    return Fraction(-p.coefficients[0], p.coefficients[1])

"""Which arcs end in which point above an event."""

from __future__ import annotations

from fractions import Fraction

from algcurves.algebra.bivariate import Bivariate
from algcurves.roots import dyadic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.roots.line import Root, separators

Counts = list[int]
"""How many arcs on one side go to minus infinity, to each point from the bottom up, and to plus infinity."""


def connect_generic(roots: list[Root], arcs: int) -> Counts:
    """With no asymptote and at most one multiple root, which takes all arcs but one for each simple root."""
    return [0, *(1 if power == 1 else arcs - len(roots) + 1 for _, power in roots), 0]


def connect(f: Bivariate, x: Algebraic, roots: list[Root], left: Fraction, right: Fraction) -> tuple[Counts, Counts]:
    """The counts on both sides of any event, which is the only one in ``[left, right]``.

    Draw a level line below, between and above the points, and shrink a strip around x until the curve crosses none
    of them there. Each arc then stays between two of them, so the side of the strip shows where it ends.
    """
    levels = separators([y for y, _ in roots])
    boxes = [dyadic.around(level) for level in levels]
    size = dyadic.size_exponent(x.narrow(4))
    for bits in precisions():
        for gain in (bits // 16, 3 * bits // 32) if bits > 128 else (4, 8, 12):
            lo, _, e = x.shrink(size - gain)
            shift = size - gain - e
            center = lo >> shift if shift >= 0 else lo << -shift
            strip = (center - 1, center + 3, size - gain)
            start, stop = dyadic.ends(strip)
            if left <= start and stop <= right and all(fibers.signs(f, strip, boxes, bits)):
                return _counts(f, start, levels), _counts(f, stop, levels)
    raise AssertionError("the ladder of precisions has no end")


def _counts(f: Bivariate, x: Fraction, levels: list[Fraction]) -> Counts:
    counts, cell = [0] * (len(levels) + 1), 0
    marks = [Algebraic.exactly(level) for level in levels]
    for y in fibers.simple_fiber(f, Algebraic.exactly(x)):
        while cell < len(marks) and y.compare_distinct(marks[cell]) > 0:
            cell += 1
        counts[cell] += 1
    return counts

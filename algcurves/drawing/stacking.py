"""Keeping traced arcs in their true order from the bottom up, however close they come.

Chords of neighbouring arcs can cross, as at a tangency, or pass on the wrong side of a small oval. Two polylines with
points above the same x cannot: their heights there are in order, and rounding never reverses an order. So wherever a
point of one is not clearly on its side of the other, the other gets a point above the same x. No new x arises that
way, so this ends.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import itemgetter
from weakref import WeakKeyDictionary

from algcurves.arrangement.locator import Locator
from algcurves.arrangement.subdivision import NONE, advance
from algcurves.drawing.window import Polyline, Spot
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

_ROUNDING = 2.0**-48
"""Above the relative error of a height interpolated in floats."""
_levels: WeakKeyDictionary[Locator, dict[int, int]] = WeakKeyDictionary()


def levels(locator: Locator) -> dict[int, int]:
    """A number for each arc, larger for the upper of any two that pass above the same x.

    Each arc that the sweep begins is listed right after the one below it, and so before all that are above it.
    """
    if locator not in _levels:
        s, arcs = locator.subdivision, list(locator.subdivision.first_arcs)
        after = dict(pairwise([NONE, *arcs, NONE]))
        for splices in track(s.splices):
            for splice in splices:
                position, _, begun = splice
                below = arcs[position - 1] if position else NONE
                after.update(pairwise([below, *begun, after[below]]))
                advance(arcs, (splice,))
        found: dict[int, int] = {}
        edge = NONE
        while (edge := after[edge]) != NONE:
            found[edge] = len(found)
        _levels[locator] = found
    return _levels[locator]


class Strand:
    """A visible part of an arc, from left to right: the places of its points, and the exact x of each."""

    __slots__ = ("edge", "us", "vs", "xs")

    def __init__(self, edge: int, x: Algebraic, spot: Spot) -> None:
        self.edge, self.xs, self.us, self.vs = edge, [x], [spot[0]], [spot[1]]

    def insert(self, index: int, x: Algebraic, spot: Spot) -> None:
        self.xs.insert(index, x)
        self.us.insert(index, spot[0])
        self.vs.insert(index, spot[1])

    def append(self, x: Algebraic, spot: Spot) -> None:
        self.insert(len(self.xs), x, spot)

    @property
    def end(self) -> Spot:
        return self.us[-1], self.vs[-1]

    def line(self) -> Polyline:
        """Without repeated places, so it may be a single one."""
        return [spot for spot, _ in groupby(zip(self.us, self.vs))]


Sampler = Callable[[int, Algebraic], Spot]
"""The place of an edge above an x."""


def neighbours(strands: Sequence[Strand], level: dict[int, int]) -> Iterator[tuple[Strand, Strand, float, float]]:
    """Each strand with one right above it, and from where to where that is so."""
    wide = [k for k, strand in enumerate(strands) if strand.us[0] < strand.us[-1]]
    events = sorted([(strands[k].us[0], True, k) for k in wide] + [(strands[k].us[-1], False, k) for k in wide])
    stack: list[tuple[int, int]] = []
    since: dict[tuple[int, int], float] = {}
    for u, group in groupby(track(events), itemgetter(0)):
        for _, begins, k in group:
            item = level[strands[k].edge], k
            at = bisect_left(stack, item)
            outer = [n for _, n in stack[max(at - 1, 0) : at]], [n for _, n in stack[at + (not begins) :][:1]]
            without, within = list(pairwise([*outer[0], *outer[1]])), list(pairwise([*outer[0], k, *outer[1]]))
            for pair in without if begins else within:
                if (start := since.pop(pair)) < u:
                    yield strands[pair[0]], strands[pair[1]], start, u
            since.update(dict.fromkeys(within if begins else without, u))
            stack[at : at + (not begins)] = [item] * begins


def _is_clear(strand: Strand, after: int, u: float, v: float, side: int) -> bool:
    """True proves that a place is strictly above (`side` 1) or below (-1) the chord that ends at an index."""
    u0, u1, v0, v1 = strand.us[after - 1], strand.us[after], strand.vs[after - 1], strand.vs[after]
    return side * (v - v0 - (u - u0) / (u1 - u0) * (v1 - v0)) > _ROUNDING * max(abs(v0), abs(v1)) + 1e-300


def _lacking(low: Strand, high: Strand, u: float) -> tuple[Strand, int, Algebraic] | None:
    """Which strand needs a point at this place, at which index and above which x, for the two to be in order there.

    Several x can share a place, so the first points there must be in order for the chords that arrive, and the last
    ones for those that leave.
    """
    i, j = bisect_left(low.us, u), bisect_left(high.us, u)
    next_i, next_j = bisect_right(low.us, u, i), bisect_right(high.us, u, j)
    if j == next_j:
        unclear = [k for k in range(i, next_i) if not _is_clear(high, j, u, low.vs[k], -1)]
        return (high, j, low.xs[unclear[0]]) if unclear else None
    if i == next_i:
        unclear = [k for k in range(j, next_j) if not _is_clear(low, i, u, high.vs[k], 1)]
        return (low, i, high.xs[unclear[0]]) if unclear else None
    if i and j and low.vs[i] > high.vs[j]:
        return (high, j, low.xs[i]) if low.xs[i] < high.xs[j] else (low, i, high.xs[j])
    if next_i < len(low.us) and next_j < len(high.us) and low.vs[next_i - 1] > high.vs[next_j - 1]:
        ours, theirs = low.xs[next_i - 1], high.xs[next_j - 1]
        return (high, next_j, ours) if theirs < ours else (low, next_i, theirs)
    return None


def put_in_order(pairs: Sequence[tuple[Strand, Strand, float, float]], sample: Sampler) -> None:
    """Add points until the lower of two `neighbours` is nowhere above the other, and touches it only in its points."""
    pairs = [pair for pair in pairs if max(pair[0].vs) >= min(pair[1].vs)]
    waiting = pairs
    while waiting:
        changed: set[Strand] = set()
        for low, high, start, stop in track(waiting):
            places = {u for s in (low, high) for u in s.us[bisect_left(s.us, start) : bisect_right(s.us, stop)]}
            for u in sorted(places):
                while found := _lacking(low, high, u):
                    strand, index, x = found
                    strand.insert(index, x, sample(strand.edge, x))
                    changed.add(strand)
        waiting = [pair for pair in pairs if pair[0] in changed or pair[1] in changed]

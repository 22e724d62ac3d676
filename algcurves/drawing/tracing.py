"""Edges as polylines in a window: the one tracer behind pictures, GeoJSON, `polylines` and `to_shapely`.

An arc is cut exactly where it turns and where it meets the frame. Each piece is then monotone, and wholly inside the
window or wholly outside. So it stays in the box of any two of its points, which bounds its distance from their chord
and ends the bisection after a fixed number of levels, however steep the arc is. For a proved tolerance it is also cut
at its inflections: the distance from a chord is then a concave function, which one value bounds.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from algcurves.arrangement.locator import Locator
from algcurves.arrangement.subdivision import NONE
from algcurves.drawing.arcs import Arcs, Cuts, rank, ranks_of
from algcurves.drawing.stacking import Strand, levels, neighbours, put_in_order
from algcurves.drawing.window import Polyline, Spot, Window
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint

Stop = tuple[Algebraic, Spot]
"""The exact x of a point of an arc, and its place."""


class Fineness(NamedTuple):
    """How closely to trace. Lengths are shares of the window's sides."""

    tolerance: float
    """How far a piece may stray from its chord."""
    step: float | None = None
    """With None the tolerance is proved. Otherwise one sample vouches for any chord up to this length."""
    absolute: bool = False
    """Whether lengths are differences of places instead."""


FINE = Fineness(2.0**-13, 2.0**-7)
COARSE = Fineness(2.0**-11, 2.0**-6)
ROUGH = Fineness(2.0**-9, 2.0**-5)
PROVED = Fineness(2.0**-14)
"""With rounding, within 1/10,000 of any window that floats resolve."""
SKELETAL = Fineness(2.0, 2.0)
"""Only the points where arcs end, turn or leave the window."""


def middle(a: float, b: float) -> float:
    """A short number in the middle half, so that the arcs of a curve ask for the same fibers."""
    exponent = math.frexp(b - a)[1] - 2
    return math.ldexp(round(math.ldexp((a + b) / 2, -exponent)), exponent)


class Tracer:
    """Traces the edges of one subdivision in one window."""

    def __init__(self, locator: Locator, window: Window, fineness: Fineness) -> None:
        self._locator, self._s, self._window, self._fineness = locator, locator.subdivision, window, fineness
        self._sides = Algebraic.exactly(window.x.lo), Algebraic.exactly(window.x.hi)
        self._left, self._right = (rank(locator, x) for x in self._sides)
        self._units = [1.0 if fineness.absolute else side.last - side.first for side in window]
        self._spots: dict[int, Spot] = {}
        self._xs: dict[float, Algebraic] = {}
        self._arcs: dict[int, Arcs] = {}

    def spot(self, end: int) -> Spot:
        """The place of a vertex, or of an end that goes down or up."""
        if end not in self._spots:
            s, (x, y) = self._s, self._window
            v = y.place(s.vertices[end].y) if end >= 0 else math.inf if s.ends[~end].direction == "up" else -math.inf
            self._spots[end] = x.place(s.columns[s.column_of(end)]), v
        return self._spots[end]

    def trace(self, groups: Sequence[Arcs], edges: Sequence[int]) -> dict[int, list[Polyline]]:
        """The visible parts of each edge, from its source to its target. `groups` holds those not vertical.

        No two lines cross, and they touch only where the curves do, or where rounding makes one place of two.
        """
        traced = {edge: self._wall(edge) for edge in edges if self._s.edges[edge].gap == NONE}
        strands: list[Strand] = []
        for arcs in track(groups):
            if visible := [edge for edge in arcs.edges if self._passes(edge)]:
                self._arcs.update(dict.fromkeys(visible, arcs))
                cuts = self._cuts(arcs)
                strands += (strand for edge in track(visible) for strand in self._strands(edge, cuts))
            arcs.forget()
        if len(strands) > 1 and self._fineness != SKELETAL:
            pairs = list(neighbours(strands, levels(self._locator)))
            for low, high, _, _ in pairs:
                self._open_lens(low, high)
            put_in_order(pairs, self._sample)
        for strand in strands:
            traced.setdefault(strand.edge, []).append(strand.line())
        return {edge: traced[edge] for edge in edges if traced.get(edge)}

    def _passes(self, edge: int) -> bool:
        start, stop = ranks_of(self._locator, edge)
        return start < self._right and stop > self._left

    def _sample(self, edge: int, x: Algebraic) -> Spot:
        return self._window.spot(x, self._arcs[edge].height(edge, x))

    def _x_at(self, u: float) -> Algebraic:
        if u not in self._xs:
            self._xs[u] = Algebraic.exactly(self._window.x.at(u))
        return self._xs[u]

    def _wall(self, edge: int) -> list[Polyline]:
        e, (x, y) = self._s.edges[edge], self._window
        (u, low), (_, high) = self.spot(e.source), self.spot(e.target)
        if not (x.first <= u <= x.last and low < y.last and high > y.first):
            return []
        return [list(dict.fromkeys([(u, max(low, y.first)), (u, min(high, y.last))]))]

    def _cuts(self, arcs: Arcs) -> Cuts:
        xs = [x for y in (self._window.y.lo, self._window.y.hi) for x in arcs.crossings(y, self._sides)]
        xs += arcs.turns(self._sides)
        return Cuts(self._locator, xs + arcs.inflections(self._sides) if self._fineness.step is None else xs)

    def _stops(self, edge: int, cuts: Cuts) -> Iterator[Stop]:
        s, arcs, (start, stop) = self._s, self._arcs[edge], ranks_of(self._locator, edge)
        e, (left, right), side = s.edges[edge], self._sides, self._window.y
        yield (s.columns[start // 2], self.spot(e.source)) if start >= self._left else (left, self._sample(edge, left))
        for x in cuts.under(edge):
            spot = self._window.spot(x, y := arcs.height(edge, x))
            at_frame, proving = spot[1] in (side.first, side.last), self._fineness.step is None
            if at_frame or arcs.may_turn(x, y) or (proving and arcs.may_inflect(x, y)):
                yield x, spot
        yield (s.columns[stop // 2], self.spot(e.target)) if stop <= self._right else (right, self._sample(edge, right))

    def _strands(self, edge: int, cuts: Cuts) -> list[Strand]:
        strands: list[Strand] = []
        window, joined = self._window, False
        for (x, a), stop in pairwise(self._stops(edge, cuts)):
            if not (window.shows(a) and window.shows(stop[1])):
                joined = False
            elif joined or a != stop[1] or not window.on_frame(a):
                if not joined:
                    strands.append(Strand(edge, x, a))
                self._bisect(strands[-1], stop)
                joined = True
        return strands

    def _bisect(self, strand: Strand, stop: Stop) -> None:
        """Extend the strand along a monotone piece."""
        (u0, v0), (u1, v1), (tolerance, step, _), (wide, tall) = strand.end, stop[1], self._fineness, self._units
        width, rise, degree = (u1 - u0) / wide, (v1 - v0) / tall, self._arcs[strand.edge].degree
        length = math.hypot(width, rise)
        if degree > 1 and length and width * abs(rise / length) > tolerance and u0 < (u := middle(u0, u1)) < u1:
            checkpoint()
            spot = self._sample(strand.edge, x := self._x_at(u))
            share = (u - u0) / (u1 - u0)
            stray = abs(share * rise - (spot[1] - v0) / tall) * (width / length)
            if step is None:  # a concave function with zeros at 0 and 1 is at most this
                stray /= min(share, 1 - share)
            if stray > tolerance or (step and degree > 2 and length > step):  # a conic cannot hide a bend
                self._bisect(strand, (x, spot))
                self._bisect(strand, stop)
                return
        strand.append(*stop)

    def _open_lens(self, low: Strand, high: Strand) -> None:
        """Two arcs with the same ends and a single chord each would leave the face between them no area."""
        if len(low.us) == 2 and (low.us, low.vs) == (high.us, high.vs):
            u0, u1 = low.us
            if u0 < (u := middle(u0, u1)) < u1:
                for strand in (low, high):
                    strand.insert(1, x := self._x_at(u), self._sample(strand.edge, x))

"""Edges as polylines in the unit square.

An arc is cut exactly where it turns and where it meets the frame. Each piece is then monotone, and wholly inside the
window or wholly outside. So it stays in the box of any two of its points, which bounds its distance from their chord
and ends the bisection after a fixed number of levels, however steep the arc is.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from algcurves.arrangement.locator import Locator
from algcurves.arrangement.subdivision import NONE
from algcurves.drawing.arcs import Arcs, Cuts, rank, ranks_of
from algcurves.drawing.window import Spot, Window
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint

Polyline = list[Spot]


class Fineness(NamedTuple):
    """Both are shares of the window."""

    tolerance: float
    """How far from its chord a piece may be seen to stray."""
    step: float
    """The longest chord that one such look vouches for, on a curve of degree three or more."""


FINE = Fineness(2.0**-13, 2.0**-7)
COARSE = Fineness(2.0**-11, 2.0**-6)
ROUGH = Fineness(2.0**-9, 2.0**-5)


def _middle(a: float, b: float) -> float:
    """A short number in the middle half, so that the arcs of a curve ask for the same fibers."""
    exponent = math.frexp(b - a)[1] - 2
    return math.ldexp(round(math.ldexp((a + b) / 2, -exponent)), exponent)


class Tracer:
    """Traces the edges of one subdivision in one window."""

    def __init__(self, locator: Locator, window: Window, fineness: Fineness) -> None:
        self._locator, self._s, self._window, self._fineness = locator, locator.subdivision, window, fineness
        self._sides = Algebraic.exactly(window.x.lo), Algebraic.exactly(window.x.hi)
        self._left, self._right = (rank(locator, x) for x in self._sides)
        self._spots: dict[int, Spot] = {}
        self._xs: dict[float, Algebraic] = {}

    def spot(self, end: int) -> Spot:
        """The place of a vertex, or of an end that goes down or up."""
        if end not in self._spots:
            s, (x, y) = self._s, self._window
            v = y.unit(s.vertices[end].y) if end >= 0 else 2.0 if s.ends[~end].direction == "up" else -1.0
            self._spots[end] = x.unit(s.columns[s.column_of(end)]), v
        return self._spots[end]

    def trace(self, groups: Sequence[Arcs], edges: Sequence[int]) -> dict[int, list[Polyline]]:
        """The visible parts of each edge, from its source to its target. `groups` holds those not vertical."""
        traced = {edge: self._wall(edge) for edge in edges if self._s.edges[edge].gap == NONE}
        for arcs in track(groups):
            visible = [edge for edge in arcs.edges if self._passes(edge)]
            if visible:
                levels = (x for y in (self._window.y.lo, self._window.y.hi) for x in arcs.crossings(y, self._sides))
                cuts = Cuts(self._locator, [*arcs.turns(self._sides), *levels])
                traced.update((edge, self._arc(arcs, edge, cuts)) for edge in track(visible))
            arcs.forget()
        return {edge: traced[edge] for edge in edges if traced.get(edge)}

    def _passes(self, edge: int) -> bool:
        start, stop = ranks_of(self._locator, edge)
        return start < self._right and stop > self._left

    def _wall(self, edge: int) -> list[Polyline]:
        e = self._s.edges[edge]
        (u, low), (_, high) = self.spot(e.source), self.spot(e.target)
        return [[(u, max(low, 0.0)), (u, min(high, 1.0))]] if 0 <= u <= 1 and low < 1 and high > 0 else []

    def _stops(self, arcs: Arcs, edge: int, cuts: Cuts) -> Iterator[Spot]:
        e, (start, stop), window = self._s.edges[edge], ranks_of(self._locator, edge), self._window
        left, right = self._sides
        yield self.spot(e.source) if start >= self._left else (0.0, window.y.unit(arcs.height(edge, left)))
        for x in cuts.under(edge):
            y = arcs.height(edge, x)
            if (v := window.y.unit(y)) in (0, 1) or arcs.may_turn(x, y):
                yield window.x.unit(x), v
        yield self.spot(e.target) if stop <= self._right else (1.0, window.y.unit(arcs.height(edge, right)))

    def _arc(self, arcs: Arcs, edge: int, cuts: Cuts) -> list[Polyline]:
        lines: list[Polyline] = []
        for a, b in pairwise(self._stops(arcs, edge, cuts)):
            if 0 <= a[1] <= 1 and 0 <= b[1] <= 1 and (a != b or 0 < min(a) <= max(a) < 1):
                if not lines or lines[-1][-1] != a:
                    lines.append([a])
                if a != b or len(lines[-1]) == 1:
                    self._bisect(arcs, edge, lines[-1], b)
        return lines

    def _bisect(self, arcs: Arcs, edge: int, line: Polyline, b: Spot) -> None:
        """Extend the line along a monotone piece to b."""
        (u0, v0), (u1, v1), (tolerance, step) = line[-1], b, self._fineness
        width, rise = u1 - u0, v1 - v0
        length = math.hypot(width, rise)
        if arcs.degree > 1 and width * abs(rise) > tolerance * length:
            checkpoint()
            u = _middle(u0, u1)
            if u not in self._xs:
                self._xs[u] = Algebraic.exactly(self._window.x.at(u))
            v = self._window.y.unit(arcs.height(edge, self._xs[u]))
            strays = abs((u - u0) * rise - (v - v0) * width) > tolerance * length
            if strays or (arcs.degree > 2 and length > step):  # a conic is convex, so it cannot hide a bend
                self._bisect(arcs, edge, line, (u, v))
                self._bisect(arcs, edge, line, b)
                return
        line.append(b)

"""The geometric half of the sweep: merging the events of all curves and pairs into columns of stations.

Only the curves that have something on a column are lifted there, and the few that a new point is searched among.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cmp_to_key
from itertools import groupby
from operator import itemgetter
from typing import Any

from algcurves.arrangement.builder import Branch, Builder, Station
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.pairs import Meeting
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.geotop.analysis import Event
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between, distinct_key
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import phase, track

Meetings = Mapping[tuple[int, int], Sequence[Meeting]]
_Notice = tuple[float, Algebraic, int, int, Any]
"""x as a float and exactly; then two factors and their meeting, or one, `NONE`, and its event or None for a line."""
_Point = tuple[int, int]
"""A factor, and a place among its real roots on the column."""


def _compare_x(a: _Notice, b: _Notice) -> int:
    return a[1].compare(b[1])


_by_x = cmp_to_key(_compare_x)


def _columns(factors: Sequence[Factor], meetings: Meetings) -> Iterator[list[_Notice]]:
    """The notices grouped by x, in order. Rounding is monotone, so only equal floats need an exact comparison."""
    notices: list[_Notice] = [(m[0].rounded(), m[0], a, b, m) for (a, b), found in meetings.items() for m in found]
    for c, factor in enumerate(factors):
        notices += [(x.rounded(), x, c, NONE, None) for x in factor.lines]
        if factor.analysis is not None:
            notices += [(event.x.rounded(), event.x, c, NONE, event) for event in factor.analysis.events]
    notices.sort(key=itemgetter(0))
    for _, group in groupby(track(notices), itemgetter(0)):
        close = list(group)
        if len(close) == 1 or not any(close[0][1].compare(notice[1]) for notice in close[1:]):
            yield close
        else:
            yield from (list(same) for _, same in groupby(sorted(close, key=_by_x), _by_x))


def _simplicity(x: Algebraic) -> int:
    return 0 if x.rational is not None or x.polynomial is None else x.polynomial.degree


class _Sweep:
    def __init__(self, factors: list[Factor], first: Algebraic | None) -> None:
        self.factors = factors
        self.gaps = [0] * len(factors)
        counts = [factor.analysis.arcs[0] if factor.analysis else 0 for factor in factors]
        branches = [(c, 0, place) for c, number in enumerate(counts) for place in range(number)]
        self.builder = Builder(factors, branches := self.sorted_at(branches, None, first))
        self.arcs = [[NONE] * number for number in counts]
        """The edges of each factor on the sweep line, from the bottom up."""
        self.adopt(branches, self.builder.arcs)

    def adopt(self, branches: Sequence[Branch], edges: Sequence[int]) -> None:
        for (c, _, place), edge in zip(branches, edges):
            self.arcs[c][place] = edge

    def sorted_at(self, branches: list[Branch], left: Algebraic | None, right: Algebraic | None) -> list[Branch]:
        """Arcs from the bottom up in the slab between two neighbouring columns, where no two of them meet."""
        involved = {c for c, _, _ in branches}
        if len(involved) < 2:
            return branches
        x = Algebraic.exactly(between(left, right))
        heights = {c: self.factors[c].curve.regular_fiber(x) for c in involved}
        return sorted(branches, key=lambda branch: distinct_key(heights[branch[0]][branch[2]]))

    def cross(self, a: int, b: int, meeting: Meeting) -> None:
        """Two arcs meet alone on their column. They change places if the multiplicity is odd."""
        x, y, i, j, multiplicity = meeting
        line, first, second = self.builder.arcs, self.arcs[a], self.arcs[b]
        position = line.index(first[i])
        was_below = position + 1 < len(line) and line[position + 1] == second[j]
        branches = (a, self.gaps[a], i), (b, self.gaps[b], j)
        if was_below == multiplicity % 2:
            second[j] = self.builder.cross(x, y, position - 1 + was_below, branches[1], branches[0])
            first[i] = second[j] + 1
        else:
            first[i] = self.builder.cross(x, y, position - 1 + was_below, *branches)
            second[j] = first[i] + 1


class _Column:
    """Any column: events of several curves, points where many meet, asymptotes and a vertical line."""

    def __init__(self, sweep: _Sweep, notices: list[_Notice], following: Algebraic | None) -> None:
        self.sweep, self.following = sweep, following
        self.x = min((notice[1] for notice in notices), key=_simplicity)
        self.events: dict[int, Event] = {}
        self.wall = NONE
        self.groups: dict[_Point, set[_Point]] = {}
        """For each point that is a vertex, all that coincide with it."""
        self.heights: dict[_Point, Algebraic] = {}
        self.multiplicities: dict[tuple[_Point, _Point], int] = {}
        self._fibers: dict[int, list[Algebraic]] = {}
        for _, _, a, b, detail in notices:
            if b != NONE:
                self._join((a, detail[2]), (b, detail[3]), detail[1], detail[4])
            elif detail is None:
                self.wall = a
            else:
                self.events[a] = detail
        for c, event in self.events.items():
            for place, (y, power) in enumerate(event.roots):
                if power > 1:
                    self.groups.setdefault((c, place), {(c, place)})
                    self.heights.setdefault((c, place), y)
        for c, arcs in enumerate(sweep.arcs) if self.wall != NONE else ():
            for place in range(len(self.events[c].roots) if c in self.events else len(arcs)):
                self.groups.setdefault((c, place), {(c, place)})

    def _join(self, p: _Point, q: _Point, y: Algebraic, multiplicity: int) -> None:
        group = self.groups.get(p, {p}) | self.groups.get(q, {q})
        self.groups.update(dict.fromkeys(group, group))
        self.heights[p] = self.heights[q] = y
        self.multiplicities[p, q] = self.multiplicities[q, p] = multiplicity

    def _height(self, c: int, place: int) -> Algebraic:
        if (c, place) in self.heights:
            return self.heights[c, place]
        if c in self.events:
            return self.events[c].roots[place][0]
        if c not in self._fibers:
            self._fibers[c] = self.sweep.factors[c].curve.regular_fiber(self.x)
        return self._fibers[c][place]

    def _arcs(self, c: int, cell: int) -> tuple[list[int], list[Branch]]:
        """The edges of a factor that end in one of its cells on this column, and the arcs that begin there."""
        arcs, gap, event = self.sweep.arcs[c], self.sweep.gaps[c], self.events.get(c)
        if event is None:
            return [arcs[cell - 1]], [(c, gap, cell - 1)]
        ended = [arcs[k] for k in event.arcs(event.left, cell)]
        return ended, [(c, gap + 1, k) for k in event.arcs(event.right, cell)]

    def _far_station(self, top: bool) -> Station:
        cells = [self._arcs(c, len(event.roots) + 1 if top else 0) for c, event in self.events.items()]
        ended = sum(len(edges) for edges, _ in cells)
        branches = self.sweep.sorted_at([b for _, begun in cells for b in begun], self.x, self.following)
        if top:
            return Station(len(self.sweep.builder.arcs) - ended, ended, branches)
        return Station(0, ended, branches, wall=self.wall)

    def _search(self, y: Algebraic, lo: int, hi: int) -> int:
        """How many arcs pass below a point that lies on none of them."""
        line, edges = self.sweep.builder.arcs, self.sweep.builder.result.edges
        while lo < hi:
            middle = (lo + hi) // 2
            c = edges[line[middle]].factor
            place = self.sweep.arcs[c].index(line[middle])
            place = self.events[c].cell_of(place) - 1 if c in self.events else place
            lo, hi = (middle + 1, hi) if y.compare_distinct(self._height(c, place)) > 0 else (lo, middle)
        return lo

    def _leaving(self, points: list[_Point], cells: list[tuple[list[int], list[Branch]]]) -> list[Branch]:
        """The arcs that leave a vertex, from the bottom up.

        Two arcs that pass through regular points change places if their multiplicity is odd. Otherwise the next
        slab shows the order.
        """
        regular = all(c not in self.events or self.events[c].roots[place][1] == 1 for c, place in points)
        if not regular or not all(self.multiplicities[p, q] for p in points for q in points if p < q):
            return self.sweep.sorted_at([b for _, begun in cells for b in begun], self.x, self.following)
        before = {p: self.sweep.builder.arcs.index(ended[0]) for p, (ended, _) in zip(points, cells)}
        ranks = [
            sum((before[q] < before[p]) != self.multiplicities[p, q] % 2 for q in points if q != p) for p in points
        ]
        return [begun[0] for _, (_, begun) in sorted(zip(ranks, cells))]

    def _station(self, points: list[_Point], lo: int, hi: int) -> Station:
        cells = [self._arcs(c, place + 1) for c, place in points]
        ended = [edge for edges, _ in cells for edge in edges]
        y = self._height(*points[0])
        position = min(map(self.sweep.builder.arcs.index, ended)) if ended else self._search(y, lo, hi)
        factors = sorted([c for c, _ in points] + [self.wall] * (self.wall != NONE))
        return Station(position, len(ended), self._leaving(points, cells), y, tuple(factors), self.wall)

    def run(self) -> None:
        bottom, top = self._far_station(top=False), self._far_station(top=True)
        groups = [sorted(group) for point, group in self.groups.items() if point == min(group)]
        middle = [self._station(points, bottom.ended, top.position) for points in groups]
        # Stations that no arc reaches can share a position, and come before the arc there.
        middle.sort(key=lambda s: (s.position, s.ended > 0, s.y is None or distinct_key(s.y)))
        stations = [bottom, *middle, top]
        begun = self.sweep.builder.column(self.x, stations)
        for c, event in self.events.items():
            arcs = [NONE] * sum(event.right)
            for cell in range(1, len(event.roots) + 1):
                if (c, cell - 1) not in self.groups:
                    arcs[event.arcs(event.right, cell)[0]] = self.sweep.arcs[c][event.arcs(event.left, cell)[0]]
            self.sweep.arcs[c] = arcs
            self.sweep.gaps[c] += 1
        for station, edges in zip(stations, begun):
            self.sweep.adopt(station.branches, edges)


def sweep(factors: list[Factor], meetings: Meetings) -> Subdivision:
    """The subdivision of analysed curves, given the meetings of every pair ``a < b`` that has any."""
    with phase("sweep"), collector_paused():
        columns = _columns(factors, meetings)
        following = next(columns, None)
        state = _Sweep(factors, following[0][1] if following else None)
        while following is not None:
            notices, following = following, next(columns, None)
            _, _, a, b, detail = notices[0]
            if len(notices) == 1 and b != NONE and detail[4]:
                state.cross(a, b, detail)
            else:
                _Column(state, notices, following[0][1] if following else None).run()
        return state.builder.finish()

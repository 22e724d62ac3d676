"""The sweep: from sorted events to the tables of a subdivision, one batch of events with the same x at a time.

There is one routine for every column, however degenerate, and it sees geometry only through `Predicates`. The core
runs the same routine (native/sweep/sweep.hpp), and tries doubles before it asks.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cmp_to_key
from typing import NamedTuple

from algcurves.arrangement import events as kinds
from algcurves.arrangement.builder import Builder, EventPoint, number_classes
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.pairs import Meeting
from algcurves.arrangement.predicates import Branch, Predicates
from algcurves.arrangement.schedule import Schedule
from algcurves.arrangement.sequences import Floats, Ints, floats, ints, rows_of
from algcurves.arrangement.subdivision import NONE, Subdivision, Tables
from algcurves.geotop.analysis import Event
from algcurves.runtime.job import track

_Point = tuple[int, int]
"""A factor and a place among its points on the column; or `NONE` and the first event at a point that has no curve."""


class Swept(NamedTuple):
    tables: Tables
    column_events: Ints
    vertex_events: Ints
    """For each vertex, an event at it."""
    outcomes: Ints
    """For each event that is a lone point or ends a subcurve, its vertex; for each `LINE`, its column."""
    xs: Floats
    ys: Floats


class _Sweep:
    def __init__(self, schedule: Schedule, predicates: Predicates) -> None:
        self.factors, self.whole, self.predicates = schedule.factors, schedule.whole, predicates
        self.gaps = [0] * len(self.factors)
        counts = [f.curve.arcs[0] if swept else 0 for f, swept in zip(self.factors, schedule.swept)]
        self.edges = [[NONE] * number for number in counts]
        """The edge on each arc of each factor, from the bottom up; `NONE` where no input holds the arc."""
        self.covers = [[int(whole)] * number for whole, number in zip(self.whole, counts)]
        """How many inputs hold each arc."""
        for c, _, place in rows_of(schedule.first, 3):
            self.covers[c][place] += 1
        branches = [(c, 0, k) for c, covers in enumerate(self.covers) for k, cover in enumerate(covers) if cover]
        self.builder = Builder(branches := self.ordered(-1, branches))
        self.adopt(branches, 0)
        self.result = Swept(
            self.builder.tables, ints(), ints(), ints([NONE]) * len(schedule.events.sources), floats(), floats()
        )

    def adopt(self, branches: Sequence[Branch], first: int) -> None:
        for edge, (c, _, place) in enumerate(branches, first):
            self.edges[c][place] = edge

    def ordered(self, batch: int, branches: list[Branch]) -> list[Branch]:
        """Arcs that begin together, from the bottom up. Those of one factor are given so."""
        if not branches or branches[0][0] == branches[-1][0]:
            return branches
        return [branches[k] for k in self.predicates.order_right_of(batch, branches)]


class _Column:
    """The events with one x: of several curves, with points where many meet, asymptotes and vertical edges."""

    def __init__(self, sweep: _Sweep, batch: int, rows: Sequence[tuple[int, Sequence[int]]]) -> None:
        self.sweep, self.batch, self.first_event = sweep, batch, rows[0][0]
        self.changes: dict[int, Event] = {}
        self.named: dict[_Point, int] = {}
        """The first event that names each point."""
        self.links: list[tuple[_Point, _Point]] = []
        self.meetings: dict[_Point, int] = {}
        self.ends: list[tuple[int, int, _Point]] = []
        self.on_vertical: set[_Point] = set()
        self.vertical, self.from_below = NONE, 0
        for event, row in rows:
            self._read(event, *row)
        self.forced = {point for _, _, point in self.ends}
        self.next = {c: self._carried(c, event) for c, event in self.changes.items()}
        """The edges and covers of the factors that have an event here, after it."""
        for _, (kind, c, _, _, place) in rows:
            if kind == kinds.START:
                self._leaving(c)[1][place] += 1

    def _read(self, event: int, kind: int, c: int, point: int, other: int, place: int) -> None:
        sweep, p = self.sweep, (NONE if kind >= kinds.LINE else c, point)
        if point != NONE:
            self.named.setdefault(p, event)
        if kind <= kinds.MEETING:
            self.named.setdefault(q := (other, place), event)
            self.links.append((p, q))
            self.meetings[p] = self.meetings[q] = kind
        elif kind == kinds.CURVE_EVENT:
            self.changes[c] = sweep.factors[c].curve.events[sweep.gaps[c]]
        elif kind == kinds.ON_VERTICAL:
            self.on_vertical.add(p)
            if other != NONE:
                self.named.setdefault((NONE, other), other)
                self.links.append((p, (NONE, other)))
        elif kind != kinds.CRITICAL:
            if kind == kinds.STOP:
                sweep.covers[c][place] -= 1
            if kind in (kinds.LINE, kinds.BOTTOM):
                self.vertical, self.from_below = c, self.from_below + (kind == kinds.LINE)
            self.ends.append((event, kind, p))

    def _carried(self, c: int, event: Event) -> tuple[list[int], list[int]]:
        """Arcs keep their edges and covers through regular points."""
        edges, covers = [NONE] * sum(event.right), [int(self.sweep.whole[c])] * sum(event.right)
        for cell, (_, power) in enumerate(event.roots, 1):
            if power == 1:
                old, new = event.arcs(event.left, cell)[0], event.arcs(event.right, cell)[0]
                edges[new], covers[new] = self.sweep.edges[c][old], self.sweep.covers[c][old]
        return edges, covers

    def _leaving(self, c: int) -> tuple[list[int], list[int]]:
        return self.next.get(c) or (self.sweep.edges[c], self.sweep.covers[c])

    def _arcs(self, c: int, cell: int) -> tuple[list[int], list[Branch]]:
        """The edges of a factor that end in one of its cells on this column, and the arcs that begin there."""
        event, gap = self.changes.get(c), self.sweep.gaps[c] + (c in self.changes)
        left, right = (event.arcs(event.left, cell), event.arcs(event.right, cell)) if event else [[cell - 1]] * 2
        edges, covers = self.sweep.edges[c], self._leaving(c)[1]
        return [edges[k] for k in left if edges[k] != NONE], [(c, gap, k) for k in right if covers[k]]

    def _far_point(self, top: bool) -> EventPoint:
        cells = [self._arcs(c, len(event.roots) + 1 if top else 0) for c, event in self.changes.items()]
        ended = sum(len(edges) for edges, _ in cells)
        branches = self.sweep.ordered(self.batch, [b for _, begun in cells for b in begun])
        return EventPoint(len(self.sweep.builder.arcs) - ended if top else 0, ended, branches)

    def _event_point(self, points: list[_Point]) -> EventPoint | None:
        """That of points which coincide. There is none if just one arc passes, through a regular point."""
        sweep, builder = self.sweep, self.sweep.builder
        cells = {(c, place): self._arcs(c, place + 1) for c, place in points if c != NONE}
        present = [p for p, (ended, begun) in cells.items() if ended or begun or sweep.whole[p[0]]]
        critical = any(c in self.changes and self.changes[c].roots[place][1] > 1 for c, place in present)
        special = critical or not self.forced.isdisjoint(points)
        if not special and len(present) < 2 and self.on_vertical.isdisjoint(present):
            return None
        ended = [edge for edges, _ in cells.values() for edge in edges]
        branches = [branch for _, begun in cells.values() for branch in begun]
        position = min(map(builder.arcs.index, ended), default=NONE)
        kind = self.meetings.get(points[0])
        if special or not len(points) == len(present) == 2 or kind == kinds.MEETING:
            branches = sweep.ordered(self.batch, branches)
        elif (builder.factor_at(position) == points[0][0]) == (kind == kinds.CROSSING):
            branches.reverse()
        return EventPoint(position, len(ended), branches, [c for c, _ in present])

    def _search(self, points: list[_Point], lo: int, hi: int) -> int:
        """How many arcs pass below a point that lies on none of them."""
        sweep, own = self.sweep, dict(points)
        while lo < hi:
            middle = (lo + hi) // 2
            c = sweep.builder.factor_at(middle)
            place = sweep.edges[c].index(sweep.builder.arcs[middle])
            place = self.changes[c].cell_of(place) - 1 if c in self.changes else place
            event = self.named[points[0]]
            side = own[c] - place if c in own else sweep.predicates.compare_y_at_x(self.batch, event, c, place)
            lo, hi = (middle + 1, hi) if side > 0 else (lo, middle)
        return lo

    def _compare(self, a: tuple[EventPoint, list[_Point]], b: tuple[EventPoint, list[_Point]]) -> int:
        """Points that no arc reaches can share a position, and come before the arc there."""
        (p, ours), (q, theirs) = a, b
        side = p.position - q.position or p.ended - q.ended
        return side or self.sweep.predicates.compare_y(self.named[ours[0]], self.named[theirs[0]])

    def _vertices(self, lo: int, hi: int) -> list[tuple[EventPoint, list[_Point]]]:
        """The event points from the bottom up, each with the points that coincide in it."""
        places = {point: k for k, point in enumerate(self.named)}
        groups: dict[int, list[_Point]] = {}
        for point, group in zip(places, number_classes(len(places), [(places[p], places[q]) for p, q in self.links])):
            groups.setdefault(group, []).append(point)
        found = [(vertex, points) for points in groups.values() if (vertex := self._event_point(points))]
        for vertex, points in found:
            if not vertex.ended:
                vertex.position = self._search(points, lo, hi)
        return sorted(found, key=cmp_to_key(self._compare))

    def _build(self, bottom: EventPoint, middle: list[tuple[EventPoint, list[_Point]]], top: EventPoint) -> None:
        result, verticals = self.sweep.result, self.from_below
        bottom.vertical = self.vertical if verticals else NONE
        number = {p: n for n, (_, points) in enumerate(middle, len(result.vertex_events)) for p in points}
        steps: dict[int, int] = {}
        for event, kind, p in self.ends:
            result.outcomes[event] = n = len(result.column_events) if kind == kinds.LINE else number.get(p, NONE)
            if kind in (kinds.BOTTOM, kinds.TOP):
                steps[n] = steps.get(n, 0) + (1 if kind == kinds.BOTTOM else -1)
        for vertex, points in middle:
            reached, verticals = verticals, verticals + steps.get(number[points[0]], 0)
            vertex.factors = sorted(vertex.factors + [self.vertical] * bool(reached or verticals))
            vertex.vertical = self.vertical if verticals else NONE
            result.vertex_events.append(self.named[points[0]])
        for c, place in number:
            if c != NONE:
                change = self.changes.get(c)
                for k in change.arcs(change.right, place + 1) if change else (place,):
                    self._leaving(c)[0][k] = NONE
        result.column_events.append(self.first_event)
        self.sweep.builder.column([bottom, *(vertex for vertex, _ in middle), top])

    def run(self) -> None:
        sweep, bottom, top = self.sweep, self._far_point(top=False), self._far_point(top=True)
        middle = self._vertices(bottom.ended, top.position)
        if middle or self.from_below or any(point.ended or point.branches for point in (bottom, top)):
            self._build(bottom, middle, top)
        for c, (edges, covers) in self.next.items():
            sweep.edges[c], sweep.covers[c] = edges, covers
            sweep.gaps[c] += 1
        for point in (bottom, *(vertex for vertex, _ in middle), top):
            sweep.adopt(point.branches, point.first_edge)


def _sweep_here(schedule: Schedule, order: Ints, batches: Ints, predicates: Predicates) -> Swept:
    state, rows, width = _Sweep(schedule, predicates), schedule.events.rows, kinds.WIDTH
    for batch in track(range(len(batches) - 1)):
        events = order[batches[batch] : batches[batch + 1]]
        _Column(state, batch, [(event, rows[width * event : width * event + width]) for event in events]).run()
    state.builder.finish()
    state.result.xs.extend(schedule.events.xs[event] for event in state.result.column_events)
    state.result.ys.extend(schedule.events.ys[event] for event in state.result.vertex_events)
    return state.result


def _sweep_in_core(schedule: Schedule, order: Ints, batches: Ints, predicates: Predicates) -> Swept:
    events, profiles = schedule.events, zip(schedule.factors, schedule.swept)
    curves = kernels.prepare([factor.profile() if swept else None for factor, swept in profiles])
    arrays = events.rows, events.xs, events.ys, order, batches, ints(schedule.whole), ints(schedule.first)
    *tables, columns, vertices, outcomes, xs, ys = kernels.sweep(curves, *arrays, predicates)
    return Swept(Tables(*map(ints, tables)), ints(columns), ints(vertices), ints(outcomes), floats(xs), floats(ys))


def run_sweep(schedule: Schedule) -> tuple[Subdivision, Ints]:
    """The subdivision, and the `Swept.outcomes` of the events."""
    events = schedule.events
    order, batches = events.sort()
    run = _sweep_in_core if native_enabled() else _sweep_here
    swept = run(schedule, order, batches, Predicates(events, order, batches))
    columns, heights = events.numbers(swept.column_events, 0), events.numbers(swept.vertex_events, 1)
    return Subdivision(schedule.factors, swept.tables, columns, heights, (swept.xs, swept.ys)), swept.outcomes


def sweep(factors: list[Factor], meetings: Mapping[tuple[int, int], Sequence[Meeting]]) -> Subdivision:
    """The subdivision of analysed curves with no vertical line, given all the meetings of every pair ``a < b``."""
    schedule = Schedule(factors, 1)
    for c in range(len(factors)):
        schedule.add_whole(c)
    schedule.add_meetings(meetings.items())
    return run_sweep(schedule)[0]

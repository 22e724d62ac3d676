"""Arrangements with pieces of curves: sweep the whole curves, and replay the sweep with only what the inputs hold."""

from __future__ import annotations

import math
from collections.abc import Sequence

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE
from algcurves.arrangement.builder import Branch, Builder, Station
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.arrangement.locator import EDGE, VERTEX, Feature
from algcurves.arrangement.subdivision import NONE, End, Subdivision, advance
from algcurves.regions.refinement import along_curves
from algcurves.roots.line import place_among
from algcurves.runtime.job import phase, track

Marks = dict[Feature, tuple[int, ...]]


def _is_critical(s: Subdivision, vertex: int, arriving: int, leaving: int) -> bool:
    """Whether the curve of two arcs that meet in a vertex has a multiple root there. Each event starts a new gap."""
    if s.edges[arriving].gap == s.edges[leaving].gap:
        return False
    x, y = s.point(vertex)
    event = s.factors[s.edges[leaving].factor].curve.position(x)[1]
    return event is not None and event.roots[place_among(y, event.roots)][1] > 1


class _Replay:
    """Builds the subdivision of the `whole` factors and the marked features."""

    def __init__(self, s: Subdivision, whole: set[int], marks: Marks) -> None:
        self.s, self.whole, self.old_marks = s, whole, marks
        self.kept = [e.factor in whole or (EDGE, k) in marks for k, e in enumerate(s.edges)]
        self.marks: Marks = {}
        self.image: dict[int, int] = {}
        """The new edge that each kept arc is part of."""
        first = self._only(s.first_arcs)
        self.builder = Builder(s.factors, self._branches(first))
        self._adopt(first, self.builder.arcs)

    def _only(self, edges: Sequence[int]) -> list[int]:
        return [e for e in edges if e != NONE and self.kept[e]]

    def _branches(self, arcs: Sequence[int]) -> list[Branch]:
        return [(e.factor, e.gap, e.place) for e in map(self.s.edges.__getitem__, arcs)]

    def _adopt(self, old: Sequence[int], new: Sequence[int]) -> None:
        for k, edge in zip(old, new, strict=True):
            self.image[k] = edge
            if (EDGE, k) in self.old_marks:
                self.marks[EDGE, edge] = self.old_marks[EDGE, k]

    def _factors(self, n: int) -> tuple[int, ...]:
        """The curves of a vertex that stays; none if it lies on no input, or is a plain point of one arc."""
        s, v, marks = self.s, self.s.vertices[n], self.old_marks
        mark = marks.get((VERTEX, n))
        if mark is None and self.whole.isdisjoint(v.factors):
            return ()
        arriving, leaving = self._only((*v.left, v.down)), self._only((*v.right, v.up))
        curves = self.whole.intersection(v.factors) | {s.edges[e].factor for e in (*arriving, *leaving)}
        if (
            len(arriving) == len(leaving) == len(curves) == 1
            and marks.get((EDGE, arriving[0])) == mark == marks.get((EDGE, leaving[0]))
            and not _is_critical(s, n, arriving[0], leaving[0])
        ):
            if leaving[0] != v.up:
                self.image[leaving[0]] = self.image[arriving[0]]
            return ()
        return tuple(sorted(curves)) or v.factors

    def _column(self, column: int, arcs: list[int], vertices: list[int], ends: list[End]) -> None:
        s, builder = self.s, self.builder
        staying = [(n, curves) for n in vertices if (curves := self._factors(n))]
        if not staying and not ends:
            return
        far: list[tuple[int, list[int]]] = []
        walls = [k for k, direction, _ in ends if direction == "down" and s.edges[k].gap == NONE]
        for side in ("down", "up"):
            branches = [k for k, direction, _ in ends if direction == side and s.edges[k].gap != NONE]
            starting = sorted(k for k in branches if s.column_of(s.edges[k].source) == column)
            far.append((len(branches) - len(starting), starting))
        (sunk, from_below), (risen, from_above) = far
        stations = [Station(0, sunk, self._branches(from_below), wall=s.edges[walls[0]].factor if walls else NONE)]
        begun = list(from_below)
        for n, curves in staying:
            v = s.vertices[n]
            left, right, up = self._only(v.left), self._only(v.right), self._only([v.up])
            position = builder.arcs.index(self.image[left[0]]) if left else len(self._only(arcs[: v.position]))
            if (VERTEX, n) in self.old_marks:
                self.marks[VERTEX, len(builder.result.vertices) + len(stations) - 1] = self.old_marks[VERTEX, n]
            wall = s.edges[v.up].factor if up else NONE
            stations.append(Station(position, len(left), self._branches(right), v.y, curves, wall))
            begun += right
            walls += up
        stations.append(Station(len(builder.arcs) - risen, risen, self._branches(from_above)))
        edges = builder.result.edges
        first = len(edges)
        self._adopt(begun + from_above, [k for new in builder.column(s.columns[column], stations) for k in new])
        self._adopt(walls, [k for k in range(first, len(edges)) if edges[k].gap == NONE])

    def run(self) -> Subdivision:
        s, arcs = self.s, list(self.s.first_arcs)
        vertices: dict[int, list[int]] = {}
        ends: dict[int, list[End]] = {}
        for n, v in enumerate(s.vertices):
            vertices.setdefault(v.column, []).append(n)
        for end in s.ends:
            if self.kept[end.edge]:
                ends.setdefault(end.column, []).append(end)
        for column in track(range(len(s.columns))):
            self._column(column, arcs, vertices.get(column, []), ends.get(column, []))
            advance(arcs, s.splices[column])
        return self.builder.finish()


def _carriers(s: Subdivision, features: Sequence[Feature], own: dict[int, int]) -> list[int]:
    """The factors of a piece's edges, and those of its own layout that pass through its lone points."""
    edges = {index for dimension, index in features if dimension == EDGE}
    points = [s.vertices[index] for dimension, index in features if dimension == VERTEX]
    through = {c for v in points if edges.isdisjoint(v.edges()) for c in v.factors if c in own}
    return sorted(through | {s.edges[k].factor for k in edges})


def lay_out_inputs(
    inputs: Sequence[fmpz_mpoly | Selection], lift: str = "auto", reuse: Sequence[Layout] = ()
) -> Layout:
    """`lay_out` for polynomials and for pieces: closed selections with no face.

    The curves that only cut a piece off stay among the factors, with no edge and no owner, for later reuse.
    """
    pieces = {k: piece for k, piece in enumerate(inputs) if isinstance(piece, Selection)}
    one = PLANE.constant(1)
    polynomials = [one if isinstance(f, Selection) else f for f in inputs]
    if not pieces:
        return lay_out(polynomials, lift, reuse)
    cutting = [c.f.flint for piece in pieces.values() for c in piece.layout.subdivision.factors]
    full = lay_out([*polynomials, *cutting], lift, [*reuse, *(piece.layout for piece in pieces.values())])
    s, powers = full.subdivision, full.powers[: len(inputs)]
    whole = {c for factors in powers for c in factors}
    marks: Marks = {}
    with phase("sweep"):
        for k, (layout, selected) in track(list(pieces.items())):
            features = [feature for feature, held in along_curves(full, layout).items() if held in selected]
            marks.update([(feature, (*marks.get(feature, ()), k)) for feature in features])
            own = {full.places[key]: c for key, c in layout.places.items()}
            powers[k] = dict.fromkeys(_carriers(s, features, own), 1)
            polynomials[k] = math.prod((s.factors[c].f.flint for c in powers[k]), start=one)
        replay = _Replay(s, whole, marks)
        return Layout(polynomials, powers, full.meetings, replay.run(), pieces, replay.marks)

"""A subdivision as a simple graph of exact points. Its first nodes are the vertices, under their own numbers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from algcurves.arrangement.subdivision import NONE, Subdivision, advance
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between
from algcurves.runtime.job import track

Place = tuple[Algebraic, Algebraic]


@dataclass(eq=False)
class Skeleton:
    subdivision: Subdivision
    extra: list[Place] = field(default_factory=list)
    """The nodes that are no vertices."""
    paths: list[list[int]] = field(default_factory=list)
    """The nodes along each edge, from its source to its target."""

    def add(self, place: Place) -> int:
        self.extra.append(place)
        return self.subdivision.vertex_count + len(self.extra) - 1

    def place(self, node: int) -> Place:
        first = self.subdivision.vertex_count
        return self.subdivision.point(node) if node < first else self.extra[node - first]

    def ends(self) -> Iterator[tuple[int, str]]:
        """The nodes in which the branches to infinity stop, counterclockwise, and their directions."""
        s = self.subdivision
        for k in s.horizon:
            edge, direction, _ = s.ends[k]
            yield self.paths[edge][0 if s.edges[edge].source == ~k else -1], direction


def _rational(a: Algebraic | None, b: Algebraic | None) -> Algebraic:
    return Algebraic.exactly(between(a, b))


def _spaced(lo: Algebraic | None, hi: Algebraic | None, low_end: bool, high_end: bool) -> list[Algebraic]:
    """Rationals between two numbers: one in the middle, and one towards each side where an end needs its own node."""
    middle = _rational(lo, hi)
    before = [_rational(lo, middle)] if low_end and (lo is not None or hi is None) else []
    after = [_rational(middle, hi)] if high_end and (hi is not None or lo is None) else []
    return [*before, middle, *after]


def inner_point(subdivision: Subdivision, edge: int) -> Place:
    """A point of an edge between its ends, with one rational coordinate."""
    return _along(subdivision, edge, False, False)[0]


def _along(s: Subdivision, edge: int, low_end: bool, high_end: bool) -> list[Place]:
    e = s.edges[edge]
    if e.gap == NONE:
        lo, hi = (s.vertices[end].y if end >= 0 else None for end in (e.source, e.target))
        return [(s.columns[e.place], y) for y in _spaced(lo, hi, low_end, high_end)]
    lo, hi = s.x_of(s.column_of(e.source)), s.x_of(s.column_of(e.target))
    return [(x, s.height(edge, x)) for x in _spaced(lo, hi, low_end, high_end)]


def _open_path(skeleton: Skeleton, edge: int) -> list[int]:
    """The path of an edge to infinity with no more nodes than its ends need."""
    s = skeleton.subdivision
    source, target = s.edges[edge].source, s.edges[edge].target
    places = _along(s, edge, source < 0, target < 0)
    return [source if source >= 0 else skeleton.add(places[0]), target if target >= 0 else skeleton.add(places[-1])]


def sparse_skeleton(s: Subdivision) -> Skeleton:
    """The vertices, a node for each end, and one in the middle of each edge that is parallel to another."""
    skeleton = Skeleton(s)
    parallel = Counter((e.source, e.target) for e in s.edges)
    for edge, e in enumerate(track(s.edges)):
        if e.source < 0 or e.target < 0:
            skeleton.paths.append(_open_path(skeleton, edge))
        elif parallel[e.source, e.target] > 1:
            skeleton.paths.append([e.source, skeleton.add(inner_point(s, edge)), e.target])
        else:
            skeleton.paths.append([e.source, e.target])
    return skeleton


def _heights(s: Subdivision, arcs: list[int], x: Algebraic, wanted: set[int] | None) -> Iterator[tuple[int, Algebraic]]:
    """The y at x of the arcs of a slab, or of the wanted ones, for an x in the slab or on the column that ends it."""
    owned: dict[int, list[int]] = {}
    for edge in arcs:
        owned.setdefault(s.edges[edge].factor, []).append(edge)
    heights: dict[int, Algebraic] = {}
    for c, edges in owned.items():
        if wanted is None or not wanted.isdisjoint(edges):
            fiber = s.factors[c].curve.arriving(x)
            if len(fiber) == len(edges):
                heights.update(zip(edges, fiber))
            else:  # a piece holds only some of the arcs
                heights.update((edge, s.height(edge, x)) for edge in edges if wanted is None or edge in wanted)
    return ((edge, heights[edge]) for edge in arcs if wanted is None or edge in wanted)


def isotopic_skeleton(s: Subdivision) -> Skeleton:
    """The graph of GeoTop, with a node wherever an arc passes a column or a rational line between two.

    All straight edges between two neighbouring lines span them, in the order of their arcs, so the drawing is
    isotopic to the curves. Branches to infinity stop on the last line they pass, which is one of their own.
    """
    skeleton = Skeleton(s, paths=[[e.source] if e.source >= 0 else [] for e in s.edges])
    arcs = list(s.first_arcs)
    columns: list[Algebraic | None] = [None, *s.columns, None]
    for slab, (lo, hi) in enumerate(track(list(pairwise(columns)))):
        opens = any(s.edges[e].source < 0 and s.column_of(s.edges[e].source) == slab - 1 for e in arcs)
        closes = any(s.edges[e].target < 0 and s.column_of(s.edges[e].target) == slab for e in arcs)
        for x in _spaced(lo, hi, opens, closes) if arcs else ():
            for edge, y in _heights(s, arcs, x, None):
                skeleton.paths[edge].append(skeleton.add((x, y)))
        if hi is not None:
            passing = {e for e in arcs if s.column_of(s.edges[e].target) > slab}
            for edge, y in _heights(s, arcs, hi, passing):
                skeleton.paths[edge].append(skeleton.add((hi, y)))
            advance(arcs, s.splices[slab])
    for edge, e in enumerate(s.edges):
        if e.gap == NONE and (e.source < 0 or e.target < 0):
            skeleton.paths[edge] = _open_path(skeleton, edge)
        elif e.target >= 0:
            skeleton.paths[edge].append(e.target)
    return skeleton

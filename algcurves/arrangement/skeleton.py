"""A subdivision as a simple graph of exact points. Its first nodes are the vertices, under their own numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeVar

from algcurves.arrangement.coordinates import Coordinate, Quadratic, algebraic, rounded
from algcurves.arrangement.samples import float_between
from algcurves.arrangement.sequences import Kept
from algcurves.arrangement.subdivision import NONE, Subdivision, advance
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property

Place = tuple[Algebraic, Algebraic]
_Value = TypeVar("_Value")
_Node = tuple[Coordinate, Coordinate | Quadratic]


@dataclass(eq=False)
class Skeleton:
    subdivision: Subdivision
    routes: dict[int, list[int]]
    """The nodes along each edge that is more than one link between two vertices."""
    _added: list[_Node] = field(default_factory=list)

    @cached_property
    def paths(self) -> list[list[int]]:
        """The nodes along each edge, from its source to its target."""
        ends = zip(self.subdivision.edge_field("source"), self.subdivision.edge_field("target"))
        return [self.routes.get(edge) or list(pair) for edge, pair in enumerate(ends)]

    def add(self, node: _Node) -> int:
        self._added.append(node)
        return self.subdivision.vertex_count + len(self._added) - 1

    @cached_property
    def extra(self) -> Sequence[Place]:
        """The nodes that are no vertices."""
        added = self._added
        return Kept(len(added), lambda k: (algebraic(added[k][0]), algebraic(added[k][1])))

    def extra_floats(self) -> list[tuple[float, float]]:
        return [(rounded(x), rounded(y)) for x, y in track(self._added)]

    def place(self, node: int) -> Place:
        first = self.subdivision.vertex_count
        return self.subdivision.point(node) if node < first else self.extra[node - first]

    def ends(self) -> Iterator[tuple[int, str]]:
        """The nodes in which the branches to infinity stop, counterclockwise, and their directions."""
        s, sources = self.subdivision, self.subdivision.edge_field("source")
        for k in s.horizon:
            edge, direction, _ = s.ends[k]
            yield self.routes[edge][0 if sources[edge] == ~k else -1], direction


def _spaced(
    inside: Callable[[Any, Any], _Value], lo: object, hi: object, low_end: bool, high_end: bool
) -> list[_Value]:
    """Values between two numbers: one in the middle, and one towards each side where an end needs its own node."""
    middle = inside(lo, hi)
    before = [inside(lo, middle)] if low_end and (lo is not None or hi is None) else []
    after = [inside(middle, hi)] if high_end and (hi is not None or lo is None) else []
    return [*before, middle, *after]


def _between(a: Coordinate | None, b: Coordinate | None) -> Fraction:
    return between(None if a is None else algebraic(a), None if b is None else algebraic(b))


def _between_columns(s: Subdivision, lo: int, hi: int, low_end: bool, high_end: bool) -> list[Fraction]:
    """`_spaced` rationals between two columns, whose floats nearly always tell them."""
    ends = s.xs[lo] if lo >= 0 else None, s.xs[hi] if hi < len(s.xs) else None
    near = _spaced(float_between, *ends, low_end, high_end)
    if None in near:
        return _spaced(_between, s.x_of(lo), s.x_of(hi), low_end, high_end)
    return [Fraction(*x.as_integer_ratio()) for x in near if x is not None]


def inner_point(subdivision: Subdivision, edge: int) -> Place:
    """A point of an edge between its ends, with one rational coordinate."""
    x, y = _along(subdivision, edge, False, False)[0]
    return algebraic(x), algebraic(y)


def _along(s: Subdivision, edge: int, low_end: bool, high_end: bool) -> list[_Node]:
    """The first and the last of the `_spaced` points of an edge."""
    e = s.edge(edge)
    if e.gap == NONE:
        lo, hi = (s.heights[end] if end >= 0 else None for end in (e.source, e.target))
        return [(s.columns[e.place], y) for y in _spaced(_between, lo, hi, low_end, high_end)]
    xs = _between_columns(s, s.column_of(e.source), s.column_of(e.target), low_end, high_end)
    return [(x, s.height_at(edge, x)) for x in xs[:: len(xs) - 1 or 1]]


def _open_path(skeleton: Skeleton, edge: int, source: int, target: int) -> list[int]:
    """The path of an edge to infinity with no more nodes than its ends need."""
    places = _along(skeleton.subdivision, edge, source < 0, target < 0)
    return [source if source >= 0 else skeleton.add(places[0]), target if target >= 0 else skeleton.add(places[-1])]


def sparse_skeleton(s: Subdivision) -> Skeleton:
    """The vertices, a node for each end, and one in the middle of each edge that is parallel to another."""
    skeleton, sources, targets = Skeleton(s, {}), s.edge_field("source"), s.edge_field("target")
    special = set(s.tables.ends[::3])
    source, seen = NONE, dict[int, int]()
    for edge, target in enumerate(targets):  # the edges with one source have consecutive numbers
        if sources[edge] != source:
            source, seen = sources[edge], {}
        if (first := seen.setdefault(target, edge)) != edge:
            special.update((first, edge))
    for edge in track(sorted(special)):
        source, target = sources[edge], targets[edge]
        if source < 0 or target < 0:
            skeleton.routes[edge] = _open_path(skeleton, edge, source, target)
        else:
            skeleton.routes[edge] = [source, skeleton.add(_along(s, edge, False, False)[0]), target]
    return skeleton


def _add_line(skeleton: Skeleton, arcs: list[int], x: Algebraic | Fraction, wanted: list[int]) -> None:
    """Add nodes at x on the wanted arcs of a slab, for a fraction in the slab or for the column that ends it."""
    s, owned = skeleton.subdivision, dict[int, list[int]]()
    for edge in arcs:
        owned.setdefault(s.edges[edge].factor, []).append(edge)
    heights: dict[int, Algebraic | Quadratic] = {}
    for edge in wanted:
        if edge not in heights:
            factor, edges = s.factors[c := s.edges[edge].factor], owned[c]
            fiber = factor.curve.arriving(x) if isinstance(x, Algebraic) else factor.regular_fiber(x)
            # A piece may hold only some of the arcs.
            heights.update(zip(edges, fiber) if len(fiber) == len(edges) else [(edge, s.height(edge, algebraic(x)))])
        skeleton.routes[edge].append(skeleton.add((x, heights[edge])))


def isotopic_skeleton(s: Subdivision) -> Skeleton:
    """The graph of GeoTop, with a node wherever an arc passes a column or a rational line between two.

    All straight edges between two neighbouring lines span them, in the order of their arcs, so the drawing is
    isotopic to the curves. Branches to infinity stop on the last line they pass, which is one of their own.
    """
    skeleton = Skeleton(s, {edge: [e.source] if e.source >= 0 else [] for edge, e in enumerate(s.edges)})
    opening, closing = set[int](), set[int]()
    for k, end in enumerate(s.ends):
        if (e := s.edges[end.edge]).gap != NONE:
            (opening if e.source == ~k else closing).add(end.column)
    arcs, stops = list(s.first_arcs), s.edge_columns[1]
    for slab in track(range(len(s.columns) + 1)):
        for x in _between_columns(s, slab - 1, slab, slab - 1 in opening, slab in closing) if arcs else ():
            _add_line(skeleton, arcs, x, arcs)
        if slab < len(s.columns):
            if passing := [edge for edge in arcs if stops[edge] > slab]:
                _add_line(skeleton, arcs, s.columns[slab], passing)
            advance(arcs, s.splices[slab])
    for edge, e in enumerate(s.edges):
        if e.gap == NONE and (e.source < 0 or e.target < 0):
            skeleton.routes[edge] = _open_path(skeleton, edge, e.source, e.target)
        elif e.target >= 0:
            skeleton.routes[edge].append(e.target)
    return skeleton

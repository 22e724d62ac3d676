"""The vertices, edges and faces into which curves cut the plane, as arrays that refer to them by number.

Records and exact coordinates are made when someone asks for them.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, repeat
from typing import NamedTuple, TypeVar

from algcurves.arrangement.coordinates import Quadratic, Rational
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.sequences import Floats, Ints, Kept, Made, completed, ints, rows_of
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.lazy import cached_property

NONE = -1
VERTEX, EDGE, FACE = 0, 1, 2
Feature = tuple[int, int]
"""A dimension, and the number of a vertex, edge or face."""
DIRECTIONS = ("left", "down", "right", "up")
VERTEX_FIELDS = (
    *("column", "position", "first_left", "lefts", "first_right", "rights"),
    *("down", "up", "face", "first_factor", "factors"),
)
SPLICE_FIELDS = ("column", "position", "ended", "first", "begun")

_Record = TypeVar("_Record")
_AT_ONCE, _MOST_KEPT = 2000, 100_000
"""A list of records is quickest to read, but takes long to make, and far more room than the arrays."""


class VertexRecord:
    """`position` says how many arcs of the slab on its left pass below it. `left` has the edges that come from smaller
    x and `right` those that go to larger x, from the bottom up; `down` and `up` are vertical edges. `face` is that
    around a vertex with no edge. A point that was given by itself has no `factors`.
    """

    __slots__ = ("_y", "column", "down", "face", "factors", "left", "position", "right", "up")

    def __init__(
        self,
        column: int,
        position: int,
        y: Algebraic | Callable[[], Algebraic],
        factors: tuple[int, ...],
        left: tuple[int, ...],
        right: tuple[int, ...],
        down: int = NONE,
        up: int = NONE,
        face: int = NONE,
    ) -> None:
        self.column, self.position, self._y, self.factors = column, position, y, factors
        self.left, self.right, self.down, self.up, self.face = left, right, down, up, face

    @property
    def y(self) -> Algebraic:
        return self._y if isinstance(self._y, Algebraic) else self._y()

    def edges(self) -> list[int]:
        """Counterclockwise, from straight down."""
        return [e for e in (self.down, *self.right, self.up, *reversed(self.left)) if e != NONE]


class EdgeRecord(NamedTuple):
    """An arc that runs to larger x, or a vertical edge that runs upwards.

    An end is the number of a vertex, or ``~k`` for ``Subdivision.ends[k]``.
    """

    factor: int
    gap: int
    """A gap of the factor's analysis where the arc starts; `NONE` for a vertical edge."""
    place: int
    """The place of the arc in that gap; for a vertical edge, its column."""
    source: int
    below: int
    """The face on its right hand: below an arc, and at larger x for a vertical edge."""
    above: int
    target: int = NONE


class End(NamedTuple):
    """Where an edge leaves for infinity."""

    edge: int
    direction: str
    column: int
    """The column that it follows down or up; -1 on the left, and the number of columns on the right."""


Splice = tuple[int, int, tuple[int, ...]]
"""At this position of the status line so many arcs end, and these begin."""

_V, _E, _S = len(VERTEX_FIELDS), len(EdgeRecord._fields), len(SPLICE_FIELDS)


class Tables(NamedTuple):
    """All that a subdivision knows besides coordinates. The rows of each table follow each other in one array."""

    vertices: Ints
    """Rows of `VERTEX_FIELDS`. The arcs that leave a vertex have consecutive numbers."""
    left_edges: Ints
    vertex_factors: Ints
    edges: Ints
    ends: Ints
    splices: Ints
    """Rows of `SPLICE_FIELDS`."""
    horizon: Ints
    floors: Ints
    """The lowest face of each slab."""
    bounded: Ints


def _records(length: int, make: Callable[[int], _Record]) -> Sequence[_Record]:
    if length <= _AT_ONCE:
        return list(map(make, range(length)))
    return Kept(length, make) if length <= _MOST_KEPT else Made(length, make)


def _vertex(t: Tables, heights: Sequence[Algebraic], n: int) -> VertexRecord:
    column, position, left, lefts, right, rights, down, up, face, factor, factors = t.vertices[_V * n : _V * n + _V]
    on, arriving = tuple(t.vertex_factors[factor : factor + factors]), tuple(t.left_edges[left : left + lefts])
    y = partial(heights.__getitem__, n)
    return VertexRecord(column, position, y, on, arriving, tuple(range(right, right + rights)), down, up, face)


def _edge(table: Ints, k: int) -> EdgeRecord:
    return tuple.__new__(EdgeRecord, table[_E * k : _E * k + _E])


def _splices(table: Ints, columns: Ints, column: int) -> tuple[Splice, ...]:
    rows = rows_of(table[_S * bisect_left(columns, column) : _S * bisect_right(columns, column)], _S)
    return tuple([(position, ended, tuple(range(first, first + begun))) for _, position, ended, first, begun in rows])


class Subdivision:
    """Columns are the x of vertices, vertical edges and asymptotes, in order. Slab k lies left of column k.

    `heights` has the y of each vertex, and `near` the nearest floats of the columns and heights, or NaN for unknown.
    """

    def __init__(
        self,
        factors: list[Factor],
        tables: Tables,
        columns: Sequence[Algebraic],
        heights: Sequence[Algebraic],
        near: tuple[Sequence[float], Sequence[float]] | None = None,
    ) -> None:
        self.factors, self.tables, self.columns, self.heights = factors, tables, columns, heights
        self.near = near or ([float("nan")] * len(columns), [float("nan")] * len(heights))
        self.vertex_count, self.edge_count = len(tables.vertices) // _V, len(tables.edges) // _E
        self.bounded = list(map(bool, tables.bounded))
        """For each face, whether it is bounded. Face 0 lies at the bottom of the first slab."""
        self.horizon = tables.horizon.tolist()
        """The ends counterclockwise around the plane, from the top of the left side."""

    @classmethod
    def from_records(
        cls,
        factors: list[Factor],
        columns: Sequence[Algebraic],
        vertices: Sequence[VertexRecord],
        edges: Sequence[EdgeRecord],
        ends: Sequence[End],
        horizon: Iterable[int],
        bounded: Iterable[bool],
        first_arcs: Sequence[int],
        splices: Sequence[Sequence[Splice]],
        heights: Sequence[Algebraic] | None = None,
    ) -> Subdivision:
        """The subdivision with these attributes. Arcs that begin together must have consecutive numbers."""
        t = Tables(*(ints() for _ in Tables._fields))
        for v in vertices:
            t.vertices.extend((v.column, v.position, len(t.left_edges), len(v.left), min(v.right, default=0)))
            t.vertices.extend((len(v.right), v.down, v.up, v.face, len(t.vertex_factors), len(v.factors)))
            t.left_edges.extend(v.left)
            t.vertex_factors.extend(v.factors)
        t.edges.extend(chain.from_iterable(edges))
        for edge, direction, column in ends:
            t.ends.extend((edge, DIRECTIONS.index(direction), column))
        t.horizon.extend(horizon)
        t.bounded.extend(bounded)
        # Along a column, the last end that goes down has the lowest face of the next slab beside it.
        lowest = {end.column: (~k, edges[end.edge]) for k, end in enumerate(ends) if end.direction == "down"}
        t.floors.append(0)
        for column, changes in enumerate(splices):
            for position, ended, begun in changes:
                t.splices.extend((column, position, ended, min(begun, default=0), len(begun)))
            end, e = lowest.get(column, (0, None))
            t.floors.append(t.floors[-1] if e is None else e.below if e.source == end else e.above)
        return cls(factors, t, columns, [v.y for v in vertices] if heights is None else heights)

    @cached_property
    def vertices(self) -> Sequence[VertexRecord]:
        """Ordered by x, then y."""
        return _records(self.vertex_count, partial(_vertex, self.tables, self.heights))

    @cached_property
    def edges(self) -> Sequence[EdgeRecord]:
        return _records(self.edge_count, partial(_edge, self.tables.edges))

    @cached_property
    def ends(self) -> list[End]:
        return [End(edge, DIRECTIONS[side], column) for edge, side, column in rows_of(self.tables.ends, 3)]

    @cached_property
    def first_arcs(self) -> tuple[int, ...]:
        """The arcs of the first slab, from the bottom up."""
        return tuple(range(self.tables.ends[1::3].count(0)))

    @cached_property
    def splices(self) -> Sequence[tuple[Splice, ...]]:
        """For each column, what turns the arcs of the slab before it into those of the slab after it."""
        return Made(len(self.columns), partial(_splices, self.tables.splices, self.tables.splices[::_S]))

    @cached_property
    def xs(self) -> Floats:
        """The nearest float of each column."""
        return completed(self.near[0], self.columns)

    @cached_property
    def ys(self) -> Floats:
        """The nearest float of the y of each vertex."""
        return completed(self.near[1], self.heights)

    @cached_property
    def edge_columns(self) -> tuple[Ints, Ints]:
        """The column of the source of each edge, and that of the target of each."""
        columns = self.vertex_field("column") + self.tables.ends[2::3][::-1]
        source, target = (ints(map(columns.__getitem__, self.edge_field(end))) for end in ("source", "target"))
        return source, target

    def vertex(self, n: int) -> VertexRecord:
        """``vertices[n]``, without making the others."""
        return _vertex(self.tables, self.heights, n)

    def edge(self, k: int) -> EdgeRecord:
        """``edges[k]``, without making the others."""
        return _edge(self.tables.edges, k)

    def vertex_field(self, name: str) -> Ints:
        """One of the `VERTEX_FIELDS` of all vertices."""
        return self.tables.vertices[VERTEX_FIELDS.index(name) :: _V]

    def edge_field(self, name: str) -> Ints:
        """One field of all edges."""
        return self.tables.edges[EdgeRecord._fields.index(name) :: _E]

    def column_of(self, end: int) -> int:
        return self.tables.vertices[_V * end] if end >= 0 else self.ends[~end].column

    def x_of(self, column: int) -> Algebraic | None:
        """None beyond the first and the last column."""
        return self.columns[column] if 0 <= column < len(self.columns) else None

    def point(self, vertex: int) -> tuple[Algebraic, Algebraic]:
        return self.columns[self.tables.vertices[_V * vertex]], self.heights[vertex]

    def height(self, edge: int, x: Algebraic) -> Algebraic:
        """The y of an arc at an x strictly between its ends."""
        factor, gap, place = self.tables.edges[_E * edge : _E * edge + 3]
        return self.factors[factor].height(gap, place, x)

    def height_at(self, edge: int, x: Rational) -> Algebraic | Quadratic:
        """`height` at a rational x, in closed form if there is one."""
        factor, gap, place = self.tables.edges[_E * edge : _E * edge + 3]
        return self.factors[factor].height_at(gap, place, x)


def advance(arcs: list[int], splices: tuple[Splice, ...]) -> None:
    """Turn the arcs of one slab into those of the next."""
    for position, ended, begun in splices:
        arcs[position : position + ended] = begun


def features_of(s: Subdivision) -> Iterator[Feature]:
    """The vertices, then the edges, then the faces."""
    sizes = s.vertex_count, s.edge_count, len(s.bounded)
    return chain.from_iterable(zip(repeat(dimension), range(size)) for dimension, size in enumerate(sizes))

"""The vertices, edges and faces into which curves cut the plane, as plain data that refers to them by number."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from algcurves.arrangement.factors import Factor
from algcurves.roots.algebraic import Algebraic

NONE = -1
DIRECTIONS = ("left", "down", "right", "up")


@dataclass(slots=True)
class VertexRecord:
    column: int
    position: int
    """How many arcs of the slab on its left pass below it."""
    y: Algebraic
    factors: tuple[int, ...]
    left: tuple[int, ...]
    """The edges that come from smaller x, from the bottom up."""
    right: tuple[int, ...]
    down: int = NONE
    """The vertical edge below."""
    up: int = NONE
    face: int = NONE
    """The face around a vertex with no edge."""

    def edges(self) -> list[int]:
        """Counterclockwise, from straight down."""
        return [e for e in (self.down, *self.right, self.up, *reversed(self.left)) if e != NONE]


@dataclass(slots=True)
class EdgeRecord:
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
"""At this position of the sweep line so many arcs end, and these begin."""


@dataclass(eq=False)
class Subdivision:
    """Columns are the x of vertices, vertical edges and asymptotes, in order. Slab k lies left of column k."""

    factors: list[Factor]
    columns: list[Algebraic] = field(default_factory=list)
    vertices: list[VertexRecord] = field(default_factory=list)
    """Ordered by x, then y."""
    edges: list[EdgeRecord] = field(default_factory=list)
    ends: list[End] = field(default_factory=list)
    horizon: list[int] = field(default_factory=list)
    """The ends counterclockwise around the plane, from the top of the left side."""
    bounded: list[bool] = field(default_factory=list)
    """For each face, whether it is bounded. Face 0 lies at the bottom of the first slab."""
    first_arcs: tuple[int, ...] = ()
    """The arcs of the first slab, from the bottom up."""
    splices: list[tuple[Splice, ...]] = field(default_factory=list)
    """For each column, what turns the arcs of the slab before it into those of the slab after it."""

    def column_of(self, end: int) -> int:
        return self.vertices[end].column if end >= 0 else self.ends[~end].column

    def x_of(self, column: int) -> Algebraic | None:
        """None beyond the first and the last column."""
        return self.columns[column] if 0 <= column < len(self.columns) else None

    def point(self, vertex: int) -> tuple[Algebraic, Algebraic]:
        v = self.vertices[vertex]
        return self.columns[v.column], v.y

    def height(self, edge: int, x: Algebraic) -> Algebraic:
        """The y of an arc at an x strictly between its ends."""
        e = self.edges[edge]
        return self.factors[e.factor].curve.height(e.gap, e.place, x)


def advance(arcs: list[int], splices: tuple[Splice, ...]) -> None:
    """Turn the arcs of one slab into those of the next."""
    for position, ended, begun in splices:
        arcs[position : position + ended] = begun

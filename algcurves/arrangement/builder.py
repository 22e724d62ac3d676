"""The combinatorial half of the sweep: from what happens on each column to vertices, edges and faces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from algcurves.arrangement.factors import Factor
from algcurves.arrangement.subdivision import DIRECTIONS, NONE, EdgeRecord, End, Splice, Subdivision, VertexRecord
from algcurves.roots.algebraic import Algebraic

Branch = tuple[int, int, int]
"""An arc that begins: its factor, and its gap and place in that factor's analysis."""


@dataclass(slots=True)
class Station:
    """A point of a column where arcs end or begin. With no y it is the column's lower or upper end at infinity."""

    position: int = 0
    """How many arcs of the slab on the left pass below it."""
    ended: int = 0
    branches: list[Branch] = field(default_factory=list)
    y: Algebraic | None = None
    factors: tuple[int, ...] = ()
    wall: int = NONE
    """The factor of a vertical edge from here up to the next station."""


class Builder:
    """Keeps the arcs on the sweep line, and the region in each gap between them.

    A region gets a number when it opens. Two turn out to be one face where the arcs between them end.
    """

    def __init__(self, factors: list[Factor], branches: Sequence[Branch]) -> None:
        self.result = Subdivision(factors)
        self.region_count = len(branches) + 1
        self.regions = list(range(self.region_count))
        self._merged: list[tuple[int, int]] = []
        self._sides: dict[str, list[int]] = {direction: [] for direction in DIRECTIONS}
        self.result.first_arcs = self._begin(branches, self.regions, NONE)
        self.arcs = list(self.result.first_arcs)
        for edge in reversed(self.arcs):
            self.result.edges[edge].source = self._end(edge, "left", -1)

    def _new_regions(self, number: int) -> range:
        self.region_count += max(number, 0)
        return range(self.region_count - number, self.region_count)

    def _begin(self, branches: Sequence[Branch], regions: Sequence[int], source: int) -> tuple[int, ...]:
        edges = self.result.edges
        edges += [EdgeRecord(*branch, source, regions[k], regions[k + 1]) for k, branch in enumerate(branches)]
        return tuple(range(len(edges) - len(branches), len(edges)))

    def _end(self, edge: int, direction: str, column: int) -> int:
        """A new end. Those of each side must be made from left to right, or counterclockwise on the left and right."""
        ends = self.result.ends
        self._sides[direction].append(len(ends))
        ends.append(End(edge, direction, column))
        return ~(len(ends) - 1)

    def cross(self, x: Algebraic, y: Algebraic, position: int, lower: Branch, upper: Branch) -> int:
        """`column` for the usual case, where two neighbouring arcs meet and two leave. Returns the lower new one."""
        result, arcs, regions = self.result, self.arcs, self.regions
        edges, vertex, first = result.edges, len(result.vertices), len(result.edges)
        ended, begun = (arcs[position], arcs[position + 1]), (first, first + 1)
        edges[ended[0]].target = edges[ended[1]].target = vertex
        regions[position + 1] = middle = self.region_count
        self.region_count += 1
        edges.append(EdgeRecord(*lower, vertex, regions[position], middle))
        edges.append(EdgeRecord(*upper, vertex, middle, regions[position + 2]))
        arcs[position : position + 2] = begun
        factors = (lower[0], upper[0]) if lower[0] < upper[0] else (upper[0], lower[0])
        result.vertices.append(VertexRecord(len(result.columns), position, y, factors, ended, begun))
        result.splices.append(((position, 2, begun),))
        result.columns.append(x)
        return first

    def column(self, x: Algebraic, stations: Sequence[Station]) -> list[tuple[int, ...]]:
        """Pass a column whose stations run from the lower end at infinity to the upper one. Returns their new arcs."""
        result, column = self.result, len(self.result.columns)
        edges, shift, wall = result.edges, 0, NONE
        on_left = [self.regions[station.position + station.ended] for station in stations]
        splices: list[Splice] = []
        for k, station in enumerate(stations):
            position, count = station.position + shift, len(station.branches)
            bottom, top = k == 0, k == len(stations) - 1
            below = self._new_regions(1)[0] if bottom and count else self.regions[position]
            above = self._new_regions(1)[0] if station.wall != NONE or (top and count) else on_left[k]
            regions = [below, *self._new_regions(count - 1), above] if count else [below if top else above]
            vertex = NONE if station.y is None else len(result.vertices)
            ended, begun = (
                tuple(self.arcs[position : position + station.ended]),
                self._begin(station.branches, regions, vertex),
            )
            arriving, wall = wall, NONE if station.wall == NONE else len(edges)
            if wall != NONE:
                edges.append(EdgeRecord(station.wall, NONE, column, vertex, above, on_left[k]))
            if station.y is None:
                self._leave(column, bottom, ended, wall if bottom else arriving, begun)
            else:
                for edge in ended if arriving == NONE else (*ended, arriving):
                    edges[edge].target = vertex
                result.vertices.append(
                    VertexRecord(column, station.position, station.y, station.factors, ended, begun, arriving, wall)
                )
                if not count:
                    self._merged.append((below, above))
                if not result.vertices[-1].edges():
                    result.vertices[-1].face = below
            self.regions[position : position + station.ended + 1] = regions
            self.arcs[position : position + station.ended] = begun
            splices.append((position, station.ended, begun))
            shift += count - station.ended
        result.columns.append(x)
        result.splices.append(tuple(splice for splice in splices if splice[1] or splice[2]))
        return [begun for _, _, begun in splices]

    def _leave(self, column: int, bottom: bool, ended: Sequence[int], wall: int, begun: Sequence[int]) -> None:
        """Make the ends along a column. The arc that is farthest out on a side reaches any height first."""
        edges, direction = self.result.edges, "down" if bottom else "up"
        for edge in ended if bottom else reversed(ended):
            edges[edge].target = self._end(edge, direction, column)
        if wall != NONE and bottom:
            edges[wall].source = self._end(wall, direction, column)
        elif wall != NONE:
            edges[wall].target = self._end(wall, direction, column)
        for edge in reversed(begun) if bottom else begun:
            edges[edge].source = self._end(edge, direction, column)

    def finish(self) -> Subdivision:
        result = self.result
        for edge in self.arcs:
            result.edges[edge].target = self._end(edge, "right", len(result.columns))
        left, down, right, up = self._sides.values()
        result.horizon = [*left, *down, *right, *reversed(up)]
        face_of = number_classes(self.region_count, self._merged)
        for e in result.edges:
            e.below, e.above = face_of[e.below], face_of[e.above]
        for vertex in result.vertices:
            if vertex.face != NONE:
                vertex.face = face_of[vertex.face]
        result.bounded = [False] + [True] * max(face_of)
        for end in result.ends:
            e = result.edges[end.edge]
            result.bounded[e.below] = result.bounded[e.above] = False
        return result


def number_classes(size: int, pairs: Sequence[tuple[int, int]]) -> list[int]:
    """The class of each item under the equivalence that the pairs generate, numbered by their least members."""
    parent = list(range(size))

    def find(item: int) -> int:
        while parent[item] != item:
            parent[item] = item = parent[parent[item]]
        return item

    for pair in pairs:
        low, high = sorted(map(find, pair))
        parent[high] = low
    numbers: list[int] = []
    classes = 0
    for item, above in enumerate(parent):
        numbers.append(classes if above == item else numbers[above])
        classes += above == item
    return numbers

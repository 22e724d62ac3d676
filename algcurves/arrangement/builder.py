"""The combinatorial half of the sweep: from the event points of each column to vertices, edges and faces."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from algcurves.arrangement.predicates import Branch
from algcurves.arrangement.sequences import ints
from algcurves.arrangement.subdivision import NONE, VERTEX_FIELDS, EdgeRecord, Tables

_LEFT, _DOWN, _RIGHT, _UP = range(4)
_V, _E = len(VERTEX_FIELDS), len(EdgeRecord._fields)
_SOURCE, _BELOW, _ABOVE, _TARGET = map(EdgeRecord._fields.index, ("source", "below", "above", "target"))


@dataclass(slots=True)
class EventPoint:
    """A point of a column where arcs end or begin. The first and the last of a column are its ends at infinity."""

    position: int
    """How many arcs of the slab on the left pass below it."""
    ended: int
    branches: list[Branch]
    factors: list[int] = field(default_factory=list)
    vertical: int = NONE
    """The factor of a vertical edge from here upwards."""
    first_edge: int = NONE
    """The lowest arc that begins here, once the column is built."""


class Builder:
    """Keeps the status line, and the region in each gap of it.

    A region gets a number when it opens. Two turn out to be one face where the arcs between them end.
    """

    def __init__(self, branches: Sequence[Branch]) -> None:
        self.tables = Tables(*(ints() for _ in Tables._fields))
        self._region_count = len(branches) + 1
        self._regions = list(range(self._region_count))
        self._merged: list[tuple[int, int]] = []
        self._sides: list[list[int]] = [[], [], [], []]
        self.arcs = list(self._begin(branches, self._regions, NONE))
        self.tables.floors.append(0)
        for edge in reversed(self.arcs):
            self._end(edge, _SOURCE, _LEFT, -1)

    def factor_at(self, position: int) -> int:
        return self.tables.edges[_E * self.arcs[position]]

    def _new_regions(self, number: int) -> range:
        self._region_count += number
        return range(self._region_count - number, self._region_count)

    def _begin(self, branches: Sequence[Branch], regions: Sequence[int], source: int) -> range:
        first = len(self.tables.edges) // _E
        for k, branch in enumerate(branches):
            self.tables.edges.extend((*branch, source, regions[k], regions[k + 1], NONE))
        return range(first, first + len(branches))

    def _end(self, edge: int, which: int, direction: int, column: int) -> None:
        """A new end. Those of each side must be made from left to right, or counterclockwise on the left and right."""
        number = len(self.tables.ends) // 3
        self._sides[direction].append(number)
        self.tables.ends.extend((edge, direction, column))
        self.tables.edges[_E * edge + which] = ~number

    def column(self, points: Sequence[EventPoint]) -> None:
        t, column, shift, vertical = self.tables, len(self.tables.floors) - 1, 0, NONE
        on_left = [self._regions[point.position + point.ended] for point in points]
        for k, point in enumerate(points):
            position, count = point.position + shift, len(point.branches)
            bottom, top = k == 0, k == len(points) - 1
            below = self._new_regions(1)[0] if bottom and count else self._regions[position]
            above = self._new_regions(1)[0] if point.vertical != NONE or (top and count) else on_left[k]
            regions = [below, *self._new_regions(count - 1), above] if count else [below if top else above]
            vertex = NONE if bottom or top else len(t.vertices) // _V
            ended, begun = self.arcs[position : position + point.ended], self._begin(point.branches, regions, vertex)
            arriving, vertical = vertical, NONE
            if point.vertical != NONE:
                vertical = self._begin([(point.vertical, NONE, column)], (above, on_left[k]), vertex)[0]
            if vertex == NONE:
                self._leave(column, bottom, ended, vertical if bottom else arriving, begun)
            else:
                for edge in ended if arriving == NONE else (*ended, arriving):
                    t.edges[_E * edge + _TARGET] = vertex
                face = NONE if ended or count or arriving != NONE or vertical != NONE else below
                t.vertices.extend((column, point.position, len(t.left_edges), len(ended), begun.start, count))
                t.vertices.extend((arriving, vertical, face, len(t.vertex_factors), len(point.factors)))
                t.left_edges.extend(ended)
                t.vertex_factors.extend(point.factors)
                if not count:
                    self._merged.append((below, above))
            self._regions[position : position + point.ended + 1] = regions
            self.arcs[position : position + point.ended] = begun
            if ended or count:
                t.splices.extend((column, position, point.ended, begun.start, count))
            point.first_edge, shift = begun.start, shift + count - point.ended
        t.floors.append(self._regions[0])

    def _leave(self, column: int, bottom: bool, ended: Sequence[int], vertical: int, begun: Sequence[int]) -> None:
        """Make the ends along a column. The arc that is farthest out on a side reaches any height first."""
        direction = _DOWN if bottom else _UP
        for edge in ended if bottom else reversed(ended):
            self._end(edge, _TARGET, direction, column)
        if vertical != NONE:
            self._end(vertical, _SOURCE if bottom else _TARGET, direction, column)
        for edge in reversed(begun) if bottom else begun:
            self._end(edge, _SOURCE, direction, column)

    def finish(self) -> Tables:
        t = self.tables
        for edge in self.arcs:
            self._end(edge, _TARGET, _RIGHT, len(t.floors) - 1)
        left, down, right, up = self._sides
        t.horizon.extend([*left, *down, *right, *reversed(up)])
        face_of = [*number_classes(self._region_count, self._merged), NONE]
        fields = (t.edges, _BELOW, _E), (t.edges, _ABOVE, _E), (t.vertices, VERTEX_FIELDS.index("face"), _V)
        for table, start, step in (*fields, (t.floors, 0, 1)):
            table[start::step] = ints(face_of[region] for region in table[start::step])
        t.bounded.extend([False] + [True] * max(face_of))
        for edge in t.ends[::3]:
            t.bounded[t.edges[_E * edge + _BELOW]] = t.bounded[t.edges[_E * edge + _ABOVE]] = False
        return t


def number_classes(size: int, pairs: Iterable[tuple[int, int]]) -> list[int]:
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

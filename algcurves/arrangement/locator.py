"""Point location and vertical rays, by binary search over the columns and then over the arcs of one slab."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from algcurves.arrangement.subdivision import NONE, Subdivision, advance
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

VERTEX, EDGE, FACE = 0, 1, 2
Feature = tuple[int, int]
"""A dimension, and the number of a vertex, edge or face."""

_STRIDE = 32


class Locator:
    """Keeps the arcs of a slab after every 32 splices, so those of any other are fewer than that away."""

    def __init__(self, subdivision: Subdivision) -> None:
        self.subdivision = s = subdivision
        self._floats = [x.rounded() for x in s.columns]
        self._columns = [vertex.column for vertex in s.vertices]
        self._lines = {e.place: k for k, e in enumerate(s.edges) if e.gap == NONE and e.source < 0}
        self._kept: list[tuple[int, ...]] = []
        self._kept_slabs: list[int] = []
        self.floors: list[int] = []
        """The lowest face of each slab."""
        arcs, floor, spliced = list(s.first_arcs), 0, _STRIDE
        for slab in track(range(len(s.columns) + 1)):
            if spliced >= _STRIDE:
                self._kept.append(tuple(arcs))
                self._kept_slabs.append(slab)
                spliced = 0
            floor = s.edges[arcs[0]].below if arcs else floor
            self.floors.append(floor)
            if slab < len(s.columns):
                floor = self._floor_after(slab, arcs, floor)
                advance(arcs, s.splices[slab])
                spliced += len(s.splices[slab]) or 1

    def _floor_after(self, column: int, arcs: list[int], floor: int) -> int:
        """The lowest face after a column: past a vertical line, or above the arcs that sink out of sight."""
        s = self.subdivision
        if column in self._lines:
            return s.edges[self._lines[column]].below
        for edge in arcs:
            target = s.edges[edge].target
            if target >= 0 or s.ends[~target][1:] != ("down", column):
                break
            floor = s.edges[edge].above
        return floor

    def arcs(self, slab: int) -> list[int]:
        """The arcs of a slab from the bottom up."""
        k = bisect_right(self._kept_slabs, slab) - 1
        arcs = list(self._kept[k])
        for splices in self.subdivision.splices[self._kept_slabs[k] : slab]:
            advance(arcs, splices)
        return arcs

    def face(self, slab: int, arcs: list[int], position: int) -> int:
        """The face above this many of the slab's arcs."""
        return self.subdivision.edges[arcs[position - 1]].above if position else self.floors[slab]

    def slab(self, x: Algebraic) -> tuple[int, bool]:
        """The number of columns left of x, and whether the next one is at x."""
        near = x.rounded()
        lo, hi = bisect_left(self._floats, near), bisect_right(self._floats, near)
        while lo < hi:
            middle = (lo + hi) // 2
            side = x.compare(self.subdivision.columns[middle])
            if not side:
                return middle, True
            lo, hi = (middle + 1, hi) if side > 0 else (lo, middle)
        return lo, False

    def vertices_on(self, column: int) -> range:
        return range(bisect_left(self._columns, column), bisect_right(self._columns, column))

    def wall_from_below(self, column: int) -> int:
        return self._lines.get(column, NONE)

    def locate(self, x: Algebraic, y: Algebraic) -> Feature:
        line, level = self.search(x, y)
        return line.feature(level)

    def search(self, x: Algebraic, y: Algebraic) -> tuple[StatusLine, int]:
        """The line through a point, and the point's level on it."""
        slab, on_column = self.slab(x)
        line = StatusLine(self, slab, on_column)
        x = self.subdivision.columns[slab] if on_column else x
        lo, hi = 0, len(line.crossed)
        while lo < hi:
            middle = (lo + hi) // 2
            side = y.compare(line.height(middle, x))
            if not side:
                return line, 2 * middle + 1
            lo, hi = (middle + 1, hi) if side > 0 else (lo, middle)
        return line, 2 * lo


class StatusLine:
    """A vertical line in a slab, or on the column that ends it, cut into levels.

    Level ``2k + 1`` is the kth vertex or arc that it crosses from below; the even levels are the intervals between.
    """

    def __init__(self, locator: Locator, slab: int, on_column: bool) -> None:
        self._locator, self._slab = locator, slab
        self._arcs = locator.arcs(slab)
        self.crossed: list[int] = self._arcs
        """Arcs by their number, and vertices as ``~n``."""
        self._positions: list[int] | None = None
        if on_column:
            pairs = list(self._column_items())
            self.crossed, self._positions = [item for item, _ in pairs[1:]], [position for _, position in pairs]

    def _column_items(self) -> Iterator[tuple[int, int]]:
        """A placeholder for the lower end and then each thing crossed, with the number of arcs up to it."""
        s, arcs, column = self._locator.subdivision, self._arcs, self._slab
        position = 0
        while position < len(arcs) and self._leaves(arcs[position], "down"):
            position += 1
        yield NONE, position
        for n in self._locator.vertices_on(column):
            vertex = s.vertices[n]
            while position < vertex.position:
                position += 1
                yield arcs[position - 1], position
            position += len(vertex.left)
            yield ~n, position
        while position < len(arcs) and not self._leaves(arcs[position], "up"):
            position += 1
            yield arcs[position - 1], position

    def _leaves(self, edge: int, direction: str) -> bool:
        s = self._locator.subdivision
        target = s.edges[edge].target
        return target < 0 and s.ends[~target][1:] == (direction, self._slab)

    def __len__(self) -> int:
        return 2 * len(self.crossed) + 1

    def height(self, k: int, x: Algebraic) -> Algebraic:
        """The y of the kth thing crossed, on the line at x."""
        s, item = self._locator.subdivision, self.crossed[k]
        return s.height(item, x) if item >= 0 else s.vertices[~item].y

    def feature(self, level: int) -> Feature:
        k = level // 2
        if level % 2:
            return (EDGE, self.crossed[k]) if self.crossed[k] >= 0 else (VERTEX, ~self.crossed[k])
        if self._positions is None:
            return FACE, self._locator.face(self._slab, self._arcs, k)
        wall = self._locator.wall_from_below(self._slab) if k == 0 else NONE
        if k and self.crossed[k - 1] < 0:
            wall = self._locator.subdivision.vertices[~self.crossed[k - 1]].up
        if wall != NONE:
            return EDGE, wall
        return FACE, self._locator.face(self._slab, self._arcs, self._positions[k])

    def ray(self, level: int, step: int) -> Feature | None:
        """The first vertex or arc strictly above (`step` 1) or below (-1) a level."""
        level += step * (1 + level % 2)
        return self.feature(level) if 0 < level < len(self) else None

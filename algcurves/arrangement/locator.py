"""Point location and vertical rays, by binary search over the columns and then over the arcs of one slab."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import compress

from algcurves.arrangement.kernels import kernels
from algcurves.arrangement.sequences import Ints, floats, ints, rows_of
from algcurves.arrangement.subdivision import EDGE, FACE, NONE, SPLICE_FIELDS, VERTEX, Feature, Subdivision
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property

__all__ = ["EDGE", "FACE", "VERTEX", "Feature", "Locator", "StatusLine"]

_STRIDE = 32
_S = len(SPLICE_FIELDS)


def _replay(arcs: list[int], splices: Sequence[int]) -> None:
    for _, position, ended, first, begun in rows_of(splices, _S):
        arcs[position : position + ended] = range(first, first + begun)


class Locator:
    """Keeps the status line after every 32 splices, so that of any slab is fewer than that away."""

    def __init__(self, subdivision: Subdivision) -> None:
        self.subdivision = subdivision
        self.floors = subdivision.tables.floors
        """The lowest face of each slab."""

    @cached_property
    def _columns(self) -> Ints:
        return self.subdivision.vertex_field("column")

    @cached_property
    def _splice_columns(self) -> Ints:
        return self.subdivision.tables.splices[::_S]

    @cached_property
    def _lines(self) -> dict[int, int]:
        s = self.subdivision
        return {end.column: end.edge for end in s.ends if end.direction == "down" and s.edges[end.edge].gap == NONE}

    @cached_property
    def _kept(self) -> tuple[list[int], list[Ints]]:
        """How many splices lie behind each status line that is kept, and those lines. Long ones are farther apart."""
        splices, arcs = self.subdivision.tables.splices, list(self.subdivision.first_arcs)
        counts, lines = [0], [ints(arcs)]
        for done in track(range(_STRIDE, len(splices) // _S + 1, _STRIDE)):
            _replay(arcs, splices[_S * (done - _STRIDE) : _S * done])
            if 8 * (done - counts[-1]) >= len(arcs):
                counts.append(done)
                lines.append(ints(arcs))
        return counts, lines

    @cached_property
    def compiled(self) -> tuple[object, ...]:
        """The subdivision as the core searches it. Curves without an edge are left out."""
        s, used = self.subdivision, set(self.subdivision.edge_field("factor"))
        profiles = [
            None if c not in used else (factor.f.rows, (), (0,)) if factor.is_vertical else factor.profile()
            for c, factor in enumerate(track(s.factors))
        ]
        lone = list(compress(range(s.vertex_count), map(NONE.__ne__, s.vertex_field("face"))))
        isolated = floats(a.rounded() for n in track(lone) for a in s.point(n))
        tables = s.tables.edges, s.edge_columns[0], s.tables.splices, s.tables.floors
        return kernels.prepare(profiles), s.xs, *tables, isolated, len(s.first_arcs)

    def arcs(self, slab: int) -> list[int]:
        """The arcs of a slab from the bottom up."""
        (counts, lines), done = self._kept, bisect_left(self._splice_columns, slab)
        k = bisect_right(counts, done) - 1
        arcs = lines[k].tolist()
        _replay(arcs, self.subdivision.tables.splices[_S * counts[k] : _S * done])
        return arcs

    def face(self, slab: int, arcs: list[int], position: int) -> int:
        """The face above this many of the slab's arcs."""
        return self.subdivision.edges[arcs[position - 1]].above if position else self.floors[slab]

    def slab(self, x: Algebraic) -> tuple[int, bool]:
        """The number of columns left of x, and whether the next one is at x."""
        near = x.rounded()
        lo, hi = bisect_left(self.subdivision.xs, near), bisect_right(self.subdivision.xs, near)
        while lo < hi:
            middle = (lo + hi) // 2
            side = x.compare(self.subdivision.columns[middle])
            if not side:
                return middle, True
            lo, hi = (middle + 1, hi) if side > 0 else (lo, middle)
        return lo, False

    def vertices_on(self, column: int) -> range:
        return range(bisect_left(self._columns, column), bisect_right(self._columns, column))

    def vertical_from_below(self, column: int) -> int:
        """The vertical edge that comes from minus infinity on a column, or `NONE`."""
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
        return s.height(item, x) if item >= 0 else s.heights[~item]

    def feature(self, level: int) -> Feature:
        k = level // 2
        if level % 2:
            return (EDGE, self.crossed[k]) if self.crossed[k] >= 0 else (VERTEX, ~self.crossed[k])
        if self._positions is None:
            return FACE, self._locator.face(self._slab, self._arcs, k)
        vertical = self._locator.vertical_from_below(self._slab) if k == 0 else NONE
        if k and self.crossed[k - 1] < 0:
            vertical = self._locator.subdivision.vertices[~self.crossed[k - 1]].up
        if vertical != NONE:
            return EDGE, vertical
        return FACE, self._locator.face(self._slab, self._arcs, self._positions[k])

    def ray(self, level: int, step: int) -> Feature | None:
        """The first vertex or arc strictly above (`step` 1) or below (-1) a level."""
        level += step * (1 + level % 2)
        return self.feature(level) if 0 < level < len(self) else None

"""A picture as plain data for any back end, and which edges and points of a subject belong in it."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from algcurves.arrangement.kinds import kind_of
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature, Locator
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.subject import Subject
from algcurves.drawing.window import Polyline, Spot, Window
from algcurves.runtime.job import track

SHADES = 10


class Stroke(NamedTuple):
    """The visible parts of one edge."""

    edge: int
    lines: list[Polyline]
    curves: tuple[int, ...]
    """The inputs that it belongs to; none for a region."""
    dashed: bool = False
    """Whether it bounds a region that does not hold it."""


class Patch(NamedTuple):
    """The visible parts of one face, or of the area of a region."""

    face: int | None
    """None for a region, whose faces are merged."""
    polygons: list[Polygon]
    shade: int = 0
    """The number of a face's colour, which differs from those of its neighbours where `SHADES` allow."""


@dataclass(frozen=True, slots=True)
class Mark:
    """A point that stands out."""

    spot: Spot
    role: str
    """A vertex's kind (``"singular"``, ``"isolated"``, ``"intersection"``), ``"endpoint"``, ``"solution"``,
    ``"tiny"`` for a part too small to see, or for a region ``"included"`` or ``"excluded"``."""
    index: int | None = None
    """The number of the vertex or solution."""
    curves: tuple[int, ...] = ()


class Scene(NamedTuple):
    """`window` turns each place into a point of the plane, unless this is a disc or a schematic."""

    names: tuple[str, str]
    window: Window
    strokes: list[Stroke]
    patches: list[Patch]
    marks: list[Mark]
    faint: tuple[Stroke, ...] = ()
    """The curves that meet in the solutions."""
    is_disc: bool = False
    """Whether it shows the projective plane, as the disc that fills the unit square."""
    is_schematic: bool = False

    @property
    def has_axes(self) -> bool:
        return not self.is_disc and not self.is_schematic


class Content:
    """The edges of a subject that are drawn, and the vertices that end them or have a mark."""

    def __init__(self, subject: Subject, locator: Locator, solutions: Collection[int] = ()) -> None:
        self.subject, self.locator, self._solutions = subject, locator, solutions
        self._s, self._selected = s, selected = locator.subdivision, subject.selected
        if subject.among is None:
            edges, vertices = list(range(len(s.edges))), list(range(len(s.vertices)))
        else:
            edges, vertices = (sorted(k for d, k in subject.among if d == wanted) for wanted in (EDGE, VERTEX))
        self.edges = edges if selected is None else [edge for edge in edges if self._bounds_region(selected, edge)]
        self._drawn = set(self.edges)
        self.vertices = [n for n in track(vertices) if self.edges_at(n) or self.role(n)]

    def _bounds_region(self, selected: frozenset[Feature], edge: int) -> bool:
        e = self._s.edges[edge]
        return not ((EDGE, edge) in selected) == ((FACE, e.below) in selected) == ((FACE, e.above) in selected)

    def edges_at(self, vertex: int) -> list[int]:
        """Those that are drawn, counterclockwise."""
        return [edge for edge in self._s.vertices[vertex].edges() if edge in self._drawn]

    def _region_role(self, selected: frozenset[Feature], vertex: int) -> str | None:
        """A vertex needs no mark where the lines through it, or the area around it, already tell whether it belongs."""
        v, held = self._s.vertices[vertex], (VERTEX, vertex) in selected
        if lines := [(EDGE, edge) in selected for edge in self.edges_at(vertex)]:
            plain = set(lines) == {held} and (len(lines) > 1 if held else len(lines) == 2)
        else:
            plain = held == ((FACE, self._s.edges[v.edges()[0]].above if v.edges() else v.face) in selected)
        return None if plain else "included" if held else "excluded"

    def role(self, vertex: int) -> str | None:
        """The role of the vertex's mark, if it has one."""
        if vertex in self._solutions:
            return "solution"
        if self._selected is not None:
            return self._region_role(self._selected, vertex)
        if len(self._s.vertices[vertex].edges()) == 1:
            return "endpoint"
        subject = self.subject
        kind = subject.kind(vertex) if subject.kind else kind_of(self._s, subject.owners, vertex, subject.inputs_on)
        return kind if kind in ("singular", "isolated", "intersection") else None

    def _curves(self, feature: Feature, *factors: int) -> tuple[int, ...]:
        if self.subject.inputs_on is not None:
            return self.subject.inputs_on(feature)
        return tuple(sorted({k for c in factors for k in self.subject.owners[c]})) if self._selected is None else ()

    def stroke(self, edge: int, lines: list[Polyline]) -> Stroke:
        dashed = self._selected is not None and (EDGE, edge) not in self._selected
        return Stroke(edge, lines, self._curves((EDGE, edge), self._s.edges[edge].factor), dashed)

    def marks(self, spots: dict[int, Spot]) -> list[Mark]:
        """For those of some vertices, at these places, that have one."""
        return [
            Mark(spots[n], role, n, self._curves((VERTEX, n), *self._s.vertices[n].factors))
            for n in track(list(spots))
            if (role := self.role(n))
        ]

    def area_of(self, face: int) -> int:
        """Faces with the same number are filled as one. For a region it is whether they belong to it."""
        return face if self._selected is None else (FACE, face) in self._selected

    def sides(self, strokes: list[Stroke]) -> dict[int, list[Polyline]]:
        """For each area, the lines that have it on their left and another one on their right."""
        sides: dict[int, list[Polyline]] = {}
        for stroke in strokes:
            e = self._s.edges[stroke.edge]
            if (above := self.area_of(e.above)) != (below := self.area_of(e.below)):
                sides.setdefault(above, []).extend(stroke.lines)
                sides.setdefault(below, []).extend(line[::-1] for line in stroke.lines)
        return sides

    def _shades(self) -> list[int]:
        """For each face. Those that are one in the projective plane have the same."""
        closure = self.subject.closure
        whole = range(len(self._s.bounded)) if closure is None else closure.face_of
        earlier: dict[int, set[int]] = {}
        for e in self._s.edges:
            low, high = sorted((whole[e.below], whole[e.above]))
            earlier.setdefault(high, set()).update({low} - {high})
        shades: list[int] = []
        for face in range(max(whole) + 1):
            taken = {shades[other] for other in earlier.get(face, ())}
            shades.append(next((k % SHADES for k in range(face, face + SHADES) if k % SHADES not in taken), 0))
        return [shades[face] for face in whole]

    def patches(self, areas: dict[int, list[Polygon]]) -> list[Patch]:
        if self._selected is None:
            shades = self._shades()
            return [Patch(face, areas[face], shades[face]) for face in sorted(areas)]
        return [Patch(None, areas[True])] if True in areas else []

"""A picture as plain data, for any back end to draw."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.kinds import kind_of
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature, Locator
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.drawing.arcs import arcs_by_factor
from algcurves.drawing.framing import default_window
from algcurves.drawing.polygons import Polygon, area, outline, polygons, with_frame
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import FINE, Fineness, Polyline, Tracer
from algcurves.drawing.window import Spot, Window
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import Job, phase, track

TINY = 1 / 150
"""A connected part smaller than this share of the window is marked, since a line this short looks like a speck."""


class Stroke(NamedTuple):
    """The visible parts of one edge."""

    edge: int
    lines: list[Polyline]
    curves: tuple[int, ...]
    """The inputs that it belongs to; none for a region."""
    dashed: bool
    """Whether it bounds a region that does not hold it."""


class Patch(NamedTuple):
    """The visible parts of one face, or of the area of a region."""

    face: int | None
    """None for a region, whose faces are merged."""
    polygons: list[Polygon]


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
    """Every place is in the unit square; `window` turns it into a point of the plane."""

    names: tuple[str, str]
    window: Window
    strokes: list[Stroke]
    patches: list[Patch]
    marks: list[Mark]


def _is_seen(spot: Spot) -> bool:
    return 0 <= spot[0] <= 1 and 0 <= spot[1] <= 1


def _bounds_region(s: Subdivision, selected: frozenset[Feature], edge: int) -> bool:
    e = s.edges[edge]
    return not ((EDGE, edge) in selected) == ((FACE, e.below) in selected) == ((FACE, e.above) in selected)


def _region_role(s: Subdivision, selected: frozenset[Feature], drawn: set[int], vertex: int) -> str | None:
    """A vertex needs no mark where the lines through it, or the area around it, already tell whether it belongs."""
    v, held = s.vertices[vertex], (VERTEX, vertex) in selected
    edges = v.edges()
    lines = [(EDGE, edge) in selected for edge in edges if edge in drawn]
    if lines:
        plain = set(lines) == {held} and (len(lines) > 1 if held else len(lines) == 2)
    else:
        plain = held == ((FACE, s.edges[edges[0]].above if edges else v.face) in selected)
    return None if plain else "included" if held else "excluded"


def _curve_role(s: Subdivision, subject: Subject, vertex: int) -> str | None:
    if len(s.vertices[vertex].edges()) == 1:
        return "endpoint"
    kind = kind_of(s, subject.owners, vertex)
    return kind if kind in ("singular", "isolated", "intersection") else None


def _tiny_parts(s: Subdivision, strokes: list[Stroke], by_curve: bool) -> Iterator[Mark]:
    first: dict[tuple[int, int], int] = {}
    links = [
        (k, first.setdefault((end, e.factor if by_curve else NONE), k))
        for k, e in enumerate(s.edges[stroke.edge] for stroke in strokes)
        for end in (e.source, e.target)
    ]
    parts: dict[int, list[Stroke]] = {}
    for stroke, part in zip(strokes, number_classes(len(strokes), links)):
        parts.setdefault(part, []).append(stroke)
    for members in parts.values():
        spots = [spot for stroke in members for line in stroke.lines for spot in line]
        (u0, u1), (v0, v1) = ((min(values), max(values)) for values in zip(*spots))
        if max(u1 - u0, v1 - v0) < TINY and min(u0, v0) > 0 and max(u1, v1) < 1:
            yield Mark(((u0 + u1) / 2, (v0 + v1) / 2), "tiny", None, members[0].curves)


def _widest_face(locator: Locator, window: Window) -> int:
    """The face that covers all but slivers of the window, by a vote of points that no plain curve runs through."""
    votes: Counter[Feature] = Counter()
    for k in range(1, 6):
        x, y = window.exact((k * 0.6180339887 % 1, k * k * 0.4142135623 % 1))
        line, level = locator.search(Algebraic.exactly(x), Algebraic.exactly(y))
        votes[line.feature(level)] += 1
    return max(votes, key=lambda feature: (feature[0], votes[feature]))[1]


def _areas(
    locator: Locator, window: Window, strokes: list[Stroke], area_of: Callable[[int], int]
) -> dict[int, list[Polygon]]:
    """The polygons of each area, where `area_of` sorts all the faces into areas."""
    sides: dict[int, list[Polyline]] = {}
    for stroke in strokes:
        e = locator.subdivision.edges[stroke.edge]
        if area_of(e.above) != area_of(e.below):
            sides.setdefault(area_of(e.above), []).extend(stroke.lines)
            sides.setdefault(area_of(e.below), []).extend(line[::-1] for line in stroke.lines)
    outlines = {key: outline(sides[key]) for key in track(sorted(sides))}
    sizes = {key: sum(map(area, chains)) for key, chains in outlines.items()}
    if sum(sizes.values()) < 0.5:  # the areas tile the window, so one of them still lacks the frame
        key = min(sizes, key=sizes.__getitem__, default=NONE)
        key = key if sizes.get(key, 0) < -1e-3 else area_of(_widest_face(locator, window))
        outlines[key] = with_frame(outlines.get(key, []))
    return {key: found for key in track(sorted(outlines)) if (found := polygons(outlines[key]))}


def _subdivided(subject: Subject, locator: Locator, window: Window | None, fill: bool, fineness: Fineness) -> Scene:
    s, selected = locator.subdivision, subject.selected
    edges = [edge for edge in range(len(s.edges)) if selected is None or _bounds_region(s, selected, edge)]
    drawn, groups = set(edges), list(arcs_by_factor(locator, edges))

    def role(n: int) -> str | None:
        return _curve_role(s, subject, n) if selected is None else _region_role(s, selected, drawn, n)

    def curves(feature: Feature, *components: int) -> tuple[int, ...]:
        if subject.inputs_on is not None:
            return subject.inputs_on(feature)
        return tuple(sorted({k for c in components for k in subject.owners[c]})) if selected is None else ()

    def stroke(edge: int, lines: list[Polyline]) -> Stroke:
        dashed = selected is not None and (EDGE, edge) not in selected
        return Stroke(edge, lines, curves((EDGE, edge), s.edges[edge].factor), dashed)

    vertices = [n for n, v in enumerate(s.vertices) if not drawn.isdisjoint(v.edges()) or role(n)]
    window = window or default_window(locator, groups, edges, [*subject.points, *map(s.point, vertices)])
    tracer = Tracer(locator, window, fineness)
    strokes = [stroke(*traced) for traced in tracer.trace(groups, edges).items()]
    marks = list(_tiny_parts(s, strokes, selected is None))
    for n in track(vertices):
        if _is_seen(tracer.spot(n)) and (found := role(n)):
            marks.append(Mark(tracer.spot(n), found, n, curves((VERTEX, n), *s.vertices[n].factors)))
    patches: list[Patch] = []
    if fill and selected is None:
        patches = [Patch(*item) for item in _areas(locator, window, strokes, lambda face: face).items()]
    elif fill and selected:
        inside = _areas(locator, window, strokes, lambda face: (FACE, face) in selected).get(True)
        patches = [Patch(None, inside)] if inside else []
    return Scene(subject.names, window, strokes, patches, marks)


def scene(subject: Subject, window: Window | None = None, *, fill: bool = True, fineness: Fineness = FINE) -> Scene:
    """What is seen of a subject in a window, by default one that shows all its features. Patches need `fill`."""
    with Job(), phase("trace"):
        if subject.locator is None:
            result = Scene(subject.names, window or default_window(None, [], [], subject.points), [], [], [])
        else:
            result = _subdivided(subject, subject.locator, window, fill, fineness)
        for n, (x, y) in enumerate(track(subject.points)):
            if _is_seen(spot := (result.window.x.unit(x), result.window.y.unit(y))):
                result.marks.append(Mark(spot, "solution", n))
    return result

"""A set in the floats of the plane: polylines along it, and the polygons, lines and points that it is made of."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from algcurves.arrangement.locator import FACE
from algcurves.drawing.content import Content, Scene, Stroke
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.scenery import scene
from algcurves.drawing.tracing import PROVED, Fineness
from algcurves.drawing.window import Polyline, Ruled, Span, Spot, Window
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track

_LARGEST = Fraction(10**150)
_FINEST = 10**11
"""Floats can place about 10^5 points along a window this much shorter than its distance from 0."""
_ROUNDING = Fraction(1, 2**40)
_SLACK = 15 / 16
"""A tolerance must be `_ROUNDING` times the coordinates at least, so rounding takes far less than this leaves of it."""


class Shape(NamedTuple):
    """The closure of a set."""

    polygons: list[Polygon]
    lines: list[Polyline]
    """Those that bound no polygon."""
    points: list[Spot]


def _reach(side: Span) -> Fraction:
    return max(-side.lo, side.hi)


def _is_resolved(side: Span) -> bool:
    return 1 / _LARGEST < _reach(side) < min(_LARGEST, _FINEST * side.length)


def in_floats(window: Window) -> Window:
    """The window with coordinates as its places, or those of a ruler where floats cannot resolve a side."""
    x, y = (Ruled(side, None if _is_resolved(side) else side.ruler()) for side in window)
    return Window(x, y)


def _traced(content: Content, window: Window, tolerance: float | None, fill: bool) -> Scene:
    reach = max(map(_reach, window))
    is_coarse = any(side.length < _reach(side) * _ROUNDING if tolerance else not _is_resolved(side) for side in window)
    if reach > _LARGEST or (is_coarse and content.edges):
        raise InputError(
            "floats cannot resolve this window, since it is too small, too large or too far from the origin; "
            "move or scale the set, or export it as .geojson, which does so itself"
        )
    if tolerance is not None and tolerance < (least := max(reach * _ROUNDING, 1 / _LARGEST)):
        raise InputError(f"floats cannot keep a tolerance below {float(least):.2g} in this window")
    fineness = PROVED if tolerance is None else Fineness(tolerance * _SLACK, absolute=True)
    return scene(content.subject, Window(Ruled(window.x), Ruled(window.y)), fill=fill, fineness=fineness)


def _joined(content: Content, window: Window, strokes: Sequence[Stroke]) -> Iterator[Polyline]:
    """The lines, joined in each vertex where just two edges meet. A region lies on the left of the first of each."""
    s, edges = content.locator.subdivision, {stroke.edge for stroke in strokes}
    lines: list[Polyline] = []
    at: dict[int, list[tuple[int, int]]] = {}  # the lines that start (0) or end (1) in each vertex
    for stroke in track(strokes):
        e, first = s.edges[stroke.edge], len(lines)
        backwards = content.subject.selected is not None and content.area_of(e.below) > content.area_of(e.above)
        lines += (line[::-1] if backwards else line for line in stroke.lines)
        for n, k, end in ((e.source, first, int(backwards)), (e.target, len(lines) - 1, int(not backwards))):
            is_through = n >= 0 and len(edges.intersection(s.vertices[n].edges())) == 2
            if is_through and lines[k][-end] == window.spot(*s.point(n)):
                at.setdefault(n, []).append((k, end))
    partner = {a: b for pair in at.values() if len(pair) == 2 for a, b in (pair, pair[::-1])}
    unused = set(range(len(lines)))

    def onward(k: int, end: int) -> Polyline:
        spots: Polyline = []
        while (found := partner.get((k, end))) and found[0] in unused:
            k, end = found[0], 1 - found[1]
            unused.remove(k)
            spots += lines[k][1:] if end else lines[k][-2::-1]
        return spots

    for k, line in enumerate(lines):
        if k in unused:
            unused.remove(k)
            after = onward(k, 1)
            yield onward(k, 0)[::-1] + line + after


def _lone(content: Content, picture: Scene, wanted: Callable[[str], bool]) -> list[Spot]:
    marks = (mark for mark in picture.marks if mark.index is not None and wanted(mark.role))
    return [mark.spot for mark in marks if mark.index is not None and not content.edges_at(mark.index)]


def polylines(content: Content, window: Window, tolerance: float | None) -> list[Polyline]:
    """Along the edges that are drawn; then each vertex that has no such edge, alone."""
    picture = _traced(content, window, tolerance, False)
    points = _lone(content, picture, lambda role: True)
    return [*_joined(content, picture.window, picture.strokes), *([spot] for spot in points)]


def shape(content: Content, window: Window, tolerance: float | None) -> Shape:
    """Of a subject with `selected` features. An area of which floats leave nothing is given by its boundary."""
    s, selected = content.locator.subdivision, content.subject.selected or ()
    picture = _traced(content, window, tolerance, any(dimension == FACE for dimension, _ in selected))
    areas = [polygon for patch in picture.patches for polygon in patch.polygons]

    def is_bare(stroke: Stroke) -> bool:
        e = s.edges[stroke.edge]
        return not areas or not (content.area_of(e.below) or content.area_of(e.above))

    lines = list(_joined(content, picture.window, list(filter(is_bare, picture.strokes))))
    points = [*_lone(content, picture, "included".__eq__), *(line[0] for line in lines if len(line) == 1)]
    return Shape(areas, [line for line in lines if len(line) > 1], list(dict.fromkeys(points)))

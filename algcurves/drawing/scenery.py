"""What is seen of a subject in a window of the plane."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.locator import Feature, Locator
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.drawing.arcs import arcs_by_factor
from algcurves.drawing.content import Content, Mark, Scene, Stroke
from algcurves.drawing.framing import framed
from algcurves.drawing.polygons import Polygon, polygons
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import FINE, Fineness, Tracer
from algcurves.drawing.window import Window
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import Job, phase, track

TINY = 1 / 150
"""A connected part smaller than this share of the window is marked, since a line this short looks like a speck."""


def tiny_parts(s: Subdivision, strokes: list[Stroke], window: Window, by_curve: bool) -> Iterator[Mark]:
    first: dict[tuple[int, int], int] = {}
    links = [
        (k, first.setdefault((end, e.factor if by_curve else NONE), k))
        for k, e in enumerate(s.edges[stroke.edge] for stroke in strokes)
        for end in (e.source, e.target)
    ]
    parts: dict[int, list[Stroke]] = {}
    for stroke, part in zip(strokes, number_classes(len(strokes), links)):
        parts.setdefault(part, []).append(stroke)
    wide, tall = (TINY * (side.last - side.first) for side in window)
    for members in parts.values():
        spots = [spot for stroke in members for line in stroke.lines for spot in line]
        (u0, u1), (v0, v1) = ((min(values), max(values)) for values in zip(*spots))
        if u1 - u0 < wide and v1 - v0 < tall and not window.on_frame((u0, v0)) and not window.on_frame((u1, v1)):
            yield Mark(((u0 + u1) / 2, (v0 + v1) / 2), "tiny", None, members[0].curves)


def _widest_face(locator: Locator, window: Window) -> int:
    """The face that covers all but slivers of the window, by a vote of points that no plain curve runs through."""
    votes: Counter[Feature] = Counter()
    for k in range(1, 6):
        shares = k * 0.6180339887 % 1, k * k * 0.4142135623 % 1
        x, y = (side.at(side.first + share * (side.last - side.first)) for side, share in zip(window, shares))
        line, level = locator.search(Algebraic.exactly(x), Algebraic.exactly(y))
        votes[line.feature(level)] += 1
    return max(votes, key=lambda feature: (feature[0], votes[feature]))[1]


def _areas(content: Content, window: Window, strokes: list[Stroke]) -> dict[int, list[Polygon]]:
    sides = content.sides(strokes)
    areas = {key: found for key in track(sorted(sides)) if (found := polygons(sides[key], window))}
    if areas:
        return areas
    (left, right), (bottom, top) = ((side.first, side.last) for side in window)
    frame = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    return {content.area_of(_widest_face(content.locator, window)): [Polygon(frame, [])]}


def _subdivided(content: Content, window: Window, fill: bool, fineness: Fineness) -> Scene:
    subject, locator = content.subject, content.locator
    tracer = Tracer(locator, window, fineness)
    traced = tracer.trace(list(arcs_by_factor(locator, content.edges)), content.edges)
    strokes = [content.stroke(*item) for item in traced.items()]
    marks = list(tiny_parts(locator.subdivision, strokes, window, subject.selected is None))
    marks += content.marks({n: spot for n in track(content.vertices) if window.shows(spot := tracer.spot(n))})
    patches = content.patches(_areas(content, window, strokes)) if fill else []
    return Scene(subject.names, window, strokes, patches, marks)


def scene(subject: Subject, window: Window | None = None, *, fill: bool = True, fineness: Fineness = FINE) -> Scene:
    """What is seen of a subject in a window, by default one that shows all its features. Patches need `fill`."""
    with Job(), phase("trace"):
        window = window or framed(subject).window
        if subject.locator is None:
            result = Scene(subject.names, window, [], [], [])
        else:
            result = _subdivided(Content(subject, subject.locator), window, fill, fineness)
        for n, point in enumerate(track(subject.points)):
            if window.shows(spot := window.spot(*point)):
                result.marks.append(Mark(spot, "solution", n))
        if (behind := subject.behind) is not None and behind.locator is not None:
            content = Content(behind, behind.locator)
            traced = Tracer(behind.locator, window, fineness).trace(
                list(arcs_by_factor(behind.locator, content.edges)), content.edges
            )
            result = result._replace(faint=tuple(content.stroke(*item) for item in traced.items()))
    return result

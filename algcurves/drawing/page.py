"""What a disc and a schematic share: all of the plane is in sight, and its ends lie on a border."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from algcurves.arrangement.subdivision import NONE
from algcurves.drawing.content import Content, Mark, Patch, Scene, Stroke
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.style import CIRCLE
from algcurves.drawing.window import PAGE, Polyline, Spot


def spot_of(z: complex) -> Spot:
    """The place of a point of the square from -1 - i to 1 + i."""
    return (float(z.real) + 1) / 2, (float(z.imag) + 1) / 2


def on_border(angle: float, is_disc: bool) -> complex:
    z = cmath.rect(1, angle)
    return z if is_disc else z / max(abs(z.real), abs(z.imag))


def along_border(start: float, stop: float, is_disc: bool) -> Polyline:
    """Its corners strictly between two angles, counterclockwise. The disc's border is a polygon too."""
    step, first = (math.tau / 240, 0.0) if is_disc else (math.tau / 4, math.tau / 8)
    corners = range(math.floor((start - first) / step) + 1, math.ceil((stop - first) / step))
    return [spot_of(on_border(first + k * step, is_disc)) for k in corners]


def _closed(lines: Sequence[Polyline]) -> Iterator[Polyline]:
    """Rings that use each line once. Any choice where several lines meet encloses the same area."""
    leaving: dict[Spot, list[Polyline]] = {}
    for line in lines:
        leaving.setdefault(line[0], []).append(line)
    for start, waiting in leaving.items():
        ring = [start]
        while following := leaving[ring[-1]]:
            ring += following.pop()[1:]
        if not waiting and len(ring) > 3:
            yield ring


def _patches(content: Content, strokes: list[Stroke], angles: Mapping[int, float], is_disc: bool) -> list[Patch]:
    s, sides = content.locator.subdivision, content.sides(strokes)
    lines, ends = {stroke.edge: stroke.lines[0] for stroke in strokes}, [k for k in s.horizon if k in angles]
    tips = {k: lines[s.ends[k].edge][-1 if s.edges[s.ends[k].edge].target == ~k else 0] for k in ends}
    for k, following in pairwise([*ends, *ends[:1]]):
        e = s.edges[s.ends[k].edge]
        stop = angles[following] + math.tau * (following == ends[0])
        border = [tips[k], *along_border(angles[k], stop, is_disc), tips[following]]
        sides.setdefault(content.area_of(e.above if e.target == ~k else e.below), []).append(border)
    if not ends:
        border = along_border(0.01, 0.01 + math.tau, is_disc)
        sides.setdefault(content.area_of(0), []).append([*border, border[0]])
    rings = {key: list(_closed(found)) for key, found in sides.items()}
    return content.patches({key: [Polygon(found[0], found[1:])] for key, found in rings.items() if found})


def page(
    content: Content,
    lines: Mapping[int, Sequence[complex]],
    vertices: Mapping[int, complex],
    angles: Mapping[int, float],
    far: Sequence[float],
    fill: bool,
    is_disc: bool,
) -> Scene:
    """The scene of a line for each edge. The `angles` of the ends grow along the horizon, by less than a full turn.

    `far` has an angle for each point at infinity of a projective curve. A patch has all its rings in one polygon.
    """
    s, closure, spots = (
        content.locator.subdivision,
        content.subject.closure,
        {n: spot_of(z) for n, z in vertices.items()},
    )
    strokes = []
    for edge in content.edges:
        line, e = list(map(spot_of, lines[edge])), s.edges[edge]
        line[0], line[-1] = spots.get(e.source, line[0]), spots.get(e.target, line[-1])
        strokes.append(content.stroke(edge, [line]))
    patches, marks = _patches(content, strokes, angles, is_disc) if fill else [], content.marks(spots)
    if closure is not None:
        strokes += [Stroke(NONE, [CIRCLE], (0,))] * closure.holds_line
        for point, angle in zip(closure.points, far):
            role = "singular" if closure.half_branches(point) else "isolated"
            marks += [Mark(spot_of(cmath.rect(side, angle)), role, None, (0,)) for side in (1, -1) if point.is_singular]
    return Scene(content.subject.names, PAGE, strokes, patches, marks, is_disc=is_disc)

"""The choice among the pictures of a subject: in a window, in the projective disc, or schematic."""

from __future__ import annotations

import math
from bisect import bisect_left
from itertools import pairwise

from algcurves.arrangement.layout import lay_out
from algcurves.arrangement.locator import FACE, VERTEX
from algcurves.drawing.content import Content, Mark, Scene
from algcurves.drawing.disc import disc
from algcurves.drawing.framing import framed
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.scenery import TINY, scene
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import COARSE, FINE, Fineness
from algcurves.drawing.window import Window
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase, track

_NO_SCHEMATIC = (
    "points have a schematic only as the crossings of curves that share no part; "
    "draw that of the Arrangement of the equations"
)


def with_curves(subject: Subject) -> Subject:
    """Solutions with the arrangement of their equations behind them. That costs more than the solutions did."""
    if subject.equations is None or subject.behind is not None:
        return subject
    with Job():
        layout = lay_out(subject.equations())
    return subject._replace(behind=Subject(subject.names, layout.locator, layout.owners, inputs_on=layout.inputs_on))


def _schematic(subject: Subject, fill: bool) -> Scene:
    from algcurves.drawing.schematic import schematic

    if subject.locator is not None and subject.equations is None and not subject.points:
        return schematic(Content(subject, subject.locator), fill)
    behind = with_curves(subject).behind
    if subject.locator is not None or behind is None or behind.locator is None:
        raise InputError(_NO_SCHEMATIC)
    features = [behind.locator.locate(*point) for point in track(subject.points)]
    if any(dimension != VERTEX for dimension, _ in features):
        raise InputError(_NO_SCHEMATIC)
    numbers = {index: k for k, (_, index) in enumerate(features)}
    picture = schematic(Content(behind, behind.locator, numbers), fill)
    marks = [Mark(mark.spot, "solution", numbers[mark.index]) for mark in picture.marks if mark.index in numbers]
    return picture._replace(strokes=[], marks=marks, faint=tuple(picture.strokes))


def view(
    subject: Subject,
    window: Window | None = None,
    fill: bool | None = None,
    schematic: bool = False,
    fineness: Fineness = FINE,
    in_disc: bool = False,
) -> Scene:
    """By default only regions are filled, and only projective curves are drawn in the disc."""
    fill = subject.selected is not None if fill is None else fill
    with Job(), phase("trace"):
        if schematic:
            return _schematic(subject, fill)
        if in_disc or subject.closure is not None:
            return disc(subject, window or framed(subject).window, fill)
        return scene(subject, window, fill=fill, fineness=fineness)


def _is_thin(polygon: Polygon) -> bool:
    """Whether its area is that of a hairline along its boundary."""
    chords = [chord for ring in (polygon.outer, *polygon.holes) for chord in pairwise(ring)]
    twice_area = math.fsum(a * d - b * c for (a, b), (c, d) in chords)
    return twice_area <= TINY / 3 * sum(math.dist(*chord) for chord in chords)


def hides_features(subject: Subject, picture: Scene) -> bool:
    """Whether the picture in the default window has a part or a face too small to see, or two marks in one place."""
    spots = sorted(mark.spot for mark in picture.marks)
    for k, spot in enumerate(spots):
        if any(math.dist(spot, other) < TINY for other in spots[k + 1 : bisect_left(spots, (spot[0] + TINY, 0.0))]):
            return True
    if subject.locator is None or subject.points:
        return False
    if any(mark.role == "tiny" for mark in picture.marks):
        return True
    patches = view(subject, None if picture.is_disc else picture.window, True, fineness=COARSE).patches
    if subject.selected is not None:
        has_area = any(dimension == FACE for dimension, _ in subject.selected)
        return has_area and (not patches or any(map(_is_thin, patches[0].polygons)))
    return len(patches) < len(subject.locator.subdivision.bounded) or any(_is_thin(p.polygons[0]) for p in patches)

"""How a scene looks, whatever draws it."""

from __future__ import annotations

from typing import NamedTuple

from algcurves.drawing.scenery import Mark, Scene
from algcurves.drawing.tracing import Polyline
from algcurves.drawing.window import Spot

LINES = ("#1f6fb4", "#e8790c", "#2a9440", "#8e5bbd", "#149fb0", "#8c564b", "#d862b0", "#9a9a16", "#666666", "#23308f")
FACES = ("#e8f1fa", "#fde3c5", "#d3edd0", "#e4d9f2", "#fbf3c0", "#f8d7e3", "#cdeeee", "#e6dccf", "#e3e3e3", "#e4efbd")
RED, BLACK, WHITE = "#d62020", "#1a1a1a", "#ffffff"
REGION_OPACITY = 0.25


class Dot(NamedTuple):
    """A round marker. Its diameter is in points."""

    size: float
    edge: str
    face: str | None


def line_color(curves: tuple[int, ...], color: str | None = None) -> str:
    """The colour of the first of these inputs, unless one was chosen."""
    return color or LINES[curves[0] % len(LINES) if curves else 0]


def face_color(face: int) -> str:
    return FACES[face % len(FACES)]


def line_width(scene: Scene) -> float:
    """In points: thinner as the picture gets crowded."""
    return max(0.4, 1.5 / max(1.0, len(scene.strokes) / 150) ** 0.3)


def dot(mark: Mark, color: str | None = None) -> Dot:
    own = line_color(mark.curves, color)
    if mark.role == "tiny":
        return Dot(9.0, own, None)
    if mark.role == "excluded":
        return Dot(6.0, own, WHITE)
    if mark.role == "intersection":
        return Dot(2.6, BLACK, BLACK)
    shade = RED if mark.role == "singular" else (color or BLACK) if mark.role == "solution" else own
    return Dot(5.0, shade, shade)


def dots(scene: Scene, color: str | None = None) -> dict[tuple[str, Dot], list[Spot]]:
    """The marks by role and look, the rarer kinds last so that they lie on top."""
    groups: dict[tuple[str, Dot], list[Spot]] = {}
    for mark in sorted(scene.marks, key=lambda mark: mark.role != "intersection"):
        groups.setdefault((mark.role, dot(mark, color)), []).append(mark.spot)
    return groups


def paths(scene: Scene, color: str | None = None) -> dict[tuple[str, bool], list[Polyline]]:
    """The strokes by colour and dash. Lines that continue each other are joined, so that dashes keep their rhythm."""
    groups: dict[tuple[str, bool], list[Polyline]] = {}
    open_ends: dict[tuple[tuple[str, bool], Spot], list[Polyline]] = {}
    for stroke in scene.strokes:
        look = line_color(stroke.curves, color), stroke.dashed
        for line in stroke.lines:
            if earlier := open_ends.get((look, line[0])):
                path = earlier.pop()
                path += line[1:]
            else:
                path = list(line)
                groups.setdefault(look, []).append(path)
            open_ends.setdefault((look, path[-1]), []).append(path)
    return groups

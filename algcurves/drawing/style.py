"""How a scene looks, whatever draws it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from algcurves.drawing.content import Mark, Scene, Stroke
from algcurves.drawing.window import Polyline, Spot

LINES = ("#1f6fb4", "#e8790c", "#2a9440", "#8e5bbd", "#149fb0", "#8c564b", "#d862b0", "#9a9a16", "#666666", "#23308f")
FACES = ("#e8f1fa", "#fde3c5", "#d3edd0", "#e4d9f2", "#fbf3c0", "#f8d7e3", "#cdeeee", "#e6dccf", "#e3e3e3", "#e4efbd")
RED, BLACK, WHITE = "#d62020", "#1a1a1a", "#ffffff"
GREY = "#8a8a8a"
REGION_OPACITY, FAINT_OPACITY = 0.25, 0.4
CIRCLE = [(0.5 + math.cos(k * math.tau / 240) / 2, 0.5 + math.sin(k * math.tau / 240) / 2) for k in (*range(240), 0)]
SQUARE = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)]
CAPTION = "schematic"

Pen = Mapping[str, Any]
"""Keywords of matplotlib's lines, under their full names. A colour is in hexadecimal."""


class Look(NamedTuple):
    """What a user has chosen. The default is no choice."""

    pens: Sequence[Pen] = ({},)
    """One for each input."""
    marks: bool = True
    first: int = 0
    """How many colours earlier pictures on the same axes have taken."""
    faint: Sequence[Pen] = ({},)
    """One for each of the curves behind solutions."""

    def pen(self, index: int) -> dict[str, Any]:
        return {"color": LINES[(self.first + index) % len(LINES)], **self.pens[index % len(self.pens)]}

    def faint_pen(self, index: int) -> dict[str, Any]:
        return {"color": LINES[index % len(LINES)], "alpha": FAINT_OPACITY, **self.faint[index % len(self.faint)]}


PLAIN = Look()


class Dot(NamedTuple):
    """A round marker. Its diameter is in points."""

    size: float
    edge: str
    face: str | None


def line_width(scene: Scene) -> float:
    """In points: thinner as the picture gets crowded."""
    return max(0.4, 1.5 / max(1.0, (len(scene.strokes) + len(scene.faint)) / 150) ** 0.3)


def border(scene: Scene) -> Polyline:
    """The outline of a picture with no axes."""
    return CIRCLE if scene.is_disc else SQUARE


def _dot(mark: Mark, look: Look) -> Dot:
    own = look.pen(mark.curves[0] if mark.curves else 0)["color"]
    if mark.role == "tiny":
        return Dot(9.0, own, None)
    if mark.role == "excluded":
        return Dot(6.0, own, WHITE)
    if mark.role == "intersection":
        return Dot(2.6, BLACK, BLACK)
    shade = RED if mark.role == "singular" else look.pens[0].get("color", BLACK) if mark.role == "solution" else own
    return Dot(5.0, shade, shade)


def dots(scene: Scene, look: Look = PLAIN) -> dict[tuple[str, Dot], list[Spot]]:
    """The marks by role and look, the rarer kinds last so that they lie on top."""
    groups: dict[tuple[str, Dot], list[Spot]] = {}
    for mark in sorted(scene.marks, key=lambda mark: mark.role != "intersection"):
        if look.marks or mark.role not in ("singular", "intersection"):
            groups.setdefault((mark.role, _dot(mark, look)), []).append(mark.spot)
    return groups


def paths(strokes: Iterable[Stroke]) -> dict[tuple[int, bool], list[Polyline]]:
    """By first input and dash. Lines that continue each other are joined, so that dashes keep their rhythm."""
    groups: dict[tuple[int, bool], list[Polyline]] = {}
    open_ends: dict[tuple[tuple[int, bool], Spot], list[Polyline]] = {}
    for stroke in strokes:
        key = stroke.curves[0] if stroke.curves else 0, stroke.dashed
        for line in stroke.lines:
            if earlier := open_ends.get((key, line[0])):
                path = earlier.pop()
                path += line[1:]
            else:
                path = list(line)
                groups.setdefault(key, []).append(path)
            open_ends.setdefault((key, path[-1]), []).append(path)
    return groups


def pens(scene: Scene, look: Look = PLAIN) -> list[tuple[tuple[str, int], dict[str, Any], list[Polyline]]]:
    """All lines, each group with a name and its complete pen. An input with a label is there even if unseen."""
    width, found = line_width(scene), []
    is_points = any(mark.role == "solution" for mark in scene.marks) and not scene.strokes
    named = {(k, False): [] for k, pen in enumerate(look.pens) if "label" in pen and not is_points}  # type: ignore[var-annotated]
    for (k, dashed), lines in sorted((named | paths(scene.strokes)).items()):
        pen = {"linewidth": width, "linestyle": "-", "zorder": 2, **look.pen(k)}
        if dashed:
            pen = {key: value for key, value in pen.items() if key not in ("label", "dashes")} | {"linestyle": "--"}
        found.append((("dashed" if dashed else "solid", k), pen, lines))
    for (k, _), lines in sorted(paths(scene.faint).items()):
        found.append(
            (("faint", k), {"linewidth": width * 0.8, "linestyle": "-", "zorder": 1.5, **look.faint_pen(k)}, lines)
        )
    return found

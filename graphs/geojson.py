"""Scenes as GeoJSON, in the coordinates of the plane."""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, BinaryIO

from algcurves.drawing.scenery import Mark, Scene
from algcurves.drawing.subject import Subject
from algcurves.drawing.window import Ruler, Span, Spot
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.printing import rational
from algcurves.runtime.job import track

_LARGEST = Fraction(10**150)
_FINEST = 10**11
"""Floats can place about 10^5 points along a window this much shorter than its distance from 0."""


class _Axis:
    """Floats along one side of the window: true ones if possible, and otherwise those of the picture's ruler."""

    def __init__(self, span: Span, special: Sequence[Algebraic]) -> None:
        far = max(-span.lo, span.hi)
        self.is_true = 1 / _LARGEST < far < min(_LARGEST, _FINEST * span.length)
        self.ruler = Ruler(float(span.lo), float(span.hi)) if self.is_true else span.ruler()
        # A picture's places are rounded, and a vertex at 1 should be written as 1.
        self._known = {span.unit(a): a.rounded() for a in track(special if self.is_true else ())}
        self._known.update({0: self.ruler.lo, 1: self.ruler.hi})

    def __call__(self, unit: float) -> float:
        return self._known[unit] if unit in self._known else self.ruler.at(unit)

    def described(self, name: str) -> dict[str, str]:
        return {"variable": name, "offset": rational(self.ruler.offset), "scale": f"1e{self.ruler.power}"}


def _feature(kind: str, parts: list[Any], properties: dict[str, Any]) -> dict[str, Any]:
    name, coordinates = (kind, parts[0]) if len(parts) == 1 else ("Multi" + kind, parts)
    return {"type": "Feature", "properties": properties, "geometry": {"type": name, "coordinates": coordinates}}


def _about(mark: Mark, is_region: bool) -> dict[str, Any]:
    if mark.role == "solution":
        return {"kind": "solution", "solution": mark.index}
    if mark.role in ("included", "excluded"):
        return {"kind": "point", "included": mark.role == "included"}
    properties: dict[str, Any] = {"kind": mark.role} if is_region else {"kind": mark.role, "curves": mark.curves}
    return properties if mark.index is None else properties | {"vertex": mark.index}


def _features(scene: Scene, is_region: bool, x: _Axis, y: _Axis) -> Iterator[dict[str, Any]]:
    def placed(spots: Sequence[Spot]) -> list[Spot]:
        return [(x(u), y(v)) for u, v in spots]

    for patch in track(scene.patches):
        polygons = [[placed(ring) for ring in (polygon.outer, *polygon.holes)] for polygon in patch.polygons]
        yield _feature("Polygon", polygons, {"kind": "region"} if is_region else {"kind": "face", "face": patch.face})
    for stroke in track(scene.strokes):
        about = {"included": not stroke.dashed} if is_region else {"edge": stroke.edge, "curves": stroke.curves}
        if lines := [placed(line) for line in stroke.lines if len(line) > 1]:
            yield _feature("LineString", lines, {"kind": "edge"} | about)
    for mark in scene.marks:
        yield _feature("Point", placed([mark.spot]), _about(mark, is_region))


def write_geojson(subject: Subject, scene: Scene, file: BinaryIO) -> None:
    """A feature for each visible face, edge and marked point. A true coordinate is ``offset + scale * written``."""
    s = None if subject.locator is None else subject.locator.subdivision
    special = [*(map(s.point, range(len(s.vertices))) if s else ()), *subject.points]
    x = _Axis(scene.window.x, [*(s.columns if s else ()), *(x for x, _ in subject.points)])
    y = _Axis(scene.window.y, [y for _, y in special])
    if not (x.is_true and y.is_true):
        message = 'floats cannot hold these coordinates, so they are shifted and scaled as the file\'s "axes" say'
        warnings.warn(message, RuntimeWarning, stacklevel=4)
    collection = {
        "type": "FeatureCollection",
        "bbox": [x(0), y(0), x(1), y(1)],
        "axes": [x.described(scene.names[0]), y.described(scene.names[1])],
        "features": list(_features(scene, subject.selected is not None, x, y)),
    }
    file.write(json.dumps(collection, allow_nan=False).encode() + b"\n")

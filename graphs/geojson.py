"""Scenes as GeoJSON, in the coordinates of the plane."""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, BinaryIO

from algcurves.arrangement.locator import EDGE, VERTEX, Feature
from algcurves.drawing.content import Mark, Scene
from algcurves.drawing.outlines import in_floats
from algcurves.drawing.scenery import scene
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import PROVED
from algcurves.drawing.window import Window, legible
from algcurves.roots.printing import rational
from algcurves.runtime.job import track


def geometry(kind: str, parts: Sequence[Any]) -> dict[str, Any]:
    """One point, line or polygon, or several as one."""
    return (
        {"type": kind, "coordinates": parts[0]} if len(parts) == 1 else {"type": "Multi" + kind, "coordinates": parts}
    )


def _feature(kind: str, parts: list[Any], properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "Feature", "properties": properties, "geometry": geometry(kind, parts)}


def _about(mark: Mark, is_region: bool) -> dict[str, Any]:
    if mark.role == "solution":
        return {"kind": "solution", "solution": mark.index}
    if mark.role in ("included", "excluded"):
        return {"kind": "point", "included": mark.role == "included"}
    properties: dict[str, Any] = {"kind": mark.role} if is_region else {"kind": mark.role, "curves": mark.curves}
    return properties if mark.index is None else properties | {"vertex": mark.index}


def _features(picture: Scene, is_region: bool) -> Iterator[dict[str, Any]]:
    for patch in track(picture.patches):
        polygons = [[polygon.outer, *polygon.holes] for polygon in patch.polygons]
        yield _feature("Polygon", polygons, {"kind": "region"} if is_region else {"kind": "face", "face": patch.face})
    for stroke in track(picture.strokes):
        about = {"included": not stroke.dashed} if is_region else {"edge": stroke.edge, "curves": stroke.curves}
        lines = [line for line in stroke.lines if len(line) > 1]
        # An edge shorter than floats can tell is a point.
        yield _feature("LineString" if lines else "Point", lines or stroke.lines[0], {"kind": "edge"} | about)
    for mark in picture.marks:
        yield _feature("Point", [mark.spot], _about(mark, is_region))


def write_geojson(
    subject: Subject, window: Window, fill: bool, image: Mapping[Feature, Feature], file: BinaryIO
) -> None:
    """A feature for each visible face, edge and marked point. A true coordinate is ``offset + scale * written``.

    `image` has the vertex or edge that users know each one by, if their subdivision is coarser than the subject's.
    """
    x, y = window = in_floats(window)
    rulers = x.ruler(), y.ruler()
    if any(ruler.offset or ruler.power for ruler in rulers):
        message = 'floats cannot hold these coordinates, so they are shifted and scaled as the file\'s "axes" say'
        warnings.warn(message, RuntimeWarning, stacklevel=4)
    picture = scene(subject, window, fill=fill, fineness=PROVED)
    if image:
        strokes = [stroke._replace(edge=image[EDGE, stroke.edge][1]) for stroke in picture.strokes]
        marks = [
            mark if mark.index is None else replace(mark, index=image[VERTEX, mark.index][1]) for mark in picture.marks
        ]
        picture = picture._replace(strokes=strokes, marks=marks)
    collection = {
        "type": "FeatureCollection",
        "bbox": [x.first, y.first, x.last, y.last],
        "axes": [
            {"variable": legible(name), "offset": rational(ruler.offset), "scale": f"1e{ruler.power}"}
            for name, ruler in zip(subject.names, rulers)
        ],
        "features": list(_features(picture, subject.selected is not None)),
    }
    file.write(json.dumps(collection, allow_nan=False).encode() + b"\n")

"""Scenes as Sage `Graphics`."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from algcurves.drawing import style
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.scenery import Scene
from algcurves.drawing.tracing import Polyline
from algcurves.runtime.errors import BackendError


def _one_ring(polygon: Polygon) -> Polyline:
    """Sage's polygons have no holes, so each hole is reached by a slit with no width."""
    return polygon.outer + [spot for hole in polygon.holes for spot in (*hole, polygon.outer[0])]


def graphics(picture: Scene, color: str | None = None) -> Any:
    try:
        plot = import_module("sage.plot.all")
    except ImportError as error:
        raise BackendError("this needs Sage's plotting: run it in Sage, or install the extra 'sage'") from error

    x, y = picture.window.x.ruler(), picture.window.y.ruler()

    def placed(spots: Polyline) -> Polyline:
        return [(x.at(u), y.at(v)) for u, v in spots]

    parts = []
    for face, polygons in picture.patches:
        shade = style.line_color((), color) if face is None else style.face_color(face)
        alpha = style.REGION_OPACITY if face is None else 1
        parts += [plot.polygon2d(placed(_one_ring(p)), color=shade, alpha=alpha, thickness=0) for p in polygons]
    width = style.line_width(picture)
    for (ink, dashed), lines in style.paths(picture, color).items():
        dashes = "--" if dashed else "-"
        parts += [plot.line2d(placed(line), color=ink, thickness=width, linestyle=dashes, zorder=2) for line in lines]
    for (_, (size, edge, inside)), spots in style.dots(picture, color).items():
        # A ring around a tiny part lies under the lines, since Sage cannot leave its inside clear.
        look = {"color": inside or style.WHITE, "markeredgecolor": edge, "zorder": 3 if inside else 1}
        parts.append(plot.point2d(placed(spots), size=round(size**2), faceted=True, **look))

    result = plot.Graphics()
    result._set_extra_kwds({"frame": True, "axes": False})
    for part in parts:
        for primitive in part:
            result.add_primitive(primitive)
    result.set_axes_range(x.lo, x.hi, y.lo, y.hi)
    result.set_aspect_ratio(picture.window.aspect * (x.hi - x.lo) / (y.hi - y.lo))
    result.axes_labels([ruler.label(name).replace("$", r"\$") for ruler, name in zip((x, y), picture.names)])
    result.axes_labels_size(1.0)
    return result

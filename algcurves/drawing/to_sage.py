"""Scenes as Sage `Graphics`."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from algcurves.drawing import style
from algcurves.drawing.content import Scene
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.window import Polyline
from algcurves.runtime.errors import BackendError

_SAGE_NAMES = {"linewidth": "thickness", "label": "legend_label"}
KEYWORDS = ("color", "linewidth", "linestyle", "alpha", "label", "zorder", "marker", "markersize")
"""Those of matplotlib's lines that Sage's have too."""


def _one_ring(polygon: Polygon) -> Polyline:
    """Sage's polygons have no holes, so each hole is reached by a slit with no width."""
    return polygon.outer + [spot for hole in polygon.holes for spot in (*hole, polygon.outer[0])]


def graphics(picture: Scene, look: style.Look = style.PLAIN) -> Any:
    try:
        plot = import_module("sage.plot.all")
    except ImportError as error:
        raise BackendError("this needs Sage's plotting: run it in Sage, or install the extra 'sage'") from error

    x, y = picture.window.x.ruler(), picture.window.y.ruler()

    def placed(spots: Polyline) -> Polyline:
        return [(x.at(u), y.at(v)) for u, v in spots]

    parts, pen = [], look.pen(0)
    for face, polygons, number in picture.patches:
        shade = pen["color"] if face is None else style.FACES[number]
        alpha = pen.get("alpha", style.REGION_OPACITY) if face is None else 1
        parts += [plot.polygon2d(placed(_one_ring(p)), color=shade[:7], alpha=alpha, thickness=0) for p in polygons]
    if not picture.has_axes:
        parts.append(plot.line2d(placed(style.border(picture)), color=style.GREY, thickness=0.8, zorder=1))
    if picture.is_schematic:
        parts.append(plot.text(style.CAPTION, (1, -1.1), color=style.GREY, horizontal_alignment="right"))
    for _, own, lines in style.pens(picture, look):
        options = {_SAGE_NAMES.get(key, key): value for key, value in own.items()} | {"color": own["color"][:7]}
        for line in lines:
            parts.append(plot.line2d(placed(line), **options))
            options.pop("legend_label", None)
    for (role, (size, edge, inside)), spots in style.dots(picture, look).items():
        # A ring around a tiny part lies under the lines, since Sage cannot leave its inside clear.
        options = {"color": (inside or style.WHITE)[:7], "markeredgecolor": edge[:7], "zorder": 3 if inside else 1}
        options["legend_label"] = pen.get("label") if role == "solution" and not picture.strokes else None
        parts.append(plot.point2d(placed(spots), size=round(size**2), faceted=True, **options))

    result = plot.Graphics()
    result._set_extra_kwds({"frame": picture.has_axes, "axes": False})
    for part in parts:
        for primitive in part:
            result.add_primitive(primitive)
    result.legend(any("label" in own for own in (*look.pens, *look.faint)))
    result.set_axes_range(x.lo, x.hi, y.lo, y.hi)
    result.set_aspect_ratio(picture.window.aspect * (x.hi - x.lo) / (y.hi - y.lo))
    if picture.has_axes:
        result.axes_labels([ruler.label(name).replace("$", r"\$") for ruler, name in zip((x, y), picture.names)])
        result.axes_labels_size(1.0)
    else:
        result.axes(False)
    return result

"""Scenes on matplotlib axes, and in picture files."""

from __future__ import annotations

import hashlib
import io
import re
from collections.abc import Iterable
from typing import IO, TYPE_CHECKING, Any

from algcurves.drawing import style
from algcurves.drawing.scenery import Scene, scene
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import COARSE, ROUGH, Polyline
from algcurves.drawing.window import Window
from algcurves.runtime.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "png": {}, "pdf": {"CreationDate": None}}
_WINDOW = "_algcurves_window"
_PREVIEW_CROWD = 1_000
_PREVIEW_EDGES = 20_000
_PREVIEW_POINTS = 5_000
"""With more than this, a notebook's picture holds one bitmap in place of the lines and marks."""


def window_of(ax: Axes) -> Window | None:
    """The window of the last picture on the axes, if it is still there and they still show just that."""
    window: Window | None = getattr(ax, _WINDOW, None)
    if window is None or not ax.has_data():
        return None
    return window if (ax.get_xlim(), ax.get_ylim()) == (window.x.ruler()[:2], window.y.ruler()[:2]) else None


def draw(
    picture: Scene,
    ax: Axes,
    *,
    color: str | None = None,
    linewidth: float | None = None,
    label: str | None = None,
    marks: bool = True,
) -> None:
    """Add a scene to the axes, and set their limits, shape and labels."""
    import numpy as np
    from matplotlib.collections import PathCollection
    from matplotlib.colors import to_rgba
    from matplotlib.lines import Line2D
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    x, y = picture.window.x.ruler(), picture.window.y.ruler()
    width = style.line_width(picture) if linewidth is None else linewidth
    named: list[Any] = []

    def placed(spots: Polyline) -> Any:
        return np.array(spots) * (x.hi - x.lo, y.hi - y.lo) + (x.lo, y.lo)

    def compound(rings: Iterable[Polyline]) -> Path:
        return Path.make_compound_path(*(Path(placed(ring), closed=True) for ring in rings))

    areas = [compound(ring for p in patch.polygons for ring in (p.outer, *p.holes)) for patch in picture.patches]
    shades = [style.face_color(patch.face) for patch in picture.patches if patch.face is not None]
    if shades:
        ax.add_collection(PathCollection(areas, facecolors=shades, linewidths=0, zorder=0.9, gid="faces"))
    elif areas:
        shade = to_rgba(style.line_color((), color), style.REGION_OPACITY)
        named.append(ax.add_patch(PathPatch(areas[0], facecolor=shade, linewidth=0, gid="region")))
    for (ink, dashed), lines in style.paths(picture, color).items():
        us, vs = placed([spot for line in lines for spot in (*line, (np.nan, np.nan))][:-1]).T
        line = Line2D(us, vs, color=ink, linewidth=width, linestyle="--" if dashed else "-", solid_capstyle="round")
        named.append(ax.add_line(line))
    for (role, (size, edge, face)), spots in style.dots(picture, color).items():
        if marks or role not in ("singular", "intersection"):
            us, vs = placed(spots).T
            size *= min(1.0, width / 1.5) if role == "intersection" else 1.0
            rim = 0.0 if role == "intersection" else 1.1
            line = Line2D(us, vs, linestyle="", marker="o", ms=size + 1.1 - rim, mec=edge, mfc=face or "none", mew=rim)
            line.set(zorder=3, label=f"_{role}")
            named.append(ax.add_line(line))
    if label is not None and named:
        named[0].set_label(label)

    setattr(ax, _WINDOW, picture.window)
    ax.set_xlim(x.lo, x.hi)
    ax.set_ylim(y.lo, y.hi)
    ax.set_aspect(picture.window.aspect * (x.hi - x.lo) / (y.hi - y.lo), adjustable="box")
    for axis, ruler, name in zip((ax.xaxis, ax.yaxis), (x, y), picture.names):
        text = axis.set_label_text(ruler.label(name), parse_math=False, usetex=False)
        if len(text.get_text()) > 30:
            text.set_fontsize("x-small")


def _figure(picture: Scene, inches: float) -> Figure:
    """A figure that pyplot knows nothing of."""
    from matplotlib.figure import Figure

    aspect = picture.window.aspect
    figure = Figure(figsize=(inches / max(aspect, 1), inches * min(aspect, 1)))
    draw(picture, figure.add_axes((0, 0, 1, 1)))
    return figure


def _rendered(figure: Figure, format: str, dpi: int) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=format, dpi=dpi, metadata=_UNDATED[format], bbox_inches="tight", facecolor="white")
    return _with_stable_ids(buffer.getvalue()) if format == "svg" else buffer.getvalue()


def _with_stable_ids(svg: bytes) -> bytes:
    """Replace matplotlib's random ids, which only a global setting would fix, by ones that follow from the picture.

    They must still differ between pictures, since those of a notebook share one page.
    """
    pattern = re.compile(rb'(?:(?<= id=")|(?<=href="#)|(?<=url\(#))(?:[hmp]|image|C[0-9a-f]+_[0-9a-f]+_)[0-9a-f]{10}\b')
    digest = hashlib.sha256(pattern.sub(b"", svg)).hexdigest()[:8].encode()
    numbers: dict[bytes, int] = {}
    return pattern.sub(lambda found: b"a%s-%d" % (digest, numbers.setdefault(found[0], len(numbers))), svg)


def save_picture(
    subject: Subject, file: IO[bytes], format: str, window: Window | None = None, *, fill: bool | None = None
) -> None:
    """Write ``"svg"``, ``"png"`` or ``"pdf"``, the same bytes every time. By default only regions are filled."""
    if format not in _UNDATED:
        raise InputError(f"a picture's format must be one of {', '.join(_UNDATED)}, not {format!r}")
    picture = scene(subject, window, fill=subject.selected is not None if fill is None else fill)
    file.write(_rendered(_figure(picture, 5.0), format, 150))


def preview(subject: Subject) -> str | None:
    """A small SVG for a notebook, or None if the subject is too large to be drawn unasked."""
    edges = 0 if subject.locator is None else len(subject.locator.subdivision.edges)
    if edges + len(subject.points) > _PREVIEW_EDGES:
        return None
    picture = scene(subject, fill=subject.selected is not None, fineness=ROUGH if edges > _PREVIEW_CROWD else COARSE)
    if edges > _PREVIEW_CROWD:  # their dots would hide the lines
        picture = picture._replace(marks=[mark for mark in picture.marks if mark.role != "intersection"])
    figure = _figure(picture, 3.6)
    if sum(len(line) for stroke in picture.strokes for line in stroke.lines) + 4 * len(picture.marks) > _PREVIEW_POINTS:
        for artist in (*figure.axes[0].lines, *figure.axes[0].patches):
            artist.set_rasterized(True)
    svg = _rendered(figure, "svg", 96).decode()
    return svg[svg.index("<svg") :]

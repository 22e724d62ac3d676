"""A scene as matplotlib's artists."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from algcurves.drawing import style
from algcurves.drawing.content import Scene
from algcurves.drawing.window import Polyline, Ruler

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

Rulers = tuple[Ruler, Ruler]
_FOR_DOTS = ("alpha", "zorder", "visible", "rasterized", "clip_on")


def name_axis(axis: Axis, text: str) -> None:
    label = axis.set_label_text(text, parse_math=False, usetex=False)
    if len(text) > 30:
        label.set_fontsize("x-small")


def dress(ax: Axes, picture: Scene) -> Rulers:
    """Give bare axes the limits, shape and labels of a picture, or its border if it has no axes."""
    from matplotlib.patches import Circle, Rectangle

    x, y = picture.window.x.ruler(), picture.window.y.ruler()
    room = 0.0 if picture.has_axes else 0.03
    ax.set(xlim=(x.lo - room, x.hi + room), ylim=(y.lo - room, y.hi + room))
    ax.set_aspect(picture.window.aspect * (x.hi - x.lo) / (y.hi - y.lo), adjustable="box")
    if picture.has_axes:
        for axis, ruler, name in zip((ax.xaxis, ax.yaxis), (x, y), picture.names):
            name_axis(axis, ruler.label(name))
        return x, y
    ax.set_axis_off()
    border = Circle((0, 0), 1) if picture.is_disc else Rectangle((-1, -1), 2, 2)
    border.set(fill=False, edgecolor=style.GREY, linewidth=0.8, gid="border")
    ax.add_patch(border)
    if picture.is_schematic:
        ax.text(1, -1.025, style.CAPTION, color=style.GREY, size="x-small", ha="right", va="top", gid="caption")
    return x, y


class Artists:
    """The artists of one subject. They last from one window to the next, and so does whatever a user sets on them."""

    def __init__(self, ax: Axes, look: style.Look = style.PLAIN) -> None:
        self._ax, self._look = ax, look
        self._lines: dict[Hashable, Any] = {}
        self._area: Any = None

    @property
    def are_removed(self) -> bool:
        artists = [*self._lines.values(), *([self._area] if self._area else [])]
        return bool(artists) and all(artist.axes is None for artist in artists)

    def show(self, picture: Scene, rulers: Rulers) -> None:
        """The rulers say which numbers of the axes the window covers."""
        self._rulers = rulers
        look, pen = self._look, self._look.pen(0)
        for line in self._lines.values():
            line.set_data([], [])
        self._fill(picture, pen)
        groups = style.pens(picture, look)
        for key, own, lines in groups:
            if key[0] != "faint":
                if self._area is not None and self._area.get_gid() == "region":
                    own.pop("label", None)
                    if not lines:
                        continue
                self._line(key, {"solid_capstyle": "round"} | own, lines)
        width = float(pen.get("linewidth", style.line_width(picture)))
        for (role, (size, edge, face)), spots in style.dots(picture, look).items():
            size *= min(1.0, width / 1.5) if role == "intersection" else 1.0
            rim = 0.0 if role == "intersection" else 1.1
            own = {"linestyle": "", "marker": "o", "markersize": size + 1.1 - rim, "markeredgewidth": rim, "zorder": 3}
            own.update(markeredgecolor=edge, markerfacecolor=face or "none", label=f"_{role}", clip_on=picture.has_axes)
            own.update((key, pen[key]) for key in _FOR_DOTS if key in pen)
            if role == "solution":
                own.update((key, pen[key]) for key in pen if key.startswith("marker") or key == "fillstyle")
                own["label"] = pen["label"] if "label" in pen and ("solid", 0) not in self._lines else own["label"]
            self._line((role, edge), own, [spots])
        for key, own, lines in groups:
            if key[0] == "faint":
                self._line(key, own, lines)

    def _placed(self, spots: Polyline) -> Any:
        import numpy as np

        x, y = self._rulers
        return np.array(spots).reshape(-1, 2) * (x.hi - x.lo, y.hi - y.lo) + (x.lo, y.lo)

    def _line(self, key: Hashable, pen: dict[str, Any], lines: Sequence[Polyline]) -> None:
        from matplotlib.lines import Line2D

        gap = float("nan"), float("nan")
        us, vs = self._placed([spot for line in lines for spot in (*line, gap)][:-1]).T
        if key in self._lines:
            self._lines[key].set_data(us, vs)
        else:
            self._lines[key] = self._ax.add_line(Line2D(us, vs, **pen))

    def _fill(self, picture: Scene, pen: dict[str, Any]) -> None:
        from matplotlib.collections import PathCollection
        from matplotlib.colors import to_rgba
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path

        def compound(rings: Iterable[Polyline]) -> Path:
            return Path.make_compound_path(*(Path(self._placed(ring), closed=True) for ring in rings))

        areas = [compound(ring for p in patch.polygons for ring in (p.outer, *p.holes)) for patch in picture.patches]
        shades = [style.FACES[patch.shade] for patch in picture.patches if patch.face is not None]
        if shades:
            if self._area is None:
                self._area = self._ax.add_collection(PathCollection([], linewidths=0, zorder=0.9, gid="faces"), False)
            self._area.set_paths(areas)
            self._area.set_facecolor(shades)
        elif self._area is not None:
            self._area.set_path(areas[0] if areas else compound([]))
        elif areas:
            shade = to_rgba(pen["color"], pen.get("alpha", style.REGION_OPACITY))
            self._area = self._ax.add_patch(PathPatch(areas[0], facecolor=shade, linewidth=0, gid="region"))
            self._area.set(**{key: pen[key] for key in ("label", "zorder", "visible") if key in pen})

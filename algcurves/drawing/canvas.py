"""Several subjects on one pair of matplotlib axes: one window for all, traced again whenever it changes."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from algcurves.drawing import style
from algcurves.drawing.artists import Artists, Rulers, dress, name_axis
from algcurves.drawing.content import Scene
from algcurves.drawing.framing import framed, heights_over, union
from algcurves.drawing.subject import Subject
from algcurves.drawing.views import view
from algcurves.drawing.window import Ruler, Span, Window
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Sides = tuple[Span | None, Span | None]
"""The sides of a window that are given."""
_CANVAS, _CHOSEN = "_algcurves_canvas", "_algcurves_limits"
_DEEPEST = Fraction(1, 2**43)
"""Zoomed further than this share of its coordinates, an axis is numbered anew, since its floats are running out."""
_WIDEST = 10**6
"""So is a shifted and scaled axis that is zoomed out to more units than this."""


class Layer(NamedTuple):
    subject: Subject
    fill: bool | None
    look: style.Look


def window_for(subjects: Sequence[Subject], given: Sides, shown: Sides = (None, None)) -> Window:
    """A window with the sides given. Each other side is the one shown, grown if the subjects' features need it."""
    x, y = given
    if x is not None and y is not None:
        return Window(x, y)
    sides = list(shown)
    with Job(), phase("trace"):
        for subject in subjects:
            framing = framed(subject)
            over = None if x is None or shown[1] else heights_over(subject, x)
            for axis, (old, new) in enumerate(zip(sides, (framing.window.x, over or framing.window.y))):
                if old is None or (axis and over) or not framing.fits(axis, old):
                    sides[axis] = new if old is None else union(old, new)
    x, y = x or sides[0], y or sides[1]
    assert x is not None and y is not None
    return Window(x, y)


class Canvas:
    """What has been drawn on some axes."""

    def __init__(self, ax: Axes) -> None:
        self._ax, self._registry = ax, ax.callbacks
        self._layers: list[tuple[Layer, Artists]] = []
        self._window: Window | None = None
        self._rulers: Rulers = Ruler(0.0, 1.0), Ruler(0.0, 1.0)
        self._labels: list[str] = ["", ""]
        self._aspect: Any = "auto"
        self._page: Scene | None = None
        """The first picture, if it has no axes."""
        self._colors, self._has_solutions, self._is_busy = 0, False, False
        for signal in ("xlim_changed", "ylim_changed"):
            ax.callbacks.connect(signal, self._follow)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copied or pickled figure keeps its lines, and traces no more."""
        return type(None), ()

    @staticmethod
    def of(ax: Axes) -> Canvas:
        canvas: Canvas | None = getattr(ax, _CANVAS, None)
        if canvas is None or not canvas.is_live:
            setattr(ax, _CANVAS, canvas := Canvas(ax))
        return canvas

    @property
    def is_live(self) -> bool:
        """Clearing axes gives them new callbacks."""
        return self._registry is self._ax.callbacks

    def _limits(self, axis: int) -> tuple[float, float]:
        lo, hi = sorted(self._ax.get_ylim() if axis else self._ax.get_xlim())
        return float(lo), float(hi)

    def _shown(self, axis: int) -> tuple[Span, Ruler]:
        """The side that the axes show now, exactly, and how they number it."""
        ruler, (lo, hi) = self._rulers[axis], self._limits(axis)
        if self._window is not None and (lo, hi) == ruler[:2]:
            return self._window[axis], ruler
        ends = (ruler.offset + Fraction(end) * Fraction(10) ** ruler.power for end in (lo, hi))
        return Span(*ends), ruler._replace(lo=lo, hi=hi)

    def _is_automatic(self, axis: int) -> bool:
        return self._ax.get_autoscaley_on() if axis else self._ax.get_autoscalex_on()

    def _is_users(self, axis: int) -> bool:
        chosen = getattr(self._ax.yaxis if axis else self._ax.xaxis, _CHOSEN, None)
        return not self._is_automatic(axis) and chosen != self._limits(axis)

    def _set_limits(self, axis: int, ruler: Ruler, by_user: bool) -> None:
        ax = self._ax
        if (ruler.lo, ruler.hi) != self._limits(axis) or self._is_automatic(axis):
            limits = ruler[1::-1] if (ax.yaxis if axis else ax.xaxis).get_inverted() else ruler[:2]
            (ax.set_ylim if axis else ax.set_xlim)(*limits)
        for other in (ax.get_shared_y_axes() if axis else ax.get_shared_x_axes()).get_siblings(ax):
            setattr(other.yaxis if axis else other.xaxis, _CHOSEN, None if by_user else ruler[:2])

    def _show(self, window: Window, rulers: Rulers, new: Sequence[tuple[Layer, Scene]] = ()) -> None:
        """Trace what was drawn before again if the window is another, add the new layers, and name the axes."""
        self._layers = [(layer, artists) for layer, artists in self._layers if not artists.are_removed]
        if rulers != self._rulers:
            for layer, artists in self._layers:
                artists.show(view(layer.subject, window, layer.fill), rulers)
        self._window, self._rulers = window, rulers
        for layer, picture in new:
            self._layers.append((layer, self._paint(layer, picture)))
        if not self._layers:
            return
        ax, (x, y) = self._ax, rulers
        for k, (axis, name) in enumerate(zip((ax.xaxis, ax.yaxis), self._layers[0][0].subject.names)):
            text, present = rulers[k].label(name), axis.get_label_text()
            if present == self._labels[k] or not present:
                name_axis(axis, text)
                self._labels[k] = text
            elif (rulers[k].offset or rulers[k].power) and present != text:  # the numbers would mislead
                name_axis(axis, rulers[k].label(present))
                self._labels[k] = axis.get_label_text()
        is_plain = ax.get_xscale() == ax.get_yscale() == "linear" and ax.get_adjustable() == "box"
        if is_plain and ax.get_aspect() == self._aspect:
            ax.set_aspect(window.aspect * (x.hi - x.lo) / (y.hi - y.lo))
            self._aspect = ax.get_aspect()

    def _paint(self, layer: Layer, picture: Scene) -> Artists:
        """In the next colours. The first solutions are black, and a colour that the user chose takes no turn."""
        look = layer.look._replace(first=self._colors)
        is_points = layer.subject.locator is None
        if is_points and self._has_solutions:
            look = look._replace(pens=[look.pen(0)])
        if (not is_points or self._has_solutions) and any("color" not in pen for pen in layer.look.pens):
            self._colors += len(look.pens)
        self._has_solutions |= is_points and "color" not in layer.look.pens[0]
        artists = Artists(self._ax, look)
        artists.show(picture, self._rulers)
        return artists

    def _follow(self, ax: Axes) -> None:
        if self._is_busy or not self._layers:
            return
        self._is_busy = True
        try:
            (x, across), (y, up) = self._shown(0), self._shown(1)
            rulers = [across, up]
            for axis, (side, ruler) in enumerate(zip((x, y), rulers)):
                is_outgrown = (ruler.offset or ruler.power) and ruler.hi - ruler.lo > _WIDEST
                if is_outgrown or ruler.hi - ruler.lo < _DEEPEST * max(-ruler.lo, ruler.hi):
                    rulers[axis] = side.ruler()
                    self._set_limits(axis, rulers[axis], True)
                    if toolbar := getattr(ax.figure.canvas, "toolbar", None):
                        toolbar.update()  # its earlier views are in the old numbers
            self._show(Window(x, y), (rulers[0], rulers[1]))
        finally:
            self._is_busy = False

    def add(self, layers: Sequence[Layer], box: Sides) -> None:
        """Draw subjects in the plane. Limits that the user has set, here or with a `box`, stay."""
        ax, subjects = self._ax, [layer.subject for layer in layers]
        if self._page is not None or any(subject.closure is not None for subject in subjects):
            return self._add_to_disc(layers, box)
        current = [self._shown(0), self._shown(1)]
        kept = [box[axis] is None and self._is_users(axis) for axis in (0, 1)]
        given = [current[axis][0] if kept[axis] else box[axis] for axis in (0, 1)]
        shown = [None if self._is_automatic(axis) else current[axis][0] for axis in (0, 1)]
        x, y = window_for(subjects, (given[0], given[1]), (shown[0], shown[1]))
        sides = [x, y]
        for axis in (0, 1):
            if given[axis] is None and shown[axis] is None and ax.has_data():  # the user's own data
                sides[axis] = union(sides[axis], current[axis][0])
        window = Window(*sides)
        across, up = (current[axis][1] if kept[axis] else sides[axis].ruler() for axis in (0, 1))
        pictures = [(layer, view(layer.subject, window, layer.fill)) for layer in layers]
        self._is_busy = True
        try:
            for axis, ruler in enumerate((across, up)):
                self._set_limits(axis, ruler, given[axis] is not None)
            self._show(window, (across, up), pictures)
        finally:
            self._is_busy = False

    def _add_to_disc(self, layers: Sequence[Layer], box: Sides) -> None:
        if self._layers or (self._page is not None and self._page.is_schematic):
            raise InputError(_MIXED)
        if self._page is not None and any(box):
            raise InputError("the first picture in a disc has set its scale, so a later one takes no box")
        self._window = window = self._window or window_for([layer.subject for layer in layers], box)
        for layer, picture in [(layer, view(layer.subject, window, layer.fill, in_disc=True)) for layer in layers]:
            self._add_page(layer, picture)

    def add_schematic(self, layer: Layer) -> None:
        if self._layers or self._page is not None:
            raise InputError(_MIXED)
        self._add_page(layer, view(layer.subject, fill=layer.fill, schematic=True))

    def _add_page(self, layer: Layer, picture: Scene) -> None:
        if self._page is None:
            self._page, self._rulers = picture, dress(self._ax, picture)
        self._paint(layer, picture)


_MIXED = (
    "these axes hold a picture in other coordinates, so the two would cross at random; "
    "use new axes, or draw all at once with algcurves.plot(a, b, ...)"
)

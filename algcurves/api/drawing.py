"""What every result that has a picture can do."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from algcurves.api.windows import read_window
from algcurves.drawing.subject import Subject
from algcurves.runtime.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from algcurves.drawing.scenery import Scene

__all__ = ["Drawable", "Subject"]


def _color(color: Any) -> str | None:
    from matplotlib.colors import is_color_like, to_hex

    if color is not None and not is_color_like(color):
        raise InputError(f"{color!r} is not a colour")
    return None if color is None else to_hex(color)


def _width(linewidth: Any) -> float | None:
    if linewidth is not None and not (hasattr(linewidth, "__float__") and 0 <= float(linewidth) < math.inf):
        raise InputError(f"linewidth must be a number of points, not {linewidth!r}")
    return None if linewidth is None else float(linewidth)


class Drawable:
    """The base of solution sets, curves, arrangements and regions."""

    def _subject(self) -> Subject:
        raise NotImplementedError

    def _scene(self, box: Any, fill: bool | None) -> Scene:
        from algcurves.drawing.scenery import scene

        subject = self._subject()
        return scene(
            subject, read_window(box, subject.names), fill=subject.selected is not None if fill is None else fill
        )

    def plot(
        self,
        ax: Axes | None = None,
        *,
        box: Any = None,
        fill: bool | None = None,
        color: Any = None,
        linewidth: float | None = None,
        label: str | None = None,
        marks: bool = True,
    ) -> Axes:
        """Draw from the certified topology on matplotlib axes, and return them.

        Singular points are red, and a part too small to see has a ring around it. A region is dashed along the
        boundary that it excludes, and the points that it excludes are hollow.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default, those of a new pyplot figure. Their limits, aspect and labels are set.
        box : ((x0, x1), (y0, y1)), optional
            The window; by default that of an earlier `plot` on these axes, or else one that shows every feature.
            Where floats cannot resolve it, an axis is shifted and scaled, and its label says how.
        fill : bool, optional
            Whether to colour the faces, or the area of a region. By default only regions are filled.
        color : optional
            One matplotlib colour, in place of one for each input.
        linewidth : float, optional
            In points.
        label : str, optional
            The entry for ``ax.legend()``.
        marks : bool
            False leaves singular points and intersections unmarked.

        Raises
        ------
        InputError
            If the box is not finite or has no area.

        Examples
        --------
        >>> from matplotlib.figure import Figure
        >>> from algcurves import Curve
        >>> ax = Curve("v^2 = u^2(u + 1)").plot(Figure().subplots(), box=((-2, 2), (-1, 1)), fill=True)
        >>> ax.get_xlabel(), ax.get_xlim() == (-2, 2)
        ('u', True)
        """
        if ax is not None and not hasattr(ax, "add_line"):
            raise InputError(f"expected matplotlib axes, not this {type(ax).__name__}; a window is given as box=")
        from algcurves.drawing import figures

        if box is None and ax is not None and (window := figures.window_of(ax)):
            box = [(side.lo, side.hi) for side in window]
        color, linewidth, picture = _color(color), _width(linewidth), self._scene(box, fill)
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.figure(layout="constrained").add_subplot()
        figures.draw(picture, ax, color=color, linewidth=linewidth, label=label, marks=marks)
        return ax

    def sage_plot(self, *, box: Any = None, fill: bool | None = None, color: Any = None) -> Any:
        """The picture of `plot` as a Sage `Graphics`, which can be added to others.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y = x^2").sage_plot()
        Graphics object consisting of 1 graphics primitive
        """
        from algcurves.drawing import to_sage

        return to_sage.graphics(self._scene(box, fill), _color(color))

    def _repr_svg_(self) -> str | None:
        from algcurves.drawing import figures

        return figures.preview(self._subject())

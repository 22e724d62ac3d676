"""What every result that has a picture can do."""

from __future__ import annotations

import inspect
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any

from algcurves.api import looks
from algcurves.api.aliases import BoxLike
from algcurves.api.windows import is_range, read_sides
from algcurves.drawing.subject import Subject
from algcurves.runtime.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from algcurves.drawing.canvas import Layer, Sides

__all__ = ["Drawable", "Subject", "draw", "input_count", "layer_of", "refuse_window"]

_SAGE_SAMPLING = ("plot_points", "adaptive_tolerance", "adaptive_recursion", "randomize", "detect_poles", "show")
"""Options of Sage's `plot` that an exact picture has no use for."""


def input_count(result: object) -> int:
    """How many inputs of a result have a look of their own."""
    layout = getattr(result, "_layout", None)
    return 1 if layout is None or hasattr(result, "_selected") else max(1, len(layout.polynomials))


def layer_of(subject: Subject, count: int, fill: bool | None, marks: bool, options: Mapping[str, Any]) -> Layer:
    """`options` are `looks.keywords`. For solutions, those that are lists belong to the curves behind them."""
    from algcurves.drawing.canvas import Layer
    from algcurves.drawing.style import Look
    from algcurves.drawing.views import with_curves

    if subject.equations is not None and (looks.list_length(options) or 1) > 1:
        lists = {name: value for name, value in options.items() if isinstance(value, list)}
        faint = looks.pens(lists, len(subject.equations()))
        own = looks.pens({name: value for name, value in options.items() if name not in lists}, 1)
        return Layer(with_curves(subject), fill, Look(own, marks, faint=faint))
    look = Look(looks.pens(options, count), marks)
    return Layer(with_curves(subject), fill, look)


def refuse_window(schematic: bool, is_given: bool) -> None:
    if schematic and is_given:
        raise InputError("a schematic shows the whole plane and has no coordinates, so it takes no box or range")


def draw(layers: Sequence[Layer], ax: Axes | None, sides: Sides, schematic: bool) -> Axes:
    """On the axes, or in a new pyplot figure, which a failure closes again."""
    from algcurves.drawing.canvas import Canvas

    refuse_window(schematic, any(sides))
    if ax is not None and not hasattr(ax, "add_line"):
        raise InputError(f"expected matplotlib axes, not this {type(ax).__name__}; a window is given as box=")
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
        try:
            return draw(layers, figure.add_subplot(), sides, schematic)
        except BaseException:
            pyplot.close(figure)
            raise
    if schematic:
        Canvas.of(ax).add_schematic(*layers)
    else:
        Canvas.of(ax).add(layers, sides)
    return ax


def _is_called_by_sage() -> bool:
    """Sage's ``plot(result)`` calls our `plot`, perhaps with no argument, and needs a `Graphics` back."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("algcurves."):
        frame = frame.f_back
    return frame is not None and frame.f_globals.get("__name__") == "sage.plot.plot"


def _sage_arguments(positional: list[Any], options: dict[str, Any], names: tuple[str, str]) -> list[Any]:
    """The ranges of a call from Sage's `plot`. They are taken out of the options, with all that Sage applies itself."""
    ranges = [tuple(positional)] if positional and not isinstance(positional[0], tuple | list) else positional
    for name, lo, hi in ((names[0], "xmin", "xmax"), (names[1], "ymin", "ymax")):
        ends = options.pop(lo, None), options.pop(hi, None)
        if ends[0] is not None and ends[1] is not None:
            ranges.append((name, *ends))
    for name in (*import_module("sage.plot.graphics").Graphics.SHOW_OPTIONS, *_SAGE_SAMPLING):
        options.pop(name, None)
    return ranges


class Drawable:
    """The base of solution sets, curves, arrangements and regions."""

    __slots__ = ()

    def _subject(self) -> Subject:
        raise NotImplementedError

    def plot(
        self,
        ax: Axes | None = None,
        *ranges: Sequence[object],
        box: BoxLike | None = None,
        fill: bool | None = None,
        marks: bool = True,
        schematic: bool = False,
        **keywords: Any,
    ) -> Axes:
        """Draw from the certified topology on matplotlib axes, and return them.

        Singular points are red, and a part too small to see has a ring around it. A region is dashed along the
        boundary that it excludes, and the points that it excludes are hollow. Solutions have their curves behind
        them, faintly. Whenever the limits of the axes change, as in panning and zooming, the arcs are traced again.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default, those of a new pyplot figure. Limits and labels that you have set stay. Otherwise the window
            grows until it shows every feature of all that has been drawn on them.
        *ranges
            ``(x, x0, x1)`` and ``(y, y0, y1)``, one or both, in place of `box`. They may also come first. A last one
            such as ``"r--"`` is a colour and a line style, as in matplotlib.
        box : ((x0, x1), (y0, y1)), optional
            The window. Where floats cannot resolve it, an axis is shifted and scaled, and its label says how.
        fill : bool, optional
            Whether to colour the faces, or the area of a region. By default only regions are filled.
        marks : bool
            False leaves singular points and intersections unmarked.
        schematic : bool
            Draw the topology and not the coordinates, with every oval, vertex and face large enough to see.
        **keywords
            Those of matplotlib's lines, such as `color`, `lw`, `ls`, `alpha` and `label`. These five may be lists,
            with an entry for each input. By default each input takes the next of ten colours.

        Raises
        ------
        InputError
            If the box is not finite or has no area, or a keyword does not suit a line.

        Examples
        --------
        >>> from matplotlib.figure import Figure
        >>> from algcurves import Arrangement, Curve
        >>> ax = Curve("v^2 = u^2(u + 1)").plot(Figure().subplots(), box=((-2, 2), (-1, 1)), fill=True)
        >>> ax.get_xlabel(), ax.get_xlim() == (-2, 2)
        ('u', True)
        >>> ax = Arrangement(["v = u", "uv = 1"]).plot(ax, label=["line", "hyperbola"], ls="--")
        >>> ax.get_legend_handles_labels()[1]
        ['line', 'hyperbola']
        """
        subject, (ranges, keywords) = self._subject(), looks.with_format(ranges, keywords)
        positional: list[Any] = [*([] if ax is None else [ax]), *ranges]
        if _is_called_by_sage():
            positional = _sage_arguments(positional, keywords, subject.names)
            return self.sage_plot(*positional, box=box, fill=fill, marks=marks, schematic=schematic, **keywords)  # type: ignore[no-any-return]
        if is_range(ax):
            ax, ranges = None, tuple(positional)
        sides = read_sides(box, ranges, subject.names)
        return draw([layer_of(subject, input_count(self), fill, marks, looks.keywords(keywords))], ax, sides, schematic)

    def sage_plot(
        self,
        *ranges: Sequence[object],
        box: BoxLike | None = None,
        fill: bool | None = None,
        marks: bool = True,
        schematic: bool = False,
        **keywords: Any,
    ) -> Any:
        """The picture of `plot` as a Sage `Graphics`, which can be added to others. Sage's ``plot(...)`` calls this.

        It takes the same arguments but `ax`, and also Sage's `thickness`, `rgbcolor` and `legend_label`.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y = x^2").sage_plot(("x", -2, 2), thickness=2)
        Graphics object consisting of 1 graphics primitive
        """
        from algcurves.drawing import to_sage
        from algcurves.drawing.canvas import window_for
        from algcurves.drawing.views import view

        subject, options = self._subject(), looks.keywords(keywords)
        sides = read_sides(box, ranges, subject.names)
        refuse_window(schematic, any(sides))
        if unknown := sorted(options.keys() - set(to_sage.KEYWORDS)):
            raise InputError(f"a Sage picture takes no {unknown[0]}; it takes {', '.join(to_sage.KEYWORDS)}")
        layer = layer_of(subject, input_count(self), fill, marks, options)
        window = window_for([layer.subject], sides) if any(sides) else None
        return to_sage.graphics(view(layer.subject, window, fill, schematic), layer.look)

    def _repr_svg_(self) -> str | None:
        from algcurves.drawing import figures

        return figures.preview(self._subject())

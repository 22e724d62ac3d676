"""`plot`: results, text and expressions in one window."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from algcurves.api import looks
from algcurves.api.aliases import BoxLike, VariablesLike
from algcurves.api.arrangement import Arrangement
from algcurves.api.curve import Curve
from algcurves.api.drawing import Drawable, draw, input_count, layer_of
from algcurves.api.internals import axes_of, subject_of
from algcurves.api.line import for_drawing
from algcurves.api.outlines import Traceable, set_subject
from algcurves.api.point import Point, coordinates
from algcurves.api.region import Region
from algcurves.api.windows import is_range, read_sides
from algcurves.drawing.subject import Subject
from algcurves.interop.numbers import library
from algcurves.runtime.errors import InputError, LimitError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RESULTS = (Drawable, Traceable, Point)


def _point(value: object) -> Point | None:
    """A `Point`, or a pair of numbers as one."""
    if isinstance(value, tuple | list) and len(value) == 2:
        with suppress(InputError):
            return Point(*value)
    return value if isinstance(value, Point) else None


def _flattened(things: Sequence[object]) -> Iterator[object]:
    """The members of lists, but a list of points is one thing: a tuple of them."""
    for given in things:
        thing = given.tolist() if library(given) == "numpy" and hasattr(given, "tolist") else given
        if (point := _point(thing)) is not None:
            yield (point,)
        elif not isinstance(thing, tuple | list | Iterator):
            yield thing
        else:
            items = list(thing)
            points = [point for point in map(_point, items) if point is not None]
            yield from [tuple(points)] if 0 < len(points) == len(items) else _flattened(items)


def _set_of(source: object, variables: VariablesLike | None) -> Curve | Region:
    try:
        return Curve(source, variables=variables)
    except LimitError:
        raise
    except InputError as error:
        try:
            return Region(source, variables=variables)
        except InputError:
            if "Region" in str(error):
                raise
        raise


def _results(things: Sequence[object], variables: VariablesLike | None) -> list[object]:
    """The things with all text and expressions analysed, on the same two axes."""
    sources = [k for k, thing in enumerate(things) if not isinstance(thing, (*_RESULTS, tuple))]
    named = [axes_of(thing).names for thing in things if isinstance(thing, Drawable | Traceable)]
    variables = named[0] if variables is None and named else variables
    found: dict[int, Curve | Region] = {}
    for k in sources:
        with suppress(InputError):  # it may need the others to tell its axes; if not, it fails again below
            found[k] = _set_of(things[k], variables)
    choices: list[VariablesLike | None] = list(dict.fromkeys(result.variables for result in found.values()))
    for names in choices or [None]:
        try:
            agreed = {k: one for k, one in found.items() if one.variables == names}
            agreed.update((k, _set_of(things[k], variables or names)) for k in sources if k not in agreed)
            return [agreed.get(k, thing) for k, thing in enumerate(things)]
        except InputError:
            if len(choices) < 2:
                raise
    raise InputError(f"the variables differ: {' and '.join(map(str, choices))}; name the axes with variables=")


def subject_for(result: object) -> Subject:
    """Of a result, a face, an edge, a component, or a tuple of points."""
    if isinstance(result, Drawable):
        return subject_of(result)
    if isinstance(result, tuple):
        return Subject(("x", "y"), None, points=list(map(coordinates, result)))
    return set_subject(result)


def _shares(options: dict[str, Any], counts: Sequence[int]) -> Iterator[dict[str, Any]]:
    """The keywords for each thing. A list has an entry for each thing, or for each input of them all."""
    by_thing = looks.list_length(options) in (None, len(counts))
    pens = iter(looks.pens(options, len(counts) if by_thing else sum(counts)))
    for count in counts:
        own = [next(pens) for _ in range(1 if by_thing else count)]
        lists = {name: [pen.get(name) for pen in own] for name in options if looks.list_length({name: options[name]})}
        yield own[0] if len(own) == 1 else own[0] | lists


def plot(
    *things: object,
    ax: Axes | None = None,
    box: BoxLike | None = None,
    fill: bool | None = None,
    marks: bool = True,
    schematic: bool = False,
    variables: VariablesLike | None = None,
    **keywords: Any,
) -> Axes:
    """Draw curves, regions and points in one window, each in a colour of its own, and return the matplotlib axes.

    Parameters
    ----------
    *things
        Results, faces, edges, components, lines and points; equations and conditions, as `Curve` and `Region` take
        them; or lists of these. A range ``(x, x0, x1)`` among them sets a side of the window.
    ax, box, fill, marks
        As for `Curve.plot`.
    schematic : bool
        Draw the topology and not the coordinates: of one thing, or of the arrangement of several curves.
    variables : pair of str, optional
        The two axes of the equations and conditions, in order.
    **keywords
        Those of matplotlib's lines. `color`, `label`, `ls`, `lw` and `alpha` may be lists with an entry for each thing.

    Raises
    ------
    InputError
        If a thing is neither a curve nor a region, or there is none.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from algcurves import plot
    >>> ax = plot("y = x^2", "x^2 + y^2 < 1", (1, 1), label=["curve", "disc", "point"], ax=Figure().subplots())
    >>> ax.get_legend_handles_labels()[1]
    ['curve', 'disc', 'point']
    """
    if any(hasattr(type(thing), "add_line") for thing in things):
        raise InputError("the axes are given as ax=, after the things to draw")
    things, keywords = looks.with_format(things, keywords)
    options, ranges = looks.keywords(keywords), list(filter(is_range, things))
    items = list(_flattened([thing for thing in things if not is_range(thing)]))
    # A rounded tangent looks the same, but in a schematic it would touch no more.
    results = _results(items if schematic else list(map(for_drawing, items)), variables)
    if not results:
        raise InputError("there is nothing to draw")
    if schematic and len(results) > 1:
        try:
            results = [Arrangement(results)]
        except InputError as error:
            raise InputError(f"a schematic shows one result, or the arrangement of several curves: {error}") from None
    subjects = list(map(subject_for, results))
    names = next((s.names for s, result in zip(subjects, results) if not isinstance(result, tuple)), ("x", "y"))
    subjects[0] = subjects[0]._replace(names=names)
    counts = list(map(input_count, results))
    shares = _shares(options, counts) if len(results) > 1 else [options]
    layers = [layer_of(subject, count, fill, marks, own) for subject, count, own in zip(subjects, counts, shares)]
    return draw(layers, ax, read_sides(box, ranges, names), schematic)

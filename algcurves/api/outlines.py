"""A set as arrays of floats, and as Shapely's geometries."""

from __future__ import annotations

import math
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any

from algcurves.api.aliases import BoxLike, NumberLike
from algcurves.api.internals import axes_of, selection_of
from algcurves.api.number import exact
from algcurves.api.windows import is_open, read_window, sides_of
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE
from algcurves.drawing.subject import Subject
from algcurves.regions import selections
from algcurves.regions.dissolving import fine_selection
from algcurves.runtime.errors import BackendError, InputError
from algcurves.runtime.job import Job, phase

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from algcurves.drawing.content import Content
    from algcurves.drawing.window import Window


def set_subject(result: object, selection: Selection | None = None) -> Subject:
    """The points of a curve, a region, a face or an edge, or others on its axes, to be drawn as a region is."""
    layout, selected = fine_selection(selection or selection_of(result))
    among = selections.closure(layout, selected)
    return Subject(axes_of(result).names, layout.locator, layout.owners, selected=selected, among=among)


def read_tolerance(tolerance: NumberLike | None) -> float | None:
    distance = None if tolerance is None else exact(tolerance).rounded()
    if distance is not None and not 0 < distance < math.inf:
        raise InputError(f"the tolerance must be a positive distance, not {distance}")
    return distance


def _finite(content: Content, sides: list[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
    """For a bounded set, a box with the same part of it and no open side, nor a flat one that holds it all."""
    from algcurves.drawing.framing import framed

    framing, found = framed(content.subject), []
    for axis, ((lo, hi), side) in enumerate(zip(sides, framing.window)):
        low, high = (None if is_open(end) else exact(end) for end in (lo, hi))
        points = map(content.locator.subdivision.point, content.vertices)
        is_flat = framing.core and not framing.core[axis][1] and low is not None and high is not None
        if is_flat and all(point[axis] == low == high for point in points):
            low = high = None
        first = min(side.lo, side.lo if high is None else high.interval(0)[0] - 1)
        last = max(side.hi, side.hi if low is None else low.interval(0)[1] + 1)
        found.append((first if low is None else lo, last if high is None else hi))
    return found


def _framed(result: object, box: BoxLike | None, tolerance: float | None, whole: bool) -> tuple[Content, Window]:
    """What to trace, and where. With no finite box, the `whole` set must be bounded, or else its boundary."""
    from algcurves.drawing.content import Content
    from algcurves.drawing.framing import framed
    from algcurves.drawing.window import Span, Window

    layout, selected = selection = fine_selection(selection_of(result))
    content = Content(subject := set_subject(result, selection), layout.locator)
    features = selected if whole else [(EDGE, edge) for edge in content.edges]
    is_bounded = all(selections.is_bounded(layout.subdivision, feature) for feature in features)
    sides = None if box is None else sides_of(box)
    if not is_bounded and (sides is None or any(is_open(end) for side in sides for end in side)):
        raise InputError(
            "this set is unbounded, so only its part in a finite box can be traced: "
            f"call {'to_shapely' if whole else 'polylines'}(box=((x0, x1), (y0, y1)))"
        )
    if sides and is_bounded and any(is_open(lo) or is_open(hi) or exact(lo) == exact(hi) for lo, hi in sides):
        sides = _finite(content, sides)
    if window := read_window(sides, subject.names, outwards=True):
        return content, window
    # A set that is smaller than the tolerance needs no floats to resolve it.
    rooms = [(side, min(Fraction(tolerance or 0), max(-side.lo, side.hi))) for side in framed(subject).window]
    return content, Window(*(Span(side.lo - room, side.hi + room) for side, room in rooms))


def _mapping(result: object, box: BoxLike | None, tolerance: float | None) -> dict[str, Any]:
    from algcurves.drawing.outlines import shape
    from algcurves.graphs.geojson import geometry

    with Job(), phase("trace"):
        areas, lines, points = shape(*_framed(result, box, tolerance, True), tolerance)
    kinds = ("Polygon", [[p.outer, *p.holes] for p in areas]), ("LineString", lines), ("Point", points)
    parts = [geometry(kind, found) for kind, found in kinds if found]
    return parts[0] if len(parts) == 1 else {"type": "GeometryCollection", "geometries": parts}


class Traceable:
    """The outlines of curves, regions, faces and edges."""

    __slots__ = ()

    def polylines(self, box: BoxLike | None = None, tolerance: NumberLike | None = None) -> list[NDArray[np.float64]]:
        """The curve, or the boundary of a region or face, as arrays with a row ``(x, y)`` for each point.

        Every row is a point of the curve, rounded to the nearest floats. A line runs on wherever just two arcs meet,
        so an oval is one array whose last row is its first, and lines end where three or more arcs do. An isolated
        point is an array of one row. No two lines cross, and an area lies on the left of its boundary.

        Parameters
        ----------
        box : ((x0, x1), (y0, y1)), optional
            Only the part in this closed box. A curve that runs to infinity needs one. Where the curve only touches
            the box from outside, nothing is traced.
        tolerance : float, optional
            It is proved that each point of the curve is this near to the lines, and each point of the lines to the
            curve. The default is 1/10,000 of the box, or of one that is a little larger than the set.

        Raises
        ------
        InputError
            If a box is needed, or floats are too coarse for the box or the tolerance.

        Examples
        --------
        >>> from algcurves import Curve
        >>> (oval,) = Curve("x^2 + y^2 = 1").polylines(tolerance=0.5)
        >>> oval.tolist()
        [[-1.0, 0.0], [-0.5, -0.866...], [0.0, -1.0], ..., [-1.0, 0.0]]
        >>> len(Curve("y^2 = x^2(x + 1)").polylines(box=((-2, 2), (-2, 2))))
        3
        """
        import numpy as np

        from algcurves.drawing.outlines import polylines

        distance = read_tolerance(tolerance)
        with Job(), phase("trace"):
            return [np.array(line) for line in polylines(*_framed(self, box, distance, False), distance)]

    def to_shapely(self, box: BoxLike | None = None, tolerance: NumberLike | None = None) -> Any:
        """The closure of the set as a valid Shapely geometry, whose boundary follows `polylines`.

        It is a polygon, a line string or a point, or several of one kind as a ``Multi...``; a set of mixed dimension
        and the empty set give a ``GeometryCollection``. A part of an area that is thinner than floats can tell is
        left out, and if that is all of it, its boundary stands for it. ``__geo_interface__`` is the same geometry of
        a bounded set as a GeoJSON mapping, and needs no Shapely.

        Parameters
        ----------
        box : ((x0, x1), (y0, y1)), optional
            Only the part in this closed box. An unbounded set needs one.
        tolerance : float, optional
            As for `polylines`.

        Raises
        ------
        BackendError
            If Shapely is not installed.

        Examples
        --------
        >>> from algcurves import Region
        >>> ring = Region("1 < x^2 + y^2 <= 4").to_shapely(tolerance=1e-4)
        >>> ring.geom_type, len(ring.interiors), round(ring.area, 2)
        ('Polygon', 1, 9.42)
        """
        try:
            shapes = import_module("shapely.geometry")
        except ImportError as error:
            raise BackendError("this needs the package shapely; `polylines` and `__geo_interface__` do not") from error
        return shapes.shape(_mapping(self, box, read_tolerance(tolerance)))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return _mapping(self, None, None)

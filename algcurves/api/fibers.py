"""The points of a curve above one x."""

from __future__ import annotations

from algcurves.api.input import Axes
from algcurves.api.number import public
from algcurves.api.point import Point
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import StatusLine
from algcurves.arrangement.subdivision import NONE
from algcurves.regions.dissolving import order_in_fiber
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import place_among
from algcurves.runtime.text import listed


class FiberPoint(Point):
    """A `Point` of a fiber, with its multiplicity as a root in y.

    Examples
    --------
    >>> from algcurves import Curve
    >>> [(p, p.multiplicity) for p in Curve("x = y^3 - y^2").fiber(0)]
    [((0, 0), 2), ((0, 1), 1)]
    """

    __slots__ = ("_multiplicity",)
    __module__ = "algcurves"

    def __init__(self, x: Algebraic, y: Algebraic, multiplicity: int, axes: Axes) -> None:
        self._x, self._y, self._multiplicity, self._axes = public(x), public(y), multiplicity, axes

    @property
    def multiplicity(self) -> int:
        """How often y is a root of the curve's square-free polynomial above x, with vertical lines divided out."""
        return self._multiplicity


class Fiber(tuple[FiberPoint, ...]):
    """The points of a curve above one x, from the bottom up.

    Attributes
    ----------
    is_line : bool
        Whether the whole vertical line is on the curve. The points are then those of the rest of the curve.

    Examples
    --------
    >>> from algcurves import Curve
    >>> Curve("x(y - 1)").fiber(0)
    <Fiber: (0, 1), and the whole line>
    """

    __module__ = "algcurves"

    is_line: bool = False

    def __repr__(self) -> str:
        parts = listed(self) + ["and the whole line" if self else "the whole line"] * self.is_line
        return f"<Fiber: {', '.join(parts) or 'empty'}>"


def fiber_of(layout: Layout, x: Algebraic, axes: Axes) -> Fiber:
    s = layout.subdivision
    slab, on_column = layout.locator.slab(x)
    x = s.columns[slab] if on_column else x
    line, points = StatusLine(layout.locator, slab, on_column), []
    for k, item in enumerate(line.crossed):
        y = line.height(k, x)
        order = order_in_fiber(layout, ~item) if item < 0 else 1
        if order is None:
            curves = [s.factors[c].analysis for c in s.vertices[~item].factors]
            fibers = [curve.fiber(x) for curve in curves if curve is not None]
            order = sum(roots[place_among(y, roots)][1] for roots in fibers)
        points.append(FiberPoint(x, y, order or 1, axes))
    fiber = Fiber(points)
    fiber.is_line = on_column and layout.locator.vertical_from_below(slab) != NONE
    return fiber

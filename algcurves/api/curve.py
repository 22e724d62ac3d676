"""`Curve`: the analysis of one polynomial."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from flint import fmpz_mpoly

from algcurves.api.features import Vertex
from algcurves.api.geometry import CurveGeometry
from algcurves.api.input import Axes, format_polynomial, in_ring, to_plane
from algcurves.api.internals import layout_of
from algcurves.api.measures import Measurable
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.outlines import Traceable
from algcurves.api.planar import Planar
from algcurves.api.point import Point
from algcurves.arrangement.boundaries import connected_parts, oval_parents
from algcurves.arrangement.layout import lay_out
from algcurves.arrangement.locator import StatusLine
from algcurves.arrangement.skeleton import Skeleton, isotopic_skeleton
from algcurves.arrangement.subdivision import NONE
from algcurves.geotop.lift import LIFTS
from algcurves.graphs import build
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import place_among
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.text import REPR_WIDTH, counted, listed

if TYPE_CHECKING:
    import networkx as nx


def check_curves(polynomials: Sequence[fmpz_mpoly], lift: str = "auto") -> None:
    if lift not in LIFTS:
        raise InputError(f"lift must be one of {', '.join(map(repr, LIFTS))}, not {lift!r}")
    if not all(polynomials):
        raise InputError("the zero polynomial vanishes on the whole plane, so it is not a curve")


def brief_equation(curve: Curve) -> str:
    """As much of its polynomial as a `repr` shows."""
    return format_polynomial(layout_of(curve).polynomials[0], curve.variables, REPR_WIDTH)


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


class Curve(CurveGeometry, Measurable, Traceable, Planar):
    """The real zeros of a polynomial, analysed exactly and in the coordinates given.

    Parameters
    ----------
    f
        A non-zero polynomial or an equation: text, or a FLINT, SymPy or Sage object. Repeated factors count once.
    lift : {"auto", "bisolve"}
        ``"bisolve"`` lifts every event by the complete method Lift-BS. The answer is the same, and slower.
    variables : pair of str, optional
        The two axes, in order.

    Examples
    --------
    >>> from algcurves import Curve
    >>> curve = Curve("(x^2 + y^2)^2 = 2(x^2 - y^2)")
    >>> curve
    <Curve x^4 + 2*x^2*y^2 + y^4 - 2*x^2 + 2*y^2: 1 component, 1 singular point>
    >>> curve.critical_points()
    [(-1.414213562373095?, 0), (0, 0), (1.414213562373095?, 0)]
    """

    __module__ = "algcurves"

    def __init__(self, f: Any, lift: str = "auto", *, variables: Any = None) -> None:
        with Job() as self._statistics:
            polynomials, self._axes = to_plane([f], variables)
            check_curves(polynomials, lift)
            self._layout = lay_out(polynomials, lift)

    @cached_property
    def _skeleton(self) -> Skeleton:
        return isotopic_skeleton(self._subdivision)

    @property
    def polynomial(self) -> fmpz_mpoly:
        """The polynomial as given, times its positive common denominator.

        >>> Curve("y = x/2").polynomial
        -x + 2*y
        """
        return in_ring(self._layout.polynomials[0], self._axes)

    @property
    def events(self) -> list[RealAlgebraic]:
        """The x of every critical point, vertical asymptote and vertical line, in order.

        >>> Curve("x y^2 = 1 - x").events
        [0, 1]
        """
        return list(map(public, self._subdivision.columns))

    def fiber(self, x: Any) -> Fiber:
        """The points of the curve above a rational or algebraic x, each with its `multiplicity` as a root in y.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y^2 = x^3").fiber(2)
        <Fiber: (2, -2.828427124746190?), (2, 2.828427124746190?)>
        """
        s, x = self._subdivision, exact(x)
        slab, on_column = self._locator.slab(x)
        x = s.columns[slab] if on_column else x
        line, points = StatusLine(self._locator, slab, on_column), []
        for k, item in enumerate(line.crossed):
            y = line.height(k, x)
            curves = [s.factors[c].analysis for c in s.vertices[~item].factors] if item < 0 else []
            fibers = [curve.fiber(x) for curve in curves if curve is not None]
            points.append(FiberPoint(x, y, sum(roots[place_among(y, roots)][1] for roots in fibers) or 1, self._axes))
        fiber = Fiber(points)
        fiber.is_line = on_column and self._locator.wall_from_below(slab) != NONE
        return fiber

    def critical_points(self) -> list[Vertex]:
        """The points that are singular or have a vertical tangent, in order; on a vertical line, the singular ones.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [(p, p.kind) for p in Curve("y^2 = x^2(x + 1)").critical_points()]
        [((-1, 0), 'extreme'), ((0, 0), 'singular')]
        """
        return list(self.vertices)

    def singular_points(self) -> list[Vertex]:
        """The real singular points, isolated ones included, each with its `multiplicity` and `half_branches`.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [(p, p.multiplicity, p.half_branches) for p in Curve("(x^2 + y^2)^2 = x^3 - 3xy^2").singular_points()]
        [((0, 0), 3, 6)]
        """
        with Job():
            return [vertex for vertex in self.vertices if vertex.kind != "extreme"]

    def isolated_points(self) -> list[Vertex]:
        """The points that no branch passes through.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y^2 = x^2(x - 1)").isolated_points()
        [(0, 0)]
        """
        return [vertex for vertex in self.vertices if not vertex.half_branches]

    def vertical_asymptotes(self) -> list[RealAlgebraic]:
        """The x at which some real branch runs up or down to infinity, in order.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y^2(10 - x) = x^3").vertical_asymptotes()
        [10]
        """
        s = self._subdivision
        ends = [end for end in s.ends if end.direction in ("down", "up") and s.edges[end.edge].gap != NONE]
        return [public(s.columns[column]) for column, _ in groupby(ends, itemgetter(2))]

    def vertical_lines(self) -> list[RealAlgebraic]:
        """The x of the vertical lines that are part of the curve, in order.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 y = 2y").vertical_lines()
        [-1.414213562373095?, 1.414213562373095?]
        """
        s = self._subdivision
        return [public(s.columns[e.place]) for e in s.edges if e.gap == NONE and e.source < 0]

    def nesting(self) -> nx.DiGraph[int]:
        """The forest of the ovals, with a link from each to those directly inside it.

        An oval is a component that is a simple closed curve. Its node is its place in `components`, and has a `depth`
        and the floats `x` and `y` of a point on it.

        Examples
        --------
        >>> from algcurves import Curve
        >>> list(Curve("(x^2 + y^2 - 9)((x - 1)^2 + y^2 - 1/2)((x + 1)^2 + y^2 - 1/2)").nesting().edges)
        [(0, 1), (0, 2)]
        """
        s = self._subdivision
        parents, parts = oval_parents(s), connected_parts(s)
        points = {oval: s.point(parts[oval][0][0]) for oval in parents}
        return build.forest(parents, {oval: (float(x), float(y)) for oval, (x, y) in points.items()})

    def __repr__(self) -> str:
        components, singular = len(connected_parts(self._subdivision)), len(self.singular_points())
        return (
            f"<Curve {brief_equation(self)}: {counted(components, 'component')}, {counted(singular, 'singular point')}>"
        )

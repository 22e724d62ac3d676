"""`Curve`: the analysis of one polynomial."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from flint import fmpz_mpoly

from algcurves.api import constructors
from algcurves.api.aliases import CurveLike, ExpressionLike, NumberLike, PointLike, VariablesLike
from algcurves.api.equations import sympy_equation, typeset_equation, written_polynomial
from algcurves.api.features import Vertex
from algcurves.api.fibers import Fiber, FiberPoint, fiber_of
from algcurves.api.geometry import CurveGeometry
from algcurves.api.input import Axes, find_axes, in_ring
from algcurves.api.internals import layout_of, made, selection_of
from algcurves.api.measures import Measurable
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.outlines import Traceable
from algcurves.api.planar import Planar
from algcurves.api.point import coordinates
from algcurves.api.readings import reading_of
from algcurves.api.sets import CurveInput, arrange, read_curve, read_set
from algcurves.arrangement.boundaries import connected_parts, oval_parents
from algcurves.arrangement.locator import FACE
from algcurves.arrangement.skeleton import Skeleton, isotopic_skeleton
from algcurves.arrangement.subdivision import NONE
from algcurves.geotop.lift import LIFTS
from algcurves.graphs import build
from algcurves.regions.loci import equation_of
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.selections import overlaid
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.text import REPR_WIDTH, counted

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Curve", "Fiber", "FiberPoint", "brief_equation", "check_curves"]


def check_curves(polynomials: Sequence[fmpz_mpoly], lift: str = "auto") -> None:
    if lift not in LIFTS:
        raise InputError(f"lift must be one of {', '.join(map(repr, LIFTS))}, not {lift!r}")
    if not all(polynomials):
        raise InputError("the zero polynomial vanishes on the whole plane, so it is not a curve")


def brief_equation(curve: Curve) -> str:
    """As much of its polynomial as a `repr` shows."""
    return written_polynomial(layout_of(curve), curve.variables, REPR_WIDTH)


class Curve(CurveGeometry, Measurable, Traceable, Planar):
    """The real zeros of a polynomial or the solutions of an equation, analysed exactly and in the coordinates given.

    Parameters
    ----------
    f
        A non-zero polynomial or an equation: text, or a FLINT, SymPy or Sage object. Repeated factors count once.
        It may have algebraic coefficients, roots and absolute values. Any closed set without an area is a curve too,
        given as a condition, a `Region`, a `Line` or a shape.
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

    def __init__(self, f: CurveLike, lift: str = "auto", *, variables: VariablesLike | None = None) -> None:
        check_curves([], lift)
        with Job() as self._statistics:
            given, self._axes = read_curve(f, variables, lift)
            self._layout = arrange([given], lift)

    @classmethod
    def _of(cls, make: Callable[[], CurveInput], variables: VariablesLike | None) -> Curve:
        with Job() as statistics:
            axes = find_axes([], variables)
            return made(cls, layout=arrange([make()]), axes=axes, statistics=statistics)

    @classmethod
    def parametric(
        cls,
        x: ExpressionLike,
        y: ExpressionLike,
        interval: Iterable[NumberLike] | None = None,
        *,
        variables: VariablesLike | None = None,
    ) -> Curve:
        """The closure of the points ``(x(t), y(t))``, without the further points of their implicit equation.

        Parameters
        ----------
        x, y
            Rational functions of one parameter, or of ``cos`` and ``sin`` of its rational multiples.
        interval : pair of numbers, optional
            Where the parameter runs. None or an infinity leaves a side open. Angles are multiples of pi, or degrees.
        variables : pair of str, optional
            The names of the two axes.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve.parametric("t^2 - 1", "t^3 - t")
        <Curve x^3 + x^2 - y^2: 1 component, 1 singular point>
        >>> Curve.parametric("2cos(t)", "sin(t)", (0, "pi/2")).vertices
        ((0, 1), (2, 0))
        """
        return cls._of(lambda: constructors.parametric(x, y, interval), variables)

    @classmethod
    def polar(
        cls, r: ExpressionLike, interval: Iterable[NumberLike] | None = None, *, variables: VariablesLike | None = None
    ) -> Curve:
        """The `parametric` curve ``(r cos(t), r sin(t))``, for an r in ``cos`` and ``sin`` of multiples of the angle.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve.polar("cos(3θ)").singular_points()[0].half_branches
        6
        """
        return cls._of(lambda: constructors.polar(r, interval), variables)

    @classmethod
    def bezier(
        cls,
        points: Iterable[PointLike],
        weights: Iterable[NumberLike] | None = None,
        *,
        variables: VariablesLike | None = None,
    ) -> Curve:
        """The Bézier segment with these control points; with a weight for each, the rational one.

        Examples
        --------
        >>> from algcurves import Curve
        >>> quarter = Curve.bezier([(1, 0), (1, 1), (0, 1)], weights=[1, 1, 2])
        >>> (0.6, 0.8) in quarter, (-0.6, 0.8) in quarter
        (True, False)
        """
        return cls._of(lambda: constructors.bezier(points, weights), variables)

    @classmethod
    def from_coefficients(
        cls,
        c: Iterable[Iterable[NumberLike]] | Mapping[tuple[int, int], NumberLike],
        *,
        variables: VariablesLike | None = None,
    ) -> Curve:
        """The zeros of the sum of all ``c[i, j] x^i y^j``, for an array as NumPy's `polyval2d` takes it, or a dict.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve.from_coefficients([[0, -1], [0, 0], [1, 0]]).equals(Curve.from_coefficients({(2, 0): 1, (0, 1): -1}))
        True
        """
        return cls(reading_of(constructors.from_coefficients(c)), variables=variables)

    def _terms_(self) -> tuple[Axes, FieldPolynomial] | None:
        """Its axes and its square-free polynomial, if it is all the zeros of one."""
        f = equation_of(self._layout, 0)
        return None if f is None else (self._axes, f)

    def _sympy_(self) -> Any:
        equation = sympy_equation(self._layout, self._axes)
        return self.to_sympy() if equation is None else equation

    def _latex(self, printer: Any) -> Any:
        return printer._print(self._sympy_())

    def _latex_(self) -> str:
        return typeset_equation(self._layout, self.variables)

    def __contains__(self, point: PointLike) -> bool:
        """Whether a point with rational or algebraic coordinates lies exactly on the curve."""
        return self._locator.locate(*coordinates(point))[0] != FACE

    def equals(self, other: CurveLike) -> bool:
        """Whether another curve, an equation or a region has just the same points. ``==`` on curves is identity.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y = cbrt(x)").equals("x = y^3"), Curve("y = sqrt(x)").equals("x = y^2")
        (True, False)
        """
        with Job():
            _, ours, theirs = overlaid(selection_of(self), read_set(other, self._axes, [self._layout]))
            return ours == theirs

    @cached_property
    def _skeleton(self) -> Skeleton:
        return isotopic_skeleton(self._subdivision)

    @property
    def polynomial(self) -> fmpz_mpoly:
        """The polynomial as given, times its positive common denominator.

        For other input it is an integer polynomial that vanishes on the curve, and in general elsewhere too.

        >>> Curve("y = x/2").polynomial, Curve("y = sqrt(2) x").polynomial
        (-x + 2*y, -2*x^2 + y^2)
        """
        return in_ring(self._layout.polynomials[0], self._axes)

    @property
    def events(self) -> list[RealAlgebraic]:
        """The x of every critical point, vertical asymptote and vertical line, in order.

        >>> Curve("x y^2 = 1 - x").events
        [0, 1]
        """
        return list(map(public, self._subdivision.columns))

    def fiber(self, x: NumberLike) -> Fiber:
        """The points of the curve above a rational or algebraic x, each with its `multiplicity` as a root in y.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y^2 = x^3").fiber(2)
        <Fiber: (2, -2.828427124746190?), (2, 2.828427124746190?)>
        """
        return fiber_of(self._layout, exact(x), self._axes)

    def critical_points(self) -> list[Vertex]:
        """The points that are singular or have a vertical tangent, in order; on a vertical line, the singular ones.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [(p, p.kind) for p in Curve("y^2 = x^2(x + 1)").critical_points()]
        [((-1, 0), 'extreme'), ((0, 0), 'singular')]
        """
        with Job():
            return [vertex for vertex in self.vertices if not self._layout.pieces or vertex.kind != "regular"]

    def singular_points(self) -> list[Vertex]:
        """The real singular points, isolated ones included, each with its `multiplicity` and `half_branches`.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [(p, p.multiplicity, p.half_branches) for p in Curve("(x^2 + y^2)^2 = x^3 - 3xy^2").singular_points()]
        [((0, 0), 3, 6)]
        """
        with Job():
            return [vertex for vertex in self.vertices if vertex.kind not in ("extreme", "regular")]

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

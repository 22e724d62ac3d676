"""The first questions about a real curve."""

from __future__ import annotations

from algcurves.api.aliases import NumberLike, PointLike
from algcurves.api.internals import axes_of, layout_of, made, survey_of
from algcurves.api.line import Line, line_on
from algcurves.api.point import Point, coordinates, point_on
from algcurves.api.projective import ProjectiveCurve
from algcurves.geometry.bends import horizontal_points, inflections
from algcurves.geometry.branches import feature_on_curve
from algcurves.geometry.pieces import check_closed
from algcurves.geometry.projective import Closure
from algcurves.geometry.tangents import asymptotes_of, tangents_at
from algcurves.geometry.values import point_at
from algcurves.parser.names import likeness
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase


class CurveGeometry:
    """A base of `Curve`."""

    __slots__ = ()

    def tangents(self, x: PointLike | NumberLike, y: NumberLike | None = None) -> list[Line]:
        """The tangents of the real branches through a point of the curve, by rising slope, with a vertical one last.

        The point is a pair, or two rational or algebraic numbers. A regular point has one tangent, and so has a cusp.
        An isolated point has none.

        Raises
        ------
        InputError
            If the point is not exactly on the curve.

        Examples
        --------
        >>> from algcurves import Curve
        >>> curve = Curve("y^2 = x^2(x + 1)")
        >>> curve.tangents((0, 0)), curve.tangents(-1, 0), curve.tangents(3, 6)
        ([<Line y = -x>, <Line y = x>], [<Line x = -1>], [<Line y = 11/4*x - 9/4>])
        """
        layout = layout_of(self)
        with Job(), phase("tangents"):
            point = point_at(*coordinates(x, y))
            feature = feature_on_curve(layout, point.x, point.y)
            if feature is None:
                raise InputError(
                    f"the point {Point(point.x, point.y)!r} is not on the curve; "
                    "fiber(x) and nearest(p) give exact points of it"
                )
            return [line_on(axes_of(self), line) for line in tangents_at(layout.subdivision, feature, point)]

    def horizontal_tangents(self) -> list[Point]:
        """The regular points with a horizontal tangent, in order. Those of horizontal lines of the curve are left out.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y = x^3 - 3x").horizontal_tangents()
        [(-1, 2), (1, -2)]
        """
        with Job(), phase("tangents"):
            return [point_on(axes_of(self), *place) for place in horizontal_points(survey_of(self))]

    def inflection_points(self) -> list[Point]:
        """The regular points where the curvature changes sign, in order. So ``y = x^4`` has none, nor has a line.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y(1 + x^2) = x").inflection_points()
        [(-1.732050807568877?, -0.4330127018922193?), (0, 0), (1.732050807568877?, 0.4330127018922193?)]
        """
        with Job(), phase("inflections"):
            return [point_on(axes_of(self), *place) for place in inflections(survey_of(self))]

    def asymptotes(self) -> list[Line]:
        """The lines that a real branch approaches, by rising slope, with the vertical ones last.

        A line that is itself part of the curve is none, even if another branch approaches it.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x y = x^2 + 1").asymptotes(), Curve("y = x^2").asymptotes()
        ([<Line y = x>, <Line x = 0>], [])
        """
        with Job(), phase("asymptotes"):
            return [line_on(axes_of(self), line) for line in asymptotes_of(layout_of(self))]

    def projective(self) -> ProjectiveCurve:
        """Its closure in the projective plane, which reuses this analysis.

        The closure is the zero set of the homogenised polynomial, so it may have isolated points at infinity.

        Raises
        ------
        InputError
            If the curve is a piece that is cut off from the rest of an algebraic curve, as ``y = sqrt(x)`` is.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y = x^3").projective()
        <ProjectiveCurve -x^3 + y*z^2: 1 component, 1 singular point>
        """
        axes = axes_of(self)
        third = next(name for name in "zwh" if name not in map(likeness, axes.names))
        with Job() as statistics:
            check_closed(survey_of(self))
            closure = Closure(layout_of(self))
        return made(
            ProjectiveCurve, closure=closure, axes=axes, third=third, statistics=statistics, survey=survey_of(self)
        )

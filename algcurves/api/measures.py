"""How large a set is, how far, where, and for which x."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from algcurves.api import formulas
from algcurves.api.aliases import ExpressionLike, PointLike, VariableLike
from algcurves.api.approximation import Approximation, approximation
from algcurves.api.expressions import to_quotient
from algcurves.api.input import Axes, read_all, variable_name
from algcurves.api.internals import axes_of, selection_of
from algcurves.api.intervals import Intervals, extended, intervals
from algcurves.api.locating import contains_all
from algcurves.api.number import RealAlgebraic, public
from algcurves.api.optimum import Optimum
from algcurves.api.point import Point, coordinates, point_on
from algcurves.arrangement.layout import Selection
from algcurves.measure import integrals, optima, projections
from algcurves.measure.formulas import condition_for
from algcurves.measure.objectives import Objective
from algcurves.parser import limits
from algcurves.regions.lowering import Lowering
from algcurves.regions.polynomials import FieldPolynomial, product
from algcurves.regions.surds import Surd
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Measure = Approximation | float
"""A float only if it is infinite."""
Extent = tuple[RealAlgebraic | float, RealAlgebraic | float]


def _objective(f: ExpressionLike, axes: Axes) -> Objective:
    """A denominator that cancels still leaves the function without a value."""
    top, bottom, _ = to_quotient(f, axes)
    (reading,), axis, _ = read_all([f], axes)
    poles = [a for a in Lowering(reading, reading.tree, axis).cases[0].tests if isinstance(a, Surd)]
    return Objective(top, bottom, product([FieldPolynomial(a.field, a.polynomial) for a in poles]))


def _checked(digits: int) -> int:
    if type(digits) is int and 0 < digits < 20:
        return digits
    if isinstance(digits, bool) or not hasattr(digits, "__index__") or digits < 1:
        raise InputError(f"digits must be a positive integer, not {digits!r}")
    digits = operator.index(digits)
    limits.check_bits(integrals.bits_for(digits))
    return digits


class Measurable:
    """The measures of curves, regions, faces and edges. A face and an edge are open: they hold none of their ends."""

    __slots__ = ()

    def _inhabited(self, question: str) -> Selection:
        selection = selection_of(self)
        if not selection.selected:
            raise InputError(f"the set is empty, so it has no {question}")
        return selection

    def area(self, digits: int = 15) -> Measure:
        """The area, as an `Approximation` with so many significant digits, or `math.inf`. That of a curve is 0.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("(x^2 + y^2 - 1)^3 <= x^2 y^3").area()
        3.66197272581827?
        >>> Region("0 < y < 1/(1 + x^2)").area(digits=20), Region("x > 1 and 0 < y < 1/x").area()
        (3.1415926535897932385?, inf)
        """
        digits = _checked(digits)
        if (found := integrals.quick_area(selection := selection_of(self), digits)) is not None:
            return approximation(found, digits)
        with Job(), phase("integrate"):
            return approximation(integrals.area(selection, digits), digits)

    def length(self, digits: int = 15) -> Measure:
        """The length of the one-dimensional part: of the arcs that lie beside no face of the set.

        The perimeter of a region is ``region.boundary().length()``.

        Examples
        --------
        >>> from algcurves import Curve, Region
        >>> Curve("x^2 + 4y^2 = 4").length(), Region("y^2 = x^3 and x <= 1").length()
        (9.68844822054768?, 2.87941974674310?)
        >>> disc = Region("x^2 + y^2 <= 1")
        >>> disc.length(), disc.boundary().length()
        (0, 6.28318530717959?)
        """
        digits = _checked(digits)
        with Job(), phase("integrate"):
            return approximation(integrals.length(selection_of(self), digits), digits)

    def integrate(self, f: ExpressionLike, digits: int = 15) -> Measure:
        """The integral of a polynomial: by area if the set has any, and otherwise by arc length.

        A value that cannot be told from zero is bounded to twice as many digits, relative to the size of the set and
        of f on it. An integral that diverges is `math.inf` or ``-math.inf``.

        Raises
        ------
        InputError
            If the positive and the negative part of f both have an infinite integral.

        Examples
        --------
        >>> from algcurves import Curve, Region
        >>> Region("x^2 + y^2 < 1").integrate("x^2 + y^2"), Curve("x^2 + y^2 = 1").integrate("x^2")
        (1.57079632679490?, 3.14159265358979?)
        """
        digits = _checked(digits)
        with Job(), phase("integrate"):
            top, bottom, _ = to_quotient(f, axes_of(self))
            if bottom.total_degree > 0:
                raise InputError("integrate takes a polynomial, and this has a variable in its denominator")
            return approximation(integrals.integrate(selection_of(self), top // bottom, digits), digits)

    def centroid(self, digits: int = 15) -> tuple[Measure, Measure]:
        """The mean of each coordinate: by area if the set has any, else by arc length, else over its points.

        Raises
        ------
        InputError
            If the set is empty, if that area or length is infinite, or if a mean diverges in both directions.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 < 1 and x > 0 and y > 0").centroid(digits=8)
        (0.42441318?, 0.42441318?)
        """
        digits = _checked(digits)
        with Job(), phase("integrate"):
            x, y = integrals.centroid(self._inhabited("centroid"), digits)
            return approximation(x, digits), approximation(y, digits)

    def bounds(self) -> tuple[Extent, Extent]:
        """``((x0, x1), (y0, y1))``: the least closed box around the set, exactly. An open side is an infinite float.

        Raises
        ------
        InputError
            If the set is empty.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("(x^2 + y^2)^2 = 2(x^2 - y^2)").bounds()
        ((-1.414213562373095?, 1.414213562373095?), (-1/2, 1/2))
        >>> Curve("y(1 + x^2) = 1").bounds()
        ((-inf, inf), (0, 1))
        """
        with Job(), phase("optimize"):
            selection = self._inhabited("bounds")
            (x0, x1), (y0, y1) = (map(extended, projections.extent(selection, axis)) for axis in (0, 1))
            return (x0, x1), (y0, y1)

    def _present(self, found: optima.Candidate) -> Optimum:
        return Optimum(
            extended(found.value), point_on(axes_of(self), *found.point) if found.point and found.is_attained else None
        )

    def _optimum(self, f: ExpressionLike, sign: int) -> Optimum:
        with Job(), phase("optimize"):
            objective = _objective(f, axes_of(self))
            return self._present(optima.optimum(self._inhabited("maximum" if sign > 0 else "minimum"), objective, sign))

    def minimize(self, f: ExpressionLike) -> Optimum:
        """The exact infimum of a polynomial or a quotient of two, and a point where it is attained, or None.

        Of finitely many such points it gives the first, by x and then y.

        Raises
        ------
        InputError
            If the set is empty, or if the denominator is zero at one of its points.

        Examples
        --------
        >>> from algcurves import Curve, Region
        >>> Curve("y^2 = x^3").minimize("x")
        Optimum(value=0, point=(0, 0))
        >>> Region("x > 0").minimize("x + 1/x + y^2"), Curve("xy = 1").minimize("y^2")
        (Optimum(value=2, point=(1, 0)), Optimum(value=0, point=None))
        """
        return self._optimum(f, -1)

    def maximize(self, f: ExpressionLike) -> Optimum:
        """As `minimize`, for the supremum.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 <= 1").maximize("x + y")
        Optimum(value=1.414213562373095?, point=(0.7071067811865475?, 0.7071067811865475?))
        """
        return self._optimum(f, 1)

    def distance(self, p: PointLike) -> RealAlgebraic:
        """The exact distance from a point: the infimum of those to the points of the set, which must not be empty.

        Examples
        --------
        >>> from algcurves import Curve
        >>> d = Curve("y = x^2").distance((0, 1))
        >>> d, d**2
        (0.8660254037844386?, 3/4)
        """
        with Job(), phase("optimize"):
            return public(optima.distance(self._inhabited("distance from a point"), coordinates(p)))

    def nearest(self, p: PointLike) -> Point | None:
        """A point of the set that is nearest to p, exactly; None if the `distance` is not attained.

        Of finitely many such points it gives the first, by x and then y.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 <= 1").nearest((3, 4)), Region("x^2 + y^2 < 1").nearest((3, 4))
        ((3/5, 4/5), None)
        """
        with Job(), phase("optimize"):
            return self._present(optima.closest(self._inhabited("nearest point"), coordinates(p))[0]).point

    def project(self, variable: VariableLike | None = None, every: bool = False) -> Intervals:
        """The values of one variable for which some value of the other gives a point of the set.

        Parameters
        ----------
        variable : str or symbol, optional
            The variable that stays; by default the first.
        every : bool
            Whether every value of the other variable must give a point of the set.

        Examples
        --------
        >>> from algcurves import Curve, Region
        >>> Curve("xy = 1").project("y")
        (-inf, 0) ∪ (0, inf)
        >>> Region("t^2 + a*t + 1 > 0").project("a", every=True)
        (-2, 2)
        """
        names = axes_of(self).names
        name = names[0] if variable is None else variable_name(variable)
        if name not in names:
            raise InputError(f"the variables are {names[0]} and {names[1]}, so there is no projection to {name}")
        with Job(), phase("project"):
            return intervals(projections.project(selection_of(self), names.index(name), bool(every)))

    def formula(self) -> str:
        """A condition that holds on just this set, as text that `Region` reads back.

        If the boundary has degree at most 2 in y, it gives ranges of x, and for each y between radicals. Otherwise
        it has signs of the polynomials and, where those do not suffice, ranges of x and signs of derivatives.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 < 1 and y >= 0").formula()
        '-1 < x < 1 and 0 <= y < sqrt(1 - x^2)'
        >>> Region("x^4 + y^4 < xy").components()[1].formula()
        'x > 0 and x^4 + y^4 - x*y < 0'
        """
        with Job(), phase("formula"):
            return formulas.as_text(condition_for(selection_of(self)), axes_of(self).names)

    def to_sympy(self) -> Any:
        """The condition of `formula` as a SymPy Boolean, in the symbols that the set was given in.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 < y <= 1").to_sympy()
        (y <= 1) & (x > -1) & (x < 1) & (y > x**2)
        """
        with Job(), phase("formula"):
            return formulas.as_sympy(condition_for(selection_of(self)), axes_of(self))

    def contains(self, points: Iterable[PointLike]) -> NDArray[np.bool_]:
        """Whether each of many points is in the set, exactly: a boolean array, for an array of shape ``(..., 2)``.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("1 < x^2 + y^2 <= 4").contains([(1, 0), (1.2, 1.6), (2, 1e-9)]).tolist()
        [False, True, False]
        """
        with Job():
            return contains_all(selection_of(self), points)

    def __contains__(self, point: PointLike) -> bool:
        layout, selected = selection_of(self)
        return layout.locator.locate(*coordinates(point)) in selected

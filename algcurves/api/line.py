"""`Line`: a straight line with exact coefficients."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.api.aliases import ExpressionLike, NumberLike, PointLike, VariablesLike
from algcurves.api.input import Axes, find_axes, read_all, to_plane
from algcurves.api.internals import axes_of, layout_of, made
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.planar import Planar
from algcurves.api.point import coordinates
from algcurves.arrangement.skeleton import Place
from algcurves.arrangement.zeros import Zeros
from algcurves.geometry.conjugates import Conjugates
from algcurves.geometry.lines import Straight
from algcurves.interop import latex
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.statements import Statement
from algcurves.roots import arithmetic, dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import Range, in_range
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job

_KEYS = (1, 0), (0, 1), (0, 0)
_Terms = dict[tuple[int, int], RealAlgebraic]


def line_on(axes: Axes | None, straight: Straight) -> Line:
    """A line that remembers the variables of its plane."""
    return made(Line, axes=axes, straight=straight)


def straight_of(line: Line) -> Straight:
    return line._straight  # noqa: SLF001


def _through(p: Place, q: Place) -> Straight:
    (x, y), (other_x, other_y) = p, q
    if x == other_x:
        if y == other_y:
            raise InputError("a line needs two different points")
        return Straight(None, x)
    slope = arithmetic.divide(arithmetic.subtract(other_y, y), arithmetic.subtract(other_x, x))
    return Straight(slope, arithmetic.subtract(y, arithmetic.multiply(slope, x)), Conjugates(x, y))


def _solved(a: Algebraic, b: Algebraic, c: Algebraic) -> Straight:
    if b.sign():
        return Straight(arithmetic.divide(arithmetic.negative(a), b), arithmetic.divide(arithmetic.negative(c), b))
    if not a.sign():
        raise InputError("ax + by + c = 0 is no line when a and b are both zero")
    return Straight(None, arithmetic.divide(arithmetic.negative(c), a))


def _from_equation(equation: object, variables: VariablesLike | None) -> tuple[Straight, Axes]:
    (reading,), axis, axes = read_all([equation], variables)
    statement = Statement.of(reading, axis) if not reading.tree.is_logical or reading.tree.is_equation else None
    f = statement.numerator if statement is not None and statement.is_polynomial else None
    if f is None or f.total_degree != 1:
        raise reading.error("a line has an equation of degree 1; Curve takes the others")
    terms = f.terms()
    a, b, c = (f.field.number(terms[key]) if key in terms else Algebraic.exactly(0) for key in _KEYS)
    return _solved(a, b, c), axes


class Line:
    """A straight line with real algebraic coefficients: ``Line(a, b, c)`` is ``ax + by + c = 0``.

    ``Line(p, q)`` passes through two points, and ``Line(equation)`` reads text, SymPy or Sage; `variables` names the
    axes. Tangents and asymptotes are lines, and a line may stand wherever an equation does. ``p in line`` and ``==``
    are exact.

    Examples
    --------
    >>> from algcurves import Line
    >>> line = Line(1, 2, -4)
    >>> line, line.coefficients, line.slope
    (<Line y = -1/2*x + 2>, (1/2, 1, -2), -1/2)
    >>> (2, 1) in line, line == Line((0, 2), (4, 0)), Line("x = 3").slope
    (True, True, inf)
    """

    __slots__ = ("_axes", "_straight")
    __module__ = "algcurves"

    _axes: Axes | None

    def __init__(self, *given: NumberLike | PointLike | ExpressionLike, variables: VariablesLike | None = None) -> None:
        with Job():
            self._axes = None if variables is None else find_axes([], variables)
            if len(given) == 1:
                self._straight, self._axes = _from_equation(given[0], variables)
            elif len(given) == 2:
                self._straight = _through(*map(coordinates, given))
            elif len(given) == 3:
                self._straight = _solved(*map(exact, given))
            else:
                raise InputError("a line takes one equation, two points, or the three numbers of ax + by + c")

    @property
    def coefficients(self) -> tuple[RealAlgebraic, RealAlgebraic, RealAlgebraic]:
        """``(a, b, c)`` of ``ax + by + c = 0``, where b is 1, or for a vertical line a is."""
        slope, offset = self._straight.slope, public(self._straight.offset)
        one = RealAlgebraic(1)
        return (one, RealAlgebraic(0), -offset) if slope is None else (-public(slope), one, -offset)

    @property
    def slope(self) -> RealAlgebraic | float:
        """The exact slope; `math.inf` if the line is vertical."""
        return math.inf if self._straight.slope is None else public(self._straight.slope)

    def to_sympy(self) -> Any:
        """The same line as a `sympy.Line2D`, as ``sympify(line)`` gives it. Its `equation()` is the polynomial.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 - 2y^2 = 1").asymptotes()[1].to_sympy().slope
        sqrt(2)/2
        """
        from sympy import Line2D, Point2D

        slope, offset = self._straight.slope, public(self._straight.offset).to_sympy()
        ends = [(offset, 0), (offset, 1)] if slope is None else [(0, offset), (1, offset + public(slope).to_sympy())]
        return Line2D(*(Point2D(*end, evaluate=False) for end in ends))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _terms_(self) -> tuple[Axes | None, _Terms | FieldPolynomial]:
        """Its axes and its polynomial, for whatever reads equations; for a computed tangent, a positive multiple."""
        straight = self._straight
        if not straight.is_computed:
            return self._axes, {key: c for key, c in zip(_KEYS, self.coefficients) if c}
        return self._axes, straight.over_its_field()

    def __contains__(self, point: PointLike) -> bool:
        with Job():
            return self._straight.holds(*coordinates(point))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Line):
            return NotImplemented
        with Job():
            return self._straight.equals(other._straight)

    def __hash__(self) -> int:
        slope = self._straight.slope
        return hash((math.inf if slope is None else slope.rounded(), self._straight.offset.rounded()))

    def _equation(self, show: Callable[[RealAlgebraic], str], name: Callable[[str], str], times: str) -> str:
        x, y = map(name, ("x", "y") if self._axes is None else self._axes.names)
        slope, offset = self._straight.slope, public(self._straight.offset)
        if slope is None or not slope.sign():
            return f"{x if slope is None else y} = {show(offset)}"
        factor = show(public(slope))
        text = f"{y} = " + {"1": x, "-1": f"-{x}"}.get(factor, f"{factor}{times}{x}")
        return f"{text} {'-' if offset < 0 else '+'} {show(offset).lstrip(' +-')}" if offset else text

    def _latex_(self) -> str:
        return self._equation(lambda a: latex.number(repr(a)), latex.name, r"\,")

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def __repr__(self) -> str:
        return f"<Line {self._equation(repr, str, '*')}>"

    def __format__(self, spec: str) -> str:
        return self._equation(lambda a: format(a, spec), str, "*") if spec else repr(self)


def for_drawing(equation: object) -> object:
    """A computed tangent with its coefficients rounded to 200 digits, which costs no field. Anything else as it is."""
    if not isinstance(equation, Line) or not straight_of(equation).is_computed:
        return equation
    a, b, c = (Algebraic.exactly(dyadic.ends(exact(q).narrow(665))[0]) for q in equation.coefficients)
    return line_on(axes_of(equation), _solved(a, b, c))


def quick_solutions(
    equations: Sequence[object], variables: VariablesLike | None, x_range: Range, y_range: Range
) -> tuple[Zeros, Axes] | None:
    """The solutions in a box of one rational curve and one computed tangent. None leaves it to the general way."""
    lines = [line for line in equations if isinstance(line, Line)]
    if len(equations) != 2 or len(lines) != 1 or not straight_of(lines[0]).is_computed:
        return None
    axes, other = axes_of(lines[0]), equations[equations[0] is lines[0]]
    is_curve = hasattr(other, "tangents") and isinstance(other, Planar)
    if is_curve and axes_of(other).names != axes.names:
        return None
    try:
        if variables is not None and find_axes([], variables).names != axes.names:
            return None
        f = layout_of(other).inputs[0] if is_curve else to_plane([other], axes)[0][0]
    except InputError:
        return None
    zeros = straight_of(lines[0]).meet(Bivariate.from_flint(f)) if isinstance(f, fmpz_mpoly) else None
    if zeros is None:
        return None
    return Zeros([p for p in zeros if in_range(p.x, x_range) and in_range(p.y, y_range)], None, []), axes

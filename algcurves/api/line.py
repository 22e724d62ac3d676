"""`Line`: a straight line with exact coefficients."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.api.aliases import NumberLike, PointLike, VariablesLike
from algcurves.api.input import Axes, find_axes, to_plane
from algcurves.api.internals import axes_of, layout_of, made
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.planar import Planar
from algcurves.api.point import coordinates
from algcurves.arrangement.zeros import Zeros
from algcurves.geometry.conjugates import Conjugates
from algcurves.geometry.lines import Straight
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots import arithmetic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import Range, in_range
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job

_Terms = dict[tuple[int, int], RealAlgebraic]


def line_on(axes: Axes | None, straight: Straight) -> Line:
    """A line that remembers the variables of its plane."""
    return made(Line, axes=axes, straight=straight)


def straight_of(line: Line) -> Straight:
    return line._straight  # noqa: SLF001


def _through(p: PointLike, q: PointLike) -> Straight:
    (x, y), (other_x, other_y) = coordinates(p), coordinates(q)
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


class Line:
    """A straight line with real algebraic coefficients: ``Line(a, b, c)`` is ``ax + by + c = 0``.

    ``Line(p, q)`` passes through two points. Tangents and asymptotes are lines, and a line may stand wherever an
    equation does. ``p in line`` and ``==`` are exact.

    Examples
    --------
    >>> from algcurves import Line
    >>> line = Line(1, 2, -4)
    >>> line, line.coefficients, line.slope
    (<Line y = -1/2*x + 2>, (1/2, 1, -2), -1/2)
    >>> (2, 1) in line, line == Line((0, 2), (4, 0)), Line(1, 0, -3).slope
    (True, True, inf)
    """

    __slots__ = ("_axes", "_straight")
    __module__ = "algcurves"

    def __init__(self, a: NumberLike | PointLike, b: NumberLike | PointLike, c: NumberLike | None = None) -> None:
        self._axes: Axes | None = None
        with Job():
            self._straight = _through(a, b) if c is None else _solved(exact(a), exact(b), exact(c))  # type: ignore[arg-type]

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
            return self._axes, {key: c for key, c in zip(((1, 0), (0, 1), (0, 0)), self.coefficients) if c}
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

    def _equation(self, spec: str) -> str:
        x, y = ("x", "y") if self._axes is None else self._axes.names
        slope, offset = self._straight.slope, public(self._straight.offset)
        if slope is None or not slope.sign():
            return f"{x if slope is None else y} = {offset:{spec}}"
        factor = format(public(slope), spec)
        text = f"{y} = " + {"1": x, "-1": f"-{x}"}.get(factor, f"{factor}*{x}")
        constant = format(offset, spec).lstrip(" +-")
        return f"{text} {'-' if offset < 0 else '+'} {constant}" if offset else text

    def __repr__(self) -> str:
        return f"<Line {self._equation('')}>"

    def __format__(self, spec: str) -> str:
        return self._equation(spec) if spec else repr(self)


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

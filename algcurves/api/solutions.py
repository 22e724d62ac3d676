"""The solution sets that `solve` returns."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any, overload

from algcurves.api.curve import Curve, brief_equation
from algcurves.api.drawing import Drawable, Subject
from algcurves.api.equations import typeset_equation
from algcurves.api.input import Axes
from algcurves.api.internals import layout_of, made, subject_of
from algcurves.api.number import RealAlgebraic, public
from algcurves.api.point import Point, Rectangle, coordinates
from algcurves.arrangement.zeros import Zeros
from algcurves.bisolve.multiplicity import Multiplicities
from algcurves.interop import latex
from algcurves.regions.solving import NO_MULTIPLICITY
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.errors import InputError, LimitError
from algcurves.runtime.job import Job, Statistics, track
from algcurves.runtime.text import REPR_WIDTH, counted, listed


class Solution(Point):
    """An isolated real solution of a system: a `Point` with a multiplicity.

    Examples
    --------
    >>> from algcurves import solve
    >>> solve("y = x^2", "y = 2x - 1")[0]
    (1, 1)
    """

    __slots__ = ("_counter", "_multiplicity")
    __module__ = "algcurves"

    def __init__(self, x: Algebraic, y: Algebraic, multiplicity: float, counter: Multiplicities, axes: Axes):
        self._x, self._y, self._multiplicity, self._counter, self._axes = (
            public(x),
            public(y),
            multiplicity,
            counter,
            axes,
        )

    @property
    def multiplicity(self) -> int | float | None:
        """The intersection multiplicity: the dimension of the local ring of the equations at the point.

        It is `math.inf` at an isolated real point of a factor that all equations share, and None if some equation
        is not a polynomial or a quotient of two.

        Examples
        --------
        >>> from algcurves import solve
        >>> [p.multiplicity for p in solve("y = x^3(x - 1)", "y = 0")]
        [3, 1]
        """
        if not self._multiplicity:
            with Job():
                self._multiplicity = self._counter.at(*coordinates(self))
        return None if self._multiplicity == NO_MULTIPLICITY else self._multiplicity


class SolutionSet(Sequence[Solution], Drawable):
    """The real solutions of a system: a sequence of the isolated ones, ordered by x and then y, and a curve.

    Examples
    --------
    >>> from algcurves import solve
    >>> solve("x(y - 1)", "x(x - 2)")
    <1 solution: (2, 1); and every point of the curve x = 0>
    """

    __module__ = "algcurves"

    def __init__(
        self, zeros: Zeros, axes: Axes, statistics: Statistics, curves: Callable[[], list[Any]] | None = None
    ) -> None:
        self._zeros, self._axes, self._statistics, self._curves = zeros, axes, statistics, curves
        counter = Multiplicities(zeros.residual)
        self._points = tuple(Solution(x, y, multiplicity, counter, axes) for x, y, multiplicity in zeros.points)
        self._curve = None if zeros.curve is None else made(Curve, layout=zeros.curve, axes=axes, statistics=statistics)

    def _subject(self) -> Subject:
        curve = Subject(self._axes.names, None) if self._curve is None else subject_of(self._curve)
        curves = self._curves or (lambda: [f.flint for f in self._zeros.residual])
        return curve._replace(points=list(map(coordinates, self._points)), equations=curves)

    @property
    def curve(self) -> Curve | None:
        """The one-dimensional part, or None. With a `box`, the factors that run through it, not clipped to it.

        >>> solve("xy", "x(x - 1)").curve
        <Curve x: 1 component, 0 singular points>
        """
        return self._curve

    @property
    def is_finite(self) -> bool:
        """Whether the sequence holds every real solution.

        >>> solve("(x^2 + y^2)(x - 1)", "(x^2 + y^2)(y - 1)").is_finite, solve("xy", "x").is_finite
        (True, False)
        """
        return self._curve is None

    @property
    def variables(self) -> tuple[str, str]:
        """The names of the two coordinates.

        >>> solve("v = u", "u + v = 2").variables
        ('u', 'v')
        """
        return self._axes.names

    @property
    def statistics(self) -> Statistics:
        """The time in each phase, and what each method decided.

        >>> solve("x^2 = 2", "y = x", filters=()).statistics.decided
        {'interval': 2, 'inclusion': 2}
        """
        return self._statistics

    def boxes(self, bits: int = 4) -> list[Rectangle]:
        """Pairwise disjoint closed boxes ``((x0, x1), (y0, y1))``, one for each solution, at most ``2^-bits`` a side.

        Examples
        --------
        >>> from algcurves import solve
        >>> solve("x^2 = 2", "y = 1").boxes(1)[1]
        ((Fraction(1, 1), Fraction(3, 2)), (Fraction(1, 1), Fraction(1, 1)))
        """
        covertical = [p.x == q.x for p, q in pairwise(self._points)]
        while True:
            boxes = [p.box(bits) for p in self._points]
            if all(a[axis][1] < b[axis][0] for (a, b), axis in zip(pairwise(boxes), covertical)):
                return boxes
            bits = max(2 * bits, 4)

    def to_sympy(self, *, isolated_only: bool = False) -> list[dict[Any, Any]]:
        """A dict for each solution, keyed by the symbols of the input and ready for `subs`.

        Parameters
        ----------
        isolated_only : bool
            Leave out `curve`. Otherwise it is an `InputError` if there is one, since no list holds its points.

        Examples
        --------
        >>> from sympy.abc import u, v
        >>> from algcurves import solve
        >>> solve(u**2 - 2, u * v - 1).to_sympy()
        [{u: -sqrt(2), v: -sqrt(2)/2}, {u: sqrt(2), v: sqrt(2)/2}]
        """
        from algcurves.interop import to_sympy

        return to_sympy.assignments(*self._table(RealAlgebraic.to_sympy, isolated_only))

    def to_sage(self, *, isolated_only: bool = False) -> list[dict[Any, Any]]:
        """A dict for each solution, from the variables to elements of `AA`, as ``ideal.variety(ring=AA)`` has them.

        Parameters
        ----------
        isolated_only : bool
            Leave out `curve`. Otherwise it is an `InputError` if there is one, since no list holds its points.

        Examples
        --------
        >>> from algcurves import solve
        >>> solve("x^3 = 2", "y = 1").to_sage()
        [{x: 1.259921049894873?, y: 1}]
        """
        from algcurves.interop import to_sage

        return to_sage.assignments(*self._table(RealAlgebraic.to_sage, isolated_only))

    def _table(
        self, convert: Callable[[RealAlgebraic], Any], isolated_only: bool
    ) -> tuple[Sequence[str], Sequence[Any], list[tuple[Any, Any]]]:
        if self._curve is not None and not isolated_only:
            raise InputError(
                f"every point of the curve {brief_equation(self._curve)} = 0 is a solution, so no list holds them all; "
                "isolated_only=True lists the others"
            )
        with Job():
            rows = [(convert(p.x), convert(p.y)) for p in track(self._points)]
        return self._axes.names, self._axes.symbols or (None, None), rows

    def _typeset(self, show: Callable[[Point], str], brief: bool) -> str:
        """The set in LaTeX, a point to a line. A brief form leaves out the middle of a long list."""
        names, points = self._axes.names, self._points
        if brief and len(points) > 12:
            rows = [*map(show, points[:6]), rf"\text{{({len(points) - 11} more)}}", *map(show, points[-5:])]
        else:
            rows = list(map(show, points))
        body = rows[0] if len(rows) == 1 else r"\begin{array}{l}" + r", \\ ".join(rows) + r"\end{array}"
        parts = [rf"\left\{{{body}\right\}}"] if rows else []
        if self._curve is not None:
            equation = typeset_equation(layout_of(self._curve), names, 2 * REPR_WIDTH if brief else None)
            parts.append(rf"\left\{{{equation}\right\}}")
        union = r" \cup ".join(parts) or r"\emptyset"
        return rf"\left({latex.name(names[0])}, {latex.name(names[1])}\right) \in {union}"

    def _latex(self, printer: Any) -> str:
        return self._typeset(printer._print, False)

    def _latex_(self) -> str:
        return self._typeset(Point._latex_, False)

    def _repr_latex_(self) -> str:
        return f"${self._typeset(Point._latex_, True)}$"

    def __contains__(self, point: Any) -> bool:
        """Whether a point, a pair or a dict of the two variables is one of the sequence or lies on `curve`."""
        if isinstance(point, Mapping) and not isinstance(point, Point):
            values = {getattr(key, "name", str(key)): value for key, value in point.items()}
            point = [values.get(name) for name in self._axes.names]
        try:
            x, y = coordinates(point)
        except LimitError:
            raise
        except InputError:
            return False
        if any(coordinates(p) == (x, y) for p in self._points):
            return True
        return self._curve is not None and Point(x, y) in self._curve

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Solution, ...]: ...
    def __getitem__(self, index: int | slice) -> Solution | tuple[Solution, ...]:
        return self._points[index]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """A row of correctly rounded floats for each solution. With ``dtype=object`` they are the exact numbers."""
        import numpy

        if copy is False:
            raise ValueError("solutions are not held as an array, so they must be copied")
        rows = [(p.x, p.y) for p in self._points]
        return numpy.array(rows, float if dtype is None else dtype).reshape(-1, 2)

    def __len__(self) -> int:
        return len(self._points)

    def __bool__(self) -> bool:
        """Whether there is any real solution, isolated or not."""
        return bool(self._points) or self._curve is not None

    def __repr__(self) -> str:
        points = listed(self._points)
        separator = "\n  " if sum(map(len, points)) > 70 else " "
        text = f"{counted(len(self), 'solution')}:{separator}{f',{separator}'.join(points)}"
        if self._curve is None:
            return f"<{text}>" if points else "<no real solution>"
        return f"<{text + '; and ' if points else ''}every point of the curve {brief_equation(self._curve)} = 0>"

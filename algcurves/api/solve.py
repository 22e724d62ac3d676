"""`solve`: the real solutions of a system."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from algcurves.api.aliases import BoxLike, CurveLike, VariablesLike
from algcurves.api.input import Axes
from algcurves.api.line import for_drawing, quick_solutions
from algcurves.api.number import exact
from algcurves.api.sets import drawn_curves, read_problem
from algcurves.api.solutions import Solution, SolutionSet
from algcurves.api.unknowns import split_arguments
from algcurves.arrangement.zeros import common_zeros
from algcurves.bisolve import filters as filter_methods
from algcurves.interop.constants import float_value
from algcurves.regions.solving import Problem, solve_problem
from algcurves.roots.line import EVERYWHERE, Range
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job

__all__ = ["Solution", "SolutionSet", "solve"]


def _range(bounds: Any) -> Range:
    lo, hi = (
        None if end is None or float_value(end) == far else exact(end)
        for end, far in zip(bounds, (-math.inf, math.inf))
    )
    if lo is not None and hi is not None and lo > hi:
        raise InputError(f"the box is empty, since its side runs from {lo} down to {hi}")
    return lo, hi


def _ranges(box: Any) -> tuple[Range, Range]:
    if box is None:
        return EVERYWHERE, EVERYWHERE
    try:
        (x0, x1), (y0, y1) = box
    except (TypeError, ValueError):
        raise InputError("a box must be given as ((x0, x1), (y0, y1))") from None
    return _range((x0, x1)), _range((y0, y1))


def _drawn(equations: Sequence[object], axes: Axes) -> list[Any]:
    return drawn_curves(list(map(for_drawing, equations)), axes)


def _filters(filters: Any) -> frozenset[str] | None:
    if filters is None:
        return None
    chosen = list(filters) if hasattr(filters, "__iter__") and not isinstance(filters, str) else [filters]
    for name in chosen:
        if name not in filter_methods.NAMES:
            raise InputError(f"there is no filter {name!r}; the filters are {', '.join(filter_methods.NAMES)}")
    return frozenset(chosen)


def solve(
    *equations: CurveLike,
    box: BoxLike | None = None,
    filters: Iterable[str] | None = None,
    variables: VariablesLike | None = None,
) -> SolutionSet:
    """Every real solution of a system of equations in two variables.

    Parameters
    ----------
    *equations
        Expressions or equations, apart or in a list: text, FLINT, SymPy or Sage objects, curves, lines and shapes. They
        may have algebraic coefficients, denominators, roots and absolute values. A `Region` or an inequality keeps the
        solutions in it. After a list, bare variables name the unknowns, as in ``solve([f, g], [x, y])``. Elsewhere a
        bare x is the equation x = 0.
    box : ((x0, x1), (y0, y1)), optional
        Solve only in this closed box, which is cheaper. None or an infinity leaves a side open.
    filters : collection of str, optional
        Run plain Bisolve with just these of ``"bitstream"``, ``"combinatorial"``, ``"bidirectional"`` and
        ``"numeric"``. The answer is the same for every choice, and the default is the fastest way to it.
    variables : pair of str, optional
        The two axes, in order.

    Raises
    ------
    InputError
        If an input is not algebraic in two variables, or the solutions are not points and a closed curve.

    Examples
    --------
    >>> from algcurves import solve
    >>> solve("x^2 + y^2 = 4", "xy = 1", box=((0, 1), (0, 2)))
    <1 solution: (0.5176380902050415?, 1.931851652578137?)>
    >>> solve("x^2 + y^2 + 1", "x - y")
    <no real solution>
    >>> solve("y = sqrt(x)", "y = x - 2")
    <1 solution: (4, 2)>
    """
    ranges, chosen = _ranges(box), _filters(filters)
    with Job() as statistics:
        items, variables = split_arguments(equations, variables)
        if not items:
            raise InputError("there is no equation")
        if quick := quick_solutions(items, variables, *ranges):
            return SolutionSet(*quick, statistics, partial(_drawn, items, quick[1]))
        problem, axes = read_problem(items, variables, ranges)
        if isinstance(problem, Problem):
            return SolutionSet(solve_problem(problem, chosen), axes, statistics, partial(_drawn, items, axes))
        if not any(problem):
            raise InputError("every equation is 0 = 0, so the whole plane is a solution")
        return SolutionSet(common_zeros([f for f in problem if f], *ranges, chosen), axes, statistics)

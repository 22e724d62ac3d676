"""The exact limit of an algebraic function of one variable, at an end of an interval where it is continuous."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz_poly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.fields import denominator
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import NumberField
from algcurves.roots.line import between, roots_of, separators
from algcurves.runtime.settings import checkpoint

Extended = Algebraic | float
"""A number, or an infinity as a float."""

SPACE = fmpq_mpoly_ctx.get(("x", "y", "t", "v", "z"), "lex")
"""A point, a field's generator, the y of a second point above the same x, and a function's value."""


class Approach(NamedTuple):
    """The way to `goal` from the side of `start`. Where one is None, it is infinity."""

    goal: Algebraic | None
    start: Algebraic | None
    from_left: bool


def in_space(f: fmpq_mpoly | Bivariate, second: bool = False) -> fmpq_mpoly:
    """A polynomial of the plane, perhaps over a field, at the first point or the second."""
    terms = [((*m, 0), c) for m, c in f.flint.terms()] if isinstance(f, Bivariate) else f.terms()
    return SPACE.from_dict({((i, 0, k, j, 0) if second else (i, j, k, 0, 0)): c for (i, j, k), c in terms})


def _eliminated(f: fmpq_mpoly, g: fmpq_mpoly, variable: int) -> fmpq_mpoly:
    """A multiple of the resultant. The other variables become powers of one, far enough apart to be read back."""
    first, second = (list(map(int, h.degrees())) for h in (f, g))
    sizes = [a * second[variable] + b * first[variable] + 1 for a, b in zip(first, second)]
    sizes[variable] = 1
    limits.check_memory(8 * math.prod(sizes) * (first[variable] + second[variable] + 2))
    strides = list(accumulate(sizes[:-1], mul, initial=1))
    weights = [stride * (k != variable) for k, stride in enumerate(strides)]

    def packed(h: fmpq_mpoly) -> Bivariate:
        terms = (h * denominator(h)).terms()
        return Bivariate.from_flint(PLANE.from_dict({(sum(map(mul, m, weights)), m[variable]): c.p for m, c in terms}))

    found = enumerate(resultant(packed(f), packed(g)).coefficients)
    return SPACE.from_dict(
        {tuple(n // stride % size for stride, size in zip(strides, sizes)): c for n, c in found if c}
    )


def relation(equation: fmpq_mpoly, field: NumberField, first: Bivariate, second: Bivariate | None = None) -> Bivariate:
    """A polynomial in x and z, with no factor free of z, that vanishes where an equation holds on the curves."""
    steps = [] if second is None else [(in_space(second, True), 3)]
    for curve, variable in [(in_space(field.relation), 2), *steps, (in_space(first), 1)]:
        if equation.degrees()[variable] > 0:
            equation = _eliminated(curve, equation, variable)
    scale = denominator(equation)
    h = Bivariate.from_flint(PLANE.from_dict({(m[0], m[4]): (c * scale).p for m, c in equation.terms()}))
    content = Univariate.from_flint(reduce(fmpz_poly.gcd, (row.flint for row in h.coefficients)))
    parts = (h.flint // Bivariate.in_x(content).flint).factor_squarefree()[1]
    return Bivariate.from_flint(math.prod((part for part, _ in parts), start=PLANE.constant(1)))


def _candidates(h: Bivariate, x: Algebraic | None) -> Univariate:
    """A polynomial whose roots include every finite limit."""
    swapped = h.transposed()
    return swapped.coefficients[-1] if x is None else resultant(Bivariate.in_y(x.minimal()), swapped)


def _past(p: Univariate, approach: Approach) -> Approach:
    """The rest of the way, after the last root of p."""
    goal, start, from_left = approach
    bounds = (start, goal) if from_left else (goal, start)
    roots = [x for x, _ in roots_of(p, bounds) if x != goal]
    return Approach(goal, roots[-from_left], from_left) if roots else approach


def limit(h: Bivariate, approach: Approach, value: Callable[[Algebraic], Algebraic]) -> Extended:
    """The limit of a function that satisfies ``h(x, value(x)) = 0``.

    Rational levels separate the possible limits. Past the last x at which h vanishes on a level, the function stays
    between two of them, so one value shows its limit.
    """
    candidates = [z for z, _ in roots_of(_candidates(h, approach.goal))]
    levels: list[Fraction] = separators(candidates)
    for level in levels:
        checkpoint()
        approach = _past(Univariate.from_flint(h.transposed().at(level)), approach)
    goal, start, from_left = approach
    z = value(Algebraic.exactly(between(start, goal) if from_left else between(goal, start)))
    place = bisect_left(levels, True, key=lambda level: z.compare_rational(level) < 0)
    return -math.inf if place == 0 else math.inf if place == len(levels) else candidates[place - 1]

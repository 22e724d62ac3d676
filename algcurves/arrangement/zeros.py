"""The common real zeros of any non-zero polynomials: a curve, and isolated points."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from functools import reduce
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.layout import Layout, lay_out
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.bisolve.equations import Zero, solve_equations, with_coprime_pair
from algcurves.bisolve.sign import sign_at
from algcurves.roots.line import EVERYWHERE, Range, in_range
from algcurves.runtime.job import phase, track


class Zeros(NamedTuple):
    points: list[Zero]
    """Ordered by x and then y."""
    curve: Layout | None
    residual: list[Bivariate]
    """Generators of the ideal with the common factor divided out, of which the first two are coprime."""


def _shared_part(factor: fmpz_mpoly, x_range: Range, y_range: Range) -> tuple[Layout | None, list[Place]]:
    """The factors of the common factor that run through the box, and its points that are isolated in the box.

    Among the sides of the box, each edge of the factor lies wholly inside it or wholly outside.
    """
    sides = [Bivariate.in_x(x.minimal()).flint for x in x_range if x is not None]
    sides += [Bivariate.in_y(y.minimal()).flint for y in y_range if y is not None]
    layout = lay_out([factor, *sides])
    s, own = layout.subdivision, layout.powers[0]

    def inside(place: Place) -> bool:
        return in_range(place[0], x_range) and in_range(place[1], y_range)

    edges = {k for k, e in enumerate(track(s.edges)) if e.factor in own and (not sides or inside(inner_point(s, k)))}
    lone = [n for n, v in enumerate(s.vertices) if not own.keys().isdisjoint(v.factors) and edges.isdisjoint(v.edges())]
    running = [s.factors[c].f.flint for c in sorted({s.edges[k].factor for k in edges})]
    curve = lay_out([math.prod(running[1:], start=running[0])], reuse=[layout]) if running else None
    return curve, [place for place in map(s.point, lone) if inside(place)]


def common_zeros(
    equations: Sequence[fmpz_mpoly],
    x_range: Range = EVERYWHERE,
    y_range: Range = EVERYWHERE,
    filters: Collection[str] | None = None,
) -> Zeros:
    """The zeros in a closed box. They are those of the common factor, and those of what is left without it."""
    with phase("factor"):
        factor = reduce(fmpz_mpoly.gcd, equations)
        rest = list(equations) if factor.is_constant() else [f // factor for f in equations]
        residual = (
            [] if any(f.is_constant() for f in rest) else list(map(Bivariate.from_flint, with_coprime_pair(rest)))
        )
    points = solve_equations(residual, x_range, y_range, filters) if residual else []
    if factor.is_constant():
        return Zeros(points, None, residual)
    curve, lone = _shared_part(factor, x_range, y_range)
    shared = Bivariate.from_flint(factor)
    points = [point for point in track(points) if sign_at(shared, point.x, point.y)]
    return Zeros(sorted([*points, *(Zero(x, y, math.inf) for x, y in lone)]), curve, residual)

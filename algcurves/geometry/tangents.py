"""The lines that the real branches of a curve touch, at a point or at infinity.

Each half-branch is asked for its own tangent, so lines that only complex or conjugate branches have never appear.
"""

from __future__ import annotations

import math
from fractions import Fraction
from functools import partial

from flint import fmpq_poly

from algcurves.algebra import fields
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import Feature
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.bisolve.sign import sign_at
from algcurves.geometry.branches import HalfBranch, Probe, followed_slopes, half_branches, order_on, probe_of
from algcurves.geometry.conjugates import Conjugates, Relation
from algcurves.geometry.germs import germ_of, order_of
from algcurves.geometry.infinity import Direction, directions, far_out
from algcurves.geometry.lines import Straight, in_order
from algcurves.geometry.values import point_at, roots_at, trimmed
from algcurves.roots import arithmetic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import common_field
from algcurves.runtime.job import track


def hessian(f: Bivariate) -> Bivariate:
    """On the curve this is a negative multiple of ``f_y^2 f_xx - 2 f_x f_y f_xy + f_x^2 f_yy``, of lower degree."""
    g, d = f.flint, f.total_degree
    x, y = g.derivative(0), g.derivative(1)
    xx, xy, yy = x.derivative(0), x.derivative(1), y.derivative(1)
    return Bivariate.from_flint(d * g * (xx * yy - xy * xy) - (d - 1) * (y * (y * xx - 2 * x * xy) + x * x * yy))


def is_straight(f: Bivariate) -> bool:
    """Whether an irreducible polynomial is a product of lines: its curvature vanishes identically."""
    return (hessian(f).flint % f.flint).is_zero()


def _simple_cone(f: Bivariate, point: Conjugates, order: int) -> Relation:
    """At a regular or a double point, a polynomial whose roots are simple and are the slopes of the tangent cone."""
    x, y = f.derivative_x(), f.derivative()
    if order == 1:
        return trimmed(point, [x, y])
    xx, xy, yy = x.derivative_x(), x.derivative(), y.derivative()
    cone = trimmed(point, [xx, Bivariate.from_flint(2 * xy.flint), yy])
    discriminant = Bivariate.from_flint(xy.flint**2 - xx.flint * yy.flint)
    return [xy, yy] if len(cone) == 3 and not (discriminant.rows and sign_at(discriminant, point.x, point.y)) else cone


def _cone_slopes(f: Bivariate, point: Conjugates) -> tuple[int, list[Algebraic]]:
    """The multiplicity of any point, and the real slopes of its tangent cone, in the field of the point."""
    field, (x, y) = common_field([point.x, point.y])
    germ = germ_of(fields.embedded(f.flint), field, x, y)
    order, terms = order_of(germ), fields.to_terms(germ)
    cone = [terms.get((order - j, j), fmpq_poly([])) for j in range(order + 1)]
    while not cone[-1]:
        cone.pop()
    return order, [m for m, _ in field.roots(cone)]


def _intercepts(cone: Relation, point: Conjugates) -> list[Algebraic]:
    """``y - m*x`` for each root m of the cone. They are the roots c of ``x^n cone((y - c) / x)``."""
    if not (side := point.x.sign()):
        return [point.y] * (len(cone) - 1)
    (x, y), n = PLANE.gens(), len(cone) - 1
    relation = [
        sum((math.comb(j, k) * cone[j].flint * y ** (j - k) * x ** (n - j) for j in range(k, n + 1)), 0 * x) * (-1) ** k
        for k in range(n + 1)
    ]
    return roots_at(point, list(map(Bivariate.from_flint, relation)))[::-side]


def regular_tangent(f: Bivariate, point: Conjugates) -> Straight:
    """At a point where the gradient is not zero."""
    cone = _simple_cone(f, point, 1)
    if len(cone) < 2:
        return Straight(None, point.x)
    return Straight(roots_at(point, cone)[0], _intercepts(cone, point)[0], point, f)


def _tangents_of(s: Subdivision, factor: int, point: Conjugates, branches: list[HalfBranch]) -> list[Straight]:
    f, vertical = s.factors[factor].f, Straight(None, point.x)
    if not f.degree:
        return [vertical]
    order = order_on(s.factors[factor], point.x, point.y)
    if order == 1:
        return [regular_tangent(f, point)]
    if order == 2:
        cone = _simple_cone(f, point, order)
        slopes, intercepts = roots_at(point, cone), _intercepts(cone, point)
    else:
        slopes = _cone_slopes(f, point)[1]
        intercepts = [arithmetic.subtract(point.y, arithmetic.multiply(m, point.x)) for m in slopes]
    places = followed_slopes(f, point, order, slopes, [probe_of(s, branch) for branch in branches])
    return [vertical if k is None else Straight(slopes[k], intercepts[k], point) for k in places]


def tangents_at(s: Subdivision, feature: Feature, point: Conjugates) -> list[Straight]:
    """The distinct tangents of the half-branches at a point of this vertex or edge, by rising slope."""
    by_factor: dict[int, list[HalfBranch]] = {}
    for branch in half_branches(s, feature):
        by_factor.setdefault(s.edges[branch.edge].factor, []).append(branch)
    lines = [line for c in track(list(by_factor)) for line in _tangents_of(s, c, point, by_factor[c])]
    return in_order(lines, concurrent=True)


def _far_height(s: Subdivision, edge: int, w: Fraction) -> Algebraic | None:
    """The y/x of an arc to infinity at ``x = 1/w``."""
    if far_out(s, 1 if w > 0 else -1, abs(1 / w)) != 1 / w:
        return None
    return arithmetic.multiply(s.height(edge, Algebraic.exactly(1 / w)), Algebraic.exactly(w))


def _asymptotes_along(s: Subdivision, f: Bivariate, direction: Direction) -> list[Straight]:
    """In the chart ``(1/x, y/x)`` the line ``y = m*x + c`` has the slope c, so asymptotes are tangents at (0, m)."""
    assert direction.slope is not None
    d, point = f.total_degree, point_at(Algebraic.exactly(0), direction.slope)
    terms = zip(f.flint.monoms(), f.flint.coeffs())
    chart = Bivariate.from_flint(PLANE.from_dict({(d - i - j, j): c for (i, j), c in terms}))
    if direction.power == 1:
        return [Straight(direction.slope, roots_at(point, _simple_cone(chart, point, 1))[0])]
    order, offsets = _cone_slopes(chart, point)
    ends = [(side, k) for side, ends in ((1, direction.forward), (-1, direction.backward)) for k in ends]
    probes = [Probe(side, partial(_far_height, s, s.ends[k].edge)) for side, k in ends]
    places = followed_slopes(chart, point, order, offsets, probes)
    return [Straight(direction.slope, offsets[k]) for k in places if k is not None]


def asymptotes_of(layout: Layout) -> list[Straight]:
    """The lines that some end approaches and none runs along, by rising slope."""
    s = layout.subdivision
    approached: list[Straight] = []
    held: list[Straight] = []
    for edge, side, column in s.ends:
        if side in ("down", "up"):
            (held if s.edges[edge].gap == NONE else approached).append(Straight(None, s.columns[column]))
    for c in track([c for c, ends in enumerate(layout.ends_on) if ends]):
        f = s.factors[c].f
        if slanted := [d for d in directions(layout, c) if d.slope is not None and (d.forward or d.backward)]:
            lines = [line for direction in slanted for line in _asymptotes_along(s, f, direction)]
            (held if is_straight(f) else approached).extend(lines)
    return [line for line in in_order(approached) if not any(map(line.equals, held))]

"""The half-branches of a curve at a point, and the tangent that each of them has."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import EDGE, VERTEX, Feature
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.bisolve.sign import sign_at
from algcurves.geometry.conjugates import Conjugates
from algcurves.geometry.values import ball_at
from algcurves.geotop.singular import multiplicity
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.roots.line import place_among, separators
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint


class HalfBranch(NamedTuple):
    edge: int
    side: int
    """-1 if it leaves to the left, 1 to the right, and 0 along a vertical line."""


class Probe(NamedTuple):
    """A half-branch as a function."""

    side: int
    height: Callable[[Fraction], Algebraic | None]
    """Its y at an x on that side, or None if it does not go that far."""


def feature_on_curve(layout: Layout, x: Algebraic, y: Algebraic, factor: int | None = None) -> Feature | None:
    """The vertex or edge that holds a point, which may be known to be a zero of some factor.

    Off the columns a zero of a factor is one of the roots of its fiber, and so y never needs its own polynomial.
    """
    s, (slab, on_column) = layout.subdivision, layout.locator.slab(x)
    if on_column and factor is not None and (analysis := s.factors[factor].analysis):
        roots = analysis.fiber(s.columns[slab])
        place = place_among(y, roots)
        for n in layout.locator.vertices_on(slab):
            if factor in s.vertices[n].factors and place_among(s.vertices[n].y, roots) == place:
                return VERTEX, n
    if on_column:
        feature = layout.locator.locate(x, y)
        return feature if feature[0] in (VERTEX, EDGE) else None
    arcs = layout.locator.arcs(slab)
    for c in track(sorted({s.edges[k].factor for k in arcs})) if factor is None else [factor]:
        if factor is not None or not sign_at(s.factors[c].f, x, y):
            roots = s.factors[c].curve.fiber(x)
            place, own = place_among(y, roots), [k for k in arcs if s.edges[k].factor == c]
            if len(own) == len(roots) and all(power == 1 for _, power in roots):
                return EDGE, own[place]
            if found := [k for k in own if place_among(s.height(k, x), roots) == place]:
                return EDGE, found[0]
    return None


def order_on(factor: Factor, x: Algebraic, y: Algebraic) -> int:
    """The multiplicity of a point of an irreducible curve."""
    event = factor.curve.position(x)[1] if factor.f.degree > 1 else None
    return multiplicity(factor.curve, event, place_among(y, event.roots)) if event else 1


def half_branches(s: Subdivision, feature: Feature) -> list[HalfBranch]:
    """Those that leave a vertex, or a point inside an edge."""
    dimension, index = feature
    if dimension == EDGE:
        return [HalfBranch(index, side * (s.edges[index].gap != NONE)) for side in (-1, 1)]
    v = s.vertices[index]
    return [
        HalfBranch(k, side)
        for side, edges in ((-1, v.left), (1, v.right), (0, (v.down, v.up)))
        for k in edges
        if k != NONE
    ]


def far_end(s: Subdivision, branch: HalfBranch) -> Algebraic | None:
    """The x at which its edge ends; None if it goes on."""
    e = s.edges[branch.edge]
    return s.x_of(s.column_of(e.target if branch.side > 0 else e.source))


def probe_of(s: Subdivision, branch: HalfBranch) -> Probe:
    end = far_end(s, branch)

    def height(x: Fraction) -> Algebraic | None:
        inside = end is None or end.compare_rational(x) == branch.side
        return s.height(branch.edge, Algebraic.exactly(x)) if inside else None

    return Probe(branch.side, height)


def _clear_exponent(f: Bivariate, point: Conjugates, least: int, slope: Fraction) -> int:
    """Within 2 to this power of the point's x, the curve meets this line through it, which is no tangent, only there.

    Along the line f is a polynomial whose first term outweighs the rest so near.
    """
    derivatives, h = [], f.flint
    for order in count(1):
        checkpoint()
        h = (slope.denominator * h.derivative(0) + slope.numerator * h.derivative(1)) // order
        if not h:
            break
        if order >= least:
            derivatives.append(Bivariate.from_flint(h))
    for bits in precisions():
        mid, radius = ball_at(derivatives[0], point.x, point.y, bits)
        if abs(mid) > 2 * radius:
            break
    rest = (ball_at(g, point.x, point.y, bits) for g in derivatives[1:])
    first = (abs(mid) - radius).bit_length() - 1
    return min([0, *((first - (abs(m) + r).bit_length()) // k - 2 for k, (m, r) in enumerate(rest, 1))])


def _is_above(x: Fraction, y: Algebraic, point: Conjugates, slope: Fraction) -> bool:
    """Whether (x, y) is above the line through the point, on which it is known not to lie."""
    for bits in precisions():
        (lo, hi), xs, (y_lo, y_hi) = (dyadic.ends(a.shrink(-bits // 2)) for a in (y, point.x, point.y))
        rises = [slope * (x - end) for end in xs]
        if (above := lo - y_hi > max(rises)) or hi - y_lo < min(rises):
            break
    return above


def followed_slopes(
    f: Bivariate, point: Conjugates, order: int, slopes: list[Algebraic], probes: Sequence[Probe]
) -> set[int | None]:
    """Of all real slopes of the tangent cone in order, the places of those that a half-branch has; None is vertical.

    Lines of rational slopes between them cut the plane into sectors, and near the point no half-branch leaves its own.
    """
    if not slopes:
        return {None} if probes else set()
    cuts = separators(slopes)
    clear = min(_clear_exponent(f, point, order, m) for m in cuts)
    found: set[int | None] = set()
    for side, height in track(probes):
        for step in count():
            exponent = clear - (1 << step)
            x = dyadic.ends(point.x.shrink(exponent))[side > 0] + dyadic.fraction(side, exponent)
            if (y := height(x)) is not None:
                break
        assert y is not None
        passed = sum(_is_above(x, y, point, m) == (side > 0) for m in cuts)
        found.add(passed - 1 if 0 < passed < len(cuts) else None)
    return found

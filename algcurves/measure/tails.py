"""Whether an integral over an unbounded set converges absolutely.

The set is first cut where the integrand changes sign. What is left at infinity is finitely many bands between two
arcs, or for a length single arcs. An algebraic function h is integrable at a if ``(x - a) h`` tends to 0, and at
infinity if ``x h`` does, since its expansion starts with a rational power.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial, reduce
from itertools import pairwise
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE, FACE, Feature
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.measure import limits
from algcurves.measure.combinations import Combination
from algcurves.measure.cuts import cut, sample
from algcurves.measure.limits import Approach
from algcurves.measure.quadrature import obstacles_for, sheet_of, stop_at
from algcurves.measure.scaling import difference, fixed, log_size
from algcurves.measure.sheets import Form, Integrand
from algcurves.measure.stretches import end_stretch
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots import arithmetic
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

_ORIGIN = Algebraic.exactly(0), Algebraic.exactly(0)


class _Tail(NamedTuple):
    """The end at a column of one arc, or of the band between two, the upper one first."""

    feature: Feature
    edges: tuple[int, ...]
    column: int
    from_left: bool


def antiderivative(g: FieldPolynomial) -> FieldPolynomial:
    """By y."""
    return FieldPolynomial(g.field, g.flint.integral(1))


def _approach(s: Subdivision, tail: _Tail) -> Approach:
    return Approach(s.x_of(tail.column), s.x_of(tail.column - (1 if tail.from_left else -1)), tail.from_left)


def _surely_diverges(s: Subdivision, tail: _Tail, form: Form) -> bool:
    """A quick test. If the integral converges, the integrand in t is holomorphic at 0, and so within its bound."""
    start = _approach(s, tail).start if tail.from_left else s.x_of(tail.column)
    sheets = [sheet_of(s, edge, sign).right_of(start) for edge, sign in zip(tail.edges, (1, -1))]
    obstacles = obstacles_for(form, sheets)
    stop, _ = stop_at(s, tail.column, obstacles)
    if tail.from_left:  # an arc may pass events of its own curve between two columns
        gaps = [len(one.curve.events) if stop.x is None else one.curve.position(stop.x)[0] for one in sheets]
        sheets = [one.right_of(one.curve.events[gap - 1].x) if gap > one.gap else one for one, gap in zip(sheets, gaps)]
    stretch = end_stretch(obstacles, stop, -1 if tail.from_left else 1, sheets)
    bound = form.log_bound(sheets, stretch.reach, stretch.clearance) + stretch.jacobian
    span, _, unit = difference(stretch.origin, stretch.end, 32)
    integrand = Integrand(form, sheets)
    for depth in (16, 64, 256):  # t is about 2^-depth
        if depth * abs(stretch.power) > 4096:
            break
        e = unit - depth * stretch.power
        x = fixed(stretch.origin, -e) + span
        slope = log_size((span, span, e)) + depth - 1  # below |dx/dt|
        if abs(integrand.at((x, x, e), math.floor(slope - bound))) > 3:
            return True
    return False


def _difference(s: Subdivision, edges: Sequence[int], w: Combination, x: Algebraic) -> Algebraic:
    return reduce(arithmetic.subtract, [w.value(x, s.height(edge, x)) for edge in edges])


def _vanishes(s: Subdivision, tail: _Tail, g: FieldPolynomial, weight: Bivariate) -> bool:
    """Whether weight times g tends to 0 along the arc; for a band, its difference between both arcs."""
    w = g * FieldPolynomial.from_flint(weight.flint)
    equation = (
        limits.SPACE.gens()[4] - limits.in_space(w.flint) + (len(tail.edges) - 1) * limits.in_space(w.flint, True)
    )
    h = limits.relation(equation, g.field, *(s.factors[s.edges[edge].factor].f for edge in tail.edges))
    value = partial(_difference, s, tail.edges, Combination.of(w))
    found = limits.limit(h, _approach(s, tail), value)
    return isinstance(found, Algebraic) and not found.sign()


def _converges(s: Subdivision, tail: _Tail, g: FieldPolynomial) -> bool:
    by_length, x = len(tail.edges) == 1, s.x_of(tail.column)
    g = g if by_length else antiderivative(g)
    if _surely_diverges(s, tail, Form(Combination.of(g), by_length)):
        return False
    if by_length:  # far out, the length of an arc is comparable to the larger coordinate
        return _vanishes(s, tail, g, Bivariate([[0, 1]])) and _vanishes(s, tail, g, Bivariate([[], [1]]))
    return _vanishes(s, tail, g, Bivariate([[0, 1]]) if x is None else Bivariate.in_x(x.minimal()))


def _band_tails(selection: Selection) -> Iterator[Feature | _Tail]:
    """The faces that hold a vertical ray, and then the ends of bands."""
    layout, selected = selection
    s, locator = layout.subdivision, layout.locator
    ends: dict[tuple[int, bool], set[int]] = {}
    for k, end in enumerate(s.ends):
        if (e := s.edges[end.edge]).gap != NONE:
            ends.setdefault((end.column, e.target == ~k), set()).add(end.edge)
    # The lowest and the highest face change only where an edge leaves downwards or upwards.
    for slab in track(sorted({0, *(end.column + 1 for end in s.ends if end.direction in ("down", "up"))})):
        arcs = locator.arcs(slab)
        outer = (FACE, locator.face(slab, arcs, 0)), (FACE, locator.face(slab, arcs, len(arcs)))
        yield from selected.intersection(outer)
    for (column, from_left), edges in ends.items():
        for lower, upper in pairwise(locator.arcs(column + (not from_left))):
            if (face := (FACE, s.edges[lower].above)) in selected and (lower in edges or upper in edges):
                yield _Tail(face, (upper, lower), column, from_left)


def _arc_tails(selection: Selection) -> Iterator[Feature | _Tail]:
    s = selection.layout.subdivision
    for k, end in enumerate(s.ends):
        if (feature := (EDGE, end.edge)) in selection.selected:
            e = s.edges[end.edge]
            yield feature if e.gap == NONE else _Tail(feature, (end.edge,), end.column, e.target == ~k)


def divergent_signs(selection: Selection, g: FieldPolynomial, dimension: int) -> set[int]:
    """The signs of g on the parts of the set over which its integral is infinite. g is not zero."""
    selection = cut(selection, [g.norm()])
    layout, signs = selection.layout, set[int]()
    known: dict[Feature, int] = {}
    for tail in (_band_tails if dimension == FACE else _arc_tails)(selection):
        feature = tail.feature if isinstance(tail, _Tail) else tail
        if feature not in known:
            known[feature] = g.sign_at(*(sample(layout, feature) if g.total_degree else _ORIGIN))
        sign = known[feature]
        if sign and sign not in signs and not (isinstance(tail, _Tail) and _converges(layout.subdivision, tail, g)):
            signs.add(sign)
    return signs

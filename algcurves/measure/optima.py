"""The least value of a rational function on a set.

Faces are first cut by a curve that holds the critical points of the function along each line, or each circle, of a
family that fills them. The infimum over a face is then that over its edges. On an edge it is a value at a critical
point or at an end, or else a limit at an end.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.arrangement.subdivision import NONE
from algcurves.measure import limits
from algcurves.measure.cuts import cut, sample
from algcurves.measure.limits import Approach, Extended
from algcurves.measure.objectives import Objective
from algcurves.regions import selections
from algcurves.roots import arithmetic, dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import roots_of
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track


class Candidate(NamedTuple):
    value: Extended
    point: Place | None = None
    """Where the function has that value, if it is no mere limit. The point may lie just outside the set."""
    is_attained: bool = False


def _guide(objective: Objective, bounded: bool) -> fmpz_mpoly:
    """A curve through every point where the function is critical along a vertical line, or a circle about 0.

    If it is constant along all of those, horizontal lines serve. For a function of the distance from 0, that curve is
    its critical circles and the line x = 0, which crosses all circles.
    """
    x, y = PLANE.gens()
    for family in (x if bounded else x**2 + y**2, y):
        if along := objective.across(family):
            return along.norm()
    return y


class Search:
    """A set, cut so that the extremes of a function on it are found on vertices and edges."""

    def __init__(self, selection: Selection, objective: Objective, rim_only: bool = False) -> None:
        """With `rim_only`, the caller knows that no face holds or approaches a lower value than the boundary does."""
        s, self.objective = selection.layout.subdivision, objective
        faces = [feature for feature in selection.selected if feature[0] == FACE]
        self.has_poles = objective.undefined.total_degree > 0
        curves = [objective.undefined.norm()]
        if faces and not rim_only:
            curves.append(_guide(objective, not self.has_poles and all(s.bounded[k] for _, k in faces)))
            curves += [objective.top.norm()] if self.has_poles and objective.top else []
        self.selection = cut(selection, curves)
        self.layout, self.s = self.selection.layout, self.selection.layout.subdivision
        self._critical: dict[int, tuple[list[Algebraic], bool]] = {}

    def _carrier(self, factor: int) -> Bivariate:
        """A factor, with the axes swapped if it is vertical, so that its edges are functions of the first."""
        f = self.s.factors[factor].f
        return f if f.degree else f.transposed()

    def _relation(self, factor: int) -> Bivariate:
        """The polynomial that ties the function's value to the position along a factor."""
        return self.objective.relation(self._carrier(factor), not self.s.factors[factor].f.degree)

    def _stationary(self, factor: int) -> tuple[Univariate, bool]:
        """A polynomial for the positions of the isolated critical points on a factor, and if there may be more."""
        f = self.s.factors[factor].f
        across = self.objective.across(f.flint)
        g = Bivariate.from_flint(across.norm() if across else PLANE.constant(0))
        found = resultant(self._carrier(factor), g if f.degree else g.transposed())
        if found.degree >= 0 or self.objective.field.degree == 1:
            return found, found.degree < 0
        # The function is constant on a part of the factor or of a conjugate, and need not be on the rest.
        h = self._relation(factor).flint
        h = h // h.gcd(h.derivative(0))
        return resultant(Bivariate.from_flint(h), Bivariate.from_flint(h.derivative(0))), True

    def _span(self, edge: int) -> list[Algebraic | None]:
        s, e = self.s, self.s.edges[edge]
        if e.gap == NONE:
            return [s.vertices[end].y if end >= 0 else None for end in (e.source, e.target)]
        return [s.x_of(s.column_of(end)) for end in (e.source, e.target)]

    def _place(self, edge: int, position: Algebraic) -> Place:
        e = self.s.edges[edge]
        return (self.s.columns[e.place], position) if e.gap == NONE else (position, self.s.height(edge, position))

    def _value(self, edge: int, position: Algebraic) -> Algebraic:
        return self.objective.value(*self._place(edge, position))

    def _on_edge(self, edge: int, poles: set[Feature], is_selected: bool) -> Iterator[Candidate]:
        e, (lo, hi) = self.s.edges[edge], self._span(edge)
        if e.factor not in self._critical:
            p, may_be_level = self._stationary(e.factor)
            self._critical[e.factor] = [x for x, _ in roots_of(p)], may_be_level
        positions, may_be_level = self._critical[e.factor]
        points = [self._place(edge, x) for x in positions if (lo is None or lo < x) and (hi is None or x < hi)]
        for point in points or ([inner_point(self.s, edge)] if may_be_level else []):
            yield Candidate(self.objective.value(*point), point, is_selected)
        for end, approach in ((e.source, Approach(lo, hi, False)), (e.target, Approach(hi, lo, True))):
            if end < 0 or (VERTEX, end) in poles:
                known = self.objective.far.get(self.s.ends[~end].direction) if end < 0 else None
                value = known or limits.limit(self._relation(e.factor), approach, partial(self._value, edge))
                yield Candidate(value)

    def _beside_pole(self, edge: int, selected: frozenset[Feature]) -> Iterator[Candidate]:
        """The function has one sign on a face, and grows without bound towards a pole."""
        e = self.s.edges[edge]
        for face in selected.intersection([(FACE, e.below), (FACE, e.above)]):
            yield Candidate(self.objective.value(*sample(self.layout, face)).sign() * math.inf)

    def candidates(self, selected: frozenset[Feature]) -> list[Candidate]:
        """Values and limits of the function on a part of the set, among which are its infimum and supremum."""
        skeleton = sorted(f for f in selections.closure(self.layout, selected) if f[0] != FACE)
        poles: set[Feature] = set()
        for feature in track(skeleton if self.has_poles else []):
            point = sample(self.layout, feature)
            if feature in selected and not self.objective.undefined.sign_at(*point):
                raise InputError(
                    f"the objective has a pole on the set, as at {point}; take such points out of it first"
                )
            if not self.objective.bottom.sign_at(*point):
                poles.add(feature)
        found: list[Candidate] = []
        for feature in track(skeleton):
            dimension, index = feature
            if feature in poles:
                found += self._beside_pole(index, selected) if dimension == EDGE else ()
            elif dimension == VERTEX:
                point = self.s.point(index)
                found.append(Candidate(self.objective.value(*point), point, feature in selected))
            else:
                found += self._on_edge(index, poles, feature in selected)
        return found

    def best(self, sign: int) -> Candidate:
        return best(self.candidates(self.selection.selected), self.objective, sign)


def compare(a: Extended, b: Extended) -> int:
    if isinstance(a, Algebraic) and isinstance(b, Algebraic):
        return a.compare(b)
    u, v = (c if isinstance(c, float) else 0.0 for c in (a, b))
    return (u > v) - (u < v)


def _settled(c: Candidate, objective: Objective) -> Candidate:
    return c._replace(value=objective.settled(c.value, c.point)) if c.point and isinstance(c.value, Algebraic) else c


def best(candidates: list[Candidate], objective: Objective, sign: int) -> Candidate:
    """The least (`sign` -1) or greatest (1). Digits sort out most; only those that may tie are compared exactly."""
    if any(isinstance(c.value, float) and c.value * sign > 0 for c in candidates):
        return Candidate(sign * math.inf)
    rated = [(_outward(c.value, sign), c) for c in candidates if isinstance(c.value, Algebraic)]
    bar = max(inner for (inner, _), _ in rated)
    finalists = [c for (_, outer), c in rated if outer >= bar]
    winner, *others = (_settled(c, objective) for c in finalists) if finalists[1:] else finalists
    for other in track(others):
        side = sign * compare(other.value, winner.value)
        if not side and other.is_attained:
            side = not winner.is_attained or (other.point or ()) < (winner.point or ())
        if side > 0:
            winner = other
    return winner


def _outward(value: Algebraic, sign: int) -> list[Fraction]:
    """The ends of a narrow interval around ``sign * value``."""
    box = value.shrink(dyadic.size_exponent(value.box) - 60)
    return sorted(sign * end for end in dyadic.ends(box))


def optimum(selection: Selection, objective: Objective, sign: int) -> Candidate:
    """Over a set that is not empty."""
    if objective.is_constant:
        if objective.undefined.total_degree > 0:
            Search(selection, objective).best(sign)  # refuses a pole on the set
        point = sample(selection.layout, min(selection.selected))
        return Candidate(objective.settled(objective.value(*point), point), point, True)
    return _settled(Search(selection, objective).best(sign), objective)


def closest(selection: Selection, point: Place) -> tuple[Candidate, Objective | None]:
    """The least squared distance from a point; and that function, unless the point is in the set."""
    if selection.layout.locator.locate(*point) in selection.selected:
        return Candidate(Algebraic.exactly(0), point, True), None
    objective = Objective.squared_distance(*point)
    return Search(selection, objective, rim_only=True).best(-1), objective


def distance(selection: Selection, point: Place) -> Algebraic:
    (square, nearest, _), objective = closest(selection, point)
    assert isinstance(square, Algebraic)
    root = arithmetic.power(square, Algebraic.exactly(Fraction(1, 2)))
    return objective.settled(root, nearest, 2) if objective and nearest else root

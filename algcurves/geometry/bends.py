"""The regular points of a curve with a horizontal tangent, and those where its curvature changes sign."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.locator import VERTEX, Feature
from algcurves.arrangement.skeleton import Place
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.arrangement.survey import Survey
from algcurves.bisolve.sign import sign_at
from algcurves.bisolve.system import System
from algcurves.geometry.branches import HalfBranch, far_end, feature_on_curve, half_branches
from algcurves.geometry.singularities import is_singular_vertex
from algcurves.geometry.tangents import hessian, tangents_at
from algcurves.geometry.values import point_at
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fibers import sign_near
from algcurves.roots.line import between
from algcurves.runtime.job import track


class _Candidate(NamedTuple):
    """A regular point of the curve, on one factor, where another polynomial vanishes."""

    x: Algebraic
    y: Algebraic
    feature: Feature
    multiplicity: int
    """That of the two polynomials, or 0 if it is not known."""
    neighbours: tuple[Algebraic | None, Algebraic | None]
    """The nearest x on the left and on the right above which they also meet."""


def _curved_factors(s: Subdivision) -> list[int]:
    factors = {e.factor for e in s.edges if e.gap != NONE}
    return sorted(c for c in factors if s.factors[c].f.total_degree > 1)


def _candidates(survey: Survey, factor: int, g: Bivariate) -> Iterator[_Candidate]:
    """None if g vanishes on the whole factor."""
    s = survey.layout.subdivision
    f = s.factors[factor].f
    lines = System(f, g).lines() if g.flint % f.flint else []
    xs = [None, *(x for x, _ in lines), None]
    for k, (x, ys) in enumerate(track(lines)):
        for y, power in ys:
            feature = feature_on_curve(survey.layout, x, y, factor)
            if feature is None or (feature[0] == VERTEX and is_singular_vertex(survey, feature[1])):
                continue
            if {s.edges[edge].factor for edge, _ in half_branches(s, feature)} == {factor}:
                yield _Candidate(x, y, feature, power, (xs[k], xs[k + 2]))


def horizontal_points(survey: Survey) -> list[Place]:
    """A point that is regular on the curve may be singular on its factor, where it meets a conjugate curve."""
    s, found = survey.layout.subdivision, []
    for c in track(_curved_factors(s)):
        f = s.factors[c].f
        for x, y, feature, _, _ in _candidates(survey, c, f.derivative_x()):
            lines = [] if sign_near(f.derivative(), x, y) else tangents_at(s, feature, point_at(x, y))
            if all(line.slope is not None and not line.slope.sign() for line in lines):
                found.append((x, y))
    return sorted(found)


def _concavity(s: Subdivision, h: Bivariate, candidate: _Candidate, branch: HalfBranch) -> int:
    """The sign of the second derivative along a half-branch, which is the same up to the next zero of the Hessian."""
    limits = [a for a in (candidate.neighbours[branch.side > 0], far_end(s, branch)) if a is not None]
    if branch.side > 0:
        x = Algebraic.exactly(between(candidate.x, min(limits, default=None)))
    else:
        x = Algebraic.exactly(between(max(limits, default=None), candidate.x))
    y = s.height(branch.edge, x)
    return sign_at(h, x, y) * sign_at(s.factors[s.edges[branch.edge].factor].f.derivative(), x, y)


def inflections(survey: Survey) -> list[Place]:
    """The curvature changes sign where a smooth branch meets the Hessian an odd number of times, as at a simple zero.

    A branch that turns back in x lies on one side of its tangent. Any other is tested on both sides of the point.
    """
    s, found = survey.layout.subdivision, []
    for c in track(_curved_factors(s)):
        h = hessian(s.factors[c].f)
        for candidate in _candidates(survey, c, h):
            branches = half_branches(s, candidate.feature)
            if sorted(side for _, side in branches) == [-1, 1] and (
                candidate.multiplicity == 1 or len({_concavity(s, h, candidate, branch) for branch in branches}) == 2
            ):
                found.append((candidate.x, candidate.y))
    return sorted(found)

"""The Milnor number and the type of a vertex or a point at infinity, by the cheapest method that proves them."""

from __future__ import annotations

import math
from itertools import combinations
from weakref import WeakKeyDictionary

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.subdivision import VERTEX
from algcurves.arrangement.survey import Survey
from algcurves.bisolve.multiplicity import Multiplicities
from algcurves.bisolve.sign import sign_at
from algcurves.geometry.branches import order_on
from algcurves.geometry.germs import NODE, SMOOTH, Singularity, chart_at, classify, cube_conditions, singularity_of
from algcurves.geometry.pieces import curves_at, is_smooth_passage
from algcurves.geometry.projective import Closure, FarPoint
from algcurves.geotop.analysis import Analysis
from algcurves.regions.polynomials import FieldPolynomial, product
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import place_among
from algcurves.runtime.job import phase
from algcurves.runtime.lazy import cached_property


class _Union:
    """The product of some factors, with what its singular points share."""

    def __init__(self, factors: list[Bivariate]) -> None:
        self.factors = factors

    @cached_property
    def f(self) -> fmpz_mpoly:
        return math.prod((f.flint for f in self.factors[1:]), start=self.factors[0].flint)

    @cached_property
    def pairs(self) -> list[Multiplicities]:
        return list(map(Multiplicities, combinations(self.factors, 2)))

    @cached_property
    def critical(self) -> Multiplicities:
        """The two partial derivatives. A factor that they share misses the curve, since that is square-free."""
        first, second = self.f.derivative(0), self.f.derivative(1)
        common = first.gcd(second)
        return Multiplicities([Bivariate.from_flint(h // common) for h in (first, second)])


class _Found:
    """What is known about the vertices of one layout."""

    def __init__(self) -> None:
        self.vertices: dict[int, Singularity] = {}
        self.unions: dict[tuple[int, ...], _Union] = {}


_found: WeakKeyDictionary[Survey, _Found] = WeakKeyDictionary()


def _counted_milnor(analysis: Analysis, x: Algebraic) -> int | None:
    """Teissier's count for the real points above x, which is that of the one multiple root if there is no other."""
    event = analysis.position(x)[1]
    return event.milnor if event and sum(power > 1 for _, power in event.roots) == 1 else None


def _contact(layout: Layout, pair: tuple[int, int], x: Algebraic, y: Algebraic) -> int:
    """The intersection multiplicity of two factors at a common point, if their analysis has shown it; else 0."""
    above = [m for m in layout.meetings.get(pair, ()) if not m.x.compare(x)]
    return above[place_among(y, [(m.y, 1) for m in above])].multiplicity if above else 0


def _on_integer_curves(
    layout: Layout, vertex: int, factors: tuple[int, ...], unions: dict[tuple[int, ...], _Union]
) -> Singularity:
    s = layout.subdivision
    x, y = s.point(vertex)
    multiplicity = sum(order_on(s.factors[c], x, y) for c in factors)
    if multiplicity == 1:
        return SMOOTH
    union = unions.get(factors) or unions.setdefault(factors, _Union([s.factors[c].f for c in factors]))
    milnor = _counted_milnor(s.factors[factors[0]].curve, x) if len(factors) == 1 else None
    if milnor is None and multiplicity == len(factors):  # smooth branches, by Milnor's formula
        pairs = zip(combinations(factors, 2), union.pairs)
        milnor = 2 * sum(_contact(layout, pair, x, y) or both.at(x, y) for pair, both in pairs) - multiplicity + 1
    if milnor is None:
        if x.find_fraction() is not None and y.find_fraction() is not None:
            return singularity_of(FieldPolynomial.from_flint(union.f), x, y)
        milnor = union.critical.at(x, y)
    return classify(
        multiplicity,
        milnor,
        lambda: not any(h and sign_at(Bivariate.from_flint(h), x, y) for h in cube_conditions(union.f)),
    )


def _over_a_field(f: FieldPolynomial, x: Algebraic, y: Algebraic) -> Singularity:
    """At a singular point. A node needs no arithmetic in the field of the point."""
    by_x, by_y = f.derivative(0), f.derivative(1)
    determinant = by_x.derivative(0) * by_y.derivative(1) - by_x.derivative(1) * by_y.derivative(0)
    return NODE if determinant and determinant.surd.sign_near(x, y) else singularity_of(f, x, y)


def _find(survey: Survey, vertex: int, unions: dict[tuple[int, ...], _Union]) -> Singularity:
    layout, s = survey.layout, survey.layout.subdivision
    if (VERTEX, vertex) not in layout.marks:
        return _on_integer_curves(layout, vertex, tuple(s.vertices[vertex].factors), unions)
    if is_smooth_passage(survey, vertex):
        return SMOOTH
    equations, factors = curves_at(survey, vertex)
    if not equations:
        return _on_integer_curves(layout, vertex, factors, unions)
    equations += [FieldPolynomial.from_flint(s.factors[c].f.flint) for c in factors]
    return _over_a_field(product(equations).square_free() if equations[1:] else equations[0], *s.point(vertex))


def singularity_at(survey: Survey, vertex: int) -> Singularity:
    """That of the union of the curves through a vertex. An `InputError` where a piece of a curve is cut off."""
    found = _found.get(survey) or _found.setdefault(survey, _Found())
    if vertex not in found.vertices:
        with phase("singularities"):
            found.vertices[vertex] = _find(survey, vertex, found.unions)
    return found.vertices[vertex]


def far_singularity(closure: Closure, point: FarPoint) -> Singularity:
    if not point.is_singular:
        return SMOOTH
    with phase("singularities"):
        f = closure.equation_near(point)
        return singularity_of(*chart_at(f, f.total_degree + closure.holds_line, point.slope))


def is_singular_vertex(survey: Survey, vertex: int) -> bool:
    return survey.kind(vertex) not in ("extreme", "regular")

"""The Milnor number and the type of a vertex or a point at infinity, by the cheapest method that proves them."""

from __future__ import annotations

import math
from itertools import combinations
from weakref import WeakKeyDictionary

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.survey import Survey
from algcurves.bisolve.multiplicity import Multiplicities
from algcurves.bisolve.sign import sign_at
from algcurves.geometry.germs import SMOOTH, Singularity, classify, cube_conditions, singularity_of
from algcurves.geometry.projective import Closure, FarPoint
from algcurves.geotop.analysis import Analysis
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fibers import sign_near
from algcurves.runtime.job import phase
from algcurves.runtime.lazy import cached_property


def _determinant(a: Bivariate, b: Bivariate) -> Bivariate:
    """The Jacobian determinant of two polynomials."""
    f, g = a.flint, b.flint
    return Bivariate.from_flint(f.derivative(0) * g.derivative(1) - f.derivative(1) * g.derivative(0))


class _Union:
    """The product of some factors, with what its singular points share."""

    def __init__(self, factors: list[Bivariate]) -> None:
        self.factors = factors

    @cached_property
    def f(self) -> fmpz_mpoly:
        return math.prod((f.flint for f in self.factors[1:]), start=self.factors[0].flint)

    @cached_property
    def determinants(self) -> list[Bivariate]:
        """Of one factor the Hessian, and of several the Jacobian of each two."""
        first = self.factors[0]
        pairs = combinations(self.factors, 2) if self.factors[1:] else [(first.derivative_x(), first.derivative())]
        return [_determinant(*pair) for pair in pairs]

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


def _on_integer_curves(survey: Survey, vertex: int, unions: dict[tuple[int, ...], _Union]) -> Singularity:
    s, multiplicity = survey.layout.subdivision, survey.multiplicity(vertex)
    (x, y), factors = s.point(vertex), tuple(s.vertices[vertex].factors)
    if multiplicity == 1:
        return SMOOTH
    union = unions.get(factors) or unions.setdefault(factors, _Union([s.factors[c].f for c in factors]))
    milnor = _counted_milnor(s.factors[factors[0]].curve, x) if len(factors) == 1 else None
    # A node, or smooth branches with distinct tangents.
    if milnor is None and multiplicity == max(len(factors), 2) and all(sign_near(h, x, y) for h in union.determinants):
        milnor = (multiplicity - 1) ** 2
    if milnor is None:
        if x.find_fraction() is not None and y.find_fraction() is not None:
            return singularity_of(FieldPolynomial.from_flint(union.f), x, y)
        milnor = union.critical.at(x, y)
    return classify(
        multiplicity,
        milnor,
        lambda: not any(h and sign_at(Bivariate.from_flint(h), x, y) for h in cube_conditions(union.f)),
    )


def singularity_at(survey: Survey, vertex: int) -> Singularity:
    """That of the union of the curves through a vertex."""
    found = _found.get(survey) or _found.setdefault(survey, _Found())
    if vertex not in found.vertices:
        with phase("singularities"):
            found.vertices[vertex] = _on_integer_curves(survey, vertex, found.unions)
    return found.vertices[vertex]


def far_singularity(closure: Closure, point: FarPoint) -> Singularity:
    """That of a point at infinity, in the chart x = 1, or y = 1 for the vertical one."""
    if not point.is_singular:
        return SMOOTH
    s = closure.layout.subdivision
    with phase("singularities"):
        f = FieldPolynomial.from_flint(_Union([s.factors[c].f for c in closure.layout.powers[0]]).f)
        degree, zero = f.total_degree + closure.holds_line, Algebraic.exactly(0)
        chart = {(degree - i - j, i if point.slope is None else j): c for (i, j), c in f.terms().items()}
        return singularity_of(FieldPolynomial.from_elements(f.field, chart), zero, point.slope or zero)


def is_singular_vertex(survey: Survey, vertex: int) -> bool:
    return survey.kind(vertex) not in ("extreme", "regular")

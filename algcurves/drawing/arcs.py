"""The arcs of one irreducible curve: their heights, and the places where they turn or change their bend."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from weakref import WeakKeyDictionary

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.locator import Locator
from algcurves.arrangement.subdivision import NONE
from algcurves.geotop.analysis import Analysis
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fibers import sign_near
from algcurves.roots.line import EVERYWHERE, Range, in_range, roots_of
from algcurves.runtime.lazy import cached_property

_projections: WeakKeyDictionary[Locator, dict[tuple[int, str], list[Algebraic]]] = WeakKeyDictionary()
"""What `Arcs` has found for each factor, since every zoom and every face asks again."""


class _Remembering(Analysis):
    """An analysis that lifts each x once for all its arcs."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis.f, analysis.events, analysis.arcs, analysis.samples)
        self.lifted: dict[int, tuple[Algebraic, list[Algebraic]]] = {}

    def regular_fiber(self, x: Algebraic) -> list[Algebraic]:
        if id(x) not in self.lifted:  # hashing x would factor its polynomial; holding it keeps its id taken
            self.lifted[id(x)] = x, super().regular_fiber(x)
        return self.lifted[id(x)][1]


def rank(locator: Locator, x: Algebraic) -> int:
    """Where x lies among the columns: ``2k`` in slab k, and ``2k + 1`` on column k."""
    slab, on_column = locator.slab(x)
    return 2 * slab + on_column


def ranks_of(locator: Locator, edge: int) -> tuple[int, int]:
    """The `rank` of both ends of an edge."""
    s = locator.subdivision
    return 2 * s.column_of(s.edges[edge].source) + 1, 2 * s.column_of(s.edges[edge].target) + 1


class Cuts:
    """Numbers in order, to be looked up by the arc that passes above them."""

    def __init__(self, locator: Locator, xs: Iterable[Algebraic]) -> None:
        self._locator, self._xs = locator, sorted(xs)
        self._ranks = [rank(locator, x) for x in self._xs]

    def under(self, edge: int) -> list[Algebraic]:
        """Those strictly between the ends of an arc."""
        start, stop = ranks_of(self._locator, edge)
        return self._xs[bisect_right(self._ranks, start) : bisect_left(self._ranks, stop)]


class Arcs:
    """Some of the arcs of one factor of a subdivision."""

    def __init__(self, locator: Locator, factor: int, edges: Sequence[int]) -> None:
        self.locator, self._factor, self.edges = locator, factor, edges
        self._analysis = _Remembering(locator.subdivision.factors[factor].curve)
        self.f = self._analysis.f
        self.degree = self.f.total_degree
        self._slope = self.f.derivative_x()

    def height(self, edge: int, x: Algebraic) -> Algebraic:
        e = self.locator.subdivision.edges[edge]
        return self._analysis.height(e.gap, e.place, x)

    def forget(self) -> None:
        self._analysis.lifted.clear()

    def _projection(self, name: str, g: Bivariate, bounds: Range) -> list[Algebraic]:
        """The x of every common point with g; none if g vanishes on the whole curve."""
        known = _projections.setdefault(self.locator, {})
        if (key := (self._factor, name)) not in known:
            known[key] = [x for x, _ in roots_of(resultant(self.f, g))] if g.total_degree > 0 else []
        return [x for x in known[key] if in_range(x, bounds)]

    @cached_property
    def _curvature(self) -> Bivariate:
        """Along an arc, y'' is this polynomial divided by ``-f_y^3``."""
        fx, fy = self._slope.flint, self.f.derivative().flint
        return Bivariate.from_flint(
            fx.derivative(0) * fy * fy - 2 * fx.derivative(1) * fx * fy + fy.derivative(1) * fx * fx
        )

    def turns(self, bounds: Range = EVERYWHERE) -> list[Algebraic]:
        """Among these is the x of every horizontal tangent, so between them and its ends each arc is monotone."""
        return self._projection("turns", self._slope, bounds)

    def inflections(self, bounds: Range) -> list[Algebraic]:
        """Among these is the x of every inflection, so between them and its ends each arc is convex or concave."""
        return self._projection("inflections", self._curvature, bounds) if self.degree > 2 else []

    def may_inflect(self, x: Algebraic, y: Algebraic) -> bool:
        """False proves that the curvature at this point of the curve is not zero."""
        return self.degree > 2 and not sign_near(self._curvature, x, y)

    def may_turn(self, x: Algebraic, y: Algebraic) -> bool:
        """False proves that the tangent at this point of the curve is not horizontal."""
        return not sign_near(self._slope, x, y)

    def crossings(self, y: Fraction, bounds: Range) -> list[Algebraic]:
        """Where the curve meets a horizontal line; nowhere if it is that line."""
        return [x for x, _ in roots_of(Univariate.from_flint(self.f.transposed().at(y)), bounds)]


def arcs_by_factor(locator: Locator, edges: Iterable[int]) -> Iterator[Arcs]:
    """The edges that are not vertical, grouped."""
    groups: dict[int, list[int]] = {}
    for edge in edges:
        e = locator.subdivision.edges[edge]
        if e.gap != NONE:
            groups.setdefault(e.factor, []).append(edge)
    return (Arcs(locator, factor, group) for factor, group in groups.items())

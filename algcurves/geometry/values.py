"""Numbers that depend on a point: the value of a rational function there, or a root of a polynomial that does.

Digits come from those of the point. The number's own polynomial is one norm, computed only when someone asks for it.
"""

from __future__ import annotations

from fractions import Fraction

from flint import fmpz

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve.sign import sign_at
from algcurves.geometry.conjugates import Conjugates, Relation
from algcurves.roots import balls, fibers, heights, isolation, newton
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import precisions
from algcurves.roots.line import roots_of
from algcurves.roots.taylor import SparseTerm
from algcurves.runtime.lazy import cached_property


def ball_at(f: Bivariate, x: Algebraic, y: Algebraic, bits: int) -> balls.Ball:
    """The value at a point, times ``2^bits``."""
    return balls.at(f, x.shrink(-bits), y.shrink(-bits), bits)


def vanishes(f: Bivariate, point: Conjugates) -> bool:
    return f.degree < 0 or not sign_at(f, point.x, point.y)


def is_same_point(p: Conjugates, q: Conjugates) -> bool:
    return p is q or (p.x == q.x and p.y == q.y)


class _Polynomial:
    """A relation at a point, with what its roots share."""

    def __init__(self, point: Conjugates, relation: Relation) -> None:
        self.point, self.relation = point, relation
        self._terms: dict[int, list[SparseTerm]] = {}

    def terms(self, bits: int) -> list[SparseTerm]:
        bits = next(precisions(bits))
        if bits not in self._terms:
            values = (ball_at(f, self.point.x, self.point.y, bits) for f in self.relation)
            self._terms[bits] = [SparseTerm(k, fmpz(mid), radius, -bits) for k, (mid, radius) in enumerate(values)]
        return self._terms[bits]

    @cached_property
    def norm(self) -> Univariate:
        return self.point.norm(self.relation)

    @cached_property
    def lacks_rational_roots(self) -> bool:
        return self.point.is_solution and self.point.lacks_rational_roots(self.relation)

    @cached_property
    def denominator_bits(self) -> int:
        return self.point.denominator_bits(self.relation)


class PointRoot(Algebraic):
    """The only root, a simple one, that a relation at a point has in a box with no root at its ends."""

    __slots__ = ("of", "twin")

    of: _Polynomial
    twin: Algebraic | None

    def plain(self) -> Algebraic:
        if self.rational is not None:
            return self
        if self.twin is None:
            self.twin = Algebraic.select_from(self.of.norm, self.narrow)
        return self.twin

    def _refined(self, box: Box, exponent: int) -> Box:
        return newton.refine(self.of.terms, box, exponent)

    def _is_root_at(self, q: Fraction) -> bool:
        n = len(self.of.relation) - 1
        terms = (f.flint * (q.numerator**k * q.denominator ** (n - k)) for k, f in enumerate(self.of.relation))
        return vanishes(Bivariate.from_flint(sum(terms, PLANE.constant(0))), self.of.point)

    def find_fraction(self) -> Fraction | None:
        """A narrow enough box holds just one fraction with a denominator that is possible."""
        if self.rational is None and not self.of.lacks_rational_roots:
            bits = self.of.denominator_bits
            if (q := heights.simplest(self.shrink(-2 * bits - 2), bits)) is not None:
                self.compare_rational(q)  # keeps q if it is this number
        return self.rational

    def compare_close(self, other: Algebraic) -> int:
        """Two quotients at one point are equal if their cross product vanishes there."""
        if not isinstance(other, PointRoot) or len(self.of.relation) + len(other.of.relation) > 4:
            return super().compare_close(other)
        if not is_same_point(self.of.point, other.of.point):
            return super().compare_close(other)
        a, b, c, d = (f.flint for f in (*self.of.relation, *other.of.relation))
        return 0 if vanishes(Bivariate.from_flint(a * d - b * c), self.of.point) else self.compare_distinct(other)


def trimmed(point: Conjugates, relation: Relation) -> Relation:
    """The relation without the leading coefficients that vanish at the point."""
    while relation and vanishes(relation[-1], point):
        relation = relation[:-1]
    return relation


def _along(relation: Relation, y: Fraction) -> Bivariate:
    """The relation at a rational y, as a polynomial in x and its own variable."""
    degree = max(f.degree for f in relation)
    rows = (f.transposed().at(y) * y.denominator ** (degree - max(f.degree, 0)) for f in relation)
    return Bivariate([list(map(int, row.coeffs())) for row in rows])


def roots_at(point: Conjugates, relation: Relation) -> list[Algebraic]:
    """The real roots in order, of a relation that is `trimmed` and has only simple roots at the point."""
    x, y = point.x, point.y
    if len(relation) < 2:
        return []
    if vanishes(relation[0], point):
        others = roots_at(point, relation[1:])
        negative = sum(root.sign() < 0 for root in others)
        return [*others[:negative], Algebraic.exactly(0), *others[negative:]]
    if y.rational is None and x.rational is not None:
        x, y, relation = y, x, [f.transposed() for f in relation]
    if y.rational is not None:
        f = _along(relation, y.rational)
        if x.rational is None:
            return fibers.simple_fiber(f, x.plain())
        return [root for root, _ in roots_of(Univariate.from_flint(f.at(x.rational)))]
    polynomial = _Polynomial(point, relation)
    roots = [PointRoot.root(None, box) for box in isolation.isolate(polynomial.terms)]
    for root in roots:
        root.of, root.twin = polynomial, None
    return list(roots)


def point_at(x: Algebraic, y: Algebraic) -> Conjugates:
    """The point, with a coordinate that is rational or an expression made plain."""
    x, y = (a.plain() if a.is_lazy else a for a in (x, y))
    if x.find_fraction() is not None or y.polynomial is not None:
        y.find_fraction()
    return Conjugates(x, y)


def value_at(top: Bivariate, bottom: Bivariate, x: Algebraic, y: Algebraic) -> Algebraic:
    """``top / bottom`` at a point where `bottom` is not zero."""
    return roots_at(point_at(x, y), [Bivariate.from_flint(-top.flint), bottom])[0]

"""The closure of the image of a rational parametrisation.

The implicit equation holds more than that: isolated points, and arcs past the interval. The image can stop inside an
edge only at an end of the interval, at infinity, or where the speed is zero. Cut there, an edge is in or out.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from flint import fmpq_poly, fmpz_mpoly

from algcurves.algebra import fields
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.fields import T, X, Y
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE
from algcurves.arrangement.skeleton import inner_point
from algcurves.parser import limits
from algcurves.parser.tree import BY_POSITION, SIGNS, Node
from algcurves.regions import loci, selections
from algcurves.regions.loci import Germ, Locus
from algcurves.regions.polynomials import FieldPolynomial, over_one_field
from algcurves.regions.signs import SignTable
from algcurves.regions.solving import statement_of
from algcurves.regions.statements import Solved
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import Range, in_range
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import phase, track

_ZERO = Algebraic.exactly(0)


class Coordinate(NamedTuple):
    """A quotient in lowest terms of polynomials in the parameter, which takes the place of x."""

    top: FieldPolynomial
    bottom: FieldPolynomial

    @classmethod
    def of(cls, top: FieldPolynomial, bottom: FieldPolynomial) -> Coordinate:
        common = top.gcd(bottom)
        return cls(top // common, bottom // common)

    @property
    def degree(self) -> int:
        return max(self.top.total_degree, self.bottom.total_degree)

    def speed(self) -> FieldPolynomial:
        """The numerator of the derivative."""
        return self.top.derivative(0) * self.bottom - self.top * self.bottom.derivative(0)

    def inverted(self) -> Coordinate:
        """As a function of one over the parameter."""
        n = self.degree
        parts = ({(n - i, 0): e for (i, _), e in f.terms().items()} for f in self)
        return Coordinate(*(FieldPolynomial.from_elements(f.field, terms) for f, terms in zip(self, parts)))

    def at(self, u: Algebraic) -> Algebraic | None:
        """None at a pole."""
        field, (*parts, value) = over_one_field(self, [u])
        top, bottom = (fields.along(f.compose(value, Y, T) % field.relation, 0) for f in parts)
        if not top or not bottom:
            return _ZERO if bottom else None
        return field.number(top[0] * field.inverse(bottom[0]) % field.modulus).plain()

    def level(self, value: Algebraic) -> FieldPolynomial:
        """The polynomial that vanishes where the coordinate has this value."""
        field, (top, bottom, constant) = over_one_field(self, [value])
        return FieldPolynomial(field, (top - constant * bottom) % field.relation)


def _roots(f: FieldPolynomial, ranges: Sequence[Range]) -> Iterator[tuple[Algebraic, int]]:
    roots = f.field.roots(fields.along(f.flint, 0))
    return ((u, power) for u, power in roots if any(in_range(u, bounds) for bounds in ranges))


def _implicit(x: Coordinate, y: Coordinate) -> FieldPolynomial:
    field, parts = over_one_field([*x, *y])
    shared = x.bottom.gcd(y.bottom).total_degree
    excess = max(0, *(c.top.total_degree - c.bottom.total_degree for c in (x, y)))
    limits.check_norm(1, field.degree * (x.bottom.total_degree + y.bottom.total_degree - shared + excess))
    a, b, c, d = (f.compose(Y, Y, T) for f in parts)  # the parameter takes the place of y
    if not x.degree or not y.degree:
        flint = c - Y * d if x.degree else a - X * b
    else:
        # FLINT's resultant in three variables is slow and cannot be interrupted, so x is interpolated. With integer
        # coefficients throughout, no image gains a factor of its own.
        scale, second = fields.denominator(a + X * b), (c - X * d) * fields.denominator(c + X * d)
        levels = ((k, (a - k * b) * scale) for k in count())
        nodes = dict(islice(((k, f) for k, f in levels if f.degrees()[1] == x.degree), y.degree + 1))
        with phase("resultant"):
            images = [fields.resultant(f, second, field.modulus) for f in track([*nodes.values()])]
        images = [image + [fmpq_poly([])] * (x.degree + 1 - len(image)) for image in images]
        flint = fields.interpolated([*nodes], images, field.modulus.degree())
    return FieldPolynomial(field, fields.monic(flint, field.modulus)).square_free()


def _point(x: Algebraic | None, y: Algebraic | None) -> fmpz_mpoly | Locus:
    if x is None or y is None:
        raise InputError("the interval is one number, at which a denominator is zero")
    sides = [(Node("name", (), name), Node("constant", (), c)) for name, c in zip(BY_POSITION, (x, y))]
    return loci.as_curve(
        statement_of(Node("and", [Node("relation", s, SIGNS["=="]) for s in sides])).solved().selection
    )


def _smooth_germ(
    path: Sequence[Coordinate], ranges: Sequence[Range], x: Algebraic, y: Algebraic, edges: int
) -> Germ | None:
    """A vertex with so many edges is smooth if the curve passes it, or for one edge leaves it, with some speed."""
    across, up = path[0].level(x), path[1].level(y)
    for u, power in _roots(across.gcd(up), ranges):
        if power == 1 and (edges == 1 or not any(end == u for bounds in ranges for end in bounds)):
            order = 0
            while across and not across.sign_at(u, _ZERO):
                order, across = order + 1, across.derivative(0)
            return Germ(x, y, 1, order)
    return None


def _germs(solved: Solved, path: Sequence[Coordinate], ranges: Sequence[Range]) -> list[Germ]:
    s, found = solved.selection.layout.subdivision, []
    passes_infinity = any(lo is None for lo, _ in ranges) and any(hi is None for _, hi in ranges)
    for n, edges, _ in loci.singular_vertices(solved):
        if len(edges) < 3:
            germ = _smooth_germ(path, ranges, *s.point(n), len(edges))
            if germ is None and (passes_infinity or (len(edges) == 1 and any(None in bounds for bounds in ranges))):
                germ = _smooth_germ([c.inverted() for c in path], [(_ZERO, _ZERO)], *s.point(n), 1)
            found += [germ] if germ else []
    return found


def image(x: Coordinate, y: Coordinate, ranges: Sequence[Range]) -> fmpz_mpoly | Locus:
    """For the parameters in some closed intervals."""
    (start, stop), path = ranges[0], (x, y)
    if x.degree == y.degree == 0 or (start is not None and start == stop):
        return _point(x.at(start or _ZERO), y.at(start or _ZERO))
    f = _implicit(x, y)
    axis = int(x.degree == 0)
    moving, other = path[axis], path[1 - axis]
    stops = [u for u, _ in _roots(x.speed().gcd(y.speed()), ranges)]
    values = [*map(moving.at, [*stops, *(end for bounds in ranges for end in bounds if end is not None)])]
    values += [moving.inverted().at(_ZERO)] if any(None in bounds for bounds in ranges) else []
    line = Bivariate.in_y if axis else Bivariate.in_x
    table = SignTable([line(value.minimal()).flint for value in values if value is not None], [f.surd])
    layout, signs = table.layout, table.signs(f.surd, zeros_only=True)
    reached, edges = other.top - FieldPolynomial(other.top.field, Y) * other.bottom, set()
    for feature in track([feature for feature, sign in signs.items() if sign == 0 and feature[0] == EDGE]):
        sample = inner_point(layout.subdivision, feature[1])
        if not all(reached.sign_at(u, sample[1 - axis]) for u, _ in _roots(moving.level(sample[axis]), ranges)):
            edges.add(feature)
    solved = Solved(Selection(layout, selections.closure(layout, frozenset(edges))), table, {f.surd: signs})
    curve = loci.curve_of(solved, f)
    if isinstance(curve, Locus) and curve.given is None:
        curve.germs = [*_germs(solved, path, ranges), *curve.germs]
    return curve

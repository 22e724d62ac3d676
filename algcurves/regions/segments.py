"""Segments and rays between points with algebraic coordinates, as subcurves."""

from __future__ import annotations

from itertools import pairwise

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.coordinates import Coordinate, algebraic, compare
from algcurves.arrangement.factors import Factor, factors_of
from algcurves.arrangement.piece import Position, Subcurve, segment
from algcurves.arrangement.skeleton import inner_point
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.regions.loci import Germ
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.arithmetic import add, divide, multiply, subtract
from algcurves.roots.fields import common_field, constant
from algcurves.roots.line import between, place_among
from algcurves.runtime.job import track

_End = tuple[Coordinate | None, Coordinate | None]


def _on_conjugate_lines(p: Position, q: Position, start: _End, stop: _End) -> list[Subcurve]:
    """The line through p and q, which is not vertical, as arcs of the product of its conjugates."""
    x0, y0, x1, y1 = map(algebraic, (*p, *q))
    slope = divide(subtract(y1, y0), subtract(x1, x0)).plain()
    offset = subtract(y0, multiply(slope, x0)).plain()
    field, (m, t) = common_field([slope, offset])
    ((factor, _),) = factors_of(
        FieldPolynomial.from_elements(field, {(1, 0): m, (0, 0): t, (0, 1): constant(-1)}).norm()
    )
    curve = factor.curve

    def place(x: Algebraic) -> int:
        return place_among(add(multiply(slope, x), offset), curve.fiber(x))

    xs = [e.x for e in curve.events if (start[0] is None or e.x > x0) and (stop[0] is None or e.x < x1)]
    parts = []
    for left, right in pairwise([start, *((x, curve.fiber(x)[place(x)][0]) for x in track(xs)), stop]):
        lo, hi = (None if x is None else algebraic(x) for x, _ in (left, right))
        x = Algebraic.exactly(between(lo, hi))
        parts.append(Subcurve(factor, curve.position(x)[0], place(x), *left, *right))
    return parts


def subcurves_between(p: Position, q: Position, starts: bool = True, stops: bool = True) -> list[Subcurve]:
    """The line through two points, of which p is left of q or below it: from p if it `starts`, to q if it `stops`."""
    (x0, y0), (x1, y1) = p, q
    if isinstance(x0, Algebraic) or isinstance(y0, Algebraic) or isinstance(x1, Algebraic) or isinstance(y1, Algebraic):
        if compare(x0, x1):
            return _on_conjugate_lines(p, q, p if starts else (None, None), q if stops else (None, None))
        part = Subcurve(Factor(Bivariate.in_x(algebraic(x0).minimal())), NONE, 0, x0, y0, x0, y1)
    else:
        part = segment((x0, y0), (x1, y1))
    if starts and stops:
        return [part]
    far = x0 if part.gap == NONE else None
    return [part._replace(x1=far, y1=None) if starts else part._replace(x0=far, y0=None)]


def straight_germs(s: Subdivision) -> list[Germ]:
    """What the vertices of straight edges are where conjugate lines cross: each direction there counts once."""
    germs = []
    for n, v in enumerate(track(s.vertices)):
        x, y = s.point(n)
        if any(s.factors[c].f.degree > 1 and s.factors[c].curve.position(x)[1] for c in v.factors):
            slopes: list[Algebraic] = []
            for u, w in (inner_point(s, edge) for edge in (*v.left, *v.right)):
                if (slope := divide(subtract(w, y), subtract(u, x))) not in slopes:
                    slopes.append(slope)
            germs.append(Germ(x, y, len(slopes) + (max(v.down, v.up) != NONE), len(slopes)))
    return germs

"""Closed sets without a face that are part of an integer curve, and what their points are without the rest of it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.arrangement.locator import EDGE, FACE, VERTEX
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.arrangement.subdivision import NONE
from algcurves.arrangement.survey import Survey
from algcurves.bisolve.sign import sign_at
from algcurves.regions import selections
from algcurves.regions.components import real_components
from algcurves.regions.polynomials import FieldPolynomial, product
from algcurves.regions.signs import Signs, with_radicands
from algcurves.regions.statements import Solved
from algcurves.regions.surds import Surd
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import phase, track
from algcurves.runtime.lazy import cached_property


class Germ(NamedTuple):
    """A point of a locus at which the integer curve that carries it is singular."""

    x: Algebraic
    y: Algebraic
    multiplicity: int
    order: int
    """Its multiplicity as a root in y, with a vertical line divided out."""


@dataclass(eq=False)
class Locus:
    selection: Selection
    germs: Sequence[Germ] = ()
    given: FieldPolynomial | None = None
    """A polynomial with an irrational coefficient, if the set is all of its real zeros."""

    @cached_property
    def equation(self) -> FieldPolynomial | None:
        """`given` without repeated factors."""
        return None if self.given is None else self.given.square_free()

    @cached_property
    def polynomial(self) -> fmpz_mpoly:
        return vanishing_on(self.selection) if self.given is None else self.given.norm()


def vanishing_on(selection: Selection) -> fmpz_mpoly:
    """An integer polynomial, not zero, that vanishes on a set without a face."""
    s = selection.layout.subdivision
    factors = {s.edges[k].factor for dimension, k in selection.selected if dimension == EDGE}
    lone = []
    for n in sorted(n for dimension, n in selection.selected if dimension == VERTEX):
        if factors.isdisjoint(through := s.vertices[n].factors):
            factors.update(through[:1])
            lone += [] if through else [s.point(n)]
    f = math.prod((s.factors[c].f.flint for c in track(sorted(factors))), start=PLANE.constant(1))
    for x, y in lone:
        if sign_at(Bivariate.from_flint(f), x, y):
            f *= Bivariate.in_x(x.minimal()).flint
    return f


def equation_of(layout: Layout, k: int) -> FieldPolynomial | None:
    """The square-free polynomial whose real zeros an input is. None if it is only a part of a curve."""
    given: object = layout.inputs[k]
    if isinstance(given, Locus):
        return given.equation
    if not isinstance(given, fmpz_mpoly):
        return None
    if set(layout.powers[k].values()) <= {1}:
        return FieldPolynomial.from_flint(given)
    return product([FieldPolynomial.from_flint(layout.subdivision.factors[c].f.flint) for c in layout.powers[k]])


def multiplicity_at(f: Surd, x: Algebraic, y: Algebraic, most: int, is_singular: bool = False) -> int | None:
    """The least order of a derivative that is not zero at a zero where no radicand vanishes; None if past `most`."""
    level = [f]
    for order in range(1, most + 1):
        level = [level[0].derivative(0, f.radicals), *(h.derivative(1, f.radicals) for h in level)]
        if order == 1 and is_singular:
            continue
        if any(h.sign_near(x, y) for h in level) or any(h.sign_at(x, y) for h in level):
            return order
    return None


def _germ(f: Surd, x: Algebraic, y: Algebraic, most: int, is_vertical: bool, is_singular: bool) -> Germ | None:
    if not all(radical.radicand.sign_at(x, y) for radical in f.radicals):
        return None
    if not is_vertical and f.derivative(1, f.radicals).sign_near(x, y):
        return Germ(x, y, 1, 1)
    if (multiplicity := multiplicity_at(f, x, y, most, is_singular)) is None:
        return None
    h = f.derivative(0, f.radicals) if is_vertical else f
    for order in range(int(f.norm.degrees()[1]) + 1):
        if order >= multiplicity - is_vertical and h.sign_at(x, y):
            return Germ(x, y, multiplicity, order)
        h = h.derivative(1, f.radicals)
    return None


def _unrepeated(f: Surd, places: Iterable[Place], most: int) -> list[Surd]:
    """Derivatives that still vanish on some edges, given a point of each, if f vanishes there to a higher order.

    That order is the same along an edge, since f is a unit times a power of the edge's equation.
    """
    orders = []
    for x, y in places:
        if not all(radical.radicand.sign_at(x, y) for radical in f.radicals):
            return []
        orders.append(multiplicity_at(f, x, y, most) or 1)
    found = [f, f]
    for _ in range(min(orders, default=1) - 1):
        found = [h.derivative(axis, f.radicals) for axis, h in enumerate(found)]
    return [h for h in found if h and h is not f]


def singular_vertices(solved: Solved) -> Iterator[tuple[int, list[int], int]]:
    """Each vertex of the set at which the layout's curves are singular, its edges in the set, and that multiplicity."""
    layout, selected = solved.selection
    for n in track(sorted(n for dimension, n in selected if dimension == VERTEX)):
        if (multiplicity := solved.table.multiplicity(n)) > 1:
            yield n, [e for e in layout.subdivision.vertices[n].edges() if (EDGE, e) in selected], multiplicity


def germs_of(solved: Solved, is_whole: bool) -> list[Germ]:
    """What each singular vertex is, by a surd that is analytic there and vanishes on all of the set nearby.

    `is_whole` says that the set is all zeros of the one surd, so that a smooth point has two edges.
    """
    s, found, surds = solved.selection.layout.subdivision, [], with_radicands(list(solved.zeros))

    def signs_of(a: Surd) -> Signs:
        return solved.zeros[a] if a in solved.zeros else solved.table.signs(a)

    @cache
    def reduced(a: Surd) -> Surd:
        """A norm without repeated factors proves that the polynomial has none."""
        if a.radicals or solved.table.has_simple_norm(a):
            return a
        return FieldPolynomial(a.field, a.polynomial).square_free().surd

    with phase("signs"):
        for n, edges, most in singular_vertices(solved) if solved.zeros else ():
            features = [(VERTEX, n), *((EDGE, e) for e in edges)]
            is_vertical, is_singular = any(s.edges[e].gap == NONE for e in edges), is_whole and len(edges) != 2
            fitting = [reduced(a) for a in surds if all(signs_of(a)[part] == 0 for part in features)]
            for a in [a for a in fitting if a.radicals and not solved.table.has_simple_norm(a)]:
                fitting += _unrepeated(a, (inner_point(s, e) for e in edges), int(a.norm.total_degree()))
            germs = filter(None, (_germ(a, *s.point(n), most, is_vertical, is_singular) for a in fitting))
            found += sorted(germs, key=lambda germ: germ[2:])[: bool(edges) or is_whole]
    return found


def component_germs(selection: Selection, known: Sequence[Germ] = ()) -> list[Germ]:
    """The known germs, and others by the components over the reals on which the set's edges lie."""
    (layout, selected), found = selection, list(known)
    s, survey = layout.subdivision, Survey(layout)
    curved = [c for c, factor in enumerate(s.factors) if factor.f.degree > 1 and not factor.circle]
    components = cache(lambda c: real_components(s.factors[c].f))
    settled = {(germ.x.rounded(), germ.y.rounded()): germ[:2] for germ in known}

    @cache
    def carrier(edge: int) -> FieldPolynomial:
        c = s.edges[edge].factor
        if c not in curved:
            return whole(c)
        return next(f for f in components(c) if len(components(c)) == 1 or not f.sign_at(*inner_point(s, edge)))

    whole = cache(lambda c: FieldPolynomial.from_flint(s.factors[c].f.flint))
    for n in track(sorted({n for c in curved for n in layout.vertices_on[c] if (VERTEX, n) in selected})):
        v, (x, y) = s.vertices[n], s.point(n)
        edges = [e for e in v.edges() if (EDGE, e) in selected]
        if not edges or (most := survey.multiplicity(n)) <= len(v.factors):
            continue
        if settled.get((x.rounded(), y.rounded())) != (x, y):
            carriers = list(dict.fromkeys(map(carrier, edges)))
            is_vertical = any(s.edges[e].gap == NONE for e in edges)
            if any(f.field.degree > 1 for f in carriers):
                germ = _germ(product(carriers).surd, x, y, most, is_vertical, False)
                found += [germ] if germ and germ.multiplicity < most else []
    return found


def has_face(selection: Selection) -> bool:
    return any(dimension == FACE for dimension, _ in selection.selected)


def is_closed(selection: Selection) -> bool:
    return selections.closure(*selection) == selection.selected


def _whole_curve(selection: Selection) -> fmpz_mpoly | None:
    """The polynomial whose real zeros the set is, if its layout has one."""
    layout, selected = selection
    if layout.pieces:
        return None
    s = layout.subdivision
    holders: Iterable[tuple[tuple[int, int], Sequence[int]]] = [
        *(((EDGE, k), (e.factor,)) for k, e in enumerate(s.edges)),
        *(((VERTEX, n), v.factors) for n, v in enumerate(s.vertices)),
    ]
    partial = {c for feature, factors in holders if feature not in selected for c in factors}
    held = [(feature, set(factors) - partial) for feature, factors in holders if feature in selected]
    needed = {c for (dimension, _), factors in held if dimension == EDGE for c in factors}
    for _, factors in held:
        if not factors:
            return None
        needed.update(sorted(factors)[: needed.isdisjoint(factors)])
    return math.prod((s.factors[c].f.flint for c in sorted(needed)), start=PLANE.constant(1))


def _is_overstated(f: fmpz_mpoly, layout: Layout, germs: Sequence[Germ]) -> bool:
    """Whether the branches of complex roots raise a multiplicity of f above that of a germ."""
    if not germs:
        return False
    whole = lay_out([f], reuse=[layout])
    survey, places = Survey(whole), (whole.locator.locate(germ.x, germ.y) for germ in germs)
    return any(on == VERTEX and germ.multiplicity < survey.multiplicity(n) for germ, (on, n) in zip(germs, places))


def as_curve(
    selection: Selection, germs: Sequence[Germ] = (), given: FieldPolynomial | None = None
) -> fmpz_mpoly | Locus:
    """A closed set without a face: its polynomial if it is a whole curve with rational coefficients."""
    if given is not None:
        return Locus(selection, germs, given) if (f := given.rational()) is None else f
    if (f := _plain_curve(selection)) is not None and not _is_overstated(f, selection.layout, germs):
        return f
    selection = selection if selection.layout.pieces else selections.pruned(*selection)
    return Locus(selection, component_germs(selection, germs))


def _plain_curve(selection: Selection) -> fmpz_mpoly | None:
    """The `_whole_curve`, unless complex conjugates make it singular where the set is not."""
    f = _whole_curve(selection)
    return None if f is None or component_germs(selections.pruned(*selection)) else f


def whole_zeros(solved: Solved, f: FieldPolynomial | None) -> FieldPolynomial | None:
    """The polynomial, if the set is all of its real zeros. They are those of the first surd, which is f."""
    if f is None or f.field.degree == 1:
        return None
    zeros = {feature for feature, sign in next(iter(solved.zeros.values()), {}).items() if sign == 0}
    return f if zeros == solved.selection.selected else None


def curve_of(solved: Solved, numerator: FieldPolynomial | None = None) -> fmpz_mpoly | Locus:
    """`as_curve` for the set of a statement, which may be an equation with this numerator."""
    given = whole_zeros(solved, numerator)
    has_roots = any(a.radicals for a in solved.zeros)
    if given is None and not has_roots and (f := _plain_curve(solved.selection)) is not None:
        return f
    is_whole = given is not None and len(solved.zeros) == 1
    return as_curve(solved.selection, germs_of(solved, is_whole), given)

"""A condition that holds on just one set.

By Thom's lemma, the signs of some polynomials and of all their derivatives by y tell apart the points and intervals
into which the polynomials cut a vertical line. So derivatives are added until signs decide the set on every vertical
line, and the axis is cut into as few ranges as one list of signs will serve.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import count
from operator import and_, or_
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature, StatusLine
from algcurves.arrangement.samples import short_between
from algcurves.arrangement.signs import face_beside, negative_masks
from algcurves.measure.bands import with_radicals
from algcurves.measure.conditions import Bound, Condition, Sign, between, join
from algcurves.regions import pieces, selections
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

_Signs = tuple[int, ...]
_Clause = dict[int, frozenset[int]]


class _Sorted(NamedTuple):
    """The signs that occur in the set, and off it, on some part of the plane."""

    inside: frozenset[_Signs]
    outside: frozenset[_Signs]

    @property
    def is_decided(self) -> bool:
        return self.inside.isdisjoint(self.outside)

    def joined(self, other: _Sorted) -> _Sorted:
        return _Sorted(self.inside | other.inside, self.outside | other.outside)


def _signs(layout: Layout) -> dict[Feature, _Signs]:
    s, masks = layout.subdivision, negative_masks(layout)
    found = {}
    for feature in track(sorted(selections.everything(s))):
        dimension, index = feature
        face = face_beside(s, index) if dimension == VERTEX else s.edges[index].below if dimension == EDGE else index
        zero = () if dimension == FACE else layout.inputs_on(feature)
        found[feature] = tuple(0 if k in zero else 1 - 2 * (masks[face] >> k & 1) for k in range(len(layout.powers)))
    return found


def _by_place(selection: Selection) -> list[_Sorted]:
    """For each slab and each column, from left to right."""
    layout, selected = selection
    signs, places = _signs(layout), []
    for place in track(range(2 * len(layout.subdivision.columns) + 1)):
        line = StatusLine(layout.locator, place // 2, place % 2 == 1)
        features = set(map(line.feature, range(len(line))))
        places.append(
            _Sorted(*(frozenset(signs[f] for f in part) for part in (features & selected, features - selected)))
        )
    return places


class _Table:
    """Some lists of signs, with a bit for each."""

    def __init__(self, rows: Sequence[_Signs], width: int) -> None:
        self.all = (1 << len(rows)) - 1
        self._bits = [dict.fromkeys((-1, 0, 1), 0) for _ in range(width)]
        for n, row in enumerate(rows):
            for bits, sign in zip(self._bits, row):
                bits[sign] |= 1 << n

    def matching(self, clause: _Clause) -> int:
        return reduce(and_, (sum(self._bits[k][sign] for sign in signs) for k, signs in clause.items()), self.all)


def _upright(f: Bivariate, signs: frozenset[int]) -> Sign:
    """With a positive first term."""
    first = max(f.flint.terms(), key=lambda term: (sum(term[0]), term[0]))[1]
    return Sign(f, signs) if first > 0 else Sign(Bivariate.from_flint(-f.flint), frozenset(-sign for sign in signs))


def _cover(known: _Sorted, polynomials: Sequence[Bivariate]) -> Condition:
    """Each list of signs in the set is loosened for as long as it matches none off the set."""
    rows = sorted(known.inside, key=lambda row: (row.count(0), row))
    inside, outside = _Table(rows, len(polynomials)), _Table(list(known.outside), len(polynomials))
    clauses: list[tuple[_Clause, int]] = []
    covered = 0
    for n, row in enumerate(track(rows)):
        if covered >> n & 1:
            continue
        clause = {k: frozenset([sign]) for k, sign in enumerate(row)}
        for k in reversed(range(len(row))):
            if not outside.matching(shorter := {j: signs for j, signs in clause.items() if j != k}):
                clause = shorter
        for k in list(clause):
            for sign in (0, 1, -1):
                wider = {**clause, k: clause[k] | {sign}}
                if not outside.matching(wider) and inside.matching(wider) != inside.matching(clause):
                    clause = wider
        clauses.append((clause, inside.matching(clause)))
        covered |= clauses[-1][1]
    for item in list(clauses):
        if reduce(or_, (other[1] for other in clauses if other is not item), 0) == inside.all:
            clauses.remove(item)
    signs = ([_upright(polynomials[k], allowed) for k, allowed in c.items() if len(allowed) < 3] for c, _ in clauses)
    return join("or", (join("and", part) for part in signs))


def _ranges(layout: Layout, places: list[_Sorted]) -> Iterator[tuple[Condition, _Sorted]]:
    """Ranges of x over which signs decide the set. Where two may overlap, they meet at a short fraction."""
    s = layout.subdivision
    start, lo, known = 0, None, places[0]
    for place in track(range(1, len(places))):
        if (wider := known.joined(places[place])).is_decided:
            known = wider
            continue
        slab = (place - 1) // 2
        shared, x = reduce(_Sorted.joined, places[2 * slab : place + 1]), s.columns[slab]
        if 2 * slab > start and shared.is_decided and x.find_fraction() is None:
            x = Algebraic.exactly(short_between(s.x_of(slab - 1), x))
            yield between(0, lo, Bound(x, False)), reduce(_Sorted.joined, places[start : 2 * slab + 1])
            start, lo, known = 2 * slab, Bound(x, True), shared
        else:
            is_column = place % 2 == 1
            yield between(0, lo, lo if start == place - 1 and not is_column else Bound(x, not is_column)), known
            start, lo, known = place, Bound(x, is_column), places[place]
    yield between(0, lo, None), known


def _refined(selection: Selection, polynomials: Sequence[fmpz_mpoly], reuse: Layout) -> Selection:
    """A set on whole curves, in a layout whose polynomials are its factors and then these."""
    own = [c.f.flint for c in selection.layout.subdivision.factors]
    fine = lay_out([*own, *polynomials], reuse=[selection.layout, reuse])
    layout, _, ours = selections.overlaid(Selection(fine, frozenset()), selection)
    return Selection(layout, ours)


def condition_for(selection: Selection) -> Condition:
    s = selection.layout.subdivision
    is_straight = all(s.factors[c].f.total_degree == 1 for c in set(s.edge_field("factor")))
    coarse = selections.pruned(*(selection if is_straight else pieces.on_whole_curves(selection)))
    layout, selected = coarse
    s = layout.subdivision
    border = selections.closure(layout, selected) - selections.interior(s, selected)
    if all(s.factors[s.edges[k].factor].f.degree <= 2 for dimension, k in border if dimension == EDGE):
        return with_radicals(coarse)
    derivatives: dict[str, fmpz_mpoly] = {}
    fine = coarse
    for order in count(1):
        fine = _refined(coarse, list(derivatives.values()), fine.layout)
        places = _by_place(fine)
        if all(known.is_decided for known in places):
            break
        added = (c.f.derivative(order).flint.primitive()[1] for c in s.factors if c.f.degree > order)
        derivatives |= {str(f): f for f in added}
    polynomials = list(map(Bivariate.from_flint, fine.layout.polynomials))
    return join("or", (join("and", [over, _cover(known, polynomials)]) for over, known in _ranges(fine.layout, places)))

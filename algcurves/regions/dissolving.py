"""The layout of some loci as it is shown: without the vertices that only their conjugates cause.

The sweep knows integer curves, and stops wherever one is singular. Where a locus passes such a point smoothly and
alone, its two edges are one. Work that follows an arc numerically needs regular points, and so uses the `fine` layout.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations

from algcurves.arrangement.coordinates import simplest_form
from algcurves.arrangement.layout import Input, Layout, Selection, as_piece, lay_out
from algcurves.arrangement.piece import passage
from algcurves.arrangement.sequences import Kept
from algcurves.arrangement.subdivision import EDGE, FACE, NONE, VERTEX, Feature, Subdivision, VertexRecord
from algcurves.arrangement.survey import Signs, Survey
from algcurves.regions.loci import Germ, Locus, component_germs, equation_of, multiplicity_at
from algcurves.regions.polynomials import FieldPolynomial, product
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track


def _vertex_at(s: Subdivision, germ: Germ) -> int | None:
    """Equal numbers round alike, so only vertices with the same floats are compared."""
    x, y, columns = germ.x.rounded(), germ.y.rounded(), s.vertex_field("column")
    first, last = (bisect_left(columns, find(s.xs, x)) for find in (bisect_left, bisect_right))
    return next((n for n in range(first, last) if s.heights[n].rounded() == y and s.point(n) == germ[:2]), None)


def _joint(fine: Layout, vertex: int, germs: Mapping[int, Germ]) -> tuple[int, int] | None:
    """The arriving and the leaving edge, if all inputs at a vertex just pass through it, along both."""
    s, inputs = fine.subdivision, fine.inputs_on((VERTEX, vertex))
    v = s.vertices[vertex]
    pair = (*v.left, *v.right) if len(v.left) == len(v.right) == 1 else (v.down, v.up)
    if len(v.edges()) != 2 or NONE in pair or s.edges[pair[0]].factor != s.edges[pair[1]].factor:
        return None
    is_plain = all(k in germs and germs[k].multiplicity == 1 and germs[k].order < 2 for k in inputs)
    return (pair[0], pair[1]) if is_plain and all(fine.inputs_on((EDGE, e)) == inputs for e in pair) else None


class _Joined(Subdivision):
    """Each edge is a chain of edges of a finer subdivision."""

    fine: Subdivision
    chains: list[list[int]]

    def height(self, edge: int, x: Algebraic) -> Algebraic:
        *earlier, last = self.chains[edge]
        for part in earlier:
            joint, y = self.fine.point(self.fine.edges[part].target)
            if (side := x.compare(joint)) <= 0:
                return self.fine.height(part, x) if side else y
        return self.fine.height(last, x)

    def height_at(self, edge: int, x: int | Fraction) -> Algebraic:
        return self.height(edge, Algebraic.exactly(x))


def _joined(s: Subdivision, kept: Sequence[int], chains: list[list[int]]) -> Subdivision:
    """The subdivision with only these vertices, and an edge for each chain."""
    edge = {part: k for k, chain in enumerate(chains) for part in chain} | {NONE: NONE}
    vertex, continued = {n: k for k, n in enumerate(kept)}, {part for chain in chains for part in chain[1:]}
    used = sorted({s.vertices[n].column for n in kept} | {end.column for end in s.ends} - {-1, len(s.columns)})
    column = {c: k for k, c in enumerate([*used, len(s.columns)])} | {-1: -1}

    def renumbered(edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(edge[e] for e in edges)

    def record(v: VertexRecord) -> VertexRecord:
        left, right = renumbered(v.left), renumbered(v.right)
        return VertexRecord(column[v.column], v.position, v.y, v.factors, left, right, edge[v.down], edge[v.up], v.face)

    vertices = [record(s.vertices[n]) for n in kept]
    edges = [
        e._replace(
            place=column[e.place] if e.gap == NONE else e.place,
            source=vertex.get(e.source, e.source),
            target=vertex.get(target, target),
        )
        for e, target in ((s.edges[chain[0]], s.edges[chain[-1]].target) for chain in chains)
    ]
    ends = [end._replace(edge=edge[end.edge], column=column[end.column]) for end in s.ends]
    splices = [
        [(at, ended, renumbered(begun)) for at, ended, begun in s.splices[c] if continued.isdisjoint(begun)]
        for c in used
    ]
    columns = [s.columns[c] for c in used]
    result = _Joined.from_records(
        s.factors, columns, vertices, edges, ends, s.horizon, s.bounded, s.first_arcs, splices
    )
    assert isinstance(result, _Joined)
    result.fine, result.chains = s, chains
    return result


class Dissolved(Layout):
    """The faces are those of the `fine` layout, under the same numbers."""

    def __init__(self, fine: Layout, loci: Mapping[int, Locus]) -> None:
        s = fine.subdivision
        self.fine, self.loci = fine, loci
        self.germs: dict[int, dict[int, Germ]] = {}
        """By fine vertex, and then by input."""
        for k, locus in loci.items():
            for germ in track(locus.germs):
                if (n := _vertex_at(s, germ)) is not None and k in fine.inputs_on((VERTEX, n)):
                    self.germs.setdefault(n, {}).setdefault(k, germ)
        self.joints = {n: pair for n, germs in self.germs.items() if (pair := _joint(fine, n, germs))}
        self.kept = [n for n in range(s.vertex_count) if n not in self.joints]
        following = dict(self.joints.values())
        self.chains = [[k] for k in sorted(set(range(s.edge_count)).difference(following.values()))]
        for chain in self.chains:
            while chain[-1] in following:
                chain.append(following[chain[-1]])
        self.image = {(EDGE, part): (EDGE, k) for k, chain in enumerate(self.chains) for part in chain}
        """The feature that holds each fine vertex and edge."""
        self.image.update(((VERTEX, n), (VERTEX, k)) for k, n in enumerate(self.kept))
        self.image.update(((VERTEX, n), self.image[EDGE, pair[0]]) for n, pair in self.joints.items())
        marks = {self.image[feature]: inputs for feature, inputs in fine.marks.items()}
        polynomials = Kept(len(fine.powers), lambda k: loci[k].polynomial if k in loci else fine.polynomials[k])
        shown = _joined(s, self.kept, self.chains) if self.joints else s
        super().__init__(polynomials, fine.powers, fine.meetings, shown, fine.pieces, marks)

    @property
    def inputs(self) -> list[Input | Locus]:  # type: ignore[override]
        return [self.loci.get(k, given) for k, given in enumerate(self.fine.inputs)]

    def face_sample(self, face: int) -> tuple[Fraction, Fraction]:
        return self.fine.face_sample(face)


class _TrueSurvey(Survey):
    """Kinds, multiplicities and signs by the polynomials that were given."""

    layout: Dissolved

    def __init__(self, layout: Dissolved) -> None:
        super().__init__(layout)
        self._fine = Survey(layout.fine)
        self._face_signs: dict[tuple[int, int], int] = {}

    def kind(self, vertex: int) -> str:
        return self.fine_kind(self.layout.kept[vertex])

    def fine_kind(self, n: int) -> str:
        fine, germs = self.layout.fine, self.layout.germs.get(n, {})
        inputs, edges = fine.inputs_on((VERTEX, n)), fine.subdivision.vertices[n].edges()
        if not edges or germs.keys() != set(inputs) or any(fine.inputs_on((EDGE, e)) != inputs for e in edges):
            return self._fine.kind(n)
        germ = max(germs.values(), key=lambda germ: germ[2:])
        return "singular" if germ.multiplicity > 1 else "extreme" if germ.order > 1 else "regular"

    def kinds(self) -> list[str]:
        return list(map(self.fine_kind, track(self.layout.kept)))

    def multiplicity(self, vertex: int) -> int:
        """Inputs with different components add theirs. Where they share some, each counts once."""
        fine, n = self.layout.fine, self.layout.kept[vertex]
        if not (germs := self.layout.germs.get(n)):
            return self._fine.multiplicity(n)
        s, inputs = fine.subdivision, fine.inputs_on((VERTEX, n))
        if any(not fine.powers[a].keys().isdisjoint(fine.powers[b]) for a, b in combinations(inputs, 2)):
            equations = [f for k in inputs if (f := equation_of(self.layout, k)) is not None]
            if len(equations) == len(inputs):
                return _multiplicity(product(equations).square_free(), *s.point(n))
        factors = {c for k in inputs if k not in germs for c in s.vertices[n].factors if c in fine.powers[k]}
        total = sum(_multiplicity(FieldPolynomial.from_flint(s.factors[c].f.flint), *s.point(n)) for c in factors)
        counted = {k for k in inputs if k not in germs}
        for k, germ in sorted(germs.items(), key=lambda item: -item[1].multiplicity):
            along = [on for e in s.vertices[n].edges() if k in (on := fine.inputs_on((EDGE, e)))]
            total += germ.multiplicity * (not along or any(map(counted.isdisjoint, along)))
            counted.add(k)
        return total

    def signs(self, face: int, zero: Sequence[int]) -> Signs:
        signs = list(self._fine.signs(face, zero))
        for k, locus in self.layout.loci.items():
            if locus.given is not None and k not in zero:
                if (face, k) not in self._face_signs:
                    sample = map(Algebraic.exactly, self.layout.face_sample(face))
                    self._face_signs[face, k] = locus.given.sign_at(*sample)
                signs[k] = self._face_signs[face, k]
        return tuple(signs)


def _multiplicity(f: FieldPolynomial, x: Algebraic, y: Algebraic) -> int:
    return multiplicity_at(f.surd, x, y, f.total_degree - 1) or f.total_degree


def _piece(locus: Locus | Input) -> Input:
    """A locus also stops at a singular point that its arcs do not show: one on a component without real arcs."""
    if not isinstance(locus, Locus):
        return locus
    piece, s = as_piece(locus.selection), locus.selection.layout.subdivision
    edges = {k for dimension, k in locus.selection.selected if dimension == EDGE}
    for germ in locus.germs:
        if germ.multiplicity > 1 and (n := _vertex_at(s, germ)) is not None and (pair := passage(s, n, edges)):
            piece.add_point(simplest_form(germ.x), simplest_form(germ.y), [s.factors[s.edges[pair[0]].factor]])
    return piece


def arrange(inputs: Sequence[Input | Locus], lift: str = "auto", reuse: Sequence[Layout] = ()) -> Layout:
    """The layout that a `Curve` or an `Arrangement` shows."""
    loci = {k: f for k, f in enumerate(inputs) if isinstance(f, Locus)}
    for k, given in enumerate(inputs):
        if isinstance(given, Selection) and (germs := component_germs(given)):
            loci[k] = Locus(given, germs)
    reuse = [*reuse, *(locus.selection.layout for locus in loci.values())]
    fine = lay_out([_piece(loci.get(k, f)) for k, f in enumerate(inputs)], lift, reuse)
    return Dissolved(fine, loci) if loci else fine


def survey_for(layout: Layout) -> Survey:
    return _TrueSurvey(layout) if isinstance(layout, Dissolved) else Survey(layout)


def fine_layout(layout: Layout) -> Layout:
    """The layout in which every edge runs through regular points of its integer curve."""
    return layout.fine if isinstance(layout, Dissolved) else layout


def fine_kinds(survey: Survey) -> Callable[[int], str] | None:
    """The true kind of each vertex of the `fine_layout`, where that layout alone does not tell."""
    return survey.fine_kind if isinstance(survey, _TrueSurvey) else None


def shown_feature(layout: Layout, feature: Feature) -> Feature:
    """The feature that holds one of the `fine_layout`."""
    return layout.image.get(feature, feature) if isinstance(layout, Dissolved) else feature


def fine_selection(selection: Selection) -> Selection:
    """The same points in the `fine_layout`."""
    layout, selected = selection
    if not isinstance(layout, Dissolved):
        return selection
    parts = (feature for feature, holder in layout.image.items() if holder in selected)
    return Selection(layout.fine, frozenset(parts).union(feature for feature in selected if feature[0] == FACE))


def order_in_fiber(layout: Layout, vertex: int) -> int | None:
    """The multiplicity in y of a vertex of one locus, where that of its integer curve may be higher."""
    germs = layout.germs.get(layout.kept[vertex], {}) if isinstance(layout, Dissolved) else {}
    return germs[0].order if germs else None

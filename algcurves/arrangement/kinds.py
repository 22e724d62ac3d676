"""What kind of point a vertex is. That follows from the sets of points, however their polynomials factor."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from algcurves.arrangement.layout import Layout
from algcurves.arrangement.subdivision import EDGE, NONE, VERTEX, Feature, Subdivision
from algcurves.geotop.analysis import Analysis, Event
from algcurves.geotop.singular import is_singular, multiplicity
from algcurves.roots.line import place_among


def _on_events(s: Subdivision, vertex: int, factors: Iterable[int]) -> list[tuple[Analysis, Event, int]]:
    """For each of the factors through a vertex that has a multiple root there, its event and the root's place."""
    found = []
    for factor in map(s.factors.__getitem__, factors):
        if factor.f.degree > 1 and (event := factor.curve.position(s.point(vertex)[0])[1]):
            place = place_among(s.heights[vertex], event.roots)
            if event.roots[place][1] > 1:
                found.append((factor.curve, event, place))
    return found


def kind_of(
    s: Subdivision,
    owners: Sequence[tuple[int, ...]],
    vertex: int,
    inputs_on: Callable[[Feature], tuple[int, ...]] | None = None,
) -> str:
    """A vertex is an intersection if it lies on several inputs which are not all the same around it.

    `owners` has the inputs that each factor belongs to. With pieces, `inputs_on` must say which hold a feature.
    """
    v = s.vertex(vertex)
    if v.face != NONE:
        return "isolated"
    inputs = inputs_on((VERTEX, vertex)) if inputs_on else tuple(sorted({k for c in v.factors for k in owners[c]}))
    around = (inputs_on((EDGE, e)) if inputs_on else owners[s.edge(e).factor] for e in v.edges())
    if len(inputs) > 1 and any(own != inputs for own in around):
        return "intersection"
    if len(v.factors) > 1:
        return "singular"
    critical = _on_events(s, vertex, v.factors)
    return "regular" if not critical else "singular" if is_singular(*critical[0]) else "extreme"


def evident_kinds(layout: Layout) -> list[str | None]:
    """The kinds that need no arithmetic, and None for the other vertices.

    Where no input has two factors, two factors make an intersection. A conic is singular only where no arc or four
    arcs end.
    """
    s = layout.subdivision
    several = "intersection" if all(len(powers) < 2 for powers in layout.powers) else None
    alone = None if layout.pieces else "extreme"
    is_conic = [factor.f.total_degree == 2 for factor in s.factors] if alone else [False] * len(s.factors)
    on, fields = s.tables.vertex_factors, map(s.vertex_field, ("face", "factors", "first_factor", "lefts", "rights"))
    return [
        "isolated"
        if face != NONE
        else several
        if count > 1
        else alone
        if is_conic[on[k]] and lefts + rights == 2
        else None
        for face, count, k, lefts, rights in zip(*fields)
    ]


def _isolated_on(layout: Layout, vertex: int) -> set[int]:
    """The factors that carry an edge of a piece through a vertex, and have an isolated point there."""
    s, (x, y), found = layout.subdivision, layout.subdivision.point(vertex), set()
    for k in layout.marks.get((VERTEX, vertex), ()):
        for c in layout.powers[k]:
            factor = s.factors[c]
            if factor.f.degree > 1 and not factor.circle and (event := factor.curve.position(x)[1]):
                lone = (root for (root, _), *arcs in zip(event.roots, event.left[1:], event.right[1:]) if not any(arcs))
                if any(not y.compare(root) for root in lone) and any(
                    dimension == EDGE and k in inputs and s.edges[edge].factor == c
                    for (dimension, edge), inputs in layout.marks.items()
                ):
                    found.add(c)
    return found


def multiplicity_of(layout: Layout, vertex: int) -> int:
    """The sum of its multiplicities on the factors that hold it; 1 for a point that no curve holds."""
    v = layout.subdivision.vertices[vertex]
    # Files of version 1 also list, for a lone point, the curves that cut it out.
    factors = {c for c in v.factors if v.face == NONE or layout.whole_owners[c]} | _isolated_on(layout, vertex)
    return len(factors) + sum(multiplicity(*p) - 1 for p in _on_events(layout.subdivision, vertex, factors)) or 1

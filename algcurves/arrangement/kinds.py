"""What kind of point a vertex is."""

from __future__ import annotations

from collections.abc import Sequence

from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.geotop.analysis import Analysis, Event
from algcurves.geotop.singular import is_singular, multiplicity
from algcurves.roots.line import place_among


def _on_events(subdivision: Subdivision, vertex: int) -> list[tuple[Analysis, Event, int]]:
    """For each factor that has a multiple root at the vertex, its event and the root's place."""
    v, (x, y) = subdivision.vertices[vertex], subdivision.point(vertex)
    found = []
    for c in v.factors:
        analysis = subdivision.factors[c].analysis
        event = analysis.position(x)[1] if analysis else None
        if analysis and event:
            place = place_among(y, event.roots)
            if event.roots[place][1] > 1:
                found.append((analysis, event, place))
    return found


def kind_of(subdivision: Subdivision, owners: Sequence[tuple[int, ...]], vertex: int) -> str:
    """The vertex's `kind`, given the inputs that each factor belongs to."""
    v = subdivision.vertices[vertex]
    if v.face != NONE:
        return "isolated"
    if len(v.factors) > 1:
        first = owners[v.factors[0]]
        alone = first == owners[v.factors[-1]] and len(first) == 1 and all(owners[c] == first for c in v.factors)
        return "singular" if alone else "intersection"
    critical = _on_events(subdivision, vertex)
    return "regular" if not critical else "singular" if is_singular(*critical[0]) else "extreme"


def multiplicity_of(subdivision: Subdivision, vertex: int) -> int:
    """The multiplicity of the vertex on the product of its factors: the sum of those on each."""
    critical = _on_events(subdivision, vertex)
    return len(subdivision.vertices[vertex].factors) + sum(multiplicity(*point) - 1 for point in critical)

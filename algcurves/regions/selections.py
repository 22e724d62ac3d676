"""Sets of points that are unions of a layout's features: their topology, and two of them on one layout.

Each feature is connected, and its closure is a union of features, so incidence alone decides.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.subdivision import NONE, Subdivision, features_of
from algcurves.regions.pieces import overlay
from algcurves.regions.refinement import along_curves, holders
from algcurves.runtime.job import track

Features = frozenset[Feature]


def everything(s: Subdivision) -> Features:
    return frozenset(features_of(s))


def on_curves(s: Subdivision) -> Features:
    """The vertices and edges."""
    return frozenset(islice(features_of(s), s.vertex_count + s.edge_count))


def star(s: Subdivision, feature: Feature) -> Iterator[Feature]:
    """The other features whose closure holds this one; some more than once."""
    dimension, index = feature
    if dimension == EDGE:
        yield FACE, s.edges[index].below
        yield FACE, s.edges[index].above
    elif dimension == VERTEX:
        v = s.vertices[index]
        if v.face != NONE:
            yield FACE, v.face
        for edge in v.edges():
            yield EDGE, edge
            yield from star(s, (EDGE, edge))


def closure(layout: Layout, selected: Features) -> Features:
    edges, closed = layout.subdivision.edges, set(selected)
    for dimension, index in track(list(selected)):
        if dimension == FACE:
            closed.update(layout.rims[index])
    for dimension, index in track(list(closed)):
        if dimension == EDGE:
            closed.update((VERTEX, end) for end in (edges[index].source, edges[index].target) if end >= 0)
    return frozenset(closed)


def interior(s: Subdivision, selected: Features) -> Features:
    return frozenset(feature for feature in track(list(selected)) if selected.issuperset(star(s, feature)))


def is_bounded(s: Subdivision, feature: Feature) -> bool:
    dimension, index = feature
    if dimension == EDGE:
        return min(s.edges[index].source, s.edges[index].target) >= 0
    return dimension == VERTEX or s.bounded[index]


def connected_parts(layout: Layout, selected: Features) -> list[Features]:
    """The connected components, by their least x. Two features are joined if one lies in the other's closure."""
    s = layout.subdivision

    def start(feature: Feature) -> tuple[int, int, int]:
        dimension, index = feature
        if dimension == FACE:
            return layout.face_spans[index][0], -dimension, index
        return s.column_of(s.edges[index].source if dimension else index), -dimension, index

    features = sorted(selected, key=start)
    places = {feature: k for k, feature in enumerate(features)}
    links = [(k, places[other]) for k, f in enumerate(track(features)) for other in star(s, f) if other in places]
    parts: dict[int, list[Feature]] = {}
    for feature, part in zip(features, number_classes(len(features), links)):
        parts.setdefault(part, []).append(feature)
    return list(map(frozenset, parts.values()))


def _needed(layout: Layout, selected: Features) -> set[int]:
    """Factors enough for the set to be a union of their features.

    They are those with an edge on the boundary, and one or two more wherever the set changes at a point of no note.
    """
    s = layout.subdivision
    border = sorted(closure(layout, selected) - interior(s, selected))
    needed = {s.edges[index].factor for dimension, index in border if dimension == EDGE}
    for n in track([index for dimension, index in border if dimension == VERTEX]):
        v = s.vertices[n]
        through = needed.intersection(v.factors)
        edges = [e for e in v.edges() if s.edges[e].factor in through]
        if not through:
            needed.update(v.factors[:2])
        elif len(through) == 1 and any(((EDGE, e) in selected) != ((VERTEX, n) in selected) for e in edges):
            passing = len(edges) == 2 and sum(s.edges[e].source == n for e in edges) == 1
            needed.update([c for c in v.factors if c not in through][:passing])
    return needed


def pruned(layout: Layout, selected: Features) -> Selection:
    """The same set without the curves that do not bound it. Only the set and the curves that stay are looked at."""
    if layout.pieces:
        coarse, (features,) = overlay([Selection(layout, selected)])
        return Selection(coarse, features)
    s, needed = layout.subdivision, _needed(layout, selected)
    if len(needed) == len(s.factors):
        return Selection(layout, selected)
    coarse = lay_out([s.factors[c].f.flint for c in sorted(needed)], reuse=[layout])
    pairs = list(along_curves(layout, coarse).items())
    # Every coarse face lies beside some edge, unless it is the only one.
    sides = [zip(star(s, f), star(coarse.subdivision, held)) for f, held in pairs if f[0] == EDGE]
    faces = chain.from_iterable(sides) if sides else [((FACE, 0), (FACE, 0))]
    return Selection(coarse, frozenset(held for feature, held in chain(pairs, faces) if feature in selected))


def _refined(selection: Selection, fine: Layout) -> Features:
    coarse, selected = selection
    return selected if coarse is fine else frozenset(f for f, held in holders(fine, coarse).items() if held in selected)


def _widest(a: Layout, b: Layout) -> Layout | None:
    """The one that has all curves of the other."""
    return a if a is b or a.places.keys() >= b.places.keys() else b if b.places.keys() >= a.places.keys() else None


def overlaid(a: Selection, b: Selection) -> tuple[Layout, Features, Features]:
    """A layout of which both sets are unions of features, and those features."""
    if a.layout is not b.layout and (a.layout.pieces or b.layout.pieces):
        common, (first, second) = overlay([a, b])
        return common, first, second
    layout = _widest(a.layout, b.layout)
    if layout is None:
        earlier = [a.layout, b.layout]
        a, b = pruned(*a), pruned(*b)
        factors = {key: one.subdivision.factors[c].f for one in (a.layout, b.layout) for key, c in one.places.items()}
        layout = _widest(a.layout, b.layout) or lay_out([f.flint for f in factors.values()], reuse=earlier)
    return layout, _refined(a, layout), _refined(b, layout)

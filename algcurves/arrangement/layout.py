"""A list of polynomials with everything computed for it, which a later arrangement may reuse."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.arrangement import samples
from algcurves.arrangement.factors import Factor, Key, analyse_factors, factorize, key_of
from algcurves.arrangement.locator import EDGE, VERTEX, Feature, Locator
from algcurves.arrangement.pairs import Meeting, analyse_pairs
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.arrangement.sweep import sweep
from algcurves.runtime.executor import spread
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property


class Selection(NamedTuple):
    """A set of points: the union of some features of a layout that has only whole curves."""

    layout: Layout
    selected: frozenset[Feature]


@dataclass(eq=False)
class Layout:
    polynomials: list[fmpz_mpoly]
    powers: list[dict[int, int]]
    """For each polynomial, the power of each factor in it."""
    meetings: dict[tuple[int, int], list[Meeting]]
    """For the factors a < b that meet. No other two do, vertical lines aside."""
    subdivision: Subdivision
    pieces: dict[int, Selection] = field(default_factory=dict)
    """The inputs that are closed pieces of curves. The polynomial in the place of one is that of its curves."""
    marks: dict[Feature, tuple[int, ...]] = field(default_factory=dict)
    """For each vertex and edge that lies on pieces, those inputs."""

    @property
    def inputs(self) -> list[fmpz_mpoly | Selection]:
        return [self.pieces.get(k, f) for k, f in enumerate(self.polynomials)]

    @cached_property
    def owners(self) -> list[tuple[int, ...]]:
        """For each factor, the polynomials that it divides."""
        owners: list[list[int]] = [[] for _ in self.subdivision.factors]
        for index, powers in enumerate(self.powers):
            for factor in powers:
                owners[factor].append(index)
        return [tuple(indices) for indices in owners]

    @cached_property
    def whole_owners(self) -> list[tuple[int, ...]]:
        """For each factor, the inputs that hold all of it."""
        return [tuple(k for k in owners if k not in self.pieces) for owners in self.owners]

    def inputs_on(self, feature: Feature) -> tuple[int, ...]:
        """The inputs that a vertex or an edge lies on."""
        s, (dimension, index) = self.subdivision, feature
        factors = (s.edges[index].factor,) if dimension == EDGE else s.vertices[index].factors
        return tuple(sorted({k for c in factors for k in self.whole_owners[c]}.union(self.marks.get(feature, ()))))

    @cached_property
    def places(self) -> dict[Key, int]:
        """The number of each factor, by its polynomial."""
        return {key_of(c.f): k for k, c in enumerate(self.subdivision.factors)}

    @cached_property
    def vertices_on(self) -> list[list[int]]:
        """For each factor, its vertices."""
        found: list[list[int]] = [[] for _ in self.subdivision.factors]
        for n, vertex in enumerate(self.subdivision.vertices):
            for factor in vertex.factors:
                found[factor].append(n)
        return found

    @cached_property
    def ends_on(self) -> list[list[int]]:
        """For each factor, the places of its ends on the horizon."""
        s = self.subdivision
        found: list[list[int]] = [[] for _ in s.factors]
        for place, k in enumerate(s.horizon):
            found[s.edges[s.ends[k].edge].factor].append(place)
        return found

    @cached_property
    def rims(self) -> list[list[Feature]]:
        """For each face, the edges and isolated vertices of its boundary, in no order."""
        s = self.subdivision
        found: list[list[Feature]] = [[] for _ in s.bounded]
        for k, e in enumerate(s.edges):
            found[e.below].append(feature := (EDGE, k))
            found[e.above].append(feature)
        for n, vertex in enumerate(s.vertices):
            if vertex.face != NONE:
                found[vertex.face].append((VERTEX, n))
        return found

    @cached_property
    def locator(self) -> Locator:
        return Locator(self.subdivision)

    @cached_property
    def face_spans(self) -> list[tuple[int, int]]:
        return samples.face_spans(self.locator)

    def face_sample(self, face: int) -> tuple[Fraction, Fraction]:
        return samples.face_sample(self.locator, face, self.face_spans[face])


def _reused_meetings(a: dict[Layout, int], b: dict[Layout, int]) -> list[Meeting] | None:
    """The meetings of two factors, given their places in earlier layouts; None if none holds both."""
    for layout, i in a.items():
        if (j := b.get(layout)) is not None:
            if i < j:
                return layout.meetings.get((i, j), [])
            return [(x, y, second, first, power) for x, y, first, second, power in layout.meetings.get((j, i), [])]
    return None


def lay_out(polynomials: Sequence[fmpz_mpoly], lift: str = "auto", reuse: Sequence[Layout] = ()) -> Layout:
    """Factor non-zero polynomials, analyse the curves and pairs that `reuse` does not hold already, and sweep."""
    irreducibles, powers = factorize(polynomials)
    keys = [key_of(f) for f in irreducibles]
    earlier: dict[Key, dict[Layout, int]] = {key: {} for key in keys}
    known: dict[Key, Factor] = {}
    for old in reuse:
        for key in old.places.keys() & earlier.keys():
            earlier[key][old] = place = old.places[key]
            known.setdefault(key, old.subdivision.factors[place])
    missing = [f for f, key in zip(irreducibles, keys) if key not in known]
    known.update(zip(map(key_of, missing), spread(partial(analyse_factors, lift=lift), missing)))
    factors, places = [known[key] for key in keys], list(earlier.values())

    real = [k for k, c in enumerate(factors) if c.analysis and (c.analysis.events or c.analysis.arcs[0])]
    meetings: dict[tuple[int, int], list[Meeting]] = {}
    pairs = []
    for n, a in enumerate(track(real)):
        for b in real[n + 1 :]:
            found = _reused_meetings(places[a], places[b]) if reuse else None
            if found is None:
                pairs.append((a, b))
            elif found:
                meetings[a, b] = found
    analysed = spread(partial(analyse_pairs, lift=lift), [(factors[a].curve, factors[b].curve) for a, b in pairs])
    meetings.update((pair, found) for pair, found in zip(pairs, analysed) if found)
    return Layout(list(polynomials), powers, meetings, sweep(factors, meetings))

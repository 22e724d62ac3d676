"""A list of curves and pieces with everything computed for it, which a later arrangement may reuse."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE
from algcurves.arrangement.factors import Factor, Key, analyse_factors, closed_analysis, factors_of
from algcurves.arrangement.locator import Locator
from algcurves.arrangement.marks import Marks
from algcurves.arrangement.pairs import Meeting, analyse_pairs
from algcurves.arrangement.piece import Piece, piece_of
from algcurves.arrangement.samples import Sampler
from algcurves.arrangement.schedule import Schedule
from algcurves.arrangement.sequences import Kept, ints
from algcurves.arrangement.subdivision import EDGE, NONE, VERTEX, Feature, Subdivision
from algcurves.arrangement.sweep import run_sweep
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.executor import spread
from algcurves.runtime.job import phase, track
from algcurves.runtime.lazy import cached_property

Meetings = dict[tuple[int, int], list[Meeting]]


class Selection(NamedTuple):
    """A set of points: the union of some features of a layout."""

    layout: Layout
    selected: frozenset[Feature]


Input = fmpz_mpoly | Selection | Piece
"""A whole curve, or a closed set without a face."""


@dataclass(eq=False)
class Layout:
    polynomials: Sequence[fmpz_mpoly]
    powers: list[dict[int, int]]
    """For each polynomial, the power of each factor in it."""
    meetings: Meetings
    """For the analysed pairs a < b. Two whole curves that are absent do not meet, unless both have closed forms."""
    subdivision: Subdivision
    pieces: dict[int, Selection | Piece] = field(default_factory=dict)
    """The inputs that are closed pieces of curves. The polynomial in the place of one is that of its curves."""
    marks: Mapping[Feature, tuple[int, ...]] = field(default_factory=dict)
    """For each vertex and edge that lies on pieces, those inputs."""

    @property
    def inputs(self) -> list[Input]:
        return [self.pieces[k] if k in self.pieces else self.polynomials[k] for k in range(len(self.powers))]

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
        if not self.pieces:
            return self.owners
        return [tuple(k for k in owners if k not in self.pieces) for owners in self.owners]

    def inputs_on(self, feature: Feature) -> tuple[int, ...]:
        """The inputs that a vertex or an edge lies on."""
        s, (dimension, index) = self.subdivision, feature
        factors = (s.edges[index].factor,) if dimension == EDGE else s.vertices[index].factors
        return tuple(sorted({k for c in factors for k in self.whole_owners[c]}.union(self.marks.get(feature, ()))))

    @cached_property
    def places(self) -> dict[Key, int]:
        """The number of each factor, by its polynomial."""
        return {c.key: k for k, c in enumerate(self.subdivision.factors)}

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
        with collector_paused():
            for k, (below, above) in enumerate(zip(s.edge_field("below"), s.edge_field("above"))):
                found[below].append(feature := (EDGE, k))
                found[above].append(feature)
        for n, face in enumerate(s.vertex_field("face")):
            if face != NONE:
                found[face].append((VERTEX, n))
        return found

    @cached_property
    def locator(self) -> Locator:
        return Locator(self.subdivision)

    @cached_property
    def sampler(self) -> Sampler:
        return Sampler(self.locator)

    @property
    def face_spans(self) -> list[tuple[int, int]]:
        return self.sampler.spans

    def face_sample(self, face: int) -> tuple[Fraction, Fraction]:
        return self.sampler.sample(face)


def as_piece(closed: Selection | Piece) -> Piece:
    return closed if isinstance(closed, Piece) else piece_of(closed.layout.subdivision, closed.selected)


def input_polynomials(
    given: Sequence[object], powers: Sequence[dict[int, int]], factors: Sequence[Factor]
) -> Sequence[fmpz_mpoly]:
    """The inputs that are polynomials, and for each other one the product of its factors, made on demand."""
    return Kept(len(given), partial(_polynomial, list(given), powers, factors))


def _polynomial(
    given: Sequence[object], powers: Sequence[dict[int, int]], factors: Sequence[Factor], k: int
) -> fmpz_mpoly:
    if isinstance(f := given[k], fmpz_mpoly):
        return f
    return math.prod((factors[c].f.flint for c in track(list(powers[k]))), start=PLANE.constant(1))


def _factorize(inputs: Sequence[fmpz_mpoly | Piece]) -> tuple[list[Factor], dict[Key, int], list[dict[int, int]]]:
    """The distinct factors, their places, and for each input the power of each of its factors, by their place."""
    factors: list[Factor] = []
    places: dict[Key, int] = {}
    powers: list[dict[int, int]] = []
    for f in track(inputs):
        if isinstance(f, Piece):
            found = [(subcurve.factor, 1) for subcurve in f.subcurves] + [(factor, 1) for factor in f.carriers]
        else:
            found = factors_of(f)
        powers.append(own := {})
        for factor, power in found:
            own[place := places.setdefault(factor.key, len(factors))] = power
            if place == len(factors):
                factors.append(factor)
            elif factor.is_analysed:
                factors[place] = factor
    return factors, places, powers


def _analyse(factors: list[Factor], wanted: Sequence[int], lift: str) -> None:
    """Put analysed factors in the place of those that need it. A curve by itself goes through the paper's method."""
    closed_forms, missing = lift == "auto" and len(factors) > 1, []
    for c in track(wanted):
        factor = factors[c]
        if not (factor.line or factor.is_vertical or factor.is_analysed or (closed_forms and factor.circle)):
            if closed_forms and (analysis := closed_analysis(factor.f)):
                factors[c] = Factor(factor.f, analysis)
            else:
                missing.append(c)
    for c, analysis in zip(missing, spread(partial(analyse_factors, lift=lift), [factors[c].f for c in missing])):
        factors[c] = Factor(analysis.f, analysis)


def _reused_meetings(a: dict[Layout, int], b: dict[Layout, int]) -> list[Meeting] | None:
    """The meetings of two factors, given their places in earlier layouts; None if none of these knows them."""
    for layout, i in a.items():
        if (j := b.get(layout)) is not None:
            if (found := layout.meetings.get((min(i, j), max(i, j)))) is not None:
                return found if i < j else [Meeting(x, y, q, p, power) for x, y, p, q, power in found]
            factors = layout.subdivision.factors[i], layout.subdivision.factors[j]
            if layout.whole_owners[i] and layout.whole_owners[j] and not all(f.line or f.circle for f in factors):
                return []
    return None


def _meet(factors: list[Factor], pairs: list[tuple[int, int]], earlier: list[dict[Layout, int]], lift: str) -> Meetings:
    meetings: Meetings = {}
    for a, b in track(pairs) if earlier else ():
        if (found := _reused_meetings(earlier[a], earlier[b])) is not None:
            meetings[a, b] = found
    if missing := [pair for pair in pairs if pair not in meetings]:
        curves = [(factors[a].curve, factors[b].curve) for a, b in missing]
        meetings.update(zip(missing, spread(partial(analyse_pairs, lift=lift), curves)))
    return meetings


def _add_pieces(schedule: Schedule, pieces: dict[int, Piece], places: dict[Key, int]) -> list[int]:
    """Returns the rows of their `Trail`."""
    trails: list[int] = []
    for k, piece in track(list(pieces.items())):
        for subcurve in track(piece.subcurves) if len(piece.subcurves) > 8 else piece.subcurves:
            c = places[subcurve.factor.key]
            trails += (k, c, subcurve.gap, subcurve.place, *schedule.add_subcurve(c, subcurve), subcurve.y0 is None)
        for point in track(piece.points) if piece.points else ():
            trails += (k, NONE, NONE, NONE, schedule.add_point(point), NONE, False)
    return trails


def lay_out(inputs: Sequence[Input], lift: str = "auto", reuse: Sequence[Layout] = ()) -> Layout:
    """Factor non-zero polynomials, analyse the curves and pairs that can meet and that `reuse` lacks, and sweep."""
    with collector_paused():
        with phase("factor"):
            given = {k: f for k, f in enumerate(inputs) if not isinstance(f, fmpz_mpoly)}
            pieces = {k: as_piece(f) for k, f in track(list(given.items()))}
            factors, places, powers = _factorize(
                [f if isinstance(f, fmpz_mpoly) else pieces[k] for k, f in enumerate(inputs)]
            )
        reuse = [*reuse, *(f.layout for f in given.values() if isinstance(f, Selection))]
        earlier: list[dict[Layout, int]] = [{} for _ in factors] if reuse else []
        for old in track(list(dict.fromkeys(reuse))):
            for key in old.places.keys() & places.keys():
                earlier[c := places[key]][old] = place = old.places[key]
                factors[c] = factors[c] if factors[c].is_analysed else old.subdivision.factors[place]
        whole = sorted({c for k, own in enumerate(powers) if k not in pieces for c in own})
        _analyse(factors, whole, lift)
        with phase("pairs"):
            size = len(whole) + sum(len(piece.subcurves) + len(piece.points) for piece in pieces.values())
            schedule = Schedule(factors, size)
            for c in track(whole):
                schedule.add_whole(c)
            trails = _add_pieces(schedule, pieces, places)
            pairs = schedule.pair(closed_forms=lift == "auto")
        meetings = _meet(factors, pairs, earlier, lift)
        with phase("sweep"):
            schedule.add_meetings(track(list(meetings.items())))
            s, outcomes = run_sweep(schedule)
    if not pieces:
        return Layout([f for f in inputs if isinstance(f, fmpz_mpoly)], powers, meetings, s)
    return Layout(
        input_polynomials(inputs, powers, factors), powers, meetings, s, given, Marks(s, ints(trails), outcomes)
    )

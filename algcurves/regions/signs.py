"""The sign of a surd on each vertex, edge and face of a layout that holds its norm and those of its radicands.

Call these the surd's curves. Off them it is analytic, and zero nowhere or everywhere nearby. Along a smooth point of
them it is a Puiseux series in their equation, and the same holds of its values on the curve. So it has one sign on each
connected set of such features, and one exact sample decides them all.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from flint import fmpz_mpoly

from algcurves.arrangement.layout import Layout, lay_out
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.arrangement.subdivision import NONE
from algcurves.arrangement.survey import Survey
from algcurves.regions.discriminants import analysed
from algcurves.regions.selections import everything, star
from algcurves.regions.surds import Surd
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import nearest_float
from algcurves.runtime.job import phase, track

Signs = dict[Feature, int | None]
"""None where an even root has a negative radicand."""


def with_radicands(surds: Sequence[Surd]) -> list[Surd]:
    return list(dict.fromkeys(part for surd in surds for part in (*(r.radicand for r in surd.radicals), surd)))


class SignTable:
    """A layout of some integer polynomials, which come first in it, and of the curves of some surds."""

    def __init__(
        self, polynomials: Sequence[fmpz_mpoly], surds: Sequence[Surd], reuse: Sequence[Layout] = (), lift: str = "auto"
    ) -> None:
        parts = with_radicands(surds)
        for surd in parts:
            surd.check_size()
        with phase("resultant"):
            norms = [surd.norm for surd in track(parts)]
        if lift == "auto" and not reuse:
            reuse = [layout for surd in parts for layout in analysed(surd)]
        self.layout = lay_out([*polynomials, *norms], lift, reuse)
        self.survey = Survey(self.layout)
        self.features = sorted(everything(self.layout.subdivision), reverse=True)
        self._factors = {surd: self.layout.powers[k] for k, surd in enumerate(parts, len(polynomials))}
        self._multiplicities: dict[int, int] = {}
        self._lifted: dict[int, list[tuple[float, Fraction]]] = {}
        self._known: dict[Surd, Signs] = {}

    def has_simple_norm(self, surd: Surd) -> bool:
        return all(power == 1 for power in self._factors[surd].values())

    def factors_on(self, feature: Feature) -> Sequence[int]:
        s, (dimension, index) = self.layout.subdivision, feature
        return () if dimension == FACE else (s.edges[index].factor,) if dimension == EDGE else s.vertices[index].factors

    def _sample(self, feature: Feature) -> Place:
        s, (dimension, index) = self.layout.subdivision, feature
        if dimension == FACE:
            x, y = self.layout.face_sample(index)
            return Algebraic.exactly(x), Algebraic.exactly(y)
        if dimension == VERTEX:
            return s.point(index)
        e = s.edges[index]
        if e.gap != NONE and s.factors[e.factor].is_analysed:  # the analysis has lifted some rational x already
            columns = s.column_of(e.source), s.column_of(e.target)
            lo, hi = (s.xs[c] if 0 <= c < len(s.xs) else math.copysign(math.inf, c) for c in columns)
            if e.factor not in self._lifted:
                self._lifted[e.factor] = [
                    (nearest_float(*q.as_integer_ratio()), q) for q in s.factors[e.factor].curve.samples
                ]
            for near, q in self._lifted[e.factor]:
                if lo < near < hi:  # rounding is monotone
                    return Algebraic.exactly(q), s.height(index, Algebraic.exactly(q))
        return inner_point(s, index)

    def multiplicity(self, vertex: int) -> int:
        """That of a vertex on all curves of the layout."""
        return self._multiplicities.get(vertex) or self._multiplicities.setdefault(
            vertex, self.survey.multiplicity(vertex)
        )

    def _is_smooth(self, vertex: int, factor: int) -> bool:
        """True proves that the factor is smooth at the vertex."""
        s = self.layout.subdivision
        v = s.vertices[vertex]
        passes = sum(s.edges[e].factor == factor for e in v.edges()) == 2
        return passes and self.multiplicity(vertex) == len(v.factors)

    def _classes(self, curves: set[int]) -> Iterator[list[Feature]]:
        """Connected sets of features with one sign, each led by one of its highest dimension; those of edges first."""
        s = self.layout.subdivision
        on = {feature: curves.intersection(self.factors_on(feature)) for feature in track(self.features)}
        links: dict[Feature, list[Feature]] = {feature: [] for feature in on}
        for feature, own in on.items():
            if not own or (feature[0] == VERTEX and len(own) == 1 and self._is_smooth(feature[1], *own)):
                for other in star(s, feature):
                    if on[other] == own:
                        links[feature].append(other)
                        links[other].append(feature)
        seen: set[Feature] = set()
        for first in sorted(self.features, key=lambda feature: not (feature[0] == EDGE and on[feature])):
            if first not in seen:
                seen.add(first)
                members = [first]
                for member in members:
                    fresh = [other for other in dict.fromkeys(links[member]) if other not in seen]
                    seen.update(fresh)
                    members += fresh
                yield members

    def _by_continuity(self, feature: Feature, signs: Signs) -> int | None:
        """The sign that known edges prove: a face has that of an edge without a zero, and zeros are closed."""
        dimension, index = feature
        if dimension == FACE:
            return next(filter(None, map(signs.get, self.layout.rims[index])), None)
        if dimension == VERTEX and any(
            signs.get((EDGE, e)) == 0 for e in self.layout.subdivision.vertices[index].edges()
        ):
            return 0
        return None

    def signs(self, surd: Surd, zeros_only: bool = False) -> Signs:
        """The signs of one of the surds. With `zeros_only`, one that is not 0 may be given as 1."""
        if surd in self._known:
            return self._known[surd]
        radicands = [self.signs(r.radicand) for r in surd.radicals if r.index % 2 == 0]
        own = self._factors[surd].keys()
        signs: Signs = {}
        with phase("signs"):
            for members in track(
                list(self._classes({c for part in with_radicands([surd]) for c in self._factors[part]}))
            ):
                first, sign = members[0], None
                on_norm = not own.isdisjoint(self.factors_on(first))
                if any(table[first] in (None, -1) for table in radicands):
                    pass
                elif zeros_only and not on_norm and not surd.may_fill:
                    sign = 1
                elif (sign := None if zeros_only and first[0] == FACE else self._by_continuity(first, signs)) is None:
                    sign = surd.sign_at(*self._sample(first), on_norm)
                signs.update(dict.fromkeys(members, sign))
        if not zeros_only:
            self._known[surd] = signs
        return signs

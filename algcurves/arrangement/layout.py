"""A list of polynomials with everything computed for it, which a later arrangement may reuse."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from flint import fmpz_mpoly

from algcurves._executor import spread
from algcurves.arrangement.components import Component, analyse_components, factorize, key_of
from algcurves.arrangement.pairs import Meeting, analyse_pairs
from algcurves.arrangement.subdivision import Subdivision
from algcurves.arrangement.sweep import sweep


@dataclass(eq=False)
class Layout:
    polynomials: list[fmpz_mpoly]
    powers: list[dict[int, int]]
    """For each polynomial, the power of each component in it."""
    meetings: dict[tuple[int, int], list[Meeting]]
    """For the components a < b that meet. No other two do, vertical lines aside."""
    subdivision: Subdivision

    @cached_property
    def owners(self) -> list[tuple[int, ...]]:
        """For each component, the polynomials that it divides."""
        owners: list[list[int]] = [[] for _ in self.subdivision.components]
        for index, powers in enumerate(self.powers):
            for component in powers:
                owners[component].append(index)
        return [tuple(indices) for indices in owners]


def _reused_meetings(
    a: Component, b: Component, earlier: Sequence[tuple[Layout, dict[Component, int]]]
) -> list[Meeting] | None:
    for layout, places in earlier:
        if a in places and b in places:
            i, j = places[a], places[b]
            if i < j:
                return layout.meetings.get((i, j), [])
            return [(x, y, second, first, power) for x, y, first, second, power in layout.meetings.get((j, i), [])]
    return None


def lay_out(polynomials: Sequence[fmpz_mpoly], lift: str = "auto", reuse: Sequence[Layout] = ()) -> Layout:
    """Factor non-zero polynomials, analyse the curves and pairs that `reuse` does not hold already, and sweep."""
    factors, powers = factorize(polynomials)
    known = {key_of(c.f): c for layout in reuse for c in layout.subdivision.components}
    missing = [f for f in factors if key_of(f) not in known]
    known.update(zip(map(key_of, missing), spread(partial(analyse_components, lift=lift), missing)))
    components = [known[key_of(f)] for f in factors]
    earlier = [(old, {known[key_of(c.f)]: k for k, c in enumerate(old.subdivision.components)}) for old in reuse]

    real = [k for k, c in enumerate(components) if c.analysis and (c.analysis.events or c.analysis.arcs[0])]
    meetings: dict[tuple[int, int], list[Meeting]] = {}
    pairs = []
    for n, a in enumerate(real):
        for b in real[n + 1 :]:
            found = _reused_meetings(components[a], components[b], earlier) if earlier else None
            if found is None:
                pairs.append((a, b))
            elif found:
                meetings[a, b] = found
    analysed = spread(partial(analyse_pairs, lift=lift), [(components[a].curve, components[b].curve) for a, b in pairs])
    meetings.update((pair, found) for pair, found in zip(pairs, analysed) if found)
    return Layout(list(polynomials), powers, meetings, sweep(components, meetings))

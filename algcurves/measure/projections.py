"""The shadow of a set on an axis, as disjoint intervals."""

from __future__ import annotations

import math
from functools import cmp_to_key
from itertools import accumulate, groupby
from typing import NamedTuple

from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE, FACE
from algcurves.arrangement.subdivision import NONE
from algcurves.measure.limits import Extended
from algcurves.measure.objectives import Objective
from algcurves.measure.optima import Candidate, Search, best, compare
from algcurves.regions import selections
from algcurves.runtime.job import track


class Shadow(NamedTuple):
    """A non-empty interval, and whether it holds each end."""

    lo: Extended
    hi: Extended
    has_lo: bool
    has_hi: bool


def _on_x(selection: Selection) -> list[Shadow]:
    """Each feature covers a run of slabs and columns. Slab k is place 2k, and column k is place 2k + 1."""
    layout, selected = selection
    s = layout.subdivision
    changes = [0] * (2 * len(s.columns) + 2)
    for dimension, index in track(list(selected)):
        if dimension == FACE:
            lo, hi = layout.face_spans[index]
        elif dimension == EDGE and s.edges[index].gap != NONE:
            lo, hi = s.column_of(s.edges[index].source), s.column_of(s.edges[index].target)
        else:
            lo = hi = s.edges[index].place if dimension == EDGE else s.vertices[index].column
        changes[2 * lo + 1 + (lo < hi)] += 1
        changes[2 * hi + 2 - (lo < hi)] -= 1
    spans = []
    for covered, run in groupby(enumerate(accumulate(changes)), lambda item: item[1] > 0):
        if covered:
            places = [place for place, _ in run]
            first, last = places[0], places[-1]
            start, stop = s.x_of((first - 1) // 2), s.x_of(last // 2)
            spans.append(Shadow(start or -math.inf, stop or math.inf, first % 2 == 1, last % 2 == 1))
    return spans


def _on_y(selection: Selection) -> list[Shadow]:
    """The shadow of a connected set is the interval between its lowest and its highest y."""
    search = Search(selection, Objective.coordinate(1))
    spans = []
    for part in selections.connected_parts(*search.selection):
        candidates = search.candidates(part)
        low, high = (best(candidates, search.objective, sign) for sign in (-1, 1))
        spans.append(Shadow(low.value, high.value, low.is_attained, high.is_attained))
    return union(spans)


def _order(a: Shadow, b: Shadow) -> int:
    return compare(a.lo, b.lo) or b.has_lo - a.has_lo


def union(spans: list[Shadow]) -> list[Shadow]:
    """The same points as intervals that do not touch, in order."""
    spans = sorted(spans, key=cmp_to_key(_order))
    merged = spans[:1]
    for span in spans[1:]:
        last = merged[-1]
        if (gap := compare(span.lo, last.hi)) > 0 or (not gap and not span.has_lo and not last.has_hi):
            merged.append(span)
        elif (beyond := compare(span.hi, last.hi)) > 0 or (not beyond and span.has_hi):
            merged[-1] = last._replace(hi=span.hi, has_hi=span.has_hi)
    return merged


def complement(spans: list[Shadow]) -> list[Shadow]:
    starts = [(-math.inf, False), *((span.hi, not span.has_hi) for span in spans)]
    stops = [*((span.lo, not span.has_lo) for span in spans), (math.inf, False)]
    gaps = [Shadow(lo, hi, has_lo, has_hi) for (lo, has_lo), (hi, has_hi) in zip(starts, stops)]
    return [gap for gap in gaps if not (isinstance(gap.lo, float) and isinstance(gap.hi, float) and gap.lo == gap.hi)]


def project(selection: Selection, axis: int, every: bool = False) -> list[Shadow]:
    """The values of one coordinate at which some value of the other is in the set, or every value is."""
    layout, selected = selection
    if every:
        return complement(project(Selection(layout, selections.everything(layout.subdivision) - selected), axis))
    return (_on_y if axis else _on_x)(selection) if selected else []


def extent(selection: Selection, axis: int) -> tuple[Extended, Extended]:
    """The infimum and the supremum of a coordinate over a set that is not empty."""
    if not axis:
        spans = _on_x(selection)
        return spans[0].lo, spans[-1].hi
    search = Search(selection, Objective.coordinate(1))
    candidates = [Candidate(c.value) for c in search.candidates(search.selection.selected)]
    return best(candidates, search.objective, -1).value, best(candidates, search.objective, 1).value

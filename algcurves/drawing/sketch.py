"""A first drawing of some edges and vertices, with straight links and the true topology, made from their order alone.

Columns are evenly spaced, and each arc runs level at a height of its own, above all arcs that it is truly above. In a
narrow strip beside a column it slants to its vertex. Things are in their true order on both sides of each strip, so no
two links cross.
"""

from __future__ import annotations

import cmath
import math
from bisect import insort
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from algcurves.arrangement.locator import Locator, StatusLine
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.drawing.horizon import Horizon
from algcurves.drawing.stacking import levels
from algcurves.runtime.job import track

_STRIP = 0.4
_TURNS = 48


class Sketch(NamedTuple):
    """Points are complex numbers."""

    vertices: dict[int, complex]
    lines: dict[int, list[complex]]
    """For each edge, from its source to its target."""


def _heights(spans: Mapping[int, tuple[int, int]], level: Mapping[int, int]) -> dict[int, float]:
    """Between -1 and 1: for each arc the mean of how many lie in a chain below it, and how few above."""
    arcs = sorted(spans, key=level.__getitem__)
    pairs: set[tuple[int, int]] = set()
    starts: dict[int, list[int]] = {}
    for edge in arcs:
        starts.setdefault(spans[edge][0], []).append(edge)
    stack: list[int] = []
    for column in sorted({column for span in spans.values() for column in span}):
        stack = [edge for edge in stack if spans[edge][1] > column]
        for edge in starts.get(column, ()):
            insort(stack, edge, key=level.__getitem__)
        pairs.update(pairwise(stack))
    below, above = dict.fromkeys(arcs, 0), dict.fromkeys(arcs, 0)
    for low, high in sorted(pairs, key=lambda pair: level[pair[1]]):
        below[high] = max(below[high], below[low] + 1)
    for low, high in sorted(pairs, key=lambda pair: -level[pair[0]]):
        above[low] = max(above[low], above[high] + 1)
    tallest = max(below.values(), default=0) + 2
    return {edge: (below[edge] - above[edge]) / tallest for edge in arcs}


def sketch(locator: Locator, edges: Sequence[int], vertices: Collection[int], wishes: Mapping[int, float]) -> Sketch:
    """In the square from -1 - i to 1 + i, with the ends on its sides. A vertex with no edge may wish for a height."""
    s = locator.subdivision
    spans = {k: (s.column_of(s.edges[k].source), s.column_of(s.edges[k].target)) for k in edges}
    used = {column for span in spans.values() for column in span} | {s.vertices[n].column for n in vertices}
    columns = sorted(column for column in used if 0 <= column < len(s.columns))
    spacing = 2 / (len(columns) + 1)
    xs = {-1: -1.0, len(s.columns): 1.0} | {column: (k + 1) * spacing - 1 for k, column in enumerate(columns)}
    heights = _heights({k: span for k, span in spans.items() if s.edges[k].gap != NONE}, levels(locator))

    places: dict[int, complex] = {}
    for column in track(columns):
        crossed = StatusLine(locator, column, True).crossed
        things = [item for item in crossed if (item in heights if item >= 0 else ~item in vertices)]
        floor, waiting = -1.0, []
        for item in (*things, None):
            if item is not None and item < 0:
                waiting.append(~item)
                continue
            ceiling = 1.0 if item is None else heights[item]
            share = (ceiling - floor) / max(len(waiting), 1)
            for k, n in enumerate(waiting):
                own = [heights[edge] for edge in s.vertices[n].edges() if edge in heights]
                wish = sum(own) / len(own) if own else wishes.get(n, 0.0)
                margin = share / (len(heights) + 3 if own and len(waiting) == 1 else 4)
                places[n] = complex(
                    xs[column], min(max(wish, floor + k * share + margin), floor + (k + 1) * share - margin)
                )
            floor, waiting = ceiling, []

    drawn = [k for k in s.horizon if s.ends[k].edge in spans]
    for (direction, column), group in groupby(drawn, lambda k: s.ends[k][1:]):
        ends = list(group)
        if direction in ("left", "right"):
            places.update((~k, complex(xs[column], heights[s.ends[k].edge])) for k in ends)
            continue
        # Along the bottom from the left, or the top from the right: arcs on one side, a vertical line, the others.
        ends, top = (ends, -1) if direction == "down" else (ends[::-1], 1)
        left = [k for k in ends if s.ends[k].edge in heights and s.edges[s.ends[k].edge].target == ~k]
        right = [k for k in ends if s.ends[k].edge in heights and k not in left]
        places.update((~k, complex(xs[column], top)) for k in ends)
        for side, fan in ((-1, left[::-1]), (1, right)):
            for step, k in enumerate(fan):
                places[~k] += side * _STRIP * spacing * (step + 1) / (len(fan) + 1)

    lines = {}
    for edge, (start, stop) in spans.items():
        bends = (xs[start] + _STRIP * spacing, xs[stop] - _STRIP * spacing) if edge in heights else ()
        e = s.edges[edge]
        lines[edge] = [places[e.source], *(complex(x, heights[edge]) for x in bends), places[e.target]]
    return Sketch({n: places[n] for n in vertices}, lines)


def _spiral(inner: float, outer: float, start: float, stop: float) -> list[complex]:
    shares = (step / _TURNS for step in range(_TURNS))
    return [cmath.rect(inner + (outer - inner) * t, start + (stop - start) * t) for t in shares]


def leading_out(s: Subdivision, first: Sketch, ends: Horizon) -> dict[int, list[complex]]:
    """The lines, with each end led on to the circle of radius 2 at its angle.

    The spirals keep their order on every circle on the way, so they do not cross.
    """
    order = [k for k in s.horizon if k in ends.inner]
    lines, arrives = dict(first.lines), {k: s.edges[s.ends[k].edge].target == ~k for k in order}
    tips = [lines[s.ends[k].edge][-arrives[k]] for k in order]
    starts = [cmath.phase(tips[0]) + (cmath.phase(tip / tips[0]) % math.tau if k else 0) for k, tip in enumerate(tips)]
    turns = round((sum(ends.inner.values()) - sum(starts)) / max(len(tips), 1) / math.tau) * math.tau
    for start, k in zip(starts, order):
        inner, outer, edge = ends.inner[k], ends.outer[k], s.ends[k].edge
        path = [*_spiral(1.45, 1.8, start + turns, inner), *_spiral(1.8, 2, inner, outer), cmath.rect(2, outer)]
        lines[edge] = lines[edge] + path if arrives[k] else path[::-1] + lines[edge]
    return lines

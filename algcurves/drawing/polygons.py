"""The visible part of a face or region, as polygons with holes, from the traced edges around it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from algcurves.drawing.tracing import Polyline
from algcurves.drawing.window import Spot
from algcurves.runtime.settings import checkpoint

_CORNERS = ((0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0))


class Polygon(NamedTuple):
    """Each ring ends where it starts. The outer one runs counterclockwise, and the holes clockwise."""

    outer: Polyline
    holes: list[Polyline]


def on_frame(spot: Spot) -> bool:
    return spot[0] in (0, 1) or spot[1] in (0, 1)


def _way_round(spot: Spot) -> float:
    """How far a place on the frame is from the lower left corner, counterclockwise."""
    u, v = spot
    return u if v == 0 else 1 + v if u == 1 else 3 - u if v == 1 else 4 - v


def area(line: Polyline, origin: Spot = (0.0, 0.0)) -> float:
    """The signed area that the line sweeps, seen from a point."""
    x, y = origin
    return math.fsum((a - x) * (d - y) - (b - y) * (c - x) for (a, b), (c, d) in pairwise(line)) / 2


def _chains(lines: Iterable[Polyline]) -> Iterator[Polyline]:
    """The lines, cut where they touch the frame, less what runs along it."""
    for line in lines:
        chain = line[:1]
        for a, b in pairwise(line):
            if a == b or (a[0] == b[0] and a[0] in (0, 1)) or (a[1] == b[1] and a[1] in (0, 1)):
                chain = chain if a == b else [b]
                continue
            chain.append(b)
            if on_frame(b):
                yield chain
                chain = [b]
        if len(chain) > 1:
            yield chain


def outline(lines: Iterable[Polyline]) -> list[Polyline]:
    """Lines that have an area on their left, with the stretches of the frame that close them.

    The frame bounds the area from where a line arrives at it to where one leaves. Counting the two needs no order
    among lines that round to one place. If nothing arrives, the area holds all of the frame or none of it, and that
    is left to `with_frame`.
    """
    chains = list(_chains(lines))
    jumps = Counter(chain[-1] for chain in chains if on_frame(chain[-1]))
    jumps.subtract(chain[0] for chain in chains if on_frame(chain[0]))
    if not any(jumps.values()):
        return chains
    stops = sorted({*jumps, *_CORNERS}, key=_way_round)
    depths = list(accumulate(jumps[stop] for stop in stops))
    least = min(depths)
    return chains + [
        [a, b] for (a, b), depth in zip(pairwise([*stops, stops[0]]), depths) for _ in range(depth - least)
    ]


def with_frame(chains: list[Polyline]) -> list[Polyline]:
    """An `outline` with the whole frame added."""
    stops = sorted({*(chain[0] for chain in chains if on_frame(chain[0])), *_CORNERS}, key=_way_round)
    return chains + [[a, b] for a, b in pairwise([*stops, stops[0]])]


def _heading(a: Spot, b: Spot) -> float:
    return math.atan2(b[1] - a[1], b[0] - a[0])


def _rings(chains: Sequence[Polyline]) -> Iterator[Polyline]:
    """Join chains by turning left as far as possible, and close a ring whenever the walk meets itself."""
    leaving: dict[Spot, list[Polyline]] = {}
    for chain in chains:
        leaving.setdefault(chain[0], []).append(chain)
    for start, waiting in leaving.items():
        while waiting:
            checkpoint()
            walk, seen, back = [start], {start: 0}, 0.0
            while choices := leaving.get(walk[-1]):
                chain = min(choices, key=lambda c: (back - _heading(c[0], c[1])) % math.tau or math.tau)
                choices.remove(chain)
                walk += chain[1:]
                back, first = _heading(chain[-1], chain[-2]), seen.setdefault(chain[-1], len(walk) - 1)
                if first < len(walk) - 1:
                    yield walk[first:]
                    for spot in walk[first + 1 : -1]:
                        seen.pop(spot, None)
                    del walk[first + 1 :]


def _holds(ring: Polyline, spot: Spot) -> bool:
    u, v = spot
    return sum((b > v) != (d > v) and u < a + (v - b) * (c - a) / (d - b) for (a, b), (c, d) in pairwise(ring)) % 2 == 1


def polygons(chains: Sequence[Polyline]) -> list[Polygon]:
    """The polygons of a complete `outline`. A ring that rounding has left no area is dropped."""
    rings = [(area(ring, ring[0]), ring) for ring in _rings(chains)]
    shells = [(size, Polygon(ring, [])) for size, ring in sorted(rings) if size > 0]
    for size, ring in rings:
        if size < 0 and shells:
            checkpoint()
            (a, b), (c, d) = ring[:2]
            around = (p for room, p in shells[:-1] if room >= -size and _holds(p.outer, ((a + c) / 2, (b + d) / 2)))
            next(around, shells[-1][1]).holes.append(ring)
    return [polygon for _, polygon in reversed(shells)]

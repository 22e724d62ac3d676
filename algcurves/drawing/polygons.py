"""The visible part of a face or region, as valid polygons with holes, from the traced edges around it.

The lines do not cross, but rounding may lay them on each other or on the frame. Chords that run both ways cancel, and
what remains is joined with exact arithmetic. So rings are simple, and meet each other only in single points.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from algcurves.drawing.window import Polyline, Spot, Window
from algcurves.runtime.settings import checkpoint

Chord = tuple[Spot, Spot]
"""It has the area on its left."""
_Node = tuple[int, int]
"""A place, scaled to integers."""


class Polygon(NamedTuple):
    """Each ring ends where it starts. The outer one runs counterclockwise, and the holes clockwise."""

    outer: Polyline
    holes: list[Polyline]


def _inner_chords(lines: Iterable[Polyline], window: Window) -> list[Chord]:
    """The chords off the frame that no opposite one cancels. Vertical ones are cut wherever another ends on them."""
    sides, levels = ((side.first, side.last) for side in window)
    net: Counter[Chord] = Counter()
    walls: dict[float, Counter[float]] = {}
    for line in lines:
        for a, b in pairwise(line):
            if a[0] != b[0]:
                if a[1] != b[1] or a[1] not in levels:
                    net[(a, b) if a < b else (b, a)] += 1 if a < b else -1
            elif a[0] not in sides:
                jumps = walls.setdefault(a[0], Counter())
                jumps[a[1]] += 1
                jumps[b[1]] -= 1
    chords = [(a, b) if count > 0 else (b, a) for (a, b), count in net.items() if count]
    for u, v in (spot for chord in chords for spot in chord if spot[0] in walls):
        walls[u][v] += 0
    for u, jumps in walls.items():
        stops = sorted(jumps)
        for (low, high), count in zip(pairwise(stops), accumulate(jumps[v] for v in stops)):
            if count:
                chords.append(((u, low), (u, high)) if count > 0 else ((u, high), (u, low)))
    return chords


def _frame(chords: Sequence[Chord], window: Window) -> tuple[list[Chord], list[int]]:
    """The frame counterclockwise, cut where chords meet it, and how many more have arrived than left at each cut."""
    (left, right), (bottom, top) = ((side.first, side.last) for side in window)

    def way_round(spot: Spot) -> tuple[int, float]:
        u, v = spot
        return (0, u) if v == bottom else (1, v) if u == right else (2, -u) if v == top else (3, -v)

    jumps = Counter(b for _, b in chords if window.on_frame(b))
    jumps.subtract(a for a, _ in chords if window.on_frame(a))
    stops = sorted({*jumps, (left, bottom), (right, bottom), (right, top), (left, top)}, key=way_round)
    return list(pairwise([*stops, stops[0]])), list(accumulate(jumps[stop] for stop in stops))


def _twice_area(chords: Iterable[tuple[_Node, _Node]]) -> int:
    return sum(a * d - b * c for (a, b), (c, d) in chords)


def _turn(previous: _Node, here: _Node, following: _Node) -> tuple[int, Fraction]:
    """Grows with the angle to the left."""
    a, b, c, d = here[0] - previous[0], here[1] - previous[1], following[0] - here[0], following[1] - here[1]
    cross, dot = a * d - b * c, a * c + b * d
    return (cross > 0) - (cross < 0), Fraction(-dot, cross or 1)


def _rings(chords: Sequence[tuple[_Node, _Node]]) -> Iterator[list[_Node]]:
    """Join chords by turning left as far as possible, and close a ring whenever the walk meets itself."""
    leaving: dict[_Node, list[_Node]] = {}
    for a, b in chords:
        leaving.setdefault(a, []).append(b)
    unused = set(chords)
    for a, b in chords:
        walk, seen = [a], {a: 0}
        while (a, b) in unused:
            unused.remove((a, b))
            walk.append(b)
            if (first := seen.setdefault(b, len(walk) - 1)) < len(walk) - 1:
                checkpoint()
                yield walk[first:]
                for node in walk[first + 1 : -1]:
                    del seen[node]
                del walk[first + 1 :]
            choices = leaving[b]
            a, b = b, choices[0] if len(choices) == 1 else max((_turn(a, b, c), c) for c in choices)[1]


def _holds(ring: list[_Node], u: int, v: int) -> bool:
    crossed = ((a, b, c, d) for (a, b), (c, d) in pairwise(ring) if (b > v) != (d > v))
    return sum(((c - a) * (v - b) > (u - a) * (d - b)) == (d > b) for a, b, c, d in crossed) % 2 == 1


def _integers(values: set[float]) -> dict[float, int]:
    """Even ones in the same ratios, so that the middle of a chord is a node too."""
    ratios = {value: value.as_integer_ratio() for value in values}
    scale = 2 * max(denominator for _, denominator in ratios.values())
    return {value: numerator * (scale // denominator) for value, (numerator, denominator) in ratios.items()}


def polygons(lines: Iterable[Polyline], window: Window) -> list[Polygon] | None:
    """The area on the left of the lines, largest part first. None if they leave no trace: it is all or nothing.

    The frame bounds the area from where a line arrives at it to where one leaves. If none does, the area holds all of
    the frame just when its rings run clockwise on the whole.
    """
    chords = _inner_chords(lines, window)
    if not chords:
        return None
    frame, depths = _frame(chords, window)
    us, vs = (_integers({spot[axis] for spot, _ in (*chords, *frame)}) for axis in (0, 1))
    spots = {(us[u], vs[v]): (u, v) for (u, v), _ in (*chords, *frame)}
    inner, outer = ([((us[a], vs[b]), (us[c], vs[d])) for (a, b), (c, d) in part] for part in (chords, frame))
    least = min(depths) - (not any(depths) and _twice_area(inner) < 0)
    closed = inner + [chord for chord, depth in zip(outer, depths) if depth > least]
    rings = sorted((_twice_area(pairwise(ring)), ring) for ring in _rings(closed))
    shells = [(size, ring, Polygon([spots[node] for node in ring], [])) for size, ring in rings if size > 0]
    for size, ring in rings:
        if size < 0:
            checkpoint()
            (a, b), (c, d) = ring[:2]
            around = (p for room, shell, p in shells[:-1] if room > -size and _holds(shell, (a + c) // 2, (b + d) // 2))
            next(around, shells[-1][2]).holes.append([spots[node] for node in ring])
    return [polygon for _, _, polygon in reversed(shells)]

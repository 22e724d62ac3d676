"""Where the branches to infinity meet the border of a schematic: near their true directions, but well apart."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from algcurves.arrangement.subdivision import Subdivision
from algcurves.geometry.projective import Closure
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic

_TRUTH = 0.3
"""How much the true direction counts beside the need for room."""


class Horizon(NamedTuple):
    """Angles, which grow along the horizon."""

    inner: dict[int, float]
    """Where each end is just before the border. No two are equal."""
    outer: dict[int, float]
    """Where it meets the border, perhaps together with others."""
    far: list[float]
    """For each point at infinity of a projective curve."""


def _rough(a: Algebraic) -> Fraction:
    return Fraction(a.rounded()) if math.isfinite(a.rounded()) else a.floor(Fraction(1))[0] + Fraction(0)


def _angle(slope: Fraction) -> float:
    return math.atan(dyadic.nearest_float(*slope.as_integer_ratio()))


def _blend(angles: Sequence[float], gaps: Sequence[float], turn: float) -> list[float]:
    """Between the angles, which do not fall, and ones with these gaps after them, so no gap loses much of its share."""
    spread = [turn * total / sum(gaps) for total in accumulate(gaps[:-1], initial=0.0)]
    shift = (sum(angles) - sum(spread)) / len(angles)
    return [_TRUTH * true + (1 - _TRUTH) * (even + shift) for true, even in zip(angles, spread)]


def _gaps(s: Subdivision, ends: Sequence[int], face_of: Sequence[int], loads: Mapping[int, float]) -> dict[int, float]:
    """The room that the face after each end needs along the border, given the area of the ovals in each face."""
    edges = {k: s.edges[s.ends[k].edge] for k in ends}
    faces = {k: face_of[e.above if e.target == ~k else e.below] for k, e in edges.items()}
    counts = Counter(faces.values())
    return {k: 2 + 1.5 * math.sqrt(loads.get(face, 0)) / counts[face] ** 1.5 for k, face in faces.items()}


def affine(s: Subdivision, ends: Sequence[int], face_of: Sequence[int], loads: Mapping[int, float]) -> Horizon:
    if not ends:
        return Horizon({}, {}, [])
    far = 2**20 * (1 + max((math.ceil(abs(_rough(s.columns[k]))) for k in (0, -1) if s.columns), default=0))
    angles = []
    for edge, direction, _ in (s.ends[k] for k in ends):
        if direction in ("down", "up"):
            angles.append((1.5 + (direction == "up")) * math.pi)
        else:
            x = far if direction == "right" else -far
            angles.append((1 + (x > 0)) * math.pi + _angle(_rough(s.height(edge, Algebraic.exactly(x))) / x))
    found = dict(zip(ends, _blend(angles, list(_gaps(s, ends, face_of, loads).values()), math.tau)))
    return Horizon(found, found, [])


def projective(closure: Closure, face_of: Sequence[int], loads: Mapping[int, float]) -> Horizon:
    """The two places of each point at infinity are opposite, and its ends fan out from them."""
    s, points = closure.layout.subdivision, closure.points
    if not points:
        return Horizon({}, {}, [])
    after = _gaps(s, list(s.horizon), face_of, loads)
    stations = [*(p.forward for p in points), *(p.backward for p in points)]
    widths = [sum(after[k] for k in ends[:-1]) for ends in stations]
    needs = [
        (widths[j] + widths[(j + 1) % len(stations)]) / 2 + (after[ends[-1]] if ends else 2)
        for j, ends in enumerate(stations)
    ]
    gaps = list(map(max, needs, needs[len(points) :]))
    far = _blend([math.pi / 2 if p.slope is None else _angle(_rough(p.slope)) for p in points], gaps, math.pi)
    unit, inner, outer = (1 - _TRUTH) * math.pi / sum(gaps), {}, {}
    for ends, width, angle in zip(stations, widths, [*far, *(angle + math.pi for angle in far)]):
        for k, offset in zip(ends, accumulate((after[k] for k in ends), initial=-width / 2)):
            inner[k], outer[k] = angle + unit * offset, angle
    for k in s.horizon[1:]:
        if inner[k] < inner[s.horizon[0]]:
            inner[k], outer[k] = inner[k] + math.tau, outer[k] + math.tau
    return Horizon(inner, outer, far)

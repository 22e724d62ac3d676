"""Drawings that fit in discs, put side by side and into each other; and the picture of a real scheme."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from algcurves.arrangement.subdivision import NONE
from algcurves.drawing.content import SHADES, Patch, Scene, Stroke
from algcurves.drawing.page import spot_of
from algcurves.drawing.polygons import Polygon
from algcurves.drawing.relaxing import Array, packed
from algcurves.drawing.style import CIRCLE
from algcurves.drawing.window import PAGE
from algcurves.geometry.projective import Closure
from algcurves.geometry.schemes import Nest

OVAL, GAP = 0.9, 0.75
"""The radius of an empty oval, and the room that an oval leaves around what it holds."""


class Drawing(NamedTuple):
    """Points, as complex numbers, within a radius of 0."""

    radius: float
    vertices: dict[int, complex]
    lines: dict[int, Array]

    def include(self, other: Drawing, centre: complex, scale: float) -> None:
        self.vertices.update((n, centre + scale * z) for n, z in other.vertices.items())
        self.lines.update((edge, centre + scale * line) for edge, line in other.lines.items())

    def centred(self) -> Drawing:
        points = np.concatenate(list(self.lines.values()))
        centre = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
        result = Drawing(float(np.abs(points - centre).max()), {}, {})
        result.include(self, -centre, 1.0)
        return result


def circle(radius: float, start: float, angle: float) -> Array:
    return radius * np.exp(1j * np.linspace(start, start + angle, 2 + math.ceil(angle * 12 * math.sqrt(radius))))


def gathered(drawings: Sequence[Drawing], wishes: Sequence[complex]) -> Drawing:
    centres, radius = packed([drawing.radius for drawing in drawings], wishes)
    result = Drawing(radius, {}, {})
    for drawing, centre in zip(drawings, centres):
        result.include(drawing, centre, 1.0)
    return result


def _nest(ovals: Nest, numbers: Iterator[int], parents: dict[int, int], parent: int) -> Drawing:
    """The ovals side by side, the largest towards the middle and the right."""
    drawings = []
    for inside in ovals:
        parents[number := next(numbers)] = parent
        held = _nest(inside, numbers, parents, number)
        radius = held.radius + GAP if inside else OVAL
        ring = circle(radius, 0, math.tau)
        drawings.append(Drawing(radius, {}, {number: np.append(ring[:-1], ring[0]), **held.lines}))
    n = len(ovals)
    wishes = [math.sqrt((k + 0.5) / n) * np.exp(2.4j * k) for k in range(n)][::-1]
    if n > 1 and drawings[-1].radius > 2 * OVAL:
        wishes = [wish / 2 - 0.5 for wish in wishes[:-1]] + [0.3]
    return gathered(drawings, wishes)


def scheme_page(names: tuple[str, str], closure: Closure, fill: bool) -> Scene:
    """Circles in the disc. The pseudoline passes below them all, between two opposite places of the rim."""
    scheme, parents = closure.nesting(), dict[int, int]()
    whole = _nest(scheme.ovals, count(1), parents, 0)
    size, shift = max(whole.radius * 1.05 + GAP, 3 * OVAL), 0j
    strokes = [Stroke(NONE, [CIRCLE], (0,))] * closure.holds_line
    if scheme.has_pseudoline and not closure.holds_line:
        # An arc of a circle through -1 and 1, as every line is in the true picture.
        sag = 0.72 if scheme.ovals else 0.3
        bend, room = (1 + sag**2) / (2 * sag), (1 + sag) / 2
        half = math.asin(1 / bend)
        line = (bend - sag) * 1j + bend * np.exp(1j * np.linspace(-math.pi / 2 - half, -math.pi / 2 + half, 121))
        strokes.append(Stroke(NONE, [list(map(spot_of, line))], (0,)))
        size, shift = size / room, (1 - room) * 1j
    rings = {number: [spot_of(z / size + shift) for z in line] for number, line in whole.lines.items()}
    strokes += [Stroke(NONE, [ring], (0,)) for ring in rings.values()]

    def depth(oval: int) -> int:
        return 1 + depth(parents[oval]) if oval else 0

    patches = [
        Patch(
            face,
            [Polygon(ring, [rings[inner][::-1] for inner in rings if parents[inner] == face])],
            depth(face) % SHADES,
        )
        for face, ring in ({0: CIRCLE} | rings if fill else {}).items()
    ]
    return Scene(names, PAGE, strokes, patches, [], is_disc=True)

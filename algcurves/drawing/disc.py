"""The true picture of the projective plane in a disc.

A point (x, y) is the ray through (x, y, 1), and so a point of the upper unit hemisphere, which is projected from the
south pole. Lines become arcs of circles, and the rim is the line at infinity, with each point at two opposite places.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from algcurves.arrangement.subdivision import NONE
from algcurves.drawing.arcs import Arcs, Cuts, arcs_by_factor
from algcurves.drawing.content import Content, Mark, Scene
from algcurves.drawing.page import page, spot_of
from algcurves.drawing.scenery import tiny_parts
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import middle
from algcurves.drawing.window import PAGE, Window, exponent_of, near
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint

_Ray = tuple[float, float, float]
"""A point of the hemisphere."""
_FAR = 2**22
"""So many units from the centre, a point is on the rim to any eye."""
_STEP, _LEAST_STEP, _TOLERANCE, _LEAST_WIDTH = 0.03, 0.002, 0.0002, 2.0**-14


class _Stop(NamedTuple):
    across: float
    """The inverse hyperbolic sine of its x in units, so that halving it serves near and far alike."""
    ray: _Ray


def _ray(x: Fraction, y: Fraction, z: int) -> _Ray:
    largest = max(abs(x), abs(y), Fraction(z))
    a, b, c = float(x / largest), float(y / largest), float(z / largest)
    size = math.hypot(a, b, c)
    return a / size, b / size, c / size


def _flat(ray: _Ray) -> complex:
    return complex(ray[0], ray[1]) / (math.hypot(*ray) + ray[2])


def _straight(a: _Ray, b: _Ray) -> Iterator[complex]:
    """The segment from a, which is left out, to b."""
    steps = math.ceil(3 * math.dist(a, b) / _STEP / 2) or 1
    for k in range(1, steps + 1):
        x, y, z = (p + (q - p) * k / steps for p, q in zip(a, b))
        yield _flat((x, y, z)) if x or y or z else 0j


class Chart:
    """Coordinates from the centre of a window, in units of a fifth of it."""

    def __init__(self, window: Window) -> None:
        self._centre = [side.at(0.5) for side in window]
        wide = window.x.length / 5
        tall = window.y.length / 5
        self._units = [max(wide, tall)] * 2 if wide <= 4 * tall <= 16 * wide else [wide, tall]
        self._xs: dict[float, Algebraic] = {}

    def scaled(self, a: Algebraic, axis: int) -> Fraction:
        return (near(a, exponent_of(self._units[axis]) - 40) - self._centre[axis]) / self._units[axis]

    def x_at(self, across: float) -> Algebraic:
        if across not in self._xs:
            self._xs[across] = Algebraic.exactly(self._centre[0] + Fraction(math.sinh(across)) * self._units[0])
        return self._xs[across]

    def beyond(self, x: Algebraic | None, side: int) -> Algebraic:
        """A rational on the rim, and well past x."""
        reach = _FAR + (0 if x is None else 2 * math.ceil(abs(self.scaled(x, 0))))
        return Algebraic.exactly(self._centre[0] + side * reach * self._units[0])

    def stop(self, x: Algebraic, y: Algebraic) -> _Stop:
        u = self.scaled(x, 0)
        return _Stop(math.asinh(min(max(u, Fraction(-_FAR)), Fraction(_FAR))), _ray(u, self.scaled(y, 1), 1))

    def towards(self, slope: Algebraic | None) -> float:
        """The angle of a direction to the right, or of the one straight up."""
        if slope is None:
            return math.pi / 2
        ratio = self._units[0] / self._units[1]
        x, y, _ = _ray(Fraction(1), near(slope, -exponent_of(ratio) - 40) * ratio, 0)
        return math.atan2(y, x)


class _Tracer:
    """Each arc is cut where it turns, as in a window, and its pieces are halved until their images are short."""

    def __init__(self, content: Content, chart: Chart) -> None:
        self._content, self._s, self._chart = content, content.locator.subdivision, chart
        points = content.subject.closure.points if content.subject.closure else []
        self.far = [chart.towards(point.slope) for point in points]
        self.angles: dict[int, float] = {}
        """Of each end, from a quarter turn to five."""
        for point, angle in zip(points, self.far):
            self.angles.update(dict.fromkeys(point.forward, angle + math.tau))
            self.angles.update(dict.fromkeys(point.backward, angle + math.pi))

    def _end(self, end: int, arcs: Arcs | None) -> _Stop:
        s, chart = self._s, self._chart
        if end >= 0:
            return chart.stop(*s.point(end))
        edge, direction, column = s.ends[~end]
        if arcs is None or direction in ("down", "up"):
            across, angle = (
                chart.stop(s.columns[column], s.columns[column]).across,
                (1.5 + (direction == "up")) * math.pi,
            )
        else:
            side, last = (1, len(s.columns) - 1) if direction == "right" else (-1, 0)
            x = chart.beyond(s.x_of(last), side)
            across, (u, v, _) = chart.stop(x, arcs.height(edge, x))
            angle = self.angles.get(~end, (1.5 + side / 2) * math.pi + math.atan2(side * v, abs(u)))
            angle -= math.tau * (side < 0 and angle > math.tau)  # a branch on the left that runs straight up
            angle += math.tau * (side > 0 and angle < math.pi)
        self.angles[~end] = angle
        return _Stop(across, (math.cos(angle), math.sin(angle), 0.0))

    def _bisect(self, arcs: Arcs, edge: int, a: _Stop, b: _Stop) -> Iterator[complex]:
        start, stop = _flat(a.ray), _flat(b.ray)
        if b.across - a.across > _LEAST_WIDTH and (abs(stop - start) > _LEAST_STEP or b.across - a.across > 1):
            checkpoint()
            across = middle(a.across, b.across)
            x = self._chart.x_at(across)
            m = _Stop(across, self._chart.stop(x, arcs.height(edge, x)).ray)
            stray = abs(((_flat(m.ray) - start) * (stop - start).conjugate()).imag)
            if abs(stop - start) > _STEP or b.across - a.across > 1 or stray > _TOLERANCE * abs(stop - start):
                yield from self._bisect(arcs, edge, a, m)
                yield from self._bisect(arcs, edge, m, b)
                return
        yield from _straight(a.ray, b.ray)

    def lines(self) -> Iterator[tuple[int, list[complex]]]:
        s, locator = self._s, self._content.locator
        for edge in self._content.edges:
            if (e := s.edges[edge]).gap == NONE:
                rays = [self._end(e.source, None).ray, self._end(e.target, None).ray]
                if rays[0][1] < 0 < rays[1][1]:  # opposite points have no one segment between them
                    rays.insert(1, _ray(self._chart.scaled(s.columns[e.place], 0), Fraction(0), 1))
                yield edge, [_flat(rays[0]), *(z for pair in pairwise(rays) for z in _straight(*pair))]
        for arcs in track(list(arcs_by_factor(locator, self._content.edges))):
            cuts = Cuts(locator, arcs.turns())
            for edge in track(arcs.edges):
                inner = [(x, y) for x in cuts.under(edge) if arcs.may_turn(x, y := arcs.height(edge, x))]
                first, last = (self._end(end, arcs) for end in (s.edges[edge].source, s.edges[edge].target))
                stops = [first, *(self._chart.stop(*point) for point in inner), last]
                yield edge, [_flat(first.ray), *(z for a, b in pairwise(stops) for z in self._bisect(arcs, edge, a, b))]
            arcs.forget()


def disc(subject: Subject, window: Window, fill: bool) -> Scene:
    """The window becomes the middle two thirds of the disc."""
    chart = Chart(window)
    result = Scene(subject.names, PAGE, [], [], [], is_disc=True)
    if subject.locator is not None:
        content, s = Content(subject, subject.locator), subject.locator.subdivision
        tracer = _Tracer(content, chart)
        lines = dict(tracer.lines())
        vertices = {n: _flat(chart.stop(*s.point(n)).ray) for n in track(content.vertices)}
        result = page(content, lines, vertices, tracer.angles, tracer.far, fill, True)
        strokes = [stroke for stroke in result.strokes if stroke.edge != NONE]
        result.marks.extend(tiny_parts(s, strokes, PAGE, subject.selected is None))
    for n, point in enumerate(subject.points):
        result.marks.append(Mark(spot_of(_flat(chart.stop(*point).ray)), "solution", n))
    return result

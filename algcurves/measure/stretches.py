"""Cutting an interval between obstacles into stretches, on each of which the integrand is holomorphic in an ellipse."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from algcurves.measure.obstacles import BLUR, Obstacles, View
from algcurves.measure.scaling import difference, fixed, log_size, log_sum
from algcurves.measure.sheets import Sheet
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.settings import checkpoint

_ZERO = Algebraic.exactly(0)


class Stop(NamedTuple):
    """An end of an interval: None for infinity, and with its number if it is a real obstacle."""

    x: Algebraic | None
    obstacle: int | None = None


class Proportions(NamedTuple):
    """The ratio of an ellipse's long axis to its stretch: the one to aim at, and the logarithm of about the largest."""

    usual: float
    widest: float

    @classmethod
    def cheapest(cls, bits: int, degree: int) -> Proportions:
        """A ratio of 1.7 takes the fewest nodes in all. But for few bits, the cost of each stretch counts as well.

        The bound on a wide ellipse grows with the degree, and each node pays for its bits.
        """
        return cls(min(1.35 + max(bits, 0) / 2000, 1.7), min(max(max(bits, 64) / (2 * degree), 0.3), 100))

    def log_margin(self, power: int) -> float:
        """How much farther than its stretch the disc around a branch point should reach."""
        return power * math.log2((1 + self.usual) / 2 if power <= 8 else 1.1)


class Stretch(NamedTuple):
    """The x that ``origin + (end - origin) t^power`` takes for t in (0, 1]. A negative power reaches infinity.

    The integrand is holomorphic in t, but for a pole at 0 if the sheets have one, in the ellipse with foci 0 and 1
    and a long axis of length `axis`. A contour around that ellipse keeps the bounds that follow, all logarithms.
    """

    origin: Algebraic
    end: Algebraic
    power: int
    axis: float
    reach: float
    """Above ``|x|``."""
    clearance: float
    """Below the distance of x from all obstacles."""
    jacobian: float
    """Above ``|dx/dt|``."""


def _beside(x: Algebraic, sign: int, log_step: float) -> Algebraic:
    """A short dyadic on one side of x, a little nearer than ``2^log_step``."""
    e = math.floor(log_step) - 10
    return Algebraic.exactly(dyadic.fraction(fixed(x, -e) + sign * (int(2 ** (log_step - e)) - 4), e))


def _plain(a: Algebraic, b: Algebraic, view: View, widest: float) -> Stretch:
    """The stretch from a to b, given the view from a. Confocal ellipses are nearest on their long axis."""
    log_length = log_size(difference(a, b, 24))
    log_axis = widest
    if view.points and log_length - view.exponent > -200:
        length = 2.0 ** (log_length - view.exponent)
        safe = 1 - 2 * BLUR
        log_axis = min(math.log2(min([safe * abs(z) + abs(z - length) for z in view.points]) / length), widest)
    free = 2.0**log_axis
    clearance = math.log2((free - 1) / 64) + log_length - 0.01
    reach = log_sum([log_size(a.box), log_length + log_axis])
    return Stretch(a, b, 1, 1 + (free - 1) * 31 / 32, reach, clearance, log_length)


def _march(obstacles: Obstacles, start: Algebraic, stop: Algebraic, shape: Proportions) -> Iterator[Stretch]:
    """Each stretch is as long as the obstacles allow: z is outside its ellipse if ``|z| + |z - l| > axis * l``."""
    safe = shape.usual - 8 * BLUR
    while start is not stop:
        checkpoint()
        view, end = obstacles.seen_from(start), stop
        if view.points:
            longest = min([safe * abs(z) - z.real for z in view.points]) * 2 / (shape.usual**2 - 1)
            end = min(_beside(start, 1, math.log2(longest) + view.exponent), stop)
        yield _plain(start, end, view, shape.widest)
        start = end if end < stop else stop


class _Cap:
    """The disc around an end of the interval that holds no other obstacle, and the stretch that it serves."""

    def __init__(
        self, obstacles: Obstacles, stop: Stop, sign: int, sheets: Sequence[Sheet], shape: Proportions
    ) -> None:
        """`sign` is the direction from that end into the interval."""
        self.x, self.power = stop.x, math.lcm(*(sheet.ramification(stop.x) for sheet in sheets))
        self.widest = shape.widest
        self.edge: Algebraic | None = None
        """Where the stretch should end; None if nothing limits it."""
        if self.x is None:
            self.radius = obstacles.size() + math.log2(32 / 31)
            self.edge = _beside(_ZERO, -sign, self.radius + shape.log_margin(self.power) + 0.01)
            return
        points, exponent = obstacles.seen_from(self.x, stop.obstacle)
        self.radius = math.log2(min(map(abs, points)) * (1 - BLUR) * 31 / 32) + exponent if points else math.inf
        if points:
            self.edge = _beside(self.x, sign, self.radius - shape.log_margin(self.power))

    def stretch(self, end: Algebraic) -> Stretch:
        """Its contour is a circle about t = 0."""
        origin, q = _ZERO if self.x is None else self.x, self.power
        length = log_size(difference(origin, end, 24))
        if self.x is None:
            q, radius = -q, max(self.radius, length - q * self.widest)
        else:
            radius = min(self.radius, length + q * self.widest)
        circle = (radius - length) / q
        reach, jacobian = log_sum([log_size(origin.box), radius]), math.log2(abs(q)) + radius - circle
        return Stretch(origin, end, q, 2 ** (circle + 1) - 1.001, reach, radius - 5.01, jacobian)


def end_stretch(obstacles: Obstacles, stop: Stop, sign: int, sheets: Sequence[Sheet]) -> Stretch:
    """A stretch from an obstacle or from infinity, in a direction."""
    cap = _Cap(obstacles, stop, sign, sheets, Proportions(1.7, 1))
    return cap.stretch(cap.edge or _beside(stop.x or _ZERO, sign, 0))


def stretches(
    obstacles: Obstacles, lo: Stop, hi: Stop, sheets: Sequence[Sheet], shape: Proportions
) -> Iterator[Stretch]:
    """Stretches that make up an interval with no obstacle inside."""
    left, right = (
        _Cap(obstacles, stop, sign, sheets, shape) if stop.x is None or stop.obstacle is not None else None
        for stop, sign in ((lo, 1), (hi, -1))
    )
    stop = hi.x if right is None else right.edge
    # Only a cap around the one obstacle has no edge, and then the other end of the interval has one or is plain.
    start = lo.x if left is None else left.edge or stop
    assert start is not None
    if right is None and stop is not None:
        start = min(stop, start)
    stop = start if stop is None or not start < stop else stop
    if left is not None:
        yield left.stretch(start)
    yield from _march(obstacles, start, stop, shape)
    if right is not None:
        yield right.stretch(stop)

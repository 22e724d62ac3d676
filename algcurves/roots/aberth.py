"""Aberth's iteration, certified by Neumaier's discs, on Python's integers and so at any precision."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from itertools import pairwise
from math import isqrt, prod
from typing import NamedTuple

from algcurves.algebra.hull import upper_hull
from algcurves.roots.balls import Ball
from algcurves.roots.dyadic import Box
from algcurves.runtime.settings import checkpoint

_Complex = tuple[int, int]


class Disc(NamedTuple):
    """The closed disc about ``(re + im*i) * 2^e`` of radius ``radius * 2^e``."""

    re: int
    im: int
    radius: int
    e: int

    def _gap(self, other: Disc) -> tuple[int, int, int]:
        """The squared distance of the centres and both radii, in one unit."""
        a, b = self.e - min(self.e, other.e), other.e - min(self.e, other.e)
        dx, dy = (self.re << a) - (other.re << b), (self.im << a) - (other.im << b)
        return dx * dx + dy * dy, self.radius << a, other.radius << b

    def meets(self, other: Disc) -> bool:
        square, r, s = self._gap(other)
        return square <= (r + s) ** 2

    def contains(self, other: Disc) -> bool:
        square, r, s = self._gap(other)
        return s <= r and square <= (r - s) ** 2

    @classmethod
    def on(cls, box: Box) -> Disc:
        """The disc whose diameter is the box."""
        lo, hi, e = box
        return cls(lo + hi, 0, hi - lo, e - 1)

    def diameter(self) -> Box:
        return self.re - self.radius, self.re + self.radius, self.e


def _starting_points(coefficients: Sequence[Ball], bits: int) -> list[_Complex]:
    """Points on the circles that the Newton polygon of the coefficients' sizes gives."""
    hull = upper_hull(enumerate((abs(mid) + radius).bit_length() for mid, radius in coefficients))
    points = []
    for (a, u), (b, v) in pairwise(hull):
        scale = max(bits + (u - v) // (b - a), 20)
        for k in range(b - a):
            z = cmath.rect(2**20, 0.7 + 2.4 * a + 2 * cmath.pi * k / (b - a))
            points.append((int(z.real) << scale - 20, int(z.imag) << scale - 20))
    return points


def _evaluate(coefficients: Sequence[Ball], z: _Complex, bits: int) -> tuple[_Complex, _Complex, int]:
    """The value at z, an estimate of the slope, and a bound of the value's error."""
    x, y = z
    size = isqrt(x * x + y * y) + 1
    u = v = du = dv = error = 0
    for mid, radius in reversed(coefficients):
        du, dv = (du * x - dv * y >> bits) + u, (du * y + dv * x >> bits) + v
        u, v = (u * x - v * y >> bits) + mid, u * y + v * x >> bits
        error = (error * size >> bits) + 3 + radius
    return (u, v), (du, dv), error


def _divide(a: _Complex, b: _Complex, bits: int) -> _Complex:
    norm = b[0] * b[0] + b[1] * b[1] or 1
    return ((a[0] * b[0] + a[1] * b[1]) << bits) // norm, ((a[1] * b[0] - a[0] * b[1]) << bits) // norm


def _iterate(coefficients: Sequence[Ball], points: list[_Complex], bits: int) -> None:
    """Move each point until its value is lost in the error, or the sweeps run out."""
    one, moving = (1 << bits, 0), set(range(len(points)))
    for _ in range(50 + bits):
        for i in sorted(moving):
            checkpoint()
            x, y = points[i]
            value, slope, error = _evaluate(coefficients, (x, y), bits)
            re, im = _divide(slope, value, bits)
            for u, v in points:
                pull = _divide(one, (x - u, y - v), bits)
                re, im = re - pull[0], im - pull[1]
            dx, dy = _divide(one, (re, im), bits)
            if abs(value[0]) + abs(value[1]) <= 2 * error or abs(dx) + abs(dy) <= 4:
                moving.remove(i)
            else:
                points[i] = x - dx, y - dy
        if not moving:
            return


def _add_merging(clusters: list[tuple[Disc, int]], disc: Disc, count: int) -> None:
    """Add a disc, swallowing all it meets. A disc that touches the real axis grows to be centred on it."""
    while True:
        if abs(disc.im) <= disc.radius:
            disc = Disc(disc.re, 0, disc.radius + abs(disc.im), disc.e)
        met = next((cluster for cluster in clusters if cluster[0].meets(disc)), None)
        if met is None:
            clusters.append((disc, count))
            return
        clusters.remove(met)
        small, large = sorted((disc, met[0]), key=lambda d: d.radius)
        reach = isqrt((small.re - large.re) ** 2 + (small.im - large.im) ** 2) + 1 + small.radius
        disc, count = large._replace(radius=max(large.radius, reach)), count + met[1]


def clusters(coefficients: Sequence[Ball], bits: int) -> list[tuple[Disc, int]] | None:
    """Disjoint discs with all complex roots strictly inside them, and how many each holds; None if undecided.

    With ``W = p(z) / (lc * prod(z - other))``, the discs of radius ``n|W|`` about n distinct points contain
    Neumaier's: they hold all roots, and a connected set of k of them holds exactly k.
    """
    n, lead = len(coefficients) - 1, abs(coefficients[-1][0]) - coefficients[-1][1]
    if lead <= 0:
        return None
    points = _starting_points(coefficients, bits)
    _iterate(coefficients, points, bits)
    if len(set(points)) < n:
        return None
    found: list[tuple[Disc, int]] = []
    for x, y in points:
        (u, v), _, error = _evaluate(coefficients, (x, y), bits)
        distances = prod(isqrt((x - a) ** 2 + (y - b) ** 2) for a, b in points if (a, b) != (x, y))
        radius = (2 * n * (abs(u) + abs(v) + error) << bits * n) // (lead * distances) + 1
        _add_merging(found, Disc(x, y, radius, -bits), 1)
    return found

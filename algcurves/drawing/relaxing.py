"""Turning a drawing with straight links into a smooth and roomy one with the same topology.

Lines are elastic strings of beads, which repel each other and some discs. The forces only propose. No bead moves as far
as half its distance from any link that it is not part of, nor does the end of such a link, so nothing ever crosses.
Points are complex numbers, and the unit is the gap that neighbouring lines should keep.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from algcurves.runtime.job import track

Array = Any

SPACING = 0.45
_SAFE = 0.4
_NEAR = 0.15
"""Nearer than this the push grows without bound, or beads would lock each other."""
_ROUND, _STRIDE, _REACH = 8, 0.06, 1.15
"""The steps between two searches for near pairs, the longest step, and how far the search looks."""
_TENSION, _STIFFNESS, _PUSH, _INERTIA = 0.015, 0.12, 0.012, 0.9
_GROWN, _SLACK = 0.3, 0.6
"""By these shares of the time the discs have their size, and the lines, pulled taut at first, have slackened."""
_FACE = 3.0
"""The area below which a face is under pressure."""
_MOST_BEADS = 2500


def _gathered(index: Array, values: Array, size: int) -> Array:
    return np.bincount(index, values.real, size) + 1j * np.bincount(index, values.imag, size)


def _clamped(steps: Array, limits: Array) -> Array:
    return steps * np.minimum(1, limits / (np.abs(steps) + 1e-300))


class _Contacts(NamedTuple):
    """For each pair of a bead and a link near it."""

    length: Array
    along: Array
    """How far along the link, from 0 to 1, the bead is nearest."""
    distance: Array
    offset: Array
    """The way from there to the bead, as if the link ran to the right."""
    headings: Array


class Border(NamedTuple):
    """A circle or a square around 0."""

    radius: float
    is_round: bool

    def depths(self, p: Array) -> Array:
        """How far inside it some points are."""
        return self.radius - (np.abs(p) if self.is_round else np.maximum(np.abs(p.real), np.abs(p.imag)))

    def pressure(self, p: Array, reach: Array) -> Array:
        """Inwards, on what is nearer to it than its reach."""
        axes = [(1, p)] if self.is_round else [(1, p.real), (1j, p.imag)]
        return -sum(
            unit * q / (np.abs(q) + 1e-300) * np.clip(np.abs(q) + reach - self.radius, 0, 2) for unit, q in axes
        )


class Web:
    """Beads on chains. The first `joints` are the ends of the chains, and the discs; these are never taken out.

    `sides` has the faces left and right of each chain. Each of the `turns`, ``((chain, end), (chain, end))``,
    asks two chains to continue each other smoothly. `sizes` has the radius of each joint that is a disc, 0 for one that
    keeps its distance from other such joints, and -1 for the rest.
    """

    def __init__(
        self,
        points: Sequence[complex],
        chains: Sequence[list[int]],
        sides: Sequence[tuple[int, int]],
        turns: Sequence[tuple[tuple[int, int], tuple[int, int]]],
        sizes: Sequence[float],
        pinned: Sequence[int],
    ) -> None:
        self.points, self.chains, self._turns = np.array(points, complex), list(chains), turns
        self._joints, self._pinned = len(sizes), list(pinned)
        self._sizes = np.array(sizes, float)
        self._speeds, self._sides = np.zeros(len(points), complex), np.array(sides)
        loose: Counter[tuple[int, int]] = Counter()
        for chain, (left, right) in zip(chains, sides):
            loose.update([(left, chain[0]), (right, chain[-1])])
            loose.subtract([(left, chain[-1]), (right, chain[0])])
        self._is_closed = np.ones(self._sides.max() + 1, bool)
        self._is_closed[[face for (face, _), count in loose.items() if count]] = False
        self._index()
        self._find_pairs()

    def _index(self) -> None:
        def beside(chain: int, end: int) -> int:
            return self.chains[chain][-2 if end else 1]

        self._a, self._b = np.array([link for chain in self.chains for link in pairwise(chain)]).T
        self._left, self._right = np.repeat(self._sides, [len(chain) - 1 for chain in self.chains], axis=0).T
        bends = [bend for chain in self.chains for bend in zip(chain, chain[1:], chain[2:])]
        bends += [(beside(*one), self.chains[one[0]][-one[1]], beside(*other)) for one, other in self._turns]
        self._bends = np.array(bends, int).reshape(-1, 3).T
        self._radii = np.concatenate([np.maximum(self._sizes, 0), np.zeros(len(self.points) - self._joints)])

    def _find_pairs(self) -> None:
        """Each bead with each link within its reach. In one round, no other two can meet."""
        p, a, b = self.points, self._a, self._b
        middles, halves, reach = (p[a] + p[b]) / 2, np.abs(p[a] - p[b]) / 2, self._radii + _REACH
        order, found = np.lexsort((p.imag, np.floor(p.real / 5), self._radii > 0)), []
        for rows in np.array_split(order, len(p) // 100 + 1):
            x, y, most = p.real[rows], p.imag[rows], halves + reach[rows].max()
            (near,) = np.nonzero(
                (np.abs(middles.real - np.clip(middles.real, x.min(), x.max())) < most)
                & (np.abs(middles.imag - np.clip(middles.imag, y.min(), y.max())) < most)
            )
            dx, dy = x[:, None] - middles.real[near], y[:, None] - middles.imag[near]
            i, j = np.nonzero(dx * dx + dy * dy < (reach[rows, None] + halves[near]) ** 2)
            found.append((rows[i], near[j]))
        beads, links = map(np.concatenate, zip(*found))
        apart = (beads != a[links]) & (beads != b[links])
        self._beads, self._links = beads[apart], links[apart]
        contacts = self._contacts()
        within = contacts.distance < reach[self._beads]
        self._beads, self._links = self._beads[within], self._links[within]

    def _contacts(self) -> _Contacts:
        starts, links = self.points[self._a], self.points[self._b] - self.points[self._a]
        lengths = np.abs(links)
        headings = (links / lengths)[self._links]
        offset, length = (self.points[self._beads] - starts[self._links]) * headings.conjugate(), lengths[self._links]
        along = np.clip(offset.real, 0, length)
        offset -= along
        return _Contacts(length, along / length, np.sqrt(offset.real**2 + offset.imag**2), offset, headings)

    def _limits(self, distance: Array, most: float) -> Array:
        """How far each bead may move, up to a bound."""
        limits, (close,) = np.full(len(self.points), most), np.nonzero(distance < most / _SAFE)
        for beads in (self._beads[close], self._a[self._links[close]], self._b[self._links[close]]):
            np.minimum.at(limits, beads, _SAFE * distance[close])
        return limits

    def _inflation(self) -> Array:
        """On each link, the pressure of small faces that lines enclose. Tension would shrink them to specks."""
        start, stop, faces = self.points[self._a], self.points[self._b], len(self._is_closed)
        swept = (start.conjugate() * stop).imag / 2
        areas = np.bincount(self._left, swept, faces) - np.bincount(self._right, swept, faces)
        pressure = np.clip(np.sqrt(_FACE / (np.abs(areas) + 1e-9)) - 1, 0, 8) * (self._is_closed & (areas > 0))
        return 3j * _PUSH * (pressure[self._right] - pressure[self._left]) * (stop - start)

    def _forces(self, border: Border | None, progress: float) -> tuple[Array, Array]:
        p, n, radii = self.points, len(self.points), self._radii * min(1, progress / _GROWN)
        length, along, distance, offset, headings = self._contacts()
        limits, size = self._limits(distance, _STRIDE), radii[self._beads]
        # Beads that follow each other on a straight line must not push each other.
        across = np.where(size > 0, 1.5, (offset.imag / distance) ** 2)
        strength = np.clip(size + 1 - distance, 0, 2) * across * length / SPACING + np.clip(_NEAR / distance - 1, 0, 20)
        push = offset * headings * (_PUSH * strength / distance)
        whole, at_stop = (_gathered(self._links, part, len(self._a)) for part in (push, push * along))
        pull = _TENSION * np.interp(progress, (_GROWN, _SLACK), (1.3, 0.6)) * (p[self._b] - p[self._a])
        outwards = self._inflation()
        force = _gathered(self._beads, push, n) + _gathered(self._a, outwards + pull - whole + at_stop, n)
        force += _gathered(self._b, outwards - pull - at_stop, n)
        before, at, after = self._bends
        bend = _STIFFNESS * (p[before] - 2 * p[at] + p[after])
        force += 2 * _gathered(at, bend, n) - _gathered(before, bend, n) - _gathered(after, bend, n)

        (solid,) = np.nonzero(self._sizes >= 0)
        ways = p[solid, None] - p[solid]
        distances = np.abs(ways) + np.eye(len(solid)) * 1e9
        squeezes = np.maximum(0, radii[solid, None] + radii[solid] + 1 - distances)
        force[solid] += 5 * _PUSH * (ways / distances * np.minimum(squeezes, 2)).sum(axis=1)
        if border is not None:
            force += np.where(self._radii > 0, 5, 1) * _PUSH * border.pressure(p, radii + np.where(radii > 0, 0.7, 1.2))
            limits = np.minimum(limits, _SAFE * np.abs(border.depths(p)))
        limits[self._pinned] = 0
        return force, limits

    def _respace(self, spacing: float) -> None:
        """Halve long links. Take a bead out between short ones, if it is nearer to their chord than it may move."""
        p = self.points.tolist()
        limits = self._limits(self._contacts().distance, _SAFE * (_REACH - 2 * _ROUND * _STRIDE)).tolist()
        points, speeds = p[: self._joints], self._speeds[: self._joints].tolist()
        old_speeds = self._speeds.tolist()
        for number, chain in enumerate(self.chains):
            new, last = chain[:1], chain[0]
            for k, bead in enumerate(chain[1:], 1):
                if (
                    k < len(chain) - 1
                    and last == chain[k - 1]
                    and 0 < abs(chord := p[chain[k + 1]] - p[last]) < 1.3 * spacing
                ):
                    offset = p[bead] - p[last]
                    if abs(offset - min(max((offset / chord).real, 0), 1) * chord) < limits[bead]:
                        continue
                pieces = math.ceil(abs(p[bead] - p[last]) / (1.4 * spacing))
                for piece in range(1, pieces + (k < len(chain) - 1)):
                    new.append(len(points))
                    points.append(p[last] + (p[bead] - p[last]) * piece / pieces)
                    speeds.append(old_speeds[bead])
                last = bead
            self.chains[number] = [*new, chain[-1]]
        self.points, self._speeds = np.array(points), np.array(speeds)
        self._index()
        self._find_pairs()

    def relax(self, rounds: int, border: Border | None) -> None:
        for done in track(range(rounds)):
            length = float(np.abs(self.points[self._a] - self.points[self._b]).sum())
            self._respace(max(SPACING, length / _MOST_BEADS))
            inertia = _INERTIA if done < 0.9 * rounds else 0.5
            for _ in range(_ROUND):
                force, limits = self._forces(border, (done + 1) / rounds)
                self._speeds = _clamped(inertia * self._speeds + force, limits)
                self.points += self._speeds
        self._find_pairs()

    def fitting(self, border: Border | None) -> list[float]:
        """For each joint, the share of its size at which its disc keeps clear of all links, discs and the border."""
        p, radii = self.points[: self._joints], self._radii[: self._joints]
        room = np.full(len(self.points), np.inf)
        np.minimum.at(room, self._beads, self._contacts().distance)
        room = np.minimum(room[: self._joints], radii + 1)
        if border is not None:
            room = np.minimum(room, border.depths(p))
        (discs,) = np.nonzero(radii)
        shares = np.ones(self._joints)
        if len(discs):
            r = radii[discs]
            distances = np.abs(p[discs, None] - p[discs]) + np.eye(len(discs)) * 1e9
            between = (distances / (r[:, None] + r + 0.4)).min(axis=1)
            shares[discs] = np.minimum(1, np.minimum(between, room[discs] / (r + 0.4)))
        return list(map(float, shares))

    def curves(self, border: Border | None) -> list[Array]:
        """Each chain as a spline through its beads, which strays from no link further than its ends may move."""
        p, limits = self.points, self._limits(self._contacts().distance, _SAFE)
        if border is not None:
            limits = np.minimum(limits, _SAFE * np.abs(border.depths(p)))
        onward = {
            one: self.chains[other[0]][-2 if other[1] else 1] for a, b in self._turns for one, other in ((a, b), (b, a))
        }
        t = np.linspace(0, 1, 5)[:-1]
        found = []
        for number, chain in enumerate(self.chains):
            q = p[chain]
            first, last = (onward.get((number, end)) for end in (0, 1))
            padded = np.array(
                [2 * q[0] - q[1] if first is None else p[first], *q, 2 * q[-1] - q[-2] if last is None else p[last]]
            )
            links, room = np.diff(q), np.minimum(limits[chain[:-1]], limits[chain[1:]])
            headings = np.diff(padded) / np.abs(np.diff(padded))
            tangents = headings[:-1] + headings[1:]
            tangents /= np.abs(tangents) + 1e-300
            leaving, arriving = (_clamped(side * np.abs(links) - links, room) for side in (tangents[:-1], tangents[1:]))
            bulge = t * (1 - t) * (leaving[:, None] * (1 - t) - arriving[:, None] * t)
            found.append(np.append(q[:-1, None] + links[:, None] * t + bulge, q[-1]))
        return found


def packed(radii: Sequence[float], wishes: Sequence[complex]) -> tuple[list[complex], float]:
    """Centres for discs at least 3/4 apart, placed much as they wish, and the radius of a circle around them all."""
    r, n = np.array(radii), len(radii)
    if n < 2:
        return [0j] * n, sum(radii)
    radius = math.sqrt(((r + 0.5) ** 2).sum()) * 1.5
    p = (np.array(wishes) + 0.01 * np.exp(2.4j * np.arange(n))) * radius / 2
    wanted, speeds = r[:, None] + r + 0.75, np.zeros(n, complex)
    steps = 400 if n < 200 else 150
    for step in track(range(steps)):
        ways, out = p[:, None] - p, np.abs(p) + 1e-300
        distances = np.abs(ways) + np.eye(n) * 1e9
        pressed = np.maximum(0, out + r - radius)
        force = (ways / distances * np.maximum(0, wanted - distances)).sum(axis=1) - p / out * pressed
        speeds = 0.8 * speeds + 0.2 * force
        p += speeds
        radius += (pressed.sum() - 0.3 * math.sqrt(n) * (1.02 - step / steps)) * 0.3 / math.sqrt(n)
    p *= (wanted / (np.abs(p[:, None] - p) + np.eye(n) * 1e9)).max()
    return p.tolist(), float((np.abs(p) + r).max())

"""Boxes around curves and subcurves, and the pairs of them that can meet.

Bounds are nearest floats. Rounding is monotone, so the boxes of two things that meet overlap.
"""

from __future__ import annotations

from math import inf

from algcurves.algebra.resultants import resultant
from algcurves.arrangement.closed_forms import conic_extremes
from algcurves.arrangement.coordinates import Quadratic, rounded
from algcurves.arrangement.events import require_room
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.piece import Subcurve
from algcurves.arrangement.sequences import Ints, floats, ints, rows_of
from algcurves.roots.line import roots_of
from algcurves.runtime.job import track
from algcurves.runtime.settings import current

Bounds = tuple[float, float, float, float, int]
"""The least x and y, the greatest x and y, and 1 or -1 if the thing is the rising or falling diagonal, or else 0."""

_PAIR_BYTES = 200
_MANY = 32
"""With fewer curves than this, to bound the y of one costs more than it saves."""


def _levels(factor: Factor, is_worth: bool) -> list[float]:
    """Heights that include those where y is least or greatest on an arc, ends aside: there ``f_x`` vanishes too."""
    if circle := factor.circle:
        return [Quadratic(-circle.e, side, circle.square(), 2 * circle.a).rounded() for side in (-1, 1)]
    f = factor.f.transposed() if is_worth else None
    if f is None or not f.degree:
        return [-inf, inf]
    if conic := conic_extremes(f.rows):
        return [y.rounded() for y, _ in conic[1]]
    return [y.rounded() for y, _ in roots_of(resultant(f, f.derivative()))]


class Boxes:
    """Collects boxes, each under the number of its owner."""

    def __init__(self, count: int) -> None:
        self._is_worth = count >= _MANY
        self._levels: dict[Factor, list[float]] = {}
        self._bounds: list[float] = []
        self._owners: list[int] = []

    def add(self, owner: int, bounds: Bounds) -> None:
        self._bounds += bounds
        self._owners.append(owner)

    def _levels_of(self, factor: Factor) -> list[float]:
        if factor not in self._levels:
            self._levels[factor] = _levels(factor, self._is_worth)
        return self._levels[factor]

    def add_curve(self, owner: int, factor: Factor) -> None:
        if line := factor.line:
            y = rounded(line.height(0))
            return self.add(owner, (-inf, -inf, inf, inf, 0) if line.a else (-inf, y, inf, y, 0))
        xs, is_bounded = factor.event_floats(), True
        if not factor.circle:
            arcs, events = factor.curve.arcs, factor.curve.events
            xs = [-inf] * bool(arcs[0]) + list(xs) + [inf] * bool(arcs[-1])
            is_bounded = not (
                arcs[0] or arcs[-1] or any(side[0] or side[-1] for e in events for side in (e.left, e.right))
            )
        if xs:
            ys = self._levels_of(factor) if is_bounded else (-inf, inf)
            self.add(owner, (xs[0], ys[0], xs[-1], ys[-1], 0))

    def add_subcurve(self, owner: int, subcurve: Subcurve, x0: float, y0: float, x1: float, y1: float) -> None:
        """Given the floats of its ends, with infinities for the missing coordinates."""
        if subcurve.y0 is None or subcurve.y1 is None:
            self.add(owner, (x0, -inf, x1, inf, 0))
        elif subcurve.factor.line:
            rises = subcurve.factor.line.a * subcurve.factor.line.b <= 0
            self.add(owner, (x0, y0, x1, y1, 1) if rises else (x0, y1, x1, y0, -1))
        else:
            ys = [y0, y1, *self._levels_of(subcurve.factor)]
            self.add(owner, (x0, min(ys), x1, max(ys), 0))

    def pairs(self) -> Ints:
        """The pairs a < b of owners with boxes that may meet, in order, in one flat array."""
        if native_enabled():
            most = min(current().max_memory, 1 << 38) / _PAIR_BYTES
            pairs = ints(kernels.pairs(floats(self._bounds), ints(self._owners), most))
            require_room(len(pairs) // 2 * _PAIR_BYTES)
            return pairs
        found: set[tuple[int, int]] = set()
        passed: list[tuple[float, float, float, int]] = []
        for (x0, y0, x1, y1, _), a in track(sorted(zip(rows_of(self._bounds, 5), self._owners))):  # type: ignore[arg-type]
            passed = [box for box in passed if box[0] >= x0]
            found.update((min(a, b), max(a, b)) for _, lo, hi, b in passed if lo <= y1 and y0 <= hi and a != b)
            require_room(len(found) * _PAIR_BYTES)
            passed.append((x1, y0, y1, a))
        return ints(owner for pair in sorted(found) for owner in pair)

"""The three questions through which the sweep sees geometry, answered exactly. The names follow CGAL's traits."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from algcurves.arrangement.coordinates import Coordinate, algebraic
from algcurves.arrangement.events import Events
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between, distinct_key

Branch = tuple[int, int, int]
"""An arc that begins: its factor, and its gap and place in that factor's analysis."""


def _compare_distinct(a: Coordinate, b: Coordinate) -> int:
    if isinstance(a, Algebraic) or isinstance(b, Algebraic):
        return algebraic(a).compare_distinct(algebraic(b))
    return 1 if a > b else -1


class Predicates:
    """The events have named every coincidence, so the numbers compared here differ, and refining them must end."""

    def __init__(self, events: Events, order: Sequence[int], batches: Sequence[int]) -> None:
        self._events, self._order, self._batches = events, order, batches
        self._batch = -1
        self._fibers: dict[int, Sequence[Coordinate]] = {}

    def _x(self, batch: int) -> Coordinate:
        return self._events.coordinate(self._order[self._batches[batch]], 0)

    def compare_y(self, event: int, other: int) -> int:
        """Which of two different points with the same x is higher: 1 for the first, or else -1."""
        return _compare_distinct(self._events.coordinate(event, 1), self._events.coordinate(other, 1))

    def compare_y_at_x(self, batch: int, event: int, factor: int, point: int) -> int:
        """The same for the point of an event, and the point of a factor that has this place above the event's x."""
        if batch != self._batch:
            self._batch, self._fibers = batch, {}
        if factor not in self._fibers:
            self._fibers[factor] = self._events.factors[factor].fiber(self._x(batch))
        return _compare_distinct(self._events.coordinate(event, 1), self._fibers[factor][point])

    def order_right_of(self, batch: int, branches: Sequence[Branch]) -> list[int]:
        """The places in the list of arcs that begin together, from the bottom up. Batch -1 is the far left.

        No two meet before the next batch, so any x on the way shows their order. For lines the slopes do.
        """
        factors, places = self._events.factors, range(len(branches))
        lines = [line for c, _, _ in branches if (line := factors[c].line)]
        if len(lines) == len(branches):
            side = -1 if batch < 0 else 1
            keys = [(Fraction(-side * a, b), Fraction(-c, b)) for a, b, c in lines]
            return sorted(places, key=keys.__getitem__)
        left, right = (algebraic(self._x(k)) if 0 <= k < len(self._batches) - 1 else None for k in (batch, batch + 1))
        x = between(left, right)
        heights = {c: list(map(algebraic, factors[c].fiber(x))) for c in {c for c, _, _ in branches}}
        return sorted(places, key=lambda k: distinct_key(heights[branches[k][0]][branches[k][2]]))

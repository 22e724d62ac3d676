"""The event queue: all that happens to the curves, as rows of integers with rounded coordinates.

A row is ``(kind, factor, point, other, place)``, where `point` is a place among the factor's points above its x.

==========================  ==========================================================================================
`CROSSING`, `TOUCHING`,     It meets the factor `other`, at that one's point `place`. The multiplicity is odd, even,
`MEETING`                   or not known.
`CURVE_EVENT`, `CRITICAL`   The next event of its analysis, with the first multiple root if any; a further such root.
`START`, `STOP`             A subcurve starts or stops on its arc `place`. One that starts at infinity has no point.
`ON_VERTICAL`               It meets a vertical subcurve or a lone point; in the end that event `other` names, if any.
`LINE`                      A vertical subcurve comes from minus infinity.
`BOTTOM`, `TOP`, `LONE`     An end of a vertical subcurve, or a lone point. `point` is the first event at that place.
==========================  ==========================================================================================
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import accumulate, chain, groupby, islice, pairwise
from typing import Any

from algcurves.algebra.bounds import require_memory
from algcurves.arrangement.closed_forms import CircleForm, chord
from algcurves.arrangement.coordinates import Coordinate, Numbers, Quadratic, algebraic, simplest_form
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.sequences import Ints, floats, ints
from algcurves.arrangement.subdivision import NONE
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.errors import LimitError
from algcurves.runtime.job import track

CROSSING, TOUCHING, MEETING, CURVE_EVENT, CRITICAL, START, STOP, ON_VERTICAL, LINE, BOTTOM, TOP, LONE = range(12)
WIDTH = 5
_EVENT_BYTES = 400

Source = int | Sequence[Any]
"""What gives an event's exact coordinates: a sequence that starts with them, or the side of a closed form."""

_by_value = cmp_to_key(Algebraic.compare)


def require_room(size: int) -> None:
    """Refuse an arrangement of so many bytes if the settings do, or if the C ints of its tables might not reach."""
    require_memory(size, "this arrangement")
    if size > 1 << 35:
        raise LimitError("this arrangement has too many vertices: there is room for about a hundred million")


def closed_point(factors: Sequence[Factor], a: int, b: int, side: int) -> tuple[Quadratic, Quadratic]:
    """One end of the `chord` of two lines or circles; or with `NONE` for b, an `extreme` point of a circle."""
    first, second = (factors[c].line or factors[c].circle for c in (a, a if b == NONE else b))
    assert first and second
    return first.extreme(side) if b == NONE and isinstance(first, CircleForm) else chord(first, second).end(side)


def _simplicity(x: Algebraic) -> int:
    return 0 if x.rational is not None or x.polynomial is None else x.polynomial.degree


class Events:
    """The events in the order of their making. Those with the same x are a batch."""

    def __init__(self, factors: list[Factor]) -> None:
        self.factors = factors
        self.sources: list[Source] = []
        self.rows, self.xs, self.ys = ints(), floats(), floats()
        """Coordinates are the nearest floats; NaN for a y that nobody has rounded yet."""

    def add(self, row: list[int], source: Source, x: float, y: float) -> int:
        self.rows.fromlist(row)
        self.sources.append(source)
        self.xs.append(x)
        self.ys.append(y)
        return len(self.sources) - 1

    def _origin(self, event: int) -> list[int] | None:
        source = self.sources[event]
        return [self.rows[WIDTH * event + 1], self.rows[WIDTH * event + 3], source] if type(source) is int else None

    def _coordinates(self, event: int) -> Sequence[Any]:
        source, row = self.sources[event], WIDTH * event
        if isinstance(source, int):
            return closed_point(self.factors, self.rows[row + 1], self.rows[row + 3], source)
        return source

    def coordinate(self, event: int, axis: int) -> Coordinate:
        value: Coordinate | Quadratic = self._coordinates(event)[axis]
        return value.value() if isinstance(value, Quadratic) else value

    def numbers(self, events: Sequence[int], axis: int) -> Numbers:
        """One coordinate of each of these events."""
        return Numbers(len(events), lambda k: self._coordinates(events[k])[axis], lambda k: self._origin(events[k]))

    def _identity(self, event: int) -> object:
        """Events with equal identities have the same x. For closed forms and fractions the converse holds too."""
        x = self._coordinates(event)[0]
        if type(x) is int:
            return x
        x = x.identity() if isinstance(x, Quadratic) else simplest_form(x)
        return (id(x),) if isinstance(x, Algebraic) else x

    def _untied(self, tie: Ints) -> list[list[int]]:
        """The batches among events whose x round alike; none if they are one batch as they stand.

        Each begins with an event whose x has the simplest form.
        """
        identities = list(map(self._identity, tie))
        if identities.count(identities[0]) == len(tie):
            return []
        alike: dict[object, list[int]] = {}
        for identity, event in zip(identities, tie):
            alike.setdefault(identity, []).append(event)
        groups = [(algebraic(self.coordinate(events[0], 0)), events) for events in alike.values()]
        groups.sort(key=lambda group: _simplicity(group[0]))
        if not any(groups[0][0].compare(x) for x, _ in track(groups)):
            return [[event for _, events in groups for event in events]]
        groups.sort(key=lambda group: _by_value(group[0]))
        batches = groupby(groups, lambda group: _by_value(group[0]))
        return [[event for _, events in batch for event in events] for _, batch in batches]

    def sort(self) -> tuple[Ints, Ints]:
        """The events by x, and where each batch begins among them; then their number.

        Rounding is monotone, so only events with equal floats need an exact comparison.
        """
        require_room(len(self.xs) * _EVENT_BYTES)
        if native_enabled():
            order, starts, ties = map(ints, kernels.sort(self.xs))
        else:
            order = ints(sorted(range(len(self.xs)), key=self.xs.__getitem__))
            starts = ints(accumulate((len(list(run)) for _, run in groupby(order, self.xs.__getitem__)), initial=0))
            ties = ints(k for k, (lo, hi) in enumerate(pairwise(starts)) if hi - lo > 1)
        more: list[int] = []
        for k in track(ties):
            lo, hi = starts[k], starts[k + 1]
            if batches := self._untied(order[lo:hi]):
                order[lo:hi] = ints(chain.from_iterable(batches))
                more += islice(accumulate(map(len, batches), initial=lo), 1, len(batches))
        return order, ints(sorted([*starts, *more])) if more else starts

"""From whole curves and pieces to the events of their sweep. Only things whose boxes overlap are paired."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from math import inf, nan
from typing import NamedTuple

from algcurves.arrangement import events as kinds
from algcurves.arrangement.boxes import Boxes
from algcurves.arrangement.closed_forms import Form, LineForm, chord
from algcurves.arrangement.coordinates import Coordinate, algebraic, compare, rounded
from algcurves.arrangement.events import CROSSING, TOUCHING, Events
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.pairs import Meeting
from algcurves.arrangement.piece import Position, Subcurve
from algcurves.arrangement.sequences import Ints, ints, rows_of
from algcurves.arrangement.subdivision import NONE
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import nearest_float
from algcurves.runtime.job import count, track

_LONG = 1 << 62


class _Upright(NamedTuple):
    """A vertical subcurve or a lone point, with the events that name its ends."""

    x: Coordinate
    y0: Coordinate | None
    y1: Coordinate | None
    bottom: int
    top: int


def _known(y: Coordinate) -> float:
    if isinstance(y, Algebraic):
        return nan if y.known_float is None else y.known_float
    return rounded(y)


class Schedule:
    """Collects the events. `size` is the number of things that will be added."""

    def __init__(self, factors: list[Factor], size: int) -> None:
        self.factors, self.events = factors, Events(factors)
        self.whole = [False] * len(factors)
        self.swept = [False] * len(factors)
        """Whether a factor is a curve with some part in the sweep."""
        self.first: list[int] = []
        """Rows of the factor, gap and place of each subcurve that comes from the far left."""
        self._is_alone, self._boxes = size < 2, Boxes(size)
        self._uprights: list[_Upright] = []
        self._named: dict[tuple[float, float], list[int]] = {}

    def _sweep(self, c: int) -> None:
        """Add the events of a curve's own analysis."""
        self.swept[c], factor, add = True, self.factors[c], self.events.add
        if factor.circle:
            centre = nearest_float(-factor.circle.e, 2 * factor.circle.a)
            for side, x in zip((-1, 1), factor.event_floats()):
                add([kinds.CURVE_EVENT, c, 0, NONE, NONE], side, x, centre)
        elif not factor.line:
            for event, x in zip(factor.curve.events, factor.event_floats()):
                kind = kinds.CURVE_EVENT
                for place, (y, power) in enumerate(event.roots):
                    if power > 1:
                        add([kind, c, place, NONE, NONE], (event.x, y), x, _known(y) if self._is_alone else y.rounded())
                        kind = kinds.CRITICAL
                if kind == kinds.CURVE_EVENT:
                    add([kind, c, NONE, NONE, NONE], (event.x,), x, nan)

    def add_whole(self, c: int) -> None:
        self.whole[c], factor = True, self.factors[c]
        for x in factor.lines if factor.is_vertical else ():
            self._add_vertical(c, Subcurve(factor, NONE, 0, x, None, x, None))
        if not factor.is_vertical:
            self._sweep(c)
            if not self._is_alone:
                self._boxes.add_curve(c, factor)

    def _add_named(self, kind: int, c: int, x: Coordinate, y: Coordinate) -> tuple[int, int]:
        """An event at a point that no curve names, and the first such event at that point."""
        near, events = (rounded(x), rounded(y)), self.events
        others = self._named.setdefault(near, [])
        same = (e for e in others if not (compare(x, events.coordinate(e, 0)) or compare(y, events.coordinate(e, 1))))
        first = next(same, None)
        if first is None:
            others.append(first := len(events.sources))
        return events.add([kind, c, first, NONE, NONE], (x, y), *near), first

    def _add_upright(self, upright: _Upright) -> None:
        x, ys = rounded(upright.x), self.events.ys
        lo, hi = -inf if upright.y0 is None else ys[upright.bottom], inf if upright.y1 is None else ys[upright.top]
        self._boxes.add(len(self.factors) + len(self._uprights), (x, lo, x, hi, 0))
        self._uprights.append(upright)

    def _add_vertical(self, c: int, subcurve: Subcurve) -> tuple[int, int]:
        _, _, _, x, y0, _, y1 = subcurve
        assert x is not None
        if y0 is None:
            start, bottom = self.events.add([kinds.LINE, c, NONE, NONE, NONE], (x,), rounded(x), nan), NONE
        else:
            start, bottom = self._add_named(kinds.BOTTOM, c, x, y0)
        stop, top = (NONE, NONE) if y1 is None else self._add_named(kinds.TOP, c, x, y1)
        self._add_upright(_Upright(x, y0, y1, bottom, top))
        return start, stop

    def add_point(self, point: Position) -> int:
        """Returns its event."""
        event, first = self._add_named(kinds.LONE, NONE, *point)
        self._add_upright(_Upright(*point, point[1], first, first))
        return event

    def add_subcurve(self, c: int, subcurve: Subcurve) -> tuple[int, int]:
        """Returns the events of its two ends, or `NONE` for one that needs no event."""
        factor, gap, place, x0, y0, x1, y1 = subcurve
        if gap == NONE:
            return self._add_vertical(c, subcurve)
        if not self.swept[c]:
            self._sweep(c)
        first, last, arc = (0, 0, 0) if factor.line else _places(self.factors[c], subcurve)
        u0, v0 = -inf if x0 is None else rounded(x0), nan if y0 is None else rounded(y0)
        u1, v1 = inf if x1 is None else rounded(x1), nan if y1 is None else rounded(y1)
        start = stop = NONE
        if x0 is None:
            self.first += c, gap, place
        else:
            start = self.events.add([kinds.START, c, NONE if y0 is None else first, NONE, place], (x0, y0), u0, v0)
        if y1 is not None:
            stop = self.events.add([kinds.STOP, c, last, NONE, arc], (x1, y1), u1, v1)
        self._boxes.add_subcurve(c, subcurve, u0, v0, u1, v1)
        return start, stop

    def pair(self, closed_forms: bool) -> list[tuple[int, int]]:
        """Add the meetings of closed forms, and those with vertical things. Returns the pairs that are left."""
        if self._is_alone:
            return []
        pairs, left, before = self._boxes.pairs(), [], len(self.events.sources)
        forms = [(factor.line or factor.circle) if closed_forms else None for factor in self.factors]
        if native_enabled() and any(forms):
            pairs = self._meet_in_core(forms, pairs)
        uprights = []
        for a, b in track(list(rows_of(pairs, 2))):
            if b >= len(forms):
                uprights.append((a, b))
            elif (f := forms[a]) and (g := forms[b]):
                self._meet_forms(a, f, b, g)
            else:
                left.append((a, b))
        count("closed form", len(self.events.sources) - before)
        for a, b in track(uprights):
            if a < len(forms):
                self._meet_upright(a, self._uprights[b - len(forms)])
        return left

    def _meet_in_core(self, forms: Sequence[Form | None], pairs: Ints) -> Ints:
        """Returns the pairs that the core leaves."""
        table: list[int] = []
        for form in forms:
            if form is None or not -_LONG < min(form) <= max(form) < _LONG:
                table += 0, 0, 0, 0, 0
            else:
                table += (1, *form, 0) if len(form) == 3 else (2, *form)
        rows, sides, xs, ys, left = kernels.meet(array("q", table), pairs)
        self.events.rows.frombytes(rows)
        self.events.sources += ints(sides)
        self.events.xs.frombytes(xs)
        self.events.ys.frombytes(ys)
        return ints(left)

    def _meet_forms(self, a: int, f: Form, b: int, g: Form) -> None:
        ends = chord(f, g)
        for side in (-1, 1) if ends.d > 0 else () if ends.d else (1,):
            x, y = ends.end(side)
            kind = CROSSING if ends.d or (isinstance(f, LineForm) and isinstance(g, LineForm)) else TOUCHING
            self.events.add([kind, a, f.place(y), b, g.place(y)], side, x.rounded(), y.rounded())

    def _meet_upright(self, c: int, upright: _Upright) -> None:
        x, y0, y1, bottom, top = upright
        for place, y in enumerate(self.factors[c].fiber(x)):
            low = 1 if y0 is None else compare(y, y0)
            high = low if low < 0 or y1 is y0 is not None else -1 if y1 is None else compare(y, y1)
            if low >= 0 >= high:
                row = [kinds.ON_VERTICAL, c, place, NONE if low and high else top if low else bottom, NONE]
                self.events.add(row, (x, y), rounded(x), _known(y))

    def add_meetings(self, meetings: Iterable[tuple[tuple[int, int], Sequence[Meeting]]]) -> None:
        add = self.events.add
        for (a, b), found in meetings:
            for m in found:
                kind = kinds.MEETING if not m.multiplicity else CROSSING if m.multiplicity % 2 else TOUCHING
                add([kind, a, m.first, b, m.second], m, m.x.rounded(), _known(m.y))


def _places(factor: Factor, subcurve: Subcurve) -> tuple[int, int, int]:
    """The places of a subcurve's ends among the points above their x, and that of the arc on which it arrives."""
    curve, (_, gap, place, x0, _, x1, y1) = factor.curve, subcurve
    first = last = arc = place
    if x0 is not None and gap and not compare(x0, (event := curve.events[gap - 1]).x):
        first = next(cell for cell in range(len(event.right)) if place in event.arcs(event.right, cell)) - 1
    if x1 is not None and y1 is not None:
        later, final = curve.position(algebraic(x1))
        for passed in curve.events[gap:later]:
            arc = passed.arcs(passed.right, passed.cell_of(arc))[0]
        last = arc if final is None else final.cell_of(arc) - 1
    return first, last, arc

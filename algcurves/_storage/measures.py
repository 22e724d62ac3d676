"""The rows of approximations, optima and sets of intervals."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

from algcurves._storage.fields import Kind, Reader, Writer, array, index, read_fraction, require, typed, write_integers
from algcurves.api.approximation import Approximation, approximation
from algcurves.api.internals import made
from algcurves.api.intervals import Interval, Intervals, extended, intervals, span_of
from algcurves.api.number import exact
from algcurves.api.optimum import Optimum
from algcurves.api.point import Point
from algcurves.measure.integrals import Bracket, bits_for
from algcurves.measure.limits import Extended
from algcurves.measure.optima import compare
from algcurves.measure.projections import Shadow
from algcurves.parser import limits

_INFINITIES = {"-infinite": -math.inf, "infinite": math.inf}


def _write_extended(value: object, target: Writer) -> Any:
    return "-" * (value < 0) + "infinite" if isinstance(value, float) else target.put("numbers", exact(value))


def _read_extended(source: Reader, value: Any) -> Extended:
    if type(value) is str and value in _INFINITIES:
        return _INFINITIES[value]
    number: Extended = source.get("numbers", value)
    return number


def _write_approximation(a: Approximation, target: Writer) -> list[Any]:
    return [*(write_integers(end.as_integer_ratio(), target) for end in a.interval()), a.digits]


def _read_approximation(source: Reader, lo: Any, hi: Any, digits: Any) -> Any:
    bracket, digits = Bracket(read_fraction(lo), read_fraction(hi)), index(digits, start=1)
    require(bracket.lo <= bracket.hi, "an interval is empty")
    if source.is_file:
        limits.check_bits(bits_for(digits))
    return approximation(bracket, digits)


def _write_optimum(optimum: Optimum, target: Writer) -> list[Any]:
    return [
        _write_extended(optimum.value, target),
        None if optimum.point is None else target.put("results", optimum.point),
    ]


def _read_optimum(source: Reader, value: Any, point: Any) -> Optimum:
    value, point = _read_extended(source, value), None if point is None else source.get("results", point)
    require(point is None or isinstance(point, Point), "a part is of the wrong kind")
    require(point is None or not isinstance(value, float), "an infinite value is attained")
    return Optimum(extended(value), point)


def _write_interval(part: Interval, target: Writer) -> list[Any]:
    return [*(_write_extended(end, target) for end in part), part.left_open, part.right_open]


def _read_interval(source: Reader, start: Any, end: Any, left_open: Any, right_open: Any) -> Interval:
    lo, hi = _read_extended(source, start), _read_extended(source, end)
    span = Shadow(lo, hi, not typed(left_open, bool), not typed(right_open, bool))
    require(
        (left_open or not isinstance(lo, float)) and (right_open or not isinstance(hi, float)),
        "an infinite end is closed",
    )
    require(compare(lo, hi) < (span.has_lo and span.has_hi), "an interval is empty")
    return made(Interval, span=span)


def _read_intervals(source: Reader, parts: Any) -> Intervals:
    parts = [source.get("results", part) for part in array(parts)]
    require(all(isinstance(part, Interval) for part in parts), "a part is of the wrong kind")
    spans = list(map(span_of, parts))
    for a, b in pairwise(spans):
        require(compare(a.hi, b.lo) < (not a.has_hi and not b.has_lo), "two intervals touch or are out of order")
    return intervals(spans)


KINDS = {
    "approximation": Kind(Approximation, ("lower", "upper", "digits"), _write_approximation, _read_approximation),
    "optimum": Kind(Optimum, ("value", "point"), _write_optimum, _read_optimum),
    "interval": Kind(Interval, ("start", "end", "left_open", "right_open"), _write_interval, _read_interval),
    "intervals": Kind(Intervals, ("parts",), lambda parts, t: [[t.put("results", p) for p in parts]], _read_intervals),
}

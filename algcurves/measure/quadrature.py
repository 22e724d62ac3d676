"""The integral of a form along edges, by Gauss-Legendre quadrature with a proved error."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from flint import fmpz

from algcurves.arrangement.subdivision import Subdivision
from algcurves.measure import gauss
from algcurves.measure.obstacles import Obstacles, obstacles_of
from algcurves.measure.scaling import difference, shifted
from algcurves.measure.sheets import Form, Integrand, Sheet
from algcurves.measure.stretches import Stop, Stretch, stretches
from algcurves.roots.balls import Ball
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint

_SMALL = 600
"""Past this many bits FLINT's integers are faster than Python's."""


def _cut(mantissa: int, exponent: int, bits: int) -> tuple[int, int]:
    """The number with a mantissa of so many bits."""
    surplus = mantissa.bit_length() - bits
    return shifted(mantissa, -surplus), exponent + surplus


def _over_stretch(integrand: Integrand, stretch: Stretch, bits: int) -> Ball:
    """The integral towards larger x, times ``2^bits``.

    Let the integrand in t be at most M in an ellipse whose half axes add up to r/4. With n nodes the error is at
    most ``(32/15) M r^(-2n) / (1 - r^-2)`` (Trefethen). The x that stands for a node is exact for a t nearby, so
    Cauchy's estimate of the derivative bounds the effect of all roundings of nodes and weights by ``2^12 |power| M``
    in the last place kept.
    """
    q, axis = stretch.power, stretch.axis
    assert axis > 1.1
    size = integrand.form.log_bound(integrand.sheets, stretch.reach, stretch.clearance) + stretch.jacobian + bits
    if size < 0:
        return 0, 1
    n = math.ceil((size + 2) / (2 * math.log2(axis + math.sqrt(axis * axis - 1))))
    kept = max(math.ceil(size), 40) + 12 + abs(q).bit_length()
    rule = gauss.rule(n, kept + 2 * n.bit_length() + 6)
    spare = len(rule.nodes).bit_length() + 3
    span, _, unit = difference(stretch.origin, stretch.end, kept)
    span, unit = _cut(span, unit, kept + 1)
    if kept > _SMALL:
        span = fmpz(span)  # type: ignore[assignment]
    total = 0
    for t, weight in zip(rule.nodes, rule.weights):
        checkpoint()
        power, e = _cut(span**0 * t, -rule.bits, kept + 1)
        power, e = _cut(power ** abs(q), e * abs(q), kept + 1)
        offset, e = (span * power, unit + e) if q > 0 else ((span << 2 * kept) // power, unit - e - 2 * kept)
        offset, e = _cut(offset, e, kept + 1)
        lo, _, place = stretch.origin.shrink(e)
        x = int(shifted(lo, place - e) + offset)
        factor = (abs(offset * q) * weight << spare) // t  # times 2^(e - spare), the weight and dx/dt together
        needed = bits + factor.bit_length() + e
        total += factor * integrand.at((x, x, e), needed) >> factor.bit_length()
    return int(total >> spare), 4


def sheet_of(s: Subdivision, edge: int, sign: int) -> Sheet:
    e = s.edges[edge]
    return Sheet(s.factors[e.factor].curve, e.gap, e.place, sign)


def obstacles_for(form: Form, sheets: Sequence[Sheet]) -> Obstacles:
    return obstacles_of(tuple(dict.fromkeys(sheet.curve.f for sheet in sheets)), form.by_length)


def stop_at(s: Subdivision, column: int, obstacles: Obstacles) -> tuple[Stop, int]:
    """A column as the end of an interval, and the number of real obstacles left of it."""
    x, real = s.x_of(column), obstacles.real
    if x is None:
        return Stop(None), 0 if column < 0 else len(real)
    k = bisect_left(real, x)
    return Stop(real[k], k) if k < len(real) and real[k] == x else Stop(x), k


def _intervals(
    s: Subdivision, signs: Mapping[int, int], form: Form
) -> Iterator[tuple[Obstacles, Stop, Stop, list[Sheet]]]:
    """The intervals between the edges' ends and the real obstacles, each with the sheets above it."""
    spans = {k: (s.column_of(s.edges[k].source), s.column_of(s.edges[k].target)) for k in signs}
    obstacles = obstacles_for(form, [sheet_of(s, k, 1) for k in sorted(signs, key=lambda k: s.edges[k].factor)])
    waiting, active = sorted(spans, key=spans.__getitem__, reverse=True), list[int]()
    columns = sorted({column for span in spans.values() for column in span})
    for (column, (lo, first)), (_, (hi, last)) in pairwise((c, stop_at(s, c, obstacles)) for c in columns):
        active = [k for k in active if spans[k][1] > column]
        while waiting and spans[waiting[-1]][0] == column:
            active.append(waiting.pop())
        inner = [Stop(obstacles.real[k], k) for k in range(first + (lo.obstacle is not None), last)]
        for a, b in pairwise([lo, *inner, hi]) if active else ():
            yield obstacles, a, b, [sheet_of(s, k, signs[k]).right_of(a.x) for k in active]


def along_edges(s: Subdivision, signs: Mapping[int, int], form: Form, bits: int) -> Ball:
    """The sum of the integrals along arcs, each with a sign, times ``2^bits``.

    The sum must converge at each end, though its terms need not: so the unbounded arcs are taken together.
    """
    groups: dict[int | None, dict[int, int]] = {}
    for k, sign in signs.items():
        e = s.edges[k]
        groups.setdefault(e.factor if min(e.source, e.target) >= 0 else None, {})[k] = sign
    total = error = 0
    for obstacles, lo, hi, sheets in track([part for group in groups.values() for part in _intervals(s, group, form)]):
        integrand = Integrand(form, sheets)
        for stretch in stretches(obstacles, lo, hi, sheets, bits):
            mid, radius = _over_stretch(integrand, stretch, bits)
            total, error = total + mid, error + radius
    return total, error

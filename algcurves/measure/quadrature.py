"""The integral of a form along edges, by Gauss-Legendre quadrature with a proved error."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import pairwise

from algcurves.arrangement.subdivision import Subdivision
from algcurves.measure import gauss
from algcurves.measure.obstacles import Obstacles, obstacles_of
from algcurves.measure.scaling import difference, shifted
from algcurves.measure.sheets import Form, Integrand, Sheet
from algcurves.measure.stretches import Stop, Stretch, stretches
from algcurves.roots.balls import Ball
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint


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
    total = 0
    for t, weight in zip(rule.nodes, rule.weights):
        checkpoint()
        if q > 0:
            slope, e = _cut(span * t ** (q - 1), unit - (q - 1) * rule.bits, kept + 1) if q > 1 else (span, unit)
        else:
            power, e = _cut(t ** (1 - q), (q - 1) * rule.bits, kept + 1)
            slope, e = (span << (kept + 1)) // power, unit - e - kept - 1
        factor, scale = _cut(abs(slope * q) * weight, e - rule.bits, kept + 1)  # the weight times dx/dt
        offset, e = _cut(slope * t, e - rule.bits, kept + 1)
        lo, _, place = stretch.origin.shrink(e)
        x = shifted(lo, place - e) + offset
        total += factor * integrand.at((x, x, e), bits + spare + factor.bit_length() + scale) >> factor.bit_length()
    return int(total >> spare), 4


def sheet_of(s: Subdivision, edge: int, sign: int) -> Sheet:
    e = s.edges[edge]
    return Sheet(s.factors[e.factor].curve, e.gap, e.place, sign)


def obstacles_for(form: Form, sheets: Sequence[Sheet]) -> Obstacles:
    return obstacles_of(tuple(dict.fromkeys(sheet.curve for sheet in sheets)), form.by_length)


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


def _mirrored(
    obstacles: Obstacles, lo: Stop, hi: Stop, sheets: Sequence[Sheet], form: Form
) -> tuple[Hashable, Hashable, int]:
    """Names for an integral and for its mirror image, and their ratio if symmetry in x shows it; else 0."""
    parities = {i % 2 for _, g in form.g.terms for row in g.rows for i, c in enumerate(row) if c}
    if lo.obstacle is None or hi.obstacle is None or len(parities) > 1 or not obstacles.is_symmetric:
        return None, None, 0
    arcs = frozenset((sheet.curve.f, sheet.place, sheet.sign) for sheet in sheets)
    return (
        (obstacles, lo.obstacle, arcs),
        (obstacles, len(obstacles.real) - 1 - hi.obstacle, arcs),
        (-1) ** parities.pop(),
    )


def along_edges(s: Subdivision, signs: Mapping[int, int], form: Form, bits: int) -> Ball:
    """The sum of the integrals along arcs, each with a sign, times ``2^bits``.

    The sum must converge at each end, though its terms need not: so the unbounded arcs are taken together.
    """
    groups: dict[int | None, dict[int, int]] = {}
    for k, sign in signs.items():
        e = s.edges[k]
        groups.setdefault(e.factor if min(e.source, e.target) >= 0 else None, {})[k] = sign
    total = error = 0
    known: dict[Hashable, Ball] = {}
    for obstacles, lo, hi, sheets in track([part for group in groups.values() for part in _intervals(s, group, form)]):
        key, mirror, parity = _mirrored(obstacles, lo, hi, sheets, form)
        if parity and mirror in known:
            mid, radius = parity * known[mirror][0], known[mirror][1]
        else:
            integrand = Integrand(form, sheets)
            # The bound on a wide ellipse grows with the degree, and each node pays for its bits.
            degree = max(s.curve.f.total_degree for s in sheets) + form.g.degree
            widest = min(max(max(bits, 64) / (2 * degree), 0.3), 100)
            parts = [_over_stretch(integrand, part, bits) for part in stretches(obstacles, lo, hi, sheets, widest)]
            known[key] = mid, radius = sum(mid for mid, _ in parts), sum(radius for _, radius in parts)
        total, error = total + mid, error + radius
    return total, error

"""The integral of a form along edges, by Gauss-Legendre quadrature with a proved error."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import islice, pairwise

from algcurves.arrangement.subdivision import Subdivision
from algcurves.measure import gauss
from algcurves.measure.obstacles import Obstacles, obstacles_of
from algcurves.measure.scaling import difference, fixed
from algcurves.measure.sheets import Form, Integrand, Nodes, Sheet
from algcurves.measure.stretches import Proportions, Stop, Stretch, stretches
from algcurves.roots import dyadic
from algcurves.roots.balls import Ball
from algcurves.roots.dyadic import shifted
from algcurves.runtime.job import track

_BATCH = 16
"""The core takes so many stretches at once, and follows the roots from each to the next."""


def _nodes(integrand: Integrand, stretch: Stretch, bits: int) -> tuple[Nodes, int, int] | None:
    """A sum which, times m over ``2^k``, is within 2 of the integral towards larger x times ``2^bits``; then m and k.

    None if that product is below 1. Let the integrand in t be at most M in an ellipse whose half axes add up to r/4.
    With n nodes the error is at most ``(32/15) M r^(-2n) / (1 - r^-2)`` (Trefethen). The x that stands for a node is
    exact for a t nearby, so Cauchy's estimate of the derivative bounds the effect of all roundings of nodes and weights
    by ``2^12 |power| M`` in the last place kept.
    """
    q, axis = stretch.power, stretch.axis
    assert axis > 1.1
    size = integrand.form.log_bound(integrand.sheets, stretch.reach, stretch.clearance) + stretch.jacobian + bits
    if size < 0:
        return None
    n = math.ceil((size + 2) / (2 * math.log2(axis + math.sqrt(axis * axis - 1))))
    kept = max(math.ceil(size), 40) + 12 + abs(q).bit_length()
    rule = gauss.substituted(n, kept + 2 * n.bit_length() + 6, q)
    span, _, unit = difference(stretch.origin, stretch.end, kept)
    surplus = span.bit_length() - kept - 1
    span, unit = shifted(span, -surplus), unit + surplus
    cut = min(rule.nodes[0], rule.nodes[-1]).bit_length() - 1
    exponent, places = unit - rule.bits + cut, kept + len(rule.nodes).bit_length() + 3
    start = fixed(stretch.origin, -exponent)
    zeros = min((span & -span).bit_length() - 1, cut)  # most stretches have short ends
    xs = [start + (dyadic.times(span >> zeros, t) >> cut - zeros) for t in rule.nodes]
    return Nodes(xs, exponent, rule.weights, bits + unit - rule.bits + places), abs(span), places


def _over(integrand: Integrand, parts: Iterator[Stretch], bits: int) -> Ball:
    """The integral over some stretches, times ``2^bits``."""
    total = error = 0
    while batch := [_nodes(integrand, stretch, bits) for stretch in islice(parts, _BATCH)]:
        sums = [found for found in batch if found]
        error += len(batch) - len(sums)
        for (_, span, places), (mid, radius) in zip(sums, integrand.weighted_sums([nodes for nodes, _, _ in sums])):
            total, error = total + (mid * span >> places), error + (radius * span >> places) + 4
    return total, error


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
            shape = Proportions.cheapest(bits, max(f.total_degree for f in {s.curve.f for s in sheets}) + form.g.degree)
            known[key] = mid, radius = _over(integrand, stretches(obstacles, lo, hi, sheets, shape), bits)
        total, error = total + mid, error + radius
    return total, error

"""Arcs as functions of x, and what is integrated along them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.geotop.analysis import Analysis
from algcurves.measure import ramification
from algcurves.measure.combinations import Combination
from algcurves.measure.heights import Heights
from algcurves.measure.scaling import log_majorant, log_size, log_sum, rescaled
from algcurves.roots import balls, dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.balls import Ball
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import MOST_NATIVE_BITS, handle, is_native, kernels, precisions
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.settings import checkpoint, thread_count

_HEIGHT = [(Fraction(1), [[], [1]])]


class Sheet(NamedTuple):
    """The arc at a place in a gap between a curve's events, with the sign that its integral is added with."""

    curve: Analysis
    gap: int
    place: int
    sign: int

    def right_of(self, x: Algebraic | None) -> Sheet:
        """Its continuation, through regular points, to just right of x. None is the far left."""
        if x is None:
            return self
        gap, event = self.curve.position(x)
        gap, place = gap + (event is not None), self.place
        for passed in self.curve.events[self.gap : gap]:
            place = passed.arcs(passed.right, passed.cell_of(place))[0]
        return Sheet(self.curve, gap, place, self.sign)

    def ramification(self, x: Algebraic | None) -> int:
        """A q for which it is meromorphic in the qth root of the distance from x, in or at an end of its gap."""
        f = self.curve.f
        if x is None:
            return ramification.at_infinity(f)
        gap, event = self.curve.position(x)
        if event is None:
            return 1
        counts = event.left if gap == self.gap else event.right
        cell = next(cell for cell, total in enumerate(accumulate(counts)) if self.place < total)
        if 0 < cell <= len(event.roots):
            return ramification.at_point(f, x, *event.roots[cell - 1])
        return ramification.at_asymptote(f, x)


@lru_cache(maxsize=256)
def _log_height(f: Bivariate, reach: float, clearance: float) -> float:
    """Fujiwara's bound of all complex roots y. The roots of the leading coefficient are among the obstacles."""
    *lower, lead = f.rows
    least = math.log2(abs(lead[-1])) + (len(lead) - 1) * clearance
    return 1 + max(
        ((log_majorant(row, reach) - least) / (f.degree - j) for j, row in enumerate(lower) if row), default=0
    )


class Form(NamedTuple):
    """``g dx``, or `by_length` ``g ds``."""

    g: Combination
    by_length: bool

    def log_bound(self, sheets: Sequence[Sheet], reach: float, clearance: float) -> float:
        """A bound of the sum over the sheets, for complex x up to ``2^reach`` and ``2^clearance`` from all obstacles.

        Cauchy's estimate on a disc of half that clearance bounds the slope.
        """
        clearance = min(clearance, reach) - 1
        bounds, wider = [], math.ceil(2 * log_sum([reach, clearance])) / 2
        for f in {sheet.curve.f for sheet in sheets}:
            height = _log_height(f, wider, math.floor(clearance) if len(f.rows[-1]) > 1 else 0)
            speed = log_sum([0, height - clearance]) if self.by_length else 0
            bounds.append(self.g.log_majorant(reach, height) + speed)
        return max(bounds) + math.log2(len(sheets)) + 0.125  # the last term covers the roundings of these floats


class Nodes(NamedTuple):
    """A sum over the points ``x * 2^exponent``, which is wanted times ``2^bits``."""

    xs: list[int]
    exponent: int
    weights: list[int]
    bits: int


class Integrand:
    """The coefficient of dx in a form, added over some sheets."""

    def __init__(self, form: Form, sheets: Sequence[Sheet]) -> None:
        self.form, self.sheets = form, sheets
        self._curves = [
            (f, f.derivative_x() if form.by_length else f, [s for s in sheets if s.curve.f is f])
            for f in dict.fromkeys([sheet.curve.f for sheet in sheets])
        ]
        self._is_height = not form.by_length and [(c.rational, f.rows) for c, f in form.g.terms] == _HEIGHT

    @cached_property
    def _heights(self) -> dict[Bivariate, Heights]:
        return {f: Heights(f) for f, _, _ in self._curves}

    def _term(self, f: Bivariate, f_x: Bivariate, x: Box, y: Box, bits: int) -> Ball | None:
        if self._is_height:
            return rescaled((y[0] + y[1], y[1] - y[0]), y[2] - 1 + bits)
        mid, radius = self.form.g.ball(x, y, bits)
        if not self.form.by_length:
            return mid, radius
        (a, a_error), (b, b_error) = balls.at(f_x, x, y, bits), balls.at(f.derivative(), x, y, bits)
        if (least := abs(b) - b_error) <= 0:
            return None
        slope = (abs(a) << bits) // abs(b)
        # The speed changes by no more than the slope does.
        error = ((a_error << bits) + (slope + 1) * b_error) // least + 4
        speed = math.isqrt(slope * slope + (1 << 2 * bits))
        return mid * speed >> bits, ((abs(mid) * error + radius * (speed + error)) >> bits) + 2

    def _attempt(self, x: Box, bits: int) -> Ball | None:
        total = error = 0
        for f, f_x, sheets in self._curves:
            for sheet, y in zip(sheets, self._heights[f].at(x, [sheet.place for sheet in sheets], -bits)):
                if (term := self._term(f, f_x, x, y, bits)) is None:
                    return None
                total, error = total + sheet.sign * term[0], error + term[1]
        return total, error

    def at(self, x: Box, bits: int) -> int:
        """The value at a dyadic x that is no obstacle, times ``2^bits`` and wrong by less than 2."""
        work, ladder = max(bits, 0) + (6 if self._is_height else 24), precisions()
        while (found := self._attempt(x, work)) is None or (lack := found[1].bit_length() - (work - bits)) > 0:
            work += next(ladder) if found is None else lack + 4
        return int(found[0] >> (work - bits))

    def _compiled(self, batches: Sequence[Nodes]) -> Iterator[tuple[Ball, list[int]]]:
        """The sums by the core, each with the nodes that it left out."""
        g, by_length = self.form
        curves = tuple(
            (handle(f), handle(f_x) if by_length else None, [s.place for s in own], [s.sign for s in own])
            for f, f_x, own in self._curves
        )
        terms = None if self._is_height else tuple(handle(f) for _, f in g.terms)
        spare = max(math.ceil(log_sum(log_size(c.box) for c, _ in g.terms)), 0) if terms else 0
        batches = [nodes._replace(bits=nodes.bits + spare) for nodes in batches] if spare else batches
        for nodes, (sums, left) in zip(batches, kernels.weighted_sums(curves, terms, batches, thread_count())):
            values = [rescaled((mid, radius), e + nodes.bits) for mid, radius, e in sums]
            yield rescaled(g.combined(values), -spare) if terms else values[0], left

    def weighted_sums(self, batches: Sequence[Nodes]) -> Iterator[Ball]:
        """The radius of each is a small multiple of its number of nodes."""
        if is_native() and all(nodes.weights[0].bit_length() <= MOST_NATIVE_BITS for nodes in batches):
            begun = self._compiled(batches)
        else:
            begun = (((0, 0), list(range(len(nodes.xs)))) for nodes in batches)
        for (xs, exponent, weights, bits), ((total, error), left) in zip(batches, begun):
            for k in left:
                checkpoint()
                size = weights[k].bit_length()
                total += dyadic.times(weights[k], self.at((xs[k], xs[k], exponent), bits + size)) >> size
            yield total, error + 3 * len(left)

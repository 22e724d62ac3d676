"""The complex x at which some sheet of a curve may fail to be holomorphic. Quadrature must keep away from them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.gcds import square_free_factors
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.geotop.analysis import Analysis
from algcurves.measure.scaling import shifted
from algcurves.roots import fibers
from algcurves.roots.aberth import Disc
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.roots.line import place_among, roots_of_factors

BLUR = 1 / 256
"""In a `View`, each obstacle lies within this share of its distance from where it is shown."""


class View(NamedTuple):
    """The obstacles of the upper half plane as seen from a real point, in units of ``2^exponent``.

    Those that are more than ``2^500`` times as far as the nearest are left out.
    """

    points: list[complex]
    exponent: int


def _complex_roots(p: Univariate, real: int) -> list[Disc]:
    """Discs, small beside their distance from the axis, that hold one of each pair of conjugate roots of p."""
    ladder = precisions()
    while real < p.degree:
        found = fibers.discs(Bivariate.in_y(p), p.degree, Algebraic.exactly(0), next(ladder)) or []
        upper = [(disc, number) for disc, number in found if disc.im > disc.radius << 10]
        if 2 * sum(number for _, number in upper) + real == p.degree:
            return [disc for disc, _ in upper]
    return []


class Obstacles:
    """The roots of some polynomials: the real ones exactly and in order, the others in discs."""

    def __init__(self, polynomials: Sequence[Univariate], known: Iterable[Algebraic], is_symmetric: bool) -> None:
        """Some real roots are `known`. Keeping these very objects makes them quick to recognise."""
        self.is_symmetric = is_symmetric
        """Whether they come from curves that are even in x."""
        product = polynomials[0]
        for p in polynomials[1:]:
            product = Univariate.from_flint(product.flint * p.flint)
        factors = [p for p, _ in square_free_factors(product)] if product.degree > 0 else []
        roots = roots_of_factors((p, k) for k, p in enumerate(factors))
        self.real = [x for x, _ in roots]
        for x in known:
            self.real[place_among(x, roots)] = x
        counts = [sum(owner == k for _, owner in roots) for k in range(len(factors))]
        self._discs = [disc for p, real in zip(factors, counts) for disc in _complex_roots(p, real)]
        self._grids: dict[int, list[tuple[int, int]]] = {}

    def _grid(self, bits: int) -> list[tuple[int, int]]:
        """All obstacles, the real ones first, rounded to multiples of ``2^-bits``."""
        if bits not in self._grids:
            boxes = [x.shrink(-bits) for x in self.real]
            grid = [(shifted(lo, e + bits), 0) for lo, _, e in boxes]
            self._grids[bits] = grid + [(shifted(d.re, d.e + bits), shifted(d.im, d.e + bits)) for d in self._discs]
        return self._grids[bits]

    def seen_from(self, x: Algebraic, own: int | None = None) -> View:
        """The view from a point that is no obstacle, or is real obstacle number `own`, which it leaves out."""
        for bits in precisions():
            lo, _, e = x.shrink(-bits)
            origin = shifted(lo, e + bits)
            offsets = [(re - origin, im) for k, (re, im) in enumerate(self._grid(bits)) if k != own]
            sizes = [(abs(re) | im).bit_length() for re, im in offsets]
            if (nearest := min(sizes, default=64)) > 16:
                break
        cut = max(nearest - 64, 0)
        points = [complex(re >> cut, im >> cut) for (re, im), size in zip(offsets, sizes) if size < nearest + 504]
        return View(points, cut - bits)

    def size(self) -> float:
        """The logarithm of a bound of their absolute values, to base 2 as all logarithms of this package."""
        boxes = [x.narrow(8) for x in self.real]
        sizes = [math.log2(max(-lo, hi)) + e for lo, hi, e in boxes if lo or hi]
        sizes += [math.log2(d.re**2 + d.im**2) / 2 + d.e for d in self._discs]
        return max(sizes, default=0.0) + 2 * BLUR


@lru_cache(maxsize=16)
def obstacles_of(analyses: tuple[Analysis, ...], with_speed: bool) -> Obstacles:
    """Where a sheet branches or has a pole; `with_speed`, also where ``1 + y'^2`` vanishes on it."""
    curves, events = [one.f for one in analyses], [event.x for one in analyses for event in one.events]
    polynomials = [resultant(f, f.derivative()) for f in curves]
    if with_speed:
        gradients = [f.flint.derivative(0) ** 2 + f.flint.derivative(1) ** 2 for f in curves]
        polynomials += [resultant(f, Bivariate.from_flint(g)) for f, g in zip(curves, gradients)]
    return Obstacles(polynomials, events, not any(any(row[1::2]) for f in curves for row in f.rows))

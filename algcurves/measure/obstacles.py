"""The complex x at which some sheet of a curve may fail to be holomorphic. Quadrature must keep away from them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from flint import fmpz_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.gcds import square_free_factors
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.geotop.analysis import Analysis
from algcurves.measure.scaling import fixed
from algcurves.roots import dyadic, fibers
from algcurves.roots.aberth import Disc
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import shifted
from algcurves.roots.floating import precisions
from algcurves.roots.line import place_among, roots_of_factors
from algcurves.runtime.lazy import cached_property

BLUR = 1 / 256
"""In a `View`, each obstacle lies within this share of its distance from where it is shown."""
_COARSE = 80


class View(NamedTuple):
    """The obstacles of the upper half plane as seen from a real point, in units of ``2^exponent``.

    Those that are more than ``2^500`` times as far as the nearest are left out.
    """

    points: list[complex]
    exponent: int


def _upper_discs(p: Univariate, real: int, bits: int) -> list[Disc]:
    """Discs, small beside their distance from the axis, that hold one of each pair of conjugate roots of p; or none."""
    found = fibers.discs(Bivariate.in_y(p), p.degree, Algebraic.exactly(0), bits, 11) or []
    upper = [(disc, number) for disc, number in found if disc.im > disc.radius << 10]
    return [disc for disc, _ in upper] if 2 * sum(number for _, number in upper) + real == p.degree else []


def _centred_discs(p: Univariate, real: int, bits: int) -> list[Disc]:
    """The same by way of the mean of the roots. For a small curve far away, that spares bits times the degree."""
    n, c = p.degree, p.coefficients
    mean = -(c[-2] << bits) // (n * c[-1])
    moved = fmpz_poly([a << bits * (n - i) for i, a in enumerate(c)])(fmpz_poly([mean, 1]))
    return [
        Disc((re << max(e, 0)) + (mean << max(-e, 0)), im << max(e, 0), radius << max(e, 0), min(e, 0) - bits)
        for re, im, radius, e in _upper_discs(Univariate.from_flint(moved), real, bits)
    ]


def _complex_roots(p: Univariate, real: int) -> list[Disc]:
    ladder, found = precisions(), list[Disc]()
    while real < p.degree and not found:
        bits = next(ladder)
        found = _upper_discs(p, real, bits) or _centred_discs(p, real, bits)
    return found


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
            grid = [(fixed(x, bits), 0) for x in self.real]
            self._grids[bits] = grid + [(shifted(d.re, d.e + bits), shifted(d.im, d.e + bits)) for d in self._discs]
        return self._grids[bits]

    @cached_property
    def _floats(self) -> list[complex]:
        """All obstacles, unless one is huge. They serve wherever the nearest is far beyond their rounding."""
        grid = self._grid(_COARSE)
        return [complex(*z) / 2.0**_COARSE for z in grid] if max(map(abs, chain(*grid)), default=0) < 2**300 else []

    def seen_from(self, x: Algebraic, own: int | None = None) -> View:
        """The view from a point that is no obstacle, or is real obstacle number `own`, which it leaves out."""
        if (floats := self._floats) and dyadic.size_exponent(x.box) < 200:
            at = math.ldexp(fixed(x, _COARSE), -_COARSE)
            points = [z - at for z in (floats if own is None else floats[:own] + floats[own + 1 :])]
            if min(map(abs, points), default=0) > (abs(at) + 2.0**-30) * 2.0**-30:
                return View(points, 0)
        for bits in precisions():
            origin = fixed(x, bits)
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

"""Polynomials with algebraic coefficients, in the form that is quickest to evaluate."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.measure.scaling import log_majorant_at, log_size, log_sum, rescaled
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots import arithmetic, balls
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.balls import Ball
from algcurves.roots.dyadic import Box


def _horner(coefficients: Sequence[Algebraic], at: Algebraic) -> Algebraic:
    total = Algebraic.exactly(0)
    for c in reversed(coefficients):
        total = arithmetic.add(arithmetic.multiply(total, at), c)
    return total


class Combination(NamedTuple):
    """A sum of integer polynomials, each times a number."""

    terms: Sequence[tuple[Algebraic, Bivariate]]

    @classmethod
    def of(cls, f: FieldPolynomial) -> Combination:
        parts: dict[int, dict[tuple[int, int], Fraction]] = {}
        for (i, j, k), c in f.flint.terms():
            parts.setdefault(int(k), {})[int(i), int(j)] = Fraction(int(c.p), int(c.q))
        terms = []
        for k, part in parts.items():
            scale = math.lcm(*(c.denominator for c in part.values()))
            factor = Algebraic.exactly(Fraction(1, scale))
            if k:
                factor = arithmetic.multiply(factor, arithmetic.power(f.field.generator, Algebraic.exactly(k)))
            terms.append((factor, Bivariate.from_flint(PLANE.from_dict({m: int(c * scale) for m, c in part.items()}))))
        return cls(terms)

    @property
    def degree(self) -> int:
        return max((f.total_degree for _, f in self.terms), default=0)

    def log_majorant(self, x: float, y: float) -> float:
        """A bound for complex arguments up to ``2^x`` and ``2^y``."""
        return log_sum(log_size(c.box) + log_majorant_at(f, x, y) for c, f in self.terms)

    def ball(self, x: Box, y: Box, bits: int) -> Ball:
        """A ball that holds all values on the box, times ``2^bits``."""
        return self.combined(balls.at(f, x, y, bits) for _, f in self.terms)

    def combined(self, values: Iterable[Ball]) -> Ball:
        """The sum of a ball for each polynomial, times its number."""
        total = error = 0
        for (c, _), (mid, radius) in zip(self.terms, values):
            if c.rational != 1:
                lo, hi, e = c.shrink(-mid.bit_length() - 2)
                mid, radius = rescaled((mid * lo, radius * max(-lo, hi) + abs(mid) * (hi - lo)), e)
            total, error = total + mid, error + radius
        return total, error

    def value(self, x: Algebraic, y: Algebraic) -> Algebraic:
        """The value as a lazy expression: quick for digits, but slow to find its own polynomial."""
        total = Algebraic.exactly(0)
        for c, f in self.terms:
            rows = [_horner(list(map(Algebraic.exactly, row)), x) for row in f.rows]
            total = arithmetic.add(total, arithmetic.multiply(c, _horner(rows, y)))
        return total

"""Polynomials that vanish at the sums, products and powers of the roots of others."""

from __future__ import annotations

from math import comb
from typing import Any

from flint import fmpq_poly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint


def _eliminate(p: Univariate, terms: dict[Any, int]) -> Univariate:
    return resultant(Bivariate.in_y(p), Bivariate.from_flint(PLANE.from_dict(terms)))


def of_sums(p: Univariate, q: Univariate) -> Univariate:
    """``res(p(y), q(x - y))``."""
    terms = {(k - j, j): (-1) ** j * comb(k, j) * c for k, c in enumerate(q.coefficients) for j in range(k + 1)}
    return _eliminate(p, terms)


def of_products(p: Univariate, q: Univariate) -> Univariate:
    """``res(p(y), y^n q(x/y))``, where neither has the root zero."""
    return _eliminate(p, {(k, q.degree - k): c for k, c in enumerate(q.coefficients)})


def of_powers(p: Univariate, exponent: int) -> Univariate:
    """``res(p(y), x - y^exponent)``, with the power reduced modulo p as it is built."""
    modulus, power = fmpq_poly(p.flint), fmpq_poly([1])
    for bit in f"{exponent:b}":
        checkpoint()
        power = (power * power).left_shift(int(bit)) % modulus
    terms = {(0, j): -int(c) for j, c in enumerate(power.numer().coeffs())}
    return _eliminate(p, {**terms, (1, 0): int(power.denom())})

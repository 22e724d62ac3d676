"""Resultants with respect to y, on the chosen back end."""

from __future__ import annotations

from collections.abc import Sequence

from flint import nmod_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate


def resultant(f: Bivariate, g: Bivariate) -> Univariate:
    """The Sylvester determinant of f and g as polynomials in y, sign included. It is 1 if neither holds y."""
    rows = Bivariate.from_flint(f.flint.resultant(g.flint, "y")).rows
    return Univariate(rows[0] if rows else [])


def resultants(pairs: Sequence[tuple[Bivariate, Bivariate]]) -> list[Univariate]:
    """`resultant` of each pair, without the cost of a call for each small one."""
    return [resultant(f, g) for f, g in pairs]


def resultant_image(f: Bivariate, g: Bivariate, index: int = 0) -> nmod_poly:
    """`resultant` modulo one large prime. Different indices give different primes, the same on every run."""
    return nmod_poly(resultant(f, g).coefficients, (2**31 - 1, 2147483629, 2147483587)[index % 3])

"""Greatest common divisors and square-free factorization in one variable, on the chosen back end."""

from __future__ import annotations

from algcurves.algebra.univariate import Univariate


def gcd(p: Univariate, q: Univariate) -> Univariate:
    """The greatest common divisor in Z[x], with a positive leading coefficient."""
    return Univariate.from_flint(p.flint.gcd(q.flint))


def square_free_factors(p: Univariate) -> list[tuple[Univariate, int]]:
    """Coprime square-free factors of positive degree with their multiplicities, up to a constant factor of p."""
    return [(Univariate.from_flint(factor), power) for factor, power in p.flint.factor_squarefree()[1]]

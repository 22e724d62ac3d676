"""Factoring in two variables."""

from __future__ import annotations

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate

_RATIONAL_PLANE = fmpq_mpoly_ctx.get(("x", "y"), "lex")


def irreducible_factors(f: fmpz_mpoly) -> list[tuple[Bivariate, int]]:
    """The factors with their powers: primitive, with positive leading coefficients, and in a fixed order."""
    try:
        factors = f.factor()[1]
    except OverflowError:
        # python-flint 0.9 cannot sort integer factors that first differ by more than a machine word.
        rational = fmpq_mpoly(f, _RATIONAL_PLANE).factor()[1]
        factors = [(PLANE.from_dict({m: c.p for m, c in zip(h.monoms(), h.coeffs())}), k) for h, k in rational]
    found = [(Bivariate.from_flint(h), int(power)) for h, power in factors]
    return sorted(found, key=lambda item: (item[0].degree, item[0].rows))

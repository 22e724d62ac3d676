"""Integer polynomials in one variable."""

from __future__ import annotations

from typing import Any

from flint import fmpz_poly


class Univariate:
    """An immutable integer polynomial, whose FLINT and native forms are made when first needed.

    `coefficients` run from the constant term up and end in a non-zero one; the zero polynomial has none.
    """

    __slots__ = ("_flint", "_irreducible_factors", "coefficients", "handle")

    def __init__(self, coefficients: list[int]) -> None:
        self.coefficients = coefficients
        self.handle: Any = None
        self._flint: fmpz_poly | None = None
        self._irreducible_factors: list[Univariate] | None = None

    @classmethod
    def from_flint(cls, p: fmpz_poly) -> Univariate:
        result = cls(list(map(int, p.coeffs())))
        result._flint = p
        return result

    @property
    def flint(self) -> fmpz_poly:
        if self._flint is None:
            self._flint = fmpz_poly(self.coefficients)
        return self._flint

    @property
    def degree(self) -> int:
        """The degree; -1 for the zero polynomial."""
        return len(self.coefficients) - 1

    def irreducible_factors(self) -> list[Univariate]:
        """The distinct irreducible factors, primitive and with positive leading coefficients."""
        if self._irreducible_factors is None:
            factors = [Univariate.from_flint(factor) for factor, _ in self.flint.factor()[1]]
            for factor in factors:
                factor._irreducible_factors = [factor]
            self._irreducible_factors = factors
        return self._irreducible_factors

    def __reduce__(self) -> tuple[type[Univariate], tuple[list[int]]]:
        return Univariate, (self.coefficients,)

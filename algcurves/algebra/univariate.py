"""Integer polynomials in one variable."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz_poly, nmod_poly

_SMALL_PRIMES = (11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97)


class Univariate:
    """An immutable integer polynomial, whose FLINT and native forms are made when first needed.

    `coefficients` run from the constant term up and end in a non-zero one; the zero polynomial has none.
    """

    __slots__ = ("_flint", "_irreducible_factors", "_rootless", "coefficients", "handle", "source")

    def __init__(self, coefficients: list[int]) -> None:
        self.coefficients = coefficients
        self.handle: Any = None
        self.source: Any = None
        self._flint: fmpz_poly | None = None
        self._irreducible_factors: list[Univariate] | None = None
        self._rootless: bool | None = None

    @classmethod
    def from_flint(cls, p: fmpz_poly, *, irreducible: bool = False) -> Univariate:
        result = cls(list(map(int, p.coeffs())))
        result._flint, result._irreducible_factors = p, [result] if irreducible else None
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

    def sign_at(self, x: Fraction) -> int:
        value = self.flint(fmpq(x.numerator, x.denominator))
        return (value > 0) - (value < 0)

    def has_root(self, x: Fraction) -> bool:
        """The denominator of a rational root divides the leading coefficient, which spares most evaluations."""
        return not self.coefficients[-1] % x.denominator and not self.sign_at(x)

    def lacks_rational_roots(self) -> bool:
        """True proves that no root is rational: one would remain a root modulo any prime that keeps the degree."""
        if self._rootless is None:
            images = (nmod_poly(self.flint, prime) for prime in _SMALL_PRIMES if self.coefficients[-1] % prime)
            self._rootless = any(all(int(image(k)) for k in range(image.modulus())) for image in images)
        return self._rootless

    def irreducible_factors(self) -> list[Univariate]:
        """The distinct irreducible factors, primitive and with positive leading coefficients."""
        if self._irreducible_factors is None:
            self._irreducible_factors = [Univariate.from_flint(p, irreducible=True) for p, _ in self.flint.factor()[1]]
        return self._irreducible_factors

    def __reduce__(self) -> tuple[type[Univariate], tuple[list[int]]]:
        return Univariate, (self.coefficients,)

"""Integer polynomials in x and y."""

from __future__ import annotations

from fractions import Fraction
from itertools import compress, count
from typing import Any

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from algcurves.algebra.univariate import Univariate

PLANE = fmpz_mpoly_ctx.get(("x", "y"), "lex")
Rows = list[list[int]]


class Bivariate:
    """An immutable integer polynomial in x and y, seen as a polynomial in y.

    ``rows[j][i]`` is the coefficient of ``x^i y^j``. No row ends in a zero, and the last row is not empty.
    """

    __slots__ = ("_derivative", "_flint", "_polynomials", "_transposed", "handle", "rows")

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.handle: Any = None
        self._flint: fmpz_mpoly | None = None
        self._polynomials: list[Univariate] | None = None
        self._derivative: Bivariate | None = None
        self._transposed: Bivariate | None = None

    @classmethod
    def from_flint(cls, f: fmpz_mpoly) -> Bivariate:
        """Convert a polynomial of the ring `PLANE`."""
        n, coefficients = int(f.total_degree()), list(map(int, f.coeffs()))
        if 2 * len(coefficients) == (n + 1) * (n + 2):  # all monomials, which FLINT is slow to list
            starts = [k * (k + 3) // 2 for k in range(n, -1, -1)]
            rows = [[coefficients[start - j] for start in starts[: n + 1 - j]] for j in range(n + 1)]
        else:
            rows = [[] for _ in range(f.degrees()[1] + 1)]
            for (i, j), c in zip(f.monoms(), coefficients):
                row = rows[j]
                if not row:  # in lexicographic order the highest power of x comes first
                    row += [0] * (int(i) + 1)
                row[i] = c
        result = cls(rows)
        result._flint = f
        return result

    @classmethod
    def in_x(cls, p: Univariate) -> Bivariate:
        return cls([p.coefficients] if p.coefficients else [])

    @classmethod
    def in_y(cls, p: Univariate) -> Bivariate:
        return cls([[c] if c else [] for c in p.coefficients])

    @property
    def flint(self) -> fmpz_mpoly:
        if self._flint is None:
            rows = enumerate(self.rows)
            self._flint = PLANE.from_dict({(i, j): c for j, row in rows for i, c in enumerate(row) if c})
        return self._flint

    @property
    def coefficients(self) -> list[Univariate]:
        """The coefficient of each power of y."""
        if self._polynomials is None:
            self._polynomials = [Univariate(row) for row in self.rows]
        return self._polynomials

    @property
    def degree(self) -> int:
        """The degree in y; -1 for the zero polynomial."""
        return len(self.rows) - 1

    @property
    def degree_x(self) -> int:
        return max(map(len, self.rows), default=0) - 1

    @property
    def total_degree(self) -> int:
        return max((j + len(row) for j, row in enumerate(self.rows) if row), default=0) - 1

    def derivative(self, order: int = 1) -> Bivariate:
        """The derivative by y."""
        f = self
        for _ in range(order):
            if f._derivative is None:
                f._derivative = Bivariate([[j * c for c in row] for j, row in enumerate(f.rows) if j])
            f = f._derivative
        return f

    def derivative_x(self) -> Bivariate:
        rows = [[i * c for i, c in enumerate(row) if i] for row in self.rows]
        while rows and not rows[-1]:
            rows.pop()
        return Bivariate(rows)

    def transposed(self) -> Bivariate:
        """The polynomial with x and y swapped."""
        if self._transposed is None:
            rows: Rows = [[] for _ in range(self.degree_x + 1)]
            for j in range(self.degree, -1, -1):
                for i in compress(count(), row := self.rows[j]):
                    if not rows[i]:
                        rows[i] = [0] * (j + 1)
                    rows[i][j] = row[i]
            self._transposed = Bivariate(rows)
        return self._transposed

    def sheared(self, slope: int) -> Bivariate:
        """``f(x - slope*y, y)``, whose zeros are the points ``(a + slope*b, b)`` for the zeros ``(a, b)`` of f."""
        x, y = PLANE.gens()
        return Bivariate.from_flint(self.flint.compose(x - slope * y, y)) if slope else self

    def at(self, x: Fraction) -> fmpz_poly:
        """A positive multiple of the polynomial in y above a rational x."""
        if not x:
            return fmpz_poly([row[0] if row else 0 for row in self.rows])
        point = fmpq(x.numerator, x.denominator)
        scale = point.q ** max(self.degree_x, 0)
        return fmpz_poly([(row.flint(point) * scale).p for row in self.coefficients])

    def __reduce__(self) -> tuple[type[Bivariate], tuple[Rows]]:
        return Bivariate, (self.rows,)

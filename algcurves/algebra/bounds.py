"""Proved bounds on a resultant, where the compiled core and its tighter ones are not in use.

Both polynomials must have a positive degree in y. docs/resultants.md derives the bounds.
"""

from __future__ import annotations

from itertools import pairwise

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.hull import upper_hull
from algcurves.runtime.errors import LimitError
from algcurves.runtime.settings import current


def _newton_polygon(f: Bivariate) -> list[tuple[int, int]]:
    """The upper hull of the exponents (i, j), by rising j."""
    return [(i, j) for j, i in upper_hull((j, len(row) - 1) for j, row in enumerate(f.rows) if row)]


def degree_bound(f: Bivariate, g: Bivariate) -> int:
    """No power of x in the resultant is higher.

    The slopes of the Newton polygons are the orders of growth of the roots in y, and a difference of two roots grows
    no faster than the larger.
    """
    if not f.rows[0] and not g.rows[0]:
        return 0
    a, b = _newton_polygon(f), _newton_polygon(g)
    bound = a[-1][0] * g.degree + b[-1][0] * f.degree
    bound += a[0][1] * (b[0][0] - b[-1][0]) + b[0][1] * (a[0][0] - a[-1][0])  # the roots y = 0
    for p, q in pairwise(a):
        bound += sum(max((p[0] - q[0]) * (s[1] - r[1]), (r[0] - s[0]) * (q[1] - p[1])) for r, s in pairwise(b))
    return bound


def bit_bound(f: Bivariate, g: Bivariate) -> int:
    """Every coefficient of the resultant is below 2 to this power, by Hadamard's inequality on the unit circle."""

    def squared_norm_bits(h: Bivariate) -> int:
        return sum(sum(map(abs, row)) ** 2 for row in h.rows).bit_length()

    return (g.degree * squared_norm_bits(f) + f.degree * squared_norm_bits(g) + 1) // 2


def memory_for(terms: int, bits: int) -> int:
    """About how many bytes it takes to compute and return so many coefficients of that size."""
    return terms * (bits * 3 // 7 + 100)


def require_memory(estimate: float, what: str = "a resultant") -> None:
    """Raise `LimitError` if so many bytes are more than the settings allow."""
    if estimate > (limit := current().max_memory):
        raise LimitError(f"{what} needs about {estimate:,.0f} bytes, more than max_memory = {limit:,}")

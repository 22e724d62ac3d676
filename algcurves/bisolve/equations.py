"""Any number of equations with no common factor, solved through two that are coprime."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import combinations, count
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.eliminants import resultant_size
from algcurves.bisolve.sign import sign_at
from algcurves.bisolve.system import System
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import Range
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint


class Zero(NamedTuple):
    """An isolated real solution."""

    x: Algebraic
    y: Algebraic
    multiplicity: float
    """An integer, or infinity on a factor that all equations share; 0 if it is not known yet."""


def with_coprime_pair(equations: Sequence[fmpz_mpoly]) -> list[fmpz_mpoly]:
    """Generators of the same ideal whose first two are coprime.

    If no two of the equations are, some combination of the rest is coprime to the first: each of its factors
    divides ``sum(t^k * rest[k])`` for only finitely many t.
    """
    if len(equations) == 2:
        return list(equations)
    ordered = sorted(equations, key=lambda f: f.total_degree())
    first_few = list(map(Bivariate.from_flint, ordered[:8]))
    pairs = combinations(range(len(first_few)), 2)
    for i, j in sorted(pairs, key=lambda pair: resultant_size(*(first_few[k] for k in pair))):
        if ordered[i].gcd(ordered[j]).is_constant():
            return [ordered[i], ordered[j], *(f for k, f in enumerate(ordered) if k not in (i, j))]
    first, *rest = ordered
    for t in count(1):
        checkpoint()
        second = sum((t**k * f for k, f in enumerate(rest[1:], 1)), rest[0])
        if first.gcd(second).is_constant():
            break
    return [first, second, *rest[1:]]


def solve_equations(
    equations: Sequence[Bivariate], x_range: Range, y_range: Range, filters: Collection[str] | None
) -> list[Zero]:
    """The real solutions in a box, in order, of equations whose first two are coprime."""
    f, g, *more = equations
    lines = System(f, g, filters).lines(x_range, y_range)
    found = [(x, y, power if power == 1 or not more else 0) for x, ys in lines for y, power in ys]
    return [Zero(x, y, power) for x, y, power in track(found) if not any(sign_at(h, x, y) for h in more)]

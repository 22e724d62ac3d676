"""The parts of a formula for a set."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from flint import fmpz, fmpz_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.roots.algebraic import Algebraic


class QuadraticArc(NamedTuple):
    """``(base + factor * sqrt(radicand)) / bottom``, each the coefficients of a polynomial in x."""

    base: tuple[int, ...]
    factor: tuple[int, ...]
    radicand: tuple[int, ...]
    bottom: tuple[int, ...]

    @classmethod
    def reduced(cls, base: fmpz_poly, factor: fmpz_poly, radicand: fmpz_poly, bottom: fmpz_poly) -> QuadraticArc:
        common = base.gcd(factor).gcd(bottom) * (1 if bottom.leading_coefficient() > 0 else -1)
        return cls(
            *(tuple(map(int, p.coeffs())) for p in (base // common, factor // common, radicand, bottom // common))
        )


def split_square(p: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """s and r with ``p = s^2 r``. The square of a large prime may stay in r."""
    content, parts = p.factor_squarefree()
    primes = abs(content).factor_smooth(15)
    whole = math.prod((q ** (k // 2) if k > 1 or not q.is_square() else q.isqrt() for q, k in primes), start=fmpz(1))
    s = math.prod((part ** (k // 2) for part, k in parts), start=fmpz_poly([whole]))
    return s, p // (s * s)


class Bound(NamedTuple):
    value: Algebraic | QuadraticArc
    is_closed: bool


class Between(NamedTuple):
    """A coordinate lies between two bounds, of which one may be missing. If they are one object, it equals that."""

    axis: int
    lo: Bound | None
    hi: Bound | None


class Sign(NamedTuple):
    f: Bivariate
    signs: frozenset[int]


class Join(NamedTuple):
    """With no parts, ``"and"`` is true and ``"or"`` is false."""

    operator: str
    parts: tuple[Condition, ...]


Condition: TypeAlias = Between | Sign | Join
TRUE = Join("and", ())


def between(axis: int, lo: Bound | None, hi: Bound | None) -> Condition:
    return TRUE if lo is None and hi is None else Between(axis, lo, hi)


def join(operator: str, conditions: Iterable[Condition]) -> Condition:
    """Without needless nesting."""
    parts: list[Condition] = []
    for condition in conditions:
        if not isinstance(condition, Join):
            parts.append(condition)
        elif condition.operator == operator:
            parts += condition.parts
        elif not condition.parts:
            return condition
        else:
            parts.append(condition)
    return parts[0] if len(parts) == 1 else Join(operator, tuple(parts))

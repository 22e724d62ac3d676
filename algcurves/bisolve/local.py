"""The dimension of the local ring of some equations at a point, by a standard basis over the point's number field.

Move the point to the origin, and let M be its maximal ideal. Modulo ``M^n`` Buchberger's algorithm ends also for the
order in which the lowest terms lead. If every monomial of degree n - 1 then leads something, ``M^(n-1)`` lies in the
ideal by Nakayama's lemma, and the monomials that lead nothing are a basis of the ring.

``u^i v^j`` is held as ``h^(n-1-i-j) v^j``. So FLINT's order is that order, and division by h multiplies and truncates.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from itertools import count, takewhile
from typing import NamedTuple

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.runtime.settings import checkpoint

_RING = fmpq_mpoly_ctx.get(("h", "v", "z"), "lex")
_H, _V, _ = _RING.gens()
_Monomial = tuple[int, int]


class FieldPoint(NamedTuple):
    """Two coordinates, as polynomials in a root of an irreducible modulus."""

    modulus: fmpq_poly
    x: fmpq_poly
    y: fmpq_poly


def _constant(c: fmpq_poly) -> fmpq_mpoly:
    return _RING.from_dict({(0, 0, k): a for k, a in enumerate(c.coeffs()) if a})


class _Truncated:
    """The polynomials about a point, without their terms of degree n or more."""

    def __init__(self, point: FieldPoint, n: int) -> None:
        self.point, self.n, self.modulus = point, n, _constant(point.modulus)

    def expanded(self, f: Bivariate) -> fmpq_mpoly:
        x, y, powers = _constant(self.point.x), _constant(self.point.y), [_H ** (self.n - 1)]
        for _ in range(f.degree_x):
            checkpoint()
            powers.append(powers[-1] * x % self.modulus + powers[-1] // _H)
        total = _RING.constant(0)
        for row in reversed(f.rows):
            checkpoint()
            total = total * y % self.modulus + total // _H * _V
            total = sum((c * power for c, power in zip(row, powers) if c), total)
        return total

    def leader(self, p: fmpq_mpoly) -> _Monomial:
        height, j, _ = map(int, p.monomial(0))
        return self.n - 1 - height - j, j

    def lead(self, p: fmpq_mpoly) -> fmpq_poly:
        first = p.monomial(0)
        places = takewhile(lambda k: p.monomial(k)[:2] == first[:2], range(len(p)))
        terms = {int(p.monomial(k)[2]): p.coefficient(k) for k in places}
        return fmpq_poly([terms.get(k, 0) for k in range(int(first[2]) + 1)])

    def moved(self, p: fmpq_mpoly, start: _Monomial, stop: _Monomial) -> fmpq_mpoly:
        """p times the quotient of two monomials."""
        return p // _H ** (sum(stop) - sum(start)) * _V ** (stop[1] - start[1])

    def reduced(self, p: fmpq_mpoly, basis: dict[_Monomial, fmpq_mpoly]) -> fmpq_mpoly:
        while p:
            checkpoint()
            i, j = self.leader(p)
            divisor = next((m for m in basis if m[0] <= i and m[1] <= j), None)
            if divisor is None:
                break
            p -= self.moved(basis[divisor], divisor, (i, j)) * _constant(self.lead(p)) % self.modulus
        return p

    def staircase(self, equations: Sequence[Bivariate]) -> list[_Monomial]:
        """The least leading monomials. In two variables only neighbours on the staircase need an S-polynomial."""
        basis: dict[_Monomial, fmpq_mpoly] = {}
        queue: list[tuple[int, int, fmpq_mpoly]] = []
        tickets = count()

        def put(p: fmpq_mpoly) -> None:
            if p:
                heapq.heappush(queue, (sum(self.leader(p)), next(tickets), p))

        for f in equations:
            put(self.expanded(f))
        while queue:
            if not (p := self.reduced(heapq.heappop(queue)[2], basis)):
                continue
            i, j = new = self.leader(p)
            p = p * _constant(self.lead(p).xgcd(self.point.modulus)[1]) % self.modulus
            for m in [m for m in basis if i <= m[0] and j <= m[1]]:
                put(basis.pop(m))
            neighbours = (
                max((m for m in basis if m < new), default=None),
                min((m for m in basis if m > new), default=None),
            )
            for m in filter(None, neighbours):
                corner = max(i, m[0]), max(j, m[1])
                put(self.moved(p, new, corner) - self.moved(basis[m], m, corner))
            basis[new] = p
        return list(basis)


def local_dimension(equations: Sequence[Bivariate], point: FieldPoint, most_degree: int | None = None) -> int | None:
    """The dimension at an isolated solution; None if that takes terms past `most_degree`."""
    n = 3
    while most_degree is None or n <= most_degree:
        corners = _Truncated(point, n).staircase(equations)
        heights = [min([n - i, *(j for a, j in corners if a <= i)]) for i in range(n)]
        if all(height < n - i for i, height in enumerate(heights)):
            return sum(heights)
        n += 1 + n // 2
    return None

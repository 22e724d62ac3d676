"""Teissier's upper bound on the number of distinct complex roots above an event, from one prime.

At a critical point, the multiplicity of y as a root is ``Int(f, f_y) - Int(f_x, f_y) + 1``. Summed over a line where
f keeps its degree n, the first term is the order of ``R = res(f, f_y)``, and the second is at most the order of
``Q = res(f_x, f_y)``. So there are at most ``n - ord R + ord Q`` distinct roots.

The bound is loose where ``f_x = f_y = 0`` off the curve on the same line. But ``f * exp(t*x)`` has the same Milnor
numbers on the curve, and its critical points off the curve move with t. So ``f_x + t*f`` may stand for ``f_x``, and
then the bound is tight for all but finitely many t.
"""

from __future__ import annotations

from flint import nmod_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.resultants import resultant_image
from algcurves.algebra.univariate import Univariate
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.lazy import cached_property

TWIST = 1_000_003


class Teissier:
    """The bound for one square-free polynomial with no vertical line. `prime` is an index, `twist` the t above."""

    def __init__(self, f: Bivariate, twist: int = TWIST, prime: int = 0) -> None:
        self.f, self.twist, self.prime = f, twist, prime
        self._orders: dict[Univariate, tuple[int, bool] | None] = {}

    @cached_property
    def image(self) -> nmod_poly:
        """Q modulo the prime. A common factor of the two derivatives misses the curve, and is divided out."""
        f = self.f.flint
        first, second = f.derivative(0) + self.twist * f, f.derivative(1)
        if not self.twist:  # with a twist there is hardly ever one, and then the image is zero and bounds nothing
            common = first.gcd(second)
            first, second = first // common, second // common
        return resultant_image(Bivariate.from_flint(first), Bivariate.from_flint(second), self.prime)

    def _order(self, p: Univariate) -> tuple[int, bool] | None:
        """An upper bound of the order of Q at every root of p, and whether all roots modulo the prime reach it.

        A root's minimal polynomial divides p and each derivative of Q below that order, and modulo a prime that
        keeps its degree it still does.
        """
        if p not in self._orders:
            q, order, uniform = self.image, 0, True
            shared = nmod_poly(p.flint, q.modulus())
            if q.is_zero() or shared.degree() < p.degree:
                return None
            while (shared := shared.gcd(q)).degree() > 0:
                q, order, uniform = q.derivative(), order + 1, shared.degree() == p.degree
            self._orders[p] = order, uniform
        return self._orders[p]

    def bound(self, x: Algebraic, order: int) -> int | None:
        """At most this many distinct roots lie above x, a root of R of that order; None if the prime is unlucky."""
        found = None if x.polynomial is None else self._order(x.polynomial)
        if found is None or not found[1]:
            found = self._order(x.minimal())
        return None if found is None else self.f.degree - order + found[0]

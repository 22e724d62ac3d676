"""The real roots above an event, with their multiplicities: Lift-NT, two methods for what it leaves, and
the complete Lift-BS behind them.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.eliminants import Powers
from algcurves.algebra.extension import Extension
from algcurves.bisolve.system import FASTEST_FILTERS, System
from algcurves.geotop.teissier import Teissier
from algcurves.roots import clustered, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS, is_native, precisions
from algcurves.roots.line import Root
from algcurves.runtime.job import count

LIFTS = ("auto", "bisolve")


class LiftedFiber(NamedTuple):
    """The real roots above an event."""

    roots: list[Root]
    distinct: int = 0
    """The number of distinct complex roots, if the method found it."""


class Lifter:
    """Lifts the events of an irreducible polynomial f, by one of `LIFTS`."""

    def __init__(self, f: Bivariate, method: str = "auto", resultant: Powers | None = None) -> None:
        self.f, self.method = f, method
        self._filters: Collection[str] | None = FASTEST_FILTERS if method == "bisolve" else None
        self.critical = System(f, f.derivative(), self._filters, resultant)
        self.teissier = Teissier(f)
        self._last_bits = FIRST_BITS  # neighbouring events tend to need the same precision
        self._systems: dict[int, System] = {}

    def lift(self, x: Algebraic, order: int, degree: int) -> LiftedFiber:
        """The fiber above a root of ``res(f, f_y)`` of that order, where f has that degree."""
        fiber = self._quickly(x, order, degree) if self.method == "auto" else None
        return fiber or LiftedFiber(self.lift_bs(x, order, degree))

    def _quickly(self, x: Algebraic, order: int, degree: int) -> LiftedFiber | None:
        # A root of the resultant that is not due to the leading coefficient has a multiple root above it. If its
        # order is low that is most often all there is, and the first attempt needs no better bound.
        proper = degree == self.f.degree
        bound, least = degree - proper, FIRST_BITS
        if order <= 3 and (x.rational is None or degree <= fibers.ABERTH_DEGREE):
            if fiber := self.lift_nt(x, degree, bound, least, least):
                return fiber
            least *= 2
        if (q := x.find_fraction()) is not None:
            count("rational")
            return LiftedFiber(fibers.rational_fiber(self.f, q))
        if proper and order > 1 and (better := self.teissier.bound(x, order) or bound) < bound:
            bound, least = better, FIRST_BITS
        if order > 1 or not proper:
            # Where f loses degree the bound is plainly loose for any multiple root.
            if fiber := self.lift_nt(x, degree, bound, least, 2 * FIRST_BITS if proper else FIRST_BITS):
                return fiber
            if (field := clustered.small_field(x)) is not None:
                # A gcd over a field with long numbers takes thousands of primes, so more precision is cheaper.
                is_long = proper and is_native() and field.minimal.degree * field.minimal.flint.height_bits() > 4000
                if is_long and (fiber := self.lift_nt(x, degree, bound, 4 * FIRST_BITS, NATIVE_BITS)):
                    return fiber
                count("number field")
                factors = field.square_free_factors(field.reduced(self.f)) if degree > 0 else []
                return LiftedFiber(fibers.factored_fiber(factors, x), sum(len(factor) - 1 for factor, _ in factors))
            least = 4 * FIRST_BITS
        most = NATIVE_BITS if is_native() else 2 * FIRST_BITS
        if fiber := self.lift_nt(x, degree, bound, max(least, min(self._last_bits, most)), most):
            return fiber
        lone = proper and (order == 1 or Extension(x.minimal()).gcd_degree_bound(self.f, self.f.derivative()) == 1)
        if (roots := clustered.critical_roots(self.f, degree, x, lone, self.critical.eliminant)) is not None:
            count("real line")
            return LiftedFiber(roots, degree - 1 if lone else 0)
        least = 2 * NATIVE_BITS if is_native() else 4 * FIRST_BITS
        return self.lift_nt(x, degree, bound, least, 4 * least) if proper else None

    def lift_nt(self, x: Algebraic, degree: int, bound: int, least: int, most: int) -> LiftedFiber | None:
        """Aberth's iteration at precisions in a range, until it finds as many clusters as the bound; else None."""
        for bits in precisions(least, most):
            roots = fibers.counted_fiber(self.f, degree, x, bound, bits, self.critical.eliminant)
            if roots is not None:
                count("lift-nt")
                self._last_bits = bits // 2 if bits == least else bits
                return LiftedFiber(roots, bound if any(power > 1 for _, power in roots) else 0)
        return None

    def lift_bs(self, x: Algebraic, order: int, degree: int) -> list[Root]:
        """Bisolve finds the multiple roots and their multiplicities, and bitstream Descartes the simple ones."""
        multiple = []
        for y, _ in self.critical.above(x, order):
            k = 2
            while self._derivative_vanishes(k, x, y):
                k += 1
            multiple.append((y, k))
        count("lift-bs")
        return fibers.complete_fiber(self.f, degree, x, multiple)

    def _derivative_vanishes(self, k: int, x: Algebraic, y: Algebraic) -> bool:
        """Whether the kth derivative by y vanishes at a point of the curve.

        Two derivatives may share a factor, but f is irreducible and shares none with either; so each is solved with f.
        """
        if fibers.sign_near(self.f.derivative(k), x, y):
            return False
        if k not in self._systems:
            self._systems[k] = System(self.f, self.f.derivative(k), self._filters)
        return any(not y.compare(root) for root, _ in self._systems[k].above(x))

"""Top-NT: shear a curve until the one-prime test proves it generic, and then lift by Lift-NT alone."""

from __future__ import annotations

from algcurves.algebra.bivariate import Bivariate
from algcurves.bisolve.multiplicity import slopes
from algcurves.geotop.analysis import Analysis, analyse
from algcurves.geotop.generic import is_generic
from algcurves.geotop.lift import LiftedFiber, Lifter
from algcurves.geotop.teissier import Teissier
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS
from algcurves.runtime.job import phase


class _Undecided(Exception):
    """An event needs Lift-BS, which is only for irreducible curves."""


class _NumericLifter(Lifter):
    def __init__(self, f: Bivariate, prime: int) -> None:
        super().__init__(f)
        self.teissier = Teissier(f, twist=0, prime=prime)

    def lift(self, x: Algebraic, order: int, degree: int) -> LiftedFiber:
        """The bound is exact, so Lift-NT fails only on clusters that are too tight for its precisions."""
        bound = self.teissier.bound(x, order)
        fiber = None if bound is None else self.lift_nt(x, degree, bound, FIRST_BITS, NATIVE_BITS)
        if fiber := fiber or self._quickly(x, order, degree):
            return fiber
        most = NATIVE_BITS << self.teissier.prime  # each attempt goes further
        if bound is not None and (fiber := self.lift_nt(x, degree, bound, 2 * NATIVE_BITS, most)):
            return fiber
        raise _Undecided


def analyse_sheared(f: Bivariate) -> Analysis:
    """The analysis of a shear of a square-free, non-constant polynomial. Each attempt has its own slope and prime."""
    for attempt, slope in enumerate(slopes()):
        sheared = f.sheared(slope)
        if len(sheared.rows[-1]) > 1:
            continue
        lifter = _NumericLifter(sheared, attempt)
        with phase("genericity"):
            generic = is_generic(lifter.critical.vertical, lifter.teissier)
        if generic:
            try:
                return analyse(lifter)
            except _Undecided:
                continue
    raise AssertionError("the slopes have no end")

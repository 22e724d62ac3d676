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


class _NoConvergence(Exception):
    """Aberth's iteration did not reach a count that is known to be exact."""


class _NumericLifter(Lifter):
    def __init__(self, f: Bivariate, prime: int, most_bits: int) -> None:
        super().__init__(f)
        self.teissier, self._most_bits = Teissier(f, twist=0, prime=prime), most_bits

    def lift(self, x: Algebraic, order: int, degree: int) -> LiftedFiber:
        bound = self.teissier.bound(x, order)
        fiber = None if bound is None else self.lift_nt(x, degree, bound, FIRST_BITS, self._most_bits)
        if fiber is None:
            raise _NoConvergence
        return fiber


def analyse_sheared(f: Bivariate) -> Analysis:
    """The analysis of a shear of a square-free, non-constant polynomial. Each attempt has its own slope and prime."""
    most_bits = NATIVE_BITS
    for attempt, slope in enumerate(slopes()):
        sheared = f.sheared(slope)
        if len(sheared.rows[-1]) > 1:
            continue
        lifter = _NumericLifter(sheared, attempt, most_bits)
        with phase("genericity"):
            generic = is_generic(lifter.critical.vertical, lifter.teissier)
        if generic:
            try:
                return analyse(lifter)
            except _NoConvergence:
                most_bits *= 2
    raise AssertionError("the slopes have no end")

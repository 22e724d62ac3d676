"""Solutions above one root of the resultant, proved without the second projection."""

from __future__ import annotations

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.gcds import gcd
from algcurves.algebra.univariate import Univariate
from algcurves.roots import fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import FIRST_BITS, handle, is_native, kernels, precisions
from algcurves.roots.line import Root, roots_of
from algcurves.roots.ordinate import Eliminant, Ordinate
from algcurves.runtime.job import count

_MOST_BITS = 1024
"""Past this a line more likely has a root that is multiple for both polynomials, which counting never decides."""


def _by_gcd(f: Bivariate, g: Bivariate, x: Algebraic, order: int) -> list[Root] | None:
    q = x.find_fraction()
    if q is None:
        return None
    first, second = Univariate.from_flint(f.at(q)), Univariate.from_flint(g.at(q))
    common = gcd(first, second)
    roots = roots_of(common)
    # On a line that keeps a leading coefficient, each solution adds at least its power in the gcd to the order.
    proper = first.degree == f.degree or second.degree == g.degree
    if proper and len(roots) == 1 and roots[0][1] == common.degree:
        return [(roots[0][0], order)]
    return [(y, power if proper and common.degree == order else 0) for y, power in roots]


def _by_counting(system: Eliminant, x: Algebraic, order: int, bits: int) -> list[Root] | None:
    box = fibers.working_box(x, bits)
    pair = system.f, system.g
    for f, g in (pair, pair[::-1]) if system.g.degree <= system.f.degree else (pair[::-1], pair):
        if (degree := fibers.degree_above(g, x)) >= 0:
            found = kernels.common(handle(f), handle(g), degree, box, bits // 64, order)
            if found is not None:
                return [(Ordinate.above(x, g, y, system, rounded), power) for y, rounded, power in found]
    return None


def solutions_above(system: Eliminant, x: Algebraic, order: int) -> list[Root] | None:
    """The real solutions above a root of that order, each with its multiplicity or 0 for unknown; None if undecided.

    The compiled filter compares the order with the roots that f and g may share. Above a rational x, a gcd decides.
    """
    large = x.rational is not None and min(system.f.degree, system.g.degree) > fibers.ABERTH_DEGREE
    for bits in precisions(most=_MOST_BITS):
        if is_native() and not large and (found := _by_counting(system, x, order, bits)) is not None:
            count("counting")
            return found
        if bits == FIRST_BITS and (found := _by_gcd(system.f, system.g, x, order)) is not None:
            count("rational")
            return found
    return None

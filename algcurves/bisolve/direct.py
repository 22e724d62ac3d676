"""Solutions above one root of the resultant, proved without the second projection."""

from __future__ import annotations

from collections.abc import Iterator

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import Extension
from algcurves.algebra.gcds import gcd
from algcurves.algebra.univariate import Univariate
from algcurves.roots import clustered, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS, handle, is_native, kernels, precisions
from algcurves.roots.line import Root, roots_of
from algcurves.roots.ordinate import Eliminant, Ordinate
from algcurves.runtime.job import count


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


def _in_field(system: Eliminant, x: Algebraic, order: int) -> list[Root] | None:
    """As `_by_gcd`, over the field of an x of low degree."""
    if (field := clustered.small_field(x)) is None:
        return None
    first, second = field.reduced(system.f), field.reduced(system.g)
    common = field.gcd(first, second)
    factors = field.square_free_factors(common)
    proper = len(first) == len(system.f.rows) or len(second) == len(system.g.rows)
    roots = fibers.factored_fiber(factors, x)
    if proper and len(factors) == 1 and len(factors[0][0]) == 2:
        return [(roots[0][0], order)]
    return [(y, power if proper and len(common) - 1 == order else 0) for y, power in roots]


def _on_real_line(system: Eliminant, x: Algebraic, order: int) -> list[Root] | None:
    """A proper line has a solution. If the gcd is at most linear, that is the only one, and takes the whole order."""
    f, g = system.f, system.g
    degrees = fibers.degree_above(f, x), fibers.degree_above(g, x)
    if min(degrees) < 0:
        return None
    pair = (f, g) if degrees[1] == g.degree else (g, f) if degrees[0] == f.degree else None
    lone = pair is not None and (order == 1 or Extension(x.minimal()).gcd_degree_bound(*pair) == 1)
    found = clustered.common_root(system, degrees, x, lone)
    return None if found is None else [(y, order) for y in found]


def _attempts(system: Eliminant, x: Algebraic, order: int) -> Iterator[tuple[str, list[Root] | None]]:
    """The methods, cheapest first."""
    large = x.rational is not None and min(system.f.degree, system.g.degree) > fibers.ABERTH_DEGREE
    low = x.polynomial is not None and x.polynomial.degree <= clustered.LOW_DEGREE
    for bits in precisions(most=NATIVE_BITS):
        if is_native() and not large:
            yield "counting", _by_counting(system, x, order, bits)
        if bits == FIRST_BITS:
            yield "rational", _by_gcd(system.f, system.g, x, order)
        if order > 1 and bits == (FIRST_BITS if low else 4 * FIRST_BITS):
            yield "number field", _in_field(system, x, order)
    yield "real line", _on_real_line(system, x, order)
    if order == 1:
        yield "number field", _in_field(system, x, order)


def solutions_above(system: Eliminant, x: Algebraic, order: int) -> list[Root] | None:
    """The real solutions above a root of that order, each with its multiplicity or 0 for unknown; None if undecided.

    The compiled filter compares the order with the roots that f and g may share. Above an x of low degree, a gcd
    decides.
    """
    for method, found in _attempts(system, x, order):
        if found is not None:
            count(method)
            return found
    return None

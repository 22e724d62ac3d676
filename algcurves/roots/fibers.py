"""The roots of ``f(x, y)`` above one algebraic x, by the compiled filters or, failing those, on Python's integers."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import Polynomial, lifted
from algcurves.algebra.univariate import Univariate
from algcurves.roots import aberth, balls, bitstream, clustered
from algcurves.roots.aberth import Disc
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import FIRST_BITS, MOST_NATIVE_BITS, NATIVE_BITS, handle, is_native, kernels, precisions
from algcurves.roots.line import Root, distinct_key, roots_of
from algcurves.roots.ordinate import Eliminant, Ordinate

ABERTH_DEGREE = 20
"""Above a rational x and past this degree, exact isolation is quicker than finding all complex roots."""


def working_box(x: Algebraic, bits: int) -> Box:
    """A box of x for the compiled filters. The slack lets a root found at this precision serve without refinement."""
    return x.narrow(bits - 48)


def approximate(f: Bivariate, degree: int, x: Algebraic, bits: int) -> list[balls.Ball]:
    return balls.above(f, degree, x.shrink(-bits), bits)


def degree_above(f: Bivariate, x: Algebraic) -> int:
    """The degree of f above x; -1 if it vanishes on the whole line."""
    degree = len(f.rows) - 1
    while degree >= 0 and len(f.rows[degree]) != 1 and not x.sign_of(f.coefficients[degree]):
        degree -= 1
    return degree


def signs(f: Bivariate, x: Box, ys: list[Box], bits: int) -> list[int]:
    """The sign of f on each box ``x * y``; 0 where interval arithmetic cannot tell."""
    if f.degree < 0:
        return [0] * len(ys)
    if is_native(bits):
        return kernels.signs(handle(f), f.degree, x, bits // 64, ys)
    coefficients = balls.above(f, f.degree, x, bits)
    return [balls.sign(balls.evaluate(coefficients, y)) for y in ys]


def sign_near(f: Bivariate, x: Algebraic, y: Algebraic, bits: int = FIRST_BITS) -> int:
    """The sign of f at the point if this precision shows it, and otherwise 0."""
    return signs(f, working_box(x, bits), [y.narrow(bits - 64)], bits)[0]


def discs(f: Bivariate, degree: int, x: Algebraic, bits: int, enough: int = 0) -> list[tuple[Disc, int]] | None:
    """Disjoint discs that hold all complex roots above x, and how many each holds; None if undecided.

    Given `enough`, a disc need shrink only to one real root, or to ``2^-enough`` of its distance from the axis.
    """
    if is_native() and bits <= MOST_NATIVE_BITS:
        found = kernels.discs(handle(f), degree, working_box(x, bits), bits // 64, enough)
        return None if found is None else [(Disc(*disc), number) for disc, number in found]
    return aberth.clusters(approximate(f, degree, x, bits), bits)


def active_intervals(
    f: Bivariate, degree: int, x: Algebraic, bits: int, known: Sequence[Root] = ()
) -> list[tuple[Box, int]] | None:
    """Bitstream Descartes above x; see `bitstream.active_intervals`."""
    boxes = [(y.shrink(-bits), power) for y, power in known]
    return bitstream.active_intervals(approximate(f, degree, x, bits), bits // 32, boxes)


def rational_fiber(f: Bivariate, x: Fraction) -> list[Root]:
    """The real roots above a rational x, on whose line f does not vanish."""
    return roots_of(Univariate.from_flint(f.at(x)))


def counted_fiber(
    f: Bivariate, degree: int, x: Algebraic, distinct: int, bits: int, critical: Eliminant | None = None
) -> list[Root] | None:
    """The real roots above x, given an upper bound of the distinct complex ones; None if undecided at this precision.

    As many disjoint discs as the bound allows must each hold one root, and a disc centred on the axis then holds a
    real one. If every such disc holds a simple root, no bound is needed. `critical` is for the multiple roots.
    """
    if is_native(bits):
        boxes = kernels.fiber(handle(f), degree, working_box(x, bits), bits // 64, distinct)
    else:
        boxes = _counted_boxes(f, degree, x, distinct, bits)
    if boxes is None:
        return None
    return [
        (Ordinate.above(x, f.derivative(k - 1), box, critical if k > 1 else None, rounded), k)
        for box, rounded, k in boxes
    ]


def _counted_boxes(
    f: Bivariate, degree: int, x: Algebraic, distinct: int, bits: int
) -> list[tuple[Box, float | None, int]] | None:
    found = discs(f, degree, x, bits)
    if found is None:
        return None
    real = sorted((disc.diameter(), k) for disc, k in found if not disc.im)
    # Where the kth derivative keeps its sign, a k-fold root is the only root of the derivative before.
    multiple = [(box, k) for box, k in real if k > 1]
    if multiple and len(found) != distinct:
        return None
    if not all(signs(f.derivative(k), x.shrink(-bits), [box], bits)[0] for box, k in multiple):
        return None
    return [(box, None, k) for box, k in real]


def complete_fiber(f: Bivariate, degree: int, x: Algebraic, multiple: Sequence[Root]) -> list[Root]:
    """All real roots above x, given the multiple ones, by bitstream Descartes: it always isolates simple roots."""
    for bits in precisions():
        active = active_intervals(f, degree, x, bits, multiple)
        if active is not None and all(most == 1 for _, most in active):
            break
    assert active is not None
    roots = [*multiple, *((Ordinate.above(x, f, box), 1) for box, _ in active)]
    return sorted(roots, key=lambda root: distinct_key(root[0])) if multiple else roots


def simple_fiber(f: Bivariate, x: Algebraic) -> list[Algebraic]:
    """The real roots above an x where all of them are simple."""
    rational, degree = x.rational is not None, f.degree
    if is_native() and not (rational and degree > ABERTH_DEGREE):
        degree = degree if rational else degree_above(f, x)
        for bits in (FIRST_BITS,) if rational else precisions(most=NATIVE_BITS):
            if (boxes := kernels.fiber(handle(f), degree, working_box(x, bits), bits // 64, degree)) is not None:
                return [Ordinate.above(x, f, box, None, rounded) for box, rounded, _ in boxes]
    if x.rational is None:
        return clustered.simple_roots(f, degree_above(f, x), x)
    return [y for y, _ in rational_fiber(f, x.rational)]


def factored_fiber(factors: Sequence[tuple[Polynomial, int]], x: Algebraic) -> list[Root]:
    """The real roots of the square-free factors of a polynomial over the field of x."""
    roots: list[Root] = []
    for factor, power in factors:
        f = lifted(factor)
        if f.degree_x > 0:
            roots += [(y, power) for y in simple_fiber(f, x)]
        else:
            roots += [(y, power) for y in Algebraic.roots_of(Univariate([sum(row) for row in f.rows]))]
    return sorted(roots, key=lambda root: distinct_key(root[0]))

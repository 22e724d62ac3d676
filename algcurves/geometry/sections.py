"""Where a curve meets the tangent at a computed point, without arithmetic in the field of that point."""

from __future__ import annotations

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.bisolve.equations import Zero
from algcurves.geometry.conjugates import Conjugates
from algcurves.geometry.values import roots_at, trimmed, value_at, vanishes
from algcurves.roots import arithmetic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.roots.line import distinct_key, place_among
from algcurves.runtime.job import track

_MOST_BITS = 2048


def polar(f: Bivariate) -> tuple[fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
    """The coefficients of the tangent as polynomials in a point of the curve: the partial derivatives of its form."""
    (x, y), a, b = PLANE.gens(), f.flint.derivative(0), f.flint.derivative(1)
    return a, b, f.total_degree * f.flint - x * a - y * b


def _restricted(f: Bivariate, a: fmpz_mpoly, b: fmpz_mpoly, c: fmpz_mpoly) -> list[fmpz_mpoly]:
    """``b^n f(z, -(a z + c) / b)`` as a polynomial in z, by Horner's rule."""
    zero, scale = PLANE.constant(0), PLANE.constant(1)
    value: list[fmpz_mpoly] = []
    for row in track(f.rows[::-1]):
        value = [-a * low - c * high for low, high in zip([zero, *value], [*value, zero])]
        value += [zero] * (len(row) - len(value))
        for i, coefficient in enumerate(row):
            value[i] += coefficient * scale
        scale *= b
    return value


def _height_on(f: Bivariate, x: Algebraic, height: Algebraic) -> Algebraic | None:
    """A number that is known to be a root above x, as such a root; None unless all real ones are simple."""
    degree = fibers.degree_above(f, x)
    for bits in precisions(most=_MOST_BITS) if degree > 0 else ():
        roots = fibers.counted_fiber(f, degree, x, degree, bits)
        if roots is not None:
            return roots[place_among(height, roots)][0]
    return None


def meet_tangent(f: Bivariate, touched: Bivariate, point: Conjugates) -> list[Zero] | None:
    """The real points of f on the tangent, which is not vertical, of a curve at a regular point, in order.

    Along the tangent f is a polynomial in x whose coefficients are polynomials in the point. The point's own x is
    divided out as often as it is a root. If the rest has a multiple root, or f holds the line, the answer is None.
    """
    x, (a, b, c) = PLANE.gens()[0], polar(touched)
    relation, contact = trimmed(point, list(map(Bivariate.from_flint, _restricted(f, a, b, c)))), 0
    if not relation:
        return None
    while True:
        sums = [relation[-1].flint]
        for coefficient in relation[-2::-1]:
            sums.append(sums[-1] * x + coefficient.flint)
        if not vanishes(Bivariate.from_flint(sums.pop()), point):
            break
        relation, contact = list(map(Bivariate.from_flint, reversed(sums))), contact + 1
    if not point.is_square_free(relation):
        return None
    slope = value_at(Bivariate.from_flint(-a), Bivariate.from_flint(b), point.x, point.y)
    zeros = [Zero(point.x, point.y, contact)] if contact else []
    for root in track(roots_at(point, relation)):
        rise = arithmetic.multiply(slope, arithmetic.subtract(root, point.x))
        height = _height_on(f, root.plain(), arithmetic.add(point.y, rise))
        if height is None:
            return None
        zeros.append(Zero(root.plain(), height, 1))
    return sorted(zeros, key=lambda zero: distinct_key(zero.x))

"""Where a curve meets the tangent at a computed point, without arithmetic in the field of that point."""

from __future__ import annotations

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.bisolve.equations import Zero
from algcurves.geometry.conjugates import Conjugates, Relation
from algcurves.geometry.values import roots_at, trimmed, value_at, vanishes
from algcurves.roots import arithmetic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.roots.line import distinct_key, place_among
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.job import track

_MOST_BITS = 2048


def polar(f: Bivariate) -> tuple[fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
    """The coefficients of the tangent as polynomials in a point of the curve: the partial derivatives of its form."""
    (x, y), a, b = PLANE.gens(), f.flint.derivative(0), f.flint.derivative(1)
    return a, b, f.total_degree * f.flint - x * a - y * b


def _restricted(f: Bivariate, a: fmpz_mpoly, b: fmpz_mpoly, c: fmpz_mpoly) -> Relation:
    """``b^n f(z, -(a z + c) / b)`` as a polynomial in z, by Horner's rule."""
    zero, scale = PLANE.constant(0), PLANE.constant(1)
    value: list[fmpz_mpoly] = []
    for row in track(f.rows[::-1]):
        value = [-a * low - c * high for low, high in zip([zero, *value], [*value, zero])]
        value += [zero] * (len(row) - len(value))
        for i, coefficient in enumerate(row):
            value[i] += coefficient * scale
        scale *= b
    return list(map(Bivariate.from_flint, value))


def _divided(relation: Relation, root: fmpz_mpoly) -> tuple[Relation, Bivariate]:
    """The quotient by ``z - root``, and the remainder."""
    sums = [relation[-1].flint]
    for coefficient in relation[-2::-1]:
        sums.append(sums[-1] * root + coefficient.flint)
    rest, *quotient = map(Bivariate.from_flint, reversed(sums))
    return quotient, rest


class _IrrationalOrdinate(Ordinate):
    """It prints without the polynomial of its x."""

    __slots__ = ()

    def find_fraction(self) -> None:
        return None


def _height_on(f: Bivariate, x: Algebraic, height: Algebraic, kind: type[Ordinate]) -> Algebraic | None:
    """A number that is known to be a root above x, as such a root; None unless all real ones are simple."""
    degree = f.degree if fibers.sign_near(Bivariate(f.rows[-1:]), x, height) else fibers.degree_above(f, x)
    for bits in precisions(most=_MOST_BITS) if degree > 0 else ():
        roots = fibers.counted_fiber(f, degree, x, degree, bits)
        if roots is not None:
            return kind.above(x, f, roots[place_among(height, roots)][0].box)
    return None


def meet_tangent(f: Bivariate, touched: Bivariate, point: Conjugates) -> list[Zero] | None:
    """The real points of f on the tangent, which is not vertical, of a curve at a regular point, in order.

    Along the tangent f is a polynomial in x whose coefficients are polynomials in the point. The point's own x is
    divided out as often as it is a root. If the rest has a multiple root, or f holds the line, the answer is None.
    """
    (x, y), (a, b, c) = PLANE.gens(), polar(touched)
    along_x, along_y = trimmed(point, _restricted(f, a, b, c)), _restricted(f.transposed(), b, a, c)
    if not along_x:
        return None
    contact = 0
    while vanishes((division := _divided(along_x, x))[1], point):
        along_x, along_y, contact = division[0], _divided(along_y, y)[0], contact + 1
    if not point.is_square_free(along_x):
        return None
    slope = value_at(Bivariate.from_flint(-a), Bivariate.from_flint(b), point.x, point.y)
    kind = _IrrationalOrdinate if slope.sign() and point.lacks_rational_roots(along_y[: len(along_x)]) else Ordinate
    zeros = [Zero(point.x, point.y, contact)] if contact else []
    for root in track(roots_at(point, along_x)):
        rise = arithmetic.multiply(slope, arithmetic.subtract(root, point.x))
        height = _height_on(f, root, arithmetic.add(point.y, rise), kind)
        if height is None:
            return None
        zeros.append(Zero(root, height, 1))
    return sorted(zeros, key=lambda zero: distinct_key(zero.x))

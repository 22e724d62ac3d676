"""A number q for which the real arcs that end on a line ``u = 0`` are meromorphic functions of ``u^(1/q)``.

By Newton and Puiseux, an arc whose leading term belongs to a side of the Newton polygon with slope p/d, and to an
m-fold root of that side's polynomial, needs d times some number up to m. Any multiple serves; a small one is faster.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count, pairwise
from typing import NamedTuple

from flint import fmpz_mpoly, fmpz_poly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.hull import upper_hull
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve.sign import sign_at
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.settings import checkpoint


class _Side(NamedTuple):
    """A side of a Newton polygon: the arcs ``y ~ c u^exponent``, between two powers of y."""

    exponent: Fraction
    low: int
    high: int
    order: int
    """The power of u at the low end."""

    @property
    def any_case(self) -> int:
        d = self.exponent.denominator
        return d * math.lcm(*range(1, (self.high - self.low) // d + 1))


def _sides(orders: Iterable[tuple[int, int]]) -> Iterator[_Side]:
    """From each power of y with the order of its coefficient in u."""
    for (low, a), (high, b) in pairwise(upper_hull((j, -i) for j, i in sorted(orders))):
        yield _Side(Fraction(b - a, high - low), low, high, -a)


def _substituted(f: fmpz_mpoly, u: tuple[fmpz_mpoly, int], y: tuple[fmpz_mpoly, int]) -> fmpz_mpoly:
    """A multiple of f at two quotients of a polynomial by an integer."""
    m, n = f.degrees()
    scaled = PLANE.from_dict({(i, j): c * u[1] ** (m - i) * y[1] ** (n - j) for (i, j), c in f.terms()})
    return scaled.compose(u[0], y[0])


def _rational(f: fmpz_mpoly, least: float, most: float) -> int:
    """For the arcs at ``u = 0`` whose leading exponent lies strictly between two bounds.

    A multiple root that is rational is followed by Duval's substitution, which keeps the coefficients rational.
    """
    checkpoint()
    terms = {(int(i), int(j)): int(c) for (i, j), c in f.terms()}
    orders = {j: i for i, j in sorted(terms, reverse=True)}
    q, (t, w) = 1, PLANE.gens()
    for side in _sides(orders.items()):
        if not least < side.exponent < most:
            continue
        p, d = side.exponent.as_integer_ratio()
        steps = range((side.high - side.low) // d + 1)
        for factor, power in fmpz_poly([terms.get((side.order - k * p, side.low + k * d), 0) for k in steps]).factor()[
            1
        ]:
            further = math.lcm(*range(1, power + 1))
            if factor.degree() > 1 and not Algebraic.roots_of(Univariate.from_flint(factor)):
                continue
            if factor.degree() == 1 and power > 2:
                root, b = Fraction(-int(factor[0]), int(factor[1])), pow(d, -1, abs(p)) if p else 1
                scale, centre = root ** ((d * b - 1) // p if p else 0), root**b
                lowest = min(d * i + p * j for i, j in terms)
                # u = scale * t^d and y = t^p (centre + w)
                m = max(i for i, _ in terms)
                g = PLANE.from_dict(
                    {
                        (d * i + p * j - lowest, j): c * scale.numerator**i * scale.denominator ** (m - i)
                        for (i, j), c in terms.items()
                    }
                )
                moved = _substituted(g, (t, 1), (w + centre.numerator, centre.denominator))
                further = _rational(moved, 0, math.inf)
            q = math.lcm(q, d * further)
    return q


def at_infinity(f: Bivariate) -> int:
    """For ``u = 1/x``."""
    m = f.degree_x
    return _rational(PLANE.from_dict({(m - i, j): c for (i, j), c in f.flint.terms()}), -math.inf, math.inf)


def at_asymptote(f: Bivariate, x: Algebraic) -> int:
    """For the arcs that run up or down along the line at x."""
    t, w = PLANE.gens()
    if (a := x.find_fraction()) is not None:
        return _rational(_substituted(f.flint, (t + a.numerator, a.denominator), (w, 1)), -math.inf, 0)
    minimal = x.minimal().flint
    orders = [
        (j, next(i for i in count() if p.flint % minimal ** (i + 1))) for j, p in enumerate(f.coefficients) if f.rows[j]
    ]
    return math.lcm(*(side.any_case for side in _sides(orders) if side.exponent < 0))


def at_point(f: Bivariate, x: Algebraic, y: Algebraic, multiplicity: int) -> int:
    """For the arcs that end in a point, which is a root of that multiplicity above x."""
    if multiplicity < 3:
        return multiplicity
    t, w = PLANE.gens()
    if (a := x.find_fraction()) is not None and (b := y.find_fraction()) is not None:
        moved = _substituted(f.flint, (t + a.numerator, a.denominator), (w + b.numerator, b.denominator))
        return _rational(moved, 0, math.inf)
    orders, most = [(multiplicity, 0)], f.degree_x
    for j in range(multiplicity):
        g = f.derivative(j)
        for i in range(1, most + 1):
            g = g.derivative_x()
            if g.rows and sign_at(g, x, y):
                orders.append((j, i))
                most = i - 1
                break
    return math.lcm(*(side.any_case for side in _sides(orders)))

"""Factoring in two variables.

FLINT lifts the factors of ``f(0, y)``, and takes exponential time where that splits far more than f does, as for
``x^100 + y^100 - 1``. So past low degrees the factors are read off one large value of x, where that is rare.
"""

from __future__ import annotations

from fractions import Fraction
from functools import reduce

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz, fmpz_mpoly, fmpz_poly

from algcurves.algebra.backend import native_enabled
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.handles import handle, kernels
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint

_RATIONAL_PLANE = fmpq_mpoly_ctx.get(("x", "y"), "lex")
_LOW_DEGREE, _DENSE_DEGREE = 8, 14
"""Up to these degrees FLINT's worst case is short, or rare."""
_SMALL_POINTS = (5, -7)
_ATTEMPTS = 4


def _by_flint(f: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    try:
        return f.factor()[1]
    except OverflowError:
        # python-flint 0.9 cannot sort integer factors that first differ by more than a machine word.
        rational = fmpq_mpoly(f, _RATIONAL_PLANE).factor()[1]
        return [(PLANE.from_dict({m: c.p for m, c in zip(h.monoms(), h.coeffs())}), k) for h, k in rational]


def _content(rows: list[Univariate]) -> fmpz_poly:
    return reduce(fmpz_poly.gcd, (row.flint for row in sorted(rows, key=lambda row: row.degree)))


def _is_eisenstein(f: Bivariate) -> bool:
    """True proves that f, with no factor free of y, is irreducible; as ``y^n = p(x)`` is if p has a simple root.

    Some factor in x divides all coefficients but the leading one, and the constant one only once.
    """
    constant, shared = f.coefficients[0].flint, _content(f.coefficients[:-1])
    return (
        shared.degree() > 0
        and not constant.is_zero()
        and any(power == 1 and part.gcd(shared).degree() > 0 for part, power in constant.factor_squarefree()[1])
    )


def _is_collinear(f: fmpz_mpoly) -> bool:
    """Whether the exponents lie on one line. FLINT then sees a polynomial in one variable."""
    (a, b), (c, d) = f.monomial(0), f.monomial(len(f) - 1)
    return all((i - a) * (d - b) == (j - b) * (c - a) for i, j in f.monoms())


def _image_factors(f: Bivariate, x: int) -> list[fmpz_poly] | None:
    """The irreducible factors of f above x, if it keeps its degree there and has no repeated one."""
    checkpoint()
    image = f.at(Fraction(x))
    factors = image.factor()[1] if image.degree() == f.degree else []
    return [h for h, _ in factors] if factors and all(power == 1 for _, power in factors) else None


def _expanded(image: fmpz_poly, x: int) -> fmpz_mpoly:
    """The polynomial with coefficients below x/2 that is `image` above x."""
    terms: dict[tuple[int, ...], fmpz] = {}
    for j, value in enumerate(image.coeffs()):
        checkpoint()
        i = 0
        while value:
            value, digit = divmod(value + x // 2, x)
            terms[i, j], i = digit - x // 2, i + 1
    return PLANE.from_dict(terms)


def _split(f: Bivariate) -> list[fmpz_mpoly]:
    """The factors of a square-free polynomial that has none free of y.

    Factors of f keep their degrees above an x where f does. So a divisor of f with an irreducible image there is
    irreducible, and divisors whose images are all those of f are all its factors.
    """
    if (native_enabled() and kernels.irreducible(handle(f))) or _is_eisenstein(f):
        return [f.flint]
    for attempt in range(_ATTEMPTS):
        x = (3 << (max(row.flint.height_bits() for row in f.coefficients) + 16 << attempt)) + 1
        images = _image_factors(f, x) or []
        lead = f.coefficients[-1].flint(x)
        factors = [f.flint.gcd(_expanded(h * (lead // h.leading_coefficient()), x)) for h in images]
        above = [Bivariate.from_flint(factor).at(Fraction(x)) for factor in factors]
        if images and all(p * h.leading_coefficient() == h * p.leading_coefficient() for p, h in zip(above, images)):
            return factors
    return [factor for factor, _ in _by_flint(f.flint)]


def _factors(f: Bivariate) -> list[tuple[Bivariate, int]]:
    """The factors up to sign, of a primitive polynomial whose degree in y is positive."""
    content = _content(f.coefficients)
    images = (_image_factors(f, x) or () for x in _SMALL_POINTS)
    if content.degree() == 0 and (_is_eisenstein(f) or any(len(factors) == 1 for factors in images)):
        return [(f, 1)]
    vertical = PLANE.from_dict({(i, 0): c for i, c in enumerate(content.coeffs())})
    parts = (f.flint // vertical).factor_squarefree()[1]
    found = [*_by_flint(vertical), *((h, power) for part, power in parts for h in _split(Bivariate.from_flint(part)))]
    return [(Bivariate.from_flint(h), int(power)) for h, power in found]


def irreducible_factors(f: fmpz_mpoly) -> list[tuple[Bivariate, int]]:
    """The factors with their powers: primitive, with positive leading coefficients, and in a fixed order."""
    degree_x, degree_y = f.degrees()
    if 0 < degree_y < 64 and degree_x < 1000 and native_enabled():
        whole = Bivariate.from_flint(f.primitive()[1] * (1 if f.leading_coefficient() > 0 else -1))
        if kernels.irreducible(handle(whole)):
            return [(whole, 1)]
    most = _DENSE_DEGREE if 2 * len(f) > degree_x * degree_y else _LOW_DEGREE
    if max(degree_x, degree_y) <= most or _is_collinear(f):
        found = [(Bivariate.from_flint(h), int(power)) for h, power in _by_flint(f)]
    elif degree_y <= degree_x:
        found = _factors(Bivariate.from_flint(f.primitive()[1]))
    else:
        found = [(h.transposed(), k) for h, k in _factors(Bivariate.from_flint(f.primitive()[1]).transposed())]
    found = [(h if h.flint.leading_coefficient() > 0 else Bivariate.from_flint(-h.flint), k) for h, k in found]
    return sorted(found, key=lambda item: (item[0].degree, item[0].rows))

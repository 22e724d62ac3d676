"""Polynomials over a number field ``Q[t] / modulus``: greatest common divisors and resultants.

An element of the field is an `fmpq_poly` of lower degree than the modulus, which is monic and irreducible. A polynomial
in the plane is an `fmpq_mpoly` of `RING`, and one in a single variable is a list of elements, the constant one first.
Nothing here depends on which root of the modulus t stands for.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import count

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_mpoly

from algcurves.algebra import resultants
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.extension import Extension
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint

RING = fmpq_mpoly_ctx.get(("x", "y", "t"), "lex")
X, Y, T = RING.gens()
_RATIONAL_PLANE = fmpq_mpoly_ctx.get(("x", "y"), "lex")

Elements = list[fmpq_poly]
Terms = dict[tuple[int, int], fmpq_poly]


def from_terms(terms: Mapping[tuple[int, int], fmpq_poly]) -> fmpq_mpoly:
    return RING.from_dict({(i, j, k): c for (i, j), e in terms.items() for k, c in enumerate(e.coeffs()) if c})


def to_terms(f: fmpq_mpoly) -> Terms:
    """The coefficient of each ``x^i y^j``, the lexicographically highest first."""
    rows: dict[tuple[int, int], list[fmpq]] = {}
    for (i, j, k), c in zip(f.monoms(), f.coeffs()):
        rows.setdefault((int(i), int(j)), [fmpq()] * (int(k) + 1))[k] = c
    return {key: fmpq_poly(row) for key, row in rows.items()}


def embedded(f: fmpz_mpoly) -> fmpq_mpoly:
    """A polynomial of `PLANE` in `RING`."""
    return fmpq_mpoly(f, _RATIONAL_PLANE).compose(X, Y, ctx=RING)


def denominator(f: fmpq_mpoly) -> fmpz:
    return reduce(fmpz.lcm, {c.q for c in f.coeffs()}, fmpz(1))


def cleared(f: fmpq_mpoly) -> fmpz_mpoly:
    """A polynomial that is free of t, times its positive common denominator, in `PLANE`."""
    return PLANE.from_dict({m[:2]: c.p for m, c in zip(f.monoms(), (f * denominator(f)).coeffs())})


def inverse(element: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    return element.xgcd(modulus)[1]


def along(f: fmpq_mpoly, axis: int) -> Elements:
    """The coefficients of a polynomial in which only the variable of this axis occurs."""
    terms = {key[axis]: e for key, e in to_terms(f).items()}
    return [terms.get(k, fmpq_poly([])) for k in range(max(terms, default=-1) + 1)]


def univariate_gcd(p: Elements, q: Elements, modulus: fmpq_poly) -> Elements:
    """The monic gcd."""
    return Extension(Univariate.from_flint(modulus.numer())).gcd(p, q)


def monic(f: fmpq_mpoly, modulus: fmpq_poly) -> fmpq_mpoly:
    """The multiple of a non-zero polynomial whose lexicographically highest term has the coefficient 1."""
    lead = next(iter(to_terms(f).values()))
    return f * from_terms({(0, 0): inverse(lead, modulus)}) % from_terms({(0, 0): modulus})


def quotient(f: fmpq_mpoly, g: fmpq_mpoly, modulus: fmpq_poly) -> fmpq_mpoly | None:
    """``f / g`` for a `monic` g, or None if g does not divide f."""
    relation = from_terms({(0, 0): modulus})
    result, rest = divmod(f, g)
    return None if rest % relation else result % relation


def total_degree(f: fmpq_mpoly) -> int:
    if f.degrees()[2] <= 0:
        return int(f.total_degree())
    return max(int(i + j) for i, j, _ in f.monoms())


def sheared(f: fmpq_mpoly, slope: int) -> fmpq_mpoly:
    """``f(x - slope*y, y)``, whose zeros are the points ``(a + slope*b, b)`` for the zeros ``(a, b)`` of f."""
    return f.compose(X - slope * Y, Y, T) if slope else f


def interpolated(nodes: Sequence[int], images: Sequence[Elements], width: int) -> fmpq_mpoly:
    values = fmpq_mat([[e[k] for e in image for k in range(width)] for image in images])
    rows = fmpq_mat([[node**i for i in range(len(nodes))] for node in nodes]).solve(values).tolist()
    return RING.from_dict({(i, *divmod(n, width)): c for i, row in enumerate(rows) for n, c in enumerate(row) if c})


def gcd(f: fmpq_mpoly, g: fmpq_mpoly, modulus: fmpq_poly) -> fmpq_mpoly:
    """The `monic` gcd of two non-zero polynomials in the plane.

    After a shear f leads with a constant in y. The gcd then does too, and above each x it divides the gcd of the two
    polynomials there. So a common divisor of the degree that some x shows is the gcd.
    """
    if max(f.degrees()[2], g.degrees()[2]) <= 0:
        return f.gcd(g)
    degree = total_degree(f)
    slope = next(s for s in count() if sheared(f, s).degrees()[1] == degree)
    first, second = sheared(f, slope), sheared(g, slope)
    images: dict[int, Elements] = {}
    for x in count(1):
        checkpoint()
        if not (other := along(second.subs({0: x}), 1)):
            continue
        image = univariate_gcd(along(first.subs({0: x}), 1), other, modulus)
        if len(image) == 1:
            break
        if len(image) - 1 < degree:
            degree, images = len(image) - 1, {}
        if len(image) - 1 == degree:
            images[x] = image
        if len(images) == degree + 1:
            found = monic(sheared(interpolated([*images], [*images.values()], modulus.degree()), -slope), modulus)
            if quotient(f, found, modulus) is not None and quotient(g, found, modulus) is not None:
                return found
            images = {}
    return RING.constant(1)


def _digits(value: int, bits: int) -> fmpq_poly:
    """The polynomial with coefficients below ``2^(bits - 1)`` that has this value at ``2^bits``."""
    length, size, half = value.bit_length() // bits + 1, bits // 8, 1 << bits - 1
    raw = (value + int.from_bytes(half.to_bytes(size, "big") * length, "big")).to_bytes(length * size, "little")
    return fmpq_poly([int.from_bytes(raw[k : k + size], "little") - half for k in range(0, len(raw), size)])


def _substituted(f: fmpq_mpoly, line: fmpq_mpoly, relation: fmpq_mpoly) -> fmpq_mpoly:
    """``a^n f(x, -b/a)`` for the line ``a y + b``."""
    a, b = divmod(line, Y)
    rows = []
    while f:
        f, row = divmod(f, Y)
        rows.append(row)
    value, scale = rows.pop(), RING.constant(1)
    for row in reversed(rows):
        checkpoint()
        scale = scale * a % relation
        value = (row * scale - value * b) % relation
    return value


def resultant(f: fmpq_mpoly, g: fmpq_mpoly, modulus: fmpq_poly) -> Elements:
    """The resultant by y of two non-zero polynomials, up to a rational factor.

    The integer resultant at one huge t has the coefficients of the powers of t as its digits.
    """
    f, g = sorted((f * denominator(f), g * denominator(g)), key=lambda h: h.degrees()[1])
    if f.degrees()[1] == 1:
        return along(_substituted(g, f, from_terms({(0, 0): modulus})), 0)
    sizes = [sum(abs(int(c.p)) for c in h.coeffs()).bit_length() for h in (f, g)]
    bits = 8 * math.ceil((sizes[0] * (int(g.degrees()[1]) + 1) + sizes[1] * (int(f.degrees()[1]) + 1) + 2) / 8)
    packed = resultants.resultant(*(Bivariate.from_flint(cleared(h.subs({2: fmpz(1) << bits}))) for h in (f, g)))
    found = [_digits(c, bits) % modulus for c in packed.coefficients]
    while found and not found[-1]:
        found.pop()
    return found

"""The square-free factors of a resultant, without multiplying out what is known to be a product or a power."""

from __future__ import annotations

from itertools import chain, product

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.deflation import common_stride, valuation
from algcurves.algebra.factoring import irreducible_factors
from algcurves.algebra.gcds import gcd, square_free_factors
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint

Powers = list[tuple[Univariate, int]]
"""A product, as its bases and exponents."""

_LARGE_BITS = 3e6
"""For a resultant of this size, factoring the two polynomials costs little beside what it may save."""
_MOST_PIECES = 64


def resultant_size(f: Bivariate, g: Bivariate) -> int:
    """An estimate of the bits of all its coefficients together."""
    f_bits, g_bits = (max(map(int.bit_length, chain.from_iterable(h.rows))) + 4 for h in (f, g))
    length = min(f.total_degree * g.total_degree, f.degree * g.degree_x + g.degree * f.degree_x) + 1
    return length * (f.degree * g_bits + g.degree * f_bits)


def _factors(f: Bivariate, wholly: bool) -> list[tuple[Bivariate, int]]:
    if wholly:
        return [*irreducible_factors(f.flint), (Bivariate([[int(f.flint.primitive()[0])]]), 1)]
    zeros = valuation(f.rows)
    return [(Bivariate(f.rows[zeros:]), 1), (Bivariate([[], [1]]), zeros)] if zeros else [(f, 1)]


def _as_power(f: Bivariate, g: Bivariate) -> tuple[Univariate, int]:
    if not f.degree or not g.degree:
        return (f.coefficients[0], g.degree) if not f.degree else (g.coefficients[0], f.degree)
    stride = common_stride([f.rows, g.rows])
    if stride > 1:
        f, g = Bivariate(f.rows[::stride]), Bivariate(g.rows[::stride])
    return resultant(f, g), stride


def resultant_powers(f: Bivariate, g: Bivariate) -> Powers:
    """Powers whose product is the resultant of two coprime polynomials, up to its sign."""
    if len(f.rows) * len(g.rows) < 40 and len(f.rows[0]) + len(g.rows[0]) < 12:
        return [(resultant(f, g), 1)]
    wholly = resultant_size(f, g) > _LARGE_BITS
    pairs = [(a, b, i * j) for (a, i), (b, j) in product(_factors(f, wholly), _factors(g, wholly))]
    pieces = [(*_as_power(a, b), power) for a, b, power in (pairs if len(pairs) <= _MOST_PIECES else [(f, g, 1)])]
    return [(p, own * power) for p, own, power in pieces if own]


def _quotient(p: Univariate, divisor: Univariate) -> Univariate:
    return Univariate.from_flint(p.flint // divisor.flint)


def coprime_factors(powers: Powers) -> Powers:
    """Coprime square-free factors of the product, with their multiplicities."""
    if len(powers) == 1 and powers[0][1] == 1 and powers[0][0].degree > 0:
        return square_free_factors(powers[0][0])
    basis: Powers = []
    for base, exponent in powers:
        fresh: Powers = []
        for p, power in square_free_factors(base) if base.degree > 0 else ():
            for k, (q, other) in enumerate(basis):
                checkpoint()
                if p.degree > 0 and q.degree > 0 and (common := gcd(p, q)).degree > 0:
                    p, basis[k] = _quotient(p, common), (_quotient(q, common), other)
                    fresh.append((common, other + power * exponent))
            fresh.append((p, power * exponent))
        basis = [factor for factor in basis + fresh if factor[0].degree > 0]
    return basis

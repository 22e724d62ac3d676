"""Polynomials in y over the number field ``Q[x] / m``: what a polynomial is above a root of the irreducible m.

Their gcd is found modulo primes and then proved by division, so its cost follows the size of the answer.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from itertools import count, zip_longest

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint

Polynomial = list[fmpq_poly]
"""The coefficients, each reduced modulo m, from the constant term up. The last is not zero."""

_ONE, _ZERO = fmpq_poly([1]), fmpq_poly([])


@lru_cache(maxsize=4096)
def _prime_below(n: int) -> int:
    return next(k for k in range(n - 2, 0, -2) if fmpz(k).is_prime())


def primes() -> Iterator[int]:
    prime = 2**62 + 1
    while True:
        yield (prime := _prime_below(prime))


def _trimmed(f: Polynomial) -> Polynomial:
    while f and f[-1].is_zero():
        f.pop()
    return f


def _derivative(f: Polynomial) -> Polynomial:
    return [j * c for j, c in enumerate(f) if j]


def with_image(residues: fmpz_poly, modulus: fmpz, image: nmod_poly) -> tuple[fmpz_poly, fmpz]:
    """The residues and their modulus once the image at one more prime is known, by the Chinese remainder theorem."""
    prime = image.modulus()
    digit = (image - nmod_poly(residues, prime)) * pow(int(modulus % prime), -1, prime)
    return residues + fmpz_poly(list(map(int, digit.coeffs()))) * modulus, modulus * prime


def integral(f: Sequence[fmpq_poly]) -> list[fmpz_poly]:
    """The elements times their positive common denominator."""
    scale = reduce(fmpz.lcm, (c.denom() for c in f), fmpz(1))
    return [c.numer() * (scale // c.denom()) for c in f]


def image_gcd(a: list[nmod_poly], b: list[nmod_poly], modulus: nmod_poly) -> list[nmod_poly] | None:
    """The monic gcd modulo a prime, whose degree is at least that of the true one; None if the prime is unlucky.

    Every leading coefficient on the way is a unit, so the steps hold modulo a prime ideal of the field as well. It
    uses up `a`.
    """
    if not a[-1].gcd(modulus).is_one():
        return None
    while b:
        checkpoint()
        common, inverse, _ = b[-1].xgcd(modulus)
        if not common.is_one():
            return None
        b = [c * inverse % modulus for c in b]
        terms = [(k, c) for k, c in enumerate(b[:-1], 1 - len(b)) if not c.is_zero()]
        while len(a) >= len(b):
            if not (factor := a.pop() % modulus).is_zero():
                for k, c in terms:
                    a[k] -= factor * c
        a, b = b, [c % modulus for c in a]
        while b and b[-1].is_zero():
            b.pop()
    return a


def _gcd_modulo(f: list[fmpz_poly], g: list[fmpz_poly], m: fmpz_poly, prime: int) -> list[nmod_poly] | None:
    modulus = nmod_poly(m, prime)
    a, b = ([nmod_poly(c, prime) % modulus for c in h] for h in (f, g))
    return image_gcd(a, b, modulus) if modulus.degree() == m.degree() else None


def _fractions(residues: list[fmpz], modulus: fmpz) -> list[fmpq] | None:
    """Small fractions with these residues, by Euclid's algorithm; None if there seem to be none."""
    bound, denominator, found = modulus.isqrt() >> 8, fmpz(1), []
    for residue in residues:
        checkpoint()
        a, b, s, t = modulus, residue * denominator % modulus, fmpz(0), fmpz(1)
        while b > bound:
            quotient, rest = divmod(a, b)
            a, b, s, t = b, rest, t, s - quotient * t
        found.append(fmpq(b, denominator * t))
        if (denominator := denominator * abs(t)) > bound:
            return None
    return found


def lifted(f: Polynomial) -> Bivariate:
    """An integer polynomial that is a positive multiple of f above each root of m."""
    return Bivariate([list(map(int, c.coeffs())) for c in integral(f)])


class Extension:
    """The field of a root of an irreducible polynomial."""

    def __init__(self, minimal: Univariate) -> None:
        self.minimal, self.modulus = minimal, fmpq_poly(minimal.flint)

    def reduced(self, f: Bivariate) -> Polynomial:
        checkpoint()
        return _trimmed([fmpq_poly(row.flint) % self.modulus for row in f.coefficients])

    def monic(self, f: Polynomial) -> Polynomial:
        inverse = f[-1].xgcd(self.modulus)[1] if f else _ONE
        return [c * inverse % self.modulus for c in f]

    def divided(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The quotient and the remainder by a monic g."""
        rest, quotient = list(f), []
        terms = [(k, c) for k, c in enumerate(g[:-1], 1 - len(g)) if not c.is_zero()]
        while len(rest) >= len(g):
            checkpoint()
            quotient.append(factor := rest.pop() % self.modulus)
            for k, c in terms:
                rest[k] -= factor * c
        return quotient[::-1], _trimmed([c % self.modulus for c in rest])

    def gcd_degree_bound(self, f: Bivariate, g: Bivariate) -> int:
        """An upper bound from one prime, for a g that keeps its degree."""
        a, b = ([row.flint for row in h.coefficients] for h in (f, g))
        images = (_gcd_modulo(a, b, self.minimal.flint, prime) for prime in primes())
        return len(next(filter(None, images))) - 1

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """The monic gcd: a common divisor with the degree of an image, which no common divisor exceeds."""
        if not f or not g:
            return self.monic(f or g)
        a, b, width = integral(f), integral(g), self.minimal.degree
        length, residues, modulus, used = len(g) + 1, fmpz_poly([]), fmpz(1), 0
        for prime in primes():
            image = _gcd_modulo(a, b, self.minimal.flint, prime)
            if image is None or len(image) > length:
                continue
            if len(image) == 1:
                return [_ONE]
            if len(image) < length:
                length, residues, modulus, used = len(image), fmpz_poly([]), fmpz(1), 0
            flat = nmod_poly([c[i] for c in image for i in range(width)], prime)
            residues, modulus = with_image(residues, modulus, flat)
            used += 1
            if used & (used - 1) == 0 and (found := _fractions(residues.coeffs(), modulus)) is not None:
                h = [fmpq_poly(found[k : k + width]) for k in range(0, len(found), width)]
                if h[-1] == _ONE and not self.divided(f, h)[1] and not self.divided(g, h)[1]:
                    break
        return h

    def square_free_factors(self, f: Polynomial) -> list[tuple[Polynomial, int]]:
        """Monic, coprime and of positive degree, with their multiplicities in a non-zero f, by Yun's algorithm."""
        zeros = next(j for j, c in enumerate(f) if not c.is_zero())
        factors, rest = [([_ZERO, _ONE], zeros)] if zeros else [], f[zeros:]
        slope = _derivative(rest)
        for power in count():
            if len(rest) < 2:
                break
            factor = self.gcd(slope, rest)
            if power and len(factor) > 1:
                factors.append((factor, power))
            rest, slope = self.divided(rest, factor)[0], self.divided(slope, factor)[0]
            slope = _trimmed([a - b for a, b in zip_longest(slope, _derivative(rest), fillvalue=_ZERO)])
        return factors

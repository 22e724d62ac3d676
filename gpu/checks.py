"""Checks on the host of what the device returns, modulo primes that the device never sees."""

from __future__ import annotations

import secrets

from flint import fmpz, fmpz_poly, nmod_poly


def _fresh_prime() -> int:
    """A random prime of 62 bits. The caller's `random` state is left alone."""
    while not fmpz(n := secrets.randbits(61) | 2**61 | 1).is_prime():
        pass
    return n


def _value(p: list[int], point: int, prime: int) -> int:
    """Python reduces a long integer sooner than it hands one to FLINT."""
    return int(nmod_poly([c % prime for c in p], prime)(point))


def resultant_agrees(f: list[list[int]], g: list[list[int]], result: list[int]) -> bool:
    """Whether `result` has the value of the resultant at a random point modulo a random prime.

    False proves it wrong, since the resultant commutes with a specialization that keeps both degrees. True is a guard
    against a faulty device, and not what the answer rests on.
    """
    while True:
        prime = _fresh_prime()
        point = secrets.randbelow(prime)
        a, b = (nmod_poly([_value(row, point, prime) for row in rows], prime) for rows in (f, g))
        if len(a) == len(f) and len(b) == len(g):
            return int(a.resultant(b)) == _value(result, point, prime)


def gcd_degree_at_most(a: fmpz_poly, b: fmpz_poly, degree: int) -> bool:
    """True proves that the gcd has at most this degree: it keeps its degree modulo a prime that keeps that of a."""
    for _ in range(3):
        prime = _fresh_prime()
        image = nmod_poly(a, prime)
        if image.degree() == a.degree() and image.gcd(nmod_poly(b, prime)).degree() <= degree:
            return True
    return False

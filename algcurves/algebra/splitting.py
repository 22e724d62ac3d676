"""Proves the gcds and square-free factors that the compiled core proposes from many primes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import chain, count

from flint import fmpz_poly

from algcurves.algebra import cpu
from algcurves.runtime.settings import checkpoint, thread_count

Factors = list[tuple[list[int], int]]
_MANY = 500
_LONG = 1500
"""Past this many bits, Python's own gcd and division are slower than a conversion to FLINT."""


def content(coefficients: list[int]) -> int:
    """The gcd of integers, of which the last is not zero."""
    return int(fmpz_poly(coefficients).content()) if coefficients[-1].bit_length() > _LONG else math.gcd(*coefficients)


def gcd(p: list[int], q: list[int]) -> list[int]:
    """The gcd of two non-zero polynomials.

    The proposal divides both, so it divides the gcd; and it has the degree of the gcd modulo a prime, which is no less.
    """
    for (common, p_rest, q_rest), modulus_bits in _proposals(p, q):
        if _is_product(p, [common, p_rest], modulus_bits) and _is_product(q, [common, q_rest], modulus_bits):
            break
    shared = content(p + q)
    return [shared * c for c in common[0]]


def square_free_factors(p: list[int]) -> Factors:
    """Primitive square-free factors with positive leading coefficients, by rising multiplicity.

    Their product is proved to be p. They are square-free and coprime since they are so modulo a prime that keeps their
    degrees.
    """
    for factors, bits in _proposals(p, None):
        if _is_product(p, factors, bits) or (len(p) > _MANY and (factors := _by_division(p, factors, bits))):
            break
    return sorted(factors, key=lambda factor: factor[1])


def _by_division(p: list[int], factors: Factors, modulus_bits: int) -> Factors:
    """Repeated factors are often far shorter than the rest. Then a few primes find them, and the rest is a quotient."""
    repeated = [(part, power) for part, power in factors if power > 1]
    if any(c.bit_length() > modulus_bits - 16 for part, _ in repeated for c in part):
        return []
    divisor = math.prod((fmpz_poly(part) ** power for part, power in repeated), start=fmpz_poly([1]))
    rest, remainder = divmod(fmpz_poly(p), divisor)
    if not remainder.is_zero():
        return []
    return [*repeated, (_primitive(list(map(int, rest.coeffs()))), 1)] if rest.degree() > 0 else repeated


def _proposals(p: list[int], q: list[int] | None) -> Iterator[tuple[Factors, int]]:
    """The primitive parts of `split`, from ever more primes. All but finitely many primes are lucky."""
    both = p + (q or [])
    bits = max(map(int.bit_length, both))
    bits += 40 + min(len(both), bits) // 8  # room for factors that are larger than their product
    short = p[-1].bit_length() + 90
    first = [short] if q is None and len(p) > _MANY and 4 * short < bits else []
    for wanted in chain(first, (bits << doublings for doublings in count())):
        checkpoint()
        parts, powers, modulus_bits = cpu.kernels.split(p, q, wanted, thread_count(), cpu.path())
        # With a smaller modulus, the parts would not even lead with the right integers.
        if modulus_bits > max(p[-1].bit_length(), q[-1].bit_length() if q else 0) + 2:
            yield [(_primitive(part), power) for part, power in zip(parts, powers)], modulus_bits


def _primitive(p: list[int]) -> list[int]:
    if p[-1].bit_length() > _LONG:
        whole = fmpz_poly(p)
        return list(map(int, (whole // (whole.content() * (1 if p[-1] > 0 else -1))).coeffs()))
    common = math.gcd(p[-1], sum(p))  # a multiple of the content, and seldom a large one
    while True:
        divisor = common if p[-1] > 0 else -common
        if divisor == 1:
            return p
        quotients = []
        for c in p:
            checkpoint()
            quotient, remainder = divmod(c, divisor)
            if remainder:
                common = math.gcd(common, remainder)
                break
            quotients.append(quotient)
        else:
            return quotients


def _is_product(p: list[int], factors: Factors, modulus_bits: int) -> bool:
    """Whether p is a constant times the product of the powers, given that this holds modulo ``M >= 2**modulus_bits``.

    Two polynomials that are congruent modulo M and have all coefficients below M / 2 are equal. Only where the norms
    of the factors do not show that is the product computed.
    """
    constant, remainder = divmod(p[-1], math.prod(factor[-1] ** power for factor, power in factors))
    if remainder:
        return False
    bits = constant.bit_length() + sum(sum(map(abs, factor)).bit_length() * power for factor, power in factors)
    if max(bits, *map(int.bit_length, p)) < modulus_bits:
        return True
    if sum(p) != constant * math.prod(sum(factor) ** power for factor, power in factors):  # refutes nearly any mistake
        return False
    product = fmpz_poly([constant])
    for factor, power in factors:
        checkpoint()
        product *= fmpz_poly(factor) ** power
    return bool(product == fmpz_poly(p))

"""Gcds and square-free factors against FLINT's, on every vector path."""

import math
import random

import pytest
from flint import fmpz_poly

from algcurves.algebra import cpu, splitting
from algcurves.algebra.gcds import gcd, square_free_factors
from algcurves.algebra.resultants import image_prime
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.errors import TimeLimitError
from algcurves.runtime.settings import settings

pytestmark = pytest.mark.skipif(not cpu.PATHS, reason="the C++ core is not compiled")
x = fmpz_poly([0, 1])
P, Q = image_prime(0), image_prime(1)


@pytest.fixture(autouse=True, params=cpu.PATHS)
def path(request):
    with settings(backend="cpu"), cpu.vector_path(request.param):
        yield


def polynomial(rng, highest=12):
    bits, density = rng.choice([1, 3, 46, 64, 200]), rng.choice([0.3, 1])
    p = fmpz_poly([rng.randint(-(2**bits), 2**bits) * (rng.random() < density) for _ in range(rng.randint(0, highest))])
    return p + rng.choice([1, -1, 6, P, P * Q]) * x ** (p.degree() + 1)


def integers(p):
    return [int(c) for c in p.coeffs()]


def check_factors(p):
    found = square_free_factors(Univariate(integers(p)))
    normal = [(f.flint / (f.flint.content() * (1 if f.coefficients[-1] > 0 else -1)), k) for f, k in found]
    assert normal == sorted(p.factor_squarefree()[1], key=lambda item: item[1])


def check_gcd(p, q):
    expected = integers(p.gcd(q))
    assert gcd(Univariate(integers(p)), Univariate(integers(q))).coefficients == expected
    if p and q:  # whichever method `gcd` chose
        assert splitting.gcd(integers(p), integers(q)) == expected


def test_gcds_equal_flints():
    rng = random.Random(1)
    for _ in range(300):
        common = polynomial(rng, rng.choice([0, 3, 40]))
        check_gcd(common * polynomial(rng, 30) * rng.choice([0, 1, 1, 4, -6]), common * polynomial(rng) * 6)


def test_square_free_factors_equal_flints():
    rng = random.Random(2)
    for _ in range(300):
        p = math.prod(polynomial(rng) ** rng.randint(1, 5) for _ in range(rng.randint(1, 4)))
        check_factors(p(x ** rng.choice([1, 1, 1, 2, 3])) * x ** rng.choice([0, 0, 1, 2, 7]) * rng.choice([1, -12]))


def test_zero_and_constants():
    small = [0 * x, x**0, -4 * x**0, 6 * x, x**2]
    for p in small:
        check_factors(p)
        for q in small:
            check_gcd(p, q)


def test_a_square_free_polynomial_comes_back_unconverted():
    p = Univariate([-6, 0, 0, 2 * P])
    [(factor, power)] = square_free_factors(p)
    assert (factor is p, power, p._flint) == (True, 1, None)


@pytest.mark.parametrize("count", [1, 2, 12])
def test_unlucky_primes(count):
    gap = math.prod(image_prime(k) for k in range(count))
    check_factors((x - 1) * (x - 1 - gap))
    check_factors((x - 1) ** 2 * (x - 1 - gap) ** 3 * (x + 5))
    check_factors((gap * x - 1) ** 2 * (x + 5))
    check_gcd(x - 1, x - 1 - gap)
    check_gcd((x - 1) * (x + 2), (x - 1 - gap) * (x + 2))
    check_gcd((gap * x + 1) * (x + 2), (gap * x + 1) * (x + 3))
    check_gcd(x * (x + 2), gap * (x + 2))


def test_factors_larger_than_their_product():
    n = 60
    check_factors((x**2 + x + 1) ** n * (x - 1) ** (n + 1) * (x + 2))
    check_gcd((x**7 - 1) ** n, (x - 1) ** n * (x + 2))
    check_gcd((x**31 - 1) ** 30, (x - 1) ** 30 * (x + 2))


def test_a_wrong_proposal_is_refused():
    p, modulus = integers((x + 2**70) ** 2), 2**61 - 1
    assert splitting._is_product(p, [([2**70, 1], 2)], 60)
    assert not splitting._is_product(p, [([2**70 % modulus, 1], 2)], 60)


def test_long_polynomials_on_several_threads():
    rng = random.Random(3)
    a, b, c = (fmpz_poly([rng.getrandbits(150) - 2**149 for _ in range(size)]) for size in (130, 90, 41))
    with settings(threads=3):
        check_factors(a * b**2 * c**3)
        check_gcd(a * b, b * c)


def test_the_time_limit_stops_the_core():
    rng = random.Random(4)
    p = [rng.getrandbits(30) + 1 for _ in range(15_000)]
    p[0] <<= 100_000
    with settings(time_limit=0.1), pytest.raises(TimeLimitError):
        splitting.square_free_factors(p)

"""Resultants and gcds from the kernels equal FLINT's, on the stand-in and on a real device if there is one."""

import math
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from cuda_standin import running_on
from gpu_cases import PRIMES, check_gcd, check_resultant, random_curve, random_polynomial, t, x, y

from algcurves.gpu import modular, runtime

P, Q = PRIMES[:2]


@pytest.fixture(params=["stand-in", "real"])
def launched(request):
    with running_on(request.param) as kernels:
        yield kernels


def test_random_resultants(launched):
    rng = random.Random(1)
    for _ in range(100):
        bits, density = rng.choice([1, 1, 8, 70]), rng.choice([0.2, 0.5, 1])
        f, g = (random_curve(rng, rng.randint(0, 3), rng.randint(1, 5), bits, density) for _ in range(2))
        check_resultant(f, g, spare=rng.choice([0, 0, 2]))
    assert launched.count("resultant_values") == 100


def test_resultants_with_every_pattern_of_zero_pivots(launched):
    # At the points 0, 1 and 2, each coefficient vanishes or not at random, the leading ones included.
    rng = random.Random(2)
    for _ in range(100):
        f, g = (
            sum((x - rng.randint(0, 2)) * rng.choice([-2, -1, 1, 3]) * y**j for j in range(rng.randint(2, 7)))
            for _ in range(2)
        )
        check_resultant(f, g)


def test_resultants_whose_minors_vanish_at_every_point(launched):
    rng = random.Random(3)
    for power in (2, 2, 3, 4):
        f, g = (random_curve(rng, 1, degree, 5).compose(x, y**power) for degree in (3, 2))
        check_resultant(f, g)
        check_resultant(f, f.derivative(1))


def test_the_discriminant_of_a_dense_curve(launched):
    f = random_curve(random.Random(7), 10, 10, 32)
    check_resultant(f, f.derivative(1))


def test_special_resultants(launched):
    for f, g in [
        (y, y),
        (y - x, y + x),
        (y**5 - x, y),
        ((x + y) * (y**2 - x), (x + y) * (y + 3)),
        (P * y**3 + x * y + 1, y**2 - x),
        (P * Q * y**3 + x * y + 1, P * y**2 + Q * y - x),
        (P * (y**2 + x), Q * (y**3 - x + 1)),
        (x * (x - 1) * (y**2 + 1), x * y**3 + 2),
    ]:
        check_resultant(f, g)
        check_resultant(g, f, spare=1)


def test_coefficients_at_the_edges_of_limbs_and_bounds(launched):
    for bits in (29, 30, 31, 32, 59, 60, 61, 62, 64, 96):
        for c in (2**bits - 1, 2**bits):
            check_resultant(y, y + c * x - c)
    check_resultant(y, y + (P - 1) * x + P * Q // 2)


def test_more_primes_than_a_batch_and_more_limbs_than_a_block(launched):
    check_resultant(y - 3**10_001 * x, y + 7**5_800)
    assert launched.count("accumulate") > 1


def test_lifting_at_the_edges_of_the_modulus(launched):
    """The greatest residues and cofactors fill all three words of a sum."""
    gpu, rng = runtime.open_device(), random.Random(8)
    for count in (1, 2, 3, 33, 40):
        modulus = math.prod(moduli := PRIMES[:count])
        values = [0, 1, -1, modulus // 2, -(modulus // 2), sum(modulus // p * (p - 1) for p in moduli) % modulus]
        values += [rng.randrange(modulus) for _ in range(40)]
        residues = np.array([[(v << 32) % p for v in values] for p in moduli], dtype=np.uint32)
        for chosen in (gpu, gpu.cramped()):
            with chosen.selected():
                found = modular.lift(chosen, moduli, residues)
            assert found == [(v + modulus // 2) % modulus - modulus // 2 for v in values]


def test_more_points_than_a_block_has_threads(launched):
    check_resultant(y - x**530 + 3 * x**77, y + x - 2)


def test_degree_in_y_above_any_block_size(launched):
    check_resultant(y**1030 + x * y**600 - 1, y**2 + 1 + y)


def test_work_in_global_memory(launched):
    runtime.open_device().shared_words = 8
    rng = random.Random(4)
    check_resultant(random_curve(rng, 8, 5, 10), random_curve(rng, 8, 4, 10))
    common = random_polynomial(rng, 20, 300)
    check_gcd(common * random_polynomial(rng, 30, 9), common * random_polynomial(rng, 25, 9))


def test_random_gcds(launched):
    rng = random.Random(5)
    for _ in range(150):
        common, a, b = (random_polynomial(rng, rng.randint(0, 9), rng.choice([1, 1, 30, 400])) for _ in range(3))
        p, q = common * a * rng.choice([1, -6, 2**70]), common * b * rng.choice([1, 4, -15])
        power = rng.choice([1, 1, 2, 3])
        check_gcd(p(t**power), q(t**power))
    assert launched.count("gcd_images") > 150


def test_gcds_of_zero_constants_and_equals(launched):
    special = [0, 1, -1, 6, -4, t, -2 * t, 6 * t**2 - 6, -9 * t - 9, t**7]
    for p in special:
        for q in special:
            check_gcd(p, q)


@pytest.mark.parametrize("primes", [PRIMES[:1], PRIMES[1:6:2], PRIMES[:8], PRIMES[8:16], PRIMES[:35]])
def test_unlucky_primes_are_dropped(launched, primes):
    product, common = math.prod(primes), 3**200 * t**2 - 5**100
    check_gcd(common * (t + 1), common * (t + 1 + product))
    check_gcd(t + 1, t + 1 + product)
    check_gcd((product * t + 1) * (t + 2), (product * t + 1) * (t + 3))
    check_gcd(common * (product * t**2 + t + 1), common * (t + 5))


def test_a_gcd_that_looks_small_modulo_the_first_primes(launched):
    common = t + 1 + math.prod(PRIMES[: 2 * 8])
    check_gcd(common * (t - 2), common * (t + 7))


def test_a_gcd_with_larger_coefficients_than_an_input(launched):
    check_gcd((t**2 - 1) ** 20 * (t**2 + 1) ** 20, (t + 1) ** 20 * (t**2 + 1) ** 20 * (t - 3))


def test_gcd_of_degrees_above_any_block_size(launched, monkeypatch):
    monkeypatch.setattr("algcurves.gpu.gcd.FIRST_PRIMES", 1)
    rng = random.Random(6)
    common = random_polynomial(rng, 1030, 3)
    check_gcd(common * random_polynomial(rng, 40, 3), common * random_polynomial(rng, 30, 3))


def test_batches_are_joined(launched, monkeypatch):
    monkeypatch.setattr(modular, "BATCH_PRODUCTS", 1)
    check_resultant(2**90 * y**2 - x**2 + 1, y**3 - 3**50 * x)
    assert launched.count("interpolate") > 5
    common = 3**200 * t**2 - 5**100
    check_gcd(common * (t + 1), common * (t + 1 + P * PRIMES[3]))


def test_threads_share_the_device(launched):
    runtime.open_device()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda k: check_resultant(y**3 - k * x, y**2 + x**2 - 5**k), range(1, 13)))

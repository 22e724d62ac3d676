"""Resultants against FLINT's subresultants and against Sylvester determinants, on every back end and vector path."""

import os
import random
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest
from flint import fmpz_mat, fmpz_poly, nmod_poly

from algcurves.algebra import backend, bounds, cpu
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.resultants import image_prime, resultant, resultant_image, resultants
from algcurves.native import COMPILED
from algcurves.runtime.errors import BackendError, LimitError, TimeLimitError
from algcurves.runtime.settings import settings

x, y = PLANE.gens()
ONE = PLANE.constant(1)
P, Q = image_prime(0), image_prime(1)
compiled = pytest.mark.skipif(not COMPILED, reason="the C++ core is not compiled")


@pytest.fixture(params=[*cpu.PATHS, "flint"])
def route(request):
    with settings(backend="flint" if request.param == "flint" else "cpu"), forced(request.param):
        yield request.param


@contextmanager
def forced(name):
    with cpu.vector_path(name) if name in cpu.PATHS else settings():
        yield


def polynomial(rng, width, height, bits, density=1.0, total=None):
    exponents = [(i, j) for i in range(width + 1) for j in range(height + 1) if total is None or i + j <= total]
    return PLANE.from_dict({e: rng.randint(-(2**bits), 2**bits) for e in exponents if rng.random() < density})


def dense(rng, degree, bits):
    return polynomial(rng, degree, degree, bits, total=degree)


def convert(*polynomials):
    return [Bivariate.from_flint(f) for f in polynomials]


def reference(f, g):
    rows = Bivariate.from_flint(f.resultant(g, "y")).rows
    return rows[0] if rows else []


def random_pair(rng):
    bits = rng.choice([1, 1, 4, 30, 46, 47, 63, 64, 130])
    density = rng.choice([0.15, 0.4, 1])
    f, g = (polynomial(rng, rng.randrange(5), rng.randrange(6), bits, density) for _ in range(2))
    match rng.randrange(12):
        case 0:
            g = f.derivative("y")
        case 1:
            powers = x ** rng.randint(1, 3), y ** rng.randint(1, 3)
            f, g = f.compose(*powers), g.compose(*powers)
        case 2:
            f, g = f * x ** rng.randrange(4) * y ** rng.randrange(3), g * x ** rng.randrange(4) * y ** rng.randrange(3)
        case 3:  # quasi-homogeneous modulo a number
            powers = x ** rng.randint(2, 4), y * x ** rng.randint(1, 5)
            f, g = f.compose(*powers), g.compose(*powers)
        case 4:
            f = f.compose(x, y**2)
            g = f.derivative("y")
        case 5:  # the first primes divide leading coefficients
            f += rng.choice([P, Q, P * Q]) * (x + 1) * y ** rng.randint(6, 7)
            g += rng.choice([0, P, Q]) * y**6
        case 6:
            f, g = f * rng.choice([P, Q]), g + P * y**6
        case 7:
            common = polynomial(rng, 1, 1, 3)
            f, g = f * common, g * common
        case 8:  # roots in y far from 1
            f, g = f.compose(x, y * 2**40), g.compose(x, y * 2**40)
        case 9:  # a remainder's degree drops by several at every point
            f = g * polynomial(rng, 1, 2, 3) + polynomial(rng, 2, 2, bits)
    return (f, g) if rng.random() < 0.5 else (g, f)


@pytest.fixture(scope="module")
def cases():
    rng = random.Random(1)
    pairs = [random_pair(rng) for _ in range(700)]
    return [(*convert(f, g), reference(f, g)) for f, g in pairs]


def test_resultants_equal_flints(route, cases):
    for f, g, expected in cases:
        assert resultant(f, g).coefficients == expected, (f.flint, g.flint)


def test_a_batch_equals_flints(route, cases):
    found = resultants([(f, g) for f, g, _ in cases])
    assert [r.coefficients for r in found] == [expected for _, _, expected in cases]
    assert resultants([]) == []


def test_an_image_is_the_reduction_of_the_resultant(route, cases):
    for number, (f, g, expected) in enumerate(cases):
        image = resultant_image(f, g, number % 3)
        assert image.modulus() == image_prime(number % 3)
        assert image == nmod_poly(expected, image.modulus()), (f.flint, g.flint)


def test_bounds_hold(cases):
    for f, g, expected in cases:
        if f.degree > 0 and g.degree > 0:
            found = [(bounds.degree_bound(f, g), bounds.bit_bound(f, g))]
            if COMPILED:
                found.append(cpu.kernels.estimate(f.rows, g.rows, 0)[:2])
            for degree, bits in found:
                assert len(expected) <= degree + 1
                assert all(c.bit_length() <= bits for c in expected)


def test_the_degree_bound_is_reached_by_generic_coefficients():
    rng = random.Random(2)
    for _ in range(100):
        f, g = (polynomial(rng, 6, 5, 30, 0.2) + x ** rng.randrange(4) + y**6 for _ in range(2))
        f, g = (PLANE.from_dict({e: rng.getrandbits(40) + 1 for e in h.monoms()}) for h in (f, g))
        assert bounds.degree_bound(*convert(f, g)) == len(reference(f, g)) - 1


def sylvester_at(f, g, point):
    a, b = ([fmpz_poly(row)(point) for row in reversed(h.rows)] for h in (f, g))
    m, n = f.degree, g.degree
    rows = [[0] * i + a + [0] * (n - 1 - i) for i in range(n)] + [[0] * i + b + [0] * (m - 1 - i) for i in range(m)]
    return fmpz_mat(rows).det()


@compiled
@pytest.mark.parametrize("path", cpu.PATHS)
@pytest.mark.parametrize(
    ("width", "height", "bits"), [(14, 14, 20), (3, 7, 2048), (900, 3, 8), (0, 60, 50), (1, 55, 3), (9000, 2, 2)]
)
def test_large_resultants_take_the_values_of_sylvester_determinants(path, width, height, bits):
    rng = random.Random(3)
    f, g = convert(polynomial(rng, width, height, bits), polynomial(rng, width, height - 1, bits))
    with cpu.vector_path(path), settings(backend="cpu", threads=3):
        found = resultant(f, g).flint
    for point in (-1, 2, 1009):
        assert found(point) == sylvester_at(f, g, point)


@pytest.mark.parametrize("bits", [2048, 100_000])
def test_long_coefficients(route, bits):
    rng = random.Random(bits)
    f = dense(rng, 4 if bits == 2048 else 2, bits)
    assert resultant(*convert(f, f.derivative("y"))).coefficients == reference(f, f.derivative("y"))


def test_conics_on_both_sides_of_128_bits(route):
    rng = random.Random(4)
    conics = [dense(rng, rng.choice([1, 2, 2]), bits) for bits in range(26, 36) for _ in range(2)]
    conics += [(2**k - 1) * (y**2 + sign) for k in (31, 32) for sign in (1, -1)] + [2**63 * y + 2**63, 2**63 * (1 - y)]
    converted = convert(*conics)
    found = resultants([(f, g) for f in converted for g in converted])
    assert [r.coefficients for r in found] == [reference(f, g) for f in conics for g in conics]


def test_zero_and_constants(route):
    small = [0 * ONE, ONE, -3 * ONE, x, x**2 - 2, y, -(y**2), x * y**3 - 1]
    for f in small:
        for g in small:
            assert resultant(*convert(f, g)).coefficients == reference(f, g)


def test_sparse_input_of_high_degree(route):
    assert resultant(*convert(x * y**5 - 67, x * y**164 - 70)).coefficients == reference(x * y**5 - 67, x * y**164 - 70)
    found = resultant(*convert(x**1000 + y**1000 - 1, 1000 * y**999))
    assert found.degree == 999_000
    assert sum(map(bool, found.coefficients)) == 1000
    assert fmpz_poly(found.coefficients[::1000]) == 1000**1000 * fmpz_poly([-1, 1]) ** 999


def test_the_memory_limit(route):
    rng = random.Random(5)
    f = dense(rng, 12, 500)
    for pair in [(f, f.derivative("y")), (y**3000 + 1, x + 3), (f.compose(x, y**2), y**40 + x)]:
        with settings(max_memory=100_000), pytest.raises(LimitError, match="max_memory"):
            resultant(*convert(*pair))
    with settings(max_memory=10), pytest.raises(LimitError):
        resultants([convert(x**2 + y**2 - 1, y - x)])
    with settings(max_memory=1000), pytest.raises(LimitError):
        resultant_image(*convert(f, f.derivative("y")))
    with pytest.raises(LimitError):
        resultant(*convert(y**50_000 + x**50_000 * y + x + 1, y**49_999 + x**49_999 + y**2 + 2))


@pytest.fixture(scope="module")
def endless():
    """A pair that takes minutes."""
    rng = random.Random(6)
    return convert(polynomial(rng, 3, 900, 20), polynomial(rng, 3, 900, 20))


@compiled
@pytest.mark.parametrize("threads", [1, 2])
def test_the_time_limit_stops_the_core(endless, threads):
    with settings(backend="cpu", threads=threads, time_limit=0.2), pytest.raises(TimeLimitError):
        resultant(*endless)
    assert resultant(*convert(y**3 - x, y**2 - 2)).coefficients == [-8, 0, 1]


@compiled
@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_ctrl_c_stops_the_core(endless):
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.3)
        with settings(backend="cpu", threads=2), pytest.raises(KeyboardInterrupt):
            resultant(*endless)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@compiled
@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_threads_work_after_a_fork():
    script = """
import os, random
from algcurves.runtime.settings import settings
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.resultants import resultant
f = Bivariate([[random.getrandbits(99) + 1 for _ in range(15)] for _ in range(15)])
with settings(threads=2):
    expected = resultant(f, f.derivative()).coefficients
    if os.fork() == 0:
        os._exit(resultant(f, f.derivative()).coefficients != expected)
os._exit(os.wait()[1] != 0)
"""
    assert subprocess.run([sys.executable, "-c", script], timeout=60).returncode == 0


def test_without_the_compiled_core(monkeypatch):
    monkeypatch.setattr(backend, "COMPILED", False)
    monkeypatch.delattr(cpu, "kernels", raising=False)
    f, g = convert(x**2 + y**2 - 1, y - x)
    assert not backend.native_enabled()
    assert backend.describe_cpu().startswith("none: ")
    assert resultant(f, g).coefficients == [-1, 0, 2]
    assert resultant_image(f, g) == nmod_poly([-1, 0, 2], P)
    with settings(backend="cpu"), pytest.raises(BackendError, match="compiler"):
        resultant(f, g)


def test_flint_uses_no_compiled_code(monkeypatch):
    monkeypatch.delattr(cpu, "kernels", raising=False)
    with settings(backend="flint"):
        assert resultants([convert(x**2 + y**2 - 1, y - x)])[0].coefficients == [-1, 0, 2]

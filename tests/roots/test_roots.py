"""Real roots and real algebraic numbers, on polynomials built from known roots."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import pytest
from flint import fmpz_poly

from algcurves import InputError, real_roots, settings
from algcurves.algebra.univariate import Univariate
from algcurves.api.number import exact
from algcurves.roots import aberth, bitstream, descartes, dyadic, qir
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between, roots_of

X = fmpz_poly([0, 1])


@pytest.fixture(params=["auto", "flint"])
def backend(request):
    with settings(backend=request.param):
        yield


def with_roots(roots):
    return math.prod((q.denominator * X - q.numerator for q in roots), start=fmpz_poly([1]))


def random_roots(rng):
    """Dyadic, clustered, huge and tiny rationals."""
    roots = {Fraction(rng.randint(-40, 40), rng.choice((1, 2, 4, 3, 7))) for _ in range(rng.randint(1, 8))}
    roots |= {q + Fraction(1, 3 ** rng.randint(20, 200)) for q in rng.sample(sorted(roots), 1)}
    roots |= {rng.choice((-1, 1)) * Fraction(10) ** rng.randint(-400, 400) for _ in range(rng.randint(0, 2))}
    return sorted(roots)


@pytest.mark.parametrize("seed", range(25))
def test_chosen_roots_come_back(backend, seed):
    rng = random.Random(seed)
    roots = random_roots(rng)
    near_misses = math.prod((with_roots([q]) ** 2 * 10**30 + 1 for q in roots[:2]), start=X**2 + 1)
    found = real_roots(with_roots(roots) * with_roots(roots[::2]) * near_misses)
    assert found == roots
    assert [root.as_fraction() for root in found] == roots
    assert list(map(hash, found)) == list(map(hash, roots))


@pytest.mark.parametrize("seed", range(10))
def test_products_of_hard_families(backend, seed):
    """Each family has a known number of real roots, and no two share one."""
    rng = random.Random(seed)
    n, k, m = rng.randint(3, 25), rng.randint(2, 4), 2 * rng.randint(2, 8)
    p = fmpz_poly.chebyshev_t(n) * fmpz_poly.swinnerton_dyer(k) * (X**m - 2 * (10 ** rng.randint(2, 9) * X - 1) ** 2)
    found = real_roots(p)
    assert len(found) == n + 2**k + 4
    assert all(a < b for a, b in pairwise(found))
    exact = Univariate.from_flint(p)
    for lo, hi in (root.interval(400) for root in found):
        assert hi - lo <= Fraction(1, 2**400)
        assert exact.sign_at(lo) * exact.sign_at(hi) < 0 or (lo == hi and exact.sign_at(lo) == 0)


def test_roots_closer_than_the_compiled_core_can_part():
    roots = [Fraction(1, 3), Fraction(1, 3) + Fraction(1, 2**9000)]
    assert real_roots(with_roots(roots) * (X**2 + 1)) == roots


def test_a_root_on_a_point_of_subdivision():
    on_the_split = Fraction(float.fromhex("0x1.f7ab3c5d9e147p-1"))
    roots = [on_the_split / 2, on_the_split, on_the_split * 2]
    assert real_roots(with_roots(roots)) == roots


@pytest.mark.parametrize("seed", range(15))
def test_a_range_keeps_just_its_roots(backend, seed):
    rng = random.Random(seed)
    roots = random_roots(rng)
    lo, hi = sorted(rng.choices(roots, k=2))
    found = roots_of(Univariate.from_flint(with_roots(roots)), (Algebraic.exactly(lo), Algebraic.exactly(hi)))
    assert [root.find_fraction() for root, _ in found] == [q for q in roots if lo <= q <= hi]


@pytest.mark.parametrize("seed", range(20))
def test_floats_are_correctly_rounded(backend, seed):
    """On ties, and a hair to either side of them, among subnormals too."""
    rng = random.Random(seed)
    low = rng.choice((-1, 1)) * math.ldexp(rng.uniform(1, 2), rng.choice((-1074, -1060, -1022, -30, 0, 900)))
    tie = (Fraction(low) + Fraction(math.nextafter(low, math.inf))) / 2
    for q in (tie, tie * (1 + Fraction(1, 3**90)), tie * (1 - Fraction(1, 3**90))):
        (root,) = real_roots(with_roots([q]) * (X**2 + X + 1))
        assert float(root) == float(q)


def test_floats_past_the_range():
    assert [float(root) for root in real_roots("x^2 = 2 * 10^700")] == [-math.inf, math.inf]
    assert [float(root) for root in real_roots("10^700 x^2 = 2")] == [0, 0]


def test_square_roots_round_as_the_hardware_does(backend):
    assert [float(real_roots(X**2 - n)[1]) for n in range(1, 60)] == [math.sqrt(n) for n in range(1, 60)]


def test_equal_numbers_of_different_polynomials(backend):
    a, b = real_roots("(x^2 - 2)(x^3 - 5)")[1], real_roots("(x^4 - 4)(x + 7)")[2]
    close = real_roots("10^80 (x^2 - 2) = 1")[1]
    assert a == b and hash(a) == hash(b) and len({a, b, close}) == 2
    assert a < close and float(a) == float(close)
    assert a.minpoly() == b.minpoly() == X**2 - 2


def test_zero_and_constants():
    assert real_roots("5") == []
    with pytest.raises(InputError, match="zero polynomial"):
        real_roots("x - x")


@pytest.mark.parametrize("seed", range(15))
def test_a_point_between_depends_on_the_numbers_alone(seed):
    roots = random_roots(random.Random(seed))
    rough = [None, *map(exact, real_roots(with_roots(roots) * (X**2 + 1))), None]
    known = [None, *map(exact, roots), None]
    points = [between(a, b) for a, b in pairwise(rough)]
    assert points == [between(a, b) for a, b in pairwise(known)]
    assert all(lo < q < hi for lo, q, hi in zip(points, roots, points[1:]))


def test_refinement_is_quadratic(monkeypatch):
    calls = []
    monkeypatch.setattr(qir, "checkpoint", lambda: calls.append(None))
    lo, hi = dyadic.ends(qir.refine(X**3 - 2, (1, 2, 0), -5000))
    assert lo**3 < 2 < hi**3 and hi - lo <= Fraction(1, 2**5000)
    assert len(calls) < 30


def test_descartes_counts_with_the_right_parity():
    p = Univariate.from_flint(with_roots([Fraction(k, 3) for k in (1, 2, 4, 8)]))
    assert [descartes.variations(p, box) for box in ((0, 1, 0), (1, 2, 0), (3, 9, 0), (0, 3, 0))] == [2, 1, 0, 4]


def blurred(p, rng, bits):
    """The coefficients as balls that are off-centre."""
    return [((int(c) << bits) + rng.randint(-1000, 1000), 1000) for c in p.coeffs()]


@pytest.mark.parametrize("seed", range(15))
def test_bitstream_isolates_simple_roots_and_keeps_multiple_ones(seed):
    rng = random.Random(seed)
    double, *simple = (Fraction(k, 4) for k in rng.sample(range(-20, 20), 6))
    coefficients = blurred(with_roots([double, double, *simple]) * (X**2 + 1), rng, 128)
    active = [(*dyadic.ends(box), most) for box, most in bitstream.active_intervals(coefficients, 12)]
    held = [([q for q in (double, *simple) if lo < q < hi], most > 1) for lo, hi, most in active]
    assert held == [([q], q == double) for q in sorted([double, *simple])]
    known = bitstream.active_intervals(coefficients, 12, [(dyadic.around(double), 2)])
    assert [most for _, most in known] == [1] * 5


@pytest.mark.parametrize("seed", range(15))
def test_neumaier_discs_hold_the_roots_with_their_multiplicities(seed):
    rng = random.Random(seed)
    roots = {(rng.randint(-9, 9), rng.randint(0, 3)): rng.randint(1, 3) for _ in range(4)}
    p = math.prod((((X - a) ** 2 + b * b if b else X - a) ** k for (a, b), k in roots.items()), start=fmpz_poly([3]))
    roots |= {(a, -b): k for (a, b), k in roots.items()}
    found = aberth.clusters(blurred(p, rng, 256), 256)
    held = {root: count for disc, count in found for root in roots if disc.contains(aberth.Disc(*root, 0, 0))}
    assert held == roots and len(found) == len(roots)

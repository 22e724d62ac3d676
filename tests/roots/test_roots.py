"""Real roots and real algebraic numbers, on polynomials built from known roots."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import pytest
from flint import fmpq, fmpz, fmpz_poly

from algcurves import Curve, InputError, real_roots, settings, solve
from algcurves.algebra.univariate import Univariate
from algcurves.api.number import exact
from algcurves.roots import aberth, bitstream, dyadic, isolation, newton, taylor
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


def clustered_roots(rng):
    """A polynomial with nested clusters of real and complex roots, and the real ones."""
    roots, p = set(), fmpz_poly([1])
    for _ in range(rng.randint(1, 3)):
        center = Fraction(rng.randint(-9, 9), rng.choice((1, 2, 7))) * Fraction(10) ** rng.choice((0, 0, -60, 40))
        for _ in range(rng.randint(1, 3)):
            step = (abs(center) or 1) * Fraction(1, 3 ** rng.choice((2, 9, 30, 100, 400)))
            roots |= {center + k * step for k in rng.sample(range(-2, 3), rng.randint(0, 3))}
            if rng.random() < 0.5:
                square = step**2 * center.denominator**2
                p *= with_roots([center]) ** 2 * square.denominator + square.numerator
            center += step * rng.randint(0, 3)
    even = fmpz_poly([rng.randint(1, 99) * (1 - k % 2) for k in range(rng.choice((1, 1, 41, 401)))])
    return p * with_roots(roots) * even, sorted(roots)


@pytest.mark.parametrize("seed", range(30))
def test_nested_clusters(seed):
    p, roots = clustered_roots(random.Random(seed))
    for backend in ("auto", "flint") if p.degree() < 100 else ("auto",):
        with settings(backend=backend):
            assert real_roots(p) == roots


def test_roots_of_all_sizes_about_a_fraction():
    roots = sorted(Fraction(-1, 3) + Fraction((-1) ** k, 5 ** (7 * k)) for k in range(30))
    assert real_roots(with_roots(roots) * (X**2 + 1)) == roots


@pytest.mark.parametrize("stride", [2, 3, 10])
def test_a_polynomial_in_a_power(stride):
    roots = [Fraction(k, 3) for k in range(-7, 9) if k] + [Fraction(1, 3) + Fraction(1, 2**300)]
    powers = [root**stride for root in real_roots(with_roots(roots)(X**stride))]
    positive = sorted(q for q in roots if q > 0)
    assert powers == (sorted(roots) if stride % 2 else positive[::-1] + positive)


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


def test_ordinates_of_one_curve_compare_without_their_polynomials():
    x, f = real_roots("x^7 - x - 1")[0], "10^80 (y^2 - x)^2 = 2"
    first, second = ([exact(p.y) for p in Curve(f).fiber(x)] for _ in range(2))
    assert [[a.compare(b) for b in second] for a in first] == [[(i > j) - (i < j) for j in range(4)] for i in range(4)]
    assert all(y.twin is None for y in first + second)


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
    calls, expand = [], taylor.expand
    monkeypatch.setattr(taylor, "expand", lambda *arguments: calls.append(None) or expand(*arguments))
    lo, hi = dyadic.ends(newton.refine(taylor.exact_source(Univariate.from_flint(X**3 - 2)), (1, 2, 0), -50_000))
    assert lo**3 < 2 < hi**3 and hi - lo <= Fraction(1, 2**50_000)
    assert len(calls) < 40


@pytest.mark.parametrize("seed", range(30))
def test_a_model_is_within_its_error(seed):
    rng = random.Random(seed)
    p = fmpz_poly([rng.randint(-9, 9) << rng.choice((0, 0, 300)) for _ in range(rng.choice((3, 12, 70)))] + [1])
    lo, width, e = rng.randint(-(2**40), 2**40), 1 << rng.choice((1, 20, 38)), rng.randint(-60, -20)
    lo = rng.choice((lo, lo, -width // 2))
    model = taylor.expand(taylor.exact_source(Univariate.from_flint(p)), (lo, lo + width, e), rng.choice((40, 200)))
    for box, polynomial, error in (model, model.part(3, 9, 4)):
        start, stop = (fmpq(q.numerator, q.denominator) for q in dyadic.ends(box))
        pairs = [
            (p((start + stop) / 2 + (stop - start) * t), polynomial(t)) for t in (fmpq(k, 4) for k in range(-4, 5))
        ]
        true, near = max(pairs, key=lambda pair: abs(pair[0]))
        place = int(abs(true / near).p).bit_length() - int(abs(true / near).q).bit_length()
        scales = [fmpq(2) ** (place + k) for k in (-1, 0, 1)]
        assert any(all(abs(true / scale - near) <= error for true, near in pairs) for scale in scales)


@pytest.mark.parametrize(
    ("p", "count"),
    [
        (X**100 - 2 * (10**50 * X - 1) ** 2, 4),
        (X**100 + 2 * (10**50 * X - 1) ** 2, 0),
        (X**41 - 2 * (10**90 * X - 1) ** 7, 3),
        (X**2000 - 2 * (11 * X - 1) ** 2, 4),
        (X**50 * (X - 10**3000) * (X - 2 * 10**3000) + (X - 1) * (X - 2), 2),
        (X**20000 - 3 * X + 1, 2),
        (fmpz_poly.chebyshev_t(60), 60),
    ],
    ids=range(7),
)
def test_clusters_sizes_and_sparse_polynomials(p, count):
    source = taylor.exact_source(Univariate.from_flint(p))
    boxes = isolation.isolate(source)
    assert len(boxes) == count
    assert all(dyadic.ends(a)[1] <= dyadic.ends(b)[0] for a, b in pairwise(boxes))
    for lo, hi in map(dyadic.ends, boxes if p.degree() < 200 else ()):
        assert p(fmpq(lo.numerator, lo.denominator)) * p(fmpq(hi.numerator, hi.denominator)) < 0


def test_zero_keeps_the_sign_of_what_underflows(backend):
    for warm_up in (bool, repr, id):
        for sign in (1, -1, 0):
            y = solve("x^2 = 2", f"y = x^2 - 2 + ({sign}) * 10^-1000")[0].y
            warm_up(y)
            assert [str(float(a)) for a in (y, y + y, 0 - y)] == [str(sign * 0.0)] * 2 + [str(-sign * 0.0)]


def test_many_digits_of_an_ordinate(backend):
    y = solve("x^3 = 2", "y^2 = x")[1].y
    digits = fmpz(format(y, ".30000f").replace(".", ""))
    assert (2 * digits - 1) ** 6 < 2 * (2 * fmpz(10) ** 30000) ** 6 < (2 * digits + 1) ** 6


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

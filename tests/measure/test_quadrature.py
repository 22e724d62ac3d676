"""The parts of the quadrature, each against an exact route."""

import random
from fractions import Fraction

import pytest
from measure_cases import curve, holds, overlap, polynomial, substituted

from algcurves import Curve, Region, parse, real_roots, settings
from algcurves.algebra.bivariate import Bivariate
from algcurves.api.number import exact
from algcurves.measure import gauss, legendre, ramification, sheets
from algcurves.measure.heights import Heights
from algcurves.native import COMPILED
from algcurves.roots import dyadic

compiled = pytest.mark.skipif(not COMPILED, reason="there is no compiled core")
_CUBIC = "3*(t := 2*sinh(asinh(3*sqrt(3)/200000)/3)/sqrt(3))**4/4 + t**2/2"


def bivariate(text):
    return Bivariate.from_flint(parse(text, "x, y"))


@pytest.mark.parametrize(("n", "bits"), [(2, 64), (9, 100), (40, 700), (130, 100)])
def test_a_rule_is_exact_on_polynomials(n, bits):
    nodes, weights, bits = gauss.rule(n, bits)
    assert len(nodes) >= n and nodes == sorted(nodes)
    for power in (0, 1, 2 * len(nodes) - 1):
        total = int(sum(w * t**power for t, w in zip(nodes, weights))) >> power * bits
        assert abs(total - (1 << bits) // (power + 1)) <= 4 * len(nodes) + 2 * power


@compiled
@pytest.mark.parametrize(("n", "bits"), [(64, 256), (150, 2900), (700, 400)])
def test_the_core_finds_the_nodes_of_flint(n, bits, monkeypatch):
    with settings(backend="flint"):
        expected = list(legendre.roots_and_weights(n, bits))
    by_flint = legendre._by_flint
    monkeypatch.setattr(legendre, "_by_flint", lambda n, k, bits, weight: by_flint(n, k, bits, weight))  # seeds alone
    for found, pair in zip(legendre.roots_and_weights(n, bits), expected, strict=True):
        assert all(abs(a - b) < 4 for a, b in zip(found, pair, strict=True))


@pytest.mark.parametrize("power", [2, 3, 7, -1, -2])
def test_a_substituted_rule_integrates_a_power(power):
    """From 0 to 1 the integral of u is 1/2, and from 1 to infinity that of ``u^-3`` too."""
    nodes, weights, bits = gauss.substituted(8, 90, power)
    pairs = [(Fraction(u, 1 << bits), Fraction(w, 1 << bits)) for u, w in zip(nodes, weights)]
    assert abs(sum(w * u ** (1 if power > 0 else -3) for u, w in pairs) - Fraction(1, 2)) < 2**-80


@compiled
@pytest.mark.parametrize("seed", range(12))
def test_the_core_sums_as_python_does(seed, monkeypatch):
    rng = random.Random(seed)
    f = curve(rng) if seed % 2 else polynomial(rng, rng.randint(3, 6))
    scale, shift = rng.choice([("1", "0"), ("1", "0"), ("1e-30", "0"), ("1e40", "0"), ("1e-12", "1e9")])
    u, v, digits = f"(x - {shift})/{scale}", f"(y + {shift})/{scale}", rng.choice([5, 15, 25, 60])
    region, arcs = (Region(substituted(f"{f} {sign} 0 and x^2 + y^2 < 3", u, v)) for sign in "<=")

    def measures():
        return region.area(digits), arcs.length(digits), region.integrate("x*y^2 + sqrt(2) y", digits)

    found = measures()
    monkeypatch.setattr(sheets, "is_native", lambda: False)
    assert all(map(overlap, found, measures()))


def test_threads_share_the_nodes():
    with settings(threads=3):
        assert holds(Region("x^4 + y^4 < 1").area(digits=300), "gamma(0.25)**2/(2*sqrt(pi))")


def test_digits_past_the_last_limb_of_the_core():
    assert holds(Region("y^3 + y < x < 1/100000 and y > 0").area(digits=2500), _CUBIC)


@pytest.mark.parametrize("seed", range(8))
def test_heights_hold_the_exact_roots(seed):
    rng = random.Random(seed)
    text = f"y^5 + {polynomial(rng, 4)}" if seed % 2 else f"(y - 1e{rng.randint(0, 30)})^3 - 1e-{rng.randint(0, 40)}x"
    bits = rng.choice([200, 700, 2000])
    x = rng.getrandbits(bits)
    roots = [exact(p.y) for p in Curve(text).fiber(Fraction(x, 1 << bits))]
    heights = Heights(bivariate(text))
    for _ in range(2):
        for root, box in zip(roots, heights.at((x, x, -bits), range(len(roots)), -bits), strict=True):
            lo, hi = dyadic.ends(tuple(map(int, box)))
            assert dyadic.is_narrow(box, -bits) and root.compare_rational(lo) >= 0 >= root.compare_rational(hi)


@pytest.mark.parametrize(
    ("text", "multiplicity", "q"),
    [
        ("y^5 - x", 5, 5),
        ("y^3 - x^2 y + x^4", 3, 1),
        ("(2y - 3x)^3 - x^5", 3, 3),
        ("(y^2 - x^3)^2 - 4x^5y - x^7", 4, 4),
        ("(3y^2 + 2x)^3 - x^4", 6, 6),
        ("(y^2 + x^2)^3 - x^7", 6, 1),
    ],
)
def test_ramification_at_the_origin(text, multiplicity, q):
    assert ramification.at_point(bivariate(text), exact(0), exact(0), multiplicity) == q


def test_ramification_elsewhere():
    root = exact(real_roots("t^2 - 2")[1])
    assert ramification.at_point(bivariate("(y - x)^5 - (x^2 - 2)^3"), root, root, 5) % 5 == 0
    assert ramification.at_asymptote(bivariate("(x^2 - 2)^2 y^3 - 1"), root) == 3
    assert ramification.at_infinity(bivariate("x^2 (y - 1)^5 - 1")) == 5

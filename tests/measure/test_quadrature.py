"""The parts of the quadrature, each against an exact route."""

import random
from fractions import Fraction

import pytest
from measure_cases import polynomial

from algcurves import Curve, parse, real_roots
from algcurves.algebra.bivariate import Bivariate
from algcurves.api.number import exact
from algcurves.measure import gauss, ramification
from algcurves.measure.heights import Heights
from algcurves.roots import dyadic


def bivariate(text):
    return Bivariate.from_flint(parse(text, "x, y"))


@pytest.mark.parametrize(("n", "bits"), [(2, 64), (9, 100), (40, 700), (130, 100)])
def test_a_rule_is_exact_on_polynomials(n, bits):
    nodes, weights, bits = gauss.rule(n, bits)
    assert len(nodes) >= n and nodes == sorted(nodes)
    for power in (0, 1, 2 * len(nodes) - 1):
        total = int(sum(w * t**power for t, w in zip(nodes, weights))) >> power * bits
        assert abs(total - (1 << bits) // (power + 1)) <= 4 * len(nodes) + 2 * power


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

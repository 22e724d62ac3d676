"""Horizontal tangents and inflections."""

import random

import families
import pytest
import special_curves
from families import x, y
from geometry_cases import affine_image

from algcurves import Curve, real_roots


def floats(points):
    return [a for p in sorted((round(float(u), 7), round(float(v), 7)) for u, v in points) for a in p]


@pytest.mark.parametrize(
    ("f", "horizontal", "inflections"),
    [
        ("y = x^3", [(0, 0)], [(0, 0)]),
        ("y = x^4", [(0, 0)], []),
        ("y = x^5", [(0, 0)], [(0, 0)]),
        ("x = y^3", [], [(0, 0)]),
        ("x = y^4", [], []),
        ("x = y^5", [], [(0, 0)]),
        ("x^4 + y^4 = 1", [(0, -1), (0, 1)], []),
        ("x^3 + y^3 = 1", [(0, 1)], [(0, 1), (1, 0)]),
        ("y^3 = x^5", [], []),
        ("(y - x^3) y", [], []),
        ("(y - x^3) x", [], []),
        ("(y - x^3)^2 (y - 1)", [(0, 0)], [(0, 0)]),
        ("(y - x^3)(x^2 + y^2)", [], []),
        ("(y^2 - 2)(x^2 - 2y^2) x", [], []),
        ("7", [], []),
    ],
)
def test_known_points(f, horizontal, inflections):
    curve = Curve(f)
    assert curve.inflection_points() == inflections
    assert curve.horizontal_tangents() == horizontal


@pytest.mark.parametrize("seed", range(10))
def test_graphs_of_polynomials(seed):
    rng = random.Random(seed)
    p = (x**2 - 2) ** rng.randint(3, 6) * (x - rng.randint(-3, 3)) ** rng.randint(1, 5)
    second = p.derivative(0).derivative(0)
    odd = sorted(root for h, power in second.factor_squarefree()[1] if power % 2 for root in real_roots(h))
    assert [q.x for q in Curve(y - p).inflection_points()] == odd
    assert sorted(q.y for q in Curve(x - p.compose(y, x)).inflection_points()) == odd


@pytest.mark.parametrize("seed", range(10))
def test_a_smooth_cubic_has_three_real_inflections_on_a_line(seed):
    (a, b), (c, d), (e, f) = (
        map(float, p) for p in Curve(families.dense(random.Random(seed), 3, 10)).inflection_points()
    )
    assert (c - a) * (f - b) == pytest.approx((d - b) * (e - a))


@pytest.mark.parametrize("seed", range(16))
def test_against_other_coordinates(seed):
    rng = random.Random(seed)
    f = rng.choice(special_curves.SINGULARITIES)(x, y - x**2 * (seed % 2)) if seed < 10 else families.sparse(rng, 5, 2)
    curve, (image, back) = Curve(f), affine_image(f, rng)
    assert floats(back(*map(float, p)) for p in image.inflection_points()) == floats(curve.inflection_points())
    upright = [(p.y, p.x) for p in Curve(f.compose(y, x)).critical_points() if p.kind == "extreme"]
    assert curve.horizontal_tangents() == sorted(upright)

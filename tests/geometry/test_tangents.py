"""Tangents and asymptotes: constructed answers, and affine changes."""

import math
import random

import families
import pytest
import special_curves
from families import x, y
from geometry_cases import affine_image

from algcurves import Curve, InputError, Line, parse, real_roots, settings

ROOT2, ROOT3 = real_roots("t^2 - 2")[1], real_roots("t^2 - 3")[1]


@pytest.mark.parametrize(
    ("f", "slopes"),
    [
        ("x^2 + y^2 = 2y", [0]),
        ("x = y^3", [math.inf]),
        ("x = 0", [math.inf]),
        ("y^2 = x^2(x + 2)", [-ROOT2, ROOT2]),
        ("x^3 + y^3 = 3xy", [0, math.inf]),
        ("x^2 + y^2 = x^3", []),
        ("y^2 + x^4", []),
        ("(y - x)^2 = x^3", [1]),
        ("x^2 = y^5", [math.inf]),
        ("(y - x^2)(y + x^2) x", [0, math.inf]),
        ("(x^2 + y^2)^2 = x^3 - 3xy^2", [-1 / ROOT3, 1 / ROOT3, math.inf]),
        ("y^2 (y - x) + x^4 (y - x) + y^7", [1]),
        ("x^2 (y - 2x) + y^4 (y - 2x) + y^8", [2]),
        ("y^2 (y - x) - x^4 (y - x) + y^7", [0, 1]),
        ("(y^2 - 2x^2)^2 = x^5", [-ROOT2, ROOT2]),
        ("(y^2 - 2x^2)^2 + x^6", []),
        ("(y^2 - 2x^2)^2 = x^5 (y - x)", [ROOT2]),
        ("y (y - x/10^30) = 10^40 x^3", [0, "1e-30"]),
    ],
)
def test_only_real_branches_have_tangents(f, slopes):
    lines = Curve(f).tangents((0, 0))
    assert lines == [Line(1, 0, 0) if m == math.inf else Line(m, -1, 0) for m in slopes]
    # The same germ at an irrational point, where the two coordinates are stretched by 2√2 and 2√3.
    moved = Curve(parse(f).compose(x**2 - 2, y**2 - 3)).tangents(ROOT2, ROOT3)
    assert [line.slope for line in moved] == [
        m if m == math.inf else ROOT2 / ROOT3 * Line(m, -1, 0).slope for m in slopes
    ]
    assert all((ROOT2, ROOT3) in line for line in moved)


@pytest.mark.parametrize(
    ("f", "lines"),
    [
        ("x^3 + y^3 = 3xy", [(1, 1, 1)]),
        ("y = x^2", []),
        ("y^2 = x^3", []),
        ("x^2 y^2 + 1", []),
        ("x y (x - y)", []),
        ("x^2 - 2y^2", []),
        ("y (x y - 1)", [(1, 0, 0)]),
        ("(x y - 1)(x y - 2)", [(0, 1, 0), (1, 0, 0)]),
        ("x^2 - 2y^2 = 1", [(1, ROOT2, 0), (1, -ROOT2, 0)]),
        ("x y^2 = 1", [(0, 1, 0), (1, 0, 0)]),
        ("x (y^2 - 3) = y", [(0, 1, ROOT3), (0, 1, -ROOT3), (1, 0, 0)]),
        ("x^2 y^2 + 1 = y", [(1, 0, 0)]),
        ("(x^2 y^2 + 1)(y - 1) x = 1", [(0, 1, -1), (1, 0, 0)]),
        ("(y - x^2)(y - 1) = 1", [(0, 1, -1)]),
        ("(x^2 - 2y^2)^2 = x", [(1, ROOT2, 0), (1, -ROOT2, 0)]),
        ("(x^2 - 2y^2)^2 = x - y", [(1, ROOT2, 0), (1, -ROOT2, 0)]),
        ("(y - x)^2 = x + y", []),
    ],
)
def test_asymptotes(f, lines):
    expected = [Line(*line) for line in lines]
    assert Curve(f).asymptotes() == expected
    rng = random.Random(f)
    for _ in range(3):
        image, back = affine_image(parse(f), rng)
        assert {_mapped(line, back) for line in image.asymptotes()} == set(expected)


def _mapped(line, back):
    a, b, c = line.coefficients
    return Line(*(back(t, -a * t - c) if b else back(-c, t) for t in (0, 1)))


@pytest.mark.parametrize("seed", range(10))
def test_a_product_of_lines_and_lower_terms_approaches_those_lines(seed):
    rng = random.Random(seed)
    lines = [(1, 0, rng.randint(-3, 3)), *((-m, 1, rng.randint(-3, 3)) for m in rng.sample(range(-5, 5), 3))]
    f = math.prod(a * x + b * y + c for a, b, c in lines) + families.dense(rng, 2, 6)
    assert Curve(f).asymptotes() == sorted((Line(*line) for line in lines), key=lambda line: line.slope)


@pytest.mark.parametrize("seed", range(7))
def test_tangents_at_vertices_survive_affine_changes(seed):
    rng = random.Random(seed)
    f = rng.choice(special_curves.SINGULARITIES)(x**2 - 2, y - x) * (y - x + seed % 2)
    curve, (image, back) = Curve(f), affine_image(f, rng)
    for p in image.singular_points():
        assert {_mapped(line, back) for line in image.tangents(p)} == set(curve.tangents(back(*p)))


@pytest.mark.parametrize("backend", ["auto", "flint"])
def test_tangents_at_computed_nodes_are_those_of_the_two_curves(backend):
    rng = random.Random(5)
    f, g = families.dense(rng, 3, 4), families.dense(rng, 2, 4)
    with settings(backend=backend):
        curve = Curve(f**2 - 2 * g**2)
        assert curve.singular_points()
        for p in curve.singular_points():
            a, b = (float(Curve(h).tangents(p)[0].slope) for h in (f, g))
            m, n = (float(line.slope) for line in curve.tangents(p))
            # The lines f = k g have the cross ratios of their k, so f = ±√2 g is harmonic to f and g.
            assert (m - a) * (n - b) / ((m - b) * (n - a)) == pytest.approx(-1)


def test_a_point_off_the_curve_is_refused():
    for point in [(1, 1), (0.7071067811865476, 0.7071067811865476), (1, 1e-40), (5, 0)]:
        with pytest.raises(InputError, match="not on the curve"):
            Curve("x^2 + y^2 = 1").tangents(point)

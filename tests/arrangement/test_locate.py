"""Point location and vertical rays, against exact signs and the roots of the polynomials on the ray."""

import random
from fractions import Fraction

import numpy as np
import pytest
from plane_cases import CASES, GRID, features, point_of, sign_at

from algcurves import Arrangement, Curve, Edge, Face, InputError, Point, Vertex, real_roots, solve


@pytest.mark.parametrize("name", CASES)
def test_rational_points_have_the_signs_of_their_feature(name):
    a = Arrangement(CASES[name])
    for point, found in zip(GRID, a.locate_all(GRID), strict=True):
        signs = tuple(sign_at(f, *point) for f in a.polynomials)
        assert found.signs == signs
        assert isinstance(found, Face) == all(signs)
        assert isinstance(found, Vertex) == (point in a.vertices)


@pytest.mark.parametrize("name", CASES)
def test_each_feature_holds_its_own_point(name):
    """The points come from a second build, so that no number is recognised by its identity."""
    a, twin = Arrangement(CASES[name]), Arrangement(CASES[name])
    for feature, other in zip(features(a), features(twin), strict=True):
        assert a.locate(point_of(other)) is feature


@pytest.mark.parametrize("name", list(CASES)[1::3])
def test_algebraic_points_on_edges_and_vertices(name):
    a = Arrangement(CASES[name])
    for f in a.polynomials:
        for probe in ("3x^2 + y^2 + xy - 5", "(x - y)(x^2 - 2)"):
            for p in solve(f, probe):
                for point in (p, Point(p.y, p.x)):
                    assert a.locate(point).signs == tuple(map(point.sign, a.polynomials))


@pytest.mark.parametrize("name", CASES)
def test_rays_stop_at_the_next_root(name):
    a = Arrangement(CASES[name])
    factors = [g for f in a.polynomials for g, _ in f.factor()[1]]
    for x in (-1, 0, 1, 3):
        on_line = [g.subs({"x": x}) for g in factors]
        roots = {y for g in on_line if g for y in real_roots(g)}
        for y in {-1, 0, Fraction(1, 3), *roots}:
            higher, lower = [r for r in roots if r > y], [r for r in roots if r < y]
            assert a.above(x, y) is (a.locate(x, min(higher)) if higher else None)
            assert a.below((x, y)) is (a.locate(x, max(lower)) if lower else None)


def test_many_circles():
    rng = random.Random(1)
    circles = [f"(x - {rng.randrange(60)})^2 + (y - {rng.randrange(60)})^2 - {rng.randrange(900)}" for _ in range(25)]
    a = Arrangement(circles)
    assert len(a.vertices) > 200
    for point in [(rng.randrange(-20, 80), rng.randrange(-20, 80)) for _ in range(200)]:
        assert a.locate(*point).signs == tuple(sign_at(f, *point) for f in a.polynomials)


def test_the_forms_of_a_point():
    circle = Curve("x^2 + y^2 = 1")
    edge = circle.locate(Fraction(3, 5), "4/5")
    assert isinstance(edge, Edge)
    for dtype in (np.float32, np.float64):
        assert circle.locate_all(np.array([[0.6, 0.8], [1, 0]], dtype)) == [edge, circle.vertices[1]]
    assert circle.locate_all(np.array([[0, 1]])) == circle.locate_all(iter([[0, 1]])) == [edge]
    assert circle.locate_all([]) == circle.locate_all(np.empty((0, 2))) == []


@pytest.mark.parametrize("point", [1, "12", (1,), (1, 2, 3), (float("nan"), 0), (0, float("inf")), ("x", 0), (1j, 0)])
def test_what_is_no_point(point):
    with pytest.raises(InputError):
        Curve("x").locate(point)


@pytest.mark.parametrize("points", [5, None, (1, 2), "12", np.zeros((2, 3)), np.zeros(2)])
def test_what_is_no_list_of_points(points):
    with pytest.raises(InputError):
        Curve("x").locate_all(points)

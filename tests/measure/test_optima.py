"""Bounds, optima, distances and projections."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from measure_cases import condition, polynomial, substituted

from algcurves import Arrangement, Curve, InputError, RealAlgebraic, Region, real_roots, solve

ROOT2 = real_roots("t^2 - 2")[1]
INF = math.inf


def samples(region, rng):
    """Points of the set, of every dimension that it has on some lines."""
    lines = [f"x = {rng.randint(-9, 9)}/4", f"y = {rng.randint(-9, 9)}/4", f"y = {rng.randint(-3, 3)}x + 1/5"]
    return [part.sample_point() for cut in (region, *(region & line for line in lines)) for part in cut.components()]


@pytest.mark.parametrize(
    ("formula", "bounds"),
    [
        ("(x^2 + y^2)^2 = 2(x^2 - y^2)", ((-ROOT2, ROOT2), (Fraction(-1, 2), Fraction(1, 2)))),
        ("y^2 = x^2(x - 1) and x < 2", ((0, 2), (-2, 2))),
        ("y^2(1 + x^2) < x^2", ((-INF, INF), (-1, 1))),
        ("y < 0", ((-INF, INF), (-INF, 0))),
        ("x^2 = 2 and y > 1", ((-ROOT2, ROOT2), (1, INF))),
        ("x^2 + y^2 = 0", ((0, 0), (0, 0))),
        ("0 < 1", ((-INF, INF), (-INF, INF))),
    ],
)
def test_bounds(formula, bounds):
    assert Region(formula).bounds() == bounds


@pytest.mark.parametrize(
    ("formula", "f", "value", "point"),
    [
        ("x^2 + y^2 <= 1", "x + y", -ROOT2, (-ROOT2 / 2, -ROOT2 / 2)),
        ("x^2 + y^2 < 1", "x + y", -ROOT2, None),
        ("x^2 + y^2 < 1", "x^2 + y^2 - x/3", Fraction(-1, 36), (Fraction(1, 6), 0)),
        ("y^2 = x^3", "x", 0, (0, 0)),
        ("y^2 = x^2(x - 1)", "x + y^2", 0, (0, 0)),
        ("x^2 = 2", "y^2 + x*y", Fraction(-1, 2), (-ROOT2, ROOT2 / 2)),
        ("0 < 1", "x^2 + (x*y - 1)^2", 0, None),
        ("0 < 1", "x^4 y^2 + x^2 y^4 - 3x^2 y^2 + 1", 0, (-1, -1)),
        ("x*y = 1", "x", -INF, None),
        ("x*y = 1", "x^2 + 3", 3, None),
        ("x^2 - y^2 = 1 and x > 0", "x - y", 0, None),
        ("0 < 1", "1/(1 + x^2 + y^2)", 0, None),
        ("x > 0", "x + 1/x + y^2", 2, (1, 0)),
        ("x > 0 and y^2 < 1", "y/x", -INF, None),
        ("0 < x^2 < y < x", "y/x", 0, None),
        ("x > 1", "(x^2 - 1)/(x - 1)", 2, None),
        ("x^2 = 2y^2", "(x - sqrt(2) y)^2 + x - sqrt(2) y", Fraction(-1, 4), (Fraction(-1, 4), ROOT2 / 8)),
        ("y = sqrt(x)", "y - x", -INF, None),
        ("abs(x) + abs(y) <= 1", "sqrt(2) x + y", -ROOT2, (-1, 0)),
        ("x = 1 and y > 0", "(y + 3x)/(y + 1)", 1, None),
    ],
)
def test_minima(formula, f, value, point):
    assert Region(formula).minimize(f) == (value, point)
    assert Region(formula).maximize(f"-({f})") == (-value, point)


@pytest.mark.parametrize(
    ("formula", "f", "value"),
    [
        ("x^2 + y^2 < 4", "(x^2 + y^2 - 1)^2", 0),
        ("x^2 + y^2 >= 2", "x^2 + y^2", 2),
        ("x^2 + y^2 < 4", "(x - 1)^2", 0),
        ("x^2 + y^2 > 0", "x*y/(x^2 + y^2)", Fraction(-1, 2)),
        ("x > 0", "7", 7),
    ],
)
def test_a_minimum_along_a_whole_arc(formula, f, value):
    least = Region(formula).minimize(f)
    assert least.value == value and least.point in Region(f"{formula} and {f} = {value}")


def test_refusals():
    for formula, f in [("x >= 0", "1/x"), ("x^2 + y^2 < 1", "1/(x^2 + y^2)"), ("x > 0", "(x^2 - 1)/(x - 1)")]:
        with pytest.raises(InputError, match="pole"):
            Region(formula).minimize(f)
    empty = Region("x^2 < 0")
    for question in (empty.bounds, lambda: empty.maximize("x"), lambda: empty.distance((0, 0))):
        with pytest.raises(InputError, match="empty"):
            question()
    with pytest.raises(InputError, match="variables are x and y"):
        empty.project("z")


def test_distances():
    assert Curve("y = x^2").distance((0, 1)) ** 2 == Fraction(3, 4)
    assert Curve("y^2 = x^2(x - 1)").nearest((-3, 4)) == (0, 0)
    circle = Curve("x^2 + y^2 = 2")
    assert circle.distance((0, 0)) == ROOT2 and circle.nearest((0, 0)) in Region("x^2 + y^2 = 2")
    assert circle.nearest((ROOT2, ROOT2)) == (1, 1) and circle.distance((ROOT2, ROOT2)) == 2 - ROOT2
    assert Curve("x^2 = 2y^2").distance((ROOT2, 0)) ** 2 == Fraction(2, 3)
    disc = Region("x^2 + y^2 < 1")
    assert (disc.distance((0, "1/2")), disc.nearest((0, "1/2"))) == (0, (0, Fraction(1, 2)))
    assert (disc.distance((0, 1)), disc.nearest((0, 1)), disc.distance((3, 4))) == (0, None, 4)


def test_a_value_has_the_degree_of_its_point():
    value, point = Curve("x^4 + 2y^4 + x*y + x = 3").maximize("x + 2y")
    assert value.minpoly().degree() == point.x.minpoly().degree() == 12
    assert float(value) == pytest.approx(float(point.x) + 2 * float(point.y), rel=1e-15)


def test_contains():
    points = [[(0, 0), (0.6, 0.8)], [(1, 0), (0.6, 0.8000000000000002)]]
    circle = Curve("x^2 + y^2 = 1")
    found = [one.contains(np.array(points)).tolist() for one in (circle, circle.faces[1], circle.edges[1])]
    assert found == [[[False, True], [True, False]], [[True, False], [False, False]], [[False, True], [False, False]]]


def test_faces_and_edges_are_open():
    arrangement = Arrangement(["y = x^2", "y = 2"])
    face, edge = arrangement.locate(0, 1), arrangement.locate(0, 0)
    assert face.bounds() == edge.bounds() == ((-ROOT2, ROOT2), (0, 2))
    assert (face.minimize("y"), edge.minimize("y"), edge.maximize("y")) == ((0, None), (0, (0, 0)), (2, None))
    assert (repr(face.project("y")), repr(edge.project("y"))) == ("(0, 2)", "[0, 2)")


@pytest.mark.parametrize("seed", range(24))
def test_no_sample_beats_an_optimum(seed):
    rng = random.Random(seed)
    region = Region(condition(seed)) | "x = 1 and y = 1"
    top, bottom = polynomial(rng, rng.randint(1, 2)), rng.choice(["1", "1", "1 + x^2 + y^2"])
    f = f"({top})/({bottom})"
    evaluate = sympy.lambdify(sympy.symbols("x y"), sympy.sympify(f.replace("^", "**")), "math")
    least, most = region.minimize(f), region.maximize(f)
    assert all(least.value <= evaluate(*p) <= most.value for p in samples(region, rng))
    for value, point in (least, most):
        assert point is None or (point in region and RealAlgebraic(evaluate(*point)) == value)
    # Nor is it too low: the set reaches below any greater number.
    level = -1000 if least.value == -INF else least.value.interval(10)[1] + Fraction(1, 1024)
    assert region & f"{f} < {level}"


def test_projections():
    x = sympy.Symbol("x")
    assert Curve("x*y = 1").project(x).to_sympy() == sympy.Reals - sympy.FiniteSet(0)
    assert Region("y^2 + x*y + 1 > 0").project("x", every=True).to_sympy() == sympy.Interval.open(-2, 2)
    assert repr(Region("x*y >= 0").project("y", every=True)) == "{0}"
    assert not Region("1 < 0").project() and repr(Region("0 < 1").project("y", every=True)) == "(-inf, inf)"
    assert [tuple(part) for part in Region("q > p^2").project("q")] == [(0, INF)]
    assert solve("x^2 = 2", "y = 0")[1].x in Region("x^2 + y^2 <= 2").project("x")


@pytest.mark.parametrize("seed", range(24))
def test_projections_agree_with_fibers_and_with_swapped_axes(seed):
    region = Region(condition(seed), variables="x, y")
    swapped = Region(substituted(condition(seed), "y", "x"), variables="x, y")
    some, every = region.project("x"), region.project("x", every=True)
    assert (swapped.project("y"), swapped.project("y", every=True)) == (some, every)
    for q in (Fraction(-3, 2), -1, 0, Fraction(1, 3), 1, 2):
        line = Region(f"x = {q}")
        assert (q in some, q in every) == (not region.isdisjoint(line), line <= region)


@pytest.mark.parametrize(
    ("condition", "f", "least"),
    [
        ("y > 0", "(x^2 + y^2 - 1)^2", 0),
        ("x > 0 and y > 0", "(x^2 + y^2 - 1)^2", 0),
        ("0 < y < 1 and 0 < x < 3", "x^2 + y^2 + 1/(x^2 + y^2)", 2),
    ],
)
def test_a_minimum_along_a_circle_about_the_origin_is_attained(condition, f, least):
    region = Region(condition)
    value, point = region.minimize(f)
    assert value == least and point in region and point.sign("x^2 + y^2 - 1") == 0


def test_a_constant_quotient_still_has_its_poles():
    with pytest.raises(InputError):
        Region("x >= 0").minimize("x/x")

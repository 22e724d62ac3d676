"""Parametric curves hold their own points, and no others."""

import random
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from algcurves import Curve, InputError, Point, Region, TimeLimitError, real_roots, settings, solve


def check_own_points(seed):
    rng = random.Random(seed)
    x, y, w = ([rng.randint(-3, 3) for _ in range(rng.randint(2, 4))] for _ in range(3))
    w = [1] if rng.random() < 0.5 or not any(w) else w
    lo, hi = sorted(rng.sample(range(-3, 4), 2))
    texts = ["(" + " + ".join(f"{c}*t^{k}" for k, c in enumerate(p)) + ")" for p in (x, y, w)]
    curve = Curve.parametric(f"{texts[0]}/{texts[2]}", f"{texts[1]}/{texts[2]}", (lo, hi))
    curve.validate()
    for t in (Fraction(k, 3) for k in range(-12, 13)):
        a, b, c = (sum(c * t**k for k, c in enumerate(p)) for p in (x, y, w))
        if c:
            # Another parameter may reach the same point; a system in t and a spare variable finds it.
            others = solve(
                f"{texts[0]}/{texts[2]} = {a / c}",
                f"{texts[1]}/{texts[2]} = {b / c}",
                "u",
                variables="t u",
                box=((lo, hi), (0, 0)),
            )
            assert ((a / c, b / c) in curve) == bool(others), (texts, lo, hi, t)


@pytest.mark.parametrize("seed", range(6))
def test_a_curve_holds_its_own_points(seed):
    check_own_points(seed)


@pytest.mark.parametrize(
    ("arguments", "condition"),
    [
        (("t^2", "t^4"), "y = x^2 and x >= 0"),
        (("1/(1 + t^2)", "0"), "y = 0 and 0 <= x <= 1"),
        (("2", "t^3 - 3t", (-1, "sqrt(3)")), "x = 2 and -2 <= y <= 2"),
        (("t", "1/t", (0, None)), "xy = 1 and x > 0"),
        (("t", "t", (1, 1)), "x = y = 1"),
        (("x = cos(t)", "y(t) = sin(t)", ("pi/2", "270°")), "x^2 + y^2 = 1 and x <= 0"),
        (("cos(t)", "sin(t)", (0, 7)), "x^2 + y^2 = 1"),
        (("cos(t)", "cos(2t)"), "y = 2x^2 - 1 and x^2 <= 1"),
        (("cos^3 t", r"\sin^{3}(t)"), "x^(2/3) + y^(2/3) = 1"),
        (("sec(t/2)", "tan(-t/2)"), "x^2 - y^2 = 1"),
        (("cos(t + pi/3)", "cos(t)"), "x^2 - xy + y^2 = 3/4"),
        (("t", "sqrt(2) t^2"), "y = sqrt(2) x^2"),
    ],
    ids=str,
)
def test_images(arguments, condition):
    assert Curve.parametric(*arguments).equals(condition)


def test_a_node_that_is_passed_once_is_no_vertex():
    assert [p.kind for p in Curve.parametric("t^2 - 1", "t^3 - t", (0, 2)).vertices] == ["extreme", "regular"]
    assert Curve.polar("sin(2t)", ("7pi/8", "9pi/8")).singular_points() == []
    assert Curve.parametric("t^2", "t^3", (-1, 1)).singular_points() == [(0, 0)]


def test_polar_and_bezier():
    assert Curve.polar("r = 2").equals("x^2 + y^2 = 4") and Curve.polar("1/cos(θ)").equals("x = 1")
    arc = Curve.bezier(np.array([(1, 0), (1, 1), (0, 1)]), [1, "sqrt(2)/2", 1], variables="u v")
    assert arc.equals("u^2 + v^2 = 1 and u >= 0 and v >= 0")
    assert Region(Curve.bezier([(0, 0), (3, 0), (1, 0)])) == Region("y = 0 and 0 <= x <= 9/5")
    root = real_roots("t^2 = 2")[1]
    assert Curve.bezier([Point(root, 1)]).vertices == ((root, 1),)


def test_sympy_curves_and_arrays_of_coefficients():
    t = sp.Symbol("t")
    assert Curve(sp.Curve((sp.cos(t), sp.sin(t)), (t, 0, sp.pi))).equals("y = sqrt(1 - x^2)")
    c = np.array([[0.5, -1], [0, 0], [2, 0]])
    curve = Curve.from_coefficients(c)
    assert np.polynomial.polynomial.polyval2d(1, 2.5, c) == 0 and (1, 2.5) in curve
    assert Curve.from_coefficients({(1, 0): sp.sqrt(2), (0, 1): -1}).equals("y = sqrt(2) x")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Curve.parametric("t - sin(t)", "1 - cos(t)"), "not algebraic"),
        (lambda: Curve.polar("t"), "not algebraic"),
        (lambda: Curve.parametric("t", "s"), "one parameter"),
        (lambda: Curve.parametric("t", "sqrt(t)"), "no root"),
        (lambda: Curve.parametric("t", "t", (1, 0)), "empty"),
        (lambda: Curve.parametric("cos(t)", "sin(t)", (0, 3.14159)), "multiples of pi"),
        (lambda: Curve.bezier([]), "control points"),
        (lambda: Curve.bezier([(0, 0), (1, 1)], [0, 0]), "all zero"),
        (lambda: Curve.from_coefficients([1, 2, 3]), "rows"),
        (lambda: Curve.from_coefficients({(0, -1): 1}), "powers"),
        (lambda: Curve.from_coefficients([[0]]), "zero polynomial"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_an_interval_may_name_its_parameter():
    t = sp.Symbol("t")
    assert Curve.parametric(sp.cos(t), sp.sin(t), (t, 0, sp.pi)).equals("y = sqrt(1 - x^2)")


def test_a_rose_of_high_degree_obeys_the_time_limit():
    with pytest.raises(TimeLimitError), settings(time_limit=0.05):
        Curve.polar("cos(23t/17)")

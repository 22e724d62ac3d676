"""Lines, and tangents as equations."""

import math
import random
from fractions import Fraction

import families
import pytest
import sympy

from algcurves import Curve, InputError, Line, real_roots, solve

ROOT2 = real_roots("t^2 - 2")[1]


def test_equal_lines_hash_alike():
    lines = [
        Line(2, -2, 0),
        Line(ROOT2, -ROOT2, 0),
        Line((1, 1), (ROOT2, ROOT2)),
        Curve("y = x + x^2").tangents(0, 0)[0],
    ]
    assert len(set(lines)) == 1 and lines[0] != Line(1, -1, "1e-400") and lines[0] != (1, -1, 0)
    assert Line((2, 0), (2, 5)) == Line(3, 0, -6) and Line(3, 0, -6).coefficients == (1, 0, -2)
    assert sorted([Line(1, 0, 0).slope, Line(ROOT2, 1, 0).slope]) == [-ROOT2, math.inf]


def test_text():
    lines = Line(1, 1, 0), Line(0, 2, 1), Line(2, 0, 1), Line(-3, 1, ROOT2), Curve("v = u^2").tangents(1, 1)[0]
    assert [repr(line)[6:-1] for line in lines] == [
        "y = -x",
        "y = -1/2",
        "x = -1/2",
        "y = 3*x - 1.414213562373095?",
        "v = 2*u - 1",
    ]
    assert f"{lines[3]:.2f}" == "y = 3.00*x - 1.41"


def test_sympy():
    line = Curve("x^2 + y^2 = 3").tangents(1, ROOT2)[0].to_sympy()
    assert sympy.Circle((0, 0), sympy.sqrt(3)).is_tangent(line)
    assert sympy.sympify(Line(1, 0, -2)).equals(sympy.Line((2, 0), (2, 7)))


@pytest.mark.parametrize(
    "arguments", [(0, 0, 1), ((1, 2), (1, 2)), (1, 2), ("x", 1, 2), (), ("y = x^2",), ("y > x",), ("y = abs(x)",), (1,)]
)
def test_refusals(arguments):
    with pytest.raises(InputError):
        Line(*arguments)


def test_points_on_a_computed_tangent():
    curve = Curve("x^2 + y^2 = 1")
    p = solve("x^2 + y^2 = 1", "x + 2y = 1/2")[0]
    (line,) = curve.tangents(p)
    # The polar of (2, 4) is that chord, so both tangents pass through it.
    assert p in line and (2, 4) in line and (2, 4 + Fraction(1, 10**60)) not in line
    assert (p.x + p.y, p.y - p.x) in line and line == Line(p, (2, 4))


def test_equations():
    assert Line("sqrt(2) v = u + 2") == Line(1, -ROOT2, 2) and repr(Line("2v = u")) == "<Line v = 1/2*u>"
    assert Line(sympy.Line((0, 1), (1, 3))) == Line("y = 2x + 1") == Line(Line(4, -2, 2))
    assert Line(1, 2, 3, variables="p, q")._repr_latex_().startswith("$q = -")


@pytest.mark.parametrize("degree", [3, 4, 6])
def test_a_curve_meets_the_tangent_at_an_inflection_three_times(degree):
    f = families.dense(random.Random(2 + degree), degree, 10)
    curve = Curve(f)
    p = curve.inflection_points()[0]
    (tangent,) = curve.tangents(p)
    points = solve(curve, tangent)
    assert [q.multiplicity for q in points if q == p] == [3] and sum(q.multiplicity for q in points) % 2 == degree % 2
    assert all(q in tangent and not q.sign(f) for q in points)
    # A rational line that is very near has the same simple points.
    near = solve(f, Line(*(c.interval(200)[0] for c in tangent.coefficients)))
    apart = [float(q.x) for q in near if abs(float(q.x) - float(p.x)) > 1e-9]
    assert [float(q.x) for q in points if q.multiplicity == 1] == pytest.approx(apart)
    assert list(solve(tangent, f, box=((p.x, p.x), (None, None)))) == [p]


@pytest.mark.parametrize("other", ["x^2 + y^2 = 9", "x y = 1", "x^2 + 4y^2 = 4", "x = 1", "y = 1/2", "x^2 = y^3", "5"])
def test_a_computed_tangent_meets_curves_as_its_coefficients_do(other):
    (tangent,) = Curve("x^2 + 4y^2 = 4").tangents(solve("x^2 + 4y^2 = 4", "x + y = 1/3")[0])
    found, expected = solve(other, tangent), solve(other, Line(*tangent.coefficients))
    assert [(q, q.multiplicity) for q in found] == [(q, q.multiplicity) for q in expected]
    assert Curve(tangent).equals(Curve(Line(*tangent.coefficients))) if other == "5" else found

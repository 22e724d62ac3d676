"""Lines, and tangents as equations."""

import math
from fractions import Fraction

import pytest
import sympy

from algcurves import Curve, InputError, real_roots, solve
from algcurves.api.line import Line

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


@pytest.mark.parametrize("arguments", [(0, 0, 1), ((1, 2), (1, 2)), (1, 2), ("x", 1, 2)])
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

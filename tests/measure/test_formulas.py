"""Formulas for sets read back as those sets."""

import pytest
import sympy
from measure_cases import condition

from algcurves import Arrangement, Curve, Region


@pytest.mark.parametrize(
    ("given", "formula"),
    [
        ("x^2 + y^2 <= 2", "-sqrt(2) <= x <= sqrt(2) and -sqrt(2 - x^2) <= y <= sqrt(2 - x^2)"),
        ("x*y = 1 and x > 0", "x > 0 and y = 1/x"),
        ("y^2 < x^2(x + 1) and x < 0", "-1 < x < 0 and x*sqrt(x + 1) < y < -x*sqrt(x + 1)"),
        ("x^3 = 2 and y > 1", "x = CRootOf(t^3 - 2, 0) and y > 1"),
        ("x^2 - x < 1", "(1 - sqrt(5))/2 < x < (1 + sqrt(5))/2"),
        ("y^3 + y >= x", "y^3 - x + y >= 0"),
        ("x^2 >= 0", "0 < 1"),
        ("x^2 < 0", "1 < 0"),
    ],
)
def test_formulas(given, formula):
    assert Region(given).formula() == formula


@pytest.mark.parametrize("seed", range(16))
def test_a_set_and_its_components_read_back(seed):
    region = Region(condition(seed), variables="x, y")
    for part in (region, *region.components()[:3]):
        assert Region(part.formula(), variables="x, y") == part
    assert Region(region.to_sympy(), variables="x, y") == region


@pytest.mark.parametrize("f", ["y^5 - 5y^3 + 4y - x", "x^3 + y^3 - 3x*y", "x*y^2 + y - x"])
def test_edges_and_faces_read_back(f):
    arrangement = Arrangement([f, "y - x + 1"])
    features = [*arrangement.edges, *arrangement.faces]
    points = [feature.sample_point() for feature in features] + list(arrangement.vertices)
    for k, feature in enumerate(features):
        region = Region(feature.formula(), variables="x, y")
        assert [p in region for p in points] == [n == k for n in range(len(points))]
        assert len(region.components()) == 1


def test_parts_of_curves():
    assert Curve("y = sqrt(x)").formula() == "x >= 0 and y = sqrt(x)"
    triangle = Region({"type": "Polygon", "coordinates": [[(0, 0), (2, 1), (0, 3), (0, 0)]]})
    assert triangle.formula() == "0 <= x <= 2 and x/2 <= y <= 3 - x"
    for curve in (Curve.bezier([(0, 0), (1, 2), (3, 3), (4, 0)]), Curve("x^2 + sqrt(2) x*y + y^2 = 1")):
        assert Region(curve.formula()) == Region(curve)


def test_sympy_keeps_the_symbols():
    u, v = sympy.symbols("u v", real=True)
    formula = Curve(u**2 + v**2 - 1).to_sympy()
    assert formula.free_symbols == {u, v}
    assert formula.subs({u: 0, v: -1}) is sympy.true and formula.subs({u: 0, v: 0}) is sympy.false

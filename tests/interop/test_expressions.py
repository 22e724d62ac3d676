"""Roots, constants and functions of SymPy and Sage keep their meaning, and results go back."""

import numpy as np
import pytest
import sympy as sp
from sympy.abc import x, y

from algcurves import Curve, InputError, Line, RealAlgebraic, Region, real_roots, resultant, solve

THIRD = sp.Rational(1, 3)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (x**THIRD, "y^3 = x and x >= 0"),
        (sp.real_root(x, 3), "y^3 = x"),
        (sp.re(x**THIRD, evaluate=False), "y^3 = x and x >= 0 or 8y^3 = -x and x <= 0"),
        (sp.Piecewise((x, x < 0), (1 / x, sp.sqrt(x) < 2)), "y = x and x < 0 or xy = 1 and 0 < x < 4"),
        (sp.sign(x) + sp.Heaviside(x), "y = -1 and x < 0 or x = 0 and y = 1/2 or y = 2 and x > 0"),
        (sp.Min(x, 1, 2 - x), "y = x and x <= 1 or y = 2 - x and x >= 1"),
        (sp.im(sp.exp(sp.I * sp.pi / 6) * x, evaluate=False), "2y = x"),
        (x * sp.GoldenRatio, "2y = (1 + sqrt(5)) x"),
        (x * sp.AlgebraicNumber(sp.sqrt(2), [3, 1]), "y = (3sqrt(2) + 1) x"),
        (x * sp.CRootOf(x**3 - 2, 0), "y = cbrt(2) x"),
        (sp.Poly(sp.sqrt(2) * x, x, extension=True).as_expr(), "y = sqrt(2) x"),
    ],
    ids=str,
)
def test_sympy_functions(value, text):
    assert Region(sp.Eq(y, value)) == Region(text)


def test_sympy_figures_with_irrational_data():
    assert Curve(sp.Line((0, 0), slope=sp.sqrt(2))).equals("y = sqrt(2) x")
    assert Curve(sp.Ellipse((sp.sqrt(2), 0), sp.root(2, 4), 1)).equals("(x - sqrt(2))^2/sqrt(2) + y^2 = 1")
    assert Region(sp.Circle((0, 0), 1)) == Region("x^2 + y^2 = 1")
    assert list(
        solve(sp.Ray((0, 0), (1, 1)), sp.Poly(x**2 + sp.sqrt(2) * y**2 - 1 - sp.sqrt(2), x, y, extension=True))
    ) == [(1, 1)]


@pytest.mark.parametrize(
    ("value", "cause"),
    [(sp.pi * x, "pi"), (sp.exp(x), r"exp\(x\)"), (sp.sin(2 * x), r"sin\(2\*x\)"), (sp.cbrt(-2) * x, "not real")],
)
def test_sympy_refusals_name_the_term(value, cause):
    with pytest.raises(InputError, match=cause):
        Curve(y - value)


def test_our_own_results_as_input():
    from shapely import box

    circle, square = Curve("x^2 + y^2 = 2"), box(-1, -1, 1, 1)
    assert [p.multiplicity for p in solve(circle, Line(1, 1, -2))] == [2]
    assert len(solve(circle, square)) == 4 and Region(square).boundary() == Region(Curve(square))
    assert Curve(Region("x^2 + y^2 < 2").boundary()).equals(circle) and not circle.equals(square)
    assert Region([circle, "y > 0"]) == Region(circle) & "y > 0"
    assert resultant(circle, Line(0, 1, -1)).coeffs() == [-1, 0, 1]
    with pytest.raises(InputError, match="variables"):
        solve(circle, Curve("v = sqrt(u)"))


def test_results_go_back_to_sympy_and_numpy():
    found = solve(x**2 + y**2 - 4, x - sp.sqrt(3))
    assert [(x * y).subs(p) for p in found] == [-sp.sqrt(3), sp.sqrt(3)] and found[1][y] == 1
    assert np.array(found).tolist() == [[3**0.5, -1], [3**0.5, 1]] and np.array(solve("x", "x - 1")).shape == (0, 2)
    assert np.array(found, dtype=object)[0, 0] == real_roots("t^2 = 3")[1]
    assert sp.sympify(Curve(y - sp.sqrt(2) * x)) == sp.Eq(y - sp.sqrt(2) * x, 0)
    assert sp.latex(Curve("y = x^2")) == "- x^{2} + y = 0"
    assert Region(sp.sympify(Curve("y = sqrt(x)"))) == Region("y = sqrt(x)")


def test_sage():
    sage = pytest.importorskip("sage.all__sagemath_symbolics")
    u, v = sage.SR.var("x y")
    field = sage.NumberField(sage.QQ["t"]([-2, 0, 1]), "a", embedding=sage.RR(-1.4))
    for ring, c in ((field, -field.gen()), (sage.AA, sage.AA(2).sqrt()), (sage.QQbar, sage.QQbar(2).sqrt())):
        a, b = sage.PolynomialRing(ring, "x, y").gens()
        assert Curve(b - c * a**2).equals("y = sqrt(2) x^2")
    for value, text in [
        (sage.sqrt(9 - u**2), "y = sqrt(9 - x^2)"),
        (u ** sage.QQ((1, 3)), "y^3 = x and x >= 0"),
        (sage.real_nth_root(u, 3), "y^3 = x"),
        (abs(1 + u * sage.I), "y = sqrt(1 + x^2)"),
        (sage.max_symbolic(u, 0) * sage.cos(sage.pi / 7), "y = max(x, 0) cos(pi/7)"),
        (abs(u - sage.exp(sage.I * sage.pi / 7)), "y = sqrt(x^2 - 2x cos(pi/7) + 1)"),
        (sage.cases([(u < 0, -u), (True, u)]), "y = |x|"),
        (sage.golden_ratio * u * sage.sgn(u), "2y = (1 + sqrt(5)) |x|"),
    ]:
        assert Curve(v == value).equals(text)
    a, b = sage.PolynomialRing(sage.QQ, "x, y").gens()
    (p,) = solve(a**2 + b**2 - 1, u + v == sage.sqrt(2))
    assert (a * b)(*p) == sage.QQ((1, 2)) and sage.latex(Curve(b - a**2)) == "-x^{2} + y = 0"
    first, second = p
    assert isinstance(first**2 + second, RealAlgebraic) and (3 * a**2 - b**4 + 1)(*p).parent() is sage.AA
    area = Region("x^2 + y^2 < 1").area(digits=40)
    assert abs(sage.RealField(150)(area) - sage.RealField(150).pi()) < 1e-39 and sage.RIF(area).overlaps(sage.RIF.pi())
    assert Curve.from_coefficients(sage.matrix([[-1, 0, 1], [0, 0, 0], [1, 0, 0]])).equals("x^2 + y^2 = 1")
    assert solve(sage.matrix([[2 * u - 2, v + 1]]), u, v)[0] == (1, -1)
    loose = sage.NumberField(sage.QQ["t"]([-2, 0, 1]), "a")
    for value, cause in [(sage.pi * u, "pi"), (sage.exp(u), r"e\^x"), (loose.gen() * loose["x"].gen(), "embedding")]:
        with pytest.raises(InputError, match=cause):
            Curve(value)

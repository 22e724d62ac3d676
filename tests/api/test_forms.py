"""Reading a form in three variables."""

import pytest
import sympy
from flint import fmpq_mpoly_ctx

from algcurves import InputError, LimitError, ProjectiveCurve


@pytest.mark.parametrize(
    ("form", "variables", "expected"),
    [
        ("y²z = x³ − xz²", None, "-x^3 + x*z^2 + y^2*z"),
        ("XY = Z^2/2", None, "2*X*Y - Z^2"),
        ("x0 x1 - x2^2", None, "x0*x1 - x2^2"),
        ("x y - w^2", None, "x*y - w^2"),
        ("x^2 - y^2", None, "x^2 - y^2"),
        ("z^3", None, "z^3"),
        ("(x + 1)^2 - 2x - 1 = y z", None, "x^2 - y*z"),
        ("xy - z^2", "z, y, x", "-z^2 + y*x"),
        ("ab", ("a", "b", "c"), "a*b"),
    ],
)
def test_text(form, variables, expected):
    assert str(ProjectiveCurve(form, variables=variables).polynomial) == expected


def test_flint_and_sympy():
    w, v, u = fmpq_mpoly_ctx.get(("w", "v", "u"), "deglex").gens()
    assert str(ProjectiveCurve(w * v / 2 - u**2).polynomial) == "w*v - 2*u^2"
    x, y, z = sympy.symbols("x y z")
    for form in (sympy.Eq(y * z, (x + z) ** 2), sympy.Poly(y * z - (x + z) ** 2, x, y, z)):
        assert str(ProjectiveCurve(form).polynomial) == "-x^2 - 2*x*z + y*z - z^2"
    assert ProjectiveCurve(x * y - z**2, variables=(z, x, y)).variables == ("z", "x", "y")


def test_sage():
    sage = pytest.importorskip("sage.all__sagemath_schemes", reason="Sage is not installed")
    assert ProjectiveCurve(sage.EllipticCurve([-1, 0])).real_scheme() == "<J ⊔ 1>"
    assert ProjectiveCurve(sage.EllipticCurve([0, 1])).points_at_infinity() == [(0, 1, 0)]
    c, b, a = sage.ProjectiveSpace(sage.QQ, 2, "c,b,a").gens()
    for form in (sage.Curve(b * a**2 - c**3), b * a**2 - c**3):
        curve = ProjectiveCurve(form)
        assert curve.variables == ("c", "b", "a") and curve.singular_points() == [(0, 1, 0)]
    u, v = sage.AffineSpace(sage.QQ, 2, "u,v").gens()
    with pytest.raises(InputError, match="projective plane"):
        ProjectiveCurve(sage.Curve(u * v - 1))
    with pytest.raises(InputError):
        ProjectiveCurve(sage.EllipticCurve(sage.GF(5), [-1, 0]))


@pytest.mark.parametrize(
    ("form", "variables", "message"),
    [
        ("x^2 + y^2 - 1", None, r"not homogeneous.*degree 0.*degree 2.*projective\(\)"),
        ("x^2 + y^2 = z^3", None, "not homogeneous"),
        ("x - x", None, "zero polynomial"),
        ("x^2 / y - z", None, "denominator"),
        ("x^-1 y^2 - z", None, "powers"),
        ("x < y + z", None, "inequality"),
        ("x + y + z + w", None, "three variables"),
        ("a + b", None, "variables="),
        ("x2 + y2 - z2", None, "a name, a power or a product"),
        ("x + y", "x, y", "three different names"),
        ("x + y", {"x", "y", "z"}, "three different names"),
        ("x + q", "x, y, z", "variables are x, y, z"),
        (None, None, "NoneType"),
    ],
)
def test_refusals(form, variables, message):
    with pytest.raises(InputError, match=message):
        ProjectiveCurve(form, variables=variables)


@pytest.mark.parametrize("form", ["z^1000000000", "(x + z + 1)^1000000", "z^900 " * 200], ids=len)
def test_limits_count_the_third_variable(form):
    with pytest.raises(LimitError):
        ProjectiveCurve(form)

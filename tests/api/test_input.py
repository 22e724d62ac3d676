"""Objects of Python, FLINT, NumPy, mpmath and SymPy as input."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy
from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_mod_mpoly_ctx, fmpz_mpoly_ctx, fmpz_poly, nmod_poly
from formula_cases import to_formula
from sympy import Eq, Poly, Rational

from algcurves import InputError
from algcurves.algebra.bivariate import PLANE
from algcurves.api.input import Axes, find_axes, flatten, to_fraction, to_plane, to_univariate

X, Y = PLANE.gens()
x, y, z, u, v = sympy.symbols("x y z u v")


def plane(value, variables=None):
    (f,), _ = to_plane([value], variables)
    assert f.context() is PLANE
    return f


def test_flint_polynomials_and_constants():
    f = X**2 - Y
    assert plane(f) is f
    assert plane(f, ("y", "x")) == Y**2 - X
    a, b = fmpq_mpoly_ctx.get(("q", "p"), "degrevlex").gens()
    assert to_plane([a / 2 - b**2 / 3]) == ([3 * X - 2 * Y**2], Axes(("q", "p")))
    _, b, c = fmpz_mpoly_ctx.get(("t", "y", "x"), "lex").gens()
    assert plane(b - 2 * c) == Y - 2 * X
    inputs = [fmpz_poly([1, 0, 2]), fmpq_poly([1, -1], 2), -3, Fraction(-1, 2), fmpq(2, 3), 0]
    assert to_plane(inputs)[0] == [2 * X**2 + 1, 1 - X, -3, -1, 2, 0]


def test_axes_come_from_all_inputs_together():
    assert to_plane(["v - 1", "u + uv"]) == ([Y - 1, X + X * Y], Axes(("u", "v")))
    assert to_plane(["y", "2"])[1] == Axes(("x", "y"))
    ring = fmpz_mpoly_ctx.get(("time", "cost"), "lex")
    assert to_plane(["cost - 2time", ring.gen(1)]) == ([Y - 2 * X, Y], Axes(("time", "cost")))
    assert to_plane([v, "u"])[1] == Axes(("u", "v"), (None, v))
    assert to_plane(["u"], (v, u)) == ([Y], Axes(("v", "u"), (v, u)))
    assert to_plane(["y"], ring.gens()[:1] + PLANE.gens()[1:])[1] == Axes(("time", "y"))
    axes = find_axes([v**2, "u > 0"])
    assert to_plane([v**2], axes)[0] == [Y**2] and to_formula("u > 0", axes)[1:] == ([X], axes)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        (["x + y", "z"], "third variable"),
        ([X, "u"], "third variable"),
        ([x + y + z], "third variable"),
        (["X", "x"], "one variable or two"),
        ([sympy.Symbol("X")], "variables="),
        ([X, Poly(x + y, y, x)], "different rings"),
        ([x, sympy.Symbol("x", real=True)], "two different SymPy symbols"),
        ([x + sympy.Dummy("x")], "two different SymPy symbols"),
        ([sympy.sqrt(2) * x], "must be rational"),
        ([sympy.sin(x)], "must be rational"),
        ([sympy.pi * x], "must be rational"),
        ([sympy.I + x], "must be rational"),
        ([x + sympy.oo], "must be rational"),
        ([sympy.Symbol("A", commutative=False)], "must be rational"),
        ([Poly(sympy.sin(x) + y)], "must be rational"),
        ([Poly(x + 3 * y, modulus=5)], "must be rational"),
        ([Poly(sympy.sqrt(2) * x + y, x, y, extension=True)], "must be rational"),
        ([x**-1 + y], "negative power"),
        ([2**x], "exponent"),
        ([x == y], "Eq"),
        ([Eq(x, x)], "already decided"),
        ([x < y], "Region"),
        ([sympy.Segment((0, 0), (1, 1))], "whole plane curve"),
        ([sympy.Circle((x, 0), 1)], "depends on x"),
        ([sympy.Line((0, 0), (1, sympy.sqrt(2)))], "must be rational"),
        ([nmod_poly([1, 1], 7)], "not nmod_poly"),
        ([fmpz_mod_mpoly_ctx.get(("x", "y"), modulus=7).gen(0)], "not fmpz_mod_mpoly"),
        ([None], "not NoneType"),
        ([b"x"], "not bytes"),
        ([lambda x, y: x], "not function"),
    ],
)
def test_refusals(inputs, cause):
    with pytest.raises(InputError, match=cause):
        to_plane(inputs)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ((x + y / 2) ** 2 - 1, (2 * X + Y) ** 2 - 4),
        (Eq(y, x**2), Y - X**2),
        (Eq(y, 1 / x), X * Y - 1),
        (0.1 * x + sympy.Float("0.25", 40) * y, 2 * X + 5 * Y),
        (Poly(x / 2 - y**2), X - 2 * Y**2),
        (Poly(x - y**2, y, x), Y - X**2),
        (Poly(x * y + 0.5, y), 2 * X * Y + 1),
        (Poly(0.1 * x + y), X + 10 * Y),
        (sympy.ring("y, x", sympy.QQ)[1] / 3 + 1, X + 3),
        (Rational(-1, 2), -1 + 0 * X),
        (sympy.Circle((1, 0), sympy.sqrt(2)), (X - 1) ** 2 + Y**2 - 2),
        (sympy.Ellipse((0, 1), 2, 3), 9 * X**2 + 4 * (Y - 1) ** 2 - 36),
        (sympy.Parabola((0, 1), sympy.Line((0, -1), (1, -1))), X**2 - 4 * Y),
        (sympy.Parabola((1, 1), sympy.Line((0, 0), (1, -1))), (X - Y) ** 2 - 4 * X - 4 * Y + 4),
        (sympy.Line((0, 1), (1, 3)), Y - 2 * X - 1),
        (sympy.Line((0, 0), (sympy.sqrt(2), sympy.sqrt(8))), 2 * X - Y),
    ],
    ids=str,
)
def test_sympy(value, expected):
    assert plane(value) == expected


def test_the_callers_symbols_are_kept():
    a, b = sympy.Symbol("b", positive=True), sympy.Dummy("a")
    assert to_plane([a - b**2]) == ([Y - X**2], Axes(("a", "b"), (b, a)))
    assert to_plane([a], ("b", "c"))[1].symbols == (a, None)
    assert to_plane([sympy.Circle((1, 0), 1), v], (u, v)) == ([X**2 - 2 * X + Y**2, Y], Axes(("u", "v"), (u, v)))


def test_flatten():
    nested = [[x, ("y", iter([1]))], "[x - 1, (y + 1)(x)]", "u; v,", sympy.Matrix([u, v]), numpy.array([u, 3])]
    assert flatten(nested) == [x, "y", 1, "x - 1", "(y + 1)(x)", "u", "v", u, v, u, 3]
    assert to_plane(flatten(["x,y", "{x, y}", "F := [x, y];", "ideal(x, y)", "$x, y$"]))[0] == [X, Y] * 5
    for text in ["1,5x", "(x + 1,5)", "f(x, y) = x", r"x\,y", "x # a, b"]:
        assert flatten([text]) == [text.partition(" #")[0]]
    assert flatten([fmpz_poly([1, 2]), Poly(x)]) == [fmpz_poly([1, 2]), Poly(x)]


def test_univariate():
    forms = ["2t^2 - 1", "f(time) = time^2 - 1/2", "Y² = .5", z**2 - 0.5, 2 * Y**2 - 1, fmpq_poly([-1, 0, 2], 5)]
    assert [to_univariate(p) for p in forms] == [fmpz_poly([-1, 0, 2])] * len(forms)
    assert to_univariate("e - 1", "e") == to_univariate(u - 1, u) == to_univariate(fmpz_poly([-1, 1]), "t")
    assert (to_univariate(0), to_univariate("3")) == (0, 3)
    for p, variable in [("x*y", None), (X + Y, None), ("x", "t"), (sympy.Circle((0, 0), 1), None)]:
        with pytest.raises(InputError, match="variable"):
            to_univariate(p, variable)


def test_numbers_are_what_they_print_as():
    tenths = [0.1, Decimal("0.1"), Fraction(1, 10), fmpq(1, 10), "1/10", "1e-1", " .1", "10⁻¹", numpy.array(0.1)]
    tenths += [numpy.float64(0.1), numpy.float32(0.1), numpy.float16(0.1), Rational(1, 10), sympy.Float(0.1)]
    tenths += [mpmath.mpf(0.1), mpmath.mp.make_mpf(mpmath.libmp.from_str("0.1", 300, "n"))]
    assert [to_fraction(number) for number in tenths] == [Fraction(1, 10)] * len(tenths)
    threes = [-3, fmpz(-3), numpy.int8(-3), sympy.Integer(-3), "−3", -3.0, mpmath.mpf(-3), Decimal("-0.3E+1")]
    for number in map(to_fraction, threes):
        assert number == -3 and type(number.numerator) is int
    assert to_fraction(1e300) == 10**300 and to_fraction("0") == to_fraction(mpmath.mpf(0)) == to_fraction(-0.0) == 0
    assert to_fraction(mpmath.mpf(0.1 + 0.2)) == Fraction("0.30000000000000004")


NOT_RATIONAL = [float("nan"), float("inf"), Decimal("NaN"), numpy.float32("-inf"), mpmath.inf, mpmath.nan, mpmath.pi]
NOT_RATIONAL += [sympy.sqrt(2), sympy.oo, sympy.nan, x, "x", "1/0", "1,5", "1 = 1", "", 1j, True, None, numpy.zeros(2)]


@pytest.mark.parametrize("number", NOT_RATIONAL, ids=repr)
def test_other_numbers_are_refused(number):
    with pytest.raises(InputError):
        to_fraction(number)

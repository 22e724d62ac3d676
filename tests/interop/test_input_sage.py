"""Sage objects as input, imported from the modules that define them."""

from fractions import Fraction

import pytest

pytest.importorskip("sage.symbolic", reason="Sage is not installed")

import sage.all__sagemath_symbolics  # noqa: F401
from formula_cases import to_formula
from sage.functions.trig import sin
from sage.repl.preparse import preparse
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RIF
from sage.rings.real_mpfr import RR, create_RealNumber
from sage.schemes.curves.constructor import Curve
from sage.symbolic.constants import I, e, pi
from sage.symbolic.ring import SR

from algcurves import InputError, LimitError
from algcurves.algebra.bivariate import PLANE
from algcurves.api.input import Axes, flatten, to_fraction, to_plane, to_univariate

X, Y = PLANE.gens()
x, y = SR.var("x y")


def typed(text):
    """The value of text typed at Sage's prompt."""
    return eval(preparse(text), {"Integer": Integer, "RealNumber": create_RealNumber, "x": x, "y": y})


@pytest.mark.parametrize("base", [ZZ, QQ, RR, RDF, AA], ids=str)
def test_polynomials_keep_their_rings_order_and_generators(base):
    v, u = PolynomialRing(base, "v, u").gens()
    polynomials, axes = to_plane([v**2 - 3 * u, 0 * u, "uv"])
    assert (polynomials, axes.names) == ([X**2 - 3 * Y, 0, X * Y], ("v", "u"))
    assert [symbol.parent() for symbol in axes.symbols] == [u.parent()] * 2 and axes.symbols == (v, u)
    assert to_plane([v**2 - 3 * u], (u, v))[0] == [Y**2 - 3 * X]


def test_other_rings():
    _, b, c = PolynomialRing(QQ, "t, y, x").gens()
    assert to_plane([b / 2 - c**2]) == ([Y - 2 * X**2], Axes(("x", "y"), (c, b)))
    inner = PolynomialRing(QQ, "x")
    outer = PolynomialRing(inner, "y")
    assert to_plane([outer.gen() ** 2 * inner.gen() - QQ(1) / 2])[0] == [2 * X * Y**2 - 1]
    t = PolynomialRing(QQ, "t").gen()
    assert to_univariate(t**2 / 2 - 1, t).coeffs() == to_univariate((t**2 - 2) * t / t).coeffs() == [-2, 0, 1]


def test_ideals_and_curves():
    ring = PolynomialRing(QQ, "x, y")
    a, b = ring.gens()
    assert to_plane(flatten([ring.ideal(a**2 - b, a * b - 1)]))[0] == [X**2 - Y, X * Y - 1]
    assert to_plane([Curve(b**2 - a**3), ring.ideal(a - b)]) == ([Y**2 - X**3, X - Y], Axes(("x", "y"), (a, b)))
    with pytest.raises(InputError, match="has 2"):
        to_plane([ring.ideal(a, b)])
    a, b, c = PolynomialRing(QQ, "x, y, z").gens()
    with pytest.raises(InputError, match="affine plane"):
        to_plane([Curve(a**2 + b**2 - c**2)])


def test_symbolic_input():
    inputs = [typed(text) for text in ["(x + y/2)^2 == 1", "0.1*x - y", "y == 1/x", "x^2 - 1e-3"]]
    polynomials, axes = to_plane(inputs)
    assert polynomials == [(2 * X + Y) ** 2 - 4, X - 10 * Y, X * Y - 1, 1000 * X**2 - 1]
    assert axes.symbols[0].is_trivially_equal(x) and axes.symbols[1].is_trivially_equal(y)
    assert to_plane(["x"], (y, x))[0] == [Y]


def test_relations():
    assert to_formula([x**2 <= y, y > 1 / x, x != 2])[:2] == to_formula("x^2 <= y and y > 1/x and x != 2")[:2]


def test_preparsed_literals():
    long = "0.12345678901234567890123456789"
    texts = ["3", "-1/3", "0.1", "-0.1", "1e-30", long, "1_000.5"]
    assert [to_fraction(typed(text)) for text in texts] == [Fraction(text) for text in texts]
    tenths = [RR(0.1), RDF(0.1), SR(1) / 10, AA(1) / 10]
    assert [to_fraction(number) for number in tenths] == [Fraction(1, 10)] * 4
    assert type(to_fraction(Integer(3)).numerator) is int


def test_refusals():
    a, _ = PolynomialRing(GF(7), "x, y").gens()
    b, c = PolynomialRing(AA, "x, y").gens()
    for value in [sin(x), pi * x, I * x, e * x, SR(2).sqrt() * x, a, AA(2).sqrt() * b, GF(7)(3), RIF(1, 2), QQ]:
        with pytest.raises(InputError, match="must be rational"):
            to_plane([value])
    for value in [RR("NaN"), RR("inf"), AA(2).sqrt(), pi, GF(7)(3), x, Fraction(QQ(1) / 3)]:
        with pytest.raises(InputError):
            to_fraction(value)
    with pytest.raises(InputError, match="negative power"):
        to_plane([b / c])
    with pytest.raises(LimitError):
        to_plane([(x + y) ** 1000000000])

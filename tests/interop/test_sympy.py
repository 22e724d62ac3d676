"""Results to SymPy, mpmath and LaTeX, and SymPy's algebraic numbers back in."""

import copy
import operator
import pickle
import random
import subprocess
import sys
from fractions import Fraction

import mpmath
import pytest
import sympy as sp
from flint import fmpz_poly
from sympy.abc import x, y
from sympy.polys import rootoftools

from algcurves import Curve, InputError, Point, RealAlgebraic, real_roots, resultant, solve

ROOT = real_roots("x^2 - 2")[1]
QUINTIC = real_roots("x^5 - x - 1")[0]


def test_neither_system_is_imported_unasked():
    code = """if True:
        import sys, algcurves
        s = algcurves.solve("x^2 = 2", "y = x")
        s._repr_latex_(), s[0].x + 1 < 0.5, (1, 2) in s
        assert not {"sympy", "sage", "mpmath"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", code], check=True)


def polynomials():
    rng = random.Random(6)
    yield from (x**3 - 4 * x - 8, 3 * x**3 - 8, x**3 - 16, x**4 - 360 * x**2 + 1296, (x**3 - 3 * x + 1) * (x**2 - 8))
    for _ in range(25):
        scale = rng.choice([1, 1, 2, 6])
        degree = rng.randint(1, 6)
        yield x**degree * rng.randint(1, 4) + sum(
            rng.randint(-9, 9) * scale ** (degree - i) * x**i for i in range(degree)
        )


def test_roots_are_sympys_own_and_come_back():
    for p in polynomials():
        ours, theirs = real_roots(p, x), sp.Poly(p, x).sqf_part().real_roots(radicals=False)
        for a, b in zip(ours, theirs, strict=True):
            out = sp.sympify(a)
            if a.minpoly().degree() == 2:
                assert not out.has(sp.CRootOf) and sp.expand(p.subs(x, out)) == 0 and abs((out - b).n(20)) < 1e-15
            else:
                assert out == b and b == out and hash(out) == hash(b) and str(out) == str(b)
            assert RealAlgebraic(out) == a == RealAlgebraic(b)


def test_high_degree_needs_no_isolation_by_sympy(monkeypatch):
    def refuse(*args, **options):
        raise AssertionError("SymPy isolates roots")

    monkeypatch.setattr(rootoftools, "dup_isolate_real_roots_sqf", refuse)
    with pytest.raises(AssertionError, match="isolates"):
        sp.CRootOf(x**7 - 19 * x - 3, 0).evalf()
    # The real roots of the minimal polynomial of 2 cos(2 pi/401), of degree 200, are known in closed form.
    p = fmpz_poly.cos_minpoly(401)
    roots = real_roots(p * fmpz_poly([-1, 0, 3]))
    roots = [a for a in roots if a.minpoly().degree() == 200]
    for index in (0, 77, 199):
        root = roots[index].to_sympy()
        assert root.index == index and root.poly.all_coeffs() == [int(c) for c in p.coeffs()[::-1]]
        value = (2 * sp.cos(2 * sp.pi * (200 - index) / 401)).evalf(120)
        assert abs(root.evalf(100) - value) < 1e-98 and root.is_positive == (value > 0) and root.is_real
    expression = (x**2 + y * x - 1).subs(x, root)
    assert "CRootOf" in str(expression) and "CRootOf" in sp.latex(expression) and root in {root} and root > 1
    assert abs(expression.subs(y, 2).evalf(30) - (value**2 + 2 * value - 1)) < 1e-28
    # Two roots of Mignotte's polynomial share 300 digits, one on each side of 1/1000.
    close = [a.to_sympy() for a in real_roots("x^200 - 2(1000x - 1)^2")[1:3]]
    assert [root.index for root in close] == [1, 2]
    assert close[0].evalf(400) < sp.Rational(1, 1000) < close[1].evalf(400)


def test_the_root_works_as_a_plain_crootof():
    root, plain = QUINTIC.to_sympy(), sp.CRootOf(x**5 - x - 1, 0)
    assert root - plain == 0 and sp.srepr(root) == sp.srepr(plain) and root.func(*root.args) == root
    assert root != sp.CRootOf(x**5 - x - 1, 1) and root != 1 and not root.free_symbols
    assert sp.minimal_polynomial(root, y) == y**5 - y - 1 and sp.Eq(root, plain) is sp.true
    assert type(pickle.loads(pickle.dumps(root))) is sp.CRootOf and copy.deepcopy(root) == plain


def test_large_coefficients_are_not_factored():
    n = (2**521 - 1) * (2**607 - 1)
    for a in real_roots(fmpz_poly([-n, -n, 0, 1])) + real_roots(fmpz_poly([-n, 1, 1])):
        assert RealAlgebraic(a.to_sympy()) == a


@pytest.mark.parametrize(
    "number",
    [
        sp.sqrt(2) + sp.sqrt(3),
        -sp.cbrt(5) / (1 + sp.sqrt(2)) ** 3,
        sp.sqrt(2 + sp.CRootOf(x**3 - 3 * x + 1, 0)),
        sp.CRootOf(x**3 - 4 * x - 8, 0) * sp.sqrt(2),
        sp.Abs(1 - sp.sqrt(7), evaluate=False),
        sp.GoldenRatio - sp.TribonacciConstant,
        sp.AlgebraicNumber(sp.sqrt(2), [3, 1]),
        *(f(k * sp.pi / 9, evaluate=False) for f in (sp.cos, sp.sin, sp.tan) for k in (-2, 7, 9, 13, 18)),
        sp.cot(sp.pi / 7),
    ],
    ids=str,
)
def test_algebraic_expressions_come_in(number):
    assert abs(sp.Float(f"{RealAlgebraic(number):.50f}", 60) - number.doit().evalf(60)) < 1e-49


@pytest.mark.parametrize(
    "number",
    [
        *(sp.pi, sp.I, sp.oo, sp.nan, x, sp.cos(1), sp.cbrt(-2), 2 ** sp.sqrt(2), sp.CRootOf(x**3 - x - 1, 1)),
        1 / (sp.sqrt(3 + 2 * sp.sqrt(2)) - sp.sqrt(2) - 1),
    ],
    ids=range(10),
)
def test_other_expressions_are_refused(number):
    with pytest.raises(InputError):
        RealAlgebraic(number)


def test_mixed_operands():
    for other in (sp.Integer(3), sp.Rational(-1, 3), sp.sqrt(3), sp.sqrt(2)):
        for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
            result = operation(ROOT, other)
            expected = sp.minimal_polynomial(operation(sp.sqrt(2), other), x, polys=True)
            assert [int(c) for c in result.minpoly().coeffs()[::-1]] == expected.all_coeffs()
            assert float(result) == pytest.approx(float(operation(sp.sqrt(2), other)))
            assert operation(other, ROOT) == operation(other, sp.sqrt(2))
        for test in (operator.eq, operator.ne, operator.lt, operator.ge):
            assert test(ROOT, other) is bool(test(sp.sqrt(2), other))
            assert test(other, ROOT) == test(other, sp.sqrt(2))
    assert ROOT * x == x * ROOT == sp.sqrt(2) * x and ROOT + sp.pi == sp.sqrt(2) + sp.pi
    assert -sp.oo < ROOT < sp.oo and sp.pi > ROOT and ROOT + sp.Float("0.1") == ROOT + Fraction(1, 10)


@pytest.mark.parametrize("rounding", "nfcdu")
def test_mpmath_rounds_correctly(rounding):
    libmp = mpmath.libmp
    for prec in (1, 2, 53, 200, 1001):
        for n in (2, 3, 10**41, 2**400 + 1, 2**400 - 1, 9):
            a = real_roots(fmpz_poly([-n, 0, 1]))[1]
            assert mpmath.mpf(a, prec=prec, rounding=rounding)._mpf_ == libmp.mpf_sqrt(
                libmp.from_int(n), prec, rounding
            )
        for p, q in ((0, 1), (-5, 2), (-7, 2), (-1, 3)):
            rounded = mpmath.mpf(RealAlgebraic(Fraction(p, q)), prec=prec, rounding=rounding)
            assert rounded._mpf_ == libmp.from_rational(p, q, prec, rounding)


def test_mpmath_uses_the_working_precision():
    with mpmath.workdps(100):
        assert ROOT.to_mpmath() == mpmath.mpmathify(ROOT) == mpmath.sqrt(2)
        assert mpmath.exp(ROOT) == mpmath.exp(mpmath.sqrt(2))
        assert Point(-ROOT, "1/3").to_mpmath() == (-mpmath.sqrt(2), mpmath.mpf(1) / 3)


@pytest.mark.parametrize("symbols", [sp.symbols("u v", real=True), sp.symbols("p q", cls=sp.Dummy), (y, x)], ids=str)
def test_solutions_substitute_into_the_callers_equations(symbols):
    u, v = symbols
    equations = [u**2 + v**2 - 4, v - u**3 + 1]
    solutions = solve(equations)
    assert len(solutions) == 2
    for point in solutions.to_sympy():
        assert set(point) == {u, v} and point in solutions
        assert all(RealAlgebraic(f.subs(point)) == 0 for f in equations)


def test_solutions_of_text_and_with_a_curve():
    assert solve("x = 1", "y^2 = 0").to_sympy() == [{x: 1, y: 0}] and solve("x", "x - 1").to_sympy() == []
    u = sp.Symbol("u", positive=True)
    assert solve(u - 1, "w = 2").to_sympy() == [{u: 1, sp.Symbol("w"): 2}]
    both = solve(x * (y - 1), x * (x - 2))
    with pytest.raises(InputError, match="curve x = 0"):
        both.to_sympy()
    assert both.to_sympy(isolated_only=True) == [{x: 2, y: 1}]


def test_algebraic_numbers_as_coordinates():
    circle, s = Curve(x**2 + y**2 - 5), sp.sqrt
    assert [p.y for p in circle.fiber(s(2))] == [-s(3), s(3)]
    assert circle.locate(s(2), s(3)) in circle.edges and circle.locate(sp.Point(s(5), 0)) in circle.vertices
    solutions = solve(x**2 - 2, y**2 - 3, box=((s(2), sp.oo), (-sp.oo, s(3) - sp.Rational(1, 10**40))))
    assert list(solutions) == [(s(2), -s(3))]
    point = sp.sympify(solutions[0])
    assert point == sp.Point2D(s(2), -s(3)) and solutions[0] == point and point in solutions


def test_symbols_name_the_variable():
    f, g = x**2 * y + y**3 - 4, 2 * x * y - x - 1
    for variable in (x, y):
        expected = sp.Poly(sp.resultant(f, g, variable)).all_coeffs()
        assert [int(c) for c in resultant(f, g, variable).coeffs()[::-1]] == expected
    assert real_roots(y**2 - 2, y) == [-ROOT, ROOT]


def test_latex():
    assert sp.latex(ROOT) == r"\sqrt{2}" and sp.latex(Point(ROOT, 1)) == sp.latex((sp.sqrt(2), 1))
    assert r"\sqrt{2}" in sp.latex(solve("x^2 = 2", "y"))
    assert RealAlgebraic("-1/3")._repr_latex_() == r"$-\frac{1}{3}$"
    assert (ROOT / 10**9)._repr_latex_() == r"$1.414213562373095? \times 10^{-9}$"
    assert solve("x", "x - 1")._repr_latex_() == r"$\left(x, y\right) \in \emptyset$"
    a, t = sp.symbols("alpha t_12")
    assert solve((a**10 - 3 * t) * (a - 1), (a**10 - 3 * t) * t)._repr_latex_() == (
        r"$\left(\alpha, t_{12}\right) \in \left\{\left(1,\ 0\right)\right\} "
        r"\cup \left\{\alpha^{10} - 3 t_{12} = 0\right\}$"
    )
    assert r"\mathit{\backslash{}end\{\$\%}" in solve(sp.Symbol(r"\end{$%") - 1, sp.Eq(y, 0))._repr_latex_()
    grid = solve("(x^2 - 1)(x^2 - 4)", "(y^2 - 1)(y^2 - 4)")
    assert "5 more" in grid._repr_latex_() and grid._latex_().count(r"\\") == 15

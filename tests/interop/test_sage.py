"""Results to Sage, Sage's algebraic numbers back in, and our arithmetic against that of AA."""

import operator
import random

import pytest

pytest.importorskip("sage.symbolic", reason="Sage is not installed")

import sage.all__sagemath_symbolics as sage
from flint import fmpz_poly
from sage.graphs.graph import Graph
from sage.misc.latex import latex
from sage.repl.preparse import preparse
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RIF, RealIntervalField
from sage.rings.real_mpfr import RR, RealField
from sage.symbolic.ring import SR

import algcurves
from algcurves import Curve, InputError, RealAlgebraic, real_roots, resultant, solve

ARITHMETIC = (operator.add, operator.sub, operator.mul, operator.truediv)
COMPARISONS = (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)
ROOT = real_roots("x^2 - 2")[1]
LINE = PolynomialRing(QQ, "t")
RING = PolynomialRing(QQ, "x, y")
t, (x, y) = LINE.gen(), RING.gens()


def typed(text):
    """The value of text typed at Sage's prompt."""
    return eval(preparse(text), {**vars(sage), "ac": algcurves, "a": ROOT, "x": x, "y": y})


def pairs():
    """Our roots beside those that Sage finds."""
    rng = random.Random(6)
    polynomials = [
        t * (3 * t + 1) * (t**2 - 2),
        *(LINE([rng.randint(-9, 9) for _ in range(3)] + [2]) for _ in range(3)),
    ]
    return [pair for p in polynomials for pair in zip(real_roots(p), p.roots(AA, multiplicities=False), strict=True)]


def test_numbers_go_out_and_come_back():
    for a, b in pairs():
        assert a.to_sage().parent() is AA and QQbar(a).parent() is QQbar
        assert AA(a) == b and QQbar(a) == b and AA(SR(a)) == b
        assert all(RealAlgebraic(c) == a for c in (b, AA(a), QQbar(a), SR(a)))


def test_arithmetic_and_order_agree_with_aa():
    rng, numbers = random.Random(6), pairs()
    for _ in range(25):
        (a, u), (b, v), operation = rng.choice(numbers), rng.choice(numbers), rng.choice(ARITHMETIC)
        assert [test(a, b) for test in COMPARISONS] == [test(u, v) for test in COMPARISONS]
        if v:
            ours, theirs = operation(a, b), operation(u, v)
            assert LINE([int(c) for c in ours.minpoly().coeffs()]).monic().list() == theirs.minpoly().list()
            assert RIF(ours).overlaps(RIF(theirs)) and RealAlgebraic(theirs) == ours


def test_high_degree_and_close_roots():
    roots = real_roots("x^200 - 2(1000x - 1)^2")
    out = [AA(a) for a in roots]
    assert out[0] < 0 < out[1] < QQ((1, 1000)) < out[2] < 1 < out[3]
    assert out[1] < out[2]
    assert [RealAlgebraic(b) for b in out] == roots


def test_sage_roots_of_reducible_polynomials_come_in():
    p = (2 * t - 1) * (t**2 - 2) ** 2 * (t - 5)
    assert RealAlgebraic(AA.polynomial_root(p, RIF(0.5))) == QQ((1, 2))
    assert RealAlgebraic(AA.polynomial_root(p, RIF(1.4, 1.5), 2)) == ROOT
    assert RealAlgebraic(AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt()) == 0


@pytest.mark.parametrize("bits", [2, 53, 200])
def test_floats_are_correctly_rounded_and_intervals_tight(bits):
    for n in (2, 9, 10**41, 2**400 + 1, 2**400 - 1):
        a, exact = real_roots(fmpz_poly([-n, 0, 1]))[1], RealField(3000)(n).sqrt()
        for mode in ("RNDN", "RNDD", "RNDU", "RNDZ"):
            field = RealField(bits, rnd=mode)
            assert field(a) == field(exact) and field(-a) == field(-exact) and field(a).parent() is field
        ends = RealField(bits, rnd="RNDD")(exact), RealField(bits, rnd="RNDU")(exact)
        assert RealIntervalField(bits)(a).endpoints() == ends


def test_other_parents():
    assert RR(ROOT) == RR(2).sqrt() and RDF(ROOT) == RDF(2).sqrt() and RR(RealAlgebraic(0)) == 0
    assert QQ(ROOT * ROOT / 3) == QQ((2, 3)) and ZZ(ROOT * ROOT) == 2
    for parent, a in ((QQ, ROOT), (ZZ, RealAlgebraic("1/2"))):
        with pytest.raises((TypeError, ValueError)):
            parent(a)


@pytest.mark.parametrize("parent", [ZZ, QQ, RR, RDF, AA, QQbar, SR], ids=str)
def test_mixed_operands_in_both_orders(parent):
    three, above = parent(3), 3 + ROOT / 10**50
    for operation in ARITHMETIC:
        for ours, expected in (
            (operation(ROOT, three), operation(ROOT, 3)),
            (operation(three, ROOT), operation(3, ROOT)),
        ):
            assert isinstance(ours, RealAlgebraic) and ours == expected
    for a, u in ((above, 4), (RealAlgebraic(3), 3), (ROOT, 1)):
        assert [test(a, three) for test in COMPARISONS] == [test(u, 3) for test in COMPARISONS]
        assert [test(three, a) for test in COMPARISONS] == [test(3, u) for test in COMPARISONS]


@pytest.mark.parametrize(
    "claim",
    [
        "a^2 == 2 and a^-2 == 1/2 and (a^(1/3))^6 == 2 and 3^(a*a) == 9",
        "0.1 + a - a == 1/10 and ac.RealAlgebraic(1/10) == 0.1 and ac.RealAlgebraic(1/10) != RR(1/10)",
        "1.4142135623730950488016887 < a < 1.4142135623730950488016888",
        "-oo < a < oo and a < pi and a == sqrt(2) and sqrt(2) == a and a != sqrt(-2)",
        "a * x == x * a == AA(2).sqrt() * x and 1/2 * a * vector(AA, [a, 0]) == vector([1, 0])",
        "float(a.__round__(3)) == 1.414r and floor(a) == 1 and a.interval(1)[1] == 1.5r",
        "ac.RealAlgebraic(golden_ratio)^2 - 1 == golden_ratio and ac.RealAlgebraic(SR(0.1)) == 1/10",
        "ac.RealAlgebraic(QuadraticField(2).gen()) == a and ac.RealAlgebraic(cos(pi/7)).minpoly().degree() == 3",
        "len(ac.solve(x^2 - 2, y^2 - 0.01, box=((sqrt(2), oo), (-oo, 0.1)))) == 2",
        "ac.Curve(x^2 + y^2 - 5).fiber(AA(2).sqrt())[1].y == sqrt(3)",
        "ac.Curve(x^2 + y^2 - 2).locate(vector([sqrt(2), 0])) == (a, 0)",
        "(sqrt(2), 1/2) in ac.solve(x^2 - 2, y - 0.5)",
        "vector(RR, ac.Point(a, 1)) == vector([RR(2).sqrt(), 1.0])",
    ],
)
def test_preparsed_input(claim):
    assert typed(claim)


@pytest.mark.parametrize("text", ["pi", "QQbar(-1).sqrt()", "SR(-8)^(1/3)", "x", "SR.var('u')", "RIF(1, 2)", "oo"])
def test_other_elements_are_refused(text):
    with pytest.raises(InputError):
        RealAlgebraic(typed(text))


@pytest.mark.parametrize("names", ["x, y", "v, u"])
def test_solutions_are_the_variety(names):
    ring = PolynomialRing(QQ, names)
    u, v = ring.gens()
    ideal = ring.ideal(u**2 + 2 * v**2 - 5, u * v - 1)
    solutions = solve(ideal)
    ours, theirs = solutions.to_sage(), sorted(ideal.variety(ring=AA), key=lambda p: p[u])
    assert len(ours) == 4 and ours == theirs and type(ours[0]) is type(theirs[0])
    assert all(p in solutions for p in theirs) and ours[0][str(v)] == theirs[0][v]
    assert solutions[0].to_sage() == sage.vector([theirs[0][u], theirs[0][v]]) == solutions[0]


def test_solutions_of_other_input():
    u, v = SR.var("u v")
    (point,) = solve(u**3 == 2, v == u + 1).to_sage()
    assert AA(((v - 1) ** 3).subs(point)) == 2
    assert solve("p = 1", "q = 2").to_sage()[0]["q"] == solve(t - 2, "w = 1").to_sage()[0]["t"] == 2
    both = solve(x * (y - 1), x * (x - 2))
    with pytest.raises(ValueError, match="curve x = 0"):
        both.to_sage()
    assert [(p[x], p[y]) for p in both.to_sage(isolated_only=True)] == [(2, 1)]


def test_generators_name_the_variable():
    f, g = x**2 * y + y**3 - 4, 2 * x * y - x - 1
    for variable in (x, y):
        expected = f.resultant(g, variable).univariate_polynomial().list()
        for ours in (resultant(f, g, variable), resultant(SR(f), SR(g), SR(variable))):
            assert [int(c) for c in ours.coeffs()] == expected
    assert real_roots(y**2 - 2, y) == real_roots(SR(y) ** 2 == 2, SR(y)) == [-ROOT, ROOT]


@pytest.mark.parametrize(
    "f", ["x^2 + y^2 = 1", "y^2 = x^2(x + 1)", "(x^2 + y^2 - 1)((x - 1)^2 + y^2 - 1)", "x^2 + y^2"]
)
@pytest.mark.parametrize("reduced", [False, True])
def test_graphs_keep_loops_and_parallel_edges(f, reduced):
    ours = Curve(f).graph(reduced=reduced)
    theirs = Graph(ours)
    assert theirs.vertices(sort=True) == sorted(ours)
    assert sorted(map(sorted, theirs.edges(labels=False, sort=False))) == sorted(map(sorted, ours.edges()))


def test_latex():
    assert latex(ROOT) == latex(AA(2).sqrt()) and latex(RealAlgebraic("-1/3")) == latex(QQ((-1, 3)))
    assert latex(solve("x = 1", "y = 2")) == r"\left(x, y\right) \in \left\{\left(1,\ 2\right)\right\}"

"""Curves with irrational coefficients, and pieces of curves: the rest of their integer curve leaves no trace."""

import pickle

import pytest
from geometry_cases import NORMAL_FORMS, invariants

from algcurves import Arrangement, Curve, InputError, Line, ProjectiveCurve, real_roots

ROOT2 = real_roots("t^2 - 2")[1]


def stretched(f):
    """The curve with ``x + √2 y`` in place of x. Its conjugate has the same singular point."""
    return Curve(f.replace("x", "(x + sqrt(2) y)"))


@pytest.mark.parametrize("case", NORMAL_FORMS[:4] + NORMAL_FORMS[9:12] + NORMAL_FORMS[15:17], ids=lambda case: case[0])
def test_types(case):
    assert invariants(stretched(case[0]).locate(0, 0)) == case[1:]


@pytest.mark.parametrize("f", ["y = x^2", "y = x^3 - x", "x y = 1", "y^2 = x^2(x + 1)", "y (x^2 + 1) = x", "x^2 + 1"])
def test_a_shear_by_an_irrational_number_changes_nothing(f):
    curve, image = Curve(f), stretched(f)

    def back(p):
        return p[0] + ROOT2 * p[1], p[1]

    def summary(c):
        closure = pickle.loads(pickle.dumps(c.projective()))
        singular = sorted(map(invariants, closure.singular_points()))
        return singular or closure.real_scheme(), len(closure.faces), len(closure.points_at_infinity())

    assert summary(image) == summary(curve)
    assert sorted(map(back, image.inflection_points())) == curve.inflection_points()
    assert sorted(map(back, image.horizontal_tangents())) == curve.horizontal_tangents()
    for ask in (Curve.asymptotes, lambda c: c.tangents(0, 0) if (0, 0) in c else []):
        assert set(ask(image)) == {Line(a, b + ROOT2 * a, c) for a, b, c in (line.coefficients for line in ask(curve))}


def test_points_where_the_conjugate_crosses_are_regular():
    assert Curve("y = sqrt(2) x^3").inflection_points() == [(0, 0)] == Curve("y = sqrt(2) x^3").horizontal_tangents()
    assert Curve("y = sqrt(2) x^2").inflection_points() == [] == Curve("y = sqrt(2) x + x^3").horizontal_tangents()
    assert Curve("y = x sqrt(x + 1)").tangents(0, 0) == [Line("y = x")]


def test_complex_branches_count_and_conjugate_ones_do_not():
    assert Curve("(y - sqrt(2) x)(x^2 + y^2)").locate(0, 0).type == "D4"
    assert Arrangement(["y = sqrt(2) x^2", "y = 0"]).locate(0, 0).type == "A3"
    assert [p.type for p in ProjectiveCurve("z (y z - sqrt(2) x^2)").singular_points()] == ["A3"]
    assert ProjectiveCurve("y^2 z = x^3 - sqrt(2) x z^2").real_scheme() == "<J ⊔ 1>"


def test_a_piece_has_its_own_branches():
    assert Curve("y = sqrt(x^2 + 1) and x >= 0").asymptotes() == [Line("y = x")]
    curve = Curve("y = 1/x + sqrt(x)")
    assert (curve.asymptotes(), curve.inflection_points()) == ([Line("x = 0")], [(4, 2.25)])
    arc = Curve.bezier([(0, 0), (1, 2), (2, -2), (3, 0)])
    assert (arc.tangents(0, 0), arc.inflection_points(), arc.asymptotes()) == ([Line("y = 2x")], [(1.5, 0)], [])
    with pytest.raises(InputError, match="not on the curve"):
        Curve("y = sqrt(x)").tangents(4, -2)


@pytest.mark.parametrize("f", ["y = abs(x)", "y = sqrt(x)", "y = x^(3/2)", "y = x abs(x)", "x = 0 and y = 0"])
def test_a_point_where_a_branch_is_cut_off_has_no_type(f):
    piece = Arrangement([f]) if "and" in f else Curve(f)
    with pytest.raises(InputError, match="only a piece"):
        piece.locate(0, 0).milnor_number  # noqa: B018


@pytest.mark.parametrize(("f", "where"), [("y = abs(x)", r"\(0, 0\)"), ("y = sqrt(x^2 + 1)", "infinity")])
def test_a_piece_that_is_cut_off_has_no_closure(f, where):
    with pytest.raises(InputError, match=f"cut off at {where}"):
        Curve(f).projective()


def test_a_parametric_curve_leaves_out_isolated_points():
    curve = Curve.parametric("t^2 + 1", "t^3 + t")
    assert curve.projective().real_scheme() == "<J>" and Curve(curve.polynomial).projective().singular_points()

"""Milnor numbers and types: normal forms in other coordinates, and Singular's answers."""

import math
import random

import families
import pytest
from families import x, y
from geometry_cases import NORMAL_FORMS, invariants

from algcurves import Arrangement, Curve, parse, real_roots, settings

CASES = pytest.mark.parametrize("case", NORMAL_FORMS, ids=[case[0] for case in NORMAL_FORMS])


@CASES
def test_types_survive_curved_changes(case):
    rng, f = random.Random(case[0]), parse(case[0])
    assert invariants(Curve(f).locate(0, 0)) == case[1:]
    u = x - 1 + rng.choice((-1, 2)) * (y + 2) ** 2
    v = y + 2 + rng.choice((-2, 1)) * (x - 1) + rng.choice((-1, 1)) * (x - 1) * (y + 2)
    for change in ((u, v), (v, u)):
        assert invariants(Curve(f.compose(*change) * (x + 3)).locate(1, -2)) == case[1:]


@CASES
def test_types_at_irrational_points(case):
    """Four copies, two above each x, and two with the same y."""
    points = Curve(parse(case[0]).compose(x**2 - 2, y**2 - 3)).singular_points()
    copies = [p for p in points if p.x**2 == 2 and p.y**2 == 3]
    assert [invariants(p) for p in copies] == [case[1:]] * 4


@pytest.mark.parametrize("seed", range(30))
def test_milnor_numbers_agree_with_singular(seed):
    sage = pytest.importorskip("sage.all__sagemath_singular", reason="Sage's Singular is not installed")
    from sage.libs.singular.function import singular_function

    rng = random.Random(seed)

    def germ():
        powers = [(rng.randrange(1, 6), 0), (0, rng.randrange(1, 4)), (rng.randrange(1, 3), rng.randrange(1, 3))]
        return sum(rng.choice((-2, -1, 1, 3)) * x**i * y**j for i, j in powers)

    g = germ()
    f = rng.choice((g * germ(), g**2 + x ** rng.randrange(5, 9) * y, g * (g + y**5))).compose(x + seed % 2 * y, y)
    f = math.prod(h for h, _ in f.factor_squarefree()[1])
    ring = sage.PolynomialRing(sage.QQ, "x,y", order="negdegrevlex")
    local = ring({tuple(map(int, m)): int(c) for m, c in f.terms()})
    expected = singular_function("vdim")(singular_function("std")(local.jacobian_ideal()))
    assert Curve(f).locate(0, 0).milnor_number == expected
    if f.total_degree() <= 8:
        assert Curve(f.compose(x**2 - 2, y)).locate(real_roots("t^2 - 2")[1], 0).milnor_number == expected


def test_a_vertex_of_an_arrangement_has_the_type_of_the_union():
    vertices = Arrangement(["y = x^2", "y = 0", "y = 0", "x^2 = 2", "y = 2"]).vertices
    assert [v.type for v in vertices] == ["A1", "D4", "A3", "A1", "D4"]


def test_a_regular_vertex():
    assert invariants(Curve("x = y^2").vertices[0]) == ("A0", 0, 2, "regular point")


def test_a_high_order_costs_little():
    assert Curve("x^60 = y^61").locate(0, 0).milnor_number == 59 * 60
    assert Curve("(y - x^2 - x^3)(y - x^2 - x^3 - x^40)").locate(0, 0).type == "A79"


@pytest.mark.parametrize("backend", ["auto", "flint"])
def test_the_outline_of_a_surface_has_only_nodes_and_cusps(backend):
    with settings(backend=backend):
        points = Curve(families.silhouette(random.Random(3), 3)).singular_points()
        assert {(p.type, p.half_branches) for p in points} == {("A2", 2)}
        assert {p.type for p in Curve(families.projected(random.Random(1), 3, 3)).singular_points()} == {"A1"}


def test_curves_that_touch_at_computed_points():
    rng = random.Random(4)
    f, g = families.dense(rng, 8, 6), families.dense(rng, 4, 6)
    assert {v.type for v in Arrangement([f, f + g**2]).vertices if len(v.curves) == 2} == {"A3"}

"""Projective curves: constructed schemes, and everything that a projective change must keep."""

import math
import random

import families
import networkx as nx
import pytest
import special_curves
from families import x, y
from geometry_cases import SPACE, homogenised, invariants, moved

from algcurves import Curve, InputError, ProjectiveCurve


def circle(a, b, square):
    return (x - a) ** 2 + (y - b) ** 2 - square


def smoothed(*factors):
    """Disjoint curves as one irreducible curve nearby."""
    return 10**6 * math.prod(factors) + 1


SCHEMES = [
    ("<0>", x**2 + y**2 + 1),
    ("<0>", x**0),
    ("<J>", x),
    ("<J>", y**2 - x**3 - 1),
    ("<J ⊔ 1>", y**2 - x**3 + x),
    ("<1>", y - x**2),
    ("<1>", x * y - 1),
    ("<1>", x**4 + y**4 - 1),
    ("<1>", y * (x**2 + y**2 + 1) * y + x**4 - 1),
    ("<4>", 10 * (x**2 + 2 * y**2 - 3) * (2 * x**2 + y**2 - 3) + 1),
    ("<1<1>>", smoothed(circle(0, 0, 1), circle(0, 0, 4))),
    ("<1<1<1>>>", smoothed(circle(0, 0, 1), circle(0, 0, 4), circle(0, 0, 9))),
    ("<1<2>>", smoothed(circle(2, 0, 1), circle(-2, 0, 1), circle(0, 0, 16))),
    ("<J ⊔ 1<1>>", smoothed(circle(0, 0, 1), circle(0, 0, 4), x - 3)),
    ("<2<1>>", circle(0, 0, 1) * circle(0, 0, 2) * circle(3, 0, 1) * circle(3, 0, 2)),
    ("<J ⊔ 1 ⊔ 1<1>>", circle(0, 0, 1) ** 2 * circle(0, 0, 2) * circle(3, 0, 1) * (y - 2)),
]


@pytest.mark.parametrize(("scheme", "f"), SCHEMES, ids=range(len(SCHEMES)))
def test_schemes_survive_projective_changes(scheme, f):
    rng = random.Random(scheme)
    assert Curve(f).projective().real_scheme() == scheme
    assert {ProjectiveCurve(moved(homogenised(f), rng)).real_scheme() for _ in range(12)} == {scheme}


def shape(curve):
    graph = curve.graph(reduced=True)
    assert len(curve.components()) == nx.number_connected_components(graph)
    assert sorted(degree for _, degree in graph.degree() if degree != 2) == sorted(
        p.half_branches for p in curve.singular_points() if p.half_branches != 2
    )
    return (
        sorted(face.is_orientable for face in curve.faces),
        sorted(part.is_oval for part in curve.components()),
        sorted(((p.multiplicity, *invariants(p)) for p in curve.singular_points()), key=repr),
    ), graph


def singular_curve(rng):
    if rng.random() < 0.4:
        return rng.choice(special_curves.SINGULARITIES)(x, y) * families.dense(rng, 1, 1)
    if rng.random() < 0.5:
        return math.prod(families.dense(rng, rng.choice((1, 1, 2)), 1) for _ in range(3))
    return sum(rng.choice((-2, -1, 1, 2)) * x ** rng.randrange(4) * y ** rng.randrange(3) for _ in range(4))


@pytest.mark.parametrize("seed", range(40))
def test_faces_graphs_and_types_survive_projective_changes(seed):
    rng = random.Random(seed)
    form = homogenised(singular_curve(rng) or x) * SPACE.gens()[2] ** (seed % 4 == 0)
    expected, graph = shape(ProjectiveCurve(form))
    for _ in range(4):
        found, other = shape(ProjectiveCurve(moved(form, rng)))
        assert found == expected and nx.is_isomorphic(graph, other)


@pytest.mark.parametrize("degree", range(1, 8))
def test_harnack_bound(degree):
    rng, most = random.Random(degree), 0
    for k in range(16):
        f = families.interpolated(rng, degree) if k % 2 else families.dense(rng, degree, 8)
        curve = Curve(f).projective()
        if f.total_degree() == degree and not curve.singular_points():
            parts = curve.components()
            ovals, most = sum(part.is_oval for part in parts), max(most, len(parts))
            assert len(parts) <= (degree - 1) * (degree - 2) // 2 + 1
            assert (len(parts) - ovals, len(curve.faces)) == (degree % 2, ovals + 1)
            assert ("J" in curve.real_scheme()) == degree % 2
    assert most >= (degree + 1) // 3


@pytest.mark.parametrize("count", range(1, 7))
def test_lines_in_general_position(count):
    curve = ProjectiveCurve(" ".join(f"({k * k} x + {k} y + z)" for k in range(count)))
    assert curve.holds_line_at_infinity
    assert (len(curve.faces), len(curve.singular_points())) == (1 + math.comb(count, 2), math.comb(count, 2))


def test_points_at_infinity():
    curve = ProjectiveCurve("x (x^2 - 2y^2)^2 (y^2 + z^2) = z^7")
    low, level, high, upright = curve.points_at_infinity()
    assert low.coordinates[0] ** 2 == 2 and low[0] == -high[0] and (level, upright) == ((3, 0, 0), (0, -1, 0))
    assert [p.name for p in curve.singular_points()] == ["higher cusp", "isolated point", "higher cusp"]
    assert upright.type == "A0" and upright.is_at_infinity and len({upright, curve.points_at_infinity()[3]}) == 1
    assert upright not in [(0, 0, 0), (0, 1), (1, 1, 0), "x", ("x", 1, 0)]


def test_an_oval_that_crosses_infinity_holds_another():
    curve = Curve("(x^2 - y^2 - 1)((x - 3)^2 + y^2 - 1)")
    assert not curve.nesting().edges and curve.projective().real_scheme() == "<1<1>>"


def test_sample_points_lie_where_they_should():
    curve = ProjectiveCurve("(x^2 - y^2 - z^2)(x^2 + z^2)(y - 5z)")
    for part in (*curve.components(), *curve.faces):
        a, b, c = part.sample_point()
        value = (a**2 - b**2 - c**2) * (a**2 + c**2) * (b - 5 * c)
        assert (value == 0) == (part in curve.components()) == (part.sample_point().multiplicity > 0)
    assert all(math.hypot(*place) <= 1 + 1e-12 for place in curve.positions().values())
    assert curve.positions().keys() == set(curve.graph())


@pytest.mark.parametrize("form", ["xyz", "z(yz - x^2)", "x^2 + z^2", "y^2 z = x^3"])
def test_a_singular_curve_has_no_scheme(form):
    with pytest.raises(InputError, match=r"real singular point.*\(. : . : .\)"):
        ProjectiveCurve(form).real_scheme()


def test_complex_singular_points_do_not_matter():
    assert ProjectiveCurve("z (x^2 + y^2 - z^2)(x^2 + y^2 - 4z^2)").real_scheme() == "<J ⊔ 1<1>>"


def test_membership():
    curve = ProjectiveCurve("x y = z^2")
    assert all(p in curve for p in [(4, 1, -2), ("sqrt(2)", "sqrt(8)", 2), (0, -3, 0), *curve.points_at_infinity()])
    assert not any(p in curve for p in [(1, 1, 0), (0, 0, 1)]) and (1, 1, 0) in ProjectiveCurve("z")
    for wrong in [(0, 0, 0), (1, 1), "abc"]:
        with pytest.raises(InputError, match="projective point"):
            curve.__contains__(wrong)

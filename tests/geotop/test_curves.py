"""`Curve` and `topology`: known shapes, and independent routes to one answer."""

import itertools
import random
from fractions import Fraction

import families
import networkx as nx
import pytest
from families import x, y
from special_curves import KINDS, critical_point_off_the_curve, multiple_root_at_asymptote, special_curve

from algcurves import Curve, InputError, RealAlgebraic, real_roots, settings, topology
from algcurves.algebra.bivariate import Bivariate
from algcurves.api.number import exact
from algcurves.geotop import lift, topnt
from algcurves.geotop.generic import fiber_totals, is_generic
from algcurves.geotop.teissier import Teissier
from algcurves.roots import clustered, fibers

ROOT_2 = real_roots("x^2 - 2")[1]
SEEDS = range(5 * len(KINDS))


def described(curve):
    graph = curve.graph()
    return list(graph.nodes(data=True)), list(graph.edges(data=True)), [v.multiplicity for v in curve.vertices]


@pytest.mark.parametrize("seed", SEEDS)
def test_both_lifts_and_top_nt_agree(seed):
    f = special_curve(seed)
    curve = Curve(f)
    curve.validate()
    assert described(Curve(f, lift="bisolve")) == described(curve)
    assert nx.is_isomorphic(topology(f), curve.graph(reduced=True))


@pytest.mark.parametrize("seed", SEEDS[:14])
def test_the_graph_is_the_same_without_the_compiled_core(seed):
    with settings(backend="flint"):
        reference = described(Curve(special_curve(seed)))
    assert described(Curve(special_curve(seed))) == reference


@pytest.mark.parametrize("seed", SEEDS)
def test_shears_and_swaps_keep_the_reduced_graph_and_the_singular_points(seed):
    f = special_curve(seed)
    curve = Curve(f)
    singular = sorted((p.multiplicity, p.half_branches, p.kind) for p in curve.singular_points())
    for moved in (f.compose(y, x), f.compose(x + y, y), f.compose(x - 3 * y + 1, y + 2 * x)):
        other = Curve(moved)
        assert nx.is_isomorphic(other.graph(reduced=True), curve.graph(reduced=True))
        assert sorted((p.multiplicity, p.half_branches, p.kind) for p in other.singular_points()) == singular


def turn(a, b, c):
    value = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return (value > 0) - (value < 0)


@pytest.mark.parametrize("seed", SEEDS[:14])
def test_nodes_lie_on_the_curve_and_straight_edges_do_not_cross(seed):
    f = special_curve(seed)
    curve = Curve(f)
    graph = curve.graph()
    points = {node: curve.node_point(node) for node in graph}
    assert all(points[node].sign(f) == 0 for node in list(graph)[::3])
    assert all((float(p.x), float(p.y)) == (graph.nodes[n]["x"], graph.nodes[n]["y"]) for n, p in points.items())
    near = {node: (p.x.interval(80)[0], p.y.interval(80)[0]) for node, p in points.items()}
    assert len(set(near.values())) == len(near)
    spans = {edge: sorted(near[n][0] for n in edge) for edge in graph.edges}
    for first, second in itertools.combinations(graph.edges, 2):
        if len({*first, *second}) == 4 and spans[first][0] <= spans[second][1] and spans[second][0] <= spans[first][1]:
            a, b, c, d = (near[n] for n in (*first, *second))
            assert turn(a, b, c) * turn(a, b, d) >= 0 or turn(c, d, a) * turn(c, d, b) >= 0
    for node, data in graph.nodes(data=True):
        sides = [(near[other][0] > near[node][0]) - (near[other][0] < near[node][0]) for other in graph[node]]
        assert (data["left"], data["right"]) == (sides.count(-1), sides.count(1))
        assert (data["kind"] == "end") == (graph.degree(node) == 1) == ("direction" in data)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", ["number field", "lift-bs"])
def test_exact_methods_decide_where_the_bound_is_loose(seed, method, monkeypatch):
    if method == "lift-bs":
        monkeypatch.setattr(clustered, "LOW_DEGREE", 0)
    curve = Curve(multiple_root_at_asymptote(random.Random(seed)))
    assert curve.statistics.decided[method] == 2
    for asymptote in curve.vertical_asymptotes():
        assert [(p.y, p.multiplicity) for p in curve.fiber(asymptote)] == [(asymptote, 2)]


@pytest.mark.parametrize("seed", range(6))
def test_the_twist_tightens_teissiers_bound(seed):
    f = Bivariate.from_flint(critical_point_off_the_curve(random.Random(seed)))
    projection = lift.Lifter(f).critical.vertical
    order = projection.order(exact(ROOT_2))
    assert Teissier(f, twist=0).bound(exact(ROOT_2), order) > 2 == Teissier(f).bound(exact(ROOT_2), order)
    least, most = fiber_totals(projection, Teissier(f, twist=0))
    assert least < most and not is_generic(projection, Teissier(f, twist=0))


def test_a_loose_bound_ends_in_lift_bs(monkeypatch):
    f = families.lissajous(4, 5)
    expected = described(Curve(f))
    monkeypatch.setattr(lift, "Teissier", lambda f: Teissier(f, twist=0))
    monkeypatch.setattr(lift, "NATIVE_BITS", 64)
    monkeypatch.setattr(clustered, "LOW_DEGREE", 0)
    curve = Curve(f)
    assert curve.statistics.decided["lift-bs"] == 2 and described(curve) == expected


def test_an_iteration_that_never_converges_ends_on_the_real_line(monkeypatch):
    f = "y^2 = x^3 - 2x + 5"
    expected = described(Curve(f))
    monkeypatch.setattr(fibers, "counted_fiber", lambda *arguments: None)
    curve = Curve(f)
    assert curve.statistics.decided["real line"] == 1 and described(curve) == expected


@pytest.mark.parametrize("seed", range(len(KINDS)))
@pytest.mark.parametrize("degree", [0, 40])
def test_the_methods_behind_lift_nt_agree_with_it(seed, degree, monkeypatch):
    f = special_curve(seed)
    expected = described(Curve(f))
    monkeypatch.setattr(fibers, "counted_fiber", lambda *arguments: None)
    monkeypatch.setattr(clustered, "LOW_DEGREE", degree)
    monkeypatch.setattr(clustered, "_HOPEFUL_BITS", 0)
    assert described(Curve(f)) == expected


def test_a_deep_singular_point_above_an_irrational_x():
    curve = Curve("(x^2 - 2)^10 y^11 + y^10 = (x^2 - 2)^11")
    assert [(p.x, p.y, p.multiplicity) for p in curve.singular_points()] == [(-ROOT_2, 0, 10), (ROOT_2, 0, 10)]


def test_a_fiber_with_a_cluster_past_the_compiled_precisions():
    ys = [p.y for p in Curve("y^20 = x(10^100 y - 1)^2").fiber(ROOT_2)]
    assert len(ys) == 4 and ys[1] < Fraction(1, 10**100) < ys[2]
    assert f"{(ys[2] - ys[1]) * 10**1100:.12f}" == f"{2 / 2**0.25:.12f}"


@pytest.mark.parametrize(
    ("f", "points"),
    [(x**2 + y**2 - 2, 2), (y**2 - x**3, 1), (y**3 - x, 1), (y**3 - 3 * y - x, 4), ((y**2 - 1) ** 2 - x, 5)],
    ids=str,
)
def test_the_one_prime_test_counts_the_points_above_all_events(f, points):
    f = Bivariate.from_flint(f)
    assert fiber_totals(lift.Lifter(f).critical.vertical, Teissier(f, twist=0)) == (points, points)


def test_the_one_prime_test_refuses_a_prime_that_drops_a_degree():
    teissier = Teissier(Bivariate.from_flint(y**2 - x**3 - x), twist=0)
    f = Bivariate.from_flint(y**2 - teissier.image.modulus() * x**3 - x)
    projection = lift.Lifter(f).critical.vertical
    assert fiber_totals(projection, Teissier(f, twist=0)) is None
    assert is_generic(projection, Teissier(f, twist=0, prime=1))


def test_top_nt_shears_until_generic_and_never_uses_lift_bs(monkeypatch):
    monkeypatch.setattr(lift.Lifter, "lift_bs", None)
    f = Bivariate.from_flint(families.lissajous(4, 5))
    assert topnt.analyse_sheared(f).f.rows != f.rows
    graph = topology(f.flint)
    assert sorted(degree for _, degree in graph.degree()) == [1, 1] + [4] * 6
    assert all(data.keys() == {"kind"} for _, data in graph.nodes(data=True))


@pytest.mark.parametrize(
    ("f", "degrees", "loops"),
    [
        ("7", [], 0),
        ("x^2 + y^2 + 1", [], 0),
        ("x^2 + y^2", [0], 0),
        ("x^2 - 2", [1, 1, 1, 1], 0),
        ("y", [1, 1], 0),
        ("(2x - 2y + 1)^2", [1, 1], 0),
        ("xy - 1", [1, 1, 1, 1], 0),
        ("x^2 + y^2 - 1", [2], 1),
        ("y^2 = x^3", [1, 1], 0),
        ("x y (x^2 + y^2)^3", [1, 1, 1, 1, 4], 0),
        ("(x^2 + y^2)^2 = x^2 - y^2", [4], 2),
        ("y^2 = x^3 - x^2 - 384x - 2772", [1, 1, 2], 1),
        ("x^2 + y^2 = 2/10^700", [2], 1),
        ("(x - 10^400)^2 + y^2 = 2", [2], 1),
    ],
)
def test_known_shapes(f, degrees, loops):
    for graph in (Curve(f).graph(reduced=True), topology(f)):
        assert isinstance(graph, nx.MultiGraph)
        assert sorted(degree for _, degree in graph.degree()) == degrees
        assert nx.number_of_selfloops(graph) == loops


def test_a_lissajous_curve_has_its_grid_of_nodes():
    singular = Curve(families.lissajous(7, 8)).singular_points()
    assert [(p.multiplicity, p.half_branches) for p in singular] == [(2, 4)] * 21


@pytest.mark.parametrize(
    ("shape", "kind", "multiplicity", "half_branches"),
    [
        (lambda u, v: v**2 - u, "extreme", 1, 2),
        (lambda u, v: v**3 - u, "extreme", 1, 2),
        (lambda u, v: v**2 - u**3, "singular", 2, 2),
        (lambda u, v: v**3 - u**2, "singular", 2, 2),
        (lambda u, v: v**3 - u**4, "singular", 3, 2),
        (lambda u, v: v**5 - u**3, "singular", 3, 2),
        (lambda u, v: v**4 + u**4, "isolated", 4, 0),
        (lambda u, v: v**2 - u**4 - u**5, "singular", 2, 4),
        (lambda u, v: u * (v**2 - u**3), "singular", 3, 4),
    ],
)
def test_covertical_points_at_irrational_places(shape, kind, multiplicity, half_branches):
    curve = Curve(shape(x**2 - 2, y**2 - 3))
    found = [curve.locate(a, b) for a in (-ROOT_2, ROOT_2) for b in real_roots("y^2 - 3")]
    assert [(p.kind, p.multiplicity, p.half_branches) for p in found] == [(kind, multiplicity, half_branches)] * 4


def test_a_complex_singular_pair_does_not_make_a_tangent_singular():
    curve = Curve(y**2 * (y**2 + 1) ** 2 + (x**2 - 2) * (y**2 + 1) + (x**2 - 2) ** 2)
    assert curve.locate(ROOT_2, 0).kind == "extreme"


def test_members_of_a_curve_with_everything():
    curve = Curve("(x^2 - 2)(x y - 1)((x - 3)^2 + y^2)(y^2 + x + 4)^2")
    assert curve.events == [real_roots("x^3 + 4x^2 + 1")[0], -4, -ROOT_2, 0, ROOT_2, 3]
    assert curve.vertical_lines() == [-ROOT_2, ROOT_2]
    assert curve.vertical_asymptotes() == [0]
    assert curve.isolated_points() == [(3, 0)]
    assert [p for p in curve.critical_points() if p.kind == "extreme"] == [(-4, 0)]
    assert curve.fiber(ROOT_2).is_line and list(curve.fiber(ROOT_2)) == [(ROOT_2, ROOT_2 / 2)]
    assert not curve.fiber(0) and not curve.fiber(0).is_line
    assert [(p.y, p.multiplicity) for p in curve.fiber(3)] == [(0, 2), (RealAlgebraic("1/3"), 1)]
    assert sorted(part.is_bounded for part in curve.components()) == [False, False, True]


@pytest.mark.parametrize("seed", SEEDS[:21])
def test_fibers_match_derivatives(seed):
    """The multiplicity of a root is the number of derivatives by y that vanish there."""
    f = special_curve(seed)
    curve = Curve(f)
    reduced = 1 + 0 * x
    for factor, _ in f.factor()[1]:
        reduced *= factor if factor.degrees()[1] else 1
    for at in [*curve.events[:4], RealAlgebraic("1/3"), real_roots("x^3 - 2")[0]]:
        fiber = curve.fiber(at)
        assert all(p.x == at for p in fiber) and all(a.y < b.y for a, b in itertools.pairwise(fiber))
        if (q := at.as_fraction()) is not None:
            assert [p.y for p in fiber] == real_roots(Bivariate.from_flint(reduced).at(q))
        for p in fiber:
            derivatives = [Bivariate.from_flint(reduced).derivative(k).flint for k in range(p.multiplicity + 1)]
            assert [p.sign(h) != 0 for h in derivatives] == [False] * p.multiplicity + [True]


def test_nesting_of_a_perturbed_product_of_circles():
    circles = [(0, 100), (-4, 9), (-4, 1), (5, 4), (20, 1)]
    f = 1 + 0 * x
    for a, r in circles:
        f *= (x - a) ** 2 + y**2 - r
    forest = Curve(f * 1000 + 1).nesting()
    assert sorted(forest.edges) == [(0, 1), (0, 3), (1, 2)]
    assert [depth for _, depth in forest.nodes(data="depth")] == [0, 1, 2, 1, 0]


def test_graph_attributes_are_plain(tmp_path):
    graph = Curve("x(x y - 1)(y^2 - x^3 + x^2)").graph()
    assert {type(value) for _, data in graph.nodes(data=True) for value in data.values()} == {int, float, str}
    assert {data["direction"] for _, data in graph.nodes(data=True) if "direction" in data} == {
        "left",
        "right",
        "up",
        "down",
    }
    nx.write_graphml(graph, tmp_path / "curve.graphml")
    assert nx.is_isomorphic(nx.read_graphml(tmp_path / "curve.graphml"), graph)


@pytest.mark.parametrize("make", [Curve, topology])
def test_the_zero_polynomial_is_no_curve(make):
    with pytest.raises(InputError, match="zero polynomial"):
        make("x = x")


def test_an_unknown_lift():
    with pytest.raises(InputError, match="lift must be"):
        Curve("x", lift="quick")

"""Arrangements in special position, against counts that are known and against other routes."""

import math
import random
from collections import Counter

import families
import networkx as nx
import pytest
from families import x, y
from special_curves import special_curve

from algcurves import Arrangement, Curve, InputError, real_roots, settings, topology


def shape(arrangement):
    """What no change of coordinates alters."""
    degrees = Counter(v.half_branches for v in arrangement.vertices if v.half_branches != 2)
    return degrees, Counter(face.is_bounded for face in arrangement.faces), len(arrangement.components())


def described(arrangement):
    graph = arrangement.graph()
    return list(graph.nodes(data=True)), list(graph.edges(data=True)), [face.signs for face in arrangement.faces]


def special_curves(seed):
    rng = random.Random(seed)
    f = special_curve(seed)
    return [f, rng.choice((f.derivative("y"), f + y, f * (x - y))), special_curve(seed + 3), x**2 + y**2 - 5]


@pytest.mark.parametrize("seed", range(14))
def test_shears_and_swaps_keep_the_shape(seed):
    curves = special_curves(seed)
    arrangement = Arrangement(curves)
    arrangement.validate()
    for u, v in ((y, x), (x + 2 * y, y)):
        moved = Arrangement([f.compose(u, v) for f in curves])
        assert shape(moved) == shape(arrangement)


@pytest.mark.parametrize("seed", range(7))
def test_every_route_gives_the_same_graph(seed):
    curves = special_curves(seed)
    expected = described(Arrangement(curves))
    assert described(Arrangement(curves, lift="bisolve")) == expected
    with settings(backend="flint"):
        assert described(Arrangement(curves[2:])) == described(Arrangement(curves).remove(curves[:2]))


@pytest.mark.parametrize("seed", range(6))
def test_circles_on_a_grid_against_top_nt_of_their_product(seed):
    rng = random.Random(seed)
    circles = [(x - rng.randint(-2, 2)) ** 2 + (y - rng.randint(-2, 2)) ** 2 - rng.randint(1, 5) for _ in range(5)]
    assert nx.is_isomorphic(Arrangement(circles).graph(reduced=True), topology(math.prod(circles)))


def test_many_curves_through_one_irrational_point():
    curves = [(x**2 - 2) * k + (y**2 - 3) * (k * k + 1) + (x**2 - 2) * (y**2 - 3) for k in range(1, 8)]
    arrangement = Arrangement([*curves, x**2 - 2])
    vertex = arrangement.locate(real_roots("x^2 - 2")[1], real_roots("y^2 - 3")[0])
    assert vertex.curves == tuple(range(8)) and vertex.half_branches == 16 and vertex.kind == "intersection"


@pytest.mark.parametrize("order", range(1, 7))
def test_tangent_arcs_change_places_just_at_odd_contact(order):
    arrangement = Arrangement([y - (x**2 - 2) ** order, y])
    assert [edge.curves for edge in arrangement.vertices[1].edges] == [
        (1,),
        (0,),
        *[[(0,), (1,)], [(1,), (0,)]][order % 2],
    ]


def test_a_near_miss_is_no_vertex_and_a_near_tangency_is_two():
    counts = [len(Arrangement([(y - (x**2 - 2) ** 2) * 10**100 + k, y]).vertices) for k in (-1, 0, 1)]
    assert counts == [0, 2, 4]


def test_shared_components_are_one_edge():
    arrangement = Arrangement(["y(x - y)", "y^2 (x + y)", "3y"])
    assert sorted(edge.curves for edge in arrangement.edges) == [(0,)] * 2 + [(0, 1, 2)] * 2 + [(1,)] * 2


def test_the_graph_is_simple_and_has_extra_nodes_only_where_needed():
    arrangement = Arrangement(["x^2 + y^2 = 1", "y = 0", "y = 5"])
    graph = arrangement.graph()
    assert Counter(kind for _, kind in graph.nodes(data="kind")) == {"intersection": 2, "regular": 3, "end": 4}
    assert all(arrangement.node_point(n).sign("y(y - 5)(x^2 + y^2 - 1)") == 0 for n in graph)
    assert nx.is_isomorphic(arrangement.graph(reduced=True), Curve("y(y - 5)(x^2 + y^2 - 1)").graph(reduced=True))


def test_random_circles_cross_where_their_distances_say():
    rng = random.Random(0)
    circles = [(rng.randrange(-900, 900), rng.randrange(-900, 900), rng.randrange(200, 900)) for _ in range(40)]
    crossing = sum(
        (r - s) ** 2 < (a - c) ** 2 + (b - d) ** 2 < (r + s) ** 2
        for k, (a, b, r) in enumerate(circles)
        for c, d, s in circles[:k]
    )
    arrangement = Arrangement([(x - a) ** 2 + (y - b) ** 2 - r * r for a, b, r in circles])
    assert sum(v.kind == "intersection" for v in arrangement.vertices) == 2 * crossing
    assert len(arrangement.faces) == 2 * crossing + 1 + len(arrangement.components())


def test_asymptotes_of_several_curves_on_one_vertical_line():
    curves = [(x**2 - 2) ** k * y - sign for k in (1, 2, 3) for sign in (1, -2)] + [x**2 - 2]
    arrangement = Arrangement(curves)
    arrangement.validate()
    assert shape(arrangement) == shape(Arrangement([f.compose(x + y, y) for f in curves]))


def test_a_dense_curve_and_its_translate():
    f = families.dense(random.Random(2), 5, 10)
    assert shape(Arrangement([f, f.compose(x, y + 1)])) == shape(Curve(f * f.compose(x, y + 1)))


def test_the_zero_polynomial_is_refused():
    with pytest.raises(InputError, match="zero polynomial"):
        Arrangement(["x", "0"])

"""Faces, their boundaries and signs, the cells, the dual graph, components and nesting."""

import itertools
import math
import random
from collections import Counter

import networkx as nx
import pytest
from plane_cases import CASES, features, point_of, sign_at

from algcurves import Arrangement, Curve, Edge, InputError, Vertex


@pytest.mark.parametrize("name", CASES)
def test_signs_are_those_at_the_sample_points(name):
    a = Arrangement(CASES[name])
    for face in a.faces:
        x, y = (number.as_fraction() for number in face.sample_point())
        assert face.signs == tuple(sign_at(f, x, y) for f in a.polynomials)
    for feature in (*a.vertices, *a.edges):
        signs = tuple(map(point_of(feature).sign, a.polynomials))
        assert feature.signs == signs
        assert feature.curves == tuple(k for k, sign in enumerate(signs) if not sign)


@pytest.mark.parametrize("name", CASES)
def test_boundaries_are_walks_with_the_face_on_the_left(name):
    a = Arrangement(CASES[name])
    sides, lone = Counter(), []
    for face in a.faces:
        assert face.is_bounded == (bool(face.boundary) and all(e.is_bounded for e in face.boundary))
        for walk in (face.boundary, *face.holes):
            if walk and isinstance(walk[0], Vertex):
                lone += walk
                assert walk[0].signs == tuple(0 if k in walk[0].curves else s for k, s in enumerate(face.signs))
                continue
            sides.update((e, face) for e in walk)
            steps = [e.ends if e.faces[not e.is_vertical] == face else e.ends[::-1] for e in walk]
            assert all(head is tail for (_, head), (tail, _) in zip(steps, steps[1:] + steps[:1]))
    assert sides == Counter((e, face) for e in a.edges for face in e.faces)
    assert sorted(lone) == [v for v in a.vertices if v.kind == "isolated"]


@pytest.mark.parametrize("seed", range(4))
def test_outer_boundaries_turn_left_and_holes_right(seed):
    rng = random.Random(seed)
    circles = [f"(x - {rng.randrange(40)})^2 + (y - {rng.randrange(40)})^2 = {rng.randrange(1, 60)}" for _ in range(9)]
    a = Arrangement([*circles, "(x - 20)^2 + (y - 20)^2 = 900"])

    def area(face, walk):
        total = 0
        for e in walk:
            lo, hi = (float(v.x) for v in e.ends)
            cx, cy, r = centres[e.curves[0]]
            t = [max(-1, min(1, (x - cx) / r)) for x in (lo, hi)]
            half = [r * r * (u * math.sqrt(1 - u * u) + math.asin(u)) / 2 for u in t]
            under = cy * (hi - lo) + math.copysign(half[1] - half[0], float(e.sample_point().y) - cy)
            total += under if e.faces[0] == face else -under
        return total

    centres = []
    for f in a.polynomials:
        cx, cy = -int(f[1, 0]) / 2, -int(f[0, 1]) / 2
        centres.append((cx, cy, math.sqrt(cx * cx + cy * cy - int(f[0, 0]))))
    assert any(face.holes and face.is_bounded for face in a.faces)
    for face in a.faces:
        assert area(face, face.boundary) > 0 or not face.is_bounded
        assert all(area(face, hole) < 0 for hole in face.holes)


@pytest.mark.parametrize("name", CASES)
def test_cells_are_cylindrical_and_cover_every_feature(name):
    a = Arrangement(CASES[name])
    cells = list(a.cells())
    points = [cell.sample_point() for cell in cells]
    assert all(p < q for p, q in itertools.pairwise(points))
    assert {id(cell.feature) for cell in cells} == set(map(id, features(a)))
    assert sum((-1) ** cell.dimension for cell in cells) == 1
    for cell, point in list(zip(cells, points))[::3]:
        assert cell.signs == tuple(map(point.sign, a.polynomials))
        assert a.locate(point) is cell.feature


@pytest.mark.parametrize("name", CASES)
def test_dual_graph_and_components(name):
    a = Arrangement(CASES[name])
    dual = a.dual_graph()
    assert list(dual) == [face.index for face in a.faces] and nx.is_connected(dual)
    assert nx.is_bipartite(dual)  # by the sign of the product of the distinct factors
    assert dual.size("shared") == len(a.edges)
    assert all(dual.has_edge(*(face.index for face in e.faces)) for e in a.edges)
    graph = a.graph()
    expected = Counter(
        (frozenset(n for n in part if n < len(a.vertices)), all(graph.nodes[n]["kind"] != "end" for n in part))
        for part in nx.connected_components(graph)
    )
    assert Counter((frozenset(v.index for v in c.vertices), c.is_bounded) for c in a.components()) == expected


@pytest.mark.parametrize("n", [0, 1, 2, 3, 7, 20])
def test_lines_in_general_position(n):
    """No two tangents of a parabola are parallel, and no three meet."""
    a = Arrangement([f"y = {2 * t}x - {t * t}" for t in random.Random(n).sample(range(1, 99), n)])
    assert len(a.faces) == 1 + n * (n + 1) // 2
    assert sum(face.is_bounded for face in a.faces) == (math.comb(n - 1, 2) if n else 0)
    assert len({face.signs for face in a.faces}) == len(a.faces)


def test_edges_around_a_vertex_are_counterclockwise():
    slopes = random.Random(0).sample(range(-9, 9), 7)
    (v,) = Arrangement(["x", *(f"y = ({m})x" for m in slopes)]).vertices
    angles = [math.atan2(float(p.x), -float(p.y)) % math.tau for p in map(Edge.sample_point, v.edges)]
    assert len(angles) == 16 and angles == sorted(angles) and angles[0] == 0


def test_a_square_is_positive_on_both_sides():
    assert [face.signs for face in Arrangement(["x^2", "-x^3", "-2"]).faces] == [(1, 1, -1), (1, -1, -1)]


@pytest.mark.parametrize("seed", range(5))
def test_nesting_is_that_of_the_discs(seed):
    rng, discs = random.Random(seed), [(0, 0, 40)]
    while len(discs) < 7:
        x, y, r = rng.randrange(-30, 30), rng.randrange(-30, 30), rng.randrange(1, 25)
        apart = all(not (r - s) ** 2 <= (x - u) ** 2 + (y - v) ** 2 <= (r + s) ** 2 for u, v, s in discs)
        discs += [(x, y, r)] * apart
    forest = Curve("".join(f"((x - ({x}))^2 + (y - ({y}))^2 - {r * r})" for x, y, r in discs)).nesting()
    discs.sort(key=lambda disc: (disc[0] - disc[2], disc[1]))
    inside = {
        (i, j)
        for (i, (x, y, r)), (j, (u, v, s)) in itertools.permutations(enumerate(discs), 2)
        if r > s and (x - u) ** 2 + (y - v) ** 2 < r * r
    }
    assert set(nx.transitive_closure(forest).edges) == inside
    assert nx.is_branching(forest)


def test_nesting_looks_through_what_is_no_oval():
    curve = Curve("(x^2 + y^2 - 100)((x^2 + y^2)^2 - 50(x^2 - y^2))((x - 4)^2 + y^2 - 1)(y - 20)")
    assert list(curve.nesting().edges) == [(0, 2)]


@pytest.mark.parametrize("names", [("α", "β"), ("é", "ü"), ("v", "u"), ("y", "x"), ("x_1", "x_2")])
def test_curves_bring_their_variables(names):
    p, q = names
    curve = Curve(f"{q} = {p}^2", variables=names)
    a = Arrangement([curve, f"{q} = 4"]).insert(Curve(f"{p} = 1", variables=names))
    assert a.variables == names
    assert a.vertices == ((-2, 4), (1, 1), (1, 4), (2, 4))
    assert a.remove(curve).vertices == ((1, 4),)
    assert Arrangement([curve, f"{q} = 4"], variables=(q, p)).vertices == ((0, 0), (4, -2), (4, 2))
    with pytest.raises(InputError, match="variables differ"):
        Arrangement([curve, Curve("s = t")])

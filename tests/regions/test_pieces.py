"""Arrangements of segments, arcs and points."""

import random

import pytest
import sympy
from plane_cases import CASES, CURVES, described, features, point_of

from algcurves import Arrangement, Face, InputError, Region, Vertex

ARC = "y = x^2 and 0 <= x <= 1"


def piece(rng):
    f, g, h = rng.sample(CURVES, 3)
    bounds = rng.choice([f"{g} > 0", f"{g} <= 0 and {h} >= 0", f"{g} = 0", "-1 <= x < 1", "y^2 <= 2"])
    return Region(f"{f} = 0 and {bounds}")


@pytest.mark.parametrize("seed", range(30))
def test_pieces_in_special_position(seed):
    rng = random.Random(seed)
    inputs = [piece(rng), *rng.sample(CURVES, seed % 2), piece(rng), Region(f"{rng.choice(CURVES)} > 0").boundary()]
    sets = [f.closure() if isinstance(f, Region) else Region(f"{f} = 0") for f in inputs]
    a = Arrangement(inputs)
    a.validate()
    for feature in features(a):
        p = point_of(feature)
        assert a.locate(p) is feature
        assert feature.signs == tuple(
            p.sign(f) if isinstance(f, str) else 0 if p in points else None for f, points in zip(inputs, sets)
        )
    union = sets[0]
    for points in sets[1:]:
        union |= points
    assert len(a.components()) == len(union.components())
    assert sorted(a.locate(part.sample_point()).index for part in (~union).components()) == list(range(len(a.faces)))
    for p in map(point_of, features(Arrangement(union._layout.polynomials))):
        assert isinstance(a.locate(p), Face) == (p not in union)
    for v in a.vertices:
        assert v.kind != "regular" or v.half_branches == 1
    assert {id(cell.feature) for cell in a.cells()} == set(map(id, features(a)))
    assert sum(degree for _, degree in list(a.graph().degree)[: len(a.vertices)]) == sum(
        v.half_branches for v in a.vertices
    )
    if seed % 3 == 0:
        assert described(Arrangement(inputs[:1]).insert(inputs[1]).overlay(Arrangement(inputs[2:]))) == described(a)
        assert described(a.remove(inputs[0])) == described(Arrangement(inputs[1:]))


@pytest.mark.parametrize("name", CASES)
def test_a_curve_cut_and_joined_again_keeps_no_trace(name):
    curves = CASES[name]
    whole = Arrangement(curves)
    a = Arrangement([f"{f} = 0 and (x + 3y >= 1 or x < 1 or x + 3y < 1)" for f in curves])
    assert [(tuple(v), v.curves, v.kind) for v in a.vertices] == [(tuple(v), v.curves, v.kind) for v in whole.vertices]
    assert [(e.ends, e.curves) for e in a.edges] == [(e.ends, e.curves) for e in whole.edges]
    assert [f.sample_point() for f in a.faces] == [f.sample_point() for f in whole.faces]


def test_one_arc():
    x, y = sympy.symbols("x y")
    for given in (ARC, Region(ARC), "y = x^2 and 0 < x < 1", sympy.Eq(y, x**2) & (x >= 0) & (x <= 1)):
        a = Arrangement([given])
        (edge,), (face,) = a.edges, a.faces
        assert [(v, v.kind, v.signs, v.multiplicity) for v in a.vertices] == [
            ((0, 0), "regular", (0,), 1),
            ((1, 1), "regular", (0,), 1),
        ]
        assert (edge.faces, face.holes, face.signs) == ((face, face), ((edge, edge),), (None,))
        assert a.locate(2, 4) is a.locate(0, 1) is face and a.above(2, 0) is None
        assert str(a.polynomials) == "[x^2 - y]"
        assert len(a.remove(ARC).edges) == 0


@pytest.mark.parametrize(
    ("inputs", "kinds"),
    [
        (["x = y^2 and 0 <= y <= 1"], ["extreme", "regular"]),
        (["y^2 = x^3 and y >= 0"], ["singular"]),
        (["y = 0 and x <= 0", "y = 0 and x >= 0"], ["intersection"]),
        (["y = 0", "y = 0 and x >= 0"], ["intersection"]),
        (["y = 0 and x >= 0", "y = 0 and x >= 0"], ["regular"]),
        (["xy = 0 and x + y >= 0"], ["singular"]),
        (["x = y = 1"], ["isolated"]),
        (["x = y = 1", "x = 1"], ["intersection"]),
        (["x^2 + y^2", "y = 0 and x < 1"], ["intersection", "regular"]),
        (["x^2 < 0"], []),
    ],
)
def test_kinds(inputs, kinds):
    assert [v.kind for v in Arrangement(inputs).vertices] == kinds


def test_a_point_has_multiplicity_one_however_it_is_given():
    for text in ("x = y = 0", "x^4 + y^4 <= 0", "x = y = x + y = 0"):
        v = Arrangement([text]).locate(0, 0)
        assert isinstance(v, Vertex) and v.multiplicity == 1


def test_an_area_is_refused_and_its_boundary_is_not():
    square = "0 < x < 1 and 0 < y < 1"
    for call in (Arrangement, Arrangement().insert, Arrangement().remove, Arrangement().overlay):
        for given in (square, Region(square)):
            with pytest.raises(InputError, match=r"\.boundary\(\)"):
                call(given)
    assert repr(Arrangement(Region(square).boundary())) == "<Arrangement of 1 curve: 4 vertices, 4 edges, 2 faces>"


def test_conditions_share_the_axes_of_all_inputs():
    a = Arrangement(["q = 1", "p = 2 and q < 5"])
    assert (a.variables, a.vertices) == (("p", "q"), ((2, 1), (2, 5)))
    assert a.insert("p = q = 7").vertices[-1] == (7, 7)

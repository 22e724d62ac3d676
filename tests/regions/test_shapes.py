"""Shapes of GeoJSON, Shapely and SymPy, as arrangements and as regions."""

import operator
import random
from types import MappingProxyType, SimpleNamespace

import numpy as np
import pytest
import sympy
from plane_cases import described, features, point_of
from shape_cases import box, grid_circle, grid_point, line, polygon

from algcurves import Arrangement, Curve, InputError, Region, solve
from algcurves.api.internals import made, selection_of
from algcurves.regions import pieces

SQUARE = "0 <= x <= 2 and 0 <= y <= 2"
POINT = {"type": "Point", "coordinates": [1, 3]}


def feature(geometry):
    return {"type": "Feature", "geometry": geometry, "properties": {}}


@pytest.mark.parametrize(
    ("shape", "condition"),
    [
        (POINT, "x = 1 and y = 3"),
        ({"type": "MultiPoint", "coordinates": [(0.1, 0, 7), (0.1, 1), (0.1, 0)]}, "10x = 1 and y^2 = y"),
        (line((0, 0), (1, 1), (1, 1), (3, 3), (2, 2)), "0 <= x = y <= 3"),
        (line((1, 3), (1, 3)), "x = 1 and y = 3"),
        (line(("1/3", 0), ("1/3", "1e2")), "3x = 1 and 0 <= y <= 100"),
        ({"type": "MultiLineString", "coordinates": np.array([[(0, 0), (1, 0)], [(2, 0), (1, 0)]])}, "y = 0 <= x <= 2"),
        (box(0, 0, 2, 2), SQUARE),
        ({"type": "Polygon", "coordinates": [[(0, 0), (0, 2), (2, 2), (2, 1), (2, 0)]]}, SQUARE),
        (polygon([(0, 0), (2, 2), (2, 0), (0, 2)]), "(y - 1)^2 <= (x - 1)^2 <= 1"),
        (
            polygon([(0, 0), (2, 0), (2, 2), (0, 2)], [(0, 0), (1, 0.5), (0.5, 1)]),
            f"{SQUARE} and not (2y > x and y < 2x and x + y < 3/2)",
        ),
        (feature(box(0, 0, 2, 2)), SQUARE),
        (MappingProxyType(POINT), "x = 1 and y = 3"),
        (SimpleNamespace(__geo_interface__=POINT), "x = 1 and y = 3"),
        ({"type": "GeometryCollection", "geometries": [POINT, line((1, 0), (1, 4))]}, "x = 1 and 0 <= y <= 4"),
        ({"type": "FeatureCollection", "features": [feature(None), feature(POINT)]}, "x = 1 and y = 3"),
        ({"type": "Polygon", "coordinates": []}, "x^2 < 0"),
        ({"type": "Point", "coordinates": ()}, "x^2 < 0"),
        (sympy.Point(1, 3), "x = 1 and y = 3"),
        (sympy.Segment((2, 1), (0, 0)), "x = 2y and 0 <= y <= 1"),
        (sympy.Ray((1, 1), (0, 2)), "x + y = 2 and x <= 1"),
        (sympy.Ray((1, 1), (2, 1)), "y = 1 <= x"),
        (sympy.Ray((1, 1), (1, 0)), "y <= 1 = x"),
        (sympy.Triangle((0, 0), (1, 0), (0, 1)), "xy(x + y - 1) = 0 and x >= 0 and y >= 0 and x + y <= 1"),
        (sympy.Segment((0, 0), (sympy.sqrt(2), sympy.sqrt(2))), "x = y >= 0 and x^2 <= 2"),
        (sympy.Segment((sympy.sqrt(2), 0), (sympy.sqrt(2), 1)), "x^2 = 2 and x > 0 <= y <= 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_shape_is_the_set_that_its_condition_describes(shape, condition):
    region, expected = Region(shape), Region(condition)
    assert region == expected and ~region == ~expected and region.dimension == expected.dimension
    a = Arrangement([shape, "x = y"])
    a.validate()
    assert described(a)[1:] == described(Arrangement([expected.boundary(), "x = y"]))[1:]
    assert not a.remove([expected.boundary(), "x = y"]).vertices


def test_the_polygons_of_a_collection_are_united_and_those_of_a_list_intersected():
    both = {"type": "MultiPolygon", "coordinates": [box(0, 0, 2, 2)["coordinates"], box(1, 0, 3, 2)["coordinates"]]}
    assert Region(both) == Region(box(0, 0, 3, 2)) and len(Arrangement(both).faces) == 4
    assert Region([box(0, 0, 2, 2), box(1, 0, 3, 2), "y < 1"]) == Region("1 <= x <= 2 and 0 <= y < 1")
    assert Region("p < q") & box(0, 0, 2, 2) == Region("0 <= p < q <= 2") == box(0, 0, 2, 2) & Region("p < q")


def test_corners_with_irrational_coordinates():
    hexagon = sympy.RegularPolygon((0, 0), 1, 6)
    a = Arrangement([hexagon, "x^2 + y^2 = 1"])
    a.validate()
    assert (len(a.vertices), len(a.faces)) == (6, 8) and Region(hexagon) <= Region("3/4 <= x^2 + y^2 <= 1")
    assert Region(sympy.Ray((1, sympy.sqrt(2)), (0, 0))) == Region("y^2 = 2x^2 and xy >= 0 and x <= 1")
    assert {v.multiplicity for v in Arrangement(sympy.Triangle((0, 0), (2, 0), (1, sympy.sqrt(3)))).vertices} == {2}
    corners = list(solve("x^2 + y^2 = 3", "xy = 1"))
    assert list(Arrangement(line(*corners)).vertices) == corners
    inside = Region(polygon([corners[k] for k in (0, 1, 3, 2)]))
    assert inside == Region("(x + y)^2 <= 5 and (x - y)^2 <= 1")


def random_set(rng):
    if rng.randrange(3):
        shape = Region(polygon([grid_point(rng) for _ in range(rng.choice((1, 2, 3, 3, 4)))]))
        return rng.choice([shape, shape, shape.interior(), ~shape, shape.boundary()])
    return Region(
        rng.choice([grid_circle(rng), "xy = 1", "x^2 = 2", "y^2 = x^2(x - 1)"]).replace(
            "=", rng.choice(["<", "<=", "="])
        )
    )


@pytest.mark.parametrize("seed", range(25))
def test_operations_on_polygons_point_by_point(seed):
    rng = random.Random(seed)
    a, b, c = (random_set(rng) for _ in range(3))
    first, second = (rng.choice([operator.and_, operator.or_, operator.xor]) for _ in range(2))
    result = second(first(a, b), c)
    layout, selected = pieces.on_whole_curves(selection_of(result))
    whole = made(Region, layout=layout, axes=result._axes, selected=selected)
    assert not layout.pieces and whole == result and len(whole.components()) == len(result.components())
    assert [t.tolist() for t in Arrangement(list(layout.polynomials))._subdivision.tables] == [
        t.tolist() for t in layout.subdivision.tables
    ]
    for p in map(point_of, features(Arrangement([a.boundary(), b.boundary(), c.boundary()]))):
        assert (p in result) == (p in whole) == second(first(p in a, p in b), p in c)


@pytest.mark.parametrize("seed", range(4))
def test_against_shapely(seed):
    shapely = pytest.importorskip("shapely")
    rng = np.random.default_rng(seed)
    blob = shapely.MultiPoint(rng.uniform(0, 9, (25, 2))).buffer(1, quad_segs=3)
    points = rng.uniform(-1, 10, (300, 2))
    region = Region(blob)
    assert [tuple(p) in region for p in points] == shapely.contains_xy(blob, *points.T).tolist()
    parts = shapely.get_parts(blob)
    assert len(region.components()) == len(parts) == len(Arrangement(parts).polynomials)
    assert len(Arrangement(blob).faces) == 1 + sum(1 + len(part.interiors) for part in parts)
    assert Region(parts[0].exterior) <= region.boundary()


def test_a_ring_with_two_readings_is_refused_as_a_region():
    star = polygon([(0, 3), (2, -3), (-3, 1), (3, 1), (-2, -3)])
    assert len(Arrangement(star).faces) == 7
    with pytest.raises(InputError, match="even-odd"):
        Region(star)


def test_our_own_results_are_not_read_by_their_approximations():
    disc = Curve("x^2 + y^2 = 1").faces[1]
    assert Region(disc) == Region("x^2 + y^2 < 1") and len(Arrangement([Region(disc).boundary()]).vertices) == 2


def endless():
    collection = {"type": "GeometryCollection", "geometries": []}
    collection["geometries"].append(collection)
    return collection


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ({"type": "Circle", "coordinates": [0, 0]}, "no type of GeoJSON"),
        ({"type": None}, "with a type"),
        ({"type": "Point"}, "has no 'coordinates'"),
        ({"type": "Feature", "geometry": "POINT (0 0)"}, "with a type"),
        ({"type": "Point", "coordinates": [1]}, "fewer than two"),
        ({"type": "LineString", "coordinates": [0, 1]}, "pair of coordinates"),
        ({"type": "LineString", "coordinates": ["12", "34"]}, "pair of coordinates"),
        ({"type": "Polygon", "coordinates": [(0, 0), (1, 0), (0, 1)]}, "pair of coordinates"),
        ({"type": "MultiPoint", "coordinates": None}, "list of coordinates"),
        (line((0, 0), (1, float("nan"))), "nan"),
        (line((0, 0), (1, True)), "truth value"),
        (line((0, 0), (1, [2])), "list"),
        (endless(), "nest"),
        (sympy.Segment((0, 0, 0), (1, 1, 1)), "in the plane"),
        (sympy.Segment((0, 0), (sympy.Symbol("a"), 1)), "number"),
        (sympy.Segment((0, 0), (sympy.pi, 1)), "pi"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_shape_is_refused(shape, message):
    for call in (Region, Arrangement):
        with pytest.raises(InputError, match=message):
            call(shape)

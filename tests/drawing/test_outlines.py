"""`polylines` and `to_shapely` against closed forms, exact point location, and Shapely's own test of validity."""

import csv
import io
import json
import math
import random
import sys
import warnings

import numpy as np
import pytest

from algcurves import Arrangement, BackendError, Curve, InputError, Region, export, real_roots, settings, solve

shapely = pytest.importorskip("shapely")

T = np.linspace(0, 2 * np.pi, 20001)
S = np.linspace(-1, 1, 20001)
SQUARE = ((-1, 1), (-1, 1))


def apart(a, b):
    """The largest distance of a point of one from the other."""
    points = shapely.points(shapely.get_coordinates(a))
    parts = [
        shapely.linestrings(np.stack([line[:-1], line[1:]], 1))
        for line in map(shapely.get_coordinates, shapely.get_parts(b))
    ]
    return shapely.STRtree(np.concatenate(parts)).query_nearest(points, return_distance=True)[1].max()


@pytest.mark.parametrize("tolerance", [0.03, 1e-4])
@pytest.mark.parametrize(
    ("text", "box", "xs", "ys"),
    [
        ("x^2 + 9y^2 = 9", None, 3 * np.cos(T), np.sin(T)),
        ("(x^2 + y^2 - 1)^3 + 27x^2 y^2", None, np.cos(T) ** 3, np.sin(T) ** 3),
        ("(4x^3 - 3x)^2 + (8y^4 - 8y^2 + 1)^2 = 1", None, np.cos(4 * T), np.sin(3 * T + np.pi / 8)),
        ("2y = x^3 + x", SQUARE, S, (S**3 + S) / 2),  # the middle sample lies on the chord
        ("y = x + x^3(x^2 - 1)(x^2 - 1/4)^2/2", SQUARE, S, S + S**3 * (S**2 - 1) * (S**2 - 0.25) ** 2 / 2),
        ("x = y^9", SQUARE, S**9, S),
    ],
)
def test_the_tolerance_holds_both_ways(text, box, xs, ys, tolerance):
    drawn = shapely.MultiLineString(Curve(text).polylines(box, tolerance))
    exact = shapely.LineString(np.column_stack([xs, ys]))
    assert apart(shapely.MultiPoint(exact.coords[::7]), drawn) <= tolerance
    assert apart(drawn.segmentize(0.01), exact) <= tolerance + 1e-6


def test_points_are_the_nearest_floats_and_few():
    (line,) = Curve("x^2 + y^2 = 1").polylines(tolerance=1e-4)
    assert np.abs(np.hypot(*line.T) - 1).max() < 3e-16 and len(line) < 700 and (line[0] == line[-1]).all()


@pytest.mark.parametrize(
    ("make", "box", "closed", "opened", "points"),
    [
        (lambda: Curve("y^2 = x^2(x + 1)"), ((-2, 2), (-2, 2)), 1, 2, 0),
        (lambda: Curve("y^2 = x^2(x - 1)"), ((-2, 2), (-2, 2)), 0, 1, 1),
        (lambda: Curve("x^2 + y^2 = 1"), SQUARE, 1, 0, 0),
        (lambda: Curve("x^2 + y^2 = 2"), [real_roots("t^2 - 2")] * 2, 1, 0, 0),
        (lambda: Curve("x^2 + y^2 = 1"), ((-2, 2), (-0.5, 0.5)), 0, 2, 0),
        (lambda: Curve("x^2 + y^2 + 1"), None, 0, 0, 0),
        (lambda: Region("0 <= x <= 1 and 0 < y < 1"), None, 1, 0, 0),
        (lambda: Region("x^2 + y^2 > 1"), None, 1, 0, 0),
        (lambda: Region("0 < x^2 + y^2 < 1"), None, 1, 0, 1),
        (lambda: Arrangement(["x^2 + y^2 = 1", "x = 0", "y = 0"]).locate(0.1, 0.1), None, 1, 0, 0),
        (lambda: Curve("x^2 + y^2 = 1").edges[0], None, 0, 1, 0),
    ],
)
def test_lines_are_joined(make, box, closed, opened, points):
    kinds = [2 if len(line) == 1 else int((line[0] != line[-1]).any()) for line in make().polylines(box)]
    assert [kinds.count(k) for k in range(3)] == [closed, opened, points]


def test_an_area_is_on_the_left():
    rings = sorted(map(shapely.LinearRing, Region("1 < x^2 + y^2 <= 4").polylines()), key=lambda ring: ring.length)
    assert [ring.is_ccw for ring in rings] == [False, True]


@pytest.mark.parametrize(
    ("formula", "kind", "area", "length"),
    [
        ("1 < x^2 + y^2 <= 4", "Polygon", 3 * math.pi, 6 * math.pi),
        ("1 < x^2 + y^2 < 1 + 10^-9", "Polygon", math.pi * 1e-9, 4 * math.pi),
        ("x^2 + y^2 < 1 and xy > 0", "MultiPolygon", math.pi / 2, 4 + math.pi),
        ("x^2 + y^2 < 4 and (x - 1)^2 + y^2 > 1", "Polygon", 3 * math.pi, 6 * math.pi),
        ("x^2 + y^2 < 1 and y != 0", "Polygon", math.pi, 2 * math.pi),
        ("x^2 + y^2 < 10^-80", "Polygon", math.pi * 1e-80, 2e-40 * math.pi),
        ("x^2 + y^2 <= 1 or y = 0 and 0 < x < 3", "GeometryCollection", math.pi, 2 * math.pi + 2),
        ("x = 1 and 0 < y < 2", "LineString", 0, 2),
        ("x^2 = 1 and y = 10^20", "MultiPoint", 0, 0),
        ("x^2 < 0", "GeometryCollection", 0, 0),
    ],
)
def test_geometries(formula, kind, area, length):
    region = Region(formula)
    found = region.to_shapely()
    assert found.is_valid and found.geom_type == kind and found == shapely.geometry.shape(region)
    assert (found.area, found.length) == pytest.approx((area, length), rel=0.02, abs=0)


def test_a_box_clips():
    assert Region("x > 0 or x <= 0").to_shapely(((0, 2), (0, 3))).area == 6
    assert Region("x > 5").to_shapely(SQUARE).is_empty
    assert Curve("xy").faces[0].to_shapely(SQUARE).area == 1


def test_the_bounds_of_a_set_serve_as_its_box():
    segment, disc = Curve("y = 0 and 0 <= x <= 1"), Region("x^2 + y^2 < 2")
    assert segment.to_shapely(segment.bounds()).length == 1
    assert disc.to_shapely(disc.bounds()).area == pytest.approx(2 * math.pi, rel=1e-3)
    assert disc.to_shapely(((0, math.inf), (None, None))).area == pytest.approx(math.pi, rel=1e-3)
    assert disc.to_shapely(((5, None), (None, None))).is_empty and disc.to_shapely(tolerance=1e300).is_valid


def test_a_set_smaller_than_the_tolerance_and_the_floats_is_a_point():
    assert Region("(x - 1)^2 + (y - 1)^2 < 10^-60").to_shapely(tolerance=1e-3) == shapely.Point(1, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Curve("y = x^2").polylines(), "unbounded"),
        (lambda: Region("x^2 + y^2 > 1").to_shapely(), "unbounded"),
        (lambda: Curve("x").__geo_interface__, "unbounded"),
        (lambda: Curve("x^2 + y^2 = 1").polylines(tolerance=0), "positive"),
        (lambda: Curve("x^2 + y^2 = 1").polylines(tolerance=1e-15), "cannot keep"),
        (lambda: Curve("(x - 10^400)^2 + y^2 = 1").polylines(), "cannot resolve"),
        (lambda: Curve("(x - 1)^2 + y^2 = 10^-60").to_shapely(), "cannot resolve"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_shapely_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "shapely.geometry", None)
    disc = Region("x^2 + y^2 < 1")
    assert json.loads(json.dumps(disc.__geo_interface__))["type"] == "Polygon"
    with pytest.raises(BackendError, match="shapely"):
        disc.to_shapely()


def geometries(result, box=None):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        export(result, file := io.BytesIO(), format="geojson", box=box)
    collection = json.loads(file.getvalue())
    found = [(f["properties"], shapely.geometry.shape(f["geometry"])) for f in collection["features"]]
    assert [shapely.is_valid_reason(shape) for _, shape in found if not shape.is_valid] == []
    return found, shapely.box(*collection["bbox"])


@pytest.mark.parametrize(
    "formula",
    [
        *("x^2 < y < x^2 + x^4", "x^2 + 1 < y < x^2 + 1 + x^40", "y^2 < x < y^2 + y^30", "y^2 < x^9"),
        *("1 < x^2 + y^2 < 1 + 10^-15", "1 < x^2 + y^2 < 1 + 10^-40", "1 < x < 1 + 10^-30 or y > x^3"),
        "x^2 + y^2 < 1 and (x - 0.6 + 10^-7)^2 + (y - 0.8 + 10^-7)^2 > 10^-16",
        "(x - 10^20)^2 + y^2 < 4 and (x - 10^20 - 1)^2 + y^2 > 1",
    ],
)
def test_geojson_is_valid_at_tangencies_and_in_slivers(formula):
    assert geometries(Region(formula))[0]


def test_a_tiny_hole_beside_a_long_chord_stays_a_hole():
    disc = Region("x^2 + y^2 < 1 and (x - 0.6 + 10^-7)^2 + (y - 0.8 + 10^-7)^2 > 10^-16").to_shapely(tolerance=0.1)
    assert disc.is_valid and len(disc.interiors) == 1


def awkward_curves(rng):
    def small():
        return f"({rng.choice((-1, 0, 1, 1))}/10^{rng.choice((0, 3, 8, 15, 16, 17, 30))})"

    x, y = (f"({name} - {rng.choice(('0', '1', '1/3'))})" for name in rng.sample("xy", 2))
    forms = [
        lambda: f"{y} = {x}^2 + {small()}*{x}^{rng.choice((0, 1, 3, 4))}",
        lambda: f"{x}^2 + ({y} - 1 + {small()})^2 = 1 + {small()}",
        lambda: f"({x} - {small()})^2 + {y}^2 = {small()}^2",
        lambda: f"{y} = {small()}*{x} + {small()}",
        lambda: f"{x} = {small()}*{y} + {small()}",
        lambda: f"{y}^2 = {x}^3 + {small()}*{x}^2",
        lambda: f"{x}*{y} = {small()}",
    ]
    return [rng.choice(forms)() for _ in range(rng.randint(2, 4))]


def assert_faces_tile(seed):
    rng = random.Random(seed)
    arrangement = Arrangement(awkward_curves(rng))
    found, frame = geometries(arrangement, rng.choice([None, SQUARE, ((0, 1), (0, 2)), (("1/3", 2), (1, 3))]))
    faces = [shape for about, shape in found if about["kind"] == "face"]
    assert sum(shape.area for shape in faces) == pytest.approx(frame.area, rel=1e-4)
    tree = shapely.STRtree(faces)
    assert not tree.query(faces, predicate="overlaps").size


@pytest.mark.parametrize("seed", range(25))
def test_faces_in_awkward_position_are_valid_and_tile_the_window(seed):
    assert_faces_tile(seed)


def test_without_the_compiled_core_the_points_are_the_same():
    with settings(backend="flint"):
        plain = Curve("y^2 = x^2(1 - x^2)").to_shapely(tolerance=0.01)
    assert plain == Curve("y^2 = x^2(1 - x^2)").to_shapely(tolerance=0.01)


def table(result, **options):
    export(result, file := io.BytesIO(), format="csv", **options)
    return list(csv.reader(io.StringIO(file.getvalue().decode())))


def test_solutions_as_csv():
    found = solve("v = u^2(u - 1/3)", "v = 0")
    assert table(found) == [["u", "v", "multiplicity"], ["0.0", "0.0", "2"], [repr(1 / 3), "0.0", "1"]]
    assert len(table(found, box=(("1/3", 1), (0, 1)))) == 2
    with pytest.raises(InputError, match="curve"):
        table(solve("xy", "x(x - 1)"))


def test_polylines_as_csv():
    curve = Curve("y^2 = x^3 - x")
    header, *rows = table(curve, box=((-2, 2), (-2, 2)))
    rows = np.array(rows, float)
    assert header == ["x", "y", "polyline"]
    assert [rows[rows[:, 2] == k, :2].tolist() for k in (0, 1)] == [
        line.tolist() for line in curve.polylines(((-2, 2), (-2, 2)))
    ]

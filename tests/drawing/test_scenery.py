"""Scenes against the polynomials themselves, and against shapes that are known in closed form."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from flint import fmpq, fmpz_poly

from algcurves import Arrangement, Curve, InputError, Region, TimeLimitError, parse, real_roots, settings, solve
from algcurves.api.windows import read_window
from algcurves.drawing.scenery import scene

shapely = pytest.importorskip("shapely")

LISSAJOUS = "(4x^3 - 3x)^2 + (8y^4 - 8y^2 + 1)^2 = 1"
TINY_OVAL = "y^2 = x^3 - x^2 - 384x - 2772"
PIXEL = 1 / 1000


def seen(result, box=None):
    return scene(result._subject(), read_window(box, result.variables))


def lines(picture, dashed=None):
    return [line for stroke in picture.strokes if dashed in (None, stroke.dashed) for line in stroke.lines]


def marks(picture, role):
    return [pytest.approx(picture.window.floats(m.spot), abs=1e-9) for m in picture.marks if m.role == role]


def shape(patch):
    return shapely.MultiPolygon(patch.polygons)


def sign(f, point):
    value = sum(
        c * fmpq(*point[0].as_integer_ratio()) ** i * fmpq(*point[1].as_integer_ratio()) ** j for (i, j), c in f.terms()
    )
    return (value > 0) - (value < 0)


def assert_traces(picture, xs, ys):
    """Every given point in the window is within a pixel of the lines, and the other way round."""
    (x0, y0), (x1, y1) = picture.window.floats((0, 0)), picture.window.floats((1, 1))
    exact = shapely.LineString(np.column_stack([(xs - x0) / (x1 - x0), (ys - y0) / (y1 - y0)]))
    exact, drawn = shapely.clip_by_rect(exact, 0, 0, 1, 1), shapely.MultiLineString(lines(picture))
    assert shapely.distance(shapely.points(shapely.get_coordinates(exact)), drawn).max() < PIXEL
    assert shapely.distance(shapely.points(shapely.get_coordinates(drawn.segmentize(0.01))), exact).max() < PIXEL


T = np.linspace(0, 2 * np.pi, 3001)
S = np.linspace(-3, 3, 3001)


@pytest.mark.parametrize(
    ("text", "box", "xs", "ys"),
    [
        ("x^2 + 4y^2 = 4", None, 2 * np.cos(T), np.sin(T)),
        ("x^2 + 4y^2 = 4", ((-1, 3), (-0.5, 0.9)), 2 * np.cos(T), np.sin(T)),
        ("(2x - 2y + 1)^2", None, 9 * S, 9 * S + 0.5),
        ("y^2 = x^3", None, S**2, S**3),
        ("y^2 = x^2(x + 1)", None, S**2 - 1, S**3 - S),
        ("y^2(10 - x) = x^3", None, 10 * S**2 / (1 + S**2), 10 * S**3 / (1 + S**2)),
        ("x = y^9", ((-1, 1), (-1, 1)), (S / 2) ** 9, S / 2),
        ("(x^2 + y^2 - 1)^3 + 27x^2 y^2", None, np.cos(T) ** 3, np.sin(T) ** 3),
        (LISSAJOUS, None, np.cos(4 * T), np.sin(3 * T + np.pi / 8)),
        (LISSAJOUS, ((-0.3, 0.9), (-0.95, 0.2)), np.cos(4 * T), np.sin(3 * T + np.pi / 8)),
    ],
)
def test_lines_follow_the_parametrization(text, box, xs, ys):
    assert_traces(seen(Curve(text), box), xs, ys)


@pytest.mark.parametrize("backend", ["auto", "flint"])
@pytest.mark.parametrize("text", [TINY_OVAL, "xy = 1", "y^2 = x^2(x - 1)", "x(x - 1)(xy^2 - y - 1)"])
def test_the_polynomial_changes_sign_at_the_traced_points(text, backend):
    with settings(backend=backend):
        picture, f = seen(Curve(text)), parse(text)
    special = {mark.spot for mark in picture.marks}
    for u, v in {spot for line in lines(picture) for spot in line} - special:
        around = [(u + du, v + dv) for du, dv in ((1e-9, 0), (-1e-9, 0), (0, 1e-9), (0, -1e-9))]
        assert {-1, 1} <= {sign(f, picture.window.exact(spot)) for spot in around}


def test_arcs_meet_exactly_at_cusps_and_nodes():
    for text, branches in (("y^2(10 - x) = x^3", 2), ("y^2 = x^2(x + 1)", 4), ("(x^2 + y^2)^2 = x^3 - 3xy^2", 6)):
        picture = seen(Curve(text))
        (mark,) = picture.marks
        assert marks(picture, "singular") == [(0, 0)]
        assert [end for line in lines(picture) for end in (line[0], line[-1])].count(mark.spot) == branches


@pytest.mark.parametrize(("top", "highest"), [(2, 2 / 3), (0.5, 1)])
def test_a_spike_far_narrower_than_a_float_is_drawn(top, highest):
    found = lines(seen(Curve("y(10^60 (x - 1/3)^2 + 1) = 1"), ((0, 1), (-1, top))))
    assert max((v, u) for line in found for u, v in line) == pytest.approx((highest, 1 / 3))


def test_a_step_with_no_turning_point_is_drawn():
    t = np.sinh(np.linspace(-15, 15, 6001)) / 1000
    picture = seen(Curve("y = 1000x(1 - y^2)"), ((-1, 2), (-1, 1)))
    assert_traces(picture, t, (np.sqrt(1 + 4e6 * t**2) - 1) / (2000 * t + 1e-300))


def test_all_wiggles_of_a_chebyshev_polynomial_are_drawn():
    (line,) = lines(seen(Curve(f"y = {fmpz_poly.chebyshev_t(60)}"), ((-1, 1), (-2, 2))))
    assert sum((a[1] > 0.5) != (b[1] > 0.5) for a, b in pairwise(line)) == 60
    assert sum(v in (0.25, 0.75) for _, v in line) == 61


def test_isolated_points_and_tiny_ovals_are_marked():
    assert marks(seen(Curve("y^2 = x^2(x - 1)")), "isolated") == [(0, 0)]
    picture = seen(Curve(TINY_OVAL))
    (mark,) = picture.marks
    assert mark.role == "tiny" and picture.window.floats(mark.spot) == pytest.approx((-10.985, 0), abs=1e-3)
    assert not seen(Curve(TINY_OVAL), ((-11.1, -10.9), (-0.1, 0.1))).marks
    assert marks(seen(Curve("(x - 1)^2 + y^2 = 10^-80"), ((0, 3), (-1, 1))), "tiny") == [(1, 0)]
    assert not seen(Curve("x + y = 0.001"), ((0, 1), (0, 1))).marks


@pytest.mark.parametrize(
    "text",
    [
        *("x^2 + y^2 + 1", "x^2 + y^2", "x", "y - 7", "x^2 = 2", "(x + y)(x + y - 10^9)", "xy = 10^-12", "xy = 10^12"),
        *(
            "x^2 + 10^8 y^2 = 1",
            "10^8 x^2 + y^2 = 1",
            "(x - 1)^2 + (y - 1)^2 = 10^-90",
            "(x - 10^400)^2 + y^2 = 10^700",
        ),
        *("y = 10^-9 (x^3 - x)", "y = 10^9 (x^3 - x)", "x^2 y = 1", "y^2 = x^2 + 10^6", TINY_OVAL),
    ],
)
def test_the_default_window_shows_every_feature(text):
    curve = Curve(text)
    picture = seen(curve)
    (x0, y0), (x1, y1) = picture.window.exact((0, 0)), picture.window.exact((1, 1))
    assert all(x0 < v.x < x1 and y0 < v.y < y1 for v in curve.vertices)
    assert [len(stroke.lines) for stroke in picture.strokes] == [1] * len(curve.edges)
    assert len(picture.patches) == len(curve.faces)
    if text != TINY_OVAL:
        assert all(shapely.LineString(line).length > 0.3 for line in lines(picture))


def test_solutions_are_marked_beside_their_curve():
    picture = seen(solve("x(x^2 + y^2 - 25)", "x(xy - 12)"))
    assert marks(picture, "solution") == [(-4, -3), (-3, -4), (3, 4), (4, 3)] and len(picture.strokes) == 1
    assert marks(seen(solve("x^2 = 1", "y = x"), ((0, 2), (0, 2))), "solution") == [(1, 1)]
    assert not seen(solve("x^2 + 1", "y")).marks


def test_zoom_past_the_range_of_floats():
    root, e = real_roots("t^2 - 2")[1], Fraction(1, 10**400)
    (line,) = lines(seen(Curve("x^2 + y^2 = 4"), ((root - e, root + e),) * 2))
    assert (line[0], line[-1]) == ((0, 1), (1, 0)) and all(u + v == pytest.approx(1) for u, v in line)


def test_zoom_onto_an_irrational_node():
    root, e = real_roots("t^2 - 2")[1], Fraction(1, 10**30)
    picture = seen(Curve("(x^2 - 2)^2 = 4(y^2 - 2)^2 + (x^2 - 2)^3"), ((root - e, root + e),) * 2)
    assert [(mark.role, mark.spot) for mark in picture.marks] == [("singular", (0.5, 0.5))]
    assert all(abs(u - 0.5) == pytest.approx(2 * abs(v - 0.5), abs=1e-9) for line in lines(picture) for u, v in line)
    assert sorted(part.area for patch in picture.patches for part in shape(patch).geoms) == pytest.approx(
        [1 / 8, 1 / 8, 3 / 8, 3 / 8]
    )


def test_faces_have_their_areas_and_holes():
    picture = seen(Curve("(x^2 + y^2 - 1)(x^2 + y^2 - 4)"), ((-3, 3), (-3, 3)))
    areas = [36 * shape(patch).area for patch in picture.patches]
    assert areas == pytest.approx([36 - 4 * math.pi, 3 * math.pi, math.pi], rel=3e-3)
    assert [len(polygon.holes) for patch in picture.patches for polygon in patch.polygons] == [1, 1, 0]


@pytest.mark.parametrize(
    ("text", "box", "parts"),
    [
        ("x^2 + y^2 = 1", ((-1, 1), (-1, 1)), [4, 1]),  # tangent to every side
        ("x^2 + y^2 = 2", ((-1, 1), (-1, 1)), [1]),  # through every corner
        ("x^2 + y^2 = 1", ((5, 6), (5, 6)), [1]),
        ("xy(x - 1)(y - 1)", ((0, 1), (0, 1)), [1]),  # along every side
        ("xy = 1", ((0, 10**30), (0, 10**30)), [1]),  # closer to two sides than floats can tell
        ("y = x^2", ((-2, 2), (0, 1)), [2, 1]),
        ("y^2 = x^2", ((0, 1), (-1, 1)), [1, 1, 1]),
    ],
)
def test_faces_tile_a_window_in_special_position(text, box, parts):
    curve = Curve(text)
    picture = seen(curve, box)
    visible = [patch for patch in picture.patches if shape(patch).area > PIXEL]
    assert [len(patch.polygons) for patch in visible] == parts
    assert all(shape(patch).is_valid for patch in picture.patches)
    assert sum(shape(patch).area for patch in picture.patches) == pytest.approx(1)
    for patch in visible:
        assert curve.locate(picture.window.exact(shape(patch).representative_point().coords[0])).index == patch.face


@pytest.mark.parametrize("seed", range(8))
def test_faces_have_the_signs_of_the_points_that_they_cover(seed):
    rng = random.Random(seed)
    terms = ["1", "x", "y", "x^2", "x*y", "y^2", "x^2*y", "y^3"]
    texts = [
        "+".join(f"({rng.choice((-2, -1, 1, 2))})*{t}" for t in ["y", *rng.sample(terms[:2] + terms[3:], 3)])
        for _ in range(3)
    ]
    arrangement = Arrangement([*texts, "x - 1"])
    picture = seen(arrangement, rng.choice([None, ((-2, 2), (-1, 1)), ((0, 1), (-2, 0))]))
    drawn, shapes = shapely.MultiLineString(lines(picture)), [shape(patch) for patch in picture.patches]
    assert sum(s.area for s in shapes) == pytest.approx(1, abs=1e-3)
    for _ in range(60):
        spot = rng.random(), rng.random()
        if drawn.distance(shapely.Point(spot)) > PIXEL:
            (face,) = (p.face for p, s in zip(picture.patches, shapes) if shapely.contains_xy(s, *spot))
            signs = tuple(sign(f, picture.window.exact(spot)) for f in arrangement.polynomials)
            assert arrangement.faces[face].signs == signs


def test_a_region_is_filled_and_dashed_where_it_is_open():
    picture = seen(Region("1 < x^2 + y^2 <= 4 and (x > 0 or x <= 0)"), ((-2.5, 2.5), (-2.5, 2.5)))
    (patch,) = picture.patches
    assert len(patch.polygons) == 1 and 25 * shape(patch).area == pytest.approx(3 * math.pi, rel=3e-3)
    for dashed, radius in ((True, 1), (False, 2)):
        assert 5 * shapely.MultiLineString(lines(picture, dashed)).length == pytest.approx(math.tau * radius, rel=1e-3)
    assert not picture.marks


@pytest.mark.parametrize(
    ("formula", "included", "excluded", "area"),
    [
        ("xy > 0", [], [(0, 0)], 1 / 2),
        ("xy >= 0", [], [], 1 / 2),
        ("x^2 + y^2 > 0", [], [(0, 0)], 1),
        ("x^2 + y^2 >= 0", [], [], 1),
        ("x^2 + y^2 <= 0", [(0, 0)], [], 0),
        ("x^2 + y^2 < 0", [], [], 0),
        ("y = x^2 and 0 <= x < 1", [(0, 0)], [(1, 1)], 0),
        ("y = x and x != 1", [], [(1, 1)], 0),
        ("y > 0 or x^2 + y^2 = 0", [(0, 0)], [], 1 / 2),
        ("y != 0 or x < 0", [], [(0, 0)], 1),
    ],
)
def test_the_points_of_a_region(formula, included, excluded, area):
    picture = seen(Region(formula), ((-2, 2), (-2, 2)))
    assert (marks(picture, "included"), marks(picture, "excluded")) == (included, excluded)
    assert sum(shape(patch).area for patch in picture.patches) == pytest.approx(area)


def test_a_region_is_framed_without_the_curves_that_do_not_bound_it():
    assert seen(Region("x^2 + y^2 < 1 and x + y < 1000")).window.floats((1, 1)) < (2, 2)


def test_segments_end_in_marks():
    picture = seen(Arrangement([Region("y = x^2 and -1 <= x <= 2"), "y = 2"]))
    assert marks(picture, "endpoint") == [(-1, 1), (2, 4)]
    assert marks(picture, "intersection") == [(math.sqrt(2), 2)]


@pytest.mark.parametrize(
    "box",
    [
        *(5, "0101", ("01", "01"), (0, 1, 0, 1), ((0, 1),), ((0, 1), (0, 1, 2)), ((0, 1), None), ((0, None), (0, 1))),
        *(((1, 0), (0, 1)), ((0, 1), (1, 1)), ((0, math.inf), (0, 1)), ((math.nan, 1), (0, 1)), ((0, 1j), (0, 1))),
        (("a", "b"), (0, 1)),
    ],
)
def test_bad_boxes(box):
    with pytest.raises(InputError):
        seen(Curve("x = y"), box)


def test_tracing_obeys_the_time_limit():
    curve = Curve(LISSAJOUS)
    with pytest.raises(TimeLimitError), settings(time_limit=1e-9):
        seen(curve)


def test_tracing_drives_the_progress_bar(monkeypatch):
    curve = Curve(LISSAJOUS)
    monkeypatch.setattr("algcurves.runtime.job._QUIET_SECONDS", 0)
    monkeypatch.setattr("tqdm.tqdm.update", lambda bar, _: shown.add((bar.desc, bar.total)))
    shown = set()
    with settings(progress=True):
        seen(curve)
    assert any(text.startswith("algcurves: trac") and total == len(curve.edges) for text, total in shown)

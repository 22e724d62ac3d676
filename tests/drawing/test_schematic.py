"""Schematics and discs, measured by Shapely and compared with the exact subdivision."""

import io
import math
import random
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure

from algcurves import (
    Arrangement,
    Curve,
    InputError,
    LimitError,
    ProjectiveCurve,
    Region,
    TimeLimitError,
    export,
    plot,
    settings,
    solve,
)
from algcurves.drawing.views import view

shapely = pytest.importorskip("shapely")

LEAST = 0.01
HARNACK = "(x^2 + 2y^2 - 3)(2x^2 + y^2 - 3) + 10^-12"


def area_of(patch):
    """What its rings enclose, by the even-odd rule."""
    rings = [ring for polygon in patch.polygons for ring in (polygon.outer, *polygon.holes)]
    return shapely.make_valid(shapely.MultiPolygon([shapely.Polygon(ring) for ring in rings]))


def signed_area(patch):
    rings = [ring for polygon in patch.polygons for ring in (polygon.outer, *polygon.holes)]
    return sum(a * d - b * c for ring in rings for (a, b), (c, d) in pairwise(ring)) / 2


def assert_faithful(result):
    """Lines meet only in their common vertices, each has its own faces on its sides, and all is large enough."""
    picture = view(result._subject(), fill=True, schematic=True)
    s = result._layout.subdivision
    strokes = [stroke for stroke in picture.strokes if stroke.edge >= 0]
    assert [stroke.edge for stroke in strokes] == list(range(len(s.edges)))
    halves = [half for stroke in strokes for half in (stroke.lines[0][:2], stroke.lines[0][1:]) if len(half) > 1]
    assert shapely.MultiLineString(halves).is_simple
    spots = {mark.index: mark.spot for mark in picture.marks if mark.index is not None}
    for stroke, e in zip(strokes, s.edges):
        for end, spot in ((e.source, stroke.lines[0][0]), (e.target, stroke.lines[0][-1])):
            assert end < 0 or spots.setdefault(end, spot) == spot
    assert len(set(spots.values())) == len(s.vertices)
    marked = [mark.spot for mark in picture.marks]
    assert all(math.dist(a, b) > LEAST for k, a in enumerate(marked) for b in marked[:k])

    # A face is made of the lines that have it on their left. With a wrong embedding the faces overlap.
    areas = list(map(area_of, picture.patches))
    assert [patch.face for patch in picture.patches] == list(range(len(s.bounded)))
    assert [area.area for area in areas] == pytest.approx(list(map(signed_area, picture.patches)), abs=1e-5)
    assert sum(area.area for area in areas) == pytest.approx(math.pi / 4 if picture.is_disc else 1, rel=1e-3)
    assert all(not area.buffer(-LEAST / 2).is_empty for area in areas)
    for n, vertex in enumerate(s.vertices):
        assert vertex.face < 0 or areas[vertex.face].buffer(-LEAST / 2).contains(shapely.Point(spots[n]))
    return picture


def circles(nest, x=0, scale=0):
    """Equations of ovals nested like this, each a thousand times smaller than its parent."""
    for k, inside in enumerate(nest):
        centre = f"{x} + {3 * k}/10^{scale}"
        yield f"((x - ({centre}))^2 + (y - {k % 3}/10^{scale + 9})^2 - 1/10^{2 * scale})"
        yield from circles(inside, centre, scale + 3)


def random_nest(rng, size):
    ovals = [[]]
    for _ in range(size):
        rng.choice(ovals[: rng.choice((1, 3, 99))]).append(new := [])
        ovals.append(new)
    return ovals[0]


def ordered(nest):
    return sorted(map(ordered, nest))


def nest_of(picture):
    discs = [shapely.Polygon(line) for stroke in picture.strokes for line in stroke.lines if line[0] == line[-1]]
    assert all(a.exterior.distance(b.exterior) > LEAST for k, a in enumerate(discs) for b in discs[:k])
    assert all(disc.area > LEAST**2 for disc in discs)

    def within(some):
        outermost = [a for a in some if not any(b.contains_properly(a) for b in some)]
        return [within([b for b in some if a.contains_properly(b)]) for a in outermost]

    return within(discs)


@pytest.mark.parametrize(
    "text",
    [
        *("x^2 + y^2 + 1", "x^2 + y^2", "x", "y = x^2", "y^2 = x^3 - x^2 - 384x - 2772", "y^2 = x^2(x - 1)", HARNACK),
        *(
            "xy(x - 1)(y - 1)(x^2 y - 1)",
            "(x^2 + y^2)^2 = x^3 - 3xy^2",
            "y(y - x^2)(y - x^2 - x^4)",
            "x^3 y^4 = x + y^2",
        ),
        "(4x^3 - 3x)^2 + (8y^4 - 8y^2 + 1)^2 = 1",
        "((x^2 + y^2)^2 - x^2 + y^2)((2x - 1)^2 + y^2 - 10^-9)((2x + 1)^2 + y^2)(x^2 + y^2 - 4)(x - 10^400)",
    ],
)
def test_a_schematic_has_the_topology_of_its_curve(text):
    assert_faithful(Curve(text))


@pytest.mark.parametrize("seed", range(4))
def test_25_ovals_are_large_enough_in_the_plane_and_in_the_disc(seed):
    nest = random_nest(random.Random(seed), 25)
    branches = ["", "(y - 9)", "(x^2 - y^2 + 10^4)", "(y - 9)(y^2 - x^2 - 10^8)"][seed]
    curve = Curve("".join(circles(nest)) + branches)
    assert_faithful(curve)
    if seed < 3:
        picture = view(curve.projective()._subject(), schematic=True)
        assert ordered(nest_of(picture)) == ordered(nest + [[]] * (seed == 2))
        assert len(picture.strokes) == 25 + (seed > 0)


def random_curves(rng):
    def number():
        return f"({rng.randint(-3, 3)} + {rng.randint(0, 1)}/10^9)"

    forms = [
        lambda: f"(x - {number()})^2 + (y - {number()})^2 = {rng.choice((0, 1, 4, '10^-20'))}",
        lambda: f"y = {number()}*x + {number()}",
        lambda: f"x = {number()}",
        lambda: f"(x - {number()})(y - {number()}) = {number()}",
        lambda: f"y^2 = (x - {number()})^2 (x - {number()})",
        lambda: Region(f"y = {number()}*x and 0 <= x <= 2"),
    ]
    return [rng.choice(forms)() for _ in range(rng.randint(2, 4))]


@pytest.mark.parametrize("seed", range(3))
def test_arrangements(seed):
    assert_faithful(Arrangement(random_curves(random.Random(seed))))


@pytest.mark.parametrize(
    "text", ["xyz", "y^2 z^3 = x^5", "x^2z^2 + y^2z^2 = x^2y^2", "xy(x - z)(x^2 y - z^3)", "x^2 + z^2"]
)
def test_singular_projective_curves_meet_the_rim_in_opposite_places(text):
    curve = ProjectiveCurve(text)
    for picture in (assert_faithful(curve), view(curve._subject(), fill=True)):
        on_rim = [mark.spot for mark in picture.marks if mark.index is None]
        assert len(on_rim) == 2 * len(set(curve.singular_points()) & set(curve.points_at_infinity()))
        assert [math.dist(a, b) for a, b in zip(on_rim[::2], on_rim[1::2])] == pytest.approx([1] * (len(on_rim) // 2))
        assert min(map(signed_area, picture.patches)) > 0
        assert sum(map(signed_area, picture.patches)) == pytest.approx(math.pi / 4, rel=1e-3)


@pytest.mark.parametrize(
    "text", ["y = x^2", "y = x^3 - x", "xy = 1", "x^2 y = 1", "x = 2", "y = 2x + 1", "y = -x^4", "x = y^3"]
)
def test_the_true_disc_shows_the_curve(text):
    curve = Curve(text)
    box = ((-2.5, 2.5), (-2.5, 2.5))
    ax = curve.projective().plot(Figure().subplots(), box=box, fill=True)
    f = curve.polynomial
    degree = int(f.total_degree())
    drawn = [(u, v) for u, v in ax.lines[0].get_xydata() if u == u]
    for u, v in drawn:
        x, y, z = (a / (1 + u * u + v * v) for a in (2 * u, 2 * v, 1 - u * u - v * v))
        assert abs(sum(int(c) * x ** int(i) * y ** int(j) * z ** int(degree - i - j) for (i, j), c in f.terms())) < 2e-3
    assert max(math.hypot(*spot) for spot in drawn) == pytest.approx(1) and not ax.axison
    patches = view(curve.projective()._subject(), fill=True).patches
    assert min(map(signed_area, patches)) > 0 and sum(map(signed_area, patches)) == pytest.approx(math.pi / 4, rel=1e-3)


def test_a_region_keeps_its_dashes_and_its_holes():
    region = Region("x^2 + y^2 < 1 and (x - 1/2)^2 + y^2 >= 10^-20 and x^2 + y^2 != 0 and x < 5")
    picture = view(region._subject(), schematic=True)
    area = area_of(*picture.patches)
    (mark,) = picture.marks
    assert len(area.geoms if hasattr(area, "geoms") else [area]) == 1 and mark.role == "excluded"
    assert area.contains(shapely.Point(mark.spot)) and area.convex_hull.area - area.area > LEAST**2
    assert sorted(stroke.dashed for stroke in picture.strokes) == [False, False, True, True]


def test_close_solutions_are_parted():
    picture = view(solve("y = x^2", "y = 10^-30")._subject(), schematic=True)
    a, b = picture.marks
    assert (a.index, b.index) == (0, 1) and b.spot[0] - a.spot[0] > LEAST and picture.faint


@pytest.mark.parametrize(
    ("make", "hidden"),
    [
        (lambda: Curve("y^2 = x^3 - x^2 - 384x - 2772"), True),
        (lambda: Curve("(x^2 + y^2 - 1)(x^2 + y^2 - 1.0001)"), True),
        (lambda: Curve(HARNACK).projective(), False),
        (lambda: solve("y = x^2(x - 1)^2", "y = 10^-12"), True),
        (lambda: Region("1 < x^2 + y^2 < 1.0001"), True),
        (lambda: Curve("y^2 = x^3"), False),
        (lambda: Region("x^2 < y < x^2 + x^4"), False),
    ],
)
def test_a_notebook_adds_the_schematic_when_features_are_hidden(make, hidden):
    svg = make()._repr_svg_()
    assert (ElementTree.fromstring(svg).find(".//*[@id='caption']") is not None) == hidden == ("schematic" in svg)


def test_files_are_the_same_every_time():
    first, second = io.BytesIO(), io.BytesIO()
    for file in (first, second):
        export(Curve("y^2 = x^2(x + 1)").projective(), file, format="tex", schematic=True, fill=True)
    assert first.getvalue() == second.getvalue() and b"schematic" in first.getvalue()


def test_what_a_schematic_refuses():
    ax = plot("x^2 + y^2 = 1", "x = 1 - 10^-9", ax=Figure().subplots(), schematic=True, label=["a", "b"])
    assert ax.get_legend_handles_labels()[1] == ["a", "b"]
    for call in (
        lambda: Curve("x").plot(ax),
        lambda: Curve("x").plot(Curve("y").plot(Figure().subplots()), schematic=True),
        lambda: Curve("x").plot(schematic=True, box=((0, 1), (0, 1))),
        lambda: export(Curve("x"), io.BytesIO(), format="geojson", schematic=True),
    ):
        with pytest.raises(InputError):
            call()
    with pytest.raises(LimitError):
        Arrangement([f"y = {k}x + {k * k}" for k in range(40)]).plot(schematic=True)
    curve = Curve("xy(x + y - 1)")
    with pytest.raises(TimeLimitError), settings(time_limit=0.02):
        view(curve._subject(), schematic=True)

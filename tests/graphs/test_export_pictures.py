"""GeoJSON, TikZ, SVG, PNG and PDF, read back by Shapely, LaTeX, an XML parser and matplotlib."""

import json
import math
import re
import shutil
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy

from algcurves import Arrangement, Curve, Region, export, solve
from algcurves.graphs.tikz import as_text

RESULTS = {
    "curve": lambda: Curve("y^2 = x^2(x - 1)"),
    "arrangement": lambda: Arrangement(["x^2 + y^2 = 2", "xy = 1", "x = 0"]),
    "solutions": lambda: solve("x(x^2 + y^2 - 4)", "x(xy - 1)"),
    "region": lambda: Region("1 < x^2 + y^2 <= 4 and y != 0"),
    "nothing": lambda: solve("x", "x - 1"),
    "far": lambda: Curve("(x - 10^400)^2 + y^2 = 1"),
}


@pytest.fixture
def features(tmp_path):
    """The properties and the Shapely geometry of each feature of one kind."""
    shape = pytest.importorskip("shapely.geometry").shape

    def features(result, kind, **options):
        export(result, tmp_path / "out.geojson", **options)
        collection = json.loads((tmp_path / "out.geojson").read_text(), parse_constant=pytest.fail)
        pairs = [(feature["properties"], shape(feature["geometry"])) for feature in collection["features"]]
        assert collection["type"] == "FeatureCollection" and all(geometry.is_valid for _, geometry in pairs)
        return [(about, geometry) for about, geometry in pairs if about["kind"] == kind]

    return features


def test_faces_tile_the_box(features):
    arrangement = RESULTS["arrangement"]()
    faces = features(arrangement, "face", box=((-3, 3), (-4, 4)))
    assert [about["face"] for about, _ in faces] == list(range(len(arrangement.faces)))
    assert sum(geometry.area for _, geometry in faces) == pytest.approx(48)
    for about, geometry in faces:
        assert arrangement.locate(*geometry.representative_point().coords[0]).index == about["face"]


def test_edges_lie_on_their_curves_and_end_at_their_vertices(features):
    arrangement = RESULTS["arrangement"]()
    edges = features(arrangement, "edge")
    assert len(edges) == len(arrangement.edges)
    for about, line in edges:
        (curve,) = about["curves"]
        assert all(abs((x * x + y * y - 2, x * y - 1, x)[curve]) < 1e-2 for x, y in line.coords)
        for end, written in zip(arrangement.edges[about["edge"]].ends, (line.coords[0], line.coords[-1])):
            assert end is None or written == (float(end.x), float(end.y))


def test_a_region_has_its_holes_and_says_which_boundary_it_holds(features):
    ring = Region("1 < x^2 + y^2 <= 4")
    ((_, polygon),) = features(ring, "region")
    assert polygon.area == pytest.approx(3 * math.pi, rel=1e-2)
    assert polygon.exterior.is_ccw and [hole.is_ccw for hole in polygon.interiors] == [False]
    lengths = sorted((about["included"], line.length) for about, line in features(ring, "edge"))
    assert [(included, round(length / math.pi)) for included, length in lengths] == [(False, 1)] * 2 + [(True, 2)] * 2
    ((about, point),) = features(Region("0 < x^2 + y^2 < 1"), "point")
    assert not about["included"] and point.coords[0] == (0, 0)


def test_points_are_the_nearest_floats(features):
    solutions = RESULTS["solutions"]()
    assert [point.coords[0] for _, point in features(solutions, "solution")] == [
        tuple(map(float, p)) for p in solutions
    ]
    assert len(features(solutions, "edge")) == 1 and not features(RESULTS["nothing"](), "solution")
    assert [point.coords[0] for _, point in features(RESULTS["curve"](), "isolated")] == [(0, 0)]


@pytest.mark.parametrize(("centre", "radius"), [(10**400, 1), (0, 10**400), (1, Fraction(1, 10**30))], ids="abc")
def test_geojson_past_the_floats_is_shifted_and_scaled(features, tmp_path, centre, radius):
    with pytest.warns(RuntimeWarning, match="shifted and scaled"):
        edges = features(Curve(f"(x - {centre})^2 + y^2 = ({radius})^2"), "edge")
    axes = json.loads((tmp_path / "out.geojson").read_text())["axes"]
    assert len(edges) == 2
    for place in (place for _, line in edges for place in line.coords):
        x, y = (Fraction(axis["offset"]) + Fraction(axis["scale"]) * Fraction(a) for axis, a in zip(axes, place))
        assert abs(((x - centre) ** 2 + y**2) / radius**2 - 1) < 1e-2


def test_tikz_draws_the_curve_to_scale(tmp_path):
    export(Region("x^2 + y^2 < 1"), tmp_path / "disc.tex", box=((-2, 2), (-2, 2)))
    commands = " ".join((tmp_path / "disc.tex").read_text().split()).split("; ")
    drawn = [command for command in commands if "dashed" in command or r"\fill" in command]
    places = [complex(float(x), float(y)) for x, y in re.findall(r"\(([\d.]+),([\d.]+)\)", "".join(drawn))]
    assert len(drawn) > 1 and len(places) > 50 and all(abs(abs(z - 4 - 4j) - 2) < 0.01 for z in places)


def test_names_stay_text_in_latex():
    assert as_text(r"\input{a}%_α₁") == r"\textbackslash{}input\{a\}\%\_$\alpha$\textsubscript{1}"


def test_latex_compiles_every_picture(tmp_path):
    if not shutil.which("pdflatex") or subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode:
        pytest.skip("LaTeX with TikZ is not installed")
    u, v = sympy.Symbol("a}\\undefined%_#&^~;\n\n<|>"), sympy.Symbol("ω₁é")
    results = [make() for make in RESULTS.values()] + [Curve(u * v - 10**12, variables=(u, v))]
    for k, result in enumerate(results):
        export(result, tmp_path / f"{k}.tex")
    body = "".join(rf"\input{{{k}.tex}}\newpage" for k in range(len(results)))
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "all.tex"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0 and b"(%d pages" % len(results) in done.stdout, done.stdout[-2000:]


@pytest.mark.parametrize("name", ["arrangement", "solutions", "far"])
def test_svg_is_xml(tmp_path, name):
    export(RESULTS[name](), tmp_path / "out.svg")
    root = ElementTree.parse(tmp_path / "out.svg").getroot()
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert not any(re.search("nan|inf", path.get("d", "")) for path in root.iterfind(".//{*}path"))


def test_png_shows_the_box_and_pdf_is_whole(tmp_path):
    from matplotlib.image import imread

    def middle(box):
        export(RESULTS["region"](), tmp_path / "picture", format="png", box=box)
        pixels = imread(tmp_path / "picture", format="png")
        return pixels[len(pixels) // 2, len(pixels[0]) // 2, :3].min()

    assert middle(((1, 1.1), (1, 1.1))) < middle(((3, 4), (3, 4))) == 1
    export(RESULTS["curve"](), tmp_path / "out.pdf")
    data = (tmp_path / "out.pdf").read_bytes()
    assert data.startswith(b"%PDF-") and data.rstrip().endswith(b"%%EOF")

"""What reaches matplotlib, picture files and Sage."""

import io
import random
import re
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure
from matplotlib.image import imread

from algcurves import Arrangement, Curve, InputError, Region, real_roots, solve
from algcurves.api.windows import read_window
from algcurves.drawing import figures
from algcurves.drawing.figures import save_picture


@pytest.fixture
def ax():
    return Figure().subplots()


def saved(result, format, **options):
    file = io.BytesIO()
    save_picture(result._subject(), file, format, read_window(options.pop("box", None), result.variables), **options)
    return file.getvalue()


def points(line):
    xy = line.get_xydata()
    return xy[~np.isnan(xy[:, 0])]


def test_lines_are_in_the_coordinates_of_the_plane_with_a_colour_for_each_input(ax):
    assert Arrangement([f"x^2 + y^2 = {r * r}" for r in (1, 2, 3)]).plot(ax) is ax
    assert len({line.get_color() for line in ax.lines}) == 3
    for line in ax.lines:
        assert np.ptp(np.hypot(*points(line).T)) < 1e-9
    assert sorted(points(line).max() for line in ax.lines) == pytest.approx([1, 2, 3])
    assert ax.get_aspect() == pytest.approx(1)


def test_without_axes_a_new_figure_is_made():
    pyplot.switch_backend("agg")
    figure = solve("x = 1", "y = 2").plot().figure
    assert figure is pyplot.gcf() and points(figure.axes[0].lines[0]) == pytest.approx(np.array([[1, 2]]))
    pyplot.close(figure)


def test_a_second_plot_keeps_the_window_until_the_axes_are_cleared(ax):
    limits = Curve("x^2 + y^2 = 25").plot(ax).axis()
    assert solve("x = 3", "y = 4").plot(ax).axis() == limits
    ax.clear()
    assert Curve("x^2 + y^2 = 100").plot(ax).get_xlim()[1] > 10


def test_options(ax):
    Curve("y^2 = x^3").plot(ax, color="green", linewidth=3, label="cusp", marks=False, fill=True)
    (line,) = ax.lines
    assert (line.get_color(), line.get_linewidth()) == ("#008000", 3)
    assert ax.get_legend_handles_labels()[1] == ["cusp"] and len(ax.collections[0].get_paths()) == 2


@pytest.mark.parametrize("options", [{"color": "no such"}, {"linewidth": "2"}, {"box": 1}, {"ax": ((0, 1), (0, 1))}])
def test_bad_options_open_no_figure(options):
    before = pyplot.get_fignums()
    with pytest.raises(InputError):
        Curve("x").plot(**options)
    assert pyplot.get_fignums() == before


def test_a_region_is_dashed_and_hollow_where_it_is_open(ax):
    Region("x > 0 and y >= 0").plot(ax)
    by_style = {line.get_linestyle(): line for line in ax.lines}
    assert not points(by_style["--"])[:, 0].any() and not points(by_style["-"])[:, 1].any()
    assert by_style["None"].get_markerfacecolor() == "#ffffff" and len(ax.patches) == 1


@pytest.mark.parametrize(
    ("centre", "radius"),
    [
        (real_roots("t^2 - 2")[1], Fraction(1, 10**25)),
        (-(10**400), 10**390),
        (0, Fraction(1, 10**400)),
        (-1234, Fraction(1, 10**9)),
    ],
)
def test_labels_lead_back_to_the_true_coordinates(ax, centre, radius):
    Curve("y = 0").plot(ax, box=((centre - radius, centre + 3 * radius), (-1, 1)))
    sign, offset, scale = re.fullmatch(r"\(?x(?: ([+-]) (\S+)\))? / (\S+)", ax.get_xlabel()).groups()
    for shown, true in zip(ax.get_xlim(), (centre - radius, centre + 3 * radius)):
        read = Fraction(shown) * Fraction(scale) - Fraction(f"{sign}{offset}" if sign else 0)
        assert read - Fraction(radius, 10**9) < true < read + Fraction(radius, 10**9)
    assert ax.get_ylabel() == "y"


def test_a_label_stays_short_however_deep_the_zoom(ax):
    third = Fraction(1, 3)
    Curve("y = x").plot(ax, box=((third, third + Fraction(1, 10**5000)),) * 2)
    assert re.fullmatch(r"\(x - 0\.3{10}\[4983 digits\]3{7}8\) / 1e-5001", ax.get_xlabel())


def test_names_stay_text():
    subject = Curve("x = y^2")._subject()._replace(names=(r"$\nope{$", "a<b&c_1"))
    save_picture(subject, file := io.BytesIO(), "svg")
    ElementTree.fromstring(file.getvalue())
    assert rb"$\nope{$" in file.getvalue()


@pytest.mark.parametrize(("format", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_files_are_reproducible(format, start):
    first, second = (saved(Curve("y^2 = x^2(x + 1)"), format, fill=True) for _ in range(2))
    assert first.startswith(start) and first == second
    assert b"CreationDate" not in first and b"dc:date" not in first


def test_a_hole_is_left_unpainted():
    image = imread(io.BytesIO(saved(Region("x^2 + y^2 > 1"), "png", box=((-2, 2), (-2, 2)))))
    height, width = image.shape[:2]
    assert image[height // 2, width // 2, 0] == 1 and image[height // 8, width // 2, 0] < 0.9


def test_an_unknown_format():
    with pytest.raises(InputError, match="svg, png, pdf"):
        saved(Curve("x"), "bmp")


def test_previews_share_no_clip_paths_and_leave_matplotlib_as_it_was():
    before = dict(matplotlib.rcParams.copy()), pyplot.get_fignums()
    clips = []
    for result in (Curve("xy"), solve("x^2 = 2", "y = x")):
        svg = result._repr_svg_()
        ids = {element.get("id") for element in ElementTree.fromstring(svg).iter()}
        assert set(re.findall(r'(?:url\(|href=")#([^)"]+)', svg)) <= ids
        clips.append(set(re.findall(r"url\(#(.*?)\)", svg)))
    assert clips[0] and clips[0].isdisjoint(clips[1])
    assert (dict(matplotlib.rcParams.copy()), pyplot.get_fignums()) == before


def test_a_preview_of_thousands_of_edges_stays_small(monkeypatch):
    rng = random.Random(1)
    grid = Arrangement([f"y = {k - 30}x/9 + {rng.randrange(10**4)}" for k in range(60)])
    assert len(grid.edges) > 3000 and len(grid._repr_svg_()) < 250_000
    monkeypatch.setattr(figures, "_PREVIEW_EDGES", 3000)
    assert grid._repr_svg_() is None


def test_a_scene_needs_no_matplotlib_and_a_preview_no_pyplot():
    code = """if True:
        import sys, algcurves.drawing.scenery
        curve = algcurves.Curve("y^2 = x^3")
        algcurves.drawing.scenery.scene(curve._subject())
        assert "matplotlib" not in sys.modules
        curve._repr_svg_()
        assert "matplotlib.pyplot" not in sys.modules
    """
    subprocess.run([sys.executable, "-c", code], check=True)


def test_sage_graphics(tmp_path):
    plot = pytest.importorskip("sage.plot.all", reason="needs Sage's plotting")
    graphics = Region("1 < x^2 + y^2 <= 4 or x^2 + y^2 = 0").sage_plot(box=((-3, 3), (-3, 3)))
    assert isinstance(graphics, plot.Graphics) and graphics.aspect_ratio() == 1
    assert graphics.get_axes_range() == {"xmin": -3, "xmax": 3, "ymin": -3, "ymax": 3}
    area, *circles, centre = graphics
    x, y = np.array(area.xdata), np.array(area.ydata)
    assert (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 == pytest.approx(3 * np.pi, rel=3e-3)
    for line in circles:
        assert np.hypot(line.xdata, line.ydata) == pytest.approx(1 if line.options()["linestyle"] == "--" else 2)
    assert len(circles) == 4 and list(centre) == [(0, 0)]
    (graphics + Curve("y^2 = x^3").sage_plot(fill=True)).save(str(tmp_path / "sum.png"))
    assert imread(tmp_path / "sum.png").std() > 0

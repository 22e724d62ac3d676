"""Several pictures on one pair of axes, keywords, zooming, and `algcurves.plot`."""

import io
import json
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy
from matplotlib import pyplot
from matplotlib.figure import Figure

from algcurves import Arrangement, Curve, InputError, Region, export, plot, solve


@pytest.fixture
def ax():
    return Figure().subplots()


def points(line):
    xy = line.get_xydata()
    return xy[~np.isnan(xy[:, 0])]


def labels(ax):
    return ax.get_legend_handles_labels()[1]


def test_the_window_grows_and_earlier_curves_are_traced_on(ax):
    Curve("y = x").plot(ax)
    Curve("x^2 + y^2 = 400").plot(ax)
    line, circle = ax.lines
    assert ax.get_xlim()[1] > 20 and points(line).max() == pytest.approx(ax.get_xlim()[1])
    assert np.ptp(points(circle), axis=0) == pytest.approx(40) and line.get_color() != circle.get_color()


def test_no_solution_is_lost(ax):
    Curve("x^2 + y^2 = 1").plot(ax)
    solve("y = x^3 - 9x", "x^2 + y^2 = 25").plot(ax)
    (dots,) = (line for line in ax.lines if line.get_label() == "_solution")
    assert len(points(dots)) == 6


def test_limits_labels_and_aspect_of_the_user_stay(ax):
    ax.set(xlim=(10, -10), ylim=(-5, 5), xlabel="gain", aspect=2)
    Curve("x^2 + y^2 = 400").plot(ax)
    assert (ax.axis(), ax.get_xlabel(), ax.get_ylabel(), ax.get_aspect()) == ((10, -10, -5, 5), "gain", "y", 2)


def test_limits_set_later_or_by_a_box_stay(ax):
    Curve("x = y").plot(ax, box=((0, 1), (0, 2)))
    assert Curve("x^2 + y^2 = 400").plot(ax).axis() == (0, 1, 0, 2)
    ax.clear()
    Curve("x = y").plot(ax).set_xlim(0, 1)
    Curve("x^2 + y^2 = 400").plot(ax)
    assert ax.get_xlim() == (0, 1) and ax.get_ylim()[1] > 20


def test_the_data_of_the_user_stays_in_sight(ax):
    ax.plot([50, 60], [0, 1])
    Curve("x^2 + y^2 = 1").plot(ax)
    assert ax.get_xlim()[0] < -1 and ax.get_xlim()[1] > 60


def test_shared_axes_grow_together():
    left, right = Figure().subplots(1, 2, sharex=True, sharey=True)
    Curve("y = x").plot(left)
    Curve("x^2 + y^2 = 400").plot(right)
    assert points(left.lines[0]).max() > 20


def test_a_twin_axis_can_still_be_drawn(ax):
    Curve("y = x").plot(ax.twinx()).figure.savefig(io.BytesIO())


def test_zooming_traces_again_and_keeps_the_artists(ax):
    Region("x^2 + y^2 <= 1").plot(ax)
    (line,) = ax.lines
    line.set_color("red")
    ax.axis((0.6 - 1e-7, 0.6 + 1e-7, 0.8 - 1e-7, 0.8 + 1e-7))
    assert list(ax.lines) == [line] and line.get_color() == "red"
    assert np.ptp(points(line)[:, 0]) == pytest.approx(2e-7) and np.abs(np.hypot(*points(line).T) - 1).max() < 1e-15
    assert np.ptp(ax.patches[0].get_path().vertices, axis=0) == pytest.approx([2e-7, 1.75e-7])
    ax.axis((5, 6, 5, 6))
    assert not len(points(line))
    ax.figure.savefig(io.BytesIO())


def test_zooming_goes_past_the_floats(ax):
    Curve("(x - 1)^2 + (y - 1)^2 = 10^-60").plot(ax, box=((0, 2), (0, 2)))
    while ax.get_xlabel() == "x" or np.ptp(points(ax.lines[0])) < np.ptp(ax.get_xlim()) / 200:
        (u, v), half = points(ax.lines[0]).mean(axis=0), np.ptp(ax.get_xlim()) / 200
        ax.set_xlim(u - half, u + half)
        ax.set_ylim(v - half, v + half)
    assert ax.get_xlabel().startswith("(x - 1) / 1e-") and len(points(ax.lines[0])) > 8
    ax.set_xlim(-1e40, 1e40)
    assert ax.get_xlabel() == "x"


def test_a_removed_curve_stays_away_and_a_figure_pickles(ax):
    Curve("y^2 = x^2(x + 1)").plot(ax, marks=False).lines[0].remove()
    Curve("y = 9").plot(ax).set_xlim(-7, 7)
    (copy,) = pickle.loads(pickle.dumps(ax.figure)).axes
    assert len(ax.lines) == len(Curve("y = 8").plot(copy).lines) - 1 == 1


def test_keywords_and_lists(ax):
    Arrangement(["x", "y", "x^2 + 1"]).plot(ax, label=["a", "b", "c"], c=["r", (0, 1, 0), "C0"], lw=3, ls=(0, (1, 1)))
    assert labels(ax) == ["a", "b", "c"] and [line.get_color() for line in ax.lines[:2]] == ["#ff0000", "#00ff00"]
    assert {(line.get_linewidth(), line.is_dashed()) for line in ax.lines[:3]} == {(3, True)}
    solve("x = 1", "y = 1").plot(ax, marker="x", ms=12, label="d")
    assert [line.get_markersize() for line in ax.lines if line.get_marker() == "x"] == [12] and labels(ax)[3:] == ["d"]


@pytest.mark.parametrize(
    "options",
    [{"colour": "r"}, {"ls": "?"}, {"alpha": 2}, {"lw": 1, "linewidth": 2}, {"label": ["a", "b"]}, {"xdata": [1]}],
)
def test_bad_keywords(options):
    with pytest.raises(InputError):
        Curve("x").plot(**options)
    assert not pyplot.get_fignums()


@pytest.mark.parametrize("text", ["y = x^2", "x = -y^2", "y^2 = x^3", "x^2 y = 1", "y = 5 - x^4"])
def test_the_default_window_is_filled(ax, text):
    Curve(text).plot(ax)
    assert (np.ptp(points(ax.lines[0]), axis=0) > 0.45 * np.ptp([ax.get_xlim(), ax.get_ylim()], axis=1)).all()


def test_a_format_string(ax):
    plot("x = y", "r--", ax=ax)
    Curve("x").plot(ax, ":", c="k")
    assert [(line.get_color(), line.get_linestyle()) for line in ax.lines] == [("#ff0000", "--"), ("#000000", ":")]


def test_ranges(ax):
    x, y = sympy.symbols("x y")
    assert Curve(y - x**2).plot(ax, (y, 0, 1), (x, -2, 2)).axis() == (-2, 2, 0, 1)
    ax.clear()
    assert plot(y - x**2, (x, -10, 10), ax=ax).axis() == pytest.approx((-10, 10, -10, 110))
    with pytest.raises(InputError, match="the axes are x and y"):
        Curve(y - x).plot(ax, ("t", 0, 1))


def test_plot_takes_everything(ax):
    curve = Curve("v^2 = u^3 - u")
    things = [
        curve,
        "v = 3",
        "u > 4",
        curve.faces[1],
        curve.edges[0],
        curve.components()[1],
        np.array([(0, 9), (1, 9)]),
        (7, 0),
    ]
    plot(*things, ax=ax, label=list("abcdefgh"))
    assert labels(ax) == list("abcdefgh") and (ax.get_xlabel(), ax.get_ylabel()) == ("u", "v")
    assert ax.get_xlim()[1] > 7 and ax.get_ylim()[1] > 9
    assert points(ax.get_legend_handles_labels()[0][1])[:, 1] == pytest.approx(3)


def test_plot_finds_common_axes(ax):
    plot(["q = 1", "q = p^2"], Arrangement(["p = 0", "p = q"]), ax=ax, color=["r", "g", "b", "k"])
    assert [line.get_color() for line in ax.lines[:4]] == ["#ff0000", "#008000", "#0000ff", "#000000"]
    assert points(plot("q = 1", "q = p^2", ax=Figure().subplots()).lines[0])[:, 1] == pytest.approx(1)
    for things in ((), ("a = b", "c = d"), ("x +* y",), (object(),)):
        with pytest.raises(InputError):
            plot(*things, ax=ax)


def test_the_preview_cleans_control_characters():
    u, v = sympy.Symbol("a\x01\x1b"), sympy.Symbol("b\ud800")
    svg = Curve(u * v - 1, variables=(u, v))._repr_svg_()
    assert "a\ufffd\ufffd" in svg
    ElementTree.fromstring(svg.encode())


def test_export_to_an_open_file(tmp_path):
    curve = Curve("y^2 = x^3 - x")
    for format in ("svg", "png", "tex", "geojson", "gml", "json", "csv"):
        export(curve, tmp_path / f"a.{format}")
        with open(tmp_path / f"b.{format}", "wb") as file:
            export(curve, file)
        assert (tmp_path / f"a.{format}").read_bytes() == (tmp_path / f"b.{format}").read_bytes()
    export(curve, filled := io.BytesIO(), format="tex", fill=True)
    assert filled.getvalue().count(b"\\fill") == 3
    for file, options in ((io.StringIO(), {"format": "svg"}), (io.BytesIO(), {}), (tmp_path / "c.gml", {"fill": True})):
        with pytest.raises(InputError):
            export(curve, file, **options)


def test_the_plot_of_sage(tmp_path):
    sage = pytest.importorskip("sage.plot.all", reason="needs Sage's plotting")
    x, y = map(pytest.importorskip("sage.symbolic.ring").SR.var, "xy")
    curve = Curve("y^2 = x^3 - x")
    assert isinstance(sage.plot(curve), sage.Graphics) and sage.plot(curve).aspect_ratio() == 1
    picture = sage.plot(curve, (x, -2, 2), (y, -3, 3), color="red", thickness=3, legend_label="E", figsize=3)
    assert picture.get_axes_range() == {"xmin": -2, "xmax": 2, "ymin": -3, "ymax": 3}
    assert [line.options()["legend_label"] for line in picture].count("E") == 1
    for ranged in (sage.plot(curve, -2, 5), sage.plot(curve, (-2, 5)), sage.plot(curve, xmin=-2, xmax=5)):
        assert ranged.xmax() == 5 and ranged.ymax() > 120**0.5
    (picture + sage.plot(x**2, (x, -1, 1)) + sage.plot(solve("x = y", "x^2 = 1"))).save(str(tmp_path / "sum.png"))


def test_a_tangent_over_a_large_field_is_drawn(ax):
    curve = Curve("u^4 + v^4 + u^2 v - 3uv + u - 1")
    point = curve.inflection_points()[0]
    (tangent,) = curve.tangents(point)
    line = points(plot(curve, tangent, ax=ax).lines[-1]) - [float(point.x), float(point.y)]
    assert line[:, 1] == pytest.approx(float(tangent.slope) * line[:, 0]) and ax.get_xlabel() == "u"
    export(tangent, file := io.BytesIO(), format="csv")
    assert file.getvalue().startswith(b"u,v,polyline")


def test_conjugates_leave_no_trace(ax):
    (line,) = plot("y = sqrt(2) x", ax=ax).lines
    assert points(line)[:, 1] == pytest.approx(2**0.5 * points(line)[:, 0])
    assert len(Curve("y^2 = sqrt(2) x^3 - x").projective().plot(Figure().subplots()).lines) == 1
    export(Curve("y = sqrt(2) x"), file := io.BytesIO(), format="geojson", fill=False)
    assert {feature["properties"]["edge"] for feature in json.loads(file.getvalue())["features"]} == {0}


def test_solutions_have_their_curves_behind_them(ax):
    solve("y = sqrt(9 - x^2)", "y = abs(x)").plot(ax, label=["arch", "vee"])
    dots, arch, vee = ax.lines
    assert len(points(dots)) == 2 and labels(ax) == ["arch", "vee"] and arch.get_alpha() < 1
    assert np.hypot(*points(arch).T) == pytest.approx(3)
    assert points(vee)[:, 1] == pytest.approx(abs(points(vee)[:, 0]), abs=1e-9)

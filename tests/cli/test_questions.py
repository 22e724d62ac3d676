"""Roots, measures, singularity types, the projective plane, and files on standard output."""

import json
import math
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
import tqdm

from algcurves.cli import main


def holds(size, value):
    lo, hi = map(Fraction, size["interval"])
    return lo - 1e-15 <= value <= hi + 1e-15 and hi - lo < 1e-13 and size["value"] == pytest.approx(value)


def test_roots(run):
    assert run("roots", "t^2 = 2", "--digits", "5") == "2 real roots\n  -1.4142?\n  1.4142?\n"
    assert run("roots", "x^2 + 1") == "no real root\n"
    roots = json.loads(run("roots", "x^3 - x", "--json"))["roots"]
    assert [root["exact"]["x"]["rational"] for root in roots] == ["-1", "0", "1"]
    assert "one polynomial" in run("roots", "x", "x - 1", status=2)
    assert "no flag --box" in run("roots", "x", "--box", "0:1,0:1", status=2)


def test_roots_in_a_batch(run):
    lines = run("roots", "--batch", "x^2 - 2", "x^3").splitlines()
    assert [len(json.loads(line)["result"]["roots"]) for line in lines] == [2, 1]


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ("22/7", "22/7"),
        ("10^12", "1000000000000"),
        ("1234567/7654321", "1234567/7654321 = 0.16129?"),
        ("12345/100000", "2469/20000 = 0.12345"),
        ("-3/10^12", "-3/1000000000000 = -3e-12"),
        ("1 + 10^-12", "1000000000001/1000000000000 = 1.0000?"),
    ],
)
def test_a_long_fraction_shows_its_decimal(run, number, text):
    assert run("roots", f"x = {number}", "--digits", "5") == f"1 real root\n  {text}\n"


def test_unknowns_after_the_equations(run, capsys):
    assert run("solve", "{x^2 - y, y^2 - x}", "{x, y}").startswith("2 real solutions")
    assert main(["solve", "x^2 - y", "y^2 - x", "x", "y"]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("1 real solution ") and err.startswith("algcurves: warning: ")


def test_singular_points_show_their_types(run):
    assert "tacnode (A3), Milnor number 3" in run("curve", "y^2 = x^4")
    (vertex,) = json.loads(run("curve", "y^2 = x^5", "--json"))["vertices"]
    assert (vertex["type"], vertex["milnor_number"]) == ("A4", 4)


def test_a_corner_has_no_type(run):
    assert "Milnor" not in run("curve", "y = abs(x)")


@pytest.mark.parametrize(
    "words", [["y^2 = x^3 - x"], ["y^2 z = x^3 - x z^2"], ["b^2 c = a^3 - a c^2", "--variables=a,b,c"]]
)
def test_projective(run, words):
    assert "real scheme <J ⊔ 1>\n" in run("curve", "--projective", *words)
    answer = json.loads(run("curve", "--projective", "--json", *words))
    assert sorted(part["is_oval"] for part in answer["components"]) == [False, True]
    assert [[p[axis] for axis in "xyz"] for p in answer["points_at_infinity"]] == [[0, 1, 0]]


def test_projective_in_a_batch(run):
    answers = [
        json.loads(line)["result"] for line in run("curve", "--projective", "--batch", "xy = 1", "xyz").splitlines()
    ]
    assert [(answer["real_scheme"], len(answer["faces"])) for answer in answers] == [("<1>", 2), (None, 4)]


def test_measures_of_a_region(run):
    answer = json.loads(run("region", "x^2 + y^2 <= 4 and y >= 0", "--measure", "--json"))
    assert holds(answer["area"], 2 * math.pi) and holds(answer["perimeter"], 2 * math.pi + 4)
    assert [[end[axis] for end in side] for axis, side in zip("xy", answer["bounds"])] == [[-2, 2], [0, 2]]


def test_measures_of_faces(run):
    faces = json.loads(run("arrange", "y = x^2", "y = 1", "--measure", "--json"))["faces"]
    (inner,) = [face["area"] for face in faces if face["area"]]
    assert holds(inner, 4 / 3)
    assert (
        "length 6.2832?\n" in (text := run("curve", "x^2 + y^2 = 1", "--measure", "--digits=5")) and "3.1416?" in text
    )


def test_measures_of_unbounded_and_empty_sets(run):
    text = run("region", "y > x^2", "--measure")
    assert text.endswith("area infinite\nperimeter infinite\nx from -infinity to infinity\ny from 0 to infinity\n")
    answer = json.loads(run("region", "x^2 < -1", "--measure", "--json"))
    assert answer["bounds"] is None and answer["area"]["value"] == 0


def test_a_file_on_standard_output(run):
    assert len(nx.parse_graphml(run("curve", "y^2 = x^2(x + 1)", "-o", "-", "--format", "graphml", "--reduced"))) == 3
    assert ElementTree.fromstring(run("curve", "xy = 1", "-o", "-", "--format=svg")).tag.endswith("svg")
    rows = run("solve", "x^2 = 4", "y = 1", "-o", "-", "--format", "csv").splitlines()
    assert [list(map(float, row.split(",")[:2])) for row in rows[1:]] == [[-2, 1], [2, 1]]


def test_fill_and_schematic_change_the_picture(run):
    for name, *flags in (["plain"], ["filled", "--fill"], ["schematic", "--schematic"]):
        run("curve", "(x^2 + y^2 - 1)(x^2 + y^2 - 1e-12)", "-o", name, "--format", "tex", *flags)
    assert len({Path(name).read_text() for name in ("plain", "filled", "schematic")}) == 3


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-o", "-"], "needs --format"),
        (["-o", "-", "--format", "svg", "--json"], "no --json"),
        (["--format", "svg"], "needs -o"),
        (["-o", "-", "--format", "bmp"], "no format 'bmp'"),
        (["--fill"], "for a picture"),
        (["--schematic", "-o", "c.gml"], "for a picture"),
        (["--projective", "--measure"], "affine plane"),
        (["--variables", "x,y,z"], "only --projective"),
    ],
)
def test_flags_that_do_not_go_together(run, words, cause):
    assert cause in run("curve", "x - y", *words, status=2)


def test_a_batch_from_a_file_has_a_total(run, monkeypatch):
    Path("lines.txt").write_text("x\n\n# a comment\ny\nx - y\n")
    totals, bar = [], tqdm.tqdm
    monkeypatch.setattr(tqdm, "tqdm", lambda total, **options: totals.append(total) or bar(disable=True))
    monkeypatch.setattr("algcurves.cli.batches.is_terminal", lambda stream: stream is sys.stderr)
    run("curve", "--batch", "-f", "lines.txt", "x + y")
    assert totals == [4]


def test_irrational_coefficients_print_as_given(run):
    assert "1.41421" in run("curve", "--projective", "y^2 = x^3 - sqrt(2) x").splitlines()[0]
    assert "1.41421" in run("curve", "y = sqrt(2) x").splitlines()[0]
    assert run("solve", "x^2 = 2", "y = 0", "--box", "0:sqrt(2),:").startswith("1 real solution")

"""The command line, called in this process."""

import io
import json
import re
import shlex
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
import sympy

import algcurves
from algcurves.algebra import device
from algcurves.algebra.selftest import Outcome
from algcurves.cli import info, main

NODE = "y^2 = x^2(x + 1)"


def strict(text):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(text, parse_constant=refuse)


def feed(monkeypatch, data):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


def documented():
    page = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text(encoding="utf-8")
    blocks = "".join(re.findall(r"```console\n(.*?)```", page, re.DOTALL))
    return re.findall(r"^\$ algcurves (.*)\n((?:[^$].*\n)*)", blocks, re.MULTILINE)


@pytest.mark.parametrize(("command", "expected"), documented(), ids=[command for command, _ in documented()])
def test_the_manual_shows_what_is_printed(command, expected, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    main(shlex.split(command))
    printed = "".join(capsys.readouterr())
    assert strict(printed) == strict(expected) if "--json" in command else printed == expected


def test_the_manual_names_every_flag(run):
    page = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text(encoding="utf-8")
    flags = {flag for name in ("solve", "curve", "info") for flag in re.findall("--[a-z-]+", run(name, "-h"))}
    assert len(flags) > 10
    assert not [flag for flag in flags if f"`{flag}" not in page]


def test_help_and_version(run):
    assert run("--version") == f"algcurves {algcurves.__version__}\n"
    for name in ("roots", "solve", "curve", "arrange", "region", "info"):
        assert name in run("--help")
        assert run(name, "--help").startswith(f"usage: algcurves {name}")


@pytest.mark.parametrize(
    "text", ["-x^2 + y", "-x^2+y", "-y", "-1", "-.5x+y", "-(x-y)", "-f+g", "-o^2+p", "-h^2+k", "-x=y", "- x", "--(x)"]
)
def test_a_polynomial_may_start_with_a_minus_sign(run, text):
    for words in ([text, "--json"], ["--json", text], ["--json", "--", text]):
        answer = strict(run("curve", *words))
        assert algcurves.parse(answer["polynomial"], answer["variables"]) == algcurves.parse(text)


def test_two_minus_signs_end_the_flags(run):
    assert strict(run("curve", "--json", "--variables", "f,g", "--", "-f"))["polynomial"] == "-f"


def test_inputs_keep_their_order_among_files_and_flags(run, monkeypatch):
    Path("-a.txt").write_bytes("x² − 1\r\n# a comment\r\ny\r\n".encode("utf-16"))
    feed(monkeypatch, b"x - y\n")
    answer = strict(run("arrange", "x", "-f", "-a.txt", "--json", "-y + 5", "--file=-", "x + 7, y + 7"))
    assert answer["polynomials"] == ["x", "x^2 - 1", "y", "-y + 5", "x - y", "x + 7", "y + 7"]


def test_a_dash_is_standard_input(run, monkeypatch):
    feed(monkeypatch, b"v, u\n0\nu - 1,\nv - 2\n")
    assert run("solve", "-") == "1 real solution (v, u)\n  (2, 1)\n"


def test_the_box_is_closed_and_may_be_open_at_an_end(run):
    def xs(box):
        return [p["x"] for p in strict(run("solve", "x^3 = x", "y = x", "--json", "--box", box))["solutions"]]

    assert [xs("-1:0,-5:5"), xs("-1/2:,:"), xs(":,1:1"), xs("0.1:0.9,:")] == [[-1, 0], [0, 1], [1], []]


def test_digits_are_correctly_rounded(run):
    assert "(1.41421356237309504880168872421?, 1/3)" in run("solve", "x^2 = 2", "3y = 1", "--digits", "30")
    assert "(1.4?e3, 1.4?e-10)" in run("solve", "x^2 = 2e6", "y = 1e-13 x", "--digits=2")
    assert "(1.000000000000000?, 0)" in run("solve", "x^2 = 1 + 1e-30", "y")


@pytest.mark.parametrize(
    "system",
    [
        ("x^2 + y^2 = 4", "x y = 1"),
        ("(x^3 - 3x + 1)(3x - 1)", "y = x^2"),
        ("x^5 = 2(1000x - 1)^2", "y^2 = 2"),  # two roots less than 2^-32 apart
    ],
)
def test_the_exact_data_identify_each_number(run, system):
    t = sympy.Symbol("t")
    solutions = strict(run("solve", *system, "--json", "--digits", "25"))["solutions"]
    assert len(solutions) == len(algcurves.solve(*system)) > 1
    for solution in solutions:
        for axis, exact in solution["exact"].items():
            p = sympy.Poly([int(c) for c in reversed(exact["minpoly"])], t)
            lo, hi = map(sympy.Rational, exact["interval"])
            assert p.is_irreducible and p.count_roots(lo, hi) == 1
            assert p.count_roots(None, hi) == exact["root"] + 1
            assert (exact["rational"] is None) == (p.degree() > 1)
            near = p.refine_root(lo, hi, eps=sympy.Rational(1, 10**40))[0] if lo < hi else lo
            assert solution[axis] == float(Fraction(near.p, near.q))
            assert abs(sympy.Rational(exact["decimal"]) / near - 1) < sympy.Rational(1, 10**24)


def test_json_stays_strict_for_huge_numbers_and_infinite_multiplicities(run):
    (far,) = strict(run("solve", "x = 10^5000", "y = 1", "--json"))["solutions"]
    assert far["x"] is None and far["exact"]["x"]["rational"] == "1" + "0" * 5000
    (shared,) = strict(run("solve", "(x^2 + y^2)x", "(x^2 + y^2)y", "--json"))["solutions"]
    assert shared["multiplicity"] is None
    assert "multiplicity infinite" in run("solve", "(x^2 + y^2)x", "(x^2 + y^2)y")


def test_the_document_of_an_arrangement_is_a_subdivision(run):
    answer = strict(run("arrange", "x^2 + y^2 = 2", "y = x^2", "x = 0", "--json"))
    vertices, edges, faces = answer["vertices"], answer["edges"], answer["faces"]
    assert (len(vertices) + 1) - len(edges) + len(faces) == 2  # with a vertex at infinity
    for n, vertex in enumerate(vertices):
        assert sorted(vertex["edges"]) == [k for k, edge in enumerate(edges) if n in edge["ends"]]
    for face in faces:
        x, y = (Fraction(face["sample_point"]["exact"][axis]["rational"]) for axis in "xy")
        assert face["signs"] == [1 if value > 0 else -1 for value in (x * x + y * y - 2, y - x * x, x)]


def test_the_document_of_a_curve(run):
    answer = strict(run("curve", "(x^2 + y^2 - 1)(x^2 + y^2 - 4)(x - 3)((x - 5)(y - 9) - 1)", "--json"))
    assert answer["ovals"] == [{"component": 0, "inside": None}, {"component": 1, "inside": 0}]
    assert [[entry["x"] for entry in answer[key]] for key in ("vertical_lines", "vertical_asymptotes")] == [[3], [5]]
    assert [(v["x"], v["y"], v["multiplicity"]) for v in answer["vertices"] if v["kind"] == "singular"] == [(3, 8.5, 2)]


def test_regions(run):
    answer = strict(run("region", "x^2(x - 1) >= y^2", "x < 5", "--json"))
    assert [(c["dimension"], c["is_bounded"]) for c in answer["components"]] == [(0, True), (2, True)]
    assert run("region", "x^2 < 0") == "region in (x, y): empty\n"
    assert strict(run("region", "x^2 < 0", "--json"))["is_empty"]


def test_empty_answers_are_no_errors(run):
    assert run("solve", "x^2 + 1", "y") == "no real solution\n"
    assert run("curve", "x^2 + y^2 + 1").endswith("no real point\n")
    assert "0 components" in run("arrange", "1")


def test_a_summary_stays_short(run):
    lines = run("arrange", *(f"{axis} = {k}" for axis in "xy" for k in range(9))).splitlines()
    assert "81 vertices" in lines and "71 more" in lines[-1] and len(lines) < 20


def test_back_ends_and_threads_do_not_change_a_byte(run):
    words = ["curve", "x^5 - 3x^2y^2 + y^5 - xy + 1/7", "--json"]
    assert run(*words) == run(*words, "--backend", "flint") == run(*words, "--threads", "1")


def test_outputs(run):
    assert "1 singular point" in run(
        "curve", NODE, "-o", "a.GRAPHML", "--output=b.geojson", "--reduced", "--box=-3:3,-2:2"
    )
    assert sorted(degree for _, degree in nx.read_graphml("a.GRAPHML").degree()) == [1, 1, 4]
    assert strict(Path("b.geojson").read_text())["bbox"] == [-3, -2, 3, 2]
    run("solve", "x^2 = 1", "y", "--box", "0:,:", "-o", "c.geojson", "-o", "c.gml")
    assert len(nx.read_gml("c.gml")) == len(strict(Path("c.geojson").read_text())["features"]) == 1


@pytest.mark.filterwarnings("default")
def test_a_warning_is_one_line(capsys, tmp_path):
    assert main(["solve", "x = 10^400", "y", "-o", str(tmp_path / "far.geojson")]) == 0
    assert re.fullmatch("algcurves: warning: floats cannot hold .*\n", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("", "give a command"),
        ("slove x y", "did you mean solve?"),
        ("--json solve x y", "command comes first"),
        ("solve", "needs input"),
        ("solve x y --jsno", "did you mean --json?"),
        ("solve x y --time 5", "did you mean --time-limit?"),
        ("solve x y --json=1", "--json"),
        ("solve x y --reduced", "no flag --reduced"),
        ("solve x y -f", "-f needs a value"),
        ("solve x y -o --json", "-o needs a value"),
        ("solve x - y", "in quotes"),
        ("solve 0 0", "whole plane"),
        ("solve x y --box 0,1,0,1", "X0:X1,Y0:Y1"),
        ("solve x y --box 1:0,0:1", "empty"),
        ("solve x y --box a:1,0:1", "--box"),
        ("solve x y --digits 0", "whole number"),
        ("solve x y --digits 99999999999", "whole number"),
        ("solve x y --threads -1", "whole number"),
        ("solve x y --time-limit nan", "seconds"),
        ("solve x y --backend fast", "flint"),
        ("solve x y --variables x,x", "two different names"),
        ("solve x y --jobs 2 --scheduler a", "either"),
        ("curve x + y", "in quotes"),
        ("curve x-x", "zero polynomial"),
        ("curve ''", "empty"),
        ("curve x+*y", "^"),
        ("curve x+y+z", "--variables"),
        ("curve sin(x)", "rational"),
        ("curve (x+y)^1000000000", "limit"),
        ("curve x<y", "inequalities"),
        ("curve 'x + \udcff'", "\\udcff"),
        ("curve -f missing.txt", "cannot read missing.txt"),
        ("curve -f .", "cannot read ."),
        ("curve --batch -f missing.txt", "cannot read missing.txt"),
        ("curve x --batch -o a.svg", "takes no -o"),
        ("curve x -o a.jpeg", ".graphml"),
        ("curve x -o no/a.svg", "no folder no"),
        (f"curve x -o {'a' * 300}.dot", "cannot write"),
        ("curve x --reduced -o a.svg", "graph file"),
        ("curve x --box 0:1,0:1", "window"),
        ("curve x --box 0:,0:1 -o a.svg", "two different ends"),
        ("region x+y", "expected"),
        ("info x", "no input"),
    ],
    ids=lambda value: ascii(value[:40]),
)
def test_bad_input_gets_one_message_and_status_2(run, command, cause):
    message = run(*shlex.split(command), status=2)
    assert message.startswith("algcurves: ") and message.count("algcurves: ") == 1 and cause in message
    assert not list(Path().iterdir())


def test_an_error_gives_the_file_and_line(run):
    Path("bad.txt").write_text("x\n\ny + * 2\n")
    assert "bad.txt, line 3" in run("solve", "-f", "bad.txt", status=2)


def test_a_time_limit_prints_and_writes_nothing(run):
    Path("old.dot").write_text("old")
    assert "time limit" in run("curve", NODE, "--time-limit", "1e-9", "-o", "old.dot", status=124)
    assert Path("old.dot").read_text() == "old"


@pytest.mark.parametrize("encoding", ["ascii", "latin-1", "cp437"])
def test_a_terminal_that_lacks_a_character(monkeypatch, encoding):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding) for _ in range(2))
    monkeypatch.setattr(sys, "stdout", out)
    monkeypatch.setattr(sys, "stderr", err)
    assert [main(["curve", "ж² = я³", "--variables", "ж,я"]), main(["curve", "ξ² = * ω³"])] == [0, 2]
    assert rb"in (\u0436, \u044f)" in out.buffer.getvalue() and rb"\u03be" in err.buffer.getvalue()


def test_closed_streams(monkeypatch):
    for name in ("stdin", "stdout", "stderr"):
        monkeypatch.setattr(sys, name, None)
    assert [main(["curve", "x"]), main(["curve", "-"]), main(["curve", "x", "--batch"])] == [141, 2, 141]


def test_info_and_self_test(run):
    assert re.search(r"gpu back end +\S", run("info"))
    facts = strict(run("info", "--self-test", "--json", "--threads", "3"))
    usable = {name for name, about in facts["backends"].items() if not about.startswith("none: ")}
    assert {row["backend"] for row in facts["self_test"] if row["agrees"] and row["seconds"] > 0} == usable
    assert facts["threads"] == 3 and facts["version"] == algcurves.__version__


def test_a_failed_self_test_has_status_1(monkeypatch, capsys):
    monkeypatch.setattr(info, "self_test", lambda: [Outcome("cpu", "gcd", True, 1), Outcome("gpu", "gcd", False, 1)])
    assert main(["info", "--self-test"]) == 1
    out, err = capsys.readouterr()
    assert re.search("gpu +gcd +FAILED", out) and err == "algcurves: the self-test failed for: gpu\n"


def test_the_gpu_back_end_never_runs_on_the_cpu_in_silence(run):
    if device.is_present():
        pytest.skip("there is a GPU")
    assert "install" in run("curve", "x", "--backend", "gpu", status=1)

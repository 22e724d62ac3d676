"""Files and standard input."""

import io
import pickle
import sys

import pytest
from formula_cases import to_formula

from algcurves import InputError, LimitError, ParseError, settings
from algcurves.algebra.bivariate import PLANE
from algcurves.api.input import flatten, read_jobs, read_polynomials, to_plane

x, y = PLANE.gens()
SYSTEM = [x**2 + y**2 - 1, 2 * y - x]


@pytest.fixture
def write(tmp_path):
    def write(content):
        path = tmp_path / "input.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(write, encoding, newline):
    text = "# Bézout’s example\nx² + y² – 1\n\n-x\u00a0+ 2·y".replace("\n", newline)
    items = read_polynomials(write(text.encode(encoding)))
    assert to_plane(items)[0] == SYSTEM
    assert [item.line for item in items] == [2, 4]


@pytest.mark.parametrize(
    "text",
    [
        "x^2+y^2-1\n-x+2*y\n",
        "  x^2 + y^2 = 1  # round, (closed\n\t\n  2y = x\n\n",
        "x^2+y^2-1,\n-x+2*y,\n",
        "x^2+y^2-1;\n-x+2*y",
        "x^2+y^2-1, 2*y-x",
        "[x^2+y^2-1, 2*y-x]",
        "[\n  x^2+y^2\n  -1,  # first\n  -x+2*y,\n];\n",
        "{x^2+y^2==1, 2 y==x}",
        "system = ['x^2+y^2-1', '2*y-x']",
        '"x^2+y^2-1"\n"-x+2*y"\n',
        "$x^2+y^2=1$\n$2y=x$\n",
        "f := x^2+y^2\n-1;\ng := 2*y-x;\n",
        "f(x,y) = x^2+y^2-1\ng(x,y) = 2y-x\n",
        "x^2 +\ny^2\n= 1\n(2y\n-x)\n",
        "x^2\n   + y^2\n   - 1\n2y - x\n",
        "x^2\n+y^2-1,\n2y-x\n",
        "x^2+y^2-10\\\n0/100\n2y \\\n-x\n",
        "x,y\n0\nx^2+y^2\n-1,2*y-x\n",
        "# msolve\nx, y\n0\nx^2+y^2-1,\n-x+2*y\n",
    ],
)
def test_layouts(write, text):
    assert to_plane(read_polynomials(write(text)))[0] == SYSTEM


def test_msolves_variables_are_the_axes_in_order(write):
    items = pickle.loads(pickle.dumps(read_polynomials(write("vel,e\n0\nvel^2-e,\n1/2*e-1\n"))))
    assert [(item.line, item.variables) for item in items] == [(3, ("vel", "e")), (4, ("vel", "e"))]
    polynomials, axes = to_plane(items)
    assert (polynomials, axes.names) == ([x**2 - y, y - 2], ("vel", "e"))
    assert to_plane(items, ("e", "vel"))[0][0] == y**2 - x


def test_formulas(write):
    items = read_polynomials(write("x > 0\nand y > 0 or\nx < -1\ny != 3\n"))
    assert to_formula(items[0]) == to_formula("x > 0 and y > 0 or x < -1")
    assert items[1:] == ["y != 3"]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("x\n\n# c\nx + * y\n", 4, "expected a number"),
        ("x\n[x,\n y +\n ?]", 4, "cannot read '\\?'"),
        ("x\nx + \\\n y + \\\n sin(x)\n", 4, "rational"),
        ("x\ny\nx + z\n", 3, "third variable"),
        ("x\nx + 1,5y\n", 2, "decimal comma"),
        ("x\n(x + 1\ny\n", 3, "line break"),
        ("x\n(x + 1\n", 2, "never closed"),
        ("x\ny/x = 1\n", 2, "cleared equation"),
        ("x\n(x+y)^1000000\n", 2, "max_degree"),
        ("x^2\n+ y\n", 2, "may continue"),
        ("x^2\n- y\n", 2, "may continue"),
        ("x^2\n-y;\n", 2, "may continue"),
        ("x,y\n65521\nx+y\n", 2, "characteristic is 65521"),
        ("x,y,z\n0\nx+y\n", 1, "two different variables"),
        ("x,y\n0\nx+y,\nx+t\n", 4, "third variable"),
    ],
)
def test_errors_give_the_file_and_line(write, text, line, cause):
    with pytest.raises(InputError, match=rf"input\.txt, line {line}: .*{cause}"):
        to_plane(read_polynomials(write(text)))


def test_missing_empty_and_oversized_files(write, tmp_path):
    for path in (tmp_path / "absent.txt", tmp_path):
        with pytest.raises(InputError, match="cannot read"):
            read_polynomials(path)
    for text in ("", "# nothing\n\n", "[]"):
        with pytest.raises(InputError, match="holds no polynomial"):
            read_polynomials(write(text))
    with settings(max_input_size=100), pytest.raises(LimitError, match="line 51"):
        read_polynomials(write("x\n" * 1000))


def test_standard_input(monkeypatch):
    text = "x^2 + y^2 = 1\r\n2y = x\r\n"
    for stream in (io.TextIOWrapper(io.BytesIO(text.encode("utf-16"))), io.StringIO(text)):
        monkeypatch.setattr(sys, "stdin", stream)
        items = read_polynomials("-")
        assert to_plane(items)[0] == SYSTEM and items[1].file == "standard input"
        assert not stream.closed


def test_one_bad_job_does_not_stop_the_others(write):
    path = write(b"# jobs\n[x, y]\n(x +\n\nx - 1; y\n" + b"x+" * 100 + b"x\n\x81\n-y  # last")
    outcomes = {}
    with settings(max_input_size=50):
        for job in read_jobs(path):
            try:
                outcomes[job.line] = to_plane(flatten([pickle.loads(pickle.dumps(job))]))[0]
            except InputError as error:
                assert f"line {job.line}:" in str(error)
                outcomes[job.line] = type(error)
    assert outcomes == {2: [x, y], 3: ParseError, 5: [x - 1, y], 6: LimitError, 7: ParseError, 8: [-y]}


def test_jobs_are_read_lazily(monkeypatch):
    data = io.BytesIO(b"x + y\n" * 1_000_000)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(data))
    assert next(read_jobs("-")) == "x + y"
    assert data.tell() < 100_000

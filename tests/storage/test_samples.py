"""Files and pickles of every format version must load for ever, so the samples are never written again.

Those of version 1 hold `storage_cases.SAMPLES`, and those of version 2 `storage_cases.second_version()`.
"""

import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from algcurves import Curve, RealAlgebraic, Region, load, parse, save, solve

FOLDER = Path(__file__).parents[1] / "samples"


@pytest.fixture(params=["json", "pickle"])
def sample(request):
    def read(name, version=1):
        path = FOLDER / f"{name}-v{version}.{request.param}"
        return load(path) if request.param == "json" else pickle.loads(path.read_bytes())

    return read


def test_numbers(sample):
    low, third, high, large = sample("numbers")
    assert low < 0 and low * low == 2 and high == -low
    assert (third, large) == (Fraction(1, 3), Fraction(10**30, 7))


def test_solutions(sample):
    solutions = sample("solutions")
    left, origin, right = solutions
    assert solutions.variables == ("u", "v") and solutions.curve.polynomial == parse("u - 3", ("u", "v"))
    assert origin == (0, 0) and origin.multiplicity == math.inf
    assert left.x == -right.x and right.x**2 == 2 and left.y == right.y == 0
    assert left.multiplicity == right.multiplicity == 2


def test_curve(sample):
    curve = sample("curve")
    curve.validate()
    assert curve.polynomial == parse("(x^2 - 3)(y^2(2 - x) - x^2(x + 1))")
    assert [x * x for x in curve.vertical_lines()] == [3, 3] and curve.vertical_asymptotes() == [2]
    assert [(v.kind, v.half_branches) for v in curve.vertices] == [("extreme", 2)] + [("singular", 4)] * 3
    assert curve.vertices[:2] == ((-1, 0), (0, 0)) and curve.vertices[3].sign("y^2(2 - x) - x^2(x + 1)") == 0
    assert sorted(degree for _, degree in curve.graph(reduced=True).degree()) == [1] * 6 + [4] * 3
    assert curve.locate("-1/2", 0).is_bounded


def test_arrangement(sample):
    arrangement = sample("arrangement")
    arrangement.validate()
    assert [v.curves for v in arrangement.vertices] == [(0,), (0, 1), (2,), (1, 2), (0, 1), (0, 2), (2,)]
    assert arrangement.vertices[4].y.minpoly().coeffs() == [-1, 1, 1]
    assert arrangement.locate(2, 0).curves == (2,) and arrangement.locate("-1/2", 0).signs == (-1, 1, None)
    assert len(arrangement.faces) == 5 and len(arrangement.insert("x = 2").faces) == 8


def test_region(sample):
    region = sample("region")
    assert sorted(part.dimension for part in region.components()) == [0, 2, 2]
    assert [point in region for point in [(0, 0), (0, 1), (0, 2), (2, 0)]] == [True, False, True, False]
    assert region.closure() == Region("1 <= x^2 + y^2 <= 4 or x^2 + y^2 = 0")


def test_parts(sample):
    curve, (vertex, edge, face, component, cell), fiber, solution, point = sample("parts")
    assert vertex == (0, 0) and vertex.half_branches == 6
    assert edge == curve.edges[0] and edge.ends == ((-1, 0), (0, 0))
    assert face == cell.feature == curve.locate("-1/2", 0) and cell.dimension == 2
    assert component.edges == curve.edges
    assert fiber.is_line and [(p, p.multiplicity) for p in fiber] == [((0, 0), 2)]
    assert solution.x**3 == 2 and solution.multiplicity == 1
    assert point.x == Fraction(1, 3) and point.sign("y^2 - 9x") == 0


def test_a_version_1_result_is_saved_as_version_2(sample, tmp_path):
    save(sample("arrangement"), path := tmp_path / "again.json")
    assert '"version":2' in path.read_text()
    load(path).validate()
    assert load(path).vertices == sample("arrangement").vertices


def test_computed_numbers(sample):
    (number,) = sample("numbers", 2)
    a = (number - 1) / RealAlgebraic("2^(1/3)")
    assert a**5 == a + 1


def test_expressions(sample):
    cubic, hook, lines, root, tangent = sample("expressions", 2)
    assert [(p.x**2, p.y, p.name) for p in cubic.singular_points()] == [(2, 0, "node")] and len(cubic.faces) == 3
    assert (3, 6) in hook and (3, -6) not in hook and not hook.singular_points()
    assert lines.vertices == ((0, 0),) and len(lines.faces) == 4
    assert [(p, p.multiplicity) for p in root] == [((4, 2), None)]
    assert [(2 * p.x * p.y, p.multiplicity) for p in tangent] == [(1, 2)]


def test_shapes(sample):
    arrangement, square = sample("shapes", 2)
    arrangement.validate()
    assert arrangement.locate(5, 5).kind == "isolated" and arrangement.locate("2/5", "3/5").curves == (1, 2)
    assert sum(face.is_bounded for face in arrangement.faces) == 4
    assert square == Region("0 <= x <= 2 and 0 <= y <= 2")


def test_measures(sample):
    area, infinite, best, projection = sample("measures", 2)
    assert float(area) == pytest.approx(math.pi, abs=1e-14) and infinite == math.inf
    assert best.value**2 == 2 and 2 * best.point.x == best.value
    assert [x in projection for x in (-1, 0, 1)] == [True, False, True]


def test_geometry(sample):
    cubic, cusp, component, face, vertical, tangent = sample("geometry", 2)
    assert tuple(cusp) == (0, 1, 0) and cusp.type == "A2"
    assert (component, face) == (cubic.components()[0], cubic.faces[0])
    assert vertical.slope == math.inf and (2, 7) in vertical
    assert [(p.x, p.multiplicity) for p in solve(Curve("x^4 + y^4 = 3"), tangent)] == [(1, 2)]

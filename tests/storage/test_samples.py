"""Files and pickles of format version 1 must load for ever, so the samples are never written again.

They hold `storage_cases.SAMPLES`.
"""

import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from algcurves import Region, load, parse

FOLDER = Path(__file__).parents[1] / "samples"


@pytest.fixture(params=["json", "pickle"])
def sample(request):
    def read(name):
        path = FOLDER / f"{name}-v1.{request.param}"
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

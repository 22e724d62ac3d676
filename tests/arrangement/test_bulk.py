"""`locate_all` against one exact search for each point."""

import random
from fractions import Fraction

import numpy as np
import pytest
from plane_cases import CASES
from shape_cases import line, mixture

from algcurves import Arrangement, Curve, InputError, Point, real_roots, settings
from algcurves.arrangement.locator import Locator

LATTICE = np.mgrid[-24:25, -24:25].reshape(2, -1).T / 8


@pytest.mark.parametrize("curves", [*CASES.values(), *map(mixture, range(16))], ids=[*CASES, *map(str, range(16))])
def test_points_of_a_lattice_through_the_special_ones(curves):
    a = Arrangement(curves)
    found = a.locate_all(LATTICE)
    for row in [*random.Random(0).sample(range(len(LATTICE)), 30), *np.flatnonzero((LATTICE % 2 == 0).all(axis=1))]:
        assert found[row] is a.locate(LATTICE[row])


def test_floats_decide_nearly_all_points_also_on_columns(monkeypatch):
    rng = random.Random(1)
    a = Arrangement([line(*((rng.randrange(99), rng.randrange(99)) for _ in range(2))) for _ in range(60)])
    points = np.mgrid[:99, :99].reshape(2, -1).T
    searched, search = [], Locator.locate
    monkeypatch.setattr(Locator, "locate", lambda *arguments: searched.append(1) or search(*arguments))
    found = a.locate_all(points)
    assert len(searched) < len(points) // 20
    assert all(found[row] is a.locate(points[row]) for row in range(0, len(points), 37))


def test_a_curve_of_higher_degree_by_its_signs():
    trott = Curve("144(x^4 + y^4) - 225(x^2 + y^2) + 350x^2y^2 + 81")
    u, v = (points := np.random.default_rng(0).uniform(-1.2, 1.2, (20_000, 2))).T
    values = 144 * (u**4 + v**4) - 225 * (u * u + v * v) + 350 * u * u * v * v + 81
    signs = [face.signs[0] for face in trott.faces]
    assert [signs[face.index] for face in trott.locate_all(points)] == np.sign(values).tolist()


def test_a_float_is_the_decimal_that_it_prints_as():
    circle = Curve("x^2 + y^2 = 1")
    rows = [[0.6, 0.8], [0.6, np.nextafter(0.8, 1)], [0.6, np.nextafter(0.8, 0)], [1, 0], [1e300, -1e-320]]
    expected = [circle.edges[1], circle.faces[0], circle.faces[1], circle.vertices[1], circle.faces[0]]
    for points in (rows, np.array(rows), np.asfortranarray(rows), np.array(rows, object), iter(map(iter, rows))):
        assert circle.locate_all(points) == expected
    with settings(backend="flint"):
        assert circle.locate_all(np.array(rows)) == expected
    for kind in (np.float32, np.float16):
        assert circle.locate_all(np.array([[0.6, 0.8]], kind)) == expected[:1]


def test_exact_points_of_any_kind():
    a, root = Arrangement(["x^2 + y^2 = 4", f"x = {2**60 + 1}"]), real_roots("t^2 - 2")[1]
    points = [Point(root, root), (root, "1/3"), (Fraction(6, 5), "1.6"), (2**60 + 1, 0), (2**60, 0), (10**400, 0)]
    assert a.locate_all(points) == list(map(a.locate, points))
    assert a.locate_all(np.array(points[3:5])) == list(map(a.locate, points[3:5]))
    assert a.locate_all([]) == a.locate_all(np.empty((0, 2))) == []


@pytest.mark.parametrize(
    "points",
    [
        *(np.array([[0, np.nan]]), [(float("inf"), 0)], np.zeros((3, 3)), np.zeros(2), np.float64(1), np.array(1)),
        *(np.ones((1, 2), complex), np.ma.masked_equal([[1, 2]], 2), [(True, 0)], "12", None, [1, 2]),
    ],
    ids=repr,
)
def test_what_is_no_list_of_points_is_refused(points):
    with pytest.raises(InputError):
        Curve("x = y").locate_all(points)

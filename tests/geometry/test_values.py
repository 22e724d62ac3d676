"""Numbers that depend on a point, against step-by-step arithmetic."""

import random
from fractions import Fraction

import families
import pytest
from families import x, y

from algcurves import Curve, real_roots, solve
from algcurves.algebra.bivariate import Bivariate
from algcurves.api.number import public
from algcurves.api.point import coordinates
from algcurves.geometry.values import value_at

SYSTEMS = [
    (x**2 - 2, y**2 - 3),
    (x**2 - 2, y**2 - 2),
    (3 * x**2 + 5 * y**2 - 7, 2 * x**2 - 7 * y**2 - 1),
    (3 * x * y - 1, 5 * x**3 - 7 * y - 2),
    (x * (x**2 - 2) * y**2 + 3 * y - 1 - x, x**2 - 2),
    (3 * x - 1, y**3 - 2),
    (x**3 - 2, 3 * y - 1),
    *((families.dense(random.Random(k), 3, 5), families.dense(random.Random(-k - 9), 1, 5)) for k in range(4)),
]


@pytest.mark.parametrize("system", SYSTEMS, ids=range(len(SYSTEMS)))
def test_values_have_their_polynomials(system):
    points = solve(*system)
    assert points
    for p in points:
        top, bottom = 5 * x**2 * y - 3 * y + 1, 7 * x + 1000
        value = public(value_at(Bivariate.from_flint(top), Bivariate.from_flint(bottom), *coordinates(p)))
        expected = (5 * p.x**2 * p.y - 3 * p.y + 1) / (7 * p.x + 1000)
        assert f"{value:.300e}" == f"{expected:.300e}" and value.minpoly() == expected.minpoly()


def test_a_rational_value_is_found():
    p = coordinates([real_roots("t^2 - 2")[1], real_roots("t^2 - 8")[0]])
    values = [value_at(Bivariate.from_flint(top), Bivariate.from_flint(3 * y), *p) for top in (x, 2 * x + y, 0 * x)]
    assert list(map(repr, values)) == ["-1/6", "0", "0"]


def test_a_rational_value_is_found_at_a_solution_and_in_a_fiber():
    f = 7 * x**2 + 11 * y**2 - 13
    (p, _), top = solve(f, 3 * x + 5 * y - 1), Bivariate.from_flint(10**30 * (7 * x**2 + 11 * y**2) + 1)
    for point in (p, Curve(f).fiber(p.x)[0]):
        assert value_at(top, Bivariate([[10**20]]), *coordinates(point)).find_fraction() == Fraction(
            13 * 10**30 + 1, 10**20
        )

"""Gcds and square-free factors over a number field, on products of chosen factors."""

import random

import families
import pytest
from families import x, y
from flint import fmpz_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import Extension
from algcurves.algebra.univariate import Univariate

MODULI = [[-2, 0, 1], [-1, -1, 0, 7], [1, 0, -10, 0, 1], [-3, 10**30]]


@pytest.mark.parametrize("seed", range(12))
def test_chosen_factors_come_back(seed):
    rng = random.Random(seed)
    minimal = Univariate.from_flint(fmpz_poly(MODULI[seed % 4]))
    field, zero = Extension(minimal), Bivariate.in_x(minimal).flint
    a, b, c = (families.dense(rng, rng.randint(1, 3), rng.choice((8, 200))) for _ in range(3))

    def above(f):
        return field.reduced(Bivariate.from_flint(f + zero * (x + y**20)))

    assert field.gcd(above(a * b), above(a * c)) == field.monic(above(a))
    assert field.gcd(above(b), above(c)) == field.monic(above(x - x + 1))
    assert field.gcd(above(a), []) == field.monic(above(a))
    expected = [(field.monic(above(f)), power) for f, power in ((y, 2), (a, 1), (b * c, 3))]
    assert field.square_free_factors(above(y**2 * a * (b * c) ** 3)) == expected
    assert field.gcd_degree_bound(Bivariate.from_flint(a * b + zero), Bivariate.from_flint(a * c)) == a.degrees()[1]


def test_an_unlucky_prime_is_passed_over():
    field, first = Extension(Univariate([-2, 0, 1])), 2**62 - 57
    f, g = ((y - x) * (y + 1 + k * first) for k in (0, 1))
    found = field.gcd(*(field.reduced(Bivariate.from_flint(h)) for h in (f, g)))
    assert found == field.reduced(Bivariate.from_flint(y - x))

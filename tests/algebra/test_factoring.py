"""Factoring in two variables, against products of chosen factors and against FLINT."""

import math
import random

import families
import pytest
from families import x, y

from algcurves import Curve
from algcurves.algebra import factoring
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.factoring import irreducible_factors
from algcurves.algebra.handles import handle, kernels
from algcurves.native import COMPILED


def factors_of(f):
    return sorted((str(h.flint), power) for h, power in irreducible_factors(f))


@pytest.mark.parametrize("seed", range(40))
def test_random_products_factor_as_in_flint(seed):
    rng = random.Random(seed)
    pool = [x, y, x**2 - 2, y**3 - 5, y**2 - x, x * y - 1, y**2 - 4 * x**4 - 1]
    pool += [families.dense(rng, rng.randint(1, 4), 6), families.sparse(rng, 6, 20)]
    f = -6 * math.prod(h ** rng.randint(1, 2) for h in rng.sample(pool, rng.randint(1, 4)))
    assert factors_of(f) == sorted((str(h), power) for h, power in f.factor()[1])


@pytest.mark.parametrize(
    "factors",
    [
        [x**100 + y**100 - 1],
        [x**60 + x**2 * y**2 + y**60 - 1],
        [x**60 + y**60 - 1, x**2 + y**2 - 2],
        [x - 1, x - 10**30],
        [x + y + 1, x + y + 10**30],
    ],
    ids=str,
)
def test_what_flint_alone_is_slow_or_fails_on(factors):
    assert factors_of(math.prod(factors)) == sorted((str(h), 1) for h in factors)


def test_flint_is_the_last_resort(monkeypatch):
    monkeypatch.setattr(factoring, "_ATTEMPTS", 0)
    factors = [x**3 + y**3 - x * y - 1, x**3 * y - y**3 + x]
    assert factors_of(math.prod(factors)) == sorted((str(h), 1) for h in factors)


def test_a_superellipse_of_high_degree():
    curve = Curve("x^400 + y^400 = 1")
    assert curve.vertices == ((-1, 0), (1, 0)) and len(curve.faces) == 2


@pytest.mark.skipif(not COMPILED, reason="installed without the compiled core")
@pytest.mark.parametrize("seed", range(40))
def test_the_modular_test_proves_only_what_is_irreducible(seed):
    rng = random.Random(seed)
    f, g = (families.dense(rng, rng.randint(1, 12), rng.choice((3, 100))) for _ in range(2))
    assert kernels.irreducible(handle(Bivariate.from_flint(6 * f))) == (len(f.factor()[1]) == 1)
    for product in (f * g, f * f, f * (x - 3), f * (32687 * x + 1), f * (32687 * y + 1), f * y):
        assert not kernels.irreducible(handle(Bivariate.from_flint(product)))

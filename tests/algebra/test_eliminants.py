"""A resultant in factored form, against the whole one."""

import math
import random

import families
import pytest
from families import x, y
from flint import fmpz_poly

from algcurves.algebra import eliminants
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.gcds import square_free_factors
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate


def by_power(factors):
    products = {}
    for p, power in factors:
        products[power] = products.get(power, 1) * p.flint
    return {power: p // (p.content() * (1 if p[p.degree()] > 0 else -1)) for power, p in products.items()}


@pytest.mark.parametrize("large", [0, math.inf])
@pytest.mark.parametrize("seed", range(12))
def test_the_pieces_make_up_the_resultant(seed, large, monkeypatch):
    monkeypatch.setattr(eliminants, "_LARGE_BITS", large)
    rng = random.Random(seed)
    pool = [x, y, x**2 - 2, y**2 - x, x * y**2 - 1, y**4 - x**2 + 2, y**2 + x**3, families.dense(rng, 3, 9)]
    rng.shuffle(pool)
    f, g = (Bivariate.from_flint(-6 * math.prod(h ** rng.randint(1, 2) for h in hs)) for hs in (pool[:3], pool[3:6]))
    whole, powers = resultant(f, g), eliminants.resultant_powers(f, g)
    assert math.prod(p.flint**power for p, power in powers) in (whole.flint, -whole.flint)
    assert by_power(eliminants.coprime_factors(powers)) == by_power(square_free_factors(whole))


def test_a_short_repeated_factor_of_a_long_polynomial():
    rng = random.Random(1)
    rest, short = fmpz_poly([rng.getrandbits(700) for _ in range(600)] + [1]), fmpz_poly([-3, 1, 2])
    found = square_free_factors(Univariate.from_flint(rest * short**5))
    assert [(p.flint, power) for p, power in found] == [(rest, 1), (short, 5)]

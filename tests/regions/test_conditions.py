"""The two ways to find where a formula holds."""

import random

import pytest
from plane_cases import CURVES

from algcurves import Region, settings


def formula(rng, depth):
    if not depth:
        return f"{rng.choice(CURVES)} {rng.choice(['<', '<=', '=', '!=', '>='])} 0"
    parts = [formula(rng, rng.randrange(depth)) for _ in range(3)]
    return rng.choice(["", "not "]) + "(" + rng.choice([" and ", " or "]).join(parts) + ")"


@pytest.mark.parametrize("seed", range(12))
def test_the_walk_of_the_core_and_the_bit_sets_agree(seed):
    text = formula(random.Random(seed), 2)
    with settings(backend="flint"):
        expected = Region(text)._selected
    assert Region(text)._selected == expected


def test_a_union_of_many_discs():
    chains = Region(" or ".join(f"(x - {2 * i})^2 + (y - {3 * j})^2 <= 1" for i in range(20) for j in range(15)))
    assert len(chains.components()) == 15 and len(chains.interior().components()) == 300

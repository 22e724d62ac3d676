"""Seeded curves in special position."""

import random

import families
from families import x, y

SINGULARITIES = (
    lambda u, v: v**2 - u**2 - u**3,
    lambda u, v: v**2 - u**3,
    lambda u, v: v**2 - u**4 - v**3,
    lambda u, v: v**2 + u**2 - u**3,
    lambda u, v: v**3 - 3 * u**2 * v + u**4 + v**4,
    lambda u, v: v**3 - u,
    lambda u, v: u**2 - v**5,
)


def small(rng, degree):
    return families.dense(rng, degree, 2)


def covertical(rng):
    """Copies of one singular point above an irrational x."""
    return rng.choice(SINGULARITIES)(x**2 - rng.choice((2, 3)), y**2 - rng.choice((1, 2, 5)))


def multiple_root_at_asymptote(rng):
    """Where the degree drops, Teissier's bound is just the degree, which a multiple root never reaches."""
    a = x**2 - rng.choice((2, 3, 5))
    return a * y**3 * rng.choice((1, y)) + (y - x) ** 2 + a * a * small(rng, 1) + a * rng.choice((0, 1))


def critical_point_off_the_curve(rng):
    """Above x^2 = 2 the gradient vanishes both on the curve and off it, so Teissier's plain bound is loose."""
    return y**2 * (y - rng.choice((1, 2, -3))) + rng.choice((-1, 1, 2)) * (x**2 - 2) ** 2


def with_lines(rng):
    return rng.choice(SINGULARITIES)(x**2 - 2, y) * (x**2 - 2) * (x * y - 1) * rng.choice((x, y, y - x))


def tangent_factors(rng):
    f = small(rng, 2)
    return f * (f + small(rng, 1) ** 2) * small(rng, 1) ** 2


def sum_of_squares(rng):
    return small(rng, 2) ** 2 + small(rng, 2) ** 2


def symmetric(rng):
    return families.mirrored(rng, rng.choice((4, 6)), 2)


KINDS = (
    covertical,
    multiple_root_at_asymptote,
    critical_point_off_the_curve,
    with_lines,
    tangent_factors,
    sum_of_squares,
    symmetric,
)


def special_curve(seed):
    return KINDS[seed % len(KINDS)](random.Random(seed))

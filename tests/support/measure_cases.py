"""Seeded sets for the tests of measures, and comparisons with values of mpmath."""

import random
from fractions import Fraction

import mpmath

CURVES = [
    "(x^2 + y^2)^2 - 2(x^2 - y^2)",
    "y^2 - x^3",
    "y^2 - x^2(x - 1)",
    "x^3 + y^3 - 3x*y",
    "x*y - 1",
    "x*y^2 - 1 + x",
    "y(1 + x^2) - 1",
    "(y - x^2)^2 - x^5",
    "(x^2 + y^2 - 1)^3 + 27x^2*y^2",
    "y^3 - y - x",
    "x^2 - 2",
    "x^2 - 2y^2",
    "x^2 + y^2 - 1",
    "x^2 + y^2",
    "x",
    "y",
    "x + y - 1",
]


def polynomial(rng, degree):
    terms = [f"({rng.randint(-3, 3)})*x^{i}*y^{j}" for i in range(degree + 1) for j in range(degree + 1 - i)]
    return " + ".join([*terms, f"7*x^{(i := rng.randint(0, degree))}*y^{degree - i}"])


def curve(rng):
    return rng.choice(CURVES) if rng.random() < 0.7 else polynomial(rng, rng.randint(1, 3))


def condition(seed):
    """One or two relations, often degenerate or unbounded."""
    rng = random.Random(seed)
    relations = [f"{curve(rng)} {rng.choice(['<', '<=', '=', '>=', '>'])} 0" for _ in range(rng.randint(1, 2))]
    return rng.choice([" and ", " and ", " or "]).join(relations)


def substituted(text, u, v):
    return text.translate({ord("x"): f"({u})", ord("y"): f"({v})"})


def overlap(a, b):
    """Whether two approximations, or infinities, may be the same number."""
    if isinstance(a, float) or isinstance(b, float):
        return a == b
    (lo, hi), (other_lo, other_hi) = a.interval(), b.interval()
    return lo <= other_hi and other_lo <= hi


def holds(approximation, value):
    """Whether the interval has its digits, and holds the value, which is text for mpmath."""
    lo, hi = approximation.interval()
    with mpmath.workdps(approximation.digits + 25):
        known = mpmath.mpf(eval(value, vars(mpmath).copy()))
    exact = Fraction(*map(int, mpmath.libmp.to_rational(known._mpf_)))
    slack = abs(exact) / 10 ** (approximation.digits + 20)
    return lo - slack <= exact <= hi + slack and hi - lo <= abs(exact) / 10**approximation.digits

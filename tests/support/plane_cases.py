"""Curves in special position, and plain ways to say what is true of them."""

import itertools
import random
from fractions import Fraction

from algcurves import parse

CURVES = [
    *["x", "y", "x - 1", "y - 1", "x + 1", "x - y", "x + y - 1", "x^2 - 2", "y^2 - 2", "x^2", "-y^3"],
    *["xy - 1", "x^2 y - 1", "x y^2 - 1", "(x - 1)y + 1", "(x^2 - 2)y - 1", "(x^2 - 1)y^2 - 1", "x^2 y^2 - 1"],
    *["x^2 + y^2", "(x - 1)^2 + (y - 1)^2", "(x^2 - 2)^2 + (y^2 - 2)^2", "x^2 + y^2 + 1", "x^2 + (y - 1)^2", "-3"],
    *["x^2 + y^2 - 1", "x^2 + y^2 - 2", "4 - x^2 - y^2", "(x - 1)^2 + y^2 - 1", "x^2 + 2y^2 - 6", "xy - 2"],
    *["y - x^2", "x - y^2", "x - y^3", "y^2 - x^3", "y^2 - x^2(x + 1)", "y^2 - x^2(x - 1)", "y^2 - x^4 - x^5"],
    *["xy(x - y)", "(x^2 + y^2 - 1)^2 (y - 1)", "x(xy - 1)", "(y - x^2)(x - 1)", "(x^2 + y^2)^2 - 2(x^2 - y^2)"],
]

SPECIAL = {
    "nothing": [],
    "no real point": ["x^2 + y^2 + 1", "-5"],
    "vertical lines": ["x", "x^2 - 2", "x^2 (x - 1)"],
    "asymptotes on a vertical line": ["x", "xy - 1", "x^2 y + 1", "x y^2 - 1"],
    "one-sided asymptotes": ["x y^2 + 1", "(x - 1) y^2 - 1"],
    "isolated points": ["x^2 + y^2", "x^2 + (y - 1)^2", "y^2 - x^2(x - 1)", "y - 1", "(x^2 - 2)^2 + (y^2 - 2)^2"],
    "shared components": ["xy(x^2 + y^2 - 1)", "(x^2 + y^2 - 1)^2", "-x y^2", "xy(x^2 + y^2 - 1)"],
    "through an irrational point": ["x^2 - 2", "y^2 - 2", "x - y", "xy - 2", "x^2 + y^2 - 4", "x^2 + 2y^2 - 6"],
    "tangent": ["y", "y - x^2", "y - x^3", "y + x^4", "x^2 + (y - 1)^2 - 1"],
    "nested": ["x^2 + y^2 - 9", "(x - 1)^2 + y^2 - 1/2", "(x + 1)^2 + y^2 - 1/2", "(x - 1)^2 + y^2"],
    "closer than floats": ["x - 1", "x - 1 - 1e-40", "x^2 + y^2 - 1 - 1e-40", "y - 1e-30"],
    "beyond floats": ["x - 1e400", "xy - 1", "y - 1e-500", "x + 1e-400"],
}
CASES = {**SPECIAL, **{f"seed {seed}": random.Random(seed).sample(CURVES, 2 + seed % 4) for seed in range(16)}}

GRID = list(itertools.product([Fraction(k, 2) for k in (-5, -2, -1, 0, 1, 2, 3, 4)], repeat=2))


def sign_at(f, x, y):
    """By Python's fractions alone."""
    f = parse(f) if isinstance(f, str) else f
    value = sum(int(c) * Fraction(x) ** int(i) * Fraction(y) ** int(j) for (i, j), c in f.terms())
    return (value > 0) - (value < 0)


def point_of(feature):
    return feature.sample_point() if hasattr(feature, "sample_point") else feature


def features(a):
    return [*a.vertices, *a.edges, *a.faces]


def described(a):
    """All that the public interface says about the structure."""
    return (
        a.polynomials,
        [(tuple(v), v.kind, v.signs, v.multiplicity, [e.index for e in v.edges]) for v in a.vertices],
        [(e.ends, e.signs, [face.index for face in e.faces], e.sample_point()) for e in a.edges],
        [(f.is_bounded, f.signs, f.sample_point(), [e.index for e in f.boundary], len(f.holes)) for f in a.faces],
    )

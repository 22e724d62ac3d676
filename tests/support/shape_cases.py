"""Segments and circles on a small grid, where nearly everything is in special position."""

import random
from fractions import Fraction

from plane_cases import CURVES


def line(*points):
    return {"type": "LineString", "coordinates": list(points)}


def polygon(*rings):
    return {"type": "Polygon", "coordinates": [[*ring, ring[0]] for ring in rings]}


def box(x0, y0, x1, y1):
    return polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


def as_condition(p, q):
    (x, y), (u, v) = sorted([p, q])
    if p == q:
        return f"x = {x} and y = {y}"
    return f"({u - x})(y - {y}) = ({v - y})(x - {x}) and {x} <= x <= {u} and {min(y, v)} <= y <= {max(y, v)}"


def grid_point(rng, reach=2):
    return rng.randint(-reach, reach), rng.randint(-reach, reach)


def grid_circle(rng):
    a, b = grid_point(rng)
    return f"(x - {a})^2 + (y - {b})^2 = {rng.choice([1, 2, 4, 5, Fraction(1, 4)])}"


def mixture(seed, segment=line):
    """Segments, circles, whole curves and arcs: by the seed of all kinds, or of some."""
    rng, inputs = random.Random(seed), []
    for _ in range(rng.randint(2, 9 if seed % 4 else 4)):
        kind = [rng.randrange(4), 0, 1, rng.randrange(3)][seed % 4]
        f, g, h = rng.sample(CURVES, 3)
        bounds = rng.choice([f"{g} > 0", f"{g} <= 0 and {h} >= 0", f"{g} = 0", "-1 <= x < 1", "y^2 <= 2"])
        inputs.append([segment(grid_point(rng), grid_point(rng)), grid_circle(rng), f, f"{f} = 0 and {bounds}"][kind])
    return inputs


def numbering(a):
    """The numbers of all features, their places and their incidences, as text."""
    return repr(
        (
            [(float(v.x), float(v.y), v.signs, [e.index for e in v.edges]) for v in a.vertices],
            [([v and v.index for v in e.ends], e.signs, [f.index for f in e.faces]) for e in a.edges],
            [(f.is_bounded, f.signs, [e.index for e in f.boundary]) for f in a.faces],
            [[float(c) for c in feature.sample_point()] for feature in (*a.edges, *a.faces)],
        )
    )

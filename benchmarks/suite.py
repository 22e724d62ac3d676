"""The cases of the comparison, drawn from the families with a seed."""

from __future__ import annotations

import random
from math import prod
from pathlib import Path
from typing import NamedTuple

import cases
import families
from families import x, y
from flint import fmpz_mpoly


class Case(NamedTuple):
    kind: str
    name: str
    polynomials: list[fmpz_mpoly]


def _curves(rng: random.Random) -> dict[str, fmpz_mpoly]:
    sizes = ((9, 10), (9, 512), (12, 128), (15, 10), (18, 32))
    return {
        **{f"dense-{degree}-{bits}": families.dense(rng, degree, bits) for degree, bits in sizes},
        "sparse-12-512": families.sparse(rng, 12, 512),
        "sparse-15-10": families.sparse(rng, 15, 10),
        "interpolated-6": families.interpolated(rng, 6),
        "interpolated-8": families.interpolated(rng, 8),
        "sphere-8": families.on_sphere(rng, 8),
        "translated-7": families.translated(rng, 7),
        "mirrored-14": families.mirrored(rng, 14),
        "projected-4-4": families.projected(rng, 4, 4),
        "silhouette-5": families.silhouette(rng, 5),
        "lissajous": families.lissajous(12, 13),
        "swinnerton-dyer": families.swinnerton_dyer(3, 2),
        "mignotte": families.mignotte(8, 100),
        "tangent-branches": families.tangent_branches(4, 4),
        "near-circles-6": families.near_circles(rng, 6),
        "ten-circles": prod(families.circle(rng, 6) for _ in range(10)),
    }


def _grid_circle(rng: random.Random) -> fmpz_mpoly:
    return (x - rng.randint(-3, 3)) ** 2 + (y - rng.randint(-3, 3)) ** 2 - rng.randint(1, 3) ** 2


def speed_cases(seed: int) -> list[Case]:
    """The paper's families at sizes that the peers can mostly finish."""
    rng = random.Random(seed)
    curves = _curves(rng)
    systems = {
        **{f"{name}-critical": [f, f.derivative("y")] for name, f in curves.items()},
        "pair-15-128": [families.dense(rng, 15, 128) for _ in range(2)],
        "pair-25-10": [families.dense(rng, 25, 10) for _ in range(2)],
        "pair-interpolated-8": [families.interpolated(rng, 8) for _ in range(2)],
    }
    arrangements = {
        "circles-60": [families.circle(rng) for _ in range(60)],
        "ellipses-40": [families.ellipse(rng) for _ in range(40)],
        "grid-circles-40": [_grid_circle(rng) for _ in range(40)],
        "rational-functions-20": [families.rational_function(rng, 4) for _ in range(20)],
        "cubics-25": [families.dense(rng, 3, 50) for _ in range(25)],
        "sextics-10": [families.dense(rng, 6, 10) for _ in range(10)],
        "projected-5": [families.projected(rng, 3, 3) for _ in range(5)],
        "special-3": [families.lissajous(5, 6), families.mirrored(rng, 8), families.tangent_branches(3, 2)],
    }
    return [
        *(Case("curve", name, [f]) for name, f in curves.items()),
        *(Case("system", name, pair) for name, pair in systems.items()),
        *(Case("arrangement", name, polynomials) for name, polynomials in arrangements.items()),
    ]


def tiny_cases() -> list[Case]:
    """The tests' small cases in special position, where fixed costs decide."""
    records = cases.read(Path(__file__).parent.parent / "tests" / "data" / "degenerate.jsonl")
    return [Case(r["kind"], r["name"], list(map(cases.polynomial, r["polys"]))) for r in records]


def large_cases(seed: int) -> list[Case]:
    """The sizes of the paper's top rows, which no peer finishes."""
    rng = random.Random(seed)
    curves = {
        "dense-15-2048": families.dense(rng, 15, 2048),
        "dense-30-199": families.dense(rng, 30, 199),
        "dense-42-237": families.dense(rng, 42, 237),
        "interpolated-12": families.interpolated(rng, 12),
        "translated-10": families.translated(rng, 10),
        "projected-5-6": families.projected(rng, 5, 6),
        "projected-6-7": families.projected(rng, 6, 7),
        "silhouette-6": families.silhouette(rng, 6),
        "silhouette-7": families.silhouette(rng, 7),
        "lissajous-30-31": families.lissajous(30, 31),
        "mignotte-21": families.mignotte(21, 100),
    }
    circles = Case("arrangement", "circles-300", [families.circle(rng) for _ in range(300)])
    return [*(Case("curve", name, [f]) for name, f in curves.items()), circles]

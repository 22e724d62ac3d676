"""Time the measures beside what each is held to, in one run.

    python benchmarks/measures.py [dense] [heart] [circles] [contains]

Each figure is the least time of a few rounds, in which the two sides take turns. Every round measures a new object.
All run on one thread, and the heart also on all. It is timed with and without the quadrature nodes that each side
keeps from its last call.
"""

from __future__ import annotations

import os
import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import families
import mpmath
import numpy as np

from algcurves import Arrangement, Region, parse, settings
from algcurves.measure import gauss, obstacles


class Row(NamedTuple):
    name: str
    ours: float
    peer: str
    theirs: float
    target: float


def timed(run: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    value = run()
    return time.perf_counter() - start, value


def in_turns(rounds: int, *runs: Callable[[], float]) -> list[float]:
    return [min(times) for times in zip(*([run() for run in runs] for _ in range(rounds)))]


def taken(run: Callable[..., Any], *arguments: Any) -> Callable[[], float]:
    return lambda: timed(partial(run, *arguments))[0]


def after(build: Callable[[], Any], measure: Callable[[Any], object]) -> Callable[[], float]:
    """The time to measure a new object."""

    def run() -> float:
        obstacles.obstacles_of.cache_clear()
        return timed(partial(measure, build()))[0]

    return run


def dense() -> Iterator[Row]:
    for seed in range(7):
        rng = random.Random(seed)
        f = " + ".join(f"({rng.randint(-512, 512)})*x^{i}*y^{j}" for i in range(11) for j in range(11 - i))
        build, curves = partial(Region, f"{f} < 0 and x^2 + y^2 < 4"), [parse(f), parse("x^2 + y^2 - 4")]
        ours, region, bare = in_turns(15, after(build, Region.area), taken(build), taken(Arrangement, curves))
        yield Row(f"dense degree 10 in a disc, seed {seed}", ours, "the Region", region, 5)
        yield Row("  the same", ours, "its sweep alone", bare, 5)


def heart_by_hand() -> Any:
    """The two arcs above x differ by ``sqrt(x^(4/3) + 4 - 4x^2)``."""
    with mpmath.workdps(1005):
        end = mpmath.findroot(lambda x: x**4 - 64 * (x**2 - 1) ** 3, 1.139)
        return 2 * mpmath.quad(lambda x: mpmath.sqrt(abs(mpmath.cbrt(x) ** 4 + 4 - 4 * x**2)), [0, end])


def forget_rules() -> None:
    gauss._rule.cache_clear()
    gauss._substituted.cache_clear()


def heart() -> Iterator[Row]:
    def area(threads: int) -> Any:
        with settings(threads=threads):
            return Region("(x^2 + y^2 - 1)^3 <= x^2 y^3").area(digits=1000)

    def anew(forget: Callable[[], None], run: Callable[[], Any]) -> Callable[[], float]:
        return lambda: forget() or timed(run)[0]

    assert abs(area(1).to_mpmath() - heart_by_hand()) < mpmath.mpf(10) ** -999
    for threads in sorted({1, os.cpu_count() or 1}):
        first = anew(forget_rules, partial(area, threads)), anew(mpmath.mp._tanh_sinh.clear, heart_by_hand)
        times = in_turns(5, *first, taken(area, threads), taken(heart_by_hand))
        yield Row(f"heart, 1000 digits, threads={threads}", times[0], "mpmath.quad", times[1], 1)
        yield Row("  the next call", times[2], "mpmath.quad", times[3], 1)


def faces() -> Iterator[Row]:
    rng = random.Random(0)
    curves = [families.circle(rng) for _ in range(100)]
    build = partial(Arrangement, curves)
    ours, theirs = in_turns(9, after(build, lambda a: [face.area() for face in a.faces]), taken(build))
    yield Row("all faces of 100 circles", ours, "their arrangement", theirs, 10)


def contains() -> Iterator[Row]:
    points = np.random.default_rng(0).uniform(-2, 2, (10**6, 2))
    x, y = points.T
    cases = [
        ("ring", "1 < x^2 + y^2 <= 4", lambda: (x**2 + y**2 > 1) & (x**2 + y**2 <= 4)),
        ("heart", "(x^2 + y^2 - 1)^3 <= x^2 y^3", lambda: (x**2 + y**2 - 1) ** 3 <= x**2 * y**3),
    ]
    for name, text, formula in cases:
        assert (Region(text).contains(points) == formula()).all()
        ours, theirs = in_turns(5, after(partial(Region, text), lambda r: r.contains(points)), taken(formula))
        yield Row(f"contains, 10^6 points, {name}", ours, "NumPy", theirs, 3)


CASES = {"dense": dense, "heart": heart, "circles": faces, "contains": contains}


def main(names: list[str]) -> None:
    print(f"{'case':<38}{'ms':>9}  {'beside':<18}{'ms':>9}{'ratio':>7}{'target':>7}")
    with settings(threads=1):
        for name in names or CASES:
            for case, ours, peer, theirs, target in CASES[name]():
                print(f"{case:<38}{ours * 1e3:>9.1f}  {peer:<18}{theirs * 1e3:>9.1f}{ours / theirs:>7.2f}{target:>7}")


if __name__ == "__main__":
    main(sys.argv[1:])

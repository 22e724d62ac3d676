"""Time the measures beside what each is held to, in one run.

    python benchmarks/measures.py [dense] [heart] [circles] [contains]

Each figure is the least CPU time of a few rounds on one thread. Every round measures a new object. The heart is
timed twice: before and after each side has computed its quadrature nodes.
"""

from __future__ import annotations

import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import mpmath
import numpy as np
from families import circle

from algcurves import Arrangement, Region, parse, settings
from algcurves.measure import obstacles


class Row(NamedTuple):
    name: str
    ours: float
    peer: str
    theirs: float
    target: float


def timed(run: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    value = run()
    return time.process_time() - start, value


def after(build: Callable[[], Any], measure: Callable[[Any], object], rounds: int) -> tuple[float, float]:
    """The time to measure a new object, and that to build it."""
    times = []
    for _ in range(rounds):
        obstacles.obstacles_of.cache_clear()
        building, built = timed(build)
        times.append((timed(lambda: measure(built))[0], building))  # noqa: B023
    return min(t for t, _ in times), min(t for _, t in times)


def dense() -> Iterator[Row]:
    for seed in range(3):
        rng = random.Random(seed)
        f = " + ".join(f"({rng.randint(-512, 512)})*x^{i}*y^{j}" for i in range(11) for j in range(11 - i))
        ours, theirs = after(lambda: Region(f"{f} < 0 and x^2 + y^2 < 4"), Region.area, 5)  # noqa: B023
        yield Row(f"dense degree 10 in a disc, seed {seed}", ours, "its analysis", theirs, 5)
        parsed = [parse(f), parse("x^2 + y^2 - 4")]
        bare = min(timed(partial(Arrangement, parsed))[0] for _ in range(5))
        yield Row("  the same", ours, "that, less parsing", bare, 5)


def heart_by_hand() -> Any:
    """The two arcs above x differ by ``sqrt(x^(4/3) + 4 - 4x^2)``."""
    with mpmath.workdps(1005):
        end = mpmath.findroot(lambda x: x**4 - 64 * (x**2 - 1) ** 3, 1.139)
        return 2 * mpmath.quad(lambda x: mpmath.sqrt(abs(mpmath.cbrt(x) ** 4 + 4 - 4 * x**2)), [0, end])


def heart() -> Iterator[Row]:
    for name in ("first call", "second call"):
        ours, area = timed(lambda: Region("(x^2 + y^2 - 1)^3 <= x^2 y^3").area(digits=1000))
        theirs, value = timed(heart_by_hand)
        assert abs(area.to_mpmath() - value) < mpmath.mpf(10) ** -999
        yield Row(f"heart, 1000 digits, {name}", ours, "mpmath.quad", theirs, 1)


def faces() -> Iterator[Row]:
    rng = random.Random(0)
    curves = [str(circle(rng)) for _ in range(100)]
    ours, theirs = after(lambda: Arrangement(curves), lambda a: [face.area() for face in a.faces], 3)
    yield Row("all faces of 100 circles", ours, "their arrangement", theirs, 10)
    parsed = list(map(parse, curves))
    yield Row(
        "  the same", ours, "that, less parsing", min(timed(partial(Arrangement, parsed))[0] for _ in range(3)), 10
    )


def contains() -> Iterator[Row]:
    points = np.random.default_rng(0).uniform(-2, 2, (10**6, 2))
    x, y = points.T
    cases = [
        ("ring", "1 < x^2 + y^2 <= 4", lambda: (x**2 + y**2 > 1) & (x**2 + y**2 <= 4)),
        ("heart", "(x^2 + y^2 - 1)^3 <= x^2 y^3", lambda: (x**2 + y**2 - 1) ** 3 <= x**2 * y**3),
    ]
    for name, text, formula in cases:
        assert (Region(text).contains(points) == formula()).all()
        ours = after(lambda: Region(text), lambda region: region.contains(points), 5)[0]  # noqa: B023
        yield Row(f"contains, 10^6 points, {name}", ours, "NumPy", min(timed(formula)[0] for _ in range(5)), 3)


CASES = {"dense": dense, "heart": heart, "circles": faces, "contains": contains}


def main(names: list[str]) -> None:
    print(f"{'case':<38}{'ms':>9}  {'beside':<18}{'ms':>9}{'ratio':>7}{'target':>7}")
    with settings(threads=1):
        for name in names or CASES:
            for case, ours, peer, theirs, target in CASES[name]():
                print(f"{case:<38}{ours * 1e3:>9.1f}  {peer:<18}{theirs * 1e3:>9.1f}{ours / theirs:>7.2f}{target:>7}")


if __name__ == "__main__":
    main(sys.argv[1:])

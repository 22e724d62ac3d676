"""Time point location among 300 random circles beside 30, per query, in one run.

    python benchmarks/location.py [QUERIES]

The first call builds the search structure and is timed apart. Each figure is the least CPU time of five rounds,
which alternate between the two arrangements.
"""

from __future__ import annotations

import random
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from algcurves import Arrangement

SIZES = (30, 300)
SIDE = 2**20
ROUNDS = 5


def circles(number: int, rng: random.Random) -> list[str]:
    """Centres in a square, and radii of a tenth to a half of its side, so that about half of the pairs cross."""
    shapes = [(rng.randrange(SIDE), rng.randrange(SIDE), rng.randrange(SIDE // 10, SIDE // 2)) for _ in range(number)]
    return [f"(x - {x})^2 + (y - {y})^2 = {r}^2" for x, y, r in shapes]


def seconds(run: Callable[[], object]) -> float:
    start = time.process_time()
    run()
    return time.process_time() - start


def main(queries: int) -> None:
    rng = random.Random(0)
    arrangements = [Arrangement(circles(size, rng)) for size in SIZES]
    for a in arrangements:
        print(f"{a}: first call {seconds(partial(a.locate, 0, 0)) * 1e3:.1f} ms")
    kinds: dict[str, Callable[[Arrangement], list[Any]]] = {
        "integer points": lambda a: [(rng.randrange(SIDE), rng.randrange(SIDE)) for _ in range(queries)],
        "float points": lambda a: [(rng.uniform(0, SIDE), rng.uniform(0, SIDE)) for _ in range(queries)],
        "vertices": lambda a: rng.choices(a.vertices, k=queries // 10 + 1),
    }
    print(f"{'microseconds a query':<22}{SIZES[0]:>8}{SIZES[1]:>8}{'ratio':>8}")
    for name, draw in kinds.items():
        times: list[list[float]] = [[] for _ in SIZES]
        for _ in range(ROUNDS):
            for a, found in zip(arrangements, times):
                points = draw(a)
                found.append(seconds(partial(a.locate_all, points)) / len(points))
        small, large = map(min, times)
        print(f"{name:<22}{small * 1e6:>8.0f}{large * 1e6:>8.0f}{large / small:>8.2f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)

"""Time `batch` on random sextics, in this process and on a pool of processes.

    python benchmarks/processes.py [--curves 10000] [--processes 2] [--rounds 3]

The inputs are text, as they come from a file. One job returns a few counts, and the others the whole `Curve`, of which
the caller reads those counts, or also the coordinates of every vertex. The time of the pool includes its start.
Use a machine that is otherwise idle.
"""

from __future__ import annotations

import argparse
import math
import random
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from typing import Any

from algcurves import Curve, batch, settings

Counts = tuple[int, int, int]


def sextic(rng: random.Random) -> str:
    """Dense, with coefficients of 10 bits."""
    return " ".join(f"{rng.randint(-1023, 1023):+}*x^{i}*y^{j}" for i in range(7) for j in range(7 - i))


def counts_of(curve: Curve) -> Counts:
    return len(curve.vertices), len(curve.edges), len(curve.faces)


def counts(text: str) -> Counts:
    return counts_of(Curve(text))


def coordinates(curve: Curve) -> list[tuple[float, float]]:
    return [(float(v.x), float(v.y)) for v in curve.vertices]


def run(
    function: Callable[[str], Any], read: Callable[[Any], Any], inputs: list[str], processes: int
) -> tuple[float, list[Any]]:
    start, found = time.perf_counter(), []
    with ProcessPoolExecutor(processes) if processes > 1 else nullcontext() as pool, settings(executor=pool, threads=1):
        for record in batch(function, inputs):
            if record.error is not None:
                raise record.error
            found.append(read(record.value))
    return time.perf_counter() - start, found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--curves", type=int, default=10_000)
    parser.add_argument("--processes", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=3, help="the best of so many alternating runs counts")
    options = parser.parse_args()
    rng = random.Random(0)
    inputs = [sextic(rng) for _ in range(options.curves)]
    print(f"| result | one process, s | {options.processes} processes, s | ratio |\n| --- | --- | --- | --- |")
    jobs = {"counts": (counts, tuple), "whole curves": (Curve, counts_of), "and their vertices": (Curve, coordinates)}
    for name, job in jobs.items():
        one = many = math.inf
        for _ in range(options.rounds):
            serial_seconds, expected = run(*job, inputs, 1)
            pool_seconds, found = run(*job, inputs, options.processes)
            if found != expected:
                raise SystemExit("the results differ")
            one, many = min(one, serial_seconds), min(many, pool_seconds)
        print(f"| {name} | {one:.2f} | {many:.2f} | {one / many:.2f} |", flush=True)


if __name__ == "__main__":
    main()

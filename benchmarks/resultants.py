"""Time the compiled resultant and square-free factorization beside FLINT's, and beside the processor's peak.

    python benchmarks/resultants.py [flint] [paths] [threads] [batch] [square-free] [peak]

With no argument, every part runs. FLINT's resultants take about a minute, and `peak` needs a C++ compiler.
"""

from __future__ import annotations

import itertools
import math
import os
import random
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

import families
from flint import fmpz_mpoly

from algcurves.algebra import cpu
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.gcds import square_free_factors
from algcurves.algebra.resultants import resultant, resultants
from algcurves.runtime.settings import settings

T = TypeVar("T")
x, y = PLANE.gens()


def dense(degree: int, bits: int, seed: int = 0) -> fmpz_mpoly:
    return families.dense(random.Random(seed), degree, bits)


def projected(first: int, second: int) -> fmpz_mpoly:
    return families.projected(random.Random(0), first, second)


def best(run: Callable[[], T]) -> tuple[float, T]:
    """The least wall time of as many runs as start within two seconds, and the result."""
    least, end = math.inf, time.perf_counter() + 2
    while (start := time.perf_counter()) < end:
        result = run()
        least = min(least, time.perf_counter() - start)
    return least, result


def critical(f: fmpz_mpoly) -> tuple[Bivariate, Bivariate]:
    return Bivariate.from_flint(f), Bivariate.from_flint(f.derivative("y"))


def beside_flint() -> None:
    print("res(f, f_y) on one thread: ours, fmpz_mpoly.resultant, ratio")
    curves = {
        "dense(15, 128)": dense(15, 128),
        "dense(25, 32)": dense(25, 32),
        "mirrored(24, 128)": families.mirrored(random.Random(0), 24, 128),
    }
    for name, f in curves.items():
        ours, found = best(partial(resultant, *critical(f)))
        theirs, expected = best(partial(f.resultant, f.derivative("y"), "y"))
        assert Bivariate.in_x(found).flint == expected
        print(f"  {name:20}{ours:10.4f} s{theirs:10.3f} s{theirs / ours:8.0f}x")


def each_path() -> None:
    print("res(f, f_y) for dense(25, 32) on one thread")
    for name in cpu.PATHS:
        with cpu.vector_path(name):
            print(f"  {name:20}{best(partial(resultant, *critical(dense(25, 32))))[0]:10.4f} s")


def two_threads() -> None:
    print("res(f, f_y): one thread, two threads, ratio")
    for degree, bits in [(25, 32), (15, 2048), (42, 237)]:
        run = partial(resultant, *critical(dense(degree, bits)))
        one = best(run)[0]
        with settings(threads=2):
            two = best(run)[0]
        print(f"  {f'dense({degree}, {bits})':20}{one:10.4f} s{two:10.4f} s{one / two:8.2f}x")


def batches() -> None:
    print("all pairs of 40 curves with 20 bits, for each pair: ours, the flint back end, ratio")
    for degree in (2, 3, 6):
        pairs = list(itertools.combinations([Bivariate.from_flint(dense(degree, 20, seed=k)) for k in range(40)], 2))
        ours, found = best(partial(resultants, pairs))
        with settings(backend="flint"):
            theirs, expected = best(partial(resultants, pairs))
        assert [r.coefficients for r in found] == [r.coefficients for r in expected]
        unit = 1e6 / len(pairs)
        print(f"  degree {degree:<13}{ours * unit:9.1f} us{theirs * unit:9.1f} us{theirs / ours:8.0f}x")


def square_free() -> None:
    print("square-free factors of res(f, f_y) on one thread: ours, fmpz_poly.factor_squarefree, ratio")
    half = dense(7, 10)
    curves = {
        "dense(25, 32)": dense(25, 32),
        "translated(7)": half * half.compose(x, y + 1),
        "projected(4, 4)": projected(4, 4),
        "projected(5, 6)": projected(5, 6),
    }
    for name, f in curves.items():
        p = resultant(*critical(f))
        ours, found = best(partial(square_free_factors, p))
        theirs, (_, expected) = best(p.flint.factor_squarefree)
        assert [(factor.degree, k) for factor, k in found] == [(factor.degree(), k) for factor, k in expected]
        print(f"  {name:20}{ours:10.4f} s{theirs:10.4f} s{theirs / ours:8.1f}x")


def peak() -> None:
    print("10^9 modular products a second at degree 42: peak; a whole image; the same, counting elimination alone")
    with tempfile.TemporaryDirectory() as directory:
        source, program = Path(__file__).with_name("modular_peak.cpp"), Path(directory) / "peak"
        flags = ["-std=c++17", "-O3", "-ffp-contract=off", "-pthread"]
        subprocess.run([*shlex.split(os.environ.get("CXX", "c++")), *flags, source, "-o", program], check=True)
        for line in subprocess.run([program], check=True, capture_output=True, text=True).stdout.splitlines():
            name, *rates = line.split()
            most, *reached = (float(rate) / 1e9 for rate in rates)
            print(f"  {name:20}{most:10.2f}", *(f"{rate:8.2f} ({rate / most:.0%})" for rate in reached))


PARTS = {
    "flint": beside_flint,
    "paths": each_path,
    "threads": two_threads,
    "batch": batches,
    "square-free": square_free,
    "peak": peak,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    with settings(backend="cpu", threads=1):
        for part in sys.argv[1:] or PARTS:
            PARTS[part]()

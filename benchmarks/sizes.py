"""Very large and very small input, and how cost grows with the output."""

from __future__ import annotations

import random
import subprocess
import sys
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import families
from families import x, y
from suite import Case
from timing import compute, header, measure, row, shown

import algcurves


def _invariants(kind: str, summary: dict[str, Any]) -> Any:
    """What a swap of the axes keeps: all of an arrangement's counts, and a curve's ends, cycles and branch points."""
    if kind == "arrangement":
        return summary
    return sorted(part[1:] for part in summary["components"]), sorted(p[4] for p in summary["points"] if p[4] != 2)


def large(cases: list[Case], limit: float) -> None:
    """No peer finishes these, so each is checked against its transpose, which has other events altogether."""
    header("case", "time", "memory", "transpose")
    for case in cases:
        swapped = case._replace(polynomials=[f.compose(y, x) for f in case.polynomials])
        first, second = (measure(partial(compute, c), limit) for c in (case, swapped))
        if first is None or second is None:
            row(case.name, f"> {shown(limit)}", "", "")
        else:
            same = _invariants(case.kind, first.answer) == _invariants(case.kind, second.answer)
            row(case.name, shown(first.seconds), f"{first.megabytes:.0f} MB", "agrees" if same else "DIFFERS")


def _circles(number: int, seed: int) -> Callable[[], int]:
    """About as many vertices for any number of circles, in arrangements that are all kept."""
    rng = random.Random(seed)
    built = [algcurves.Arrangement([families.circle(rng) for _ in range(number)]) for _ in range((300 // number) ** 2)]
    graphs = [arrangement.graph() for arrangement in built]
    return lambda: sum(len(arrangement.vertices) for arrangement, _ in zip(built, graphs))


def scaling(seed: int, limit: float) -> None:
    header("circles", "arrangements", "vertices", "time a vertex", "memory a vertex")
    for number in (30, 100, 300):
        if found := measure(partial(_circles, number, seed), limit):
            time, memory = found.seconds / found.answer * 1e6, found.megabytes / found.answer * 1024
            row(number, (300 // number) ** 2, found.answer, f"{time:.0f} µs", f"{memory:.1f} kB")


def _import_seconds(module: str) -> float:
    code = f"import time; start = time.perf_counter(); import {module}; print(time.perf_counter() - start)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def small() -> None:
    header("call", "least time, once warm")
    for call in (
        'solve("x^2 + y^2 = 4", "xy = 1")',
        'solve("(x - 1)^2 + (y - 2)^2 = 9", "3x^2 + xy + 5y^2 = 20")',
        'solve("x*y^5 = 67", "x*y^164 = 70")',
        'Curve("y^2 = x^3 - x").graph()',
        'Curve("x^200 + y^200 = 1").graph()',
    ):
        row(f"`{call}`", shown(min(timeit.repeat(call, globals=dict(vars(algcurves)), number=1, repeat=50))))
    modules = "algcurves", "networkx"
    rounds = [[_import_seconds(module) for module in modules] for _ in range(15)]
    for module, times in zip(modules, zip(*rounds)):
        row(f"`import {module}`", shown(min(times)))

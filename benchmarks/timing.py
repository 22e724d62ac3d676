"""Timing one job in a process of its own, so that none inherits the memory or the caches of another."""

from __future__ import annotations

import gc
import multiprocessing
import resource
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import cases
from families import x, y
from suite import Case

import algcurves


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    """How far the job raised the peak of resident memory."""
    answer: Any


def compute(case: Case, lift: str = "auto", filters: Any = None) -> Callable[[], cases.Summary]:
    """Do what is timed: every solution as floats, or the graph and the faces. The result summarizes it on demand."""
    if case.kind == "system":
        points = [[float(p.x), float(p.y)] for p in algcurves.solve(*case.polynomials, filters=filters)]
        return lambda: {"points": points}
    if case.kind == "curve":
        graph = algcurves.Curve(case.polynomials[0], lift).graph()
        return lambda: cases.curve_summary(graph)
    arrangement = algcurves.Arrangement(case.polynomials, lift)
    graph, bounded = arrangement.graph(), [face.is_bounded for face in arrangement.faces]
    return lambda: cases.arrangement_summary(graph, bounded)


def _peak() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def _child(job: Callable[[], Callable[[], Any]], pipe: Any) -> None:
    for kind in ("system", "curve", "arrangement"):
        compute(Case(kind, "warm-up", [y**4 - x**3 + 3 * x * y - 1, x**2 + 2 * y**2 - 5]))
    before, start = _peak(), time.perf_counter()
    summarize = job()
    seconds, megabytes = time.perf_counter() - start, _peak() - before
    pipe.send(None)
    pipe.send(Measure(seconds, megabytes, summarize()))


def measure(job: Callable[[], Callable[[], Any]], limit: float) -> Measure | None:
    """One run of a job after a small warm-up; None if it takes more than `limit` seconds."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_child, args=(job, theirs))
    gc.collect()  # or else a full collection may fall into the timed call, and copy the whole heap
    process.start()
    theirs.close()
    try:
        return [ours.recv(), ours.recv()][1] if ours.poll(limit) else None
    finally:
        process.kill()
        process.join()


def shown(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def row(*cells: object) -> None:
    """A line of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))

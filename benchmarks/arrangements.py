"""Arrangements of circles and segments beside CGAL's special traits, and how their cost grows.

    python benchmarks/arrangements.py [peers] [growth] [regions] [questions]

`peers` needs build-peers. Ours is timed from the inputs to the list of faces, and CGAL for its insertion alone; each
figure there is the least of three runs. A ratio is the other time over ours. Every job has a process of its own.
"""

from __future__ import annotations

import math
import random
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy
from families import circle, x, y
from peers import HOME
from timing import Measure, header, measure, row, shown

from algcurves import Arrangement, Region

Rows = list[tuple[int, ...]]
LIMIT = 300


def circles(count: int, side: int, radius: int) -> Rows:
    rng = random.Random(count)
    return [(rng.randrange(side), rng.randrange(side), rng.randrange(radius // 3, radius) ** 2) for _ in range(count)]


def segments(count: int, side: int, length: int) -> Rows:
    rng = random.Random(count)
    starts = [(rng.randrange(side), rng.randrange(side)) for _ in range(count)]
    return [(a, b, a + rng.randrange(1, length), b + rng.randrange(-length, length)) for a, b in starts]


def upright(rows: Rows) -> Rows:
    """The segments made horizontal and vertical in turn."""
    return [(a, b, c, b) if k % 2 else (a, b, a, b + c - a) for k, (a, b, c, _) in enumerate(rows)]


def inputs(rows: Rows) -> list[Any]:
    if len(rows[0]) == 3:
        return [(x - a) ** 2 + (y - b) ** 2 - square for a, b, square in rows]
    return [{"type": "LineString", "coordinates": [(a, b), (c, d)]} for a, b, c, d in rows]


def run(job: Callable[[], Callable[[], Any]]) -> Measure:
    found = measure(job, LIMIT)
    if found is None:
        sys.exit(f"a job took over {LIMIT} s")
    return found


def arrange(curves: list[Any]) -> Callable[[], tuple[int, int]]:
    arrangement = Arrangement(curves)
    faces = len(arrangement.faces)
    return lambda: (len(arrangement.vertices), faces)


def cgal(rows: Rows) -> tuple[float, int]:
    command = [HOME / "cgal_special", "circles" if len(rows[0]) == 3 else "segments"]
    seconds, faces = subprocess.check_output(
        command, input="\n".join(" ".join(map(str, r)) for r in rows), text=True
    ).split()
    return float(seconds), int(faces)


def peers() -> None:
    header("case", "vertices", "algcurves", "CGAL's special traits", "ratio")
    for name, rows in {
        "300 crowded circles": circles(300, 2048, 1024),
        "1,000 scattered circles": circles(1000, 3162, 90),
        "10,000 scattered circles": circles(10_000, 10_000, 90),
        "100 short segments": segments(100, 1000, 200),
        "10,000 short segments": segments(10_000, 10_000, 200),
        "10,000 short segments along the axes": upright(segments(10_000, 10_000, 200)),
        "1,000 long segments": segments(1000, 10_000, 10_000),
    }.items():
        ours, (seconds, faces) = (
            min(run(partial(arrange, inputs(rows))) for _ in range(3)),
            min(cgal(rows) for _ in range(3)),
        )
        if ours.answer[1] != faces:
            sys.exit(f"{name}: {ours.answer[1]} faces, but CGAL has {faces}")
        row(name, f"{ours.answer[0]:,}", shown(ours.seconds), shown(seconds), f"{seconds / ours.seconds:.2g}x")


def growth() -> None:
    header("case", "vertices", "time", "memory")
    for count in (10_000, 100_000):
        side = round(100 * math.sqrt(count))
        for name, rows in {"circles": circles(count, side, 90), "segments": segments(count, side, 200)}.items():
            found = run(partial(arrange, inputs(rows)))
            row(
                f"{count:,} scattered {name}", f"{found.answer[0]:,}", shown(found.seconds), f"{found.megabytes:.0f} MB"
            )
    found = run(partial(arrange, inputs(circles(1250, 2048, 1024))))
    row("1,250 crowded circles", f"{found.answer[0]:,}", shown(found.seconds), f"{found.megabytes:.0f} MB")


def _made(make: Callable[[Any], Any], given: Any) -> Callable[[], None]:
    make(given)
    return lambda: None


def regions() -> None:
    header("case", "region", "arrangement of its boundary", "region over arrangement")
    discs = [f"(x - {a})^2 + (y - {b})^2 <= {square}" for a, b, square in circles(10_000, 10_000, 90)]
    rng = random.Random(1)
    turns = [(2 * math.pi * k / 10_000, rng.uniform(0.99, 1)) for k in range(10_000)]
    polygon = {"type": "Polygon", "coordinates": [[(r * math.cos(t), r * math.sin(t)) for t, r in turns]]}
    for name, given, boundary in [
        ("union of 10,000 discs, as text", " or ".join(discs), [disc.replace("<=", "=") for disc in discs]),
        ("polygon with 10,000 corners", polygon, polygon),
    ]:
        region, arrangement = run(partial(_made, Region, given)), run(partial(_made, Arrangement, boundary))
        row(name, shown(region.seconds), shown(arrangement.seconds), f"{region.seconds / arrangement.seconds:.2g}")


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def questions() -> None:
    header("question", "algcurves", "beside", "its time")
    rng = random.Random(1)
    curves = [circle(rng) for _ in range(30)]
    points = numpy.random.default_rng(1).uniform(-1000, 1000, (100_000, 2))
    u, v = points.T
    signs = seconds(
        lambda: [numpy.sign(sum(float(k) * u ** int(i) * v ** int(j) for (i, j), k in f.terms())) for f in curves]
    )
    located = seconds(partial(Arrangement(curves).locate_all, points))
    row("`locate_all` of 100,000 points among 30 circles", shown(located), "NumPy's signs", shown(signs))
    crowded = inputs(circles(300, 2048, 1024))
    build, faces = seconds(partial(arrange, crowded)), Arrangement(crowded).faces
    for name, ask in {"signs": lambda face: face.signs, "sample points": lambda face: face.sample_point()}.items():
        row(
            f"the {name} of {len(faces):,} faces of 300 circles",
            shown(seconds(partial(list, map(ask, faces)))),
            "the build",
            shown(build),
        )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (peers, growth, regions, questions)}
    for name in sys.argv[1:] or parts:
        parts[name]()

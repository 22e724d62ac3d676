"""Time the geometry of a curve beside its affine analysis, in one run.

    python benchmarks/geometry.py [--schemes FILE] [--every N]

FILE holds a JSON object on each line, with a "polynomial" and its "scheme". Times are CPU times on one thread. The unit
is the analysis of a dense curve of degree 42 with 237-bit coefficients.
"""

from __future__ import annotations

import argparse
import json
import random
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from families import dense, projected
from flint import fmpz_mpoly, fmpz_mpoly_ctx
from timing import header, row, shown

from algcurves import Curve, ProjectiveCurve, parse, settings, solve

SPACE = fmpz_mpoly_ctx.get(("x", "y", "z"), "lex")


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    answer = work()
    return time.process_time() - start, answer


def report(name: str, ours: float, against: str, theirs: float, most: float) -> None:
    row(name, shown(ours), against, shown(theirs), f"{ours / theirs:.2f}", most)


def schemes(name: str, polynomials: Sequence[fmpz_mpoly]) -> list[str]:
    """From the form to its scheme, the analysis included."""
    affine, projective, found = 0.0, 0.0, []
    for f in polynomials:
        form = SPACE.from_dict({(i, j, f.total_degree() - i - j): c for (i, j), c in f.terms()})
        affine += timed(partial(Curve, f))[0]
        seconds, scheme = timed(lambda: ProjectiveCurve(form).real_scheme())  # noqa: B023
        projective += seconds
        found.append(scheme)
    report(f"real schemes of {len(found)} {name}", projective, "their affine analysis", affine, 2)
    return found


def types() -> None:
    analysis, curve = timed(partial(Curve, projected(random.Random(1), 5, 6)))
    seconds, found = timed(lambda: [p.type for p in curve.singular_points()])
    assert set(found) == {"A1"}
    report(f"types of the {len(found)} singular points of projected(5, 6)", seconds, "its analysis", analysis, 3)


def flex_tangent(seed: int, unit: float) -> None:
    rng = random.Random(seed)
    curve = next(c for c in iter(lambda: Curve(dense(rng, 6, 10)), None) if c.inflection_points())

    def work() -> list[tuple[float, float, Any]]:
        (tangent,) = curve.tangents(curve.inflection_points()[0])
        return [(float(p.x), float(p.y), p.multiplicity) for p in solve(curve, tangent)]

    seconds, points = timed(work)
    assert [power for _, _, power in points if power > 1] == [3]
    report(f"a dense sextic meets a flex tangent in {len(points)} points", seconds, "the unit", unit, 5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--schemes", type=Path, metavar="FILE", help="curves with known schemes")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth of them")
    arguments, rng = parser.parse_args(), random.Random(1)
    ProjectiveCurve("y^2 z = x^3 - x z^2").real_scheme()
    header("job", "time", "beside", "time", "ratio", "at most")
    if arguments.schemes:
        rows = [json.loads(line) for line in arguments.schemes.read_text(encoding="utf-8").splitlines()]
        rows = rows[:: arguments.every]
        assert schemes("given curves", [parse(r["polynomial"]) for r in rows]) == [r["scheme"] for r in rows]
    schemes("random sextics", [dense(rng, 6, 10) for _ in range(500)])
    types()
    unit = timed(partial(Curve, dense(random.Random(1), 42, 237)))[0]
    for seed in range(3):
        flex_tangent(seed, unit)


if __name__ == "__main__":
    with settings(threads=1):
        main()

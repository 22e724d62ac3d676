"""Short input that once was slow: real roots beside MPSolve and PARI, and the rest beside one large curve.

    python benchmarks/cliffs.py [roots] [cliffs] [digits] [degree]

The peers are the programs `mpsolve` and `gp` (Debian's mpsolve and pari-gp); one that is missing is left out. The unit
is the analysis of a dense curve of degree 42 with coefficients of 237 bits.
"""

from __future__ import annotations

import argparse
import random
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from families import dense, x, y
from flint import fmpz_poly
from timing import header, measure, row, shown

from algcurves import Arrangement, Curve, real_roots, resultant, solve

T = fmpz_poly([0, 1])
POLYNOMIALS = {
    "x^100 - 2(10^50 x - 1)^2": T**100 - 2 * (10**50 * T - 1) ** 2,
    "x^50 - 2(10^100 x - 1)^2": T**50 - 2 * (10**100 * T - 1) ** 2,
    "x^2000 - 2(11x - 1)^2": T**2000 - 2 * (11 * T - 1) ** 2,
    "x^50 (x - 10^3000)(x - 2*10^3000) + (x - 1)(x - 2)": T**50 * (T - 10**3000) * (T - 2 * 10**3000)
    + (T - 1) * (T - 2),
    "x^20000 - 3x + 1": T**20000 - 3 * T + 1,
    "Chebyshev's T_501": fmpz_poly.chebyshev_t(501),
}


def seconds(work: Callable[[], Any], limit: float) -> float | None:
    found = measure(lambda: [work(), lambda: None][1], limit)
    return None if found is None else found.seconds


def cell(taken: float | None, limit: float) -> str:
    return f"> {shown(limit)}" if taken is None else shown(taken)


def peer(command: list[Any], limit: float) -> str:
    if shutil.which(command[0]) is None:
        return "not installed"
    start = time.perf_counter()
    try:
        subprocess.run(command, capture_output=True, timeout=limit, check=True)
    except subprocess.TimeoutExpired:
        return cell(None, limit)
    return cell(time.perf_counter() - start, limit)


def roots(limit: float) -> None:
    """MPSolve isolates all complex roots, and PARI the real ones. Both are timed with their start."""
    header("polynomial", "algcurves", "MPSolve", "PARI")
    with tempfile.TemporaryDirectory() as folder:
        source, script = Path(folder, "p.pol"), Path(folder, "p.gp")
        for name, p in POLYNOMIALS.items():
            coefficients = list(map(str, p.coeffs()))
            source.write_text(f"Degree={p.degree()};\nMonomial;\nReal;\nInteger;\n\n" + "\n".join(coefficients) + "\n")
            script.write_text(f"print(#polrootsreal(Polrev([{','.join(coefficients)}]))); quit\n")
            ours = cell(seconds(partial(real_roots, p), limit), limit)
            row(
                name,
                ours,
                peer(["mpsolve", "-Gi", "-o100000", source], limit),
                peer(["gp", "-q", "-s", "4G", script], limit),
            )


def solution(degree: int) -> Any:
    rng = random.Random(1)
    return next(found[0] for _ in range(100) if (found := solve(dense(rng, degree, 10), dense(rng, degree, 10))))


def moved_patchwork() -> Any:
    """Harnack's patchwork of degree 7, whose ovals are tiny, after a projective change."""
    powers = [(i, j) for i in range(8) for j in range(8 - i)]
    terms = {(i, j): (-1) ** (i * j + i + j) * 2 ** (12 * (49 - i * i - i * j - j * j)) for i, j in powers}
    return sum(c * (x + 3 * y) ** i * (y + 2) ** j * (1 + 3 * x) ** (7 - i - j) for (i, j), c in terms.items())


def cliffs(limit: float) -> None:
    unit = seconds(partial(Curve, dense(random.Random(1), 42, 237)), limit) or limit
    p, root = solution(8), real_roots("x^2 - 2")[1]
    cases: dict[str, Callable[[], Any]] = {
        "a patchworked septic after a projective change": partial(Curve, moved_patchwork()),
        "`repr(p.x**2 + p.y**2)` at a solution of two octics": lambda: repr(p.x**2 + p.y**2),
        "multiplicity of `x^30, y^30, xy`": lambda: solve("x^30", "y^30", "xy")[0].multiplicity,
        "multiplicities of `(x^2-2)^10, (y^2-3)^10, (x^2-2)(y^2-3)`": lambda: [
            q.multiplicity for q in solve("(x^2-2)^10", "(y^2-3)^10", "(x^2-2)(y^2-3)")
        ],
        "the curve `(x^2-2)^20 y^21 + y^20 = (x^2-2)^21`": partial(Curve, "(x^2-2)^20 y^21 + y^20 = (x^2-2)^21"),
        "the system `y^30 = (x^2-2)^31, y^31 = (x^2-2)^30`": partial(solve, "y^30 = (x^2-2)^31", "y^31 = (x^2-2)^30"),
        "the system `x^80 + y^80 = 1, x^81 + y^81 = 1`": partial(solve, "x^80 + y^80 = 1", "x^81 + y^81 = 1"),
        "the fiber of `y^20 = x(10^100 y - 1)^2` at √2": lambda: Curve("y^20 = x(10^100 y - 1)^2").fiber(root),
        "two curves that are 10^-3000 apart": partial(Arrangement, ["x^2+y^2 = 2", "x^2+y^2 = 2 + 10^-3000 (x^3-y)"]),
    }
    header("case", "time", f"in units of {shown(unit)}")
    for name, work in cases.items():
        taken = seconds(work, limit)
        row(name, cell(taken, limit), "" if taken is None else f"{taken / unit:.2f}")


def digits(limit: float) -> None:
    header("digits of y at a solution of two curves of degree 12", "time")
    height = solution(12).y
    for count in (10**3, 10**4, 10**5, 10**6):
        row(f"{count:,}", cell(seconds(partial(format, height, f".{count}f"), limit), limit))


def degree(limit: float) -> None:
    header("dense curve", "analysis", "its resultant", "ratio")
    for n in (40, 70, 100):
        f = dense(random.Random(1), n, 16)
        whole, part = seconds(partial(Curve, f), limit), seconds(partial(resultant, f, f.derivative("y"), "y"), limit)
        row(f"degree {n}", cell(whole, limit), cell(part, limit), f"{whole / part:.2f}" if whole and part else "")


def main() -> None:
    parts = {part.__name__: part for part in (roots, cliffs, digits, degree)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(parts)}; all by default")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"there is no part {unknown.pop()!r}")
    solve("x^2 = 2", "y = x")  # builds the parser, which the timed processes inherit
    for name in options.parts or parts:
        parts[name](options.limit)


if __name__ == "__main__":
    main()

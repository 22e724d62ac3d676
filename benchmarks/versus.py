"""algcurves beside CGAL, msolve and SymPy. Every answer that a peer gives is compared with ours."""

from __future__ import annotations

import subprocess
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import cases
import peers
from families import x, y
from suite import Case
from timing import compute, header, measure, row, shown

import algcurves

SMALL_SYSTEMS = (
    ("x^2 + y^2 - 4", "x*y - 1"),
    ("x^2 + y^2 - 1", "4*x^2 + 9*y^2 - 3*x*y - 5"),
    ("y^2 - x^3 + x", "x^2 + y^2 - 3"),
    ("x^3 + y^3 - 3*x*y", "x^2 + y^2 - 2"),
    ("x^5 + y^5 - 1", "x^2 + x*y - y - 1"),
)
_PEER = {"curve": "CGAL", "system": "msolve", "arrangement": "CGAL"}


def _peer_answer(case: Case, limit: float) -> dict[str, Any] | None:
    """CGAL's analysis alone; or msolve's process with its better thread count, less its start-up."""
    if case.kind != "system":
        return peers.cgal(case.kind, case.polynomials, limit)
    start_up = min(peers.msolve([x - 1, y - 1], limit)["seconds"] for _ in range(3))
    answers = [answer for threads in (1, 2) if (answer := peers.msolve(case.polynomials, limit, threads))]
    best = min(answers, key=lambda answer: answer["seconds"], default=None)
    return best and {**best, "seconds": max(best["seconds"] - start_up, best["seconds"] / 10)}


def against_peers(chosen: list[Case], limit: float) -> dict[str, dict[str, float]]:
    """Print a table for each kind of job, and return the ratios. A peer past the limit counts as the limit."""
    ratios: dict[str, dict[str, float]] = {}
    for case in chosen:
        if case.kind not in ratios:
            header(case.kind, "algcurves", _PEER[case.kind], "ratio")
        own = ratios.setdefault(case.kind, {})
        ours = measure(partial(compute, case), limit)
        if ours is None:
            raise SystemExit(f"{case.name}: no answer in {limit:g} s")
        try:
            answer = _peer_answer(case, limit)
        except (subprocess.CalledProcessError, ValueError):
            row(case.name, shown(ours.seconds), "fails", "")
            continue
        seconds, over = (answer["seconds"], "") if answer else (limit, "> ")
        own[case.name] = seconds / ours.seconds
        fault = answer and cases.difference(ours.answer, cases.peer_summary(case.kind, answer))
        note = f" (the answers differ: {fault})" if fault else ""
        row(case.name, shown(ours.seconds), over + shown(seconds), f"{over}{own[case.name]:.0f}x{note}")
    header("job", "peer", "geometric mean", "least")
    for kind, own in ratios.items():
        row(kind, _PEER[kind], f"{geometric_mean(own.values()):.0f}x", f"{min(own.values()):.1f}x")
    return ratios


def where_peers_win(chosen: list[Case], limit: float) -> None:
    header("job", "cases", "geometric mean", "peer is faster on", "least ratio", "our longest time on those")
    for kind in sorted({case.kind for case in chosen}):
        times = []
        for case in (case for case in chosen if case.kind == kind):
            with suppress(subprocess.CalledProcessError, ValueError):
                if (answer := _peer_answer(case, limit)) and (ours := measure(partial(compute, case), limit)):
                    times.append((answer["seconds"] / ours.seconds, ours.seconds))
        ratios, lost = [ratio for ratio, _ in times], [seconds for ratio, seconds in times if ratio < 1]
        longest = shown(max(lost)) if lost else ""
        row(kind, len(times), f"{geometric_mean(ratios):.1f}x", len(lost), f"{min(ratios):.2f}x", longest)


def chart(ratios: dict[str, dict[str, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 5), layout="constrained")
    for axes, (kind, own) in zip(figure.subplots(1, len(ratios), squeeze=False)[0], ratios.items()):
        names = sorted(own, key=own.__getitem__)
        axes.barh([name.removesuffix("-critical") for name in names], [own[name] for name in names], log=True)
        axes.set(title=f"{kind}s", xlabel=f"times as fast as {_PEER[kind]}", xlim=(1, None), ylim=(-1, 23))
        axes.grid(axis="x", alpha=0.3)
    figure.savefig(path, dpi=80)


def against_sympy(limit: float) -> None:
    import sympy

    def ours(system: list[Any]) -> Any:
        count = len([(float(p.x), float(p.y)) for p in algcurves.solve(system)])
        return lambda: count

    def theirs(system: list[Any]) -> Any:
        found = sympy.solve_poly_system(system, *sympy.symbols("x y")) or []
        return lambda: sum(all(abs(sympy.im(c.evalf(40))) < 1e-25 for c in point) for point in found)

    warm_up = sympy.sympify(["x^2 - 2", "y - x"])
    ours(warm_up), theirs(warm_up)
    header("system", "algcurves", "`solve_poly_system`", "real solutions: ours, SymPy's")
    for texts in SMALL_SYSTEMS:
        a, b = (measure(partial(job, sympy.sympify(list(texts))), limit) for job in (ours, theirs))
        assert a is not None
        theirs_shown = shown(b.seconds) if b else f"> {shown(limit)}"
        row(f"`{', '.join(texts)}`", shown(a.seconds), theirs_shown, f"{a.answer}, {b.answer if b else 'none'}")

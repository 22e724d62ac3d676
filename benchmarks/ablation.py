"""The paper's ablation: each filter, each lift and each back end on the same cases."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from suite import Case
from timing import compute, header, measure, row, shown

import algcurves
from algcurves.algebra.backend import available_backends
from algcurves.bisolve.filters import NAMES

CHOSEN = ("dense-9-10", "dense-12-128", "interpolated-6", "translated-7", "projected-4-4", "lissajous")


def _on(backend: str, case: Case) -> Any:
    with algcurves.settings(backend=backend):
        return compute(case)


def _top_nt(case: Case) -> Any:
    return algcurves.topology(case.polynomials[0]).number_of_nodes


def _table(kind: str, cases: list[Case], routes: dict[str, Callable[[Case], Any]], limit: float) -> None:
    header(kind, *routes)
    for case in cases:
        if case.kind == kind and case.name.removesuffix("-critical") in CHOSEN:
            times = [measure(partial(route, case), limit) for route in routes.values()]
            row(case.name, *(shown(time.seconds) if time else f"> {shown(limit)}" for time in times))


def ablation(cases: list[Case], limit: float) -> None:
    filters = {"no filter": (), **{name: (name,) for name in NAMES if name != "bidirectional"}, "all four": NAMES}
    routes = {name: partial(compute, filters=chosen) for name, chosen in filters.items()}
    _table("system", cases, {**routes, "default": compute}, limit)
    present = [name for name, line in available_backends().items() if not line.startswith("none")]
    backends = {f"back end {name}": partial(_on, name) for name in present}
    _table("curve", cases, {"Lift-BS": partial(compute, lift="bisolve"), "Top-NT": _top_nt, **backends}, limit)

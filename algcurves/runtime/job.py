"""The record of one public call: its statistics, and its progress bar."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any, TypeVar

from algcurves.runtime.settings import checkpoint, current, watcher

_Item = TypeVar("_Item")
_QUIET_SECONDS = 1.0
_IN_WORDS = {
    "connect": "joining the arcs",
    "executor": "waiting for the workers",
    "export": "writing the file",
    "factor": "factoring",
    "genericity": "choosing coordinates",
    "asymptotes": "finding asymptotes",
    "formula": "writing the formula",
    "infinity": "joining the branches at infinity",
    "inflections": "finding inflection points",
    "integrate": "integrating",
    "norm": "clearing irrational coefficients",
    "optimize": "finding the optimum",
    "project": "projecting to the axis",
    "singularities": "classifying singular points",
    "tangents": "finding tangents",
    "isolate": "finding real roots",
    "lift": "finding the points above each x",
    "pairs": "intersecting curves",
    "report": "preparing the output",
    "resultant": "eliminating a variable",
    "separate": "separating close roots",
    "square-free": "removing repeated roots",
    "sweep": "finding edges and faces",
    "trace": "tracing the curves",
    "validate": "checking candidate points",
}
"""What the progress bar calls each phase. Between phases it stays with the last one."""


@dataclass(frozen=True)
class Statistics:
    """Where the time went, and which methods gave the proofs.

    Attributes
    ----------
    seconds : dict
        The time in each phase. Phases do not overlap.
    decided : dict
        How many fibers, candidates or crossings each method decided. A method that decided none is absent.

    Examples
    --------
    >>> from algcurves import Curve
    >>> statistics = Curve("x^2 + y^2 = 2").statistics
    >>> statistics.decided
    {'lift-nt': 2}
    >>> statistics.seconds["lift"] > 0
    True
    """

    seconds: dict[str, float] = field(default_factory=dict)
    decided: dict[str, int] = field(default_factory=dict)


class Job:
    """A context in which `phase`, `count` and `track` are recorded. A job inside another adds to the outer one."""

    def __init__(self) -> None:
        self.statistics = Statistics()
        self.phase = "other"
        self.doing = "computing"
        self.done, self.total = 0, 0
        self._started = self._switched = perf_counter()
        self._bar: Any = None

    def __enter__(self) -> Statistics:
        self._outer = _job.get()
        self.doing = self._outer.doing if self._outer else self.doing
        self._token = _job.set(self)
        self._watching = watcher.set(self._show) if self._outer is None and _wants_bar() else None
        return self.statistics

    def __exit__(self, *exception: object) -> None:
        self.switch("other")
        _job.reset(self._token)
        if self._outer is not None:
            self._outer.doing = self.doing
        if self._watching is not None:
            watcher.reset(self._watching)
        if self._bar is not None:
            self._bar.close()
        add_counts(self.statistics)

    def switch(self, name: str) -> str:
        """Charge the time since the last switch to the phase that ends, and return its name."""
        now, ended, seconds = perf_counter(), self.phase, self.statistics.seconds
        seconds[ended] = seconds.get(ended, 0.0) + now - self._switched
        self.phase, self._switched, self.doing = name, now, _IN_WORDS.get(name, self.doing)
        return ended

    def _show(self) -> None:
        if perf_counter() - self._started < _QUIET_SECONDS:
            return
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(file=sys.stderr, leave=False, miniters=0, bar_format="{desc}")
        job, bar = _job.get() or self, self._bar
        bar.bar_format = "{desc} |{bar}| {n}/{total} [{elapsed}]" if job.total else "{desc} [{elapsed}]"
        bar.desc, bar.total, bar.n = f"algcurves: {job.doing}", job.total or None, job.done
        bar.update(0)


_job: ContextVar[Job | None] = ContextVar("algcurves.job", default=None)


def _wants_bar() -> bool:
    wanted = current().progress
    if wanted is None:
        isatty = getattr(sys.stderr, "isatty", None)
        return isatty is not None and not getattr(sys.stderr, "closed", False) and bool(isatty())
    return wanted


class phase:
    """A context whose time, less that of the phases inside it, is charged to `name`."""

    __slots__ = ("_job", "_name")

    def __init__(self, name: str) -> None:
        self._name, self._job = name, _job.get()

    def __enter__(self) -> None:
        checkpoint()
        if self._job is not None:
            self._name = self._job.switch(self._name)

    def __exit__(self, *exception: object) -> None:
        if self._job is not None:
            self._job.switch(self._name)


def count(method: str, number: int = 1) -> None:
    """Credit a method with the cases it has just decided."""
    if number and (job := _job.get()) is not None:
        decided = job.statistics.decided
        decided[method] = decided.get(method, 0) + number


def add_counts(statistics: Statistics) -> None:
    """Credit the running job with what another one decided."""
    for method, number in statistics.decided.items():
        count(method, number)


def _checked(items: Sequence[_Item]) -> Iterator[_Item]:
    job = _job.get()
    driver = job if job is not None and not job.total and len(items) > 1 else None
    try:
        for done, item in enumerate(items):
            if driver is not None:
                driver.done, driver.total = done, len(items)
            checkpoint()
            yield item
    finally:
        if driver is not None:
            driver.done = driver.total = 0


def track(items: Sequence[_Item]) -> Iterator[_Item]:
    """The items, with a checkpoint before each if anything is watching. The outermost such loop drives the bar."""
    return iter(items) if current().time_limit is None and watcher.get() is None else _checked(items)

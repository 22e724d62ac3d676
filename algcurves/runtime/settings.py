"""The options in force, kept for each thread and task."""

from __future__ import annotations

import math
import operator
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, NamedTuple

from algcurves.runtime.errors import InputError, TimeLimitError

if TYPE_CHECKING:
    from concurrent.futures import Executor

BACKENDS = ("auto", "cpu", "gpu", "flint")


class Settings(NamedTuple):
    """One value for every option of `settings`."""

    backend: str = "auto"
    threads: int | None = None
    executor: Executor | None = None
    progress: bool | None = None
    time_limit: float | None = None
    max_degree: int = 100_000
    max_coefficient_bits: int = 10_000_000
    max_nesting: int = 10_000
    max_input_size: int = 100_000_000
    max_memory: int = 4 * 2**30
    max_norm_degree: int = 120
    deadline: float = math.inf
    """When the tightest enclosing time limit ends, on the clock of `time.monotonic`."""


_current: ContextVar[Settings] = ContextVar("algcurves.settings", default=Settings())  # noqa: B039
current = _current.get
watcher: ContextVar[Callable[[], None] | None] = ContextVar("algcurves.watcher", default=None)
"""What `checkpoint` calls to keep a progress bar moving."""


def thread_count() -> int:
    """How many threads a large job may use."""
    if chosen := current().threads:
        return chosen
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def checkpoint() -> None:
    """Raise `TimeLimitError` if the time is up. Every loop that can run long calls this."""
    options = current()
    if options.time_limit is not None and time.monotonic() > options.deadline:
        raise TimeLimitError(f"the time limit of {options.time_limit:g} s has passed")
    if (watch := watcher.get()) is not None:
        watch()


def _checked(name: str, value: Any) -> Any:
    if name == "deadline" or name not in Settings._fields:
        raise InputError(f"there is no setting {name!r}; the settings are {', '.join(Settings._fields[:-1])}")
    if value is None and Settings._field_defaults[name] is None:
        return None
    if name == "backend":
        valid, expected = value in BACKENDS, "one of " + ", ".join(map(repr, BACKENDS))
    elif name == "executor":
        valid, expected = hasattr(value, "submit"), "a concurrent.futures.Executor"
    elif name == "progress":
        valid, expected = isinstance(value, bool), "True, False or None"
    elif name == "time_limit":
        valid, expected = hasattr(value, "__float__") and float(value) > 0, "a positive number of seconds"
        value = float(value) if valid else value
    else:
        valid, expected = hasattr(value, "__index__") and operator.index(value) > 0, "a positive integer"
        value = operator.index(value) if valid else value
    if not valid:
        raise InputError(f"{name} must be {expected}, not {value!r}")
    return value


@contextmanager
def settings(**options: Any) -> Iterator[None]:
    """Change options for the length of a ``with`` block, in this thread or task only.

    Parameters
    ----------
    backend : {"auto", "cpu", "gpu", "flint"}
        What computes resultants and gcds. ``"flint"`` also turns off the compiled floating-point filters.
    threads : int
        The most threads that one large job may use. The default is one for each processor.
    executor : concurrent.futures.Executor
        Where `batch`, and an arrangement's curve and pair analyses, run.
    progress : bool
        Whether work of more than a second shows a progress bar. By default it does on a terminal.
    time_limit : float
        Seconds from the start of the block, after which work raises `TimeLimitError`. An inner block cannot
        extend the limit of an outer one.
    max_degree, max_coefficient_bits, max_nesting, max_input_size, max_memory : int
        Input past one of these raises `LimitError`. The last two are in characters and bytes.
    max_norm_degree : int
        The same for the degree of the field of an input's constants, and of the integer polynomial that is left when
        they and its roots are eliminated.

    Examples
    --------
    >>> from algcurves import resultant, settings
    >>> with settings(backend="flint", time_limit=60):
    ...     resultant("x^2 + y^2 - 1", "y - x", "y")
    2*x^2 + (-1)
    """
    changes = {name: _checked(name, value) for name, value in options.items()}
    outer = current()
    limit = changes.pop("time_limit", None)
    if limit is not None and (deadline := time.monotonic() + limit) < outer.deadline:
        changes.update(time_limit=limit, deadline=deadline)
    token = _current.set(outer._replace(**changes))
    try:
        yield
    finally:
        _current.reset(token)

"""Spreading independent work over the executor of the settings."""

from __future__ import annotations

import contextvars
import math
import os
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from algcurves.runtime.errors import BackendError, TimeLimitError
from algcurves.runtime.job import Job, Statistics, add_counts, phase, track
from algcurves.runtime.settings import Settings, checkpoint, current, settings, thread_count, watcher

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

SERIAL_SECONDS = 0.03
"""Work that ends sooner is not worth sending anywhere."""
_POLL_SECONDS = 0.05
_CHUNKS_PER_WORKER = 4
_LOCAL = ("executor", "progress", "time_limit", "deadline")
_paused: contextvars.ContextVar[Executor | None] = contextvars.ContextVar("algcurves.paused", default=None)
"""The executor that `spread` will turn to, while it starts in the calling thread."""


class _Abandoned(BaseException):
    """Unwinds a task whose result nobody waits for. It is no `Exception`, so that the work cannot swallow it."""


def _fault(executor: Executor) -> str | None:
    """Why the Dask client behind an executor cannot work. Its futures need not say so: some just never end."""
    status = getattr(getattr(executor, "_client", None), "status", None)
    if status in ("closing", "closed"):
        return "its Dask client is closed, or has lost its scheduler"
    return "its Dask client has lost its scheduler" if status == "connecting" else None


def _require_working(executor: Executor) -> None:
    if fault := _fault(executor):
        raise BackendError(f"the executor has failed: {fault}")


def worker_count(executor: Executor) -> int:
    """About how many tasks the executor runs at once. `Executor` has no public way to ask."""
    if isinstance(workers := getattr(executor, "_max_workers", None), int):
        return workers
    _require_working(executor)
    nthreads = getattr(getattr(executor, "_client", None), "nthreads", None)
    try:
        threads = sum(nthreads().values()) if nthreads else 0
    except Exception as error:  # Dask's errors have no narrower common base
        raise BackendError(f"the executor has failed: its Dask scheduler does not answer ({error})") from error
    return max(threads, os.cpu_count() or 1)


def fork_workers() -> None:
    """Make a pool of processes in the settings start its workers, before we open what a fork must not inherit.

    A pool that forks starts them all with its first task.
    """
    executor = current().executor or _paused.get()
    if executor is not None and hasattr(executor, "_mp_context"):
        with suppress(RuntimeError):  # a pool that is closed or broken forks no more
            executor.submit(int)


class Task(Generic[_Result]):
    """``function(items)`` under the settings of its maker, wherever it runs.

    It is a plain class because Dask looks inside tuples, lists and dataclasses for tasks of its own.
    """

    def __init__(self, function: Callable[[Any], _Result], items: Any, options: Settings, rivals: int) -> None:
        self.function, self.items, self.rivals = function, items, rivals
        self.options = {name: value for name, value in options._asdict().items() if name not in _LOCAL}
        self.made, self.deadline = (time.monotonic(), time.time()), options.deadline
        self.abandoned = False

    def __dask_tokenize__(self) -> str:
        """Dask merges tasks with equal tokens, and by default pickles the whole task to get one."""
        return os.urandom(16).hex()

    def _time_left(self) -> float | None:
        """The time in the queue counts only where both clocks agree on it, as they do on the maker's machine."""
        if self.deadline == math.inf:
            return None
        waited = time.monotonic() - self.made[0]
        if abs(time.time() - self.made[1] - waited) > _POLL_SECONDS:
            waited = 0
        return max(self.deadline - self.made[0] - waited, 1e-9)

    def _watch(self) -> None:
        if self.abandoned:
            raise _Abandoned

    def run(self) -> tuple[_Result, Statistics]:
        watcher.set(self._watch)
        threads = self.options["threads"] or max(thread_count() // self.rivals, 1)
        options = {**self.options, "threads": threads, "progress": False, "time_limit": self._time_left()}
        with settings(**options), Job() as statistics:
            checkpoint()
            return self.function(self.items), statistics


def algcurves_task(task: Task[_Result]) -> tuple[_Result, Statistics]:
    """Run a task in an empty context: a forked worker inherits the executor and the job of the call that forked it."""
    return contextvars.Context().run(task.run)


def _was_lost(error: BaseException | None) -> bool:
    """Whether Dask failed to hand over a result, as it may when the worker that holds it dies.

    It then takes the result for an exception, and raises a `ValueError` of its own, which is no fault of the task.
    """
    trace = error.__traceback__ if isinstance(error, ValueError) else None
    return trace is not None and trace.tb_next is None and trace.tb_frame.f_code.co_name == "_cascade_future"


class Submitted(Generic[_Result]):
    """A task on its way through an executor."""

    def __init__(self, executor: Executor, task: Task[_Result]) -> None:
        self._executor, self._task = executor, task
        self._submit()

    def _submit(self) -> None:
        executor, task = self._executor, self._task
        _require_working(executor)
        try:
            self._future: Future[tuple[_Result, Statistics]] = executor.submit(algcurves_task, task)
        except Exception as error:
            _require_working(executor)
            if isinstance(error, RuntimeError):
                raise BackendError(f"the executor takes no work: {error}") from error
            raise

    def done(self) -> bool:
        return self._future.done()

    def result(self) -> _Result:
        """Wait for the result, with checkpoints, and credit the running job with what the task decided."""
        from concurrent.futures import BrokenExecutor, CancelledError

        while True:
            try:
                if not _was_lost(error := self._future.exception(_POLL_SECONDS)):
                    break
                checkpoint()
                self._submit()
            except TimeoutError:
                checkpoint()
                _require_working(self._executor)
            except CancelledError as cancelled:
                error = cancelled
                break
        checkpoint()  # a worker's time ends no sooner than ours, and our message has the limit as it was given
        if error is not None:
            _require_working(self._executor)
        if isinstance(error, CancelledError):
            raise BackendError(f"the executor cancelled the work. {error}".strip(". ")) from error
        if isinstance(error, BrokenExecutor):
            raise BackendError(f"the executor has failed: {error}") from error
        value, statistics = self._future.result()
        add_counts(statistics)
        return value

    def abandon(self) -> None:
        """Cancel the task if it still waits. In a thread of this process it also stops at its next checkpoint."""
        self._task.abandoned = True
        if not _fault(self._executor):
            self._future.cancel()


def require_answer(executor: Executor, options: Settings) -> None:
    """Raise `BackendError` unless the executor can run a trivial task: then a failure was not the fault of its task."""
    try:
        Submitted(executor, Task(len, [], options, 1)).result()
    except (BackendError, TimeLimitError):
        raise
    except Exception as error:
        raise BackendError(f"the executor has failed: {type(error).__name__}: {error}") from error


def _quick_start(function: Callable[[Sequence[_Item]], list[_Result]], items: Sequence[_Item]) -> list[_Result]:
    """The results for as many of the first items as this thread finishes in `SERIAL_SECONDS`."""
    results: list[_Result] = []
    _paused.set(current().executor)
    with settings(executor=None, time_limit=SERIAL_SECONDS):
        while len(results) < len(items):
            with Job() as statistics:
                try:
                    checkpoint()
                    results += function(items[len(results) : 4 * len(results) + 1])
                except TimeLimitError:
                    statistics.decided.clear()
                    break
    checkpoint()
    return results


def spread(function: Callable[[Sequence[_Item]], list[_Result]], items: Sequence[_Item]) -> list[_Result]:
    """``function(items)``, for a picklable function that gives one result for each item, independently."""
    options = current()
    if options.executor is None or len(items) < 2:
        return function(items)
    with phase("executor"):
        results = contextvars.copy_context().run(_quick_start, function, items)
        rest = items[len(results) :]
        if len(rest) < 2:
            return results + function(rest) if rest else results
        workers = worker_count(options.executor)
        size = math.ceil(len(rest) / (workers * _CHUNKS_PER_WORKER))
        running: list[Submitted[list[_Result]]] = []
        try:
            for start in range(0, len(rest), size):
                checkpoint()
                task = Task(function, rest[start : start + size], options, min(workers, len(rest)))
                running.append(Submitted(options.executor, task))
            for chunk in track(running):
                results += chunk.result()
        finally:
            for chunk in running:
                chunk.abandon()
        return results

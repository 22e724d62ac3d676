"""`batch`: one function over a stream of inputs, with a record for each."""

from __future__ import annotations

import contextvars
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING, Any

from algcurves.api.parcels import Outcome, Parcel
from algcurves.runtime.errors import BackendError, InputError, TimeLimitError
from algcurves.runtime.executor import Submitted, Task, require_answer, worker_count
from algcurves.runtime.settings import Settings, checkpoint, current, settings

if TYPE_CHECKING:
    from concurrent.futures import Executor

_Answer = tuple[Parcel, float]

_CHUNK_SECONDS = 0.1
_LARGEST_CHUNK = 256
_CHUNKS_PER_WORKER = 4


@dataclass(frozen=True)
class BatchRecord:
    """What `batch` yields for one input.

    Attributes
    ----------
    index : int
        The place of the input, counted from 0.
    input
        The input itself.
    value
        What the function returned; None if it failed.
    error : Exception or None
        What the function raised.

    Examples
    --------
    >>> from algcurves import batch, real_roots
    >>> next(batch(real_roots, ["x^2 = 4"]))
    BatchRecord(index=0, input='x^2 = 4', value=[-2, 2], error=None)
    """

    __module__ = "algcurves"

    index: int
    input: Any
    value: Any
    error: Exception | None


def _attempt(function: Callable[[Any], Any], time_limit: float | None, item: Any) -> Outcome:
    """The checkpoints lie outside the input's own limit: an enclosing limit ends the whole batch."""
    checkpoint()
    try:
        if time_limit is None:
            return function(item), None
        with settings(time_limit=time_limit):
            return function(item), None
    except Exception as error:
        checkpoint()
        return None, error


def _attempt_all(attempt: Callable[[Any], Outcome], items: list[Any]) -> _Answer:
    """The outcomes, and the seconds that they took."""
    start = perf_counter()
    return Parcel([attempt(item) for item in items]), perf_counter() - start


class _Stream:
    """Chunks in flight, in order. Their size follows the measured time for an input."""

    def __init__(
        self, attempt: Callable[[Any], Outcome], inputs: Iterator[Any], executor: Executor, options: Settings
    ) -> None:
        self._work = partial(_attempt_all, attempt)
        self._inputs, self._executor, self._options = inputs, executor, options
        self._workers = worker_count(executor)
        self._flying: deque[tuple[list[Any], Submitted[_Answer] | Exception]] = deque()
        self._size = 1
        self._end: Exception | None = None

    def _submit(self, items: list[Any]) -> tuple[list[Any], Submitted[_Answer] | Exception]:
        try:
            return items, Submitted(self._executor, Task(self._work, items, self._options, self._workers))
        except Exception as error:  # Dask pickles at once; the records before these still come first
            return items, error

    def _read(self) -> list[Any]:
        """The next chunk. A slow source gives a short one, and a failing source what came before its error."""
        items: list[Any] = []
        start = perf_counter()
        try:
            while len(items) < self._size and not (items and perf_counter() - start > _CHUNK_SECONDS):
                items.append(next(self._inputs))
        except Exception as error:
            self._end = error
        return items

    def _fill(self) -> None:
        start = perf_counter()
        while self._end is None and len(self._flying) < self._workers * _CHUNKS_PER_WORKER:
            if items := self._read():
                self._flying.append(self._submit(items))
            if perf_counter() - start > _CHUNK_SECONDS and self._flying:
                first = self._flying[0][1]
                if isinstance(first, Exception) or first.done():
                    break

    def _collect(self) -> list[tuple[Any, Outcome]]:
        """The outcomes of the first chunk. One that fails as a whole is tried again in halves, to find the cause."""
        items, chunk = self._flying[0]
        try:
            if isinstance(chunk, Exception):
                raise chunk
            parcel, seconds = chunk.result()
        except (BackendError, TimeLimitError):
            raise
        except Exception as error:
            self._flying.popleft()
            if len(items) == 1:
                require_answer(self._executor, self._options)
                return [(items[0], (None, error))]
            half = len(items) // 2
            self._flying.extendleft([self._submit(items[half:]), self._submit(items[:half])])
            return []
        self._flying.popleft()
        fitting = int(len(items) * _CHUNK_SECONDS / max(seconds, 1e-9))
        self._size = max(min(fitting, 4 * len(items), _LARGEST_CHUNK), 1)
        return list(zip(items, parcel.open()))

    def records(self, context: contextvars.Context) -> Generator[BatchRecord, None, None]:
        index = 0
        try:
            self._fill()
            while self._flying:
                for item, outcome in context.run(self._collect):
                    yield BatchRecord(index, item, *outcome)
                    index += 1
                self._fill()
        finally:
            for _, chunk in self._flying:
                if isinstance(chunk, Submitted):
                    chunk.abandon()
        if self._end is not None and not isinstance(self._end, StopIteration):
            raise self._end


def batch(
    function: Callable[[Any], Any], inputs: Iterable[Any], *, time_limit: float | None = None
) -> Generator[BatchRecord, None, None]:
    """Apply a function to each of many inputs, lazily, and yield a `BatchRecord` for each in the order of the inputs.

    The work runs under the `settings` in force at this call: in chunks on their executor, or else here, one input
    at a time. An input that fails or runs out of time gets a record with the `error`, and the rest go on.

    Parameters
    ----------
    function : callable
        It takes one input. For processes it must pickle, as must the inputs and its results.
    inputs : iterable
        It is read only a bounded way ahead, so it may be endless.
    time_limit : float, optional
        Seconds for each input, from the start of the work on it.

    Raises
    ------
    TimeLimitError
        If the limit of an enclosing `settings` block passes.
    BackendError
        If the executor fails as a whole: it is closed or broken, or a Dask client loses its scheduler.

    Examples
    --------
    >>> from algcurves import Curve, batch
    >>> for record in batch(Curve, ["y^2 = x^3 - x", "x - x", "xy = 1"], time_limit=60):
    ...     print(record.index, record.error or len(record.value.faces))
    0 3
    1 the zero polynomial vanishes on the whole plane, so it is not a curve
    2 3
    """
    if not callable(function):
        raise InputError(f"batch takes a function and then its inputs, and this {type(function).__name__} is none")
    try:
        if isinstance(inputs, str | bytes):
            raise TypeError
        source = iter(inputs)
    except TypeError:
        raise InputError(f"the inputs must be a list or another iterable, not {type(inputs).__name__}") from None
    with settings(time_limit=time_limit):  # to refuse a bad limit now
        pass
    attempt, options, context = partial(_attempt, function, time_limit), current(), contextvars.copy_context()
    if options.executor is None:
        return (BatchRecord(index, item, *context.run(attempt, item)) for index, item in enumerate(source))
    return _Stream(attempt, source, options.executor, options).records(context)

"""The executors behind ``--jobs`` and ``--scheduler``."""

from __future__ import annotations

import os
import signal
import threading
import time
from argparse import Namespace
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TYPE_CHECKING

from algcurves._errors import BackendError, InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from multiprocessing.process import BaseProcess

_GRACE_SECONDS = 0.05


def _end_with_parent() -> None:
    import multiprocessing

    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)


def _prepare_worker() -> None:
    """Ctrl-C reaches every process of a terminal, and is the parent's to handle. No worker outlives the parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes started inside inherit the mask, so Ctrl-C cannot reach them before they ignore it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _abort(pool: Executor | None, workers: Collection[BaseProcess]) -> None:
    """End a pool without waiting for work that nobody will read.

    The pool's own thread is first given a moment to drop the cancelled tasks, since some versions of Python print a
    traceback if they find one when a worker dies.
    """
    results = getattr(getattr(pool, "_result_queue", None), "_writer", None)
    if pool is not None:
        pool.shutdown(wait=False, cancel_futures=True)
        time.sleep(_GRACE_SECONDS)
    for worker in workers:
        worker.terminate()
    for worker in workers:
        worker.join()
    if results is not None:
        results.close()  # or that thread, and Python's exit, would wait for ever for the rest of a half-sent result


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    pool = None
    try:
        try:
            pool = ProcessPoolExecutor(jobs, initializer=_prepare_worker)
            with _interrupts_held():
                for _ in range(jobs):
                    pool.submit(int)
        except (OSError, ValueError, RuntimeError) as error:
            raise BackendError(f"cannot start {jobs} processes: {error}") from None
        yield pool
    except BaseException:
        _abort(pool, set(multiprocessing.active_children()) - others)
        raise
    pool.shutdown()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise BackendError('--scheduler needs Dask: pip install "algcurves[dask]"') from None
    try:
        # A client that is given a malformed address takes a minute to close.
        if not 0 < get_address_host_port(address)[1] < 2**16:
            raise ValueError
    except (ValueError, NotImplementedError):
        raise InputError(f"--scheduler: expected an address such as tcp://HOST:8786, not {address!r}") from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, RuntimeError, TypeError, ValueError) as error:
        raise BackendError(f"cannot reach the scheduler at {address}: {error}") from None
    with client:
        yield client.get_executor()


def executor_for(options: Namespace) -> AbstractContextManager[Executor | None]:
    if options.scheduler:
        return _cluster(options.scheduler)
    return _processes(options.jobs) if (options.jobs or 1) > 1 else nullcontext()

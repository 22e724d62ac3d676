"""The executors behind ``--jobs`` and ``--scheduler``."""

from __future__ import annotations

import os
import signal
import threading
import time
from argparse import Namespace
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import TYPE_CHECKING

from algcurves.runtime.errors import BackendError, InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from multiprocessing.process import BaseProcess

_GRACE_SECONDS = 0.05
_CLOSING_SECONDS = 5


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
def _logs_off() -> Iterator[None]:
    """Dask logs a traceback for each task that is cancelled. A failure that matters reaches us as an exception."""
    import logging

    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise BackendError('--scheduler needs Dask: in the checkout, pip install ".[dask]"') from None
    try:
        if not 0 < get_address_host_port(address)[1] < 2**16:
            raise ValueError
    except (ValueError, NotImplementedError):
        raise InputError(f"--scheduler: expected an address such as tcp://HOST:8786, not {address!r}") from None
    # Made in two steps, so that one interrupted while it connects is closed too, and not by a minute's wait at exit.
    client = Client.__new__(Client)
    with _logs_off():
        try:
            try:
                client.__init__(address, set_as_default=False)
            except (OSError, RuntimeError, TypeError, ValueError) as error:
                raise BackendError(f"cannot reach the scheduler at {address}: {error}") from None
            yield client.get_executor()
        finally:
            with suppress(Exception):
                client.close(timeout=_CLOSING_SECONDS)


def executor_for(options: Namespace) -> AbstractContextManager[Executor | None]:
    if options.scheduler:
        return _cluster(options.scheduler)
    return _processes(options.jobs) if (options.jobs or 1) > 1 else nullcontext()

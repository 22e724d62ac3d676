"""Analyses that are spread over threads and processes give what serial ones give."""

import math
import multiprocessing
import os
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import worker_jobs as jobs
from storage_cases import seen

from algcurves import Arrangement, BackendError, Region, TimeLimitError, settings
from algcurves.runtime import executor as spreading
from algcurves.runtime.executor import spread
from algcurves.runtime.job import Job
from algcurves.runtime.settings import current, watcher

CURVES = ["x^2 + y^2 = 2", "y = x^2", "y^2 = x^2(x + 1)", "xy = 1", "x^2 = 2", "y", *(jobs.dense(3, k) for k in (1, 2))]


@pytest.fixture(scope="module", params=["threads", "spawn"])
def pool(request):
    context = multiprocessing.get_context("spawn")
    with ThreadPoolExecutor(2) if request.param == "threads" else ProcessPoolExecutor(2, context) as executor:
        list(executor.map(jobs.spin, [0.05] * 2))
        yield executor


@pytest.fixture
def eager(monkeypatch):
    """Even the smallest work is spread."""
    monkeypatch.setattr(spreading, "SERIAL_SECONDS", 1e-9)


class Idle(Executor):
    """Takes work and never does it."""

    def __init__(self):
        self.futures = []

    def submit(self, function, *arguments):
        self.futures.append(Future())
        return self.futures[-1]


def test_an_arrangement_is_the_serial_one(pool, eager):
    serial = Arrangement(CURVES)
    with settings(executor=pool):
        result, region = Arrangement(CURVES), Region("x^2 + y^2 < 2 and y > x^3 or xy = 1")
    assert seen(result) == seen(serial)
    assert result.statistics.decided == serial.statistics.decided
    assert "lift" not in result.statistics.seconds and result.statistics.seconds["executor"] > 0
    assert region == Region("x^2 + y^2 < 2 and y > x^3 or xy = 1")


def test_workers_get_the_settings_but_not_the_executor(pool, eager):
    with settings(executor=pool, backend="flint", max_degree=77, time_limit=500):
        found = spread(jobs.all_whereabouts, range(20))
    assert len(found) == 20
    for pid, *options, left in found:
        assert options == ["flint", 77, None] and 400 < left < 500.1
        assert (pid == os.getpid()) == isinstance(pool, ThreadPoolExecutor)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_forked_worker_forgets_the_block_that_forked_it(eager):
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as executor:
        with settings(executor=executor, backend="flint", time_limit=500):
            spread(jobs.all_whereabouts, range(2))
        with settings(executor=executor):
            assert spread(jobs.all_whereabouts, range(2))[0][1:] == ("auto", current().max_degree, None, math.inf)


def test_tiny_work_stays_here(monkeypatch):
    monkeypatch.setattr(spreading, "SERIAL_SECONDS", 30)
    with settings(executor=(idle := Idle())):
        assert len(Arrangement(["x", "y", "x + y = 1"]).faces) == 7
    assert not idle.futures


def test_work_that_is_begun_here_and_then_spread_counts_once(pool):
    items = [0, 0, 0, 0.05, 0, 0.01, 0]
    with settings(executor=pool), Job() as statistics:
        assert spread(jobs.counted_spin, items) == items
    assert statistics.decided == {"spun": 7}


def test_an_error_in_a_worker_reaches_the_caller(pool, eager):
    with settings(executor=pool), pytest.raises(ZeroDivisionError):
        spread(jobs.inverses, [1, 2, 0, 4])


def test_a_time_limit_stops_the_workers_too(pool):
    with settings(executor=pool, time_limit=0.2), pytest.raises(TimeLimitError, match=r"of 0\.2 s"):
        spread(jobs.spin_all, [60] * 8)
    assert pool.submit(abs, -1).result(20) == 1


def interrupt_after(seconds):
    end = time.monotonic() + seconds

    def watch():
        if time.monotonic() > end:
            raise KeyboardInterrupt

    return watcher.set(watch)


def test_an_interrupt_cancels_what_waits_and_stops_threads(eager):
    idle = Idle()
    with ThreadPoolExecutor(2) as threads:
        for executor in (idle, threads):
            token = interrupt_after(0.3)
            with settings(executor=executor), pytest.raises(KeyboardInterrupt):
                spread(jobs.spin_all, [60] * 8)
            watcher.reset(token)
        assert threads.submit(abs, -1).result(20) == 1
    assert idle.futures and all(future.cancelled() for future in idle.futures)


def test_a_closed_executor_is_an_error_of_ours(eager):
    (executor := ThreadPoolExecutor(1)).shutdown()
    with settings(executor=executor), pytest.raises(BackendError, match="takes no work"):
        Arrangement(CURVES)

"""A Dask cluster of two processes on loopback gives the serial results, also when it loses a worker."""

import asyncio
import os
import signal
import threading
import time
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
import worker_jobs as jobs
from storage_cases import seen

from algcurves import Arrangement, BackendError, Curve, ParseError, TimeLimitError, batch, settings
from algcurves.runtime import executor as spreading

dask = pytest.importorskip("dask", reason="Dask is not installed")
distributed = pytest.importorskip("distributed", reason="Dask is not installed")


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
    )
    with cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


def test_the_cluster_listens_only_on_loopback(client):
    import psutil

    processes = map(psutil.Process, [os.getpid(), *client.run(os.getpid).values()])
    assert {c.laddr.ip for p in processes for c in p.net_connections() if c.status == "LISTEN"} == {"127.0.0.1"}


def test_an_arrangement_is_the_serial_one(client, monkeypatch):
    monkeypatch.setattr(spreading, "SERIAL_SECONDS", 1e-9)
    curves = ["y = x^2", "y^2 = x^2(x + 1)", "y", *(jobs.dense(3, seed) for seed in range(3))]
    with settings(executor=client.get_executor()):
        result = Arrangement(curves)
    serial = Arrangement(curves)
    assert seen(result) == seen(serial) and result.statistics.decided == serial.statistics.decided
    assert "lift" not in result.statistics.seconds


def test_records(client):
    with settings(executor=client.get_executor()):
        good, bad, unsent = batch(Curve, ["x^2 + y^2 = 2", "x +* y", threading.Lock()])
        slow, quick = batch(lambda seconds: jobs.spin(seconds), [60, 0], time_limit=0.2)
        draws = [record.value for record in batch(lambda _: os.urandom(8), [0] * 4)]
    assert seen(good.value) == seen(Curve("x^2 + y^2 = 2"))
    assert isinstance(bad.error, ParseError) and unsent.error is not None
    assert isinstance(slow.error, TimeLimitError) and (quick.value, quick.error) == (0, None)
    assert len(set(draws)) == 4, "equal inputs must not be merged into one task"


def test_a_worker_is_killed_midway(client, tmp_path):
    marker, ours, killed = tmp_path / "paused", set(client.run(os.getpid).values()), []
    inputs = [(jobs.dense(4, seed), str(marker) if seed == 20 else None) for seed in range(40)]

    def kill_the_paused_worker():
        end = time.monotonic() + 60
        while not marker.exists() and time.monotonic() < end:
            time.sleep(0.01)
        if (pid := int(marker.read_text())) in ours - {os.getpid()}:
            os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))
            killed.append(pid)

    (killer := threading.Thread(target=kill_the_paused_worker)).start()
    # Dask asks a dead worker for its finished results until this time is up.
    patience = dask.config.set({"distributed.comm.timeouts.connect": "2s"})
    with patience, settings(executor=client.get_executor(), time_limit=120):
        records = list(batch(jobs.outline_after_a_pause, inputs))
    killer.join()
    assert killed
    assert [(r.value, r.error) for r in records] == [(jobs.outline(f), None) for f, _ in inputs]


class Unportable(Exception):
    def __init__(self, first, second):
        super().__init__(first)


def raise_unportable(item):
    raise Unportable(item, item)


@contextmanager
def small_cluster():
    """A worker in this process, which still pickles all that it sends."""
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None, "worker_dashboard_address": None}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster,
        distributed.Client(cluster.scheduler_address, set_as_default=False, timeout=2) as client,
        settings(executor=client.get_executor(), time_limit=60),
    ):
        yield cluster, client


def test_an_error_that_cannot_be_unpickled_does_not_hang_workers_in_this_process():
    with small_cluster():
        (record,) = batch(raise_unportable, ["why"])
    assert "why" in str(record.error)


def test_a_result_that_cannot_travel_spoils_only_its_own_record(client):
    with settings(executor=client.get_executor(), time_limit=60):
        records = list(batch(jobs.awkward, [1, "generator", 2, "one way", "stubborn", 3]))
        (function,) = batch(lambda k: lambda: k, [7])
    assert [r.value for r in records] == [1, None, 2, None, None, 3]
    assert "generator" in str(records[1].error) and isinstance(records[3].error, ZeroDivisionError)
    assert function.value() == 7


def test_a_closed_client_is_an_error_of_ours(monkeypatch):
    monkeypatch.setattr(spreading, "SERIAL_SECONDS", 1e-9)
    with small_cluster() as (_, client):
        waiting = batch(abs, [1, 2])
        client.close()
        for call in (
            lambda: list(batch(abs, [1, 2])),
            lambda: list(waiting),
            lambda: Arrangement(["y^3 = x", "xy^3 = 1"]),
        ):
            with pytest.raises(BackendError, match="closed"):
                call()


@pytest.mark.parametrize("lost", ["client", "scheduler"])
def test_a_loss_midway_ends_the_batch(lost):
    records = []
    with small_cluster() as (cluster, client), pytest.raises(BackendError, match="executor"):
        for record in batch(jobs.spin, [0.05] * 200):
            records.append(record)
            if record.index == 2:
                (client if lost == "client" else cluster).close()
    assert 2 < len(records) < 200 and not any(record.error for record in records)


def test_a_result_that_dask_loses_on_the_way_is_asked_for_again():
    """Dask's own coroutine is given what it sees when a worker dies during a gather: a result, and a pending task."""
    from distributed.cfexecutor import _cascade_future

    class Flaky(Executor):
        losses = 1

        def submit(self, function, task):
            async def result(raiseit):
                return function(task)

            async def cascade():
                await _cascade_future(SimpleNamespace(_result=result, status=status), future)

            future, status, self.losses = Future(), "pending" if self.losses else "finished", 0
            asyncio.run(cascade())
            return future

    with settings(executor=(flaky := Flaky())):
        assert [(record.value, record.error) for record in batch(abs, [-1, -2])] == [(1, None), (2, None)]
    assert not flaky.losses

"""``--batch``, ``--jobs`` and ``--scheduler``."""

import json
import multiprocessing
import socket
import sys

import pytest

from algcurves.cli import main

# Here the command forks from a process with pytest's threads in it, which Python 3.12 and later warn of.
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")

SLOW = "(x + 2y + 3)^150 + (5x - y + 1)^149 + 7x^148 y"
LINES = ["# a family", *(f"y^2 = x^3 - {k}x + 2" for k in range(8)), "", "x + * y", "x - x", "-x^2 + y"]


@pytest.fixture
def family(tmp_path):
    path = tmp_path / "family.txt"
    path.write_text("\n".join(LINES))
    return str(path)


@pytest.fixture
def run(capsys):
    def run(*words, status):
        assert main(list(words)) == status
        out, err = capsys.readouterr()
        return [json.loads(line) for line in out.splitlines()], err

    return run


def test_a_bad_line_gets_a_record_and_the_rest_go_on(run, family):
    records, err = run("curve", "--batch", "-f", family, status=1)
    assert [(r["index"], r["line"], r["input"]) for r in records] == [
        (index, line, LINES[line - 1]) for index, line in enumerate([*range(2, 10), 11, 12, 13])
    ]
    assert [len(r["result"]["components"]) for r in records[:8]] == [1, 1, 1, 1, 2, 2, 2, 2]
    assert [r["error"]["type"] for r in records if "result" not in r] == ["ParseError", "InputError"]
    assert "family.txt, line 11" in records[8]["error"]["message"]
    assert [records[-1]["result"]] == run("curve", LINES[-1], "--json", status=0)[0]
    assert err == "algcurves: 2 of 11 lines gave an error\n"


@pytest.mark.parametrize(
    ("command", "line", "key", "count"),
    [
        ("solve", "x^2 = 2, y = x", "solutions", 2),
        ("arrange", "x; y", "faces", 4),
        ("region", "xy > 0", "components", 2),
    ],
)
def test_every_command_takes_a_batch(run, command, line, key, count):
    records, err = run(command, "--batch", line, line, status=0)
    assert [(r["line"], len(r["result"][key])) for r in records] == [(None, count)] * 2 and not err


def test_the_flags_apply_to_each_line(run):
    words = [
        "solve",
        "--batch",
        "u^2 = 2, v = 3",
        "--variables",
        "v,u",
        "--box",
        ":,0:",
        "--digits",
        "3",
        "--jobs",
        "2",
    ]
    (record,), _ = run(*words, status=0)
    assert [(p["x"], p["exact"]["y"]["decimal"]) for p in record["result"]["solutions"]] == [(3, "1.41")]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_time_limit_is_for_each_line(run, jobs):
    records, _ = run("curve", "--batch", SLOW, "x", "--time-limit", "0.5", "--jobs", jobs, status=1)
    assert records[0]["error"]["type"] == "TimeLimitError" and records[1]["result"]["polynomial"] == "x"


def test_processes_give_the_serial_answer_and_are_gone_afterwards(run, family):
    before = set(multiprocessing.active_children())
    assert run("curve", "--batch", "-f", family, "--jobs", "2", status=1) == run(
        "curve", "--batch", "-f", family, status=1
    )
    circles = ["arrange", "--json", *(f"(x - {k})^2 + y^4 = 9" for k in range(6))]
    assert run(*circles, "--jobs", "2", status=0) == run(*circles, status=0)
    records, err = run("curve", "--batch", "x", "-f", family + ".missing", "--jobs", "2", status=2)
    assert len(records) == 1 and "cannot read" in err
    assert set(multiprocessing.active_children()) <= before


def test_a_dask_cluster_gives_the_serial_answer(run, family):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None, "worker_dashboard_address": None}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **local) as cluster:
        records, _ = run("curve", "--batch", "-f", family, "--scheduler", cluster.scheduler_address, status=1)
        assert cluster.scheduler.n_tasks > 0
    assert records == run("curve", "--batch", "-f", family, status=1)[0]


def test_a_scheduler_that_does_not_answer(run):
    dask = pytest.importorskip("dask")
    pytest.importorskip("distributed")
    with socket.socket() as ours, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        ours.bind(("127.0.0.1", 0))
        records, err = run("curve", "--batch", "x", "--scheduler", f"127.0.0.1:{ours.getsockname()[1]}", status=1)
    assert not records and err.startswith("algcurves: cannot reach the scheduler")


@pytest.mark.parametrize("address", ["foo://127.0.0.1:1", "127.0.0.1:abc", "127.0.0.1:99999", "127.0.0.1"])
def test_a_malformed_address_is_bad_input(run, address):
    pytest.importorskip("distributed")
    assert "expected an address" in run("curve", "x", "--scheduler", address, status=2)[1]


def test_without_dask_the_message_says_what_to_install(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "[dask]" in run("curve", "--batch", "x", "--scheduler", "unused", status=1)[1]

"""The command as a process: terminals, pipes and signals."""

import importlib.util
import json
import os
import select
import signal
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import contextmanager
from pathlib import Path
from subprocess import DEVNULL, PIPE

import pytest

pty = pytest.importorskip("pty", reason="these tests need POSIX terminals and signals")
termios = pytest.importorskip("termios")

SLOW = "(x + 2y + 3)^150 + (5x - y + 1)^149 + 7x^148 y"
PATIENCE = 60


@contextmanager
def started(*words, **streams):
    """The command in a process group of its own, which is gone afterwards."""
    # A shell that runs the tests in the background has made them ignore Ctrl-C, and that is inherited.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    streams = {"stdin": DEVNULL, "stdout": PIPE, "stderr": PIPE} | streams
    with subprocess.Popen([sys.executable, "-m", "algcurves", *words], start_new_session=True, **streams) as process:
        signal.signal(signal.SIGINT, handler)
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def terminal():
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    try:
        yield ours, theirs
    finally:
        os.close(ours)
        os.close(theirs)


def read_until(descriptor, wanted, between=lambda: None):
    seen, deadline = b"", time.monotonic() + PATIENCE
    while wanted not in seen:
        assert time.monotonic() < deadline, seen
        between()
        if select.select([descriptor], [], [], 0.2)[0]:
            seen += os.read(descriptor, 4096)
    return seen


def test_the_installed_command_in_an_ascii_locale(tmp_path):
    command = Path(sysconfig.get_path("scripts"), "algcurves")
    if not command.exists():
        pytest.skip("the command is not installed beside this Python")
    (tmp_path / "in.txt").write_text("x² = 1\ny ≤ * 2\n", encoding="utf-8")
    environment = os.environ | {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONIOENCODING": "ascii",
    }
    done = subprocess.run([command, "solve", "-f", "in.txt"], cwd=tmp_path, env=environment, capture_output=True)
    assert (done.returncode, done.stdout) == (2, b"")
    assert done.stderr.startswith(b"algcurves: in.txt, line 2: ") and rb"y \u2264 * 2" in done.stderr


def test_a_terminal_shows_progress_and_ctrl_c_ends_the_work():
    with terminal() as (ours, theirs), started("curve", SLOW, stderr=theirs) as process:
        assert b"\ralgcurves: " in read_until(ours, b" [00:")
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in read_until(ours, b"algcurves: interrupted")
        assert (process.wait(PATIENCE), process.stdout.read()) == (130, b"")


def test_a_pipe_shows_no_progress():
    with started("curve", SLOW, "--time-limit", "1.5") as process:
        assert process.communicate(timeout=PATIENCE) == (b"", b"algcurves: the time limit of 1.5 s has passed\n")
        assert process.returncode == 124


def test_a_batch_answers_each_line_as_it_comes_and_counts_them_on_a_terminal():
    def ask():
        process.stdin.write(b"x = y\n")
        process.stdin.flush()
        assert json.loads(process.stdout.readline())["result"]["polynomial"] == "x - y"

    with terminal() as (ours, theirs), started("curve", "--batch", "-", stdin=PIPE, stderr=theirs) as process:
        read_until(ours, b" lines [", ask)
        process.stdin.close()
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize(
    ("end", "status", "message"),
    [
        (lambda process: os.killpg(process.pid, signal.SIGINT), 130, b"algcurves: interrupted\n"),
        (lambda process: process.kill(), -signal.SIGKILL, b""),
    ],
    ids=["ctrl-c", "killed"],
)
def test_busy_workers_end_with_the_command(end, status, message):
    with started("curve", "--batch", "--jobs", "2", "x", *[SLOW] * 12) as process:
        assert json.loads(process.stdout.readline())["index"] == 0
        end(process)
        # The pipes end only when every worker has closed them.
        assert process.communicate(timeout=PATIENCE) == (b"", message) and process.returncode == status


@pytest.mark.parametrize("words", [["curve", "xy = 1"], ["curve", "--batch", "--jobs", "2", "x", *[SLOW] * 12]])
def test_a_closed_pipe_ends_the_command_in_silence(words):
    reader, writer = os.pipe()
    os.close(reader)
    with started(*words, stdout=writer) as process:
        os.close(writer)
        assert (process.communicate(timeout=PATIENCE)[1], process.returncode) == (b"", 141)


def test_ctrl_c_while_a_scheduler_does_not_answer():
    if importlib.util.find_spec("distributed") is None:
        pytest.skip("Dask is not installed")
    with socket.create_server(("127.0.0.1", 0)) as ours:
        ours.settimeout(PATIENCE)
        with started("curve", "x", "--scheduler", f"127.0.0.1:{ours.getsockname()[1]}") as process, ours.accept()[0]:
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=PATIENCE) == (b"", b"algcurves: interrupted\n")


def test_small_work_imports_no_large_library():
    code = "import sys; from algcurves.cli import main; main(['curve', 'y^2 = x^3', '--json']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"networkx", "sympy", "matplotlib", "cupy", "distributed"} & set(modules)

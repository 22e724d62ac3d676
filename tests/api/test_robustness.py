"""Interruption, threads, fork, the global state of other libraries, and memory."""

import gc
import multiprocessing
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import flint
import mpmath
import pytest
from storage_cases import CASES, SAMPLES, seen
from worker_jobs import dense

from algcurves import (
    Arrangement,
    Curve,
    Region,
    TimeLimitError,
    load,
    native,
    real_roots,
    resultant,
    save,
    settings,
    solve,
)
from algcurves.algebra.bivariate import PLANE
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import _job
from algcurves.runtime.settings import Settings, current, watcher

x, y = PLANE.gens()
posix = pytest.mark.skipif(not hasattr(os, "fork"), reason="this needs fork and signals")
compiled = pytest.mark.skipif(not native.COMPILED, reason="the compiled core is absent")


def endless_resultant():
    f, g = dense(60, 1, 2000), dense(60, 2, 2000)
    return lambda: resultant(f, g)


def endless_isolation():
    p = flint.fmpz_poly.chebyshev_t(6000)
    return lambda: real_roots(p)


def endless_arrangement():
    circles = [(x - k % 40) ** 2 + (y - k // 40) ** 2 - 1000 - k for k in range(1200)]
    return lambda: Arrangement(circles)


def endless_on_flint():
    curves = [dense(5, seed) for seed in range(200)]

    def work():
        with settings(backend="flint"):
            Arrangement(curves)

    return work


LONG = [
    pytest.param(endless_resultant, marks=compiled),
    pytest.param(endless_isolation, marks=compiled),
    endless_arrangement,
    endless_on_flint,
]
"""Each prepares work that takes far longer than any test waits."""


def assert_usable():
    assert current() == Settings() and _job.get() is None
    assert solve("x^2 + y^2 = 2", "y = x^3")[:] == ((-1, -1), (1, 1))


@pytest.mark.parametrize("prepare", LONG)
def test_a_time_limit_stops_long_work(prepare):
    work, start = prepare(), time.process_time()
    with pytest.raises(TimeLimitError), settings(time_limit=0.3, threads=2):
        work()
    assert time.process_time() - start < 5, "the work went on past the limit"
    assert_usable()


def obey_signals():
    """The child of the next test."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for name in sys.argv[1:]:
        work = globals()[name]()
        try:
            print("working", flush=True)
            work()
        except KeyboardInterrupt:
            assert_usable()
            print("stopped", flush=True)


@posix
def test_ctrl_c_stops_long_work():
    names = ["endless_arrangement", "endless_on_flint"] + ["endless_resultant", "endless_isolation"] * native.COMPILED
    command = [sys.executable, "-c", "import test_robustness; test_robustness.obey_signals()", *names]
    with subprocess.Popen(
        command,
        cwd=Path(__file__).parent,
        env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[1] / "support")},
        stdout=subprocess.PIPE,
        text=True,
    ) as child:
        (guard := threading.Timer(40, child.kill)).start()
        try:
            for name in names:
                assert child.stdout.readline() == "working\n"
                time.sleep(0.4)
                child.send_signal(signal.SIGINT)
                assert child.stdout.readline() == "stopped\n", name
            assert child.wait() == 0
        finally:
            guard.cancel()
            child.kill()


@contextmanager
def interrupted_at(stop):
    """Raise `KeyboardInterrupt` at one checkpoint. The list holds an item for each that was passed."""
    passed = []

    def watch():
        passed.append(None)
        if len(passed) == stop:
            raise KeyboardInterrupt

    token = watcher.set(watch)
    try:
        yield passed
    finally:
        watcher.reset(token)


def multiplicities(solutions):
    return [p.multiplicity for p in solutions]


USES = {
    "multiplicities": (CASES["three equations"], multiplicities),
    "graph": (SAMPLES["curve"], lambda curve: list(curve.graph().nodes(data=True))),
    "sweep": (SAMPLES["arrangement"], lambda arrangement: repr(arrangement.insert("y^2 = x^3"))),
    "faces": (CASES["tangent and shared"], lambda arrangement: (seen(arrangement.faces), arrangement.validate())),
    "region": (SAMPLES["region"], lambda region: repr((region - Region("y > x^3")).closure())),
    "numbers": (CASES["bisolve"], lambda points: [(f"{p.y:.900f}", p.y.minpoly(), p.x**3 == p.y) for p in points]),
}


@pytest.mark.parametrize("backend", ["auto", "flint"])
@pytest.mark.parametrize("name", USES)
def test_an_object_is_right_after_an_interrupt_at_any_checkpoint(name, backend):
    make, use = USES[name]
    with settings(backend=backend):
        fresh = pickle.dumps(make())
        with interrupted_at(0) as passed:
            subject = pickle.loads(fresh)
            passed.clear()
            expected = use(subject)
        assert len(passed) > 2
        for stop in random.Random(name).sample(range(1, len(passed) + 1), min(len(passed), 8)):
            subject = pickle.loads(fresh)
            with pytest.raises(KeyboardInterrupt), interrupted_at(stop):
                use(subject)
            assert use(subject) == expected
    assert_usable()


@pytest.mark.parametrize("name", USES)
def test_an_object_is_right_after_an_interrupt_at_any_call(name):
    """Ctrl-C does not wait for a checkpoint."""
    make, use = USES[name]
    fresh, calls, stop = pickle.dumps(make()), 0, 0

    def trace(frame, event, argument):
        nonlocal calls
        if any(part in frame.f_code.co_filename for part in ("roots", "algebra", "arrangement", "geotop", "bisolve")):
            calls += not frame.f_code.co_flags & 0x20  # a generator may be in the collector, which drops errors
            if calls == stop:
                calls += 1
                raise KeyboardInterrupt

    def traced(subject):
        before = sys.gettrace()
        sys.settrace(trace)
        try:
            return use(subject)
        finally:
            sys.settrace(before)

    stop, expected = -1, use(pickle.loads(fresh))
    assert traced(pickle.loads(fresh)) == expected
    for place in random.Random(name).sample(range(1, calls), 8):
        subject, calls, stop = pickle.loads(fresh), 0, place
        with pytest.raises(KeyboardInterrupt):
            traced(subject)
        assert use(subject) == expected
    assert_usable()


def test_the_sweep_has_checkpoints():
    """`remove` analyses nothing, so its checkpoints are those of the sweep. The compiled one polls by the clock."""
    arrangement = Arrangement([y - k * x - k**3 for k in range(1, 21)])
    with settings(backend="flint"), interrupted_at(0) as passed:
        smaller = arrangement.remove(y - x - 1)
    assert len(passed) >= len(smaller.vertices) > 150


@pytest.mark.parametrize("name", SAMPLES)
def test_threads_share_a_result(name):
    expected, shared, barrier = seen(CASES[name]()), CASES[name](), threading.Barrier(3)

    def use(k):
        barrier.wait()
        with settings(backend=("auto", "flint", "auto")[k]):
            return seen(pickle.loads(pickle.dumps(shared)) if k == 2 else shared)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as pool:
            assert list(pool.map(use, range(3))) == [expected] * 3
    finally:
        sys.setswitchinterval(interval)


def test_settings_stay_in_their_thread():
    with ThreadPoolExecutor(1) as pool, settings(time_limit=1e-9, backend="flint"):
        pool.submit(assert_usable).result()


@posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("place", ["solve", "graph"])
def test_work_after_fork(place):
    """The parent has used the kernel's threads, and one of its own is inside the package when it forks."""
    f, g, inherited, curve = dense(14, 1, 200), dense(14, 2, 200), SAMPLES["curve"](), SAMPLES["curve"]()
    with settings(threads=2):
        eliminated, expected = resultant(f, g), seen(SAMPLES["curve"]())
    inside, forked = threading.Event(), threading.Event()

    def check():
        with settings(threads=2):
            assert resultant(f, g) == eliminated and seen(inherited) == expected

    def pause_inside():
        watcher.set(lambda: (inside.set(), forked.wait()))
        return curve.graph() if place == "graph" else solve(f, g)

    child = multiprocessing.get_context("fork").Process(target=check)
    (paused := threading.Thread(target=pause_inside)).start()
    try:
        assert inside.wait(30)
        child.start()
    finally:
        forked.set()
        paused.join()
    child.join(30)
    child.kill()
    assert child.exitcode == 0


def test_the_precision_of_other_libraries_is_neither_used_nor_changed(tmp_path, monkeypatch):
    def everything():
        save([CASES[name]() for name in ("numbers", "solutions", "curve", "region")], tmp_path / "all.json")
        return seen(load(tmp_path / "all.json"))

    def state():
        return flint.ctx.prec, flint.ctx.cap, flint.ctx.threads, flint.ctx.pretty, mpmath.mp.prec

    before, expected = state(), everything()
    assert state() == before
    for target, name, value in [
        (flint.ctx, "prec", 2),
        (flint.ctx, "cap", 1),
        (flint.ctx, "pretty", False),
        (mpmath.mp, "prec", 3),
    ]:
        monkeypatch.setattr(target, name, value)
    changed = state()
    assert everything() == expected
    with settings(backend="flint"):
        assert everything() == expected
    assert state() == changed != before


def test_curves_in_a_loop_leave_nothing_behind():
    def loop(seeds):
        for seed in seeds:
            repr(Curve(str(dense(3, seed))).graph())
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    loop(range(20))
    tracemalloc.start()
    try:
        start, end = loop(range(20, 40)), loop(range(40, 140))
    finally:
        tracemalloc.stop()
    assert end - start < 100 * 50, "less than one small object for each curve"


@pytest.mark.parametrize("enabled", [True, False])
def test_the_collector_is_left_as_found(enabled):
    (gc.enable if enabled else gc.disable)()
    try:
        Curve("(x^2 + y^2 - 2)(y - x^2)").graph()
        assert gc.isenabled() == enabled
        with pytest.raises(KeyboardInterrupt), collector_paused():
            raise KeyboardInterrupt
        assert gc.isenabled() == enabled
    finally:
        gc.enable()


@posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_forked_during_a_pause_collects_again():
    with collector_paused():
        if not (child := os.fork()):
            os._exit(gc.isenabled())
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 1

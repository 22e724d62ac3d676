"""The GPU back end under the rest of the package."""

import itertools
import multiprocessing
import random
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from unittest import mock

import pytest
from cuda_standin import as_cupy, running_on, standing_in
from gpu_cases import random_curve, random_polynomial, resultant_problem

import algcurves
from algcurves import BackendError, settings
from algcurves.algebra import cpu, device, gcds, resultants, selftest
from algcurves.algebra.univariate import Univariate
from algcurves.cli import main
from algcurves.gpu import speed
from algcurves.native import COMPILED
from algcurves.runtime import executor

# The astroid: four cusps, two of them above one x, and even in y.
SINGULAR = "(x^2 + y^2 - 1)^3 + 27*x^2*y^2"
SYSTEM = "(x^2 + y^2)^2 - 2*(x^2 - y^2)", "y^2 - x^3 + x^2*y"


@pytest.fixture(params=["stand-in", "real"])
def launched(request):
    with running_on(request.param) as kernels:
        yield kernels


def on_both(compute):
    with settings(backend="flint"):
        expected = compute()
    with settings(backend="gpu"):
        assert compute() == expected
    return expected


def test_square_free_factorization(launched):
    rng = random.Random(1)
    for _ in range(20):
        product = rng.choice([1, -12])
        for power in (rng.randint(2, 5), *rng.sample(range(1, 5), 2)):
            product *= random_polynomial(rng, rng.randint(1, 4), rng.choice([2, 60])) ** power
        launched.clear()
        with settings(backend="gpu"):
            factors = gcds.square_free_factors(Univariate.from_flint(product))
        assert {power: factor.flint for factor, power in factors} == {k: p for p, k in product.factor_squarefree()[1]}
        assert "gcd_images" in launched


def test_the_public_resultant(launched):
    on_both(lambda: algcurves.resultant(*SYSTEM, "y"))
    on_both(lambda: algcurves.resultant(*SYSTEM, "x"))
    assert launched.count("resultant_values") == 2


@pytest.mark.parametrize(
    ("text", "cusps"),
    [
        (SINGULAR, [(-1, 0), (0, -1), (0, 1), (1, 0)]),
        (SINGULAR.replace("x", "(x - y)"), [(-1, -1), (-1, 0), (1, 0), (1, 1)]),
    ],
    ids=["astroid", "sheared"],
)
def test_a_singular_curve(launched, text, cusps):
    def analyse():
        curve = algcurves.Curve(text)
        graph = curve.graph()
        return [tuple(point) for point in curve.singular_points()], dict(graph.nodes(data="kind")), sorted(graph.edges)

    assert on_both(analyse)[0] == cusps
    assert {"resultant_values", "gcd_images"} <= set(launched)


def test_a_system(launched):
    solutions = on_both(lambda: [(p.x, p.y, p.multiplicity) for p in algcurves.solve(*SYSTEM)])
    assert (0, 0, 4) in solutions and len(solutions) > 1
    assert {"resultant_values", "gcd_images"} <= set(launched)


def test_gpu_never_runs_on_the_cpu_in_silence():
    with as_cupy(None), settings(backend="gpu"):
        for compute in [
            lambda: algcurves.resultant(*SYSTEM, "y"),
            lambda: algcurves.solve(*SYSTEM),
            lambda: algcurves.Curve(SINGULAR).graph(),
        ]:
            with pytest.raises(BackendError, match="install"):
                compute()


def test_auto_does_not_import_cupy_for_small_work():
    script = f"""
import sys

class Watch:
    def find_spec(name, path, target=None):
        if name == "cupy":
            sys.exit("CuPy was imported")

sys.meta_path.insert(0, Watch)
from algcurves import Curve, solve
print(len(Curve({SINGULAR!r}).singular_points()), solve(*{SYSTEM!r}).is_finite)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "4 True\n", done.stderr


@pytest.fixture
def large(monkeypatch):
    """A resultant, on a CPU that is predicted to need 20 s for it with one thread."""
    rng = random.Random(2)
    (f, g, _, _), expected = resultant_problem(random_curve(rng, 6, 6, 50), random_curve(rng, 6, 6, 50))
    work = cpu.kernels.estimate(f.rows, g.rows, 0)[2] if COMPILED else pytest.skip("there is no compiled core")
    monkeypatch.setattr(resultants, "_WORK_PER_SECOND", dict.fromkeys(cpu.PATHS, work / 20))
    monkeypatch.setattr(resultants, "_SMALL_WORK", 0)
    monkeypatch.setattr(device, "note_cpu", lambda predicted, measured: None)
    with settings(threads=1):
        yield f, g, expected


def test_auto_counts_the_threads_and_the_start_up(large):
    f, g, expected = large
    with standing_in() as standin, settings(threads=16):
        used = []
        for _ in range(4):
            assert resultants.resultant(f, g).coefficients == expected
            used.append(standin.count("resultant_values"))
            device._race.device = speed.Record()  # the stand-in's own speed is not the point
    assert used == [0, 0, 1, 2]


def test_auto_leaves_a_device_that_proves_slow(large, monkeypatch):
    f, g, expected = large
    monkeypatch.setattr(device, "perf_counter", itertools.count(0, 30).__next__)
    with standing_in() as standin:
        assert [resultants.resultant(f, g).coefficients for _ in range(3)] == [expected] * 3
        assert standin.count("resultant_values") == 1


@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
@pytest.mark.skipif(sys.platform != "linux", reason="the stand-in needs Linux")
def test_a_pool_forks_before_the_device_opens(monkeypatch):
    """The first curve is analysed here, on the device, and the workers must still be able to open their own."""

    def quick_start(function, items):
        with mock.patch.object(executor, "SERIAL_SECONDS", 100):
            return original(function, items[:1])

    original, fork = executor._quick_start, multiprocessing.get_context("fork")
    monkeypatch.setattr(executor, "_quick_start", quick_start)
    curves = ["y^3 = x^2 + xy", "x^3 + y^3 = 3x + y", "y^4 + xy = 2", "y^3 - y = x^4 + 1"]
    expected = algcurves.Arrangement(curves).vertices
    with standing_in() as standin, settings(backend="gpu"):
        with ProcessPoolExecutor(2, fork) as pool, settings(executor=pool):
            assert [tuple(v) for v in algcurves.Arrangement(curves).vertices] == [tuple(v) for v in expected]
        assert standin.launches
        with ProcessPoolExecutor(1, fork) as late, pytest.raises(BackendError, match=r"forked.*spawn"):
            late.submit(device.require).result()


def test_auto_uses_the_device_for_large_work_and_can_finish_on_the_cpu(large):
    f, g, expected = large
    with standing_in() as standin:
        assert resultants.resultant(f, g).coefficients == expected
        assert standin.count("resultant_values") == 1
        standin.memory = 1024
        with pytest.warns(RuntimeWarning, match="out of memory.*finishing on the CPU"):
            assert resultants.resultant(f, g).coefficients == expected


def test_self_test_with_a_device(launched):
    outcomes = selftest.self_test()
    assert {"flint", "gpu"} <= {outcome.backend for outcome in outcomes}
    assert all(outcome.agrees and outcome.seconds > 0 for outcome in outcomes)
    assert {"resultant_values", "gcd_images"} <= set(launched)


def test_the_self_test_reaches_scratch_memory_and_further_batches():
    with standing_in() as standin:
        assert all(outcome.agrees and outcome.reason is None for outcome in selftest.self_test())
    for kernel in ("resultant_values", "interpolate", "gcd_images"):
        assert sum(launch.kernel == kernel and not launch.shared_bytes for launch in standin.launches) > 1
    assert standin.count("accumulate") > standin.count("carry")


def test_a_failed_self_test_says_why(capsys):
    with standing_in(memory=1024):
        assert main(["info", "--self-test"]) == 1
    assert "gpu failed: the GPU back end ran out of memory" in capsys.readouterr().out


def test_self_test_without_a_working_device():
    with as_cupy(None):
        assert "gpu" not in {outcome.backend for outcome in selftest.self_test()}
    with standing_in(memory=1024):
        outcomes = selftest.self_test()
    assert {outcome.backend for outcome in outcomes if not outcome.agrees} == {"gpu"}

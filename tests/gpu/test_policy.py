"""What happens when the device is missing, short of memory or faulty."""

import random
import re
import warnings
from types import SimpleNamespace

import pytest
from cuda_standin import CUDARuntimeError, StandIn, as_cupy, standing_in
from gpu_cases import PRIMES, check_gcd, check_resultant, random_curve, random_polynomial, resultant_problem, t, x, y

from algcurves import BackendError, TimeLimitError, settings
from algcurves.algebra import device
from algcurves.algebra.univariate import Univariate
from algcurves.gpu import advice, modular, runtime, speed

PROBLEM, ANSWER = resultant_problem(y**3 - 2**80 * x, y**2 + x**2 - 5)
PAIR = [Univariate.from_flint((3**70 * t**2 + 1) * (t + k)) for k in (1, 2)]
CALLS = {"resultant": lambda: device.resultant(*PROBLEM), "gcd": lambda: device.gcd(*PAIR)}
each_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


def raising(error):
    def call(*arguments, **options):
        raise error

    return call


def without_device(count):
    standin = StandIn()
    standin.cuda.runtime.getDeviceCount = count
    return standin


@pytest.mark.parametrize(
    ("cupy", "reason"),
    [
        (None, r"CuPy, which is not installed.*install '\.\[gpu\]'"),
        (without_device(lambda: 0), "no CUDA device.*install an NVIDIA driver"),
        (without_device(raising(CUDARuntimeError("cudaErrorInsufficientDriver:\nold"))), "InsufficientDriver"),
    ],
)
def test_without_a_device(cupy, reason):
    with as_cupy(cupy), warnings.catch_warnings(action="error"):
        for call in [*CALLS.values(), device.require, lambda: device.gcd(Univariate([]), Univariate([1]))]:
            with settings(backend="gpu"), pytest.raises(BackendError, match=f"(?s){reason}"):
                call()
        assert [call() for call in CALLS.values()] == [None, None]
        assert re.search(reason, device.describe()) and "\n" not in device.describe()
        assert not device.is_present()


@pytest.mark.parametrize(
    ("installed", "wanted"),
    [
        (["cupy-cuda13x"], "'cupy-cuda13x[ctk]>=14'"),
        (["cupy-cuda12x"], "'cupy-cuda12x[ctk]>=14'"),
        (["cupy"], "reinstall that CuPy"),
        (["cupy-cuda12x", "cupy-cuda13x"], "uninstall them all"),
    ],
)
def test_the_advice_never_brings_a_second_cupy(monkeypatch, installed, wanted):
    packages = [SimpleNamespace(name=name.replace("-", "_")) for name in [*installed, "cupy-xarray", "numpy"]]
    monkeypatch.setattr("importlib.metadata.distributions", lambda: packages)
    with standing_in() as standin:
        break_compiler(standin)
        assert wanted in device.describe() and ".[gpu]" not in device.describe()
    with as_cupy(without_device(lambda: 0)):
        assert ".[gpu]" not in device.describe()
    assert ("CUDA 13 or" in advice.driver()) == (installed == ["cupy-cuda13x"])


def test_a_closed_device_must_earn_its_start_up():
    race = speed.Race()
    assert not any(race.device_wins(0.1, 0.2, is_open) for is_open in (False, True) for _ in range(100))
    assert race.device_wins(1, 0.2, True)
    assert [race.device_wins(1, 0.2, False) for _ in range(5)] == [False] * 3 + [True] * 2
    assert speed.Race().device_wins(10, 0.2, False)


def test_measured_times_correct_the_choice():
    race = speed.Race()
    race.device.note(0.1, 1)
    assert not race.device_wins(1, 0.2, True) and race.device_wins(3, 0.2, True)
    race.cpu.note(1, 4)
    assert race.device_wins(1, 0.2, True)


def test_with_a_device():
    with standing_in(memory=2**31) as standin:
        assert device.describe() == "CPU stand-in, compute capability 7.5, 2.0 GiB, CuPy stand-in"
        assert device.resultant(*PROBLEM).coefficients == ANSWER
        assert device.gcd(*PAIR).flint == 3**70 * t**2 + 1
        standin.cuda.runtime.getDeviceCount = standin.RawModule = None  # a second look would fail
        device.require()


def flip_a_bit(words):
    words[0] ^= 1


def break_compiler(standin):
    standin.RawModule = raising(Exception("nvrtc: error"))


def break_copies(standin):
    standin.asnumpy = raising(CUDARuntimeError("cudaErrorIllegalAddress"))


@each_call
@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (break_compiler, "nvrtc: error.*while loading the kernels"),
        (break_copies, "cudaErrorIllegalAddress"),
        (lambda standin: setattr(standin, "memory", 1024), "out of memory"),
        (lambda standin: setattr(standin, "tamper", flip_a_bit), "failed the check on the host"),
    ],
    ids=["compiler", "device", "memory", "wrong answer"],
)
def test_a_fault_raises_or_warns_once(call, fault, message):
    with standing_in() as standin:
        fault(standin)
        with settings(backend="gpu"), pytest.raises(BackendError, match=message):
            call()
        with pytest.warns(RuntimeWarning, match=f"{message}.*finishing on the CPU") as caught:
            assert [call(), call(), call()] == [None] * 3
        assert len(caught) == 1


def test_auto_returns_to_the_device_only_after_a_lack_of_memory():
    with standing_in(memory=1024) as standin:
        with pytest.warns(RuntimeWarning):
            assert device.resultant(*PROBLEM) is None
        standin.memory = 2**20
        assert device.resultant(*PROBLEM).coefficients == ANSWER
        standin.tamper = flip_a_bit
        assert device.resultant(*PROBLEM) is None
        standin.tamper = None
        assert device.resultant(*PROBLEM) is None


@pytest.mark.parametrize("rank", [0, 1, 3, modular.DROPPED])
def test_a_false_degree_of_the_gcd_is_not_believed(rank):
    def tamper(words):
        # With rank 0 the candidate is 1, which passes trial division.
        if standin.launches[-1].kernel == "gcd_images":
            table = words.reshape(standin.launches[-1].grid[0], -1)
            table[:] = 0
            table[:, 0], table[:, -1] = [2**32 % p for p in PRIMES[: len(table)]], rank

    with standing_in(tamper=tamper) as standin, settings(backend="gpu"), pytest.raises(BackendError, match="check"):
        device.gcd(*PAIR)


def test_a_false_bound_is_caught():
    f, g, degree, bits = PROBLEM
    with standing_in(), settings(backend="gpu"):
        for bounds in [(degree - 1, bits), (degree, bits - 60)]:
            with pytest.raises(BackendError, match="check"):
                device.resultant(f, g, *bounds)


@pytest.mark.parametrize("limit", ["memory", "pool_limit"])
def test_batches_fit_memory(limit):
    rng = random.Random(1)
    common = random_polynomial(rng, 100, 600)
    with standing_in() as standin:
        setattr(standin, limit, 16 * 1024)
        check_resultant(random_curve(rng, 20, 2, 400), random_curve(rng, 20, 1, 400))
        batches = standin.count("reduce_integers")
        assert 1 < batches < 10
        assert standin.count("carry") > 1 and standin.count("accumulate") > standin.count("carry")
        assert standin.downloads == batches + standin.count("carry")
        assert standin.used == 0

        setattr(standin, limit, 32 * 1024)
        check_gcd(common * (t + 1), common * (t - 1))
        assert max(launch.grid[0] for launch in standin.launches if launch.kernel == "gcd_images") < 16
        assert standin.used == 0


def test_the_limits_of_a_small_device_are_kept():
    rng = random.Random(2)
    with standing_in(threads=32, shared_bytes=64) as standin:
        check_resultant(random_curve(rng, 1, 35, 20), random_curve(rng, 0, 2, 20))
    assert {launch.shared_bytes for launch in standin.launches if launch.kernel == "resultant_values"} == {0}


@each_call
def test_the_time_limit_is_no_fault_of_the_device(call):
    with standing_in(), warnings.catch_warnings(action="error"):
        with settings(time_limit=1e-9), pytest.raises(TimeLimitError):
            call()
        assert call() is not None


def test_the_callers_random_state_is_untouched():
    state = random.getstate()
    with standing_in():
        assert all(call() is not None for call in CALLS.values())
    assert random.getstate() == state


def test_primes_and_sources():
    assert PRIMES[:3] == [2**31 - 1, 2**31 - 19, 2**31 - 61]
    shipped = runtime.resources.files("algcurves.gpu") / "kernels"
    assert sorted(file.name for file in shipped.iterdir()) == sorted(runtime.SOURCES)

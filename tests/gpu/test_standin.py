"""The kernels pass the sanitizers, and the stand-in catches the faults that it is there to catch."""

import random

import numpy as np
import pytest
from cuda_standin import ENVIRONMENT, Array, Refused, standing_in
from gpu_cases import PRIMES, check_gcd, check_resultant, random_curve, random_polynomial, t, x, y

from algcurves import BackendError
from algcurves.gpu import runtime


def exercise():
    """Every kernel, with zero pivots, unlucky primes, and more items than threads."""
    rng = random.Random(1)
    check_resultant(random_curve(rng, 1, 6, 6), random_curve(rng, 1, 5, 6))
    check_resultant(x * y**4 + y**2 - 3, (x - 1) * y**2 + 2**40)
    common = random_polynomial(rng, 6, 70)
    check_gcd(common * (t + 1) * random_polynomial(rng, 4, 3), common * (t + 1 + PRIMES[1]))


def small_device(sanitizer, **options):
    # Blocks of four threads keep the run short, and make every loop over a block go round more than once.
    return standing_in(sanitizer=sanitizer, threads=4, **options)


@pytest.mark.parametrize("sanitizer", ["thread", "address"])
def test_the_kernels_are_clean(sanitizer):
    for shared_bytes in (48 * 1024, 16):
        with small_device(sanitizer, shared_bytes=shared_bytes) as standin:
            exercise()
        assert len({launch.kernel for launch in standin.launches}) == runtime.source().count("__global__")
    with standing_in(sanitizer=sanitizer):  # whole warps, with idle threads
        check_resultant(y**2 - 2**40 * x, y**2 + x * y + 1)
        check_gcd(t**2 - 1, t**3 + 1)


def optional_barriers(source):
    """One build in which the environment names the barrier to leave out."""
    first, *rest = source.split("__syncthreads();")
    guarded = (f'if (atoi(getenv("WITHOUT")) != {k}) __syncthreads();{text}' for k, text in enumerate(rest))
    return first + "".join(guarded)


def test_every_removed_barrier_is_caught(monkeypatch):
    barriers = runtime.source().count("__syncthreads();")
    assert barriers
    for barrier in range(barriers):
        monkeypatch.setitem(ENVIRONMENT, "WITHOUT", str(barrier))
        with (
            small_device("thread", shared_bytes=16, edit=optional_barriers),
            pytest.raises(BackendError, match="ThreadSanitizer: data race"),
        ):
            exercise()
            check_resultant(y**2 - x**70, y + 1)  # more points than blocks


@pytest.mark.parametrize(("sanitizer", "message"), [("address", "AddressSanitizer"), (None, "past its shared memory")])
def test_a_shared_memory_overrun_is_caught(monkeypatch, sanitizer, message):
    monkeypatch.setattr(runtime.Device, "workspace", lambda self, words: runtime.Workspace(words - 1, 0))
    with small_device(sanitizer), pytest.raises(BackendError, match=message):
        exercise()


def test_a_global_memory_overrun_is_caught(monkeypatch):
    empty = runtime.Device.empty
    monkeypatch.setattr(runtime.Device, "empty", lambda self, words: empty(self, words - 1))
    with small_device("address"), pytest.raises(BackendError, match="heap-buffer-overflow"):
        exercise()


FAULTY = """
extern "C" __global__ void diverge(u32* out) { if (threadIdx.x) __syncthreads(); }
extern "C" __global__ void collide(u32* out) { out[0] = blockIdx.x; }
"""


@pytest.mark.parametrize(("kernel", "message"), [("diverge", "about a barrier"), ("collide", "the same word")])
def test_faults_that_no_sanitizer_sees(kernel, message):
    with standing_in(edit=lambda source: source + FAULTY):
        gpu = runtime.open_device()
        out = gpu.empty(1)
        with pytest.raises(BackendError, match=message), gpu.selected():
            gpu.launch(kernel, (2,), 2, out)
            gpu.download(out)


def test_bad_launches_are_refused():
    with standing_in() as cupy:
        kernel = cupy.RawModule(runtime.source()).get_function("reduce_integers")
        primes, integers, out = (cupy.asarray(np.array(a, np.uint32)) for a in ([7, 0, 0], [2, 3, 0], [9]))
        one = np.uint32(1)
        good = {"grid": (1,), "block": (1024,), "args": (primes, integers, one, out), "shared_mem": 48 * 1024}
        kernel(**good)
        assert cupy.asnumpy(out).tolist() == [0]
        arrays = [np.zeros(4, np.uint32), Array(np.zeros(4, np.int64)), Array(np.zeros(4, np.uint32)[::2]), one, primes]
        for change in [
            {"block": (1025,)},
            {"block": 32},
            {"grid": (0,)},
            {"grid": (1, 65536)},
            {"shared_mem": 48 * 1024 + 1},
            {"args": (primes, integers, one)},
            *({"args": (primes, integers, count, out)} for count in (1, np.uint64(1), np.float32(1), out)),
            *({"args": (primes, integers, one, array)} for array in arrays),
        ]:
            with pytest.raises(Refused):
                kernel(**good | change)

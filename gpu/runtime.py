"""The device: finding it, compiling the kernels, memory and launches. Every call to CuPy is in this file."""

from __future__ import annotations

import copy
import functools
import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import resources
from typing import TYPE_CHECKING, Any, NamedTuple

from algcurves.gpu import advice
from algcurves.runtime.errors import AlgcurvesError, BackendError
from algcurves.runtime.executor import fork_workers

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

SOURCES = ("field.cuh", "elimination.cuh", "integers.cu", "resultant.cu", "gcd.cu")
WARP = 32
BLOCK_THREADS = 512
# A kernel with this many registers can always start BLOCK_THREADS threads.
OPTIONS = ("--std=c++17", "--maxrregcount=64")
BATCH_PRIMES = 512

DeviceArray = Any


class NoDeviceError(BackendError):
    """CuPy or a CUDA device is missing, as opposed to present and failing."""


class Workspace(NamedTuple):
    """Where each block of a launch keeps its working words: one of the two counts is zero."""

    shared: int
    scratch: int


def source() -> str:
    """All kernels as one text. CuPy's disk cache would not notice a change in an included file."""
    folder = resources.files("algcurves.gpu") / "kernels"
    return "".join(f'#line 1 "{name}"\n{(folder / name).read_text(encoding="utf-8")}' for name in SOURCES)


class Device:
    """The CUDA device that is current when this is made. All its arrays hold unsigned 32-bit words."""

    def __init__(self, cupy: Any) -> None:
        self._cupy = cupy
        self._index = cupy.cuda.runtime.getDevice()
        properties = cupy.cuda.runtime.getDeviceProperties(self._index)
        self.description = (
            f"{properties['name'].decode(errors='replace')}, compute capability {properties['major']}."
            f"{properties['minor']}, {properties['totalGlobalMem'] / 2**30:.1f} GiB, CuPy {cupy.__version__}"
        )
        self.max_threads: int = min(properties["maxThreadsPerBlock"], BLOCK_THREADS)
        self.shared_words: int = properties["sharedMemPerBlock"] // 4
        self.batch_primes = BATCH_PRIMES
        self._module = cupy.RawModule(code=source(), options=OPTIONS)
        self._module.compile()

    def cramped(self) -> Device:
        """The same device, on which even small work takes the ways of large work: scratch memory, several batches."""
        other = copy.copy(self)
        other.shared_words, other.batch_primes = 0, 3
        return other

    @contextmanager
    def selected(self) -> Iterator[None]:
        """Make this the thread's current device, and report whatever fails meanwhile as a `BackendError`."""
        with _reporting(), self._cupy.cuda.Device(self._index):
            yield

    def free_words(self) -> int:
        """How much may be allocated: what the driver has free or CuPy's pool holds idle, within the pool's limit."""
        pool = self._cupy.get_default_memory_pool()
        free: int = self._cupy.cuda.runtime.memGetInfo()[0] + pool.free_bytes()
        if limit := pool.get_limit():
            free = min(free, limit - pool.used_bytes())
        return free // 4

    def threads(self, items: int) -> int:
        """The block size for so many items: whole warps, as far as a block goes."""
        return min(-(-items // WARP) * WARP, self.max_threads)

    def workspace(self, words: int) -> Workspace:
        return Workspace(words, 0) if words <= self.shared_words else Workspace(0, words)

    def empty(self, words: int) -> DeviceArray:
        return self._cupy.empty(words, dtype="uint32")

    def upload(self, words: list[int] | NDArray[np.uint32]) -> DeviceArray:
        import numpy as np

        return self._cupy.asarray(np.ascontiguousarray(words, dtype=np.uint32))

    def download(self, array: DeviceArray) -> NDArray[np.uint32]:
        """Wait for the launches so far, whose errors show here, and copy an array to the host."""
        words: NDArray[np.uint32] = self._cupy.asnumpy(array)
        return words

    def launch(
        self, kernel: str, grid: tuple[int, ...], threads: int, *arguments: int | DeviceArray, shared: int = 0
    ) -> None:
        """Start a kernel with `shared` words of shared memory for each block."""
        import numpy as np

        # CuPy would pass a Python int as 64 bits, whatever the kernel declares.
        words = tuple(np.uint32(a) if isinstance(a, int) else a for a in arguments)
        self._module.get_function(kernel)(grid, (threads,), words, shared_mem=4 * shared)

    def launch_each(self, kernel: str, items: int, *arguments: int | DeviceArray) -> None:
        """Start a kernel with a thread for each item, in small blocks, which spread over the whole device."""
        threads = self.threads(min(items, WARP))
        self.launch(kernel, (-(-items // threads),), threads, *arguments)


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    except AlgcurvesError:
        raise
    except MemoryError as error:
        raise BackendError(f"the GPU back end ran out of memory ({error})") from error
    except Exception as error:  # CuPy's errors have no narrower common base
        raise BackendError(f"the GPU failed ({type(error).__name__}: {error})") from error


def open_device() -> Device:
    """The device, with the kernels compiled. Only success is remembered."""
    if _started and os.getpid() not in _started:
        raise NoDeviceError(
            "this process was forked from one that had opened the GPU, and CUDA does not survive that; start the "
            'workers first, or give the pool mp_context=multiprocessing.get_context("spawn")'
        )
    return _opened()


def is_open() -> bool:
    """Whether the start-up of the device has been paid for."""
    return _opened.cache_info().currsize > 0


_started: set[int] = set()
"""The process that has started CUDA, if this one or an ancestor has."""


@functools.cache
def _opened() -> Device:
    fork_workers()
    try:
        import cupy
    except Exception as error:  # a broken installation raises more than ImportError
        if getattr(error, "name", None) == "cupy":
            raise NoDeviceError(f"the GPU back end needs CuPy, which is not installed; {advice.INSTALL}") from error
        raise NoDeviceError(f"the GPU back end needs CuPy, which does not load ({error}); {advice.repair()}") from error
    try:
        count = cupy.cuda.runtime.getDeviceCount()
    except RuntimeError as error:
        raise NoDeviceError(f"CuPy finds no CUDA device ({error}); {advice.driver()}") from error
    if count == 0:
        raise NoDeviceError(f"CuPy finds no CUDA device; {advice.driver()}")
    _started.add(os.getpid())
    try:
        with _reporting():
            return Device(cupy)
    except BackendError as error:
        raise BackendError(f"{error} while loading the kernels; {advice.repair()}") from error

"""A stand-in for CuPy and a CUDA device, which runs kernel source on the CPU.

`StandIn` takes the place of the module ``cupy`` and has only the calls that the product makes. g++ compiles the source
with tests/gpu/standin/, and launches go to that program through a pipe, so that a sanitizer can watch it. What CuPy
would pass on unchecked, such as an argument of the wrong width, raises `Refused`.
"""

import atexit
import functools
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import weakref
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple
from unittest import mock

import numpy as np
import pytest

from algcurves.algebra import device
from algcurves.gpu import runtime, speed

FLAGS = {
    None: ["-O1", "-U_FORTIFY_SOURCE", "-fcf-protection=none"],  # either would forbid jumps between stacks
    "thread": ["-g1", "-DSTANDIN_THREADS", "-fsanitize=thread"],
    "address": ["-g1", "-DSTANDIN_THREADS", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
}
ENVIRONMENT = {"TSAN_OPTIONS": "halt_on_error=1 atexit_sleep_ms=0", "ASAN_OPTIONS": "detect_leaks=0"}


class Refused(BaseException):
    """The host code misused the device. Not an `Exception`, so that no fallback can hide it."""


class CUDARuntimeError(RuntimeError):
    pass


class OutOfMemoryError(MemoryError):
    pass


class Launch(NamedTuple):
    kernel: str
    grid: tuple
    threads: int
    shared_bytes: int


class Array:
    """Device memory, which the host cannot index or convert."""

    def __init__(self, words):
        self.words = words


@functools.cache
def _folder():
    folder = tempfile.mkdtemp(prefix="cuda-standin-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


@functools.cache
def _build(source, sanitizer):
    if not shutil.which("g++") or sys.platform != "linux":
        pytest.skip("the stand-in for a CUDA device needs Linux and g++")
    if re.search(r"(?<!extern )__shared__", source):
        raise Refused("only `extern __shared__` memory is modelled")
    folder = Path(tempfile.mkdtemp(dir=_folder()))
    command = ["g++", "-std=c++17", "-pthread", *FLAGS[sanitizer], "-o", folder / "device"]
    if sanitizer and not _starts(sanitizer):
        pytest.skip(f"g++ -fsanitize={sanitizer} makes no working program here")
    (folder / "kernels.cu").write_text(source)
    names = "".join(f"KERNEL({name})" for name in re.findall(r'extern "C" __global__ void (\w+)', source))
    main = Path(__file__).parents[1] / "gpu" / "standin" / "device.cpp"
    done = subprocess.run([*command, f"-DKERNELS={names}", "-I", folder, main], capture_output=True, text=True)
    if done.returncode:
        raise Refused(done.stderr)
    return folder / "device"


@functools.cache
def _starts(sanitizer):
    program = Path(_folder()) / sanitizer
    command = ["g++", *FLAGS[sanitizer], "-xc++", "-", "-o", program]
    built = subprocess.run(command, input=b"int main() {}", capture_output=True).returncode == 0
    return built and subprocess.run(program, env=ENVIRONMENT, capture_output=True).returncode == 0


class StandIn:
    """One device, with a record of what was done to it.

    `edit` changes the source before it is compiled, and `tamper` changes each download in place: both stage faults.
    """

    __version__ = "stand-in"

    def __init__(self, *, memory=2**30, threads=1024, shared_bytes=48 * 1024, sanitizer=None, edit=None, tamper=None):
        self.memory, self.max_threads, self.shared_bytes = memory, threads, shared_bytes
        self.sanitizer, self.edit, self.tamper = sanitizer, edit, tamper
        self.launches, self.uploads, self.downloads = [], 0, 0
        self.used = self.pool_limit = 0
        self._process = self._error = None
        self._lock = threading.Lock()
        calls = SimpleNamespace(
            getDeviceCount=lambda: 1,
            getDevice=lambda: 0,
            getDeviceProperties=lambda index: {
                "name": b"CPU stand-in",
                "major": 7,
                "minor": 5,
                "totalGlobalMem": self.memory,
                "maxThreadsPerBlock": self.max_threads,
                "sharedMemPerBlock": self.shared_bytes,
            },
            memGetInfo=lambda: (self.memory - self.used, self.memory),
        )
        self.cuda = SimpleNamespace(runtime=calls, Device=nullcontext)

    def count(self, kernel):
        return sum(launch.kernel == kernel for launch in self.launches)

    def get_default_memory_pool(self):
        return SimpleNamespace(free_bytes=lambda: 0, used_bytes=lambda: self.used, get_limit=lambda: self.pool_limit)

    def _allocate(self, words):
        size = -(-words.nbytes // 512) * 512  # as CuPy's pool rounds
        if self.used + size > (self.pool_limit or self.memory):
            raise OutOfMemoryError(f"Out of memory allocating {size} bytes")
        self._account(size)
        array = Array(words)
        weakref.finalize(array, self._account, -size)
        return array

    def _account(self, size):
        self.used += size

    def empty(self, shape, dtype=float):
        return self._allocate(np.full(shape, 0xDEADBEEF, dtype))

    def asarray(self, a):
        self.uploads += 1
        return self._allocate(np.array(a))

    def asnumpy(self, a):
        if self._error:  # launches are asynchronous, so a fault shows at the next copy, and it stays
            raise CUDARuntimeError(self._error)
        self.downloads += 1
        words = a.words.copy()
        if self.tamper:
            self.tamper(words)
        return words

    def RawModule(self, code, *, options=()):
        def get_function(name):
            self._start(code)
            if name not in self._signatures:
                raise Refused(f"there is no kernel {name}")
            return functools.partial(self._launch, name)

        return SimpleNamespace(compile=lambda: self._start(code), get_function=get_function)

    def _start(self, code):
        with self._lock:
            if self._process is None:
                program = _build(self.edit(code) if self.edit else code, self.sanitizer)
                pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
                self._process = subprocess.Popen(program, env=ENVIRONMENT, **pipes)
                self._signatures = dict(item.split(":") for item in self._process.stdout.readline().decode().split())

    def _launch(self, name, grid, block, args, *, shared_mem=0):
        kinds = self._signatures[name]
        self._check_shape(grid, block, shared_mem)
        _check_arguments(kinds, args)
        header = [list(self._signatures).index(name), *(*grid, 1)[:2], block[0], shared_mem]
        request = [np.array(header, dtype=np.uint32)]
        for a in args:
            request += [np.uint32(a.words.size), a.words] if isinstance(a, Array) else [a]
        with self._lock:
            self.launches.append(Launch(name, grid, block[0], shared_mem))
            if self._error:
                return
            self._process.stdin.write(b"".join(part.tobytes() for part in request))
            self._process.stdin.flush()
            if not self._process.stdout.read(4):
                self._error = f"{name}: {self._process.stderr.read().decode()}"
                return
            for kind, a in zip(kinds, args):
                if kind == "w":
                    a.words.flat = np.frombuffer(self._process.stdout.read(a.words.nbytes), dtype=np.uint32)

    def _check_shape(self, grid, block, shared_mem):
        if type(grid) is not tuple or type(block) is not tuple or len(grid) not in (1, 2) or len(block) != 1:
            raise Refused("a grid is a tuple of one or two sizes, and a block a tuple of one")
        if not all(1 <= size <= limit for size, limit in zip(grid, (2**31 - 1, 65535))):
            raise Refused(f"a grid of {grid} blocks")
        if not 1 <= block[0] <= self.max_threads:
            raise Refused(f"a block of {block[0]} threads")
        if not 0 <= shared_mem <= self.shared_bytes:
            raise Refused(f"{shared_mem} bytes of shared memory")

    def close(self):
        if self._process:
            with suppress(BrokenPipeError), self._process:
                self._process.kill()


def _check_arguments(kinds, args):
    if type(args) is not tuple or len(args) != len(kinds):
        raise Refused(f"the kernel takes a tuple of {len(kinds)} arguments")
    for place, (kind, a) in enumerate(zip(kinds, args)):
        if kind == "u" and type(a) is not np.uint32:
            raise Refused(f"argument {place} must be a numpy.uint32, not {type(a).__name__}")
        if kind != "u" and not (isinstance(a, Array) and a.words.dtype == np.uint32 and a.words.flags.c_contiguous):
            raise Refused(f"argument {place} must be a C-contiguous device array of uint32")
        if kind == "w" and sum(a is other for other in args) > 1:
            raise Refused(f"argument {place} is written and passed twice")


@contextmanager
def as_cupy(module):
    """Make ``import cupy`` give `module`, or fail if it is None, for a product that has not yet looked for a device."""
    absent = "cupy" not in sys.modules
    before, sys.modules["cupy"] = sys.modules.get("cupy"), module
    try:
        with fresh_start():
            yield
    finally:
        sys.modules["cupy"] = before
        if absent:
            del sys.modules["cupy"]


@contextmanager
def fresh_start():
    """Forget the device, and what "auto" has learnt about it."""
    runtime._opened.cache_clear()
    try:
        with mock.patch.multiple(device, _noted={}, _race=speed.Race()), mock.patch.object(runtime, "_started", set()):
            yield
    finally:
        runtime._opened.cache_clear()


@contextmanager
def standing_in(**options):
    """Run the product on a new `StandIn`."""
    standin = StandIn(**options)
    try:
        with as_cupy(standin):
            yield standin
    finally:
        standin.close()


@contextmanager
def running_on(kind):
    """Run the product on the "stand-in" or on a "real" device, and give the list of the kernels that it starts."""
    launched, launch = [], runtime.Device.launch

    def recording(self, kernel, *arguments, **options):
        launched.append(kernel)
        launch(self, kernel, *arguments, **options)

    with fresh_start() if kind == "real" else standing_in(), mock.patch.object(runtime.Device, "launch", recording):
        if not device.is_present():
            pytest.skip(device.describe().removeprefix("none: ").partition(";")[0])
        yield launched

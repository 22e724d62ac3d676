"""When resultants and gcds run on the GPU, and what happens when it is missing or fails."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import perf_counter

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.gpu import speed
from algcurves.gpu.runtime import Device, NoDeviceError, is_open, open_device
from algcurves.runtime.errors import BackendError, warn
from algcurves.runtime.settings import current

# What "auto" has learnt in this process. Each update is one atomic call, so threads and forks need no lock.
_noted: dict[str, object] = {}
_race = speed.Race()
_cramped = ContextVar("algcurves.cramped", default=False)


def require() -> None:
    """Raise `BackendError` unless there is a device on which the kernels load."""
    try:
        open_device()
    except NoDeviceError as error:
        raise BackendError(str(error)) from error.__cause__


def is_present() -> bool:
    """Whether CuPy finds a device, working or not."""
    try:
        open_device()
    except BackendError as error:
        return not isinstance(error, NoDeviceError)
    return True


def describe() -> str:
    """One line that names the device, or says why there is none."""
    try:
        return open_device().description
    except BackendError as error:
        return "none: " + " ".join(str(error).split())


def is_worthwhile(f: Bivariate, g: Bivariate, degree_bound: int, bit_bound: int, cpu_seconds: float) -> bool:
    """Whether "auto" should try the device on a resultant for which the CPU is predicted to take so long."""
    predicted = speed.device_seconds(f.rows, g.rows, degree_bound, bit_bound)
    return "unusable" not in _noted and _race.device_wins(cpu_seconds, predicted, is_open())


def note_cpu(predicted: float, measured: float) -> None:
    _race.cpu.note(predicted, measured)


@contextmanager
def cramped() -> Iterator[None]:
    """For the self-test: see `Device.cramped`."""
    token = _cramped.set(True)
    try:
        yield
    finally:
        _cramped.reset(token)


def resultant(f: Bivariate, g: Bivariate, degree_bound: int, bit_bound: int) -> Univariate | None:
    """The Sylvester determinant in y, or None if the back end is "auto" and the CPU must compute it.

    Both f and g hold y. The result has at most the degree `degree_bound`, and coefficients below ``2**bit_bound``.
    """

    def compute(device: Device) -> list[int]:
        from algcurves.gpu.resultant import resultant

        start = perf_counter()
        result = resultant(device, f.rows, g.rows, degree_bound, bit_bound)
        _race.device.note(speed.device_seconds(f.rows, g.rows, degree_bound, bit_bound), perf_counter() - start)
        return result

    return _attempt(compute)


def gcd(p: Univariate, q: Univariate) -> Univariate | None:
    """The gcd in Z[x] with a positive leading coefficient, or None if the back end is "auto" and the CPU must do it."""

    def compute(device: Device) -> list[int]:
        from algcurves.gpu.gcd import gcd

        return gcd(device, p.coefficients, q.coefficients)

    return _attempt(compute)


def _attempt(compute: Callable[[Device], list[int]]) -> Univariate | None:
    if current().backend == "gpu":
        require()
        return Univariate(compute(open_device().cramped() if _cramped.get() else open_device()))
    if "unusable" in _noted:
        return None
    try:
        return Univariate(compute(open_device()))
    except BackendError as error:
        # Memory may be free again for the next job; any other fault is likely to stay.
        if not isinstance(error.__cause__, MemoryError):
            _noted["unusable"] = True
        mine = object()
        if not isinstance(error, NoDeviceError) and _noted.setdefault("warned", mine) is mine:
            warn(RuntimeWarning(f"{error}; finishing on the CPU"))
        return None

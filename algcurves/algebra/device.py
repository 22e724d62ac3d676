"""When resultants and gcds run on the GPU, and what happens when it is missing or fails."""

from __future__ import annotations

import warnings
from collections.abc import Callable

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.gpu.runtime import Device, NoDeviceError, open_device
from algcurves.runtime.errors import BackendError
from algcurves.runtime.settings import current

# What "auto" has learnt in this process. Each update is one atomic call, so threads and forks need no lock.
_noted: dict[str, object] = {}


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


def resultant(f: Bivariate, g: Bivariate, degree_bound: int, bit_bound: int) -> Univariate | None:
    """The Sylvester determinant in y, or None if the back end is "auto" and the CPU must compute it.

    Both f and g hold y. The result has at most the degree `degree_bound`, and coefficients below ``2**bit_bound``.
    """

    def compute(device: Device) -> list[int]:
        from algcurves.gpu.resultant import resultant

        return resultant(device, f.rows, g.rows, degree_bound, bit_bound)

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
        return Univariate(compute(open_device()))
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
            warnings.warn(f"{error}; finishing on the CPU", RuntimeWarning, stacklevel=3)
        return None

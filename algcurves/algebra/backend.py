"""Which back end computes resultants and gcds."""

from __future__ import annotations

from algcurves.native import COMPILED
from algcurves.runtime.errors import BackendError
from algcurves.runtime.settings import current


def native_enabled() -> bool:
    """Whether the compiled kernels may run. Raises `BackendError` if "cpu" was asked for and they are missing."""
    backend = current().backend
    if COMPILED:
        return backend != "flint"
    if backend == "cpu":
        raise BackendError(
            "the cpu back end is missing, since algcurves was installed without a working C++ compiler; "
            'reinstall it with one, or use backend="flint"'
        )
    return False


def describe_cpu() -> str:
    """One line that names the vector path of the compiled kernels, or says why there is none."""
    if not COMPILED:
        return "none: installed without a C++ compiler"
    from algcurves.algebra import cpu

    return f"{cpu.PATHS[cpu.path()]} (this processor runs {', '.join(cpu.PATHS)})"


def available_backends() -> dict[str, str]:
    """A line about each back end. It starts with "none: " for one that cannot be used. This looks for a GPU."""
    import flint

    from algcurves.algebra import device

    return {"cpu": describe_cpu(), "gpu": device.describe(), "flint": f"python-flint {flint.__version__}"}

"""Running Python code in the floating-point state that the proofs assume: round to nearest, subnormals, no traps.

Another library may have left a thread in any other state, and Python's floats and FLINT's doubles would follow it.
"""

from __future__ import annotations

import functools
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, ParamSpec, TypeVar

from algcurves.native import COMPILED
from algcurves.runtime.errors import BackendError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_ULP = sys.float_info.epsilon
_LEAST_NORMAL = sys.float_info.min


def _probe() -> bool:
    """Whether sums round to nearest and subnormals are kept. Arithmetic cannot show whether traps are on."""
    return 1 + _ULP / 4 == 1 and 1 + _ULP * 0.75 > 1 and _LEAST_NORMAL / 2 * 2 == _LEAST_NORMAL


def _call_through_libm(function: Callable[..., _Result], arguments: tuple[Any, ...], options: Any) -> _Result:
    """`_modular.call_standard`, for an installation without the compiled core."""
    import ctypes

    libm = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
    saved = (ctypes.c_uint64 * 64)()  # larger than any fenv_t
    libm.fegetenv(saved)
    try:
        libm.fesetround(0)
        if sys.platform == "linux":
            libm.fesetenv(ctypes.c_void_p(-1))
        else:
            with suppress(ValueError):
                libm.fesetenv(ctypes.byref(ctypes.c_char.in_dll(libm, "_FE_DFL_ENV")))
        if not _probe():
            raise BackendError("this thread flushes subnormal floats to zero, and that cannot be turned off here")
        return function(*arguments, **options)
    finally:
        libm.fesetenv(saved)


if COMPILED:
    from algcurves.native._modular import call_standard, floats_are_standard
else:
    call_standard, floats_are_standard = _call_through_libm, _probe


def standard_floats(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a function run in the standard state, and leave its caller's state as it was."""

    @functools.wraps(function)
    def guarded(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        if floats_are_standard():
            return function(*arguments, **options)
        return call_standard(function, arguments, options)

    return guarded


def standard_getter(function: Callable[[Any], _Result]) -> Callable[[Any], _Result]:
    """`standard_floats` for a function of `self` alone, at half the cost."""

    @functools.wraps(function)
    def guarded(self: Any) -> _Result:
        return function(self) if floats_are_standard() else call_standard(function, (self,), {})

    return guarded

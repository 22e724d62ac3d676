"""The way into the compiled sweep."""

from __future__ import annotations

from algcurves import native
from algcurves.algebra.backend import native_enabled

if native.COMPILED:
    from algcurves.native import _sweep as kernels
else:
    kernels = None  # type: ignore[assignment]  # `native_enabled` guards every use

__all__ = ["kernels", "native_enabled"]

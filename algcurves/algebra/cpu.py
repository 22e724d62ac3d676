"""The vector path on which the compiled modular kernels run."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from algcurves.native import COMPILED

__all__ = ["PATHS", "kernels", "path", "vector_path"]

PATHS: list[str] = []
"""Those that this processor can run, fastest first."""

if COMPILED:
    from algcurves.native import _modular as kernels

    PATHS = kernels.paths()

_path = ContextVar("algcurves.vector_path", default=0)
path = _path.get


@contextmanager
def vector_path(name: str) -> Iterator[None]:
    """Force one of `PATHS`, for tests and benchmarks."""
    token = _path.set(PATHS.index(name))
    try:
        yield
    finally:
        _path.reset(token)

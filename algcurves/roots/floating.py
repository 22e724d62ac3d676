"""The way into the compiled floating-point filters, and the ladder of precisions that all numerical work climbs."""

from __future__ import annotations

from collections.abc import Iterator

from algcurves.algebra.backend import native_enabled
from algcurves.algebra.handles import handle, kernels, univariate_handle
from algcurves.runtime.settings import checkpoint

__all__ = [
    "FIRST_BITS",
    "MOST_NATIVE_BITS",
    "NATIVE_BITS",
    "handle",
    "is_native",
    "kernels",
    "precisions",
    "univariate_handle",
]

FIRST_BITS = 128
NATIVE_BITS = 2048
"""Up to here, the compiled filters are the quickest way to narrow a root."""
MOST_NATIVE_BITS = 8192


def precisions(least: int = FIRST_BITS, most: int | None = None) -> Iterator[int]:
    """The powers of two from `least` to `most`, or without end."""
    bits = max(FIRST_BITS, 1 << (max(least, 1) - 1).bit_length())
    while most is None or bits <= most:
        yield bits
        checkpoint()
        bits *= 2


def is_native(bits: int = FIRST_BITS) -> bool:
    """Whether the compiled filters are to do the work at this precision."""
    return bits <= NATIVE_BITS and native_enabled()

"""Lists of coefficients, or of rows, in which only every k-th entry is used."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress, count
from math import gcd


def valuation(entries: Sequence[object]) -> int:
    """The index of the first entry that is not zero or empty. There must be one."""
    return next(compress(count(), entries))


def common_stride(lists: Iterable[Sequence[object]]) -> int:
    """The gcd of the indices of all entries that are not zero or empty; 1 if there is none but index 0."""
    stride = 0
    for entries in lists:
        for index in compress(count(), entries):
            if (stride := gcd(stride, index)) == 1:
                return 1
    return stride or 1


def inflated(coefficients: list[int], stride: int, offset: int = 0) -> list[int]:
    """The coefficients of ``x^offset * p(x^stride)``."""
    if not coefficients or (stride == 1 and not offset):
        return coefficients
    result = [0] * (offset + stride * (len(coefficients) - 1) + 1)
    result[offset::stride] = coefficients
    return result

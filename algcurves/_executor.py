"""Spreading independent work over the executor of the settings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def spread(function: Callable[[Sequence[_Item]], list[_Result]], items: Sequence[_Item]) -> list[_Result]:
    """``function(items)``, for a picklable function that gives one result for each item, independently."""
    return function(items)

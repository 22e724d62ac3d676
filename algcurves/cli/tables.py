"""Lists as aligned lines for people."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import TypeVar

_Item = TypeVar("_Item")
_MOST_ROWS = 20
_WIDEST_COLUMN = 60
POLYNOMIAL_WIDTH = 100


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    """Indented lines with their columns aligned."""
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip_longest(*rows, fillvalue="")]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def section(heading: str, items: Sequence[_Item], row: Callable[[_Item], Sequence[str]]) -> list[str]:
    """A heading and a row for each of the first items; nothing if there is none."""
    first = items if len(items) <= _MOST_ROWS else items[: _MOST_ROWS // 2]
    rest = [f"  ... and {len(items) - len(first)} more, which --json lists"] if len(first) < len(items) else []
    return [heading, *table(list(map(row, first))), *rest] if items else []

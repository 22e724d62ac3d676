"""Small pieces of the text that results print as."""

from __future__ import annotations

from collections.abc import Sequence

REPR_WIDTH = 60
"""How much of a polynomial a `repr` shows."""


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 8) -> list[str]:
    """The `repr` of each item; of a long list, those at both ends."""
    if len(items) <= most:
        return list(map(repr, items))
    return [*map(repr, items[: most // 2]), f"... {len(items) - most + 1} more ...", *map(repr, items[1 - most // 2 :])]

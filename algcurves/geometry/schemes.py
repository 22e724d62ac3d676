"""Real schemes: how the ovals of a smooth projective curve lie in each other."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

Nest = tuple["Nest", ...]
"""Some ovals side by side, each given as the ovals directly inside it."""


def _size(nest: Nest) -> int:
    return len(nest) + sum(map(_size, nest))


def side_by_side(ovals: Iterable[Nest]) -> Nest:
    """The ovals in one fixed order, those that hold fewer first."""
    return tuple(sorted(ovals, key=lambda inside: (_size(inside), inside)))


def _terms(nest: Nest) -> list[str]:
    alike = ((inside, len(list(group))) for inside, group in groupby(nest))
    return [f"{count}<{' ⊔ '.join(_terms(inside))}>" if inside else str(count) for inside, count in alike]


class Scheme(NamedTuple):
    """It prints in Viro's notation, and equal schemes print alike."""

    has_pseudoline: bool
    ovals: Nest

    def __str__(self) -> str:
        return f"<{' ⊔ '.join(['J'] * self.has_pseudoline + _terms(self.ovals)) or 0}>"

"""What a result hands over to be drawn."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from algcurves.arrangement.locator import Feature, Locator
from algcurves.arrangement.skeleton import Place


class Subject(NamedTuple):
    """What there is to draw."""

    names: tuple[str, str]
    locator: Locator | None
    """Of the subdivision, if there is one."""
    owners: Sequence[tuple[int, ...]] = ()
    """For each factor of the subdivision, the inputs that it belongs to."""
    points: Sequence[Place] = ()
    """Solutions."""
    selected: frozenset[Feature] | None = None
    """For a region, the vertices, edges and faces that it is made of."""
    inputs_on: Callable[[Feature], tuple[int, ...]] | None = None
    """The inputs that a vertex or edge lies on, where `owners` does not tell because some are pieces of curves."""

"""What a result hands over to be drawn."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import Feature, Locator
from algcurves.arrangement.skeleton import Place
from algcurves.arrangement.survey import Survey
from algcurves.geometry.projective import Closure
from algcurves.regions.dissolving import fine_kinds, fine_layout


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
    kind: Callable[[int], str] | None = None
    """The kind of each vertex, where the subdivision alone does not tell."""
    equations: Callable[[], Sequence[fmpz_mpoly | Selection]] | None = None
    """For solutions, the curves that meet in them."""
    behind: Subject | None = None
    """The arrangement of the `equations`, once it has been made."""
    among: Collection[Feature] | None = None
    """Features that include the closure of those `selected`, to save looking at all others."""
    closure: Closure | None = None
    """For a projective curve, of which the subdivision is the affine part."""


def curves_of(names: tuple[str, str], survey: Survey, closure: Closure | None = None) -> Subject:
    """All curves of a layout. Arcs are followed in its finer one, which stops wherever an integer curve is singular."""
    layout = fine_layout(survey.layout)
    return Subject(
        names, layout.locator, layout.owners, inputs_on=layout.inputs_on, kind=fine_kinds(survey), closure=closure
    )

"""The points that polygons with holes cover, by the winding numbers of their rings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from algcurves.arrangement.layout import Selection, lay_out
from algcurves.arrangement.marks import Marks
from algcurves.arrangement.piece import Piece
from algcurves.arrangement.sequences import rows_of
from algcurves.arrangement.subdivision import FACE
from algcurves.regions.selections import on_curves
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track


class Side(NamedTuple):
    """The role of a subcurve in a ring. Ring 0 of a polygon is its shell, and the others are its holes."""

    polygon: int
    ring: int
    direction: int
    """1 if the ring runs the way of the subcurve, and else -1."""


def _is_covered(windings: dict[tuple[int, int], int]) -> bool:
    """Whether some polygon has a point in its shell and in no hole, given the rings that wind around that point."""
    if any(number % 2 == 0 for number in windings.values()):
        raise InputError(
            "a ring of this polygon winds twice around some points, which are inside by the nonzero rule and outside "
            "by the even-odd rule; give a valid polygon, for example from shapely.make_valid"
        )
    return bool({polygon for polygon, ring in windings if not ring} - {polygon for polygon, ring in windings if ring})


def filled(piece: Piece, sides: Sequence[Side]) -> Selection:
    """A piece together with the insides of the polygons whose sides are its first subcurves."""
    layout = lay_out([piece])
    s, marks = layout.subdivision, layout.marks
    assert isinstance(marks, Marks)
    below, above = s.edge_field("below"), s.edge_field("above")
    along: list[list[Side]] = [[] for _ in below]
    for side, (_, _, edges) in zip(sides, marks.walks()):
        for edge in edges:
            along[edge].append(side)
    rims: list[list[int]] = [[] for _ in s.bounded]
    for edge, (lower, upper) in enumerate(zip(below, above)):
        rims[lower] += edge, upper, 1
        rims[upper] += edge, lower, -1
    windings: dict[int, dict[tuple[int, int], int]] = {0: {}}
    reached = [0]
    for face in reached:
        for edge, other, step in rows_of(rims[face], 3):
            if other not in windings:
                changed = dict(windings[face])
                for polygon, ring, direction in along[edge]:
                    changed[polygon, ring] = changed.get((polygon, ring), 0) + step * direction
                windings[other] = {ring: number for ring, number in changed.items() if number}
                reached.append(other)
    inside = [(FACE, face) for face in track(reached) if _is_covered(windings[face])]
    return Selection(layout, on_curves(s).union(inside))

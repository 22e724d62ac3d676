"""Small steps on sets that several measures share."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpz_mpoly

from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.locator import EDGE, VERTEX, Feature
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.regions import pieces
from algcurves.roots.algebraic import Algebraic


def dimension_of(selection: Selection) -> int:
    return max(selection.selected, default=(-1, 0))[0]


def sample(layout: Layout, feature: Feature) -> Place:
    dimension, index = feature
    if dimension in (VERTEX, EDGE):
        return inner_point(layout.subdivision, index) if dimension == EDGE else layout.subdivision.point(index)
    x, y = layout.face_sample(index)
    return Algebraic.exactly(x), Algebraic.exactly(y)


def cut(selection: Selection, polynomials: Sequence[fmpz_mpoly]) -> Selection:
    """The same set, in a layout where each of the polynomials has one sign on each feature."""
    polynomials = [f for f in polynomials if not f.is_constant()]
    return pieces.cut(selection, polynomials) if polynomials else selection

"""Small steps on sets that several measures share."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpz_mpoly

from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.arrangement.locator import EDGE, VERTEX, Feature
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.regions import selections
from algcurves.roots.algebraic import Algebraic


def dimension_of(selection: Selection) -> int:
    return max(selection.selected, default=(-1, 0))[0]


def sample(layout: Layout, feature: Feature) -> Place:
    dimension, index = feature
    if dimension in (VERTEX, EDGE):
        return inner_point(layout.subdivision, index) if dimension == EDGE else layout.subdivision.point(index)
    x, y = layout.face_sample(index)
    return Algebraic.exactly(x), Algebraic.exactly(y)


def plain(selection: Selection) -> Selection:
    """The same set, in a layout of whole curves and of no more than it needs."""
    return selections.pruned(*selections.on_whole_curves(selection))


def refined(selection: Selection, polynomials: Sequence[fmpz_mpoly], reuse: Layout) -> Selection:
    """A set on whole curves, in a layout whose polynomials are its factors and then these."""
    own = [c.f.flint for c in selection.layout.subdivision.factors]
    fine = lay_out([*own, *polynomials], reuse=[selection.layout, reuse])
    layout, _, ours = selections.overlaid(Selection(fine, frozenset()), selection)
    return Selection(layout, ours)


def cut(selection: Selection, polynomials: Sequence[fmpz_mpoly]) -> Selection:
    """The same set, in a layout where each of the polynomials has one sign on each feature."""
    polynomials = [f for f in polynomials if not f.is_constant()]
    return refined(plain(selection), polynomials, selection.layout) if polynomials else selection

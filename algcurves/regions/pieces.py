"""Sets that are bounded by pieces of curves: laying several of them out together, by their borders alone.

A border edge is one that differs from a face beside it in belonging to the set. Those with the same three answers,
for the face below, the edge and the face above, are one piece of the new layout. Its marks then tell the answers on
the new edges, and these spread over the faces.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.coordinates import algebraic
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.arrangement.piece import Piece, piece_of
from algcurves.arrangement.signs import face_beside
from algcurves.arrangement.subdivision import EDGE, FACE, NONE, VERTEX, Feature, features_of
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import track


class _Label(NamedTuple):
    """What belongs to the set along a piece of its border. Beside a lone point there is nothing to tell."""

    below: bool | None
    on: bool
    above: bool | None


def _border(selection: Selection) -> dict[_Label, Piece]:
    """A vertex is listed only if it differs from what its border edges suggest, or with none from its surroundings."""
    s, selected = selection.layout.subdivision, selection.selected
    parts: dict[_Label, list[Feature]] = {}
    suggested: dict[int, bool] = {}
    for k, e in enumerate(track(s.edges)):
        label = _Label((FACE, e.below) in selected, (EDGE, k) in selected, (FACE, e.above) in selected)
        if not label.below == label.on == label.above:
            parts.setdefault(label, []).append((EDGE, k))
            for end in (e.source, e.target):
                suggested[end] = label.on or suggested.get(end, False)
    for n in track(range(s.vertex_count)):
        expected = suggested[n] if n in suggested else (FACE, face_beside(s, n)) in selected
        if expected != ((VERTEX, n) in selected):
            parts.setdefault(_Label(None, not expected, None), []).append((VERTEX, n))
    return {label: piece_of(s, features) for label, features in parts.items()}


def _selected(layout: Layout, labels: dict[int, _Label], default: bool) -> frozenset[Feature]:
    """The set whose border is the inputs with these labels. With no border edge, `default` holds on all faces."""
    s = layout.subdivision
    edges: dict[int, _Label] = {}
    vertices: dict[int, bool] = {}
    for (dimension, index), inputs in track(list(layout.marks.items())):
        if own := [labels[k] for k in inputs if k in labels]:
            if dimension == EDGE:
                edges[index] = own[0]
            else:
                vertices[index] = any(label.on for label in [label for label in own if label.below is None] or own)
    below, above = s.edge_field("below"), s.edge_field("above")
    part_of = number_classes(len(s.bounded), [pair for k, pair in enumerate(zip(below, above)) if k not in edges])
    known = {part_of[below[k]]: label.below for k, label in edges.items()}
    known.update((part_of[above[k]], label.above) for k, label in edges.items())
    on_faces = [known.get(part, default) for part in part_of]
    on_edges = [edges[k].on if k in edges else on_faces[face] for k, face in enumerate(below)]
    on_vertices = [vertices[n] if n in vertices else on_faces[face_beside(s, n)] for n in track(range(s.vertex_count))]
    return frozenset(compress(features_of(s), [*on_vertices, *on_edges, *on_faces]))


def _overlay(
    selections: Sequence[Selection], borders: Sequence[dict[_Label, Piece]], polynomials: Sequence[fmpz_mpoly]
) -> tuple[Layout, list[frozenset[Feature]]]:
    pieces = [piece for border in borders for piece in border.values()]
    layout = lay_out([*polynomials, *pieces], reuse=[selection.layout for selection in selections])
    first, found = len(polynomials), []
    with collector_paused():
        for selection, border in zip(selections, borders):
            found.append(_selected(layout, dict(enumerate(border, first)), (FACE, 0) in selection.selected))
            first += len(border)
    return layout, found


def overlay(selections: Sequence[Selection]) -> tuple[Layout, list[frozenset[Feature]]]:
    """The layout of the borders of some sets, and each set as features of it."""
    return _overlay(selections, list(map(_border, selections)), ())


def cut(selection: Selection, polynomials: Sequence[fmpz_mpoly]) -> Selection:
    """The same set on a layout whose first inputs are these polynomials, and whose others are its border."""
    layout, (selected,) = _overlay([selection], [_border(selection)], polynomials)
    return Selection(layout, selected)


def _whole_curves(pieces: Sequence[Piece]) -> list[fmpz_mpoly]:
    """The curves of the pieces, and more where needed so that two of them pass each end and each lone point."""
    curves = {factor.key: factor.f for piece in pieces for factor in piece.carriers}
    curves |= {part.factor.key: part.factor.f for piece in pieces for part in piece.subcurves}
    s, levels = lay_out(pieces).subdivision, []
    for n, v in enumerate(track(s.vertices)):
        is_extreme = len(v.left) > 1 or len(v.right) > 1
        if len(v.factors) < 2 and not is_extreme:
            x, y = map(algebraic, s.point(n))
            if v.up == v.down == NONE:
                levels.append(Bivariate.in_x(x.minimal()))
            if not v.left and not v.right:
                levels.append(Bivariate.in_y(y.minimal()))
    return [f.flint for f in (*curves.values(), *levels)]


def on_whole_curves(selection: Selection) -> Selection:
    """The same set on a layout that has no pieces. Each curve there runs on, so that layout can be far larger."""
    if not selection.layout.pieces:
        return selection
    border = _border(selection)
    polynomials = _whole_curves(list(border.values()))
    fine, (selected,) = _overlay([selection], [border], polynomials)
    return Selection(Layout(polynomials, fine.powers[: len(polynomials)], fine.meetings, fine.subdivision), selected)

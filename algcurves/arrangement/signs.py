"""The signs of a layout's polynomials on its faces. Pieces of curves have no sign.

Across an edge just those polynomials change sign that hold its factor to an odd power.
"""

from __future__ import annotations

from flint import fmpz_mpoly

from algcurves.arrangement.layout import Layout
from algcurves.arrangement.sequences import rows_of
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.runtime.job import track


def face_beside(s: Subdivision, vertex: int) -> int:
    """One of the faces that touch a vertex."""
    edges = s.vertices[vertex].edges()
    return s.edges[edges[0]].below if edges else s.vertices[vertex].face


def _lowest_sign(f: fmpz_mpoly) -> int:
    """The sign far down, above an x far left, where the term with most y, and then most x, outweighs all."""
    j, i, c = max((j, i, c) for (i, j), c in zip(f.monoms(), f.coeffs()))
    return -1 if (c < 0) != (i + j) % 2 else 1


def first_signs(layout: Layout) -> list[int]:
    """The sign of each input on face 0, and 1 for a piece."""
    return [1 if k in layout.pieces else _lowest_sign(layout.polynomials[k]) for k in track(range(len(layout.powers)))]


class NegativeMasks:
    """For each face, a bit for each polynomial that is negative on it, found along a way from face 0."""

    def __init__(self, layout: Layout) -> None:
        s, self._layout = layout.subdivision, layout
        self._known = {0: int("0" + "".join("01"[sign < 0] for sign in reversed(first_signs(layout))), 2)}
        neighbours: list[list[int]] = [[] for _ in s.bounded]
        for below, above, factor in zip(*map(s.edge_field, ("below", "above", "factor"))):
            neighbours[below] += above, factor
            neighbours[above] += below, factor
        self._entrances = {0: (NONE, NONE)}
        """For each face, the one before it on the way, and the factor between them."""
        reached = [0]
        for face in reached:
            for other, factor in rows_of(neighbours[face], 2):
                if other not in self._entrances:
                    self._entrances[other] = face, factor
                    reached.append(other)

    def __getitem__(self, face: int) -> int:
        layout, way = self._layout, []
        while face not in self._known:
            way.append(face)
            face = self._entrances[face][0]
        mask = self._known[face]
        for face in reversed(way):
            factor = self._entrances[face][1]
            for k in layout.whole_owners[factor]:
                mask ^= layout.powers[k][factor] % 2 << k
            self._known[face] = mask
        return mask


def negative_masks(layout: Layout) -> list[int]:
    return list(map(NegativeMasks(layout).__getitem__, track(range(len(layout.subdivision.bounded)))))

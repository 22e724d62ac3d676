"""The signs of a layout's polynomials on its features."""

from __future__ import annotations

from algcurves.arrangement.layout import Layout
from algcurves.arrangement.samples import sign_at_rational
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.runtime.job import track


def face_beside(s: Subdivision, vertex: int) -> int:
    """One of the faces that touch a vertex."""
    edges = s.vertices[vertex].edges()
    return s.edges[edges[0]].below if edges else s.vertices[vertex].face


def negative_masks(layout: Layout) -> list[int]:
    """For each face, a bit for each polynomial that is negative on it. Pieces of curves have no sign.

    Across an edge just those polynomials change sign that hold its factor to an odd power.
    """
    s, start = layout.subdivision, layout.face_sample(0)
    flips = [sum(1 << k for k in owners if layout.powers[k][c] % 2) for c, owners in enumerate(layout.whole_owners)]
    neighbours: list[list[tuple[int, int]]] = [[] for _ in s.bounded]
    for e in track(s.edges):
        neighbours[e.below].append((e.above, e.factor))
        neighbours[e.above].append((e.below, e.factor))
    masks = [NONE] * len(s.bounded)
    masks[0] = sum(1 << k for k, f in enumerate(layout.polynomials) if sign_at_rational(f, *start) < 0)
    reached = [0]
    for face in reached:
        for other, factor in neighbours[face]:
            if masks[other] == NONE:
                masks[other] = masks[face] ^ flips[factor]
                reached.append(other)
    return masks

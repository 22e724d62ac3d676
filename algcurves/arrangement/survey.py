"""What is derived from a layout when it is first asked for: kinds, signs and boundaries."""

from __future__ import annotations

from collections.abc import Sequence

from algcurves.arrangement import boundaries, kinds
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import EDGE, VERTEX
from algcurves.arrangement.signs import negative_masks
from algcurves.runtime.lazy import cached_property

Signs = tuple[int | None, ...]


class Survey:
    """The answers about the features of one layout, each computed once."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._kinds: dict[int, str] = {}

    @cached_property
    def boundaries(self) -> list[boundaries.Boundary]:
        return boundaries.boundaries(self.layout.subdivision)

    @cached_property
    def _negative_masks(self) -> list[int]:
        return negative_masks(self.layout)

    def kind(self, vertex: int) -> str:
        if vertex not in self._kinds:
            self._kinds[vertex] = self._find_kind(vertex)
        return self._kinds[vertex]

    def _find_kind(self, vertex: int) -> str:
        s, layout = self.layout.subdivision, self.layout
        if (VERTEX, vertex) in layout.marks and (edges := s.vertices[vertex].edges()):
            curves, several = layout.inputs_on((VERTEX, vertex)), len(s.vertices[vertex].factors) > 1
            if len(curves) > 1 and (several or any(layout.inputs_on((EDGE, edge)) != curves for edge in edges)):
                return "intersection"
            if several:
                return "singular"
        return kinds.kind_of(s, layout.whole_owners, vertex)

    def multiplicity(self, vertex: int) -> int:
        layout = self.layout
        on_pieces_only = layout.pieces.keys() >= set(layout.inputs_on((VERTEX, vertex)))
        if on_pieces_only and layout.subdivision.vertices[vertex].face >= 0:
            return 1
        return kinds.multiplicity_of(layout.subdivision, vertex)

    def signs(self, face: int, zero: Sequence[int]) -> Signs:
        """The signs on a face, or on its boundary where just these inputs vanish."""
        mask = self._negative_masks[face]
        signs: list[int | None] = [-1 if mask >> k & 1 else 1 for k in range(len(self.layout.polynomials))]
        for k in self.layout.pieces:
            signs[k] = None
        for k in zero:
            signs[k] = 0
        return tuple(signs)

"""What is derived from a layout when it is first asked for: kinds, signs and boundaries."""

from __future__ import annotations

import struct
from collections.abc import Sequence

from algcurves.arrangement import boundaries, kinds
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.signs import NegativeMasks
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property

Signs = tuple[int | None, ...]

_SIGN_OF_BIT = bytes.maketrans(b"01", b"\x01\xff")


class Survey:
    """The answers about the features of one layout, each computed once."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._kinds: dict[int, str] = {}

    @cached_property
    def boundaries(self) -> list[boundaries.Boundary]:
        return boundaries.boundaries(self.layout.subdivision)

    @cached_property
    def _negative_masks(self) -> NegativeMasks:
        return NegativeMasks(self.layout)

    def kind(self, vertex: int) -> str:
        if vertex not in self._kinds:
            layout = self.layout
            inputs_on = layout.inputs_on if layout.pieces else None
            self._kinds[vertex] = kinds.kind_of(layout.subdivision, layout.owners, vertex, inputs_on)
        return self._kinds[vertex]

    def kinds(self) -> list[str]:
        """The kind of every vertex."""
        return [kind or self.kind(n) for n, kind in enumerate(track(kinds.evident_kinds(self.layout)))]

    def multiplicity(self, vertex: int) -> int:
        return kinds.multiplicity_of(self.layout, vertex)

    def signs(self, face: int, zero: Sequence[int]) -> Signs:
        """The signs on a face, or on its boundary where just these inputs vanish."""
        count, pieces = len(self.layout.powers), self.layout.pieces
        signs: list[int | None]
        if len(pieces) == count:
            signs = [None] * count
        else:
            bits = format(self._negative_masks[face], f"0{count}b")[::-1]
            values = struct.unpack(f"{count}b", bits.encode().translate(_SIGN_OF_BIT))
            if not pieces and not zero:
                return values
            signs = list(values)
            for k in pieces:
                signs[k] = None
        for k in zero:
            signs[k] = 0
        return tuple(signs)

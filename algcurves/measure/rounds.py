"""A filter for the areas of faces among circles and lines, which the core finds for all faces at once."""

from __future__ import annotations

from weakref import WeakKeyDictionary

from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.subdivision import Subdivision
from algcurves.roots.balls import Ball
from algcurves.roots.floating import is_native, kernels
from algcurves.runtime.job import Job

_known: WeakKeyDictionary[Layout, list[tuple[int, int, int] | None]] = WeakKeyDictionary()


def _form(factor: Factor) -> tuple[int, ...]:
    return factor.line or ((*factor.circle[:3], factor.circle.square()) if factor.circle else ())


def _areas(s: Subdivision) -> list[tuple[int, int, int] | None]:
    if not any(factor.circle for factor in s.factors):
        return [None] * len(s.bounded)
    forms = [_form(factor) for factor in s.factors]
    edges = map(s.edge_field, ("factor", "place", "source", "target", "below", "above"))
    with Job():
        return kernels.round_areas(forms, s.xs, s.ys, s.vertex_field("column"), len(s.bounded), *edges)


def face_area(layout: Layout, face: int) -> tuple[Ball, int] | None:
    """A ball around the area times a power of 2, and that exponent; None unless the face is round and bounded."""
    if not layout.subdivision.bounded[face]:
        return None
    if (areas := _known.get(layout)) is None:
        if not is_native():
            return None
        areas = _known[layout] = _areas(layout.subdivision)
    return None if (twice := areas[face]) is None else (twice[:2], 1 - twice[2])

"""Shapes of GeoJSON, Shapely and SymPy, as pieces and as sets of points."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any

from algcurves.api.number import exact
from algcurves.arrangement.coordinates import Coordinate, compare
from algcurves.arrangement.layout import Selection, as_piece, lay_out
from algcurves.arrangement.piece import Piece, Position, merged
from algcurves.interop.shapes import Corners, plain_segment, read_shape
from algcurves.regions.loci import Locus
from algcurves.regions.polygons import Side, filled
from algcurves.regions.segments import straight_germs, subcurves_between
from algcurves.regions.selections import on_curves
from algcurves.runtime.job import track

_SHORT = 1 << 53


def _number(value: Any) -> Coordinate:
    """As `exact`, with rational numbers kept as such. A float is the decimal that it prints as."""
    if type(value) is int and -_SHORT < value < _SHORT:
        return value
    if type(value) is float and -_SHORT < value < _SHORT:
        return int(value) if value.is_integer() else Fraction(Decimal(repr(value)))
    number = exact(value).plain()
    q = number.find_fraction()
    return number if q is None else q.numerator if q.denominator == 1 else q


def _direction(p: Position, q: Position) -> int:
    return compare(q[0], p[0]) or compare(q[1], p[1])


def _add_path(piece: Piece, path: list[Position]) -> list[int]:
    """Returns for each new subcurve 1 if the path runs its way, and else -1. A path that never moves is a point."""
    directions: list[int] = []
    for p, q in pairwise(track(path) if len(path) > 8 else path):
        if direction := _direction(p, q):
            parts = subcurves_between(p, q) if direction > 0 else subcurves_between(q, p)
            piece.subcurves += parts
            directions += [direction] * len(parts)
    if path and not directions:
        piece.add_point(*path[0])
    return directions


def _traced(shape: Corners[Coordinate]) -> tuple[Piece, list[Side]]:
    """All lines and points of a shape, with the sides of its polygons first."""
    piece, sides = Piece([], [], []), []
    for k, rings in enumerate(shape.polygons):
        for ring, path in enumerate(rings):
            sides += [Side(k, ring, direction) for direction in _add_path(piece, path)]
    for path in shape.paths:
        _add_path(piece, path)
    for p, q in shape.rays:
        forward = _direction(p, q) > 0
        piece.subcurves += subcurves_between(p, q, stops=False) if forward else subcurves_between(q, p, starts=False)
    for point in track(shape.points) if shape.points else ():
        piece.add_point(*point)
    return piece, sides


def _as_set(piece: Piece) -> Selection:
    layout = lay_out([piece])
    return Selection(layout, on_curves(layout.subdivision))


def outline(value: object) -> Piece | Locus:
    """The lines and points of a shape. A corner that is none, on a straight line, leaves no trace."""
    if (ends := plain_segment(value)) is not None:
        p, q = (_number(ends[0]), _number(ends[1])), (_number(ends[2]), _number(ends[3]))
        if p != q:
            return Piece(subcurves_between(p, q) if p < q else subcurves_between(q, p), [], [])
    piece = _traced(read_shape(value, _number))[0]
    if any(part.factor.f.degree > 1 and part.factor.curve.events for part in piece.subcurves):
        return Locus(selection := _as_set(piece), straight_germs(selection.layout.subdivision))
    if len(piece.subcurves) + bool(piece.points) < 2:
        return piece
    if piece.points or any(not isinstance(a, int | Fraction) for part in piece.subcurves for a in part[3:]):
        return as_piece(_as_set(piece))
    return Piece(merged(piece.subcurves))


def outline_locus(value: object) -> Locus:
    """`outline` as a set of points."""
    found = outline(value)
    return found if isinstance(found, Locus) else Locus(_as_set(found))


def covered(value: object) -> Selection:
    """The closed set that a shape covers, with the polygons of GeoJSON filled."""
    return filled(*_traced(read_shape(value, _number)))

"""Closed parts of curves, described by their own ends and by nothing that cuts them off."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.coordinates import Coordinate, Rational, algebraic, simplest_form
from algcurves.arrangement.factors import Factor, Key
from algcurves.arrangement.subdivision import EDGE, NONE, VERTEX, Feature, Subdivision
from algcurves.roots.line import place_among
from algcurves.runtime.job import track

Position = tuple[Coordinate, Coordinate]


class Subcurve(NamedTuple):
    """An arc of a factor that runs to larger x through regular points, or a part of a vertical line that runs upwards.

    An end with no y follows its vertical line to infinity, and one with no x leaves on the left or right.
    """

    factor: Factor
    gap: int
    """As for an edge."""
    place: int
    x0: Coordinate | None
    y0: Coordinate | None
    x1: Coordinate | None
    y1: Coordinate | None


@dataclass(slots=True, eq=False)
class Piece:
    """The union of subcurves and points. Each end of a subcurve becomes a vertex."""

    subcurves: list[Subcurve]
    points: list[Position] = field(default_factory=list)
    carriers: list[Factor] = field(default_factory=list)
    """Curves through the points, which count towards the piece's polynomial but are not swept."""

    def add_point(self, x: Coordinate, y: Coordinate, carriers: Iterable[Factor] = ()) -> None:
        """With no carriers, those are the vertical and the horizontal lines of its coordinates and their conjugates."""
        self.points.append((x, y))
        self.carriers += carriers or (
            Factor(Bivariate.in_x(algebraic(x).minimal())),
            Factor(Bivariate.in_y(algebraic(y).minimal())),
        )


def line_through(x0: Rational, y0: Rational, x1: Rational, y1: Rational) -> Factor:
    if type(x0) is int and type(y0) is int and type(x1) is int and type(y1) is int:
        return Factor.of_line(y1 - y0, x0 - x1, x1 * y0 - x0 * y1)
    (a, b), (c, d), (p, q), (r, s) = (value.as_integer_ratio() for value in (x0, y0, x1, y1))
    u0, v0, w0, u1, v1, w1 = a * d, c * b, b * d, p * s, r * q, q * s
    return Factor.of_line(v1 * w0 - v0 * w1, u0 * w1 - u1 * w0, u1 * v0 - u0 * v1)


def segment(p: tuple[Rational, Rational], q: tuple[Rational, Rational]) -> Subcurve:
    """The subcurve between two points, of which the first is left of the second or below it."""
    (x0, y0), (x1, y1) = p, q
    return Subcurve(line_through(x0, y0, x1, y1), NONE if x0 == x1 else 0, 0, x0, y0, x1, y1)


def _is_critical(s: Subdivision, vertex: int, arriving: int, leaving: int) -> bool:
    """Whether the curve of two arcs that meet in a vertex has a multiple root there. Each event starts a new gap."""
    if s.edges[arriving].gap == s.edges[leaving].gap:
        return False
    x, y = s.point(vertex)
    event = s.factors[s.edges[leaving].factor].curve.position(x)[1]
    return event is not None and event.roots[place_among(y, event.roots)][1] > 1


def _end(s: Subdivision, end: int) -> tuple[Coordinate | None, Coordinate | None]:
    x, y = s.point(end) if end >= 0 else (s.x_of(s.column_of(end)), None)
    return None if x is None else simplest_form(x), None if y is None else simplest_form(y)


def passage(s: Subdivision, vertex: int, edges: Collection[int]) -> tuple[int, int] | None:
    """The arriving and the leaving edge, if just one arc of these edges passes the vertex, through a regular point."""
    v = s.vertices[vertex]
    arriving, leaving = ([e for e in side if e in edges] for side in ((*v.left, v.down), (*v.right, v.up)))
    if len(arriving) == len(leaving) == 1 and s.edges[arriving[0]].factor == s.edges[leaving[0]].factor:
        return None if _is_critical(s, vertex, arriving[0], leaving[0]) else (arriving[0], leaving[0])
    return None


def piece_of(s: Subdivision, features: Collection[Feature]) -> Piece:
    """The closure of some edges and vertices. Edges are joined where nothing of the piece itself parts them."""
    edges = {index for dimension, index in features if dimension == EDGE}
    ends = {end for k in edges for end in (s.edges[k].source, s.edges[k].target) if end >= 0}
    following = dict(pair for n in track(list(ends)) if (pair := passage(s, n, edges)))
    piece = Piece([])
    for first in track(sorted(edges.difference(following.values()))):
        e, last = s.edges[first], first
        while last in following:
            last = following[last]
        limits = *_end(s, e.source), *_end(s, s.edges[last].target)
        piece.subcurves.append(Subcurve(s.factors[e.factor], e.gap, 0 if e.gap == NONE else e.place, *limits))
    for n in track(sorted(index for dimension, index in features if dimension == VERTEX and index not in ends)):
        x, y = map(simplest_form, s.point(n))
        piece.add_point(x, y, [s.factors[c] for c in s.vertices[n].factors])
    return piece


def merged(segments: list[Subcurve]) -> list[Subcurve]:
    """Segments with rational ends, with those of one line joined where they overlap or touch."""
    lines: dict[Key, list[Subcurve]] = {}
    for subcurve in segments:
        lines.setdefault(subcurve.factor.key, []).append(subcurve)
    result: list[Subcurve] = []
    for first, *rest in track([sorted(parts, key=itemgetter(3, 4)) for parts in lines.values()]):
        for part in rest:
            if part[3:5] > first[5:]:
                result.append(first)
                first = part
            elif part[5:] > first[5:]:
                first = first._replace(x1=part.x1, y1=part.y1)
        result.append(first)
    return result

"""The default window: one that shows every vertex, turning point, asymptote and solution, and a part of every edge."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.locator import Locator
from algcurves.arrangement.samples import short_between
from algcurves.arrangement.skeleton import Place
from algcurves.drawing.arcs import Arcs, Cuts, arcs_by_factor, rank, ranks_of
from algcurves.drawing.content import Content
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import SKELETAL, Tracer
from algcurves.drawing.window import Span, Window, decade_of, distance_exponent, exponent_of, near
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import roots_of
from algcurves.runtime.job import track

Extent = tuple[Fraction, Fraction]
"""A centre and a length."""

_STRETCH = 12
"""Features that fill a strip this much longer than wide are not drawn to scale."""
_CONTEXT = 6
"""The window of some solutions may grow this many times, to show the whole of their curves."""
_MARGIN = 1 / 8


class Framing(NamedTuple):
    window: Window
    core: tuple[Extent, Extent] | None
    """The box around the features, if there are any."""

    def fits(self, axis: int, side: Span) -> bool:
        """Whether a side of another window shows the features, with a little room."""
        if self.core is None:
            return True
        centre, length = self.core[axis]
        return side.lo + side.length / 50 < centre - length / 2 and centre + length / 2 < side.hi - side.length / 50


def union(a: Span, b: Span) -> Span:
    return Span(min(a.lo, b.lo), max(a.hi, b.hi))


def _extent(values: Sequence[Algebraic], exponent: int | None = None) -> Extent:
    """To within ``2^exponent``; without one, to a small share of the length."""
    if not values:
        return Fraction(0), Fraction(0)
    ends = [pick(a.rounded() for a in values) for pick in (min, max)]
    values = [a for a in values if a.rounded() in ends]
    if exponent is None:
        least, most = min(values), max(values)
        exponent = -64 if least == most else distance_exponent(least, most) - 64
    rounded = [near(a, exponent) for a in values]
    return (min(rounded) + max(rounded)) / 2, max(rounded) - min(rounded)


def _extents(xs: Sequence[Algebraic], ys: Sequence[Algebraic]) -> tuple[Extent, Extent]:
    """Heights are told apart only down to a tiny share of the width: proving two equal can cost a resultant."""
    x = _extent(xs)
    return x, _extent(ys, exponent_of(x[1]) - 256 if x[1] else None)


def _nearest(arcs: Arcs, edges: Sequence[int], x0: Fraction, y0: Fraction) -> Iterator[Place]:
    """A point of each monotone arc near a centre. A growing square first meets such an arc with a corner."""
    s, xs = arcs.locator.subdivision, [Algebraic.exactly(x0)]
    for slope in (1, -1):
        line, value = fmpq_poly([fmpq(*(y0 - slope * x0).as_integer_ratio()), slope]), fmpq_poly()
        for row in reversed(arcs.f.coefficients):
            value = value * line + row.flint
        xs += (x for x, _ in roots_of(Univariate.from_flint(value.numer())))
    cuts = Cuts(arcs.locator, xs)
    for edge in edges:
        start, stop = (s.x_of(s.column_of(end)) for end in (s.edges[edge].source, s.edges[edge].target))
        places = [
            (x, arcs.height(edge, x)) for x in cuts.under(edge) or [Algebraic.exactly(short_between(start, stop))]
        ]
        yield min(places, key=lambda p: max(abs(near(p[0], -64) - x0), abs(near(p[1], -64) - y0)))


def _landmarks(
    locator: Locator, groups: Sequence[Arcs], edges: Sequence[int], xs: list[Algebraic], ys: list[Algebraic]
) -> None:
    """Add the coordinates that the window must hold for these edges."""
    s = locator.subdivision
    columns = {s.column_of(end) for edge in edges for end in (s.edges[edge].source, s.edges[edge].target)}
    xs += (x for x in map(s.x_of, sorted(columns)) if x is not None)
    bare = []
    for arcs in track(groups):
        cuts, unseen = Cuts(locator, arcs.turns()), []
        for edge in track(arcs.edges):
            turns = [(x, y) for x in cuts.under(edge) if arcs.may_turn(x, y := arcs.height(edge, x))]
            xs += (x for x, _ in turns)
            ys += (y for _, y in turns)
            if not turns and s.edges[edge].source < 0 and s.edges[edge].target < 0:
                unseen.append(edge)
        if unseen:
            bare.append((arcs, unseen))
    if bare:
        (x0, _), (y0, _) = _extents(xs, ys)
        for arcs, unseen in track(bare):
            for x, y in _nearest(arcs, unseen, x0, y0):
                xs.append(x)
                ys.append(y)


def _reach(locator: Locator, groups: Sequence[Arcs], edges: Sequence[int], x: Extent, y0: Fraction) -> Fraction:
    """How tall a window the unbounded edges fill, up to its width."""
    s, (x0, width) = locator.subdivision, x
    drawn = set(edges)
    if any(end.direction in ("down", "up") for end in s.ends if end.edge in drawn):
        return width
    sides = Algebraic.exactly(x0 - width * 5 / 8), Algebraic.exactly(x0 + width * 5 / 8)
    heights = (
        near(arcs.height(edge, side), exponent_of(width) - 256)
        for arcs in groups
        for edge in arcs.edges
        for side, end in zip(sides, (s.edges[edge].source, s.edges[edge].target))
        if end < 0
    )
    return min(width, max((abs(y - y0) for y in heights), default=Fraction(0)))


def _span(centre: Fraction, length: Fraction) -> Span:
    """Rounded outwards to short decimals."""
    step = Fraction(10) ** (decade_of(length) - 2)
    middle, half = round(centre / step), math.ceil(length / 2 / step)
    return Span((middle - half) * step, (middle + half) * step)


def _trimmed(side: Span, places: Sequence[float]) -> Span:
    """Moved to where the curves go, and shortened a little, if they leave much of it empty."""
    below, above = min(places), 1 - max(places)
    if max(below, above) < 2 * _MARGIN:
        return side
    if below and above:
        middle, length = (1 + below - above) / 2, min(1, max(3 / 4, 1 - below - above + 2 * _MARGIN))
    else:
        middle, length = 1 / 2 + (below - _MARGIN if below else _MARGIN - above), 1
    return _span(side.at(middle), side.length * Fraction(length))


def _around(locator: Locator | None, edges: Sequence[int], points: Sequence[Place]) -> Framing:
    """The window for some edges, and for points that include their ends."""
    groups = list(arcs_by_factor(locator, edges)) if locator else []
    xs, ys, unbounded = [x for x, _ in points], [y for _, y in points], False
    if locator is not None:
        _landmarks(locator, groups, edges, xs, ys)
        s = locator.subdivision
        unbounded = any(s.edges[edge].source < 0 or s.edges[edge].target < 0 for edge in edges)
    (x0, width), (y0, height) = core = _extents(xs, ys)
    if locator is not None and unbounded and height * _STRETCH < width:
        height = max(height, _reach(locator, groups, edges, (x0, width), y0))
    longer = max(width, height) or Fraction(5, 2)
    if not width or not height or min(width, height) * _STRETCH >= longer:
        least = longer if unbounded or not max(width, height) else longer / 2
        width, height = max(width, least), max(height, least * 3 / 4 if width > height else least)
    # Branches to infinity need room to show their course, and the more so the less else there is to see.
    margin = Fraction(7, 5) + Fraction(4, max(len(xs), 4)) if unbounded else Fraction(6, 5)
    window = Window(_span(x0, width * margin), _span(y0, height * margin))
    if locator is not None and unbounded:
        spots = [spot for lines in Tracer(locator, window, SKELETAL).trace(groups, edges).values() for spot in lines[0]]
        us, vs = [*(u for u, _ in spots), *map(window.x.place, xs)], [*(v for _, v in spots), *map(window.y.place, ys)]
        window = Window(_trimmed(window.x, us), _trimmed(window.y, vs))
    return Framing(window, core if xs else None)


def _own(subject: Subject) -> Framing:
    if (locator := subject.locator) is None:
        return _around(None, [], subject.points)
    content = Content(subject, locator)
    return _around(locator, content.edges, [*subject.points, *map(locator.subdivision.point, content.vertices)])


def framed(subject: Subject) -> Framing:
    """The default window. Solutions come with the whole of their curves, unless that would crowd them."""
    own = _own(subject)
    if subject.behind is None or subject.locator is not None:
        return own
    wide = _own(subject.behind._replace(points=subject.points))
    if len(subject.points) < 2 or all(a.length <= _CONTEXT * b.length for a, b in zip(wide.window, own.window)):
        return Framing(wide.window, own.core or wide.core)
    return own


def heights_over(subject: Subject, side: Span) -> Span | None:
    """The other side of a window for what lies over a range of x; None if that has no height, or no limit to it."""
    ends = left, right = Algebraic.exactly(side.lo), Algebraic.exactly(side.hi)
    points, locator = list(subject.points), subject.locator
    ys: list[Algebraic] = []
    if locator is not None:
        s, content, ranks = locator.subdivision, Content(subject, locator), [rank(locator, x) for x in ends]
        points += map(s.point, content.vertices)
        drawn = set(content.edges)
        if any(
            end.edge in drawn and 0 <= end.column < len(s.columns) and left <= s.columns[end.column] <= right
            for end in s.ends
        ):
            return None
        for arcs in arcs_by_factor(locator, content.edges):
            cuts = Cuts(locator, arcs.turns(ends))
            for edge in track(arcs.edges):
                start, stop = ranks_of(locator, edge)
                xs = [*cuts.under(edge), *(x for x, at in zip(ends, ranks) if start < at < stop)]
                ys += (arcs.height(edge, x) for x in xs)
    centre, height = _extent([*ys, *(y for x, y in points if left <= x <= right)], exponent_of(side.length) - 256)
    return _span(centre, height * 6 / 5) if height else None

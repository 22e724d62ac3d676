"""The rows of curve analyses, and of layouts with their meetings and pieces."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from flint import fmpz_mpoly

from algcurves._storage.algebra import non_zero
from algcurves._storage.fields import (
    Reader,
    Writer,
    array,
    by_column,
    index,
    indices,
    members,
    read_fraction,
    require,
    write_integers,
)
from algcurves._storage.subdivisions import read_coordinate, read_subdivision, write_coordinate, write_subdivision
from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.coordinates import compare
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import Layout, Selection, input_polynomials
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.pairs import Meeting
from algcurves.arrangement.piece import Piece, Subcurve
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.geotop.analysis import Analysis, Event
from algcurves.roots.algebraic import Algebraic


def _numbers(source: Reader, references: Any) -> list[Algebraic]:
    return [source.get("numbers", reference) for reference in array(references)]


def write_analysis(analysis: Analysis, target: Writer) -> Any:
    put = target.put
    return {
        "polynomial": put("bivariates", analysis.f),
        "arcs": analysis.arcs,
        "events": [
            [put("numbers", e.x), [[put("numbers", y), power] for y, power in e.roots], e.left, e.right, e.milnor]
            for e in analysis.events
        ],
        "samples": [
            [write_integers(x.as_integer_ratio(), target), [put("numbers", y) for y in ys]]
            for x, ys in list(analysis.samples.items())
        ],
    }


def _read_event(row: Any, source: Reader, degree: int, arcs: list[int]) -> Event:
    x, points, left, right, milnor = array(row, 5)
    ys, powers = by_column(points, 2)
    left, right = (indices(array(side, len(points) + 2)) for side in (left, right))
    require([sum(left), sum(right)] == arcs, "an event does not fit the arcs beside it")
    roots = list(zip(_numbers(source, ys), indices(powers, degree + 1, 1)))
    return Event(source.get("numbers", x), roots, left, right, None if milnor is None else index(milnor))


def read_analysis(row: Any, source: Reader) -> Analysis:
    polynomial, arcs, events, samples = members(row, "polynomial", "arcs", "events", "samples")
    f = source.get("bivariates", polynomial)
    require(f.degree > 0, "an analysed polynomial is free of y")
    arcs = indices(array(arcs, len(array(events)) + 1), f.degree + 1)
    return Analysis(
        f,
        [_read_event(event, source, f.degree, arcs[k : k + 2]) for k, event in enumerate(events)],
        arcs,
        {read_fraction(x): _numbers(source, ys) for x, ys in zip(*by_column(samples, 2))},
    )


def _write_component(component: Factor, target: Writer) -> Any:
    if component.is_analysed and not (component.line or component.circle):
        return ["curve", target.put("analyses", component.curve)]
    if not component.is_vertical:
        return ["plain", target.put("bivariates", component.f)]
    return ["lines", target.put("bivariates", component.f), [target.put("numbers", x) for x in component.lines]]


def _read_component(row: Any, source: Reader) -> Factor:
    if array(row)[:1] == ["curve"]:
        analysis = source.get("analyses", array(row, 2)[1])
        return Factor(analysis.f, analysis, [])
    if row[:1] == ["plain"]:
        factor = Factor(non_zero(source, array(row, 2)[1]))
        require(
            factor.f.degree == 1 or factor.circle or factor.f.degree_x == 0 < factor.f.degree, "a curve has no analysis"
        )
        return factor
    kind, polynomial, lines = array(row, 3)
    f = source.get("bivariates", polynomial)
    require(kind == "lines" and f.degree == 0, "a component is neither a curve nor vertical lines")
    return Factor(f, None, _numbers(source, lines))


def write_selection(selection: Selection, target: Writer) -> list[Any]:
    """The layout, and the vertices, edges and faces that are selected."""
    parts = ([k for dimension, k in selection.selected if dimension == wanted] for wanted in (VERTEX, EDGE, FACE))
    return [target.put("layouts", selection.layout), *map(sorted, parts)]


def read_selection(source: Reader, reference: Any, vertices: Any, edges: Any, faces: Any) -> Selection:
    layout: Layout = source.get("layouts", reference)
    s = layout.subdivision
    parts = (VERTEX, vertices, s.vertex_count), (EDGE, edges, s.edge_count), (FACE, faces, len(s.bounded))
    return Selection(layout, frozenset((dimension, k) for dimension, ks, stop in parts for k in indices(ks, stop)))


def _write_piece(piece: Selection | Piece, layout: Layout, target: Writer) -> list[Any]:
    if isinstance(piece, Selection):
        return write_selection(piece, target)[:-1]
    subcurves = [
        [layout.places[factor.key], gap, place, *(None if a is None else write_coordinate(a, target) for a in ends)]
        for factor, gap, place, *ends in piece.subcurves
    ]
    return [None, subcurves, [[write_coordinate(a, target) for a in point] for point in piece.points]]


def _read_subcurve(row: Any, factors: list[Factor], source: Reader) -> Subcurve:
    c, gap, place, *ends = array(row, 7)
    factor = factors[index(c, len(factors))]
    x0, y0, x1, y1 = (None if a is None else read_coordinate(a, source) for a in ends)
    require((x0 is not None or y0 is None) and (x1 is not None or y1 is None), "an end has a y but no x")
    if factor.is_vertical:
        fits = index(gap, 0, NONE) == NONE and x0 is not None and x1 is not None and not compare(x0, x1)
    else:
        fits = index(place) < factor.curve.arcs[index(gap, len(factor.curve.arcs))] and (x0 is not None or not gap)
    lo, hi = (y0, y1) if factor.is_vertical else (x0, x1)
    require(fits and (lo is None or hi is None or compare(lo, hi) < 0), "a subcurve is no arc of its curve")
    return Subcurve(factor, gap, index(place), x0, y0, x1, y1)


def _read_piece(row: list[Any], factors: list[Factor], own: dict[int, int], source: Reader) -> Selection | Piece:
    layout, first, second = row
    if layout is not None:
        return read_selection(source, layout, first, second, [])
    points = [(read_coordinate(x, source), read_coordinate(y, source)) for x, y in zip(*by_column(second, 2))]
    return Piece([_read_subcurve(part, factors, source) for part in array(first)], points, [factors[c] for c in own])


def _bivariate(f: fmpz_mpoly, powers: dict[int, int], layout: Layout) -> Bivariate:
    """An irreducible input shares the row of its factor."""
    for c in powers if len(powers) == 1 else ():
        if (own := layout.subdivision.factors[c].f).flint == f:
            return own
    return Bivariate.from_flint(f)


def write_layout(layout: Layout, target: Writer) -> Any:
    put = target.put
    polynomials = (None if k in layout.pieces else layout.polynomials[k] for k in range(len(layout.powers)))
    return {
        "inputs": [
            [None if f is None else put("bivariates", _bivariate(f, powers, layout)), list(map(list, powers.items()))]
            for f, powers in zip(polynomials, layout.powers)
        ],
        "components": [_write_component(component, target) for component in layout.subdivision.factors],
        "meetings": [
            [a, b, put("numbers", x), put("numbers", y), i, j, multiplicity]
            for (a, b), found in layout.meetings.items()
            for x, y, i, j, multiplicity in found
        ],
        "subdivision": write_subdivision(layout.subdivision, target),
        "pieces": [[k, *_write_piece(piece, layout, target)] for k, piece in layout.pieces.items()],
        "marks": [[*feature, [*inputs]] for feature, inputs in layout.marks.items()],
    }


def _read_meetings(rows: Any, components: list[Factor], source: Reader) -> dict[tuple[int, int], list[Meeting]]:
    first, second, xs, ys, on_first, on_second, multiplicities = by_column(rows, 7)
    indices(first + second, len(components))
    indices(on_first + on_second + multiplicities)
    degrees = [component.f.degree for component in components]
    meetings: dict[tuple[int, int], list[Meeting]] = {}
    for (a, b, _, _, i, j, multiplicity), x, y in zip(rows, _numbers(source, xs), _numbers(source, ys)):
        require(a < b and i < degrees[a] and j < degrees[b], "a meeting does not fit its curves")
        meetings.setdefault((a, b), []).append(Meeting(x, y, i, j, multiplicity))
    return meetings


def _read_marks(rows: Any, s: Subdivision, pieces: Collection[int]) -> dict[Feature, tuple[int, ...]]:
    marks = {}
    for dimension, k, inputs in zip(*by_column(rows, 3)):
        count = s.edge_count if index(dimension, FACE) == EDGE else s.vertex_count
        require(all(place in pieces for place in indices(inputs)), "a mark names an input that is no piece")
        marks[dimension, index(k, count)] = tuple(inputs)
    return marks


def read_layout(row: Any, source: Reader) -> Layout:
    inputs, parts, meetings, subdivision, cut, marks = members(
        row, "inputs", "components", "meetings", "subdivision", "pieces", "marks"
    )
    components = [_read_component(part, source) for part in array(parts)]
    polynomials, powers = [], []
    for reference, factors in zip(*by_column(inputs, 2)):
        places, exponents = by_column(factors, 2)
        polynomials.append(None if reference is None else non_zero(source, reference).flint)
        powers.append(dict(zip(indices(places, len(components)), indices(exponents, start=1))))
    found, s = _read_meetings(meetings, components, source), read_subdivision(subdivision, components, source)
    places, *rest = by_column(cut, 4)
    pieces = {
        k: _read_piece(row, components, powers[k], source) for k, *row in zip(indices(places, len(powers)), *rest)
    }
    require(
        all(f is not None or k in pieces for k, f in enumerate(polynomials)), "an input is no polynomial and no piece"
    )
    marked = _read_marks(marks, s, pieces)
    counts = s.vertex_field("factors")
    require(all(counts) or all((VERTEX, n) in marked for n, c in enumerate(counts) if not c), "a vertex is on no curve")
    return Layout(input_polynomials(polynomials, powers, components), powers, found, s, pieces, marked)

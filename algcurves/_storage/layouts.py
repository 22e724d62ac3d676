"""The rows of curve analyses, and of layouts with their meetings and subdivisions."""

from __future__ import annotations

from itertools import chain
from typing import Any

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
    typed,
    write_integers,
)
from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.pairs import Meeting
from algcurves.arrangement.subdivision import DIRECTIONS, NONE, EdgeRecord, End, Splice, Subdivision, VertexRecord
from algcurves.geotop.analysis import Analysis, Event
from algcurves.roots.algebraic import Algebraic


def _numbers(source: Reader, references: Any) -> list[Algebraic]:
    return [source.get("numbers", reference) for reference in array(references)]


def _tuples(column: list[Any], stop: int) -> list[tuple[int, ...]]:
    """A column of arrays of indices."""
    indices(list(chain.from_iterable(map(array, column))), stop)
    return list(map(tuple, column))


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
    if component.analysis is not None:
        return ["curve", target.put("analyses", component.analysis)]
    return ["lines", target.put("bivariates", component.f), [target.put("numbers", x) for x in component.lines]]


def _read_component(row: Any, source: Reader) -> Factor:
    if array(row)[:1] == ["curve"]:
        analysis = source.get("analyses", array(row, 2)[1])
        return Factor(analysis.f, analysis, [])
    kind, polynomial, lines = array(row, 3)
    f = source.get("bivariates", polynomial)
    require(kind == "lines" and f.degree == 0, "a component is neither a curve nor vertical lines")
    return Factor(f, None, _numbers(source, lines))


def _write_subdivision(s: Subdivision, target: Writer) -> Any:
    put = target.put
    return {
        "columns": [put("numbers", x) for x in s.columns],
        "vertices": [
            [v.column, put("numbers", v.y), v.position, [*v.factors], [*v.left], [*v.right], v.down, v.up, v.face]
            for v in s.vertices
        ],
        "edges": [[e.factor, e.gap, e.place, e.source, e.target, e.below, e.above] for e in s.edges],
        "ends": list(map(list, s.ends)),
        "horizon": s.horizon,
        "bounded": s.bounded,
        "first_arcs": list(s.first_arcs),
        "changes": [[[position, ended, [*begun]] for position, ended, begun in column] for column in s.splices],
    }


def _read_vertices(rows: Any, s: Subdivision, edges: int, source: Reader) -> list[VertexRecord]:
    column, y, position, components, left, right, down, up, face = by_column(rows, 9)
    require(indices(column, len(s.columns)) == sorted(column), "the vertices are not in the order of their x")
    require(all(components), "a vertex is on no curve")
    fields: list[Any] = [column, indices(position, edges + 1), _numbers(source, y)]
    fields += [_tuples(components, len(s.factors)), _tuples(left, edges), _tuples(right, edges)]
    fields += [indices(down, edges, NONE), indices(up, edges, NONE), indices(face, len(s.bounded), NONE)]
    return list(map(VertexRecord, *fields))


def _read_edges(rows: Any, s: Subdivision) -> list[EdgeRecord]:
    component, gap, place, start, stop, below, above = by_column(rows, 7)
    for c, k, n in zip(indices(component, len(s.factors)), indices(gap, start=NONE), indices(place)):
        analysis = s.factors[c].analysis
        if analysis is None:
            require(k == NONE and n < len(s.columns), "a vertical edge is on no column")
        else:
            require(0 <= k < len(analysis.arcs) and n < analysis.arcs[k], "an edge is no arc of its curve")
    indices(start + stop, len(s.vertices), -len(s.ends))
    indices(below + above, len(s.bounded))
    return list(map(EdgeRecord, component, gap, place, start, below, above, stop))


def _read_splices(rows: Any, s: Subdivision) -> list[tuple[Splice, ...]]:
    positions, ended, begun = by_column(list(chain.from_iterable(map(array, array(rows, len(s.columns))))), 3)
    arcs = len(s.first_arcs)
    for position, number, new in zip(indices(positions), indices(ended), _tuples(begun, len(s.edges))):
        require(position + number <= arcs, "more arcs end than there are")
        arcs += len(new) - number
    return [tuple((position, number, tuple(new)) for position, number, new in column) for column in rows]


def _read_subdivision(row: Any, components: list[Factor], source: Reader) -> Subdivision:
    columns, vertices, edges, ends, horizon, bounded, first_arcs, changes = members(
        row, "columns", "vertices", "edges", "ends", "horizon", "bounded", "first_arcs", "changes"
    )
    s, count = Subdivision(components, _numbers(source, columns)), len(array(edges))
    s.bounded = [typed(flag, bool) for flag in array(bounded)]
    require(s.bounded, "there is no face")
    edge, direction, column = by_column(ends, 3)
    require(all(name in DIRECTIONS for name in direction), "an end has no known direction")
    s.ends = list(map(End, indices(edge, count), direction, indices(column, len(s.columns) + 1, -1)))
    s.horizon = indices(horizon)
    require(sorted(s.horizon) == list(range(len(s.ends))), "the horizon does not hold each end once")
    s.vertices = _read_vertices(vertices, s, count, source)
    s.edges = _read_edges(edges, s)
    s.first_arcs = tuple(indices(first_arcs, count))
    s.splices = _read_splices(changes, s)
    return s


def write_selection(selection: Selection, target: Writer) -> list[Any]:
    """The layout, and the vertices, edges and faces that are selected."""
    parts = ([k for dimension, k in selection.selected if dimension == wanted] for wanted in (VERTEX, EDGE, FACE))
    return [target.put("layouts", selection.layout), *map(sorted, parts)]


def whole_layout(source: Reader, reference: Any) -> Layout:
    layout: Layout = source.get("layouts", reference)
    require(not layout.pieces, "a layout has pieces where only whole curves may be")
    return layout


def read_selection(source: Reader, reference: Any, vertices: Any, edges: Any, faces: Any) -> Selection:
    layout = whole_layout(source, reference)
    s = layout.subdivision
    parts = (VERTEX, vertices, len(s.vertices)), (EDGE, edges, len(s.edges)), (FACE, faces, len(s.bounded))
    return Selection(layout, frozenset((dimension, k) for dimension, ks, stop in parts for k in indices(ks, stop)))


def write_layout(layout: Layout, target: Writer) -> Any:
    put = target.put
    return {
        "inputs": [
            [put("bivariates", Bivariate.from_flint(f)), list(map(list, powers.items()))]
            for f, powers in zip(layout.polynomials, layout.powers)
        ],
        "components": [_write_component(component, target) for component in layout.subdivision.factors],
        "meetings": [
            [a, b, put("numbers", x), put("numbers", y), i, j, multiplicity]
            for (a, b), found in layout.meetings.items()
            for x, y, i, j, multiplicity in found
        ],
        "subdivision": _write_subdivision(layout.subdivision, target),
        "pieces": [[k, *write_selection(piece, target)[:-1]] for k, piece in layout.pieces.items()],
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
        meetings.setdefault((a, b), []).append((x, y, i, j, multiplicity))
    return meetings


def _read_marks(rows: Any, s: Subdivision, pieces: dict[int, Selection]) -> dict[Feature, tuple[int, ...]]:
    marks = {}
    for dimension, k, inputs in zip(*by_column(rows, 3)):
        count = len(s.edges if index(dimension, FACE) == EDGE else s.vertices)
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
        polynomials.append(non_zero(source, reference).flint)
        powers.append(dict(zip(indices(places, len(components)), indices(exponents, start=1))))
    found, s = _read_meetings(meetings, components, source), _read_subdivision(subdivision, components, source)
    pieces = {
        index(k, len(polynomials)): read_selection(source, layout, vertices, edges, [])
        for k, layout, vertices, edges in zip(*by_column(cut, 4))
    }
    return Layout(polynomials, powers, found, s, pieces, _read_marks(marks, s, pieces))

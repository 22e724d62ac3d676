"""The rows of subdivisions. A file lists records, which are checked; a pickle holds the tables as they are."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import Any

from algcurves._storage.fields import (
    Reader,
    Writer,
    array,
    by_column,
    indices,
    members,
    read_integers,
    require,
    typed,
    write_integers,
)
from algcurves.arrangement.coordinates import Coordinate, Numbers, Quadratic, quotient
from algcurves.arrangement.events import closed_point
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.sequences import floats, ints
from algcurves.arrangement.subdivision import (
    DIRECTIONS,
    NONE,
    EdgeRecord,
    End,
    Splice,
    Subdivision,
    Tables,
    VertexRecord,
)
from algcurves.roots.algebraic import Algebraic

_MOST = 1 << 31
"""The tables hold C ints."""


def write_coordinate(value: Coordinate | Quadratic, target: Writer) -> Any:
    """A reference to a number, or the two integers of a quotient or the four of a `Quadratic`."""
    if isinstance(value, Algebraic):
        return target.put("numbers", value)
    if isinstance(value, Quadratic) and not value.q:
        return write_integers((value.p, value.w), target)
    return write_integers(value if isinstance(value, Quadratic) else value.as_integer_ratio(), target)


def _read_form(row: Any, source: Reader) -> Algebraic | Quadratic:
    if type(row) is not list:
        number: Algebraic = source.get("numbers", row)
        return number
    parts = read_integers(row)
    require(len(parts) in (2, 4) and parts[-1] > 0 <= parts[-2] * (len(parts) == 4), "a coordinate is no number")
    return Quadratic(*parts) if len(parts) == 4 else Quadratic(parts[0], 0, 0, parts[1])


def read_coordinate(row: Any, source: Reader) -> Coordinate:
    form = _read_form(row, source)
    return form if isinstance(form, Algebraic) else form.value() if form.q else quotient(form.p, form.w)


def _write_numbers(numbers: Sequence[Algebraic], target: Writer) -> list[Any]:
    """A pickle names a point of lines and circles by three integers, and so computes nothing."""
    if not isinstance(numbers, Numbers):
        return [write_coordinate(number, target) for number in numbers]
    origins = [None] * len(numbers) if target.is_file else map(numbers.origin, range(len(numbers)))
    return [origin or write_coordinate(numbers.form(k), target) for k, origin in enumerate(origins)]


def _read_numbers(rows: Any, source: Reader) -> Numbers:
    forms = [_read_form(row, source) for row in array(rows)]
    return Numbers(len(forms), forms.__getitem__)


def _pickled_numbers(rows: list[Any], axis: int, factors: list[Factor], source: Reader) -> Numbers:
    def origin(k: int) -> list[int] | None:
        return row if type(row := rows[k]) is list and len(row) == 3 else None

    def form(k: int) -> Algebraic | Quadratic:
        return closed_point(factors, *point)[axis] if (point := origin(k)) else _read_form(rows[k], source)

    return Numbers(len(rows), form, origin)


def write_subdivision(s: Subdivision, target: Writer) -> Any:
    columns, heights = _write_numbers(s.columns, target), _write_numbers(s.heights, target)
    if not target.is_file:
        return [columns, heights, [table.tolist() for table in s.tables], list(map(list, s.near))]
    return {
        "columns": columns,
        "vertices": [
            [v.column, y, v.position, [*v.factors], [*v.left], [*v.right], v.down, v.up, v.face]
            for v, y in zip(s.vertices, heights)
        ],
        "edges": [[e.factor, e.gap, e.place, e.source, e.target, e.below, e.above] for e in s.edges],
        "ends": list(map(list, s.ends)),
        "horizon": s.horizon,
        "bounded": s.bounded,
        "first_arcs": list(s.first_arcs),
        "changes": [[[position, ended, [*begun]] for position, ended, begun in column] for column in s.splices],
    }


def _tuples(column: list[Any], stop: int) -> list[tuple[int, ...]]:
    """A column of arrays of indices."""
    indices(list(chain.from_iterable(map(array, column))), stop)
    return list(map(tuple, column))


def _runs(column: list[Any], stop: int) -> list[tuple[int, ...]]:
    """A column of arrays of arcs that begin together."""
    runs = _tuples(column, stop)
    in_order = all(len(run) < 2 or run == tuple(range(run[0], run[0] + len(run))) for run in runs)
    require(in_order, "arcs that begin together have no consecutive numbers")
    return runs


def _read_vertices(
    rows: Any, columns: int, factors: int, edges: int, faces: int, source: Reader
) -> tuple[list[VertexRecord], Numbers]:
    column, y, position, on, left, right, down, up, face = by_column(rows, 9)
    require(indices(column, columns) == sorted(column), "the vertices are not in the order of their x")
    heights = _read_numbers(y, source)
    fields: list[Any] = [column, indices(position, edges + 1), [partial(heights.__getitem__, n) for n in range(len(y))]]
    fields += [_tuples(on, factors), _tuples(left, edges), _runs(right, edges)]
    fields += [indices(down, edges, NONE), indices(up, edges, NONE), indices(face, faces, NONE)]
    return list(map(VertexRecord, *fields)), heights


def _read_edges(
    rows: Any, factors: list[Factor], columns: int, vertices: int, ends: int, faces: int
) -> list[EdgeRecord]:
    factor, gap, place, start, stop, below, above = by_column(rows, 7)
    for c, k, n in zip(indices(factor, len(factors)), indices(gap, start=NONE), indices(place)):
        analysis = factors[c].analysis
        if analysis is None:
            require(k == NONE and n < columns, "a vertical edge is on no column")
        else:
            require(0 <= k < len(analysis.arcs) and n < analysis.arcs[k], "an edge is no arc of its curve")
    indices(start + stop, vertices, -ends)
    indices(below + above, faces)
    return list(map(EdgeRecord, factor, gap, place, start, below, above, stop))


def _read_splices(rows: Any, columns: int, edges: int, arcs: int) -> list[list[Splice]]:
    positions, ended, begun = by_column(list(chain.from_iterable(map(array, array(rows, columns)))), 3)
    for position, number, new in zip(indices(positions, _MOST), indices(ended), _runs(begun, edges)):
        require(position + number <= arcs, "more arcs end than there are")
        arcs += len(new) - number
    return [[(position, number, tuple(new)) for position, number, new in column] for column in rows]


def read_subdivision(row: Any, factors: list[Factor], source: Reader) -> Subdivision:
    if not source.is_file and type(row) is list:
        numbers = _pickled_numbers(row[0], 0, factors, source), _pickled_numbers(row[1], 1, factors, source)
        return Subdivision(factors, Tables(*map(ints, row[2])), *numbers, (floats(row[3][0]), floats(row[3][1])))
    columns, vertices, edges, ends, horizon, bounded, first_arcs, changes = members(
        row, "columns", "vertices", "edges", "ends", "horizon", "bounded", "first_arcs", "changes"
    )
    xs, count = _read_numbers(columns, source), len(array(edges))
    flags = [typed(flag, bool) for flag in array(bounded)]
    require(flags, "there is no face")
    edge, direction, column = by_column(ends, 3)
    require(all(name in DIRECTIONS for name in direction), "an end has no known direction")
    far = list(map(End, indices(edge, count), direction, indices(column, len(xs) + 1, -1)))
    require(sorted(indices(horizon)) == list(range(len(far))), "the horizon does not hold each end once")
    require(indices(first_arcs, count) == list(range(direction.count("left"))), "the first arcs do not fit the ends")
    points, heights = _read_vertices(vertices, len(xs), len(factors), count, len(flags), source)
    arcs = _read_edges(edges, factors, len(xs), len(points), len(far), len(flags))
    splices = _read_splices(changes, len(xs), count, len(first_arcs))
    return Subdivision.from_records(factors, xs, points, arcs, far, horizon, flags, first_arcs, splices, heights)

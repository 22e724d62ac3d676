"""The rows of public objects. Each is an object of JSON whose ``kind`` says which fields it has."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

from algcurves._storage.fields import Kind, Reader, Writer, array, by_column, index, indices, require, typed
from algcurves._storage.layouts import read_selection, write_selection
from algcurves._storage.loci import read_shown, write_shown
from algcurves.api.arrangement import Arrangement
from algcurves.api.curve import Curve
from algcurves.api.features import Cell, Component, Edge, Face, Vertex
from algcurves.api.fibers import Fiber, FiberPoint
from algcurves.api.internals import axes_of, layout_of, made, selection_of
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.planar import Planar
from algcurves.api.point import Point, coordinates, point_on
from algcurves.api.region import Region
from algcurves.api.solutions import Solution, SolutionSet
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.zeros import Zeros
from algcurves.bisolve.equations import Zero
from algcurves.bisolve.multiplicity import Multiplicities
from algcurves.regions.solving import NO_MULTIPLICITY


def _result(source: Reader, reference: Any, cls: Any) -> Any:
    value = source.get("results", reference)
    require(isinstance(value, cls), "a part is of the wrong kind")
    return value


def _write_all(values: Any, target: Writer) -> list[Any]:
    return [target.put("results", value) for value in values]


def _read_all(source: Reader, references: Any, cls: Any = object) -> list[Any]:
    return [_result(source, reference, cls) for reference in array(references)]


def _write_point(p: Point, target: Writer) -> list[Any]:
    plane = None if axes_of(p) is None else target.put("planes", axes_of(p))
    return [*(target.put("numbers", a) for a in coordinates(p)), plane]


def _read_point(source: Reader, x: Any, y: Any, plane: Any) -> Point:
    x, y = source.get("numbers", x), source.get("numbers", y)
    return Point(x, y) if plane is None else point_on(source.get("planes", plane), x, y)


def _write_multiplicity(p: Solution) -> int | str | None:
    known = p._multiplicity  # noqa: SLF001
    return "infinite" if known == math.inf else None if known == NO_MULTIPLICITY else int(known)


def _read_multiplicity(value: Any, system: Multiplicities) -> float:
    if value is None or value == "infinite":
        return math.inf if value else NO_MULTIPLICITY
    require(index(value) or system.equations, "a multiplicity is unknown, and there are no equations to find it")
    return index(value)


def _write_solution(p: Solution, target: Writer) -> list[Any]:
    return [*_write_point(p, target), _write_multiplicity(p), target.put("systems", p._counter)]  # noqa: SLF001


def _read_solution(source: Reader, x: Any, y: Any, plane: Any, multiplicity: Any, system: Any) -> Solution:
    x, y, system = source.get("numbers", x), source.get("numbers", y), source.get("systems", system)
    return Solution(x, y, _read_multiplicity(multiplicity, system), system, source.get("planes", plane))


def _read_fiber_point(source: Reader, x: Any, y: Any, plane: Any, multiplicity: Any) -> FiberPoint:
    x, y = source.get("numbers", x), source.get("numbers", y)
    return FiberPoint(x, y, index(multiplicity, start=1), source.get("planes", plane))


def _read_fiber(source: Reader, points: Any, is_line: Any) -> Fiber:
    fiber = Fiber(_read_all(source, points, FiberPoint))
    fiber.is_line = typed(is_line, bool)
    return fiber


def _write_context(result: Any, target: Writer) -> list[Any]:
    return [target.put("planes", axes_of(result)), target.put("statistics", result.statistics)]


def _write_solutions(solutions: SolutionSet, target: Writer) -> list[Any]:
    zeros, put = solutions._zeros, target.put  # noqa: SLF001
    points = [[*(put("numbers", a) for a in coordinates(p)), _write_multiplicity(p)] for p in solutions]
    curve = None if zeros.curve is None else write_shown(zeros.curve, target)
    return [*_write_context(solutions, target), put("systems", Multiplicities(zeros.residual)), points, curve]


def _curve_layout(source: Reader, reference: Any) -> Layout:
    layout = read_shown(reference, source)
    require(len(layout.polynomials) == 1, "a curve has not exactly one polynomial")
    return layout


def _read_solutions(source: Reader, plane: Any, statistics: Any, system: Any, points: Any, curve: Any) -> SolutionSet:
    system, get = source.get("systems", system), source.get
    found = [
        Zero(get("numbers", x), get("numbers", y), _read_multiplicity(m, system))
        for x, y, m in zip(*by_column(points, 3))
    ]
    zeros = Zeros(found, None if curve is None else _curve_layout(source, curve), system.equations)
    return SolutionSet(zeros, get("planes", plane), get("statistics", statistics))


def _write_planar(planar: Planar, target: Writer) -> list[Any]:
    return [*_write_context(planar, target), write_shown(layout_of(planar), target)]


def _read_curve(source: Reader, plane: Any, statistics: Any, layout: Any) -> Curve:
    return made(
        Curve,
        layout=_curve_layout(source, layout),
        axes=source.get("planes", plane),
        statistics=source.get("statistics", statistics),
    )


def _read_arrangement(source: Reader, plane: Any, statistics: Any, layout: Any) -> Arrangement:
    get = source.get
    return made(
        Arrangement,
        layout=read_shown(layout, source),
        axes=get("planes", plane),
        statistics=get("statistics", statistics),
    )


def _write_region(region: Region, target: Writer) -> list[Any]:
    return [target.put("planes", axes_of(region)), *write_selection(selection_of(region), target)]


def _read_region(source: Reader, plane: Any, *selection: Any) -> Region:
    layout, selected = read_selection(source, *selection)
    return made(Region, layout=layout, axes=source.get("planes", plane), selected=selected)


def _write_view(view: Vertex | Edge | Face, target: Writer) -> list[Any]:
    return [target.put("results", view._owner), view.index]  # noqa: SLF001


def _read_view(cls: type[Vertex | Edge | Face], source: Reader, owner: Any, place: Any) -> Vertex | Edge | Face:
    planar = _result(source, owner, Planar)
    s = layout_of(planar).subdivision
    return cls(planar, index(place, len(s.vertices if cls is Vertex else s.edges if cls is Edge else s.bounded)))


def _read_component(source: Reader, vertices: Any, edges: Any) -> Component:
    require(vertices or edges, "a component is empty")
    return Component(tuple(_read_all(source, vertices, Vertex)), tuple(_read_all(source, edges, Edge)))


def _read_cell(source: Reader, place: Any, feature: Any, point: Any) -> Cell:
    column, level = indices(array(place, 2))
    return Cell((column, level), _result(source, feature, (Vertex, Edge, Face)), _result(source, point, Point))


_POINT = ("x", "y", "plane")
_CONTEXT = ("plane", "statistics")

KINDS = {
    "number": Kind(
        RealAlgebraic,
        ("value",),
        lambda x, t: [t.put("numbers", exact(x))],
        lambda source, x: public(source.get("numbers", x)),
    ),
    "list": Kind(list, ("items",), lambda items, t: [_write_all(items, t)], _read_all),
    "tuple": Kind(
        tuple, ("items",), lambda items, t: [_write_all(items, t)], lambda s, items: tuple(_read_all(s, items))
    ),
    "point": Kind(Point, _POINT, _write_point, _read_point),
    "solution": Kind(Solution, (*_POINT, "multiplicity", "system"), _write_solution, _read_solution),
    "fiber point": Kind(
        FiberPoint, (*_POINT, "multiplicity"), lambda p, t: [*_write_point(p, t), p.multiplicity], _read_fiber_point
    ),
    "fiber": Kind(Fiber, ("points", "is_line"), lambda fiber, t: [_write_all(fiber, t), fiber.is_line], _read_fiber),
    "solution set": Kind(SolutionSet, (*_CONTEXT, "system", "points", "curve"), _write_solutions, _read_solutions),
    "curve": Kind(Curve, (*_CONTEXT, "layout"), _write_planar, _read_curve),
    "arrangement": Kind(Arrangement, (*_CONTEXT, "layout"), _write_planar, _read_arrangement),
    "region": Kind(Region, ("plane", "layout", "vertices", "edges", "faces"), _write_region, _read_region),
    "vertex": Kind(Vertex, ("of", "index"), _write_view, partial(_read_view, Vertex)),
    "edge": Kind(Edge, ("of", "index"), _write_view, partial(_read_view, Edge)),
    "face": Kind(Face, ("of", "index"), _write_view, partial(_read_view, Face)),
    "component": Kind(
        Component,
        ("vertices", "edges"),
        lambda c, t: [_write_all(c.vertices, t), _write_all(c.edges, t)],
        _read_component,
    ),
    "cell": Kind(
        Cell,
        ("index", "feature", "point"),
        lambda c, t: [[*c.index], *_write_all([c.feature, c.sample_point()], t)],
        _read_cell,
    ),
}

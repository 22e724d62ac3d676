"""The rows of lines, projective curves and their parts."""

from __future__ import annotations

from functools import partial
from typing import Any

from algcurves._storage.algebra import non_zero
from algcurves._storage.fields import Kind, Reader, Writer, array, index, require, typed
from algcurves._storage.loci import read_shown, write_shown
from algcurves.api import projective_parts
from algcurves.api.internals import axes_of, made
from algcurves.api.line import Line, line_on, straight_of
from algcurves.api.projective import ProjectiveCurve
from algcurves.api.projective_parts import ProjectiveComponent, ProjectiveFace, ProjectivePoint, closure_of
from algcurves.geometry.lines import Straight
from algcurves.geometry.projective import Closure
from algcurves.geometry.tangents import regular_tangent
from algcurves.geometry.values import point_at, vanishes
from algcurves.parser import limits


def _write_projective(curve: ProjectiveCurve, target: Writer) -> list[Any]:
    closure, put = closure_of(curve), target.put
    context = put("planes", axes_of(curve)), put("statistics", curve.statistics)
    return [*context, write_shown(closure.layout, target), curve.variables[2], closure.line_power]


def _read_projective(
    source: Reader, plane: Any, statistics: Any, layout: Any, third: Any, line: Any
) -> ProjectiveCurve:
    axes, layout = source.get("planes", plane), read_shown(layout, source)
    require(typed(third, str).strip() and third not in axes.names, "the variables are not three different names")
    require(len(layout.polynomials) == 1, "a curve has not exactly one polynomial")
    limits.check_degree(index(line))
    closure, statistics = Closure(layout, line), source.get("statistics", statistics)
    require(
        sum(len(p.forward + p.backward) for p in closure.points) == len(layout.subdivision.ends),
        "the ends of a curve do not fit its points at infinity",
    )
    return made(ProjectiveCurve, closure=closure, axes=axes, third=third, statistics=statistics)


def _owner(source: Reader, reference: Any) -> ProjectiveCurve:
    curve: ProjectiveCurve = source.get("results", reference)
    require(isinstance(curve, ProjectiveCurve), "a part is of the wrong kind")
    return curve


def _write_part(part: Any, target: Writer) -> list[Any]:
    return [target.put("results", part._owner), part._index]  # noqa: SLF001


def _read_part(cls: type[ProjectiveComponent | ProjectiveFace], source: Reader, owner: Any, place: Any) -> Any:
    curve = _owner(source, owner)
    return cls(curve, index(place, len(curve.faces if cls is ProjectiveFace else curve.components())))


def _read_point(source: Reader, owner: Any, place: Any, site: Any) -> ProjectivePoint:
    curve = _owner(source, owner)
    closure = closure_of(curve)
    s = closure.layout.subdivision
    sizes = (
        len(s.vertices),
        len(s.edges),
        len(s.bounded),
        len(closure.points),
        int(closure.holds_line and not closure.points),
    )
    require(typed(site, str) in projective_parts.SITES, "a point lies in no known place")
    return ProjectivePoint(curve, site, index(place, sizes[projective_parts.SITES.index(site)]))


def _write_line(line: Line, target: Writer) -> list[Any]:
    straight, put = straight_of(line), target.put
    plane = None if axes_of(line) is None else put("planes", axes_of(line))
    if straight.is_computed:
        assert straight.point
        return [
            plane,
            [put("numbers", a) for a in (straight.point.x, straight.point.y)],
            put("bivariates", straight.touched),
        ]
    return [plane, [put("numbers", a) for a in (straight.slope, straight.offset) if a is not None], None]


def _read_line(source: Reader, plane: Any, numbers: Any, touched: Any) -> Line:
    axes = None if plane is None else source.get("planes", plane)
    require(
        len(array(numbers)) == 2 or (len(numbers) == 1 and touched is None), "a line has too few or too many numbers"
    )
    *first, last = (source.get("numbers", a) for a in numbers)
    if touched is None:
        return line_on(axes, Straight(first[0] if first else None, last))
    f, point = non_zero(source, touched), point_at(first[0], last)
    require(
        vanishes(f, point) and not vanishes(f.derivative(), point), "a tangent's point is no regular one of its curve"
    )
    return line_on(axes, regular_tangent(f, point))


_PART = ("of", "index")

KINDS = {
    "line": Kind(Line, ("plane", "numbers", "touched"), _write_line, _read_line),
    "projective curve": Kind(
        ProjectiveCurve, ("plane", "statistics", "layout", "third", "line"), _write_projective, _read_projective
    ),
    "projective point": Kind(
        ProjectivePoint,
        (*_PART, "site"),
        lambda p, t: [*_write_part(p, t), p._site],  # noqa: SLF001
        _read_point,
    ),
    "projective component": Kind(ProjectiveComponent, _PART, _write_part, partial(_read_part, ProjectiveComponent)),
    "projective face": Kind(ProjectiveFace, _PART, _write_part, partial(_read_part, ProjectiveFace)),
}

"""The rows of lines, projective curves and their parts."""

from __future__ import annotations

from functools import partial
from typing import Any

from algcurves._storage.fields import Kind, Reader, Writer, index, require, typed
from algcurves.api import projective_parts
from algcurves.api.internals import axes_of, made
from algcurves.api.projective import ProjectiveCurve
from algcurves.api.projective_parts import ProjectiveComponent, ProjectiveFace, ProjectivePoint, closure_of
from algcurves.geometry.projective import Closure
from algcurves.parser import limits


def _write_projective(curve: ProjectiveCurve, target: Writer) -> list[Any]:
    closure, put = closure_of(curve), target.put
    context = put("planes", axes_of(curve)), put("statistics", curve.statistics)
    return [*context, put("layouts", closure.layout), curve.variables[2], closure.line_power]


def _read_projective(
    source: Reader, plane: Any, statistics: Any, layout: Any, third: Any, line: Any
) -> ProjectiveCurve:
    axes, layout = source.get("planes", plane), source.get("layouts", layout)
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


_PART = ("of", "index")

KINDS = {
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

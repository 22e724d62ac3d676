"""Results as a few lines for people."""

from __future__ import annotations

import math
from collections.abc import Sequence

from algcurves import ProjectiveCurve, RealAlgebraic
from algcurves.api.arrangement import Arrangement
from algcurves.api.curve import Curve
from algcurves.api.equations import written_polynomial
from algcurves.api.features import Component, Face, Vertex
from algcurves.api.internals import layout_of
from algcurves.api.region import Region
from algcurves.api.solve import Solution, SolutionSet
from algcurves.arrangement.boundaries import oval_parents
from algcurves.cli.documents import Result
from algcurves.cli.measures import bounded_faces, shown_measures, shown_size
from algcurves.cli.numerals import shown, shown_point
from algcurves.cli.projective import shown_projective
from algcurves.cli.singularities import singular_row
from algcurves.cli.tables import POLYNOMIAL_WIDTH, section, table
from algcurves.runtime.job import track
from algcurves.runtime.text import counted


def _bounded(parts: Sequence[Component | Face], noun: str) -> str:
    bounded = sum(part.is_bounded for part in parts)
    kinds = [(bounded, "bounded"), (len(parts) - bounded, "unbounded")]
    if len(parts) in (bounded, len(parts) - bounded):
        return counted(len(parts), f"{'bounded' if bounded else 'unbounded'} {noun}" if parts else noun)
    return f"{counted(len(parts), noun)} ({', '.join(f'{number} {kind}' for number, kind in kinds)})"


def _plane(names: tuple[str, str]) -> str:
    return "({}, {})".format(*names)


def _solutions(solutions: SolutionSet, digits: int) -> list[str]:
    def row(p: Solution) -> list[str]:
        multiplicity = "infinite" if p.multiplicity == math.inf else p.multiplicity
        return [shown_point(p, digits), "" if multiplicity in (1, None) else f"multiplicity {multiplicity}"]

    noun, curve = "real solution" if solutions.is_finite else "isolated real solution", solutions.curve
    lines = [f"{counted(len(solutions), noun)} {_plane(solutions.variables)}"] if len(solutions) else []
    lines += table([row(p) for p in track(solutions)])
    if curve is not None:
        equation = written_polynomial(layout_of(curve), curve.variables)
        lines.append(f"{'and ' * bool(lines)}every point of the curve {equation} = 0")
    return lines or ["no real solution"]


def _ovals(curve: Curve) -> list[str]:
    depths: dict[int | None, int] = {None: 0}
    for oval, parent in oval_parents(layout_of(curve).subdivision).items():
        depths[oval] = depths[parent] + 1
    depth = max(depths.values())
    return [counted(len(depths) - 1, "oval") + f", nested {depth} deep" * (depth > 1)] if depth else []


def _curve(curve: Curve, digits: int) -> list[str]:
    equation = written_polynomial(layout_of(curve), curve.variables, POLYNOMIAL_WIDTH)
    lines = [f"curve {equation} = 0 in {_plane(curve.variables)}"]
    if not (components := curve.components()):
        return [*lines, "no real point"]
    ends = len(layout_of(curve).subdivision.ends)
    lines += [_bounded(components, "component"), *_ovals(curve)]
    lines += [counted(ends, "branch", "branches") + " to infinity"] * bool(ends) + [_bounded(curve.faces, "face")]
    singular, extreme = curve.singular_points(), [v for v in curve.vertices if v.kind == "extreme"]
    lines += section(
        counted(len(singular), "singular point"), singular, lambda v: [shown_point(v, digits), *singular_row(v)]
    ) or ["no singular point"]
    lines += section(counted(len(extreme), "vertical tangent"), extreme, lambda v: [shown_point(v, digits)])
    for noun, xs in (("vertical asymptote", curve.vertical_asymptotes()), ("vertical line", curve.vertical_lines())):
        lines += section(counted(len(xs), noun), xs, lambda x: [f"{curve.variables[0]} = {shown(x, digits)}"])
    return lines


def _arrangement(arrangement: Arrangement, digits: int) -> list[str]:
    def row(v: Vertex) -> list[str]:
        return [shown_point(v, digits), v.kind, f"curve{'s' * (len(v.curves) > 1)} {', '.join(map(str, v.curves))}"]

    vertices = arrangement.vertices
    return [
        f"arrangement of {counted(len(arrangement.polynomials), 'curve')} in {_plane(arrangement.variables)}",
        _bounded(arrangement.components(), "component"),
        _bounded(arrangement.faces, "face"),
        counted(len(arrangement.edges), "edge"),
        *(section(counted(len(vertices), "vertex", "vertices"), vertices, row) or ["no vertex"]),
    ]


def _region(region: Region, digits: int) -> list[str]:
    def facts(part: Region) -> list[str]:
        return [f"dimension {part.dimension}", "bounded" if part.is_bounded else "unbounded"]

    def row(part: Region) -> list[str]:
        return [*facts(part), f"holds {shown_point(part.sample_point(), digits)}"]

    components = region.components()
    heading = f"region in {_plane(region.variables)}: {', '.join(facts(region)) if components else 'empty'}"
    return [heading, *section(counted(len(components), "component"), components, row)]


def _roots(roots: list[RealAlgebraic], digits: int) -> list[str]:
    rows = table([[shown(root, digits)] for root in track(roots)])
    return [counted(len(roots), "real root"), *rows] if roots else ["no real root"]


def _measures(result: Curve | Arrangement | Region, digits: int) -> list[str]:
    def row(face: Face) -> list[str]:
        return [shown_size(face.area(digits)), f"holds {shown_point(face.sample_point(), digits)}"]

    lines = [] if isinstance(result, Arrangement) else shown_measures(result, digits)
    faces = [] if isinstance(result, Region) else bounded_faces(result)
    return lines + section(f"area of {counted(len(faces), 'bounded face')}", faces, row)


def summary(result: Result, digits: int, measure: bool) -> str:
    if isinstance(result, list):
        lines = _roots(result, digits)
    elif isinstance(result, SolutionSet):
        lines = _solutions(result, digits)
    elif isinstance(result, ProjectiveCurve):
        lines = shown_projective(result, digits)
    else:
        if isinstance(result, Curve):
            lines = _curve(result, digits)
        else:
            lines = _arrangement(result, digits) if isinstance(result, Arrangement) else _region(result, digits)
        lines += _measures(result, digits) if measure else []
    return "\n".join(lines)

"""Results as the JSON of ``--json`` and ``--batch``. Keys may be added, but none is ever removed or changed."""

from __future__ import annotations

import math
from typing import Any

from algcurves import ProjectiveCurve, RealAlgebraic
from algcurves.api.arrangement import Arrangement
from algcurves.api.curve import Curve
from algcurves.api.features import Face, Vertex
from algcurves.api.input import format_polynomial
from algcurves.api.internals import layout_of
from algcurves.api.planar import Planar
from algcurves.api.region import Region
from algcurves.api.solve import SolutionSet
from algcurves.arrangement.boundaries import oval_parents
from algcurves.cli.measures import encoded_measures, encoded_size
from algcurves.cli.numerals import Encoder
from algcurves.cli.projective import encoded_projective
from algcurves.cli.singularities import encoded_type
from algcurves.runtime.job import track

Document = dict[str, Any]
Result = list[RealAlgebraic] | SolutionSet | Curve | ProjectiveCurve | Arrangement | Region


def _vertex(v: Vertex, numbers: Encoder) -> Document:
    facts = {"kind": v.kind, "half_branches": v.half_branches, "curves": v.curves, "edges": [e.index for e in v.edges]}
    return facts | numbers.point(v)


def _face(face: Face, numbers: Encoder) -> Document:
    return {"is_bounded": face.is_bounded, "signs": face.signs, "sample_point": numbers.point(face.sample_point())}


def _subdivision(result: Planar, numbers: Encoder) -> Document:
    return {
        "components": [
            {"is_bounded": c.is_bounded, "vertices": [v.index for v in c.vertices], "edges": [e.index for e in c.edges]}
            for c in result.components()
        ],
        "vertices": [_vertex(v, numbers) for v in track(result.vertices)],
        "edges": [
            {
                "ends": [None if end is None else end.index for end in e.ends],
                "faces": [face.index for face in e.faces],
                "curves": e.curves,
                "is_vertical": e.is_vertical,
            }
            for e in track(result.edges)
        ],
        "faces": [_face(face, numbers) for face in track(result.faces)],
    }


def _curve(curve: Curve, numbers: Encoder) -> Document:
    parts = _subdivision(curve, numbers)
    for entry, v in zip(parts["vertices"], track(curve.vertices)):
        entry["multiplicity"] = v.multiplicity
        if v.kind in ("singular", "isolated"):
            entry.update(encoded_type(v))
    return {
        "type": "curve",
        "variables": curve.variables,
        "polynomial": format_polynomial(curve.polynomial, curve.variables),
        "is_zero_set": not layout_of(curve).pieces,
        **parts,
        "ovals": [
            {"component": oval, "inside": parent} for oval, parent in oval_parents(layout_of(curve).subdivision).items()
        ],
        "vertical_asymptotes": [numbers.coordinates(x=x) for x in curve.vertical_asymptotes()],
        "vertical_lines": [numbers.coordinates(x=x) for x in curve.vertical_lines()],
    }


def _solutions(solutions: SolutionSet, numbers: Encoder) -> Document:
    return {
        "type": "solutions",
        "variables": solutions.variables,
        "is_finite": solutions.is_finite,
        "solutions": [
            {"multiplicity": None if p.multiplicity == math.inf else p.multiplicity} | numbers.point(p)
            for p in track(solutions)
        ],
        "curve": None if solutions.curve is None else _curve(solutions.curve, numbers),
    }


def _arrangement(arrangement: Arrangement, numbers: Encoder) -> Document:
    names = arrangement.variables
    polynomials = [format_polynomial(f, names) for f in arrangement.polynomials]
    return {"type": "arrangement", "variables": names, "polynomials": polynomials} | _subdivision(arrangement, numbers)


def _region(region: Region, numbers: Encoder) -> Document:
    return {
        "type": "region",
        "variables": region.variables,
        "is_empty": region.is_empty,
        "is_bounded": region.is_bounded,
        "dimension": region.dimension,
        "components": [
            {"dimension": c.dimension, "is_bounded": c.is_bounded, "sample_point": numbers.point(c.sample_point())}
            for c in track(region.components())
        ],
    }


def document(result: Result, digits: int, measure: bool) -> Document:
    numbers = Encoder(digits)
    if isinstance(result, list):
        return {"type": "roots", "roots": [numbers.coordinates(x=root) for root in track(result)]}
    if isinstance(result, SolutionSet):
        return _solutions(result, numbers)
    if isinstance(result, ProjectiveCurve):
        return encoded_projective(result, numbers)
    if isinstance(result, Curve):
        found = _curve(result, numbers)
    else:
        found = _arrangement(result, numbers) if isinstance(result, Arrangement) else _region(result, numbers)
    if measure and not isinstance(result, Arrangement):
        found |= encoded_measures(result, numbers)
    if measure and not isinstance(result, Region):
        for entry, face in zip(found["faces"], track(result.faces)):
            entry["area"] = encoded_size(face.area(digits), digits)
    return found

"""``--projective``: a curve in the projective plane, read from text, and written for people and for programs."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from algcurves import Curve, InputError, ProjectiveCurve, ProjectivePoint
from algcurves.api.input import find_axes, format_polynomial
from algcurves.api.internals import layout_of
from algcurves.api.projective import written_form
from algcurves.cli.numerals import Encoder, shown
from algcurves.cli.singularities import encoded_type, singular_row
from algcurves.cli.tables import POLYNOMIAL_WIDTH, section
from algcurves.runtime.job import track
from algcurves.runtime.text import counted


def read_projective(text: object, variables: tuple[str, ...] | None) -> ProjectiveCurve:
    """The closure of a curve in two variables, or else the curve of a form in three."""
    axes = None
    with suppress(InputError):
        axes = find_axes([text], variables)
    return ProjectiveCurve(text, variables=variables) if axes is None else Curve(text, variables=axes).projective()


def _scheme(curve: ProjectiveCurve) -> str | None:
    return None if curve.singular_points() else curve.real_scheme()


def shown_projective(curve: ProjectiveCurve, digits: int) -> list[str]:
    def place(p: ProjectivePoint) -> str:
        return f"({' : '.join(shown(a, digits) for a in p)})"

    equation = written_form(curve, POLYNOMIAL_WIDTH) + " = 0" * (not layout_of(curve).pieces)
    lines = [f"projective curve {equation} in ({' : '.join(curve.variables)})"]
    scheme, singular, far = _scheme(curve), curve.singular_points(), curve.points_at_infinity()
    lines += [] if scheme is None else [f"real scheme {scheme}"]
    lines += [counted(len(curve.components()), "component"), counted(len(curve.faces), "face")]
    lines += section(counted(len(singular), "singular point"), singular, lambda p: [place(p), *singular_row(p)]) or [
        "no singular point"
    ]
    lines += ["holds the line at infinity"] * curve.holds_line_at_infinity
    return lines + section(counted(len(far), "point") + " at infinity", far, lambda p: [place(p)])


def encoded_projective(curve: ProjectiveCurve, numbers: Encoder) -> dict[str, Any]:
    def point(p: ProjectivePoint) -> dict[str, Any]:
        facts = {"multiplicity": p.multiplicity, "half_branches": p.half_branches}
        return facts | numbers.coordinates(**dict(zip("xyz", p)))

    return {
        "type": "projective curve",
        "variables": curve.variables,
        "polynomial": format_polynomial(curve.polynomial, curve.variables),
        "is_zero_set": not layout_of(curve).pieces,
        "real_scheme": _scheme(curve),
        "holds_line_at_infinity": curve.holds_line_at_infinity,
        "components": [{"is_oval": part.is_oval} for part in curve.components()],
        "faces": [{"is_orientable": face.is_orientable} for face in curve.faces],
        "singular_points": [point(p) | encoded_type(p) for p in track(curve.singular_points())],
        "points_at_infinity": list(map(point, track(curve.points_at_infinity()))),
    }

"""Equations and conditions, to the sets of points that they describe."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE
from algcurves.api.input import Axes, to_formula, to_plane
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.regions.conditions import satisfying
from algcurves.regions.pieces import lay_out_inputs
from algcurves.runtime.errors import InputError

CurveInput = fmpz_mpoly | Selection
"""A whole curve with rational coefficients, or else a closed set without a face."""


def read_condition(
    conditions: Sequence[object], variables: Any, reuse: Sequence[Layout] = ()
) -> tuple[Selection, Axes]:
    """The points where all the conditions hold, and the axes."""
    condition, polynomials, axes = to_formula(conditions, variables)
    layout = lay_out(polynomials, reuse=reuse)
    return Selection(layout, satisfying(layout, condition)), axes


def read_curves(equations: Sequence[object], variables: Any, lift: str = "auto") -> tuple[list[CurveInput], Axes]:
    """The zeros of each equation, and the axes of all together."""
    polynomials, axes = to_plane(equations, variables)
    if not all(polynomials):
        raise InputError("the zero polynomial vanishes on the whole plane, so it is not a curve")
    return list(polynomials), axes


def transposed(curve: CurveInput) -> CurveInput:
    """The curve with its axes swapped."""
    if isinstance(curve, Selection):
        raise InputError("this curve has the same variables in the other order; make it again with variables=")
    return curve.compose(*reversed(PLANE.gens()))


def arrange(inputs: Sequence[CurveInput], lift: str = "auto", reuse: Sequence[Layout] = ()) -> Layout:
    """The layout that a `Curve` or an `Arrangement` shows."""
    return lay_out_inputs(inputs, lift, reuse)

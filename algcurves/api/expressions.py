"""Expressions as functions: integrands, objectives and parametrisations."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from algcurves.api.input import Axes
from algcurves.api.readings import read_all
from algcurves.parser.tree import Reading
from algcurves.regions.lowering import Lowering
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.statements import as_quotient


def quotient_of(reading: Reading, axis: Mapping[str, int]) -> tuple[FieldPolynomial, FieldPolynomial]:
    if reading.tree.is_logical:
        raise reading.error("expected an expression, not an equation or a condition")
    if (quotient := as_quotient(Lowering(reading, reading.tree, axis).cases)) is None:
        raise reading.error("expected a polynomial or a quotient of two, with no root or absolute value of a variable")
    return quotient


def to_quotient(f: object, variables: Any) -> tuple[FieldPolynomial, FieldPolynomial, Axes]:
    """The numerator and the denominator of a rational function with real algebraic coefficients, and the axes."""
    (reading,), axis, axes = read_all([f], variables)
    top, bottom = quotient_of(reading, axis)
    common = top.gcd(bottom)
    return (top // common, bottom // common, axes) if common.total_degree > 0 else (top, bottom, axes)

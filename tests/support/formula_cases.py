"""A rational condition as the formula that a region evaluates."""

from algcurves.api.groups import flatten
from algcurves.api.readings import read_all
from algcurves.parser.formula import FormulaBuilder


def to_formula(conditions, variables=None):
    """The formula, the distinct polynomials whose signs decide it, and the axes."""
    readings, axis, axes = read_all(flatten([conditions]), variables)
    builder = FormulaBuilder(axis)
    return builder.formula(readings), builder.polynomials, axes

"""Equations, conditions and shapes, to the sets of points that they describe."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE
from algcurves.api import constructors
from algcurves.api.groups import flatten, single
from algcurves.api.input import Axes, plain_polynomial, polynomial_of, ready_polynomials
from algcurves.api.internals import axes_of, layout_of, selection_of
from algcurves.api.readings import is_set, read_all, reading_of
from algcurves.api.shapes import covered, outline_locus
from algcurves.arrangement.layout import Layout, Selection, lay_out
from algcurves.interop.reading import adapter_for
from algcurves.interop.shapes import is_shape
from algcurves.parser.formula import FormulaBuilder
from algcurves.parser.tree import BY_POSITION, Reading
from algcurves.regions import loci, selections
from algcurves.regions.conditions import satisfying
from algcurves.regions.dissolving import arrange
from algcurves.regions.loci import Locus
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.solving import NOT_CLOSED, Problem, intersection
from algcurves.regions.statements import Statement, as_relation
from algcurves.roots.line import Range
from algcurves.runtime.errors import InputError, LimitError
from algcurves.runtime.job import track

__all__ = [
    "CurveInput",
    "arrange",
    "drawn_curves",
    "read_condition",
    "read_curve",
    "read_curves",
    "read_problem",
    "read_set",
    "transposed",
]

CurveInput = fmpz_mpoly | Selection | Locus
"""A whole curve with rational coefficients, or else a closed set without a face."""


class _Inputs(NamedTuple):
    items: list[Any]
    """A `Reading` in the place of each input that is an expression."""
    axis: Mapping[str, int]
    axes: Axes


def _is_own(value: object) -> bool:
    return hasattr(type(value), "_selection")


def _gather(inputs: Sequence[object], variables: Any) -> _Inputs:
    sets = {k: value for k, value in enumerate(inputs) if is_set(value)}
    own = [axes_of(value) for value in sets.values() if _is_own(value)]
    expressions = [value for k, value in enumerate(inputs) if k not in sets]
    readings, axis, axes = read_all(expressions, own[0] if variables is None and own else variables)
    for other in own:
        if other.names != axes.names:
            raise InputError(f"the variables differ: {axes.names} here, and {other.names} there")
    following = iter(readings)
    return _Inputs([sets[k] if k in sets else next(following) for k in range(len(inputs))], axis, axes)


def _closed_curve(selection: Selection, closes: bool) -> Selection:
    if loci.has_face(selection):
        raise InputError(
            "a set of dimension 2 is not a curve; Region takes inequalities, and Region(...).boundary() is the outline"
        )
    if not closes and not loci.is_closed(selection):
        raise InputError(f"this set {NOT_CLOSED}, and its closure() is a curve")
    return Selection(selection.layout, selections.closure(*selection))


def _set_as_curve(value: Any, closes: bool = False) -> fmpz_mpoly | Locus:
    """For what `is_set`."""
    if is_shape(value):
        return outline_locus(value)
    if not _is_own(value):
        return constructors.parametric(*adapter_for(value).parametrisation(value))
    if hasattr(value, "_terms_") and isinstance(locus := layout_of(value).inputs[0], Locus):
        return locus
    return loci.as_curve(_closed_curve(selection_of(value), closes))


def _points_of(curve: fmpz_mpoly | Locus) -> Selection:
    if isinstance(curve, Locus):
        return curve.selection
    layout = lay_out([curve])
    return Selection(layout, selections.on_curves(layout.subdivision))


def _set_as_selection(value: Any) -> Selection:
    if is_shape(value):
        return covered(value)
    if not _is_own(value) or hasattr(value, "_terms_"):
        return _points_of(_set_as_curve(value))
    return selection_of(value)


def _holding(readings: Sequence[Reading], axis: Mapping[str, int], reuse: Sequence[Layout]) -> Selection:
    if not all(reading.tree.is_plain for reading in readings):
        return Statement(readings, axis).solved(reuse).selection
    builder = FormulaBuilder(axis)
    formula = builder.formula(readings)
    layout = lay_out(builder.polynomials, reuse=reuse)
    return Selection(layout, satisfying(layout, formula))


def _is_figure(value: object) -> bool:
    """Whether an input that is no relation still stands for a set: its zeros."""
    return hasattr(type(value), "_terms_") or type(value).__module__.startswith("sympy.geometry")


def read_condition(
    conditions: Sequence[object], variables: Any, reuse: Sequence[Layout] = ()
) -> tuple[Selection, Axes]:
    """The points where all the conditions hold, and the axes."""
    if not conditions:
        raise InputError("expected a condition, but the list is empty")
    items, axis, axes = _gather(conditions, variables)
    reuse = [*reuse, *(selection_of(value).layout for value in conditions if _is_own(value))]
    readings = [
        as_relation(item) if _is_figure(value) else item
        for item, value in zip(items, conditions)
        if isinstance(item, Reading)
    ]
    sets = [_set_as_selection(item) for item in items if not isinstance(item, Reading)]
    return intersection([_holding(readings, axis, reuse), *sets] if readings else sets), axes


def read_set(value: object, axes: Axes, reuse: Sequence[Layout]) -> Selection:
    """The points of a set, or where a condition holds, or where an expression is zero."""
    (item,), axis, _ = _gather([value], axes)
    if isinstance(item, Reading):
        known = [selection_of(value).layout] if _is_own(value) else []
        return _holding([as_relation(item)], axis, [*reuse, *known])
    return selection_of(item) if _is_own(item) else _points_of(_set_as_curve(item))


def _condition_as_piece(reading: Reading, axis: Mapping[str, int], lift: str) -> Selection | Locus:
    """Its closure. It has no signs, also where it is a whole curve."""
    if reading.tree.is_plain:
        return selections.pruned(*_closed_curve(_holding([reading], axis, ()), True))
    solved = Statement([reading], axis).solved(lift=lift)
    closed = _closed_curve(solved.selection, True)
    germs, pruned = loci.germs_of(solved._replace(selection=closed), False), selections.pruned(*closed)
    return Locus(pruned, loci.component_germs(pruned, germs))


def _expression_as_curve(reading: Reading, inputs: _Inputs, lift: str, closes: bool) -> CurveInput:
    tree = reading.tree
    if closes and tree.is_logical and not tree.is_equation:
        return _condition_as_piece(reading, inputs.axis, lift)
    if tree.is_plain and not tree.is_logical:
        return polynomial_of(reading, inputs.axis, inputs.axes.names)
    if tree.is_plain and tree.is_equation:
        try:
            return polynomial_of(reading, inputs.axis, inputs.axes.names)
        except LimitError:
            raise
        except InputError as error:
            advice = f". {str(error).splitlines()[0].capitalize()}"
    else:
        advice = ""
    statement = Statement.of(reading, inputs.axis)
    if (
        statement.is_polynomial
        and statement.numerator is not None
        and (f := statement.numerator.rational()) is not None
    ):
        return f
    solved = statement.solved(lift=lift)
    try:
        closed = _closed_curve(solved.selection, False)
    except InputError as error:
        raise InputError(f"{error}{advice}") from None
    return loci.curve_of(solved._replace(selection=closed), statement.numerator)


def read_curves(
    curves: Sequence[object], variables: Any, lift: str = "auto", closes: bool = True
) -> tuple[list[CurveInput], Axes]:
    """The points of each input, and the axes of all together. With `closes`, a condition stands for its closure."""
    found: list[CurveInput]
    if ready := ready_polynomials(curves, variables):
        found, axes = list(ready[0]), ready[1]
    else:
        inputs = _gather(curves, variables)
        axes, found = inputs.axes, []
        for item in track(inputs.items):
            is_reading = isinstance(item, Reading)
            found.append(
                _expression_as_curve(item, inputs, lift, closes) if is_reading else _set_as_curve(item, closes)
            )
    if any(isinstance(f, fmpz_mpoly) and not f for f in found):
        raise InputError("the zero polynomial vanishes on the whole plane, so it is not a curve")
    return found, axes


def read_curve(curve: object, variables: Any, lift: str = "auto") -> tuple[CurveInput, Axes]:
    (found,), axes = read_curves([single(curve)], variables, lift, closes=False)
    return found, axes


def read_problem(
    equations: Sequence[object], variables: Any, ranges: tuple[Range, Range]
) -> tuple[list[fmpz_mpoly] | Problem, Axes]:
    """What `solve` is given: a list if it is nothing but polynomials with rational coefficients."""
    if ready := ready_polynomials(equations, variables):
        return ready
    items, axis, axes = _gather(equations, variables)
    plain = [plain_polynomial(item, axis) if isinstance(item, Reading) else None for item in items]
    if all(f is not None for f in plain):
        return [f for f in plain if f is not None], axes
    statements, pieces, regions = [], [], []
    for item in track(items):
        if isinstance(item, Reading):
            if item.tree.is_logical and not item.tree.args:
                polynomial_of(item, axis, axes.names)  # raises, since SymPy has decided it
            statements.append(Statement.of(item, axis))
        elif _is_own(item) and not hasattr(item, "_terms_"):
            regions.append(selection_of(item))
        elif isinstance(curve := _set_as_curve(item), Locus) and curve.equation is None:
            pieces.append(curve)
        else:
            f = curve.equation if isinstance(curve, Locus) else FieldPolynomial.from_flint(curve)
            assert f is not None
            statements.append(Statement.of(reading_of(f), axis))
    return Problem(statements, pieces, regions, ranges), axes


def drawn_curves(equations: Sequence[object], axes: Axes) -> list[fmpz_mpoly | Selection]:
    """The curves of those inputs of `solve` that are curves, and within the limits."""
    curves: list[fmpz_mpoly | Selection] = []
    for value in flatten(equations):
        with suppress(InputError):
            selection = read_set(value, axes, ())
            curves += [] if loci.has_face(selection) else [_closed_curve(selection, True)]
    return curves


def transposed(curve: CurveInput) -> CurveInput:
    """The curve with its axes swapped."""
    if isinstance(curve, fmpz_mpoly):
        return curve.compose(*reversed(PLANE.gens()))
    if not isinstance(curve, Locus) or curve.given is None:
        raise InputError("this curve has the same variables in the other order; make it again with variables=")
    statement = Statement.of(reading_of(curve.given.transposed()), {name: k for k, name in enumerate(BY_POSITION)})
    return loci.curve_of(statement.solved(), statement.numerator)

"""The solutions of equations with denominators, roots or irrational coefficients, within some sets."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra import fields
from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.locator import EDGE
from algcurves.arrangement.zeros import Zeros, common_zeros
from algcurves.bisolve.equations import Zero
from algcurves.parser.tree import BY_POSITION, SIGNS, Node, Reading, number
from algcurves.regions import loci, selections
from algcurves.regions.dissolving import arrange
from algcurves.regions.loci import Locus
from algcurves.regions.lowering import Lowering
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.statements import Statement
from algcurves.regions.surds import Surd
from algcurves.regions.systems import field_zeros
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import Range, in_range, roots_of, separators
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import phase, track

NO_MULTIPLICITY = -1
"""That of a solution of an equation that is no quotient of polynomials."""
NOT_CLOSED = (
    "is not closed: it lacks points that it comes arbitrarily near to, as where a denominator is zero. Region takes it"
)


def compared(f: FieldPolynomial, relation: str) -> Node:
    return Node("relation", (Node("field", (), (BY_POSITION, f)), number(0)), SIGNS[relation])


def statement_of(tree: Node) -> Statement:
    """For a tree whose variables are the axes by position."""
    return Statement([Reading().with_tree(tree)], {name: axis for axis, name in enumerate(BY_POSITION)})


def intersection(sets: Sequence[Selection]) -> Selection:
    def both(a: Selection, b: Selection) -> Selection:
        layout, ours, theirs = selections.overlaid(a, b)
        return Selection(layout, ours & theirs)

    return reduce(both, sets)


def _box(ranges: Sequence[Range]) -> list[Selection]:
    sides = [
        Node("relation", (Node("name", (), name), Node("constant", (), end)), SIGNS[relation])
        for name, ends in zip(BY_POSITION, ranges)
        for end, relation in zip(ends, (">=", "<="))
        if end is not None
    ]
    return [statement_of(Node("and", sides)).solved().selection] if sides else []


class Problem(NamedTuple):
    statements: Sequence[Statement]
    pieces: Sequence[Locus]
    """Curves that have no equation."""
    regions: Sequence[Selection]
    ranges: tuple[Range, Range]


def _by_regions(problem: Problem) -> tuple[list[tuple[Algebraic, Algebraic]], Layout | None]:
    """The isolated solutions and the curve of the others. That of one polynomial is not clipped to the box."""
    statements, pieces, regions, ranges = problem
    solved = [statement.solved() for statement in statements]
    sets = [*(one.selection for one in solved), *(piece.selection for piece in pieces), *regions, *_box(ranges)]
    whole = layout, selected = intersection(sets)
    s = layout.subdivision
    if loci.has_face(whole):
        raise InputError("the solutions fill a part of the plane, so they are no points or curves; Region takes them")
    if not loci.is_closed(whole):
        raise InputError(f"the curve of solutions {NOT_CLOSED}")
    edges = frozenset(feature for feature in selected if feature[0] == EDGE)
    running = selections.closure(layout, edges)
    lone = [s.point(n) for _, n in sorted(selected - running)]
    if not edges:
        return lone, None
    if len(statements) == 1 and statements[0].is_polynomial and not pieces and not regions:
        return lone, arrange([loci.curve_of(solved[0], statements[0].numerator)])
    germs = [germ for one in solved if not loci.has_face(one.selection) for germ in loci.germs_of(one, False)]
    germs += [germ for piece in pieces for germ in piece.germs]
    return lone, arrange([loci.as_curve(Selection(layout, running), germs)])


def _is_within(problem: Problem, x: Algebraic, y: Algebraic) -> bool:
    sets = *(piece.selection for piece in problem.pieces), *problem.regions
    return (
        in_range(x, problem.ranges[0])
        and in_range(y, problem.ranges[1])
        and all(layout.locator.locate(x, y) in selected for layout, selected in sets)
    )


def _solve_quotients(problem: Problem, filters: Collection[str] | None) -> Zeros:
    """At a point that is no pole the denominators are units, so the numerators have the multiplicity."""
    equations = [statement for statement in problem.statements if statement.is_equation]
    conditions = [statement for statement in problem.statements if not statement.is_equation]
    numerators = [statement.numerator for statement in equations if statement.numerator]
    poles = [pole for statement in equations for pole in statement.poles]
    rational = [f for f in map(FieldPolynomial.rational, numerators) if f is not None]
    residual: list[Bivariate] = []
    if len(rational) < len(numerators):
        points, common = field_zeros(numerators)
    elif rational:
        points, curve, residual = zeros = common_zeros(rational, *problem.ranges, filters)
        if not (poles or conditions or problem.regions):
            return zeros
        common = FieldPolynomial.from_flint(reduce(fmpz_mpoly.gcd, rational) if curve else rational[0] ** 0)
        points = [point for point in points if not curve or point.multiplicity < math.inf]
    else:
        return _solve_others(problem, filters)
    points = [
        Zero(x, y, power)
        for x, y, power in track(points)
        if _is_within(problem, x, y)
        and all(pole.sign_at(x, y) for pole in poles)
        and all(condition.holds_at(x, y) for condition in conditions)
    ]
    if common.total_degree == 0:
        return Zeros(points, None, residual)
    shared = [statement_of(compared(common, "==")), *(statement_of(compared(pole, "!=")) for pole in poles)]
    lone, curve = _by_regions(problem._replace(statements=[*shared, *conditions]))
    return Zeros(sorted([*points, *(Zero(x, y, math.inf) for x, y in lone)]), curve, residual)


def _solve_others(problem: Problem, filters: Collection[str] | None) -> Zeros:
    """Every solution is a common zero of the carriers. If those are finitely many, each is put into the equations."""
    carriers = [f for statement in problem.statements if (f := statement.carrier()) is not None]
    carriers += [piece.polynomial for piece in problem.pieces if not piece.selection.layout.pieces]
    if len(carriers) > 1 and reduce(fmpz_mpoly.gcd, carriers).is_constant():
        curve, places = None, [point[:2] for point in common_zeros(carriers, *problem.ranges, filters).points]
        places = [
            (x, y)
            for x, y in track(places)
            if _is_within(problem, x, y) and all(statement.holds_at(x, y) for statement in problem.statements)
        ]
    else:
        places, curve = _by_regions(problem)
    return Zeros([Zero(x, y, NO_MULTIPLICITY) for x, y in places], curve, [])


def solve_problem(problem: Problem, filters: Collection[str] | None) -> Zeros:
    equations = [statement for statement in problem.statements if statement.is_equation]
    if problem.pieces or any(statement.numerator is None for statement in equations):
        return _solve_others(problem, filters)
    return _solve_quotients(problem, filters)


def roots_on_line(statement: Statement) -> list[Algebraic] | None:
    """The real solutions of an equation in the first axis alone. None if they fill an interval."""
    zero = Algebraic.exactly(0)
    with phase("isolate"):
        if f := statement.numerator:
            roots = [x for x, _ in f.field.roots(fields.along(f.flint, 0))]
            return [x for x in track(roots) if all(pole.sign_at(x, zero) for pole in statement.poles)]
        curves = [Bivariate.from_flint(f).coefficients[0] for f in statement.curves()]
        found = sorted(x for p in curves for x, _ in roots_of(p))
        roots = [x for k, x in enumerate(found) if not k or x != found[k - 1]]
    if statement.carrier() is None and any(statement.holds_at(Algebraic.exactly(q), zero) for q in separators(roots)):
        return None
    return [x for x in track(roots) if statement.holds_at(x, zero)]


def sign_of(reading: Reading, axis: Mapping[str, int], x: Algebraic, y: Algebraic) -> int | None:
    """The sign of an expression, or of the left side of an equation less the right. None where it is not defined."""

    def sign(test: Surd | Node) -> int | None:
        if isinstance(test, Node):
            return int(Statement([reading.with_tree(test)], axis).holds_at(x, y))
        return test.sign_at(x, y) if test.is_defined_at(x, y) else None

    for case in Lowering(reading, reading.tree, axis).cases:
        if all(sign(test) in signs for test, signs in case.tests.items()):
            return case.top.sign_at(x, y) * case.bottom.sign_at(x, y)
    return None

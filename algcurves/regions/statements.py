"""One input with roots or irrational constants, as a formula in the signs of polynomials and surds."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra import fields
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.locator import EDGE, FACE, Feature
from algcurves.arrangement.signs import face_beside
from algcurves.bisolve.sign import sign_at
from algcurves.parser.formula import Atom, Formula, FormulaBuilder
from algcurves.parser.tree import SIGNS, Node, Reading, number
from algcurves.regions.cases import Case, Value
from algcurves.regions.conditions import satisfying
from algcurves.regions.lowering import Lowering
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.signs import Signs, SignTable, with_radicands
from algcurves.regions.surds import Surd
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

_SHORT_INVERSES = 64
"""In fields of higher degree the search for a smaller one may cost more than all else."""


def as_quotient(cases: Value) -> tuple[FieldPolynomial, FieldPolynomial] | None:
    """The numerator and the denominator, if the value is a quotient of polynomials wherever it is defined."""
    if len(cases) != 1:
        return None
    tests, top, _, bottom = cases[0]
    has_only_poles = all(isinstance(a, Surd) and not a.radicals and signs == SIGNS["!="] for a, signs in tests.items())
    if top.radicals or bottom.radicals or not has_only_poles:
        return None
    return FieldPolynomial(top.field, top.polynomial), FieldPolynomial(bottom.field, bottom.polynomial)


def _simplified(cases: Value) -> Value:
    """A quotient of polynomials in lowest terms, and with its numerator scaled into the least field."""
    if (quotient := as_quotient(cases)) is None or not quotient[0]:
        return cases
    top, bottom = quotient
    if bottom.total_degree > 0:
        common = top.gcd(bottom)
        top, bottom = top // common, bottom // common
    if top.field.degree <= _SHORT_INVERSES:
        top = top.in_least_field()
    return [cases[0]._replace(top=top.surd, bottom=bottom.surd)]


class _Builder(FormulaBuilder):
    """An atom with a negative number speaks of a surd: ``~k`` of number k."""

    def __init__(self, axis: Mapping[str, int]) -> None:
        super().__init__(axis)
        self.surds: list[Surd] = []
        self.cases: dict[Node, Value] = {}
        self._places: dict[object, int] = {}
        self._conditions: dict[Node, int] = {}

    def _sign(self, a: Surd, signs: frozenset[int]) -> int:
        if a.conjugates == 1:
            return self._atom(fields.cleared(a.polynomial), signs)
        if not a.axes:
            return self._gate("and" if a.field.sign(fields.to_terms(a.polynomial)[0, 0]) in signs else "or")
        index = self._places.setdefault((a.field, a.key), len(self.surds))
        if index == len(self.surds):
            self.surds.append(a)
        self._steps.append(Atom(~index, signs))
        return len(self._steps) - 1

    def _test(self, reading: Reading, key: Surd | Node, signs: frozenset[int]) -> int:
        if isinstance(key, Surd):
            return self._sign(key, signs)
        if key not in self._conditions:
            self._conditions[key] = self._condition(reading, key)
        return self._conditions[key] if 1 in signs else self._gate("not", self._conditions[key])

    def _case(self, reading: Reading, case: Case, signs: frozenset[int]) -> int:
        step, opposite = self._sign(case.top, signs), frozenset(-sign for sign in signs)
        if signs != opposite:
            above = self._gate("and", step, self._sign(case.bottom, SIGNS[">"]))
            below = self._gate("and", self._sign(case.top, opposite), self._sign(case.bottom, SIGNS["<"]))
            step = self._gate("or", above, below)
        return self._gate("and", step, *(self._test(reading, *test) for test in case.tests.items()))

    def _relation(self, reading: Reading, node: Node) -> int:
        if node.is_plain and node is not reading.tree:
            return super()._relation(reading, node)
        self.cases[node] = cases = _simplified(Lowering(reading, node, self._axis).cases)
        return self._gate("or", *(self._case(reading, case, node.value) for case in track(cases)))


class Solved(NamedTuple):
    """Where a statement holds, and what showed it."""

    selection: Selection
    table: SignTable
    zeros: dict[Surd, Signs]


class Statement:
    """The condition that all of some inputs hold. A bare expression stands for the equation that it is zero."""

    def __init__(self, readings: Sequence[Reading], axis: Mapping[str, int]) -> None:
        builder = _Builder(axis)
        self.formula: Formula = builder.formula(readings)
        self.polynomials, self.surds = builder.polynomials, builder.surds
        self.is_equation = len(readings) == 1 and readings[0].tree.is_equation
        self.cases = builder.cases[readings[0].tree] if self.is_equation else []
        """Those of the left side less the right, for one equation."""
        quotient = as_quotient(self.cases)
        self.numerator = None if quotient is None else quotient[0]
        """In lowest terms, for an equation between quotients of polynomials."""
        self.is_polynomial = quotient is not None and not self.cases[0].tests

    @classmethod
    def of(cls, reading: Reading, axis: Mapping[str, int]) -> Statement:
        return cls([as_relation(reading)], axis)

    def carrier(self) -> fmpz_mpoly | None:
        """An integer polynomial, not zero, that vanishes wherever an equation holds. None if there may be none."""
        if not self.is_equation or any(not case.top or case.top.may_fill for case in self.cases):
            return None
        return math.prod((case.top.norm for case in self.cases), start=PLANE.constant(1))

    def curves(self) -> list[fmpz_mpoly]:
        """Integer polynomials, on each feature of whose arrangement the statement is true or false throughout."""
        return [*self.polynomials, *(surd.norm for surd in with_radicands(self.surds))]

    def holds_at(self, x: Algebraic, y: Algebraic) -> bool:
        """The sign of a surd that is not defined does not matter, since a test of its case fails."""
        signs = [sign_at(Bivariate.from_flint(f), x, y) for f in self.polynomials]
        signs += [a.sign_at(x, y) if a.is_defined_at(x, y) else 0 for a in reversed(self.surds)]
        return self.formula.holds(signs)

    @property
    def poles(self) -> list[FieldPolynomial]:
        """For an equation with a `numerator`: it is defined where none of these vanishes."""
        return [FieldPolynomial(a.field, a.polynomial) for a in self.cases[0].tests if isinstance(a, Surd)]

    def solved(self, reuse: Sequence[Layout] = (), lift: str = "auto") -> Solved:
        table = SignTable(self.polynomials, self.surds, reuse, lift)
        if not self.surds:
            return Solved(Selection(table.layout, satisfying(table.layout, self.formula)), table, {})
        atoms = [step for step in self.formula.steps if isinstance(step, Atom)]
        signed = {~atom.polynomial for atom in atoms if (1 in atom.signs) != (-1 in atom.signs)}
        zeros = {surd: table.signs(surd, k not in signed) for k, surd in enumerate(self.surds)}
        truth: dict[tuple[int, ...], bool] = {}

        def holds(feature: Feature) -> bool:
            signs = *self._rational_signs(table, feature), *(z[feature] or 0 for z in reversed(zeros.values()))
            return truth[signs] if signs in truth else truth.setdefault(signs, self.formula.holds(signs))

        return Solved(Selection(table.layout, frozenset(filter(holds, track(table.features)))), table, zeros)

    def _rational_signs(self, table: SignTable, feature: Feature) -> list[int]:
        if not self.polynomials:
            return []
        s, (dimension, index) = table.layout.subdivision, feature
        face = index if dimension == FACE else s.edges[index].below if dimension == EDGE else face_beside(s, index)
        signs = table.survey.signs(face, () if dimension == FACE else table.layout.inputs_on(feature))
        return [sign or 0 for sign in signs[: len(self.polynomials)]]


def as_relation(reading: Reading) -> Reading:
    if reading.tree.is_logical:
        return reading
    return reading.with_tree(Node("relation", (reading.tree, number(0)), SIGNS["=="]))

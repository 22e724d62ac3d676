"""Boolean combinations of sign conditions on polynomials."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpz_mpoly

from algcurves.parser.arithmetic import Expansion
from algcurves.parser.tree import GATES, SIGNS, Node, Reading, fold


class Atom(NamedTuple):
    """True where polynomial number `polynomial` has one of the `signs`."""

    polynomial: int
    signs: frozenset[int]


class Gate(NamedTuple):
    """``"and"``, ``"or"``, ``"xor"`` or ``"not"`` of earlier steps. With no operands, and is true and or is false."""

    operator: str
    operands: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Formula:
    """A tree, stored flat with the root last, so that no depth overflows the stack in a pickle or a comparison."""

    steps: tuple[Atom | Gate, ...]

    def holds(self, signs: Sequence[int]) -> bool:
        """Whether the formula is true where its polynomials have these signs, each -1, 0 or 1."""
        truth: list[bool] = []
        for step in self.steps:
            if isinstance(step, Atom):
                truth.append(signs[step.polynomial] in step.signs)
                continue
            count = sum(truth[k] for k in step.operands)
            if step.operator == "and":
                truth.append(count == len(step.operands))
            elif step.operator == "xor":
                truth.append(count % 2 == 1)
            else:
                truth.append((count > 0) == (step.operator == "or"))
        return truth[-1]


class FormulaBuilder:
    """Collects steps, and the distinct polynomials that they speak of. None of these is constant."""

    def __init__(self, axis: Mapping[str, int]) -> None:
        self.polynomials: list[fmpz_mpoly] = []
        self._axis = axis
        self._numbers: dict[tuple[object, ...], int] = {}
        self._steps: list[Atom | Gate] = []

    def formula(self, readings: Sequence[Reading]) -> Formula:
        """The conjunction of the inputs."""
        roots = [self._read(reading) for reading in readings]
        if roots != [len(self._steps) - 1]:
            self._gate("and", *roots)
        return Formula(tuple(self._steps))

    def _read(self, reading: Reading) -> int:
        if not reading.tree.is_logical:
            raise reading.error("expected a condition, but found a polynomial; compare it, as in f = 0 or f > 0")
        return self._condition(reading, reading.tree)

    def _condition(self, reading: Reading, tree: Node) -> int:
        def combine(node: Node, operands: list[int]) -> int:
            return self._gate(node.kind, *operands) if node.kind in GATES else self._relation(reading, node)

        return fold(tree, lambda node: node.args if node.kind in GATES else (), combine, lambda n: n.shared)

    def _gate(self, operator: str, *operands: int) -> int:
        self._steps.append(Gate(operator, operands))
        return len(self._steps) - 1

    def _atom(self, f: fmpz_mpoly, signs: frozenset[int]) -> int:
        if f.is_constant():
            sign = 0 if not f else 1 if f.leading_coefficient() > 0 else -1
            return self._gate("and" if sign in signs else "or")
        index = self._numbers.setdefault((*f.monoms(), *f.coeffs()), len(self.polynomials))
        if index == len(self.polynomials):
            self.polynomials.append(f)
        self._steps.append(Atom(index, signs))
        return len(self._steps) - 1

    def _relation(self, reading: Reading, node: Node) -> int:
        """A relation holds where both sides are defined and ``top / bottom`` has one of its signs."""
        value = Expansion(reading, node, self._axis)
        signs, opposite = node.value, frozenset(-sign for sign in node.value)
        step = self._atom(value.top, signs)
        if signs != opposite and not value.bottom.is_constant():
            above = self._gate("and", step, self._atom(value.bottom, SIGNS[">"]))
            below = self._gate("and", self._atom(value.top, opposite), self._atom(value.bottom, SIGNS["<"]))
            step = self._gate("or", above, below)
        if value.poles:
            step = self._gate("and", step, *(self._atom(pole, SIGNS["!="]) for pole in value.poles))
        return step

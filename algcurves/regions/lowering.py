"""An expression tree with constants, roots and calls, to its cases."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz_mpoly

from algcurves.algebra import fields
from algcurves.parser.arithmetic import VARIABLE_EXPONENT, Expansion, refused
from algcurves.parser.names import DECLARE, TRIGONOMETRIC, refusal
from algcurves.parser.text import read_text
from algcurves.parser.tree import SIGNS, Node, Reading, fold
from algcurves.regions.cases import Arithmetic, Case, Value, both
from algcurves.regions.constants import Constants, FieldGrew, angle, root_of
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.regions.surds import Surd
from algcurves.regions.terms import is_expanded, sum_of_terms
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.errors import InputError

_NOT_REAL = (
    "the value is not real; compare its abs(...), re(...) or im(...). "
    f"I and i are the imaginary unit: if one is a variable, {DECLARE}"
)
_TRUE, _FALSE = frozenset({1}), frozenset({0})


class Lowering:
    """The cases of one real expression, or of the left side minus the right of one relation."""

    def __init__(self, reading: Reading, node: Node, axis: Mapping[str, int]) -> None:
        self._reading, self._axis, self._constants = reading, axis, Constants()
        self._operands: dict[Node, list[Node]] = {}
        self._expansions: dict[Node, Expansion] = {}
        self._expanded: set[Node] = set()
        self._numbers: dict[Node, Algebraic] = {}
        self._inside_real_part: set[Node] = set()
        """Nodes below abs, re or im, whose values matter also where they are not real."""
        value = None
        while value is None:
            self._do = Arithmetic(self._constants.field)
            with suppress(FieldGrew):
                value = fold(node, self._children, self._combine, lambda node: node.shared)
        if any(case.imaginary for case in value):
            raise reading.error(_NOT_REAL)
        self.cases: Value = value

    def _children(self, node: Node) -> Sequence[Node]:
        """The operands. The rational ones of a sum or a product become one, for `Expansion`."""
        if (
            node.is_plain
            or node in self._expanded
            or (node.kind == "call" and node.value in ("rootof", *TRIGONOMETRIC))
        ):
            return ()
        if node not in self._operands:
            if node.kind == "sum" and is_expanded(node):
                self._expanded.add(node)
                return ()
            operands = node.args[::2] if node.kind == "piecewise" else node.args
            if node.kind in ("sum", "product") and len(plain := [arg for arg in operands if arg.is_plain]) > 1:
                operands = [Node(node.kind, plain, None, node.at), *(arg for arg in operands if not arg.is_plain)]
            if node in self._inside_real_part or (node.kind == "call" and node.value in ("abs", "re", "im")):
                self._inside_real_part.update(operands)
            self._operands[node] = operands
        return self._operands[node]

    def _combine(self, node: Node, values: list[Value]) -> Value:
        if node.is_plain:
            return self._rational(node)
        if node in self._expanded:
            return [self._do.real(Surd.of(self._do.field, self._sum_of_terms(node)))]
        if node.kind == "pi":
            raise refused(self._reading, node, refusal("pi"))
        half_turns = None
        if node.kind == "call" and node.value in TRIGONOMETRIC:
            half_turns, rate = angle(self._reading, node)
            if rate:
                raise refused(self._reading, node, refusal(node.value))
        elif node.kind == "call" and node.value == "rootof" and node not in self._numbers:
            self._numbers[node] = root_of(self._reading, node)
        try:
            if half_turns is not None:
                return self._trigonometric(node.value, half_turns)
            return self._apply(node, values) if values else [self._leaf(node)]
        except InputError as error:
            raise self._reading.error(str(error), node.at, type(error)) from None

    def _sum_of_terms(self, node: Node) -> fmpq_mpoly:
        try:
            return sum_of_terms(node, self._axis, self._constants)
        except InputError as error:
            raise self._reading.error(str(error), node.at, type(error)) from None

    def _rational(self, node: Node) -> Value:
        if node not in self._expansions:
            self._expansions[node] = Expansion(self._reading, node, self._axis)
        value, do = self._expansions[node], self._do

        def surd(f: fmpz_mpoly) -> Surd:
            return Surd.of(do.field, fields.embedded(f))

        if value.bottom.is_constant():
            cases = [do.real(surd(value.top).scaled(fmpq(1, value.bottom.leading_coefficient())))]
        else:
            cases = [Case({}, surd(value.top), do.zero, surd(value.bottom))]
        for pole in value.poles:
            cases = do.where(cases[0], surd(pole), SIGNS["!="])
        return cases

    def _leaf(self, node: Node) -> Case:
        do = self._do
        if node.kind == "imaginary":
            return Case({}, do.zero, do.one, do.one)
        if node.kind == "field":
            return do.real(self._polynomial(*node.value))
        known = self._numbers.get(node)
        return do.real(do.constant(self._constants.leaf(node) if known is None else self._constants.element(known)))

    def _polynomial(self, names: Sequence[str], f: FieldPolynomial) -> Surd:
        f, field = (
            f.transposed() if self._axis.get(names[0], 0) or not self._axis.get(names[1], 1) else f,
            self._do.field,
        )
        generator = self._constants.element(f.field.generator)
        if generator.is_gen():
            return Surd.of(field, f.flint)
        return Surd.of(field, fields.from_terms({key: field.image(e, generator) for key, e in f.terms().items()}))

    def _on_circle(self, half_turns: fmpq) -> Case:
        """``exp(I pi half_turns)``."""
        cos, sin = (self._do.constant(self._constants.cosine(a)) for a in (half_turns, fmpq(1, 2) - half_turns))
        return Case({}, cos, sin, self._do.one)

    def _trigonometric(self, name: str, half_turns: fmpq) -> Value:
        do = self._do

        def part(name: str) -> Case:
            shifted = half_turns if name == "cos" else fmpq(1, 2) - half_turns
            return do.real(do.constant(self._constants.cosine(shifted)) if name else do.one)

        top, bottom = RATIOS[name]
        return [do.multiply(part(top), inverse) for inverse in do.inverse(part(bottom))]

    def _apply(self, node: Node, values: list[Value]) -> Value:
        do, kind = self._do, node.kind
        if kind in ("sum", "product"):
            return do.combined(do.add if kind == "sum" else do.multiply, values)
        if kind == "relation":
            return do.combined(do.add, [values[0], list(map(do.negative, values[1]))])
        if kind == "negative":
            return list(map(do.negative, values[0]))
        if kind == "inverse":
            return [case for a in values[0] for case in do.inverse(a)]
        if kind == "power":
            exponent = self._exponent(values[1])
            return do.trimmed([case for a in values[0] for case in self._power(node, a, exponent)])
        if kind == "piecewise":
            return do.trimmed(_piecewise(values, node.args[1::2]))
        if node.value in ("min", "max", "sign") and any(a.imaginary for value in values for a in value):
            raise InputError(_NOT_REAL)
        if node.value in ("min", "max"):
            return do.extreme(values, SIGNS["<=" if node.value == "min" else ">="])
        return do.trimmed([case for a in values[0] for case in self._call(node.value, a)])

    def _call(self, name: str, a: Case) -> Value:
        do = self._do
        if name == "conjugate":
            return [a._replace(imaginary=-a.imaginary)]
        if name in ("re", "im"):
            return [a._replace(top=a.top if name == "re" else a.imaginary, imaginary=do.zero)]
        if name == "sign":
            signs = {sign: do.real(do.one.scaled(sign), a.tests) for sign in (-1, 0, 1)}
            return [case for sign, value in signs.items() for case in do.where_value(value, a, frozenset({sign}))]
        if not a.imaginary:
            return [*do.where_value(a, a, SIGNS[">="]), *do.where_value(do.negative(a), a, SIGNS["<"])]
        modulus = self._root(do.squared_modulus(a), 2)
        return [b._replace(top=modulus, imaginary=do.zero) for b in do.with_positive_bottom(a)]

    def _exponent(self, value: Value) -> fmpq:
        is_constant = len(value) == 1 and not value[0].tests and not value[0].imaginary
        if (element := self._do.element(value[0].top) if is_constant else None) is None:
            raise InputError(f"{VARIABLE_EXPONENT}; put a polynomial that is near the power in its place")
        if element.degree() > 0:
            raise InputError("an exponent must be a rational number, and this one is irrational")
        return element[0]

    def _root(self, radicand: Surd, index: int) -> Surd:
        """The real root. A constant radicand must have one."""
        do = self._do
        if (element := do.element(radicand)) is None:
            return do.radical(radicand, index)
        sign = do.field.sign(element)
        return do.constant(sign * self._constants.radical(sign * element, index) if sign else fmpq_poly([]))

    def _power(self, node: Node, a: Case, exponent: fmpq) -> Value:
        """The n-th root of a quotient with a positive denominator b is that of ``top * b^(n - 1)``, over b."""
        do, p, n = self._do, int(exponent.p), int(exponent.q)
        if n == 1:
            return do.power(a, p)
        if a.imaginary:
            raise InputError("cannot take a root of a value that is not real; take it of abs(...), re(...) or im(...)")
        is_principal, is_number = bool(node.value), not a.tests and do.element(a.top) is not None
        if is_number and (element := do.element(a.top)) is not None and do.field.sign(element) > 0:
            return do.power(do.real(self._root(a.top, n)), p)
        if is_number and n % 2 == 0 and not is_principal and do.where(a, a.top, SIGNS["<"]):
            raise InputError("an even root of a negative number is not real")
        turns = is_principal and (is_number or (n % 2 == 1 and node in self._inside_real_part))
        result: Value = []
        for b in [a] if n % 2 and not is_principal else do.with_positive_bottom(a):
            radicand = do.times(b.top, do.power(do.real(b.bottom), n - 1)[0].top)
            for case in [b] if n % 2 and not is_principal else do.where(b, b.top, SIGNS[">="]):
                result += do.power(case._replace(top=self._root(radicand, n)), p)
            for case in do.where(b, b.top, SIGNS["<"]) if turns else ():
                size = do.power(case._replace(top=self._root(-radicand, n)), p)
                result += [do.multiply(c, self._on_circle(exponent)) for c in size]
        return result


def irrational_text(text: str) -> Algebraic | None:
    """The value of a number such as ``sqrt(2)``. None for text that has only rational parts."""
    reading = read_text(text)
    if reading.tree.is_plain or reading.tree.is_logical or reading.names:
        return None
    top = Lowering(reading, reading.tree, {}).cases[0].top
    return top.field.number(fields.to_terms(top.polynomial).get((0, 0), fmpq_poly([]))).plain()


RATIOS = {
    "cos": ("cos", ""),
    "sin": ("sin", ""),
    "tan": ("sin", "cos"),
    "cot": ("cos", "sin"),
    "sec": ("", "cos"),
    "csc": ("", "sin"),
}
"""Each trigonometric function as a quotient, with nothing for 1."""


def _piecewise(values: Sequence[Value], conditions: Sequence[Node]) -> Value:
    """Each value where its condition is the first that holds."""
    result: Value = []
    for k, value in enumerate(values):
        chosen: dict[Surd | Node, frozenset[int]] = {conditions[k]: _TRUE, **dict.fromkeys(conditions[:k], _FALSE)}
        result += [a._replace(tests=tests) for a in value if (tests := both(a.tests, chosen)) is not None]
    return result

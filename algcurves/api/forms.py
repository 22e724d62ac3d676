"""A form in three variables as an affine curve and a power of the line at infinity."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from typing import Any, NamedTuple

from flint import fmpq, fmpz_mpoly

from algcurves.api.aliases import ExpressionLike, VariablesLike
from algcurves.api.expressions import quotient_of
from algcurves.api.input import Axes, reading_of, variable_name
from algcurves.api.sets import CurveInput, read_curve
from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for, read
from algcurves.parser import limits
from algcurves.parser.arithmetic import Expansion
from algcurves.parser.axes import choose_axes
from algcurves.parser.names import is_numbered_beside
from algcurves.parser.tree import Node, Reading, fold, number
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.runtime.errors import InputError, ParseError
from algcurves.runtime.settings import checkpoint

_Graded = dict[int, Node]
"""The homogeneous parts of an expression by their degree, each with 1 in place of the third variable."""


class ProjectiveForm(NamedTuple):
    affine: CurveInput
    """Its zeros at z = 1."""
    line_power: int
    """How often z divides it."""
    axes: Axes
    third: str
    """The name of z."""


def _declared(variables: VariablesLike | None) -> tuple[str, ...]:
    if variables is None:
        return ()
    given = variables.replace(",", " ").split() if isinstance(variables, str) else variables
    names = tuple(map(variable_name, given)) if hasattr(given, "__iter__") and not isinstance(given, set) else ()
    if not len(names) == len(set(names)) == 3:
        raise InputError("variables must be three different names in order, such as ('x', 'y', 'z')")
    return names


def _names(reading: Reading) -> tuple[str, ...]:
    """The three variables, where the caller has not named them."""
    found = set(reading.names)
    if len(reading.ring) == 3:
        return reading.ring
    for usual in ("xyz", "XYZ"):
        if found <= set(usual):
            return tuple(usual)
    for name, (why, at) in reading.doubts.items():
        if name not in reading.sure and not is_numbered_beside(name, reading.sure):
            raise reading.error(why, at, ParseError)
    if len(found) < 3:
        raise reading.error(f"found only {', '.join(sorted(found))}; name all three variables with variables=")
    first = next((pair for pair in ({"x", "y"}, {"X", "Y"}) if pair < found), set())
    return (*sorted(first), *sorted(found - first))


class _Grading:
    """Splits a tree into homogeneous parts without multiplying it out, which is left to the one parser."""

    def __init__(self, reading: Reading, axis: Mapping[str, int], names: tuple[str, ...]) -> None:
        self.reading, self.axis, self.names = reading, axis, names

    def _terms(self, names: tuple[str, ...], terms: Mapping[tuple[int, ...], Any]) -> _Graded:
        parts: dict[int, dict[tuple[int, ...], Any]] = defaultdict(dict)
        for exponents, c in terms.items():
            powers = {self.axis[name]: n for name, n in zip(names, exponents) if n}
            parts[int(sum(exponents))][powers.get(0, 0), powers.get(1, 0)] = c
        return {degree: Node("terms", (), (self.names[:2], part)) for degree, part in parts.items()} or {0: number(0)}

    def _sum(self, parts: list[tuple[int, Node]]) -> _Graded:
        grouped: dict[int, list[Node]] = defaultdict(list)
        for degree, part in parts:
            grouped[degree].append(part)
        return {degree: Node("sum", nodes) if nodes[1:] else nodes[0] for degree, nodes in grouped.items()}

    def _product(self, factors: list[_Graded]) -> _Graded:
        plain = [part for factor in factors if len(factor) == 1 for part in factor.items()]
        result = {sum(degree for degree, _ in plain): Node("product", [number(1), *(part for _, part in plain)])}
        for factor in (factor for factor in factors if len(factor) > 1):
            checkpoint()
            limits.check_degree(max(result) + max(factor))
            for part in (*result.values(), *factor.values()):
                part.shared = True
            result = self._sum([(m + n, Node("product", (a, b))) for m, a in result.items() for n, b in factor.items()])
        return result

    def _power(self, node: Node, base: _Graded, exponent: Node) -> _Graded:
        value = Expansion(self.reading, exponent, {})
        n = fmpq(sum(value.top.coeffs()), value.bottom.leading_coefficient())
        if n.q != 1 or n < 0:
            raise self.reading.error("a form has only whole, non-negative powers of its variables", node.at)
        limits.check_degree(n.p * max(base))
        if len(base) > 1:
            return self._product([base] * int(n.p))
        return {degree * int(n.p): Node("power", (part, number(n)), None, node.at) for degree, part in base.items()}

    def combine(self, node: Node, args: list[_Graded]) -> _Graded:
        kind = node.kind
        if kind == "name":
            place = self.axis[node.value]
            return {1: number(1) if place == 2 else Node("name", (), self.names[place], node.at)}
        if kind == "terms":
            return self._terms(*node.value)
        if node.is_equation:
            return self._sum([*args[0].items(), *((n, Node("negative", (part,))) for n, part in args[1].items())])
        if node.is_logical:
            raise self.reading.error("expected a form or one equation, not an inequality or a condition", node.at)
        if all(arg.keys() == {0} for arg in args):
            return {0: Node(kind, [arg[0] for arg in args], node.value, node.at)}
        if kind == "sum":
            return self._sum([part for arg in args for part in arg.items()])
        if kind == "negative":
            return {degree: Node(kind, (part,)) for degree, part in args[0].items()}
        if kind == "product":
            return self._product(args)
        if kind == "power" and args[1].keys() == {0}:
            return self._power(node, args[0], args[1][0])
        raise self.reading.error(
            "a form is a polynomial: it has no variable in a denominator, root or exponent", node.at
        )

    def graded(self) -> _Graded:
        def combine(node: Node, args: list[_Graded]) -> _Graded:
            parts = self.combine(node, args)
            for part in parts.values():
                part.shared |= node.shared
            return parts

        return fold(self.reading.tree, lambda node: node.args, combine, lambda node: node.shared)


def _multiplied_out(reading: Reading, part: Node, names: tuple[str, ...]) -> fmpz_mpoly | FieldPolynomial:
    """A multiple of a part that is a polynomial in the first two names."""
    axis = {names[0]: 0, names[1]: 1}
    if part.is_plain:
        return Expansion(reading, part, axis).top
    alone = copy(reading)
    alone.tree = part
    return quotient_of(alone, axis)[0]


def read_form(form: ExpressionLike, variables: VariablesLike | None) -> ProjectiveForm:
    """A non-zero homogeneous polynomial. Its last variable vanishes on the line at infinity."""
    names = _declared(variables)
    if hasattr(form, "_terms_"):
        raise InputError(
            f"expected a form, not a {type(form).__name__}; Curve(...).projective() closes an affine curve"
        )
    if library(form) == "sage":
        form = adapter_for(form).form_of(form)
    reading = read(form, names)
    if len(reading.names) > 3:
        raise reading.error(f"a form has three variables, but found {', '.join(sorted(reading.names)[:6])}")
    names = names or _names(reading)
    axis = choose_axes([reading], names)[1]
    parts = _Grading(reading, axis, names).graded()
    limits.check_degree(max(parts))
    expanded = {n: _multiplied_out(reading, part, names) for n, part in parts.items()}
    degrees = sorted(n for n, f in expanded.items() if f)
    if not degrees:
        raise InputError("the zero polynomial vanishes on the whole plane, so it is not a curve")
    if len(degrees) > 1:
        raise reading.error(
            f"this is not homogeneous in {', '.join(names)}: it has terms of degree {degrees[0]} and of degree "
            f"{degrees[-1]}. For the closure of an affine curve write Curve(f).projective()"
        )
    u, v = (reading.symbols.get(name) for name in names[:2])
    axes = Axes((names[0], names[1]), None if u is None and v is None else (u, v))
    f = expanded[degrees[0]]
    if isinstance(f, fmpz_mpoly):
        return ProjectiveForm(f, degrees[0] - int(f.total_degree()), axes, names[2])
    return ProjectiveForm(read_curve(reading_of(f), axes)[0], degrees[0] - f.total_degree, axes, names[2])

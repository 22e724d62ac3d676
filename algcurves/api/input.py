"""Everything that comes in: text, and FLINT, SymPy and Sage objects, to integer polynomials in the plane."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, KeysView, Mapping, Sequence, ValuesView
from numbers import Number
from typing import Any, NamedTuple

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from algcurves.algebra.bivariate import PLANE
from algcurves.arrangement.zeros import common_zeros
from algcurves.interop.from_flint import Polynomial
from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for, read, to_fraction
from algcurves.parser import limits
from algcurves.parser.arithmetic import Expansion
from algcurves.parser.axes import choose_axes, choose_variable, ring_order
from algcurves.parser.files import read_jobs, read_polynomials
from algcurves.parser.formula import Formula, FormulaBuilder
from algcurves.parser.lexer import WORD
from algcurves.parser.lists import split_text
from algcurves.parser.literals import NUMERAL
from algcurves.parser.names import in_ascii, shortened
from algcurves.parser.printing import format_polynomial
from algcurves.parser.source import Located
from algcurves.parser.text import is_formula_text
from algcurves.parser.tree import Reading
from algcurves.runtime.errors import InputError, RoundingWarning, warn
from algcurves.runtime.settings import checkpoint

__all__ = [
    "Axes",
    "Formula",
    "Located",
    "axes_beside",
    "find_axes",
    "flatten",
    "format_polynomial",
    "in_ring",
    "is_formula",
    "parse",
    "read_jobs",
    "read_polynomials",
    "to_formula",
    "to_fraction",
    "to_plane",
    "to_univariate",
    "variable_name",
]


class Axes(NamedTuple):
    """The variables of the plane. Any function here takes one as its `variables`."""

    names: tuple[str, str]
    symbols: tuple[Any, Any] | None = None
    """The caller's own SymPy symbols or Sage variables, if the input had any. An entry may be None."""


_XY = Axes(("x", "y"))
_BARE = re.compile(rf"\s*({WORD})\s*")
_BRACED = re.compile(r"\s*(\{[^{}]*\}|\[[^][]*\])\s*")
_NUMBER = re.compile(rf"\s*[-+]?{NUMERAL}\s*")


def _members(value: Any) -> Iterable[object] | None:
    if isinstance(value, list | tuple | set | frozenset | Iterator | KeysView | ValuesView):
        return value
    if adapter := adapter_for(value):
        return adapter.members(value)  # type: ignore[no-any-return]
    return value.flat if library(value) == "numpy" and getattr(value, "shape", ()) != () else None


def is_group(value: object) -> bool:
    """Whether `flatten` spreads it."""
    if isinstance(value, str):
        return len(split_text(value)) > 1 or bool(_BRACED.fullmatch(value))
    return _members(value) is not None


def bare_name(value: object) -> str | None:
    """The name, if the value is nothing but a variable or a word."""
    if isinstance(value, str):
        found = _BARE.fullmatch(value)
        return found[1] if found else None
    if isinstance(value, Polynomial):
        return str(value) if len(value) <= 2 and str(value).isidentifier() else None
    return adapter.symbol_name(value) if (adapter := adapter_for(value)) else None


def _is_number(value: object) -> bool:
    """Whether it is a number as such. A constant of SymPy or of a ring may be a polynomial that came out constant."""
    if isinstance(value, str):
        return bool(_NUMBER.fullmatch(value))
    if library(value) == "sage":
        return bool(adapter_for(value).is_number(value))
    return (isinstance(value, Number) and library(value) != "sympy") or hasattr(value, "as_fraction")


def _checked(group: Any, members: Iterable[object]) -> list[object]:
    """The members, unless they are plainly coefficients, coordinates or a range, and so no equations."""
    members = list(members)
    is_table = library(group) == "sympy" and min(getattr(group, "shape", (1,))) > 1
    is_tuple = library(group) == "sympy" and type(group).__name__ == "Tuple"

    def is_number(member: Any) -> bool:
        return _is_number(member) or ((is_table or is_tuple) and bool(getattr(member, "is_number", False)))

    if len(members) > 1 and all(map(is_number, members)):
        raise InputError(
            "expected equations, but found an array of numbers; Curve.from_coefficients takes coefficients, "
            "and box= takes bounds"
        )
    if len(members) == 3 and bare_name(members[0]) and all(map(is_number, members[1:])):
        raise InputError("expected equations, but found a range; give it as box=((x0, x1), (y0, y1))")
    return members


def flatten(arguments: Iterable[object]) -> list[object]:
    """Spread lists, tuples, sets, iterators, Sage ideals, and text such as ``"f, g"`` or ``"[f, g]"``."""
    flat: list[object] = []
    stack = [iter([arguments] if isinstance(arguments, str) else arguments)]
    while stack:
        for item in stack[-1]:
            if type(item) is fmpz_mpoly:
                flat.append(item)
            elif isinstance(item, str):
                flat += _checked(item, split_text(item))
            elif (members := _members(item)) is None:
                flat.append(item)
            else:
                stack.append(iter(_checked(item, _watched(members))))
                limits.check_nesting(len(stack) - 1)
                break
            checkpoint()
        else:
            stack.pop()
    return flat


def _watched(members: Iterable[object]) -> Iterator[object]:
    for member in members:
        checkpoint()
        yield member


def _declare(variables: Any, count: int) -> dict[str, Any]:
    """The names that the caller gave, each with its symbol or None."""
    if variables is None:
        return {}
    if isinstance(variables, Axes):
        return dict(zip(variables.names, variables.symbols or (None, None)))
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    elif isinstance(variables, set | frozenset) and count > 1:
        raise InputError("variables must be in order, so not a set")
    given = [variables] if isinstance(variables, Polynomial) or (members := _members(variables)) is None else members
    declared: dict[str, Any] = {}
    length = 0
    for length, variable in enumerate(given, 1):
        name, symbol = variable, None
        if isinstance(variable, Polynomial):
            name = str(variable) if str(variable).isidentifier() else None
        elif adapter := adapter_for(variable):
            name, symbol = adapter.symbol_name(variable), variable
        if not isinstance(name, str) or not name.strip() or name[0] in "0123456789+-*/^=., ":
            shown = repr(name) if isinstance(name, str) else f"this {type(variable).__name__}"
            raise InputError(f"a variable must be a name, a SymPy symbol or a Sage generator, and {shown} is none")
        declared[name] = symbol
        if length > count:
            break
    if not length == len(declared) == count:
        raise InputError(
            "variables must be two different names, such as ('u', 'v')" if count > 1 else "give one variable"
        )
    return declared


class Unordered(tuple[object, ...]):
    """Two variables that are named without saying which axis each is."""


def _warn_if_rounded(readings: Iterable[Reading]) -> None:
    if printed := next((reading.rounded for reading in readings if reading.rounded), None):
        warn(
            RoundingWarning(
                f"the float {shortened(printed)} was probably rounded before it arrived. The answer is exact for the "
                "rounded number, which can lose a tangency or a singular point. Pass the exact one: write every number "
                "of the expression as a fraction or a radical, such as Rational(1, 3) or sqrt(2), or give it as text"
            )
        )


def _read_all(inputs: Sequence[object], variables: Any) -> tuple[list[Reading], dict[str, int], Axes]:
    """The inputs as trees, the axis of each name in them, and the axes."""
    is_unordered = type(variables) is Unordered
    declared = _declare(list(variables) if is_unordered else variables, 2)
    # Text comes last, because the names of the others say how to read it.
    others = {k: read(value) for k, value in enumerate(inputs) if not isinstance(value, str)}
    order = tuple(declared) or ring_order(others.values())
    if is_unordered:
        ring = ring_order(others.values())
        order = ring if set(ring) == set(order) else tuple(sorted(order))
    _warn_if_rounded(others.values())
    known = order or tuple({name: None for reading in others.values() for name in reading.names})[:3]
    readings = [others.get(k) or read(value, known) for k, value in enumerate(inputs)]
    for reading in readings:
        if reading.is_function:
            raise reading.error("this defines a function of one variable; write y = ... for its graph")
    names, axis = choose_axes(readings, order or ring_order(readings))
    symbols: dict[str, Any] = {}
    for reading in others.values():
        for name, symbol in reading.symbols.items():
            if (first := symbols.setdefault(name, symbol)) is not symbol and library(symbol) == "sympy":
                adapter_for(symbol).same_symbol(name, first, symbol)
    first, second = (symbols.get(name, declared.get(name)) for name in names)
    return readings, axis, Axes(names, None if first is None and second is None else (first, second))


def _apart(f: fmpz_mpoly, g: fmpz_mpoly) -> bool:
    """Whether f and a non-zero g have no common real zero."""
    zeros = common_zeros([h for h in (f, g) if h])
    return not zeros.points and zeros.curve is None


def _polynomial(reading: Reading, axis: Mapping[str, int], names: Sequence[str]) -> fmpz_mpoly:
    tree = reading.tree
    if tree.is_logical and not tree.is_equation:
        if not tree.args:
            raise InputError(
                f"expected a polynomial, but SymPy has already decided this relation: {tree.kind == 'and'}"
            )
        raise reading.error("expected a polynomial or one equation; Region takes inequalities and conditions", tree.at)
    value = Expansion(reading, tree, axis)
    if value.poles and not tree.is_equation:
        raise reading.error(
            "a negative power or a variable in a denominator is not a polynomial; only an equation may have one. "
            f"The numerator is {format_polynomial(value.top, names, 400)}"
        )
    for pole in value.poles:
        if not _apart(value.top, pole):
            raise reading.error(
                f"clearing the denominator can add real points where {format_polynomial(pole, names, 80)} = 0; "
                f"if they are welcome, give the cleared equation {format_polynomial(value.top, names, 400)} = 0"
            )
    return value.top


def find_axes(inputs: Sequence[object], variables: Any = None) -> Axes:
    """The axes of polynomials and formulas together, to pass on as `variables` for each."""
    return _read_all(inputs, variables)[2]


def variable_name(variable: object) -> str:
    """The name of one variable: text, a SymPy symbol or a Sage generator."""
    return next(iter(_declare(variable, 1)))


def variable_names(variables: object) -> list[str]:
    return list(_declare(variables, 2))


def names_in(inputs: Sequence[object], declared: Sequence[str]) -> set[str] | None:
    """The variables that occur where these are declared. None if some input cannot be read so."""
    try:
        return {name for value in inputs for name in read(value, declared).names}
    except InputError:
        return None


def axes_beside(inputs: Sequence[object], name: str | None) -> tuple[str, str] | None:
    """Axes for inputs that hold no variable but the named one, which alone does not say what the other is."""
    if name in (None, "x", "y") or any(read(value, [name]).names.keys() - {name} for value in inputs if name):
        return None
    return "x", str(name)


def to_plane(inputs: Sequence[object], variables: Any = None) -> tuple[list[fmpz_mpoly], Axes]:
    """Each input in the ring `PLANE`, times its positive common denominator, and the axes of all together."""
    if variables is None or (type(variables) is Axes and variables.names == _XY.names):
        ready = [f for f in inputs if type(f) is fmpz_mpoly and f.context() is PLANE]
        if len(ready) == len(inputs):
            for f in ready:
                limits.check_polynomial(f)
            return ready, variables or _XY
    readings, axis, axes = _read_all(inputs, variables)
    return [_polynomial(reading, axis, axes.names) for reading in readings], axes


def to_univariate(p: object, variable: Any = None) -> fmpz_poly:
    """A polynomial in one variable of any name, times its positive common denominator."""
    declared = tuple(_declare(variable, 1))
    if isinstance(p, fmpz_poly):
        limits.check_shape(p.degree(), p.degree(), 0, len(p), p.height_bits())
        return p
    reading = read(p, declared)
    _warn_if_rounded([reading])
    axis = choose_variable(reading, () if isinstance(p, Polynomial) and not reading.ring else declared)
    f = _polynomial(reading, axis, [*reading.names, "x", "y"][:2])
    coefficients: list[Any] = [0] * (int(f.total_degree()) + 1)
    for (i, _), c in zip(f.monoms(), f.coeffs()):
        coefficients[i] = c
    return fmpz_poly(coefficients)


def is_formula(value: object) -> bool:
    """Whether an input is a relation or a Boolean combination, other than a single equation."""
    if isinstance(value, str):
        return is_formula_text(value)
    if isinstance(value, Polynomial):
        return False
    return bool((adapter := adapter_for(value)) and adapter.is_formula(value))


def to_formula(formula: object, variables: Any = None) -> tuple[Formula, list[fmpz_mpoly], Axes]:
    """A condition on the plane, the distinct non-constant polynomials whose signs decide it, and the axes.

    A list of conditions means all of them. A relation is false where one of its denominators is zero.
    """
    readings, axis, axes = _read_all(flatten([formula]), variables)
    if not readings:
        raise InputError("expected a condition, but the list is empty")
    builder = FormulaBuilder(axis)
    return builder.formula(readings), builder.polynomials, axes


def parse(text: str, variables: Any = None) -> fmpz_mpoly:
    """Read a polynomial or an equation.

    Parameters
    ----------
    text : str
        Such as ``"x^2 + 3xy = 1/2"``. Decimals are exact, and the text is never run as code.
    variables : pair of str, optional
        The two axes, in order. By default they are x and y if no other name occurs, and else the two names, sorted.

    Returns
    -------
    flint.fmpz_mpoly
        The left side minus the right, times the positive common denominator, in a ring with the two axes as its
        variables, in lexicographic order.

    Raises
    ------
    InputError
        If the text is not a polynomial in two variables with rational coefficients. It is a `ParseError` if the
        text cannot be read or is ambiguous, and a `LimitError` if it is too large.

    Examples
    --------
    >>> from algcurves import parse
    >>> parse("x² + 3xy = 0.5")
    2*x^2 + 6*x*y - 1
    >>> parse("(u - v)^2", variables=("v", "u"))
    v^2 - 2*v*u + u^2
    """
    (f,), axes = to_plane([text], variables)
    return in_ring(f, axes)


def in_ring(f: fmpz_mpoly, axes: Axes) -> fmpz_mpoly:
    """A polynomial of `PLANE` under the names of the axes."""
    if axes.names == _XY.names:
        return f
    ring = fmpz_mpoly_ctx.get(tuple(map(in_ascii, axes.names)), "lex")
    return ring.from_dict(f.to_dict())

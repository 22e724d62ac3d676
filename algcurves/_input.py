"""Everything that comes in: text, and FLINT, SymPy and Sage objects, to integer polynomials in the plane."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, KeysView, Mapping, Sequence, ValuesView
from fractions import Fraction
from importlib import import_module
from typing import Any, NamedTuple

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from algcurves._errors import InputError
from algcurves._settings import checkpoint
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.interop.from_flint import Polynomial, read_flint
from algcurves.interop.numbers import library, plain_number
from algcurves.parser import limits
from algcurves.parser.arithmetic import Expansion
from algcurves.parser.axes import choose_axes, choose_variable, ring_order
from algcurves.parser.files import read_jobs, read_polynomials
from algcurves.parser.formula import Formula, FormulaBuilder
from algcurves.parser.lists import split_text
from algcurves.parser.names import in_ascii
from algcurves.parser.printing import format_polynomial
from algcurves.parser.source import Located
from algcurves.parser.text import is_formula_text, read_text
from algcurves.parser.tree import Reading, number

__all__ = [
    "Axes",
    "Formula",
    "Located",
    "find_axes",
    "flatten",
    "format_polynomial",
    "is_formula",
    "parse",
    "read_jobs",
    "read_polynomials",
    "to_formula",
    "to_fraction",
    "to_plane",
    "to_univariate",
]


class Axes(NamedTuple):
    """The variables of the plane. Any function here takes one as its `variables`."""

    names: tuple[str, str]
    symbols: tuple[Any, Any] | None = None
    """The caller's own SymPy symbols or Sage variables, if the input had any. An entry may be None."""


_XY = Axes(("x", "y"))


def _adapter(value: object) -> Any:
    """The module that reads a SymPy or Sage object, and None for other objects, which never import either."""
    package = library(value)
    return import_module(f"algcurves.interop.from_{package}") if package in ("sympy", "sage") else None


def _members(value: Any) -> Iterable[object] | None:
    if isinstance(value, list | tuple | set | frozenset | Iterator | KeysView | ValuesView):
        return value
    if adapter := _adapter(value):
        return adapter.members(value)  # type: ignore[no-any-return]
    return value.flat if library(value) == "numpy" and getattr(value, "shape", ()) != () else None


def flatten(arguments: Iterable[object]) -> list[object]:
    """Spread lists, tuples, sets, iterators, Sage ideals, and text such as ``"f, g"`` or ``"[f, g]"``."""
    flat: list[object] = []
    stack = [iter([arguments] if isinstance(arguments, str) else arguments)]
    while stack:
        for item in stack[-1]:
            if type(item) is fmpz_mpoly:
                flat.append(item)
            elif isinstance(item, str):
                flat += split_text(item)
            elif (members := _members(item)) is None:
                flat.append(item)
            else:
                stack.append(iter(members))
                limits.check_nesting(len(stack) - 1)
                break
            checkpoint()
        else:
            stack.pop()
    return flat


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
        elif adapter := _adapter(variable):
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


def _read(value: Any, declared: Sequence[str] = (), expected: str = "a polynomial") -> Reading:
    if isinstance(value, str):
        return read_text(value, declared)
    if isinstance(value, Polynomial):
        return read_flint(value)
    if adapter := _adapter(value):
        return adapter.read(value)  # type: ignore[no-any-return]
    if (constant := plain_number(value)) is None:
        raise InputError(f"expected {expected}, as text or from FLINT, SymPy or Sage, not {type(value).__name__}")
    reading = Reading()
    reading.tree = number(constant)
    return reading


def _read_all(inputs: Sequence[object], variables: Any) -> tuple[list[Reading], dict[str, int], Axes]:
    """The inputs as trees, the axis of each name in them, and the axes."""
    declared = _declare(variables, 2)
    # Text comes last, because the names of the others say how to read it.
    others = {k: _read(value) for k, value in enumerate(inputs) if not isinstance(value, str)}
    order = tuple(declared) or ring_order(others.values())
    known = order or tuple({name: None for reading in others.values() for name in reading.names})[:3]
    readings = [others.get(k) or _read(value, known) for k, value in enumerate(inputs)]
    for reading in readings:
        if reading.is_function:
            raise reading.error("this defines a function of one variable; write y = ... for its graph")
    names, axis = choose_axes(readings, order or ring_order(readings))
    symbols: dict[str, Any] = {}
    for reading in others.values():
        for name, symbol in reading.symbols.items():
            if (first := symbols.setdefault(name, symbol)) is not symbol and library(symbol) == "sympy":
                _adapter(symbol).same_symbol(name, first, symbol)
    first, second = (symbols.get(name, declared.get(name)) for name in names)
    return readings, axis, Axes(names, None if first is None and second is None else (first, second))


def _apart(f: fmpz_mpoly, g: fmpz_mpoly) -> bool:
    """True proves that f and g have no common real zero: one is a definite sum of squares, or they have no common
    factor and a resultant, which vanishes at a coordinate of each common zero, is constant."""
    for h in (f, g):
        if h(0, 0) and len({c > 0 for c in h.coeffs()}) == 1 and not any(i % 2 or j % 2 for i, j in h.monoms()):
            return True
    if not f or not f.gcd(g).is_constant():
        return False
    from algcurves.algebra.resultants import resultant

    a, b = Bivariate.from_flint(f), Bivariate.from_flint(g)
    return resultant(a, b).degree == 0 or resultant(a.transposed(), b.transposed()).degree == 0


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
    reading = _read(p, declared)
    axis = choose_variable(reading, () if isinstance(p, Polynomial) and not reading.ring else declared)
    f = _polynomial(reading, axis, [*reading.names, "x", "y"][:2])
    coefficients: list[Any] = [0] * (int(f.total_degree()) + 1)
    for (i, _), c in zip(f.monoms(), f.coeffs()):
        coefficients[i] = c
    return fmpz_poly(coefficients)


def to_fraction(number: object) -> Fraction:
    """The exact value of a rational number of any library, or of text. A float is the number it prints as."""
    if type(number) is int:
        limits.check_bits(number.bit_length())
        return Fraction(number)
    if (value := plain_number(number)) is not None:
        return Fraction(int(value.p), int(value.q))
    if hasattr(number, "as_fraction") and not library(number):
        if isinstance(exact := number.as_fraction(), Fraction):
            return exact
        raise InputError(f"expected a rational number, but {number} is irrational")
    reading = _read(number, (), "a rational number")
    if reading.names or reading.tree.is_logical:
        found = f"the variable {next(iter(reading.names))[:30]!r}" if reading.names else "a relation"
        raise reading.error(f"expected a rational number, but found {found}", next(iter(reading.names.values()), None))
    result = Expansion(reading, reading.tree, {})
    return Fraction(int(sum(result.top.coeffs())), int(result.bottom.leading_coefficient()))


def is_formula(value: object) -> bool:
    """Whether an input is a relation or a Boolean combination, other than a single equation."""
    if isinstance(value, str):
        return is_formula_text(value)
    if isinstance(value, Polynomial):
        return False
    return bool((adapter := _adapter(value)) and adapter.is_formula(value))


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
    if axes.names == _XY.names:
        return f
    ring = fmpz_mpoly_ctx.get(tuple(map(in_ascii, axes.names)), "lex")
    return ring.from_dict(f.to_dict())

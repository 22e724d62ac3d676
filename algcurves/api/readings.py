"""Inputs of any kind as expression trees, and the axes that their variables get."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from algcurves.api.groups import members_of, single
from algcurves.api.number import exact
from algcurves.interop.from_flint import Polynomial
from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for, read
from algcurves.interop.shapes import is_shape
from algcurves.parser.axes import choose_axes, choose_variable, in_complex_plane, ring_order
from algcurves.parser.names import likeness, shortened
from algcurves.parser.text import without_label
from algcurves.parser.tree import BY_POSITION, Node, Reading
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.runtime.errors import InputError, RoundingWarning, warn


class Axes(NamedTuple):
    """The variables of the plane. Any function here takes one as its `variables`."""

    names: tuple[str, str]
    symbols: tuple[Any, Any] | None = None
    """The caller's own SymPy symbols or Sage variables, if the input had any. An entry may be None."""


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
    given = [variables] if isinstance(variables, Polynomial) or (members := members_of(variables)) is None else members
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


def warn_if_rounded(readings: Iterable[Reading]) -> None:
    if printed := next((reading.rounded for reading in readings if reading.rounded), None):
        warn(
            RoundingWarning(
                f"the float {shortened(printed)} was probably rounded before it arrived. The answer is exact for the "
                "rounded number, which can lose a tangency or a singular point. Pass the exact one: write every number "
                "of the expression as a fraction or a radical, such as Rational(1, 3) or sqrt(2), or give it as text"
            )
        )


def own_equation(value: object) -> tuple[Axes | None, FieldPolynomial] | None:
    """The axes and the polynomial of a `Line`, or of a `Curve` that has one."""
    found = value._terms_() if hasattr(type(value), "_terms_") else None  # type: ignore[attr-defined]
    if found is None:
        return None
    axes, f = found
    return axes, FieldPolynomial.proportional({key: exact(c) for key, c in f.items()}) if isinstance(f, dict) else f


def reading_of(f: FieldPolynomial, axes: Axes | None = None) -> Reading:
    reading, names = Reading(), axes.names if axes else BY_POSITION
    if axes:
        reading.ring = axes.names
        reading.symbols = {name: s for name, s in zip(names, axes.symbols or ()) if s is not None}
    if f.field.degree == 1:
        reading.tree = reading.terms(names, {key: element[0] for key, element in f.terms().items()})
    else:
        for name, degree in zip(names, f.flint.degrees()):
            if degree > 0:
                reading.variable(name)
        reading.tree = Node("field", (), (names, f))
    return reading


def read_one(value: object, declared: Sequence[str] = ()) -> Reading:
    """`read`, also for a file and for this package's own numbers, lines and curves."""
    if isinstance(value, str):
        return read(single(value), declared)
    if (own := own_equation(value)) is not None:
        return reading_of(own[1], own[0])
    if hasattr(value, "minpoly") and not library(value):
        return reading_of(FieldPolynomial.from_terms({(0, 0): exact(value)}))
    if hasattr(type(value), "_selection"):
        raise InputError(f"expected a polynomial, but this {type(value).__name__} is not all the zeros of one")
    return read(single(value), declared)


def read_texts(texts: Mapping[int, str], known: Sequence[str], is_declared: bool, count: int = 2) -> dict[int, Reading]:
    """A name in front of ``=`` is a label if it occurs nowhere else, and there are `count` variables without it."""
    labelled = {k: found for k, text in texts.items() if (found := without_label(text))}
    readings = {k: read_one(labelled[k][1] if k in labelled else text, known) for k, text in texts.items()}
    if labelled:
        names = {
            likeness(name) for name in (*known, *(name for reading in readings.values() for name in reading.names))
        }
        labels = Counter(likeness(label) for label, _ in labelled.values())
        names.update(label for label, times in labels.items() if times > 1)
        for k, (label, _) in labelled.items():
            if likeness(label) in names or not (is_declared or len(names) >= count or label[1:2] == "q"):
                readings[k] = read_one(texts[k], known)
    return readings


def read_all(inputs: Sequence[object], variables: Any) -> tuple[list[Reading], dict[str, int], Axes]:
    """The inputs as trees, the axis of each name in them, and the axes."""
    is_unordered = type(variables) is Unordered
    declared = _declare(list(variables) if is_unordered else variables, 2)
    # Text comes last, because the names of the others say how to read it.
    inputs = [value if isinstance(value, str) else single(value) for value in inputs]
    others = {k: read_one(value) for k, value in enumerate(inputs) if not isinstance(value, str)}
    order = tuple(declared) or ring_order(others.values())
    if is_unordered:
        ring = ring_order(others.values())
        order = ring if set(ring) == set(order) else tuple(sorted(order))
    warn_if_rounded(others.values())
    known = order or tuple({name: None for reading in others.values() for name in reading.names})[:3]
    texts = read_texts({k: text for k, text in enumerate(inputs) if isinstance(text, str)}, known, bool(order))
    readings = [others.get(k) or texts[k] for k in range(len(inputs))]
    for reading in readings:
        if reading.is_function:
            raise reading.error("this defines a function of one variable; write y = ... for its graph")
    if not order and not ring_order(readings):
        readings = in_complex_plane(readings)
    names, axis = choose_axes(readings, order or ring_order(readings))
    symbols: dict[str, Any] = {}
    for reading in others.values():
        for name, symbol in reading.symbols.items():
            if (first := symbols.setdefault(name, symbol)) is not symbol and library(symbol) == "sympy":
                adapter_for(symbol).same_symbol(name, first, symbol)
    first, second = (symbols.get(name, declared.get(name)) for name in names)
    return readings, axis, Axes(names, None if first is None and second is None else (first, second))


def read_univariate(p: object, variable: Any) -> tuple[Reading, dict[str, int]]:
    """An input in one variable of any name, and the first axis for that."""
    declared, p = tuple(_declare(variable, 1)), single(p)
    reading = read_texts({0: p}, declared, bool(declared), 1)[0] if isinstance(p, str) else read_one(p)
    warn_if_rounded([reading])
    return reading, choose_variable(reading, () if isinstance(p, Polynomial) and not reading.ring else declared)


def find_axes(inputs: Sequence[object], variables: Any = None) -> Axes:
    """The axes of polynomials and formulas together, to pass on as `variables` for each."""
    return read_all([value for value in inputs if not is_set(value)], variables)[2]


def variable_name(variable: object) -> str:
    """The name of one variable: text, a SymPy symbol or a Sage generator."""
    return next(iter(_declare(variable, 1)))


def variable_names(variables: object) -> list[str]:
    return list(_declare(variables, 2))


def names_in(inputs: Sequence[object], declared: Sequence[str]) -> set[str] | None:
    """The variables that occur where these are declared. None if some input cannot be read so."""
    try:
        texts = read_texts(
            {k: text for k, text in enumerate(inputs) if isinstance(text, str)}, declared, bool(declared)
        )
        others = (read_one(value) for value in inputs if not isinstance(value, str) and not is_set(value))
        return {name for reading in (*texts.values(), *others) for name in reading.names} - set(BY_POSITION)
    except InputError:
        return None


def is_set(value: object) -> bool:
    """Whether an input comes as a set of points, and not as an expression."""
    if isinstance(value, str | Polynomial):
        return False
    if is_shape(value):
        return True
    if library(value) == "sympy":
        return adapter_for(value).parametrisation(value) is not None
    return hasattr(type(value), "_selection") and own_equation(value) is None


def axes_beside(inputs: Sequence[object], name: str | None) -> tuple[str, str] | None:
    """Axes for inputs that hold no variable but the named one, which alone does not say what the other is."""
    if name in (None, "x", "y") or any(read_one(value, [name]).names.keys() - {name} for value in inputs if name):
        return None
    return "x", str(name)

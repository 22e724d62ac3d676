"""One object of any kind, as an expression tree or as a rational number."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from importlib import import_module
from typing import Any

from algcurves.interop.from_flint import Polynomial, read_flint
from algcurves.interop.numbers import library, plain_number
from algcurves.parser import limits
from algcurves.parser.arithmetic import Expansion
from algcurves.parser.text import read_text
from algcurves.parser.tree import Reading, number
from algcurves.runtime.errors import InputError


def adapter_for(value: object) -> Any:
    """The module that reads a SymPy or Sage object, and None for other objects, which never import either."""
    package = library(value)
    return import_module(f"algcurves.interop.from_{package}") if package in ("sympy", "sage") else None


def read(value: Any, declared: Sequence[str] = (), expected: str = "a polynomial") -> Reading:
    if isinstance(value, str):
        return read_text(value, declared)
    if isinstance(value, Reading):
        return value
    if isinstance(value, Polynomial):
        return read_flint(value)
    if adapter := adapter_for(value):
        return adapter.read(value)  # type: ignore[no-any-return]
    if (constant := plain_number(value)) is None:
        raise InputError(f"expected {expected}, as text or from FLINT, SymPy or Sage, not {type(value).__name__}")
    reading = Reading()
    reading.tree = number(constant)
    return reading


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
    reading = read(number, (), "a rational number")
    if reading.names or reading.tree.is_logical:
        found = f"the variable {next(iter(reading.names))[:30]!r}" if reading.names else "a relation"
        raise reading.error(f"expected a rational number, but found {found}", next(iter(reading.names.values()), None))
    result = Expansion(reading, reading.tree, {})
    return Fraction(int(sum(result.top.coeffs())), int(result.bottom.leading_coefficient()))

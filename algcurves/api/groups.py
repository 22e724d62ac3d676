"""Several inputs in one argument: lists and their kin, text with commas, and files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, KeysView, ValuesView
from numbers import Number
from typing import Any

from flint import fmpz_mpoly

from algcurves.interop.from_flint import Polynomial
from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for
from algcurves.parser import limits
from algcurves.parser.files import read_polynomials
from algcurves.parser.lexer import WORD
from algcurves.parser.lists import is_file_text, split_text, warn_of_shared_bounds
from algcurves.parser.literals import NUMERAL
from algcurves.runtime.errors import InputError
from algcurves.runtime.settings import checkpoint

_BARE = re.compile(rf"\s*({WORD})\s*")
_BRACED = re.compile(r"\s*(\{[^{}]*\}|\[[^][]*\])\s*")
_NUMBER = re.compile(rf"\s*[-+]?{NUMERAL}\s*")


def members_of(value: Any) -> Iterable[object] | None:
    if isinstance(value, list | tuple | set | frozenset | Iterator | KeysView | ValuesView):
        return value
    if adapter := adapter_for(value):
        return adapter.members(value)  # type: ignore[no-any-return]
    return value.flat if library(value) == "numpy" and getattr(value, "shape", ()) != () else None


def is_group(value: object) -> bool:
    """Whether `flatten` spreads it."""
    if isinstance(value, str):
        return len(split_text(value)) > 1 or bool(_BRACED.fullmatch(value))
    return isinstance(value, os.PathLike) or members_of(value) is not None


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
    """Spread lists, tuples, sets, iterators, Sage ideals, paths, and text such as ``"f, g"`` or ``"[f, g]"``."""
    flat: list[object] = []
    stack = [iter([arguments] if isinstance(arguments, str) else arguments)]
    while stack:
        for item in stack[-1]:
            if type(item) is fmpz_mpoly or type(item) is dict:
                flat.append(item)
            elif isinstance(item, str):
                flat += _checked(item, warn_of_shared_bounds(split_text(item)))
            elif isinstance(item, os.PathLike):
                flat += read_polynomials(item)
            elif (members := members_of(item)) is None:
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


def single(value: object) -> object:
    """The one polynomial of a file, or of a file's text. Anything else stays as it is."""
    if not (isinstance(value, os.PathLike) or (isinstance(value, str) and is_file_text(value))):
        return value
    first, *others = flatten([value])
    if others:
        raise InputError(f"expected one polynomial, but found {len(others) + 1}; solve and Arrangement take several")
    return first

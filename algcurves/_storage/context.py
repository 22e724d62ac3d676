"""The rows of what accompanies a result: the variables of its plane, and its statistics."""

from __future__ import annotations

import re
from typing import Any

from algcurves._storage.fields import (
    Damage,
    Reader,
    Writer,
    array,
    by_column,
    indices,
    members,
    read_integers,
    require,
    typed,
    write_integers,
)
from algcurves.api.input import Axes
from algcurves.interop.numbers import library
from algcurves.runtime.job import Statistics

_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?")


def _write_symbol(symbol: Any, target: Writer) -> Any:
    """A SymPy symbol is data. A Sage variable belongs to a ring that is not, so only a pickle keeps it."""
    if symbol is None:
        return None
    if library(symbol) != "sympy":
        return None if target.is_file else ["object", symbol]
    facts = {name: bool(value) for name, value in symbol.assumptions0.items()}
    return ["sympy", facts, write_integers([symbol.dummy_index], target)[0] if symbol.is_Dummy else None]


def _read_symbol(row: Any, name: str, source: Reader) -> Any:
    if row is None:
        return None
    if not source.is_file and row[0] == "object":
        return row[1]
    kind, facts, dummy = array(row, 3)
    require(kind == "sympy", "a symbol is of no known kind")
    facts = {fact: typed(value, bool) for fact, value in typed(facts, dict).items()}
    identity = {} if dummy is None else {"dummy_index": read_integers([dummy])[0]}
    import sympy

    try:
        return (sympy.Dummy if identity else sympy.Symbol)(name, **identity, **facts)
    except (TypeError, ValueError):
        raise Damage("a symbol has assumptions that SymPy refuses") from None


def write_plane(axes: Axes, target: Writer) -> Any:
    return [[str(name), _write_symbol(symbol, target)] for name, symbol in zip(axes.names, axes.symbols or [None] * 2)]


def read_plane(row: Any, source: Reader) -> Axes:
    (first, second), rows = by_column(array(row, 2), 2)
    names = typed(first, str), typed(second, str)
    require(first.strip() and second.strip() and first != second, "the variables are not two different names")
    u, v = (_read_symbol(symbol, name, source) for symbol, name in zip(rows, names))
    return Axes(names, None if u is None and v is None else (u, v))


def write_statistics(statistics: Statistics, _: Writer) -> Any:
    """Times are text, since tools that rewrite JSON respell floats."""
    return {
        "seconds": [[name, repr(seconds)] for name, seconds in statistics.seconds.items()],
        "decided": list(map(list, statistics.decided.items())),
    }


def read_statistics(row: Any, _: Reader) -> Statistics:
    (phases, times), (methods, counts) = (by_column(pairs, 2) for pairs in members(row, "seconds", "decided"))
    require(all(type(text) is str for text in phases + times + methods), "expected a string")
    require(all(map(_DECIMAL.fullmatch, times)), "a time is no decimal")
    return Statistics(dict(zip(phases, map(float, times))), dict(zip(methods, indices(counts))))

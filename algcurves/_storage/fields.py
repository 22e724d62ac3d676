"""The values that rows are made of, and the checks that each passes when it is read."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, TypeVar

from flint import fmpq

from algcurves.roots.dyadic import in_lowest_terms
from algcurves.runtime.errors import InputError

_Kind = TypeVar("_Kind")

VERSION = 2
"""Each version only adds kinds of rows to the one before, so one reader serves them all."""
_FILE_BITS = 53
"""Many readers of JSON round longer integers."""
_PICKLE_BITS = 14_000
"""The oldest protocols write integers in decimal, which Python refuses past 4300 digits."""
LARGE = 1 << _FILE_BITS
_HEXADECIMAL = re.compile("-?0x[0-9a-f]+")
_NAMES = {dict: "an object", str: "a string", int: "an integer", bool: "true or false"}


class Writer(Protocol):
    """Turns objects into references: places in a file's tables, or in a pickle the objects themselves."""

    is_file: bool

    def put(self, table: str, value: Any) -> Any: ...


class Reader(Protocol):
    """Turns references back into objects."""

    is_file: bool

    def get(self, table: str, reference: Any) -> Any: ...


class Kind(NamedTuple):
    """`write` gives the values of the fields, and `read` takes them."""

    cls: type
    fields: tuple[str, ...]
    write: Callable[[Any, Writer], list[Any]]
    read: Callable[..., Any]


class Damage(InputError):
    """A row does not follow the format. `load` adds the file and the place."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Damage(fault)


def typed(value: Any, kind: type[_Kind]) -> _Kind:
    if type(value) is not kind:
        raise Damage(f"expected {_NAMES[kind]}")
    return value


def array(value: Any, length: int | None = None) -> list[Any]:
    if type(value) is not list:
        raise Damage("expected an array")
    if length is not None and len(value) != length:
        raise Damage(f"expected an array of {length} items, not {len(value)}")
    return value


def members(value: Any, *names: str) -> list[Any]:
    """The values of an object that has just these names."""
    if type(value) is not dict or value.keys() != set(names):
        raise Damage(f"expected an object with {', '.join(names)}")
    return [value[name] for name in names]


def index(value: Any, stop: int = LARGE, start: int = 0) -> int:
    if type(value) is not int or not start <= value < stop:
        raise Damage("an index or a count is no integer in its range")
    return value


def indices(values: Any, stop: int = LARGE, start: int = 0) -> list[int]:
    """`index` for a whole array at once."""
    for value in array(values):
        if type(value) is not int or not start <= value < stop:
            raise Damage("an index or a count is no integer in its range")
    return list(values)


def by_column(rows: Any, width: int) -> list[list[Any]]:
    """The columns of an array of arrays of one length."""
    for row in array(rows):
        if type(row) is not list or len(row) != width:
            raise Damage(f"expected arrays of {width} items")
    return list(map(list, zip(*rows))) or [[] for _ in range(width)]


def write_integers(values: Sequence[int], target: Writer) -> list[int | str]:
    """Hexadecimal text converts in linear time, and Python sets no limit on its length."""
    bits = _FILE_BITS if target.is_file else _PICKLE_BITS
    return [n if n.bit_length() <= bits else hex(n) for n in values]


def _from_text(value: Any) -> int:
    if type(value) is not str or not _HEXADECIMAL.fullmatch(value):
        raise Damage("expected an integer")
    return int(value, 16)


def read_integers(values: Any) -> list[int]:
    return [n if type(n) is int else _from_text(n) for n in array(values)]


def read_fraction(values: Any) -> Fraction:
    numerator, denominator = read_integers(array(values, 2))
    require(denominator > 0, "a denominator is not positive")
    if denominator < LARGE:
        return Fraction(numerator, denominator)
    q = fmpq(numerator, denominator)
    return in_lowest_terms(int(q.p), int(q.q))  # Fraction's own gcd takes quadratic time

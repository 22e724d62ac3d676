"""Sequences whose items are made from arrays when someone asks for them."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

Ints: TypeAlias = "array[int]"
Floats: TypeAlias = "array[float]"

_Item = TypeVar("_Item")


def ints(values: Iterable[int] | bytes = ()) -> Ints:
    return array("i", values)


def floats(values: Iterable[float] | bytes = ()) -> Floats:
    return array("d", values)


def rows_of(table: Sequence[int], width: int) -> Iterator[Any]:
    """The tuples of a flat table."""
    return zip(*[iter(table)] * width)


class Made(Sequence[_Item]):
    """Item k is ``make(k)``, made anew each time."""

    __slots__ = ("make", "places")

    def __init__(self, length: int, make: Callable[[int], _Item]) -> None:
        self.places, self.make = range(length), make

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, k: Any) -> Any:
        return list(map(self.make, self.places[k])) if type(k) is slice else self.make(self.places[k])

    def __iter__(self) -> Iterator[_Item]:
        return map(self.make, self.places)


class Kept(Sequence[_Item]):
    """Item k is ``make(k)``, made once. Threads that make it at the same time all get the same object."""

    __slots__ = ("known", "make", "places")

    def __init__(self, length: int, make: Callable[[int], _Item]) -> None:
        self.places, self.make = range(length), make
        self.known: dict[int, _Item] = {}

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, k: Any) -> Any:
        if type(k) is slice:
            return [self[place] for place in self.places[k]]
        k = self.places[k]
        item = self.known.get(k)
        return self.known.setdefault(k, self.make(k)) if item is None else item

    def __iter__(self) -> Iterator[_Item]:
        return map(self.__getitem__, self.places)


def completed(near: Iterable[float], numbers: Sequence[Algebraic]) -> Floats:
    """The nearest float of each number, given those that are known and NaN for the rest."""
    result = floats(near)
    for k in track([k for k, value in enumerate(result) if value != value]):
        result[k] = numbers[k].rounded()
    return result

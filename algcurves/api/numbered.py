"""What the parts of a result share, each of which is its owner and a number."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Self

from algcurves.api.internals import axes_of, survey_of


class InBulk:
    """A base of the features of a subdivision."""

    __slots__ = ()

    @classmethod
    def _all(cls, owner: object, indices: Iterable[int]) -> tuple[Self, ...]:
        """Many at once, at a fraction of the cost of the constructor."""
        axes, survey, new, found = axes_of(owner), survey_of(owner), object.__new__, []
        for index in indices:
            self: Any = new(cls)
            self._owner, self._index, self._axes, self._survey = owner, index, axes, survey
            found.append(self)
        return tuple(found)


class Numbered:
    """A part that equals only the same part of the same object."""

    __slots__ = ()

    _index: int
    _owner: Any

    @property
    def index(self) -> int:
        """Its place in the list that it comes from."""
        return self._index

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._owner is self._owner and other._index == self._index

    def __hash__(self) -> int:
        return hash((id(self._owner), type(self), self._index))

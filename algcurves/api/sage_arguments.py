"""What lets a polynomial of Sage be called at a point, as in ``f(*p)``."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from algcurves.api.number import RealAlgebraic, exact, public


class SageArgument(RealAlgebraic):
    """A coordinate as it is unpacked from a point that was found from Sage's input.

    Sage asks the class of the arguments for its 1, and that for its ring. It then raises each argument to powers that
    are Python's integers, as none typed at its prompt is, and needs elements of its own back. In all else this is the
    plain number, so mixed arithmetic stays with this package.
    """

    __slots__ = ("_is_probe",)
    _is_probe: bool

    def __new__(cls, value: object = 0) -> SageArgument:
        self = object.__new__(cls)
        self._value, self._is_probe = exact(value), type(value) is int
        return self

    @property
    def _sage_(self) -> Callable[[], Any]:
        if not self._is_probe:
            raise AttributeError("_sage_")
        return self.to_sage

    def __pow__(self, exponent: Any) -> Any:
        return self.to_sage() ** exponent if type(exponent) is int else super().__pow__(exponent)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return RealAlgebraic, (public(self._value),)

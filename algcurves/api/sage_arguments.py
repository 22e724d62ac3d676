"""What lets a polynomial of Sage be called at a point, as in ``f(*p)``."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Self

from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.interop.numbers import library


class _Disguised(RealAlgebraic):
    """A number with habits of its own, which a pickle forgets."""

    __slots__ = ()

    def __new__(cls, value: object = 0) -> Self:
        self = object.__new__(cls)
        self._value = exact(value)
        return self

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return RealAlgebraic, (public(self._value),)


class _Monomial(_Disguised):
    """A product of powers of arguments. Times a coefficient of Sage's on its left, it becomes a number of Sage's."""

    __slots__ = ()

    def __mul__(self, other: Any) -> Any:
        product = super().__mul__(other)
        return _Monomial(product) if isinstance(other, _Monomial) else product

    def __rmul__(self, other: Any) -> Any:
        return other * self.to_sage() if library(other) == "sage" else super().__rmul__(other)


class SageArgument(_Disguised):
    """A coordinate as it is unpacked from a point that was found from Sage's input.

    Sage asks the class of the arguments for its 1, and that for its ring. It then raises each argument to powers that
    are Python's integers, as none typed at its prompt is, and needs each term as an element of its own. In all else
    this is the plain number, so mixed arithmetic stays with this package.
    """

    __slots__ = ("_is_probe",)
    _is_probe: bool

    def __new__(cls, value: object = 0) -> SageArgument:
        self = super().__new__(cls, value)
        self._is_probe = type(value) is int
        return self

    @property
    def _sage_(self) -> Callable[[], Any]:
        if not self._is_probe:
            raise AttributeError("_sage_")
        return self.to_sage

    def __pow__(self, exponent: Any) -> Any:
        power = super().__pow__(exponent)
        return _Monomial(power) if type(exponent) is int else power

"""`RealAlgebraic`: the public face of the engine's `Algebraic`.

Comparing, rounding and printing only narrow an interval, and now and then take a gcd. `minpoly` factors a polynomial.
Arithmetic only records the operation; the polynomial of a result, whose degree is the product of its operands', is
computed for `minpoly` and for other libraries.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz_poly

from algcurves.api.conversions import Convertible
from algcurves.interop.constants import float_value, read_constant
from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for, to_fraction
from algcurves.regions.lowering import irrational_text
from algcurves.roots import arithmetic, dyadic, printing
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.errors import InputError, LimitError

_Operator = Callable[["RealAlgebraic", Any], "RealAlgebraic"]


def public(number: Algebraic) -> RealAlgebraic:
    """A number of the engine as users see it."""
    face = object.__new__(RealAlgebraic)
    face._value = number
    return face


def exact(value: object) -> Algebraic:
    """Whatever `RealAlgebraic` takes, as a number of the engine."""
    if isinstance(value, RealAlgebraic):
        return value._value  # noqa: SLF001
    if isinstance(value, Algebraic):
        return value
    if isinstance(value, str) and (number := irrational_text(value)) is not None:
        return number
    tree = None if type(value) in (int, Fraction) else read_constant(value)
    return Algebraic.exactly(to_fraction(value)) if tree is None else arithmetic.evaluate(tree)


def _operand(value: object) -> Algebraic | None:
    """The other side of an operator, or None if it is no number that we take."""
    try:
        return None if isinstance(value, str) else exact(int(value) if isinstance(value, bool) else value)
    except LimitError:
        raise
    except InputError:
        return None


def _handed_over(symbol: Callable[[Any, Any], Any], number: RealAlgebraic, other: object, reflected: bool) -> Any:
    """An operation with something that is no real algebraic number. SymPy converts us by itself; Sage does not."""
    if library(other) != "sage" or not adapter_for(other).is_element(other):
        return NotImplemented
    return symbol(other, number.to_sage()) if reflected else symbol(number.to_sage(), other)


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[RealAlgebraic, Any], bool]:
    def method(self: RealAlgebraic, other: Any) -> Any:
        if isinstance(other, RealAlgebraic):
            return test(exact(self).compare(exact(other)), 0)
        # A float counts by its exact value, as for Fraction, so that hashes agree.
        value = other if type(other) in (int, Fraction) else float_value(other)
        if isinstance(value, float) and not math.isfinite(value):
            return test(0, value)
        number = _operand(other if value is None else value)
        return _handed_over(test, self, other, False) if number is None else test(exact(self).compare(number), 0)

    return method


def _arithmetic(
    operation: Callable[[Algebraic, Algebraic], Algebraic], symbol: Callable[[Any, Any], Any]
) -> tuple[_Operator, _Operator]:
    def forward(self: RealAlgebraic, other: Any) -> Any:
        number = _operand(other)
        return _handed_over(symbol, self, other, False) if number is None else public(operation(exact(self), number))

    def backward(self: RealAlgebraic, other: Any) -> Any:
        number = _operand(other)
        return _handed_over(symbol, self, other, True) if number is None else public(operation(number, exact(self)))

    return forward, backward


class RealAlgebraic(Convertible):
    """An exact real algebraic number. It is immutable, and equal numbers hash alike.

    They come from `real_roots`, `solve` and curves. ``RealAlgebraic(value)`` takes any rational number, a SymPy
    expression in real radicals and `CRootOf`, or a real algebraic number of Sage. Comparisons, ``+ - * /``, rational
    powers, `abs`, `round`, `float` and `format` are exact or correctly rounded.

    As a value or an operand, a float is the decimal that it prints as. A comparison takes its exact binary value, as
    `Fraction` does, so ``RealAlgebraic(0.1) != 0.1``.

    Examples
    --------
    >>> from algcurves import RealAlgebraic, real_roots
    >>> root = real_roots("x^2 - 2")[1]
    >>> root, root * root, 1 / (1 + root)
    (1.414213562373095?, 2, 0.4142135623730950?)
    >>> RealAlgebraic("7/5") < root < 1.5
    True
    >>> f"{root:.30f}"
    '1.414213562373095048801688724210'
    """

    __slots__ = ()
    __module__ = "algcurves"
    __array_priority__ = -1.0  # NumPy's scalars leave the operation to us, and its arrays do not

    def __new__(cls, value: object = 0) -> RealAlgebraic:
        return value if isinstance(value, RealAlgebraic) else public(exact(value))

    def sign(self) -> int:
        """-1, 0 or 1.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> [root.sign() for root in real_roots("x^3 - 2x")]
        [-1, 0, 1]
        """
        return self._value.sign()

    def interval(self, bits: int = 53) -> tuple[Fraction, Fraction]:
        """Two fractions at most ``2^-bits`` apart, with the number between them or equal to both.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> real_roots("x^2 - 2")[1].interval(4)
        (Fraction(11, 8), Fraction(23, 16))
        """
        return self._value.interval(operator.index(bits))

    def minpoly(self) -> fmpz_poly:
        """The minimal polynomial over the integers, with a positive leading coefficient.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> real_roots("(x^2 - 2)(x - 5)")[0].minpoly()
        x^2 + (-2)
        """
        return fmpz_poly(self._value.minimal().coefficients)

    def as_fraction(self) -> Fraction | None:
        """The number as a `Fraction`, or None if it is irrational.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> [root.as_fraction() for root in real_roots("(x^2 - 2)(3x - 1)")]
        [None, Fraction(1, 3), None]
        """
        return self._value.find_fraction()

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)
    __add__, __radd__ = _arithmetic(arithmetic.add, operator.add)
    __sub__, __rsub__ = _arithmetic(arithmetic.subtract, operator.sub)
    __mul__, __rmul__ = _arithmetic(arithmetic.multiply, operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(arithmetic.divide, operator.truediv)
    __pow__, __rpow__ = _arithmetic(arithmetic.power, operator.pow)

    def __float__(self) -> float:
        return self._value.rounded()

    def __hash__(self) -> int:
        return hash(self._value)

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __neg__(self) -> RealAlgebraic:
        return public(arithmetic.negative(self._value))

    def __pos__(self) -> RealAlgebraic:
        return self

    def __abs__(self) -> RealAlgebraic:
        return -self if self.sign() < 0 else self

    def __floor__(self) -> int:
        return self._value.floor(Fraction(1))[0]

    def __ceil__(self) -> int:
        floor, whole = self._value.floor(Fraction(1))
        return floor + (not whole)

    def __trunc__(self) -> int:
        return self.__floor__() if self.sign() >= 0 else self.__ceil__()

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> int | Fraction:
        places = 0 if digits is None else operator.index(digits)
        unit = fmpq(10) ** places
        halves, whole = self._value.floor(dyadic.in_lowest_terms(int(unit.p), int(unit.q)) * 2)
        nearest = (halves + 1) // 2
        nearest -= whole and halves % 2 and nearest % 2  # a tie goes to the even neighbour
        if digits is None:
            return nearest
        rounded = nearest / unit
        return dyadic.in_lowest_terms(int(rounded.p), int(rounded.q))

    def __repr__(self) -> str:
        return repr(self._value)

    def __format__(self, spec: str) -> str:
        return printing.formatted(self._value.floor, dyadic.size_exponent(self._value.narrow(4)), spec, self.__repr__)

    def __copy__(self) -> RealAlgebraic:
        return self

    def __deepcopy__(self, memo: object) -> RealAlgebraic:
        return self

"""`RealAlgebraic`: the friendly layer over `Enclosed`.

Comparing, rounding and printing only narrow an interval, and now and then take a gcd. `minpoly` factors a polynomial.
Arithmetic takes a resultant of minimal polynomials, so degrees multiply.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import fmpz_poly

from algcurves._errors import InputError, LimitError
from algcurves._settings import current
from algcurves.algebra import annihilators
from algcurves.algebra.univariate import Univariate
from algcurves.interop.reading import to_fraction
from algcurves.roots import dyadic, printing
from algcurves.roots.dyadic import Box
from algcurves.roots.enclosed import Enclosed


def _operand(value: object) -> RealAlgebraic | None:
    """The other side of an operator, or None if it is no number that we take."""
    try:
        return None if isinstance(value, str) else RealAlgebraic(value)
    except InputError:
        return None


def _comparison(test: Callable[[int, int], bool]) -> Callable[[RealAlgebraic, Any], bool]:
    def method(self: RealAlgebraic, other: Any) -> Any:
        if isinstance(other, float | Decimal):  # by its exact value, as Fraction does, so that hashes agree
            if other != other:
                return test is operator.ne
            if other in (math.inf, -math.inf):
                return test(-1 if other > 0 else 1, 0)
            other = Fraction(other)
        number = _operand(other)
        return NotImplemented if number is None else test(self._compare(number), 0)

    return method


def _arithmetic(
    operation: Callable[[RealAlgebraic, RealAlgebraic], RealAlgebraic],
) -> tuple[Callable[[RealAlgebraic, Any], RealAlgebraic], Callable[[RealAlgebraic, Any], RealAlgebraic]]:
    def forward(self: RealAlgebraic, other: Any) -> Any:
        number = _operand(other)
        return NotImplemented if number is None else operation(self, number)

    def backward(self: RealAlgebraic, other: Any) -> Any:
        number = _operand(other)
        return NotImplemented if number is None else operation(number, self)

    return forward, backward


def _add(a: RealAlgebraic, b: RealAlgebraic) -> RealAlgebraic:
    if a._rational is not None and b._rational is not None:
        return RealAlgebraic._exactly(a._rational + b._rational)

    def enclosure(bits: int) -> Box:
        lo, hi, other_lo, other_hi, e = dyadic.aligned(a._narrow(bits), b._narrow(bits))
        return lo + other_lo, hi + other_hi, e

    return RealAlgebraic._select_from(annihilators.of_sums(a._minimal(), b._minimal()), enclosure)


def _multiply(a: RealAlgebraic, b: RealAlgebraic) -> RealAlgebraic:
    if a._rational is not None and b._rational is not None:
        return RealAlgebraic._exactly(a._rational * b._rational)
    if not a or not b:
        return RealAlgebraic(0)

    def enclosure(bits: int) -> Box:
        first, second = a._narrow(bits), b._narrow(bits)
        corners = [u * v for u in first[:2] for v in second[:2]]
        return min(corners), max(corners), first[2] + second[2]

    return RealAlgebraic._select_from(annihilators.of_products(a._minimal(), b._minimal()), enclosure)


def _reciprocal(a: RealAlgebraic) -> RealAlgebraic:
    if not a:
        raise ZeroDivisionError("division by zero")

    def enclosure(bits: int) -> Box:
        box = a._narrow(bits)
        lo, hi = dyadic.ends(box)
        return dyadic.enclose(1 / hi, 1 / lo, -dyadic.size_exponent(box) - bits)

    return RealAlgebraic._select([Univariate(a._minimal().coefficients[::-1])], enclosure)


class RealAlgebraic(Enclosed):
    """An exact real algebraic number. It is immutable, and equal numbers hash alike.

    ``RealAlgebraic(value)`` takes any rational number; irrational ones come from `real_roots`, `solve` and curves.
    Comparisons, ``+ - * /``, integer powers, `abs`, `float` and `format` are exact or correctly rounded.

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

    def __new__(cls, value: object = 0) -> RealAlgebraic:
        return value if isinstance(value, RealAlgebraic) else RealAlgebraic._exactly(to_fraction(value))

    def sign(self) -> int:
        """-1, 0 or 1.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> [root.sign() for root in real_roots("x^3 - 2x")]
        [-1, 0, 1]
        """
        return self._compare_rational(Fraction(0))

    def interval(self, bits: int = 53) -> tuple[Fraction, Fraction]:
        """Two fractions at most ``2^-bits`` apart, with the number between them or equal to both.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> real_roots("x^2 - 2")[1].interval(4)
        (Fraction(11, 8), Fraction(23, 16))
        """
        scale = Fraction(2) ** operator.index(bits)
        floor, exact = self._floor(scale)
        return floor / scale, (floor + (not exact)) / scale

    def minpoly(self) -> fmpz_poly:
        """The minimal polynomial over the integers, with a positive leading coefficient.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> real_roots("(x^2 - 2)(x - 5)")[0].minpoly()
        x^2 + (-2)
        """
        return fmpz_poly(self._minimal().coefficients)

    def as_fraction(self) -> Fraction | None:
        """The number as a `Fraction`, or None if it is irrational.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> [root.as_fraction() for root in real_roots("(x^2 - 2)(3x - 1)")]
        [None, Fraction(1, 3), None]
        """
        return self._find_fraction()

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)
    __add__, __radd__ = _arithmetic(_add)
    __sub__, __rsub__ = _arithmetic(lambda a, b: _add(a, -b))
    __mul__, __rmul__ = _arithmetic(_multiply)
    __truediv__, __rtruediv__ = _arithmetic(lambda a, b: _multiply(a, _reciprocal(b)))
    __float__ = Enclosed._rounded

    def __hash__(self) -> int:
        q = self.as_fraction()
        return hash(self._rounded() if q is None else q)

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __neg__(self) -> RealAlgebraic:
        number = self._plain()
        (lo, hi, e), q, p = number._box, number._rational, number._polynomial
        if q is not None:
            return RealAlgebraic._exactly(-q)
        assert p is not None
        return RealAlgebraic._root(
            Univariate([-c if i % 2 else c for i, c in enumerate(p.coefficients)]), (-hi, -lo, e)
        )

    def __pos__(self) -> RealAlgebraic:
        return self

    def __abs__(self) -> RealAlgebraic:
        return -self if self.sign() < 0 else self

    def __pow__(self, exponent: int) -> RealAlgebraic:
        if not hasattr(exponent, "__index__"):
            return NotImplemented
        n = operator.index(exponent)
        if n < 0:
            return _reciprocal(self) ** -n
        p = self._minimal()
        if n * (max(map(abs, p.coefficients)).bit_length() - (p.degree == 1)) > current().max_coefficient_bits:
            raise LimitError("this power is past the setting max_coefficient_bits")
        if p.degree == 1:
            return RealAlgebraic._exactly(Fraction(-p.coefficients[0], p.coefficients[1]) ** n)

        def enclosure(bits: int) -> Box:
            lo, hi, e = self._narrow(bits + n.bit_length())
            return min(lo**n, hi**n), max(lo**n, hi**n), e * n

        return RealAlgebraic._select_from(annihilators.of_powers(p, n), enclosure)

    def __floor__(self) -> int:
        return self._floor(Fraction(1))[0]

    def __ceil__(self) -> int:
        floor, exact = self._floor(Fraction(1))
        return floor + (not exact)

    def __trunc__(self) -> int:
        return self.__floor__() if self.sign() >= 0 else self.__ceil__()

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> int | Fraction:
        scale = 2 * Fraction(10) ** (digits or 0)
        floor, exact = self._floor(scale)
        near = (floor + Fraction(not exact, 2)) / scale  # on the same side of every tie
        return round(near) if digits is None else round(near, digits)

    def __repr__(self) -> str:
        q = self.as_fraction()
        if q is not None:
            return printing.rational(q)
        return printing.questioned(self._floor, dyadic.size_exponent(self._narrow(4)))

    def __format__(self, spec: str) -> str:
        return printing.formatted(self._floor, dyadic.size_exponent(self._narrow(4)), spec, self.__repr__)

    def __copy__(self) -> RealAlgebraic:
        return self

    def __deepcopy__(self, memo: object) -> RealAlgebraic:
        return self

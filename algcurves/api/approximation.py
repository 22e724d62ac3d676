"""`Approximation`: a real number that is known to lie between two fractions."""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from algcurves.api.internals import made
from algcurves.api.number import RealAlgebraic, exact
from algcurves.interop import latex
from algcurves.interop.constants import float_value
from algcurves.interop.numbers import library
from algcurves.measure.integrals import Bracket, bits_for
from algcurves.roots import dyadic, printing
from algcurves.runtime.errors import InputError

_PRECISION = re.compile(r"(?:\.([0-9]+))?([eEfFgG%]?)$")


def approximation(value: Bracket | float, digits: int) -> Approximation | float:
    return made(Approximation, bracket=value, digits=digits) if isinstance(value, Bracket) else value


def _decimal_exponent(q: Fraction) -> int:
    """The k with ``10^k <= q < 10^(k + 1)``."""
    k = round(math.log10(q.numerator) - math.log10(q.denominator))
    return k - (q < Fraction(10) ** k)


def _operand(value: object, digits: int) -> Bracket | None:
    if isinstance(value, Approximation):
        return Bracket(*value.interval())
    if isinstance(value, RealAlgebraic):
        q = value.as_fraction()
        return Bracket(*dyadic.ends(exact(value).narrow(2 * bits_for(digits)))) if q is None else Bracket(q, q)
    if isinstance(value, numbers.Rational) or (isinstance(value, float) and math.isfinite(value)):
        q = (
            Fraction(value)
            if isinstance(value, float)
            else exact(int(value) if isinstance(value, bool) else value).rational
        )
        return None if q is None else Bracket(q, q)
    return None


def _arithmetic(operation: Callable[[Any, Any], Any], reflected: bool = False) -> Callable[[Approximation, Any], Any]:
    def method(self: Approximation, other: Any) -> Any:
        if isinstance(other, float):
            return operation(other, float(self)) if reflected else operation(float(self), other)
        if (theirs := _operand(other, self.digits)) is None:
            return NotImplemented
        left, right = (theirs, self.interval()) if reflected else (self.interval(), theirs)
        if operation is operator.truediv and right[0] <= 0 <= right[1]:
            raise ZeroDivisionError("division by a number that may be zero")
        corners = [operation(a, b) for a in left for b in right]
        digits = min(self.digits, other.digits) if isinstance(other, Approximation) else self.digits
        return approximation(Bracket(min(corners), max(corners)), digits)

    return method


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Approximation, Any], bool]:
    def method(self: Approximation, other: Any) -> Any:
        if library(other) in ("sympy", "sage"):  # or else Python would fall back on identity, and call them unequal
            other = far if isinstance(far := float_value(other), float) else RealAlgebraic(other)
        if isinstance(other, float) and not math.isfinite(other):
            return test(0, other)
        if (theirs := _operand(other, self.digits)) is None:
            return NotImplemented
        lo, hi = self.interval()
        if hi < theirs.lo or theirs.hi < lo:
            return test(lo, theirs.lo)
        if test in (operator.eq, operator.ne) or lo == hi == theirs.lo == theirs.hi:
            return test(0, 0)
        raise InputError(
            f"{self!r} and {other!r} agree as far as they are known, which does not order them; "
            "ask for more digits, or compare their float() or interval(), as with key=float"
        )

    return method


@numbers.Real.register
class Approximation:
    """A real number with proved bounds, as `area`, `length`, `integrate` and `centroid` return it.

    It prints its digits with a ``?``: the last may be wrong by one. A value that could not be told from zero prints
    as ``0.?e-35`` if it is below ``10^-35`` in size. ``+ - * /`` keep the bounds proved, but give a float with a float.
    ``==`` says only that two numbers agree as far as they are known, so there is no hash. ``!=`` and the orderings are
    proved: one that the bounds do not decide raises `InputError`.

    Examples
    --------
    >>> from algcurves import Region
    >>> disc = Region("x^2 + y^2 < 1").area(digits=25)
    >>> disc, float(disc), f"{disc:.4f}", disc.digits
    (3.141592653589793238462643?, 3.141592653589793, '3.1416', 25)
    >>> disc / 4, 3 < disc < 22 / 7
    (0.7853981633974483096156608?, True)
    """

    __slots__ = ("_bracket", "_digits")
    __module__ = "algcurves"

    _bracket: Bracket
    _digits: int

    def __init__(self) -> None:
        raise TypeError("an Approximation comes from area(), length(), integrate() or centroid()")

    @property
    def digits(self) -> int:
        """The number of significant digits that were asked for."""
        return self._digits

    def interval(self) -> tuple[Fraction, Fraction]:
        """Two fractions that are proved to have the value between them. They are equal if it is known exactly.

        Examples
        --------
        >>> from algcurves import Region
        >>> lo, hi = Region("x^2 < y < x + 2").area().interval()
        >>> lo <= 4.5 <= hi and hi - lo < 1e-15
        True
        """
        return self._bracket.lo, self._bracket.hi

    @property
    def _middle(self) -> Fraction:
        """What stands for the value: zero if it may be that."""
        lo, hi = self._bracket
        return Fraction(0) if lo <= 0 <= hi else (lo + hi) / 2

    def to_mpmath(self) -> Any:
        """An `mpmath.mpf` with all the digits, whatever the working precision.

        Examples
        --------
        >>> import mpmath
        >>> from algcurves import Curve
        >>> mpmath.nstr(Curve("x^2 + y^2 = 1").length(digits=30).to_mpmath(), 30)
        '6.28318530717958647692528676656'
        """
        return self._mpmath_(bits_for(self._digits), "n")

    def to_sympy(self) -> Any:
        """A `sympy.Float` of so many digits, as ``sympify(a)`` gives it.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 + y^2 = 1").length(digits=20).to_sympy()
        6.2831853071795864769
        """
        import sympy

        return sympy.Float(sympy.Rational(*self._middle.as_integer_ratio()), self._digits)

    def to_sage(self) -> Any:
        """An interval of Sage that holds the value.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 < 1").area().to_sage().floor()
        3
        """
        from algcurves.interop import to_sage

        to_sage.algebraic(Fraction(0))  # loads Sage, or says how to install it
        from sage.rings.real_mpfi import RealIntervalField

        return RealIntervalField(bits_for(self._digits) + 8)(*map(to_sage.rational, self._bracket))

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        import mpmath

        return mpmath.make_mpf(mpmath.libmp.from_rational(*self._middle.as_integer_ratio(), prec, rounding))

    def _mpfr_(self, field: Any) -> Any:
        from algcurves.interop import to_sage

        return field(to_sage.rational(self._middle))

    def _real_mpfi_(self, field: Any) -> Any:
        return field(self.to_sage())

    _symbolic_ = _real_mpfi_

    def _sympy_(self) -> Any:
        return self.to_sympy()

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, True)
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __pow__(self, exponent: int | float) -> Any:
        """A power that is not whole is a float."""
        if not isinstance(exponent, int):
            return float(self) ** exponent
        if exponent < 0:
            return 1 / self**-exponent
        ends = [end**exponent for end in (self if exponent % 2 else abs(self)).interval()]
        return approximation(Bracket(*ends), self._digits)

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        lo, hi = self._bracket
        return approximation(Bracket(max(lo, -hi, Fraction(0)), max(-lo, hi)), self._digits)

    def __bool__(self) -> bool:
        return self != 0

    def __float__(self) -> float:
        return dyadic.nearest_float(*self._middle.as_integer_ratio())

    def __trunc__(self) -> int:
        lo, hi = map(math.trunc, self._bracket)
        if lo != hi:
            raise InputError(f"{self!r} may lie on either side of a whole number; round() gives the nearest")
        return lo

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> int | float:
        return round(self._middle) if digits is None else float(round(self._middle, digits))

    def _formatted(self, spec: str) -> str:
        q = self._middle

        def floor(scale: Fraction) -> tuple[int, bool]:
            whole, rest = divmod(q * scale, 1)
            return whole, not rest

        return printing.formatted(floor, dyadic.size_exponent(dyadic.around(q, 4)), spec, self.__repr__)

    def __format__(self, spec: str) -> str:
        """As for a float, but digits that are not known are refused."""
        (lo, hi), parts = self._bracket, _PRECISION.search(spec)
        assert parts is not None
        if any(parts.groups()) and (self._middle or parts[2] in ("f", "F", "%")):
            places, kind = int(parts[1] or 6), parts[2].lower()
            if kind not in ("f", "%"):
                places -= _decimal_exponent(abs(self._middle)) + (kind != "e")
            if (hi - lo) * Fraction(10) ** (places + 2 * (kind == "%")) > 1:
                raise InputError(f"the format {spec!r} shows more digits than are known of {self!r}; raise digits=")
        return self._formatted(spec)

    def __repr__(self) -> str:
        lo, hi = self._bracket
        if lo == hi == 0:
            return "0"
        size = _decimal_exponent(max(-lo, hi))
        shown = (
            self._digits
            if lo == hi
            else min(self._digits, _decimal_exponent(abs(lo + hi) / 2 / (hi - lo) or Fraction(1)))
        )
        if shown < 1 or lo <= 0 <= hi:
            return f"0.?e{size + 1}"
        mantissa, _, power = self._formatted(f"#.{shown - 1}e").partition("e")
        exponent = int(power)
        if -6 <= exponent < min(shown, 6):
            return f"{self._formatted(f'#.{shown - 1 - exponent}f')}?"
        return f"{mantissa}?e{exponent}"

    def _latex_(self) -> str:
        return latex.number(repr(self))

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

"""Correctly rounded decimal forms of a real number that is known through its exact floors."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal, localcontext
from fractions import Fraction

from flint import fmpz

Floor = Callable[[Fraction], tuple[int, bool]]
"""From a positive scale to the floor of the number times that scale, and whether the two are equal."""

_EXACT = Context(prec=MAX_PREC, rounding=ROUND_HALF_EVEN, Emin=MIN_EMIN, Emax=MAX_EMAX)
_SPEC = re.compile(r"(?P<layout>.*?)(?:\.(?P<precision>\d+))?(?P<kind>[eEfFgG%]?)", re.DOTALL)
_DIGITS = 16


def rational(q: Fraction) -> str:
    return f"{fmpz(q.numerator)}/{fmpz(q.denominator)}" if q.denominator > 1 else str(fmpz(q.numerator))


def _decimal(floor: Floor, places: int) -> Decimal:
    """The number cut after this many places, with a last 1 for whatever follows, so that it rounds the same."""
    digits, exact = floor(Fraction(10) ** places)
    return Decimal(f"{fmpz(10 * digits + (not exact))}e{-places - 1}").normalize(_EXACT)


def _significant(floor: Floor, size_exponent: int, digits: int) -> Decimal:
    return _decimal(floor, digits + 3 - size_exponent * 30103 // 100000 + abs(size_exponent) // 10**8)


def questioned(floor: Floor, size_exponent: int) -> str:
    """Sixteen digits and a question mark, as Sage prints an irrational number of about ``2^size_exponent``."""
    with localcontext(_EXACT):
        text = format(_significant(floor, size_exponent, _DIGITS), f".{_DIGITS - 1}e")
        mantissa, _, exponent = text.partition("e")
        return f"{Decimal(text):f}?" if -6 <= int(exponent) < 6 else f"{mantissa}?e{int(exponent)}"


def formatted(floor: Floor, size_exponent: int, spec: str, plain: Callable[[], str]) -> str:
    """The number under a format specification, laid out as `decimal.Decimal` does."""
    parts = _SPEC.fullmatch(spec)
    assert parts is not None
    if not parts["precision"] and not parts["kind"]:
        return format(plain(), spec)
    precision, kind = int(parts["precision"] or 6), parts["kind"] or "g"
    value = _decimal(floor, precision + 4) if kind in "fF%" else _significant(floor, size_exponent, precision + 1)
    with localcontext(_EXACT):
        return format(value, f"{parts['layout']}.{precision}{kind}")

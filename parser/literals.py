"""Decimal numerals, read exactly."""

from __future__ import annotations

import math
import re

from flint import fmpq, fmpz

from algcurves.parser import limits
from algcurves.parser.names import shortened
from algcurves.runtime.errors import InputError

NUMERAL = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?>(?:[eE][-+]?+[0-9]++)?)"
_SIGNED = re.compile(f"([-+]?)({NUMERAL})")
_BITS_PER_DIGIT = math.log2(10)


def integer(digits: str) -> fmpz:
    if len(digits) > 1:
        limits.check_bits((len(digits.lstrip("0")) - 1) * _BITS_PER_DIGIT)
    return fmpz(digits)


def numeral(text: str) -> fmpq:
    """The value of text that matches `NUMERAL`."""
    if text.isdigit():
        return fmpq(integer(text))
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    value = integer(whole + decimals)
    if not value:
        return fmpq()
    shift = int(exponent.lstrip("+-").lstrip("0")[:20] or 0) * (-1 if exponent.startswith("-") else 1) - len(decimals)
    limits.check_bits(abs(shift) * _BITS_PER_DIGIT)
    return fmpq(value * fmpz(10) ** shift) if shift >= 0 else fmpq(value, fmpz(10) ** -shift)


def printed_number(text: str) -> fmpq:
    """The value of what a float of any library prints as."""
    if not (found := _SIGNED.fullmatch(text)):
        raise InputError(f"expected a finite rational number, not {shortened(text)}")
    return -numeral(found[2]) if found[1] == "-" else numeral(found[2])

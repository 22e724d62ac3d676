"""Numbers of any library to exact rationals. A float is the decimal that it prints as."""

from __future__ import annotations

import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz

from algcurves.parser import limits
from algcurves.parser.literals import printed_number
from algcurves.runtime.errors import InputError


def library(value: object) -> str:
    """The package that an object's class, or a base of it, comes from. Nothing is imported to find out."""
    for kind in type(value).__mro__:
        package = str(kind.__module__).partition(".")[0]
        if package in ("sympy", "sage", "numpy", "mpmath", "flint", "gmpy2"):
            return package
    return ""


def ratio(numerator: Any, denominator: Any = 1) -> fmpq:
    try:
        p, q = operator.index(numerator), operator.index(denominator)
    except TypeError:  # Fraction accepts a Sage number, and stores its methods in place of its parts
        raise InputError("this Fraction does not hold integers; pass a Sage number as it is") from None
    limits.check_bits(max(p.bit_length(), q.bit_length()))
    return fmpq(p, q)


def _check_size(parts: tuple[int, int, int, int]) -> None:
    _, mantissa, exponent, length = parts
    if mantissa:
        limits.check_bits(max(abs(exponent + length), length))


def printed_float(parts: tuple[int, int, int, int], precision: int) -> str:
    """How a SymPy float of so many bits prints."""
    from mpmath import libmp

    _check_size(parts)
    return str(libmp.to_str(parts, libmp.prec_to_dps(precision)))


def binary_float(parts: tuple[int, int, int, int]) -> fmpq:
    """An mpmath float to the fewest digits that identify it among the floats of its length, as Python prints its own.

    How mpmath prints depends on a global setting, and results must not.
    """
    from mpmath import libmp

    _check_size(parts)
    _, mantissa, _, length = parts
    if not mantissa:
        return printed_number(libmp.to_str(parts, 1))
    precision = max(length, 53)
    digits = libmp.prec_to_dps(precision)
    while True:
        value = printed_number(libmp.to_str(parts, digits))
        if libmp.from_rational(int(value.p), int(value.q), precision, "n") == parts:
            return value
        digits += 1


def plain_number(value: Any) -> fmpq | None:
    """The value of a Python, FLINT, NumPy, gmpy2 or mpmath number. None for anything else."""
    if isinstance(value, bool):
        raise InputError(
            f"found the truth value {value}; in SymPy, == and != compare at once, so write Eq(a, b) or Ne(a, b)"
        )
    if isinstance(value, int | fmpz | Fraction | fmpq):
        return ratio(value.numerator, value.denominator)
    if isinstance(value, float):
        return printed_number(float.__repr__(value))
    if isinstance(value, Decimal):
        return printed_number(str(value))
    if isinstance(value, complex):
        raise InputError(f"expected a rational number, not the complex number {value}")
    package = library(value)
    if package == "numpy" and getattr(value, "shape", None) == ():
        if value.dtype.kind in "iu":
            return ratio(value)
        if value.dtype.kind == "f":
            import numpy

            return printed_number(numpy.format_float_scientific(value[()], unique=True))
    if package == "gmpy2" and hasattr(value, "denominator"):
        return ratio(value.numerator, value.denominator)
    if package == "mpmath" and type(value).__name__ == "constant":
        raise InputError(f"expected a rational number, not the constant {value.name}")
    if package == "mpmath" and hasattr(value, "_mpf_"):
        return binary_float(value._mpf_)
    return None

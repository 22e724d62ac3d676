"""Real algebraic constants of other libraries, as trees of plain data.

The trees have the kinds number, sum, product, power and inverse of `algcurves.parser.tree.Node`, and three more:

======== ===== =================================================================================================
kind     args  value
======== ===== =================================================================================================
abs      one
root           (coefficients, k): real root number k, from the left, of a square-free integer polynomial
enclosed       (coefficients, enclosure): the root that stays in ``enclosure(bits)``, two fractions that converge
======== ===== =================================================================================================
"""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for
from algcurves.parser import limits
from algcurves.parser.tree import Node


def read_constant(value: object) -> Node | None:
    """The tree of a SymPy or Sage number that may be irrational. None for anything else."""
    adapter = adapter_for(value)
    return adapter.constant(value) if adapter else None


def float_value(value: Any) -> Fraction | float | None:
    """What a floating-point number or an infinity of any library holds: a fraction, an infinity or NaN. Else None."""
    if isinstance(value, Decimal):
        if not value.is_finite():
            return math.nan if value.is_nan() else float(value)
        limits.check_bits(3 * abs(value.adjusted()))
        return Fraction(value)
    package = library(value)
    if isinstance(value, float) or (package == "numpy" and value.__class__.__name__.startswith(("float", "longd"))):
        return Fraction(*value.as_integer_ratio()) if abs(value) < math.inf else float(value)
    if package == "sage":
        return adapter_for(value).float_value(value)  # type: ignore[no-any-return]
    if package == "sympy" and type(value).__name__ in ("Infinity", "NegativeInfinity", "NaN"):
        return float(value)
    if package in ("sympy", "mpmath", "gmpy2") and type(value).__name__ in ("Float", "mpf", "mpfr"):
        negative, mantissa, exponent, length = value._mpf_
        if not mantissa:
            return float(value)
        limits.check_bits(max(abs(exponent + length), length))
        return int(-mantissa if negative else mantissa) * Fraction(2) ** int(exponent)
    return None

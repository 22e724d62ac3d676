"""Exact numbers as text for people, and as JSON for programs."""

from __future__ import annotations

import math
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any

from flint import fmpz

from algcurves.algebra.univariate import Univariate
from algcurves.api.number import RealAlgebraic, exact
from algcurves.api.point import Point
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import place_among
from algcurves.roots.printing import rational
from algcurves.runtime.settings import checkpoint

_FIRST_BITS = 16
_SHORT_FRACTION = 9
"""So many characters can be judged at a glance."""


def shown(a: RealAlgebraic, digits: int) -> str:
    """A rational in full, and if it is a long fraction also as a decimal. A question mark follows rounded digits."""
    checkpoint()
    q = a.as_fraction()
    if q is not None and (q.denominator == 1 or len(repr(a)) <= _SHORT_FRACTION):
        return repr(a)
    text = f"{a:.{digits - 1}e}"
    value, mark = Decimal(text), "?"
    if q is not None and Fraction(value) == q:
        value, mark = value.normalize(Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)), ""
    mantissa, _, exponent = f"{value:e}".partition("e")
    decimal = f"{value:f}{mark}" if -6 <= int(exponent) < min(6, digits) else f"{mantissa}{mark}e{int(exponent)}"
    return decimal if q is None else f"{a!r} = {decimal}"


def shown_point(p: Point, digits: int) -> str:
    return f"({shown(p.x, digits)}, {shown(p.y, digits)})"


class Encoder:
    """Numbers for one document. Each form depends on the number alone, not on how it was computed."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self._known: dict[tuple[int, ...], tuple[list[str], list[Algebraic]]] = {}

    def _conjugates(self, p: Univariate) -> tuple[list[str], list[Algebraic]]:
        key = tuple(p.coefficients)
        if key not in self._known:
            self._known[key] = [str(fmpz(c)) for c in key], Algebraic.roots_of(p)
        return self._known[key]

    def exact(self, a: RealAlgebraic) -> dict[str, Any]:
        """Long integers are text, because most readers of JSON round them."""
        checkpoint()
        coefficients, roots = self._conjugates(exact(a).minimal())
        q = a.as_fraction()
        k = place_among(exact(a), [(root, 1) for root in roots])
        bits = _FIRST_BITS
        lo, hi = a.interval(bits) if q is None else (q, q)
        while (k > 0 and roots[k - 1].compare_rational(lo) >= 0) or (
            k + 1 < len(roots) and roots[k + 1].compare_rational(hi) <= 0
        ):
            lo, hi = a.interval(bits := 2 * bits)
        return {
            "decimal": f"{a:.{self.digits}g}",
            "rational": None if q is None else rational(q),
            "minpoly": coefficients,
            "root": k,
            "interval": [rational(lo), rational(hi)],
        }

    def coordinates(self, **numbers: RealAlgebraic) -> dict[str, Any]:
        """Each number as the nearest float, or None past their range, and under ``"exact"``."""
        floats = {name: near if math.isfinite(near := float(a)) else None for name, a in numbers.items()}
        return {**floats, "exact": {name: self.exact(a) for name, a in numbers.items()}}

    def point(self, p: Point) -> dict[str, Any]:
        return self.coordinates(x=p.x, y=p.y)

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
_SPEC = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ]?)(?P<z>z?)(?P<alternate>#?)(?P<zero>0?)(?P<width>[0-9]*)"
    r"(?P<grouping>[,_]?)(?:\.(?P<precision>[0-9]+))?(?P<kind>[eEfFgG%]?)",
    re.DOTALL,
)
_DIGITS = 16


def rational(q: Fraction) -> str:
    return f"{fmpz(q.numerator)}/{fmpz(q.denominator)}" if q.denominator > 1 else str(fmpz(q.numerator))


def _decimal(floor: Floor, places: int) -> Decimal:
    """The number cut after this many places, with a last 1 for whatever follows, so that it rounds the same."""
    digits, exact = floor(Fraction(int(fmpz(10) ** abs(places))) ** (1 if places >= 0 else -1))
    return Decimal(f"{fmpz(10 * digits + (not exact))}e{-places - 1}").normalize(_EXACT)


def _significant(floor: Floor, size_exponent: int, digits: int) -> Decimal:
    return _decimal(floor, digits + 3 - size_exponent * 30103 // 100000 + abs(size_exponent) // 10**8)


def questioned(floor: Floor, size_exponent: int) -> str:
    """Sixteen digits and a question mark, as Sage prints an irrational number of about ``2^size_exponent``."""
    with localcontext(_EXACT):
        text = format(_significant(floor, size_exponent, _DIGITS), f".{_DIGITS - 1}e")
        mantissa, _, exponent = text.partition("e")
        return f"{Decimal(text):f}?" if -6 <= int(exponent) < 6 else f"{mantissa}?e{int(exponent)}"


def _body(floor: Floor, size_exponent: int, kind: str, precision: int, alternate: bool) -> str:
    """The signed digits and what follows them, with no padding."""
    if kind in ("f", "F", "%"):
        value = _decimal(floor, precision + 4).scaleb(2 * (kind == "%"))
        digits, suffix = f"{value:.{precision}f}", "%" * (kind == "%")
    else:
        places = precision if kind in ("e", "E") else max(precision - 1, 0)
        value = _significant(floor, size_exponent, places + 1)
        digits, _, power = f"{value:.{places}e}".partition("e")
        exponent = int(power) if value else 0
        suffix = f"{'E' if kind.isupper() else 'e'}{exponent:+03}"
        if kind not in ("e", "E"):
            if -4 <= exponent <= places - (not kind):
                digits, suffix = f"{value:.{places - exponent}f}", ""
            if "." in digits and not alternate:
                digits = digits.rstrip("0").rstrip(".")
            if not kind and not suffix and "." not in digits:
                digits += ".0"
    return digits + "." * (alternate and "." not in digits) + suffix


def formatted(floor: Floor, size_exponent: int, spec: str, plain: Callable[[], str]) -> str:
    """The number under a format specification, laid out as a float is. With no type or precision it is `plain`."""
    parts = _SPEC.fullmatch(spec)
    if parts is None:
        raise ValueError(f"invalid format specifier {spec!r} for a real algebraic number")
    if parts["precision"] or parts["kind"]:
        with localcontext(_EXACT):
            text = _body(floor, size_exponent, parts["kind"], int(parts["precision"] or 6), bool(parts["alternate"]))
    else:
        text = plain()
    negative = text[0] == "-" and not (parts["z"] and not re.search("[1-9]", text))
    sign, text = "-" if negative else parts["sign"].strip("-"), text.lstrip("-")
    fill, align = parts["fill"] or parts["zero"] or " ", parts["align"] or ("=" if parts["zero"] else ">")
    width = int(parts["width"] or 0)
    if separator := parts["grouping"]:
        rest = text.lstrip("0123456789")
        whole = text[: len(text) - len(rest)]
        if (fill, align) == ("0", "="):
            room = width - len(sign) - len(rest)
            whole = whole.zfill(room - (room - 1) // 4 if room > 0 else 0)
        text = separator.join(re.findall(".{1,3}", whole[::-1]))[::-1] + rest
    if align == "=":
        return sign + text.rjust(width - len(sign), fill)
    return format(sign + text, f"{fill}{align}{width or ''}")

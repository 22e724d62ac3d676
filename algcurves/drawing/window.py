"""The part of the plane that a picture shows, and exact conversion to and from the unit square."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz

from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import precisions
from algcurves.roots.printing import rational

Spot = tuple[float, float]
"""A place in a picture. The window is the unit square, unless its sides are `Ruled`."""
Polyline = list[Spot]

_GRID = 2.0**40
"""Places are rounded to this grid, far coarser than their error, so that a point on the frame lands exactly on it."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def legible(text: str) -> str:
    """The text with a replacement character for each control character, and each one that XML or UTF-8 cannot hold."""
    return _NOT_IN_XML.sub("\ufffd", text)


def exponent_of(q: Fraction) -> int:
    """The binary logarithm of a non-zero number's size, to within one."""
    return q.numerator.bit_length() - q.denominator.bit_length()


def decade_of(q: Fraction) -> int:
    """The floor of the decimal logarithm of a positive number."""
    guess = math.floor(exponent_of(q) * math.log10(2)) + 1
    while Fraction(10) ** guess > q:
        guess -= 1
    return guess


def near(a: Algebraic, exponent: int) -> Fraction:
    """A fraction within ``2^exponent`` of a number, the same on every run and back end."""
    scale = Fraction(2) ** -exponent
    lo, hi = (round(end * scale) for end in dyadic.ends(a.shrink(exponent - 24)))
    return (lo if lo == hi or a.compare_rational(Fraction(2 * lo + 1, 2) / scale) < 0 else hi) / scale


def distance_exponent(a: Algebraic, b: Algebraic) -> int:
    """The `exponent_of` the distance between two numbers that are known to differ."""
    size = max(dyadic.size_exponent(a.box), dyadic.size_exponent(b.box))
    for bits in precisions():
        gap = near(b, size - bits // 2) - near(a, size - bits // 2)
        if gap and exponent_of(gap) > size - bits // 2 + 16:
            break
    return exponent_of(gap)


class Ruler(NamedTuple):
    """How an axis is numbered: it runs from `lo` to `hi` in units of ``10^power``, counted from `offset`."""

    lo: float
    hi: float
    offset: Fraction = Fraction(0)
    power: int = 0

    def at(self, unit: float) -> float:
        return self.lo + unit * (self.hi - self.lo)

    def label(self, name: str) -> str:
        """Plain text for what the numbers measure, such as ``(x - 1.4142135623) / 1e-11``."""
        name = legible(name)
        if self.offset:
            name = f"({name} {'-' if self.offset > 0 else '+'} {_decimal(abs(self.offset), self.power)})"
        return f"{name} / 1e{self.power}" if self.power else name


def _decimal(q: Fraction, power: int) -> str:
    """A positive multiple of ``10^power``. Of very many digits the middle ones are left out, and counted."""
    digits = str(fmpz(int(q / Fraction(10) ** power)))
    point, digits = len(digits) + power, digits.rstrip("0")
    if -4 < point < 16:
        digits = "0" * (1 - point) + digits.ljust(point, "0")
        whole, part, tail = digits[: max(point, 1)], digits[max(point, 1) :], ""
    else:
        whole, part, tail = digits[0], digits[1:], f"e{point - 1}"
    if len(part) > 36:
        part = f"{part[:10]}[{len(part) - 18} digits]{part[-8:]}"
    return f"{whole}.{part}{tail}" if part else whole + tail


class Span:
    """One side of a window. Places along it run from `first` to `last`."""

    first, last = 0.0, 1.0

    def __init__(self, lo: Fraction, hi: Fraction) -> None:
        self.lo, self.hi, self.length = lo, hi, hi - lo
        self._size = exponent_of(self.length)
        tame = abs(self._size) < 900 and abs(lo) < 128 * self.length
        self._floats = (float(lo), float(self.length)) if tame else None

    def __repr__(self) -> str:
        return f"Span({rational(self.lo)}, {rational(self.hi)})"

    def at(self, place: float) -> Fraction:
        """The coordinate at a place."""
        return self.lo + Fraction(place) * self.length

    def place(self, a: Algebraic) -> float:
        """Where a coordinate lies; far outside, only on which side. A larger one never has a smaller place."""
        if self._floats is None:
            share: Fraction | float = (near(a, self._size - 48) - self.lo) / self.length
        else:
            share = (a.rounded() - self._floats[0]) / self._floats[1]
        return round(min(max(share, -1), 2) * _GRID) / _GRID

    def ruler(self) -> Ruler:
        """The coordinates themselves where floats can tell them apart, and otherwise shifted and scaled ones."""
        resolved = max(-self.lo, self.hi) < 10**9 * self.length
        if resolved and abs(self._size) < 100:
            return Ruler(float(self.lo), float(self.hi))
        power = decade_of(self.length / 2)
        step = Fraction(10) ** power
        offset = Fraction(0) if resolved else round((self.lo + self.hi) / 2 / step) * step
        return Ruler(float((self.lo - offset) / step), float((self.hi - offset) / step), offset, power)


class Ruled(Span):
    """A side whose places are the numbers of a ruler; by default, the floats nearest to the coordinates."""

    def __init__(self, span: Span, ruler: Ruler | None = None) -> None:
        super().__init__(span.lo, span.hi)
        self._ruler = ruler or Ruler(float(span.lo), float(span.hi))
        self._step = Fraction(10) ** self._ruler.power
        self.first, self.last = (self.place(Algebraic.exactly(end)) for end in (self.lo, self.hi))

    def at(self, place: float) -> Fraction:
        return self._ruler.offset + Fraction(place) * self._step

    def place(self, a: Algebraic) -> float:
        if not self._ruler.offset and not self._ruler.power:
            return a.rounded() + 0.0  # no negative zero
        share = (near(a, self._size - 64) - self._ruler.offset) / self._step
        return dyadic.nearest_float(*share.as_integer_ratio())

    def ruler(self) -> Ruler:
        return self._ruler


class Window(NamedTuple):
    """A closed box with rational sides."""

    x: Span
    y: Span

    def exact(self, spot: Spot) -> tuple[Fraction, Fraction]:
        """The point of the plane at a place in the picture."""
        return self.x.at(spot[0]), self.y.at(spot[1])

    def spot(self, x: Algebraic, y: Algebraic) -> Spot:
        return self.x.place(x), self.y.place(y)

    def shows(self, spot: Spot) -> bool:
        return self.x.first <= spot[0] <= self.x.last and self.y.first <= spot[1] <= self.y.last

    def on_frame(self, spot: Spot) -> bool:
        """For a place that it shows."""
        return spot[0] in (self.x.first, self.x.last) or spot[1] in (self.y.first, self.y.last)

    def floats(self, spot: Spot) -> tuple[float, float]:
        """`exact`, rounded. Past the range of floats a coordinate is infinite."""
        x, y = self.exact(spot)
        return dyadic.nearest_float(*x.as_integer_ratio()), dyadic.nearest_float(*y.as_integer_ratio())

    @property
    def aspect(self) -> float:
        """The picture's height over its width: true to the plane, unless that would make it a strip."""
        ratio = self.y.length / self.x.length
        return float(ratio) if Fraction(1, 4) <= ratio <= 4 else 0.75


def span_between(lo: Algebraic, hi: Algebraic, outwards: bool = False) -> Span:
    """The side of a window for two numbers lo < hi. An irrational end moves by less than 2^-60 of the side."""
    exponent = distance_exponent(lo, hi) - 64

    def moved(end: Algebraic, side: int) -> Fraction:
        q = end.find_fraction()
        return near(end, exponent) + side * outwards * Fraction(2) ** exponent if q is None else q

    return Span(moved(lo, -1), moved(hi, 1))


PAGE = Window(Span(Fraction(-1), Fraction(1)), Span(Fraction(-1), Fraction(1)))
"""The window of a disc or a schematic, whose places stand for no coordinates."""

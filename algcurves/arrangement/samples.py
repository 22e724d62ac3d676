"""A short rational point in each face, and the sign of a polynomial there."""

from __future__ import annotations

import math
from fractions import Fraction

from flint import fmpq, fmpz_mpoly

from algcurves.arrangement.locator import FACE, Locator, StatusLine
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property


def _simplest(lo: Fraction, hi: Fraction) -> Fraction:
    """The fraction of least denominator, and then of least size, in a closed interval, by continued fractions."""
    if lo <= 0 <= hi:
        return Fraction(0)
    if hi < 0:
        return -_simplest(-hi, -lo)
    p, q, previous_p, previous_q = 1, 0, 0, 1
    while (whole := math.ceil(lo)) > hi:
        p, q, previous_p, previous_q = (whole - 1) * p + previous_p, (whole - 1) * q + previous_q, p, q
        lo, hi = 1 / (hi - whole + 1), 1 / (lo - whole + 1)
    return Fraction(whole * p + previous_p, whole * q + previous_q)


def short_between(a: Algebraic | None, b: Algebraic | None) -> Fraction:
    """A fraction with few digits, well inside the interval between two numbers, where None is infinitely far."""
    middle = Algebraic.exactly(between(a, b))
    return _simplest(between(a, middle), between(middle, b))


def level_sample(line: StatusLine, level: int, x: Algebraic) -> Algebraic:
    """The y of a point in a level of the line at x; rational for an interval."""
    k = level // 2
    if level % 2:
        return line.height(k, x)
    below, above = line.height(k - 1, x) if k else None, line.height(k, x) if k < len(line.crossed) else None
    return Algebraic.exactly(short_between(below, above))


class Sampler:
    """Finds the sample points of the faces of one subdivision."""

    def __init__(self, locator: Locator) -> None:
        self._locator, self._s = locator, locator.subdivision

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """For each face, the columns at which it begins and ends; beyond the first or last if it does not."""
        s = self._s
        lows, highs = [len(s.columns)] * len(s.bounded), [-1] * len(s.bounded)
        floors = s.tables.floors, range(-1, len(s.columns)), range(len(s.columns) + 1)
        for faces, starts, stops in track(
            [*((s.edge_field(side), *s.edge_columns) for side in ("below", "above")), floors]
        ):
            for face, lo, hi in zip(faces, starts, stops):
                if lo < lows[face]:
                    lows[face] = lo
                if hi > highs[face]:
                    highs[face] = hi
        return list(zip(lows, highs))

    def sample(self, face: int) -> tuple[Fraction, Fraction]:
        """A rational point of the face. It is connected, so each vertical line strictly within its span meets it."""
        s, locator, (lo, hi) = self._s, self._locator, self.spans[face]
        qx = short_between(s.x_of(lo), s.x_of(hi))
        x = Algebraic.exactly(qx)
        line = StatusLine(locator, *locator.slab(x))
        level = next(level for level in range(0, len(line), 2) if line.feature(level) == (FACE, face))
        qy = level_sample(line, level, x).rational
        assert qy is not None
        return qx, qy


def sign_at_rational(f: fmpz_mpoly, x: Fraction, y: Fraction) -> int:
    u, v = fmpq(x.numerator, x.denominator), fmpq(y.numerator, y.denominator)
    value = sum((c * u**i * v**j for (i, j), c in zip(f.monoms(), f.coeffs())), fmpq(0))
    return (value > 0) - (value < 0)

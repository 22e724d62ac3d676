"""A short rational point in each face, and the sign of a polynomial there."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq, fmpz_mpoly

from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.locator import FACE, Locator, StatusLine
from algcurves.arrangement.sequences import ints
from algcurves.arrangement.subdivision import NONE
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property

_FEW_FACES = 4


def _simplest(lo: Fraction, hi: Fraction) -> Fraction:
    """The fraction of least denominator, and then of least size, in a closed interval, by continued fractions."""
    if lo <= 0 <= hi:
        return Fraction(0)
    if hi < 0:
        return -_simplest(-hi, -lo)
    (a, b), (c, d) = lo.as_integer_ratio(), hi.as_integer_ratio()
    p, q, previous_p, previous_q = 1, 0, 0, 1
    while ((whole := (a - 1) // b) + 1) * d > c:
        p, q, previous_p, previous_q = whole * p + previous_p, whole * q + previous_q, p, q
        a, b, c, d = d, c - whole * d, b, a - whole * b
    return Fraction((whole + 1) * p + previous_p, (whole + 1) * q + previous_q)


def float_between(a: float | None, b: float | None) -> float | None:
    """`between` for two numbers of which only the nearest floats are at hand; None where those are not enough."""
    if a is None or b is None:
        if (end := b if a is None else a) is None:
            return 0.0
        reach = max(2.0, abs(end) / 2)
        a, b = (end - reach, end) if a is None else (end, end + reach)
    width = b - a
    if not (1e-290 < width < 1e290 and width > 2**-40 * max(-a, b)):
        return None
    exponent = math.frexp(width)[1] - 2
    return math.ldexp(round(math.ldexp(a + width / 2, -exponent)), exponent)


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

    @cached_property
    def _by_core(self) -> Sequence[int]:
        s = self._s
        lone_faces = ints(face for face in s.vertex_field("face") if face != NONE)
        return array("q", kernels.sample(*self._locator.compiled, s.edge_columns[1], lone_faces, len(s.bounded)))

    def exact_sample(self, face: int) -> tuple[Fraction, Fraction]:
        """A rational point of the face. It is connected, so each vertical line strictly within its span meets it.

        The point lies in the lowest interval that the face has on such a line.
        """
        s, locator, (lo, hi) = self._s, self._locator, self.spans[face]
        x = Algebraic.exactly(qx := short_between(s.x_of(lo), s.x_of(hi)))
        line = StatusLine(locator, *locator.slab(x))
        level = next(level for level in range(0, len(line), 2) if line.feature(level) == (FACE, face))
        qy = level_sample(line, level, x).rational
        assert qy is not None
        return qx, qy

    def sample(self, face: int) -> tuple[Fraction, Fraction]:
        """The same point. The core finds most at once, each from the edges of its own face."""
        if len(self._s.bounded) > _FEW_FACES and native_enabled():
            p, q, r, s = self._by_core[4 * face : 4 * face + 4]
            if s:
                return Fraction(p, q), Fraction(r, s)
        return self.exact_sample(face)


def sign_at_rational(f: fmpz_mpoly, x: Fraction, y: Fraction) -> int:
    u, v = fmpq(x.numerator, x.denominator), fmpq(y.numerator, y.denominator)
    value = sum((c * u**i * v**j for (i, j), c in zip(f.monoms(), f.coeffs())), fmpq(0))
    return (value > 0) - (value < 0)

"""The real roots of one curve above a dyadic x, where the core's `weighted_sums` cannot go: mostly past its last limb.

The usual case, a root that is well apart from the others, takes a short way without any `Algebraic`: Newton's method
in fixed point, whose last step bounds its own error.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from flint import fmpz

from algcurves.algebra.bivariate import Bivariate
from algcurves.measure.scaling import log_majorant_at
from algcurves.roots import dyadic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box, shifted
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS, handle, is_native, kernels, precisions

_Integer = Any
"""An `int` or an `fmpz`, which multiplies long numbers several times faster."""


def _horner(coefficients: Sequence[_Integer], y: _Integer, bits: int) -> _Integer:
    """From the highest power down, at ``y / 2^bits``."""
    total = coefficients[0]
    for c in coefficients[1:]:
        total = (total * y >> bits) + c
    return total


class _Above:
    """The curve above one x, in fixed point with up to `bits` places."""

    def __init__(self, heights: Heights, x: Box, bits: int) -> None:
        self.bits = bits
        powers = {0: fmpz(1) << bits, 1: fmpz(shifted(x[0], x[2] + bits))}
        for i, j in heights.products:
            powers[i + j] = powers[i] * powers[j] >> bits
        self._rows = [sum(c * powers[i] for i, c in row) for row in heights.rows]
        self._known: dict[int, list[_Integer]] = {}
        self._slopes: dict[int, list[_Integer]] = {}

    def value(self, y: _Integer, held: int, bits: int) -> _Integer:
        if bits not in self._known:
            self._known[bits] = [c >> (self.bits - bits) for c in self._rows]
        return _horner(self._known[bits], y, held)

    def slope(self, y: _Integer, held: int, bits: int) -> _Integer:
        if bits not in self._slopes:
            degree = len(self._rows) - 1
            self._slopes[bits] = [(c >> (self.bits - bits)) * (degree - k) for k, c in enumerate(self._rows[:-1])]
        return _horner(self._slopes[bits], y, held)


class Heights:
    def __init__(self, f: Bivariate) -> None:
        self.f, self._is_native = f, is_native()
        self.rows = [[(i, fmpz(c)) for i, c in enumerate(row) if c] for row in reversed(f.rows)]
        wanted = {i for row in self.rows for i, _ in row}
        for i in range(f.degree_x, 1, -1):
            if i in wanted:
                wanted |= set(self._halves(i))
        self.products = [self._halves(i) for i in sorted(wanted) if i > 1]
        """Pairs of powers of x whose products are all the powers in use."""
        self._noises: dict[tuple[int, int], int] = {}
        self._bits = FIRST_BITS

    @staticmethod
    def _halves(i: int) -> tuple[int, int]:
        return (i - 1, 1) if i % 2 else (i // 2, i // 2) if i % 4 == 0 or i == 2 else (i - 2, 2)

    def _noise(self, x: Box, ys: Sequence[Box]) -> int:
        """The bits of a bound of ``f_yy`` near the points, and of the errors of f and ``f_y`` in their last place."""
        sizes = max(dyadic.size_exponent(x), 0), max(*map(dyadic.size_exponent, ys), 0) + 1
        if sizes not in self._noises:
            f = self.f
            roundings = (4 * f.degree_x + 4 * f.degree + 4) * f.degree**2
            self._noises[sizes] = math.ceil(log_majorant_at(f, *sizes) + math.log2(roundings)) + 1
        return self._noises[sizes]

    @staticmethod
    def _newton(above: _Above, box: Box, goal: int, noise: int, lost: int) -> Box | None:
        """A part of a root's box, about ``2^-goal`` wide; None if the slope is below ``2^(noise - lost)``.

        If a step is d, and the slope changes by a share h < 1/4 within 2d, then a root lies within 2hd of the
        step's end. Inside the box it can only be this one.
        """
        lo, hi, e = box
        known = -e - (hi - lo).bit_length()
        ladder = [goal]
        while ladder[-1] > known:
            ladder.append((ladder[-1] + lost + 9) // 2)
        held = ladder.pop() + 2
        y: _Integer = fmpz(shifted(lo + hi, e - 1 + held))
        for target in reversed(ladder):
            fine, coarse = target + lost, target + lost - held + 4
            value, slope = above.value(y, held, fine), above.slope(y, held, coarse)
            if slope.bit_length() - coarse <= noise - lost:
                return None
            step = (value << (target + 2 + coarse - fine)) // slope
            y, before, held = (y << (target + 2 - held)) - step, held, target + 2
        # Rounding moves the step by at most 6 units and by a share 2^(lost - coarse), and h <= 2^(lost + 1) d.
        size = int(abs(step) + 8).bit_length()
        share = max(lost + 2 + size - held, before - goal - 4)
        if share > -4 or size > held - 2:
            return None
        radius = 8 + shifted(1, size + share + 2)
        found = y - radius, y + radius, -held
        return found if dyadic.contains(box, found) else None

    def _refined(self, x: Box, boxes: list[Box], exponent: int) -> list[Box] | None:
        noise, goal = self._noise(x, boxes), 8 - exponent
        known = min(-e - (hi - lo).bit_length() for lo, hi, e in boxes)
        if known < 32:
            return None
        above = _Above(self, x, goal + known)
        slopes = (above.slope(shifted(lo, e + known), known, known) for lo, _, e in boxes)
        lost = max(noise + known - min(slope.bit_length() for slope in slopes), 0) + 4
        if lost > known - 24:
            return None
        found = []
        for box in boxes:
            narrow = box if dyadic.is_narrow(box, exponent) else self._newton(above, box, goal, noise, lost)
            if narrow is None or not dyadic.is_narrow(narrow, exponent):
                return None
            found.append(narrow)
        return found

    def at(self, x: Box, places: Sequence[int], exponent: int) -> list[Box]:
        """Boxes, at most ``2^exponent`` wide, around the roots at some places above a dyadic x that is no event."""
        mantissa, _, e = x
        for bits in precisions(self._bits, NATIVE_BITS) if self._is_native else ():
            cut = max(mantissa.bit_length() - bits + 8, 0)
            near = (start := int(mantissa >> cut), start + (cut > 0), e + cut)
            roots = kernels.fiber(handle(self.f), self.f.degree, near, bits // 64, self.f.degree)
            boxes = [roots[place][0] for place in places] if roots else None
            if boxes and not all(dyadic.is_narrow(box, exponent) for box in boxes):
                boxes = self._refined(x, boxes, exponent)
            if boxes:
                self._bits = bits // 2
                return boxes
        exact = fibers.simple_fiber(self.f, Algebraic.exactly(dyadic.fraction(int(mantissa), e)))
        return [exact[place].shrink(exponent) for place in places]

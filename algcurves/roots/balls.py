"""Polynomial evaluation with error bounds, in fixed point on Python's integers.

A ball ``(mid, radius)`` holds a real number times ``2^bits``. Integers carry no global precision, unlike FLINT's balls.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from flint import fmpz

from algcurves.algebra.bivariate import Bivariate
from algcurves.roots.dyadic import LONG, Box
from algcurves.runtime.settings import checkpoint

Ball = tuple[int, int]


def evaluate(coefficients: Sequence[Ball], box: Box) -> Ball:
    """A ball that holds the polynomial's values on the whole box, in the scale of the coefficients."""
    lo, hi, e = box
    up, down = max(e - 1, 0), max(1 - e, 0)
    center, reach = (lo + hi) << up, (hi - lo) << up
    size = abs(center) + reach
    if center.bit_length() > LONG:
        center, reach, size = (cast(int, fmpz(n)) for n in (center, reach, size))
    mid = radius = 0
    for c, error in reversed(coefficients):
        radius = ((abs(mid) * reach + radius * size) >> down) + 2 + error
        mid = (mid * center >> down) + c
    return int(mid), int(radius)


def sign(ball: Ball) -> int:
    """The sign of every number in the ball; 0 if they differ."""
    mid, radius = ball
    return (mid > radius) - (mid < -radius)


def at(f: Bivariate, x: Box, y: Box, bits: int) -> Ball:
    """A ball that holds all values of f on the box, times ``2^bits``."""
    return evaluate(above(f, f.degree, x, bits), y)


def above(f: Bivariate, degree: int, x: Box, bits: int) -> list[Ball]:
    """The coefficients of f above x, up to that of ``y^degree``."""
    checkpoint()
    return [evaluate([(c << bits, 0) for c in row], x) for row in f.rows[: degree + 1]]

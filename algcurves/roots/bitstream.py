"""Descartes' method on a polynomial whose coefficients are only approximated (Eigenwillig and others, 2005)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import comb

from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic
from algcurves.roots.balls import Ball
from algcurves.roots.descartes import on_unit_interval, root_exponent
from algcurves.roots.dyadic import Box
from algcurves.runtime.settings import checkpoint


def _most_variations(values: list[int], error: int) -> int:
    """The most sign changes that numbers within `error` of the values can have. Both end signs are certain."""
    certain = [(i, value > 0) for i, value in enumerate(values) if abs(value) > error]
    return sum(j - i - (j - i + (s != t)) % 2 for (i, s), (j, t) in pairwise(certain))


def _bernstein(coefficients: Sequence[Ball], k: int) -> tuple[list[int], int]:
    """The Bernstein coefficients on ``[-2^k, 2^k]``, k >= 0, and one bound for all their errors."""
    n = len(coefficients) - 1
    monomial = [int(c) for c in on_unit_interval(Univariate([mid for mid, _ in coefficients]), (-1, 1, k)).coeffs()]
    values = [sum(comb(n - j, i - j) * monomial[j] for j in range(i + 1)) // comb(n, i) for i in range(n + 1)]
    # The Bernstein coefficients of y^i there are at most 2^(k*i) in size.
    return values, 1 + sum(radius << k * i for i, (_, radius) in enumerate(coefficients))


def _split(values: list[int], weight: int, shift: int) -> tuple[list[int], list[int]]:
    """De Casteljau's algorithm at ``weight / 2^shift``. Each of its rows adds at most 1 to the error."""
    left, right, row = [], [], values
    while row:
        left.append(row[0])
        right.append(row[-1])
        row = [a + ((b - a) * weight >> shift) for a, b in pairwise(row)]
    return left, right[::-1]


def active_intervals(
    coefficients: Sequence[Ball], effort: int, known: Sequence[tuple[Box, int]] = ()
) -> list[tuple[Box, int]] | None:
    """Boxes in order that hold all real roots but the `known` ones, each with an upper bound of its roots.

    A box with the bound 1 isolates a simple root, and no box has a root at an end. A box with a larger bound is one
    that this approximation cannot split, having tried `effort` points; with better ones only multiple roots remain so.
    `known` gives a box and the multiplicity of some roots: an interval around one whose bound is no larger holds
    nothing else. None if the leading coefficient may be zero.
    """
    lead, lead_error = coefficients[-1]
    if abs(lead) <= lead_error:
        return None
    n = len(coefficients) - 1
    k = max(root_exponent([*(abs(mid) + radius for mid, radius in coefficients[:-1]), abs(lead) - lead_error]), 0) + 1
    values, error = _bernstein(coefficients, k)
    if min(abs(values[0]), abs(values[-1])) <= error:
        return None
    active, stack = [], [((-1, 1, k), values, error)]
    while stack:
        checkpoint()
        box, values, error = stack.pop()
        # The signs at the ends were certain when they were computed, and splitting leaves those values alone.
        ends_kept = [v if abs(v) > error else (error + 1) * (1 if v > 0 else -1) for v in (values[0], values[-1])]
        most = _most_variations([ends_kept[0], *values[1:-1], ends_kept[1]], error) if n else 0
        if not most or any(most <= power and dyadic.contains(box, root) for root, power in known):
            continue
        lo, hi, e = box
        for attempt in range(effort if most > 1 else 0):
            shift = (attempt + 1).bit_length() + 1 if attempt else 1
            weight = (1 << shift - 1) + (attempt + 1) // 2 * (-1) ** attempt
            left, right = _split(values, weight, shift)
            if abs(right[0]) > 4 * (error + n):
                middle = (lo << shift) + (hi - lo) * weight
                stack.append(((middle, hi << shift, e - shift), right, error + n))
                stack.append(((lo << shift, middle, e - shift), left, error + n))
                break
        else:
            active.append((box, most))
    return active

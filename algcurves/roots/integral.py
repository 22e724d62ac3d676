"""Which method isolates the real roots of an integer polynomial."""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq_poly

from algcurves.algebra.deflation import common_stride
from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic, enclosures, heights, isolation, taylor
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import is_native, kernels
from algcurves.runtime.settings import thread_count

ROOT_BITS = 80
"""The relative accuracy that the floating-point filter gives each root: enough to round nearly all of them."""
_FIRST_LIMBS, _MOST_LIMBS = 16, 128
_SHIFT_DEGREE = 200
"""Up to this degree an exact change of origin is worth a try before the longest floats."""
_SPARSE_LIMBS = 8
"""The compiled filter pays for every power, and `isolation` only for those that occur."""


def _are_disjoint(boxes: list[Box]) -> bool:
    return all(dyadic.order(a, b) < 0 for a, b in pairwise(boxes))


def _from_powers(p: Univariate, stride: int) -> list[Box] | None:
    """The boxes for a polynomial in ``x^stride``, from those of the powers. If they are disjoint, they isolate."""
    boxes, more = isolating_boxes(Univariate(p.coefficients[::stride]), None)

    def root(box: Box) -> Box:
        lo, hi, e = enclosures.radical(box, stride, max(box[1].bit_length(), 128))
        return lo - 1, hi, e

    positive = [root(box) for box in boxes if box[0] > 0]
    mirrored = [root(enclosures.negative(box)) for box in boxes[::-1] if box[0] < 0] if stride % 2 else positive
    found = [*map(enclosures.negative, mirrored[::-1]), *positive]
    return found if not more and _are_disjoint(found) else None


def _recentred(p: Univariate, cluster: Box) -> list[Box] | None:
    """All boxes, from the exact expansion about a short fraction in a cluster; None if that does not help.

    A change of coordinates moves roots of very different sizes, which are easy, to such a cluster. The boxes are
    rounded outward on the way back, and isolate if they are still disjoint.
    """
    lo, hi, e = cluster
    center = heights.simplest(cluster, max(-(hi - lo).bit_length() - e, 0) // 2)
    if center is None or p.has_root(center):
        return None
    n, d = center.numerator, center.denominator
    moved = fmpq_poly(p.flint)(fmpq_poly([n, 1], d)).numer()
    found = kernels.isolate(list(map(int, moved.coeffs())), ROOT_BITS, None, 2 * _FIRST_LIMBS, 1)
    if found is None or found[1]:
        return None
    boxes = []
    for box in found[0]:
        start, stop = ((n + end) / d for end in dyadic.ends(box))
        boxes.append(dyadic.enclose(start, stop, box[2] - d.bit_length()))
    return boxes if _are_disjoint(boxes) and all(box[0] > 0 or box[1] < 0 for box in boxes) else None


def isolating_boxes(p: Univariate, within: Box | None) -> tuple[list[Box], list[Box]]:
    """Boxes around the real roots of a square-free polynomial with a constant term, but perhaps those outside `within`.

    The first list is in order. The second has the roots that the compiled filter left over, and may repeat some.
    """
    if not is_native():
        return isolation.isolate(taylor.exact_source(p), within), []
    coefficients, limbs = p.coefficients, _MOST_LIMBS
    if p.degree > 24:
        stride = 1 if coefficients[1] or within is not None else common_stride([coefficients])
        if 1 < stride <= 100 and (boxes := _from_powers(p, stride)) is not None:
            return boxes, []
        if 8 * (terms := len(coefficients) - coefficients.count(0)) < p.degree:
            if 400 * terms < p.degree:
                return isolation.isolate(taylor.exact_source(p), within), []
            limbs = _SPARSE_LIMBS
    first = min(limbs, _FIRST_LIMBS) if p.degree <= _SHIFT_DEGREE else limbs
    found = kernels.isolate(coefficients, ROOT_BITS, within, first, thread_count() if p.degree > 250 else 1)
    if first < limbs and (found is None or found[1]):
        if found is not None and (boxes := _recentred(p, found[1][0])) is not None:
            return boxes, []
        found = kernels.isolate(coefficients, ROOT_BITS, within, limbs, 1)
    if found is None:
        return isolation.isolate(taylor.exact_source(p), within), []
    boxes, undecided = found
    return boxes, [box for part in undecided for box in isolation.isolate_near(taylor.exact_source(p), part)]

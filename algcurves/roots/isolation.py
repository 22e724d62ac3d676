"""The real roots of a polynomial at any precision: the complete method behind the compiled filter.

It needs only approximations of the coefficients, so it serves the fiber above an irrational x as well. Where one term
outweighs the others there is no root, which passes over any number of binades at once. What is left is subdivided on
Taylor models, and a cluster is closed in on quadratically.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from algcurves.roots import dyadic, taylor
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import FIRST_BITS, precisions
from algcurves.roots.taylor import LOG_UNIT, SHIFT, Model, Source, SparseTerm
from algcurves.runtime.settings import checkpoint

_STEPS = 4
"""A model is split at one of the ``2^_STEPS`` steps of its box."""
_SPREAD = 300
"""If the terms change by at most so many bits across a box, one model with these to spare is quicker than many."""


class _Task(NamedTuple):
    source: Source
    within: Box | None
    most_bits: float
    found: list[Box]
    undecided: list[Box]


class _Node(NamedTuple):
    model: Model
    low_sign: int
    high_sign: int
    bits: int
    variations: int = 0
    """Those of its parent."""


@lru_cache(maxsize=16)
def _binomials(n: int) -> list[fmpz]:
    return (SHIFT**n).coeffs()


def _bernstein_signs(p: fmpz_poly, error: fmpz) -> list[int]:
    """The signs of the Bernstein coefficients on ``[-1/2, 1/2]``; 0 for those within the error."""
    n = max(p.degree(), 0)
    if (cut := p.height_bits() - 2 * n - 256) > error.bit_length():  # the first bits nearly always decide
        rough = _bernstein_signs(fmpz_poly([c >> cut for c in p.coeffs()]), fmpz(n + 2))
        if all(rough):
            return rough
    unit = fmpz_poly([c << n - j for j, c in enumerate(p.coeffs())])(fmpz_poly([-1, 2]))
    scaled, error = fmpz_poly(unit.coeffs()[::-1])(SHIFT), error << n
    return [(1 if c > 0 else -1) * (abs(c) > error * b) for i, b in enumerate(_binomials(n)) for c in [scaled[i]]]


def _keeps_sign(signs: list[int]) -> bool:
    """A polynomial lies between its Bernstein coefficients, so then it has no root."""
    return abs(sum(signs)) == len(signs)


def _outweighs(sizes: Sequence[fmpz], k: int, places: int) -> bool:
    """Whether term k is larger than all others together at ``2^-places``."""
    terms = [dyadic.shifted(c, places * (k - j)) + 1 for j, c in enumerate(sizes) if j != k]
    return bool(sizes[k] > sum(terms))


def _zoomed(model: Model, k: int) -> Model | None:
    """The model of a far smaller box with all the real roots, if they form a cluster of k with any complex ones.

    Newton's step on derivative k - 1 proposes its centre. If term k of the expansion there outweighs the rest and the
    error at two distances, it does so between them, since their ratio is convex.
    """
    p, error = model.polynomial, model.error
    lead = p[k]
    accuracy = (lead.bit_length() - error.bit_length()) // k
    places = min(accuracy, 2 * (lead.bit_length() - p[k + 1].bit_length())) + 4
    if places < 10 or 2 * abs(p[k - 1]) >= k * abs(lead):
        return None
    center = int((-p[k - 1] << places) // (k * lead))
    sizes = [abs(c) for c in model.moved(center, 1 << places, places).coeffs()]
    sizes[0] += error + len(sizes)
    gain = min(places, *((sizes[k].bit_length() - sizes[j].bit_length() - 1) // (k - j) - 2 for j in range(k)))
    if gain < 4 or not (_outweighs(sizes, k, gain) and _outweighs(sizes, k, 0)):
        return None
    middle, reach = (center >> places - gain) + (1 << gain - 1), 3
    return model.part(middle - reach, middle + reach, gain) if reach <= middle <= (1 << gain) - reach else None


def _split_point(model: Model) -> tuple[int, int] | None:
    """A step near the middle that is far from any root, and the sign there; None if the error hides all."""
    half = 1 << _STEPS - 1
    values = {k: model.polynomial(fmpq(k - half, 2 * half)).floor() for k in (half, half - 1, half + 1)}
    step = half if 16 * abs(values[half]) > min(abs(values[half - 1]), abs(values[half + 1])) else half + 1
    if abs(values[step]) <= model.error << 8:
        step = max(values, key=lambda k: abs(values[k]))
    return (step, 1 if values[step] > 0 else -1) if abs(values[step]) > model.error << 8 else None


def _subdivide(task: _Task, box: Box, low_sign: int, high_sign: int, bits: int) -> None:
    """Find the roots in a box of one sign, at whose ends the polynomial has these signs."""
    source = task.source
    stack = [_Node(taylor.expand(source, dyadic.reduced(box), bits), low_sign, high_sign, bits)]
    while stack:
        checkpoint()
        model, low_sign, high_sign, bits, inherited = stack.pop()
        signs = _bernstein_signs(model.polynomial, model.error)
        if _keeps_sign(signs):
            continue
        variations = sum(a != b for a, b in pairwise(filter(None, signs)))
        # By Cauchy's estimate the slope errs by at most twice as much on the box.
        if variations < 2 and _keeps_sign(_bernstein_signs(model.polynomial.derivative(), 2 * model.error)):
            if low_sign != high_sign:
                task.found.append(model.box)
        elif variations == inherited > 1 and (inner := _zoomed(model, variations)) is not None:
            stack.append(_Node(inner, low_sign, high_sign, bits, variations))
        elif (variations > 1 or all(signs) or _is_sharp(model)) and (split := _split_point(model)) is not None:
            step, sign = split
            stack.append(_Node(model.part(step, 1 << _STEPS, _STEPS), sign, high_sign, bits, variations))
            stack.append(_Node(model.part(0, step, _STEPS), low_sign, sign, bits, variations))
        elif bits >= task.most_bits:
            task.undecided.append(model.box)
        else:
            model = taylor.expand(source, dyadic.reduced(model.box), 2 * bits)
            stack.append(_Node(model, low_sign, high_sign, 2 * bits, inherited))


def _is_sharp(model: Model) -> bool:
    """Whether the ends stand out from the error. If not, no subdivision of this model would ever decide them."""
    return all(abs(model.polynomial(fmpq(side, 2))) > 2 * model.error for side in (-1, 1))


def _is_dominated(terms: Sequence[SparseTerm], box: Box) -> bool:
    """True proves that a box of one sign has no root: at both ends one term outweighs all that may oppose it."""
    lo, hi, e = box
    low, high = sorted((taylor.log_above(lo, e), taylor.log_above(hi, e)))
    top = max(zip(taylor.sizes_at(terms, (low + high) // 2), terms))[1]

    def is_positive(term: SparseTerm) -> bool:
        return (term.mid > 0) != (lo < 0 and term.power % 2 == 1)

    rivals = [term for term in terms if not term.is_sharp or is_positive(term) != is_positive(top)]
    room = top.size - 2 - len(rivals).bit_length()
    return top.is_sharp and all(
        (term.power - top.power) * (high if term.power > top.power else low - 2) <= (room - term.size) * LOG_UNIT
        for term in rivals
    )


def _is_local(terms: Sequence[SparseTerm], box: Box) -> bool:
    """Whether a model of the box would not be much longer than the polynomial, as it is for a sparse one."""
    lo, hi, e = box
    small, large = sorted((abs(lo), abs(hi)))
    if large > 2 * small:
        return False
    sizes = taylor.sizes_at(terms, taylor.log_above(2 * large - small, e))
    floor = max(sizes) - FIRST_BITS
    degree = max(term.power for term, size in zip(terms, sizes) if size > floor)
    return degree <= 64 + 8 * len(terms) or 8 * degree * (large - small) <= small * 64


def _halves(source: Source, box: Box, least_bits: int) -> tuple[Box, int, Box]:
    """Two boxes, and the sign where they meet. A box of many binades is halved by exponent."""
    lo, hi, e = box
    small, large = sorted((lo.bit_length(), hi.bit_length()))
    for attempt, bits in enumerate(precisions(least_bits)):
        places = 5 + attempt.bit_length()
        for offset in range(1, 6 + attempt, 2):
            if large - small > 2:
                middle = (1 if lo > 0 else -1) * ((1 << places) + offset) << (small + large) // 2 - 1
            else:
                middle = ((lo + hi) << places - 1) + offset * (hi - lo)
            if sign := taylor.sign_near(source, middle, e - places, bits):
                left, right = (lo << places, middle, e - places), (middle, hi << places, e - places)
                return dyadic.reduced(left), sign, dyadic.reduced(right)
    raise AssertionError("the ladder of precisions has no end")


def _is_blurred(terms: Sequence[SparseTerm], box: Box) -> bool:
    """Whether a term that may be zero is, as far as is known, among the largest at an end of the box."""
    for end in box[:2] if not all(term.is_sharp for term in terms) else ():
        sizes = taylor.sizes_at(terms, taylor.log_above(end, box[2]))
        if max(sizes) - 16 < max(size for size, term in zip(sizes, terms) if not term.is_sharp):
            return True
    return False


def _search(task: _Task, box: Box, signs: tuple[int, int]) -> None:
    source, within, stack = task.source, task.within, [(box, *signs)]
    bits = FIRST_BITS
    while stack:
        checkpoint()
        box, low_sign, high_sign = stack.pop()
        while _is_blurred(terms := source(bits), box):
            bits *= 2
        if (within is not None and dyadic.order(box, within)) or _is_dominated(terms, box):
            continue
        if (spread := terms[-1].power * (abs(box[1].bit_length() - box[0].bit_length()) + 1)) <= _SPREAD:
            _subdivide(task, box, low_sign, high_sign, bits + spread)
        elif _is_local(terms, box):
            _subdivide(task, box, low_sign, high_sign, bits)
        else:
            left, sign, right = _halves(source, box, bits)
            stack += [(right, sign, high_sign), (left, low_sign, sign)]


def isolate(source: Source, within: Box | None = None) -> list[Box]:
    """Boxes around the real roots but zero, in order, each with one root and none at its ends.

    Those roots are simple, and the first and last terms of the source are not zero. Roots outside `within` may be left
    out.
    """
    return isolate_roughly(source, math.inf, within)[0]


def isolate_roughly(source: Source, most_bits: float, within: Box | None = None) -> tuple[list[Box], list[Box]]:
    """Such boxes for any polynomial, and those that this precision leaves undecided."""
    task = _Task(source, within, most_bits, [], [])
    terms = next(terms for terms in map(source, precisions()) if terms[0].is_sharp and terms[-1].is_sharp)
    first, last = terms[0], terms[-1]
    if first is last:
        return [], []
    # Fujiwara's bounds
    most = max((term.size - last.size + 2) // (last.power - term.power) + 3 for term in terms[:-1])
    least = -max((term.size - first.size + 2) // (term.power - first.power) + 3 for term in terms[1:])
    span, near, far = 1 << most - least, 1 if first.mid > 0 else -1, 1 if last.mid > 0 else -1
    mirrored = far * (-1) ** last.power, near * (-1) ** first.power
    _search(task, (-span, -1, least), mirrored)
    _search(task, (1, span, least), (near, far))
    return task.found, task.undecided


def isolate_near(source: Source, box: Box) -> list[Box]:
    """Such boxes for the roots in a box of one sign, and perhaps for some beside it."""
    lo, hi, e = box
    cut = max(min(hi - lo, abs(lo), abs(hi)).bit_length() - 8, 0)
    lo, hi, e = lo >> cut << 8, -(-hi >> cut) << 8, e + cut - 8
    for bits in precisions():
        lo, hi, e = 2 * lo - 1, 2 * hi + 1, e - 1  # ends that are roots are left behind
        signs = taylor.sign_near(source, lo, e, bits), taylor.sign_near(source, hi, e, bits)
        if all(signs):
            break
    task = _Task(source, None, math.inf, [], [])
    _search(task, (lo, hi, e), signs)
    return task.found

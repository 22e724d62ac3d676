"""The roots of Legendre's polynomials and their weights in Gauss's rule, with proved errors."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from operator import call
from typing import Any

from flint import arb, ctx

from algcurves.roots.dyadic import shifted
from algcurves.roots.floating import MOST_NATIVE_BITS, is_native, kernels, precisions
from algcurves.runtime.settings import checkpoint, thread_count

_SEED_BITS = 46


def _at_precision(bits: int, function: Callable[[], Any]) -> Any:
    """Call a function of FLINT at a precision that no other thread sees or disturbs.

    FLINT keeps one precision for the whole process. These iterators save it, set it, call and restore it within one
    call of `list`, which runs no bytecode, so that neither a thread nor a signal handler can come between.
    """
    saved: list[int] = []
    put = partial(setattr, ctx, "prec")
    steps = map(saved.append, map(getattr, [ctx], ["prec"])), map(put, [bits]), map(call, [function]), map(put, saved)
    return list(chain(*steps))[2]


def _fixed(balls: Sequence[tuple[int, int, int]], bits: int) -> list[int] | None:
    """Each ``(mid, radius, exponent)`` times ``2^bits``, if all are narrow enough."""
    if any(shifted(radius, e + bits) for _, radius, e in balls):
        return None
    return [shifted(mid, e + bits) for mid, _, e in balls]


def _parts(ball: arb) -> tuple[int, int, int]:
    (mid, e), (radius, unit) = (map(int, part.man_exp()) for part in (ball.mid(), ball.rad()))
    least = min(e, unit)
    return mid << (e - least), radius << (unit - least), least


def _by_flint(n: int, k: int, bits: int, weight: bool = True) -> list[int]:
    checkpoint()
    find, ladder, found = partial(arb.legendre_p_root, n, k, weight=weight), precisions(), None
    while found is None:
        balls = _at_precision(bits + next(ladder) // 16, find)
        found = _fixed([_parts(ball) for ball in (balls if weight else [balls])], bits)
    return found


def roots_and_weights(n: int, bits: int) -> Iterator[list[int]]:
    """The falling positive roots of P_n with their weights on [-1, 1], times ``2^bits`` and wrong by less than 2."""
    limbs = (bits + 4 * n.bit_length() + 16) // 64 + 1
    found: Sequence[Any] = [None] * (n // 2)
    # For few nodes or few bits, FLINT is as quick as the core.
    if n >= max(64, bits // 20) and bits >= 256 and 64 * limbs <= MOST_NATIVE_BITS and is_native():
        seeds = array("d", [_by_flint(n, k, _SEED_BITS, False)[0] for k in range(n // 2)])
        found = kernels.gauss_nodes(n, seeds, limbs, thread_count())
    for k, balls in enumerate(found):
        yield (balls and _fixed(balls, bits)) or _by_flint(n, k, bits)

"""Gauss-Legendre rules on [0, 1], from FLINT's proved nodes and weights."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import chain
from operator import call
from typing import Any, NamedTuple, cast

from flint import arb, ctx, fmpz

from algcurves.measure.scaling import shifted
from algcurves.roots.floating import precisions
from algcurves.runtime.settings import checkpoint

_SHORT = 600
"""Longer nodes and weights are FLINT's integers, which are faster there and act as Python's do."""
_DEAR = 128
"""A rule with more nodes takes longer to make than to use, so a larger one that is known will do."""
_dear: deque[tuple[int, int]] = deque(maxlen=8)


class Rule(NamedTuple):
    """Rising nodes and their weights times ``2^bits``, each wrong by less than 2."""

    nodes: list[int]
    weights: list[int]
    bits: int


def rule(least_nodes: int, least_bits: int) -> Rule:
    """A rule with at least so many nodes and bits. Both are rounded up, so that few rules serve all stretches."""
    if least_nodes > _DEAR:
        for n, bits in list(_dear):
            if least_nodes <= n <= 2 * least_nodes and least_bits <= bits <= 2 * least_bits:
                return _rule(n, bits)
        _dear.append(size := ((least_nodes + 32) & ~15, (least_bits + 256) & ~127))
        return _rule(*size)
    return _rule(_rounded_up(max(least_nodes, 2), 1), _rounded_up(least_bits, 5))


def _rounded_up(n: int, least_step: int) -> int:
    step = 1 << max(n.bit_length() - 4, least_step)
    return -(-n // step) * step


def _at_precision(bits: int, function: Callable[[], Any]) -> Any:
    """Call a function of FLINT at a precision that no other thread sees or disturbs.

    FLINT keeps one precision for the whole process. These iterators save it, set it, call and restore it within one
    call of `list`, which runs no bytecode, so that neither a thread nor a signal handler can come between.
    """
    saved: list[int] = []
    put = partial(setattr, ctx, "prec")
    steps = map(saved.append, map(getattr, [ctx], ["prec"])), map(put, [bits]), map(call, [function]), map(put, saved)
    return list(chain(*steps))[2]


def _fixed(ball: arb, bits: int) -> int | None:
    """The ball times ``2^bits``, if it is narrow enough."""
    (mid, e), (radius, unit) = ball.mid().man_exp(), ball.rad().man_exp()
    return None if shifted(int(radius), int(unit) + bits) else shifted(int(mid), int(e) + bits)


@lru_cache(maxsize=128)
def _rule(n: int, bits: int) -> Rule:
    """The rule of an even order."""
    nodes: list[int] = []
    weights: list[int] = []
    for k in range(n // 2):
        checkpoint()
        find = partial(arb.legendre_p_root, n, k, weight=True)
        for guard in precisions():
            root, weight = (_fixed(ball, bits - 1) for ball in _at_precision(bits + guard // 16, find))
            if root is not None and weight is not None:
                break
        assert root is not None and weight is not None
        if bits > _SHORT:
            root, weight = cast(int, fmpz(root)), cast(int, fmpz(weight))
        nodes += [(1 << (bits - 1)) - root, (1 << (bits - 1)) + root]
        weights += [weight, weight]
    return Rule(nodes[::2] + nodes[::-2], weights[::2] + weights[::-2], bits)

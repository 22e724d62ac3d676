"""Gauss-Legendre rules on [0, 1]."""

from __future__ import annotations

from collections import deque
from functools import lru_cache
from typing import NamedTuple

from flint import fmpz

from algcurves.measure import legendre
from algcurves.runtime.settings import checkpoint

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
        _dear.append(size := ((least_nodes + 24) & ~7, (least_bits + 96) & ~31))
        return _rule(*size)
    return _rule(_rounded_up(max(least_nodes, 2), 1), _rounded_up(least_bits, 5))


def substituted(least_nodes: int, least_bits: int, power: int) -> Rule:
    """A `rule` for an integral in ``u = t^power``: those u, and the weights times ``|du/dt|``.

    These products are rounded to as many significant bits as that rule has places.
    """
    plain = rule(least_nodes, least_bits)
    return plain if power == 1 else _substituted(len(plain.nodes), plain.bits, power)


@lru_cache(maxsize=64)
def _substituted(n: int, bits: int, q: int) -> Rule:
    plain, nodes, weights = _rule(n, bits), [], []
    low = bits - min(plain.nodes[0], plain.weights[0]).bit_length() + 1  # no node or weight is below 2^-low
    places = bits + max(q - 1, 0) * low
    for t, weight in zip(map(fmpz, plain.nodes), plain.weights):
        checkpoint()
        power, unit = t ** abs(q - 1), abs(q - 1) * bits
        slope = (power << places) >> unit if q > 0 else (fmpz(1) << (places + unit)) // power
        nodes.append(int(slope * t >> (bits - low)))
        weights.append(int(slope * abs(q) * weight >> (bits - low)))
    return Rule(nodes, weights, places + low)


def _rounded_up(n: int, least_step: int) -> int:
    step = 1 << max(n.bit_length() - 4, least_step)
    return -(-n // step) * step


@lru_cache(maxsize=128)
def _rule(n: int, bits: int) -> Rule:
    """The rule of an even order."""
    nodes: list[int] = []
    weights: list[int] = []
    for root, weight in legendre.roots_and_weights(n, bits - 1):
        nodes += [(1 << (bits - 1)) - root, (1 << (bits - 1)) + root]
        weights += [weight, weight]
    return Rule(nodes[::2] + nodes[::-2], weights[::2] + weights[::-2], bits)

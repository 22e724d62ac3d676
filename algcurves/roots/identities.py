"""Identities that hold whatever the numbers in them are, such as ``a + b = b + a``. They need no digits."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from algcurves.runtime.settings import checkpoint

_MOST_UNKNOWNS = 256
_MOST_WORK = 100_000


class Step(NamedTuple):
    operation: str
    order: int
    places: tuple[int, ...]
    """Of its operands, among the leaves and then the steps."""


def _work(p: fmpq_mpoly) -> int:
    return sum(1 + c.height_bits() // 64 for c in p.coeffs())


def constant_value(leaves: Sequence[Fraction | None], steps: Sequence[Step]) -> Fraction | None:
    """The value of the last step, if as a polynomial in the irrational leaves it is a constant; else None.

    A step that is no polynomial, or too long a one, is a further unknown, and the same one for the same operands.
    """
    if leaves.count(None) > _MOST_UNKNOWNS:
        return None
    ring = fmpq_mpoly_ctx.get(("a", min(len(leaves) + len(steps), _MOST_UNKNOWNS)), "lex")
    unused, opaque = list(ring.gens()), {}
    values = [unused.pop() if q is None else ring.constant(fmpq(q.numerator, q.denominator)) for q in leaves]
    for operation, order, places in steps:
        checkpoint()
        a, b = values[places[0]], values[places[-1]]
        if operation in ("sum", "negative"):
            values.append(a + b if operation == "sum" else -a)
        elif operation == "product" and _work(a) * _work(b) <= _MOST_WORK:
            values.append(a * b)
        elif operation == "power" and order <= 16 and _work(a) ** order <= _MOST_WORK:
            values.append(a**order)
        else:
            key = operation, order, frozenset(tuple(p.terms()) for p in (a, b))
            if key not in opaque:
                if not unused:
                    return None
                opaque[key] = unused.pop()
            values.append(opaque[key])
    if not values[-1].is_constant():
        return None
    q = sum(values[-1].coeffs(), fmpq(0))
    return Fraction(int(q.p), int(q.q))

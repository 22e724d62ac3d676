"""The real roots above an irrational x where the compiled filters give up: in tight clusters, or at multiple roots.

Where x has a low degree, arithmetic in its field takes multiple roots apart exactly. Otherwise `isolation` works on
the real line alone, at any precision, until counting shows what its last undecided box holds.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import Extension
from algcurves.roots import dyadic, isolation, newton, taylor
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import NATIVE_BITS, is_native
from algcurves.roots.line import Root, distinct_key
from algcurves.roots.ordinate import Eliminant, Ordinate

LOW_DEGREE = 40
"""Up to this degree of x, a gcd over its field costs less than a second resultant."""
_HOPEFUL_BITS = 1 << 14
"""Where counting cannot decide a multiple root, this is how far to look for a proof that there is no real one."""


def small_field(x: Algebraic) -> Extension | None:
    minimal = x.minimal()
    return Extension(minimal) if minimal.degree <= LOW_DEGREE else None


class _Line(NamedTuple):
    """A polynomial above x, with the multiplicity of its root zero."""

    source: taylor.Source
    zeros: int

    @classmethod
    def of(cls, f: Bivariate, degree: int, x: Algebraic) -> _Line:
        zeros = next(j for j, row in enumerate(f.coefficients) if x.sign_of(row))
        return cls(taylor.source_above(f, x.narrow, zeros, degree), zeros)


def _ladder(endless: bool) -> Iterator[int]:
    bits = 2 * NATIVE_BITS if is_native() else 256
    while endless or bits <= _HOPEFUL_BITS:
        yield bits
        bits *= 4


def _in_order(roots: list[Root]) -> list[Root]:
    return sorted(roots, key=lambda root: distinct_key(root[0]))


def simple_roots(f: Bivariate, degree: int, x: Algebraic) -> list[Algebraic]:
    """The real roots, given that all of them are simple."""
    source, zeros = _Line.of(f, degree, x)
    roots: list[Algebraic] = [Ordinate.above(x, f, box) for box in isolation.isolate(source)]
    if zeros:
        roots.insert(sum(y.box[0] < 0 for y in roots), Algebraic.exactly(0))
    return roots


def critical_roots(f: Bivariate, degree: int, x: Algebraic, lone: bool, critical: Eliminant) -> list[Root] | None:
    """The real roots with their multiplicities; None if one may be multiple and `lone` is false.

    `lone` says that just one complex root is multiple, and is double. It is then real, and stays undecided. If a
    single box does, and ``f_yy`` keeps its sign there, it holds that root alone, as the only root of ``f_y``.
    """
    source, zeros = _Line.of(f, degree, x)
    for bits in _ladder(lone):
        boxes, undecided = isolation.isolate_roughly(source, bits)
        roots: list[Root] = [(Algebraic.exactly(0), zeros)] if zeros else []
        if lone and zeros < 2 and len(undecided) == 1:
            curvature = taylor.source_above(f.derivative(2), x.narrow)
            if taylor.sign_on(curvature, undecided[0], bits):
                roots.append((Ordinate.above(x, f.derivative(), undecided.pop(), critical), 2))
        if not undecided:
            return _in_order([*roots, *((Ordinate.above(x, f, box), 1) for box in boxes)])
    return None


def _may_vanish(f: taylor.Source, g: taylor.Source, box: Box, bits: int) -> Box | None:
    """A narrower box for a simple root of g, unless f is shown to keep its sign there."""
    for gain in (0, bits // 16, bits // 2):
        box = newton.refine(g, box, dyadic.size_exponent(box) - gain)
        if taylor.sign_on(f, box, bits):
            return None
    return box


def common_root(system: Eliminant, degrees: tuple[int, int], x: Algebraic, lone: bool) -> list[Algebraic] | None:
    """The real common roots of two polynomials of these degrees above x; None if there may be one and `lone` is false.

    `lone` says that their gcd is linear. Its root is then real, and simple for one of them: the last of its roots
    that the other may share.
    """
    first, second = _Line.of(system.f, degrees[0], x), _Line.of(system.g, degrees[1], x)
    if first.zeros and second.zeros:
        return [Algebraic.exactly(0)] if lone else None
    orders = [(first.source, second.source, system.g), (second.source, first.source, system.f)]
    for bits in _ladder(lone):
        for f, g, carrier in orders if degrees[1] <= degrees[0] else orders[::-1]:
            boxes, undecided = isolation.isolate_roughly(g, bits)
            if all(taylor.sign_on(f, box, bits) for box in undecided):
                suspects = [inner for box in boxes if (inner := _may_vanish(f, g, box, bits))]
                if len(suspects) <= lone:
                    return [Ordinate.above(x, carrier, box, system) for box in suspects]
    return None

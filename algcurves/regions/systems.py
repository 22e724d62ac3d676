"""The common real zeros of polynomials over a number field, from resultants over that field. No norm is taken.

Two projections give the candidates. A third, along a slanted direction, says which are solutions and how often.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import NamedTuple

from flint import fmpq_mat, fmpq_mpoly, fmpq_poly

from algcurves.algebra import fields
from algcurves.algebra.bounds import require_memory
from algcurves.algebra.fields import Elements, T, X, Y
from algcurves.bisolve.equations import Zero
from algcurves.regions.polynomials import FieldPolynomial, over_one_field
from algcurves.roots import dyadic, fibers
from algcurves.roots.aberth import Disc
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import NumberField
from algcurves.roots.floating import FIRST_BITS, precisions
from algcurves.roots.line import Root
from algcurves.runtime.job import phase, track
from algcurves.runtime.settings import checkpoint

_ENTRY_BYTES = 200


class _Projection(NamedTuple):
    resultant: Elements
    distinct: int
    """How many complex roots it has."""
    roots: list[Root]


def _project(field: NumberField, f: fmpq_mpoly, g: fmpq_mpoly, distinct: int | None = None) -> _Projection:
    with phase("resultant"):
        resultant = fields.resultant(f, g, field.modulus)
    with phase("isolate"):
        distinct = field.distinct_roots(resultant) if distinct is None else distinct
        return _Projection(resultant, distinct, field.roots(resultant, distinct))


def _swapped(f: fmpq_mpoly) -> fmpq_mpoly:
    return f.compose(Y, X, T)


def _on_line(field: NumberField, line: fmpq_mpoly, g: fmpq_mpoly) -> list[Zero]:
    """On a line each coordinate is constant or determines the other, and its resultant is g along the line."""
    terms = fields.to_terms(line)
    a, b = (field.sign(terms.get(key, fmpq_poly([]))) for key in ((1, 0), (0, 1)))
    if not b:
        return [Zero(y, x, power) for x, y, power in _on_line(field, _swapped(line), _swapped(g))]
    across = _project(field, line, g)
    if not a:
        ((y, _),) = field.roots(fields.along(line, 1))
        return [Zero(x, y, power) for x, power in across.roots]
    ys = _project(field, _swapped(line), _swapped(g), across.distinct).roots
    return [Zero(x, y, power) for (x, power), (y, _) in zip(across.roots, ys[:: -a * b], strict=True)]


def _complex_discs(field: NumberField, projection: _Projection, bits: int) -> list[Disc] | None:
    """A disc off the real axis for each root that is not real, if this precision finds them."""
    p = projection.resultant
    if projection.distinct == len(projection.roots):
        return []
    found = fibers.discs(field.carrier(p), len(p) - 1, field.generator, bits) or []
    discs = [disc for disc, _ in found if abs(disc.im) > disc.radius]
    return discs if len(discs) == projection.distinct - len(projection.roots) else None


def _only_real_pairs(
    xs: list[Disc] | None, ys: list[Disc] | None, slope: int, lines: list[Algebraic], bits: int
) -> bool:
    """True proves that no ``x + slope*y`` of two roots that are not real is one of the real numbers."""
    if xs is None or ys is None:
        return False
    targets = [Disc.on(line.narrow(bits // 2)) for line in lines]
    for u, v in product(xs, ys):
        e = min(u.e, v.e)
        a, b = 1 << u.e - e, slope << v.e - e
        total = Disc(a * u.re + b * v.re, a * u.im + b * v.im, a * u.radius + abs(b) * v.radius, e)
        if abs(total.im) <= total.radius and any(map(total.meets, targets)):
            return False
    return True


def _matches(xs: list[Root], ys: list[Root], slope: int, lines: list[Root], bits: int) -> list[Zero] | None:
    """For each line the one real candidate whose box it meets. None if one meets several, or none."""
    ends = [dyadic.ends(line.narrow(bits)) for line, _ in lines]
    uppers = [hi for _, hi in ends]
    if uppers != sorted(uppers):
        return None
    found: dict[int, Zero] = {}
    scaled = [sorted(slope * end for end in dyadic.ends(y.narrow(bits))) for y, _ in ys]
    for x, _ in track(xs):
        x_lo, x_hi = dyadic.ends(x.narrow(bits))
        for (y, _), (y_lo, y_hi) in zip(ys, scaled):
            for k in range(bisect_left(uppers, x_lo + y_lo), len(ends)):
                if ends[k][0] <= x_hi + y_hi:
                    if k in found:
                        return None
                    found[k] = Zero(x, y, lines[k][1])
    return list(found.values()) if len(found) == len(lines) else None


def _slopes() -> Iterator[int]:
    """Not 1 or -1, which symmetric systems spoil."""
    return ((2 * k + 1) * (-1) ** k for k in count(1))


def _pair_zeros(field: NumberField, f: fmpq_mpoly, g: fmpq_mpoly) -> list[Zero]:
    """The real solutions of two coprime polynomials in order, with their multiplicities.

    If f leads with a constant after a shear, each root of the resultant is ``x + slope*y`` for some solutions, and its
    order is the sum of their multiplicities. A real root holds only real ones if it is simple, or if no pair of complex
    coordinates adds up to it. Then the one real candidate that fits is the solution. Only finitely many slopes fail.
    """
    f, g = sorted((f, g), key=fields.total_degree)
    if fields.total_degree(f) == 1:
        return _on_line(field, f, g)
    across, up = _project(field, f, g), _project(field, _swapped(f), _swapped(g))
    if not across.roots or not up.roots:
        return []
    for attempt, slope in enumerate(_slopes()):
        checkpoint()
        if (first := fields.sheared(f, slope)).degrees()[1] < fields.total_degree(f):
            continue
        lines = _project(field, first, fields.sheared(g, slope)).roots
        multiple = [line for line, order in lines if order > 1]
        for bits in precisions(most=FIRST_BITS << 2 * attempt + 1):
            found = _matches(across.roots, up.roots, slope, lines, bits // 2)
            discs = (_complex_discs(field, projection, bits) for projection in (across, up))
            if found is not None and (
                not multiple or _only_real_pairs(next(discs), next(discs), slope, multiple, bits)
            ):
                return found
    raise AssertionError("the slopes do not end")


def _local_dimension(equations: Sequence[FieldPolynomial], x: Algebraic, y: Algebraic) -> int:
    """The dimension of the local ring: that modulo all terms of degree n, once a higher n adds nothing."""
    field, (*moved, a, b) = over_one_field(equations, [x, y])
    local = [fields.to_terms(f.compose(X + a, Y + b, T) % field.relation) for f in moved]
    width, previous = field.degree, 1
    for n in count(2):
        monomials = [(i, j) for i in range(n) for j in range(n - i)]
        require_memory(_ENTRY_BYTES * len(local) * (len(monomials) * width) ** 2, "this multiplicity")
        rows = []
        for terms, (i, j), k in product(local, monomials, range(width)):
            checkpoint()
            row = [terms.get((u - i, v - j), fmpq_poly([])).left_shift(k) % field.modulus for u, v in monomials]
            rows.append([element[power] for element in row for power in range(width)])
        if (dimension := len(monomials) - fmpq_mat(rows).rank() // width) == previous:
            break
        previous = dimension
    return previous


def _with_coprime_pair(equations: list[FieldPolynomial]) -> list[FieldPolynomial]:
    """As `bisolve.equations.with_coprime_pair`."""
    first, second, *rest = sorted(equations, key=lambda f: f.total_degree)
    for t in count() if rest else ():
        scaled = (FieldPolynomial(f.field, f.flint * t**k) for k, f in enumerate(rest, 1))
        if first.gcd(combination := sum(scaled, second)).total_degree == 0:
            return [first, combination, *rest]
    return [first, second]


def field_zeros(equations: Sequence[FieldPolynomial]) -> tuple[list[Zero], FieldPolynomial]:
    """The common factor of non-zero polynomials, after their real solutions that are not on it, in order."""
    with phase("factor"):
        field, flints = over_one_field(equations)
        common, *others = polynomials = [FieldPolynomial(field, f) for f in flints]
        for f in others:
            common = common.gcd(f)
        rest = polynomials if common.total_degree == 0 else [f // common for f in polynomials]
        if any(f.total_degree == 0 for f in rest):
            return [], common
        f, g, *more = rest = _with_coprime_pair(rest)
    found = []
    for x, y, power in track(_pair_zeros(field, f.flint, g.flint)):
        if not any(h.sign_at(x, y) for h in more) and (common.total_degree == 0 or common.sign_at(x, y)):
            found.append(Zero(x, y, _local_dimension(rest, x, y) if more and power > 1 else power))
    return found, common

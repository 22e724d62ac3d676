"""A polynomial near an interval, as a short Taylor polynomial and a bound on its error, at any precision.

The cost follows the terms that matter there and the bits asked for, not the degree times the length of the interval's
ends, as in exact arithmetic. The numbers are FLINT's integers, which multiply in nearly linear time and, unlike its
balls, have no global precision.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, cast

from flint import fmpz, fmpz_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.roots import dyadic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import precisions
from algcurves.runtime.settings import checkpoint

LOG_UNIT = 1024
"""Logarithms are integers, in this many parts of a bit."""
SHIFT = fmpz_poly([1, 1])
_ZERO, _ONE = fmpz(0), fmpz(1)


class SparseTerm(NamedTuple):
    """The coefficient of one power is within ``radius * 2^unit`` of ``mid * 2^unit``."""

    power: int
    mid: fmpz
    radius: int
    unit: int

    @property
    def size(self) -> int:
        """The coefficient is below 2 to this power in absolute value."""
        return (abs(self.mid) + self.radius).bit_length() + self.unit

    @property
    def is_sharp(self) -> bool:
        """Whether the coefficient has the sign of `mid`, and is above ``2^(size - 2)`` in absolute value."""
        return bool(abs(self.mid) > 4 * self.radius)


Source = Callable[[int], Sequence[SparseTerm]]
"""A polynomial with real coefficients: from a precision to its terms, by rising power. Zeros may be left out."""


@lru_cache(maxsize=1 << 13)
def _short_log(n: int) -> int:
    return (fmpz(n) ** LOG_UNIT).bit_length()


def log_above(mantissa: int, exponent: int) -> int:
    """An upper bound, at most 2 too high, of the logarithm of a non-zero dyadic's size, in `LOG_UNIT`."""
    cut = max(mantissa.bit_length() - 13, 0)
    return _short_log((abs(mantissa) >> cut) + (cut > 0)) + LOG_UNIT * (cut + exponent)


def _cut(n: fmpz, exponent: int, bits: int) -> tuple[fmpz, int]:
    extra = n.bit_length() - bits
    return (n >> extra, exponent + extra) if extra > 0 else (n, exponent)


def _powers(mantissa: int, exponent: int, wanted: Iterable[int], bits: int) -> dict[int, tuple[fmpz, int]]:
    """Rising powers of a dyadic. The ith has been cut to `bits` at most 2i times, counted with multiplicity."""
    known, last = {0: (_ONE, 0), 1: _cut(fmpz(mantissa), exponent, bits)}, 0

    def power(i: int, part: int) -> tuple[fmpz, int]:
        if i not in known:
            checkpoint()
            (a, u), (b, v) = power(part, part // 2), power(i - part, (i - part) // 2)
            known[i] = _cut(a * b, u + v, bits)
        return known[i]

    for i in wanted:
        power(i, last if last > 0 and (i % 2 or i // 2 not in known) else i // 2)
        last = i
    return known


class ExactSource:
    """The source of an integer polynomial."""

    def __init__(self, p: Univariate) -> None:
        self.terms = [SparseTerm(i, fmpz(c), 0, 0) for i, c in enumerate(p.coefficients) if c]
        self.lost = 32
        """How many bits cancelled near the root that was refined last: a guess for the next one."""

    def __call__(self, bits: int) -> Sequence[SparseTerm]:
        return self.terms


def exact_source(p: Univariate) -> ExactSource:
    if p.source is None:
        p.source = ExactSource(p)
    return cast(ExactSource, p.source)


def source_above(f: Bivariate, narrow: Callable[[int], Box], first: int = 0, last: int | None = None) -> Source:
    """f above the x whose `narrow` this is, as a polynomial in y. Rows outside `first` to `last` vanish there."""
    rows = [(j, [(i, fmpz(c)) for i, c in enumerate(row) if c]) for j, row in enumerate(f.rows) if row]
    rows = [(j, row) for j, row in rows if first <= j and (last is None or j <= last)]
    used = sorted({i for _, row in rows for i, _ in row})
    known: dict[int, list[SparseTerm]] = {}

    def terms(bits: int) -> list[SparseTerm]:
        if bits not in known:
            working = bits + used[-1].bit_length() + 6  # so that each power is right to `bits` bits
            lo, _, e = narrow(working)
            powers, found = _powers(lo, e, used, working), []
            for j, row in rows:
                checkpoint()
                if parts := [(c * powers[i][0], powers[i][1]) for i, c in row if lo or not i]:
                    unit = max(n.bit_length() + u for n, u in parts) - bits
                    found.append(
                        SparseTerm(j, sum((dyadic.shifted(n, u - unit) for n, u in parts), _ZERO), 2 * len(parts), unit)
                    )
            known[bits] = found
        return known[bits]

    return terms


class Model(NamedTuple):
    """A positive multiple of ``p(middle + width * t)`` is within `error` of `polynomial`, for complex ``|t| <= 1``.

    So the box is where t is real and ``|t| <= 1/2``.
    """

    box: Box
    polynomial: fmpz_poly
    error: fmpz

    def moved(self, center: int, width: int, places: int) -> fmpz_poly:
        """The polynomial at ``(center + width * t) / 2^places``, with each coefficient rounded down."""
        n = self.polynomial.degree()
        scaled = fmpz_poly([c << places * (n - j) for j, c in enumerate(self.polynomial.coeffs())])
        return fmpz_poly([c >> places * n for c in scaled(fmpz_poly([center, width])).coeffs()])

    def part(self, start: int, stop: int, places: int) -> Model:
        """The model of the part between two of the ``2^places`` steps of the box. Its disc lies in this one's."""
        checkpoint()
        lo, hi, e = self.box
        box = (lo << places) + start * (hi - lo), (lo << places) + stop * (hi - lo), e - places
        coefficients = self.moved(start + stop - (1 << places), 2 * (stop - start), places + 1).coeffs()
        error = self.error + len(self.polynomial)
        small = error >> 6
        while coefficients and abs(coefficients[-1]) <= small:
            small -= abs(coefficients[-1])
            error += abs(coefficients.pop())
        return Model(box, fmpz_poly(coefficients), error)


def _length(n: int, center: int, radius: int, bits: int) -> int:
    """A number k of terms with ``C(n, k) * |radius / center|^k <= 2^-bits``.

    That is a bound on the share of the later terms in ``(center + radius)^i``, for all i up to n.
    """
    if not radius:
        return 1
    gain, binomial = center.bit_length() - radius.bit_length() - 1, 1
    for k in range(1, n + 1) if gain > 0 else ():
        binomial = binomial * (n - k + 1) // k
        if k * gain >= bits + binomial.bit_length():
            return k
    return n + 1


def _first_shifted(values: dict[int, fmpz], length: int) -> list[fmpz]:
    """The first coefficients of ``p(1 + s)``, where p has these terms."""
    n = max(values, default=0)
    if length == 1 or 16 * len(values) < n:
        found = [sum(values.values(), _ZERO)]
        for j in range(1, length):
            checkpoint()
            values = {i: value * (i - j + 1) // j for i, value in values.items()}
            found.append(sum(values.values(), _ZERO))
        return found
    p = fmpz_poly([values.get(i, _ZERO) for i in range(n + 1)])
    if 8 * length > p.degree() > 16:
        return p(SHIFT).coeffs()[:length]
    found, factorial = [p(1)], _ONE
    for j in range(1, length):
        checkpoint()
        p, factorial = p.derivative(), factorial * j
        found.append(p(1) // factorial)
    return found


def sizes_at(terms: Sequence[SparseTerm], logarithm: int) -> list[int]:
    """For each term, a power of 2 that bounds it where ``|x|`` has at most this logarithm."""
    return [term.size - (-term.power * logarithm // LOG_UNIT) for term in terms]


def expand(source: Source, box: Box, bits: int) -> Model:
    """The model on a box, to about `bits` bits of the largest term. The box is not the point zero.

    With ``u_i = c_i * middle^i``, the polynomial is the sum of ``u_i (1 + s)^i``, whose expansion needs only
    additions. A term that is left out, its roundings and its part of the tail each cost at most one unit.
    """
    lo, hi, e = box
    center, radius, terms = lo + hi, 2 * (hi - lo), source(bits)
    outer = log_above(abs(center) + radius, e - 1)
    sizes = sizes_at(terms, outer)
    unit = max(sizes, default=0) - bits
    kept = [term for term, size in zip(terms, sizes) if size > unit]
    n = kept[-1].power if kept else 0
    inner = log_above(center, e - 1) - 2 if center and radius else outer
    guard = n * (outer - inner) // LOG_UNIT + 1  # (1 + s)^i is below 2^guard
    working = bits + n.bit_length() + 6
    powers = _powers(center or radius, e - 1, (term.power for term in kept), working)
    products, error = {}, fmpz(4 * len(terms))
    for i, mid, reach, own in kept:
        (a, u), (b, v) = _cut(mid, own, working), powers[i]
        products[i] = dyadic.shifted(a * b, u + v - unit + guard)
        if reach:
            error += dyadic.shifted(fmpz(reach), own - (-i * outer // LOG_UNIT) - unit) + 1
    if not center:
        values = [products.get(i, _ZERO) for i in range(n + 1)]
    else:
        values = _first_shifted(products, _length(n, center, radius, bits))
        above, below = _ONE, _ONE
        for j in range(1, len(values)):
            checkpoint()
            above, below = above * radius, below * center
            values[j] = values[j] * above // below
    return Model(box, fmpz_poly([value >> guard for value in values]), error + 2 * len(values))


def sign_on(source: Source, box: Box, bits: int) -> int:
    """The sign on a box that is not the point zero, if the constant term of its model shows it; otherwise 0."""
    _, polynomial, error = expand(source, box, bits)
    rest = sum((abs(c) for c in polynomial.coeffs()[1:]), error)
    return (polynomial[0] > rest) - (polynomial[0] < -rest)


def sign_near(source: Source, mantissa: int, exponent: int, bits: int) -> int:
    """The sign at a dyadic if this precision shows it, and otherwise 0."""
    if mantissa:
        return sign_on(source, (mantissa, mantissa, exponent), bits)
    constant = next((term for term in source(bits)[:1] if not term.power), None)
    return 0 if constant is None else (constant.mid > constant.radius) - (constant.mid < -constant.radius)


def sign_at(source: Source, mantissa: int, exponent: int, least_bits: int = 0) -> int:
    """The sign at a dyadic that is known to be no root."""
    return next(sign for bits in precisions(least_bits) if (sign := sign_near(source, mantissa, exponent, bits)))


def changes_sign(p: Univariate, box: Box) -> bool:
    """Whether p has opposite signs at the ends, of which neither is a root."""
    lo, hi, e = box
    if p.degree < 1:
        return False
    if p.degree * max(abs(e), hi.bit_length(), lo.bit_length()) < 50_000:
        return p.sign_at(dyadic.fraction(lo, e)) != p.sign_at(dyadic.fraction(hi, e))
    source = exact_source(p)
    return sign_at(source, lo, e) != sign_at(source, hi, e)

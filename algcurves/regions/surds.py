"""Polynomials in x, y and roots of such polynomials, over a number field; and their exact signs.

Each choice of complex values for the generator and the roots gives a conjugate. The characteristic polynomial, whose
roots they are, has rational polynomials in x and y as its coefficients.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from itertools import count

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from algcurves.algebra import fields
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.fields import RING
from algcurves.bisolve.sign import sign_at
from algcurves.parser import limits
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import shifted
from algcurves.roots.fields import NumberField
from algcurves.roots.floating import precisions
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.settings import checkpoint

_FIRST_BITS = 64
"""Computed points come with this many."""
_serials = count()
_FORMS = fmpz_mpoly_ctx.get(("x", "y", "t", "w"), "lex")
Interval = tuple[int, int]
"""Its two ends, times a power of two that the context fixes."""


@dataclass(eq=False)
class Radical:
    """The real root of some index: for an even index the non-negative one, where the radicand is not negative."""

    radicand: Surd
    index: int
    serial: int = field(default_factory=lambda: next(_serials))


Monomial = frozenset[tuple[Radical, int]]
"""Radicals, each with a positive power below its index."""
_ONE: Monomial = frozenset()


def _times(a: Interval, b: Interval, bits: int) -> Interval:
    corners = [u * v for u in a for v in b]
    return min(corners) >> bits, -(-max(corners) >> bits)


def _root(value: int, index: int, bits: int) -> int:
    """The real root, within one unit."""
    return int(fmpz(abs(value) << bits * (index - 1)).root(index)) * (1 if value > 0 else -1)


def _sign(interval: Interval) -> int:
    return (interval[0] > 0) - (interval[1] < 0)


class _Place:
    """A point and the generator, each within two units of ``2^-bits``."""

    def __init__(self, numbers: Iterable[Algebraic], bits: int) -> None:
        boxes = [number.shrink(-bits) for number in numbers]
        self.bits = bits
        self.near = [fmpz(shifted(lo, e + bits)) for lo, _, e in boxes]
        self.sizes = [int((abs(value) + 2) >> bits) + 1 for value in self.near]


class _Part:
    """A polynomial of `RING`, made ready for interval arithmetic."""

    def __init__(self, f: fmpq_mpoly) -> None:
        self._f, self._scale, self._degree = f, fields.denominator(f), max(int(f.total_degree()), 0)
        degree = self._degree
        integers = [c.p for c in (f * self._scale).coeffs()]
        self._form = _FORMS.from_dict({(i, j, k, degree - i - j - k): c for (i, j, k), c in zip(f.monoms(), integers)})
        self._size, self._degrees = degree * sum(map(abs, integers)), [max(int(n), 0) for n in f.degrees()]

    @cached_property
    def _rational(self) -> Bivariate:
        return Bivariate.from_flint(fields.cleared(self._f))

    def sign_at(self, x: Algebraic, y: Algebraic) -> int:
        """For a part that is free of the generator."""
        return sign_at(self._rational, x, y) if self._f else 0

    def enclosure(self, place: _Place) -> Interval:
        """The exact value nearby, and the mean value theorem."""
        bits, one = place.bits, fmpz(1)
        mid = (self._form(*place.near, one << bits) << bits) >> bits * self._degree
        largest = min(
            max(place.sizes) ** self._degree, math.prod(map(pow, place.sizes, self._degrees))
        )  # of a monomial
        radius = 2 * self._size * largest + 1
        return int((mid - radius) // self._scale), int((mid + radius) // self._scale) + 1


class Surd:
    """A sum of polynomials over a number field, each times a product of radicals. It is immutable."""

    def __init__(self, field: NumberField, parts: dict[Monomial, fmpq_mpoly]) -> None:
        self.field, self.parts = field, {monomial: f for monomial, f in parts.items() if f}

    @classmethod
    def of(cls, field: NumberField, f: fmpq_mpoly | int) -> Surd:
        return cls(field, {_ONE: RING.constant(f) if isinstance(f, int) else f})

    @classmethod
    def root(cls, radical: Radical) -> Surd:
        return cls(radical.radicand.field, {frozenset({(radical, 1)}): RING.constant(1)})

    @classmethod
    def total(cls, field: NumberField, terms: Iterable[Surd]) -> Surd:
        parts: dict[Monomial, fmpq_mpoly] = {}
        for term in terms:
            for monomial, f in term.parts.items():
                parts[monomial] = parts[monomial] + f if monomial in parts else f
        return cls(field, parts)

    @cached_property
    def radicals(self) -> list[Radical]:
        """Those that occur, also under others; each after those under it."""
        direct = {radical for monomial in self.parts for radical, _ in monomial}
        return sorted(direct.union(*(r.radicand.radicals for r in direct)), key=lambda radical: radical.serial)

    @property
    def polynomial(self) -> fmpq_mpoly:
        """The part without a radical."""
        return self.parts.get(_ONE) or RING.constant(0)

    @cached_property
    def is_irrational(self) -> bool:
        """Whether the generator of the field occurs."""
        return any(f.degrees()[2] > 0 for s in (self, *(r.radicand for r in self.radicals)) for f in s.parts.values())

    @property
    def conjugates(self) -> int:
        return math.prod(radical.index for radical in self.radicals) * (self.field.degree if self.is_irrational else 1)

    @cached_property
    def degree(self) -> Fraction:
        """How fast it can grow, as a power of the distance."""
        return max(
            (
                sum((power * r.radicand.degree / r.index for r, power in monomial), Fraction(fields.total_degree(f)))
                for monomial, f in self.parts.items()
            ),
            default=Fraction(0),
        )

    @cached_property
    def bits(self) -> int:
        """Of the longest coefficient."""
        return max((max(map(fmpq.height_bits, f.coeffs())) for f in self.parts.values()), default=0)

    @cached_property
    def axes(self) -> set[int]:
        """The axes whose variables occur."""
        own = {axis for f in self.parts.values() for axis in (0, 1) if f.degrees()[axis] > 0}
        return own.union(*(radical.radicand.axes for radical in self.radicals))

    @cached_property
    def key(self) -> frozenset[object]:
        """Equal for surds that are written alike."""
        return frozenset((monomial, str(f)) for monomial, f in self.parts.items())

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __neg__(self) -> Surd:
        return self.scaled(-1)

    def __add__(self, other: Surd) -> Surd:
        return Surd.total(self.field, (self, other))

    def __sub__(self, other: Surd) -> Surd:
        return self + -other

    def scaled(self, factor: fmpq | int) -> Surd:
        return Surd(self.field, {monomial: f * factor for monomial, f in self.parts.items()})

    def __mul__(self, other: Surd) -> Surd:
        products = []
        for first, f in self.parts.items():
            checkpoint()
            for second, g in other.parts.items():
                powers = dict(first)
                powers.update([(radical, power + powers.get(radical, 0)) for radical, power in second])
                monomial = frozenset((r, power % r.index) for r, power in powers.items() if power % r.index)
                product = Surd(self.field, {monomial: f * g % self.field.relation})
                products.append(
                    math.prod((r.radicand for r, power in powers.items() if power >= r.index), start=product)
                )
        return Surd.total(self.field, products)

    def derivative(self, axis: int, radicals: list[Radical]) -> Surd:
        """The derivative times a product of powers of these radicals, among which are all of its own."""
        key = axis, *radicals
        return self._derivatives.get(key) or self._derivatives.setdefault(key, self._derivative(axis, radicals))

    @cached_property
    def _derivatives(self) -> dict[object, Surd]:
        return {}

    def _derivative(self, axis: int, radicals: list[Radical]) -> Surd:
        if not radicals:
            return Surd(self.field, {monomial: f.derivative(axis) for monomial, f in self.parts.items()})
        *inner, outer = radicals
        terms = []
        for monomial, f in self.parts.items():
            power = dict(monomial).get(outer, 0)
            rest = Surd(self.field, {monomial - {(outer, power)}: f})
            slope = rest.derivative(axis, inner) * outer.radicand
            slope += (rest * outer.radicand.derivative(axis, inner)).scaled(fmpq(power, outer.index))
            terms.append(slope * Surd(self.field, {monomial & {(outer, power)}: RING.constant(1)}))
        return Surd.total(self.field, terms)

    def check_size(self) -> None:
        """Refuse a surd whose roots and constants cannot be eliminated within the limits."""
        if self.conjugates > 1:
            branches = math.prod(radical.index for radical in self.radicals)
            limits.check_norm(branches, degree := math.ceil(self.conjugates * self.degree), len(self.axes))
            if len(self.axes) > 1:  # the size of the resultant that the norm's analysis takes
                bits = self.bits + self.field.modulus.numer().height_bits() * self.is_irrational
                limits.check_memory(degree**3 * self.conjugates * bits / 4)

    @cached_property
    def characteristic(self) -> list[fmpq_mpoly]:
        """The coefficients of the product of ``z - conjugate``, from the lowest that is not zero up to the leading 1.

        Newton's identities give them from the traces of the powers, and a product of radicals has the trace zero.
        """
        self.check_size()
        size, modulus = self.conjugates, self.field.modulus
        # The mean of t^k over the roots of the modulus m is the coefficient of t^(d - 1) in t^k m' / d, modulo m.
        shifts = (modulus.derivative().left_shift(k) % modulus for k in range(self.field.degree))
        weights = [shift[self.field.degree - 1] * size / self.field.degree for shift in shifts]
        mirror = fields.from_terms({(0, 0): fmpq_poly(weights[::-1])})
        power, traces, found = self, [], [RING.constant(1)]
        for k in range(1, size + 1):
            traces.append(divmod(power.polynomial * mirror, fields.T ** (len(weights) - 1))[0].subs({2: 0}))
            checkpoint()
            found.append(-reduce(fmpq_mpoly.__add__, (c * trace for c, trace in zip(reversed(found), traces))) / k)
            power = power * self if k < size else power
        while not found[-1]:
            found.pop()
        return found[::-1]

    @cached_property
    def norm(self) -> fmpz_mpoly:
        """The product of the conjugates that do not vanish everywhere, up to a constant factor. It is not zero."""
        return fields.cleared(self.characteristic[0])

    @property
    def may_fill(self) -> bool:
        """Whether some conjugate vanishes everywhere, so that the surd may vanish where its `norm` does not."""
        return len(self.characteristic) <= self.conjugates

    @cached_property
    def _ready(self) -> dict[Monomial, _Part]:
        return {monomial: _Part(f) for monomial, f in self.parts.items()}

    @cached_property
    def _coefficients(self) -> dict[int, _Part]:
        return {}

    def _coefficient(self, k: int) -> _Part:
        return self._coefficients.get(k) or self._coefficients.setdefault(k, _Part(self.characteristic[k]))

    def _sum(self, place: _Place, roots: dict[Radical, Interval]) -> Interval:
        lo = hi = 0
        for monomial, part in self._ready.items():
            value = part.enclosure(place)
            for radical, power in monomial:
                for _ in range(power):
                    value = _times(value, roots[radical], place.bits)
            lo, hi = lo + value[0], hi + value[1]
        return lo, hi

    def _enclosure(self, place: _Place) -> Interval:
        """Around the value at a point where it is defined."""
        roots: dict[Radical, Interval] = {}
        bits = place.bits
        for radical in self.radicals:
            lo, hi = Surd._sum(radical.radicand, place, roots)
            if radical.index % 2 == 0:
                lo, hi = max(lo, 0), max(hi, 0)
            roots[radical] = _root(lo, radical.index, bits) - 1, _root(hi, radical.index, bits) + 1
        return self._sum(place, roots)

    def sign_near(self, x: Algebraic, y: Algebraic, bits: int = _FIRST_BITS) -> int:
        """The sign at a point where it is defined, if this precision shows it, and otherwise 0."""
        return _sign(self._enclosure(_Place((x, y, self.field.generator), bits)))

    def sign_at(self, x: Algebraic, y: Algebraic, on_norm: bool | None = None) -> int:
        """The exact sign at a point where it is defined. The caller may know whether the `norm` vanishes there.

        At the point the characteristic polynomial is ``z^k Q(z)`` with ``Q(0) != 0``. So just one of the value and Q of
        the value is zero, and intervals show the other.
        """
        if not self:
            return 0
        if self.conjugates == 1:
            return 0 if on_norm else self._ready[_ONE].sign_at(x, y)
        if sign := self.sign_near(x, y) or (not on_norm and self.sign_near(x, y, 4 * _FIRST_BITS)):
            return sign
        lowest = int(bool(on_norm))
        while on_norm is not False and not self._coefficient(lowest).sign_at(x, y):
            lowest += 1
        for bits in precisions():
            place = _Place((x, y, self.field.generator), bits)
            value, cofactor = self._enclosure(place), (0, 0)
            for k in reversed(range(lowest, len(self.characteristic))):
                (lo, hi), (a, b) = _times(cofactor, value, bits), self._coefficient(k).enclosure(place)
                cofactor = lo + a, hi + b
            if _sign(value) or _sign(cofactor):
                break
        return _sign(value)

    def is_defined_at(self, x: Algebraic, y: Algebraic) -> bool:
        """Whether no even root has a negative radicand."""
        return all(r.index % 2 or r.radicand.sign_at(x, y) >= 0 for r in self.radicals)

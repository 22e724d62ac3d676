"""Fields of real algebraic numbers, in which arithmetic is that of polynomials and degrees do not multiply."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import count

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from algcurves.algebra import fields
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import integral
from algcurves.algebra.fields import Elements
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.roots import balls, dyadic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import precisions
from algcurves.roots.line import Root, roots_of
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.settings import checkpoint, current

_SMALL_DEGREE = 12
_SLACK = 30
"""How far the product of two degrees may pass the limit, if one field seems to hold the other."""
_TRIAL_RANGE = range(1001, 9000, 2)


def constant(q: Fraction | int) -> fmpq_poly:
    """A rational number as an element of any field."""
    return fmpq_poly([fmpq(q.numerator, q.denominator)])


class NumberField:
    """The field that one real algebraic number generates. An element is an `fmpq_poly` in that number."""

    __slots__ = ("_powers", "degree", "generator", "modulus", "relation")

    def __init__(self, generator: Algebraic) -> None:
        minimal = generator.minimal()
        self.degree = minimal.degree
        self.generator = Algebraic.exactly(0) if self.degree == 1 else Algebraic.root(minimal, generator.plain().box)
        self.modulus = fmpq_poly(minimal.flint, minimal.coefficients[-1]) if self.degree > 1 else fmpq_poly([0, 1])
        self.relation = fields.from_terms({(0, 0): self.modulus})
        self._powers: Elements = []

    def inverse(self, element: fmpq_poly) -> fmpq_poly:
        return fields.inverse(element, self.modulus)

    def enclosure(self, element: fmpq_poly, bits: int) -> Box:
        """A box with the element strictly inside, which shrinks to it as the bits grow."""
        numerators = [(int(c) << bits, 0) for c in element.numer().coeffs()]
        mid, radius = balls.evaluate(numerators, self.generator.shrink(-bits))
        scale = int(element.denom())
        return (mid - radius) // scale - 1, (mid + radius) // scale + 2, -bits

    def sign(self, element: fmpq_poly) -> int:
        """Only the zero polynomial is zero, so every other element shows its sign at some precision."""
        if element.degree() < 1:
            return (element[0] > 0) - (element[0] < 0)
        return next(sign for bits in precisions() if (sign := dyadic.order(self.enclosure(element, bits), dyadic.ZERO)))

    def number(self, element: fmpq_poly) -> Algebraic:
        """The element as a number, which finds its own polynomial only when it needs it."""
        if element.degree() < 1:
            return Algebraic.exactly(Fraction(int(element[0].p), int(element[0].q)))
        carrier = Bivariate([[-int(c) for c in element.numer().coeffs()], [int(element.denom())]])
        boxes = (self.enclosure(element, bits) for bits in precisions())
        return Ordinate.above(self.generator, carrier, next(box for box in boxes if dyadic.order(box, dyadic.ZERO)))

    def image(self, element: fmpq_poly, generator: fmpq_poly) -> fmpq_poly:
        """An element of a subfield, given the generator of that as an element of this field."""
        powers = self.powers(generator, len(element))
        return sum((power * c for power, c in zip(powers, element.coeffs()) if c), fmpq_poly([]))

    def powers(self, element: fmpq_poly, count: int) -> Elements:
        """At least so many, from the zeroth. Those of the last element are kept, since they are long to compute."""
        powers = list(self._powers) if self._powers[1:2] == [element] else [fmpq_poly([1]), element]
        while len(powers) < count:
            checkpoint()
            powers.append(powers[-1] * element % self.modulus)
        self._powers = powers
        return powers

    def carrier(self, p: Elements) -> Bivariate:
        """A positive multiple of a polynomial over the field, with the generator as x and its variable as y."""
        return Bivariate([list(map(int, row.coeffs())) for row in integral(p)])

    def distinct_roots(self, p: Elements) -> int:
        """How many complex roots a non-zero polynomial has."""
        if len(p) < 3:
            return len(p) - 1
        return len(p) - len(fields.univariate_gcd(p, [k * e for k, e in enumerate(p)][1:], self.modulus))

    def roots(self, p: Elements, distinct: int | None = None) -> list[Root]:
        """The real roots of a non-zero polynomial in order. They are a fiber above the generator, and need no norm."""
        if all(e.degree() < 1 for e in p):
            return roots_of(Univariate.from_flint(fmpq_poly([e[0] for e in p]).numer()))
        f, degree = self.carrier(p), len(p) - 1
        distinct = self.distinct_roots(p) if distinct is None else distinct
        if distinct == degree:
            return [(root, 1) for root in fibers.simple_fiber(f, self.generator)] if degree else []
        attempts = (fibers.counted_fiber(f, degree, self.generator, distinct, bits) for bits in precisions())
        return next(roots for roots in attempts if roots is not None)


RATIONALS = NumberField(Algebraic.exactly(0))


def _roots_modulo(p: fmpz_poly, prime: int) -> int | None:
    """How many there are. None if the prime spoils the polynomial."""
    image, t = nmod_poly(p, prime), nmod_poly([0, 1], prime)
    if image.degree() < p.degree() or not image.gcd(image.derivative()).is_one():
        return None
    return (t.pow_mod(prime, image) - t).gcd(image).degree()


def _check_degree(field: NumberField, number: Algebraic, relative: int) -> None:
    """Estimate the degree with one more number, which is a root of this degree over the field.

    The product is too high if one field holds the other. The polynomial of the smaller then has a root modulo every
    prime at which that of the larger has one; and two roots, if they are the same polynomial.
    """
    if field.degree * relative > current().max_norm_degree:
        small, large = sorted((field.modulus.numer(), number.minimal().flint), key=fmpz_poly.degree)

        def refutes(prime: int) -> bool:
            roots = _roots_modulo(small, prime)
            return roots == 1 if small == large else roots == 0 and bool(_roots_modulo(large, prime))

        nested = large.degree() % small.degree() == 0 and field.degree * relative <= _SLACK * current().max_norm_degree
        nested = nested and not any(refutes(n) for n in _TRIAL_RANGE if fmpz(n).is_prime())
        limits.check_field(large.degree() if nested else field.degree * relative)


def _polynomial_over(field: NumberField, number: Algebraic) -> Elements:
    """A square-free polynomial with this root. Its degree is low if the number was computed above the generator."""
    if not isinstance(number, Ordinate) or number.x.compare(field.generator):
        return list(map(constant, number.minimal().coefficients))
    p = [fmpq_poly(row) % field.modulus for row in number.carrier.rows]
    while not p[-1]:
        p.pop()
    if len(p) == 2:
        return p
    return fields.univariate_gcd(p, list(map(constant, number.minimal().coefficients)), field.modulus)


def _in_subfield(field: NumberField, generator: fmpq_poly, element: fmpq_poly) -> fmpq_poly:
    """An element as a polynomial in another generator of the same field."""
    powers = field.powers(generator, field.degree)
    basis = fmpq_mat([[power[i] for power in powers] for i in range(field.degree)])
    return fmpq_poly(basis.solve(fmpq_mat([[element[i]] for i in range(field.degree)])).entries())


def _joined(field: NumberField, number: Algebraic, p: Elements, c: int) -> tuple[NumberField, fmpq_poly] | None:
    """The field of ``number + c*generator`` and the generator in it, if it is there, as it is for nearly every c.

    It is there if it is the only common root z of the modulus and of ``p(z, number + c*generator - c*z)``.
    """
    shifted = field.carrier(p).transposed().sheared(c)

    def enclosure(bits: int) -> Box:
        lo, hi, other_lo, other_hi, e = dyadic.aligned(number.narrow(bits), field.generator.narrow(bits))
        return lo + c * other_lo, hi + c * other_hi, e

    modulus = field.generator.minimal()
    wider = NumberField(Algebraic.select_from(resultant(Bivariate.in_y(modulus), shifted), enclosure) if c else number)
    if wider.degree > max(field.degree, number.minimal().degree):
        limits.check_field(wider.degree)
    rows = [fmpq_poly(row) % wider.modulus for row in shifted.rows]
    while rows and not rows[-1]:
        rows.pop()
    common = fields.univariate_gcd(list(map(constant, modulus.coefficients)), rows, wider.modulus) if rows else []
    return (wider, -common[0]) if len(common) == 2 else None


def adjoined(field: NumberField, number: Algebraic) -> tuple[NumberField, fmpq_poly, fmpq_poly]:
    """The least field that also holds the number, and in it the old generator and the number.

    It is the same object if that holds the number already.
    """
    t = fmpq_poly([0, 1])
    if field.degree > 1 and not number.compare(field.generator):
        return field, t, t
    if field.degree == 1:
        q = number.find_fraction()
        return (NumberField(number), fmpq_poly([]), t) if q is None else (field, t, constant(q))
    if len(p := _polynomial_over(field, number)) == 2:
        return field, t, -p[0] * field.inverse(p[1]) % field.modulus
    _check_degree(field, number, len(p) - 1)
    c, (wider, generator) = next((c, found) for c in count() if (found := _joined(field, number, p, c)))
    element = (t - c * generator) % wider.modulus
    if wider.degree == field.degree:
        return field, t, _in_subfield(wider, generator, element)
    return wider, generator, element


def subfield(field: NumberField, elements: Sequence[fmpq_poly]) -> tuple[NumberField, Elements] | None:
    """The field that some elements generate, and each of them in it. None if that is the whole field."""
    if all(e.degree() < 1 for e in elements):
        return RATIONALS, list(elements)
    width = field.degree
    for c in count(1) if not fmpz(width).is_prime() else ():
        generator = sum((e * c**k for k, e in enumerate(e for e in elements if e.degree() > 0)), fmpq_poly([]))
        columns = [*field.powers(generator, width // 2 + 1)[: width // 2 + 1], *elements]
        reduced, _ = fmpq_mat([[e[i] for e in columns] for i in range(width)]).rref()
        degree = next((k for k in range(width // 2 + 1) if not reduced[k, k]), None)
        if degree is None:
            break
        rows = reduced.transpose().tolist()[width // 2 + 1 :]
        if not any(any(row[degree:]) for row in rows):
            return NumberField(field.number(generator)), [fmpq_poly(row) for row in rows]
    return None


def shared_abscissa(numbers: Sequence[Algebraic]) -> Algebraic | None:
    """A number of high degree above which all irrational ones were computed, each from a linear equation."""
    irrational = [number for number in numbers if number.rational is None]
    linear = [number for number in irrational if isinstance(number, Ordinate) and number.carrier.degree == 1]
    if not linear or len(linear) < len(irrational) or any(number.x.compare(linear[0].x) for number in linear):
        return None
    return linear[0].x if linear[0].x.minimal().degree > _SMALL_DEGREE else None


def common_field(numbers: Sequence[Algebraic]) -> tuple[NumberField, list[fmpq_poly]]:
    """The field that the numbers generate, and each as its element. Numbers with a `shared_abscissa` get its field."""
    start = shared_abscissa(numbers)
    field, elements = RATIONALS if start is None else NumberField(start), dict[int, fmpq_poly]()
    for k in sorted(range(len(numbers)), key=lambda k: isinstance(numbers[k], Ordinate)):
        wider, generator, element = adjoined(field, numbers[k])
        if wider is not field:
            field, elements = wider, {n: wider.image(e, generator) for n, e in elements.items()}
        elements[k] = element
    return field, [elements[k] for k in range(len(numbers))]

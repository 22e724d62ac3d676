"""Polynomials in the plane with real algebraic coefficients."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from flint import fmpq_mpoly, fmpq_poly, fmpz, fmpz_mpoly

from algcurves.algebra import fields
from algcurves.algebra.fields import RING, Terms
from algcurves.regions.surds import Surd
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import RATIONALS, NumberField, common_field, shared_abscissa, subfield
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.lazy import cached_property


class FieldPolynomial:
    """An immutable polynomial in x and y over a number field. `flint` is reduced modulo the field's modulus in t."""

    def __init__(self, field: NumberField, flint: fmpq_mpoly) -> None:
        self.field, self.flint = field if flint.degrees()[2] > 0 else RATIONALS, flint

    @classmethod
    def from_flint(cls, f: fmpz_mpoly) -> FieldPolynomial:
        return cls(RATIONALS, fields.embedded(f))

    @classmethod
    def from_elements(cls, field: NumberField, terms: Mapping[tuple[int, int], fmpq_poly]) -> FieldPolynomial:
        return cls(field, fields.from_terms(terms) % field.relation)

    @classmethod
    def from_terms(cls, terms: Mapping[tuple[int, int], Algebraic]) -> FieldPolynomial:
        field, elements = common_field(list(terms.values()))
        return cls.from_elements(field, dict(zip(terms, elements)))

    @classmethod
    def proportional(cls, terms: Mapping[tuple[int, int], Algebraic]) -> FieldPolynomial:
        """A positive multiple of `from_terms`. Quotients in a large field are cleared: inverses there are long."""
        if (generator := shared_abscissa(list(terms.values()))) is None:
            return cls.from_terms(terms)
        field, quotients = NumberField(generator), {}
        for key, c in terms.items():
            if isinstance(c, Ordinate) and c.rational is None:
                quotients[key] = -fmpq_poly(c.carrier.rows[0]), fmpq_poly(c.carrier.rows[1])
            else:
                assert c.rational is not None
                quotients[key] = fmpq_poly([c.rational.numerator], c.rational.denominator), fmpq_poly([1])
        scale = fmpq_poly([1])
        for _, bottom in quotients.values():
            scale *= bottom // bottom.gcd(scale)
        scale *= field.sign(scale % field.modulus)
        return cls.from_elements(field, {key: top * (scale // bottom) for key, (top, bottom) in quotients.items()})

    def terms(self) -> Terms:
        """The coefficient of each ``x^i y^j``, as an element of the field."""
        return fields.to_terms(self.flint)

    @property
    def total_degree(self) -> int:
        return fields.total_degree(self.flint)

    def rational(self) -> fmpz_mpoly | None:
        """Itself times its positive common denominator, in `PLANE`, if its coefficients are rational."""
        return fields.cleared(self.flint) if self.field.degree == 1 else None

    @cached_property
    def surd(self) -> Surd:
        return Surd.of(self.field, self.flint)

    def norm(self) -> fmpz_mpoly:
        """An integer polynomial that a non-zero one divides: the product of its conjugates."""
        return self.surd.norm

    def sign_at(self, x: Algebraic, y: Algebraic) -> int:
        return self.surd.sign_at(x, y)

    def __bool__(self) -> bool:
        return bool(self.flint)

    def __neg__(self) -> FieldPolynomial:
        return FieldPolynomial(self.field, -self.flint)

    def __add__(self, other: FieldPolynomial) -> FieldPolynomial:
        field, (f, g) = over_one_field([self, other])
        return FieldPolynomial(field, f + g)

    def __sub__(self, other: FieldPolynomial) -> FieldPolynomial:
        return self + -other

    def __mul__(self, other: FieldPolynomial) -> FieldPolynomial:
        field, (f, g) = over_one_field([self, other])
        return FieldPolynomial(field, f * g % field.relation)

    def __floordiv__(self, other: FieldPolynomial) -> FieldPolynomial:
        """The quotient by a divisor."""
        field, (f, g) = over_one_field([self, other])
        unit = fields.from_terms({(0, 0): field.inverse(next(iter(fields.to_terms(g).values())))})
        result = fields.quotient(f * unit % field.relation, g * unit % field.relation, field.modulus)
        assert result is not None
        return FieldPolynomial(field, result)

    def derivative(self, axis: int) -> FieldPolynomial:
        return FieldPolynomial(self.field, self.flint.derivative(axis))

    def composed(self, u: FieldPolynomial, v: FieldPolynomial) -> FieldPolynomial:
        """``f(u, v)``."""
        field, (f, first, second) = over_one_field([self, u, v])
        return FieldPolynomial(field, f.compose(first, second, fields.T) % field.relation)

    def transposed(self) -> FieldPolynomial:
        return FieldPolynomial(self.field, self.flint.compose(fields.Y, fields.X, fields.T))

    def gcd(self, other: FieldPolynomial) -> FieldPolynomial:
        """A greatest common divisor. That of two non-zero polynomials has 1 as its first coefficient."""
        if not self or not other:
            return self or other
        field, (f, g) = over_one_field([self, other])
        return FieldPolynomial(field, fields.gcd(f, g, field.modulus))

    def in_least_field(self) -> FieldPolynomial:
        """A positive multiple whose coefficients generate as small a field as those of any do."""
        field, terms = self.field, self.terms()
        if field.degree == 1:
            return self
        unit = min(terms.values(), key=len)
        unit = field.inverse(unit * field.sign(unit)) if unit.degree() > 0 else fmpq_poly([1])
        if fmpz(field.degree).is_prime() and any((e * unit % field.modulus).degree() > 0 for e in terms.values()):
            return self
        found = subfield(field, [e * unit % field.modulus for e in terms.values()])
        return self if found is None else FieldPolynomial.from_elements(found[0], dict(zip(terms, found[1])))

    def square_free(self) -> FieldPolynomial:
        """The product of the distinct factors of a non-zero polynomial."""
        repeated = self.gcd(self.derivative(1)).gcd(self.derivative(0)) if self.total_degree > 1 else None
        return self if repeated is None or repeated.total_degree < 1 else self // repeated


def over_one_field(
    polynomials: Sequence[FieldPolynomial], numbers: Sequence[Algebraic] = ()
) -> tuple[NumberField, list[fmpq_mpoly]]:
    """A field for all the polynomials and numbers; and in it those, and then the numbers as constant polynomials."""
    distinct = list({id(f.field): f.field for f in polynomials if f.field.degree > 1}.values())
    if not numbers and all(other.generator == distinct[0].generator for other in distinct[1:]):
        return distinct[0] if distinct else RATIONALS, [f.flint for f in polynomials]
    field, elements = common_field([*(old.generator for old in distinct), *numbers])
    generators = {id(old): element for old, element in zip(distinct, elements)}
    moved = [
        fields.from_terms({key: field.image(e, generators[id(f.field)]) for key, e in f.terms().items()})
        if f.field.degree > 1
        else f.flint
        for f in polynomials
    ]
    return field, [*moved, *(fields.from_terms({(0, 0): e}) for e in elements[len(distinct) :])]


def product(factors: Sequence[FieldPolynomial]) -> FieldPolynomial:
    return math.prod(factors, start=FieldPolynomial(RATIONALS, RING.constant(1)))

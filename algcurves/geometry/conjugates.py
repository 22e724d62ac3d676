"""A point together with its conjugates, modulo primes.

The coordinates of a point in a field of high degree are very long as polynomials in a generator, while their images
modulo a prime, and the norms that these give, are short.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import count, zip_longest
from typing import NamedTuple

from flint import fmpz, fmpz_poly, nmod_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import image_gcd
from algcurves.algebra.gcds import square_free_factors
from algcurves.algebra.resultants import image_prime, resultant, resultant_image
from algcurves.algebra.univariate import Univariate
from algcurves.geometry.infinity import form_of_degree
from algcurves.parser import limits
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fibers import degree_above
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.job import phase, track
from algcurves.runtime.lazy import cached_property

Relation = Sequence[Bivariate]
"""A polynomial in one more variable, the constant term first, whose coefficients are to be taken at the point."""
_Rows = list[fmpz_poly]


def _rows(f: Bivariate) -> _Rows:
    return [row.flint for row in f.coefficients]


class _Image(NamedTuple):
    """A relation modulo the prime of this `place`, and modulo the monic minimal polynomial of the generator."""

    place: int
    modulus: nmod_poly
    values: list[nmod_poly]


class _Frame(NamedTuple):
    """Coordinates ``t = x + shear*y`` and y, in which t generates the field of the point."""

    shear: int
    generator: Algebraic
    minimal: Univariate
    equations: list[_Rows]
    """They vanish at the point, and the leading coefficient of the first does not."""

    def image(self, index: int) -> tuple[nmod_poly, nmod_poly] | None:
        """The minimal polynomial of t modulo a prime, and y modulo both; None if this prime does not show it.

        The first equation leads with a unit, so y has an image. That is a root of the gcd, which is linear.
        """
        prime = image_prime(index)
        modulus = nmod_poly(self.minimal.flint, prime)
        if modulus.degree() < self.minimal.degree or not modulus.gcd(modulus.derivative()).is_one():
            return None
        first, *others = ([nmod_poly(row, prime) % modulus for row in rows] for rows in self.equations)
        common: list[nmod_poly] | None = first
        for k, other in enumerate(others or [first[:]]):
            while other and not other[-1]:
                other.pop()
            if common is not None and (len(common) > 2 or not k):
                common = image_gcd(common, other or common[:], modulus)
        return (
            (modulus / modulus.leading_coefficient(), -common[0]) if common is not None and len(common) == 2 else None
        )


def _values(relation: list[_Rows], modulus: nmod_poly, y: nmod_poly) -> list[nmod_poly]:
    prime = modulus.modulus()
    powers = [nmod_poly([1], prime)]
    for _ in range(max(map(len, relation)) - 1):
        powers.append(powers[-1] * y % modulus)
    zero = nmod_poly([], prime)
    return [
        sum((nmod_poly(row, prime) * power for row, power in zip(rows, powers)), zero) % modulus for rows in relation
    ]


def _by_powers(values: list[nmod_poly]) -> Bivariate:
    """A relation modulo a prime, with its own variable as x and the generator as y."""
    rows = [list(row) for row in zip_longest(*(map(int, e.coeffs()) for e in values), fillvalue=0)]
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return Bivariate(rows)


def _combined(images: list[nmod_poly]) -> fmpz_poly:
    """The polynomial with the least coefficients that has these images."""

    def joined(part: list[nmod_poly]) -> tuple[fmpz_poly, fmpz]:
        if len(part) == 1:
            prime = fmpz(part[0].modulus())
            return fmpz_poly(
                list(map(int, (part[0] * pow(int(whole % prime**2 // prime), -1, int(prime))).coeffs()))
            ), prime
        (a, m), (b, n) = joined(part[: len(part) // 2]), joined(part[len(part) // 2 :])
        return a * n + b * m, m * n

    whole = math.prod((image.modulus() for image in images), start=fmpz(1))
    return fmpz_poly([(c + whole // 2) % whole - whole // 2 for c in joined(images)[0].coeffs()])


def _measure_bits(p: Univariate) -> int:
    """The product of all roots beyond the unit circle is below 2 to this power, by Landau's inequality."""
    return (sum(c * c for c in p.coefficients).bit_length() + 1) // 2 - p.coefficients[-1].bit_length() + 1


def _height_bits(p: Univariate) -> int:
    """A bound on the logarithmic Weil height of a root of an irreducible polynomial."""
    return (_measure_bits(p) + p.coefficients[-1].bit_length()) // p.degree + 1


def _length(relation: Relation) -> int:
    return sum(abs(c) for f in relation for row in f.rows for c in row)


class Conjugates:
    """A point. What concerns its conjugates is found on first use."""

    def __init__(self, x: Algebraic, y: Algebraic) -> None:
        self.x, self.y = x, y

    @cached_property
    def _is_above(self) -> bool:
        y = self.y
        return isinstance(y, Ordinate) and y.rational is None and not y.x.compare(self.x)

    @property
    def is_solution(self) -> bool:
        """Whether two equations of the point are at hand. Without them its images cost a large resultant."""
        return self._is_above and isinstance(self.y, Ordinate) and self.y.eliminant is not None

    def denominator_bits(self, relation: Relation) -> int:
        """A rational root has a denominator of at most this many bits.

        The Weil height of a root is at most twice that of the coefficients, and the height of a polynomial's values
        is bounded by its length and by the heights of its arguments.
        """
        x = _height_bits(self.x.minimal())
        if self._is_above and isinstance(self.y, Ordinate):
            y = _length([self.y.carrier]).bit_length() + self.y.carrier.degree_x * x + 1
        else:
            y = _height_bits(self.y.minimal())
        return (
            _length(relation).bit_length()
            + max(f.degree_x for f in relation) * x
            + max(f.degree for f in relation) * y
            + 1
        )

    @cached_property
    def _equations(self) -> list[Bivariate]:
        """Polynomials that vanish at the point. The first two are coprime, and y is a simple root of some one."""
        x, y = self.x, self.y
        if not isinstance(y, Ordinate) or not self._is_above:
            return [Bivariate.in_x(x.minimal()), Bivariate.in_y(y.minimal())]
        if y.eliminant is None:
            return [Bivariate.in_x(x.minimal()), y.carrier]
        pair = [y.eliminant.f, y.eliminant.g]
        return pair if any(f.rows == y.carrier.rows for f in pair) else [*pair, y.carrier]

    def _sheared(self, shear: int) -> _Frame | None:
        equations, generator = [f.sheared(shear) for f in self._equations], self.x

        def enclosure(bits: int) -> dyadic.Box:
            lo, hi, y_lo, y_hi, e = dyadic.aligned(self.x.narrow(bits), self.y.narrow(bits))
            return lo + shear * y_lo, hi + shear * y_hi, e

        if shear:
            factors = square_free_factors(resultant(*equations[:2]))
            generator = Algebraic.select((p for p, _ in factors), enclosure)
        rows = [_rows(f)[: degree + 1] for f in equations if (degree := degree_above(f, generator)) > 0]
        return _Frame(shear, generator, generator.minimal(), sorted(rows, key=len)) if rows else None

    @cached_property
    def _frame(self) -> _Frame:
        """All but finitely many shears part the point from the other zeros, and nearly all primes show it."""
        return next(frame for k in count() if (frame := self._sheared(k)) and frame.image(k))

    def _images(self, relation: Relation) -> Iterator[_Image]:
        """For one good prime after another."""
        frame = self._frame
        rows = [_rows(f.sheared(frame.shear)) for f in relation]
        for index in count():
            if image := frame.image(index):
                yield _Image(index, image[0], _values(rows, *image))

    def lacks_rational_roots(self, relation: Relation) -> bool:
        """True proves it: a rational root is one of the coefficient of each power of t, also modulo a prime."""
        _, modulus, values = next(self._images(relation))
        columns = (nmod_poly([e[k] for e in values], modulus.modulus()) for k in range(modulus.degree()))
        return bool(values[-1]) and reduce(nmod_poly.gcd, columns).degree() == 0

    def is_square_free(self, relation: Relation) -> bool:
        """True proves it: the relation keeps its degree modulo a prime, and is coprime to its derivative there."""
        _, modulus, values = next(self._images(relation))
        common = image_gcd(values[:], [k * e for k, e in enumerate(values)][1:], modulus)
        return common is not None and len(common) == 1

    def _denominator(self, minimals: list[Univariate]) -> int:
        """A multiple of the norm of the common denominator of x and y, as an ideal.

        The leading coefficients of their polynomials give one. By Poisson's formula so does the resultant of the
        leading forms of two equations, which is most often the square root of that.
        """
        degree = self._frame.minimal.degree
        product = math.prod(p.coefficients[-1] ** (degree // p.degree) for p in minimals)
        f, g = self._equations[:2]
        a, b = (form_of_degree(h, h.total_degree) for h in (f, g))
        if (a.degree, b.degree) != (f.total_degree, g.total_degree):
            return int(product)
        return math.gcd(product, int(a.flint.resultant(b.flint)))

    def _enough_images(self, relation: Relation, lengths: int, spread: int) -> Iterator[tuple[_Image, int]]:
        """Images that determine a symmetric expression in the conjugates, each with that of its denominator.

        The expression has in each conjugate at most the degree of the relation, or 1. With coordinates of size up to
        1 it is bounded by the length of the relation to the power `lengths`, times `spread` for each conjugate.
        """
        degree, minimals = self._frame.minimal.degree, [self.x.minimal(), self.y.minimal()]
        denominator, power = self._denominator(minimals), max(1, *(f.total_degree for f in relation))
        size = denominator.bit_length() + sum(degree // p.degree * _measure_bits(p) for p in minimals)
        bits = power * size + lengths * _length(relation).bit_length() + degree * (spread - 1).bit_length() + 1
        limits.check_memory(bits * degree * len(relation))
        source = self._images(relation)
        for _ in track(range(bits // (image_prime(0).bit_length() - 1) + 1)):
            image = next(source)
            yield image, pow(denominator, power, image.modulus.modulus())

    def norm(self, relation: Relation) -> Univariate:
        """The product of a non-zero relation over all conjugates of the point, up to a rational factor."""
        with phase("norm"):
            images = []
            for (index, modulus, values), scale in self._enough_images(relation, self._frame.minimal.degree, 1):
                minimal = Bivariate.in_y(Univariate(list(map(int, modulus.coeffs()))))
                images.append(resultant_image(minimal, _by_powers(values), index) * scale)
            whole = _combined(images)
            return Univariate.from_flint(whole // whole.content())

    def elements(self, relation: Relation) -> tuple[Algebraic, list[fmpz_poly]]:
        """A generator t of the point's field, and one non-zero multiple of all the coefficients as polynomials in t.

        The multiple is by the derivative of the minimal polynomial, which keeps them short: by Lagrange's formula
        it is the sum over the conjugates of the value there, times ``t - other`` for all the others.
        """
        frame = self._frame
        with phase("norm"):
            found = list(self._enough_images(relation, 1, 2 * (2 + frame.shear)))
            images = [[e * m.derivative() * scale % m for e in values] for (_, m, values), scale in found]
            return frame.generator, [_combined(list(column)) for column in zip(*images)]

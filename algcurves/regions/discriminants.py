"""The analysis of a norm, with its resultant put together from those of the conjugates.

For the product N of the conjugates, ``res(N, N_y)`` is ``A * B^2`` up to sign: A is the product of each conjugate's own
resultant, and B that of the resultants of all pairs. Modulo a prime at which the field splits, the conjugates are
ordinary polynomials of low degree. So A and B cost far less than the resultant of N and its square-free factors.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, combinations, pairwise

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly, nmod_poly

from algcurves.algebra import fields
from algcurves.algebra.backend import native_enabled
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.eliminants import Powers
from algcurves.algebra.extension import integral, with_image
from algcurves.algebra.factoring import irreducible_factors
from algcurves.algebra.resultants import image_prime, resultant_image
from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import Layout, lay_out
from algcurves.arrangement.piece import Piece
from algcurves.geotop.analysis import analyse
from algcurves.geotop.lift import Lifter
from algcurves.regions.surds import Surd
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import phase
from algcurves.runtime.settings import checkpoint

_LEAST_DEGREE = 30
"""Of the norm in y. Below it the plain way is as quick."""
_LARGEST_FIELD = 4
"""At least one prime in 24 splits such a field."""
_MOST_BITS = 20_000


class _Lifted:
    """An integer polynomial from its images, by the Chinese remainder theorem."""

    def __init__(self, bits: int) -> None:
        self._bits, self._residue, self._modulus = bits, fmpz_poly([]), fmpz(1)

    @property
    def is_known(self) -> bool:
        return self._modulus.bit_length() > self._bits + 2

    def add(self, image: nmod_poly) -> None:
        self._residue, self._modulus = with_image(self._residue, self._modulus, image)

    def value(self) -> fmpz_poly:
        half = self._modulus // 2
        return fmpz_poly([c - self._modulus if c > half else c for c in self._residue.coeffs()])


def _split_primes(modulus: fmpz_poly) -> Iterator[tuple[int, int, list[int]]]:
    """The index of each prime at which a monic polynomial has all its roots, distinct; the prime; and the roots."""
    index = 0
    while True:
        checkpoint()
        roots = nmod_poly(modulus, prime := image_prime(index)).roots()
        if len(roots) == modulus.degree():
            yield index, prime, [int(root) for root, _ in roots]
        index += 1


def _root_bound(p: fmpz_poly) -> Fraction:
    """Above the size of each root of a monic polynomial: Fujiwara's bound after five of Graeffe's squarings."""
    for _ in range(5):
        p = fmpz_poly((p * p(fmpz_poly([0, -1]))).coeffs()[::2])
    largest = 2 * max(abs(c).root(p.degree() - k) + 1 for k, c in enumerate(p.coeffs()[:-1]))
    return Fraction(int((largest << 4 * 32).root(32)) + 1, 16)


def _reduced(rows: list[list[fmpz]], prime: int) -> Bivariate:
    """Its last row is empty if it loses degree."""
    images = [[int(c) % prime for c in row] for row in rows]
    for row in images:
        while row and not row[-1]:
            row.pop()
    return Bivariate(images)


def resultant_of_norm(f: Surd, norm: Bivariate) -> Powers | None:
    """``res(norm, norm_y)``, for a polynomial over a field and its irreducible norm. None if its numbers are long.

    With an integer of the field as generator, A and B have integer coefficients, which Hadamard's inequality on the
    unit circle bounds. In odd degree B changes sign with the order of the conjugates, as does the product of the
    differences of their generators, so it is taken times that.
    """
    width, n = f.field.degree, int(f.polynomial.degrees()[1])
    lead, pairs = f.field.modulus.denom(), math.comb(width, 2)
    modulus = fmpq_poly([c * lead ** (width - k) for k, c in enumerate(f.field.modulus.coeffs())]).numer()
    terms = fields.to_terms(f.polynomial.compose(fields.X, fields.Y, fields.T / lead))
    elements = dict(zip(terms, integral(list(terms.values()))))
    rows, radius = [0] * (n + 1), _root_bound(modulus)
    for (_, j), e in elements.items():
        rows[j] += math.ceil(sum(abs(int(c)) * radius**k for k, c in enumerate(e.coeffs())))
    hadamard = sum(size**2 for size in rows) ** n
    own_bits, pair_bits = (
        ((hadamard * n**n) ** width).bit_length(),
        math.ceil((hadamard * 2 * radius) ** pairs).bit_length(),
    )
    if max(own_bits, pair_bits) > _MOST_BITS:
        return None
    own, across = _Lifted(own_bits), _Lifted(pair_bits)
    lengths = [max((i + 1 for i, j in terms if j == row), default=0) for row in range(n + 1)]
    starts = [0, *accumulate(lengths)]
    table = fmpz_mat(width, starts[-1])
    for (i, j), e in elements.items():
        for k, c in enumerate(e.coeffs()):
            table[k, starts[j] + i] = c
    for index, prime, roots in _split_primes(modulus):
        values = (fmpz_mat([[pow(root, k, prime) for k in range(width)] for root in roots]) * table).tolist()
        conjugates = [_reduced([row[a:b] for a, b in pairwise(starts)], prime) for row in values]
        if not all(h.rows[-1] for h in conjugates):
            continue
        one = nmod_poly([1], prime)
        if not own.is_known:
            own.add(math.prod((resultant_image(h, h.derivative(), index) for h in conjugates), start=one))
        if not across.is_known:
            sign = math.prod(a - b for a, b in combinations(roots, 2)) if n % 2 else 1
            found = (resultant_image(g, h, index) for g, h in combinations(conjugates, 2))
            across.add(math.prod(found, start=one * (sign % prime)))
        if own.is_known and across.is_known:
            break
    a, b = own.value(), across.value()
    scale = modulus.resultant(next(iter(elements.values()))) // norm.flint.leading_coefficient()
    divisor = scale ** (2 * n * width - 1) * (modulus.discriminant() * (-1) ** pairs if n % 2 else 1)
    return [(Univariate.from_flint(a * b.content() ** 2 // divisor), 1), (Univariate.from_flint(b // b.content()), 2)]


def analysed(f: Surd) -> list[Layout]:
    """A layout that holds the analysis of the surd's norm for reuse, if this is the quicker way to it."""
    if (
        f.radicals
        or not 1 < f.conjugates <= _LARGEST_FIELD
        or f.norm.degrees()[1] < _LEAST_DEGREE
        or not native_enabled()
    ):
        return []
    with phase("factor"):
        (norm, power), *others = irreducible_factors(f.norm)
    with phase("resultant"):
        resultant = None if others or power > 1 else resultant_of_norm(f, norm)
    if resultant is None:
        return []
    with collector_paused():
        return [lay_out([Piece([], [], [Factor(norm, analyse(Lifter(norm, "auto", resultant)))])])]

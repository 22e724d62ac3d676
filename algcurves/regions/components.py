"""The curves with real algebraic coefficients into which an irreducible integer curve falls, by Gao's method.

A set that comes as a region has forgotten its equations. These give them back, where conjugates cross.
"""

from __future__ import annotations

from functools import reduce
from itertools import count, islice

from flint import fmpq_poly, fmpz_mat, fmpz_mpoly, nmod_mat, nmod_poly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.bounds import require_memory
from algcurves.algebra.extension import primes
from algcurves.algebra.resultants import resultant
from algcurves.algebra.univariate import Univariate
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import NumberField
from algcurves.runtime.job import track
from algcurves.runtime.settings import checkpoint

_ENTRY_BYTES = 24
_TRIAL_PRIMES, _TRIAL_FIBERS = 4, 24


def _is_one_curve(f: Bivariate) -> bool:
    """True proves absolute irreducibility: modulo a prime, f has a simple point and no factor that holds y.

    The degree of a factor would be a sum of some of those of the factors above each x.
    """
    for prime in islice(primes(), _TRIAL_PRIMES):
        rows, sums, has_point = [nmod_poly(row, prime) for row in f.rows], -1, False
        for x in range(_TRIAL_FIBERS):
            checkpoint()
            if (image := nmod_poly([row(x) for row in rows], prime)).degree() == f.degree:
                factors = [(h.degree(), power) for h, power in image.factor()[1]]
                degrees = [degree for degree, power in factors for _ in range(power)]
                sums &= reduce(lambda bits, degree: bits | bits << degree, degrees, 1)
                has_point = has_point or (1, 1) in factors
                if has_point and sums.bit_count() == 2:
                    return True
    return False


def _residue_forms(f: fmpz_mpoly) -> list[fmpz_mpoly]:
    """A basis of the h for which some ``(g dx + h dy) / f`` is closed; nothing, if a prime shows only one.

    Such a form is a combination of the logarithmic differentials of the components.
    """
    degree, (x, y) = int(f.total_degree()), PLANE.gens()
    monomials = [x**i * y**j for i in range(degree) for j in range(degree - i)]
    require_memory(_ENTRY_BYTES * 4 * len(monomials) * degree**2, "the components of this curve")
    f_x, f_y = f.derivative(0), f.derivative(1)
    columns = [m * f_x - f * m.derivative(0) for m in monomials] + [f * m.derivative(1) - m * f_y for m in monomials]
    rows: dict[tuple[int, ...], int] = {}
    matrix = fmpz_mat(degree * (2 * degree - 1), len(columns))
    for k, column in enumerate(track(columns)):
        for powers, c in zip(column.monoms(), column.coeffs()):
            matrix[rows.setdefault(powers, len(rows)), k] = c
    if nmod_mat(matrix, next(primes())).rank() == len(columns) - 1:
        return []
    checkpoint()
    basis, size = matrix.nullspace()
    return [
        sum((basis[i, k] * m for i, m in enumerate(monomials)), PLANE.constant(0)).primitive()[1] for k in range(size)
    ]


def real_components(f: Bivariate) -> list[FieldPolynomial]:
    """The absolutely irreducible factors with real coefficients, of an irreducible polynomial that holds y.

    On each component ``h / f_y`` is constant, and for nearly every h these constants differ.
    """
    whole = FieldPolynomial.from_flint(f.flint)
    if _is_one_curve(f) or len(forms := _residue_forms(f.flint)) < 2:
        return [whole]
    slope, (x, _) = f.derivative().flint, PLANE.gens()
    for c in count(1):
        checkpoint()
        h = sum((c**k * form for k, form in enumerate(forms)), PLANE.constant(0))
        above, top, bottom = (g.subs({0: c}) for g in (f.flint, h, slope))
        if above.degrees()[1] < f.degree or not above.gcd(bottom).is_constant():
            continue
        values = resultant(Bivariate.from_flint(above), Bivariate.from_flint(top - x * bottom)).flint
        if (distinct := values // values.gcd(values.derivative())).degree() == len(forms):
            break
    found = []
    for value in Algebraic.roots_of(Univariate.from_flint(distinct)):
        residue = FieldPolynomial.from_elements(NumberField(value), {(0, 0): fmpq_poly([0, 1])})
        found.append(whole.gcd(FieldPolynomial.from_flint(h) - residue * FieldPolynomial.from_flint(slope)))
    return found

"""The exact sign of a polynomial at an algebraic point."""

from __future__ import annotations

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import lifted
from algcurves.algebra.factoring import irreducible_factors
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve.system import System
from algcurves.roots import clustered, dyadic, taylor
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fibers import sign_near
from algcurves.roots.floating import FIRST_BITS, precisions
from algcurves.roots.ordinate import Ordinate


def _carrier(x: Algebraic, y: Algebraic) -> Bivariate:
    """An irreducible polynomial for which the box of y isolates it above x.

    y is a simple root, so exactly one factor of its polynomial vanishes, and the others show a sign sooner or later.
    """
    if not isinstance(y, Ordinate):
        return Bivariate.in_y(y.minimal())
    factors = [factor for factor, _ in irreducible_factors(y.carrier.flint)]
    for bits in precisions():
        if len(factors) == 1:
            break
        factors = [f for f in factors if not sign_near(f, x, y, bits)]
    return factors[0]


def _vanishes(f: Bivariate, x: Algebraic, y: Algebraic) -> bool:
    """Whether f is zero at the point: it is if it meets the point's carrier above x, inside the box of y."""
    if (q := y.rational) is not None:
        return not x.sign_of(Univariate.from_flint(f.transposed().at(q)))
    if (q := x.find_fraction()) is not None:
        return not y.sign_of(Univariate.from_flint(f.at(q)))
    if (y.x is not x and y.x.compare(x)) if isinstance(y, Ordinate) else y.polynomial is None:
        y = y.plain()
    box = y.box
    if y.rational is not None:
        return _vanishes(f, x, y)
    if isinstance(y, Ordinate) and (
        f is y.carrier or (y.eliminant is not None and f in (y.eliminant.f, y.eliminant.g))
    ):
        return True
    if (field := clustered.small_field(x)) is not None:
        own = y.carrier if isinstance(y, Ordinate) else Bivariate.in_y(y.minimal())
        common = taylor.source_above(lifted(field.gcd(field.reduced(f), field.reduced(own))), x.narrow)
        return taylor.sign_at(common, box[0], box[2]) != taylor.sign_at(common, box[1], box[2])
    carrier = _carrier(x, y)
    if (f.flint % carrier.flint).is_zero():
        return True
    lo, hi = dyadic.ends(box)
    shared = System(f, carrier).above(x.plain())
    return any(root.compare_rational(lo) > 0 > root.compare_rational(hi) for root, _ in shared)


def sign_at(f: Bivariate, x: Algebraic, y: Algebraic) -> int:
    """-1, 0 or 1. Interval arithmetic finds every sign but zero, which an exact test settles."""
    for bits in precisions():
        sign = sign_near(f, x, y, bits)
        if sign or (bits == FIRST_BITS and _vanishes(f, x, y)):
            break
    return sign

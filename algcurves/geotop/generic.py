"""The one-prime test ``N- = N+``, which proves that Teissier's bound is tight above every event."""

from __future__ import annotations

from math import prod

from flint import nmod_poly

from algcurves.bisolve.project import Projection
from algcurves.geotop.teissier import Teissier
from algcurves.runtime.settings import checkpoint


def _gcd_degrees(a: list[nmod_poly], b: list[nmod_poly], modulus: nmod_poly) -> int:
    """The degree of the gcd in y, summed over the roots of a square-free modulus at which a keeps its degree.

    Euclid's algorithm runs for all roots at once, and splits the modulus where a leading coefficient vanishes at
    only some of them.
    """
    total, stack = 0, [(a, b, modulus)]
    while stack:
        checkpoint()
        a, b, modulus = stack.pop()
        if not b:
            total += (len(a) - 1) * modulus.degree()
            continue
        vanishing, inverse, _ = (b[-1] % modulus).xgcd(modulus)
        if vanishing.degree() > 0:
            stack.append((a, b[:-1], vanishing))
            if vanishing.degree() < modulus.degree():
                stack.append((a, b, modulus // vanishing))
            continue
        a = list(a)
        while len(a) >= len(b):
            factor = a.pop() * inverse % modulus
            for k in range(1, len(b)):
                a[-k] = (a[-k] - factor * b[-k - 1]) % modulus
        stack.append((b, a, modulus))
    return total


def fiber_totals(projection: Projection, teissier: Teissier) -> tuple[int, int] | None:
    """``N-`` and ``N+``: bounds on the number of points above all complex events. None if the prime is unlucky.

    ``N+`` adds up Teissier's bounds. ``N-`` counts the points modulo the prime, where roots can only merge. If the
    two agree, every single bound is exact. The projection is that of f and f_y, and f leads with a constant.
    """
    f, q = projection.f, teissier.image
    prime = q.modulus()
    events = prod((nmod_poly(p.flint, prime) for p, _ in projection.factors), start=nmod_poly([1], prime))
    keeps_degrees = projection.resultant.coefficients[-1] % prime and f.rows[-1][0] * f.degree % prime
    if q.is_zero() or not keeps_degrees or events.gcd(events.derivative()).degree() > 0:
        return None
    shared, rest = 0, q
    while (common := rest.gcd(events)).degree() > 0:
        shared, rest = shared + common.degree(), rest // common
    points = f.degree * events.degree()
    a, b = ([nmod_poly(row.flint, prime) for row in h.coefficients] for h in (f, projection.g))
    return points - _gcd_degrees(a, b, events), points - projection.resultant.degree + shared


def is_generic(projection: Projection, teissier: Teissier) -> bool:
    """True proves that f has no vertical asymptote, and that Lift-NT has the exact count above every event."""
    if len(projection.f.rows[-1]) > 1:
        return False
    if not projection.factors:
        return True
    totals = fiber_totals(projection, teissier)
    return totals is not None and totals[0] == totals[1]

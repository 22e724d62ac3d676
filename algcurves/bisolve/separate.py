"""Bisolve's second phase: a disc that parts a real root of the resultant from all its complex ones."""

from __future__ import annotations

from fractions import Fraction

from algcurves.bisolve.project import Projection
from algcurves.roots import dyadic
from algcurves.roots.aberth import Disc
from algcurves.roots.descartes import on_unit_interval
from algcurves.roots.line import Root
from algcurves.runtime.job import phase
from algcurves.runtime.settings import checkpoint


def separate(projection: Projection, root: Root) -> tuple[Disc, int]:
    """A disc with this root inside and no other, and a k for which ``|resultant| >= 2^k`` on its boundary.

    Expand the resultant about the centre, with the radius as the unit. If the term whose degree is the root's
    multiplicity outweighs all others together, the surplus bounds the resultant from below on the circle, and by
    Rouché's theorem the disc holds just that many roots.
    """
    x, power = root
    if id(x) not in projection.separated:
        with phase("separate"):
            guard = power.bit_length() + 3  # the centre must be far nearer to the root than the circle is
            size, gain = dyadic.size_exponent(x.narrow(4)), 2
            while True:
                checkpoint()
                e = size - gain - guard
                center = x.floor(Fraction(2) ** -e)[0]
                expansion = on_unit_interval(projection.resultant, (center, center + (1 << guard), e))
                terms = [abs(c) for c in expansion.coeffs()]
                if (surplus := int(2 * terms[power] - sum(terms))) > 0:
                    break
                gain *= 2
            least = surplus.bit_length() - 1 + min(e, 0) * projection.resultant.degree
            projection.separated[id(x)] = x, Disc(center, 0, 1 << guard, e), least  # x is kept so that its id is
    return projection.separated[id(x)][1:]

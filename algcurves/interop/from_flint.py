"""FLINT polynomials of any ring to syntax trees."""

from __future__ import annotations

from flint import fmpq_mpoly, fmpq_poly, fmpz_mpoly, fmpz_poly

from algcurves.parser import limits
from algcurves.parser.tree import Reading
from algcurves.runtime.errors import InputError

Polynomial = fmpz_mpoly | fmpq_mpoly | fmpz_poly | fmpq_poly


def read_flint(f: Polynomial) -> Reading:
    """A polynomial in one variable has the variable x, as it prints."""
    reading = Reading()
    if isinstance(f, fmpz_poly | fmpq_poly):
        limits.check_degree(f.degree())
        reading.tree = reading.terms(("x",), {(i,): c for i, c in enumerate(f.coeffs()) if c})
        return reading
    limits.check_degree(f.total_degree())
    reading.ring = tuple(f.context().names())
    if len(set(reading.ring)) < len(reading.ring):
        raise InputError(f"the ring has two variables of one name: {', '.join(reading.ring)}")
    reading.tree = reading.terms(reading.ring, dict(zip(f.monoms(), f.coeffs())))
    return reading

"""Inputs for the tests of the GPU back end, and comparisons of its answers with FLINT's."""

from itertools import islice

from flint import fmpz_poly

from algcurves import settings
from algcurves.algebra import device
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.gpu import modular

x, y = PLANE.gens()
t = fmpz_poly([0, 1])
PRIMES = list(islice(modular.primes(), 40))


def random_curve(rng, degree_x, degree_y, bits, density=1.0):
    terms = {
        (i, j): rng.randint(-(2**bits), 2**bits)
        for i in range(degree_x + 1)
        for j in range(degree_y + 1)
        if rng.random() < density
    }
    terms[rng.randint(0, degree_x), degree_y] = rng.choice([-1, 1]) * rng.randint(1, 2**bits)
    return PLANE.from_dict(terms)


def random_polynomial(rng, degree, bits):
    lead = rng.choice([-1, 1]) * rng.randint(1, 2**bits)
    return fmpz_poly([*(rng.randint(-(2**bits), 2**bits) for _ in range(degree)), lead])


def resultant_problem(f, g):
    """The arguments of `device.resultant`, with the tightest bounds that are true, and FLINT's answer."""
    rows = Bivariate.from_flint(f.resultant(g, "y")).rows
    expected = rows[0] if rows else []
    bits = max((c.bit_length() for c in expected), default=0)
    return (Bivariate.from_flint(f), Bivariate.from_flint(g), len(expected) - 1, bits), expected


def check_resultant(f, g, spare=0):
    (a, b, degree, bits), expected = resultant_problem(f, g)
    with settings(backend="gpu"):
        found = device.resultant(a, b, degree + spare, bits + 20 * spare).coefficients
    assert found == expected, (f, g)
    assert all(type(c) is int for c in found)


def check_gcd(p, q):
    p, q = fmpz_poly(p), fmpz_poly(q)
    with settings(backend="gpu"):
        found = device.gcd(Univariate.from_flint(p), Univariate.from_flint(q)).coefficients
    assert found == p.gcd(q).coeffs(), (p, q)
    assert all(type(c) is int for c in found)

"""Number fields and polynomials over them, against constructed answers and plain arithmetic on algebraic numbers."""

import random

import pytest
from flint import fmpq_poly

from algcurves import Curve, LimitError, parse, real_roots, solve
from algcurves.algebra import fields
from algcurves.algebra.factoring import irreducible_factors
from algcurves.algebra.resultants import resultant
from algcurves.api.number import exact, public
from algcurves.regions.discriminants import resultant_of_norm
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.fields import common_field


def root(text):
    return exact(real_roots(text)[-1])


@pytest.mark.parametrize(
    ("polynomials", "degree"),
    [
        (["t^2 - 2", "t^2 - 3", "t^2 - 6"], 4),
        (["t^2 - 2", "t^4 - 2", "2t - 1"], 4),
        (["t^3 - 2", "t^2 - 2", "t^6 - 32"], 6),
        (["3t^2 - 1", "5t^5 - t - 1"], 10),
        (["t^2 - 2", "t^2 + 2t - 1"], 2),
    ],
)
def test_the_field_is_the_least_one(polynomials, degree):
    numbers = list(map(root, polynomials))
    field, elements = common_field(numbers)
    assert field.degree == degree
    assert [field.number(e) for e in elements] == numbers


def test_both_coordinates_of_a_solution_lie_in_one_field():
    p = solve("x^4 + y^3 + xy - 3", "y^4 - x^3 + 2x^2 y + x - 1")[0]
    field, elements = common_field([exact(p.y), exact(p.x)])
    assert field.degree == 16
    assert [public(field.number(e)) for e in elements] == [p.y, p.x]


def test_a_large_field_is_refused():
    with pytest.raises(LimitError, match="max_norm_degree"):
        common_field([root("t^11 - 2"), root("t^13 - 3")])


def random_polynomial(rng, field, degree):
    terms = {
        (i, j): fmpq_poly([rng.randint(-5, 5) for _ in range(field.degree)], rng.randint(1, 3))
        for i in range(degree + 1)
        for j in range(degree + 1 - i)
    }
    return FieldPolynomial.from_elements(field, terms)


@pytest.mark.parametrize("modulus", ["t^2 - 2", "3t^3 - t - 1"])
def test_gcd_and_resultant(modulus):
    rng, (field, _) = random.Random(1), common_field([root(modulus)])
    for _ in range(4):
        f, g, h = (random_polynomial(rng, field, rng.randint(1, 3)) for _ in range(3))
        assert (f * h).gcd(g * h).flint == fields.monic(h.flint, field.modulus)
        assert ((f * f * h).square_free() // h // f).total_degree == 0
        found = fields.from_terms({(k, 0): e for k, e in enumerate(fields.resultant(f.flint, g.flint, field.modulus))})
        expected = f.flint.resultant(g.flint, "y") % field.relation
        assert fields.monic(found, field.modulus) == fields.monic(expected, field.modulus)


def test_a_conjugate_is_told_from_the_polynomial():
    two, one, zero = root("t^2 - 2"), exact(1), exact(0)
    line = FieldPolynomial.from_terms({(0, 1): exact(-1), (1, 0): two})
    assert line.norm() in (parse("y^2 - 2x^2"), parse("2x^2 - y^2"))
    assert [line.sign_at(x, y) for x, y in [(one, two), (exact(-1), two), (zero, zero), (one, one)]] == [0, -1, 0, 1]


@pytest.mark.parametrize("modulus", ["t^2 - 2", "3t^2 + t - 7", "5t^3 - t - 1", "t^4 - 10t^2 + 1", "2t^4 - t - 3/2"])
def test_the_resultant_of_a_norm_from_its_conjugates(modulus):
    rng, (field, _) = random.Random(2), common_field([root(modulus)])
    for degree in (1, 2, 3):
        f = random_polynomial(rng, field, degree)
        f = f * FieldPolynomial.from_flint(parse("xy + 1")) + random_polynomial(rng, field, 1) if degree == 2 else f
        ((norm, _),) = irreducible_factors(f.norm())
        (a, _), (b, _) = resultant_of_norm(f.surd, norm)
        assert a.flint * b.flint**2 == resultant(norm, norm.derivative()).flint


def test_a_curve_of_high_degree_keeps_its_structure_when_scaled():
    plain = Curve("(x^2 + y^2)^5 - 9xy(x^2 - y^2)^2 + y^3 - x^2 y/5")
    for u in ("sqrt(2) x", "cbrt(2) x"):
        scaled = Curve(f"(({u})^2 + y^2)^5 - 9{u} y(({u})^2 - y^2)^2 + y^3 - ({u})^2 y/5")
        assert [(v.y, v.kind, v.multiplicity) for v in scaled.vertices] == [
            (v.y, v.kind, v.multiplicity) for v in plain.vertices
        ]

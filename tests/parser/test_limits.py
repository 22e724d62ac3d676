"""Input past a limit is refused before it is computed: none of the large cases here could finish otherwise."""

from decimal import Decimal

import mpmath
import pytest
import sympy
from flint import fmpq_mpoly_ctx, fmpz, fmpz_poly
from formula_cases import to_formula

from algcurves import LimitError, TimeLimitError, settings
from algcurves.algebra.bivariate import PLANE
from algcurves.api.input import flatten, parse, to_fraction, to_plane, to_univariate

X, Y = PLANE.gens()
x, y = sympy.symbols("x y")
MILLION = 1_000_000


@pytest.mark.parametrize(
    ("text", "setting"),
    [
        ("(x+y)^1000000000", "max_degree"),
        ("x^999999999", "max_degree"),
        ("x^(10^5000)", "max_degree"),
        ("(x + 1)^(10^9)", "max_degree"),
        ("((x + y + 1)^2000)^2000", "max_degree"),
        ("(x + 1)^90000 (x + 2)^90000", "max_degree"),
        ("y = 1/(x + 1)^1000000000", "max_degree"),
        ("9^9^9^9", "max_coefficient_bits"),
        ("(1/2)^-(10^400)", "max_coefficient_bits"),
        ("(10^100000 x + 1)^1000", "max_coefficient_bits"),
        ("1e999999999", "max_coefficient_bits"),
        ("1e-" + "9" * 5000, "max_coefficient_bits"),
        ("9" * 4 * MILLION, "max_coefficient_bits"),
        ("(x + y + 1)^20000", "max_memory"),
        ("x^50000 y^50000", "max_memory"),
        ("x^99999+y^99999", "max_memory"),
        ("(" * MILLION, "max_nesting"),
        ("[" * MILLION + ", x", "max_nesting"),
        ("-" * MILLION + "x", "max_nesting"),
        ("1^" * MILLION + "1", "max_nesting"),
        ("not " * MILLION + "x > 0", "max_nesting"),
    ],
    ids=lambda value: value[:30],
)
def test_text(text, setting):
    with pytest.raises(LimitError, match=setting):
        to_plane(flatten([text]))


def test_objects():
    tower, deep = sympy.Integer(9), x
    for _ in range(3):
        tower = sympy.Pow(9, tower, evaluate=False)
    for _ in range(20_000):
        deep = sympy.Basic.__new__(sympy.Add, deep, y)
    huge = [(x + y) ** 1000000000, tower, deep, sympy.Float(10) ** 999999999, mpmath.mpf(10) ** 999999999]
    huge += [Decimal("1e999999999"), X ** (10**30), X**99999 + Y**99999, fmpz(2) ** (11 * MILLION) * X]
    huge += [fmpq_mpoly_ctx.get(("u", "v")).gen(0) ** 10**9]
    for value in huge:
        with pytest.raises(LimitError):
            to_plane([value])
    with pytest.raises(LimitError):
        to_formula(sympy.Gt((x + y) ** 1000000000, 0, evaluate=False))
    with pytest.raises(LimitError):
        to_fraction(Decimal("1e-999999999"))
    cycle = []
    cycle.append(cycle)
    with pytest.raises(LimitError):
        flatten(cycle)


def test_shared_parts_of_a_sympy_expression_are_computed_once():
    doubled = x
    for _ in range(200):
        doubled = sympy.Basic.__new__(sympy.Add, doubled, doubled)
    assert to_plane([doubled])[0] == [2**200 * X]


@pytest.mark.parametrize(
    ("setting", "value", "within", "past"),
    [
        ("max_degree", 10, "x^5*y^5", "x^6*y^5"),
        ("max_degree", 10, "(x + y)^10", "(x + y)^10 x"),
        ("max_degree", 10, X**10, X**11),
        ("max_coefficient_bits", 64, "18446744073709551615x", "18446744073709551616x"),
        ("max_coefficient_bits", 64, "2^63", "2^64"),
        ("max_nesting", 3, "(((x))) + (y) - -x^2", "((((x))))"),
        ("max_input_size", 5, "x + y", "x + 2y"),
        ("max_memory", MILLION, "(x + y + 1)^50", "(x + y + 1)^200"),
    ],
)
def test_limits_are_adjustable(setting, value, within, past):
    with settings(**{setting: value}):
        to_plane([within])
        with pytest.raises(LimitError, match=setting):
            to_plane([past])
    to_plane([past])


def test_parts_that_each_fit_are_counted_together():
    with settings(max_memory=MILLION):
        parse("2^1000000 x")
        with pytest.raises(LimitError, match="max_memory"):
            parse(" + ".join(["2^1000000 x - 2^1000000 x"] * 10))


def test_univariate_input_is_checked():
    with settings(max_degree=2), pytest.raises(LimitError):
        to_univariate(fmpz_poly([1, 0, 0, 1]))


def test_real_use_is_within_the_limits():
    assert parse("(" * 9000 + "x" + ")" * 9000) == X
    assert parse("1 + x(" * 600 + "0" + ")" * 600) * (X - 1) == X**600 - 1
    assert parse("x^100000 - y") == X**100000 - Y
    assert parse("1^(10^100) + (-1)^(10^100 + 1)x + 0^(10^100) + 0e999999999") == 1 - X


def test_parsing_obeys_the_time_limit():
    for text in ["(x + 1)y", " + ".join(f"x^{k}" for k in range(2000))]:
        with settings(time_limit=1e-9), pytest.raises(TimeLimitError):
            parse(text)

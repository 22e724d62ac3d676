"""`RealAlgebraic` as a Python number, against mpmath at high precision, `Fraction` and `float`."""

import math
import operator
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import fmpq, fmpz, fmpz_poly

from algcurves import Curve, InputError, LimitError, Point, RealAlgebraic, load, real_roots, save, settings, solve
from algcurves._storage.algebra import read_number
from algcurves.api.number import exact

ARITHMETIC = (operator.add, operator.sub, operator.mul, operator.truediv)
COMPARISONS = (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)
ROOT = real_roots("x^2 - 2")[1]
MP = mpmath.mp.clone()
MP.dps = 80


def hidden(q):
    """A rational that is not yet known to be one."""
    p = fmpz_poly([-q.numerator, q.denominator]) * fmpz_poly([10**9 + 7, 0, 1])
    return real_roots(p)[0]


def samples():
    """Numbers of every origin, each with its value from mpmath."""
    rng = random.Random(6)
    pairs = [(RealAlgebraic(0), MP.zero), (RealAlgebraic(-1), -MP.one), (hidden(Fraction(3, 4)), MP.mpf(3) / 4)]
    for degree in (2, 3, 3, 4, 5):
        c = [rng.choice([-1, 1]) * rng.randint(1, 9) for _ in range(degree + 1)]
        values = sorted(z.real for z in MP.polyroots(c[::-1], maxsteps=500, extraprec=300) if abs(z.imag) < 1e-60)
        pairs += zip(real_roots(fmpz_poly(c)), values, strict=True)
    pairs.append((Curve("x^2 + y^2 = 5").fiber(ROOT)[0].y, -MP.sqrt(3)))
    pairs.append((Curve("x^2 + y^2 = 6").fiber(ROOT)[1].y, MP.mpf(2)))
    pairs.append((solve("x^3 = 2", "y = x + 1")[0].y, MP.cbrt(2) + 1))
    return pairs


def is_close(a, value):
    return isinstance(a, RealAlgebraic) and abs(MP.mpf(format(a, ".70e")) - value) <= 1e-60 * max(1, abs(value))


@pytest.mark.parametrize("operation", ARITHMETIC)
def test_arithmetic(operation):
    pairs = samples()
    for a, u in pairs:
        for b, v in pairs:
            if v or operation is not operator.truediv:
                assert is_close(operation(a, b), operation(u, v))


def test_comparisons_and_unary_operations():
    for a, u in samples():
        assert is_close(-a, -u) and is_close(abs(a), abs(u)) and +a is a and bool(a) == bool(u)
        assert (math.floor(a), math.ceil(a), int(a), round(a)) == (MP.floor(u), MP.ceil(u), int(u), MP.nint(u))
        assert round(a, 25) * 10**25 == int(MP.nint(u * 10**25))
        for b, v in samples()[::3]:
            assert [test(a, b) for test in COMPARISONS] == [test(u, v) for test in COMPARISONS]


def test_powers():
    for a, u in samples():
        for n in (0, 1, 2, 7, -1, -4):
            if u or n >= 0:
                assert is_close(a**n, u**n)
        assert is_close(abs(a) ** Fraction(2, 3), MP.cbrt(u * u))
    assert ROOT ** np.int64(2) == ROOT ** fmpz(2) == ROOT**2.0 == RealAlgebraic(4) ** 0.5 == 2
    assert 3 ** (ROOT * ROOT) == 9 and RealAlgebraic(-1) ** (10**30 + 1) == -1
    assert RealAlgebraic(Fraction(1, 2**1001)) ** 0.5 * 2**501 == ROOT


def test_identities_are_exact_and_equal_numbers_hash_alike():
    pairs = samples()
    for (a, _), (b, _) in zip(pairs, pairs[2:]):
        for same in ((a + b) - b, a * b / b):
            assert same == a and hash(same) == hash(a) and repr(same) == repr(a) and same.minpoly() == a.minpoly()
    tiny = Fraction(1, 10**400)
    assert (ROOT + tiny) - ROOT == tiny and ROOT + tiny > ROOT and repr(ROOT * tiny) == "1.414213562373095?e-400"


def test_a_number_with_itself_does_not_square_the_degree():
    a, b = (real_roots("x^101 - x - 1")[0] for _ in range(2))
    with settings(max_degree=101):
        assert a - b == 0 and a / b == 1 and a + b == 2 * a and (a * b).minpoly().degree() == 101
        with pytest.raises(LimitError):
            (a + ROOT).minpoly()


KINDS = [int, float, Fraction, Decimal, fmpz, fmpq, np.int8, np.uint64, np.float32, np.float64, np.longdouble]


@pytest.mark.parametrize("kind", KINDS)
def test_mixed_operands_in_both_orders(kind):
    three = kind(3)
    for operation in ARITHMETIC:
        assert is_close(operation(ROOT, three), operation(MP.sqrt(2), 3))
        assert is_close(operation(three, ROOT), operation(3, MP.sqrt(2)))
    for a, u in ((ROOT, 1.4), (hidden(Fraction(3)), 3), (3 + Fraction(1, 10**50) * ROOT, 4)):
        assert [test(a, three) for test in COMPARISONS] == [test(u, 3) for test in COMPARISONS]
        assert [test(three, a) for test in COMPARISONS] == [test(3, u) for test in COMPARISONS]


@pytest.mark.parametrize("kind", [float, np.float32, np.float64, mpmath.mpf])
def test_a_float_is_its_decimal_as_an_operand_and_its_exact_value_in_a_comparison(kind):
    tenth = kind("0.1")
    assert ROOT + tenth == ROOT + Fraction(1, 10)
    assert RealAlgebraic(tenth) < tenth and RealAlgebraic(Fraction(float(tenth))) == tenth
    assert kind("inf") > ROOT**3000 and kind("-inf") < -(ROOT**3000)
    assert [test(ROOT, kind("nan")) for test in COMPARISONS] == [False, True, False, False, False, False]


def test_numpy_scalars_on_the_left_and_arrays():
    assert np.float32("0.1") + ROOT == ROOT + Fraction(1, 10)
    assert list(np.array([1, 2]) * ROOT) == list(ROOT * np.array([1, 2])) == [ROOT, ROOT + ROOT]


def test_rationals_behave_as_fractions():
    for q in map(Fraction, ("0", "1", "-1", "5/2", "-7/2", "1/3", "-1/8", "25", "1e40")):
        assert hash(hidden(q)) == hash(q) and repr(hidden(q)) == str(q) and float(hidden(q)) == float(q)
        assert [round(hidden(q), n) for n in (None, 0, 2, -1)] == [round(q, n) for n in (None, 0, 2, -1)]
    assert {1: "found"}[RealAlgebraic(1)] == {True: "found"}[RealAlgebraic(1)]


def test_format_is_that_of_float():
    rng = random.Random(6)
    values = [0.0, 0.5, 2.5, -0.125, 100.0, 999999.5, -1234567.875, 1e22, 2.0**-14, -(2.0**-40), 9.9999999]
    parts = (["", "<", "*^", "0=", "0>"], ["", "+", " "], ["", "z"], ["", "#"], ["", "0"], ["", "9", "16"], ["", ","])
    for _ in range(3000):
        spec = "".join(map(rng.choice, parts)) + rng.choice([".0", ".1", ".3", ".6", ".30", ""])
        spec += rng.choice([*"eEfFgG", ""] if "." in spec else "eEfFgG")
        value = rng.choice(values)
        assert format(RealAlgebraic(Fraction(value)), spec) == format(value, spec), (value, spec)
    assert f"{ROOT:.2%} {ROOT:+20} {RealAlgebraic('-1/3'):6}" == "141.42%  +1.414213562373095?   -1/3"
    assert len(f"{ROOT:.5000f}") == 5002


def test_errors():
    for zero in (RealAlgebraic(0), hidden(Fraction(0)), Curve("x^2 + y = 2").fiber(ROOT)[0].y):
        for attempt in (lambda z: ROOT / z, lambda z: z / z, lambda z: z**-1):
            with pytest.raises(ZeroDivisionError):
                attempt(zero)
    for other in ("1", None, 1j, [1]):
        assert operator.ne(ROOT, other)
        for operation in (operator.add, operator.lt):
            with pytest.raises(TypeError):
                operation(ROOT, other)
    for attempt in (lambda: ROOT**ROOT, lambda: (-ROOT) ** 0.5):
        with pytest.raises(InputError):
            attempt()
    with pytest.raises(ValueError, match="format"):
        format(ROOT, "d")
    for attempt in (lambda: ROOT**10**400, lambda: ROOT**1e-300, lambda: Decimal("1e999999999") > ROOT):
        with pytest.raises(LimitError):
            attempt()


def test_a_limit_never_reads_as_unequal():
    large = RealAlgebraic(2**200)
    with settings(max_coefficient_bits=100), pytest.raises(LimitError):
        operator.eq(large, 2**200)


def test_membership_in_a_solution_set():
    solutions = solve("x(x^2 - 2)", "x(y - 1)")
    assert all(p in solutions for p in [(ROOT, 1), [-ROOT, 1], Point(0, ROOT), {"y": 1, "x": ROOT}])
    assert not any(p in solutions for p in [(1, ROOT), (0,), None, "01", {"x": 0}, {0, 1}])


def test_arithmetic_needs_no_polynomial():
    f, g = "x^8 + 3y^8 - 7x^3 y^2 + 5xy - 11", "2x^8 - y^8 + x^5 y^3 + 13y - x + 1"
    with settings(max_degree=100):
        x, y = solve(f, g)[0]
        norm = x**2 + y**2
        assert math.isclose(norm, float(x) ** 2 + float(y) ** 2) and repr(norm).endswith("?")
        assert hash(norm) == hash(y * y + x * x) and norm.as_fraction() is None
        assert x**8 + 3 * y**8 - 7 * x**3 * y**2 + 5 * x * y == 11
        assert repr((x + y) ** 2 / (3 * norm + 6 * x * y)) == "1/3"
        assert norm + Fraction(1, 10**500) * x != norm


def test_nested_radicals_and_near_misses():
    assert (3 + 2 * ROOT) ** 0.5 == 1 + ROOT and ((5 * ROOT + 7) ** Fraction(1, 3) - ROOT).as_fraction() == 1
    unit = (ROOT - 1) ** 900  # as small as its height allows
    assert unit > 0 and unit * (ROOT + 1) ** 900 == 1 and ((ROOT + 1) ** 900).as_fraction() is None
    assert ((ROOT + 1) ** 900 + unit).as_fraction().denominator == 1


def test_identities_in_many_numbers_and_digits_of_what_is_too_long_to_know():
    roots = [real_roots(f"x^2 - {n}")[1] for n in range(2, 40)]
    with settings(max_degree=100, max_coefficient_bits=100_000):
        assert sum(roots) == sum(reversed(roots)) and 1 / sum(roots) - 1 / sum(reversed(roots)) == 0
        assert (sum(roots) + 1) * (sum(roots) - 1) - sum(roots) ** 2 == -1
        z = ROOT
        for _ in range(25):
            z = (z + 3 / z) / 2
        assert repr(z) == "1.732050807568877?"


def test_long_chains_of_operations(tmp_path):
    total = chaos = ROOT / 2
    for k in range(1200):
        total += ROOT * k
    assert total == ROOT * Fraction(1199 * 1200 + 1, 2)
    value = MP.sqrt(2) / 2
    for _ in range(60):
        chaos, value = Fraction(39, 10) * chaos * (1 - chaos), 39 * value * (1 - value) / 10
    assert float(chaos) == float(value)
    numbers = [total + 1, 1 / chaos, abs(1 - ROOT) ** 0.5]
    save(numbers, tmp_path / "numbers.json")
    for copies in (load(tmp_path / "numbers.json"), pickle.loads(pickle.dumps(numbers))):
        assert [f"{a:.50e}" for a in copies] == [f"{a:.50e}" for a in numbers] and copies[2] == numbers[2]


@pytest.mark.parametrize(
    ("steps", "fault"),
    [
        ([], "no step"),
        ([["cube", 1, 0]], "no known kind"),
        ([[["sum"], 1, 0, 0]], "no known kind"),
        ([["sum", 1, 0]], "array of 4"),
        ([["sum", 1, 0, 1]], "range"),
        ([["power", 0, 0]], "range"),
        ([["negative", 2, 0]], "needless order"),
        ([["negative", 1, 0], ["sum", 1, 0, 1], ["reciprocal", 1, 2]], "divides by zero"),
        ([["negative", 1, 0], ["radical", 2, 1]], "not positive"),
        ([["power", 10**15, 0]], "limit"),
        ([["radical", 99_999, 0]], "range"),
    ],
)
def test_a_damaged_expression_is_refused(steps, fault):
    source = SimpleNamespace(is_file=True, get=lambda table, reference: exact(ROOT))
    with pytest.raises(InputError, match=fault):
        read_number(["expression", [0], steps], source)

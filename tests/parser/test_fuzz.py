"""Seeded random text: right answers for valid input, and only our own errors for the rest."""

import contextlib
import random
import re
from fractions import Fraction

import pytest
from formula_cases import to_formula

from algcurves import Curve, InputError, Point, Region, real_roots, settings, solve
from algcurves.algebra.bivariate import PLANE
from algcurves.api.expressions import to_quotient
from algcurves.api.input import (
    flatten,
    format_polynomial,
    parse,
    read_jobs,
    read_polynomials,
    to_fraction,
    to_plane,
    to_univariate,
)
from algcurves.parser.expanded import read_expanded, read_surds
from algcurves.parser.lexer import OPERATORS

PIECES = [*OPERATORS, *"xyxyxy0123459+-*^/()" * 3, *"XuaeEi_.,;:#$\\'\" \n\r\t\0²⁻₁½⅟απ√−é٣ǅ\ud800", ":=", "f(x,y)="]
PIECES += ["1e9", "9^9", "sin", "x_{", r"\left", r"\text{", r"\frac12", "\\\n", "ideal", "x,y\n0\n", "alpha"]
CALLS = ["sqrt(", "abs(", "max(", "cos(", "root(", "CRootOf(", "re(", "pi", "I", "°", "|", "||", "√", r"\sqrt[3]{", ","]
PIECES += [*CALLS, "P[1(0,", "eq1:", "z"]
ALGEBRAIC = ["y = sqrt(1 - x^2)/cbrt(2)", "|x + I y| <= max(1, 2|x|) | y > 3", r"x \cos 30^\circ = \sqrt[3]{y}"]
ALGEBRAIC += ["x^(2/3) = CRootOf(t^2 - 2, 1)", "P[1(0,P[1(1,2)])(1,P[0(0,-1)])]", "eq1 = sin^2(pi/4) x - y;"]
VALID = ["3x^2y - (x+1)(y-1/2) = 0.5", "1 < x^2 <= y or not y > 1/x", r"f := \frac{x}{2} - y^{3};", "[x - 1, u_1]"]


def garbage(rng, valid=VALID):
    if rng.random() < 0.5:
        return "".join(rng.choices(PIECES, k=rng.randint(0, 8)))
    text = rng.choice(valid)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(PIECES) + text[at + rng.randint(0, 2) :]
    return text


def test_only_our_errors_come_out_of_text():
    rng = random.Random(1)
    calls = [parse, to_formula, to_fraction, to_univariate, lambda text: parse(text, ("e", "x'"))]
    with settings(max_degree=40, max_coefficient_bits=2000):
        for _ in range(1000):
            text = garbage(rng)
            for call in calls:
                with contextlib.suppress(InputError):
                    call(text)
            with contextlib.suppress(InputError):
                parse("x", (text, "y"))


def check_algebraic_garbage(seed, count):
    rng = random.Random(seed)
    calls = [Curve, Region, real_roots, Point(1, 2).sign, lambda text: solve(text, "x = 2y"), Curve.polar]
    with settings(max_degree=12, max_coefficient_bits=200, max_norm_degree=8):
        for _ in range(count):
            text = garbage(rng, ALGEBRAIC)
            for call in calls:
                with contextlib.suppress(InputError):
                    call(text)


def test_only_our_errors_come_out_of_roots_and_calls():
    check_algebraic_garbage(6, 300)


@pytest.mark.filterwarnings("ignore::algcurves.AmbiguityWarning")
def test_only_our_errors_come_out_of_files(tmp_path):
    rng = random.Random(2)
    path = tmp_path / "input.txt"
    with settings(max_degree=40, max_coefficient_bits=2000):
        for _ in range(400):
            text = "\n".join(garbage(rng) for _ in range(rng.randint(1, 3)))
            data = text.encode(rng.choice(["utf-8", "utf-8", "utf-16", "utf-16-be", "utf-32", "cp1252"]), "replace")
            path.write_bytes(data[: len(data) - rng.choice([0, 0, 1])] + rng.randbytes(rng.choice([0, 0, 3])))
            with contextlib.suppress(InputError):
                to_plane(read_polynomials(path))
            for job in read_jobs(path):
                with contextlib.suppress(InputError):
                    to_plane(flatten([job]))


def expression(rng, depth):
    """Text that Python reads in the same way."""
    if depth == 0:
        return rng.choice(["x", "y", "x", "y", "0", "1", "7", "12", "0.25", "1e-2"])
    shape = rng.choice(["{} + {}", "{} - {}", "{}*{}", "({})*({})", "-{}", "({})**2", "({})**3", "{}/3", "{}/-0.5"])
    return shape.format(expression(rng, depth - 1), expression(rng, rng.randrange(depth)))


def test_values_are_one_positive_multiple_of_pythons():
    rng = random.Random(3)
    for _ in range(300):
        text = expression(rng, 4)
        exact = compile(re.sub(r"[0-9][0-9.]*(e-2)?", r"Fraction('\g<0>')", text), "expression", "eval")
        f = parse(text)
        ratios = set()
        for _ in range(3):
            a, b = rng.randint(-999, 999), rng.randint(-999, 999)
            value = eval(exact, {"x": Fraction(a), "y": Fraction(b), "Fraction": Fraction})
            assert (value == 0) == (f(a, b) == 0), text
            if value:
                ratios.add(int(f(a, b)) / value)
        assert len(ratios) <= 1 and all(ratio > 0 and ratio.denominator == 1 for ratio in ratios), text


def outcome(text, variables):
    try:
        return to_plane([text], variables)
    except InputError as error:
        return str(error).splitlines()[0]


def test_the_short_cut_agrees_with_the_grammar():
    rng = random.Random(4)
    taken = 0
    for _ in range(8000):
        a, b, declared = rng.choice(
            [
                ("x", "y", 0),
                ("x", "y", 1),
                ("y", "x", 1),
                ("u", "v", 0),
                ("t", "t", 0),
                ("x1", "x10", 1),
                ("a", "aa", 1),
            ]
        )
        variables = (a, b) if declared else None
        pieces = [a, b, a, b, *"0123++--*^/= \n", "**", "*" + a, "*" + b, "^2", "/3"]
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        if read_expanded(text, variables or ()):
            taken += 1
            assert outcome(text, variables) == outcome(text + "#", variables), text
    assert taken > 500 and not read_expanded("x#")


def test_the_short_cut_with_roots_agrees_with_the_grammar():
    def value(text):
        top, bottom, _ = to_quotient(text, None)
        return top // bottom

    rng, taken = random.Random(7), 0
    pieces = [*"xy0123++--*^/() ", "**", "*x", "*y", "^2", "/3", "sqrt(2)", "*sqrt(8)", "sqrt(4)", "(1 - sqrt(2))"]
    for _ in range(6000):
        if read_surds(text := "".join(rng.choices(pieces, k=rng.randint(1, 6)))):
            taken += 1
            assert not value(text) - value(text + "#"), text
    assert taken > 50 and not read_surds("sqrt(2)#")


def test_printed_polynomials_parse_back():
    rng = random.Random(5)
    for _ in range(200):
        names = rng.choice([("x", "y"), ("y", "x"), ("e", "pi"), ("a", "aa"), ("x'", "a[1]"), ("α", "x_{1}")])
        f = PLANE.from_dict({(rng.randrange(4), rng.randrange(4)): rng.randint(-3, 3) for _ in range(rng.randrange(6))})
        assert to_plane([format_polynomial(f, names)], names)[0] == [f]

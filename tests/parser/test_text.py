"""Text: what it means, and what is refused rather than guessed."""

import subprocess
import sys

import pytest
from flint import fmpz

from algcurves import InputError, ParseError
from algcurves.algebra.bivariate import PLANE
from algcurves.api.input import format_polynomial, parse, to_plane

x, y = PLANE.gens()
CIRCLE = x**2 + y**2 - 1


@pytest.mark.parametrize(
    "text",
    [
        "x^2+y^2-1",
        "x**2 + y**2 == 1",
        "x² + y² − 1",
        "x\u00a0·\u00a0x + y×y – 1",
        "X^2 + Y^2 = 1",
        "𝑥²\u200b + 𝑦² ＝ １",
        "x^(2) + y^{2} - 1e0",
        ".5x^2 + 0.50y^2 = 5e-1",
        "½x² + ½y² = ½",
        r"$\frac{1}{2}x^2 + \dfrac{y\cdot y}{2} = \frac12$",
        r"\[ \left(x + 1\right)\,\left[x - 1\right] + y^2 \]",
        "f := x^2 + y^2 - 1;",
        "circle := x^2 + y^2 = 1:",
        "f(x,y) = x^2 + y^2 - 1",
        "F_1(X, Y) = X^2 + Y^2 = 1",
        "f[x_, y_] := x^2 + y^2 - 1",
        "x^2 +\r\n y^2\n-1",
        "x^2 + y^2 - 10\\\n  0/100",
        "xx + yy - 1  # a circle; round",
        '"x^2 + y^2 = 1."',
        "x^2 + -1*-y^2 +-1",
    ],
)
def test_pasted_forms_equal_the_clean_one(text):
    assert parse(text) == CIRCLE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3xy", 3 * x * y),
        ("2(x+1)(y-1)", 2 * (x + 1) * (y - 1)),
        ("x(y+1)", x * y + x),
        ("x^2y", x**2 * y),
        ("xy^2", x * y**2),
        ("x^{10}", x**10),
        ("x¹⁰y", x**10 * y),
        ("1/2x + y", x + 2 * y),
        ("y - 1/2(x+1)", 2 * y - x - 1),
        ("x/2/3 + y", x + 6 * y),
        ("x^1/2 + y", x + 2 * y),
        ("-x^2", -(x**2)),
        ("-2^2 + x", x - 4),
        ("(-2)^2 + x", x + 4),
        ("2^3^2", 512 + 0 * x),
        ("2^-1x + y", x + 2 * y),
        ("1e-3 + x", 1000 * x + 1),
        ("1E+2x", 100 * x),
        ("0.1x + 0.2y = 0.3", x + 2 * y - 3),
        ("2x + 4y", 2 * x + 4 * y),
        ("-x/6 - y/4", -2 * x - 3 * y),
        ("x/-2 + y", 2 * y - x),
        ("007x", 7 * x),
        ("x - x", 0 * x),
        ("(x - x)^0 + (x - x)^2", 1 + 0 * x),
        ("x^(y - y + 2)", x**2),
        ("X - 1", x - 1),
        ("y = 1/x", x * y - 1),
        ("y = x^-2", x**2 * y - 1),
        ("y = 1/(1 + x^2)", y + x**2 * y - 1),
        ("y = x/(1 + x^2 + y^2)", y * (1 + x**2 + y**2) - x),
        ("y^2 = x^3/(10 - x)", y**2 * (x - 10) + x**3),
    ],
)
def test_meaning(text, expected):
    assert parse(text) == expected


@pytest.mark.parametrize(
    ("text", "variables", "names", "expected"),
    [
        ("v^2 + u = uv", None, ("u", "v"), y**2 + x - x * y),
        ("x1^2 + 2x1x2", None, ("x1", "x2"), x**2 + 2 * x * y),
        ("x_1^2 + x_{2} + x₁", None, ("x_1", "x_2"), x**2 + y + x),
        (r"alpha^2 + 2\beta + αβ", None, ("alpha", "beta"), x**2 + 2 * y + x * y),
        ("k_min - 2k_i", None, ("k_i", "k_min"), y - 2 * x),
        ("f(kp, ki) = kp^2 - ki", None, ("ki", "kp"), y**2 - x),
        ("t - 2x", None, ("t", "x"), x - 2 * y),
        ("x - 2y", ("y", "x"), ("y", "x"), y - 2 * x),
        ("v", "u, v", ("u", "v"), y),
        ("xy^2 + x + xxy", ("x", "xy"), ("x", "xy"), y**2 + x + x * y),
        ("2e - 3 + i", ("e", "i"), ("e", "i"), 2 * x - 3 + y),
        ("X^2 + x", ("x", "X"), ("x", "X"), y**2 + x),
        ("x2 + 3y2", ("x2", "y2"), ("x2", "y2"), x + 3 * y),
        ("x'^2 + x", ("x", "x'"), ("x", "x'"), y**2 + x),
        ("cost + 2time", ("cost", "time"), ("cost", "time"), x + 2 * y),
        ("θ + 2theta*r", ("r", "theta"), ("r", "theta"), y + 2 * x * y),
    ],
)
def test_names(text, variables, names, expected):
    (f,), axes = to_plane([text], variables)
    assert (f, axes.names) == (expected, names)
    ring = parse(text, variables).context()
    assert (ring.names(), ring.ordering()) == (names, PLANE.ordering())


def test_greek_axes_are_spelled_out_in_the_ring():
    assert str(parse("β - α^2", ("β", "α"))) == "beta - alpha^2"


IRRATIONAL = ["sqrt(2)*x", "√2x", r"\sqrt{2}x", "x^(1/2)", "2^0.5x", "pi", "2πx", r"\pi x", "2pix", "I*x", "x + i"]
IRRATIONAL += ["x + 2j", "e^x", "E*x", "2e", "1e - 3", "sin(x)", "sinx", "xcos(y)", r"\sin x", "sin(x) = y", "x - oo"]
IRRATIONAL += ["max(x, y) = 1", "f(x, y)", "g(x + 1)", "gamma(x + 1)", "y(x) = x^2", "nan"]


@pytest.mark.parametrize("text", IRRATIONAL)
def test_constants_and_functions_are_never_variables(text):
    with pytest.raises(InputError, match="coefficients must be rational"):
        parse(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,5x", "decimal comma"),
        ("x + y + z", "'z' is a third variable"),
        ("a*x + y", "'a' is a third variable"),
        ("t^2 - 1", "variables="),
        ("y = mx", "one name or a product"),
        ("ax + by = 1", "one name or a product"),
        ("dx + x", "one name or a product"),
        ("x2 + y2 = 1", r"write x\^2"),
        ("x3 + x2", r"write x\^3"),
        ("X + x", "one variable or two"),
        ("x1 + x_1", "one variable or two"),
        ("y + xi", "imaginary"),
        ("х^2 + y", "cyrillic"),
        ("2 3", "before a number"),
        ("(x + 1)2", "before a number"),
        ("1.2.3", "before a number"),
        ("2½x", "before a number"),
        (r"2\frac{1}{2}x", "mixed number"),
        ("1/xy = 1", "where this divisor ends"),
        ("x/2y", "where this divisor ends"),
        ("x^-1 + y", "negative power"),
        ("y - 1/x", r"numerator is x\*y - 1"),
        ("x^y", "exponent"),
        ("x/(y - y)", "division by zero"),
        ("0^-1", "division by zero"),
        ("y/x = 1", r"cleared equation -x \+ y = 0"),
        ("y = (x^2 - 1)/(x - 1)", r"cleared equation -x \+ y - 1 = 0"),
        ("1/x + 1/y = 1", "cleared equation"),
        ("x^2/x = 0", "cleared equation x = 0"),
        ("x < 1", "Region"),
        ("x = y = 1", "one equation"),
        ("f(x) = x^2", r"write y = \.\.\."),
        ("f(x, y) = 0", "not defined"),
        ("hypot(x, y) = x", "one polynomial"),
        ("y := x^2", "write = for an equation"),
        ("x + y\nx - y", "line 2: .* line break"),
        ("x, y", "one polynomial"),
        ("|x| + y", "absolute value"),
        ("x ± y", "two polynomials"),
        ("(x + 1]", r"expected '\)'"),
        ("(x + 1", "never closed"),
        ("x + 1)", "closes nothing"),
        (r"\frac x", "frac"),
        ("  # nothing", "empty"),
        ("__import__('os').getcwd()", "cannot read"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    ("text", "variables", "cause"),
    [
        ("2e-3", ("e", "f"), "may be a number"),
        ("aaa", ("a", "aa"), "more than one way"),
        ("u + x", ("u", "v"), "'x' would be a third variable"),
        ("x", ("x", "x"), "two different"),
        ("x", ("x", "y", "z"), "two different"),
        ("x", "xy", "two different"),
        ("x", {"x", "y"}, "order"),
        ("x", ("x", 2), "must be a name"),
    ],
)
def test_refusals_with_declared_variables(text, variables, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, variables)


def test_an_error_shows_the_place_and_what_was_expected():
    with pytest.raises(ParseError) as caught:
        parse("x² + * y")
    assert str(caught.value).splitlines() == [
        "expected a number, a variable or an opening bracket, but found '*'",
        "    x² + * y",
        "         ^",
    ]
    with pytest.raises(ParseError) as caught:
        parse("x + " * 1000 + "?" + " + y" * 1000)
    _, excerpt, caret = str(caught.value).splitlines()
    assert len(excerpt) < 100 and excerpt[caret.index("^")] == "?"


def test_long_sums():
    terms = {(k // 400, k % 400): k + 1 for k in range(100_000)}
    assert parse(" + ".join(f"{c}*x^{i}*y^{j}" for (i, j), c in terms.items())) == PLANE.from_dict(terms)
    # These two go through the grammar.
    assert parse(" + ".join(f"{k}y^({k})" for k in range(3000))) == PLANE.from_dict({(0, k): k for k in range(3000)})
    assert parse("".join(f"+x^{k}(1 - x)" for k in range(2000))) == 1 - x**2000


def test_integers_of_100000_digits_parse_and_print():
    digits = "1234567890" * 10_000
    f = fmpz(digits) * x - y
    assert parse(f"{digits}x - y") == parse(f"({digits})x - y") == f
    assert format_polynomial(f, "xy") == f"{digits}*x - y"
    assert format_polynomial(f, "xy", limit=40) == "12345678...34567890*x - y"


def test_printing():
    assert format_polynomial(y**3 - 2 * x * y - x**2 + x - 1, ("u", "v")) == "v^3 - u^2 - 2*u*v + u - 1"
    assert [format_polynomial(f, "xy") for f in (0 * x, 0 * x - 1, -x)] == ["0", "-1", "-x"]
    short = format_polynomial((x + y + 1) ** 9, "xy", limit=30)
    assert short == "x^9 + 9*x^8*y + ..."
    with pytest.raises(ParseError):
        parse(short)


def test_heavy_libraries_are_imported_only_when_needed():
    script = """if True:
        import sys, fractions
        from algcurves.api import input as _input
        def loaded(): return sorted({"lark", "sympy", "numpy", "sage", "mpmath"} & set(sys.modules))
        _input.to_plane(_input.flatten([["x^2 + y^2 = 1", fractions.Fraction(1, 2), 0.5]]))
        print(loaded())
        sys.modules["algcurves"].Region("|x - sqrt(2)| < 1"), _input.to_fraction("1e-3")
        print(loaded())
    """
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert result.stdout.splitlines() == ["[]", "['lark']"]

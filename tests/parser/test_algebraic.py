"""The spellings of roots, constants and absolute values; labels; and the formats of other tools."""

import pytest

from algcurves import Arrangement, Curve, InputError, ParseError, RealAlgebraic, Region, parse, real_roots, solve

CIRCLE, DIAGONAL = "P[2(0,P[2(0,-2)(2,1)])(2,P[0(0,1)])]", "P[1(0,P[1(1,-1)])(1,P[0(0,1)])]"


@pytest.mark.parametrize(
    ("text", "square"),
    [
        *((text, 2) for text in ["√2", "2^(1/2)", "2^0.5", r"\sqrt2", r"\sqrt{2}", "Sqrt[2]", "root(4, 4)", "∛√8"]),
        *((text, 2) for text in ["2cos(pi/4)", "2 sin 45°", r"\sec 45^\circ", "csc(3π/4)", "CRootOf(t**2 - 2, 1)"]),
        *((text, 2) for text in ["|1 + I|", "abs(1 - i)", r"\left|1 - \sqrt[3]{8}\right| √2", "max(1, √2, -3)"]),
        *((text, 4) for text in ["-(-8)^(1/3)", "cbrt(-8)^2/2", "im((1 + I)^2)", "re(conj(2I) I)", "4cos^2(pi/4)"]),
        *((text, 3) for text in ["tan(60°)", "2√3/2", "CRootOf((u + 9)^2 (u^2 - 3), 3)", "||-√3| - 0|"]),
    ],
)
def test_constants(text, square):
    assert real_roots(f"x = {text}") == real_roots(f"x^2 = {square}")[1:] == [RealAlgebraic(text)]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("x < 1 | y > 2", "x < 1 or y > 2"),
        ("x<1||y>2", "x < 1 or y > 2"),
        ("x < 1 | |y| > 2", "x < 1 or y^2 > 4"),
        ("|x| < 1 || |y| < 1", "x^2 < 1 or y^2 < 1"),
        ("(|x| < 1)|(y > 2|x|)", "x^2 < 1 or y > 2x and y > -2x"),
        ("1 < 2|x| < 3", "1 < 4x^2 < 9"),
        ("|x||y| <= 1", "x^2 y^2 <= 1"),
        ("|x| - 2|y| = 0", "x^2 = 4y^2"),
        ("not sqrt(x) > 1", "x <= 1"),
        ("√2x < xsqrt(8)", "x > 0"),
        ("|z - 1| < |z + i|", "x + y > 0"),
    ],
)
def test_conditions(text, plain):
    assert Region(text) == Region(plain)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("y = pi x", "'pi'.*decimal"),
        ("y = 30° x", "'°'"),
        ("y = exp(x)", "'exp'.*polynomial"),
        ("y = sin(x)", "'sin'.*Curve.parametric"),
        ("y = x cos(1)", "multiple of pi"),
        ("y = 2^x", "exponent"),
        ("y = x^sqrt(2)", "irrational"),
        ("y = sqrt(z) x", "third variable"),
        ("y = √x^2", "brackets"),
        ("y = √xy", "where this argument ends"),
        ("y = |2|x| - 1|", "abs"),
        ("y = sqrt(x, 2)", "comma"),
        ("y = root(x)", "two arguments"),
        ("y = sqrt(-2) x", "not real"),
        ("y = I x", "not real"),
        ("y = sqrt(I x)", "not real"),
        ("y = x/(sqrt(8) - 2sqrt(2))", "division by zero"),
        ("y = CRootOf(t^2 + 1, 0)", "0 real roots"),
        ("y = CRootOf(x + t, 0)", "one variable"),
    ],
)
def test_refusals_name_the_term(text, cause):
    with pytest.raises(InputError, match=cause):
        Curve(text)


@pytest.mark.parametrize("text", ["sqrt(4)", "abs(x)", "x cos(0)", "I^2", "CRootOf(t - 1, 0)"])
def test_parse_stays_rational(text):
    with pytest.raises(InputError, match="must be rational"):
        parse(text)


def test_a_declared_name_is_no_function_or_constant():
    assert list(solve("re = 2I", "I = 1", variables="re I")) == [(2, 1)]


def test_labels():
    for texts in (["f = x^2 + y^2 - 2;", "g = x - y;"], ["eq1: x^2 + y^2 = 2, eq2 = x = y"], ["F1 = x^2 - 1", "x - y"]):
        assert list(solve(*texts)) == [(-1, -1), (1, 1)]
    assert solve("f = x^2", "f = 4").variables == Curve("f = x^2").variables == ("f", "x")
    assert solve("h = t^2", "f = h - t").variables == ("h", "t")
    assert real_roots("f = t - 1") == [1] and len(Arrangement(["f = x", "g = y"]).faces) == 4
    for texts in (["f = x + y", "f = x - y"], ["z = x + y", "x"], ["f = x + y + f", "x"]):
        with pytest.raises(InputError, match="third variable"):
            solve(*texts)


@pytest.mark.parametrize(
    "text", ["x, y\n0\nx^2+y^2-2,\nx-y\n", f"{CIRCLE}\n{DIAGONAL}\n", f"# two curves\n2\n{CIRCLE} {DIAGONAL}"]
)
def test_files_of_other_tools(text, tmp_path):
    (path := tmp_path / "system").write_text(text)
    assert list(solve(text)) == list(solve(path)) == list(Arrangement(path).vertices[1:3]) == [(-1, -1), (1, 1)]
    with pytest.raises(InputError, match="one polynomial"):
        Curve(path)


def test_single_polynomials_of_other_tools(tmp_path):
    (path := tmp_path / "curve.ms").write_text("v, u\n0\nu - v^2\n")
    assert Curve(path).variables == Curve(path.read_text()).variables == ("v", "u")
    assert real_roots("P[2(0,-4)(2,1)]") == [-2, 2] and str(parse(DIAGONAL, "u v")) == "-u + v"
    for text in ["P[1(0,1)(2,1)]", "P[1(0,1)(0,1)]", "P[1(0,P[0(0,1)])(1,1)]", "P[1(0,1)"]:
        with pytest.raises(ParseError):
            parse(text)
    with pytest.raises(InputError, match="announced"):
        solve(f"3\n{CIRCLE}\n{DIAGONAL}")


def test_lines_of_a_file_may_start_and_end_with_bars(tmp_path):
    (path := tmp_path / "conditions").write_text("y >= |x|\n|y| < 1 |\nx > 5\n")
    assert Region(path) == Region("y >= abs(x) and (y^2 < 1 or x > 5)")

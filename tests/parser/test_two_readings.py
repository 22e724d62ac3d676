"""Text that reads one way on paper and another in the grammar is never taken silently."""

import warnings

import pytest

from algcurves import AmbiguityWarning, Curve, ParseError, Region, parse, solve


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x + y = 3\n-x + y = 1", "chain"),
        ("x + y = 3\r\n  - x + y = 1", "chain"),
        (r"x + y = 3 \quad -x + y = 1", "chain"),
        ("x + y = 3 x - y = 1", "chain"),
        ("y = x^2   x > 1", "chain"),
        ("x > 0 y > 0", "chain"),
        (r"y = x^2 \qquad x \ge 0", "comma at this space"),
        (r"x^2 + y^2 = 4 \quad (2)", "number of an equation"),
        (r"y = x \cos \pi/3", "angle ends"),
        ("y = x - tan π/4", "angle ends"),
        (r"y = \sin \pi x", "angle ends"),
        ("y = x cos^2 pi/3", "angle ends"),
        ("x[1]^2 + x[2]^2 = 1", "one name or a product"),
        ("x + x[0] = y", "one name or a product"),
        ("x(1)^2 + x(2)^2 = 1", "one name or a product"),
        ("x(2)^2 + x(1)^2 = 1", "one name or a product"),
        ("y[x] == x^2", "function"),
        (r"y\left(x\right) = x^2", "function"),
        ("y (x) = x^2", "function"),
        ("y = x + 2 ³√2", "index of a root"),
        ("y = x + 2³√2", "index of a root"),
        (r"y = x + 0.\overline{3}", "repeating"),
        (r"y = 0.1\overline{6}x", "repeating"),
        ("y = 0.(3)x", "repeating"),
        (r"y = |2|\sqrt{x}|-1|", "what this bar does"),
    ],
)
def test_it_is_refused(text, cause):
    with pytest.raises(ParseError, match=cause):
        Region(text)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (r"y = \sqrt[3]x", "y^3 = x"),
        (r"y = \sqrt[3] (x + 1)", "y^3 = x + 1"),
        (r"y = \sqrt[3]\frac{x}{2}", "2y^3 = x"),
        ("y = sqrt[3]{x}", "y^3 = x"),
        ("y = √[5]{x}", "y^5 = x"),
        ("y = Sqrt[4] x", "y = 2x"),
        ("y = x³√4", "y = 2x^3"),
        ("y = x cos pi + 1", "y = 1 - x"),
        ("y = cos pi and x > 0", "y = -1 and x > 0"),
        ("y = 0.5(3)x + x(2)", "2y = 7x"),
        ("y (x + 1) = x [y + 2]", "y = 2x"),
        ("0 < x y < 1", "x*y > 0 and x*y < 1"),
        ("0 < 2  x < 1", "x > 0 and 2x < 1"),
        ("y < 2 x < 1", "y < 2x and 2x < 1"),
        ("y < x\n + 1 < 3", "y < x + 1 and x < 2"),
        ("y = 3\n-x and x > 0", "x + y = 3 and x > 0"),
        ("y = x^2 \\quad + 1", "y = x^2 + 1"),
    ],
)
def test_its_neighbours_keep_their_meaning(text, plain):
    assert Region(text) == Region(plain)


def test_indexed_and_subscripted_names():
    assert Curve("x[1]^2 + x[2]^2 = 1", variables=("x[1]", "x[2]")).faces[1].is_bounded
    assert parse("x_{a}y + y^2 = 1") == parse("x_a*y + y^2 = 1")


@pytest.mark.parametrize("text", ["-1 <= x, y <= 1", r"0 \le x, y \le 1", "1 > y, x > 0", "x < y + 1, 0 < x, y < 1"])
def test_a_bound_that_may_be_shared_warns(text):
    with pytest.warns(AmbiguityWarning, match="read apart"):
        Region(text)


def test_a_bare_name_before_a_bound_warns():
    with pytest.warns(AmbiguityWarning, match="read apart"):
        solve("x^2 + y^2 = 2", "y = x", "x, y > 0")


@pytest.mark.parametrize("text", ["0 < x, y > 0", "0 < x, x < 1", "y < x, y < 1", "0 < x, y < x", "x > 0, y > 0"])
def test_other_lists_of_bounds_do_not(text):
    with warnings.catch_warnings(action="error"):
        assert Region(text) == Region(text.replace(",", " and"))


@pytest.mark.parametrize("content", ["y = | x |\n-x + 2y = 1", "2y = x + 1\n| x | = y"])
def test_a_spaced_bar_at_a_line_break_is_no_or(content, tmp_path):
    (path := tmp_path / "system.txt").write_text(content)
    assert [3 * p.x for p in solve(path)] == [-1, 3]

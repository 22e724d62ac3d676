"""Calls that are easy to misread: unknowns after the equations, arrays of numbers, and rounded floats."""

import pickle
import re
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from sympy.abc import u, v, x, y, z

import algcurves.parser
from algcurves import Arrangement, Curve, InputError, RealAlgebraic, Region, real_roots, solve
from algcurves.runtime.errors import AmbiguityWarning, RoundingWarning

pytestmark = pytest.mark.filterwarnings("error")
PAIR = [x**2 - y, y**2 - x]


@pytest.mark.parametrize(
    "arguments",
    [
        (PAIR, [x, y]),
        (PAIR, x, y),
        (PAIR, {x, y}),
        (PAIR, sp.FiniteSet(x, y)),
        (sp.Matrix(PAIR), sp.Matrix([x, y])),
        (iter(PAIR), "x", "y"),
        (PAIR, "{x, y}"),
        ("{x^2 - y, y^2 - x}", "{x, y}"),
        ("x^2 = y, y^2 = x", "x, y"),
        (["time^2 = cost", "cost^2 = time"], ["time", "cost"]),
    ],
)
def test_unknowns_after_a_group(arguments):
    assert list(solve(*arguments)) == [(0, 0), (1, 1)]


def test_unknowns_order_the_axes_unless_they_are_a_set():
    assert list(solve([x - 1, y - 2], [y, x])) == list(solve([x - 1, y - 2], y, x, variables="y x")) == [(2, 1)]
    assert solve([u - 1], {v, u}).variables == ("u", "v")
    assert solve([sp.Poly(u - 1, v, u)], {u, v}).variables == ("v", "u")
    assert solve(x - y, [x, y]).curve is not None


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([x**2 - 2], x), {}, "real_roots"),
        (([x - z, y], [x, y, z]), {}, "two unknowns"),
        ((PAIR, [x, y]), {"variables": (y, x)}, "variables="),
    ],
)
def test_unknowns_that_do_not_fit(arguments, options, message):
    with pytest.raises(InputError, match=message):
        solve(*arguments, **options)


@pytest.mark.parametrize(
    "arguments",
    [
        (*PAIR, x, y),
        (PAIR[0], x),
        (PAIR, x),
        (*PAIR, [x, y]),
        ("x^2 - y", "y^2 - x", "x", "y"),
        ("x - y, x + y, y, x",),
    ],
)
def test_bare_variables_without_a_group_warn(arguments):
    with pytest.warns(AmbiguityWarning, match="x = 0.*unknowns") as caught:
        assert list(solve(*arguments)) == [(0, 0)]
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "arguments", [("x", "y"), ("y - x^2", "x"), (y - x**2, sp.Eq(x, 0)), ([x, y],), (["x - y"], "xy"), ("xy", "x", "y")]
)
def test_an_axis_is_an_equation(arguments):
    assert list(solve(*arguments)) == [(0, 0)]


@pytest.mark.parametrize("function", [solve, Arrangement, Region, Curve, real_roots])
@pytest.mark.parametrize(
    "numbers",
    [np.eye(2), np.arange(3), [[1, 2], [3, 4]], [(0.5, 1), (2, 3)], sp.eye(2), "[1, 0, -2]", real_roots("t^2 = 2")],
    ids=repr,
)
def test_arrays_of_numbers_are_no_equations(function, numbers):
    with pytest.raises(InputError):
        function(numbers)


def test_a_range_is_no_equation_but_a_constant_gradient_is():
    with pytest.raises(InputError, match="box="):
        solve(PAIR, (x, 0, 2), (y, 0, 2))
    assert not solve([sp.diff(x + 2 * y, w) for w in (x, y)], x, y)


def test_long_floats_warn_and_short_ones_do_not():
    for call in (lambda: Curve(y - x / 3.0), lambda: real_roots(x - sp.sqrt(2).n()), lambda: Region(y < x / 7.0)):
        with pytest.warns(RoundingWarning, match="exact for the rounded number"):
            call()
    assert list(solve(x - 0.1, y - 1.25e-30)) == [(RealAlgebraic("0.1"), RealAlgebraic("1.25e-30"))]
    assert Curve("y = 0.3333333333333333333x").locate(sp.Float(1) / 3, 0.123456789012345678)


@pytest.mark.parametrize("abscissa", ["3/10^24", "3^2000/7^1200", "1/2"])
def test_quadratic_numbers_reach_sympy(abscissa):
    for point in solve("x^2 + y^2 = 1", f"x = {abscissa}"):
        value = pickle.loads(pickle.dumps(point.y.to_sympy()))
        assert sp.expand((x**2 + y**2 - 1).subs({x: point.x.to_sympy(), y: value})) == 0
        assert RealAlgebraic(value) == point.y and sp.expand((1 + value) * (1 / value) - 1 / value) == 1
        assert float(value) == pytest.approx(float(point.y))


def test_no_group_is_possessive():
    """Before Python 3.11.5 such a group matches wrongly, and an atomic one does not."""
    for path in Path(algcurves.parser.__file__).parent.glob("*.py"):
        assert not re.findall(r".*[^\\]\)(?:[*+?]|\{[0-9,]+\})\+.*", path.read_text(encoding="utf-8"))


def test_a_gradient_may_be_an_array():
    assert list(solve(sp.derive_by_array((u - 1) ** 2 + v**2, [u, v]), [u, v])) == [(1, 0)]

"""Conditions for regions, against direct evaluation with fractions."""

import itertools
import pickle
import random
from fractions import Fraction

import pytest
import sympy
from formula_cases import to_formula

from algcurves import InputError
from algcurves.algebra.bivariate import PLANE

GRID = list(itertools.product([Fraction(k, 2) for k in range(-4, 5)], repeat=2))


def truths(formula):
    tree, polynomials, _ = to_formula(formula)
    terms = [[(int(i), int(j), int(c)) for (i, j), c in f.terms()] for f in polynomials]
    values = [[sum(c * x**i * y**j for i, j, c in f) for f in terms] for x, y in GRID]
    return [tree.holds([(v > 0) - (v < 0) for v in row]) for row in values]


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("1 < x^2+y^2 <= 4", lambda x, y: 1 < x * x + y * y <= 4),
        ("x ≤ y ≠ 1 ≥ x", lambda x, y: x <= y != 1 >= x),
        ("x > 0 or y > 0 and not x = y", lambda x, y: x > 0 or (y > 0 and x != y)),
        ("not (x > 0 or y > 0) and (x + 1)(y + 1) > 0", lambda x, y: x <= 0 and y <= 0 and (x + 1) * (y + 1) > 0),
        ("((x > 0) & ~(y < 1)) | (x == -1)", lambda x, y: (x > 0 and y >= 1) or x == -1),
        ("x>=0 && !(y<>0) || x*0>0", lambda x, y: x >= 0 and y == 0),
        ("¬ X ⩽ 0 ∧ Y < 1 ∨ Y = 2", lambda x, y: (x > 0 and y < 1) or y == 2),
        (r"$0 \le x \leq \frac{1}{2} \text{ and } y \neq 0$", lambda x, y: 0 <= x <= 0.5 and y != 0),
        ("x > 0, y > 0", lambda x, y: x > 0 and y > 0),
        ("x/-2 > y", lambda x, y: -x / 2 > y),
        ("1 < 2 and x > 0 or x - x > 0", lambda x, y: x > 0),
        ("y > 1/x", lambda x, y: x != 0 and y > 1 / x),
        ("not y > 1/x", lambda x, y: not (x != 0 and y > 1 / x)),
        ("y != 1/x", lambda x, y: x != 0 and y != 1 / x),
        ("y/x = 1", lambda x, y: x != 0 and y == x),
        ("x/x >= 1", lambda x, y: x != 0),
        ("1/(1/(1 - x) + y) <= 1", lambda x, y: x != 1 and 1 / (1 - x) != -y and 1 / (1 / (1 - x) + y) <= 1),
    ],
)
def test_meaning(text, meaning):
    assert truths(text) == [meaning(*point) for point in GRID]


def test_random_formulas_agree_with_python():
    rng = random.Random(7)

    def condition(depth):
        if depth == 0:
            sides = rng.choices(["x", "y", "x*y", "1", "(x - y)", "x**2 - 1", "-y/2"], k=rng.randint(2, 4))
            return sides[0] + "".join(f" {rng.choice(['<', '<=', '>', '>=', '==', '!='])} {s}" for s in sides[1:])
        shape = rng.choice(["{} and {}", "{} or {}", "not {}", "({})", "not ({} or {})"])
        return shape.format(condition(depth - 1), condition(rng.randrange(depth)))

    for _ in range(30):
        text = condition(3)
        code = compile(text, "formula", "eval")
        assert truths(text) == [eval(code, {"x": x, "y": y}) for x, y in GRID], text


def test_sympy_conditions():
    x, y = sympy.symbols("x y")
    a, b, c = x > 0, y <= x**2, sympy.Ne(x * y, 1)
    formulas = [a & ~b | c, ~(a & b), sympy.Xor(a, b, c), a >> b, sympy.Equivalent(a, b, c), sympy.ITE(a, b, c)]
    for formula in [*formulas, sympy.Eq(x, y) | a, sympy.true, sympy.false]:
        direct = sympy.lambdify((x, y), sympy.to_nnf(formula), "math")
        assert truths(formula) == [bool(direct(*point)) for point in GRID], formula
    assert truths(y > 1 / x) == truths("y > 1/x")
    assert truths([a, "y < 1"]) == truths("x > 0 and y < 1")
    assert to_formula(b)[2].symbols == (x, y)


def test_polynomials_are_distinct_and_not_constant():
    x, y = PLANE.gens()
    assert to_formula("x > 0 and y/2 < 1 or x = 0 or 2 > 1")[1] == [x, y - 2]


def test_deep_formulas_evaluate_compare_and_pickle():
    formula, _, _ = to_formula("not (" * 2001 + "x > 0" + ")" * 2001)
    assert [formula.holds([sign]) for sign in (-1, 0, 1)] == [True, True, False]
    assert pickle.loads(pickle.dumps(formula)) == formula


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("x^2 + y^2 - 1", "compare it"),
        ("x > 0 and y", "comparison"),
        ("x and y > 0", "comparison"),
        ("x > 2 y < 1 (", "never closed"),
        ("(x > 0) + 1", "'and' or 'or'"),
        ("x => 0", "expected a number"),
        (True, "Eq"),
        (sympy.Symbol("x") & sympy.Symbol("y"), "must join conditions"),
    ],
)
def test_refusals(formula, cause):
    with pytest.raises(InputError, match=cause):
        to_formula(formula)

"""Roots, absolute values and algebraic coefficients, against direct evaluation and against rational twins."""

import math
import pickle
import random
from fractions import Fraction

import mpmath
import networkx as nx
import numpy as np
import pytest

from algcurves import Arrangement, Curve, InputError, LimitError, Point, Region, load, real_roots, save, settings, solve

MP = mpmath.mp.clone()
MP.dps = 120
GRID = [Fraction(k, 2) for k in range(-5, 6)]


class Undefined(Exception):
    pass


def snapped(value):
    """On the grid, these short expressions are zero or far from it."""
    return MP.mpf(0) if abs(value) < 1e-25 else value


def root(value, n):
    if (value := snapped(value)) < 0 and n % 2 == 0:
        raise Undefined
    return MP.sign(value) * MP.root(abs(value), n)


def quotient(a, b):
    if not snapped(b):
        raise Undefined
    return a / b


OPERATIONS = [
    ("sqrt({})", lambda a: root(a, 2)),
    ("cbrt({})", lambda a: root(a, 3)),
    ("abs({})", abs),
    ("({} + {})", lambda a, b: a + b),
    ("({} - {})", lambda a, b: a - b),
    ("({} * {})", lambda a, b: a * b),
    ("({} / {})", quotient),
    ("max({}, {})", max),
    ("min({}, {})", min),
    ("abs({} + I*{})", MP.hypot),
]


def expression(rng, depth):
    """Text, and a function that evaluates it."""
    if not depth:
        (a, b), c = rng.choice([(1, 0), (0, 1), (1, 1), (1, -1), (-1, 0), (2, 1)]), rng.randint(-1, 2)
        if rng.random() < 0.15:
            return f"({a}x + {b}y + sqrt(2))", lambda x, y: a * x + b * y + MP.sqrt(2)
        return f"({a}x + {b}y + {c})", lambda x, y: a * x + b * y + c
    pattern, operation = rng.choice(OPERATIONS)
    parts = [expression(rng, depth - 1 if not k else rng.randrange(depth)) for k in range(pattern.count("{}"))]
    return pattern.format(*(text for text, _ in parts)), lambda x, y: operation(*(f(x, y) for _, f in parts))


def sign(f, x, y):
    try:
        return int(MP.sign(snapped(f(MP.mpf(x.numerator) / x.denominator, MP.mpf(y.numerator) / y.denominator))))
    except Undefined:
        return None


def check_membership(seed):
    rng = random.Random(seed)
    (left, f), (right, g) = expression(rng, 2), expression(rng, rng.randint(0, 1))
    relation, signs = rng.choice([("<", {-1}), (">=", {0, 1}), ("=", {0}), ("=", {0}), ("!=", {-1, 1})])
    try:
        with settings(max_norm_degree=12):
            region = Region(f"{left} {relation} {right}")
    except LimitError:
        return 0
    except InputError as error:
        assert "division by zero" in str(error) or "not real" in str(error)
        return 0
    expected = {(x, y): sign(lambda x, y: f(x, y) - g(x, y), x, y) for x in GRID for y in GRID}
    assert {p for p in expected if p in region} == {p for p, s in expected.items() if s in signs}, (left, right)
    for p in rng.sample(sorted(expected), 3):
        if expected[p] is not None:
            assert Point(*p).sign(f"{left} - {right}") == expected[p]
    return 1


def test_membership_agrees_with_direct_evaluation():
    assert sum(map(check_membership, range(40))) > 25


SPECIAL = [
    "X^2 + Y^2 - 1",
    "Y^2 - X^2*(X + 1)",
    "Y^2 - X^3",
    "Y^2 - X^2*(X - 1)",
    "(X^2 + Y^2)^2 - X^3 + 3*X*Y^2",
    "Y*(Y - X^2)",
    "(X*Y - 1)*X^2",
    "X^2 + Y^2",
    "Y - X^3",
    "Y - 1",
]
TURNED = "(x cos(30°) + y sin(30°))", "(y cos(30°) - x sin(30°))"
SCALED = "(sqrt(2) x)", "(sqrt(2) y)"
SHIFTED = "(x - sqrt(2))", "(y + sqrt(2))"


def moved(f, motion=("x", "y")):
    return f.replace("X", motion[0]).replace("Y", motion[1])


def singularities(curve):
    return sorted((p.kind, p.multiplicity, p.half_branches) for p in curve.singular_points())


def structure(planar):
    vertices = [(v.kind, v.multiplicity, v.curves, v.signs, [e.index for e in v.edges]) for v in planar.vertices]
    return vertices, [(e.signs, e.is_vertical) for e in planar.edges], [face.signs for face in planar.faces]


@pytest.mark.parametrize("f", SPECIAL)
def test_a_turned_curve_keeps_its_topology_and_singular_points(f):
    plain, turned = Curve(moved(f)), Curve(moved(f, TURNED))
    assert nx.is_isomorphic(plain.graph(reduced=True), turned.graph(reduced=True))
    assert singularities(plain) == singularities(turned) and len(plain.faces) == len(turned.faces)
    turned.validate()


@pytest.mark.parametrize("motion", [SCALED, SHIFTED])
@pytest.mark.parametrize("f", SPECIAL)
def test_a_scaled_or_shifted_curve_keeps_everything(f, motion):
    plain, other = Curve(moved(f)), Curve(moved(f, motion))
    assert structure(plain) == structure(other)
    assert list(plain.graph().nodes(data="kind")) == list(other.graph().nodes(data="kind"))
    fibers = ([[p.multiplicity for p in c.fiber(x)] for x in c.events] for c in (plain, other))
    assert next(fibers) == next(fibers)
    assert [cell.index for cell in plain.cells()] == [cell.index for cell in other.cells()]


def check_pair(seed):
    rng = random.Random(seed)
    curves = rng.sample(SPECIAL, rng.choice([2, 2, 3]))
    plain = solve(list(map(moved, curves)))
    for motion in (TURNED, SCALED):
        found = solve([moved(f, motion) for f in curves])
        assert sorted(p.multiplicity for p in found) == sorted(p.multiplicity for p in plain), curves
        assert found.is_finite == plain.is_finite
    assert [(p.x**2, p.y.sign()) for p in plain] == [(2 * p.x**2, p.y.sign()) for p in found]
    assert structure(Arrangement([moved(f, SHIFTED) for f in curves])) == structure(Arrangement(map(moved, curves)))


@pytest.mark.parametrize("seed", range(10))
def test_moved_curves_meet_as_before(seed):
    check_pair(seed)


@pytest.mark.parametrize(
    ("f", "vertices"),
    [
        ("y = sqrt(2) x^2", []),
        ("x = sqrt(2) y^2", [("extreme", 1, 2)]),
        ("x^2 + sqrt(2) y^2", [("isolated", 2, 0)]),
        ("(x + sqrt(2) y)^2 y + y^3", [("singular", 3, 2)]),
        ("y = x sqrt(x + 1)", [("extreme", 1, 1)]),
        ("y = |x|", [("singular", 2, 2)]),
        ("y = sqrt(2) x and x^2 <= 1", [("regular", 1, 1)] * 2),
    ],
)
def test_conjugates_leave_no_vertex(f, vertices):
    for planar in (Curve(f), Arrangement([f])):
        assert [(v.kind, v.multiplicity, v.half_branches) for v in planar.vertices] == vertices


@pytest.mark.parametrize("f", ["X^2 + 4Y^2 - 4", "Y^2 - X^2*(X + 1)", "(Y - X^2)*Y", "Y^2 - X^3"])
def test_a_region_finds_its_components_again(f):
    for motion in (TURNED, ("(cbrt(2) x)", "y")):
        text = moved(f, motion)
        direct, border = Curve(text), pickle.loads(pickle.dumps(Region(f"{text} < 0").boundary()))
        for planar in (Curve(border), Arrangement([border])):
            assert [(v, v.kind, v.multiplicity) for v in planar.vertices] == [
                (v, v.kind, v.multiplicity) for v in direct.vertices
            ]


def test_an_edge_runs_through_the_crossing_with_its_conjugate():
    line = Curve("y = sqrt(2) x")
    points = np.array([(0, 0), (1, 1.4), (1, 1.5), (-1, -1.4), (-1, -1.5), (1, -1.5), (-1, 1.5)])
    assert line.locate_all(points) == [line.locate(p) for p in points.tolist()]
    assert [line.locate(p).signs for p in points.tolist()] == [(0,), (-1,), (1,), (1,), (-1,), (-1,), (1,)]
    assert line.events == [] and [line.fiber(x)[0].y ** 2 / 2 for x in (-3, 0, 3)] == [9, 0, 9]
    assert float(Curve("y = sqrt(2) x and x^2 <= 1").edges[0].length()) == pytest.approx(2 * math.sqrt(3))


def test_conjugate_inputs_meet_and_equal_ones_count_once():
    lines = Arrangement(["y = sqrt(2) x", "y = -sqrt(2) x", "sqrt(2) y = 2x"])
    assert [(v.kind, v.multiplicity, v.curves) for v in lines.vertices] == [("intersection", 2, (0, 1, 2))]
    assert lines.remove("y = -sqrt(2) x").vertices == ()
    assert [v.multiplicity for v in Arrangement(["y = sqrt(2) x", "y^2 = 2x^2", "x"]).vertices] == [3]


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        (["sqrt(x) + sqrt(y) = 3", "x + y = 5"], [((1, 4), None), ((4, 1), None)]),
        (["y/x = x^2", "y = x^3 + (x - 1)^2"], [((1, 1), 2)]),
        (["y = sqrt(2) x^2", "y = -sqrt(2) x^2"], [((0, 0), 2)]),
        (["(x^2 + sqrt(2) y^2)(x - 1)", "(x^2 + sqrt(2) y^2)(y - 1)"], [((0, 0), math.inf), ((1, 1), 1)]),
        (["(x - sqrt(2) y)^2", "(x - sqrt(2) y) y", "y^2"], [((0, 0), 3)]),
        (["x^2 + y^2 = 2", "y = x", Region("x > 0")], [((1, 1), 1)]),
        (["sqrt(-x^2) = y"], [((0, 0), None)]),
        ([Curve("y = |x|"), "y = x^2"], [((-1, 1), None), ((0, 0), None), ((1, 1), None)]),
    ],
)
def test_solutions_and_their_multiplicities(equations, expected):
    found = solve(equations)
    assert found.is_finite and [(tuple(p), p.multiplicity) for p in found] == expected


def test_solutions_that_fill_more_than_points():
    assert solve("y = sqrt(x)", "y^2 = x").curve.equals("y^2 = x and y >= 0")
    assert solve("(y - sqrt(2) x) x", "(y - sqrt(2) x)(y - 1)").curve.equals("y = sqrt(2) x")
    assert list(solve("y = |x|", "y = x", box=((-1, 0), (None, None)))) == [(0, 0)]
    for call in (lambda: solve("y/x = 2", "y = 2x"), lambda: solve("|x| = x"), lambda: Curve("y/x = 2")):
        with pytest.raises(InputError, match="Region"):
            call()


def test_real_roots():
    assert real_roots("x = cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))") == real_roots("cbrt(x) + cbrt(x - 1) = 1") == [1]
    assert real_roots("(x^2 - 1)/(x - 1)") == real_roots("(x + 1)^2 sqrt(3)") == [-1]
    with pytest.raises(InputError, match="interval"):
        real_roots("|x| = x")


@pytest.mark.parametrize(
    "text",
    [
        "y = " + " + ".join(f"sqrt({p}) x^{k}" for k, p in enumerate([2, 3, 5, 7, 11, 13, 17, 19])),
        "y = " + " + ".join(f"sqrt(x + {k})" for k in range(12)),
        "y = " + "sqrt(1 + " * 30 + "x" + ")" * 30,
        "y = x + " + "sqrt(1 + " * 30 + "2" + ")" * 30,
        "y = x^0.333333",
        "(x + sqrt(2) y)^1000 = 1",
        "y = x cos(pi/1009)",
    ],
    ids=lambda text: text[:30],
)
def test_exploding_degrees_are_refused(text):
    with pytest.raises(LimitError, match="max_norm_degree"):
        Curve(text)


def test_the_limit_is_adjustable_and_counts_the_true_field():
    with settings(max_norm_degree=4):
        assert len(Curve("y = sqrt(2) + sqrt(3) x + sqrt(6)").faces) == 2
        assert len(Curve("sqrt(2) y^2 = sqrt(6) x^2 + sqrt(8)").faces) == 3
        assert str(Curve("sqrt(2) (y - x^4)").polynomial) == "-x^4 + y"
        with pytest.raises(LimitError):
            Curve("y = sqrt(2) x^3")


def test_new_results_are_stored(tmp_path):
    curves = [Curve("y^2 = x^3 - 6x + 4sqrt(2)"), Curve("y = x sqrt(x + 1)"), Curve.bezier([(0, 0), (1, 2), (2, 0)])]
    results = [*curves, Arrangement([*curves, "y = sqrt(2) x"]), solve("y = sqrt(x)", "y^2 = x"), solve(*curves[1:])]
    results.append(solve("x^2 + y^2 = 1", "x + y = sqrt(2)"))
    save(results, tmp_path / "all.json")
    for copies in (load(tmp_path / "all.json"), pickle.loads(pickle.dumps(results))):
        assert list(map(repr, copies)) == list(map(repr, results))
        assert list(map(structure, copies[:4])) == list(map(structure, results[:4]))
        assert [[p.multiplicity for p in found] for found in copies[5:]] == [[None, None], [2]]
        assert solve(copies[0], "y = 0")[1].multiplicity == 2


def test_complex_branches_of_a_root_leave_no_trace():
    graph = Curve("y = x cbrt(x^2 + 1)")
    assert not graph.vertices and graph.inflection_points() == [(0, 0)]
    assert [(p, p.multiplicity) for p in Curve("y^2 = x^2 sqrt(x + 1)").singular_points()] == [((0, 0), 2)]


@pytest.mark.parametrize("equation", ["(y - x sqrt(x + 1))^2 = 0", "cbrt(y - x sqrt(x + 1)) = 0"])
def test_a_power_of_an_equation_with_roots_counts_once(equation):
    assert Curve(equation).vertices == ((-1, 0),)

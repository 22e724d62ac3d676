"""Regions, against direct evaluation of their formulas and against the topology of a grid."""

import itertools
import operator
import pickle
import random
from fractions import Fraction

import networkx as nx
import pytest
import sympy
from plane_cases import CURVES, GRID, features, point_of, sign_at

from algcurves import Arrangement, InputError, Region, parse, real_roots

RELATIONS = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "=": {0}, "!=": {-1, 1}}
OPERATIONS = [
    (operator.and_, "({0}) and ({1})"),
    (operator.or_, "({0}) or ({1})"),
    (operator.sub, "({0}) and not ({1})"),
    (operator.xor, "(({0}) and not ({1})) or (({1}) and not ({0}))"),
]
EMPTY, PLANE = "1 < 0", "0 < 1"


def formula(rng, curves, size):
    """Text, and its truth as a function of a function that gives signs."""
    if size == 1:
        f, relation = rng.choice(curves), rng.choice(list(RELATIONS))
        polynomial = parse(f)
        return f"{f} {relation} 0", lambda sign: sign(polynomial) in RELATIONS[relation]
    split = rng.randrange(1, size)
    (a, first), (b, second) = formula(rng, curves, split), formula(rng, curves, size - split)
    return rng.choice(
        [
            (f"({a}) and ({b})", lambda sign: first(sign) and second(sign)),
            (f"({a}) or ({b})", lambda sign: first(sign) or second(sign)),
            (f"not (({a}) and ({b}))", lambda sign: not (first(sign) and second(sign))),
        ]
    )


def witnesses(curves):
    """A point in each feature of the curves' arrangement."""
    return list(map(point_of, features(Arrangement(curves))))


@pytest.mark.parametrize("seed", range(30))
def test_membership_is_the_truth_of_the_formula(seed):
    rng = random.Random(seed)
    curves = rng.sample(CURVES, 3)
    text, holds = formula(rng, curves, 4)
    region = Region(text)
    for x, y in GRID:
        assert ((x, y) in region) == holds(lambda f, x=x, y=y: sign_at(f, x, y))
    truth = [(p, holds(p.sign)) for p in witnesses(curves)]
    assert all((p in region) == true for p, true in truth)
    assert region.is_empty == (not any(true for _, true in truth))
    assert all(holds(part.sample_point().sign) for part in region.components())


@pytest.mark.parametrize("seed", range(25))
def test_operations_agree_with_formulas(seed):
    rng = random.Random(seed)
    curves = rng.sample(CURVES, 4)
    (s, first), (t, second) = formula(rng, curves[:3], 3), formula(rng, curves[2:], 2)
    a, b = Region(s), Region(t)
    points = witnesses(curves)
    ours, theirs = ({k for k, p in enumerate(points) if holds(p.sign)} for holds in (first, second))
    for operation, text in OPERATIONS:
        result = operation(a, b)
        assert {k for k, p in enumerate(points) if p in result} == operation(ours, theirs)
        assert result == Region(text.format(s, t))
    for test in (operator.eq, operator.ne, operator.le, operator.lt, operator.ge, operator.gt):
        assert test(a, b) == test(ours, theirs)
        assert test(a & b, b) == test(ours & theirs, theirs)
    assert a.isdisjoint(b) == ours.isdisjoint(theirs)


@pytest.mark.parametrize("seed", range(15))
def test_boolean_and_topological_laws(seed):
    rng = random.Random(seed)
    a, b, c = (Region(formula(rng, rng.sample(CURVES, 2), 2)[0]) for _ in range(3))
    assert a & (b | c) == (a & b) | (c & a)
    assert ~(a | b) == ~b & ~a
    assert (a ^ b) ^ a == b
    assert a | (a & b) == a == ~~a
    assert (a | ~a, a & ~a) == (Region(PLANE), Region(EMPTY))
    assert (a | b).closure() == a.closure() | b.closure()
    assert (a & b).interior() == a.interior() & b.interior()
    assert a.interior() == ~(~a).closure() <= a <= a.closure()
    assert a.boundary() == (~a).boundary() and a.boundary().dimension < 2
    union = Region(EMPTY)
    for part in a.components():
        assert part.closure().isdisjoint(a - part) and len(part.components()) == 1
        union |= part
    assert union == a


@pytest.mark.parametrize("seed", range(15))
def test_topology_of_sets_on_a_grid(seed):
    """Places 1, 3 and 5 on an axis are the points 1, 3 and 5; the even ones are the intervals around them."""
    rng = random.Random(seed)
    everywhere = set(itertools.product(range(7), repeat=2))
    cells = set(rng.sample(sorted(everywhere), rng.choice([2, 6, 15, 30, 44])))

    def condition(name, k):
        between = [f"{name} > {k - 1}"] * (k > 0) + [f"{name} < {k + 1}"] * (k < 6)
        return f"{name} = {k}" if k % 2 else " and ".join(between)

    def around(cell):
        return set(itertools.product(*([k - 1, k, k + 1] if k % 2 else [k] for k in cell)))

    def held(region):
        return {cell for cell in everywhere if cell in region}

    region = Region(EMPTY)
    for i, j in sorted(cells):
        region |= f"{condition('x', i)} and {condition('y', j)}"
    closure, interior = {c for c in everywhere if around(c) & cells}, {c for c in cells if around(c) <= cells}
    assert (held(region), held(region.closure()), held(region.interior())) == (cells, closure, interior)
    assert held(region.boundary()) == closure - interior
    graph = nx.Graph((c, d) for c in cells for d in around(c) & cells)
    parts = region.components()
    assert sorted(sorted(held(part)) for part in parts) == sorted(map(sorted, nx.connected_components(graph)))
    for part in parts:
        assert part.dimension == max(2 - i % 2 - j % 2 for i, j in held(part))
        assert part.is_bounded == all(0 < k < 6 for cell in held(part) for k in cell)
    for p, q in (rng.choices(sorted(everywhere), k=2) for _ in range(30)):
        assert region.connected(p, q) == (p in cells and q in cells and nx.has_path(graph, p, q))


@pytest.mark.parametrize(
    ("text", "dimension", "components", "bounded"),
    [
        ("x*y > 0", 2, 2, False),
        ("x*y >= 0", 2, 1, False),
        ("xy > 0 or x^2 + y^2 = 0", 2, 1, False),
        ("x^2 + y^2 <= 0", 0, 1, True),
        ("x^2 + y^2 < 0", -1, 0, True),
        ("x^2 + y^2 > 0", 2, 1, False),
        ("x^3 - x^2 - y^2 >= 0", 2, 2, False),
        ("x^2 + y^2 = 1 and y != 0", 1, 2, True),
        ("x^2 = y^2 = 2", 0, 4, True),
        ("x = 0 and 0 < y < 1", 1, 1, True),
        ("xy = 1 or x = 0", 1, 3, False),
        ("y >= 1/x", 2, 2, False),
        ("x - x = 0", 2, 1, False),
        ("x - x != 0", -1, 0, True),
    ],
)
def test_known_sets(text, dimension, components, bounded):
    region = Region(text)
    assert (region.dimension, len(region.components()), region.is_bounded) == (dimension, components, bounded)
    assert bool(region) == (not region.is_empty) == (components > 0)


def test_the_closure_leaves_out_an_isolated_zero():
    closure = Region("x^3 - x^2 - y^2 > 0").closure()
    assert (0, 0) not in closure and (1, 0) in closure
    assert Region("x^3 - x^2 - y^2 >= 0") - closure == Region("x = y = 0")


def test_algebraic_points():
    root = real_roots("t^2 - 2")[1]
    assert (root, -root) in Region("x^2 + y^2 <= 4") and (root, -root) not in Region("x^2 + y^2 < 4")
    assert not Region("x^2 != 2").connected((root - Fraction(1, 10**50), 0), (root + Fraction(1, 10**50), 0))


def test_curves_that_bound_nothing_are_dropped():
    region = Region("x^2 + y^2 < 1")
    for k in range(2, 30):
        region = (region | f"x^2 + y^2 < {k}") & f"x + {k}y < 1000"
    assert region._layout.polynomials == [parse("x^2 + y^2 - 29")]
    punctured = Region("y = 0") - "x = 0" - "x = 1 + y" - "x = y"
    assert len(punctured._layout.polynomials) == 3 and punctured == Region("y = 0 and x(x - 1) != 0")


def test_many_components_share_one_layout():
    board = Region("".join(f"(x - {k})(y - {k})" for k in range(45)) + " > 0")
    parts = board.components()
    assert len(parts) == 46 * 46 // 2 and sum(part.is_bounded for part in parts) == 44 * 44 // 2
    assert all(part._layout is board._layout for part in parts)
    assert all(part.sample_point() in part for part in parts[::20])
    assert parts[500].closure() & "x + y < 1000" == parts[500].closure()


def test_from_sympy():
    x, y = sympy.symbols("x y")
    assert Region((x**2 + y**2 < 4) & ~(y >= x**2)) == Region("x^2 + y^2 < 4 and not y >= x^2")
    assert Region(sympy.Xor(x > 0, y > 0, x > y)) == Region("x > 0") ^ "y > 0" ^ (x > y)
    assert Region([x > 0, sympy.Eq(y, 0)]) == (x > 0) & Region("y = 0")
    assert (Region(sympy.true), Region(sympy.false)) == (Region(PLANE), Region(EMPTY))


def test_from_sage():
    pytest.importorskip("sage.all__sagemath_symbolics", reason="Sage is not installed")
    from sage.symbolic.ring import SR

    x, y = SR.var("x y")
    assert Region([x**2 + y**2 <= 1, y != 0]) == Region("x^2 + y^2 <= 1") & (y != 0)
    assert len(Region([x**2 + y**2 <= 1, y != 0]).components()) == 2


def test_a_list_means_all_of_its_members():
    half = Region("x > 0")
    assert Region([half, "y > 0, x < 1", Region("y < 1")]) == Region("0 < x < 1 and 0 < y < 1")
    assert Region(half) == Region([half]) == half


def test_variables():
    region = Region("u > 0", variables=("v", "u"))
    assert region.variables == ("v", "u") and (-1, 1) in region
    assert ("v > 0" - region).sample_point().sign("v") == 1
    assert region != Region("y > 0")
    for operation in (operator.and_, operator.le, Region.isdisjoint):
        with pytest.raises(InputError, match="variables differ"):
            operation(region, Region("y > 0"))


def test_misuse():
    region = Region("x > 0")
    for call in (Region(EMPTY).sample_point, lambda: Region("x + y"), lambda: Region([]), lambda: 1 in region):
        with pytest.raises(InputError):
            call()
    for call in (lambda: hash(region), lambda: region & 1, lambda: region <= 1):
        with pytest.raises(TypeError):
            call()
    assert region != "x > 0"


def test_pickle_and_repr():
    region = Region("x^2 + y^2 < 3") - "y = x^3"
    assert pickle.loads(pickle.dumps(region)) == region
    assert (repr(region), repr(Region(EMPTY))) == ("<Region of dimension 2: 2 components, bounded>", "<Region: empty>")

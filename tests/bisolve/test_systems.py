"""`solve`: systems built from chosen solutions, and every route against the others."""

import itertools
import math
import random
from fractions import Fraction

import families
import pytest
from families import x, y
from special_curves import special_curve

from algcurves import InputError, Point, real_roots, settings, solve
from algcurves.bisolve import direct, multiplicity
from algcurves.bisolve.filters import NAMES
from algcurves.roots import clustered

FILTER_SETS = [subset for size in range(5) for subset in itertools.combinations(NAMES, size)]
ROOT_2, ROOT_3 = real_roots("x^2 - 2")[1], real_roots("x^2 - 3")[1]


def answer(solutions):
    return [(p.x, p.y, p.multiplicity) for p in solutions]


def special_system(seed):
    f = special_curve(seed)
    return f, f.derivative("y") if seed % 2 else special_curve(seed + 8)


@pytest.mark.parametrize("seed", range(14))
def test_every_filter_set_gives_the_same_solutions(seed):
    system = special_system(seed)
    expected = solve(*system)
    for filters in random.Random(seed).sample(FILTER_SETS[1:-1], 4) + FILTER_SETS[::15]:
        assert list(solve(*system, filters=filters)) == list(expected), filters
    with settings(backend="flint"):
        assert list(solve(*system)) == list(expected)
    assert answer(solve(*system, filters=NAMES)) == answer(expected)


@pytest.mark.parametrize("filters", FILTER_SETS, ids="+".join)
def test_just_the_chosen_filters_decide(filters):
    """Covertical solutions on some lines and lone ones on others, so that each filter has something to do."""
    solutions = solve((x**2 - 2) * (y - x + 9), (y**2 - 3) * (x + y - 20) + (x**2 - 2) * y, filters=filters)
    decided = solutions.statistics.decided
    assert len(solutions) == 2 * 3 + len(real_roots("((x - 9)^2 - 3)(2x - 29) + (x^2 - 2)(x - 9)"))
    assert decided.keys() <= {"interval", "inclusion", *filters}
    if len(filters) == 1 and filters != ("bidirectional",):
        assert decided[filters[0]] > 0


def test_the_bidirectional_filter_proves_covertical_solutions():
    system = "x^2 = 2", "(y - x)^2 = 3"
    assert solve(*system, filters=["combinatorial"]).statistics.decided["inclusion"] == 4
    decided = solve(*system, filters=["combinatorial", "bidirectional"]).statistics.decided
    assert decided["bidirectional"] == 4 and "inclusion" not in decided


def test_the_inclusion_predicate_proves_solutions_and_never_a_near_miss():
    touching = solve("y = (x^2 - 2)^2", "y = 0", filters=())
    assert touching.statistics.decided["inclusion"] == 2
    # Each x and each y here is a solution's, and the two false pairs miss both curves by only 10^-200.
    close = solve("x^2 = 2", "10^200 (y - 1) = x", filters=())
    assert close.statistics.decided == {"interval": 2, "inclusion": 2}
    assert [p.y > 1 for p in close] == [False, True]


@pytest.mark.parametrize(("degree", "method", "cases"), [(40, "number field", 2), (0, "inclusion", 4)])
def test_the_default_route_falls_back(degree, method, cases, monkeypatch):
    monkeypatch.setattr(clustered, "LOW_DEGREE", degree)
    monkeypatch.setattr(multiplicity, "LOW_DEGREE", degree)
    solutions = solve("(x^2 - 2)^2 + (y^2 - 3)^2", "(x^2 - 2)^3 + (y^2 - 3)^3")
    assert answer(solutions) == [(a, b, 6) for a in (-ROOT_2, ROOT_2) for b in (-ROOT_3, ROOT_3)]
    assert solutions.statistics.decided[method] == cases


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("degree", [0, 40])
def test_the_methods_behind_counting_agree_with_it(seed, degree, monkeypatch):
    f = special_curve(seed)
    expected = answer(solve(f, f.derivative(1)))
    monkeypatch.setattr(direct, "_by_counting", lambda *arguments: None)
    monkeypatch.setattr(clustered, "LOW_DEGREE", degree)
    monkeypatch.setattr(clustered, "_HOPEFUL_BITS", 0)
    assert answer(solve(f, f.derivative(1))) == expected


@pytest.mark.parametrize("seed", range(12))
def test_a_monomial_ideal_in_curved_coordinates_keeps_its_dimension(seed):
    rng = random.Random(seed)
    u = x**2 - 2
    v = rng.choice((y**2 - 3, y - x, y**2 - x - 3, y**3 - 2)) + rng.randint(-2, 2) * u
    corners = [(rng.randint(2, 6), 0), (0, rng.randint(2, 4)), (rng.randint(1, 3), rng.randint(1, 2))]
    a, b, c = (u**i * v**j for i, j in corners)
    dimension = sum(all(i < k or j < m for k, m in corners) for i in range(6) for j in range(4))
    assert {p.multiplicity for p in solve(a + y * c, b + x * (a + y * c), c)} == {dimension}


def test_high_multiplicities():
    assert solve("x^30", "y^30", "xy")[0].multiplicity == 59
    assert [p.multiplicity for p in solve("y^30 = (x^2 - 2)^31", "y^31 = (x^2 - 2)^30")] == [1, 900, 900, 1]


def test_crossings_of_curves_that_nearly_coincide():
    near = solve("x^2 + y^2 = 2", "x^2 + y^2 = 2 + 10^-1000 (x^3 - y)")
    assert answer(near) == answer(solve("x^2 + y^2 = 2", "y = x^3"))


def chosen_factors(rng, variable):
    """A polynomial in one variable, and its real roots with their multiplicities."""
    pool = [(variable - k, [k]) for k in range(-2, 3)] + [(3 * variable - 1, [Fraction(1, 3)])]
    pool += [(variable**2 - 2, [-ROOT_2, ROOT_2]), (variable**2 - 3, [-ROOT_3, ROOT_3]), (variable**2 + 1, [])]
    chosen = [(factor, roots, rng.randint(1, 3)) for factor, roots in rng.sample(pool, 2)]
    return math.prod(f**k for f, _, k in chosen), [(root, k) for _, roots, k in chosen for root in roots]


@pytest.mark.parametrize("seed", range(30))
def test_chosen_points_and_multiplicities_come_back(seed):
    """A grid, whose multiplicities multiply, under a shear and with the generators mixed."""
    rng = random.Random(seed)
    slope = rng.choice((0, 0, 1, -2))
    (p, xs), (q, ys) = chosen_factors(rng, x), chosen_factors(rng, y - slope * x)
    f = p + rng.choice((0, 1, y)) * q
    g = q + rng.choice((0, 2, x)) * f
    expected = sorted((a, b + slope * a, m * n) for a, m in xs for b, n in ys)
    assert answer(solve(f, g, filters=rng.choice((None, None, NAMES)))) == expected


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        (["y(y^2 + 1)", "x"], [(0, 0, 1)]),
        (["y(y^2 + 1)^2", "x^2"], [(0, 0, 2)]),
        (["x^2", "xy", "y^2"], [(0, 0, 3)]),
        (["x^3", "y^3", "x^2 y"], [(0, 0, 7)]),
        (["x^10", "y^10", "xy"], [(0, 0, 19)]),
        (["(x^2 - 2)^2", "(x^2 - 2)(y - x)", "(y - x)^2"], [(-ROOT_2, -ROOT_2, 3), (ROOT_2, ROOT_2, 3)]),
        (["xy", "y(x + y - 1)", "x(x + y - 1)"], [(0, 0, 1), (0, 1, 1), (1, 0, 1)]),
        (["x^2 + y^2 = 2", "x^2 = y^2", "xy = 1"], [(-1, -1, 1), (1, 1, 1)]),
        (["y = x^2", "y", "x - 1"], []),
        (["x - 1", "y - 2", "0 = 0"], [(1, 2, 1)]),
        (["x", "y", "1"], []),
        (["x^2 + y^2"], [(0, 0, math.inf)]),
        (["(x^2 + y^2)(x - 1)", "(x^2 + y^2)(y - 1)"], [(0, 0, math.inf), (1, 1, 1)]),
        (["(x^2 + y^2)x", "(x^2 + y^2)y"], [(0, 0, math.inf)]),
        (["(x^2 + 1)x", "(x^2 + 1)y^2"], [(0, 0, 2)]),
    ],
    ids=str,
)
def test_finite_systems(equations, expected):
    solutions = solve(*equations)
    assert answer(solutions) == expected
    assert solutions.is_finite and solutions.curve is None


def test_the_two_roses_meet_fourteen_times():
    solutions = solve("(x^2+y^2)^2 + 3x^2y - y^3", "(x^2+y^2)^3 - 4x^2y^2")
    assert {p: p.multiplicity for p in solutions}[0, 0] == 14


def test_multiplicities_need_no_numeric_filter(monkeypatch):
    monkeypatch.setattr(multiplicity.CandidateLine, "shared_discs", lambda self, bits: None)
    assert [p.multiplicity for p in solve("y^2(y^2 - 1)", "x^2", filters=())] == [2, 4, 2]


def test_a_shared_curve():
    solutions = solve("(y^2 - x^3 + x^2)(x - 2)(x^2 + (y - 5)^2)", "(y^2 - x^3 + x^2)(y^2 - 4)(y - 7)(x^2 + (y - 5)^2)")
    assert answer(solutions) == [(0, 0, math.inf), (0, 5, math.inf), (2, 7, 1)]  # (2, 2) is on the curve
    assert not solutions.is_finite and solutions.curve.polynomial == x**3 - x**2 - y**2
    assert "curve" in repr(solutions)


@pytest.mark.parametrize(
    ("box", "finite", "points"),
    [(((2, 3), (2, 3)), True, []), (((1, 2), (-1, 1)), True, [(1, 0)]), (((0, 2), (0, 2)), False, [])],
)
def test_a_shared_curve_and_a_box(box, finite, points):
    solutions = solve("x^2 + y^2 - 1", "(x^2 + y^2 - 1)x", box=box)
    assert solutions.is_finite == finite and list(solutions) == points


@pytest.mark.parametrize("seed", range(21))
def test_a_box_keeps_just_its_solutions_and_its_boundary_counts(seed):
    rng = random.Random(seed)
    f, g = families.lissajous(rng.randint(3, 5), 4), special_curve(seed)
    everything = list(solve(f, g))
    corners = [*everything, Point(-1, "1/3"), Point(2, -2)]
    (x0, x1), (y0, y1) = box = [sorted(p[axis] for p in rng.choices(corners, k=2)) for axis in (0, 1)]
    expected = [p for p in everything if x0 <= p.x <= x1 and y0 <= p.y <= y1]
    for filters in (None, rng.choice(FILTER_SETS), NAMES):
        assert list(solve(f, g, box=box, filters=filters)) == expected


def test_a_small_box_looks_at_fewer_candidates():
    system = families.lissajous(6, 7), families.lissajous(7, 5)
    whole, local = (solve(*system, box=box, filters=()) for box in (None, ((0, "1/2"), (0, "1/2"))))
    assert 0 < 20 * sum(local.statistics.decided.values()) < sum(whole.statistics.decided.values())


def test_boxes_are_disjoint_and_hold_their_solutions():
    solutions = solve("10^60 (x^2 - 2)^2 = 1", "10^90 (y - 1)^2 = 1")
    boxes = solutions.boxes()
    assert len(boxes) == 8
    assert all(x0 <= p.x <= x1 and y0 <= p.y <= y1 for p, ((x0, x1), (y0, y1)) in zip(solutions, boxes))
    for a, b in itertools.combinations(boxes, 2):
        assert any(a[k][1] < b[k][0] or b[k][1] < a[k][0] for k in (0, 1))


@pytest.mark.parametrize("seed", range(12))
def test_signs_at_solutions(seed):
    """Whatever is in the ideal vanishes, and adding a hair to it decides the sign."""
    rng = random.Random(seed)
    f, g = families.dense(rng, 3, 4), families.dense(rng, 3, 4)
    member = f * families.dense(rng, 2, 3) + g * families.dense(rng, 1, 3)
    solutions = solve(f, g, filters=NAMES if seed % 2 else None)
    assert solutions
    for p in solutions:
        assert [p.sign(h) for h in (f, f * g, member, member * 10**80 + 1, member * 10**80 - 1, 0)] == [
            0,
            0,
            0,
            1,
            -1,
            0,
        ]


def test_a_sign_is_not_fooled_by_a_covertical_zero():
    low, high = solve("x^2 = 2", "10^100 (y - x)^2 = 1", box=((0, 2), (0, 2)))
    assert (low.sign("10^50 (y - x) - 1"), high.sign("10^50 (y - x) - 1")) == (-1, 0)


def test_lazy_ordinates_are_exact():
    (p,) = solve("x^3 = 2", "xy = x + x^4")
    assert p.y.as_fraction() == 3 and hash(p.y) == hash(3)
    (q,) = solve("x^3 = 2", "y = x^2")
    assert q.y == real_roots("y^3 - 4")[0] and str(q.y.minpoly()) == "x^3 + (-4)"


def test_sparse_input_of_high_degree():
    (p,) = solve("x*y^5 = 67", "x*y^164 = 70")
    assert p.y**159 == Fraction(70, 67) and p.sign("x*y^5 - 67") == 0


def test_statistics_account_for_the_phases():
    seconds = solve("x^2 + y^2 = 3", "xy = 1", filters=()).statistics.seconds
    assert seconds.keys() >= {"resultant", "isolate", "separate", "validate"}
    assert all(value >= 0 for value in seconds.values())


@pytest.mark.parametrize(
    ("equations", "options", "cause"),
    [
        (["0 = 0"], {}, "whole plane"),
        ([], {}, "no equation"),
        (["x + y + z", "x"], {}, "third variable"),
        (["sin(x)", "y"], {}, "sin"),
        (["x", "y"], {"filters": ["fast"]}, "no filter 'fast'"),
        (["x", "y"], {"box": (0, 1)}, "box must be"),
        (["x", "y"], {"box": ((1, 0), (0, 1))}, "box is empty"),
    ],
    ids=str,
)
def test_bad_input_names_its_cause(equations, options, cause):
    with pytest.raises(InputError, match=cause):
        solve(*equations, **options)


def test_a_pole_is_no_solution():
    assert list(solve("y = x/(x^2 + x + y^2 + 1)", "x")) == [(0, 0)]
    assert not solve("y = x/(x^2 + y^2)", "x")


def test_multiplicities_add_over_factors_with_long_coefficients():
    """The first curve crosses each of the lines y = ±√5 and x = r transversally, and the last count thrice."""
    f = "10(x + 5y)^4 (xy - 1)^2 - (x + 5y)^2 - 10^30 (x + 5y)^5 - 100(xy - 1)^4"
    found = solve(f, "(y^2 - 5)(x^3 - x - 3)^3")
    assert found and all(p.multiplicity == (1 if p.sign("x^3 - x - 3") else 3) for p in found)

"""Segments, circles and arcs in special position, by every route that the sweep has."""

import itertools
import json
import math
import pickle
import random
import zlib
from fractions import Fraction
from pathlib import Path

import pytest
from families import x, y
from plane_cases import described
from shape_cases import as_condition, box, grid_circle, grid_point, line, mixture, numbering

from algcurves import Arrangement, LimitError, Region, TimeLimitError, load, save, settings
from algcurves.arrangement import layout
from algcurves.arrangement.coordinates import Quadratic, algebraic
from algcurves.arrangement.samples import float_between
from algcurves.roots.line import between

RECORDED = json.loads(Path(__file__).with_name("numbering.json").read_text())
"""Checksums from version 0.1.0, which swept the whole curves of every piece and analysed every pair."""


@pytest.mark.parametrize("start", range(0, len(RECORDED), 20))
def test_features_keep_their_numbers(start):
    for seed in range(start, start + 20):
        assert zlib.crc32(numbering(Arrangement(mixture(seed))).encode()) == RECORDED[seed], mixture(seed)


@pytest.mark.parametrize("seed", range(200, 224))
def test_the_core_python_and_the_general_methods_agree(seed):
    a = Arrangement(mixture(seed))
    a.validate()
    with settings(backend="flint"):
        assert described(Arrangement(mixture(seed))) == described(a)
    assert numbering(Arrangement(mixture(seed, as_condition), lift="bisolve")) == numbering(a)


def plain_geometry(segments):
    """The vertices, and for the ends of each edge the segments that hold it."""

    def turn(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    points = {end for segment in segments for end in segment}
    for (p, q), (r, s) in itertools.combinations(segments, 2):
        if turn(p, q, r) * turn(p, q, s) < 0 and turn(r, s, p) * turn(r, s, q) < 0:
            t = Fraction(turn(r, s, p), turn(r, s, p) - turn(r, s, q))
            points.add((p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])))
    edges = {}
    for k, (p, q) in enumerate(map(sorted, segments)):
        for ends in itertools.pairwise(sorted(r for r in points if not turn(p, q, r) and p <= r <= q)):
            edges[ends] = (*edges.get(ends, ()), k)
    return sorted(points), edges


@pytest.mark.parametrize(
    ("scale", "offset"),
    [(1, 0), (Fraction(1, 10), 0), (1, 10**17), (Fraction(1, 10**30), 1), (10**400, 0), (Fraction(1, 10**400), 0)],
    ids=["integers", "tenths", "far", "closer than floats", "past floats", "below floats"],
)
@pytest.mark.parametrize("seed", range(3))
def test_segments_against_plain_geometry(seed, scale, offset):
    rng = random.Random(seed)
    segments = [[tuple(offset + scale * c for c in grid_point(rng, 3)) for _ in range(2)] for _ in range(20)]
    points, edges = plain_geometry(segments)
    a = Arrangement([line(*segment) for segment in segments])
    assert list(a.vertices) == points
    assert {e.ends: e.curves for e in a.edges} == edges and len(a.edges) == len(edges)
    assert len(a.faces) == len(edges) - len(points) + len(a.components()) + 1


@pytest.mark.parametrize(("scale", "offset"), [(1, 10**9), (10**12, 1), (10**200, 3)])
def test_circles_keep_their_structure_when_moved_beyond_floats(scale, offset):
    rng = random.Random(offset)
    a = Arrangement([grid_circle(rng) for _ in range(12)])
    moved = Arrangement([f.compose(scale * (x - offset), scale * (y + offset)) for f in a.polynomials])
    assert [table.tolist() for table in moved._subdivision.tables] == [
        table.tolist() for table in a._subdivision.tables
    ]


@pytest.mark.parametrize("seed", range(12))
def test_conics_and_graphs_in_closed_form_against_the_general_analysis(seed):
    rng = random.Random(seed)
    terms = [x * x, x * y, y * y, x, y, x**0]
    curves = [sum(rng.randint(-2, 2) * term for term in terms) for _ in range(3)]
    curves += [rng.choice((-1, 1)) * (x + y) ** 2 + rng.choice((-1, 1)) * x]
    curves += [
        math.prod(x**2 - rng.randint(-1, 2) * x ** rng.randrange(2) for _ in range(2)) * y + x - rng.randint(-2, 2)
    ]
    assert described(Arrangement(curves)) == described(Arrangement(curves, lift="bisolve"))


def test_tangent_and_concurrent_circles():
    tangent = [(x - r) ** 2 + y**2 - r * r for r in (-2, -1, 1, 2, 3)] + [x**2 + (y - r) ** 2 - r * r for r in (1, 2)]
    a = Arrangement([*tangent, *((x - u) ** 2 + (y - v) ** 2 - 25 for u, v in ((3, 4), (4, 3), (-3, 4)))])
    a.validate()
    assert a.locate(0, 0).half_branches == 20 and numbering(a) == numbering(Arrangement(a.polynomials, "bisolve"))


def test_only_curves_that_can_meet_are_paired(monkeypatch):
    analysed, real = [], layout.analyse_pairs
    monkeypatch.setattr(layout, "analyse_pairs", lambda pairs, lift: analysed.extend(pairs) or real(pairs, lift))
    ovals = [(x - 4 * i) ** 4 + (y - 4 * j) ** 4 + (x - 4 * i) * (y - 4 * j) - 1 for i in range(6) for j in range(6)]
    a = Arrangement([*ovals, line((-2, -1), (2, 1)), "y = x^2 + 30 and -1 <= x <= 1"])
    assert (len(analysed), len(a.faces)) == (1, 38)


def test_a_piece_is_swept_between_its_own_ends():
    a = Arrangement([line((k, k * k), (k + 1, k * k + k)) for k in range(0, 2000, 2)])
    assert (len(a._layout.subdivision.factors), len(a._subdivision.columns), len(a.faces)) == (1000, 2000, 1)


def test_exact_numbers_are_made_on_demand():
    a = Arrangement([(x - k) ** 2 + y**2 - 999 for k in range(30)])
    s = a._subdivision
    assert len(a.vertices) == len(a.graph()) - len(a._skeleton.extra) == 930 and not s.heights.known
    assert a.vertices[500].sign(a.polynomials[a.vertices[500].curves[0]]) == 0 and len(s.heights.known) == 1


def test_quadratics_round_as_their_numbers_do():
    rng = random.Random(0)
    for _ in range(300):
        d, q = rng.randrange(1 << rng.choice((3, 60, 300))), rng.randint(-9, 9)
        number = Quadratic(rng.choice((0, 1, -1)) * math.isqrt(q * q * d), q, d, rng.choice((1, 3, 10**330)))
        assert repr(number.rounded()) == repr(algebraic(number).rounded())
        assert number.sign() == algebraic(number).sign()
        assert (
            number.identity()
            == Quadratic(6 * number.p, 3 * q, 4 * d, 6 * number.w).identity()
            != number._replace(p=number.p + 1).identity()
        )


def test_floats_choose_the_same_point_between():
    values = [None, -1e300, -7.5, -4.0, -1e-5, 0.0, 0.1, 1.0, 1 + 2**-45, 3.0, 1e15, None]
    for a, b in itertools.combinations(values, 2):
        exact = between(*(None if v is None else algebraic(Fraction(v)) for v in (a, b)))
        assert float_between(a, b) in (None, exact)


@pytest.mark.parametrize("seed", range(4))
def test_the_core_finds_the_same_samples(seed):
    rng = random.Random(seed)
    curves = [line(grid_point(rng, 50), grid_point(rng, 50)) for _ in range(15)]
    curves += [(x - rng.randrange(30)) ** 2 + (y - rng.randrange(30)) ** 2 - rng.randrange(900) for _ in range(6)]
    sampler = Arrangement([*curves, (x * y - 99) * y - 9 * x])._layout.sampler
    faces = range(len(sampler.spans))
    assert list(map(sampler.sample, faces)) == list(map(sampler.exact_sample, faces))
    assert sum(map(bool, sampler._by_core[3::4])) > 0.7 * len(faces)


@pytest.mark.parametrize("seed", range(8))
def test_stored_arrangements_are_the_same_and_can_be_edited(seed, tmp_path):
    inputs = [*mixture(seed), box(0, 0, Fraction(1, 3), 10**20), {"type": "Point", "coordinates": (1, 0.5)}]
    a = Arrangement(inputs)
    save(a, tmp_path / "a.json")
    for restored in (load(tmp_path / "a.json"), pickle.loads(pickle.dumps(a))):
        assert described(restored) == described(a)
        assert numbering(restored.remove(inputs[-2]).insert(inputs[-2:-1])) == numbering(
            Arrangement([*inputs[:-2], *inputs[:-3:-1]])
        )


def test_stored_regions_keep_their_pieces(tmp_path):
    region = Region(box(0, 0, 2, 2)) - Region("x^2 + y^2 <= 2")
    save(region, tmp_path / "r.json")
    assert load(tmp_path / "r.json") == pickle.loads(pickle.dumps(region)) == region


@pytest.mark.parametrize("backend", ["auto", "flint"])
def test_the_memory_limit_holds_for_pairs_and_for_vertices(backend):
    for count in (60, 600):
        with settings(max_memory=500_000, backend=backend), pytest.raises(LimitError, match="this arrangement"):
            Arrangement([line((0, k), (999, -k * k)) for k in range(count)])


def test_a_time_limit_stops_the_core():
    rng = random.Random(0)
    segments = [line((0, rng.randrange(10**6)), (10**6, rng.randrange(10**6))) for _ in range(3000)]
    with settings(time_limit=0.2), pytest.raises(TimeLimitError):
        Arrangement(segments)


@pytest.mark.parametrize(
    "curves", [("x^2 - y^2", "x^2 - 2y^2"), ("y^2 - x^4", "y^2 - 2x^4"), ("xy(x - y)", "x^3 - 3xy^2 + y^3")]
)
@pytest.mark.parametrize(
    ("others", "kind"),
    [(["{}"], "singular"), (["({})^2"], "singular"), (["({})(y - 9)"], "singular"), (["y - 7x"], "intersection")],
)
def test_kinds_do_not_depend_on_factoring(curves, others, kind):
    for f in curves:
        for given in (f, f"{f} = 0 and x^2 < 1"):
            a = Arrangement([given, *(other.format(f) for other in others)])
            assert a.locate(0, 0).kind == a.graph().nodes[a.locate(0, 0).index]["kind"] == kind


@pytest.mark.parametrize(
    ("given", "multiplicity"),
    [
        ("y^2 = x^2(x - 1)", 2),
        ("y^2 = x^2(x - 1) and x < 5", 2),
        ("y^2 = x^2(x - 1) and 1 <= x <= 5 or x = y = 0", 2),
        ("y^2 = x^2(x - 1) and x < 1/2", 1),
        ("x^2 + y^2 <= 0 or x = 1", 1),
        ("y = x^2 and (x = 0 or x > 1)", 1),
    ],
)
def test_an_isolated_point_counts_on_the_curves_of_its_piece(given, multiplicity):
    assert Arrangement([given]).locate(0, 0).multiplicity == multiplicity
    assert Arrangement([given, "x = y"]).locate(0, 0).multiplicity == 1 + 2 * (multiplicity > 1)

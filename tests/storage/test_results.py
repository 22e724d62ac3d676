"""Results come back whole from files, pickles and copies."""

import copy
import io
import json
import math
import os
import pickle
import re
import sys
from fractions import Fraction

import pytest
import sympy
from flint import fmpz_mpoly_ctx
from storage_cases import CASES, SAMPLES, seen

import algcurves
from algcurves import (
    Arrangement,
    Curve,
    InputError,
    RealAlgebraic,
    Region,
    load,
    parse,
    real_roots,
    resultant,
    save,
    settings,
    solve,
)
from algcurves.roots.ordinate import Ordinate


@pytest.fixture
def path(tmp_path):
    return tmp_path / "result.json"


@pytest.fixture(params=["file", "pickle"])
def again(request, path):
    def through_file(value):
        save(value, path)
        return load(path)

    return through_file if request.param == "file" else lambda value: pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("name", CASES)
def test_round_trip_before_and_after_use(name, again):
    original = CASES[name]()
    fresh = again(original)
    expected = seen(original)
    assert type(fresh) is type(original)
    assert seen(fresh) == expected == seen(again(fresh))
    assert getattr(fresh, "statistics", None) == getattr(original, "statistics", None)


@pytest.mark.parametrize("name", SAMPLES)
def test_what_one_back_end_saves_the_other_uses(name, again):
    with settings(backend="flint"):
        from_flint, expected = again(CASES[name]()), seen(CASES[name]())
    from_default = again(CASES[name]())
    assert seen(from_flint) == expected
    with settings(backend="flint"):
        assert seen(from_default) == expected


def test_every_public_result_has_a_kind():
    from algcurves._storage.kinds import KINDS

    classes = {value for name in algcurves.__all__ if isinstance(value := getattr(algcurves, name), type)}
    results = {cls for cls in classes if not issubclass(cls, Exception)} - {algcurves.BatchRecord, algcurves.Statistics}
    assert results <= {kind.cls for kind in KINDS.values()}


@pytest.mark.parametrize("name", SAMPLES)
def test_copies(name):
    original = CASES[name]()
    assert seen(copy.copy(original)) == seen(copy.deepcopy(original)) == seen(original)


def test_a_copy_of_a_part_is_the_same_part():
    curve = Curve("x^2 + y^2 = 2")
    assert copy.copy(curve.edges[1]) == curve.edges[1]
    assert copy.copy(curve)._layout is curve._layout
    twin, face = copy.deepcopy([curve, curve.faces[1]])
    assert face == twin.faces[1] != curve.faces[1]


def test_parts_keep_their_owner(again):
    arrangement = Arrangement(["x", "y", "x + y = 1"])
    edge, loaded, face, vertex = again(
        [arrangement.edges[3], arrangement, arrangement.faces[2], arrangement.vertices[1]]
    )
    assert (edge, face, vertex.edges) == (loaded.edges[3], loaded.faces[2], loaded.vertices[1].edges)


def test_polynomials_stay_shared_and_ordinates_lazy(again):
    roots = again(real_roots("x^5 - 5x^3 + 4x - 1"))
    assert len(roots) == 5 and len({id(root._value.polynomial) for root in roots}) == 1
    points = again(list(solve("x^2 + y^2 = 3", "y = x^3 + x - 1")))
    points = [(p.x._value, p.y._value) for p in points]
    assert len(points) == 2 and all(type(y) is Ordinate and y.twin is None and y.x is x for x, y in points)
    assert points[0][1].eliminant is points[1][1].eliminant and points[0][1].eliminant._factors is None


@pytest.mark.parametrize("name", SAMPLES)
def test_neither_saving_nor_loading_analyses(name, again):
    """Every function of the package that runs is recorded, so no way round a patch can hide."""
    original, called = CASES[name](), set()

    def record(frame, event, argument):
        if event == "call":
            called.add((frame.f_globals["__name__"], frame.f_code.co_name))
        elif event == "c_call":
            called.add((str(getattr(argument, "__module__", "")), argument.__name__))

    sys.setprofile(record)
    try:
        again(original)
    finally:
        sys.setprofile(None)
    working = re.compile(
        r"native\._|algebra\.(resultants|gcds)|arrangement\.(sweep|pairs)"
        r"|roots\.(descartes|bitstream|aberth|isolation|newton|clustered|fibers)"
    )
    assert ("algcurves._storage.algebra", "read_number") in called
    called -= {("algcurves.native._modular", "floats_are_standard")}
    assert not [(module, function) for module, function in called if working.search(module)]


def test_a_loaded_arrangement_reuses_its_analyses(again):
    curves = ["x^2 + y^2 = 2", "x^2 + 4y^2 = 5", "y = x^2 - 1", "y = 1/3 and 0 <= x <= 3"]
    original = Arrangement(curves)
    loaded, expected = again(original), original.insert("y = x^3")
    grown = loaded.insert("y = x^3")
    assert seen(grown) == seen(Arrangement([*curves, "y = x^3"]))
    assert grown.statistics.decided == expected.statistics.decided
    assert sum(grown.statistics.decided.values()) < sum(Arrangement([*curves, "y = x^3"]).statistics.decided.values())
    assert seen(loaded.remove(curves[3])) == seen(Arrangement(curves[:3]))


def test_a_loaded_region_combines(again):
    ring = again(Region("1 < x^2 + y^2 <= 4"))
    assert ring | "x^2 + y^2 <= 1" == Region("x^2 + y^2 <= 4")
    assert len((ring - Region("xy = 0")).components()) == 4


def test_sympy_symbols_keep_their_assumptions(again):
    for u, v in [
        (sympy.Symbol("α", positive=True), sympy.Symbol("v")),
        (sympy.Dummy("s", real=True), sympy.Dummy("t")),
    ]:
        loaded = again(solve(u**2 - 2, v - 1, variables=(u, v)))
        assert loaded.to_sympy() == [{u: -sympy.sqrt(2), v: 1}, {u: sympy.sqrt(2), v: 1}]
        assert loaded[1].sign(u - v) == 1


def test_integers_of_100000_digits(again):
    n = 7 * 10**99_999 + 1
    x, y = parse("x"), parse("y")
    line, (point,), number = again([Curve(y - n * x), solve(3 * x - n, n * y - 1), RealAlgebraic(Fraction(n + 1, n))])
    assert line.polynomial == y - n * x and line.locate(1, n) == line.edges[0]
    assert point == (Fraction(n, 3), Fraction(1, n))
    assert number == Fraction(n + 1, n)
    assert again(real_roots(x**2 - n))[1].minpoly().coeffs() == [-n, 0, 1]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_protocol(protocol):
    values = [RealAlgebraic(10**5000), CASES["parts"]()]
    assert seen(pickle.loads(pickle.dumps(values[1], protocol))) == seen(values[1])
    assert pickle.loads(pickle.dumps(values[0], protocol)) == 10**5000


def test_the_polynomials_that_functions_return_pickle():
    other = fmpz_mpoly_ctx.get(("a", "b", "c"), "degrevlex").from_dict({(1, 0, 2): -(10**5000)})
    for f in (parse("u^2 - 3v"), parse("0"), resultant("x^2 + y^2 - 1", "y - x"), other):
        loaded = pickle.loads(pickle.dumps(f))
        assert type(loaded) is type(f) and loaded == f


def test_pickles_name_one_function():
    named = set()

    class Recording(pickle.Unpickler):
        def find_class(self, module, name):
            named.add((module, name))
            return super().find_class(module, name)

    Recording(io.BytesIO(pickle.dumps([make() for make in CASES.values()]))).load()
    assert named == {("algcurves._storage", "restore")}


def test_a_newer_pickle_is_refused():
    with pytest.raises(InputError, match=r"format version 3.*upgrade"):
        algcurves._storage.restore(3, "numbers", ["rational", 1, 2])


def test_files_hold_only_what_any_reader_of_json_keeps(path):
    def check(text):
        assert abs(int(text)) < 2**53

    save([make() for make in SAMPLES.values()], path)
    json.loads(path.read_text("ascii"), parse_int=check, parse_float=pytest.fail, parse_constant=pytest.fail)


def test_a_failed_save_leaves_the_old_file(path, monkeypatch):
    save(RealAlgebraic(1), path)
    looped = [RealAlgebraic(2)]
    looped.append(looped)
    for bad, message in [([Curve("x"), "text"], "cannot save this str"), (None, "NoneType"), (looped, "themselves")]:
        with pytest.raises(InputError, match=message):
            save(bad, path)

    def full(_):
        raise OSError("no space left")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="no space"):
        save(Curve("x"), path)
    assert load(path) == 1 and os.listdir(path.parent) == [path.name]


def test_paths(path):
    with pytest.raises(InputError, match="path must be"):
        save(str(path), Curve("x"))
    with pytest.raises(InputError, match="path must be"):
        load(0)
    with pytest.raises(FileNotFoundError):
        load(path)


def test_a_pickle_keeps_sage_variables_and_a_file_their_names(path):
    pytest.importorskip("sage.all__sagemath_symbolics", reason="Sage is not installed")
    from sage.rings.rational_field import QQ

    v, u = QQ["v, u"].gens()
    solutions = solve(v - 2, u - 3)
    loaded = pickle.loads(pickle.dumps(solutions))
    assert loaded._axes.symbols == (v, u) and loaded.to_sage() == solutions.to_sage()
    save(solutions, path)
    assert (load(path).variables, load(path)[:]) == (("v", "u"), ((2, 3),))


def test_infinite_measures_are_saved_and_other_floats_are_not(tmp_path):
    region, path = Region("y > x^2"), tmp_path / "measures.json"
    save([region.area(), region.bounds()], path)
    assert load(path) == [math.inf, ((-math.inf, math.inf), (0, math.inf))]
    with pytest.raises(InputError, match="no exact result"):
        save(0.5, path)

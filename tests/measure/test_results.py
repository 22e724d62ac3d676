"""How approximations, optima and intervals print, compute and are stored."""

import json
import math
import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy
from measure_cases import holds
from storage_cases import signed

from algcurves import Curve, InputError, Region, load, real_roots, save

DISC = Region("x^2 + y^2 < 1")


def results():
    shadow = Curve("y^2 = x^2(x^2 - 2)").project("x")
    return [
        *(DISC.area(digits=40), DISC.length(), DISC.centroid()),
        *(DISC.closure().maximize("x + 2y"), DISC.minimize("x"), Curve("y = 0").minimize("x")),
        *(shadow, shadow[0], ~shadow, shadow - shadow),
    ]


def test_printing():
    pi = DISC.area(digits=5)
    assert [repr(pi * Fraction(10) ** k) for k in (-7, -6, 0, 4, 5)] == [
        *("3.1416?e-7", "0.0000031416?", "3.1416?", "31416.?", "3.1416?e5")
    ]
    assert (f"{pi:>8.2f}", f"{pi:.3g}", f"{pi}", repr(DISC.length())) == ("    3.14", "3.14", "3.1416?", "0")
    assert repr(DISC.integrate("x")).startswith("0.?e-3") and f"{DISC.integrate('x'):.3f}" == "0.000"
    with pytest.raises(InputError, match="more digits"):
        format(pi, ".12f")


def test_latex():
    assert (DISC.area(digits=3) / 10**9)._repr_latex_() == r"$3.14? \times 10^{-9}$"
    assert DISC.minimize("x/2")._repr_latex_() == r"$-\frac{1}{2} \text{, not attained}$"
    shadow = Region("x < 0 or x = 1").project("x")
    assert shadow._repr_latex_() == r"$\left(-\infty,\ 0\right) \cup \left\{1\right\}$"


def test_arithmetic_keeps_the_bounds():
    pi, root = DISC.area(digits=30), real_roots("t^2 - 2")[1]
    assert holds(pi**2 / 6, "zeta(2)") and holds(abs(1 - pi) + root, "pi - 1 + sqrt(2)") and holds(-2 / pi, "-2/pi")
    assert repr(pi - Fraction(314159265358979323846264338, 10**26)).endswith("?e-27")
    assert pi + 0.5 == math.pi + 0.5 and pi + math.inf == math.inf and round(pi, 2) == 3.14
    with pytest.raises(ZeroDivisionError):
        1 / (pi - pi)


def test_comparisons_are_proved_or_refused():
    area = Region("x^2 < y < x + 2").area()
    assert 4 < area < Fraction(46, 10) and area != math.inf and area != "4.5" and area == area == 4.5
    assert DISC.area() == pytest.approx(math.pi) and DISC.area() != math.pi
    with pytest.raises(InputError, match="does not order"):
        _ = area < 4.5


def test_conversions():
    pi = DISC.area(digits=50)
    with mpmath.workdps(60):
        assert abs(pi.to_mpmath() - mpmath.pi) < 1e-50
    assert mpmath.mpf(pi) == float(pi) == math.pi and abs(sympy.sympify(pi) - sympy.pi.n(60)) < 1e-48


def test_intervals_are_sets():
    a, b = Region("x^2 <= 2").project(), Region("x > 1 or x = 0").project()
    for operator in ("__and__", "__or__", "__sub__"):
        assert getattr(a, operator)(b).to_sympy() == getattr(a.to_sympy(), operator)(b.to_sympy())
    assert ~~b == b and hash(~~b) == hash(b) and a != Region("x^2 < 2").project()
    assert [t in b for t in (0, "1/2", 1, 1.5, math.inf)] == [True, False, False, True, False]


def test_saving_and_pickling(tmp_path):
    save(originals := results(), tmp_path / "results.json")
    for copies in (load(tmp_path / "results.json"), pickle.loads(pickle.dumps(originals))):
        assert copies == originals and repr(copies) == repr(originals)
        assert list(map(type, copies)) == list(map(type, originals))


@pytest.mark.parametrize(
    ("kind", "field", "value"),
    [
        ("approximation", "lower", [4, 1]),
        ("approximation", "digits", 0),
        ("approximation", "digits", 10**12),
        ("optimum", "value", "infinite"),
        ("optimum", "point", 0),
        ("interval", "left_open", False),
        ("interval", "start", "infinite"),
        ("intervals", "parts", [0]),
    ],
)
def test_damage_is_refused(tmp_path, kind, field, value):
    save(results(), path := tmp_path / "results.json")
    document = json.loads(path.read_text())
    next(row for row in document["tables"]["results"] if row["kind"] == kind)[field] = value
    path.write_text(signed(document))
    with pytest.raises(InputError, match=r"empty|range|limit|infinite|wrong kind"):
        load(path)


def test_faces_edges_and_components_know_their_points():
    curve = Curve("x^2 + y^2 = 1")
    parts = [*curve.faces, *curve.edges, *curve.components()]
    assert [(0, 1) in part for part in parts] == [False, False, False, True, True]
    assert [(0, 0) in part for part in parts] == [False, True, False, False, False]


def test_an_approximation_compares_with_the_numbers_of_sympy():
    diagonal = Curve("y = x and 0 <= x <= 1").length()
    assert diagonal == sympy.sqrt(2) and diagonal != sympy.sqrt(3) and diagonal < sympy.oo and int(diagonal) == 1
    with pytest.raises(InputError, match="pi"):
        diagonal.__ne__(sympy.pi)


def test_a_point_of_shapely_is_a_point():
    shapely = pytest.importorskip("shapely", reason="Shapely is not installed")
    assert Curve("x^2 + y^2 = 1").distance(shapely.Point(3, 4)) == 4

"""Areas, lengths, integrals and centroids, against closed forms and against themselves in other coordinates."""

import math
import random
import threading
from fractions import Fraction

import flint
import pytest
from measure_cases import condition, curve, holds, overlap, substituted

from algcurves import Arrangement, Curve, InputError, LimitError, Region, TimeLimitError, settings
from algcurves.measure import integrals
from algcurves.native import COMPILED

AREAS = [
    ("x^2 + y^2 < 1", "+pi"),
    ("x^2 < y < x + 2", "mpf(9)/2"),
    ("1 < x^2 + y^2 < 4 and y != 0", "3*pi"),
    ("x*y > 1 and x > 0 and x + y < 5/2", "mpf(15)/8 - 2*log(2)"),
    ("(x^2 + y^2)^2 < 2(x^2 - y^2)", "2"),
    ("(x^2 + y^2 - 1)^3 + 27x^2y^2 < 0", "3*pi/8"),
    ("(x^2 + y^2 - x)^2 < x^2 + y^2", "3*pi/2"),
    ("(x^2 + y^2)^3 < 4x^2y^2", "pi/2"),
    ("x^4 + y^4 < 1", "gamma(0.25)**2/(2*sqrt(pi))"),
    ("x^10 + y^10 < 1", "4*gamma(mpf(11)/10)**2/gamma(mpf(6)/5)"),
    ("(y - x^2)^2 < x^5 and x < 1", "mpf(4)/7"),
    ("y^7 < x^5 and y > 0 and x < 1", "mpf(7)/12"),
    ("y^3 < (2 - x^2)^2 and y > 0 and x^2 < 2", "2**(mpf(7)/6)*beta(0.5, mpf(5)/3)"),
    # Tiny, thin and far away.
    ("(x - 1e20)^2 + (y + 1e25)^2 < 1e-60", "pi/10**60"),
    ("(y - x^2)^2 < 1e-60(1 - x^2)", "pi/10**30"),
    ("x^2 + y^2 < 1e80", "pi*10**80"),
    ("1 < x^2 + y^2 < 1 + 1e-40", "pi/10**40"),
    # Unbounded.
    ("0 <= y <= 1/(1 + x^2)", "+pi"),
    ("y^2(2 - x) < x^3 and x < 2", "3*pi"),
    ("x^3 + y^3 < 3x*y and x + y > -1", "3"),
    ("x > 1 and x < y < x + 1/x^2", "1"),
    ("y^2(2 - x^2) < 1 and x^2 < 2", "2*pi"),
    ("x > 1 and (x^3 y - x^5)^2 < x^3", "4"),
    ("y > 1 and x^100 y^101 < 1 and x > 0", "100"),
]


@pytest.mark.parametrize(("formula", "value"), AREAS)
def test_areas(formula, value):
    assert holds(Region(formula).area(digits=20), value)


@pytest.mark.parametrize(
    "formula",
    ["0 < 1", "y > x^2", "x^2 < 1", "x > 1 and 0 < y < 1/x", "y > 1 and 0 < x*y < 1", "x^2 < y < x^2 + 1e-30/x"],
)
def test_infinite_areas(formula):
    assert Region(formula).area() == math.inf


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("x^2 + 4y^2 = 4", "8*ellipe(0.75)"),
        ("(x^2 + y^2 - 1)^3 + 27x^2y^2 = 0", "6"),
        ("(x^2 + y^2 - x)^2 = x^2 + y^2", "8"),
        ("(x^2 + y^2)^2 = x^2 - y^2", "gamma(0.25)**2/sqrt(2*pi)"),
        ("y^2 = x^3 and x <= 1", "2*(13*sqrt(13) - 8)/27"),
        ("y = x^2 and 0 < x < 1", "sqrt(5)/2 + asinh(2)/4"),
        ("x^2 = 2 and y^2 < 3", "4*sqrt(3)"),
        ("x^2 + y^2 <= 1 or (y = 0 and x^2 < 9)", "4"),
        ("x^2 + 1e40 y^2 = 1", "4 + 1.9/mpf(10)**38"),
    ],
)
def test_lengths(formula, value):
    assert holds(Region(formula).length(digits=20), value)


def test_many_digits_and_few():
    assert holds(Region("(x^2 + y^2 - x)^2 < x^2 + y^2").area(digits=210), "3*pi/2")
    assert holds(Curve("x^2 + 4y^2 = 4").length(digits=60), "8*ellipe(0.75)")
    assert repr(Region("x^2 + y^2 < 1").area(digits=1)) == "3.?"


def test_without_the_compiled_core():
    with settings(backend="flint"):
        assert holds(Region("y^2 < x^2(1 - x^2)").area(), "mpf(4)/3")


def test_sets_with_nothing_to_measure():
    for formula in ("1 < 0", "x^2 + y^2 <= 0"):
        region = Region(formula)
        assert region.area() == region.length() == region.integrate("x + 1") == 0
    assert Curve("x*y = 1").area() == Region("y > 0").length() == Region("y > 0").integrate(0) == 0
    assert Curve("x*y = 1").length() == Curve("x = 0").length() == math.inf


def test_components_of_a_curve():
    point, branch = Curve("y^2 = x^2(x - 1)").components()
    assert (point.length(), point.formula(), branch.length()) == (0, "x = 0 and y = 0", math.inf)
    assert branch.nearest((0, 0)) == (1, 0) and holds(Curve("(x^2 + y^2)^2 = 1").components()[0].length(), "2*pi")


def test_parts_of_curves_and_algebraic_coefficients():
    assert holds(Curve("y = sqrt(9 - x^2)").centroid()[1], "6/pi") and holds(Curve.polar("1 + cos(t)").length(), "8")
    assert holds(Curve("x^2 + sqrt(2) x*y + y^2 = 1").faces[1].area(), "sqrt(2)*pi")
    assert holds(Region("abs(x) + abs(y) < 1").integrate("sqrt(3) x^2"), "sqrt(3)/3")
    assert holds(Region("x > 1 and (y - sqrt(2) x)^2 < 1/x^4").integrate("y - sqrt(2) x + 1"), "2")


def test_a_polygon_has_an_exact_area():
    assert Region("x > 0 and y > 0 and 3x + y < 1").area() == Fraction(1, 6)


@pytest.mark.parametrize(
    ("formula", "f", "value"),
    [
        ("x^2 + y^2 < 1", "x^2 y^4/3", "pi/192"),
        ("x^2 + y^2 < 1", "x + 1e-25", "pi/10**25"),
        ("x^2 + y^2 = 1", "x^2", "+pi"),
        ("x = 2 and 0 < y < 1", "x*y^2", "mpf(2)/3"),
        ("x > 1 and 0 < y < 1/x", "y", "0.5"),
        ("x > 1 and 0 < y < 1/x^4", "x - 2", "-mpf(1)/6"),
        ("x*y = 1 and x > 1", "y^2", "quad(lambda u: sqrt(1 + u**4), [0, 1])"),
        ("x*y = 1 and y > 1", "x^2", "quad(lambda u: sqrt(1 + u**4), [0, 1])"),
        ("x = 0 or x^2 + y^2 = 1", "x^2", "+pi"),
    ],
)
def test_integrals(formula, f, value):
    assert holds(Region(formula).integrate(f), value)


def test_divergent_integrals():
    assert Region("y^2 < 1").integrate("y^2") == Region("x*y = 1 and x > 1").integrate("y") == math.inf
    assert Region("0 < y < 1/(1 + x^2)").integrate("1 - x^2") == -math.inf
    for formula, f in [("y^2 < 1", "y"), ("0 < y < 1/(1 + x^2)", "x"), ("x = 0", "y")]:
        with pytest.raises(InputError, match="diverges"):
            Region(formula).integrate(f)


def test_centroids():
    x, y = Region("x^2 + y^2 <= 1e-40 and y >= 0").centroid()
    assert holds(y, "4/(3*pi)/10**20") and float(x) == 0 and x.interval()[1] < 1e-50
    assert holds(Region("x^2 + y^2 = 1 and y > 0").centroid()[1], "2/pi")
    assert holds(Region("x^2 = 2 and y = x^2 + 1 or x = 1 and y = 1").centroid()[0], "mpf(1)/3")
    x, y = Region("x > 1 and 0 < y < 1/x^2").centroid()
    assert x == math.inf and holds(y, "mpf(1)/6")
    for formula, why in [("1 < 0", "empty"), ("y > 0", "infinite area"), ("y = 0", "infinite length")]:
        with pytest.raises(InputError, match=why):
            Region(formula).centroid()


def test_bad_arguments():
    disc = Region("x^2 + y^2 < 1")
    for digits in (0, -3, 1.5, "9", None, True):
        with pytest.raises(InputError, match="digits"):
            disc.area(digits)
    for f in ("1/x", "z", "x < 1", "x = 1"):
        with pytest.raises(InputError):
            disc.integrate(f)
    with pytest.raises(LimitError):
        disc.area(10**9)
    with settings(time_limit=0.05), pytest.raises(TimeLimitError):
        disc.area(3000)


@pytest.mark.parametrize("seed", range(8))
def test_areas_and_lengths_add_over_features(seed):
    rng = random.Random(seed)
    arrangement = Arrangement(["x^2 + y^2 - 5", curve(rng), curve(rng)])
    faces = [face for face in arrangement.faces if face.signs[0] < 0]
    assert holds(sum(face.area() for face in faces), "5*pi")
    assert holds(sum(face.integrate("x^2") for face in faces), "25*pi/4")
    assert holds(sum(edge.length() for edge in arrangement.edges if 0 in edge.curves), "2*sqrt(5)*pi")


@pytest.mark.parametrize("seed", range(6))
def test_faces_among_circles_and_lines_agree_with_more_digits(seed):
    rng = random.Random(seed)
    scale = rng.choice(["1", "1e-9", "1e6"])
    curves = [f"(x - {rng.randint(-3, 3)})^2 + (y - {rng.randint(-3, 3)}/3)^2 - {rng.randint(1, 9)}" for _ in range(4)]
    curves += [f"{rng.randint(-2, 2)}x + {rng.randint(-1, 1)}y + x/7 - {rng.randint(-1, 1)}" for _ in range(2)]
    faces = Arrangement([substituted(f, f"x/{scale}", f"y/{scale}") for f in curves]).faces
    assert all(overlap(face.area(), face.area(digits=40)) for face in faces if face.is_bounded)


def test_round_faces_need_no_integral(monkeypatch):
    faces = [face for face in Arrangement(["x^2 + y^2 - 2", "(x - 2)^2 + y^2 - 2", "y"]).faces if face.is_bounded]
    if COMPILED:
        monkeypatch.delattr(integrals, "area")
    assert holds(sum(face.area() for face in faces), "3*pi + 2")


@pytest.mark.parametrize("seed", range(16))
def test_areas_scale_by_the_determinant(seed):
    rng = random.Random(seed)
    formula = f"({condition(seed)})" + " and x^2 + y^2 < 7" * (seed % 4 > 0)
    a, b, c, d = rng.choice([(1, 1, 0, 2), (0, 1, 3, 0), (2, -1, 1, 1), (1, 0, 5, -1)])
    image = Region(substituted(formula, f"{a}x + {b}y + 1/3", f"{c}x + {d}y - 2"))
    assert overlap(image.area() * abs(a * d - b * c), Region(formula).area())


@pytest.mark.parametrize("seed", range(10))
def test_lengths_survive_a_rotation(seed):
    formula = f"{curve(random.Random(seed))} = 0 and x^2 + y^2 < 7"
    assert overlap(Region(substituted(formula, "(3x + 4y)/5", "(3y - 4x)/5")).length(), Region(formula).length())


def test_the_precision_of_flint_is_neither_used_nor_changed():
    """Another thread keeps reading it, and always finds its own value."""
    done, foreign = threading.Event(), []

    def meddle():
        while not done.wait(1e-4):
            foreign.append(flint.ctx.prec != 7)

    with flint.ctx.workprec(7):
        thread = threading.Thread(target=meddle)
        thread.start()
        try:
            area = Region("x^4 + y^4 < 1").area(digits=47)
        finally:
            done.set()
            thread.join()
        assert flint.ctx.prec == 7
    assert foreign and not any(foreign) and holds(area, "gamma(0.25)**2/(2*sqrt(pi))")

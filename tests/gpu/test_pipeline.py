"""The GPU back end under the rest of the package."""

import random
import subprocess
import sys

import pytest
from cuda_standin import as_cupy, running_on, standing_in
from gpu_cases import random_curve, random_polynomial, resultant_problem

import algcurves
from algcurves import BackendError, settings
from algcurves.algebra import gcds, resultants, selftest
from algcurves.algebra.univariate import Univariate

# The astroid: four cusps, two of them above one x, and even in y.
SINGULAR = "(x^2 + y^2 - 1)^3 + 27*x^2*y^2"
SYSTEM = "(x^2 + y^2)^2 - 2*(x^2 - y^2)", "y^2 - x^3 + x^2*y"


@pytest.fixture(params=["stand-in", "real"])
def launched(request):
    with running_on(request.param) as kernels:
        yield kernels


def on_both(compute):
    with settings(backend="flint"):
        expected = compute()
    with settings(backend="gpu"):
        assert compute() == expected
    return expected


def test_square_free_factorization(launched):
    rng = random.Random(1)
    for _ in range(20):
        product = rng.choice([1, -12])
        for power in (rng.randint(2, 5), *rng.sample(range(1, 5), 2)):
            product *= random_polynomial(rng, rng.randint(1, 4), rng.choice([2, 60])) ** power
        launched.clear()
        with settings(backend="gpu"):
            factors = gcds.square_free_factors(Univariate.from_flint(product))
        assert {power: factor.flint for factor, power in factors} == {k: p for p, k in product.factor_squarefree()[1]}
        assert "gcd_images" in launched


def test_the_public_resultant(launched):
    on_both(lambda: algcurves.resultant(*SYSTEM, "y"))
    on_both(lambda: algcurves.resultant(*SYSTEM, "x"))
    assert launched.count("resultant_values") == 2


@pytest.mark.parametrize(
    ("text", "cusps"),
    [
        (SINGULAR, [(-1, 0), (0, -1), (0, 1), (1, 0)]),
        (SINGULAR.replace("x", "(x - y)"), [(-1, -1), (-1, 0), (1, 0), (1, 1)]),
    ],
    ids=["astroid", "sheared"],
)
def test_a_singular_curve(launched, text, cusps):
    def analyse():
        curve = algcurves.Curve(text)
        graph = curve.graph()
        return [tuple(point) for point in curve.singular_points()], dict(graph.nodes(data="kind")), sorted(graph.edges)

    assert on_both(analyse)[0] == cusps
    assert {"resultant_values", "gcd_images"} <= set(launched)


def test_a_system(launched):
    solutions = on_both(lambda: [(p.x, p.y, p.multiplicity) for p in algcurves.solve(*SYSTEM)])
    assert (0, 0, 4) in solutions and len(solutions) > 1
    assert {"resultant_values", "gcd_images"} <= set(launched)


def test_gpu_never_runs_on_the_cpu_in_silence():
    with as_cupy(None), settings(backend="gpu"):
        for compute in [
            lambda: algcurves.resultant(*SYSTEM, "y"),
            lambda: algcurves.solve(*SYSTEM),
            lambda: algcurves.Curve(SINGULAR).graph(),
        ]:
            with pytest.raises(BackendError, match="install"):
                compute()


def test_auto_does_not_import_cupy_for_small_work():
    script = f"""
import sys

class Watch:
    def find_spec(name, path, target=None):
        if name == "cupy":
            sys.exit("CuPy was imported")

sys.meta_path.insert(0, Watch)
from algcurves import Curve, solve
print(len(Curve({SINGULAR!r}).singular_points()), solve(*{SYSTEM!r}).is_finite)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "4 True\n", done.stderr


def test_auto_uses_the_device_for_large_work_and_can_finish_on_the_cpu(monkeypatch):
    monkeypatch.setattr(resultants, "_DEVICE_WORK", 0)
    monkeypatch.setattr(resultants, "_SMALL_WORK", 0)
    rng = random.Random(2)
    (f, g, _, _), expected = resultant_problem(random_curve(rng, 4, 4, 50), random_curve(rng, 4, 4, 50))
    with standing_in() as standin:
        assert resultants.resultant(f, g).coefficients == expected
        assert standin.count("resultant_values") == 1
        standin.memory = 1024
        with pytest.warns(RuntimeWarning, match="out of memory.*finishing on the CPU"):
            assert resultants.resultant(f, g).coefficients == expected


def test_self_test_with_a_device(launched):
    outcomes = selftest.self_test()
    assert {"flint", "gpu"} <= {outcome.backend for outcome in outcomes}
    assert all(outcome.agrees and outcome.seconds > 0 for outcome in outcomes)
    assert {"resultant_values", "gcd_images"} <= set(launched)


def test_self_test_without_a_working_device():
    with as_cupy(None):
        assert "gpu" not in {outcome.backend for outcome in selftest.self_test()}
    with standing_in(memory=1024):
        outcomes = selftest.self_test()
    assert {outcome.backend for outcome in outcomes if not outcome.agrees} == {"gpu"}

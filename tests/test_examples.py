"""Each script in examples/ runs, draws, and gives the answers that are known by other means."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.image import imread

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture
def run(request, tmp_path, monkeypatch, capsys):
    """Runs the script that the test is named after, and gives its variables and what it printed."""
    script, picture = EXAMPLES / f"{request.node.name.removeprefix('test_')}.py", tmp_path / "picture.png"
    monkeypatch.setattr("sys.argv", [str(script), str(picture)])
    pyplot.switch_backend("agg")
    variables = runpy.run_path(str(script), run_name="__main__")
    pyplot.close("all")
    assert np.ptp(imread(picture)[..., :3], axis=2).any(), "the picture has no colour"
    return variables, capsys.readouterr().out


def test_every_example_has_a_test():
    assert all(f"test_{script.stem}" in globals() for script in EXAMPLES.glob("*.py"))


def test_four_bar_linkage(run):
    # Turn the crank, and find the other joint where two circles meet.
    a = 2 * np.exp(1j * np.linspace(0, 2 * np.pi, 20001))
    d = abs(4 - a)
    opening = np.arccos((4**2 + d**2 - 3**2) / (2 * 4 * d))
    pen = np.concatenate([a + (2 + 2j) * (4 - a) / d * np.exp(side * opening) for side in (1j, -1j)])
    assert "degree: 6" in run[1]
    assert f"x = {pen.real.min():.6f} and x = {pen.real.max():.6f}" in run[1]


def test_critical_points(run):
    assert [run[1].count(kind) for kind in ("minimum", "saddle", "maximum")] == [4, 4, 1]
    assert "minimum  (3.0000000000, 2.0000000000)" in run[1]


def test_quartic_ovals(run):
    assert run[1].splitlines() == [
        "level -0.5: 4 ovals, 0 nested, 0 nodes",
        "level 0: 0 ovals, 0 nested, 4 nodes",
        "level 0.5: 2 ovals, 1 nested, 0 nodes",
    ]


def test_controller_stability(run):
    for kp, ki in np.random.default_rng(0).uniform((-2, -0.5), (9, 3), (150, 2)):
        slowest = np.roots([1, 3, 3, 1 + kp, ki]).real.max()
        assert ((kp, ki) in run[0]["stable"], (kp, ki) in run[0]["fast"]) == (slowest < 0, slowest < -0.1)


def test_gallery(run):
    assert f"{2 * 3 * 4 - 3 - 4} singular points" in run[1]  # the nodes of a 3 : 4 Lissajous figure


def test_runge_kutta_stability(run):
    lines = run[1].splitlines()
    assert lines[-1].startswith(f"order 1: area {np.pi:.11f}?") and lines[-1].endswith("-2.0000000000")
    # Count the points of a fine grid at which the method of order 4 is stable.
    z = np.add.outer(np.arange(-3, 1, 0.005), 1j * np.arange(-3, 3, 0.005))
    counted = np.count_nonzero(abs(1 + z + z**2 / 2 + z**3 / 6 + z**4 / 24) <= 1) * 0.005**2
    assert float(lines[0].split()[3].rstrip("?,")) == pytest.approx(counted, abs=0.01)


def test_sextic_schemes(run):
    assert "Harnack's signs: <9 ⊔ 1<1>>" in run[1]


def test_bezier_offset(run):
    assert "length 8.000000000?" in run[1]  # the integral of the speed
    assert [line.split()[0] for line in run[1].splitlines()[1:]] == ["cusp", "node", "cusp"]

"""No result depends on the floating-point state of the caller, and the caller gets that state back."""

import ctypes
import pickle
import platform
import struct
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from fractions import Fraction

import pytest

import algcurves
from algcurves import Arrangement, Curve, InputError, RealAlgebraic, real_roots, resultant, settings, solve
from algcurves.native import COMPILED, floats

if platform.machine() != "x86_64" or platform.libc_ver()[0] != "glibc":
    pytest.skip("these tests know the layout of fenv_t for glibc on x86-64 only", allow_module_level=True)

LIBM = ctypes.CDLL("libm.so.6")
# The bits to flip in the control words of the x87 and of SSE.
STATES = {
    "downward": (0x400, 0x2000),
    "upward": (0x800, 0x4000),
    "toward zero": (0xC00, 0x6000),
    "upward in SSE alone": (0, 0x4000),
    "flush to zero": (0, 0x8040),
    "single precision in the x87": (0x300, 0),
}
TRAPS = (0x1D, 0x1D << 7)
each_state = pytest.mark.parametrize("state", STATES.values(), ids=STATES)


def environment():
    LIBM.fegetenv(words := (ctypes.c_uint32 * 8)())
    return words


def controls():
    words = environment()
    return words[0] & 0xFFFF, words[7] & 0xFFC0


def switch(state):
    words = environment()
    words[0], words[1], words[7] = words[0] ^ state[0], 0, (words[7] ^ state[1]) & 0xFFC0
    LIBM.fesetenv(words)


@contextmanager
def in_state(state):
    before = environment()
    switch(state)
    try:
        wanted = controls()
        yield
        assert controls() == wanted
    finally:
        LIBM.fesetenv(before)


def results():
    """Floats as their bits, so that comparing them takes no arithmetic."""
    numbers = [RealAlgebraic(Fraction(1, k)) for k in (3, -3, 10, 10**310, -(10**320), Fraction(1, 10**400))]
    numbers += real_roots("(10^620 x^2 - 2)(x^2 - 10^700)(x^5 - 7x + 1)")
    solutions = solve("x^4 + y^4 - xy", "3^40 y^3 - 3^40 x + 1")
    numbers += [a for p in solutions for a in p]
    curve = Curve("(x^2 + y^2 - 1)^3 = x^2 y^3 / 7")
    arrangement = Arrangement(["3x^2 + y^2 = 2", "y = x^3 - x/3", "7y = 1"])
    places = [data[axis] for result in (curve, arrangement) for _, data in result.graph().nodes(True) for axis in "xy"]
    return [
        [struct.pack("d", value) for value in [*map(float, numbers), *places]],
        [repr(a) for a in numbers],
        [face.sample_point() for face in arrangement.faces],
        resultant("(x + 3y + 5)^9 + 7^30 x", "(2x - y - 11)^8 + y", "y"),
        curve._repr_svg_(),
        repr(pickle.loads(pickle.dumps(solutions))),
    ]


@pytest.fixture(scope="module")
def expected():
    return results()


@each_state
def test_results_are_the_same_in_every_state(state, expected):
    with in_state(state):
        found = results()
    assert found == expected


@pytest.mark.parametrize("compiled", [True, False])
def test_a_process_that_starts_in_another_state(compiled):
    """Traps would end the process, and an installation without the core must set the state by itself."""
    if compiled and not COMPILED:
        pytest.skip("the package was installed without a C++ compiler")
    code = f"""
import ctypes, runpy, sys
import matplotlib.figure, networkx, numpy
if not {compiled}:
    sys.modules["algcurves.native._modular"] = None
ctypes.CDLL("libm.so.6").fesetround(0x800)
import algcurves
ctypes.CDLL("libm.so.6").fesetround(0)
test = runpy.run_path({__file__!r})
expected = test["results"]()
for state in (0x800, 0xC040), {TRAPS if compiled else (0x400, 0x2000)}:
    with test["in_state"](state):
        found = test["results"]()
    print(found == expected)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=200)
    assert done.stdout == "True\nTrue\n", done.stderr


@each_state
def test_the_core_guards_itself_in_every_thread(state):
    kernels = pytest.importorskip("algcurves.native._modular", reason="there is no compiled core")
    f, g = ([[pow(3 + k, 50 + 7 * i + j, 2**200 + 1) for i in range(12)] for j in range(12)] for k in (0, 2))
    expected = kernels.resultants([f, g], 1e18, 1e18, 1, 0)
    for path in range(len(kernels.paths())):
        with in_state(state):
            assert kernels.resultants([f, g], 1e18, 1e18, 3, path) == expected


def test_the_state_comes_back_after_an_error():
    with in_state(STATES["upward"]), pytest.raises(InputError):
        Curve("x - x")


def test_workers_that_are_in_another_state(monkeypatch):
    def samples():
        arrangement = Arrangement([f"{k}x^2 + y^2 - xy = {k + 1}" for k in range(3, 7)] + ["7y^3 = x^3 - x"])
        return [(float(v.x), float(v.y)) for v in arrangement.vertices]

    monkeypatch.setattr("algcurves.runtime.executor.SERIAL_SECONDS", 1e-9)
    with ThreadPoolExecutor(2, initializer=switch, initargs=[STATES["downward"]]) as pool, settings(executor=pool):
        found = samples()
    assert found == samples()


@each_state
def test_the_probe_sees_what_changes_python_floats(state):
    with in_state(state):
        assert floats._probe() == (not state[1])


def test_public_functions_still_pickle_by_name():
    for function in (algcurves.solve, algcurves.real_roots, Curve.graph):
        assert pickle.loads(pickle.dumps(function)) is function

"""The C++ tests of the modular kernels, under sanitizers, on each vector path of this processor."""

import pytest
import sanitized

from algcurves.algebra import cpu


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return sanitized.build("modular_test.cpp", tmp_path_factory.mktemp("modular"), flags=["-O0"])


@pytest.mark.parametrize("path", ["portable", "avx2", "avx512"])
def test_kernels(program, path):
    output = sanitized.run(program, path)
    if output == "unavailable\n" and (path not in cpu.PATHS or (sanitized.EMULATOR and path != "portable")):
        pytest.skip(f"this processor has no {path}")
    assert output == "passed\n"


def test_threads_and_interruption(program):
    assert sanitized.run(program, "threads") == "passed\n"

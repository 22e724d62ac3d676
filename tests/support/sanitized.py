"""Builds and runs the C++ tests of tests/native, by default under the address and undefined-behaviour sanitizers.

$CXX names the compiler. $ALGCURVES_TEST_FLAGS replaces the sanitizers and the level of optimization, and
$ALGCURVES_TEST_EMULATOR is a command that runs the programs of a cross compiler.
"""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

FLAGS = ["-std=c++17", "-ffp-contract=off", "-pthread", "-Wall"]
SANITIZERS = ["-g1", "-fno-omit-frame-pointer", "-fsanitize=address,undefined,float-cast-overflow"]
SANITIZERS += ["-fno-sanitize-recover=all"]
CHOSEN = shlex.split(os.environ.get("ALGCURVES_TEST_FLAGS", ""))
EMULATOR = shlex.split(os.environ.get("ALGCURVES_TEST_EMULATOR", ""))


def build(name, directory, flags=("-O1",)):
    """Compile tests/native/`name` into `directory`. With no flags chosen, skip if the sanitizers are missing."""
    compiler = shlex.split(os.environ.get("CXX", "c++"))
    program = Path(directory) / Path(name).stem
    command = [*compiler, *FLAGS, *(CHOSEN or [*SANITIZERS, *flags]), "-o", program]
    if not CHOSEN:
        if not shutil.which(compiler[0]):
            pytest.skip("there is no C++ compiler")
        probe = subprocess.run([*command, "-x", "c++", "-"], input="int main() {}", text=True, capture_output=True)
        if probe.returncode:
            pytest.skip("the C++ compiler has no sanitizers")
    built = subprocess.run([*command, Path(__file__).parents[1] / "native" / name], text=True, capture_output=True)
    assert built.returncode == 0, built.stderr
    return program


def run(program, *arguments):
    """The output of a program that must succeed."""
    done = subprocess.run([*EMULATOR, program, *arguments], text=True, capture_output=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout

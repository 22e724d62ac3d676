"""Builds and runs the C++ tests of tests/native under the address and undefined-behaviour sanitizers."""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

FLAGS = ["-std=c++17", "-ffp-contract=off", "-pthread", "-Wall", "-g1", "-fno-omit-frame-pointer"]
SANITIZERS = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]


def build(name, directory, flags=("-O1",)):
    """Compile tests/native/`name` with $CXX into `directory`, or skip if there is no compiler with sanitizers."""
    compiler = shlex.split(os.environ.get("CXX", "c++"))
    if not shutil.which(compiler[0]):
        pytest.skip("there is no C++ compiler")
    program = Path(directory) / Path(name).stem
    command = [*compiler, *FLAGS, *SANITIZERS, *flags, "-o", program]
    probe = subprocess.run([*command, "-x", "c++", "-"], input="int main() {}", text=True, capture_output=True)
    if probe.returncode:
        pytest.skip("the C++ compiler has no sanitizers")
    built = subprocess.run([*command, Path(__file__).parents[1] / "native" / name], text=True, capture_output=True)
    assert built.returncode == 0, built.stderr
    return program


def run(program, *arguments):
    """The output of a program that must succeed."""
    done = subprocess.run([program, *arguments], text=True, capture_output=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout

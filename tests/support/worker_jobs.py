"""Work for the tests of executors, in a module that a new process can import."""

import os
import random
import time
from pathlib import Path

from algcurves import Curve
from algcurves.algebra.bivariate import PLANE
from algcurves.runtime.job import count
from algcurves.runtime.settings import checkpoint, current


def dense(degree, seed, bits=6):
    rng = random.Random(seed)
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return PLANE.from_dict({m: rng.choice((-1, 1)) * rng.randrange(1, 2**bits) for m in monomials})


def spin(seconds):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        checkpoint()
        time.sleep(0.002)
    return seconds


def spin_all(items):
    return list(map(spin, items))


def counted_spin(items):
    for seconds in items:
        count("spun")
        spin(seconds)
    return list(items)


def whereabouts(_):
    options = current()
    return os.getpid(), options.backend, options.max_degree, options.executor, options.deadline - time.monotonic()


def all_whereabouts(items):
    return list(map(whereabouts, items))


def inverses(items):
    return [1 / item for item in items]


def outline(f):
    curve = Curve(f)
    return [f"{v:.20f}" for v in curve.vertices], len(curve.edges), len(curve.faces)


class Stubborn(Exception):
    """It does not pickle."""

    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")
        self.parts = (part for part in (first, second))


class OneWay:
    """It pickles, and does not unpickle."""

    def __reduce__(self):
        return divmod, (1, 0)


def awkward(item):
    if item == "one way":
        return OneWay()
    if item == "stubborn":
        raise Stubborn(1, 2)
    return (k for k in "ab") if item == "generator" else item


def outline_after_a_pause(job):
    """The first worker to get a marked job writes its process id, and waits to be killed."""
    f, marker = job
    if marker is not None and not Path(marker).exists():
        Path(marker + ".new").write_text(str(os.getpid()))
        os.replace(marker + ".new", marker)
        time.sleep(60)
    return outline(f)

"""The host's share of a resultant on the GPU back end, beside the whole CPU path on one thread.

The device here takes no time: its launches do nothing, and its downloads copy random words. So the answer is noise,
and the host's check is run but not obeyed. Run: python benchmarks/gpu_host.py
"""

import random
import time
from contextlib import nullcontext
from unittest import mock

import numpy as np

from algcurves import settings
from algcurves.algebra import device, resultants
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.gpu import checks, runtime

NOISE = np.random.default_rng(1).integers(2**30, size=2**24, dtype=np.uint32)


class Instant(runtime.Device):
    """An array is just its length."""

    def __init__(self):
        self.max_threads, self.shared_words, self.batch_primes = runtime.BLOCK_THREADS, 12288, runtime.BATCH_PRIMES

    def selected(self):
        return nullcontext()

    def free_words(self):
        return 2**30

    def empty(self, words):
        return words

    def upload(self, words):
        return np.array(words, dtype=np.uint32).size

    def download(self, array):
        return np.resize(NOISE[:array], array)

    def launch(self, *arguments, **options):
        pass


def dense(rng, degree, bits):
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return Bivariate.from_flint(PLANE.from_dict({m: rng.randint(-(2**bits), 2**bits) for m in monomials}))


def seconds(backend, f, g):
    with settings(backend=backend, threads=1):
        start = time.process_time()
        resultants.resultant(f, g)
        return time.process_time() - start


def main():
    rng, check = random.Random(1), checks.resultant_agrees
    print("degree   bits   CPU path      host   share")
    with (
        mock.patch.object(device, "open_device", Instant),
        mock.patch.object(checks, "resultant_agrees", lambda *arguments: check(*arguments) or True),
    ):
        for degree, bits in [(20, 4000), (12, 10000), (30, 500), (50, 64), (80, 32)]:
            f, g = dense(rng, degree, bits), dense(rng, degree, bits)
            cpu, host = seconds("cpu", f, g), seconds("gpu", f, g)
            print(f"{degree:6} {bits:6} {cpu:8.2f} s {host:7.2f} s {host / cpu:7.2f}")


if __name__ == "__main__":
    main()

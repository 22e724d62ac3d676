"""Collins's modular resultant on the device."""

from __future__ import annotations

from itertools import accumulate, islice
from typing import TYPE_CHECKING

import numpy as np

from algcurves.gpu import checks, modular
from algcurves.gpu.runtime import Device
from algcurves.runtime.errors import BackendError

if TYPE_CHECKING:
    from numpy.typing import NDArray

SCRATCH_BLOCKS = 64
"""Blocks for each prime when they work in global memory, where a block for every point would need too much."""


def resultant(device: Device, f: list[list[int]], g: list[list[int]], degree_bound: int, bit_bound: int) -> list[int]:
    """The coefficients of the Sylvester determinant in y of f and g, where ``f[j][i]`` belongs to ``x^i y^j``.

    The bounds prove it: ``degree_bound + 1`` values fix it modulo a prime, and a modulus above ``2^(bit_bound + 1)``
    fixes its coefficients. The kernels take the determinant at the formal degrees, so every prime and point is good.
    """
    rows = f + g
    m, n, points = len(f) - 1, len(g) - 1, max(degree_bound, 0) + 1
    if points > 2**modular.PRIME_BITS:
        raise BackendError("the degree is too large for the GPU back end's 31-bit primes")
    elimination, interpolation = device.workspace(len(rows)), device.workspace(2 * points)
    blocks = points if elimination.shared else min(points, SCRATCH_BLOCKS)
    scratch_words = max(blocks * elimination.scratch, interpolation.scratch, 1)

    def image(moduli: list[int]) -> NDArray[np.uint32]:
        count = len(moduli)
        batch = modular.Batch(device, moduli, integers, points)
        fractions, scratch = device.empty(count * 2 * points), device.empty(count * scratch_words)
        device.launch(
            "resultant_values",
            (blocks, count),
            device.threads(max(m, n) + 1),
            *(batch.primes, batch.residues, starts, m, n, points, scratch, elimination.shared > 0, fractions),
            shared=elimination.shared,
        )
        device.launch(
            "interpolate",
            (count,),
            device.threads(points),
            *(batch.primes, fractions, points, scratch, interpolation.shared > 0, batch.images),
            shared=interpolation.shared,
        )
        return batch.download()[:, :points]

    with device.selected():
        integers = modular.Integers(device, [c for row in rows for c in row])
        starts = device.upload(list(accumulate(map(len, rows), initial=0)))
        words = integers.count + 3 * points + 1 + scratch_words
        products = 2 * integers.size + points * (integers.count + len(rows) ** 2 + points)
        primes = list(islice(modular.primes(), max(bit_bound, 0) // modular.PRIME_BITS + 1))
        residues = np.empty((len(primes), points), dtype=np.uint32)
        done = 0
        while done < len(primes):
            end = done + modular.batch_size(device, words, products)
            residues[done:end] = image(primes[done:end])
            done = end
        result = modular.lift(device, primes, residues)
    while result and not result[-1]:
        result.pop()
    if not checks.resultant_agrees(f, g, result):
        raise BackendError("a resultant from the GPU failed the check on the host")
    return result

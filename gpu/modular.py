"""What resultants and gcds share: primes, batches, and the way of big integers to the device and back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import TYPE_CHECKING

import numpy as np
from flint import fmpz

from algcurves.gpu.runtime import Device, DeviceArray
from algcurves.runtime.errors import BackendError
from algcurves.runtime.settings import checkpoint

if TYPE_CHECKING:
    from numpy.typing import NDArray

DROPPED = 2**32 - 1
PRIME_BITS = 30
"""Every prime adds more than this many bits to a modulus."""
BATCH_PRODUCTS = 2**36
"""A launch cannot be interrupted, so a batch of several primes holds no more modular products than this."""
_STRETCH = 2**10


@lru_cache(maxsize=512)
def _primes_below(top: int) -> list[int]:
    return [n for n in range(top - 1, top - _STRETCH, -2) if fmpz(n).is_prime()]


def primes() -> Iterator[int]:
    """The primes between 2^30 and 2^31, largest first."""
    for top in range(2**31, 2**PRIME_BITS, -_STRETCH):
        yield from _primes_below(top)
    raise BackendError("the coefficients are too large for the GPU back end's 31-bit primes")


def batch_size(device: Device, words: int, products: int) -> int:
    """How many primes to take at once if each needs so many words of memory and modular products."""
    room = device.free_words() * 3 // 4 // (words + 3)  # three more for the prime's constants
    return max(1, min(room, BATCH_PRODUCTS // products, device.batch_primes))


def _fields(device: Device, moduli: Sequence[int]) -> DeviceArray:
    """The primes with their constants, as the kernels' ``Field`` reads them."""
    p = np.array(moduli, dtype=np.uint64)
    inverse = p.copy()
    for _ in range(4):  # Newton's method, from 3 correct bits to over 32
        inverse *= 2 - p * inverse
    return device.upload(np.stack([p, -inverse, -p % p], axis=1).astype(np.uint32).ravel())


class Integers:
    """Big integers in device memory, laid out as the kernel ``reduce_integers`` reads them."""

    def __init__(self, device: Device, values: Sequence[int]) -> None:
        self.count = len(values)
        records = [(abs(v) << 32 | (v < 0)).to_bytes(4 + (v.bit_length() + 31) // 32 * 4, "little") for v in values]
        starts = list(accumulate((len(record) // 4 for record in records), initial=self.count + 1))
        if starts[-1] >= 2**32:
            raise BackendError("the input is too large for the GPU back end's 32-bit positions")
        self.size = starts[-1]
        limbs = np.frombuffer(b"".join(records), dtype="<u4")
        self.words = device.upload(np.concatenate([np.array(starts, dtype=np.uint32), limbs]))


class Batch:
    """Some primes on the device, with the residues of the input and room for an image of `width` coefficients each."""

    def __init__(self, device: Device, moduli: list[int], integers: Integers, width: int) -> None:
        checkpoint()
        self._device, self._width = device, width
        self.primes: DeviceArray = _fields(device, moduli)
        self.residues: DeviceArray = device.empty(len(moduli) * integers.count)
        self.images: DeviceArray = device.empty(len(moduli) * (width + 1))
        threads = device.threads(integers.count)
        grid = (-(-integers.count // threads), len(moduli))
        device.launch("reduce_integers", grid, threads, self.primes, integers.words, integers.count, self.residues)

    def download(self) -> NDArray[np.uint32]:
        """The images: for each prime a row of `width` coefficients and a rank."""
        return self._device.download(self.images).reshape(-1, self._width + 1)


def product(moduli: Sequence[int]) -> fmpz:
    half = len(moduli) // 2
    return product(moduli[:half]) * product(moduli[half:]) if half else fmpz(moduli[0])


def lift(device: Device, moduli: Sequence[int], residues: NDArray[np.uint32]) -> list[int]:
    """For each column of residues, with a row for each prime, the integer of least absolute value that has them.

    The device does the part that is quadratic in the number of primes. The host's part is linear.
    """
    modulus = int(product(moduli))
    half, limbs = modulus >> 1, (modulus.bit_length() + 31) // 32
    words = device.upload(np.frombuffer(modulus.to_bytes(4 * limbs, "little"), dtype="<u4"))
    step = max(1, min(device.free_words() // 2 // (4 * limbs + 1), BATCH_PRODUCTS // limbs))
    result: list[int] = []
    for first in range(0, residues.shape[1], step):
        for row in _cofactor_sums(device, moduli, words, limbs, residues[:, first : first + step]):
            checkpoint()
            value = int.from_bytes(row.tobytes(), "little") % modulus
            result.append(value - modulus if value > half else value)
    return result


def _cofactor_sums(
    device: Device, moduli: Sequence[int], modulus: DeviceArray, limbs: int, residues: NDArray[np.uint32]
) -> NDArray[np.uint32]:
    """For each column, the limbs of a number that has these residues and is at most a word longer than the modulus."""
    width = residues.shape[1]
    sums, integers = device.empty(3 * width * limbs), device.empty(width * (limbs + 1))

    def add(first: int, count: int) -> None:
        fields, rows = _fields(device, moduli[first : first + count]), device.upload(residues[first : first + count])
        table = device.empty(count * limbs)
        device.launch_each("cofactors", count, fields, count, modulus, limbs, width, rows, table)
        threads = device.threads(limbs)
        device.launch("accumulate", (width, -(-limbs // threads)), threads, rows, table, count, limbs, not first, sums)

    step = batch_size(device, limbs + width, width * limbs)
    for first in range(0, len(moduli), step):
        checkpoint()
        add(first, min(step, len(moduli) - first))
    device.launch_each("carry", width, sums, width, limbs, integers)
    return device.download(integers).astype("<u4", copy=False).reshape(width, limbs + 1)

"""What resultants and gcds share: primes, batches, and the way of big integers to the device and back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from flint import fmpz, fmpz_poly

from algcurves.gpu.runtime import Device, DeviceArray
from algcurves.runtime.errors import BackendError
from algcurves.runtime.settings import checkpoint

DROPPED = 2**32 - 1
PRIME_BITS = 30
"""Every prime adds more than this many bits to a modulus."""
BATCH_PRODUCTS = 2**36
"""A launch cannot be interrupted, so a batch of several primes holds no more modular products than this."""


class Image(NamedTuple):
    """A polynomial known modulo a product of primes, with coefficients from zero to below the modulus."""

    residue: fmpz_poly
    modulus: fmpz

    def balanced(self) -> list[fmpz]:
        """The coefficients of least absolute value."""
        half = self.modulus >> 1
        return [c - self.modulus if c > half else c for c in self.residue.coeffs()]


def primes() -> Iterator[int]:
    """The primes between 2^30 and 2^31, largest first."""
    yield from (n for n in range(2**31 - 1, 2**PRIME_BITS, -2) if fmpz(n).is_prime())
    raise BackendError("the coefficients are too large for the GPU back end's 31-bit primes")


def batch_size(device: Device, words: int, products: int) -> int:
    """How many primes to take at once if each needs so many words of memory and modular products."""
    room = device.free_words() * 3 // 4 // (words + 4)  # four more for the prime's constants and radix inverse
    return max(1, min(room, BATCH_PRODUCTS // products, device.max_threads, device.shared_words))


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
        self._device, self._moduli, self._width = device, moduli, width
        self.primes: DeviceArray = device.upload([w for p in moduli for w in (p, pow(-p, -1, 2**32), 2**64 % p)])
        self.residues: DeviceArray = device.empty(len(moduli) * integers.count)
        self.images: DeviceArray = device.empty(len(moduli) * (width + 1))
        threads = device.threads(integers.count)
        grid = (-(-integers.count // threads), len(moduli))
        device.launch("reduce_integers", grid, threads, self.primes, integers.words, integers.count, self.residues)

    def lift(self) -> tuple[int, Image]:
        """The least rank of the images, and what those of that rank say. It is `DROPPED` if there are none."""
        device, width, count = self._device, self._width, len(self._moduli)
        inverses = device.empty(count)
        threads = device.threads(count)
        device.launch("radix_inverses", (1,), threads, self.primes, count, self.images, width, inverses)
        device.launch("mixed_radix", (width,), threads, self.primes, count, inverses, width, self.images, shared=count)
        table = device.download(self.images).reshape(count, width + 1)
        rank = int(table[:, width].min())
        if rank == DROPPED:
            return rank, Image(fmpz_poly(), fmpz(1))
        digits = [(row[:width].tolist(), p) for row, p in zip(table, self._moduli) if row[width] == rank]
        return rank, _assemble(digits)


def _assemble(digits: list[tuple[list[int], int]]) -> Image:
    """Add up mixed-radix digits, given as a row and a radix for each place, lowest first."""
    if len(digits) == 1:
        return Image(fmpz_poly(digits[0][0]), fmpz(digits[0][1]))
    low, high = _assemble(digits[: len(digits) // 2]), _assemble(digits[len(digits) // 2 :])
    return Image(low.residue + high.residue * low.modulus, low.modulus * high.modulus)


def combine(images: Sequence[Image]) -> Image:
    """Join the images of several batches by the Chinese remainder theorem."""
    if len(images) == 1:
        return images[0]
    low, high = combine(images[: len(images) // 2]), combine(images[len(images) // 2 :])
    checkpoint()
    inverse = pow(low.modulus, -1, high.modulus)
    step = fmpz_poly([c * inverse % high.modulus for c in (high.residue - low.residue).coeffs()])
    return Image(low.residue + step * low.modulus, low.modulus * high.modulus)

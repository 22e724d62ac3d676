"""Brown's modular gcd, with the images on the device."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

import numpy as np
from flint import fmpz_poly

from algcurves.gpu import checks, modular
from algcurves.gpu.runtime import Device
from algcurves.runtime.errors import BackendError

if TYPE_CHECKING:
    from numpy.typing import NDArray

FIRST_PRIMES = 8
SLACK_BITS = 16
"""Division is tried once the coefficients fall this far short of the modulus. This only saves hopeless divisions."""


def gcd(device: Device, p: list[int], q: list[int]) -> list[int]:
    """The gcd in Z[x], with its content and a positive leading coefficient. Lists run from the constant term up."""
    if not p or not q:
        other = p or q
        return [-c for c in other] if other and other[-1] < 0 else list(other)
    a, b = fmpz_poly(p), fmpz_poly(q)
    content_a, content_b = a.content(), b.content()
    content = content_a.gcd(content_b)
    if len(p) == 1 or len(q) == 1:
        return [int(content)]
    with device.selected():
        primitive = _primitive_gcd(device, a // content_a, b // content_b)
    return list(map(int, (primitive * content).coeffs()))


def _primitive_gcd(device: Device, a: fmpz_poly, b: fmpz_poly) -> fmpz_poly:
    """Double the number of primes until a candidate is proved.

    A primitive polynomial that divides a and b divides their gcd, so it is the gcd if no common divisor has a higher
    degree. The host checks both, and the answer does not depend on the device being right.
    """
    m, n = a.degree(), b.degree()
    lead = a[m].gcd(b[n])
    integers = modular.Integers(device, list(map(int, [*a.coeffs(), *b.coeffs(), lead])))
    work = device.workspace(m + n + 2)
    scratch_words = max(work.scratch, 1)

    def image(moduli: list[int], width: int) -> NDArray[np.uint32]:
        batch = modular.Batch(device, moduli, integers, width)
        scratch = device.empty(len(moduli) * scratch_words)
        device.launch(
            "gcd_images",
            (len(moduli),),
            device.threads(max(m, n) + 1),
            *(batch.primes, batch.residues, m, n, width, scratch, work.shared > 0, batch.images),
            shared=work.shared,
        )
        return batch.download()

    # Mignotte's bound on the scaled gcd says when a sound device must have succeeded. A prime that is dropped divides
    # `lead` or a subresultant, and Hadamard's bound limits how many do.
    norm_a, norm_b = (p.height_bits() + len(p).bit_length() for p in (a, b))
    enough_bits = min(m, n) + min(norm_a, norm_b) + SLACK_BITS + 2
    most_primes = (enough_bits + lead.bit_length() + n * norm_a + m * norm_b) // modular.PRIME_BITS + 1

    primes, used, degree = modular.primes(), 0, min(m, n)
    lucky: list[int] = []  # the primes whose images have the least degree so far
    images: list[NDArray[np.uint32]] = []
    while used < most_primes:
        goal = min(max(2 * used, FIRST_PRIMES), most_primes)
        while used < goal:
            words = integers.count + degree + 2 + scratch_words
            count = min(goal - used, modular.batch_size(device, words, 2 * integers.size + (m + n) ** 2))
            moduli = list(islice(primes, count))
            table = image(moduli, degree + 1)
            used += count
            if (rank := int(table[:, -1].min())) < degree:
                degree, lucky, images = rank, [], []
            for k in np.flatnonzero(table[:, -1] == degree):
                lucky.append(moduli[k])
                images.append(table[k, : degree + 1])
        if not images:
            continue
        candidate, bits = fmpz_poly(modular.lift(device, lucky, np.stack(images))), modular.product(lucky).bit_length()
        if not candidate.is_zero() and candidate.height_bits() + SLACK_BITS <= bits:
            candidate //= candidate.content()
            if (a % candidate).is_zero() and (b % candidate).is_zero():
                if not checks.gcd_degree_at_most(a, b, candidate.degree()):
                    break
                return candidate if candidate.leading_coefficient() > 0 else -candidate
        if bits >= enough_bits and not checks.gcd_degree_at_most(a, b, degree - 1):
            break  # there were enough primes, and they were not unlucky
    raise BackendError("a gcd from the GPU failed the check on the host")

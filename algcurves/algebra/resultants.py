"""Resultants with respect to y, on the chosen back end. docs/resultants.md explains the method."""

from __future__ import annotations

import math
from collections.abc import Sequence
from time import perf_counter

from flint import fmpz, fmpz_poly, nmod_mpoly, nmod_mpoly_ctx, nmod_poly

from algcurves.algebra import bounds, cpu
from algcurves.algebra.backend import native_enabled
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.deflation import common_stride, inflated, valuation
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint, current, thread_count

# Work is counted in modular products. Up to the first, a pair is not worth a look at its structure; up to the second,
# it is not worth a choice of method or a thread.
_TINY_WORK = 3e5
_SMALL_WORK = 3e6
# About how much of it one thread does in a second, and the time from which "auto" compares that with the GPU.
_WORK_PER_SECOND = {"avx512": 3e9, "avx2": 2e9, "portable": 6e8, "flint": 3e6}
_DEVICE_SECONDS = 0.05

_image_primes: dict[int, int] = {}  # filled in order; racing threads store equal values


def resultant(f: Bivariate, g: Bivariate) -> Univariate:
    """The Sylvester determinant of f and g as polynomials in y, sign included.

    It is 0 if either is zero, and otherwise 1 if neither holds y.
    """
    checkpoint()
    native = native_enabled()
    options = current()
    if options.backend == "gpu":
        _require_device()
    elif native:
        a, b = f.rows, g.rows
        unstructured = len(a) > 1 and len(b) > 1 and (a[-2] or b[-2])
        work = _SMALL_WORK if unstructured else _TINY_WORK
        [found] = cpu.kernels.resultants([a, b], work, options.max_memory, 1, cpu.path())
        if found is not None:
            return Univariate(found)
    return _deflated(f, g)


def resultants(pairs: Sequence[tuple[Bivariate, Bivariate]]) -> list[Univariate]:
    """`resultant` of each pair, without the cost of a call for each small one."""
    options = current()
    if not native_enabled() or options.backend == "gpu":
        return [resultant(f, g) for f, g in pairs]
    checkpoint()
    sides = [h.rows for pair in pairs for h in pair]
    found = cpu.kernels.resultants(sides, _SMALL_WORK, options.max_memory, thread_count(), cpu.path())
    return [resultant(*pair) if result is None else Univariate(result) for pair, result in zip(pairs, found)]


def resultant_image(f: Bivariate, g: Bivariate, index: int = 0) -> nmod_poly:
    """`resultant` modulo the prime ``image_prime(index)``, also where that divides a leading coefficient."""
    checkpoint()
    native = native_enabled()
    prime = image_prime(index)
    m, n = f.degree, g.degree
    if m < 0 or n < 0:
        return nmod_poly([], prime)
    if m == 0 or n == 0:
        base = g.rows[0] if m else f.rows[0]
        bounds.require_memory(bounds.memory_for((m + n) * (len(base) - 1) + 1, 47))
        return nmod_poly(base, prime) ** (m + n) if m + n else nmod_poly([1], prime)
    if native and (found := cpu.kernels.resultant_image(f.rows, g.rows, index, current().max_memory, cpu.path())):
        return nmod_poly(found, prime)
    bounds.require_memory(bounds.memory_for(bounds.degree_bound(f, g) + 1, 47))
    return _flint_image(f, g, prime)


def image_prime(index: int) -> int:
    """The primes that are 1 modulo 2^16, counted from 2^47 downwards, as in the compiled core."""
    for k in range(len(_image_primes), index + 1):
        candidate = _image_primes[k - 1] - 2**16 if k else 2**47 + 1 - 2**16
        while not fmpz(candidate).is_prime():
            candidate -= 2**16
        _image_primes[k] = candidate
    return _image_primes[index]


def _require_device() -> None:
    from algcurves.algebra import device

    device.require()


def _deflated(f: Bivariate, g: Bivariate) -> Univariate:
    """Take out powers of y, and substitute for powers of x and y, before any back end is asked."""
    if not f.rows or not g.rows:
        return Univariate([])
    a, b = valuation(f.rows), valuation(g.rows)
    if a and b:
        return Univariate([])
    x_stride = common_stride(f.rows + g.rows)
    y_stride = common_stride([f.rows[a:], g.rows[b:]])
    if x_stride > 1:
        f, g = (Bivariate([row[::x_stride] for row in h.rows]) for h in (f, g))
    m, n = f.degree - a, g.degree - b
    if m and n and y_stride == 1:
        result = _general(f, g)
    else:
        # res(y, g) = g(x, 0), res(f, y) = (-1)^deg(f) f(x, 0), and res(F(y^k), G(y^k)) = res(F, G)^k.
        powers = [(g.rows[0], a), (f.rows[0], b)]
        if m and n:
            core = _general(Bivariate(f.rows[a::y_stride]), Bivariate(g.rows[b::y_stride]))
            powers.append((core.coefficients, y_stride))
        else:
            powers.append((g.rows[-1], m) if m else (f.rows[-1], n))
        result = _product_of_powers(powers, (-1) ** (f.degree * b))
    if x_stride == 1:
        return result
    bounds.require_memory(8 * x_stride * result.degree)
    return Univariate(inflated(result.coefficients, x_stride))


def _product_of_powers(powers: list[tuple[list[int], int]], sign: int) -> Univariate:
    powers = [(base, exponent) for base, exponent in powers if exponent]
    if not all(base for base, _ in powers):
        return Univariate([])
    offset = sum(valuation(base) * exponent for base, exponent in powers)
    powers = [(base[valuation(base) :], exponent) for base, exponent in powers]
    terms = 1 + sum((len(base) - 1) * exponent for base, exponent in powers)
    bits = sum((sum(map(abs, base)) - 1).bit_length() * exponent for base, exponent in powers)
    bounds.require_memory(bounds.memory_for(terms, bits) + 8 * offset)
    product = fmpz_poly([sign])
    for base, exponent in powers:
        checkpoint()
        product *= fmpz_poly(base) ** exponent
    return Univariate.from_flint(product.left_shift(offset))


def _general(f: Bivariate, g: Bivariate) -> Univariate:
    """Choose a back end for two positive degrees."""
    native = native_enabled()
    backend = current().backend
    if native:
        degree, bits, work, memory = cpu.kernels.estimate(f.rows, g.rows, cpu.path())
    else:
        degree, bits = bounds.degree_bound(f, g), bounds.bit_bound(f, g)
        work = (degree + 1) * (bits / 47) * f.degree * g.degree
        memory = bounds.memory_for(degree + 1, bits)
    bounds.require_memory(memory)
    # The kernels are quadratic in the number of primes, and FLINT's subresultants nearly linear in the bits, so
    # FLINT is faster for very low degrees with long coefficients.
    modular = bits < min(10 * (f.degree * g.degree) ** 4, 10**8)
    # With few rows the remainder sequence is usually short, and the work far below its estimate.
    dense = 4 * sum(map(bool, f.rows + g.rows)) > f.degree + g.degree
    rate = _WORK_PER_SECOND[cpu.PATHS[cpu.path()]] * thread_count() if native else _WORK_PER_SECOND["flint"]
    contest = backend == "auto" and modular and dense and work / rate > _DEVICE_SECONDS
    if backend != "gpu" and not contest:
        return _on_cpu(f, g, native and modular)

    from algcurves.algebra import device

    wanted = backend == "gpu" or device.is_worthwhile(f, g, degree, bits, work / rate)
    if wanted and (result := device.resultant(f, g, degree, bits)) is not None:
        return result
    start = perf_counter()
    result = _on_cpu(f, g, native)
    device.note_cpu(work / rate, perf_counter() - start)
    return result


def _on_cpu(f: Bivariate, g: Bivariate, in_core: bool) -> Univariate:
    if in_core:
        [found] = cpu.kernels.resultants([f.rows, g.rows], math.inf, math.inf, thread_count(), cpu.path())
        assert found is not None
        return Univariate(found)
    rows = Bivariate.from_flint(f.flint.resultant(g.flint, "y")).rows
    return Univariate(rows[0] if rows else [])


def _flint_image(f: Bivariate, g: Bivariate, prime: int) -> nmod_poly:
    """FLINT takes the true degrees, so each degree that drops leaves a factor of the other's leading coefficient."""
    ring = nmod_mpoly_ctx.get(("x", "y"), modulus=prime)

    def reduced(h: Bivariate) -> nmod_mpoly:
        return ring.from_dict(
            {(i, j): r for j, row in enumerate(h.rows) for i, c in enumerate(row) if (r := c % prime)}
        )

    a, b = reduced(f), reduced(g)
    if a.is_zero() or b.is_zero():
        return nmod_poly([], prime)
    image = a.resultant(b, "y")
    coefficients = [0] * (image.degrees()[0] + 1)
    for (i, _), c in zip(image.monoms(), image.coeffs()):
        coefficients[i] = int(c)
    result = nmod_poly(coefficients, prime)
    if drop := g.degree - b.degrees()[1]:
        result *= nmod_poly(f.rows[-1], prime) ** drop
    if drop := f.degree - a.degrees()[1]:
        result *= (nmod_poly(g.rows[-1], prime) * (-1) ** g.degree) ** drop
    return result

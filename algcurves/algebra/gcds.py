"""Greatest common divisors and square-free factorization in one variable, on the chosen back end."""

from __future__ import annotations

from flint import fmpz_poly

from algcurves.algebra import cpu, splitting
from algcurves.algebra.backend import native_enabled
from algcurves.algebra.deflation import common_stride, inflated, valuation
from algcurves.algebra.univariate import Univariate
from algcurves.runtime.settings import checkpoint, current

# Above this degree FLINT's half-gcd beats the kernels' quadratic algorithm.
_HIGHEST_NATIVE_DEGREE = 15_000


def gcd(p: Univariate, q: Univariate) -> Univariate:
    """The greatest common divisor in Z[x], with a positive leading coefficient."""
    checkpoint()
    if current().backend == "gpu":
        from algcurves.algebra import device

        result = device.gcd(p, q)
        assert result is not None
        return result
    a, b = p.coefficients, q.coefficients
    if native_enabled() and a and b and min(len(a), len(b)) <= _HIGHEST_NATIVE_DEGREE:
        degree = cpu.kernels.gcd_degree_bound(a, b, cpu.path())
        if degree == 0:
            return Univariate([splitting.content(a + b)])
        # The kernels take primes for the larger input and FLINT for the gcd, so FLINT is faster on a small one.
        if degree >= max(len(a) // 6, len(b) // 6, 20):
            return Univariate(splitting.gcd(a, b))
    return Univariate.from_flint(p.flint.gcd(q.flint))


def square_free_factors(p: Univariate) -> list[tuple[Univariate, int]]:
    """Coprime square-free factors of positive degree, by rising multiplicity, up to a constant factor of p.

    A square-free p may come back as the same object, so a factor need not be primitive or lead with a positive number.
    """
    checkpoint()
    if p.degree > 8:
        zeros = valuation(p.coefficients)
        stride = common_stride([p.coefficients[zeros:]])
        if zeros or stride > 1:
            return _from_deflated(Univariate(p.coefficients[zeros::stride]), stride, zeros)
    if current().backend == "gpu":
        return _yun_on_device(p)
    if native_enabled() and p.degree <= _HIGHEST_NATIVE_DEGREE:
        if p.degree < 1:
            return []
        if cpu.kernels.gcd_degree_bound(p.coefficients, None, cpu.path()) == 0:
            return [(p, 1)]
        if p.degree > 8:  # FLINT is faster below
            return [(Univariate(factor), power) for factor, power in splitting.square_free_factors(p.coefficients)]
    return [(Univariate.from_flint(factor), power) for factor, power in p.flint.factor_squarefree()[1]]


def _from_deflated(core: Univariate, stride: int, zeros: int) -> list[tuple[Univariate, int]]:
    """The factors of ``x^zeros * core(x^stride)``. Away from zero, the k-th roots of a number are distinct."""
    by_power = {power: inflated(factor.coefficients, stride) for factor, power in square_free_factors(core)}
    if zeros:
        by_power[zeros] = [0, *by_power.get(zeros, [1])]
    return [(Univariate(by_power[power]), power) for power in sorted(by_power)]


def _yun_on_device(p: Univariate) -> list[tuple[Univariate, int]]:
    from algcurves.algebra import device

    def common(a: fmpz_poly, b: fmpz_poly) -> fmpz_poly:
        return gcd(Univariate.from_flint(a), Univariate.from_flint(b)).flint

    device.require()
    if p.degree < 1:
        return []
    factors = []
    derivative = p.flint.derivative()
    factor = common(p.flint, derivative)
    rest = p.flint // factor
    power = 1
    while rest.degree() > 0:
        derivative = derivative // factor - rest.derivative()
        factor = common(rest, derivative)
        rest //= factor
        if factor.degree() > 0:
            factors.append((Univariate.from_flint(factor), power))
        power += 1
    return factors

"""Compare every available back end with FLINT on fixed problems, and time it."""

from __future__ import annotations

import random
import time
from collections.abc import Callable
from typing import NamedTuple

from flint import fmpz_mpoly, fmpz_poly

from algcurves.algebra import device, gcds, resultants
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.native import COMPILED
from algcurves.runtime.errors import BackendError
from algcurves.runtime.settings import settings


class Outcome(NamedTuple):
    """How one back end did on one problem. `reason` says why it does not agree, be it an error or another answer."""

    backend: str
    operation: str
    agrees: bool
    seconds: float
    reason: str | None = None


class _Problem(NamedTuple):
    operation: str
    compute: Callable[[], object]
    expected: object


def self_test() -> list[Outcome]:
    """One outcome for each available back end and problem. The times leave out compiling the GPU's kernels."""
    problems = _problems()
    outcomes = [_run(backend, problem) for backend in ("flint", "cpu")[: 1 + COMPILED] for problem in problems]
    if device.is_present():
        outcomes += [_run("gpu", problem) for problem in problems]
        with device.cramped():
            for problem in (problems[0], problems[2]):
                outcomes.append(_run("gpu", problem._replace(operation=f"{problem.operation}, scratch and batches")))
    return outcomes


def _run(backend: str, problem: _Problem) -> Outcome:
    start = time.perf_counter()
    try:
        with settings(backend=backend):
            reason = None if problem.compute() == problem.expected else "the answer differs from FLINT's"
    except BackendError as error:
        reason = " ".join(str(error).split())
    return Outcome(backend, problem.operation, reason is None, time.perf_counter() - start, reason)


def _problems() -> list[_Problem]:
    generator = random.Random(0)

    def curve(degree: int, step: int) -> fmpz_mpoly:
        monomials = [(i, j) for j in range(0, degree + 1, step) for i in range(degree + 1 - j)]
        return PLANE.from_dict({monomial: generator.randint(-(2**24), 2**24) for monomial in monomials})

    def polynomial(degree: int) -> fmpz_poly:
        return fmpz_poly([generator.randint(-(2**200), 2**200) for _ in range(degree + 1)])

    # Leading minors vanish at every point for f(x, y^2). The shift keeps that, and hides the substitution for y^2.
    x, y = PLANE.gens()
    even = [curve(8, 2).compose(x, y + 1) for _ in range(2)]
    a, b, c = polynomial(60), polynomial(50), polynomial(20)
    return [
        _resultant("resultant", curve(10, 1), curve(9, 1)),
        _resultant("resultant, zero pivots", *even),
        _gcd(6 * a * b, -4 * a * c),
        _square_free(a * b**2 * c**3),
    ]


def _resultant(operation: str, f: fmpz_mpoly, g: fmpz_mpoly) -> _Problem:
    return _Problem(
        operation,
        lambda: resultants.resultant(Bivariate.from_flint(f), Bivariate.from_flint(g)).coefficients,
        Bivariate.from_flint(f.resultant(g, "y")).rows[0],
    )


def _gcd(p: fmpz_poly, q: fmpz_poly) -> _Problem:
    return _Problem("gcd", lambda: gcds.gcd(Univariate.from_flint(p), Univariate.from_flint(q)).flint, p.gcd(q))


def _square_free(p: fmpz_poly) -> _Problem:
    def normal(factor: fmpz_poly) -> fmpz_poly:
        return factor // (factor.content() if factor.leading_coefficient() > 0 else -factor.content())

    return _Problem(
        "square-free factors",
        lambda: {power: normal(factor.flint) for factor, power in gcds.square_free_factors(Univariate.from_flint(p))},
        {power: normal(factor) for factor, power in p.factor_squarefree()[1]},
    )

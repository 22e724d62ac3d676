"""Bisolve's first phase: a resultant, its square-free factors and their real roots."""

from __future__ import annotations

from math import prod

from flint import fmpz_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.eliminants import Powers, coprime_factors, resultant_powers
from algcurves.algebra.univariate import Univariate
from algcurves.roots.aberth import Disc
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import EVERYWHERE, Range, Root, roots_of_factors
from algcurves.runtime.job import phase
from algcurves.runtime.lazy import cached_property


class Projection:
    """The common points of two coprime polynomials, projected onto the x-axis."""

    def __init__(self, f: Bivariate, g: Bivariate, known: Univariate | Powers | None = None) -> None:
        self.f, self.g = f, g
        with phase("resultant"):
            self._powers = (
                resultant_powers(f, g) if known is None else known if isinstance(known, list) else [(known, 1)]
            )
        with phase("square-free"):
            self.factors = coprime_factors(self._powers)
        self.separated: dict[int, tuple[Algebraic, Disc, int]] = {}
        self._roots: dict[tuple[int, int], tuple[Range, list[Root]]] = {}

    @cached_property
    def resultant(self) -> Univariate:
        """The resultant up to its sign, multiplied out, which few callers need."""
        return Univariate.from_flint(prod((p.flint**power for p, power in self._powers), start=fmpz_poly([1])))

    def roots(self, bounds: Range = EVERYWHERE) -> list[Root]:
        """The real roots of the resultant in a range, with their multiplicities."""
        key = id(bounds[0]), id(bounds[1])  # the entry keeps the bounds alive
        if key not in self._roots:
            with phase("isolate"):
                self._roots[key] = bounds, roots_of_factors(self.factors, bounds)
        return self._roots[key][1]

    def order(self, x: Algebraic) -> int:
        """The multiplicity of any x as a root of the resultant."""
        return next((power for p, power in self.factors if p is x.polynomial or not x.sign_of(p)), 0)

"""The distinct irreducible curves that make up a list of polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.factoring import irreducible_factors
from algcurves.geotop.analysis import Analysis, analyse
from algcurves.geotop.lift import Lifter
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import phase, track

Key = tuple[tuple[int, ...], ...]


@dataclass(slots=True, eq=False)
class Factor:
    """An irreducible polynomial: either with an analysis, or free of y and so a set of vertical lines."""

    f: Bivariate
    analysis: Analysis | None
    lines: list[Algebraic]

    @property
    def curve(self) -> Analysis:
        assert self.analysis is not None
        return self.analysis


def key_of(f: Bivariate) -> Key:
    return tuple(map(tuple, f.rows))


def factorize(polynomials: Sequence[fmpz_mpoly]) -> tuple[list[Bivariate], list[dict[int, int]]]:
    """The distinct irreducible factors, and for each polynomial the power of each of its factors, by their place."""
    places: dict[Key, int] = {}
    irreducibles: list[Bivariate] = []
    powers: list[dict[int, int]] = []
    with phase("factor"):
        for polynomial in track(polynomials):
            powers.append({})
            for f, power in irreducible_factors(polynomial):
                place = places.setdefault(key_of(f), len(irreducibles))
                if place == len(irreducibles):
                    irreducibles.append(f)
                powers[-1][place] = power
    return irreducibles, powers


def analyse_factors(irreducibles: Sequence[Bivariate], lift: str) -> list[Factor]:
    with collector_paused():
        return [
            Factor(f, analyse(Lifter(f, lift)), [])
            if f.degree
            else Factor(f, None, Algebraic.roots_of(f.coefficients[0]))
            for f in track(irreducibles)
        ]

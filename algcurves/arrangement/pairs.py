"""Curve-pair analysis: where two curves meet, and which point of each that is."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from algcurves.algebra.resultants import resultants
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve.system import FASTEST_FILTERS, System
from algcurves.geotop.analysis import Analysis
from algcurves.native.floats import standard_floats
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import handle, is_native, kernels
from algcurves.roots.line import Root, place_among
from algcurves.roots.ordinate import Eliminant, Ordinate
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import count, phase, track
from algcurves.runtime.settings import thread_count

_BATCH = 512


class Meeting(NamedTuple):
    """A common point of two curves."""

    x: Algebraic
    y: Algebraic
    first: int
    """Its place among the points of the first curve above x."""
    second: int
    multiplicity: int
    """The intersection multiplicity, or 0 if that is not known."""


def _meetings(a: Analysis, b: Analysis, x: Algebraic, ys: list[Root]) -> list[Meeting]:
    if not ys:
        return []
    first, second = a.fiber(x), b.fiber(x)
    return [Meeting(x, y, place_among(y, first), place_among(y, second), multiplicity) for y, multiplicity in ys]


def _analyse_exactly(a: Analysis, b: Analysis, resultant: Univariate, lift: str) -> list[Meeting]:
    system = System(a.f, b.f, FASTEST_FILTERS if lift == "bisolve" else None, resultant)
    return [meeting for x, ys in system.lines() for meeting in _meetings(a, b, x, ys)]


def _analyse_batch(pairs: Sequence[tuple[Analysis, Analysis]], lift: str) -> list[list[Meeting]]:
    with phase("resultant"):
        eliminated = resultants([(a.f, b.f) for a, b in pairs])
    with phase("pairs"):
        if lift == "bisolve" or not is_native():
            return [_analyse_exactly(a, b, r, lift) for (a, b), r in zip(track(pairs), eliminated)]
        problems = [(handle(a.f), handle(b.f), r.coefficients) for (a, b), r in zip(pairs, eliminated)]
        found = kernels.crossings(problems, thread_count())
        results, root, above, crossed = [], Algebraic.root, Ordinate.above, 0
        for (a, b), r, crossings in zip(pairs, eliminated, found):
            meetings: list[Meeting] = []
            if crossings is None:
                meetings = _analyse_exactly(a, b, r, lift) if r.degree > 0 else []
            elif crossings:
                eliminant, system = Eliminant(a.f, b.f), None
                for x_box, x_rounded, y_box, y_rounded, i, j in crossings:
                    x = root(r, x_box, x_rounded)
                    if y_box is None:
                        system = system or System(a.f, b.f, None, r)
                        meetings += _meetings(a, b, x, system.above(x, 1))
                    else:
                        meetings.append(Meeting(x, above(x, a.f, y_box, eliminant, y_rounded), i, j, 1))
                        crossed += 1
            results.append(meetings)
        count("simple crossing", crossed)
        return results


@standard_floats
def analyse_pairs(pairs: Sequence[tuple[Analysis, Analysis]], lift: str) -> list[list[Meeting]]:
    """The real common points of each pair of distinct irreducible curves, ordered by x and then y.

    A batch of pairs goes through the compiled filter in one call. It decides those whose resultant has only simple
    real roots; the others are solved one by one.
    """
    size = max(_BATCH >> max((a.f.degree for a, _ in pairs), default=0) // 3, 1)
    batches = [pairs[start : start + size] for start in range(0, len(pairs), size)]
    with collector_paused():
        return [meetings for batch in track(batches) for meetings in _analyse_batch(batch, lift)]

"""A formula that gives y between radicals in x, for a set whose boundary has degree at most 2 in y."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from flint import fmpz_poly

from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import StatusLine
from algcurves.measure.conditions import Bound, Condition, QuadraticArc, between, join, split_square
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between as rational_between
from algcurves.runtime.job import track


class _Band(NamedTuple):
    lo: Bound | None
    hi: Bound | None


class _Run(NamedTuple):
    """A band over one slab, with the arcs that bound it."""

    band: _Band
    lo: int | None
    hi: int | None


def _runs(levels: list[int]) -> Iterator[tuple[int, int]]:
    """The first and last of each run of consecutive levels."""
    for _, run in groupby(enumerate(levels), lambda item: item[1] - item[0]):
        members = [level for _, level in run]
        yield members[0], members[-1]


class _Bands:
    def __init__(self, selection: Selection) -> None:
        self.layout, self.selected = selection
        self.s = self.layout.subdivision
        self._squares: dict[int, tuple[fmpz_poly, fmpz_poly]] = {}

    def _levels(self, line: StatusLine) -> list[int]:
        return [level for level in range(len(line)) if line.feature(level) in self.selected]

    def _radical(self, factor: int, is_upper: bool, x: Algebraic) -> QuadraticArc:
        """An arc over the slab of x. The leading coefficient and the discriminant vanish only on columns."""
        f, zero = self.s.factors[factor].f, fmpz_poly([])
        if f.degree == 1:
            return QuadraticArc.reduced(-f.coefficients[0].flint, zero, zero, f.coefficients[1].flint)
        c, b, a = (p.flint for p in f.coefficients)
        if factor not in self._squares:
            self._squares[factor] = split_square(b * b - 4 * a * c)
        square, rest = self._squares[factor]
        sign = x.sign_of(Univariate.from_flint(a * square)) * (1 if is_upper else -1)
        return QuadraticArc.reduced(-b, sign * square, rest, 2 * a)

    def _over_slab(self, slab: int) -> list[_Run]:
        s, line = self.s, StatusLine(self.layout.locator, slab, False)
        x = Algebraic.exactly(rational_between(s.x_of(slab - 1), s.x_of(slab)))
        seen: Counter[int] = Counter()
        is_upper = []
        for edge in line.crossed:
            is_upper.append(seen[s.edges[edge].factor] > 0)
            seen[s.edges[edge].factor] += 1

        def side(level: int, k: int) -> tuple[Bound | None, int | None]:
            if not 0 <= k < len(line.crossed):
                return None, None
            edge = line.crossed[k]
            return Bound(self._radical(s.edges[edge].factor, is_upper[k], x), level % 2 == 1), edge

        runs = []
        for first, last in _runs(self._levels(line)):
            (lo, below), (hi, above) = side(first, (first - 1) // 2), side(last, last // 2)
            runs.append(_Run(_Band(lo, lo if first == last and first % 2 else hi), below, above))
        return runs

    def _on_column(self, run: _Run, column: int, line: StatusLine, wanted: set[int]) -> set[int] | None:
        """The levels at which a band's formula holds on the column beside it; None unless they are all wanted."""
        s, ends = self.s, [0, len(line) - 1]
        for k, (bound, edge) in enumerate(zip(run.band, (run.lo, run.hi))):
            if bound is None or edge is None:
                continue
            assert isinstance(bound.value, QuadraticArc)
            if not s.columns[column].sign_of(Univariate(list(bound.value.bottom))):
                return None
            e = s.edges[edge]
            item = next((~end for end in (e.source, e.target) if s.column_of(end) == column), edge)
            ends[k] = 2 * line.crossed.index(item) + 1 + (0 if bound.is_closed else 1 - 2 * k)
        levels = set(range(ends[0], ends[1] + 1))
        return levels if levels <= wanted else None

    def _leftover(self, column: int, line: StatusLine, levels: list[int]) -> Condition:
        x = self.s.columns[column]

        def side(level: int, k: int) -> Bound | None:
            return Bound(line.height(k, x), level % 2 == 1) if 0 <= k < len(line.crossed) else None

        parts = []
        for first, last in _runs(levels):
            lo = side(first, (first - 1) // 2)
            parts.append(between(1, lo, lo if first == last and first % 2 else side(last, last // 2)))
        here = Bound(x, True)
        return join("and", [between(0, here, here), join("or", parts)])

    def condition(self) -> Condition:
        """A band goes on across each column on which its formula is still right. Places count slabs and columns."""
        s, runs = self.s, self._over_slab(0)
        starts = {run.band: 0 for run in runs}
        spans: dict[tuple[int, int], list[_Band]] = {}
        parts: dict[tuple[int, int], Condition] = {}
        for column in track(range(len(s.columns))):
            line, place, following = StatusLine(self.layout.locator, column, True), 2 * column + 1, {}
            wanted, later = set(self._levels(line)), self._over_slab(column + 1)
            going_on, covered = {run.band for run in later}, set[int]()
            for run in runs:
                levels = self._on_column(run, column, line, wanted)
                covered |= levels or set()
                if levels is not None and run.band in going_on:
                    following[run.band] = starts[run.band]
                else:
                    spans.setdefault((starts[run.band], place - (not levels)), []).append(run.band)
            missing = wanted - covered
            for run in later:
                if run.band not in following:
                    levels = missing & (self._on_column(run, column, line, wanted) or set())
                    following[run.band] = place + (not levels)
                    covered |= levels
            if wanted - covered:
                parts[place, place] = self._leftover(column, line, sorted(wanted - covered))
            runs, starts = later, following
        for run in runs:
            spans.setdefault((starts[run.band], 2 * len(s.columns)), []).append(run.band)
        for (first, last), bands in spans.items():
            lo, hi = s.x_of((first - 1) // 2), s.x_of(last // 2)
            over = between(0, Bound(lo, first % 2 == 1) if lo else None, Bound(hi, last % 2 == 1) if hi else None)
            parts[first, last] = join("and", [over, join("or", (between(1, *band) for band in bands))])
        return join("or", (parts[span] for span in sorted(parts)))


def with_radicals(selection: Selection) -> Condition:
    """For a set on whole curves, or on pieces of lines."""
    return _Bands(selection).condition()

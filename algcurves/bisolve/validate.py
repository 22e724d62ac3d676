"""Bisolve's third phase: deciding which pairs of roots of the two projections are solutions."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from algcurves.bisolve.filters import CandidateLine, Verdicts
from algcurves.bisolve.inclusion import includes
from algcurves.bisolve.project import Projection
from algcurves.roots import fibers
from algcurves.roots.floating import FIRST_BITS, precisions
from algcurves.roots.line import Root
from algcurves.runtime.job import count, phase, track


class _Grid:
    """The candidates, and what is known of each."""

    def __init__(self, columns: list[CandidateLine], rows: list[CandidateLine]) -> None:
        self.columns, self.rows = columns, rows
        self.known: list[list[bool | None]] = [[None] * len(rows) for _ in columns]

    def states(self, index: int, across: bool) -> list[bool | None]:
        return [column[index] for column in self.known] if across else self.known[index]

    def undecided(self, index: int, across: bool = False) -> list[int]:
        return [k for k, state in enumerate(self.states(index, across)) if state is None]

    def record(self, method: str, index: int, verdicts: Verdicts, across: bool = False) -> None:
        for k, verdict in verdicts.items():
            self.known[k if across else index][index if across else k] = verdict
        count("bidirectional" if across else method, len(verdicts))

    def filter(self, filters: Collection[str], bits: int, across: bool) -> None:
        for index, line in enumerate(track(self.rows if across else self.columns)):
            if "combinatorial" in filters:  # it costs nothing, and often leaves nothing for the others
                self._count(line, index, bits, across, filters)
            for name, method in (("bitstream", line.bitstream), ("numeric", line.numeric)):
                if name in filters and (undecided := self.undecided(index, across)):
                    self.record(name, index, method(undecided, bits), across)
            self._count(line, index, bits, across, filters)

    def _count(self, line: CandidateLine, index: int, bits: int, across: bool, filters: Collection[str]) -> None:
        if not across:
            self._exclude(index, bits)
        if "combinatorial" in filters and (undecided := self.undecided(index, across)):
            solutions = self.states(index, across).count(True)
            self.record("combinatorial", index, line.combinatorial(undecided, solutions), across)

    def _exclude(self, index: int, bits: int) -> None:
        """Rules out the candidates on whose boxes interval arithmetic shows f or g to keep a sign."""
        line = self.columns[index]
        for f in (line.own.f, line.own.g):
            if undecided := self.undecided(index):
                boxes = [self.rows[j].x.narrow(bits - 48) for j in undecided]
                signs = fibers.signs(f, fibers.working_box(line.x, bits), boxes, bits)
                self.record("interval", index, {j: False for j, sign in zip(undecided, signs) if sign})


def validate(
    vertical: Projection,
    horizontal: Projection,
    xs: Sequence[Root],
    ys: Sequence[Root],
    filters: Collection[str],
    complete: tuple[bool, bool],
) -> list[list[Root]]:
    """For each x, those of the ys that make a solution with it.

    `complete` says, of the xs and of the ys, whether they are all real roots of their projection. The precision
    doubles until each candidate is decided: interval arithmetic ends every false one, the inclusion predicate
    every true one, and the filters only save time.
    """
    grid = _Grid(
        [CandidateLine(vertical, x, horizontal, ys, complete[1]) for x in xs],
        [CandidateLine(horizontal, y, vertical, xs, complete[0]) for y in ys],
    )
    with phase("validate"):
        for bits in precisions():
            grid.filter(filters, bits, across=False)
            if "bidirectional" in filters:
                grid.filter(filters, bits, across=True)
            for i, x in enumerate(track(xs) if bits > FIRST_BITS or not filters else ()):
                proved = [j for j in grid.undecided(i) if includes(vertical, horizontal, x, ys[j], bits)]
                grid.record("inclusion", i, dict.fromkeys(proved, True))
            if not any(None in column for column in grid.known):
                break
    return [[y for y, solves in zip(ys, column) if solves] for column in grid.known]

"""Bisolve's filters. Each looks at the candidates on one line, and may rule some out or prove one."""

from __future__ import annotations

from collections.abc import Sequence

from algcurves.bisolve.project import Projection
from algcurves.bisolve.separate import separate
from algcurves.roots import dyadic, fibers
from algcurves.roots.aberth import Disc
from algcurves.roots.line import Root
from algcurves.runtime.lazy import cached_property

NAMES = ("bitstream", "combinatorial", "bidirectional", "numeric")
Verdicts = dict[int, bool]
"""For some candidates, by their place among all on the line, whether they are solutions."""


class CandidateLine:
    """The line above a root of one projection, and the roots of the other projection, which are its candidates.

    `complete` says that these are all its real roots, not only those in a box.
    """

    def __init__(self, own: Projection, root: Root, other: Projection, candidates: Sequence[Root], complete: bool):
        self.own, self.other, self.candidates, self.complete = own, other, candidates, complete
        self.x, self.order = root

    @cached_property
    def degrees(self) -> tuple[int, int]:
        return fibers.degree_above(self.own.f, self.x), fibers.degree_above(self.own.g, self.x)

    @property
    def is_proper(self) -> bool:
        """Whether a leading coefficient survives: then the solutions on the line add up to the root's order."""
        return self.degrees[0] == self.own.f.degree or self.degrees[1] == self.own.g.degree

    def bitstream(self, undecided: list[int], bits: int) -> Verdicts:
        """Rules out candidates that lie where bitstream Descartes has shown f or g to have no root."""
        verdicts = {}
        for f, degree in zip((self.own.f, self.own.g), self.degrees):
            active = fibers.active_intervals(f, degree, self.x, bits) if degree >= 0 else None
            for j in undecided if active is not None else ():
                box = self.candidates[j][0].narrow(bits // 2)
                if all(dyadic.order(box, interval) for interval, _ in active or ()):
                    verdicts[j] = False
        return verdicts

    def shared_discs(self, bits: int) -> list[Disc] | None:
        """Discs that hold all common complex roots: the smaller of every two root discs of f and g that meet."""
        found = []
        for f, degree in zip((self.own.f, self.own.g), self.degrees):
            if degree >= 0:
                if (clusters := fibers.discs(f, degree, self.x, bits)) is None:
                    return None
                found.append([disc for disc, _ in clusters])
        pairs = ((a, b) for a in found[0] for b in found[-1] if a.meets(b))
        return [min(pair, key=lambda disc: dyadic.fraction(disc.radius, disc.e)) for pair in pairs]

    def is_only_solution(self, shared: list[Disc], candidate: Root) -> bool:
        """True proves that the candidate is the line's one solution, real or complex.

        A proper line has a solution, and its y is a root of the other resultant in one of the discs. If all discs lie
        in the one that isolates the candidate, it can be nothing else.
        """
        if not shared or not self.is_proper:
            return False
        isolating = separate(self.other, candidate)[0]
        return all(map(isolating.contains, shared))

    def numeric(self, undecided: list[int], bits: int) -> Verdicts:
        """Rules out candidates outside every shared disc, and proves one that is the line's only solution."""
        shared = self.shared_discs(bits)
        if shared is None:
            return {}
        verdicts = {}
        for j in undecided:
            point = Disc.on(self.candidates[j][0].narrow(bits // 2))
            near = [disc.meets(point) for disc in shared]
            if not any(near):
                verdicts[j] = False
            elif all(near) and self.is_only_solution(shared, self.candidates[j]):
                verdicts[j] = True
        return verdicts

    def combinatorial(self, undecided: list[int], solutions: int) -> Verdicts:
        """Counts. Each solution adds at least 1 to the order, and complex ones come in pairs.

        So as many solutions as the order leave room for no more, and an odd order on a proper line needs a real one.
        """
        if solutions == self.order:
            return dict.fromkeys(undecided, False)
        if self.order % 2 and not solutions and len(undecided) == 1 and self.complete and self.is_proper:
            return {undecided[0]: True}
        return {}

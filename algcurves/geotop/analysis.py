"""GeoTop: project, lift and connect, for one curve with no vertical line."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate

from algcurves.algebra.bivariate import Bivariate
from algcurves.geotop.connect import Counts, connect, connect_generic
from algcurves.geotop.lift import LiftedFiber, Lifter
from algcurves.roots import fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import Root, separators
from algcurves.runtime.job import phase, track


@dataclass(slots=True)
class Event:
    """A vertical line with a real critical point or a vertical asymptote."""

    x: Algebraic
    roots: list[Root]
    left: Counts
    right: Counts
    milnor: int | None
    """The sum of the Milnor numbers of its real points, where counting shows it."""

    def arcs(self, counts: Counts, cell: int) -> range:
        """The places, among the arcs on one side, of those that end in a cell. Point i is cell ``i + 1``."""
        start = sum(counts[:cell])
        return range(start, start + counts[cell])

    def cell_of(self, place: int) -> int:
        """The cell that the arc at this place on the left ends in."""
        return next(cell for cell, total in enumerate(accumulate(self.left)) if place < total)


@dataclass(slots=True, eq=False)
class Analysis:
    """The events of a curve, and how many arcs run through each gap between them; gap k lies left of event k."""

    f: Bivariate
    events: list[Event]
    arcs: list[int]
    samples: dict[Fraction, list[Algebraic]] = field(default_factory=dict)
    """Fibers that the analysis computed anyway."""

    def position(self, x: Algebraic) -> tuple[int, Event | None]:
        """The number of events left of x, and the event at x if there is one."""
        lo, hi = 0, len(self.events)
        while lo < hi:
            middle = (lo + hi) // 2
            side = x.compare(self.events[middle].x)
            if not side:
                return middle, self.events[middle]
            lo, hi = (middle + 1, hi) if side > 0 else (lo, middle)
        return lo, None

    def regular_fiber(self, x: Algebraic) -> list[Algebraic]:
        """The height of each arc above an x that is no event."""
        known = None if x.rational is None else self.samples.get(x.rational)
        return fibers.simple_fiber(self.f, x.plain()) if known is None else known

    def fiber(self, x: Algebraic) -> list[Root]:
        """The real roots above any x."""
        gap, event = self.position(x)
        if event is not None:
            return event.roots
        return [(y, 1) for y in self.regular_fiber(x)] if self.arcs[gap] else []

    def arriving(self, x: Algebraic) -> list[Algebraic]:
        """The height at x of each arc just left of it. An arc that leaves for infinity there has a placeholder."""
        event = self.position(x)[1]
        if event is None:
            return self.regular_fiber(x)
        heights = [x, *(y for y, _ in event.roots), x]
        return [y for y, arcs in zip(heights, event.left) for _ in range(arcs)]

    def height(self, gap: int, place: int, x: Algebraic) -> Algebraic:
        """The y above x of the arc that has this place in this gap, and goes on to x through regular points."""
        later, event = self.position(x)
        for passed in self.events[gap:later]:
            place = passed.arcs(passed.right, passed.cell_of(place))[0]
        return self.regular_fiber(x)[place] if event is None else event.roots[event.cell_of(place) - 1][0]


def _milnor(f: Bivariate, order: int, fiber: LiftedFiber) -> int | None:
    """By Teissier's lemma each k-fold root adds k - 1 and its Milnor number to the order of the resultant.

    What the real roots' multiplicities leave of it is theirs if no complex root is multiple, or if it is too little
    for a conjugate pair.
    """
    excess = sum(power - 1 for _, power in fiber.roots)
    return order - excess if order - excess < 2 or fiber.distinct == f.degree - excess else None


def analyse(lifter: Lifter) -> Analysis:
    """The analysis of the lifter's polynomial."""
    f = lifter.f
    xs = lifter.critical.vertical.roots()
    with phase("lift"):
        degrees = [fibers.degree_above(f, x) for x, _ in xs]
        lifted = [lifter.lift(x, order, degree) for (x, order), degree in track(list(zip(xs, degrees)))]
        gaps = separators([x for x, _ in xs])
        samples = {q: fibers.simple_fiber(f, Algebraic.exactly(q)) for q in track(gaps)}
    arcs = [len(samples[q]) for q in gaps]
    analysis = Analysis(f, [], arcs[:1], samples)
    with phase("connect"):
        for k, ((x, order), fiber) in enumerate(track(list(zip(xs, lifted)))):
            roots = fiber.roots
            proper, multiple = degrees[k] == f.degree, sum(power > 1 for _, power in roots)
            if proper and multiple <= 1:
                left, right = connect_generic(roots, arcs[k]), connect_generic(roots, arcs[k + 1])
            else:
                left, right = connect(f, x, roots, gaps[k], gaps[k + 1])
            # Above some roots of the resultant only complex points are special.
            if multiple or left[0] or left[-1] or right[0] or right[-1]:
                analysis.events.append(Event(x, roots, left, right, _milnor(f, order, fiber) if proper else None))
                analysis.arcs.append(arcs[k + 1])
    return analysis

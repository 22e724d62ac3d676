"""The real solutions of two coprime polynomials."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.eliminants import Powers
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve import direct
from algcurves.bisolve.project import Projection
from algcurves.bisolve.validate import validate
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import EVERYWHERE, Range, Root, in_range
from algcurves.roots.ordinate import Eliminant
from algcurves.runtime.job import phase, track
from algcurves.runtime.lazy import cached_property

FASTEST_FILTERS = ("numeric", "combinatorial", "bidirectional")


class System:
    """Two coprime polynomials and their projections.

    With `filters`, Bisolve decides everything with just those. With None, each line is first tried directly, and
    the second projection is only computed if one is left over.
    """

    def __init__(
        self,
        f: Bivariate,
        g: Bivariate,
        filters: Collection[str] | None = None,
        resultant: Univariate | Powers | None = None,
    ) -> None:
        self.filters = filters
        self.vertical = Projection(f, g, resultant)
        self.eliminant = Eliminant(f, g)

    @cached_property
    def horizontal(self) -> Projection:
        return Projection(self.vertical.f.transposed(), self.vertical.g.transposed())

    def _lift(self, xs: Sequence[Root], y_range: Range, all_xs: bool) -> list[list[Root]]:
        found: list[list[Root] | None] = [None] * len(xs)
        if self.filters is None:
            with phase("lift"):
                found = [direct.solutions_above(self.eliminant, x, order) for x, order in track(xs)]
        if left := [i for i, roots in enumerate(found) if roots is None]:
            filters = FASTEST_FILTERS if self.filters is None else self.filters
            complete = all_xs and len(left) == len(xs), y_range == EVERYWHERE
            ys = self.horizontal.roots(y_range)
            for i, roots in zip(
                left, validate(self.vertical, self.horizontal, [xs[i] for i in left], ys, filters, complete)
            ):
                found[i] = [(y, int(1 in (xs[i][1], order))) for y, order in roots]
        return [[root for root in roots or () if in_range(root[0], y_range)] for roots in found]

    def lines(self, x_range: Range = EVERYWHERE, y_range: Range = EVERYWHERE) -> list[tuple[Algebraic, list[Root]]]:
        """The real solutions in a closed box, in order: each x with its ys and their multiplicities, 0 if unknown."""
        xs = self.vertical.roots(x_range)
        return [(x, ys) for (x, _), ys in zip(xs, self._lift(xs, y_range, x_range == EVERYWHERE)) if ys]

    def above(self, x: Algebraic, order: int | None = None) -> list[Root]:
        """The real solutions above any x, whose order in the resultant the caller may know."""
        order = self.vertical.order(x) if order is None else order
        return self._lift([(x, order)], EVERYWHERE, False)[0] if order else []

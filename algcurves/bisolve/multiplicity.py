"""The intersection multiplicity of a solution, where the solver did not find it on the way.

After a shear that leaves no other solution, real or complex, on the point's vertical line, it is the order of that
line in the resultant. The shear only serves this count; no coordinate is taken from it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from flint import fmpq_mat, fmpq_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.bounds import require_memory
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve.filters import CandidateLine
from algcurves.bisolve.project import Projection
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS
from algcurves.roots.line import Root
from algcurves.runtime.settings import checkpoint

_ENTRY_BYTES = 200


def slopes() -> Iterator[int]:
    """0, 1, -1, 2, -2, ..."""
    return ((k + 1) // 2 * (-1) ** (k + 1) for k in count())


class Multiplicities:
    """The multiplicities of the solutions of some equations, of which the first two are coprime."""

    def __init__(self, equations: Sequence[Bivariate]) -> None:
        self.equations = equations
        self._projections: dict[int | None, Projection] = {}
        self._known: dict[tuple[int, tuple[int, ...]], int] = {}

    def _projection(self, slope: int | None) -> Projection:
        """The projection after a shear; for None, the one onto the y-axis."""
        if slope not in self._projections:
            f, g = (h.transposed() if slope is None else h.sheared(slope) for h in self.equations[:2])
            self._projections[slope] = Projection(f, g)
        return self._projections[slope]

    def _line(self, slope: int, x: Algebraic, y: Algebraic) -> Root:
        """The root ``x + slope*y`` of the sheared projection."""

        def enclosure(bits: int) -> dyadic.Box:
            lo, hi, y_lo, y_hi, e = dyadic.aligned(x.narrow(bits), y.narrow(bits))
            return lo + min(slope * y_lo, slope * y_hi), hi + max(slope * y_lo, slope * y_hi), e

        projection = self._projection(slope)
        root = Algebraic.select([p for p, _ in projection.factors], enclosure)
        return root, projection.order(root)

    def _separating(self, x: Algebraic, y: Algebraic) -> tuple[int, Root]:
        """A slope for which f keeps its degree everywhere and the point is alone on its line, and that line.

        The numeric filter nearly always proves the first or second such slope. Without it the search still ends:
        each other solution spoils one slope, so among as many as there are solutions the least order is right.
        """
        f, g = self.equations[:2]
        tried: list[tuple[int, Root]] = []
        for slope in slopes():
            checkpoint()
            if len(f.sheared(slope).rows[-1]) > 1:
                continue
            root = self._line(slope, x, y)
            if root[1] == 1:
                return slope, root
            across = self._projection(None)
            height = Algebraic.select([p for p, _ in across.factors], y.narrow)
            line = CandidateLine(self._projection(slope), root, across, (), complete=False)
            shared = line.shared_discs(min(FIRST_BITS << len(tried) // 2, NATIVE_BITS))
            if line.is_only_solution(shared or [], (height, across.order(height))):
                return slope, root
            tried.append((slope, root))
            if len(tried) >= f.total_degree * g.total_degree:
                break
        return min(tried, key=lambda attempt: attempt[1][1])

    def at(self, x: Algebraic, y: Algebraic) -> int:
        """The dimension of the local ring of all the equations at a solution."""
        slope, (line, order) = self._separating(x, y)
        if order == 1 or len(self.equations) == 2:
            return order
        minimal = line.minimal()
        key = slope, tuple(minimal.coefficients)  # conjugate points have one multiplicity
        if key not in self._known:
            self._known[key] = _local_dimension([f.sheared(slope) for f in self.equations], minimal, order)
        return self._known[key]


def _local_dimension(equations: Sequence[Bivariate], minimal: Univariate, order: int) -> int:
    """The dimension of the local ring at the one solution above a root of `minimal`, of that order in the resultant.

    The power `order` of `minimal` is locally in the ideal. By Nakayama's lemma so is any lower one that gives the
    same quotient as a higher one.
    """
    power, previous = 1, 0
    while True:
        dimension = _quotient_dimension(equations, fmpq_poly(minimal.flint) ** power)
        if dimension == previous or power == order:
            return dimension // minimal.degree
        power, previous = min(power + 1 + power // 2, order), dimension


def _quotient_dimension(equations: Sequence[Bivariate], modulus: fmpq_poly) -> int:
    """The dimension of ``Q[x, y] / (equations, modulus(x))``, where the first equation leads with a constant.

    With a high power of a line's minimal polynomial as the modulus, this ring is the product of the local rings of
    the point and its conjugates.
    """
    f, *others = ([fmpq_poly(row.flint) % modulus for row in h.coefficients] for h in equations)
    n, width = len(f) - 1, modulus.degree()
    require_memory(_ENTRY_BYTES * len(others) * (n * width) ** 2, "this multiplicity")
    monic = [row / f[-1][0] for row in f[:-1]]

    def times_y(element: list[fmpq_poly], plus: fmpq_poly) -> list[fmpq_poly]:
        return [(low - element[-1] * c) % modulus for low, c in zip([plus, *element[:-1]], monic)]

    zero, spanning = fmpq_poly([]), []
    for g in others:
        element = [zero] * n
        for row in reversed(g):
            element = times_y(element, row)
        for _ in range(n):
            checkpoint()
            multiple = element
            for _ in range(width):
                spanning.append([row[i] for row in multiple for i in range(width)])
                multiple = [row.left_shift(1) % modulus for row in multiple]
            element = times_y(element, zero)
    return n * width - fmpq_mat(spanning).rank()

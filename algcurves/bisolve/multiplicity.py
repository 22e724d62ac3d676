"""The intersection multiplicity of a solution, where the solver did not find it on the way.

It is the dimension of a local ring, which `local` computes over the point's number field. For two equations it is also
the order of the point's line in the resultant, after a shear that leaves no other solution, real or complex, on that
line; this is cheaper where the field is large. A shear only serves the count; no coordinate is taken from it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations, count, islice, product

from flint import fmpq, fmpq_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.extension import Extension
from algcurves.algebra.factoring import irreducible_factors
from algcurves.bisolve.filters import CandidateLine
from algcurves.bisolve.local import FieldPoint, local_dimension
from algcurves.bisolve.project import Projection
from algcurves.bisolve.sign import sign_at
from algcurves.roots import arithmetic, dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.clustered import LOW_DEGREE
from algcurves.roots.fibers import sign_near
from algcurves.roots.floating import FIRST_BITS, NATIVE_BITS
from algcurves.roots.line import Root
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.settings import checkpoint


def slopes() -> Iterator[int]:
    """0, 1, -1, 2, -2, ..."""
    return ((k + 1) // 2 * (-1) ** (k + 1) for k in count())


def _is_long(point: FieldPoint) -> bool:
    """Whether inverses in its field, which have about this many bits, would cost more than a shear."""
    return (point.modulus.degree() - 1) * max(p.numer().height_bits() for p in point) > 20_000


class Multiplicities:
    """The multiplicities of the solutions of some equations, of which the first two are coprime."""

    def __init__(self, equations: Sequence[Bivariate]) -> None:
        self.equations = equations
        self._projections: dict[int | None, Projection] = {}
        self._known: dict[tuple[tuple[fmpq, ...], ...], int | None] = {}
        self._parts: dict[tuple[Bivariate, Bivariate], Multiplicities] = {}
        self._jacobians: list[Bivariate] | None = None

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

    def _is_transversal(self, x: Algebraic, y: Algebraic) -> bool:
        """True proves that two of the gradients are independent, which makes the multiplicity 1."""
        if self._jacobians is None:
            gradients = [(f.flint.derivative(0), f.flint.derivative(1)) for f in self.equations[:4]]
            self._jacobians = [Bivariate.from_flint(a * d - b * c) for (a, b), (c, d) in combinations(gradients, 2)]
        return any(sign_near(jacobian, x, y) for jacobian in self._jacobians)

    def _generators(self, x: Algebraic, y: Algebraic) -> Iterator[tuple[int, Algebraic, Sequence[Bivariate]]]:
        """Slopes, each with ``x + slope*y``, and with coprime polynomials that vanish at the point."""
        yield 0, x, [*self.equations, *([y.carrier] if isinstance(y, Ordinate) and y.x is x else [])]
        p, q = x.minimal(), y.minimal()
        for slope in islice(slopes(), 1, None):
            if p.degree * q.degree <= 4 * LOW_DEGREE:
                line = arithmetic.add(x, arithmetic.multiply(Algebraic.exactly(slope), y))
                yield slope, line, [Bivariate.in_y(q), Bivariate.in_x(p)]
            else:
                yield slope, self._line(slope, x, y)[0], self.equations

    def _in_field(self, x: Algebraic, y: Algebraic, most_degree: int | None) -> FieldPoint | None:
        """The point over the field of some ``x + slope*y``: one above which the polynomials share a single root."""
        for slope, line, polynomials in self._generators(x, y):
            field = Extension(line.minimal())
            if most_degree is not None and field.minimal.degree > most_degree:
                break
            if (q := y.rational) is not None:
                height = fmpq_poly([fmpq(q.numerator, q.denominator)])
            else:
                common = reduce(field.gcd, (field.reduced(f.sheared(slope)) for f in polynomials))
                factors = field.square_free_factors(common)
                if len(factors) > 1 or len(factors[0][0]) > 2:
                    continue
                height = -factors[0][0][0]
            return FieldPoint(field.modulus, (fmpq_poly([0, 1]) - slope * height) % field.modulus, height)
        return None

    @cached_property
    def _factors(self) -> list[list[tuple[Bivariate, int]]]:
        return [irreducible_factors(f.flint) for f in self.equations]

    def _by_factors(self, x: Algebraic, y: Algebraic) -> int:
        """For two equations it is additive in each, and their factors mostly meet transversally."""
        through = []
        for factors in self._factors:
            near = [(h, power) for h, power in factors if not sign_near(h, x, y)]
            through.append([(h, power) for h, power in near if len(near) == 1 or not sign_at(h, x, y)])
        return sum(
            i * j * self._parts.setdefault((f, g), Multiplicities([f, g])).at(x, y)
            for (f, i), (g, j) in product(*through)
        )

    def at(self, x: Algebraic, y: Algebraic) -> int:
        """The dimension of the local ring of all the equations at a solution."""
        if self._is_transversal(x, y):
            return 1
        pair = len(self.equations) == 2
        if pair and any([power for _, power in factors] != [1] for factors in self._factors):
            return self._by_factors(x, y)
        point = self._in_field(x, y, LOW_DEGREE if pair else None)
        if point is not None and not (pair and _is_long(point)):
            key = tuple(tuple(p.coeffs()) for p in point)  # conjugate points have one multiplicity
            if key not in self._known:
                most = max(f.total_degree for f in self.equations) + 16 if pair else None
                self._known[key] = local_dimension(self.equations, point, most)
            if (dimension := self._known[key]) is not None:
                return dimension
        return self._separating(x, y)[1][1]

"""Where the branches of a curve reach the line at infinity."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.subdivision import Subdivision
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between, roots_of, separators
from algcurves.runtime.job import track


class Direction(NamedTuple):
    """A real point at infinity of one irreducible curve, with the ends of the subdivision that tend to it."""

    slope: Algebraic | None
    """None is vertical."""
    power: int
    """How often the curve meets the line at infinity there."""
    forward: list[int]
    """The ends that run to the right, or straight up."""
    backward: list[int]


def form_of_degree(f: Bivariate, degree: int) -> Univariate:
    """The terms of one degree at x = 1. The roots of the highest ones are the slopes of the points at infinity."""
    terms = [row[degree - j] if len(row) > degree - j else 0 for j, row in enumerate(f.rows[: degree + 1])]
    while terms and not terms[-1]:
        terms.pop()
    return Univariate(terms)


def far_out(s: Subdivision, side: int, least: Fraction | int) -> Fraction:
    """An x beyond all columns on the right (`side` 1) or on the left (-1), and at least that far from 0."""
    columns = s.columns
    beyond = 0 if not len(columns) else between(columns[-1], None) if side > 0 else -between(None, columns[0])
    return side * Fraction(max(beyond, least))


def _reach(f: Bivariate, slope: Fraction) -> int:
    """From this |x| on the curve does not meet ``y = slope*x``, by Fujiwara's bound."""
    x = PLANE.gens()[0]
    along = Bivariate.from_flint(f.flint.compose(slope.denominator * x, slope.numerator * x)).rows[0]
    top = along[-1].bit_length() - 1
    exponent = max((-((top - c.bit_length()) // k) for k, c in enumerate(reversed(along)) if k and c), default=0)
    return slope.denominator << (max(exponent, 0) + 2)


def _sectors(s: Subdivision, f: Bivariate, ends: list[int], slopes: list[Algebraic]) -> Iterator[tuple[int, bool]]:
    """For each end, the place of the slope that it tends to, or -1 for vertical, and whether it runs forward.

    Rational slopes between those of the curve cut the plane into sectors, and far enough out no arc leaves its own.
    """
    cuts = separators(slopes)
    reach = max(_reach(f, m) for m in cuts)
    for k in track(ends):
        edge, direction, _ = s.ends[k]
        if direction in ("down", "up"):
            yield -1, direction == "up"
            continue
        side = 1 if direction == "right" else -1
        x = far_out(s, side, reach)
        y = s.height(edge, Algebraic.exactly(x))
        passed = sum(y.compare_rational(m * x) == side for m in cuts)
        yield (passed - 1, side > 0) if 0 < passed < len(cuts) else (-1, (passed > 0) == (side > 0))


def directions(layout: Layout, factor: int) -> list[Direction]:
    """The real points at infinity of a factor, by rising slope and with the vertical one last."""
    s = layout.subdivision
    f, ends = s.factors[factor].f, [s.horizon[place] for place in layout.ends_on[factor]]
    leading = form_of_degree(f, f.total_degree)
    roots = roots_of(leading)
    found = [Direction(m, power, [], []) for m, power in roots]
    if leading.degree < f.total_degree:
        found.append(Direction(None, f.total_degree - leading.degree, [], []))
    if len(ends) == 2 * len(roots) == 2 * len(found) and all(power == 1 for _, power in roots):
        # Each point has just one end on either side, so their order around the plane tells.
        sectors = [(k, forward) for forward in (False, True) for k in range(len(roots))]
    else:
        sectors = list(_sectors(s, f, ends, [m for m, _ in roots])) if ends else []
    for end, (place, forward) in zip(ends, sectors):
        (found[place].forward if forward else found[place].backward).append(end)
    return found

"""The distinct irreducible curves that make up a list of polynomials."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from math import gcd

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate, Rows
from algcurves.algebra.factoring import irreducible_factors
from algcurves.arrangement.closed_forms import CircleForm, LineForm, conic_extremes, form_of, low_fiber
from algcurves.arrangement.coordinates import Coordinate, Quadratic, Rational, algebraic, rounded, simplest_form
from algcurves.geotop.analysis import Analysis, Event, analyse
from algcurves.geotop.lift import Lifter
from algcurves.native.floats import standard_floats
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import roots_of
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import track

Key = tuple[tuple[int, ...], ...]
Profile = tuple[Rows, Sequence[float], Sequence[int]]

_CIRCLE_COUNTS = (0, 1, 0, 0, 0, 0, 2, 0, 1, 1, 0, 2, 0, 0, 0, 0, 1)


def key_of(f: Bivariate) -> Key:
    return tuple(map(tuple, f.rows))


def _graph_analysis(f: Bivariate) -> Analysis:
    """That of an irreducible ``q(x) y + p(x)``. At each real root of q, where p is not zero, ``-p/q`` has a pole."""
    p, q = f.coefficients
    events, sign = [], 1 if (q.coefficients[-1] > 0) == (q.degree % 2 == 0) else -1
    for x, order in roots_of(q):
        before, sign, top = sign, -sign if order % 2 else sign, x.sign_of(p)
        left, right = ([1, 0] if top == side else [0, 1] for side in (before, sign))
        events.append(Event(x, [], left, right, None))
    return Analysis(f, events, [1] * (len(events) + 1))


def closed_analysis(f: Bivariate) -> Analysis | None:
    """The analysis of an irreducible polynomial that has degree 1 in y or is a regular conic; else None."""
    if f.degree == 1:
        return _graph_analysis(f)
    if (conic := conic_extremes(f.rows)) is None:
        return None
    arcs, events = [conic[0]], []
    for x, y in conic[1]:
        arcs.append(2 - arcs[-1])
        events.append(Event(algebraic(x), [(algebraic(y), 2)], [0, arcs[-2], 0], [0, arcs[-1], 0], 0))
    return Analysis(f, events, arcs)


class Factor:
    """An irreducible polynomial: a curve, or free of y and so a set of vertical lines.

    It is primitive with a positive leading coefficient. What is not given is analysed when it is first needed.
    """

    __slots__ = ("_analysis", "_extremes", "_lines", "circle", "f", "key", "line")

    def __init__(self, f: Bivariate, analysis: Analysis | None = None, lines: list[Algebraic] | None = None) -> None:
        self.f, self.key, self._analysis, self._lines = f, key_of(f), analysis, lines
        form = form_of(f.rows)
        self.line = form if type(form) is LineForm else None
        self.circle = form if type(form) is CircleForm else None
        self._extremes: list[float] | None = None

    @classmethod
    def of_line(cls, a: int, b: int, c: int) -> Factor:
        """The factor of ``ax + by + c``."""
        content = gcd(a, b, c) if (a or b) > 0 else -gcd(a, b, c)
        a, b, c = a // content, b // content, c // content
        row = [c, a] if a else [c] if c else []
        return cls(Bivariate([row, [b]] if b else [row]))

    @property
    def is_vertical(self) -> bool:
        return len(self.key) == 1

    @property
    def is_analysed(self) -> bool:
        return self._analysis is not None

    @property
    def lines(self) -> list[Algebraic]:
        """The x of its vertical lines."""
        if self._lines is None:
            self._lines = Algebraic.roots_of(self.f.coefficients[0]) if self.is_vertical else []
        return self._lines

    @property
    def analysis(self) -> Analysis | None:
        return None if self.is_vertical else self.curve

    @property
    def curve(self) -> Analysis:
        if self._analysis is None:
            assert not self.is_vertical
            self._analysis = closed_analysis(self.f) or analyse(Lifter(self.f, "auto"))
        return self._analysis

    def event_floats(self) -> Sequence[float]:
        """The rounded x of the events of a curve."""
        if self.line:
            return ()
        if self._extremes is None:
            xs = [self.circle.extreme(side)[0] for side in (-1, 1)] if self.circle else [e.x for e in self.curve.events]
            self._extremes = [x.rounded() for x in xs]
        return self._extremes

    def profile(self) -> Profile:
        """The analysis as the compiled sweep reads it: the polynomial, the x of its events, and their counts."""
        if self.line or self.circle:
            return self.f.rows, self.event_floats(), (1,) if self.line else _CIRCLE_COUNTS
        counts = self.curve.arcs[:1]
        for event in self.curve.events:
            counts += (len(event.roots), *event.left, *event.right, *[power > 1 for _, power in event.roots])
        return self.f.rows, self.event_floats(), counts

    def fiber(self, x: Coordinate) -> Sequence[Coordinate]:
        """The y of the points of a curve above any x, in order."""
        if not isinstance(x := simplest_form(x), Algebraic):
            if self.line:
                return [self.line.height(x)]
            if (roots := low_fiber(self.f.rows, x)) is not None:
                return [y.value() for y in roots]
        return [y for y, _ in self.curve.fiber(algebraic(x))]

    def regular_fiber(self, x: Rational) -> Sequence[Algebraic | Quadratic]:
        """The height of each arc above a rational x that is no event."""
        if self.line:
            (a, b, c), (n, m) = self.line, x.as_integer_ratio()
            return [Quadratic(-a * n - c * m, 0, 0, b * m) if b > 0 else Quadratic(a * n + c * m, 0, 0, -b * m)]
        if (known := self._analysis) and known.samples and (ys := known.samples.get(Fraction(x))):
            return ys
        return low_fiber(self.f.rows, x) or self.curve.regular_fiber(algebraic(x))

    def height_at(self, gap: int, place: int, x: Rational) -> Algebraic | Quadratic:
        """`height` above a rational x, in closed form if there is one."""
        events, near = self.event_floats(), rounded(x)
        later = bisect_left(events, near)
        if later < len(events) and events[later] == near:
            return self.curve.height(gap, place, algebraic(x))
        for passed in self.curve.events[gap:later] if gap < later else ():
            place = passed.arcs(passed.right, passed.cell_of(place))[0]
        return self.regular_fiber(x)[place]

    def height(self, gap: int, place: int, x: Algebraic) -> Algebraic:
        """As `Analysis.height`."""
        if x.rational is None:
            return self.curve.height(gap, place, x)
        return algebraic(self.height_at(gap, place, x.rational))


def _is_plainly_irreducible(f: Bivariate) -> bool:
    """True proves that a primitive polynomial is irreducible: a line, a regular conic, or ``qy + p`` with no common
    factor of p and q.
    """
    if f.total_degree == 2:
        (c, d, a), (e, b, _), (g, _, _) = ([*row, 0, 0, 0][:3] for row in [*f.rows, [], []][:3])
        return c * (4 * a * g - b * b) + b * d * e != a * e * e + g * d * d
    return f.total_degree == 1 or (f.degree == 1 and f.coefficients[0].flint.gcd(f.coefficients[1].flint).degree() == 0)


def factors_of(polynomial: fmpz_mpoly) -> list[tuple[Factor, int]]:
    """The irreducible factors with their powers, not yet analysed."""
    degree_x, degree_y = polynomial.degrees()
    if polynomial.total_degree() < 3 or (degree_y == 1 and degree_x < 100):
        primitive = polynomial.primitive()[1]
        f = Bivariate.from_flint(primitive if primitive.leading_coefficient() > 0 else -primitive)
        if _is_plainly_irreducible(f):
            return [(Factor(f), 1)]
    return [(Factor(f), power) for f, power in irreducible_factors(polynomial)]


@standard_floats
def analyse_factors(irreducibles: Sequence[Bivariate], lift: str) -> list[Analysis]:
    with collector_paused():
        return [analyse(Lifter(f, lift)) for f in track(irreducibles)]

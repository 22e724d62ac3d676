"""The distinct irreducible curves that make up a list of polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import Bivariate, Rows
from algcurves.algebra.factoring import irreducible_factors
from algcurves.arrangement.closed_forms import CircleForm, LineForm, form_of
from algcurves.arrangement.coordinates import Coordinate, algebraic, simplest_form
from algcurves.geotop.analysis import Analysis, Event, analyse
from algcurves.geotop.lift import Lifter
from algcurves.native.floats import standard_floats
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import track

Key = tuple[tuple[int, ...], ...]
Profile = tuple[Rows, Sequence[float], Sequence[int]]

_CIRCLE_COUNTS = (0, 1, 0, 0, 0, 0, 2, 0, 1, 1, 0, 2, 0, 0, 0, 0, 1)


def key_of(f: Bivariate) -> Key:
    return tuple(map(tuple, f.rows))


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
            if self.circle:
                left, right = ([algebraic(a.value()) for a in self.circle.extreme(side)] for side in (-1, 1))
                first = Event(left[0], [(left[1], 2)], [0, 0, 0], [0, 2, 0], 0)
                last = Event(right[0], [(right[1], 2)], [0, 2, 0], [0, 0, 0], 0)
                self._analysis = Analysis(self.f, [first, last], [0, 2, 0])
            else:
                self._analysis = Analysis(self.f, [], [1]) if self.line else analyse(Lifter(self.f, "auto"))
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
            if self.circle:
                return [y.value() for y in self.circle.heights(x)]
        return [y for y, _ in self.curve.fiber(algebraic(x))]

    def height(self, gap: int, place: int, x: Algebraic) -> Algebraic:
        """As `Analysis.height`."""
        if x.rational is not None and self.line:
            return algebraic(self.line.height(x.rational))
        if x.rational is not None and self.circle and len(ys := self.circle.heights(x.rational)) == 2:
            return algebraic(ys[place].value())
        return self.curve.height(gap, place, x)


def factors_of(polynomial: fmpz_mpoly) -> list[tuple[Factor, int]]:
    """The irreducible factors with their powers, not yet analysed. A line and a circle are irreducible."""
    if len(polynomial) < 6 and 0 < polynomial.total_degree() < 3:
        f = Bivariate.from_flint(polynomial)
        content = gcd(*[c for row in f.rows for c in row]) * (1 if polynomial.leading_coefficient() > 0 else -1)
        factor = Factor(f if content == 1 else Bivariate([[c // content for c in row] for row in f.rows]))
        if factor.line or factor.circle or f.total_degree == 1:
            return [(factor, 1)]
    return [(Factor(f), power) for f, power in irreducible_factors(polynomial)]


@standard_floats
def analyse_factors(irreducibles: Sequence[Bivariate], lift: str) -> list[Analysis]:
    with collector_paused():
        return [analyse(Lifter(f, lift)) for f in track(irreducibles)]

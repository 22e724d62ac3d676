"""Areas, lengths, integrals and centroids of sets, to a number of significant digits."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq

from algcurves.algebra.bivariate import PLANE
from algcurves.algebra.fields import T, X, Y
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE, FACE
from algcurves.arrangement.subdivision import NONE
from algcurves.measure import rounds, tails
from algcurves.measure.combinations import Combination
from algcurves.measure.cuts import dimension_of
from algcurves.measure.quadrature import along_edges
from algcurves.measure.scaling import difference, fixed, log_size, log_sum, rescaled
from algcurves.measure.segments import Conic, along_segment, under_arc
from algcurves.measure.sheets import Form
from algcurves.regions import selections
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.balls import Ball
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.settings import checkpoint


class Bracket(NamedTuple):
    """Two fractions with a number between them."""

    lo: Fraction
    hi: Fraction


_SPARE = 4
ZERO = Bracket(Fraction(0), Fraction(0))
_ONE, _X, _Y = map(FieldPolynomial.from_flint, (PLANE.constant(1), *PLANE.gens()))


def bits_for(digits: int) -> int:
    """The relative accuracy for so many digits, with enough to spare that 15 give a float to its last bit."""
    return digits * 3322 // 1000 + 9


def _log(q: Fraction) -> float:
    return math.log2(abs(q.numerator)) - math.log2(q.denominator)


def _sharp(ball: Ball, bits: int, accuracy: int) -> Bracket | None:
    """The neighbours of the nearest point of a grid, if the ball is narrow enough.

    They are short, and nearly always the same on every run and back end, which the ball is not.
    """
    mid, radius = ball
    cut = (mid + (mid >> 4)).bit_length() - accuracy - 2
    if radius.bit_length() + _SPARE > cut:
        return None
    nearest = ((mid >> (cut - 1)) + 1) >> 1
    return Bracket(dyadic.fraction(nearest - 1, cut - bits), dyadic.fraction(nearest + 1, cut - bits))


def signed_edges(selection: Selection, dimension: int) -> dict[int, int]:
    """The edges to integrate along. For an area these are, by Green's theorem, the arcs with the set on one side."""
    layout, selected = selection
    edges = layout.subdivision.edges
    if dimension == EDGE:
        around = ((k, edges[k]) for d, k in selected if d == EDGE)
        return {k: 1 for k, e in around if (FACE, e.below) not in selected and (FACE, e.above) not in selected}
    rim = ((k, edges[k]) for d, face in selected if d == FACE for on, k in layout.rims[face] if on == EDGE)
    signs = {k: ((FACE, e.below) in selected) - ((FACE, e.above) in selected) for k, e in rim if e.gap != NONE}
    return {k: sign for k, sign in signs.items() if sign}


class _Integral:
    """The integral of g over a set, by area or by length, if it converges absolutely."""

    def __init__(self, selection: Selection, dimension: int, g: FieldPolynomial) -> None:
        self.selection, self.dimension, self.g = selection, dimension, g
        self.s = selection.layout.subdivision
        by_length = dimension == EDGE
        self.form = Form(Combination.of(g if by_length else tails.antiderivative(g)), by_length)

    @cached_property
    def signs(self) -> dict[int, int]:
        return signed_edges(self.selection, self.dimension)

    @cached_property
    def corners(self) -> list[int]:
        edges = self.s.edges
        return sorted({n for k in self.signs for n in (edges[k].source, edges[k].target) if n >= 0})

    def infinity(self) -> float | None:
        """The infinite value, if the integral diverges."""
        layout, selected = self.selection
        parts = [(EDGE, k) for k in self.signs] if self.dimension == EDGE else [f for f in selected if f[0] == FACE]
        unbounded = frozenset(f for f in parts if not selections.is_bounded(self.s, f))
        if not unbounded:
            return None
        if self.g is _ONE and self.dimension == EDGE:
            return math.inf
        signs = tails.divergent_signs(Selection(layout, unbounded), self.g, self.dimension)
        if len(signs) > 1:
            raise InputError(
                "the integral diverges: it is infinite both where the integrand is positive and where it is negative"
            )
        return signs.pop() * math.inf if signs else None

    def log_width(self) -> float:
        """About the extent in x of the set's vertices."""
        columns = [self.s.vertices[n].column for n in self.corners[:1] + self.corners[-1:]]
        if len(set(columns)) < 2:
            return 0
        return log_size(difference(self.s.columns[columns[0]], self.s.columns[columns[1]], 2))

    def log_typical(self, measure: Bracket) -> float:
        """About the size of g on a set of that measure, from its Taylor expansion at a vertex."""
        width = self.log_width() if self.dimension == FACE else _log(measure.hi)
        height = _log(measure.hi) - width if self.dimension == FACE else width
        point = self.s.point(self.corners[0]) if self.corners else (Algebraic.exactly(0),) * 2
        scales = [math.floor(size) - 2 for size in (width, height)]
        a, b = (fmpq(*dyadic.fraction(fixed(c, -e), e).as_integer_ratio()) for c, e in zip(point, scales))
        moved = Combination.of(FieldPolynomial(self.g.field, self.g.flint.compose(X + a, Y + b, T)))
        return moved.log_majorant(width, height)

    def _closed_form(self, edge: int, bits: int) -> Ball | None:
        e = self.s.edges[edge]
        if min(e.source, e.target) < 0:
            return (0, 0) if e.gap == NONE else None  # the integral converges, so g vanishes on a vertical ray
        f = self.s.factors[e.factor].f
        conic = Conic.of(f) if self.g is _ONE and self.dimension == FACE else None
        if conic is None and e.gap != NONE and f.total_degree > 1:
            return None
        (x0, y0), (x1, y1) = map(self.s.point, (e.source, e.target))
        size = max(0, *(dyadic.size_exponent(c.box) for c in (x0, y0, x1, y1)))
        work = max(bits + size * max(self.form.g.degree, 1), 16) + 16
        start, end = (fixed(x0, work), fixed(y0, work)), (fixed(x1, work), fixed(y1, work))
        found = under_arc(conic, start, end, work) if conic else along_segment(*self.form, start, end, work)
        return found and rescaled(found, bits - work)

    def ball(self, bits: int) -> Ball:
        """A ball that holds the integral times ``2^bits``."""
        total, error, rest = 0, 0, {}
        for k, sign in track(list(self.signs.items())):
            if (found := self._closed_form(k, bits)) is None:
                rest[k] = sign
            else:
                total, error = total + sign * found[0], error + found[1]
        mid, radius = along_edges(self.s, rest, self.form, bits)
        return total + mid, error + radius

    def bracket(self, accuracy: int, log_guess: float, log_floor: float = -math.inf) -> Bracket:
        """The value to a relative accuracy, or else one around zero that is narrower than ``2^log_floor``."""
        bits, step = accuracy - math.floor(log_guess) + len(self.signs).bit_length() + _SPARE + 10, accuracy
        while True:
            checkpoint()
            mid, radius = self.ball(bits)
            if (found := _sharp((mid, radius), bits, accuracy)) is not None:
                return found
            if abs(mid) <= radius and radius.bit_length() + 2 - bits <= log_floor:
                return Bracket(*dyadic.ends((-1, 1, math.floor(log_floor))))
            if abs(mid) > 2 * radius:
                bits += accuracy + radius.bit_length() - mid.bit_length() + _SPARE + 4
            else:
                bits += max(math.ceil(min(step, radius.bit_length() + 4 - bits - log_floor)), 8)
                step *= 2


def _polygon_area(integral: _Integral) -> Fraction | None:
    """The exact area, if the set is bounded by lines between rational points."""
    s, twice = integral.s, Fraction(0)
    for k, sign in integral.signs.items():
        e = s.edges[k]
        if s.factors[e.factor].f.total_degree > 1 or min(e.source, e.target) < 0:
            return None
        x0, y0, x1, y1 = (c.find_fraction() for n in (e.source, e.target) for c in s.point(n))
        if x0 is None or y0 is None or x1 is None or y1 is None:
            return None
        twice += sign * (x1 - x0) * (y0 + y1)
    return twice / 2


def _measure(selection: Selection, dimension: int, accuracy: int) -> Bracket | float:
    integral = _Integral(selection, dimension, _ONE)
    if (infinite := integral.infinity()) is not None:
        return infinite
    if not integral.signs:
        return ZERO
    if dimension == FACE and (exact := _polygon_area(integral)) is not None:
        return Bracket(exact, exact)
    return integral.bracket(accuracy, dimension * integral.log_width())


def quick_area(selection: Selection, digits: int) -> Bracket | None:
    """The area of one face among circles and lines, if floats give it. An arrangement has thousands."""
    layout, selected = selection
    if len(selected) != 1:
        return None
    ((dimension, face),) = selected
    found = rounds.face_area(layout, face) if dimension == FACE else None
    return found and _sharp(*found, bits_for(digits))


def area(selection: Selection, digits: int) -> Bracket | float:
    return _measure(selection, FACE, bits_for(digits))


def length(selection: Selection, digits: int) -> Bracket | float:
    return _measure(selection, EDGE, bits_for(digits))


def _moment(
    selection: Selection, g: FieldPolynomial, accuracy: int, measure: Bracket | float | None = None
) -> Bracket | float:
    """The integral by the measure of the set's own dimension."""
    dimension = dimension_of(selection)
    if dimension < EDGE or not g:
        return ZERO
    integral = _Integral(selection, dimension, g)
    if (infinite := integral.infinity()) is not None:
        return infinite
    measure = _measure(selection, dimension, 4) if measure is None else measure
    if not isinstance(measure, Bracket):
        measure = Bracket(Fraction(0), Fraction(2) ** round(dimension * integral.log_width()))
    size = _log(measure.hi) + integral.log_typical(measure)
    return integral.bracket(accuracy, size - 4, size - 2 * accuracy)


def integrate(selection: Selection, g: FieldPolynomial, digits: int) -> Bracket | float:
    return _moment(selection, g, bits_for(digits))


def _mean(numbers: list[Algebraic], accuracy: int) -> Bracket:
    floor = log_sum(log_size(c.narrow(2)) for c in numbers) - 2 * accuracy
    exact = [c.find_fraction() for c in numbers]
    if None not in exact:
        mean = sum((q for q in exact if q), Fraction(0)) / len(numbers)
        return Bracket(mean, mean)
    bits, radius = accuracy - math.floor(floor), 2 * len(numbers)
    while 0 < abs(mid := sum(fixed(c, bits) for c in numbers)) - radius < radius << accuracy:
        bits += accuracy
    return Bracket(*(end / len(numbers) for end in dyadic.ends((mid - radius, mid + radius, -bits))))


def centroid(selection: Selection, digits: int) -> list[Bracket | float]:
    """The mean of each coordinate over the part of highest dimension of a set that is not empty."""
    dimension, accuracy = dimension_of(selection), bits_for(digits) + 2
    if dimension == 0:
        points = [selection.layout.subdivision.point(n) for _, n in selection.selected]
        return [_mean([point[axis] for point in points], accuracy) for axis in (0, 1)]
    measure = _measure(selection, dimension, accuracy)
    if not isinstance(measure, Bracket):
        raise InputError(f"the set has infinite {'area' if dimension == FACE else 'length'}, so it has no centroid")
    means: list[Bracket | float] = []
    for g in (_X, _Y):
        moment = _moment(selection, g, accuracy, measure)
        if isinstance(moment, Bracket):
            quotients = [a / b for a in moment for b in measure]
            moment = Bracket(min(quotients), max(quotients))
        means.append(moment)
    return means

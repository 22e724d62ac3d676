"""Floating-point filters. Each proves its answer, or returns None for "undecided".

An interval is ``(lo, hi, e)`` for ``[lo * 2^e, hi * 2^e]``. A ball is ``(mid, radius, e)`` in the same way. `limbs` is
the working precision in 64-bit words, from 2 to 128. `degree` cuts f off after that power of y. A float after an
interval is the one that all of it rounds to, if there is such a float.
"""

from array import array
from collections.abc import Sequence

_Ball = tuple[int, int, int]
_Nodes = tuple[list[int], int, list[int], int]
_Sheets = tuple[object, object | None, list[int], list[int]]
_Interval = tuple[int, int, int]
_Root = tuple[_Interval, float | None, int]

def prepare(rows: list[list[int]], /) -> object:
    """The form in which the other functions take a polynomial in x and y."""

def irreducible(f: object, /) -> bool:
    """True proves that f is a constant times an irreducible polynomial."""

def isolate(
    coefficients: list[int], bits: int, within: _Interval | None, limbs: int, threads: int, /
) -> tuple[list[_Interval], list[_Interval]] | None:
    """Simple real roots in order, to `bits` relative bits, and intervals of one sign that hold all the others.

    Roots outside `within` may be left out.
    """

def narrow(f: object, degree: int, x: _Interval, limbs: int, y: _Interval, /) -> _Interval | None:
    """A narrow interval inside y at whose ends f has opposite signs, for every x in the interval."""

def signs(f: object, degree: int, x: _Interval, limbs: int, ys: list[_Interval], /) -> list[int]:
    """The sign of f on each box; 0 where it is unknown."""

def fiber(f: object, degree: int, x: _Interval, limbs: int, distinct: int, /) -> list[_Root] | None:
    """The real roots above x with their multiplicities, given an upper bound of the distinct complex roots."""

def discs(
    f: object, degree: int, x: _Interval, limbs: int, enough: int, /
) -> list[tuple[tuple[int, int, int, int], int]] | None:
    """Disjoint discs ``(re, im, radius, e)`` that hold all complex roots above x, and how many each holds.

    Unless `enough` is 0, a disc stops shrinking at one real root, or at ``2^-enough`` of its distance from the axis.
    """

def common(f: object, g: object, degree: int, x: _Interval, limbs: int, order: int, /) -> list[_Root] | None:
    """The real common roots above a root of the resultant of that order, and their intersection multiplicities.

    `degree` is the true degree of g above x. Each root is a simple one of g.
    """

def crossings(
    pairs: list[tuple[object, object, list[int]]], threads: int = 1, /
) -> list[list[tuple[_Interval, float | None, _Interval | None, float | None, int, int]] | None]:
    """For each ``(f, g, resultant)`` whose real roots are all simple: x, y and the point's place on f and on g."""

def weighted_sums(
    curves: tuple[_Sheets, ...], terms: tuple[object, ...] | None, batches: Sequence[_Nodes], threads: int, /
) -> list[tuple[list[_Ball], list[int]]]:
    """For each batch ``(xs, e, weights, bits)``: the weighted sum of each term on some arcs, and the nodes left out.

    The nodes are the ``x * 2^e``, and none adds more than ``2^-bits`` to a radius. None stands for the one term y. A
    curve is ``(f, f_x, places, signs)``, and has no event among the nodes. Unless `f_x` is None, each value on it is
    also multiplied by ds/dx.
    """

def gauss_nodes(n: int, seeds: array[float], limbs: int, threads: int, /) -> list[tuple[_Ball, _Ball] | None]:
    """Positive roots of Legendre's P_n with their weights on [-1, 1], from ``2^46`` times each, give or take 2."""

def round_areas(
    forms: list[tuple[int, ...]],
    xs: array[float],
    ys: array[float],
    columns: array[int],
    faces: int,
    /,
    *edges: array[int],
) -> list[_Ball | None]:
    """Twice the area of each bounded face that has an arc of a circle, and no edges but those and straight ones.

    It takes the nearest floats of the columns and heights, the column of each vertex, and an array each for the
    factors, places, sources and targets of the edges, and the faces below and above them. A factor's form is
    ``(a, b, c)`` for a line, ``(a, d, e, d^2 + e^2 - 4af)`` for a circle, and otherwise empty.
    """

"""Floating-point filters. Each proves its answer, or returns None for "undecided".

An interval is ``(lo, hi, e)`` for ``[lo * 2^e, hi * 2^e]``. `limbs` is the working precision in 64-bit words: a power
of two from 2 to 32, or to 128 for `isolate`. `degree` cuts f off after that power of y. A float after an interval is
the one that all of it rounds to, if there is such a float.
"""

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

def discs(f: object, degree: int, x: _Interval, limbs: int, /) -> list[tuple[tuple[int, int, int, int], int]] | None:
    """Disjoint discs ``(re, im, radius, e)`` that hold all complex roots above x, and how many each holds."""

def common(f: object, g: object, degree: int, x: _Interval, limbs: int, order: int, /) -> list[_Root] | None:
    """The real common roots above a root of the resultant of that order, and their intersection multiplicities.

    `degree` is the true degree of g above x. Each root is a simple one of g.
    """

def crossings(
    pairs: list[tuple[object, object, list[int]]], threads: int = 1, /
) -> list[list[tuple[_Interval, float | None, _Interval | None, float | None, int, int]] | None]:
    """For each ``(f, g, resultant)`` whose real roots are all simple: x, y and the point's place on f and on g."""

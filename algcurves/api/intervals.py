"""`Intervals`: a set of real numbers with finitely many algebraic ends."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

from algcurves.api.aliases import NumberLike
from algcurves.api.internals import made
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.measure.limits import Extended
from algcurves.measure.projections import Shadow, complement, union


def extended(value: Extended) -> RealAlgebraic | float:
    """A number of the engine or an infinity, as users see it."""
    return value if isinstance(value, float) else public(value)


def extended_latex(value: RealAlgebraic | float) -> str:
    return "-" * (value < 0) + r"\infty" if isinstance(value, float) else value._latex_()


class Interval:
    """One interval of `Intervals`, perhaps a single point. It unpacks as its two ends.

    Examples
    --------
    >>> from algcurves import Curve
    >>> part = Curve("x y^2 = 1 - x").project("x")[0]
    >>> part, tuple(part), 0 in part
    ((0, 1], (0, 1), False)
    >>> part.start, part.end, part.left_open, part.right_open
    (0, 1, True, False)
    """

    __slots__ = ("_span",)
    __module__ = "algcurves"

    _span: Shadow

    @property
    def start(self) -> RealAlgebraic | float:
        """The left end, or ``-math.inf``."""
        return extended(self._span.lo)

    @property
    def end(self) -> RealAlgebraic | float:
        """The right end, or ``math.inf``."""
        return extended(self._span.hi)

    @property
    def left_open(self) -> bool:
        """Whether the left end is left out."""
        return not self._span.has_lo

    @property
    def right_open(self) -> bool:
        """Whether the right end is left out."""
        return not self._span.has_hi

    def __iter__(self) -> Iterator[RealAlgebraic | float]:
        return iter((self.start, self.end))

    def __contains__(self, value: NumberLike) -> bool:
        if isinstance(value, float) and not math.isfinite(value):
            return False
        x = RealAlgebraic(value)
        above = self.start < x if self.left_open else self.start <= x
        return above and (x < self.end if self.right_open else x <= self.end)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Interval):
            return NotImplemented
        return (self.left_open, self.right_open, *self) == (other.left_open, other.right_open, *other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        if self.start == self.end:
            return f"{{{self.start!r}}}"
        return f"{'[('[self.left_open]}{self.start!r}, {self.end!r}{'])'[self.right_open]}"

    def _latex_(self) -> str:
        lo, hi = map(extended_latex, self)
        if self.start == self.end:
            return rf"\left\{{{lo}\right\}}"
        return rf"\left{'[('[self.left_open]}{lo},\ {hi}\right{'])'[self.right_open]}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def span_of(part: Interval) -> Shadow:
    lo, hi = (end if isinstance(end, float) else exact(end) for end in part)
    return Shadow(lo, hi, not part.left_open, not part.right_open)


def intervals(spans: Iterable[Shadow]) -> Intervals:
    """From intervals that are in order and do not touch."""
    return made(Intervals, parts=tuple(made(Interval, span=span) for span in spans))


class Intervals:
    """A set of real numbers, as `project` returns it: a sequence of `Interval` that do not touch, from left to right.

    ``t in intervals`` is exact, and so are ``==`` and ``& | - ~``.

    Examples
    --------
    >>> from algcurves import Curve
    >>> shadow = Curve("y^2 = x^2(x^2 - 2)").project("x")
    >>> shadow
    (-inf, -1.414213562373095?] ∪ {0} ∪ [1.414213562373095?, inf)
    >>> len(shadow), 1 in shadow, ~shadow
    (3, False, (-1.414213562373095?, 0) ∪ (0, 1.414213562373095?))
    """

    __slots__ = ("_parts",)
    __module__ = "algcurves"

    _parts: tuple[Interval, ...]

    def __init__(self) -> None:
        self._parts = ()

    def to_sympy(self) -> Any:
        """The same set in SymPy.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 < 2 or x = 3").project("x").to_sympy()
        Union({3}, Interval.open(-sqrt(2), sqrt(2)))
        """
        import sympy

        return sympy.Union(
            *(sympy.Interval(*map(sympy.sympify, part), part.left_open, part.right_open) for part in self)
        )

    def to_sage(self) -> Any:
        """The same set as a `RealSet` of Sage.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 < 1 or x >= 3").project("x").to_sage()
        (-1, 1) ∪ [3, +oo)
        """
        RealAlgebraic(0).to_sage()  # loads Sage, or says how to install it
        from sage.rings.infinity import infinity
        from sage.sets.real_set import RealSet

        def end(value: RealAlgebraic | float) -> Any:
            return (infinity if value > 0 else -infinity) if isinstance(value, float) else value.to_sage()

        return RealSet(
            *(
                RealSet.interval(*map(end, part), lower_closed=not part.left_open, upper_closed=not part.right_open)
                for part in self
            )
        )

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __iter__(self) -> Iterator[Interval]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, index: int) -> Interval:
        return self._parts[index]

    def __contains__(self, value: NumberLike) -> bool:
        return any(value in part for part in self._parts)

    def __invert__(self) -> Intervals:
        return intervals(complement(list(map(span_of, self))))

    def __or__(self, other: Intervals) -> Intervals:
        if not isinstance(other, Intervals):
            return NotImplemented
        return intervals(union(list(map(span_of, (*self, *other)))))

    def __and__(self, other: Intervals) -> Intervals:
        return ~(~self | ~other) if isinstance(other, Intervals) else NotImplemented

    def __sub__(self, other: Intervals) -> Intervals:
        return ~(~self | other) if isinstance(other, Intervals) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return self._parts == tuple(other) if isinstance(other, Intervals) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts)

    def __repr__(self) -> str:
        return " ∪ ".join(map(repr, self._parts)) or "∅"

    def _latex_(self) -> str:
        return r" \cup ".join(part._latex_() for part in self._parts) or r"\emptyset"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

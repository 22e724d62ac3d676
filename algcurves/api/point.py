"""Exact points of the plane."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from fractions import Fraction
from functools import total_ordering
from typing import Any

from algcurves.algebra.bivariate import Bivariate
from algcurves.api.aliases import ExpressionLike, NumberLike, VariablesLike
from algcurves.api.groups import bare_name
from algcurves.api.input import Axes, check_equation, plain_polynomial
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.readings import read_all
from algcurves.api.sage_arguments import SageArgument
from algcurves.bisolve.sign import sign_at
from algcurves.interop.numbers import library
from algcurves.interop.reading import adapter_for
from algcurves.regions.solving import sign_of
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.errors import InputError

Rectangle = tuple[tuple[Fraction, Fraction], tuple[Fraction, Fraction]]


def coordinates(x: Any, y: Any = None) -> tuple[Algebraic, Algebraic]:
    """Two numbers of the engine, given apart or as one point or pair."""
    if isinstance(x, Point) and y is None:
        return exact(x.x), exact(x.y)
    if y is None and getattr(x, "geom_type", None) == "Point":  # Shapely's points do not unpack
        return exact(x.x), exact(x.y)
    if y is None:
        try:
            x, y = [] if isinstance(x, str | Mapping | Set) else list(x)
        except (TypeError, ValueError):
            raise InputError(f"expected a point or a pair of numbers, not this {type(x).__name__}") from None
    return exact(x), exact(y)


def point_on(axes: Axes, x: Algebraic | Fraction, y: Algebraic | Fraction) -> Point:
    """A point that remembers the variables of its plane."""
    point = object.__new__(Point)
    first, second = (public(a if isinstance(a, Algebraic) else Algebraic.exactly(a)) for a in (x, y))
    point._x, point._y, point._axes = first, second, axes
    return point


def _pair(value: Any) -> tuple[Any, ...] | None:
    """What a point compares with: a point or a tuple, also of SymPy or Sage."""
    if isinstance(value, Point | tuple) or ((adapter := adapter_for(value)) and adapter.is_pair(value)):
        return tuple(value)
    return None


@total_ordering
class Point:
    """A point with real algebraic coordinates. It unpacks, compares and hashes as the pair ``(x, y)``.

    Examples
    --------
    >>> from algcurves import Point, real_roots
    >>> p = Point(real_roots("t^2 - 2")[1], "1/2")
    >>> x, y = p
    >>> p, y, p > (1, 5)
    ((1.414213562373095?, 1/2), 1/2, True)
    """

    __slots__ = ("_axes", "_x", "_y")
    __module__ = "algcurves"

    def __init__(self, x: NumberLike, y: NumberLike) -> None:
        self._x, self._y = RealAlgebraic(x), RealAlgebraic(y)
        self._axes: Axes | None = None

    @property
    def x(self) -> RealAlgebraic:
        """The first coordinate.

        >>> Point(1, 2).x
        1
        """
        return self._x

    @property
    def y(self) -> RealAlgebraic:
        """The second coordinate.

        >>> Point(1, 2).y
        2
        """
        return self._y

    def box(self, bits: int = 53) -> Rectangle:
        """``((x0, x1), (y0, y1))``: a closed box of fractions around the point, at most ``2^-bits`` a side.

        Examples
        --------
        >>> from algcurves import Point
        >>> Point("1/3", 1).box(2)
        ((Fraction(1, 4), Fraction(1, 2)), (Fraction(1, 1), Fraction(1, 1)))
        """
        return self._x.interval(bits), self._y.interval(bits)

    def sign(self, f: ExpressionLike, variables: VariablesLike | None = None) -> int:
        """The exact sign of an expression at the point: -1, 0 or 1. The variables are those the point was found in.

        That of an equation is that of its left side less its right. Where it is not defined, that is an `InputError`.

        Examples
        --------
        >>> from algcurves import solve
        >>> p = solve("x^2 + y^2 = 1", "y = x")[1]
        >>> p.sign("2xy - 1"), p.sign("x - 0.7071067811865476")
        (0, -1)
        >>> p.sign("x + y - sqrt(2)"), p.sign("sqrt(x) - 1/y")
        (0, -1)
        """
        x, y = exact(self._x), exact(self._y)
        (reading,), axis, _ = read_all([f], self._axes if variables is None else variables)
        if (polynomial := plain_polynomial(reading, axis)) is not None:
            return sign_at(Bivariate.from_flint(polynomial), x, y)
        check_equation(reading)
        if (sign := sign_of(reading, axis, x, y)) is None:
            raise InputError(f"this is not defined at {self!r}: a denominator is zero, or a radicand negative")
        return sign

    def to_sympy(self) -> Any:
        """The same point as a `sympy.Point2D`, as ``sympify(p)`` gives it.

        Examples
        --------
        >>> from algcurves import solve
        >>> solve("x^2 + y^2 = 1", "2y = 1")[1].to_sympy()
        Point2D(sqrt(3)/2, 1/2)
        """
        from algcurves.interop import to_sympy

        return to_sympy.point(self._x.to_sympy(), self._y.to_sympy())

    def to_sage(self) -> Any:
        """The same point as an immutable Sage vector over `AA`.

        Examples
        --------
        >>> from algcurves import solve
        >>> solve("x^2 + y^2 = 1", "2y = 1")[1].to_sage()
        (0.866025403784439?, 1/2)
        """
        from algcurves.interop import to_sage

        return to_sage.point(self._x.to_sage(), self._y.to_sage())

    def to_mpmath(self) -> tuple[Any, Any]:
        """The coordinates as `mpmath.mpf`, correctly rounded at the working precision.

        Examples
        --------
        >>> from algcurves import Point
        >>> Point("1/4", 3).to_mpmath()
        (mpf('0.25'), mpf('3.0'))
        """
        return self._x.to_mpmath(), self._y.to_mpmath()

    def keys(self) -> tuple[Any, Any]:
        """The two variables: the symbols of the input that the point came from, or else their names.

        With `items` they let a point stand for a substitution, as in ``dict(p)`` and SymPy's ``f.subs(p)``.

        Examples
        --------
        >>> from algcurves import solve
        >>> (p,) = solve("u = 1", "v = 2")
        >>> p.keys(), p["v"], dict(p)
        (('u', 'v'), 2, {'u': 1, 'v': 2})
        """
        names, symbols = self._axes or (("x", "y"), None)
        first, second = (name if symbol is None else symbol for name, symbol in zip(names, symbols or (None, None)))
        return first, second

    def items(self) -> tuple[tuple[Any, RealAlgebraic], ...]:
        """Each of the `keys` with its coordinate.

        Examples
        --------
        >>> from sympy.abc import x, y
        >>> from algcurves import solve
        >>> p = solve(x**2 - 2, y - 1)[1]
        >>> p.items(), (x * y + 1).subs(p)
        (((x, 1.414213562373095?), (y, 1)), 1 + sqrt(2))
        """
        return tuple(zip(self.keys(), (self._x, self._y)))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _vector_(self, ring: Any = None) -> Any:
        vector = self.to_sage()
        return vector if ring is None else vector.parent().change_ring(ring)([ring(self._x), ring(self._y)])

    def _latex(self, printer: Any) -> Any:
        return printer._print((self._x, self._y))

    def _latex_(self) -> str:
        return rf"\left({self._x._latex_()},\ {self._y._latex_()}\right)"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def __iter__(self) -> Iterator[RealAlgebraic]:
        if self._axes and self._axes.symbols and "sage" in map(library, self._axes.symbols):
            return map(SageArgument, (self._x, self._y))
        return iter((self._x, self._y))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, index: Any) -> RealAlgebraic:
        """By place, or by variable."""
        if isinstance(index, int | slice) or (name := index if isinstance(index, str) else bare_name(index)) is None:
            return (self._x, self._y)[index]
        return dict(zip(self._axes.names if self._axes else "xy", (self._x, self._y)))[name]

    def __eq__(self, other: object) -> bool:
        return (self._x, self._y) == pair if (pair := _pair(other)) is not None else NotImplemented

    def __lt__(self, other: Point | tuple[Any, Any]) -> bool:
        return (self._x, self._y) < pair if (pair := _pair(other)) is not None else NotImplemented

    def __hash__(self) -> int:
        return hash((self._x, self._y))

    def __repr__(self) -> str:
        return f"({self._x!r}, {self._y!r})"

    def __format__(self, spec: str) -> str:
        return f"({self._x:{spec}}, {self._y:{spec}})"


# SymPy's `subs` reads the `items` of a mapping, and takes nothing else that has two numbers as its members.
Mapping.register(Point)

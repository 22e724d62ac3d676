"""`Arrangement`: the subdivision of the plane by many curves."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from flint import fmpz_mpoly

from algcurves._curve import Curve, check_curves
from algcurves._errors import InputError
from algcurves._input import flatten, in_ring, to_plane
from algcurves._job import Job
from algcurves._planar import Planar
from algcurves._text import counted
from algcurves.arrangement.layout import Layout, lay_out
from algcurves.arrangement.skeleton import Skeleton, sparse_skeleton


class Arrangement(Planar):
    """The vertices, edges and faces into which curves cut the plane.

    Parameters
    ----------
    curves : list
        Non-zero polynomials, equations or `Curve` objects. They may share components.
    lift : {"auto", "bisolve"}
        As for `Curve`.
    variables : pair of str, optional
        The two axes, in order.

    Examples
    --------
    >>> from algcurves import Arrangement
    >>> Arrangement(["x^2 + y^2 = 1", "y = x^2 - 1", "x = 0"])
    <Arrangement of 3 curves: 4 vertices, 11 edges, 8 faces>
    """

    __module__ = "algcurves"

    def __init__(self, curves: Any = (), lift: str = "auto", *, variables: Any = None) -> None:
        with Job() as self._statistics:
            items = flatten([curves])
            analysed = [item for item in items if isinstance(item, Curve)]
            variables = analysed[0]._axes if variables is None and analysed else variables
            polynomials, self._axes = to_plane([f.polynomial if isinstance(f, Curve) else f for f in items], variables)
            check_curves(polynomials, lift)
            self._layout = lay_out(polynomials, lift, [curve._layout for curve in analysed])

    @cached_property
    def _skeleton(self) -> Skeleton:
        return sparse_skeleton(self._subdivision)

    @property
    def polynomials(self) -> list[fmpz_mpoly]:
        """The inputs, each times its positive common denominator. `curves` and `signs` refer to this list.

        >>> Arrangement(["y = x/2", "x^2"]).polynomials
        [-x + 2*y, x^2]
        """
        return [in_ring(f, self._axes) for f in self._layout.polynomials]

    def _rebuilt(self, polynomials: Sequence[fmpz_mpoly], *others: Layout) -> Arrangement:
        with Job() as statistics:
            return Arrangement._of(lay_out(polynomials, reuse=[self._layout, *others]), self._axes, statistics)

    def _read(self, f: Any) -> fmpz_mpoly:
        (polynomial,), _ = to_plane([f.polynomial if isinstance(f, Curve) else f], self._axes)
        check_curves([polynomial])
        return polynomial

    def insert(self, f: Any) -> Arrangement:
        """A new arrangement with one more curve, last in the list. Only what involves that curve is analysed.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x", "y"]).insert("x + y = 1")
        <Arrangement of 3 curves: 3 vertices, 9 edges, 7 faces>
        """
        return self._rebuilt([*self._layout.polynomials, self._read(f)], *[f._layout] if isinstance(f, Curve) else [])

    def remove(self, f: Any) -> Arrangement:
        """A new arrangement without the first input that is a constant multiple of f. Nothing is analysed again.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x", "y", "x + y = 1"]).remove("2y")
        <Arrangement of 2 curves: 1 vertex, 4 edges, 4 faces>
        """
        unwanted, polynomials = self._read(f), self._layout.polynomials
        for k, g in enumerate(polynomials):
            if g * unwanted.leading_coefficient() == unwanted * g.leading_coefficient():
                return self._rebuilt([*polynomials[:k], *polynomials[k + 1 :]])
        raise InputError("this curve is not one of the arrangement's inputs")

    def overlay(self, other: Arrangement | Curve) -> Arrangement:
        """A new arrangement of these curves and then the other's. Only pairs with one from each are analysed.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x", "y"]).overlay(Arrangement(["x^2 + y^2 = 1"]))
        <Arrangement of 3 curves: 5 vertices, 12 edges, 8 faces>
        """
        if not isinstance(other, Planar):
            raise InputError(f"expected an Arrangement or a Curve, not {type(other).__name__}")
        if other.variables != self.variables:
            raise InputError(f"the variables differ: {self.variables} here, and {other.variables} there")
        return self._rebuilt([*self._layout.polynomials, *other._layout.polynomials], other._layout)

    def __repr__(self) -> str:
        s = self._subdivision
        parts = (
            counted(len(s.vertices), "vertex", "vertices"),
            counted(len(s.edges), "edge"),
            counted(len(s.bounded), "face"),
        )
        return f"<Arrangement of {counted(len(self._layout.polynomials), 'curve')}: {', '.join(parts)}>"

"""`Optimum`: the extreme value of a function on a set."""

from __future__ import annotations

from typing import NamedTuple

from algcurves.api.intervals import extended_latex
from algcurves.api.number import RealAlgebraic
from algcurves.api.point import Point


class Optimum(NamedTuple):
    """What `minimize` and `maximize` return.

    Attributes
    ----------
    value : RealAlgebraic or float
        The exact infimum or supremum; a float only if it is infinite.
    point : Point or None
        A point of the set with that value; None if there is none.

    Examples
    --------
    >>> from algcurves import Region
    >>> value, point = Region("y >= x^2").minimize("y - x")
    >>> value, point
    (-1/4, (1/2, 1/4))
    >>> Region("y > x^2").minimize("y - x")
    Optimum(value=-1/4, point=None)
    """

    value: RealAlgebraic | float
    point: Point | None

    def _latex_(self) -> str:
        where = r"\text{, not attained}" if self.point is None else rf"\text{{ at }} {self.point._latex_()}"
        return f"{extended_latex(self.value)} {where}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


Optimum.__module__ = "algcurves"

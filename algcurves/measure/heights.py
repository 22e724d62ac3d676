"""The real roots of a curve above many dyadic x, to any accuracy."""

from __future__ import annotations

from collections.abc import Sequence

from algcurves.algebra.bivariate import Bivariate
from algcurves.roots import dyadic, fibers
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box


class Heights:
    def __init__(self, f: Bivariate) -> None:
        self.f = f

    def at(self, x: Box, places: Sequence[int], exponent: int) -> list[Box]:
        roots = fibers.simple_fiber(self.f, Algebraic.exactly(dyadic.fraction(x[0], x[2])))
        return [roots[place].shrink(exponent) for place in places]

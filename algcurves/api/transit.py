"""Quick pickles, for results on their way from a worker that runs this same version.

Ordinary pickles are made to last, and to write and check their rows costs a third of a small analysis. Here objects
travel as their fields, and the exact numbers of a curve stay packed until they are needed.
"""

from __future__ import annotations

import copyreg
import io
import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.arrangement.coordinates import Numbers
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.sequences import Kept, floats, ints
from algcurves.arrangement.subdivision import Subdivision, Tables
from algcurves.geotop.analysis import Analysis, Event
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import Box
from algcurves.roots.ordinate import Ordinate
from algcurves.runtime.job import Statistics
from algcurves.runtime.lazy import cached_property

_Reduced = tuple[Any, tuple[Any, ...]]


def _root(polynomial: Univariate | None, box: Box, rounded: float | None) -> Algebraic:
    return Algebraic.root(polynomial, box, rounded)


def _ordinate(*fields: Any) -> Algebraic:
    return Ordinate.above(*fields)


def _rational(q: Fraction) -> Algebraic:
    return Algebraic.exactly(q)


def _reduce_number(a: Algebraic) -> _Reduced:
    box, q = a.box, a.rational  # in this order, since another thread may just find it rational
    if q is not None:
        return _rational, (q,)
    if isinstance(a, Ordinate):
        return _ordinate, (a.x, a.carrier, box, a.eliminant, a.known_float)
    return _root, (a.polynomial, box, a.known_float)


def _reduce_factor(factor: Factor) -> _Reduced:
    analysis = factor.curve if factor.is_analysed else None
    return Factor, (factor.f, analysis, factor.lines if factor.is_vertical else None)


class _Exact(NamedTuple):
    factors: list[Factor]
    columns: Sequence[Algebraic]
    heights: Sequence[Algebraic]


class _PackedSubdivision(Subdivision):
    """Its tables are ready, and answer counts and incidences. The factors and coordinates are unpacked on first use."""

    def __init__(self, tables: Tables, near: tuple[Sequence[float], Sequence[float]], packed: bytes) -> None:
        super().__init__([], tables, [], [], near)
        del self.factors, self.columns, self.heights
        self._packed = packed

    @cached_property
    def _exact(self) -> _Exact:
        import pickle

        factors, *forms = pickle.loads(self._packed)
        return _Exact(factors, *(Numbers(len(form), form.__getitem__) for form in forms))

    @cached_property
    def factors(self) -> list[Factor]:  # type: ignore[override]
        return self._exact.factors

    @cached_property
    def columns(self) -> Sequence[Algebraic]:  # type: ignore[override]
        return self._exact.columns

    @cached_property
    def heights(self) -> Sequence[Algebraic]:  # type: ignore[override]
        return self._exact.heights


def _polynomial(s: Subdivision, lead: int, powers: dict[int, int], _: int) -> fmpz_mpoly:
    """A polynomial is a constant times the product of its factors, and its leading coefficient tells the constant."""
    product = math.prod((s.factors[c].f.flint ** power for c, power in powers.items()), start=PLANE.constant(1))
    return product * (lead // product.leading_coefficient())


def _layout(lead: int, powers: dict[int, int], tables: list[bytes], near: list[bytes], packed: bytes) -> Layout:
    s = _PackedSubdivision(Tables(*map(ints, tables)), (floats(near[0]), floats(near[1])), packed)
    return Layout(Kept(1, partial(_polynomial, s, lead, powers)), [powers], {}, s)


def _forms(numbers: Sequence[Algebraic]) -> list[Any]:
    return list(map(numbers.form, range(len(numbers))) if isinstance(numbers, Numbers) else numbers)


class Packer:
    """Pickles one value after another. They share nothing afterwards."""

    def __init__(self) -> None:
        self._reducers: dict[type, Any] = {
            **copyreg.dispatch_table,
            Algebraic: _reduce_number,
            Ordinate: _reduce_number,
            Univariate: lambda p: (Univariate, (p.coefficients,)),
            Bivariate: lambda f: (Bivariate, (f.rows,)),
            Event: lambda e: (Event, (e.x, e.roots, e.left, e.right, e.milnor)),
            Analysis: lambda a: (Analysis, (a.f, a.events, a.arcs)),  # its samples are only a cache
            Factor: _reduce_factor,
            Layout: self._reduce_layout,
            Statistics: lambda s: (Statistics, (s.seconds, s.decided)),
        }

    def dumps(self, value: object) -> bytes:
        import pickle

        pickler = pickle.Pickler(file := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
        pickler.dispatch_table = self._reducers
        pickler.dump(value)
        return file.getvalue()

    def _reduce_layout(self, layout: Layout) -> Any:
        """Only that of one whole curve is packed: others share numbers with their meetings and pieces."""
        if len(layout.powers) != 1 or layout.meetings or layout.pieces or layout.marks:
            return copyreg.dispatch_table[Layout](layout)
        s = layout.subdivision
        return _layout, (
            int(layout.polynomials[0].leading_coefficient()),
            layout.powers[0],
            [table.tobytes() for table in s.tables],
            [floats(near).tobytes() for near in s.near],
            self.dumps((s.factors, _forms(s.columns), _forms(s.heights))),
        )

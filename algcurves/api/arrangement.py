"""`Arrangement`: the subdivision of the plane by many curves."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpz_mpoly

from algcurves.algebra.bivariate import PLANE
from algcurves.api.curve import Curve, check_curves
from algcurves.api.input import Axes, find_axes, flatten, in_ring, is_formula, to_plane
from algcurves.api.internals import axes_of, layout_of, made, selection_of
from algcurves.api.planar import Planar
from algcurves.api.region import Region, check_same_axes
from algcurves.arrangement.factors import key_of
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.skeleton import Skeleton, sparse_skeleton
from algcurves.regions import selections
from algcurves.regions.pieces import lay_out_inputs
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, Statistics, track
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.text import counted

Input = fmpz_mpoly | Selection


def _analysed(item: Curve | Region, axes: Axes) -> Input:
    if isinstance(item, Curve) and item.variables == axes.names[::-1]:
        return layout_of(item).polynomials[0].compose(*reversed(PLANE.gens()))
    check_same_axes(axes, axes_of(item))
    if isinstance(item, Curve):
        return layout_of(item).polynomials[0]
    if item.dimension == 2:
        raise InputError("a region of dimension 2 is not a curve; give its outline, Region(...).boundary()")
    return selections.pruned(*selection_of(item.closure()))


def _read(curves: Any, variables: Any, lift: str = "auto") -> tuple[list[Input], Axes, list[Layout]]:
    """The inputs, their axes, and the layouts of those that have been analysed already."""
    items: list[Any] = flatten([curves])
    analysed = [item for item in items if isinstance(item, Curve | Region)]
    variables = axes_of(analysed[0]) if variables is None and analysed else variables
    raw = {k: item for k, item in enumerate(items) if not isinstance(item, Curve | Region)}
    formulas = [k for k, item in raw.items() if is_formula(item)]
    if formulas:
        variables = find_axes(list(raw.values()), variables)
        for k in track(formulas):
            items[k] = Region(raw.pop(k), variables=variables)
    polynomials, axes = to_plane(list(raw.values()), variables)
    check_curves(polynomials, lift)
    plain = dict(zip(raw, polynomials))
    inputs = [plain[k] if k in plain else _analysed(item, axes) for k, item in enumerate(track(items))]
    return inputs, axes, [layout_of(item) for item in analysed]


def _same(a: Input, b: Input) -> bool:
    """Whether two inputs are proportional polynomials, or pieces with the same points."""
    if isinstance(a, Selection) and isinstance(b, Selection):
        # A curve that holds an edge of a piece is among the components of every layout of that piece.
        s = a.layout.subdivision
        curves = {key_of(s.factors[s.edges[k].factor].f) for dimension, k in a.selected if dimension}
        if not curves <= b.layout.places.keys():
            return False
        _, first, second = selections.overlaid(a, b)
        return first == second
    if isinstance(a, Selection) or isinstance(b, Selection):
        return False
    return bool(a * b.leading_coefficient() == b * a.leading_coefficient())


class Arrangement(Planar):
    """The vertices, edges and faces into which curves cut the plane.

    Parameters
    ----------
    curves : list
        Non-zero polynomials, equations or `Curve` objects. They may share components. Segments, arcs and points are
        given as `Region` objects or conditions of dimension at most 1; an open end counts as closed.
    lift : {"auto", "bisolve"}
        As for `Curve`.
    variables : pair of str, optional
        The two axes, in order.

    Examples
    --------
    >>> from algcurves import Arrangement
    >>> Arrangement(["x^2 + y^2 = 1", "y = x^2 - 1", "x = 0"])
    <Arrangement of 3 curves: 4 vertices, 11 edges, 8 faces>
    >>> Arrangement(["y = x^2 and 0 <= x <= 1", "y = x and 0 <= x <= 2"])
    <Arrangement of 2 curves: 3 vertices, 3 edges, 2 faces>
    """

    __module__ = "algcurves"

    def __init__(self, curves: Any = (), lift: str = "auto", *, variables: Any = None) -> None:
        with Job() as self._statistics:
            inputs, self._axes, analysed = _read(curves, variables, lift)
            self._layout = lay_out_inputs(inputs, lift, analysed)

    @cached_property
    def _skeleton(self) -> Skeleton:
        return sparse_skeleton(self._subdivision)

    @property
    def polynomials(self) -> list[fmpz_mpoly]:
        """The inputs, each times its positive common denominator. `curves` and `signs` refer to this list.

        In the place of a region stands the product of the curves that it lies on.

        >>> Arrangement(["y = x/2", "x^2"]).polynomials
        [-x + 2*y, x^2]
        """
        return [in_ring(f, self._axes) for f in self._layout.polynomials]

    def _rebuilt(self, inputs: Sequence[Input], others: Sequence[Layout], statistics: Statistics) -> Arrangement:
        return made(
            Arrangement,
            layout=lay_out_inputs(inputs, reuse=[self._layout, *others]),
            axes=self._axes,
            statistics=statistics,
        )

    def insert(self, f: Any) -> Arrangement:
        """A new arrangement with one more curve, or a list of them, at the end. Only what involves those is analysed.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x", "y"]).insert("x + y = 1")
        <Arrangement of 3 curves: 3 vertices, 9 edges, 7 faces>
        """
        with Job() as statistics:
            inputs, _, analysed = _read(f, self._axes)
            return self._rebuilt([*self._layout.inputs, *inputs], analysed, statistics)

    def remove(self, f: Any) -> Arrangement:
        """A new arrangement without the first input that is a constant multiple of f. Nothing is analysed again.

        A region removes the first region with the same closure, and a list removes each of its members.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x", "y", "x + y = 1"]).remove("2y")
        <Arrangement of 2 curves: 1 vertex, 4 edges, 4 faces>
        """
        with Job() as statistics:
            inputs = self._layout.inputs
            for unwanted in _read(f, self._axes)[0]:
                place = next((k for k, g in enumerate(track(inputs)) if _same(g, unwanted)), None)
                if place is None:
                    raise InputError("this curve is not one of the arrangement's inputs")
                del inputs[place]
            return self._rebuilt(inputs, [], statistics)

    def overlay(self, other: Arrangement | Curve | Region) -> Arrangement:
        """A new arrangement of these curves and then the other's. Only pairs with one from each are analysed.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x", "y"]).overlay(Arrangement(["x^2 + y^2 = 1"]))
        <Arrangement of 3 curves: 5 vertices, 12 edges, 8 faces>
        """
        if not isinstance(other, Arrangement):
            return self.insert(other)
        check_same_axes(self._axes, axes_of(other))
        with Job() as statistics:
            return self._rebuilt([*self._layout.inputs, *layout_of(other).inputs], [layout_of(other)], statistics)

    def __repr__(self) -> str:
        s = self._subdivision
        parts = (
            counted(len(s.vertices), "vertex", "vertices"),
            counted(len(s.edges), "edge"),
            counted(len(s.bounded), "face"),
        )
        return f"<Arrangement of {counted(len(self._layout.polynomials), 'curve')}: {', '.join(parts)}>"

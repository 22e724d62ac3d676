"""`Arrangement`: the subdivision of the plane by many curves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpz_mpoly

from algcurves.api.aliases import CurveLike, VariablesLike
from algcurves.api.curve import Curve, check_curves
from algcurves.api.input import Axes, flatten, in_ring
from algcurves.api.internals import axes_of, layout_of, made, selection_of
from algcurves.api.planar import Planar
from algcurves.api.region import Region, check_same_axes
from algcurves.api.sets import arrange, read_curves, transposed
from algcurves.api.shapes import outline
from algcurves.arrangement.layout import Layout, Selection, as_piece, lay_out
from algcurves.arrangement.piece import Piece
from algcurves.arrangement.skeleton import Skeleton, sparse_skeleton
from algcurves.interop.shapes import is_shape
from algcurves.regions import selections
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, Statistics, track
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.text import counted


def _analysed(item: Curve | Region, axes: Axes) -> Any:
    if isinstance(item, Curve) and item.variables == axes.names[::-1]:
        given: Any = layout_of(item).inputs[0]
        return transposed(given)
    check_same_axes(axes, axes_of(item))
    if isinstance(item, Curve):
        return layout_of(item).inputs[0]
    if item.dimension == 2:
        raise InputError("a region of dimension 2 is not a curve; give its outline, Region(...).boundary()")
    closed = selection_of(item.closure())
    return closed if closed.layout.pieces else selections.pruned(*closed)


def _read(curves: Any, variables: Any, lift: str = "auto") -> tuple[list[Any], Axes, list[Layout]]:
    """The inputs as `arrange` takes them, their axes, and the layouts of those that have been analysed already."""
    check_curves([], lift)
    items: list[Any] = flatten([curves])
    analysed = {k: item for k, item in enumerate(items) if isinstance(item, Curve | Region)}
    variables = axes_of(next(iter(analysed.values()))) if variables is None and analysed else variables
    inputs: dict[int, Any] = {k: outline(item) for k, item in enumerate(track(items)) if is_shape(item)}
    raw = {k: item for k, item in enumerate(items) if k not in analysed and k not in inputs}
    equations, axes = read_curves(list(raw.values()), variables, lift)
    inputs.update(zip(raw, equations))
    inputs.update((k, _analysed(item, axes)) for k, item in track(list(analysed.items())))
    return [inputs[k] for k in range(len(items))], axes, [layout_of(item) for item in analysed.values()]


def _comparable(given: Any) -> fmpz_mpoly | Piece:
    given = given if isinstance(given, fmpz_mpoly | Selection | Piece) else given.selection
    return given if isinstance(given, fmpz_mpoly) else as_piece(given)


def _same(a: fmpz_mpoly | Piece, b: fmpz_mpoly | Piece, reuse: Sequence[Layout]) -> bool:
    """Whether two inputs are proportional polynomials, or pieces with the same points."""
    if isinstance(a, Piece) and isinstance(b, Piece):
        if {part.factor.key for part in a.subcurves} != {part.factor.key for part in b.subcurves}:
            return False
        return all(len(inputs) == 2 for inputs in lay_out([a, b], reuse=reuse).marks.values())
    if isinstance(a, Piece) or isinstance(b, Piece):
        return False
    return bool(a * b.leading_coefficient() == b * a.leading_coefficient())


class Arrangement(Planar):
    """The vertices, edges and faces into which curves cut the plane.

    Parameters
    ----------
    curves : list
        Non-zero polynomials, equations or `Curve` objects. They may share components. Segments, outlines and points
        are given as shapes of GeoJSON, Shapely or SymPy. Any arc is given as a `Region` or a condition of dimension
        at most 1; an open end counts as closed. Equations and conditions may have algebraic coefficients, roots and
        absolute values.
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
    >>> Arrangement(["x^2 + y^2 = 1", {"type": "LineString", "coordinates": [(0, 0), (2, 1), (2, 3)]}])
    <Arrangement of 2 curves: 6 vertices, 6 edges, 2 faces>
    """

    __module__ = "algcurves"

    def __init__(
        self,
        curves: Iterable[CurveLike] | CurveLike = (),
        lift: str = "auto",
        *,
        variables: VariablesLike | None = None,
    ) -> None:
        with Job() as self._statistics, collector_paused():
            inputs, self._axes, analysed = _read(curves, variables, lift)
            self._layout = arrange(inputs, lift, analysed)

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

    def _rebuilt(self, inputs: Sequence[Any], others: Sequence[Layout], statistics: Statistics) -> Arrangement:
        return made(
            Arrangement,
            layout=arrange(inputs, reuse=[self._layout, *others]),
            axes=self._axes,
            statistics=statistics,
        )

    def insert(self, f: CurveLike) -> Arrangement:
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

    def remove(self, f: CurveLike) -> Arrangement:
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
            known = list(map(_comparable, track(inputs)))
            for unwanted in map(_comparable, _read(f, self._axes)[0]):
                place = next((k for k, g in enumerate(track(known)) if _same(g, unwanted, [self._layout])), None)
                if place is None:
                    raise InputError("this curve is not one of the arrangement's inputs")
                del inputs[place], known[place]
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
            counted(s.vertex_count, "vertex", "vertices"),
            counted(s.edge_count, "edge"),
            counted(len(s.bounded), "face"),
        )
        return f"<Arrangement of {counted(len(self._layout.polynomials), 'curve')}: {', '.join(parts)}>"

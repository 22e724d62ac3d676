"""`Region`: a set of points given by polynomial inequalities.

It is held as a choice among the vertices, edges and faces of its polynomials' arrangement. Topology costs only
incidence; an operation on two regions analyses the pairs of curves with one from each, and sweeps.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

from algcurves.api.aliases import ConditionLike, PointLike, VariablesLike
from algcurves.api.drawing import Drawable, Subject
from algcurves.api.input import Axes, find_axes, flatten
from algcurves.api.internals import axes_of, layout_of, made, selection_of
from algcurves.api.measures import Measurable
from algcurves.api.outlines import Traceable
from algcurves.api.point import Point, coordinates, point_on
from algcurves.api.sets import read_condition
from algcurves.api.shapes import covered
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.locator import EDGE, FACE, Feature
from algcurves.arrangement.skeleton import inner_point
from algcurves.interop.numbers import library
from algcurves.interop.shapes import is_shape
from algcurves.regions import selections
from algcurves.regions.selections import Features
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.text import counted


def check_same_axes(here: Axes, there: Axes) -> None:
    if here.names != there.names:
        raise InputError(f"the variables differ: {here.names} here, and {there.names} there")


def _region(selection: Selection, axes: Axes) -> Region:
    return made(Region, layout=selection.layout, axes=axes, selected=selection.selected)


def _is_operand(value: object) -> bool:
    is_ours = hasattr(value, "_selection") or hasattr(value, "_terms_")
    return is_ours or isinstance(value, str) or library(value) in ("sympy", "sage") or is_shape(value)


def _operation(combine: Callable[[Features, Features], Features]) -> Callable[[Region, Any], Region]:
    def method(self: Region, other: Any) -> Any:
        if not _is_operand(other):
            return NotImplemented
        with Job():
            other = Region(other, variables=axes_of(self))
            layout, ours, theirs = selections.overlaid(selection_of(self), selection_of(other))
            selected = combine(ours, theirs)
            if layout_of(self) is not layout_of(other):
                layout, selected = selections.pruned(layout, selected)
            return made(Region, layout=layout, axes=axes_of(self), selected=selected)

    return method


def _compare(a: Region, b: Region, test: Callable[[Features, Features], bool]) -> bool:
    check_same_axes(axes_of(a), axes_of(b))
    with Job():
        return test(*selections.overlaid(selection_of(a), selection_of(b))[1:])


def _comparison(test: Callable[[Features, Features], bool]) -> Callable[[Region, Region], bool]:
    def method(self: Region, other: Region) -> Any:
        return _compare(self, other, test) if isinstance(other, Region) else NotImplemented

    return method


class Region(Measurable, Traceable, Drawable):
    """The points of the plane where a condition holds, exactly, whatever the dimension of that set.

    Regions combine with ``& | - ^ ~`` and compare with ``== <= < >= >`` as sets do, and like sets they have no hash
    and are false when empty. ``(x, y) in region`` takes rational and algebraic numbers. Each answer is proved, because
    every polynomial has one sign on each vertex, edge and face of the arrangement of them all.

    Parameters
    ----------
    formula
        Text with ``< <= > >= = !=``, chains of them and ``and or not``; SymPy or Sage relations; or a shape of
        GeoJSON, Shapely or SymPy. A list means all of its conditions and regions.
    variables : pair of str, optional
        The two axes, in order.

    Examples
    --------
    >>> from algcurves import Region
    >>> ring = Region("1 < x^2 + y^2 <= 4")
    >>> ring
    <Region of dimension 2: 1 component, bounded>
    >>> (2, 0) in ring, (1, 0) in ring
    (True, False)
    >>> ring - Region("x = 0")
    <Region of dimension 2: 2 components, bounded>
    >>> ring & "x >= 2" == Region("x = 2 and y = 0")
    True
    """

    __module__ = "algcurves"

    _layout: Layout
    _axes: Axes
    _selected: frozenset[Feature]

    def __init__(self, formula: ConditionLike, *, variables: VariablesLike | None = None) -> None:
        with Job():
            items = [formula] if isinstance(formula, Region) else flatten([formula])
            regions = [item for item in items if isinstance(item, Region)]
            shapes = [item for item in items if is_shape(item)]
            conditions = [item for item in items if not isinstance(item, Region) and not is_shape(item)]
            given = axes_of(regions[0]) if variables is None and regions else variables
            if conditions or not items:
                selection, axes = read_condition(conditions, given, [layout_of(region) for region in regions])
                regions.insert(0, _region(selection, axes))
            elif regions:
                check_same_axes(find_axes([], given), axes_of(regions[0]))
            axes = axes_of(regions[0]) if regions else find_axes([], given)
            result = reduce(operator.and_, [*regions, *(_region(covered(shape), axes) for shape in shapes)])
            self._layout, self._axes, self._selected = layout_of(result), axes_of(result), selection_of(result).selected

    def _with(self, selected: Features) -> Region:
        return made(Region, layout=self._layout, axes=self._axes, selected=selected)

    def _selection(self) -> Selection:
        return Selection(self._layout, self._selected)

    @cached_property
    def _parts(self) -> list[Features]:
        with Job():
            return selections.connected_parts(self._layout, self._selected)

    @cached_property
    def _part_of(self) -> dict[Feature, int]:
        return {feature: k for k, part in enumerate(self._parts) for feature in part}

    def _subject(self) -> Subject:
        return Subject(self._axes.names, self._layout.locator, self._layout.owners, selected=self._selected)

    def _locate(self, point: PointLike) -> Feature:
        return self._layout.locator.locate(*coordinates(point))

    @property
    def variables(self) -> tuple[str, str]:
        """The names of the two axes.

        >>> Region("q > p^2").variables
        ('p', 'q')
        """
        return self._axes.names

    @property
    def is_empty(self) -> bool:
        """Whether the condition fails on every vertex, edge and face, and so at every real point.

        >>> Region("x^2 + y^2 < 1 and x + y > 2").is_empty
        True
        """
        return not self._selected

    @property
    def is_bounded(self) -> bool:
        """Whether it lies within some disc: none of its edges and faces reaches infinity.

        >>> Region("x^4 + y^4 < xy").is_bounded, Region("0 < xy < 1").is_bounded
        (True, False)
        """
        return all(selections.is_bounded(self._layout.subdivision, feature) for feature in self._selected)

    @property
    def dimension(self) -> int:
        """2 if it holds a disc, else 1 if it holds an arc, else 0 if it holds a point; -1 for the empty set.

        >>> [Region(f"x^2 + y^2 {test}").dimension for test in ("<= 1", "= 1", "<= 0", "< 0")]
        [2, 1, 0, -1]
        """
        return max(self._selected, default=(-1, 0))[0]

    def components(self) -> list[Region]:
        """The connected components, from left to right by their least x.

        Examples
        --------
        >>> from algcurves import Region
        >>> [part.sample_point() for part in Region("xy > 0").components()]
        [(-1, -1), (1, 1)]
        >>> len(Region("xy >= 0").components())
        1
        """
        return list(map(self._with, self._parts))

    def connected(self, p: PointLike, q: PointLike) -> bool:
        """Whether a path within the region joins two points, as it does if they lie in the same component.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("xy > 0").connected((1, 1), (-1, -1)), Region("xy >= 0").connected((1, 1), (-1, -1))
        (False, True)
        """
        first, second = (self._part_of.get(self._locate(point)) for point in (p, q))
        return first is not None and first == second

    def sample_point(self) -> Point:
        """A point of the region, with as many rational coordinates as its dimension, at least.

        Raises
        ------
        InputError
            If the region is empty.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("y > x^2 and x + y < 1").sample_point(), Region("x^2 = 2 and y = x > 0").sample_point()
        ((0, 1/2), (1.414213562373095?, 1.414213562373095?))
        """
        if not self._selected:
            raise InputError("the region is empty, so it has no point")
        s, (dimension, index) = self._layout.subdivision, min(self._selected, key=lambda f: (-f[0], f[1]))
        if dimension == FACE:
            return point_on(self._axes, *self._layout.face_sample(index))
        return point_on(self._axes, *(inner_point(s, index) if dimension == EDGE else s.point(index)))

    def closure(self) -> Region:
        """The region with its limit points. This can be less than ``<=`` in place of ``<`` gives.

        Examples
        --------
        >>> from algcurves import Region
        >>> (0, 0) in Region("x^3 - x^2 - y^2 > 0").closure(), (0, 0) in Region("x^3 - x^2 - y^2 >= 0")
        (False, True)
        """
        with Job():
            return self._with(selections.closure(self._layout, self._selected))

    def interior(self) -> Region:
        """The points that have a disc around them within the region.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 y >= 0").interior() == Region("y > 0")
        True
        """
        with Job():
            return self._with(selections.interior(self._layout.subdivision, self._selected))

    def boundary(self) -> Region:
        """The closure without the interior.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("0 < x^2 + y^2 < 1").boundary().components()
        [<Region of dimension 1: 1 component, bounded>, <Region of dimension 0: 1 component, bounded>]
        """
        return self._with(selection_of(self.closure()).selected - selection_of(self.interior()).selected)

    def isdisjoint(self, other: ConditionLike) -> bool:
        """Whether it shares no point with another region or condition: no feature of their overlay is in both.

        Examples
        --------
        >>> from algcurves import Region
        >>> Region("x^2 + y^2 < 1").isdisjoint("x >= 1"), Region("x^2 + y^2 <= 1").isdisjoint("x >= 1")
        (True, False)
        """
        return _compare(self, Region(other, variables=self._axes), frozenset.isdisjoint)

    __and__ = __rand__ = _operation(operator.and_)
    __or__ = __ror__ = _operation(operator.or_)
    __xor__ = __rxor__ = _operation(operator.xor)
    __sub__ = _operation(operator.sub)
    __rsub__ = _operation(lambda ours, theirs: theirs - ours)
    __le__ = _comparison(operator.le)
    __lt__ = _comparison(operator.lt)
    __ge__ = _comparison(operator.ge)
    __gt__ = _comparison(operator.gt)

    def __invert__(self) -> Region:
        return self._with(selections.everything(self._layout.subdivision) - self._selected)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Region):
            return NotImplemented
        return self.variables == other.variables and _compare(self, other, operator.eq)

    def __contains__(self, point: PointLike) -> bool:
        return self._locate(point) in self._selected

    def __bool__(self) -> bool:
        return bool(self._selected)

    def __repr__(self) -> str:
        if not self._selected:
            return "<Region: empty>"
        extent = "bounded" if self.is_bounded else "unbounded"
        return f"<Region of dimension {self.dimension}: {counted(len(self._parts), 'component')}, {extent}>"

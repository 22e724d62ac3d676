"""What curves and arrangements have in common: a subdivision of the plane, and questions about it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from algcurves.api import locating
from algcurves.api.aliases import NumberLike, PointLike
from algcurves.api.drawing import Drawable, Subject
from algcurves.api.embedding import Embedded
from algcurves.api.features import Cell, Component, Edge, Face, Vertex
from algcurves.api.input import Axes
from algcurves.api.point import Point, coordinates, point_on
from algcurves.arrangement import boundaries, samples, validate
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.locator import Feature, Locator, StatusLine
from algcurves.arrangement.skeleton import Skeleton
from algcurves.arrangement.subdivision import Subdivision
from algcurves.arrangement.survey import Survey
from algcurves.drawing.subject import curves_of
from algcurves.graphs import build
from algcurves.regions import selections
from algcurves.regions.dissolving import fine_layout, shown_feature, survey_for
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.dyadic import nearest_float
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.errors import AlgcurvesError
from algcurves.runtime.job import Job, Statistics, track
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.settings import checkpoint

if TYPE_CHECKING:
    import networkx as nx

_View = TypeVar("_View", Vertex, Edge, Face)


class Planar(Embedded, Drawable):
    """The base of `Curve` and `Arrangement`. Everything but the subdivision itself is derived when first asked for."""

    _layout: Layout
    _axes: Axes
    _statistics: Statistics

    @property
    def _subdivision(self) -> Subdivision:
        return self._layout.subdivision

    @cached_property
    def _skeleton(self) -> Skeleton:
        raise NotImplementedError

    @property
    def _locator(self) -> Locator:
        return self._layout.locator

    @cached_property
    def _survey(self) -> Survey:
        return survey_for(self._layout)

    def _subject(self) -> Subject:
        return curves_of(self._axes.names, self._survey)

    def _selection(self) -> Selection:
        return Selection(self._layout, selections.on_curves(self._subdivision))

    def _views(self, kind: type[_View], count: int) -> tuple[_View, ...]:
        with collector_paused():
            return kind._all(self, track(range(count)))  # noqa: SLF001

    def _view(self, feature: Feature) -> Vertex | Edge | Face:
        dimension, index = feature
        return self.faces[index] if dimension == 2 else self.edges[index] if dimension else self.vertices[index]

    @property
    def variables(self) -> tuple[str, str]:
        """The names of the two axes.

        >>> from algcurves import Curve
        >>> Curve("q^2 = p^3").variables
        ('p', 'q')
        """
        return self._axes.names

    @property
    def statistics(self) -> Statistics:
        """The time in each phase of the analysis, and what each method decided.

        >>> from algcurves import Curve
        >>> Curve("y^2 = x^3 - 2", lift="bisolve").statistics.decided["lift-bs"]
        1
        """
        return self._statistics

    @cached_property
    def vertices(self) -> tuple[Vertex, ...]:
        """The special points, ordered by x and then y. ``vertices[n]`` is node n of `graph`.

        >>> from algcurves import Curve
        >>> Curve("y^2 = x^2(x + 1)").vertices
        ((-1, 0), (0, 0))
        """
        return self._views(Vertex, self._subdivision.vertex_count)

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The x-monotone or vertical arcs between the vertices.

        >>> from algcurves import Curve
        >>> Curve("x = y^2").edges
        (<Edge 0 from (0, 0) to infinity>, <Edge 1 from (0, 0) to infinity>)
        """
        return self._views(Edge, self._subdivision.edge_count)

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """The connected parts of the rest of the plane.

        >>> from algcurves import Curve
        >>> Curve("x^2 + y^2 = 1").faces
        (<Face 0, unbounded, with 1 hole>, <Face 1, bounded>)
        """
        return self._views(Face, len(self._subdivision.bounded))

    def components(self) -> list[Component]:
        """The connected components.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y^2 = x^2(x - 1)").components()
        [<Component through (0, 0), bounded>, <Component through (1, 0), unbounded>]
        """
        return [
            Component(tuple(self.vertices[n] for n in vertices), tuple(self.edges[k] for k in edges))
            for vertices, edges in boundaries.connected_parts(self._subdivision)
        ]

    def locate(self, x: NumberLike | PointLike, y: NumberLike = None) -> Vertex | Edge | Face:
        """The vertex, edge or face that holds a point, given as two rational or algebraic numbers or as a pair.

        Examples
        --------
        >>> from algcurves import Curve
        >>> circle = Curve("x^2 + y^2 = 1")
        >>> circle.locate(0, 0), circle.locate(0.6, 0.8), circle.locate(1, 0)
        (<Face 1, bounded>, <Edge 1 from (-1, 0) to (1, 0)>, (1, 0))
        """
        return self._view(self._locator.locate(*coordinates(x, y)))

    def locate_all(self, points: Iterable[PointLike]) -> list[Vertex | Edge | Face]:
        """`locate` for each of many pairs, such as the rows of a NumPy array.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [face.index for face in Curve("x^2 + y^2 = 1").locate_all([(0, 0), (0.5, 2)])]
        [1, 0]
        """
        with Job():
            faces, others = locating.locate_all(fine_layout(self._layout).locator, points)
            found: list[Vertex | Edge | Face] = list(map(self.faces.__getitem__, faces.tolist()))
            for row, feature in others.items():
                found[row] = self._view(shown_feature(self._layout, feature))
            return found

    def _ray(self, x: Any, y: Any, step: int) -> Any:
        line, level = self._locator.search(*coordinates(x, y))
        hit = line.ray(level, step)
        return None if hit is None else self._view(hit)

    def above(self, x: NumberLike | PointLike, y: NumberLike = None) -> Vertex | Edge | None:
        """The first vertex or arc that a ray straight up from a point meets, the point itself aside; or None.

        Examples
        --------
        >>> from algcurves import Curve
        >>> circle = Curve("x^2 + y^2 = 1")
        >>> circle.above(0, -1), circle.above(1, -5), circle.above(0, 1)
        (<Edge 1 from (-1, 0) to (1, 0)>, (1, 0), None)
        """
        hit: Vertex | Edge | None = self._ray(x, y, 1)
        return hit

    def below(self, x: NumberLike | PointLike, y: NumberLike = None) -> Vertex | Edge | None:
        """As `above`, for a ray straight down.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 + y^2 = 1").below(0, 0)
        <Edge 0 from (-1, 0) to (1, 0)>
        """
        hit: Vertex | Edge | None = self._ray(x, y, -1)
        return hit

    def cells(self) -> Iterator[Cell]:
        """The cells of the cylindrical decomposition, lazily, from left to right and from the bottom up.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [cell.dimension for cell in Curve("x^2 + y^2 = 1").cells()]
        [2, 1, 0, 1, 2, 1, 2, 1, 2, 1, 0, 1, 2]
        """
        s = self._subdivision
        for place in range(2 * len(s.columns) + 1):
            slab, on_column = divmod(place, 2)
            x = (
                s.columns[slab]
                if on_column
                else Algebraic.exactly(samples.short_between(s.x_of(slab - 1), s.x_of(slab)))
            )
            line = StatusLine(self._locator, slab, bool(on_column))
            for level in range(len(line)):
                checkpoint()
                point = point_on(self._axes, x, samples.level_sample(line, level, x))
                yield Cell((place, level), self._view(line.feature(level)), point)

    def graph(self, reduced: bool = False) -> nx.Graph[int]:
        """The topology as a new `networkx.Graph` on the integers, whose first nodes are the `vertices`.

        Each node has the floats `x` and `y`, a `kind`, and the numbers of arcs that leave it to the `left` and `right`.
        A branch to infinity stops in a node of kind ``"end"`` with a `direction`. With ``reduced=True`` the result is
        a `networkx.MultiGraph` without the nodes of degree 2; an oval keeps one node, with a loop.

        Examples
        --------
        >>> from algcurves import Curve
        >>> graph = Curve("y^2 = x^2(x + 1)").graph(reduced=True)
        >>> graph.nodes[1]
        {'x': 0.0, 'y': 0.0, 'kind': 'singular', 'left': 2, 'right': 2}
        >>> sorted(degree for node, degree in graph.degree())
        [1, 1, 4]
        """
        with Job(), collector_paused():
            graph = build.simple_graph(self._skeleton, self._survey.kinds())
            return build.reduced_graph(graph) if reduced else graph

    def node_point(self, node: int) -> Point:
        """The exact point of any node of `graph`, also of those that are no vertices.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 + y^2 = 2").node_point(3)
        (0, 1.414213562373095?)
        """
        if node < 0:
            raise IndexError("there is no such node")
        return self.vertices[node] if node < len(self.vertices) else point_on(self._axes, *self._skeleton.place(node))

    def dual_graph(self) -> nx.Graph[int]:
        """The faces as nodes, by their index, joined where they share edges; `shared` says how many.

        A node has `is_bounded`, and the floats `x` and `y` of its sample point.

        Examples
        --------
        >>> from algcurves import Curve
        >>> list(Curve("x^2 + y^2 = 1").dual_graph().edges(data=True))
        [(0, 1, {'shared': 2})]
        """
        with Job():
            points = map(self._layout.face_sample, track(range(len(self._subdivision.bounded))))
            floats = [(nearest_float(*x.as_integer_ratio()), nearest_float(*y.as_integer_ratio())) for x, y in points]
            return build.dual_graph(self._subdivision, floats)

    def validate(self) -> None:
        """Check the structure by other means than built it, and raise `AlgcurvesError` with the first fault.

        The checks are Euler's relation, even degrees, Bezout's bound, closed boundaries, vertices on their curves,
        the order of neighbouring arcs, and the signs at the faces' sample points.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> Arrangement(["x^2 + y^2 = 1", "xy = 0"]).validate()
        """
        with Job():
            fault = next(validate.faults(fine_layout(self._layout)), None)
        if fault is not None:
            raise AlgcurvesError(f"the structure is not valid: {fault}")

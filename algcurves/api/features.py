"""The vertices, edges, faces, components and cells of a curve or an arrangement, as views of its subdivision."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from algcurves.api.classified import Classified
from algcurves.api.input import Axes
from algcurves.api.internals import axes_of, survey_of
from algcurves.api.measures import Measurable
from algcurves.api.number import public
from algcurves.api.numbered import InBulk, Numbered
from algcurves.api.outlines import Traceable
from algcurves.api.point import Point, point_on
from algcurves.arrangement import subdivision
from algcurves.arrangement.boundaries import Step
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import EDGE, FACE, VERTEX
from algcurves.arrangement.signs import face_beside
from algcurves.arrangement.skeleton import inner_point
from algcurves.arrangement.subdivision import NONE
from algcurves.arrangement.survey import Signs
from algcurves.geometry.germs import Singularity
from algcurves.geometry.singularities import singularity_at
from algcurves.runtime.text import counted


class Owner(Protocol):
    """The curve or arrangement that a feature belongs to."""

    @property
    def vertices(self) -> Sequence[Vertex]: ...

    @property
    def edges(self) -> Sequence[Edge]: ...

    @property
    def faces(self) -> Sequence[Face]: ...


class Vertex(InBulk, Classified, Point):
    """A `Point` where curves meet, or where one is singular, is isolated, has a vertical tangent or ends.

    Examples
    --------
    >>> from algcurves import Arrangement
    >>> v = Arrangement(["y = x^2", "y = 0", "x = 5"]).vertices[0]
    >>> v, v.index, v.kind, v.curves, v.signs, v.half_branches, v.multiplicity
    ((0, 0), 0, 'intersection', (0, 1), (0, 0, -1), 4, 2)
    >>> [edge.curves for edge in v.edges]
    [(1,), (0,), (0,), (1,)]
    """

    __slots__ = ("_index", "_owner", "_survey")
    __module__ = "algcurves"

    def __init__(self, owner: Owner, index: int) -> None:
        self._owner, self._index, self._axes, self._survey = owner, index, axes_of(owner), survey_of(owner)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """The coordinates are made on first use, since an arrangement may have a million vertices."""
            if name not in ("_x", "_y"):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}", name=name, obj=self)
            self._x, self._y = map(public, self._survey.layout.subdivision.point(self._index))
            return getattr(self, name)

    def _singularity(self) -> Singularity:
        return singularity_at(self._survey, self._index)

    @property
    def _data(self) -> subdivision.VertexRecord:
        return self._survey.layout.subdivision.vertices[self._index]

    @property
    def index(self) -> int:
        """Its place in `vertices`, which is also its node in `graph`."""
        return self._index

    @property
    def kind(self) -> str:
        """``"singular"``, ``"isolated"``, ``"extreme"``, ``"intersection"``, or ``"regular"`` at the end of an arc."""
        return self._survey.kind(self._index)

    @property
    def curves(self) -> tuple[int, ...]:
        """The inputs that pass through it, by their place in the list."""
        return self._survey.layout.inputs_on((VERTEX, self._index))

    @property
    def edges(self) -> tuple[Edge, ...]:
        """The edges around it counterclockwise, from straight down."""
        return tuple(self._owner.edges[k] for k in self._data.edges())

    @property
    def half_branches(self) -> int:
        """The number of real half-branches that leave it."""
        return len(self._data.edges())

    @property
    def multiplicity(self) -> int:
        """Its multiplicity as a point of the union of the curves, with repeated factors counted once.

        A piece of a curve counts as that curve, and a single point that is given as a region has multiplicity 1.
        """
        return self._survey.multiplicity(self._index)

    @property
    def signs(self) -> Signs:
        """The sign of each input at it; for a region, 0 on it and None off it."""
        return self._survey.signs(face_beside(self._survey.layout.subdivision, self._index), self.curves)


class _View(InBulk, Numbered, Measurable, Traceable):
    __slots__ = ("_axes", "_index", "_owner", "_survey")

    _owner: Owner

    def __init__(self, owner: Owner, index: int) -> None:
        self._owner, self._index, self._axes, self._survey = owner, index, axes_of(owner), survey_of(owner)


class Edge(_View):
    """An open arc that runs to larger x, or a vertical segment that runs upwards, with no vertex inside.

    Examples
    --------
    >>> from algcurves import Curve
    >>> e = Curve("x^2 + y^2 = 1").edges[1]
    >>> e
    <Edge 1 from (-1, 0) to (1, 0)>
    >>> e.index, e.ends, e.curves, e.signs, e.is_vertical, e.is_bounded, e.sample_point()
    (1, ((-1, 0), (1, 0)), (0,), (0,), False, True, (0, 1))
    >>> [face.is_bounded for face in e.faces]
    [True, False]
    """

    __slots__ = ()
    __module__ = "algcurves"

    @property
    def _data(self) -> subdivision.EdgeRecord:
        return self._survey.layout.subdivision.edges[self._index]

    def _selection(self) -> Selection:
        return Selection(self._survey.layout, frozenset({(EDGE, self._index)}))

    @property
    def ends(self) -> tuple[Vertex | None, Vertex | None]:
        """Its left and right vertex, or its lower and upper one; None where it runs to infinity."""
        source, target, vertices = self._data.source, self._data.target, self._owner.vertices
        return vertices[source] if source >= 0 else None, vertices[target] if target >= 0 else None

    @property
    def faces(self) -> tuple[Face, Face]:
        """The faces below and above it; for a vertical edge, those at smaller and at larger x."""
        below, above = self._owner.faces[self._data.below], self._owner.faces[self._data.above]
        return (above, below) if self.is_vertical else (below, above)

    @property
    def curves(self) -> tuple[int, ...]:
        """The inputs that it is part of, by their place in the list."""
        return self._survey.layout.inputs_on((EDGE, self._index))

    @property
    def signs(self) -> Signs:
        """The sign of each input on it; for a region, 0 on it and None off it."""
        return self._survey.signs(self._data.below, self.curves)

    @property
    def is_vertical(self) -> bool:
        """Whether it is part of a vertical line."""
        return self._data.gap == NONE

    @property
    def is_bounded(self) -> bool:
        """Whether it has a vertex at both ends."""
        return min(self._data.source, self._data.target) >= 0

    def sample_point(self) -> Point:
        """A point on it, with one rational coordinate."""
        return point_on(self._axes, *inner_point(self._survey.layout.subdivision, self._index))

    def __repr__(self) -> str:
        source, target = ("infinity" if end is None else repr(end) for end in self.ends)
        return f"<Edge {self._index} from {source} to {target}>"


class Face(_View):
    """A connected open part of the plane that no curve passes through.

    Examples
    --------
    >>> from algcurves import Arrangement
    >>> ring = Arrangement(["x^2 + y^2 = 9", "x^2 + y^2 = 1", "(x - 2)^2 + y^2"]).locate(0, 2)
    >>> ring
    <Face 1, bounded, with 2 holes>
    >>> ring.index, ring.is_bounded, ring.signs, ring.sample_point()
    (1, True, (-1, 1, 1), (0, -2))
    >>> [edge.index for edge in ring.boundary], ring.holes[1]
    ([0, 1], ((2, 0),))
    """

    __slots__ = ()
    __module__ = "algcurves"

    def _selection(self) -> Selection:
        return Selection(self._survey.layout, frozenset({(FACE, self._index)}))

    def _edges(self, walk: list[Step]) -> tuple[Edge, ...]:
        return tuple(self._owner.edges[edge] for edge, _ in walk)

    @property
    def is_bounded(self) -> bool:
        """Whether it lies within some disc."""
        return self._survey.layout.subdivision.bounded[self._index]

    @property
    def signs(self) -> Signs:
        """The sign of each input polynomial on it, as given; None for an input that is a region."""
        return self._survey.signs(self._index, ())

    @property
    def boundary(self) -> tuple[Edge, ...]:
        """The edges of its outer boundary, counterclockwise. That of an unbounded face runs through infinity."""
        return self._edges(self._survey.boundaries[self._index].outer)

    @property
    def holes(self) -> tuple[tuple[Edge, ...] | tuple[Vertex], ...]:
        """The edges around each hole, clockwise; and then each isolated vertex in the face, as a hole of its own."""
        boundary = self._survey.boundaries[self._index]
        return (*map(self._edges, boundary.holes), *((self._owner.vertices[n],) for n in boundary.points))

    def sample_point(self) -> Point:
        """A point in it with short rational coordinates."""
        return point_on(self._axes, *self._survey.layout.face_sample(self._index))

    def __repr__(self) -> str:
        holes = f", with {counted(len(self.holes), 'hole')}" if self.holes else ""
        return f"<Face {self._index}, {'bounded' if self.is_bounded else 'unbounded'}{holes}>"


@dataclass(frozen=True, repr=False)
class Component(Measurable, Traceable):
    """A connected component of a curve, or of the union of an arrangement's curves.

    Attributes
    ----------
    vertices, edges : tuple
        Its parts.

    Examples
    --------
    >>> from algcurves import Curve
    >>> oval, branch = Curve("y^2 = x^3 - x").components()
    >>> oval, branch.is_bounded, branch.sample_point()
    (<Component through (-1, 0), bounded>, False, (1, 0))
    """

    __module__ = "algcurves"

    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]

    @property
    def _axes(self) -> Axes:
        return axes_of((self.vertices or self.edges)[0])

    def _selection(self) -> Selection:
        features = [*((VERTEX, v.index) for v in self.vertices), *((EDGE, e.index) for e in self.edges)]
        return Selection(survey_of((self.vertices or self.edges)[0]).layout, frozenset(features))

    @property
    def is_bounded(self) -> bool:
        """Whether no branch of it runs to infinity."""
        return all(edge.is_bounded for edge in self.edges)

    def sample_point(self) -> Point:
        """A point on it: its first vertex, if it has one."""
        return self.vertices[0] if self.vertices else self.edges[0].sample_point()

    def __repr__(self) -> str:
        return f"<Component through {self.sample_point()!r}, {'bounded' if self.is_bounded else 'unbounded'}>"


@dataclass(frozen=True, repr=False)
class Cell:
    """A cell of the cylindrical decomposition: a point, an open arc or segment, or an open band between two arcs.

    Attributes
    ----------
    index : pair of int
        Its place from the left and from the bottom, counted from 0. An even place is an interval, an odd one a point.
    feature : Vertex, Edge or Face
        What it is part of.

    Examples
    --------
    >>> from algcurves import Curve
    >>> cell = list(Curve("x^2 + y^2 = 1").cells())[6]
    >>> cell, cell.index, cell.dimension, cell.signs, cell.feature, cell.sample_point()
    (<Cell of dimension 2 at (0, 0)>, (2, 2), 2, (-1,), <Face 1, bounded>, (0, 0))
    """

    __module__ = "algcurves"

    index: tuple[int, int]
    feature: Vertex | Edge | Face
    _point: Point

    @property
    def dimension(self) -> int:
        """0, 1 or 2."""
        return 2 - self.index[0] % 2 - self.index[1] % 2

    @property
    def signs(self) -> Signs:
        """The sign of each input on it."""
        return self.feature.signs

    def sample_point(self) -> Point:
        """A point in it; rational if the cell is open."""
        return self._point

    def __repr__(self) -> str:
        return f"<Cell of dimension {self.dimension} at {self._point!r}>"

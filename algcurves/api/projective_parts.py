"""The points, components and faces of a projective curve, as views of its closure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, Protocol

from algcurves.api.aliases import PointLike
from algcurves.api.classified import Classified
from algcurves.api.internals import survey_of
from algcurves.api.number import RealAlgebraic, exact, public
from algcurves.api.numbered import Numbered
from algcurves.arrangement.skeleton import inner_point
from algcurves.geometry.germs import SMOOTH, Singularity
from algcurves.geometry.projective import Closure
from algcurves.geometry.singularities import far_singularity, singularity_at
from algcurves.interop.reading import adapter_for
from algcurves.roots import arithmetic
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.errors import InputError, LimitError
from algcurves.runtime.job import Job

SITES = VERTEX, EDGE, FACE, FAR, LINE = "vertex", "edge", "face", "infinity", "line"
"""Where a point is: a vertex, inside an affine edge or face, one of the points at infinity, or on that line alone."""
_Triple = tuple[Algebraic, Algebraic, Algebraic]


class Closed(Protocol):
    """The projective curve that a part belongs to."""

    @property
    def variables(self) -> tuple[str, str, str]: ...


def closure_of(curve: Any) -> Closure:
    closure: Closure = curve._closure  # noqa: SLF001
    return closure


def triple(point: PointLike) -> _Triple:
    """The coordinates of a projective point, scaled so that the last non-zero one is 1."""
    given = list(point) if isinstance(point, Iterable) and not isinstance(point, str | Mapping | Set) else []
    if len(given) != 3:
        raise InputError(f"expected the three coordinates of a projective point, not this {type(point).__name__}")
    x, y, z = map(exact, given)
    last = next((a for a in (z, y, x) if a.sign()), None)
    if last is None:
        raise InputError("(0 : 0 : 0) is no projective point")
    return arithmetic.divide(x, last), arithmetic.divide(y, last), arithmetic.divide(z, last)


class ProjectivePoint(Classified):
    """A point ``(x : y : z)`` that a `ProjectiveCurve` returns, scaled so that its last non-zero coordinate is 1.

    It unpacks into three `RealAlgebraic` numbers, and equals every triple that is a multiple of them.

    Examples
    --------
    >>> from algcurves import ProjectiveCurve
    >>> (p,) = ProjectiveCurve("y z^2 = x^3").singular_points()
    >>> p, p.coordinates, p == (0, -5, 0), p.is_at_infinity
    ((0 : 1 : 0), (0, 1, 0), True, True)
    >>> p.multiplicity, p.half_branches, p.type, p.name
    (2, 2, 'A2', 'cusp')
    """

    __slots__ = ("_coordinates", "_index", "_known", "_owner", "_site")
    __module__ = "algcurves"

    def __init__(self, owner: Closed, site: str, index: int) -> None:
        self._owner, self._site, self._index = owner, site, index
        self._known: Singularity | None = None
        self._coordinates: _Triple | None = None

    def _place(self) -> _Triple:
        closure, zero, one = closure_of(self._owner), Algebraic.exactly(0), Algebraic.exactly(1)
        s = closure.layout.subdivision
        if self._site == FAR:
            slope = closure.points[self._index].slope
            return (zero, one, zero) if slope is None else triple((one, slope, zero))
        if self._site == LINE:
            return one, zero, zero
        if self._site == FACE:
            x, y = map(Algebraic.exactly, closure.layout.face_sample(self._index))
        else:
            x, y = s.point(self._index) if self._site == VERTEX else inner_point(s, self._index)
        return x, y, one

    def _singularity(self) -> Singularity:
        if self._site == FACE:
            raise InputError("this point is not on the curve")
        if self._site == VERTEX:
            return singularity_at(survey_of(self._owner), self._index)
        if self._known is None:
            closure = closure_of(self._owner)
            self._known = far_singularity(closure, closure.points[self._index]) if self._site == FAR else SMOOTH
        return self._known

    @property
    def coordinates(self) -> tuple[RealAlgebraic, RealAlgebraic, RealAlgebraic]:
        """``(x, y, z)``."""
        x, y, z = self._coordinates = self._coordinates or self._place()
        return public(x), public(y), public(z)

    @property
    def is_at_infinity(self) -> bool:
        """Whether z is 0."""
        return self._site in (FAR, LINE)

    @property
    def multiplicity(self) -> int:
        """Its multiplicity as a point of the curve, with repeated factors counted once; 0 off the curve."""
        with Job():
            if self._site == VERTEX:
                return survey_of(self._owner).multiplicity(self._index)
            return 0 if self._site == FACE else self._singularity().multiplicity

    @property
    def half_branches(self) -> int:
        """The number of real half-branches that leave it."""
        closure = closure_of(self._owner)
        if self._site == VERTEX:
            return len(closure.layout.subdivision.vertices[self._index].edges())
        return closure.half_branches(closure.points[self._index]) if self._site == FAR else 2 * (self._site != FACE)

    def __iter__(self) -> Iterator[RealAlgebraic]:
        return iter(self.coordinates)

    def __len__(self) -> int:
        return 3

    def __getitem__(self, index: int) -> RealAlgebraic:
        return self.coordinates[index]

    def __eq__(self, other: Any) -> bool:
        if not isinstance(other, ProjectivePoint | tuple) and not (adapter_for(other) and isinstance(other, Iterable)):
            return NotImplemented
        try:
            theirs = triple(other)
        except LimitError:
            raise
        except InputError:
            return False
        return tuple(map(exact, self)) == theirs

    def __hash__(self) -> int:
        return hash(self.coordinates)

    def __repr__(self) -> str:
        return f"({' : '.join(map(repr, self))})"

    def __format__(self, spec: str) -> str:
        return f"({' : '.join(format(a, spec) for a in self)})"


class _Part(Numbered):
    __slots__ = ("_index", "_owner")

    def __init__(self, owner: Closed, index: int) -> None:
        self._owner, self._index = owner, index


class ProjectiveComponent(_Part):
    """A connected component of a projective curve.

    Examples
    --------
    >>> from algcurves import ProjectiveCurve
    >>> oval, other = ProjectiveCurve("y^2 z = x^3 - x z^2").components()
    >>> oval, other.index, other.is_oval, other.sample_point(), other.points_at_infinity()
    (<ProjectiveComponent through (-1 : 0 : 1), an oval>, 1, False, (1 : 0 : 1), [(0 : 1 : 0)])
    """

    __slots__ = ()
    __module__ = "algcurves"

    @property
    def is_oval(self) -> bool:
        """Whether it is a simple closed curve that bounds a disc."""
        closure = closure_of(self._owner)
        return closure.is_oval(closure.parts[self._index])

    def points_at_infinity(self) -> list[ProjectivePoint]:
        """Those of the curve's `points_at_infinity` that lie on it."""
        return [ProjectivePoint(self._owner, FAR, k) for k in closure_of(self._owner).parts[self._index].points]

    def sample_point(self) -> ProjectivePoint:
        """A point on it, which is at infinity only if all are."""
        part = closure_of(self._owner).parts[self._index]
        sites = (VERTEX, part.vertices), (EDGE, part.edges), (FAR, part.points), (LINE, [0])
        return next(ProjectivePoint(self._owner, site, places[0]) for site, places in sites if places)

    def __repr__(self) -> str:
        return f"<ProjectiveComponent through {self.sample_point()!r}{', an oval' * self.is_oval}>"


class ProjectiveFace(_Part):
    """A connected open part of the projective plane that the curve does not pass through.

    Examples
    --------
    >>> from algcurves import ProjectiveCurve
    >>> inside, outside = ProjectiveCurve("y z = x^2").faces[::-1]
    >>> outside, inside.index, inside.is_orientable, inside.sample_point()
    (<ProjectiveFace 0, not orientable>, 1, True, (0 : 1 : 1))
    """

    __slots__ = ()
    __module__ = "algcurves"

    @property
    def is_orientable(self) -> bool:
        """Whether it holds no Möbius band. At most one face does: for a smooth curve, the one outside all ovals."""
        return closure_of(self._owner).orientable[self._index]

    def sample_point(self) -> ProjectivePoint:
        """A point in it with short rational coordinates and z = 1."""
        return ProjectivePoint(self._owner, FACE, closure_of(self._owner).face_of.index(self._index))

    def __repr__(self) -> str:
        return f"<ProjectiveFace {self._index}{'' if self.is_orientable else ', not orientable'}>"

"""`ProjectiveCurve`: a real curve in the projective plane."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from algcurves.api import projective_graph
from algcurves.api.aliases import ExpressionLike, PointLike, VariablesLike
from algcurves.api.drawing import Drawable
from algcurves.api.equations import written_polynomial
from algcurves.api.forms import read_form
from algcurves.api.input import Axes, format_polynomial
from algcurves.api.internals import layout_of
from algcurves.api.projective_parts import FAR, VERTEX, ProjectiveComponent, ProjectiveFace, ProjectivePoint, triple
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.skeleton import Skeleton, sparse_skeleton
from algcurves.arrangement.survey import Survey
from algcurves.drawing.subject import Subject, curves_of
from algcurves.geometry.branches import feature_on_curve
from algcurves.geometry.projective import Closure
from algcurves.geometry.singularities import is_singular_vertex
from algcurves.geometry.values import point_at
from algcurves.graphs import build
from algcurves.parser.names import in_ascii
from algcurves.regions.dissolving import arrange, survey_for
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, Statistics
from algcurves.runtime.lazy import cached_property
from algcurves.runtime.text import REPR_WIDTH, counted

if TYPE_CHECKING:
    import networkx as nx


class ProjectiveCurve(Drawable):
    """The real zeros of a form in the projective plane. ``Curve(f).projective()`` closes an affine curve.

    The line at infinity is z = 0. The curve may touch it, be singular on it, or hold it.

    Parameters
    ----------
    form
        A non-zero homogeneous polynomial or equation in three variables: text, or a FLINT, SymPy or Sage object. Or
        a projective plane curve or an elliptic curve of Sage. Repeated factors count once.
    variables : three str, optional
        x, y and z in order. By default those of the form's ring, or else its names sorted, with x and y first.

    Raises
    ------
    InputError
        If the polynomial is zero or not homogeneous.

    Examples
    --------
    >>> from algcurves import ProjectiveCurve
    >>> cubic = ProjectiveCurve("y^2 z = x^3 - x z^2")
    >>> cubic
    <ProjectiveCurve -x^3 + x*z^2 + y^2*z: 2 components, 0 singular points>
    >>> cubic.variables, cubic.polynomial, cubic.real_scheme()
    (('x', 'y', 'z'), -x^3 + x*z^2 + y^2*z, '<J ⊔ 1>')
    >>> (2, 0, 2) in cubic, cubic.holds_line_at_infinity, cubic.statistics.seconds["infinity"] > 0
    (True, False, True)
    """

    __module__ = "algcurves"

    _axes: Axes
    _closure: Closure
    _statistics: Statistics
    _third: str

    def __init__(self, form: ExpressionLike, *, variables: VariablesLike | None = None) -> None:
        with Job() as self._statistics:
            affine, line_power, self._axes, self._third = read_form(form, variables)
            self._closure = Closure(arrange([affine]), line_power)

    @property
    def _layout(self) -> Layout:
        return self._closure.layout

    @cached_property
    def _survey(self) -> Survey:
        return survey_for(self._layout)

    @cached_property
    def _skeleton(self) -> Skeleton:
        return sparse_skeleton(self._layout.subdivision)

    def _subject(self) -> Subject:
        return curves_of(self._axes.names, self._survey, self._closure)

    @property
    def variables(self) -> tuple[str, str, str]:
        """The names of the three coordinates. The last one is 0 at infinity."""
        return *self._axes.names, self._third

    @property
    def polynomial(self) -> fmpz_mpoly:
        """The form, times its positive common denominator; or else an integer form that vanishes on the curve."""
        f = self._layout.polynomials[0]
        degree = int(f.total_degree()) + self._closure.line_power
        ring = fmpz_mpoly_ctx.get(tuple(map(in_ascii, self.variables)), "lex")
        return ring.from_dict({(i, j, degree - i - j): c for (i, j), c in zip(f.monoms(), f.coeffs())})

    @property
    def statistics(self) -> Statistics:
        """The time in each phase of the analysis, and what each method decided."""
        return self._statistics

    @property
    def holds_line_at_infinity(self) -> bool:
        """Whether the whole line z = 0 is part of the curve."""
        return self._closure.holds_line

    @cached_property
    def faces(self) -> tuple[ProjectiveFace, ...]:
        """The connected parts of the rest of the projective plane.

        >>> len(ProjectiveCurve("xyz").faces)
        4
        """
        with Job():
            return tuple(ProjectiveFace(self, k) for k in range(len(self._closure.orientable)))

    def points_at_infinity(self) -> list[ProjectivePoint]:
        """The real points with z = 0, by rising slope y/x. If the curve holds that line, those of the rest of it.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x y (x + 2y) = 1").projective().points_at_infinity()
        [(-2 : 1 : 0), (1 : 0 : 0), (0 : 1 : 0)]
        """
        return [ProjectivePoint(self, FAR, k) for k in range(len(self._closure.points))]

    def singular_points(self) -> list[ProjectivePoint]:
        """The real singular points, isolated ones included: the affine ones in order, and then those at infinity.

        Examples
        --------
        >>> from algcurves import Curve
        >>> [(p, p.type) for p in Curve("y^2 = x^5").projective().singular_points()]
        [((0 : 0 : 1), 'A4'), ((0 : 1 : 0), 'E8')]
        """
        with Job():
            vertices = range(len(self._layout.subdivision.vertices))
            affine = [ProjectivePoint(self, VERTEX, n) for n in vertices if is_singular_vertex(self._survey, n)]
        return affine + [ProjectivePoint(self, FAR, k) for k, p in enumerate(self._closure.points) if p.is_singular]

    def components(self) -> list[ProjectiveComponent]:
        """The connected components.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 - y^2 = 1").projective().components()
        [<ProjectiveComponent through (-1 : 0 : 1), an oval>]
        """
        with Job():
            return [ProjectiveComponent(self, k) for k in range(len(self._closure.parts))]

    def real_scheme(self) -> str:
        """How the components lie in the plane, in Viro's notation.

        A number counts empty ovals, ``n<A>`` is n ovals that each hold A, and ``⊔`` puts things side by side. ``J`` is
        the component of a curve of odd degree that is no oval, and ``<0>`` the empty curve. Equal schemes give equal
        text: J comes first, and then the ovals by how many they hold.

        Raises
        ------
        InputError
            If the curve has a real singular point.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("(x^2 + y^2 - 1)(x^2 + y^2 - 4)((x - 5)^2 + y^2 - 1)(y - 3)").projective().real_scheme()
        '<J ⊔ 1 ⊔ 1<1>>'
        """
        with Job():
            if singular := self.singular_points():
                which = (
                    "the real singular point"
                    if len(singular) == 1
                    else f"{len(singular)} real singular points, such as"
                )
                raise InputError(
                    f"only a smooth curve has a real scheme, and this one has {which} {singular[0]!r}; "
                    "components(), faces and graph() describe it"
                )
            return str(self._closure.nesting())

    def graph(self, reduced: bool = False) -> nx.Graph[int]:
        """The topology as a new `networkx.Graph` on the integers, in which the branches join at infinity.

        Each node has the floats `x`, `y` and `z`, which is 1 or 0, and a `kind`: ``"singular"``, ``"isolated"`` or
        ``"regular"``. With ``reduced=True`` the result is a `networkx.MultiGraph` without the nodes of degree 2; a
        closed curve keeps one node, with a loop.

        Examples
        --------
        >>> from algcurves import ProjectiveCurve
        >>> graph = ProjectiveCurve("xyz").graph(reduced=True)
        >>> graph.number_of_nodes(), graph.number_of_edges(), graph.nodes[0]
        (3, 6, {'x': 0.0, 'y': 0.0, 'z': 1.0, 'kind': 'singular'})
        """
        with Job():
            graph = projective_graph.graph_of(self._closure, self._skeleton, self._survey)
            return build.reduced_graph(graph) if reduced else graph

    def positions(self) -> dict[int, tuple[float, float]]:
        """A place in the unit disc for each node of `graph`, as `networkx.draw` takes them. The rim is at infinity.

        Examples
        --------
        >>> from algcurves import ProjectiveCurve
        >>> ProjectiveCurve("xy").positions()[0]
        (0.0, 0.0)
        """
        with Job():
            return dict(
                enumerate(map(projective_graph.in_disc, projective_graph.nodes_of(self._closure, self._skeleton)))
            )

    def __contains__(self, point: PointLike) -> bool:
        """Whether the point with these three coordinates is on the curve."""
        with Job():
            x, y, z = triple(point)
            if not z.sign():
                return self.holds_line_at_infinity or (x, y, z) in map(triple, self.points_at_infinity())
            place = point_at(x, y)
            return feature_on_curve(self._layout, place.x, place.y) is not None

    def __repr__(self) -> str:
        components, singular = len(self.components()), len(self.singular_points())
        form = written_form(self, REPR_WIDTH)
        return f"<ProjectiveCurve {form}: {counted(components, 'component')}, {counted(singular, 'singular point')}>"


def written_form(curve: ProjectiveCurve, limit: int) -> str:
    """What the curve is the zeros of. Where its integer form holds more, the equation of its affine part."""
    layout, (*names, third) = layout_of(curve), curve.variables
    if not layout.pieces:
        return format_polynomial(curve.polynomial, curve.variables, limit)
    affine = written_polynomial(layout, names, limit)
    return f"{affine} at {third} = 1" + f", and {third} = 0" * curve.holds_line_at_infinity

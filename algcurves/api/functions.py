"""The public functions whose results are plain values."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING

from flint import fmpz_poly

from algcurves.algebra import resultants
from algcurves.algebra.bivariate import PLANE, Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.api.aliases import ExpressionLike, PolynomialLike, VariableLike, VariablesLike
from algcurves.api.curve import check_curves
from algcurves.api.input import check_equation, in_first_axis, plain_polynomial, to_plane, to_univariate, variable_name
from algcurves.api.number import RealAlgebraic, public
from algcurves.api.readings import axes_beside, read_univariate
from algcurves.arrangement.factors import Factor
from algcurves.arrangement.sweep import sweep
from algcurves.geotop.topnt import analyse_sheared
from algcurves.graphs.build import abstract_graph
from algcurves.regions.solving import roots_on_line
from algcurves.regions.statements import Statement
from algcurves.roots.line import roots_of
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase

if TYPE_CHECKING:
    import networkx as nx


def resultant(
    f: PolynomialLike,
    g: PolynomialLike,
    variable: VariableLike | None = None,
    *,
    variables: VariablesLike | None = None,
) -> fmpz_poly:
    """The resultant of two polynomials: their Sylvester determinant, sign included, in the other variable.

    Parameters
    ----------
    f, g
        Polynomials in two variables. Each is first multiplied by its positive common denominator.
    variable : str or symbol, optional
        The variable to eliminate; by default the second axis.
    variables : pair of str, optional
        The two axes, in order.

    Examples
    --------
    >>> from algcurves import resultant
    >>> resultant("x^2 + y^2 - 4", "xy - 1", "y")
    x^4 + (-4)*x^2 + 1
    """
    with Job():
        name = None if variable is None else variable_name(variable)
        polynomials, axes = to_plane([f, g], variables or axes_beside([f, g], name))
        name = name or axes.names[1]
        if name not in axes.names:
            raise InputError(f"cannot eliminate {name!r}, since the variables are {' and '.join(axes.names)}")
        first, second = (h if name == axes.names[1] else h.transposed() for h in map(Bivariate.from_flint, polynomials))
        with phase("resultant"):
            return resultants.resultant(first, second).flint


def real_roots(p: ExpressionLike, variable: VariableLike | None = None) -> list[RealAlgebraic]:
    """The distinct real roots of a non-zero polynomial in one variable, in order.

    It may also be an equation with algebraic coefficients, denominators, roots and absolute values. If its solutions
    fill an interval, that is an `InputError`.

    Examples
    --------
    >>> from algcurves import real_roots
    >>> real_roots("(2t - 1)^2 (t^2 - 3)")
    [-1.732050807568877?, 1/2, 1.732050807568877?]
    >>> real_roots("sqrt(t + 2) = t"), real_roots("abs(t - 1) = sqrt(2)")
    ([2], [-0.4142135623730950?, 2.414213562373095?])
    """
    with Job():
        if isinstance(p, fmpz_poly):
            polynomial = to_univariate(p, variable)
        else:
            reading, axis = read_univariate(p, variable)
            if (f := plain_polynomial(reading, axis)) is None:
                check_equation(reading)
                if (roots := roots_on_line(Statement.of(reading, axis))) is None:
                    raise InputError("every number of some interval is a solution; Region(...).project() gives them")
                return list(map(public, roots))
            polynomial = in_first_axis(f)
        if polynomial.is_zero():
            raise InputError("every number is a root of the zero polynomial")
        with phase("isolate"):
            return [public(root) for root, _ in roots_of(Univariate.from_flint(fmpz_poly(polynomial)))]


def topology(f: PolynomialLike, *, variables: VariablesLike | None = None) -> nx.MultiGraph[int]:
    """A curve's reduced graph without coordinates, by Top-NT: a shear that is proved generic, then Lift-NT alone.

    It is isomorphic to ``Curve(f).graph(reduced=True)``, by another route. A node's `kind` is ``"end"``,
    ``"isolated"``, ``"singular"``, or ``"regular"`` on an oval.

    Examples
    --------
    >>> from algcurves import topology
    >>> graph = topology("y^2 = x^2(x + 1)")
    >>> dict(graph.nodes(data="kind")), sorted(graph.edges())
    ({0: 'singular', 1: 'end', 2: 'end'}, [(0, 0), (0, 1), (0, 2)])
    """
    with Job():
        polynomials, _ = to_plane([f], variables)
        check_curves(polynomials)
        reduced = Bivariate.from_flint(
            prod((h for h, _ in polynomials[0].factor_squarefree()[1]), start=PLANE.constant(1))
        )
        analyses = [analyse_sheared(reduced)] if reduced.total_degree > 0 else []
        return abstract_graph(sweep([Factor(analysis.f, analysis, []) for analysis in analyses], {}))

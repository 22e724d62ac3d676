"""Everything that comes in: text, and FLINT, SymPy and Sage objects, to integer polynomials in the plane."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from algcurves.algebra.bivariate import PLANE
from algcurves.api.aliases import PolynomialLike, VariablesLike
from algcurves.api.groups import flatten
from algcurves.api.readings import Axes, find_axes, read_all, read_univariate, reading_of, variable_name
from algcurves.arrangement.zeros import common_zeros
from algcurves.interop.reading import to_fraction
from algcurves.parser import limits
from algcurves.parser.arithmetic import Expansion
from algcurves.parser.files import read_jobs, read_polynomials
from algcurves.parser.names import in_ascii
from algcurves.parser.printing import format_polynomial
from algcurves.parser.tree import Reading
from algcurves.runtime.errors import InputError

__all__ = [
    "Axes",
    "find_axes",
    "flatten",
    "format_polynomial",
    "in_ring",
    "parse",
    "read_all",
    "read_jobs",
    "read_polynomials",
    "reading_of",
    "to_fraction",
    "to_plane",
    "to_univariate",
    "variable_name",
]

_XY = Axes(("x", "y"))


def _apart(f: fmpz_mpoly, g: fmpz_mpoly) -> bool:
    """Whether f and a non-zero g have no common real zero."""
    zeros = common_zeros([h for h in (f, g) if h])
    return not zeros.points and zeros.curve is None


def plain_polynomial(reading: Reading, axis: Mapping[str, int]) -> fmpz_mpoly | None:
    """The polynomial, if the input is one with rational coefficients, or an equation between two."""
    if not reading.tree.is_plain or (reading.tree.is_logical and not reading.tree.is_equation):
        return None
    value = Expansion(reading, reading.tree, axis)
    return None if value.poles else value.top


def check_equation(reading: Reading) -> None:
    tree = reading.tree
    if tree.is_logical and not tree.is_equation:
        if not tree.args:
            raise InputError(
                f"expected a polynomial, but SymPy has already decided this relation: {tree.kind == 'and'}"
            )
        raise reading.error("expected a polynomial or one equation; Region takes inequalities and conditions", tree.at)


def polynomial_of(reading: Reading, axis: Mapping[str, int], names: Sequence[str]) -> fmpz_mpoly:
    check_equation(reading)
    value = Expansion(reading, reading.tree, axis)
    if value.poles and not reading.tree.is_equation:
        raise reading.error(
            "a negative power or a variable in a denominator is not a polynomial; only an equation may have one. "
            f"The numerator is {format_polynomial(value.top, names, 400)}"
        )
    for pole in value.poles:
        if not _apart(value.top, pole):
            raise reading.error(
                f"clearing the denominator can add real points where {format_polynomial(pole, names, 80)} = 0; "
                f"if they are welcome, give the cleared equation {format_polynomial(value.top, names, 400)} = 0"
            )
    return value.top


def ready_polynomials(inputs: Sequence[object], variables: Any) -> tuple[list[fmpz_mpoly], Axes] | None:
    """`to_plane` for inputs that are all in `PLANE` already."""
    if variables is None or (type(variables) is Axes and variables.names == _XY.names):
        ready = [f for f in inputs if type(f) is fmpz_mpoly and f.context() is PLANE]
        if len(ready) == len(inputs):
            for f in ready:
                limits.check_polynomial(f)
            return ready, variables or _XY
    return None


def to_plane(inputs: Sequence[object], variables: Any = None) -> tuple[list[fmpz_mpoly], Axes]:
    """Each input in the ring `PLANE`, times its positive common denominator, and the axes of all together."""
    if found := ready_polynomials(inputs, variables):
        return found
    readings, axis, axes = read_all(inputs, variables)
    return [polynomial_of(reading, axis, axes.names) for reading in readings], axes


def to_univariate(p: object, variable: Any = None) -> fmpz_poly:
    """A polynomial in one variable of any name, times its positive common denominator."""
    if isinstance(p, fmpz_poly):
        if variable is not None:
            variable_name(variable)
        limits.check_shape(p.degree(), p.degree(), 0, len(p), p.height_bits())
        return p
    reading, axis = read_univariate(p, variable)
    return in_first_axis(polynomial_of(reading, axis, [*reading.names, "x", "y"][:2]))


def in_first_axis(f: fmpz_mpoly) -> fmpz_poly:
    coefficients: list[Any] = [0] * (int(f.total_degree()) + 1)
    for (i, _), c in zip(f.monoms(), f.coeffs()):
        coefficients[i] = c
    return fmpz_poly(coefficients)


def parse(text: PolynomialLike, variables: VariablesLike | None = None) -> fmpz_mpoly:
    """Read a polynomial or an equation.

    Parameters
    ----------
    text : str
        Such as ``"x^2 + 3xy = 1/2"``. Decimals are exact, and the text is never run as code.
    variables : pair of str, optional
        The two axes, in order. By default they are x and y if no other name occurs, and else the two names, sorted.

    Returns
    -------
    flint.fmpz_mpoly
        The left side minus the right, times the positive common denominator, in a ring with the two axes as its
        variables, in lexicographic order.

    Raises
    ------
    InputError
        If the text is not a polynomial in two variables with rational coefficients. It is a `ParseError` if the
        text cannot be read or is ambiguous, and a `LimitError` if it is too large.

    Examples
    --------
    >>> from algcurves import parse
    >>> parse("x² + 3xy = 0.5")
    2*x^2 + 6*x*y - 1
    >>> parse("(u - v)^2", variables=("v", "u"))
    v^2 - 2*v*u + u^2
    """
    (f,), axes = to_plane([text], variables)
    return in_ring(f, axes)


def in_ring(f: fmpz_mpoly, axes: Axes) -> fmpz_mpoly:
    """A polynomial of `PLANE` under the names of the axes."""
    if axes.names == _XY.names:
        return f
    ring = fmpz_mpoly_ctx.get(tuple(map(in_ascii, axes.names)), "lex")
    return ring.from_dict(f.to_dict())

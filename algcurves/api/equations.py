"""The equation of a curve, as text, in LaTeX and in SymPy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from algcurves.api.input import Axes
from algcurves.api.number import RealAlgebraic, public
from algcurves.arrangement.layout import Layout
from algcurves.interop import latex
from algcurves.parser.printing import format_polynomial
from algcurves.regions.loci import Locus
from algcurves.regions.polynomials import FieldPolynomial


def _given(layout: Layout) -> FieldPolynomial | None:
    """The polynomial with an irrational coefficient whose zeros the curve is."""
    given: object = layout.inputs[0]
    return given.given if isinstance(given, Locus) else None


def _terms(f: FieldPolynomial) -> list[tuple[tuple[int, int], RealAlgebraic]]:
    """With the highest total degree first."""
    terms = sorted(f.terms().items(), key=lambda term: (sum(term[0]), term[0]), reverse=True)
    return [(powers, public(f.field.number(element))) for powers, element in terms]


def _written(f: FieldPolynomial, names: Sequence[str], limit: int | None) -> str:
    text = ""
    for powers, c in _terms(f):
        if limit is not None and len(text) > limit:
            return text + " + ..."
        factors = [name if n == 1 else f"{name}^{n}" for name, n in zip(names, powers) if n]
        size = repr(c).removeprefix("-")
        sign = (" - " if c < 0 else " + ") if text else "-" * (c < 0)
        text += sign + "*".join(factors if factors and size == "1" else [size, *factors])
    return text


def written_polynomial(layout: Layout, names: Sequence[str], limit: int | None = None) -> str:
    """What a curve is the zeros of, with irrational coefficients as decimals; or else what it is part of."""
    if (f := _given(layout)) is not None:
        return _written(f, names, limit)
    if len(layout.powers[0]) > (limit or 0) > 0 and layout.pieces:
        return f"on {len(layout.powers[0])} curves of a product"
    return "within " * bool(layout.pieces) + format_polynomial(layout.polynomials[0], names, limit)


def typeset_equation(layout: Layout, names: Sequence[str], limit: int | None = None) -> str:
    if (f := _given(layout)) is not None:
        return latex.written(latex.number(_written(f, "XY", limit)), names) + " = 0"
    return r"\text{a part of } " * bool(layout.pieces) + latex.polynomial(layout.polynomials[0], names, limit) + " = 0"


def sympy_equation(layout: Layout, axes: Axes) -> Any:
    """None if the curve is not all the zeros of a polynomial."""
    import sympy

    from algcurves.interop.to_sympy import symbols_of

    if (f := _given(layout)) is None and layout.pieces:
        return None
    x, y = symbols_of(axes.names, axes.symbols or (None, None))
    terms = _terms(FieldPolynomial.from_flint(layout.polynomials[0]) if f is None else f)
    return sympy.Eq(sympy.Add(*(c.to_sympy() * x**i * y**j for (i, j), c in terms)), 0, evaluate=False)

"""The condition for a set, as text and in SymPy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpz_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.api.input import Axes, format_polynomial
from algcurves.api.number import public
from algcurves.measure.conditions import Between, Condition, Join, QuadraticArc, Sign, split_square
from algcurves.roots import printing
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.arithmetic import conjugates
from algcurves.roots.line import place_among

_RELATIONS = {(-1,): "<", (-1, 0): "<=", (0,): "=", (0, 1): ">=", (1,): ">", (-1, 1): "!="}


def _polynomial(coefficients: Sequence[int], name: str) -> str:
    """It starts with a positive term if it can, as ``1 - x^2`` does."""
    terms = [(k, c) for k, c in enumerate(coefficients) if c]
    parts = [
        format_polynomial(Bivariate([[0] * k + [c]]).flint, (name, name))
        for k, c in (terms if terms and terms[-1][1] < 0 < terms[0][1] else terms[::-1])
    ]
    return " + ".join(parts).replace("+ -", "- ") or "0"


def _is_sum(coefficients: Sequence[int]) -> bool:
    return sum(map(bool, coefficients)) > 1


def _radical(radical: QuadraticArc, name: str) -> str:
    base, factor, radicand, bottom = radical
    top = _polynomial(base, name)
    if factor:
        negative = factor[-1] < 0
        size = _polynomial([-c if negative else c for c in factor], name)
        root = "" if size == "1" else f"({size})*" if _is_sum(factor) else f"{size}*"
        sign = f"{top} {'-' if negative else '+'} " if base else "-" * negative
        top = f"{sign}{root}sqrt({_polynomial(radicand, name)})"
    if bottom == (1,):
        return top
    below = _polynomial(bottom, name)
    top = f"({top})" if _is_sum(base) or (base and factor) else top
    return f"{top}/{below}" if len(bottom) == 1 or below == name else f"{top}/({below})"


def _constant(number: Algebraic) -> str:
    if (q := number.find_fraction()) is not None:
        return printing.rational(q)
    p = number.minimal().coefficients
    rank = place_among(number, [(root, 1) for root in conjugates(tuple(p))])
    if len(p) > 3:
        return f"CRootOf({_polynomial(p, 't')}, {rank})"
    square, rest = split_square(fmpz_poly([p[1] ** 2 - 4 * p[2] * p[0]]))
    return _radical(QuadraticArc.reduced(fmpz_poly([-p[1]]), (2 * rank - 1) * square, rest, fmpz_poly([2 * p[2]])), "t")


def _between(condition: Between, names: Sequence[str]) -> str:
    axis, lo, hi = condition
    name = names[axis]
    low, high = (
        bound and (_radical(bound.value, names[0]) if isinstance(bound.value, QuadraticArc) else _constant(bound.value))
        for bound in (lo, hi)
    )
    if lo is hi:
        return f"{name} = {low}"
    if hi is None:
        return f"{name} {'>=' if lo and lo.is_closed else '>'} {low}"
    upper = f"{name} {'<=' if hi.is_closed else '<'} {high}"
    return upper if lo is None else f"{low} {'<=' if lo.is_closed else '<'} {upper}"


def as_text(condition: Condition, names: Sequence[str]) -> str:
    if isinstance(condition, Between):
        return _between(condition, names)
    if isinstance(condition, Sign):
        return f"{format_polynomial(condition.f.flint, names)} {_RELATIONS[tuple(sorted(condition.signs))]} 0"
    parts = [
        f"({as_text(part, names)})" if isinstance(part, Join) else as_text(part, names) for part in condition.parts
    ]
    return f" {condition.operator} ".join(parts) or ("0 < 1" if condition.operator == "and" else "1 < 0")


def as_sympy(condition: Condition, axes: Axes) -> Any:
    import sympy

    given = zip(axes.names, axes.symbols or (None, None))
    x, y = (symbol if isinstance(symbol, sympy.Symbol) else sympy.Symbol(name) for name, symbol in given)

    def polynomial(*rows: Sequence[int]) -> Any:
        return sympy.Add(*(c * x**i * y**j for j, row in enumerate(rows) for i, c in enumerate(row) if c))

    def term(value: Algebraic | QuadraticArc) -> Any:
        if not isinstance(value, QuadraticArc):
            return public(value).to_sympy()
        base, factor, radicand, bottom = map(polynomial, value)
        return (base + factor * sympy.sqrt(radicand)) / bottom

    def convert(part: Condition) -> Any:
        if isinstance(part, Join):
            return (sympy.And if part.operator == "and" else sympy.Or)(*map(convert, part.parts))
        if isinstance(part, Sign):
            relation = _RELATIONS[tuple(sorted(part.signs))]
            return sympy.Rel(polynomial(*part.f.rows), 0, "==" if relation == "=" else relation)
        if part.lo and part.lo is part.hi:
            return sympy.Eq((x, y)[part.axis], term(part.lo.value))
        sides = [(bound, sign) for bound, sign in ((part.lo, ">"), (part.hi, "<")) if bound]
        return sympy.And(*(sympy.Rel((x, y)[part.axis], term(b.value), sign + "=" * b.is_closed) for b, sign in sides))

    return convert(condition)

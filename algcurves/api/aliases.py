"""What the arguments of public functions may be.

SymPy and Sage have no type stubs and are imported on first use, so an alias that admits their objects cannot list
them. It stands for `object`, and its name and text say what is meant.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

NumberLike: TypeAlias = object
"""An integer, fraction, decimal or float, its text, a `RealAlgebraic`, or a real algebraic number of SymPy or Sage."""

PolynomialLike: TypeAlias = object
"""A polynomial or an equation with rational coefficients: text, or an object of FLINT, SymPy or Sage."""

ExpressionLike: TypeAlias = object
"""A `PolynomialLike` that may also have algebraic coefficients, denominators, roots and absolute values."""

CurveLike: TypeAlias = object
"""An `ExpressionLike`, a `Curve`, a `Line`, or a shape of SymPy, Shapely or GeoJSON."""

ConditionLike: TypeAlias = object
"""Relations joined by and, or and not; a shape; a `Curve` or a `Region`; or a list of these, which must all hold."""

VariableLike: TypeAlias = object
"""A name, a SymPy symbol, or a variable of Sage."""

VariablesLike: TypeAlias = str | Iterable[VariableLike]
"""The two axes in order: a pair of variables, or text such as ``"u, v"``."""

PointLike: TypeAlias = Iterable[NumberLike]
"""A `Point`, or any pair of numbers."""

BoxLike: TypeAlias = Iterable[Iterable[NumberLike]]
"""``((x0, x1), (y0, y1))``."""

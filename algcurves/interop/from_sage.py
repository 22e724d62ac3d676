"""Sage objects to syntax trees.

Sage may be installed in parts, without ``sage.all``. An object's class is loaded already, so classes are looked up
among the loaded modules, and none that may be missing is imported.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Sequence
from typing import Any

from flint import fmpq

from algcurves._errors import InputError
from algcurves.interop.numbers import plain_number, ratio
from algcurves.parser import limits
from algcurves.parser.literals import printed_number
from algcurves.parser.names import shortened
from algcurves.parser.tree import RATIONAL, SIGNS, Node, Reading, fold, number

_RELATIONS = {
    operator.lt: "<",
    operator.le: "<=",
    operator.eq: "==",
    operator.ne: "!=",
    operator.ge: ">=",
    operator.gt: ">",
}
_ARITHMETIC = {"add_vararg": "sum", "add": "sum", "mul_vararg": "product", "mul": "product", "pow": "power"}
_EXPRESSION = "structure.element.Expression"
_POLYNOMIALS = ("rings.polynomial.multi_polynomial.MPolynomial", "rings.polynomial.polynomial_element.Polynomial")


def _is(value: Any, *classes: str) -> bool:
    for path in classes:
        module, _, name = path.rpartition(".")
        kind = getattr(sys.modules.get("sage." + module), name, None)
        if kind is not None and isinstance(value, kind):
            return True
    return False


def symbol_name(symbol: Any) -> str | None:
    if _is(symbol, _EXPRESSION):
        return str(symbol) if symbol.is_symbol() else None
    return str(symbol) if _is(symbol, *_POLYNOMIALS) and symbol in symbol.parent().gens() else None


def is_formula(value: Any) -> bool:
    return _is(value, _EXPRESSION) and value.is_relational() and value.operator() is not operator.eq


def members(value: Any) -> list[Any] | None:
    """The polynomials of an ideal or a vector. None for anything else."""
    if _is(value, "rings.ideal.Ideal_generic"):
        return list(value.gens())
    return list(value) if _is(value, "structure.element.Vector") else None


def _rational(value: Any) -> fmpq:
    if (plain := plain_number(value)) is not None:
        return plain
    if _is(value, "rings.integer.Integer", "rings.rational.Rational"):
        return ratio(*value.as_integer_ratio())
    if _is(value, "rings.real_mpfr.RealLiteral") and value.base == 10:
        return printed_number(value.literal.replace("_", ""))
    if _is(value, "rings.real_mpfr.RealNumber", "rings.real_double.RealDoubleElement"):
        return printed_number(repr(value))
    if _is(
        value,
        "rings.qqbar.AlgebraicNumber_base",
        "rings.number_field.number_field_element_base.NumberFieldElement_base",
    ):
        from sage.rings.rational_field import QQ

        try:
            return _rational(QQ(value))
        except (TypeError, ValueError):
            pass
    if _is(value, "structure.element.Element"):
        raise InputError(f"cannot take {shortened(str(value))}, an element of {value.parent()}: {RATIONAL}")
    shown = value if _is(value, "symbolic.constants.Constant") else type(value).__name__
    raise InputError(f"cannot take Sage's {shown}: {RATIONAL}")


def _polynomial(reading: Reading, f: Any) -> Node:
    ring = f.parent()
    if ring.characteristic() != 0:
        raise InputError(f"coefficients must be rational numbers, but these are in {ring.base_ring()}")
    names = ring.variable_names()
    for name, generator in zip(names, ring.gens()):
        reading.symbols.setdefault(name, generator)
    terms = {tuple(map(int, e)) if _is(f, _POLYNOMIALS[0]) else (int(e),): c for e, c in f.dict().items()}
    if not any(_is(c, _EXPRESSION, *_POLYNOMIALS) for c in terms.values()):
        return reading.terms(names, {exponents: _rational(c) for exponents, c in terms.items()})
    products = [(reading.terms(names, {exponents: fmpq(1)}), _tree(reading, c)) for exponents, c in terms.items()]
    return Node("sum", [Node("product", factors) for factors in products])


def _children(value: Any) -> Sequence[Any]:
    if _is(value, "rings.fraction_field_element.FractionFieldElement"):
        return value.numerator(), value.denominator()
    if not _is(value, _EXPRESSION) or (function := value.operator()) is None:
        return ()
    if function not in _RELATIONS and getattr(function, "__name__", None) not in _ARITHMETIC:
        raise InputError(f"cannot take Sage's {shortened(str(function))}(...): {RATIONAL}")
    return list(value.operands())


def _tree(reading: Reading, root: Any) -> Node:
    def combine(value: Any, args: list[Node]) -> Node:
        if any(arg.is_logical for arg in args):
            raise InputError("a Sage relation stands where a number must")
        if _is(value, *_POLYNOMIALS):
            return _polynomial(reading, value)
        if not _is(value, _EXPRESSION):
            return Node("product", (args[0], Node("inverse", args[1:]))) if args else number(_rational(value))
        if args:
            function = value.operator()
            if function in _RELATIONS:
                return Node("relation", args, SIGNS[_RELATIONS[function]])
            return Node(_ARITHMETIC[function.__name__], args)
        if value.is_symbol():
            return reading.variable(str(value), value)
        if not value.is_numeric():
            raise InputError(f"cannot take Sage's {shortened(str(value))}: {RATIONAL}")
        return _tree(reading, value.pyobject())

    return fold(root, _children, combine, lambda value: False, limits.check_nesting)


def _only_polynomial(value: Any) -> Any:
    """The polynomial of an affine plane curve or a principal ideal."""
    if _is(value, "schemes.generic.algebraic_scheme.AlgebraicScheme_subscheme"):
        space = value.ambient_space()
        if not _is(space, "schemes.affine.affine_space.AffineSpace_generic") or space.ngens() != 2:
            raise InputError(f"expected a curve in the affine plane, not in {space}; affine_patch() gives a chart")
        polynomials = list(value.defining_polynomials())
    elif (found := members(value)) is not None:
        polynomials = found
    else:
        return value
    if len(polynomials) != 1:
        raise InputError(f"expected one polynomial, but this Sage object has {len(polynomials)}")
    return polynomials[0]


def read(value: Any) -> Reading:
    value = _only_polynomial(value)
    reading = Reading()
    reading.tree = _tree(reading, value)
    if _is(value, "rings.fraction_field_element.FractionFieldElement", *_POLYNOMIALS):
        reading.ring = tuple(value.parent().variable_names())
    return reading

"""Sage objects to syntax trees.

Sage may be installed in parts, without ``sage.all``. An object's class is loaded already, so classes are looked up
among the loaded modules, and none that may be missing is imported.
"""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import fmpq

from algcurves.interop.numbers import plain_number, ratio
from algcurves.parser import limits
from algcurves.parser.functions import turned
from algcurves.parser.literals import printed_number
from algcurves.parser.names import RATIONAL, TRIGONOMETRIC, refusal, shortened
from algcurves.parser.tree import SIGNS, Node, Reading, fold, number
from algcurves.runtime.errors import InputError

_RELATIONS = {
    operator.lt: "<",
    operator.le: "<=",
    operator.eq: "==",
    operator.ne: "!=",
    operator.ge: ">=",
    operator.gt: ">",
}
_ARITHMETIC = {"add_vararg": "sum", "add": "sum", "mul_vararg": "product", "mul": "product", "pow": "power"}
_CALLS = {
    **{name: name for name in ("abs", "min", "max", "conjugate", *TRIGONOMETRIC)},
    "sgn": "sign",
    "real_part": "re",
    "imag_part": "im",
}
_EXPRESSION = "structure.element.Expression"
_POLYNOMIALS = ("rings.polynomial.multi_polynomial.MPolynomial", "rings.polynomial.polynomial_element.Polynomial")
_ALGEBRAIC = (
    "rings.qqbar.AlgebraicNumber_base",
    "rings.number_field.number_field_element_base.NumberFieldElement_base",
)
_FLOATS = ("rings.real_mpfr.RealNumber", "rings.real_double.RealDoubleElement")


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


def members(value: Any) -> list[Any] | None:
    """The polynomials of an ideal, a vector or a matrix. None for anything else."""
    if _is(value, "rings.ideal.Ideal_generic"):
        return list(value.gens())
    return list(value.list()) if _is(value, "structure.element.Vector", "structure.element.Matrix") else None


def _rational(reading: Reading, value: Any) -> fmpq:
    if isinstance(value, float):
        return reading.floating(float.__repr__(value))
    if (plain := plain_number(value)) is not None:
        return plain
    if _is(value, "rings.integer.Integer", "rings.rational.Rational"):
        return ratio(*value.as_integer_ratio())
    if _is(value, "rings.real_mpfr.RealLiteral") and value.base == 10:
        return printed_number(value.literal.replace("_", ""))
    if _is(value, *_FLOATS):
        return reading.floating(repr(value))
    if _is(value, "structure.element.Element"):
        raise InputError(f"cannot take {shortened(str(value))}, an element of {value.parent()}: {RATIONAL}")
    shown = str(value) if _is(value, "symbolic.constants.Constant") else type(value).__name__
    raise InputError(f"cannot take Sage's {shown}: {refusal(shown)}")


def _number(reading: Reading, value: Any) -> Node:
    """A rational or algebraic number. An element of a number field is a polynomial in the field's generator."""
    if not _is(value, *_ALGEBRAIC):
        return number(_rational(reading, value))
    from sage.rings.rational_field import QQ

    if _is(value, _ALGEBRAIC[1]) and value.parent().is_absolute():
        lowest, *others = (number(_rational(reading, c)) for c in value.list())
        if not any(c.value for c in others):
            return lowest
        generator = _generator(value.parent())
        powers = (Node("product", (c, Node("power", (generator, number(k))))) for k, c in enumerate(others, 1))
        return Node("sum", (lowest, *powers))
    with suppress(TypeError, ValueError):
        return number(_rational(reading, QQ(value)))
    return _complex(value)


@lru_cache(maxsize=8)
def _generator(field: Any) -> Node:
    node = _complex(field.gen())
    node.shared = True
    return node


def _complex(value: Any) -> Node:
    from sage.rings.qqbar import QQbar

    try:
        z = QQbar(value)
    except (ArithmeticError, NotImplementedError, TypeError, ValueError):
        raise InputError(
            f"cannot take {shortened(str(value))}, an element of {value.parent()}: coefficients must be rational, or "
            "their field embedded, as with NumberField(..., embedding=1.4)"
        ) from None
    real = _enclosed(z.real())
    if z.imag().is_zero():
        return real
    return Node("sum", (real, Node("product", (Node("imaginary", (), None, None, "Sage's I"), _enclosed(z.imag())))))


def _polynomial(reading: Reading, f: Any) -> Node:
    ring = f.parent()
    if ring.characteristic() != 0:
        raise InputError(f"coefficients must be rational numbers, but these are in {ring.base_ring()}")
    names = ring.variable_names()
    for name, generator in zip(names, ring.gens()):
        reading.symbols.setdefault(name, generator)
    terms = {tuple(map(int, e)) if _is(f, _POLYNOMIALS[0]) else (int(e),): c for e, c in f.dict().items()}
    if not any(_is(c, _EXPRESSION, *_POLYNOMIALS, *_ALGEBRAIC) for c in terms.values()):
        return reading.terms(names, {exponents: _rational(reading, c) for exponents, c in terms.items()})
    products = [(reading.terms(names, {exponents: fmpq(1)}), _tree(reading, c)) for exponents, c in terms.items()]
    return Node("sum", [Node("product", factors) for factors in products])


def _children(value: Any) -> Sequence[Any]:
    if _is(value, "rings.fraction_field_element.FractionFieldElement"):
        return value.numerator(), value.denominator()
    if not _is(value, _EXPRESSION) or (function := value.operator()) is None:
        return ()
    if _name(function) == "exp":
        angle = value.operands()[0] / value.parent().I()
        if angle.is_real() or not angle.imag_part().subs(dict.fromkeys(angle.variables(), 1)):
            return [angle]
    elif _name(function) == "cases":
        return [part for pair in value.operands()[0].operands() for part in reversed(pair.operands())]
    elif function in _RELATIONS or _name(function) in (*_ARITHMETIC, *_CALLS, "real_nth_root"):
        return list(value.operands())
    raise InputError(f"cannot take Sage's {shortened(str(value))}: {refusal(_name(function))}")


def _name(function: Any) -> str:
    return str(getattr(function, "__name__", None) or function)


def _operation(value: Any, args: list[Node]) -> Node:
    function = value.operator()
    if _name(function) == "cases":  # its last condition may be the number 1
        args[1::2] = [arg if arg.is_logical else Node("relation", (arg, number(0)), SIGNS["!="]) for arg in args[1::2]]
        return Node("piecewise", args, None, None, "Sage's cases(...)")
    if any(arg.is_logical for arg in args):
        raise InputError("a Sage relation stands where a number must")
    if function in _RELATIONS:
        return Node("relation", args, SIGNS[_RELATIONS[function]])
    if (name := _name(function)) in _ARITHMETIC:
        return Node(_ARITHMETIC[name], args, name == "pow")
    if name == "real_nth_root":
        return Node("power", (args[0], Node("inverse", args[1:])))
    spelled = f"Sage's {name}(...)" if len(args) > 1 or args[0].args else f"Sage's {shortened(str(value))}"
    return turned(args[0], spelled) if name == "exp" else Node("call", args, _CALLS[name], None, spelled)


def _tree(reading: Reading, root: Any) -> Node:
    def combine(value: Any, args: list[Node]) -> Node:
        if _is(value, *_POLYNOMIALS):
            return _polynomial(reading, value)
        if not _is(value, _EXPRESSION):
            return Node("product", (args[0], Node("inverse", args[1:]))) if args else _number(reading, value)
        if args:
            return _operation(value, args)
        if value.is_symbol():
            return reading.variable(str(value), value)
        if not value.is_numeric():
            if str(value) == "pi":
                return Node("pi", (), None, None, "Sage's pi")
            if str(value) == "golden_ratio":
                return Node("root", (), ([-1, -1, 1], 1))
            raise InputError(f"cannot take Sage's {shortened(str(value))}: {refusal(str(value))}")
        return _tree(reading, value.pyobject())

    return fold(root, _children, combine, lambda value: False, limits.check_nesting)


def _only_polynomial(value: Any) -> Any:
    """The polynomial of an affine plane curve or a principal ideal."""
    if _is(value, "schemes.generic.algebraic_scheme.AlgebraicScheme_subscheme"):
        space = value.ambient_space()
        if not _is(space, "schemes.affine.affine_space.AffineSpace_generic") or space.ngens() != 2:
            raise InputError(
                f"expected a curve in the affine plane, not in {space}; affine_patch() gives a chart, "
                "and ProjectiveCurve takes a projective plane curve"
            )
        polynomials = list(value.defining_polynomials())
    elif (found := members(value)) is not None:
        polynomials = found
    else:
        return value
    if len(polynomials) != 1:
        raise InputError(f"expected one polynomial, but this Sage object has {len(polynomials)}")
    return polynomials[0]


def form_of(value: Any) -> Any:
    """The form of a curve in the projective plane, such as an elliptic curve. Anything else stays as it is."""
    if not _is(value, "schemes.generic.algebraic_scheme.AlgebraicScheme_subscheme"):
        return value
    space = value.ambient_space()
    if not _is(space, "schemes.projective.projective_space.ProjectiveSpace_ring") or space.ngens() != 3:
        raise InputError(
            f"expected a curve in the projective plane, not in {space}; Curve(...).projective() closes an affine one"
        )
    return _only_polynomial(value.defining_ideal())


def read(value: Any) -> Reading:
    value = _only_polynomial(value)
    reading = Reading()
    reading.tree = _tree(reading, value)
    if _is(value, "rings.fraction_field_element.FractionFieldElement", *_POLYNOMIALS):
        reading.ring = tuple(value.parent().variable_names())
    return reading


def is_number(value: Any) -> bool:
    """Whether it is a number as such, and no constant polynomial or expression."""
    return _is(value, "rings.integer.Integer", "rings.rational.Rational", *_FLOATS, *_ALGEBRAIC)


def is_pair(value: Any) -> bool:
    return _is(value, "structure.element.Vector", "schemes.affine.affine_point.SchemeMorphism_point_affine")


def is_element(value: Any) -> bool:
    return _is(value, "structure.element.Element")


def _fraction(value: Any) -> Fraction:
    return Fraction(*map(int, value.as_integer_ratio()))


def float_value(value: Any) -> Fraction | float | None:
    """What a float or an infinity holds. A literal typed at the prompt is a decimal, and no float."""
    if _is(value, _EXPRESSION) and (value.is_positive_infinity() or value.is_negative_infinity()):
        return math.inf if value.is_positive_infinity() else -math.inf
    if _is(value, "rings.infinity.PlusInfinity", "rings.infinity.MinusInfinity"):
        return float(value)
    if not _is(value, *_FLOATS) or _is(value, "rings.real_mpfr.RealLiteral"):
        return None
    if value.is_NaN() or value.is_infinity():
        return float(value)
    limits.check_bits(abs(int(value.sign_mantissa_exponent()[2])))
    return _fraction(value)


def _annihilator(value: Any) -> Any:
    """A rational polynomial with this root. `minpoly` builds a number field, which is slow in high degree."""
    from sage.rings.qqbar import ANRoot
    from sage.rings.rational_field import QQ

    description = value.__reduce__()[1][0]
    if isinstance(description, ANRoot) and (p := description.__reduce__()[1][0].poly()).base_ring() is QQ:
        return p
    return value.minpoly()


def constant(value: Any) -> Node | None:
    """The tree of a real algebraic number or expression, as `algcurves.interop.constants` describes it."""
    if not _is(value, _EXPRESSION, *_ALGEBRAIC):
        return None
    if _is(value, _EXPRESSION):
        if value.is_relational() or value.variables():
            return None
        if not value.is_exact():  # decimals, which Sage does not count as algebraic
            return _tree(Reading(), value)
    return _enclosed(_algebraic(value))


def _enclosed(real: Any) -> Node:
    from sage.rings.real_mpfi import RealIntervalField

    def enclosure(bits: int) -> tuple[Fraction, Fraction]:
        lo, hi = real.interval(RealIntervalField(bits)).endpoints()
        return _fraction(lo), _fraction(hi)

    p = _annihilator(real)
    return Node("enclosed", (), ([int(c) for c in (p * p.denominator()).list()], enclosure))


def _algebraic(value: Any) -> Any:
    from sage.rings.qqbar import AA, QQbar

    try:
        # By way of QQbar, since a symbolic root is the principal one and AA would take the real one.
        return value if value.parent() is AA else AA(QQbar(value))
    except (ArithmeticError, NotImplementedError, TypeError, ValueError):
        raise InputError(f"expected a real algebraic number, not Sage's {shortened(str(value))}") from None

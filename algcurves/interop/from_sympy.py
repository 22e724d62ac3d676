"""SymPy objects to syntax trees. Nothing is expanded in SymPy, where no limit would hold."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import Any

import sympy
from flint import fmpq
from sympy.logic import boolalg
from sympy.polys.rings import PolyElement

from algcurves.interop.numbers import printed_float, ratio
from algcurves.parser import limits
from algcurves.parser.functions import cosine, turned
from algcurves.parser.names import TRIGONOMETRIC, refusal, shortened
from algcurves.parser.tree import BY_POSITION, SIGNS, Node, Reading, fold, number
from algcurves.runtime.errors import InputError

_ARITHMETIC = {sympy.Add: "sum", sympy.Mul: "product", sympy.Pow: "power", sympy.UnevaluatedExpr: "sum"}
_GATES = {sympy.And: "and", sympy.Or: "or", sympy.Not: "not", sympy.Xor: "xor"}
_DERIVED = (sympy.Implies, sympy.Equivalent, sympy.ITE)
_CALLS = {
    **{getattr(sympy, name): name for name in ("sign", "re", "im", "conjugate", *TRIGONOMETRIC)},
    sympy.Abs: "abs",
    sympy.Min: "min",
    sympy.Max: "max",
}
_ON_CONSTANTS = {**_ARITHMETIC, sympy.Abs: "abs"}
_NAMED_ROOTS = {sympy.GoldenRatio: ([-1, -1, 1], 1), sympy.TribonacciConstant: ([-1, -1, -1, 1], 0)}


def symbol_name(symbol: Any) -> str | None:
    return str(symbol.name) if isinstance(symbol, sympy.Symbol) else None


def same_symbol(name: str, first: Any, second: Any) -> None:
    """Refuse two symbols that print alike: a result keyed by one would not substitute into the other."""
    if isinstance(first, sympy.Symbol) and isinstance(second, sympy.Symbol) and first != second:
        raise InputError(f"two different SymPy symbols are named {name!r}; perhaps their assumptions differ")


def _children(value: Any) -> Sequence[Any]:
    if isinstance(value, sympy.Piecewise):
        return [part for pair in value.args for part in pair.args]
    if isinstance(value, sympy.AlgebraicNumber):
        return [value.as_expr()]
    if isinstance(value, sympy.exp) and (angle := value.exp.as_coefficient(sympy.I)) is not None:
        return [angle]
    if type(value) in _CALLS or isinstance(value, sympy.Heaviside):
        return tuple(value.args)
    if type(value) in _ARITHMETIC or type(value) in _GATES or isinstance(value, (sympy.Rel, *_DERIVED)):
        return tuple(value.args)
    return ()


def _derived(value: Any, args: list[Node]) -> Node:
    denied = [Node("not", (arg,)) for arg in args]
    if isinstance(value, sympy.Implies):
        return Node("or", (denied[0], args[1]))
    if isinstance(value, sympy.Equivalent):
        return Node("or", (Node("and", args), Node("and", denied)))
    return Node("or", (Node("and", args[:2]), Node("and", (denied[0], args[2]))))


def _leaf(reading: Reading, value: Any) -> Node:
    if isinstance(value, sympy.Rational):
        return number(ratio(value.p, value.q))
    if isinstance(value, sympy.Float):
        return number(reading.floating(printed_float(value._mpf_, value._prec)))
    if isinstance(value, sympy.Symbol) and value.is_commutative:
        same_symbol(value.name, reading.symbols.get(value.name), value)
        return reading.variable(value.name, value)
    if isinstance(value, boolalg.BooleanAtom):
        return Node("and" if value else "or")
    if isinstance(value, sympy.Poly | PolyElement):
        return _polynomial(reading, value)
    if value is sympy.I or value is sympy.pi:
        return Node("imaginary" if value is sympy.I else "pi", (), None, None, f"SymPy's {value}")
    if isinstance(value, sympy.CRootOf) or (isinstance(value, sympy.NumberSymbol) and value in _NAMED_ROOTS):
        return _constant_leaf(value)
    raise InputError(f"cannot take SymPy's {_shown(value)}: {refusal(_shown(value))}")


def _shown(value: Any) -> str:
    """Printing a whole expression can take any time, so only a small one is shown."""
    is_small = isinstance(value, sympy.Basic) and len(list(islice(sympy.preorder_traversal(value), 12))) < 12
    if is_small and all(max(abs(n.p), n.q) < 10**30 for n in value.atoms(sympy.Rational)):
        return shortened(str(value))
    return f"{type(value).__name__}(...)"


def _function(value: Any, args: list[Node]) -> Node:
    spelled = f"SymPy's {_shown(value)}"
    if isinstance(value, sympy.Piecewise):
        return Node("piecewise", args, None, None, spelled)
    if isinstance(value, sympy.exp):
        return turned(args[0], spelled)
    if isinstance(value, sympy.Heaviside):
        above, on = (Node("relation", (args[0], number(0)), SIGNS[sign]) for sign in (">", "=="))
        return Node("piecewise", (number(1), above, args[1], on, number(0), Node("and")), None, None, spelled)
    return Node("call", args, _CALLS[type(value)], None, spelled) if type(value) in _CALLS else args[0]


def _tree(reading: Reading, root: Any) -> Node:
    used: set[Node] = set()

    def combine(value: Any, args: list[Node]) -> Node:
        if not args:
            return _leaf(reading, value)
        is_gate = type(value) in _GATES or isinstance(value, _DERIVED)
        for k, arg in enumerate(args):
            if arg.is_logical != (is_gate or (k % 2 == 1 and isinstance(value, sympy.Piecewise))):
                raise InputError(f"SymPy's {type(value).__name__} must join {'conditions' if is_gate else 'numbers'}")
            arg.shared = arg in used or isinstance(value, _DERIVED)
            used.add(arg)
        if isinstance(value, sympy.Rel):
            return Node("relation", args, SIGNS[value.rel_op])
        if isinstance(value, _DERIVED):
            return _derived(value, args)
        if is_gate:
            return Node(_GATES[type(value)], args)
        if type(value) in _ARITHMETIC:
            return Node(_ARITHMETIC[type(value)], args, isinstance(value, sympy.Pow))
        return _function(value, args)

    return fold(root, _children, combine, lambda value: True, limits.check_nesting)


def _polynomial(reading: Reading, f: Any) -> Node:
    generators, domain = (f.gens, f.domain) if isinstance(f, sympy.Poly) else (f.ring.symbols, f.ring.domain)
    ground = domain
    while ground.is_Composite:
        ground = ground.domain
    if ground.is_FiniteField:
        raise InputError(f"coefficients must be rational numbers, but these are in {ground}")
    names = [name for name in map(symbol_name, generators) if name is not None]
    if len(set(names)) < len(generators):
        return _tree(reading, f.as_expr())
    for name, generator in zip(names, generators):
        same_symbol(name, reading.symbols.setdefault(name, generator), generator)
    reading.ring = tuple(names)
    if not (domain.is_ZZ or domain.is_QQ):
        return _tree(reading, f.as_expr())
    terms = f.as_dict(native=True) if isinstance(f, sympy.Poly) else f
    return reading.terms(names, {exponents: ratio(c.numerator, c.denominator) for exponents, c in terms.items()})


def _figure(figure: Any) -> Any:
    """The equation of a line or conic. A conic's polynomial is negative inside."""
    kind = type(figure).__name__
    if not isinstance(figure, sympy.Line2D | sympy.Ellipse | sympy.Parabola):
        raise InputError(f"a SymPy {kind} is not a whole plane curve; lines, circles, ellipses and parabolas are")
    if figure.free_symbols:
        raise InputError(f"the {kind} depends on {', '.join(sorted(map(str, figure.free_symbols)))}; put numbers there")
    x, y = map(sympy.Symbol, BY_POSITION)
    if isinstance(figure, sympy.Ellipse):
        return sympy.expand(figure.equation(x, y))
    a, b, c = (figure if isinstance(figure, sympy.Line2D) else figure.directrix).coefficients
    if not (a.is_Rational and b.is_Rational):
        a, b, c = (sympy.simplify(k / (a or b)) for k in (a, b, c))
    if isinstance(figure, sympy.Line2D):
        return a * x + b * y + c
    to_focus = (x - figure.focus.x) ** 2 + (y - figure.focus.y) ** 2
    return sympy.expand(to_focus - (a * x + b * y + c) ** 2 / (a**2 + b**2))


def read(value: Any) -> Reading:
    reading = Reading()
    reading.tree = _tree(reading, _figure(value) if isinstance(value, sympy.geometry.entity.GeometryEntity) else value)
    return reading


def parametrisation(value: Any) -> tuple[Any, Any, tuple[Any, Any]] | None:
    """Both coordinates and the interval of the parameter, if the value is a SymPy `Curve`."""
    if not isinstance(value, sympy.Curve):
        return None
    if len(value.functions) != 2:
        raise InputError(f"expected a curve in the plane, but this one has {len(value.functions)} coordinates")
    return value.functions[0], value.functions[1], (value.limits[1], value.limits[2])


def members(value: Any) -> list[Any] | None:
    """The polynomials of a SymPy collection. None for anything else."""
    if isinstance(value, sympy.GroebnerBasis):
        return list(value.polys)
    is_collection = isinstance(value, sympy.Tuple | sympy.FiniteSet | sympy.MatrixBase | sympy.NDimArray)
    return list(value) if is_collection else None


def is_pair(value: Any) -> bool:
    return isinstance(value, sympy.Point2D | sympy.Tuple)


def _constant_leaf(value: Any) -> Node:
    if isinstance(value, sympy.Rational | sympy.Float):
        return _leaf(Reading(), value)
    if isinstance(value, sympy.CRootOf):
        return Node("root", (), ([int(c) for c in reversed(value.poly.all_coeffs())], int(value.index)))
    if isinstance(value, sympy.NumberSymbol) and value in _NAMED_ROOTS:
        return Node("root", (), _NAMED_ROOTS[value])
    if isinstance(value, sympy.cos | sympy.sin | sympy.tan | sympy.cot):
        angle, unit = value.args[0].as_coeff_Mul()
        if unit is sympy.pi and angle.is_Rational:
            cos, sin = cosine(ratio(angle.p, angle.q)), cosine(fmpq(1, 2) - ratio(angle.p, angle.q))
            top, bottom = (cos, sin) if isinstance(value, sympy.cos | sympy.cot) else (sin, cos)
            return (
                top if isinstance(value, sympy.cos | sympy.sin) else Node("product", (top, Node("inverse", [bottom])))
            )
    raise InputError(
        f"cannot take SymPy's {_shown(value)} in a number, which must be made of rationals, real radicals and real "
        "CRootOf"
    )


def constant(value: Any) -> Node | None:
    """The tree of a real algebraic expression, as `algcurves.interop.constants` describes it."""

    def children(value: Any) -> Sequence[Any]:
        if isinstance(value, sympy.AlgebraicNumber):
            return [value.as_expr()]
        return tuple(value.args) if type(value) in _ON_CONSTANTS else ()

    def combine(value: Any, args: list[Node]) -> Node:
        return Node(_ON_CONSTANTS.get(type(value), "sum"), args) if args else _constant_leaf(value)

    if not isinstance(value, sympy.Expr) or isinstance(value, sympy.Number):
        return None
    return fold(value, children, combine, lambda value: True, limits.check_nesting)

"""Curves from parametrisations, control points and arrays of coefficients."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Iterable, Mapping, Sequence, Sized
from fractions import Fraction
from functools import reduce
from typing import Any

from flint import fmpq, fmpz_mpoly

from algcurves.algebra import fields
from algcurves.algebra.fields import X
from algcurves.api.expressions import quotient_of
from algcurves.api.groups import bare_name
from algcurves.api.number import exact
from algcurves.api.point import coordinates
from algcurves.api.readings import read_one, warn_if_rounded
from algcurves.interop.constants import float_value
from algcurves.parser import limits
from algcurves.parser.arithmetic import refused
from algcurves.parser.axes import choose_parameter
from algcurves.parser.functions import turned
from algcurves.parser.names import TRIGONOMETRIC
from algcurves.parser.tree import Node, Reading, fold, number
from algcurves.regions.constants import angle
from algcurves.regions.loci import Locus
from algcurves.regions.lowering import RATIOS
from algcurves.regions.parametric import Coordinate, image
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import common_field
from algcurves.roots.line import EVERYWHERE, Range
from algcurves.runtime.errors import InputError, LimitError

_HEAD = re.compile(r"\s*[xyr](?:\(\w+\))?\s*:?=(?!=)")
_TANGENT = "<tangent of half the angle>"
_MORE_THAN_A_TURN = Fraction(710, 113)


def _read(value: object) -> Reading:
    """Text may start with ``x =`` or ``r(t) =``."""
    if isinstance(value, str) and (head := _HEAD.match(value)):
        value = " " * head.end() + value[head.end() :]
    return read_one(value)


def _ends(interval: Any) -> tuple[Any, Any]:
    """None for an open side. SymPy and Sage put the parameter first, as in ``(t, 0, 1)``."""
    if isinstance(interval, Sized) and not isinstance(interval, str) and len(interval) == 3:
        parameter, *ends = _listed(interval, "an interval")
        interval = ends if bare_name(parameter) else interval
    try:
        lo, hi = (None, None) if interval is None else list[Any]() if isinstance(interval, str) else interval
    except (TypeError, ValueError):
        raise InputError("an interval must be a pair of numbers, such as (0, 1)") from None
    lo, hi = (None if end is None or float_value(end) == far else end for end, far in ((lo, -math.inf), (hi, math.inf)))
    return lo, hi


def _empty(lo: object, hi: object) -> InputError:
    return InputError(f"the interval is empty, since it runs from {lo} down to {hi}")


def _is_angle(node: Node) -> bool:
    return node.kind == "call" and node.value in TRIGONOMETRIC


def _angles(reading: Reading) -> dict[Node, tuple[fmpq, fmpq]]:
    """The calls with a variable angle ``a*pi + b*t``, each with a and b."""
    found = {}

    def visit(node: Node, _: object) -> None:
        if _is_angle(node) and (parts := angle(reading, node))[1]:
            found[node] = parts

    fold(reading.tree, lambda node: () if _is_angle(node) else node.args, visit, lambda node: node.shared)
    return found


def _rationalised(reading: Reading, angles: Mapping[Node, tuple[fmpq, fmpq]], rate: fmpq) -> Reading:
    """In ``u = tan(rate*t/2)``, in which ``exp(I rate t)`` is ``(1 + I u)^2 / (1 + u^2)``."""
    u = Node("name", (), _TANGENT)
    square = Node("power", (Node("sum", (number(1), Node("product", (Node("imaginary"), u)))), number(2)))
    turn = Node("product", (square, Node("inverse", [Node("sum", (number(1), Node("power", (u, number(2)))))])))
    turn.shared = True

    def rewrite(node: Node, args: list[Node]) -> Node:
        if node in angles:
            a, b = angles[node]
            turns = Node("power", (turn, number(abs(b) / rate)))
            phase = turned(Node("product", (number(a), Node("pi"))))
            value = Node("product", (phase, turns if b > 0 else Node("call", [turns], "conjugate")))
            top, bottom = (
                Node("call", [value], "re" if name == "cos" else "im") if name else number(1)
                for name in RATIOS[node.value]
            )
            return Node("product", (top, Node("inverse", [bottom])))
        if node.kind == "name" or (node.kind == "terms" and any(map(any, node.value[1]))):
            call = next(iter(angles), Node("call", (), "cos", node.at, "a parameter that is also an angle"))
            raise refused(reading, call, "the parameter also occurs outside cos and sin, so the curve is not algebraic")
        copy = Node(node.kind, args, node.value, node.at, node.spelled) if args else node
        copy.shared = node.shared
        return copy

    def children(node: Node) -> Sequence[Node]:
        return () if _is_angle(node) or (node.kind == "call" and node.value == "rootof") else node.args

    return reading.with_tree(fold(reading.tree, children, rewrite, lambda node: node.shared))


def _half_turns(end: object) -> fmpq | None:
    """An angle over pi, if that is rational."""
    try:
        reading = read_one(end)
        a, b = angle(reading, Node("call", [reading.tree], "cos"))
    except LimitError:
        raise
    except InputError:
        return None
    return None if b else a


def _tangent(half_turns: fmpq) -> Algebraic | None:
    if half_turns.q == 2:
        return None
    reading = Reading().with_tree(Node("call", [Node("product", (number(half_turns), Node("pi")))], "tan"))
    top = quotient_of(reading, {})[0]
    return top.field.number(top.terms()[0, 0]).plain() if top else Algebraic.exactly(0)


def _angle_ranges(interval: Any, rate: fmpq) -> list[Range]:
    """Where ``tan(rate*t/2)`` runs."""
    lo, hi = _ends(interval)
    if lo is None or hi is None:
        return [EVERYWHERE]
    start, stop = _half_turns(lo), _half_turns(hi)
    if start is None or stop is None:
        if start in (None, 0) and stop in (None, 0):
            (_, first), (last, _) = exact(lo).interval(64), exact(hi).interval(64)
            if (last - first) * int(rate.p) >= _MORE_THAN_A_TURN * int(rate.q):
                return [EVERYWHERE]
        raise InputError(
            "the ends of an interval of angles must be exact multiples of pi, such as 'pi/2', '90°' or SymPy's pi/2; "
            "leave the interval out for the whole curve"
        )
    if start > stop:
        raise _empty(lo, hi)
    start, stop = start * rate / 2, stop * rate / 2
    if stop - start >= 1:
        return [EVERYWHERE]
    u, v = _tangent(start), _tangent(stop)
    if u is None and v is None:
        raise InputError("the interval is a single angle; give the point as a Region")
    return [(u, None), (None, v)] if u is not None and v is not None and v < u else [(u, v)]


def _traced(readings: Sequence[Reading], interval: Any) -> fmpz_mpoly | Locus:
    warn_if_rounded(readings)
    axis, angles = choose_parameter(readings), list(map(_angles, readings))
    if any(angles):
        rate = reduce(fmpq.gcd, (abs(b) for found in angles for _, b in found.values()))
        readings, axis = [_rationalised(*pair, rate) for pair in zip(readings, angles)], {_TANGENT: 0}
        ranges = _angle_ranges(interval, rate)
    else:
        lo, hi = (None if end is None else exact(end).plain() for end in _ends(interval))
        if lo is not None and hi is not None and lo > hi:
            raise _empty(lo, hi)
        ranges = [(lo, hi)]
    x, y = (Coordinate.of(*quotient_of(reading, axis)) for reading in readings)
    return image(x, y, ranges)


def parametric(x: object, y: object, interval: Any) -> fmpz_mpoly | Locus:
    return _traced([_read(x), _read(y)], interval)


def polar(r: object, interval: Any) -> fmpz_mpoly | Locus:
    reading = _read(r)
    t = Node("name", (), next(iter(choose_parameter([reading])), "t"))
    trees = (Node("product", (reading.tree, Node("call", [t], name, None, "the angle"))) for name in ("cos", "sin"))
    return _traced(list(map(reading.with_tree, trees)), interval)


def _listed(value: Any, what: str) -> list[Any]:
    if (
        isinstance(value, str | Mapping)
        or not isinstance(value, Iterable | Sized)
        or getattr(value, "shape", None) == ()
    ):
        raise InputError(f"expected {what}, not this {type(value).__name__}")
    return list(value)  # type: ignore[arg-type]  # Sage's vectors iterate by index


def bezier(points: Any, weights: Any) -> fmpz_mpoly | Locus:
    places = [coordinates(point) for point in _listed(points, "a list of control points")]
    masses = [exact(w) for w in ([1] * len(places) if weights is None else _listed(weights, "a list of weights"))]
    if not places or len(masses) != len(places):
        raise InputError(f"{len(places)} control points and {len(masses)} weights; give as many of each, and some")
    if not any(mass.sign() for mass in masses):
        raise InputError("the weights are all zero")
    n = len(places) - 1
    limits.check_norm(1, n)
    field, elements = common_field([c for place, mass in zip(places, masses) for c in (*place, mass)])
    constants = [fields.from_terms({(0, 0): element}) for element in elements]
    basis = [math.comb(n, k) * X**k * (1 - X) ** (n - k) * w for k, w in enumerate(constants[2::3])]
    x, y, bottom = (
        FieldPolynomial(field, reduce(operator.add, terms) % field.relation)
        for terms in (map(operator.mul, basis, constants[::3]), map(operator.mul, basis, constants[1::3]), basis)
    )
    return image(Coordinate.of(x, bottom), Coordinate.of(y, bottom), [(Algebraic.exactly(0), Algebraic.exactly(1))])


def from_coefficients(c: Any) -> FieldPolynomial:
    if not isinstance(c, Mapping):
        rows = _listed(
            c.tolist() if hasattr(c, "is_Matrix") or type(c).__name__ == "matrix" else c, "an array or a dict"
        )
        c = {(i, j): a for i, row in enumerate(rows) for j, a in enumerate(_listed(row, "rows of coefficients"))}
    terms = {}
    for key, coefficient in c.items():
        try:
            i, j = map(operator.index, key)
        except (TypeError, ValueError):
            i = j = -1
        if min(i, j) < 0:
            raise InputError("each key must be a pair (i, j) of the powers of x and y")
        limits.check_degree(i + j)
        terms[i, j] = exact(coefficient)
    return FieldPolynomial.from_terms(terms)

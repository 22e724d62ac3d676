"""A short cut past the cases for what programs print: a sum of terms such as ``(1 - 3*sqrt(2))*x^2*y``."""

from __future__ import annotations

from collections.abc import Mapping

from flint import fmpq, fmpq_mpoly, fmpq_poly

from algcurves.algebra import fields
from algcurves.parser import limits
from algcurves.parser.tree import Node
from algcurves.regions.constants import Constants
from algcurves.runtime.settings import checkpoint

_NUMBERS = ("root", "enclosed", "constant")
_DEEPEST = 6
_LONGEST = 8
"""Bounds the factors of a product and the power of a constant, so that no coefficient grows far unchecked."""


def _rational(node: Node) -> fmpq | None:
    """The value of a number or of its inverse."""
    if node.kind == "inverse" and node.args[0].kind == "number" and node.args[0].value:
        return fmpq(1) / node.args[0].value  # type: ignore[no-any-return]
    return node.value if node.kind == "number" else None


def _is_term(node: Node, depth: int, may_vary: bool) -> bool:
    kind, args = node.kind, node.args
    if kind == "power":
        base, exponent = args[0], _rational(args[1])
        if exponent is None or exponent < 0:
            return False
        if base.kind == "name":
            return may_vary and exponent.q == 1
        is_small = exponent.p <= _LONGEST
        return is_small and (base.value > 0 if base.kind == "number" else base.kind in _NUMBERS and exponent.q == 1)
    if kind in ("negative", "product", "sum"):
        if not depth or (kind == "product" and len(args) > _LONGEST):
            return False
        return all(_is_term(arg, depth - 1, may_vary and (kind != "sum" or len(args) == 1)) for arg in args)
    return may_vary if kind == "name" else kind in _NUMBERS or _rational(node) is not None


def is_expanded(node: Node) -> bool:
    """Whether each operand of a sum is a constant times powers of the variables."""
    return not any(arg.shared for arg in node.args) and all(_is_term(arg, _DEEPEST, True) for arg in node.args)


def sum_of_terms(node: Node, axis: Mapping[str, int], constants: Constants) -> fmpq_mpoly:
    modulus, one = constants.field.modulus, fmpq_poly([1])

    def coefficient(node: Node, powers: list[int]) -> fmpq_poly:
        kind, args = node.kind, node.args
        if kind == "name":
            powers[axis[node.value]] += 1
            return one
        if kind == "power":
            base, exponent = args[0], _rational(args[1])
            assert exponent is not None
            if base.kind == "name":
                powers[axis[base.value]] += int(exponent.p)
                return one
            value = coefficient(base, powers)
            root = value if exponent.q == 1 else constants.radical(value, int(exponent.q))
            return root if exponent.p == 1 else root ** int(exponent.p) % modulus
        if kind in _NUMBERS:
            return constants.leaf(node)
        if kind not in ("negative", "product", "sum"):
            return one * _rational(node)  # type: ignore[operator]
        value = coefficient(args[0], powers)
        for arg in args[1:]:
            other = coefficient(arg, powers)
            value = value + other if kind == "sum" else value * other
        return -value if kind == "negative" else value % modulus

    terms: dict[tuple[int, int], fmpq_poly] = {}
    for arg in node.args:
        checkpoint()
        powers = [0, 0]
        value = coefficient(arg, powers)
        limits.check_degree(sum(powers))
        key = powers[0], powers[1]
        terms[key] = value = terms[key] + value if key in terms else value
        limits.check_bits(max(value.numer().height_bits(), value.denom().bit_length()))
    return fields.from_terms(terms)

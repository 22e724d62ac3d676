"""The irrational constants of one expression, in the least field that holds those met so far."""

from __future__ import annotations

from fractions import Fraction

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from algcurves.algebra.univariate import Univariate
from algcurves.parser import limits
from algcurves.parser.arithmetic import PI, Expansion, refused
from algcurves.parser.names import refusal
from algcurves.parser.tree import Node, Reading, fold
from algcurves.roots import arithmetic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fields import RATIONALS, adjoined
from algcurves.roots.line import roots_of
from algcurves.runtime.settings import checkpoint


class FieldGrew(Exception):
    """A constant was outside the field, so what has been computed in it must be computed again."""


class Constants:
    """Each method gives an element of `field`, or enlarges that and raises `FieldGrew`."""

    def __init__(self) -> None:
        self.field = RATIONALS
        self._numbers: list[tuple[Algebraic, fmpq_poly]] = []
        self._radicals: dict[tuple[object, ...], fmpq_poly] = {}
        self._leaves: dict[Node, Algebraic] = {}
        self._roots: dict[tuple[Fraction, int], Algebraic] = {}
        self._cosines: dict[int, Algebraic] = {}
        """``2 cos(2 pi / n)`` by n."""

    def element(self, number: Algebraic) -> fmpq_poly:
        for known, element in self._numbers:
            if not known.compare(number):
                return element
        field, generator, element = adjoined(self.field, number)
        if field is self.field:
            self._numbers.append((number, element))
            return element
        self._numbers = [*((known, field.image(e, generator)) for known, e in self._numbers), (number, element)]
        self.field, self._radicals = field, {}
        raise FieldGrew

    def leaf(self, node: Node) -> fmpq_poly:
        """For a node that holds a number, or describes it as a root."""
        if node not in self._leaves:
            self._leaves[node] = node.value if node.kind == "constant" else arithmetic.evaluate(node)
        return self.element(self._leaves[node])

    def radical(self, radicand: fmpq_poly, index: int) -> fmpq_poly:
        """The positive root of a positive element."""
        key = index, *radicand.coeffs()
        if key not in self._radicals:
            if radicand.is_one():
                return radicand
            base = self.field.number(radicand)
            limits.check_field(index * base.minimal().degree)
            if base.rational is not None:
                self._radicals[key] = self.element(self._rational_root(base.rational, index))
                return self._radicals[key]
            roots = self.field.roots([-radicand, *[fmpq_poly([])] * (index - 1), fmpq_poly([1])], index)
            self._radicals[key] = self.element(roots[-1][0])
        return self._radicals[key]

    def _rational_root(self, q: Fraction, index: int) -> Algebraic:
        if (q, index) not in self._roots:
            p = Univariate([-q.numerator, *[0] * (index - 1), q.denominator])
            self._roots[q, index] = Algebraic.roots_of(p)[-1]
        return self._roots[q, index]

    def cosine(self, half_turns: fmpq) -> fmpq_poly:
        """``cos(pi * half_turns)``, as a Chebyshev polynomial in the cosine of an angle that divides this one."""
        n = int((half_turns / 2).q)
        n = next((known for known in self._cosines if known % n == 0), n)
        if n not in self._cosines:
            limits.check_degree(n // 2)
            limits.check_field(int(fmpz(n).euler_phi()) // 2)
            self._cosines[n] = Algebraic.roots_of(Univariate.from_flint(fmpz_poly.cos_minpoly(n), irreducible=True))[-1]
        step = self.element(self._cosines[n])
        value, following = fmpq_poly([2]), step
        for _ in range(int((half_turns / 2 * n).p) % n):
            checkpoint()
            value, following = following, (step * following - value) % self.field.modulus
        return value / 2


def names_below(node: Node) -> set[str]:
    def combine(node: Node, below: list[set[str]]) -> set[str]:
        own = [node.value] if node.kind == "name" else node.value[0] if node.kind == "terms" else []
        return set(own).union(*below)

    return fold(node, lambda node: node.args, combine, lambda node: node.shared)


def angle(reading: Reading, call: Node) -> tuple[fmpq, fmpq]:
    """The a and b of the argument ``a*pi + b*t`` of a trigonometric function, in which t stands for any variable."""
    (argument,) = call.args
    value = Expansion(reading, argument, {**dict.fromkeys(names_below(argument), 1), PI: 0})
    terms = value.top.to_dict()
    if value.poles or not value.bottom.is_constant() or not terms.keys() <= {(1, 0), (0, 1)}:
        raise refused(reading, call, refusal(call.value))
    a, b = (fmpq(terms.get(key, 0), value.bottom.leading_coefficient()) for key in ((1, 0), (0, 1)))
    return a, b


def root_of(reading: Reading, call: Node) -> Algebraic:
    """``CRootOf(p, k)``: real root k from the left, counted from 0 and with multiplicities, as in SymPy."""
    polynomial, index = call.args
    names = names_below(polynomial)
    if len(names) != 1 or index.kind != "number" or index.value.q != 1:
        raise refused(reading, call, "it needs a polynomial in one variable and an index, as in CRootOf(t^3 - 2, 0)")
    value = Expansion(reading, polynomial, dict.fromkeys(names, 0))
    terms = {} if value.poles else {i: int(c) for (i, _), c in value.top.to_dict().items()}
    p = Univariate([terms.get(i, 0) for i in range(max(terms, default=-1) + 1)])
    roots = [root for root, power in roots_of(p) for _ in range(power)]
    k = int(index.value.p) + (p.degree if index.value < 0 else 0)
    if not 0 <= k < len(roots):
        raise refused(reading, call, f"the polynomial has {len(roots)} real roots, and they are counted from 0")
    return roots[k]

"""The syntax tree that text, FLINT, SymPy and Sage input all become, before anything is multiplied out."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from flint import fmpq, fmpz

from algcurves.parser.literals import printed_number
from algcurves.parser.source import Source
from algcurves.runtime.errors import InputError
from algcurves.runtime.settings import checkpoint

T = TypeVar("T")
V = TypeVar("V")

SIGNS = {
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    "==": frozenset({0}),
    "!=": frozenset({-1, 1}),
    ">=": frozenset({0, 1}),
    ">": frozenset({1}),
}
GATES = frozenset({"and", "or", "not", "xor"})
_PLAIN = GATES | {"number", "name", "terms", "sum", "product", "negative", "inverse", "relation"}
BY_POSITION = ("<first axis>", "<second axis>")
"""The variables of input that has coordinates but no names for them."""
_TYPED_DIGITS = 12


class Node:
    """One operation.

    ========================== ============= ==========================================================
    kind                       args          value
    ========================== ============= ==========================================================
    number                                   an fmpq
    name                                     the name
    terms                                    (names, {exponents: fmpz or fmpq})
    sum, product               the operands
    negative, inverse          one
    power                      two           True if a root is the principal one, and not the real one
    pi, imaginary
    root, enclosed                           a real algebraic number, as `interop.constants` describes
    constant, field                          a number, or a polynomial over a number field, of the engine
    call                       the arguments abs, sign, min, max, re, im, conjugate, rootof, cos, sin, ...
    piecewise                  in turn, a
                               value and its
                               condition
    relation                   the two sides the signs that left minus right may have
    and, or, not, xor          the operands
    ========================== ============= ==========================================================

    `degree` is the degree as written, so that a hopeless input is refused before its parts are computed.
    `shared` marks a node with several parents. `is_plain` proves that all below it is rational: no root, constant or
    call. `spelled` is how the input wrote one of those.
    """

    __slots__ = ("args", "at", "degree", "is_plain", "kind", "shared", "spelled", "value")

    def __init__(
        self, kind: str, args: Sequence[Node] = (), value: Any = None, at: int | None = None, spelled: str = ""
    ) -> None:
        self.kind, self.value, self.at, self.spelled, self.shared = kind, value, at, spelled, False
        self.args: list[Node] = []
        self.degree: int = kind == "name"
        self.is_plain: bool = kind in _PLAIN
        if kind == "power":
            base, exponent = self.args = list(args)
            self.is_plain = base.is_plain and exponent.kind == "number" and exponent.value.q == 1
            if base.degree and exponent.kind == "number":
                self.degree = min(base.degree * int(abs(exponent.value.p) // exponent.value.q), 10**18)
        else:
            for arg in args:
                self.append(arg)

    def append(self, arg: Node) -> Node:
        self.args.append(arg)
        if not arg.is_plain:
            self.is_plain = False
        if self.kind == "product":
            self.degree += arg.degree
        elif self.kind != "inverse" and arg.degree > self.degree:
            self.degree = arg.degree
        return self

    @property
    def is_equation(self) -> bool:
        return self.kind == "relation" and self.value == SIGNS["=="]

    @property
    def is_logical(self) -> bool:
        return self.kind == "relation" or self.kind in GATES


def number(value: int | fmpz | fmpq, at: int | None = None) -> Node:
    return Node("number", (), fmpq(value), at)


def fold(
    root: T,
    children: Callable[[T], Sequence[T]],
    combine: Callable[[T, list[V]], V],
    is_shared: Callable[[T], bool],
    on_depth: Callable[[int], None] | None = None,
) -> V:
    """Combine a tree from its leaves up, without recursion. A shared part is combined once."""
    known: dict[int, tuple[T, V]] = {}
    stack: list[tuple[T, Iterator[T], list[V]]] = [(root, iter(children(root)), [])]
    while True:
        parent, rest, values = stack[-1]
        for child in rest:
            if known and id(child) in known:
                values.append(known[id(child)][1])
            elif below := children(child):
                stack.append((child, iter(below), []))
                if on_depth:
                    on_depth(len(stack) - 1)
                break
            else:
                values.append(combine(child, []))
        else:
            checkpoint()
            value = combine(parent, values)
            stack.pop()
            if not stack:
                return value
            if is_shared(parent):
                known[id(parent)] = parent, value
            stack[-1][2].append(value)


class Reading:
    """One input as a tree, with what it says about its variables."""

    __slots__ = ("doubts", "is_function", "names", "ring", "rounded", "source", "sure", "symbols", "tree")
    tree: Node

    def __init__(self, source: Source | None = None) -> None:
        self.source = source
        self.names: dict[str, int | None] = {}
        """Each variable that occurs, and where it first does."""
        self.symbols: dict[str, Any] = {}
        """The caller's own object for a name."""
        self.ring: tuple[str, ...] = ()
        """The variables that the input's ring or file declares, in order."""
        self.sure: set[str] = set()
        """Names that are variables beyond doubt."""
        self.doubts: dict[str, tuple[str, int]] = {}
        """The error to raise for a name, and its place, unless some input is sure of that name."""
        self.rounded: str | None = None
        """A float of SymPy or Sage with so many digits that it was probably rounded."""
        self.is_function = False
        """Whether the text defines a function of one variable, as in ``f(x) = ...``."""

    def with_tree(self, tree: Node) -> Reading:
        """The same input, as another expression."""
        other = copy.copy(self)
        other.tree = tree
        return other

    def variable(self, name: str, symbol: Any = None) -> Node:
        """Record a variable of an input that is not text."""
        self.names[name] = None
        self.sure.add(name)
        if symbol is not None:
            self.symbols.setdefault(name, symbol)
        return Node("name", (), name)

    def floating(self, printed: str) -> fmpq:
        """Record a float of SymPy or Sage, and give the decimal that it prints as."""
        if len(printed.lower().partition("e")[0].replace(".", "").strip("+-0")) > _TYPED_DIGITS:
            self.rounded = self.rounded or printed
        return printed_number(printed)

    def terms(self, names: Sequence[str], terms: dict[tuple[int, ...], Any]) -> Node:
        """Record a polynomial that is given by its terms."""
        for k, name in enumerate(names):
            if any(exponents[k] for exponents in terms):
                self.variable(name)
        return Node("terms", (), (tuple(names), terms))

    def error(self, message: str, at: int | None = None, kind: type[InputError] = InputError) -> InputError:
        return self.source.error(message, at, kind) if self.source else kind(message)

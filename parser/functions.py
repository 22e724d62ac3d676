"""The functions and constants that text may name, and the trees of their values."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpz_poly

from algcurves.parser import limits
from algcurves.parser.names import TRIGONOMETRIC
from algcurves.parser.tree import Node, number
from algcurves.runtime.errors import ParseError

_SPELLINGS = {
    spelling: name
    for name, spellings in {
        "sqrt": "√",
        "cbrt": "∛ cuberoot",
        "root": "surd nthroot real_root",
        "rootof": "crootof complexrootof",
        "conjugate": "conj overline",
        "sign": "sgn",
        **dict.fromkeys(["abs", "min", "max", "re", "im", *TRIGONOMETRIC], ""),
    }.items()
    for spelling in (name, *spellings.split())
}
_NAME = "|".join(sorted(_SPELLINGS, key=len, reverse=True))
_GLUED = re.compile(rf"([xyIi]*?)({_NAME})", re.IGNORECASE)
_ROOTS = {"sqrt": 2, "cbrt": 3}
_ARITIES = {"root": 2, "rootof": 2, "min": None, "max": None}
_BRACKET = re.compile(r"\s*+(?:\\left\s*+)?\\?[(\[{]")
_INDEX = re.compile(r"\s*+\[\s*+([1-9][0-9]{0,8})\s*+\](?=\s*+(\{)|)")
_OPEN_ANGLE = re.compile(r"\s*+(?:\\pi|pi|π)\s*+(?!and|or)(?:[\w/*(]|\\(?:cdot|times|div))", re.IGNORECASE)
_POWER = re.compile(r"\^([2-9])(?![0-9])|\^\{([1-9][0-9]?)\}|([²³⁴⁵⁶⁷⁸⁹])")


class Call(NamedTuple):
    """A function as it is met in text."""

    name: str
    spelled: str
    degree: int = 0
    """The n of ``\\sqrt[n]``."""
    power: int = 1
    """The n of ``cos^n``."""

    def applied(self, args: Sequence[Node], at: int | None) -> Node:
        """The tree of the call, which no later operand joins."""
        if (arity := _ARITIES.get(self.name, 1)) and len(args) != arity:
            example = ", as in CRootOf(t^5 - t - 1, 0)" if self.name == "rootof" else ""
            raise ParseError(f"{self.spelled} takes {'one argument' if arity == 1 else 'two arguments'}{example}")
        if self.name in _ROOTS or self.name == "root":
            index = args[1] if self.name == "root" else number(self.degree or _ROOTS[self.name])
            return Node("power", (args[0], Node("inverse", (index,), None, at)), None, at, self.spelled)
        node = Node("call", args, self.name, at, self.spelled)
        return node if self.power == 1 else Node("power", (node, number(self.power)), None, at)


class Found(NamedTuple):
    """A function at the end of a word."""

    before: str
    """The letters of the word in front of it."""
    call: Call
    end: int
    has_bracket: bool


def find_call(word: str, text: str, end: int) -> Found | None:
    """The function that a word ending at this place names. Roots and trigonometric functions need no bracket."""
    if not (glued := _GLUED.fullmatch(word.removeprefix("\\"))):
        return None
    call = Call(_SPELLINGS[glued[2].casefold()], word[len(glued[1]) :]) if glued[2].casefold() in _SPELLINGS else None
    if call is None:
        return None
    if call.name == "sqrt" and (index := _INDEX.match(text, end)) and (word == r"\sqrt" or index[2]):
        call, end = call._replace(degree=int(index[1])), index.end()
    elif call.name in TRIGONOMETRIC and (power := _POWER.match(text, end)):
        call, end = call._replace(power=int(power[1] or power[2] or "²³⁴⁵⁶⁷⁸⁹".index(power[3]) + 2)), power.end()
    has_bracket = bool(_BRACKET.match(text, end))
    if not has_bracket and call.name not in _ROOTS and call.name not in TRIGONOMETRIC:
        return None
    if call.name in TRIGONOMETRIC and _OPEN_ANGLE.match(text, end):
        raise ParseError(f"it is not clear where this angle ends; write brackets, as in {call.name}(pi/3)")
    return Found(glued[1], call, end, has_bracket)


def degrees(angle: Node, at: int | None) -> Node:
    factors = angle, Node("pi", (), None, at, "°"), number(fmpq(1, 180))
    return Node("sum", (Node("product", factors, None, at),), None, at)


def cosine(half_turns: fmpq) -> Node:
    """``2 cos(2 pi k/n)`` falls as k runs through the units modulo n up to n/2, and these are its conjugates."""
    turns = half_turns / 2 - (half_turns / 2).floor()
    n, k = int(turns.q), int(min(turns, 1 - turns).p)
    limits.check_degree(n // 2)
    index = sum(math.gcd(j, n) == 1 for j in range(k + 1, n // 2 + 1))
    doubled = Node("root", (), (list(map(int, fmpz_poly.cos_minpoly(n).coeffs())), index))
    return Node("product", (number(fmpq(1, 2)), doubled))


def turned(angle: Node, spelled: str = "") -> Node:
    """``exp(I * angle)``."""
    angle.shared = True
    cos, sin = (Node("call", (angle,), name, None, spelled) for name in ("cos", "sin"))
    return Node("sum", (cos, Node("product", (Node("imaginary", (), None, None, spelled), sin))))

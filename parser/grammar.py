"""Tokens to a syntax tree, by the LALR grammar in grammar.lark. Importing this module imports lark."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

import lark

from algcurves.parser.functions import Call, degrees
from algcurves.parser.lexer import Lexer
from algcurves.parser.names import shortened
from algcurves.parser.tree import Node
from algcurves.runtime.errors import InputError, ParseError


class _Refused(Exception):
    """Text that fits the grammar and is still an error. The arguments are the message and the place."""


_DIVISOR = "it is not clear where this divisor ends; write brackets, as in a/(b*c) or (a/b)*c"
_ARGUMENT = "it is not clear where this argument ends; write brackets, as in sqrt(x*y) or sqrt(x)*y"


class _Prefixed(Node):
    """A function of a name, without brackets."""

    __slots__ = ()


def _applied(call: Call, args: list[Node], at: int) -> Node:
    try:
        return call.applied(args, at)
    except ParseError as error:
        raise _Refused(str(error), at) from None


def _joined(kind: str, left: Node, right: Node, at: int | None) -> Node:
    return left.append(right) if left.kind == kind else Node(kind, (left, right), None, at)


def _negative(node: Node, at: int | None) -> Node:
    return Node("number", (), -node.value, at) if node.kind == "number" else Node("negative", (node,), None, at)


class _Builder:
    """One method for each named rule. It holds no state, so threads share one parser."""

    def leaf(self, parts: list[Any]) -> Any:
        return parts[0].value

    def condition(self, parts: list[Any]) -> Any:
        return parts[1]

    def either(self, parts: list[Any]) -> Node:
        return _joined("or", parts[0], parts[2], parts[1].start_pos)

    def both(self, parts: list[Any]) -> Node:
        return _joined("and", parts[0], parts[2], parts[1].start_pos)

    def denied(self, parts: list[Any]) -> Node:
        return Node("not", parts[1:], None, parts[0].start_pos)

    def compare(self, parts: list[Any]) -> Node:
        return Node("relation", parts[::2], parts[1].value, parts[1].start_pos)

    def chain(self, parts: list[Any]) -> Node:
        left, operator, right = parts
        last = left if left.kind == "relation" else left.args[-1]
        return _joined("and", left, self.compare([last.args[1], operator, right]), operator.start_pos)

    def add(self, parts: list[Any]) -> Node:
        left, sign, right = parts
        return _joined("sum", left, right if sign.value > 0 else _negative(right, sign.start_pos), sign.start_pos)

    def times(self, parts: list[Any]) -> Node:
        return _joined("product", parts[0], parts[2], parts[1].start_pos)

    def over(self, parts: list[Any]) -> Node:
        at = parts[1].start_pos
        return _joined("product", parts[0], Node("inverse", parts[2:], None, at), at)

    def beside(self, parts: list[Any]) -> Node:
        left, right = parts
        if left.kind == "product" and left.args[-1].kind == "inverse":
            dividend, inverse = left.args[-2:]
            if not dividend.kind == inverse.args[0].kind == "number":  # 1/2x is x/2, but 1/xy is anyone's guess
                raise _Refused(_DIVISOR, inverse.at)
        last = left.args[-1] if left.kind == "product" else left
        if isinstance(last, _Prefixed) and (right.args[0] if right.kind == "power" else right).kind == "name":
            raise _Refused(_ARGUMENT, last.at)
        return _joined("product", left, right, right.at)

    def signed(self, parts: list[Any]) -> Any:
        return parts[1] if parts[0].value > 0 else _negative(parts[1], parts[0].start_pos)

    def power(self, parts: list[Any]) -> Node:
        return Node("power", parts[::2], None, parts[1].start_pos)

    def raised(self, parts: list[Any]) -> Node:
        return Node("power", (parts[0], parts[1].value), None, parts[1].start_pos)

    def number_power(self, parts: list[Any]) -> Node:
        return self.power([parts[0].value, *parts[1:]])

    def number_raised(self, parts: list[Any]) -> Node:
        return self.raised([parts[0].value, parts[1]])

    def group(self, parts: list[Any]) -> Any:
        inner = parts[1]  # a product is wrapped, so that what follows the bracket does not join it
        return Node("sum", (inner,), None, parts[0].start_pos) if inner.kind == "product" else inner

    def arguments(self, parts: list[Any]) -> list[Any]:
        return parts[::2]

    def call(self, parts: list[Any]) -> Node:
        return _applied(parts[0].value, parts[2], parts[0].start_pos)

    def prefix(self, parts: list[Any]) -> Node:
        call, operand = parts[0].value, parts[1] if isinstance(parts[1], Node) else parts[1].value
        node = _applied(call, [degrees(operand, parts[2].start_pos) if parts[2:] else operand], parts[0].start_pos)
        return _Prefixed("sum", (node,), None, node.at) if operand.kind == "name" else node

    def bars(self, parts: list[Any]) -> Node:
        return Node("call", parts[1:2], "abs", parts[0].start_pos, "an absolute value")

    def degrees(self, parts: list[Any]) -> Node:
        return degrees(parts[0], parts[1].start_pos)

    def number_degrees(self, parts: list[Any]) -> Node:
        return degrees(parts[0].value, parts[1].start_pos)

    def fraction(self, parts: list[Any]) -> Node:
        at = parts[0].start_pos
        return Node("sum", (Node("product", (parts[2], Node("inverse", (parts[5],), None, at)), None, at),), None, at)


class _Tokens(lark.lexer.Lexer):
    """Hands lark the tokens of our lexer."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, lexer: Lexer) -> Iterator[lark.Token]:  # type: ignore[override]
        for terminal, value, at in lexer:
            token = lark.Token(terminal, "", at)
            token.value = value
            yield token


@cache
def _parser() -> lark.Lark:
    grammar = files("algcurves.parser").joinpath("grammar.lark").read_text(encoding="utf-8")
    return lark.Lark(grammar, parser="lalr", lexer=_Tokens, transformer=_Builder(), maybe_placeholders=False)


def _unexpected(lexer: Lexer, error: lark.UnexpectedToken) -> InputError:
    terminal = error.token.type
    at, found = (lexer.end, "the end") if terminal == "$END" else (error.token.start_pos, shortened(lexer.spelled))
    if terminal != "$END":
        found = f"'{found}'"
    if error.expected == {"OPEN"}:
        expected = "'{', as in \\frac{1}{2}"
    elif "NUMBER" in error.expected:
        expected = "a number, a variable or an opening bracket"
    elif terminal in ("POWER", "RAISED") and "SIGN" in error.expected:
        expected = "brackets around what the power applies to"
    elif terminal == "NUMBER":
        expected = "an operator, such as * or ^, before a number"
    elif terminal in ("AND", "OR", "CLOSE", "$END"):
        expected = "a comparison, such as < or =, in each condition"
    elif "SIGN" in error.expected:
        expected = "an operator, such as + or *, or a closing bracket"
    else:
        expected = "'and' or 'or' after a condition"
    return lexer.reading.error(f"expected {expected}, but found {found}", at, ParseError)


def parse_tokens(lexer: Lexer) -> Node:
    try:
        tree: Any = _parser().parse(lexer)
    except lark.UnexpectedToken as error:
        raise _unexpected(lexer, error) from None
    except _Refused as error:
        raise lexer.reading.error(error.args[0], error.args[1], ParseError) from None
    assert isinstance(tree, Node)
    return tree

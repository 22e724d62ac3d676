"""One polynomial, equation or formula as text, with whatever wraps it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from algcurves._errors import InputError, ParseError
from algcurves.parser import limits, names
from algcurves.parser.expanded import read_expanded
from algcurves.parser.lexer import WORD, Lexer, terminals
from algcurves.parser.source import Located, Source
from algcurves.parser.tree import SIGNS, Node, Reading

_OPENING = re.compile(r"""(?:[\s$"']|\\[(\[]|\#[^\n]*+)*+""")
_CLOSING = re.compile(r"""(?:[\s$";:,]|[)\]]\\|\.(?![0-9.]))*+""")  # matched against the reversed text
_ARGUMENTS = rf"\s*+(?:\\left)?[(\[]\s*+(\\?{WORD}(?:\s*+,\s*+\\?{WORD})*+)\s*+(?:\\right)?[)\]]"
_HEAD = re.compile(rf"\\?{WORD}(?:{_ARGUMENTS}\s*+(?::=|≔|&?=(?!=))|\s*+(?::=|≔))")
_COMMENT = re.compile(r"\#[^\n]*+")
_ARITHMETIC = re.compile(r"[-+*/^(). 0-9xy]*+(?:==?+[-+*/^(). 0-9xy]*+)?+")


def without_comments(text: str) -> str:
    """The text with blanks in place of its comments."""
    return _COMMENT.sub(lambda found: " " * len(found[0]), text) if "#" in text else text


def inside_wrapping(text: str) -> tuple[int, int]:
    """Where the text starts and ends, without quotes, TeX's dollar signs and a closing ``;``."""
    opening, closing = _OPENING.match(text), _CLOSING.match(text[::-1])
    assert opening and closing
    start, end = opening.end(), len(text) - closing.end()
    if "'" in opening[0] and text.endswith("'", start, end):
        end -= 1
    return start, max(start, end)


def _body(text: str) -> tuple[int, int, tuple[str, ...]]:
    """Where the expression starts and ends, and the arguments of a leading ``f(x, y) =``."""
    start, end = inside_wrapping(text)
    if not (head := _HEAD.match(text, start, end)):
        return start, end, ()
    arguments = head[1].split(",") if head[1] else []
    return head.end(), end, tuple(names.in_ascii(names.spelling(name.strip().rstrip("_"))) for name in arguments)


def _short_cut(reading: Reading, text: str) -> bool:
    sides = read_expanded(text)
    if sides is None:
        return False
    for name in "xy":
        if (at := text.find(name)) >= 0:
            reading.names[name] = at
            reading.sure.add(name)
    nodes = [Node("terms", (), (("x", "y"), terms)) for terms in sides]
    reading.tree = nodes[0] if len(nodes) == 1 else Node("relation", nodes, SIGNS["=="])
    return True


def read_text(given: str, declared: Sequence[str] = ()) -> Reading:
    """Read text in which the `declared` names are variables, whatever else they might mean."""
    try:
        limits.check_text(given)
    except InputError as error:
        raise Source(Located("", given.file, given.line) if isinstance(given, Located) else "").error(
            str(error), None, type(error)
        ) from None
    source = Source(given)
    reading = Reading(source)
    if isinstance(given, Located):
        reading.ring = given.variables
    declared = (*declared, *reading.ring)
    if all(name in ("x", "y") for name in declared) and _short_cut(reading, source.text):
        return reading

    from algcurves.parser.grammar import parse_tokens

    text = without_comments(source.text)
    start, end, arguments = _body(text)
    if not text[start:end].strip():
        raise source.error("expected a polynomial, but the text is empty", None, ParseError)
    reading.names.update(dict.fromkeys(arguments, start))
    reading.sure.update(arguments)
    reading.is_function = len(arguments) == 1
    reading.tree = parse_tokens(Lexer(reading, text, start, end, (*declared, *arguments)))
    return reading


def is_formula_text(given: str) -> bool:
    """Whether the text is more than a polynomial or one equation. It need not be valid."""
    limits.check_length(len(given))
    if _ARITHMETIC.fullmatch(given):
        return False
    text = without_comments(Source(given).text)
    start, end, _ = _body(text)
    equations = 0
    for terminal, value in terminals(text, start, end):
        equations += terminal == "COMPARE"
        if terminal in ("AND", "OR", "NOT") or equations > 1 or (terminal == "COMPARE" and value != SIGNS["=="]):
            return True
    return False

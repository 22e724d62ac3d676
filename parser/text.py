"""One polynomial, equation or formula as text, with whatever wraps it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from algcurves.parser import cgal, limits, names
from algcurves.parser.expanded import read_expanded, read_surds
from algcurves.parser.functions import Call
from algcurves.parser.lexer import WORD, Lexer
from algcurves.parser.source import Located, Source, place
from algcurves.parser.tree import SIGNS, Node, Reading, number
from algcurves.runtime.errors import InputError, ParseError

_OPENING = re.compile(r"""(?>(?:[\s$"']|\\[(\[]|\#[^\n]*+)*)""")
_CLOSING = re.compile(r"""(?>(?:[\s$";:,]|[)\]]\\|\.(?![0-9.]))*)""")  # matched against the reversed text
_ARGUMENTS = rf"\s*+(?:\\left)?[(\[]\s*+(\\?{WORD}(?>(?:\s*+,\s*+\\?{WORD})*))\s*+(?:\\right)?[)\]]"
_DEFINITION = re.compile(rf"(\\?{WORD})(?>(?:{_ARGUMENTS})?)\s*+(?::=|≔)")
# Before a plain = only one letter names a definition: max(x, y) = 1 is none.
_FUNCTION = re.compile(rf"([^\W\d_xyXY][0-9₀-₉]*+(?>(?:_\w++|_\{{\w++\}})?)){_ARGUMENTS}\s*+&?=(?!=)")
_LABEL = re.compile(r"""[\s$"']*+((?:[fghFGH]|[eE]qn?)(?:_?[0-9]++|_\{[0-9]++\})?)[ \t]*+[=:](?!=)""")
_COMMENT = re.compile(r"\#[^\n]*+")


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


def _body(text: str) -> tuple[int, int, str, tuple[str, ...]]:
    """Where the expression starts and ends, and the name and arguments of a leading ``f(x, y) =``."""
    start, end = inside_wrapping(text)
    if not (head := _DEFINITION.match(text, start, end) or _FUNCTION.match(text, start, end)):
        return start, end, "", ()
    arguments = head[2].split(",") if head[2] else []
    return (
        head.end(),
        end,
        head[1],
        tuple(names.in_ascii(names.spelling(name.strip().rstrip("_"))) for name in arguments),
    )


def without_label(given: str) -> tuple[str, str] | None:
    """The name in front of ``f = ...`` or ``eq1: ...``, and the text with blanks in its place."""
    if not (label := _LABEL.match(given)):
        return None
    rest = given[: label.start(1)] + " " * (label.end() - label.start(1)) + given[label.end() :]
    return label[1], Located(rest, given.file, given.line, given.variables) if isinstance(given, Located) else rest


def _short_cut_with_roots(reading: Reading, text: str, declared: Sequence[str]) -> bool:
    if not (parts := read_surds(text, declared)):
        return False
    at = text.index("sqrt")
    used = {name: text.index(name) for name in "xy" if name in text}
    reading.names.update(used)
    reading.sure.update(used)
    roots = (Call("sqrt", "sqrt").applied([number(n)], at) for n in parts)
    sums = (Node("terms", (), (("x", "y"), terms)) for terms in parts.values())
    reading.tree = Node("sum", [Node("product", factors, None, at) for factors in zip(roots, sums)], None, at)
    return True


def _short_cut(reading: Reading, text: str, declared: Sequence[str]) -> bool:
    if not (expanded := read_expanded(text, declared)):
        return _short_cut_with_roots(reading, text, declared)
    variables, sides, used = expanded
    reading.names.update(used)
    reading.sure.update(used)
    nodes = [Node("terms", (), (variables, terms)) for terms in sides]
    reading.tree = nodes[0] if len(nodes) == 1 else Node("relation", nodes, SIGNS["=="])
    return True


def read_text(given: str, declared: Sequence[str] = ()) -> Reading:
    """Read text in which the `declared` names are variables, whatever else they might mean."""
    try:
        limits.check_text(given)
    except InputError as error:
        raise type(error)(place(given, 0) + str(error)) from None
    source = Source(given)
    reading = Reading(source)
    if isinstance(given, Located):
        reading.ring = given.variables
    declared = (*declared, *reading.ring)
    if _short_cut(reading, source.text, declared):
        return reading

    text = without_comments(source.text)
    if cgal.START.match(text):
        reading.tree = cgal.read_cgal(reading, text)
        return reading

    from algcurves.parser.grammar import parse_tokens

    start, end, defined, arguments = _body(text)
    if not text[start:end].strip():
        raise source.error("expected a polynomial, but the text is empty", None, ParseError)
    if len(arguments) > 2:
        raise source.error(f"this function has {len(arguments)} variables, and a plane has two", start - 1, InputError)
    reading.tree = parse_tokens(Lexer(reading, text, start, end, (*declared, *arguments)))
    if arguments and not reading.names:
        raise source.error(f"{names.shortened(defined)}(...) is not defined here; write its polynomial", start - 1)
    for name in arguments:
        reading.names.setdefault(name, start)
        reading.sure.add(name)
    reading.is_function = len(arguments) == 1
    if defined and (defined in names.USUAL or defined in declared or defined in reading.names):
        raise source.error(f"this defines the variable {names.shortened(defined)}; write = for an equation", start - 1)
    return reading

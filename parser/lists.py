"""Several polynomials in one text: between commas or semicolons, in a bracketed list, or one a line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from algcurves.parser import cgal
from algcurves.parser.lexer import WORD
from algcurves.parser.source import Located, Source, plain, unix_lines
from algcurves.parser.text import inside_wrapping, without_comments
from algcurves.runtime.errors import AmbiguityWarning, InputError, ParseError, warn
from algcurves.runtime.settings import checkpoint, current

Stretch = tuple[int, int]

_MARK = re.compile(r"\\[^{}]|[][(){},;\n]")
_LIST = re.compile(rf"(?>(?:{WORD}\s*+:?=\s*+)?)(?>(?:[iI]deal\s*+)?)(?>(?:\\left)?)\\?+[\[({{]")
_LIST_END = re.compile(r"(?:\\right)?\\?[])}]\Z")
_MSOLVE = re.compile(rf"\s*+({WORD}(?>(?:[ \t]*+,[ \t]*+{WORD})*))[ \t,;]*+\n\s*+([0-9]++)[ \t,;]*+\n(?=\s*+\S)")
_DECIMAL_COMMA = re.compile("[0-9],[0-9]")
_COMPARISON = re.compile("[<>=≤≥≠]")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_FILLED = re.compile(r"""[^\s"']""")
_UNFINISHED = re.compile(r"(?:[-+*/^=<>≤≥≠&∧∨¬\\≔]|\s\|\||\b(?:and|or|not)|\\(?:cdot|times))\Z", re.IGNORECASE)
_NEEDS_LEFT = re.compile(r"[*/^=<>≤≥≠&∧∨]|\|\|\s|!=|:=|(?:and|or)\b|\\(?:cdot|times)", re.IGNORECASE)
_LESS, _MORE = r"(?:<=?|≤|\\leq?(?:slant)?)", r"(?:>=?|≥|\\geq?(?:slant)?)"
_LAST_NAME = re.compile(rf"(?:\A|(?P<less>{_LESS})|(?P<more>{_MORE}))\s*+(?P<name>{WORD})\Z")
_FIRST_NAME = re.compile(rf"(?P<name>{WORD})\s*+(?:(?P<less>{_LESS})|(?P<more>{_MORE}))")
_BROKEN_OR_NEW = (
    "this line may continue the one before, or be a new polynomial; end the line before with \\ to continue it, "
    "or with ; to finish it"
)


def _marks(text: str, start: int, end: int) -> Iterator[tuple[str, int]]:
    """The commas, semicolons and line breaks outside all brackets. A bracket that closes nothing is given too."""
    depth, deepest = 0, current().max_nesting
    for count, found in enumerate(_MARK.finditer(text, start, end)):
        mark = found[0]
        if count % 1024 == 1023:
            checkpoint()
        if mark in "([{":
            depth += 1
            if depth > deepest + 1:
                return  # the lexer reports it, with its place
        elif mark in ")]}" and depth:
            depth -= 1
        elif not depth and len(mark) == 1:
            yield mark, found.start()


def _separated(text: str, start: int, end: int, every_comma: bool = False) -> list[Stretch]:
    """The parts between commas and semicolons. A comma between digits stays, for the lexer to report."""
    spans = []
    for mark, at in _marks(text, start, end):
        if mark == ";" or (mark == "," and (every_comma or not _DECIMAL_COMMA.match(text, max(at - 1, 0)))):
            spans.append((start, at))
            start = at + 1
    return [*spans, (start, end)]


def _entries(text: str, start: int, end: int) -> list[Stretch]:
    """The entries if the span is a bracketed list, and else the span."""
    first, last = (start + offset for offset in inside_wrapping(text[start:end]))
    opening, closing = _LIST.match(text, first, last), _LIST_END.search(text, max(first, last - 8), last)
    if opening and closing and opening.end() <= closing.start():
        inside = opening.end(), closing.start()
        if not any(mark in ")]}" for mark, _ in _marks(text, *inside)):
            spans = _separated(text, *inside)
            if len(spans) > 1 or not _FILLED.search(text, *inside):
                return spans
    return [(start, end)]


def _is_or(before: str, line: str) -> bool:
    """Whether a bar at the break is left over when the others on its side of a comparison pair up."""
    last, first = _COMPARISON.split(before)[-1], _COMPARISON.split(line, 1)[0]
    return any(
        (has("|") and side.count("|") % 2 == 1) or (has("||") and side.count("|") == 2)
        for side, has in ((last, last.endswith), (first, first.startswith))
    )


def _by_lines(given: str, text: str, start: int, end: int) -> Iterator[Stretch]:
    """One polynomial a line, where lines that were broken are put together again.

    A line that starts with a sign can be either. It is a new polynomial if it starts like ``-x`` and is neither
    indented nor the first to end in a separator. It continues if it starts like ``+x`` or ``- x`` and is indented
    or runs on to a separator. In a definition with ``:=`` it always continues. Anything else is an error.
    """
    breaks = [at for mark, at in _marks(text, start, end) if mark == "\n"]
    lines = [(a + 1, b) for a, b in zip([start - 1, *breaks], [*breaks, end]) if _FILLED.search(text, a + 1, b)]
    is_closed = end < len(text) and bool(lines) and lines[-1][1] == end
    before, indent, is_definition = "", 0, False
    for k, (a, b) in enumerate(lines):
        line = text[a:b].strip()
        margin = b - a - len(text[a:b].lstrip())
        continues = bool(k and (_UNFINISHED.search(before[-7:]) or _NEEDS_LEFT.match(line)))
        continues = continues or bool(k and (before[-1] == "|" or line[0] == "|") and _is_or(before, line))
        if k and not continues and line[0] in "+-":
            is_operator = line[0] == "+" or line[1:2].isspace()
            is_marked = margin > indent or is_closed
            continues = is_definition or (is_operator and is_marked)
            if not continues and (is_operator or is_marked):
                raise _error(given, _BROKEN_OR_NEW, a + margin)
        if not continues:
            if k:
                yield start, lines[k - 1][1]
            start, indent, is_definition = a, margin, ":=" in line
        before = line
    if lines:
        yield start, lines[-1][1]


def _error(given: str, message: str, at: int) -> InputError:
    start = given.rfind("\n", 0, at) + 1
    (line,) = _pieces(given, given, [(start, min(len(given), at + 100))])
    return Source(line).error(message, 0, ParseError)


def _pieces(given: str, text: str, spans: list[Stretch]) -> list[str]:
    """The parts of the text that are not blank, each with its own line number if the text has one."""
    pieces: list[str] = []
    line = counted = 0
    for start, end in spans:
        if _FILLED.search(text, start, end):
            start = end - len(text[start:end].lstrip())
            piece = given[start : start + len(text[start:end].rstrip())]
            line, counted = line + text.count("\n", counted, start), start
            if isinstance(given, Located):
                piece = Located(piece, given.file, given.line + line, given.variables)
            pieces.append(piece)
    return pieces


def _msolve(text: Located) -> Located:
    """The polynomials under msolve's two header lines, the variables and the characteristic, if they are there."""
    header = _MSOLVE.match(without_comments(plain(text)))
    if not header:
        return text
    variables = tuple(name.strip() for name in header[1].split(","))
    if header[2].strip("0"):
        line = text.count("\n", 0, header.start(2)) + 1
        raise InputError(
            f"{text.file}, line {line}: read as msolve's format, the characteristic is {header[2][:30]}, "
            "but real curves need characteristic 0"
        )
    if len(variables) > 2 or len(set(variables)) < len(variables):
        line = text.count("\n", 0, header.start(1)) + 1
        raise InputError(f"{text.file}, line {line}: a plane has two different variables, not {header[1][:60]}")
    return Located(text[header.end() :], text.file, text.count("\n", 0, header.end()) + 1, variables)


def warn_of_shared_bounds(pieces: list[str]) -> list[str]:
    """``0 < x, y < 1`` and ``x, y > 0`` are two inputs each, but on paper they bound both variables."""
    for left, right in pairwise(pieces):
        if (b := _FIRST_NAME.match(right)) and (a := _LAST_NAME.search(left, max(len(left) - 100, 0))):
            is_chain = not (a["less"] and b["more"]) and not (a["more"] and b["less"])
            if is_chain and a["name"] not in right and b["name"] not in _COMMAND.sub("", left):
                warn(
                    AmbiguityWarning(
                        f"{left[-40:]!r} and {right[:40]!r} are read apart, so no bound holds for both {a['name']} and "
                        f"{b['name']}. If one should, write it for each; if not, write 'and' in place of the comma"
                    )
                )
    return pieces


def is_file_text(given: str) -> bool:
    """Whether the text is that of a file of msolve or CGAL."""
    text = without_comments(given)
    return bool(_MSOLVE.match(text) or cgal.FILE.match(text))


def split_text(given: str) -> list[str]:
    """The polynomials of ``"f, g"``, ``"f; g"`` or ``"[f, g]"``. A line break separates nothing."""
    if ("," not in given and ";" not in given and not _MSOLVE.match(given)) or len(given) > current().max_input_size:
        return [given]
    if not isinstance(given, Located):
        given = unix_lines(given)
    text = without_comments(plain(given))
    if _MSOLVE.match(text):
        return split_file(given if isinstance(given, Located) else Located(given, "the text", 1))
    spans = cgal.spans(text) or [entry for span in _separated(text, 0, len(text)) for entry in _entries(text, *span)]
    return _pieces(given, text, spans) or [given]


def split_file(given: Located) -> list[str]:
    """The polynomials of a file. In msolve's format, which declares variables, every comma and nothing else splits."""
    given = _msolve(given)
    text = without_comments(plain(given))
    if found := cgal.spans(text):
        return _pieces(given, text, found)
    spans = _separated(text, 0, len(text), every_comma=bool(given.variables))
    if not given.variables:
        spans = [entry for span in spans for line in _by_lines(given, text, *span) for entry in _entries(text, *line)]
    return warn_of_shared_bounds(_pieces(given, text, spans))

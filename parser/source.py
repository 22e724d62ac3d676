"""Text as it was given: its pasted characters made plain, and the places that errors point at."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_right
from itertools import accumulate
from typing import Any

from algcurves.runtime.errors import InputError, ParseError

_PLAIN = {
    character: plain
    for plain, characters in {
        "-": "−–—‐‑‒﹣",
        "*": "·×⋅∙•∗⨯\u2062",
        "/": "÷∕⁄",
        "^": "ˆ",
        "≤": "⩽≦",
        "≥": "⩾≧",
        '"': "“”„",
        "'": "‘’",
        " ": "\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff",
        "\n": "\x85\u2028\u2029",
    }.items()
    for character in characters
}
_CONTINUED = re.compile(r"(?<!\\)\\[ \t]*\n[ \t]*")
_WINDOW = 40


class Located(str):
    """Text that knows the file and line it starts on, and the variables that its file declares."""

    file: str
    line: int
    variables: tuple[str, ...]

    def __new__(cls, text: str, file: str, line: int, variables: tuple[str, ...] = ()) -> Located:
        self = super().__new__(cls, text)
        self.file, self.line, self.variables = file, line, variables
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Located, (str(self), self.file, self.line, self.variables)


def place(text: str, lines: int) -> str:
    """How a message starts that is about the line so many lines into the text."""
    if isinstance(text, Located):
        return f"{text.file}, line {text.line + lines}: "
    return f"line {lines + 1}: " if lines else ""


def _plain_character(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    # Not NFKC as a whole: that would turn x² into x2.
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>", "<compat>", "<noBreak>", "<small>")):
        folded = unicodedata.normalize("NFKC", character)
        if len(folded) == 1:
            return _PLAIN.get(folded, folded)
    return character


def plain(text: str) -> str:
    """Replace typographic characters, one for one, by those of a keyboard."""
    return text if text.isascii() else text.translate({ord(c): _plain_character(c) for c in set(text)})


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


class Source:
    """One piece of text. `text` is what the lexer reads, and offsets count in it."""

    __slots__ = ("_given", "_joins", "_shown", "text")

    def __init__(self, given: str) -> None:
        self._given = given
        pieces = _CONTINUED.split(unix_lines(given)) if "\\" in given else [unix_lines(given)]
        self._joins = list(accumulate(map(len, pieces[:-1])))
        self._shown = "".join(pieces)
        self.text = plain(self._shown)

    def error(self, message: str, at: int | None, kind: type[InputError] = ParseError) -> InputError:
        """An error that gives the file and line, and shows the place with a caret."""
        line = self.text.count("\n", 0, at) + bisect_right(self._joins, at) if at is not None else 0
        message = place(self._given, line) + message
        if at is None:
            return kind(message)
        start = self.text.rfind("\n", 0, at) + 1
        end = len(self.text) if (found := self.text.find("\n", at)) < 0 else found
        before = "..." * (at - start > _WINDOW) + self._shown[max(start, at - _WINDOW) : at]
        after = self._shown[at : min(end, at + _WINDOW)] + "..." * (end - at > _WINDOW)
        excerpt = "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in before + after)
        return kind(f"{message}\n    {excerpt.rstrip()}\n    {' ' * len(before)}^")

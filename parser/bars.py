"""Whether a ``|`` in text opens an absolute value, closes one, or means "or"."""

from __future__ import annotations

import re

from algcurves.runtime.errors import ParseError

BARS = frozenset({"|", "||", r"\vert", r"\lvert", r"\rvert"})
_BAR = re.compile(r"\||\\[lr]?vert")
_STOP = re.compile(
    r"(?P<compare>[<>=≤≥≠]|\\(?:[lg]eq?|[lg]eqslant|neq?|[lg]t)(?![A-Za-z]))"
    r"|[&∧∨]|\b(?:and|or)\b|\\(?:land|lor|wedge|vee)|\Z",
    re.IGNORECASE,
)
_OPERAND = re.compile(r"\s*+(?!(?:and|or)\b)(?:[\w(.√∛]|\\(?:sqrt|[dt]?frac))", re.IGNORECASE)
_CONDITION = re.compile(r"\|?\s++\||\|?\s*+[(~!¬]|\|\s")
_UNCLEAR = "it is not clear what this bar does; write abs(...) for an absolute value, and 'or' between conditions"


def _ahead(text: str, start: int, end: int) -> tuple[int, bool]:
    """The bars up to the next comparison or the end of the condition, and whether a comparison comes first."""
    stop = _STOP.search(text, start, end)
    assert stop is not None
    return len(_BAR.findall(text, start, stop.start())), bool(stop["compare"])


def check_closing(text: str, after: int, end: int, is_nested: bool) -> None:
    """Refuse ``|2|x| - 1|``, in which the bar before `after` may as well open a second absolute value."""
    if _OPERAND.match(text, after, end) and not text[after].isspace() and _ahead(text, after, end)[0] > 1 + is_nested:
        following = _BAR.search(text, after, end)
        if following and not text[after : following.start()].rstrip().endswith(("+", "-", "*", "/")):
            raise ParseError(_UNCLEAR)


def opens(text: str, after: int, end: int, has_compared: bool) -> bool:
    """Whether a bar that follows an operand, outside all others, starts a factor. It does not if it means "or".

    "Or" stands between two comparisons, and the bars of the absolute values between them come in pairs.
    """
    count, meets_comparison = _ahead(text, after, end)
    if not (has_compared and meets_comparison):
        return count > 0 or not has_compared
    if count == 0 or _CONDITION.match(text, after, end) or (count == 1 and text[after] == "|"):
        return False
    if count == 1:
        return True
    raise ParseError(_UNCLEAR)

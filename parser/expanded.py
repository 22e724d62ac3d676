"""A short cut past the grammar for what programs print: a plain sum of terms such as ``-3/2*x^2*y``."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from flint import fmpq, fmpz

from algcurves.runtime.settings import checkpoint, current

Terms = dict[tuple[int, ...], Any]

_XY = ("x", "y")
_NOT_LETTERS = frozenset("0123456789+-*/^= \n")
_PLAIN_LETTERS = frozenset("abcdfghklmnopqrstuvwxyz")  # e, i and j may be numbers
_PLAIN_NAME = re.compile(r"(?!and|or|not)[a-df-z][a-z0-9_]*+")
_ONE = fmpz(1)


@lru_cache(maxsize=32)
def _term(names: tuple[str, str]) -> re.Pattern[str]:
    """One term with its sign, or else one character in the last group."""
    name = "|".join(sorted(names, key=len, reverse=True))
    power = rf"({name})(?>(?:(?:\^|\*\*)([0-9]{{1,9}}+))?)"
    times = r"[* ]?+" if names == _XY else "[* ]"
    over = "(?>(?:/([1-9][0-9]*+))?)"
    return re.compile(
        rf"[ \n]*+([-+]?+)[ \n]*+(?=[0-9a-z])(?>(?:([0-9]++){over}(?>(?:[* ](?=[a-z]))?))?)"
        rf"(?>(?:{power}(?>(?:{times}{power})?){over})?)[ \n]*+(?=[-+]|\Z)|(.)",
        re.DOTALL,
    )


def _names(text: str, declared: Sequence[str]) -> tuple[str, str] | None:
    """Two names that can mean nothing but variables in this text."""
    if declared:
        names = sorted(set(declared))
        if len(names) == 2 and all(map(_PLAIN_NAME.fullmatch, names)):
            return names[0], names[1]
        return _XY if names in (["x"], ["y"]) else None
    letters = set(text) - _NOT_LETTERS
    if letters.issubset(_XY):
        return _XY
    if len(letters) > 2 or not letters <= _PLAIN_LETTERS:
        return None
    return min(letters), max(letters)


def _side(text: str, names: tuple[str, str], used: dict[str, int], offset: int) -> Terms | None:
    options = current()
    most_digits, most_degree = options.max_coefficient_bits // 4, options.max_degree
    terms: Terms = {}
    for count, found in enumerate(_term(names).finditer(text)):
        sign, top, bottom, first, m, second, n, last, other = found.groups("")
        i, j = int(m) if m else 1 if first else 0, int(n) if n else 1 if second else 0
        key = (i, j) if first == names[0] else (j, i)
        if other or (second and second == first) or (bottom and last) or key in terms or i + j > most_degree:
            return None
        bottom = bottom or last
        if len(top) + len(bottom) > most_digits:
            return None
        if len(used) < 2:
            for group in (4, 6):
                if found[group]:
                    used.setdefault(found[group], offset + found.start(group))
        c: Any = fmpz(top) if top else _ONE
        if bottom:
            c = fmpq(c, fmpz(bottom))
        terms[key] = -c if sign == "-" else c
        if count % 1024 == 1023:
            checkpoint()
    return terms


def read_expanded(
    text: str, declared: Sequence[str] = ()
) -> tuple[tuple[str, str], list[Terms], dict[str, int]] | None:
    """Two names, the terms in them of the text or of both sides of its equation, and where each name first occurs.

    None leaves the text to the grammar, which also reports every error.
    """
    if "(" in text or (names := _names(text, declared)) is None:
        return None
    sides: list[Terms] = []
    used: dict[str, int] = {}
    for side in text.split("=", 1):
        if not (terms := _side(side, names, used, len(text) - len(side) if sides else 0)):
            return None
        sides.append(terms)
    return names, sides, used

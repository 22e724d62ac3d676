"""A short cut past the grammar for what programs print: a plain sum of terms such as ``-3/2*x^2*y``.

In x and y the coefficients may hold square roots of integers, as in ``(1 - 3*sqrt(2))*x^2*y``.
"""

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


_SIGN = r" *+([-+]?+) *+(-?+)"
_RATIONAL = r"([0-9]++)(?>(?:/([1-9][0-9]*+))?)"
_SURD = rf"(?=[0-9]|sqrt\([1-9])(?>(?:{_RATIONAL}(?>(?:\*(?=sqrt))?))?)(?>(?:sqrt\(([1-9][0-9]{{0,8}})\))?)"
_GROUP = r"\((?>(?:[-+*/ 0-9]|sqrt\([0-9]++\))+)\)"
_EXPONENT = r"(?>(?:(?:\^|\*\*)[0-9]{1,4}+)?)"
_MONOMIAL = rf"(?>x{_EXPONENT}(?:\*?y{_EXPONENT})?|y{_EXPONENT})"
_SUMMAND = re.compile(rf"{_SIGN}{_SURD} *+(?=[-+]|\Z)|(.)", re.DOTALL)
_SURD_TERM = re.compile(
    rf"{_SIGN}(?:(?P<first>{_GROUP}|{_SURD})(?:\*?(?P<after>{_MONOMIAL}))?"
    rf"|(?P<before>{_MONOMIAL})(?:\*(?P<last>{_GROUP}))?)\s*+(?=[-+]|\Z)|(?P<other>.)",
    re.DOTALL,
)


@lru_cache(maxsize=1024)
def _powers(monomial: str) -> tuple[int, int]:
    found = {name: int(n or 1) for name, n in re.findall(r"([xy])(?:(?:\^|\*\*)([0-9]+))?", monomial)}
    return found.get("x", 0), found.get("y", 0)


def read_surds(text: str, declared: Sequence[str] = ()) -> dict[int, Terms] | None:
    """For each radicand, 1 included, the terms in x and y that its root multiplies. None leaves it to the grammar."""
    if "sqrt(" not in text or not set(declared) <= set(_XY) or "\n" in text.rstrip():
        return None
    parts: dict[int, Terms] = {}
    for term in _SURD_TERM.finditer(text):
        checkpoint()
        if term["other"] or sum(key := _powers(term["after"] or term["before"] or "")) > current().max_degree:
            return None
        coefficient = term["first"] or term["last"] or "1"
        for summand in _SUMMAND.finditer(coefficient[1:-1] if coefficient[0] == "(" else coefficient):
            sign, minus, top, bottom, radicand, other = summand.groups("")
            if other or 4 * (len(top) + len(bottom)) > current().max_coefficient_bits:
                return None
            c = fmpq(fmpz(top or 1), fmpz(bottom or 1))
            terms = parts.setdefault(int(radicand or 1), {})
            if key in terms:
                return None
            terms[key] = -c if (term[1] + term[2] + sign + minus).count("-") % 2 else c
    return parts

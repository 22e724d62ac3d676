"""CGAL's polynomials: ``P[degree(power,coefficient)...]``, in y, with coefficients of the same form in x."""

from __future__ import annotations

import re

from flint import fmpq

from algcurves.parser import limits
from algcurves.parser.literals import integer
from algcurves.parser.tree import BY_POSITION, Node, Reading
from algcurves.runtime.errors import InputError, ParseError
from algcurves.runtime.settings import checkpoint

START = re.compile(r"\s*+P\[\s*+[0-9]++\s*+\(\s*+[0-9]++\s*+,")
FILE = re.compile(rf"\s*+(?:([0-9]{{1,9}})\s)?(?={START.pattern})")
_OPEN = re.compile(r"\s*+P\[\s*+([0-9]{1,18})")
_TERM = re.compile(r"\s*+\(\s*+([0-9]{1,18})\s*+,")
_NUMBER = re.compile(r"\s*+([-+]?)([0-9]++)(?:/0*+([1-9][0-9]*+))?")
_CLOSE = {mark: re.compile(rf"\s*+\{mark}") for mark in ")]"}
_SQUARE = re.compile(r"[][]")
_BETWEEN = re.compile(r"[\s,;]*+")


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def take(self, pattern: re.Pattern[str], expected: str) -> re.Match[str]:
        if not (found := pattern.match(self.text, self.at)):
            raise ParseError(f"expected {expected} in CGAL's format")
        self.at = found.end()
        return found

    def polynomial(self, depth: int) -> dict[tuple[int, ...], fmpq]:
        """The terms, by the powers of the inner variable and then the outer one."""
        degree = int(self.take(_OPEN, "'P[' and a degree")[1])
        limits.check_degree(degree)
        terms: dict[tuple[int, ...], fmpq] = {}
        seen = set()
        while _TERM.match(self.text, self.at):
            checkpoint()
            power = int(self.take(_TERM, "a term")[1])
            if power > degree or power in seen:
                raise ParseError(f"the power {power} is {'given twice' if power in seen else 'above the degree'}")
            seen.add(power)
            if not _OPEN.match(self.text, self.at):
                sign, top, bottom = self.take(_NUMBER, "an integer or a fraction").groups()
                terms[(power,)] = fmpq(-integer(top) if sign == "-" else integer(top), integer(bottom or "1"))
            elif depth:
                raise InputError("this polynomial has a third variable, and a plane has two")
            else:
                terms.update(((i, power), c) for (i,), c in self.polynomial(depth + 1).items())
            self.take(_CLOSE[")"], "')'")
        self.take(_CLOSE["]"], "a term or ']'")
        return terms


def read_cgal(reading: Reading, text: str) -> Node:
    """One polynomial. With numbers as its coefficients it is in x."""
    scanner = _Scanner(text)
    try:
        terms = scanner.polynomial(0)
        if text[scanner.at :].strip(" \t\n,;"):
            raise ParseError("expected the end after one polynomial")
        if len(set(map(len, terms))) > 1:
            raise ParseError("some coefficients are numbers, and others polynomials")
    except InputError as error:
        raise reading.error(str(error), scanner.at, type(error)) from None
    names = ("x",) if any(len(powers) == 1 for powers in terms) else BY_POSITION
    return reading.terms(names, {powers: c for powers, c in terms.items() if c})


def spans(text: str) -> list[tuple[int, int]] | None:
    """Where the polynomials are, if the text has nothing else, apart from their number in front."""
    if not (head := FILE.match(text)):
        return None
    found, start, depth = [], head.end(), 0
    for mark in _SQUARE.finditer(text, start):
        depth += 1 if mark[0] == "[" else -1
        if not depth:
            checkpoint()
            gap = _BETWEEN.match(text, mark.end())
            assert gap is not None
            found.append((start, mark.end()))
            start = gap.end()
    if start < len(text):
        found.append((start, len(text)))
    if head[1] and int(head[1]) != len(found):
        raise InputError(f"read as CGAL's format, {head[1]} polynomials are announced, but {len(found)} follow")
    return found

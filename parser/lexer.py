"""Text to tokens. Every spelling of an operator ends here, so the grammar knows only one of each."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from flint import fmpq

from algcurves.parser import limits, names
from algcurves.parser.literals import NUMERAL, integer, numeral
from algcurves.parser.names import RATIONAL
from algcurves.parser.source import plain
from algcurves.parser.tree import SIGNS, Node, Reading, number
from algcurves.runtime.errors import InputError, ParseError
from algcurves.runtime.settings import checkpoint, current

Lexeme = tuple[str, Any, int]
"""The grammar's terminal, a value, and the offset in the text."""

OPERATORS: dict[str, tuple[str, Any]] = {
    spelling: (terminal, value)
    for terminal, value, spellings in [
        ("SIGN", 1, "+"),
        ("SIGN", -1, "-"),
        ("TIMES", None, r"* \cdot \times \ast"),
        ("OVER", None, r"/ \div"),
        ("POWER", None, "^ **"),
        ("FRAC", None, r"\frac \dfrac \tfrac"),
        ("OPEN", ")", "("),
        ("OPEN", "]", "["),
        ("OPEN", "}", r"{ \{"),
        ("CLOSE", ")", ")"),
        ("CLOSE", "]", "]"),
        ("CLOSE", "}", r"} \}"),
        ("COMPARE", SIGNS["=="], "= == &="),
        ("COMPARE", SIGNS["!="], r"!= <> ~= ≠ \ne \neq"),
        ("COMPARE", SIGNS["<"], r"< \lt"),
        ("COMPARE", SIGNS[">"], r"> \gt"),
        ("COMPARE", SIGNS["<="], r"<= ≤ \le \leq \leqslant"),
        ("COMPARE", SIGNS[">="], r">= ≥ \ge \geq \geqslant"),
        ("AND", None, r"and And AND & && ∧ \land \wedge"),
        ("OR", None, r"or Or OR | || ∨ \lor \vee"),
        ("NOT", None, r"not Not NOT ! ~ ¬ \lnot \neg"),
    ]
    for spelling in spellings.split()
}

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWER = str.maketrans(_RAISED + "⁺⁻", "0123456789+-")
_VULGAR = "¼-¾⅐-⅞"
WORD = rf"[^\W\d_{_RAISED}{_VULGAR}](?>(?:_\{{[A-Za-z0-9]++\}}|[^\W{_RAISED}{_VULGAR}])*)"
_SPACE = r"(?>(?:\s|\#[^\n]*+|\\[,;:! ]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![A-Za-z]))*)"
_TOKEN = rf"""
    (?P<numeral>{NUMERAL})
  | (?P<word>{WORD})
  | (?P<raised>[⁺⁻]?[{_RAISED}]++)
  | (?P<vulgar>[{_VULGAR}]|\\[dt]?frac\ *[0-9]\ *[1-9])
  | \\(?:text|mathrm)\{{\s*(?P<upright>[A-Za-z]+)\s*\}}
  | (?P<command>\\[A-Za-z]++(?:_\{{[A-Za-z0-9]++\}}|_[A-Za-z0-9])?)
  | (?P<symbol>\*\*|[=&!~<>]=|<>|&&|\|\||\\[{{}}]|.)
  | \Z
"""
_ARGUMENT = re.compile(rf"\(\s*{WORD}\s*[,)]")
_NUMERIC = re.compile(r"(?:\s*\{\s*[0-9]+\s*\}){2}")
_ENDS_OPERAND = frozenset({"NUMBER", "NAME", "CLOSE", "RAISED"})
_HINTS = {
    "√": f"cannot take a root: {RATIONAL}",
    "∞": f"cannot take infinity: {RATIONAL}",
    "±": "± stands for two polynomials; give each",
    ",": "expected one polynomial, but a comma starts another; join conditions with 'and'",
    ";": "expected one polynomial, but a semicolon starts another",
}


@lru_cache(maxsize=32)
def _pattern(declared: tuple[str, ...]) -> re.Pattern[str]:
    """The pattern of one token. A declared name that is no word, such as x' or a[1], is matched as it stands."""
    odd = [text for text in map(plain, declared) if re.match(r"[^\W\d]|\\", text) and not re.fullmatch(WORD, text)]
    first = "|".join(map(re.escape, sorted(odd, key=len, reverse=True))) or "(?!)"
    return re.compile(f"{_SPACE}(?:(?P<declared>{first})|{_TOKEN})", re.VERBOSE | re.DOTALL)


def terminals(text: str, start: int, end: int) -> Iterator[tuple[str, Any]]:
    """The terminal and value of each operator in the text, without a look at the rest."""
    for found in _pattern(()).finditer(text, start, end):
        if found.lastgroup and (known := OPERATORS.get(found[found.lastgroup])):
            yield known


class Lexer:
    """The tokens of ``text[start:end]``. The names that it meets go into the reading."""

    def __init__(self, reading: Reading, text: str, start: int, end: int, declared: Sequence[str]) -> None:
        self.reading, self.text, self.start, self.end, self.declared = reading, text, start, end, tuple(declared)
        self.previous = ""
        """The terminal before the one last given out."""
        self.spelled = ""
        """The text of the one last given out."""

    def __iter__(self) -> Iterator[Lexeme]:
        brackets: list[tuple[str, int, int]] = []
        depth = base = 0  # open brackets, prefix operators and powers all nest
        deepest = current().max_nesting
        at = self.start
        try:
            for count, found in enumerate(_pattern(self.declared).finditer(self.text, self.start, self.end)):
                group = found.lastgroup
                if group is None:
                    break
                at = found.start(group)
                self.spelled = found[group]
                if count % 1024 == 1023:
                    checkpoint()
                known = OPERATORS.get(self.spelled)
                for terminal, value in [known] if known else self._operands(group, at, found.end()):
                    follows_operand = self.previous in _ENDS_OPERAND
                    if follows_operand and terminal in ("NAME", "OPEN", "FRAC") and "\n" in found[0]:
                        raise ParseError(
                            "expected an operator at the line break; separate polynomials with commas, "
                            "and end a line with \\ if it breaks inside a term"
                        )
                    if terminal == "FRAC" and self.previous == "NUMBER" and _NUMERIC.match(self.text, found.end()):
                        raise ParseError("this may be a mixed number or a product; write + or \\cdot before it")
                    if terminal == "OPEN":
                        brackets.append((value, at, base))
                        depth = base = depth + 1
                    elif terminal == "CLOSE":
                        if not brackets:
                            raise ParseError("this bracket closes nothing")
                        closer, _, outer = brackets.pop()
                        if closer != value:
                            raise ParseError(f"expected {closer!r}, not {value!r}")
                        depth, base = base - 1, outer
                    elif terminal in ("POWER", "NOT") or (terminal == "SIGN" and not follows_operand):
                        depth += 1
                    elif follows_operand:
                        depth = base
                    if depth > deepest:
                        limits.check_nesting(depth)
                    yield terminal, value, at
                    self.previous = terminal
            if brackets:
                closer, at, _ = brackets[-1]
                raise ParseError(f"this bracket is never closed; expected {closer!r}")
        except InputError as error:
            raise self.reading.error(str(error), at, type(error)) from None

    def _operands(self, group: str, at: int, end: int) -> list[tuple[str, Any]]:
        spelled = self.spelled
        if group == "numeral":
            if self.declared and any(name in spelled for name in self.declared if name in ("e", "E")):
                raise ParseError(f"{names.shortened(spelled)!r} may be a number or hold a variable; write * or 10^")
            return [("NUMBER", Node("number", (), numeral(spelled), at))]
        if group == "raised":
            digits = spelled.translate(_LOWER)
            return [("RAISED", number(integer(digits.lstrip("+-")) * (-1 if digits[0] == "-" else 1), at))]
        if group == "vulgar":
            p, q = re.findall("[0-9]+" if len(spelled) == 1 else "[0-9]", unicodedata.normalize("NFKC", spelled))
            return [("NUMBER", number(fmpq(int(p), int(q)), at))]
        if group == "symbol":
            if spelled == "," and re.fullmatch("[0-9],[0-9]", self.text[max(at - 1, 0) : at + 2]):
                raise ParseError(
                    "this may be a decimal comma: write decimals with a point, as in 1.5, and no thousands "
                    "separators; put a space after a comma that separates polynomials"
                )
            raise ParseError(_HINTS.get(spelled) or f"cannot read {names.describe(spelled[0])} here")
        if group == "declared":
            factors = [next(name for name in self.declared if plain(name) == spelled)]
        else:
            factors = names.split_word(spelled, self.declared)
        if group == "command" and len(factors) > 1:
            raise ParseError(f"cannot read the TeX command {names.shortened(spelled)}")
        self._record(factors, at, end)
        return [("NAME", Node("name", (), name, at)) for name in factors]

    def _record(self, factors: list[str], at: int, end: int) -> None:
        reading, word = self.reading, self.spelled
        following = self.text[end : end + 1]
        if following == "(" and len(factors) == 1 and _ARGUMENT.match(self.text, end):
            raise ParseError(f"{names.shortened(word)}(...) reads as a function: {RATIONAL}; for a product write *")
        if word == "j" and word not in self.declared and at and self.text[at - 1] in "0123456789.":
            raise ParseError(f"this reads as an imaginary number: {RATIONAL}; for a product write *")
        for name in factors:
            reading.names.setdefault(name, at)
            if name not in reading.sure:
                is_glued = len(factors) > 1
                if name not in self.declared and (why := names.doubt(name, word, is_glued, following)):
                    reading.doubts.setdefault(name, (why, at))
                else:
                    reading.sure.add(name)

"""Text to tokens. Every spelling of an operator ends here, so the grammar knows only one of each."""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from flint import fmpq

from algcurves.parser import bars, limits, names
from algcurves.parser.functions import find_call
from algcurves.parser.literals import NUMERAL, integer, numeral
from algcurves.parser.seams import ENDS_OPERAND, Seams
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
        ("DEGREES", None, r"° \degree"),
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
  | (?P<degrees>\^(?:\\circ(?![A-Za-z])|\{{\\circ\}}))
  | \\(?:text|mathrm|operatorname)\{{\s*(?P<upright>[A-Za-z]+)\s*\}}
  | (?P<command>\\[A-Za-z]++(?:_\{{[A-Za-z0-9]++\}}|_[A-Za-z0-9])?)
  | (?P<symbol>\*\*|[=&!~<>]=|<>|&&|\|\||\\[{{}}]|.)
  | \Z
"""
_ARGUMENT = re.compile(rf"\(\s*{WORD}\s*[,)]")
_NUMERIC = re.compile(r"(?:\s*\{\s*[0-9]+\s*\}){2}")
_HEAD = re.compile(rf"\s*(?:\\left)?[(\[]\s*{WORD}\s*(?:\\right)?[)\]]\s*=")
_INDEX = re.compile(r"\[[0-9]+\]|\(([01])\)")
_REPEATING = re.compile(r"\\(?:overline|bar|dot)\s*\{?\s*[0-9]|(?<=\.)\([0-9]+\)")
_PI = ("pi", "Pi", "PI", "π", r"\pi")
_SEVERAL = ("min", "max", "root", "rootof")
_HINTS = {
    "∞": f"cannot take infinity: {names.refusal('∞')}",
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


class _Bracket(NamedTuple):
    closer: str
    at: int
    base: int
    """The depth of nesting around it."""
    function: str = ""
    """The function whose arguments it holds."""


class Lexer:
    """The tokens of ``text[start:end]``. The names that it meets go into the reading."""

    def __init__(self, reading: Reading, text: str, start: int, end: int, declared: Sequence[str]) -> None:
        self.reading, self.text, self.start, self.end, self.declared = reading, text, start, end, tuple(declared)
        self.previous = ""
        """The terminal before the one last given out."""
        self.spelled = ""
        """The text of the one last given out."""
        self._next = start
        self._brackets: list[_Bracket] = []
        self._depth = self._base = 0  # open brackets, prefix operators and powers all nest
        self._function = ""
        self._bound = 0
        """How many open brackets are those of a CRootOf, whose variable is its own."""
        self._seams = Seams()

    def __iter__(self) -> Iterator[Lexeme]:
        match, deepest, at = _pattern(self.declared).match, current().max_nesting, self.start
        try:
            for count in itertools.count():
                found = match(self.text, self._next, self.end)
                if found is None or (group := found.lastgroup) is None:
                    break
                before, space = self.spelled, self.text[self._next : found.start(group)]
                at, self._next, self.spelled = found.start(group), found.end(), found[group]
                if count % 1024 == 1023:
                    checkpoint()
                known = self._bar(at) if self.spelled in bars.BARS else OPERATORS.get(self.spelled)
                for terminal, value in [known] if known else self._operands(group, at, found.end()):
                    self._seams.see(terminal, value, space, self.previous, before == "0")
                    self._follow(terminal, value, at)
                    if self._depth > deepest:
                        limits.check_nesting(self._depth)
                    yield terminal, value, at
                    self.previous, space = terminal, ""
            if self._brackets:
                closer, at = self._brackets[-1][:2]
                raise ParseError(f"this bracket is never closed; expected {closer!r}")
        except InputError as error:
            raise self.reading.error(str(error), at, type(error)) from None

    def _follow(self, terminal: str, value: Any, at: int) -> None:
        """Keep track of brackets and nesting."""
        follows_operand = self.previous in ENDS_OPERAND
        if terminal == "FRAC" and self.previous == "NUMBER" and _NUMERIC.match(self.text, self._next):
            raise ParseError("this may be a mixed number or a product; write + or \\cdot before it")
        if terminal in ("OPEN", "BAR"):
            function = self._function if self.previous == "FUNCTION" else ""
            self._brackets.append(_Bracket(value, at, self._base, function))
            self._bound += function == "rootof"
            self._depth = self._base = self._depth + 1
        elif terminal in ("CLOSE", "UNBAR"):
            if not self._brackets:
                raise ParseError("this bracket closes nothing")
            bracket = self._brackets.pop()
            if bracket.closer != value:
                raise ParseError(f"expected {bracket.closer!r}, not {value!r}")
            self._bound -= bracket.function == "rootof"
            self._depth, self._base = self._base - 1, bracket.base
        elif terminal in ("POWER", "NOT", "PREFIX") or (terminal == "SIGN" and not follows_operand):
            self._depth += 1
        elif follows_operand:
            self._depth = self._base

    def _bar(self, at: int) -> tuple[str, Any]:
        after, has_compared = at + 1 if self.spelled == "||" else self._next, bool(self._seams.comparison)
        if self.previous not in ENDS_OPERAND or self.spelled == r"\lvert" or self.text.endswith(r"\left", 0, at):
            terminal = "BAR"
        elif self._brackets and self._brackets[-1].closer == "|":
            if self.spelled != r"\rvert" and not self.text.endswith(r"\right", 0, at):
                bars.check_closing(self.text, after, self.end, sum(b.closer == "|" for b in self._brackets[-9:]) > 1)
            terminal = "UNBAR"
        elif any(b.closer == "|" for b in self._brackets) or bars.opens(self.text, after, self.end, has_compared):
            terminal = "BAR"
        else:
            return "OR", None
        self._next = after
        return terminal, "|"

    def _call(self, at: int) -> list[tuple[str, Any]] | None:
        """The tokens of a word that names a function, perhaps after some letters."""
        found = find_call(self.spelled, self.text, self._next)
        if found is None or names.is_declared(self.spelled, self.declared):
            return None
        self._next, self._function = found.end, found.call.name
        before = self._variables(names.split_word(found.before, self.declared), at, at) if found.before else []
        return [*before, ("FUNCTION" if found.has_bracket else "PREFIX", found.call)]

    def _variables(self, factors: list[str], at: int, end: int) -> list[tuple[str, Any]]:
        units = {name for name in factors if name in ("I", "i") and name not in self.declared}
        if units and not names.USUAL.union(units, self.declared).issuperset(factors):
            units.clear()  # a letter of a longer word
        self._record([name for name in factors if name not in units], at, end)
        return [
            ("NAME", Node("imaginary", (), None, at, name) if name in units else Node("name", (), name, at))
            for name in factors
        ]

    def _operands(self, group: str, at: int, end: int) -> list[tuple[str, Any]]:
        spelled = self.spelled
        if spelled in self.reading.sure and spelled in names.USUAL and self.text[end : end + 1] not in ("(", "["):
            return [("NAME", Node("name", (), spelled, at))]
        if group == "numeral":
            if self.declared and any(name in spelled for name in self.declared if name in ("e", "E")):
                raise ParseError(f"{names.shortened(spelled)!r} may be a number or hold a variable; write * or 10^")
            if "." in spelled and _REPEATING.match(self.text, end):
                raise ParseError("this may be a repeating decimal; write it as a fraction, or * for a product")
            return [("NUMBER", Node("number", (), numeral(spelled), at))]
        if group == "raised":
            if self.text.startswith("√", end) and (self.previous == "NUMBER" or self.text[at - 1].isspace()):
                raise ParseError("this may be a power or the index of a root; write * after a power, or root(x, 3)")
            digits = spelled.translate(_LOWER)
            return [("RAISED", number(integer(digits.lstrip("+-")) * (-1 if digits[0] == "-" else 1), at))]
        if group == "vulgar":
            p, q = re.findall("[0-9]+" if len(spelled) == 1 else "[0-9]", unicodedata.normalize("NFKC", spelled))
            return [("NUMBER", number(fmpq(int(p), int(q)), at))]
        if group == "degrees":
            return [("DEGREES", None)]
        if group != "declared" and spelled not in names.USUAL and (call := self._call(at)):
            return call
        if spelled in _PI and spelled not in self.declared:
            return [("NAME", Node("pi", (), None, at, spelled))]
        if group == "word" and self._bound:
            return [("NAME", Node("name", (), spelled, at))]
        if group == "symbol":
            if spelled == "," and self._brackets and self._brackets[-1].function in _SEVERAL:
                return [("COMMA", None)]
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
        return self._variables(factors, at, end)

    def _has_next_index(self, word: str, index: int) -> bool:
        """Whether x(1) stands beside an x(2), as in Singular and MATLAB."""
        return self.text.find(f"{word}({index + 1})", self.start, self.end) >= 0

    def _record(self, factors: list[str], at: int, end: int) -> None:
        reading, word = self.reading, self.spelled
        following = self.text[end : end + 1]
        is_head = not self.previous and _HEAD.match(self.text, end)
        if len(factors) == 1 and (is_head or _ARGUMENT.match(self.text, end)):
            function = f"{names.shortened(word)}(...) reads as a function"
            raise ParseError(f"{function}: {names.refusal(word)}. For a product write *")
        if (index := _INDEX.match(self.text, end)) and (not index[1] or self._has_next_index(word, int(index[1]))):
            indexed = names.shortened(word + index[0])
            raise ParseError(f"{indexed} may be one name or a product; write * for a product, or {names.DECLARE}")
        if word == "j" and word not in self.declared and at and self.text[at - 1] in "0123456789.":
            raise ParseError(
                f"this reads as an imaginary number: {names.RATIONAL}; write I for the unit, * for a product"
            )
        for name in factors:
            reading.names.setdefault(name, at)
            if name not in reading.sure:
                is_glued = len(factors) > 1
                if name not in self.declared and (why := names.doubt(name, word, is_glued, following)):
                    reading.doubts.setdefault(name, (why, at))
                else:
                    reading.sure.add(name)

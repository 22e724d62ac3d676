"""What a run of letters in text means: one variable, a product of several, or something that is no polynomial."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from algcurves.parser.source import plain
from algcurves.runtime.errors import ParseError

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξρστυφχψωΓΔΘΛΞΦΨΩπ",
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi "  # noqa: SIM905
        "psi omega Gamma Delta Theta Lambda Xi Phi Psi Omega pi".split(),
    )
)
_SPELLED_GREEK = frozenset(_GREEK.values())
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "{}")
_NOT_RATIONAL = re.compile(
    r"(?:arc|a)?(?:sin|cos|tan|cot|sec|csc)h?|sqrt|cbrt|root|exp|log|ln|abs|sign|floor|ceil|min|max|pi|π"
    r"|^(?:e|oo|inf|infty|infinity|nan)$",
    re.IGNORECASE,
)
_PIECE = re.compile(r"([^\W\d_])([0-9]+|_[0-9]+|_[A-Za-z]+)?")
_SUBSCRIPTED = re.compile(r"([A-Za-z]+)([0-9]+|_[0-9]+|_[A-Za-z]+)?")
_LONGEST_WORD = 1000

USUAL = frozenset("xyXY")
RATIONAL = "coefficients must be rational numbers, and the input a polynomial"
DECLARE = "name the variables with variables="
TRIGONOMETRIC = ("cos", "sin", "tan", "cot", "sec", "csc")
_ALGEBRAIC = "coefficients must be rational or algebraic"


def refusal(term: str) -> str:
    """Why a constant or a function cannot be taken, and what to do."""
    name = re.sub(r"^\\|[(\[].*", "", term).lower()
    if name in ("pi", "π", "°", "e", "eulergamma", "catalan", "euler_gamma"):
        return f"{_ALGEBRAIC}, and this number is not known to be; write a decimal near it, which is read exactly"
    if name in ("oo", "-oo", "zoo", "inf", "infty", "infinity", "+infinity", "-infinity", "nan", "∞"):
        return f"{_ALGEBRAIC}, and so finite; leave out a bound at infinity"
    if name in ("sqrt", "cbrt", "root", "abs", "sign", "min", "max"):
        return f"{_ALGEBRAIC}; to call it, write it apart and with brackets, as in x*{name}(...)"
    if name in TRIGONOMETRIC:
        return (
            f"{_ALGEBRAIC}, so an angle must be a rational multiple of pi, as in {name}(pi/7) or {name}(30°); for a "
            "variable angle use Curve.parametric or Curve.polar, or a Taylor polynomial"
        )
    return f"{_ALGEBRAIC}, and the functions roots, abs, min or max; put a polynomial that is near it in its place"


def shortened(word: str) -> str:
    return word if len(word) <= 30 else word[:27] + "..."


def spelling(word: str) -> str:
    """One spelling for ``x_1``, ``x_{1}`` and ``x₁``."""
    if word.isascii() and word.isalnum():
        return word
    return re.sub("(?<![₀-₉])(?=[₀-₉])", "_", word.removeprefix("\\")).translate(_SUBSCRIPTS)


def in_ascii(name: str) -> str:
    """The name with Greek letters spelled out. FLINT takes no other characters."""
    if name.isascii():
        return name
    return "".join(_GREEK.get(c, c) for c in spelling(plain(name))).encode("ascii", "backslashreplace").decode()


def likeness(name: str) -> str:
    """Equal for two names that a reader may take for the same variable."""
    return in_ascii(spelling(name)).replace("_", "").lower()


def _split_declared(word: str, declared: Sequence[str]) -> list[str] | None:
    """The word as a product of declared names, if there is exactly one way."""
    spelled = {spelling(plain(name)): name for name in declared if name}
    if word in spelled:
        return [spelled[word]]
    ways: list[list[list[str]]] = [[[]]]  # up to two for each prefix
    for end in range(1, len(word) + 1):
        fits = (text for text in spelled if word.endswith(text, 0, end))
        ways.append([[*way, spelled[text]] for text in fits for way in ways[end - len(text)]][:2])
    if len(ways[-1]) > 1:
        raise ParseError(f"{shortened(word)!r} is a product of the variables in more than one way; write * in it")
    return ways[-1][0] if ways[-1] else None


def is_declared(word: str, declared: Sequence[str]) -> bool:
    """Whether the word is a declared name, or a product of such."""
    return word in declared or bool(declared and word != "pi" and _split_declared(spelling(word), declared))


def split_word(word: str, declared: Sequence[str]) -> list[str]:
    """The variables whose product the word is. Names that are not declared are one letter, or a Greek letter's name,
    with an optional subscript."""
    if word in declared or word in USUAL:
        return [word]
    if len(word) > _LONGEST_WORD:
        raise ParseError(f"{shortened(word)!r} is too long for a name")
    parts, word = re.split(r"(?<=\})(?=.)", word), spelling(word)
    if declared and word != "pi" and (names := _split_declared(word, declared)):
        return names
    if len(parts) > 1:
        return [name for part in parts for name in split_word(part, declared)]
    whole = _SUBSCRIPTED.fullmatch(word)
    if whole and whole[1] in _SPELLED_GREEK and whole[1] != "pi":
        return [word]
    if found := _NOT_RATIONAL.search(re.sub("_[A-Za-z]+", "_", word)):
        raise ParseError(f"cannot take {found[0]!r}: {refusal(found[0])} (a variable of that name needs variables=)")
    pieces = _PIECE.findall(word)
    if sum(len(letter) + len(subscript) for letter, subscript in pieces) != len(word):
        raise ParseError(f"cannot read the name {shortened(word)!r}; if it is one, {DECLARE}")
    for letter, _ in pieces:
        if not letter.isascii() and letter not in _GREEK:
            raise ParseError(f"{describe(letter)} is not a Latin or Greek variable; if it is meant, {DECLARE}")
    return [_GREEK.get(letter, letter) + subscript for letter, subscript in pieces]


def describe(character: str) -> str:
    if character.isascii() and character.isprintable():
        return repr(character)
    return f"{character!r} ({unicodedata.name(character, f'U+{ord(character):04X}').lower()})"


def doubt(name: str, word: str, is_glued: bool, following: str) -> str | None:
    """Why this use of a name does not prove it a variable, or None if it does."""
    if name in USUAL:
        return None
    if following == "(":
        function = f"{shortened(word)!r} before a bracket reads as a function"
        return f"{function}: {refusal(word)}. For a product write *, or {DECLARE}"
    if is_glued and len(name) == 1:
        return f"{shortened(word)!r} may be one name or a product; write * between its factors, or {DECLARE}"
    stem = name.rstrip("0123456789")
    if len(stem) == 1 and name[1:] not in ("", "0", "1"):
        return (
            f"{shortened(name)!r} may be a name, a power or a product; "
            f"write {stem}^{name[1:30]} or {name[1:30]}*{stem}, or {DECLARE}"
        )
    return None


def is_numbered_beside(name: str, names: set[str]) -> bool:
    """Whether a name such as x2 is a variable because x1 or x0 is one."""
    stem = name.rstrip("0123456789")
    return stem != name and not names.isdisjoint((stem + "0", stem + "1"))

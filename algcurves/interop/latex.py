"""The printed forms of numbers, names and polynomials, in LaTeX's math mode."""

from __future__ import annotations

import re
from collections.abc import Sequence

from flint import fmpz_mpoly

from algcurves.parser.printing import format_polynomial

_GREEK = re.compile(
    "alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|iota|kappa|[lL]ambda|mu|nu|[xX]i|[pP]i|rho|[sS]igma|tau"
    "|[uU]psilon|[pP]hi|chi|[pP]si|[oO]mega"
)
_ESCAPES = {"\\": r"\backslash{}", "^": r"\hat{}", "~": r"\sim{}", " ": r"\ ", **{c: "\\" + c for c in "#$%&_{}"}}


def number(text: str) -> str:
    """From the `repr` of a number."""
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    return re.sub(r"e(-?\d+)", r" \\times 10^{\1}", text)


def name(text: str) -> str:
    """A variable. Whatever its name holds stays text."""
    if parts := re.fullmatch(r"([A-Za-z]+)_?([0-9]+)", text):
        return f"{name(parts[1])}_{{{parts[2]}}}"
    if _GREEK.fullmatch(text):
        return "\\" + text
    if len(text) == 1 and text.isalpha():
        return text
    return r"\mathit{" + "".join(_ESCAPES.get(c, c if c.isprintable() else "?") for c in text) + "}"


def written(text: str, names: Sequence[str]) -> str:
    """From a printed polynomial in X and Y."""
    pieces = {"X": name(names[0]), "Y": name(names[1]), "*": " ", "...": r"\ldots "}
    return re.sub(r"[XY*]|\.\.\.", lambda match: pieces[match[0]], re.sub(r"\^(\d+)", r"^{\1}", text))


def polynomial(f: fmpz_mpoly, names: Sequence[str], limit: int | None = None) -> str:
    return written(format_polynomial(f, "XY", limit), names)

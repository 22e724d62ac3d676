"""A short cut past the grammar for what programs print: a plain sum of terms such as ``-3/2*x^2*y``."""

from __future__ import annotations

import re
from typing import Any

from flint import fmpq, fmpz

from algcurves._settings import checkpoint, current

_EXPONENT = r"(?:(?:\^|\*\*)([0-9]{1,9}+))?+"
_TERM = re.compile(
    r" *+([-+]?+) *+(?=[0-9xy])(?:([0-9]++)(?:/([1-9][0-9]*+))?+(?:\*(?=[xy]))?+)?+"
    rf"(?:(x){_EXPONENT}(?:\*(?=y))?+)?+(?:(y){_EXPONENT})?+ *+(?=[-+]|\Z)|(.)",
    re.DOTALL,
)
_ONE = fmpz(1)


def read_expanded(text: str) -> list[dict[tuple[int, ...], Any]] | None:
    """The terms in x and y of the text, or of both sides of an equation. None leaves the text to the grammar,
    which also reports every error."""
    options = current()
    most_digits, most_degree = options.max_coefficient_bits // 4, options.max_degree
    sides = []
    for side in text.split("=", 1):
        terms: dict[tuple[int, ...], Any] = {}
        for count, found in enumerate(_TERM.finditer(side)):
            sign, top, bottom, x, i, y, j, other = found.groups("")
            key = (int(i) if i else len(x), int(j) if j else len(y))
            if other or key in terms or len(top) + len(bottom) > most_digits or key[0] + key[1] > most_degree:
                return None
            c: Any = fmpq(fmpz(top), fmpz(bottom)) if bottom else fmpz(top) if top else _ONE
            terms[key] = -c if sign == "-" else c
            if count % 1024 == 1023:
                checkpoint()
        if not terms:
            return None
        sides.append(terms)
    return sides

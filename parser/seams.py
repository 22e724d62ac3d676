"""Places in text where one condition may end and the next begin, with nothing but space between them."""

from __future__ import annotations

import re
from typing import Any

from algcurves.parser.tree import SIGNS
from algcurves.runtime.errors import ParseError

ENDS_OPERAND = frozenset({"NUMBER", "NAME", "CLOSE", "RAISED", "DEGREES", "UNBAR"})
_STARTS_OPERAND = frozenset({"NAME", "OPEN", "FRAC", "FUNCTION", "PREFIX", "BAR"})
_QUAD = re.compile(r"\\q?quad")
_WIDE = re.compile(r"\s\s|\t")


class Seams:
    """Follows the tokens of a text, and refuses to multiply or add across such a place."""

    def __init__(self) -> None:
        self.comparison: Any = None
        """The last one of the present condition."""
        self._has_name = self._is_torn = self._is_torn_if_equal = False

    def see(self, terminal: str, value: Any, space: str, previous: str, is_after_zero: bool) -> None:
        """`space` stands before the token, and after the terminal `previous`."""
        if space and previous in ENDS_OPERAND:
            if terminal in _STARTS_OPERAND:
                self._beside(space, previous, is_after_zero)
            elif terminal == "SIGN" and self.comparison and self._has_name:
                self._is_torn |= bool(_QUAD.search(space)) or (value < 0 and "\n" in space)
        if terminal == "NAME":
            self._has_name = True
        elif terminal == "COMPARE":
            if self._is_torn or (self._is_torn_if_equal and value == SIGNS["=="]):
                raise ParseError("this may continue a chain of comparisons, or start anew; put a comma between two")
            self.comparison, self._is_torn_if_equal = value, False
        elif terminal in ("AND", "OR"):
            self.comparison, self._has_name, self._is_torn, self._is_torn_if_equal = None, False, False, False

    def _beside(self, space: str, previous: str, is_after_zero: bool) -> None:
        if "\n" in space:
            raise ParseError(
                "expected an operator at the line break; separate polynomials with commas, "
                "and end a line with \\ if it breaks inside a term"
            )
        if self.comparison and _QUAD.search(space):
            raise ParseError("expected an operator or a comma at this space; leave out the number of an equation")
        if self.comparison and self._has_name:
            self._is_torn |= is_after_zero or bool(_WIDE.search(space))
            self._is_torn_if_equal |= previous == "NUMBER" and self.comparison == SIGNS["=="]

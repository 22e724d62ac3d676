"""The `box` of a picture, as users give it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from algcurves.api.aliases import BoxLike
from algcurves.api.number import exact
from algcurves.interop.constants import float_value
from algcurves.runtime.errors import InputError

if TYPE_CHECKING:
    from algcurves.drawing.window import Span, Window


def is_open(end: object) -> bool:
    return end is None or float_value(end) in (-math.inf, math.inf)


def sides_of(box: Any) -> list[tuple[Any, Any]]:
    try:
        (x0, x1), (y0, y1) = ([] if isinstance(side, str | bytes) else list(side) for side in box)
    except (TypeError, ValueError):
        raise InputError("a box must be given as ((x0, x1), (y0, y1))") from None
    return [(x0, x1), (y0, y1)]


def _span(name: str, *ends: Any, outwards: bool = False) -> Span:
    from algcurves.drawing.window import span_between

    if any(map(is_open, ends)):
        raise InputError(f"this needs a finite box, but its side for {name} is open")
    lo, hi = map(exact, ends)
    if lo >= hi:
        raise InputError(f"the box has no area, since its side for {name} runs from {lo} to {hi}")
    return span_between(lo, hi, outwards)


def read_window(box: Any, names: tuple[str, str], outwards: bool = False) -> Window | None:
    """The window for a user's box; None for no box. With `outwards` it holds the box, also at an irrational side."""
    from algcurves.drawing.window import Window

    if box is None:
        return None
    return Window(*(_span(name, *ends, outwards=outwards) for name, ends in zip(names, sides_of(box))))


def is_range(value: object) -> bool:
    """Whether it has the form ``(x, -2, 2)``, as in Sage and SymPy."""
    if not isinstance(value, tuple | list) or len(value) != 3 or not str(value[0]).isidentifier():
        return False
    try:
        exact(value[1]), exact(value[2])
    except InputError:
        return False
    return True


def read_sides(box: BoxLike | None, ranges: Sequence[Any], names: tuple[str, str]) -> tuple[Span | None, Span | None]:
    """The sides that a box gives, or ranges: ``(x, -2, 2)``, or ``(-2, 2)`` in the order of the axes."""
    if not ranges:
        return read_window(box, names) or (None, None)
    if box is not None:
        raise InputError("give the window either as box= or as ranges such as (x, -2, 2), not both")
    sides: dict[str, Span] = {}
    for item in sorted(ranges, key=lambda item: not is_range(item)):
        if not isinstance(item, tuple | list) or len(item) not in (2, 3):
            raise InputError(f"expected a range such as ({names[0]}, -2, 2), not this {type(item).__name__}")
        free = [name for name in names if name not in sides]
        name = str(item[0]) if len(item) == 3 else next(iter(free), "a third axis")
        if name not in free:
            raise InputError(f"there is a range too many, for {name}; the axes are {names[0]} and {names[1]}")
        sides[name] = _span(name, *item[-2:])
    return sides.get(names[0]), sides.get(names[1])

"""The `box` of a picture, as users give it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from algcurves.api.number import exact
from algcurves.runtime.errors import InputError

if TYPE_CHECKING:
    from algcurves.drawing.window import Span, Window


def _span(name: str, *ends: Any) -> Span:
    from algcurves.drawing.window import span_between

    if any(end is None for end in ends):
        raise InputError(f"a picture needs a finite box, but its side for {name} is open")
    lo, hi = map(exact, ends)
    if lo >= hi:
        raise InputError(f"the box has no area, since its side for {name} runs from {lo} to {hi}")
    return span_between(lo, hi)


def read_window(box: Any, names: tuple[str, str]) -> Window | None:
    """The window for a user's box; None for no box."""
    from algcurves.drawing.window import Window

    if box is None:
        return None
    try:
        (x0, x1), (y0, y1) = ([] if isinstance(side, str | bytes) else list(side) for side in box)
    except (TypeError, ValueError):
        raise InputError("a box must be given as ((x0, x1), (y0, y1))") from None
    return Window(_span(names[0], x0, x1), _span(names[1], y0, y1))

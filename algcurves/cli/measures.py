"""``--measure``: the areas, lengths and bounds of a result, for people and for programs."""

from __future__ import annotations

import math
from typing import Any

from algcurves import Approximation, Arrangement, Curve, Face, RealAlgebraic, Region
from algcurves.cli.numerals import Encoder, shown
from algcurves.roots.printing import rational

Size = Approximation | float
"""An amount, or infinity."""


def sizes(result: Curve | Region, digits: int) -> dict[str, Size]:
    """The area and length of a set, and the perimeter of one that has an inside."""
    found = {"area": result.area(digits), "length": result.length(digits)}
    if isinstance(result, Region) and result.dimension == 2:
        found["perimeter"] = result.boundary().length(digits)
    return found


def _is_empty(result: Curve | Region) -> bool:
    return result.is_empty if isinstance(result, Region) else not (result.vertices or result.edges)


def shown_size(size: Size) -> str:
    return "infinite" if isinstance(size, float) else repr(size)


def shown_measures(result: Curve | Region, digits: int) -> list[str]:
    """The sizes that suit the set's dimension, and its bounds."""
    if _is_empty(result):
        return []
    found = sizes(result, digits)
    if "perimeter" not in found:
        del found["area"]
    elif isinstance(length := found["length"], Approximation) and not any(length.interval()):
        del found["length"]
    lines = [f"{name} {shown_size(size)}" for name, size in found.items()]
    for name, side in zip(result.variables, result.bounds()):
        lo, hi = (
            shown(end, digits) if isinstance(end, RealAlgebraic) else f"{'-' * (end < 0)}infinity" for end in side
        )
        lines.append(f"{name} from {lo} to {hi}")
    return lines


def bounded_faces(result: Curve | Arrangement) -> list[Face]:
    return [face for face in result.faces if face.is_bounded]


def encoded_size(size: Size, digits: int) -> dict[str, Any] | None:
    """None stands for infinity."""
    if isinstance(size, float):
        return None
    return {
        "value": near if math.isfinite(near := float(size)) else None,
        "decimal": f"{size:.{digits}g}",
        "interval": list(map(rational, size.interval())),
    }


def encoded_measures(result: Curve | Region, numbers: Encoder) -> dict[str, Any]:
    def end(axis: str, value: RealAlgebraic | float) -> dict[str, Any] | None:
        return numbers.coordinates(**{axis: value}) if isinstance(value, RealAlgebraic) else None

    bounds = None if _is_empty(result) else [[end(axis, a) for a in side] for axis, side in zip("xy", result.bounds())]
    found = sizes(result, numbers.digits)
    return {name: encoded_size(size, numbers.digits) for name, size in found.items()} | {"bounds": bounds}

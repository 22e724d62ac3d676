"""Every kind of result that can be stored, by its name in a row and by its class."""

from __future__ import annotations

import math
from typing import Any

from algcurves._storage import geometry, measures, results
from algcurves._storage.fields import Kind, Reader, Writer, members, require, typed
from algcurves.runtime.errors import InputError


def _write_infinity(value: float, _: Writer) -> list[Any]:
    if not math.isinf(value):
        raise InputError("cannot save this float: it is no exact result; RealAlgebraic(value) makes it one")
    return [1 if value > 0 else -1]


def _read_infinity(_: Reader, sign: Any) -> float:
    require(typed(sign, int) in (1, -1), "a sign is neither 1 nor -1")
    return math.copysign(math.inf, sign)


KINDS = {
    "infinity": Kind(float, ("sign",), _write_infinity, _read_infinity),
    **results.KINDS,
    **measures.KINDS,
    **geometry.KINDS,
}
_NAMES = {kind.cls: name for name, kind in KINDS.items()}


def write_result(result: Any, target: Writer) -> Any:
    name = next((_NAMES[cls] for cls in type(result).__mro__ if cls in _NAMES), None)
    if name is None:
        raise InputError(
            f"cannot save this {type(result).__name__}: save takes solution sets, curves, arrangements, regions, "
            "their parts, lines, points, numbers and measures, and lists of these"
        )
    return {"kind": name, **dict(zip(KINDS[name].fields, KINDS[name].write(result, target)))}


def read_result(row: Any, source: Reader) -> Any:
    name = typed(row, dict).get("kind")
    require(type(name) is str and name in KINDS, "a result is of no known kind")
    kind = KINDS[row["kind"]]
    return kind.read(source, *members(row, "kind", *kind.fields)[1:])

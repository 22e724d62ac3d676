"""Every kind of result that can be stored, by its name in a row and by its class."""

from __future__ import annotations

from typing import Any

from algcurves._storage import geometry, measures, results
from algcurves._storage.fields import Reader, Writer, members, require, typed
from algcurves.runtime.errors import InputError

KINDS = {**results.KINDS, **measures.KINDS, **geometry.KINDS}
_NAMES = {kind.cls: name for name, kind in KINDS.items()}


def write_result(result: Any, target: Writer) -> Any:
    name = next((_NAMES[cls] for cls in type(result).__mro__ if cls in _NAMES), None)
    if name is None:
        raise InputError(
            f"cannot save this {type(result).__name__}: save takes solution sets, curves, arrangements, regions, "
            "their parts, points and numbers, and lists of these"
        )
    return {"kind": name, **dict(zip(KINDS[name].fields, KINDS[name].write(result, target)))}


def read_result(row: Any, source: Reader) -> Any:
    name = typed(row, dict).get("kind")
    require(type(name) is str and name in KINDS, "a result is of no known kind")
    kind = KINDS[row["kind"]]
    return kind.read(source, *members(row, "kind", *kind.fields)[1:])

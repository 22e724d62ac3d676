"""What the command line says of a singular point."""

from __future__ import annotations

from typing import Any

from algcurves import InputError, LimitError, ProjectivePoint, Vertex
from algcurves.runtime.text import counted


def encoded_type(p: Vertex | ProjectivePoint) -> dict[str, Any]:
    """Each value is None at a corner or an end of a piece of a curve, which has no type."""
    try:
        return {"name": p.name, "type": p.type, "milnor_number": p.milnor_number}
    except LimitError:
        raise
    except InputError:
        return dict.fromkeys(("name", "type", "milnor_number"))


def singular_row(p: Vertex | ProjectivePoint) -> list[str]:
    branches = counted(p.half_branches, "half-branch", "half-branches") if p.half_branches else "isolated"
    name, simple, milnor = encoded_type(p).values()
    kind = (
        ""
        if name is None
        else f"{name}{f' ({simple})' if simple and simple not in name else ''}, Milnor number {milnor}"
    )
    return [f"multiplicity {p.multiplicity}, {branches}", kind]

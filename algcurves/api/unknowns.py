"""The arguments of `solve`. Other systems take the unknowns after the equations, but here x can be ``x = 0``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from algcurves.api.groups import bare_name, flatten, is_group
from algcurves.api.readings import Unordered, names_in, variable_names
from algcurves.interop.numbers import library
from algcurves.parser.names import likeness
from algcurves.runtime.errors import AmbiguityWarning, InputError, warn


def _name_all(names: Sequence[str], equations: Sequence[object]) -> bool:
    """Whether the names are distinct variables, among which are all those of the equations."""
    occurring = names_in(equations, names)
    if occurring is None or len(set(names)) < len(names):
        return False
    found, given = set(map(likeness, occurring)), set(map(likeness, names))
    return found <= given and all(likeness(name) in found or names_in([name], ()) == {name} for name in names)


def _as_variables(unknowns: Sequence[object], names: Sequence[str], is_ordered: bool, variables: Any) -> Any:
    if len(names) != 2:
        advice = "real_roots solves for one" if len(names) == 1 else "put numbers in place of parameters"
        raise InputError(f"solve takes two unknowns, not {len(names)} ({', '.join(names[:6])}); {advice}")
    symbols = [name if isinstance(unknown, str) else unknown for unknown, name in zip(unknowns, names)]
    if variables is None:
        return symbols if is_ordered else Unordered(symbols)
    declared = variable_names(variables)
    if set(declared) != set(names) or (is_ordered and declared != list(names)):
        raise InputError(f"the unknowns are {', '.join(names)}, but variables= says {', '.join(declared)}")
    return variables


def _warn_if_ambiguous(items: Sequence[object], ends_in_symbol: bool) -> None:
    names: list[str] = []
    while len(names) < min(2, len(items)) and (name := bare_name(items[-1 - len(names)])) and name not in names:
        names.insert(0, name)
    if (
        len(items) > 1
        and names
        and (ends_in_symbol or (len(items) > 3 and len(names) == 2 and _name_all(names, items)))
    ):
        equations = " and ".join(f"{name} = 0" for name in names)
        warn(
            AmbiguityWarning(
                f"the bare {' and '.join(names)} at the end {'are' if names[1:] else 'is'} read as {equations}, "
                "and not as unknowns. For unknowns put the equations in a list, as in solve([f, g], [x, y]), or "
                f"leave the unknowns out; for equations write Eq({names[-1]}, 0) or '{names[-1]} = 0'"
            )
        )


def split_arguments(arguments: Sequence[object], variables: Any) -> tuple[list[object], Any]:
    """The equations, and the variables: `Unordered` where they were named without an order."""
    groups = [flatten([argument]) for argument in arguments]
    items, rest = [item for group in groups for item in group], [item for group in groups[1:] for item in group]
    names = [name for name in map(bare_name, rest) if name]
    is_listed = len(arguments) == 2 and len(rest) > 1
    if rest and len(names) == len(rest) and (is_listed or is_group(arguments[0])) and _name_all(names, groups[0]):
        is_set = any(isinstance(a, set | frozenset) or type(a).__name__ == "FiniteSet" for a in arguments[1:])
        return groups[0], _as_variables(rest, names, not is_set, variables)
    is_symbol = bool(rest) and library(rest[-1]) in ("sympy", "sage")
    has_list = bool(rest) and is_group(arguments[-1]) and all(map(bare_name, groups[-1]))
    _warn_if_ambiguous(items, has_list or (is_symbol and not is_group(arguments[-1])))
    return items, variables

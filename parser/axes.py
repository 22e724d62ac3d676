"""Which variable lies on which axis."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from algcurves.parser import names as spelled
from algcurves.parser.tree import BY_POSITION, Node, Reading, fold
from algcurves.runtime.errors import InputError, ParseError


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(map(spelled.shortened, names[:6])) + ", ..." * (len(names) > 6)


def ring_order(readings: Iterable[Reading]) -> tuple[str, ...]:
    """The variables of the two-variable ring that the inputs have, if any has one."""
    rings = list(dict.fromkeys(reading.ring for reading in readings if len(reading.ring) == 2))
    if len(rings) > 1:
        raise InputError(
            f"the inputs have different rings, in ({_listed(rings[0])}) and in ({_listed(rings[1])}); "
            "choose the axes with variables="
        )
    return rings[0] if rings else ()


def _occurring(readings: Sequence[Reading], declared: Sequence[str]) -> dict[str, Reading]:
    """Each name, with the first input that has it. A name that may have been meant otherwise is an error."""
    first: dict[str, Reading] = {}
    for reading in readings:
        for name in reading.names:
            if name not in BY_POSITION:
                first.setdefault(name, reading)
    if first.keys() <= {"x", "y"}:
        return first
    sure = set(declared).union(*(reading.sure for reading in readings))
    alike = {spelled.likeness(name) for name in declared}
    for reading in readings:
        for name, (why, at) in reading.doubts.items():
            if name not in sure and spelled.likeness(name) not in alike and not spelled.is_numbered_beside(name, sure):
                raise reading.error(why, at, ParseError)
    seen: dict[str, str] = {}
    for name, reading in first.items():
        other = seen.setdefault(spelled.likeness(name), name)
        if other != name and (reading.source or first[other].source) and not {name, other} <= set(declared):
            message = f"{other!r} and {name!r} may be one variable or two; spell it one way, or {spelled.DECLARE}"
            raise reading.error(message, reading.names[name], ParseError)
        if name == "xi" and reading.source and name not in declared and not spelled.USUAL.isdisjoint(first):
            message = f"'xi' may be a Greek letter, or x times the imaginary unit; if it is a name, {spelled.DECLARE}"
            raise reading.error(message, reading.names[name], ParseError)
    return first


def _assign(first: dict[str, Reading], axes: Sequence[str]) -> dict[str, int]:
    """The axis of each name. In text, ``X`` is the axis ``x``, and ``x_1`` the axis ``x1``."""
    axis = {BY_POSITION[0]: 0, BY_POSITION[1]: 1}
    for name, reading in first.items():
        if name in axes:
            axis[name] = axes.index(name)
            continue
        alike = [k for k, other in enumerate(axes) if spelled.likeness(other) == spelled.likeness(name)]
        if len(alike) != 1 or not reading.source:
            which = f"variables are {_listed(axes)}" if len(axes) > 1 else f"variable is {_listed(axes)}"
            kind = "third" if len(axes) > 1 else "second"
            message = f"{spelled.shortened(name)!r} would be a {kind} variable: the {which} (variables= names others)"
            raise reading.error(message, reading.names[name])
        axis[name] = alike[0]
    return axis


def choose_axes(readings: Sequence[Reading], declared: Sequence[str]) -> tuple[tuple[str, str], dict[str, int]]:
    """The names of the plane's two axes, and the axis of each name that occurs."""
    first = _occurring(readings, declared)
    if declared:
        axes = list(declared)
    elif all(name in ("x", "y") or (name in spelled.USUAL and first[name].source) for name in first):
        axes = ["x", "y"]
    elif len(first) == 2:
        axes = sorted(first)
    elif len(first) == 1:
        ((name, reading),) = first.items()
        message = f"only the variable {spelled.shortened(name)!r} occurs, so its axis is unknown; {spelled.DECLARE}"
        raise reading.error(message, reading.names[name])
    else:
        name = sorted(first, key=lambda name: name not in spelled.USUAL)[2]
        message = (
            f"{spelled.shortened(name)!r} is a third variable, and a plane has two: found {_listed(sorted(first))}; "
            "put numbers in place of parameters (variables= names the two axes)"
        )
        raise first[name].error(message, first[name].names[name])
    return (axes[0], axes[1]), _assign(first, axes)


def _nodes(reading: Reading) -> list[Node]:
    found: list[Node] = []
    fold(reading.tree, lambda node: node.args, lambda node, _: found.append(node), lambda node: node.shared)
    return found


def in_complex_plane(readings: list[Reading]) -> list[Reading]:
    """The inputs with ``x + I y`` for z, if that is their only variable and they take its abs, re or im."""
    if {name for reading in readings for name in reading.names} != {"z"}:
        return readings
    nodes = [node for reading in readings for node in _nodes(reading)]
    is_complex = any(node.kind == "call" and node.value in ("abs", "re", "im") for node in nodes)
    is_real = any(getattr(reading.symbols.get("z"), "is_real", None) is True for reading in readings)
    if not is_complex or is_real or any(node.kind == "terms" or node.value == "rootof" for node in nodes):
        return readings
    x, y = (Node("name", (), name) for name in BY_POSITION)

    def rewrite(node: Node, args: list[Node]) -> Node:
        if node.kind == "name":
            return Node("sum", (x, Node("product", (Node("imaginary", (), None, node.at, "a complex z"), y))))
        copy = Node(node.kind, args, node.value, node.at, node.spelled)
        copy.shared = node.shared
        return copy

    rewritten = [r.with_tree(fold(r.tree, lambda node: node.args, rewrite, lambda node: node.shared)) for r in readings]
    for reading in rewritten:
        reading.names, reading.doubts, reading.symbols = {}, {}, {}
    return rewritten


def choose_parameter(readings: Sequence[Reading]) -> dict[str, int]:
    """The axis 0 for the one variable of several inputs."""
    first = _occurring(readings, ())
    if len(first) > 1:
        name = list(first)[1]
        message = f"expected functions of one parameter, but found {_listed(sorted(first))}; put numbers for the others"
        raise first[name].error(message, first[name].names[name])
    return dict.fromkeys(first, 0)


def choose_variable(reading: Reading, declared: Sequence[str]) -> dict[str, int]:
    """The axis 0 for the one variable of an input."""
    first = _occurring([reading], declared)
    if BY_POSITION[0] in reading.names or BY_POSITION[1] in reading.names:
        raise InputError("expected a polynomial in one variable, not a plane figure")
    if len(first) > 1 and not declared:
        message = f"expected a polynomial in one variable, but found {_listed(sorted(first))}"
        raise reading.error(message, reading.names[list(first)[1]])
    return _assign(first, declared or list(first))

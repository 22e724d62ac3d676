"""The keywords that say how a picture looks, as users give them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from algcurves.runtime.errors import InputError

_FOR_EACH = ("color", "label", "linestyle", "linewidth", "alpha")
"""These may be lists, with an entry for each input."""
_SYNONYMS = {
    **{name + "s": name for name in _FOR_EACH},
    "rgbcolor": "color",
    "thickness": "linewidth",
    "legend_label": "label",
}
_FORMAT = re.compile(r"([bgrcmykw]|C\d)?(--|-\.|-|:)")


def with_format(arguments: Sequence[Any], given: dict[str, Any]) -> tuple[tuple[Any, ...], dict[str, Any]]:
    """Arguments and keywords, with a last argument such as ``"r--"``, which is no equation, moved to the keywords."""
    if not (arguments and isinstance(arguments[-1], str) and (found := _FORMAT.fullmatch(arguments[-1]))):
        return tuple(arguments), given
    return tuple(arguments[:-1]), {"color": found[1], "linestyle": found[2]} | keywords(given)


def _is_list(name: str, value: Any) -> bool:
    from matplotlib.colors import is_color_like

    if name not in _FOR_EACH or isinstance(value, str) or not hasattr(value, "__len__"):
        return False
    if name == "color":
        return not is_color_like(value)
    return name != "linestyle" or not (len(value) == 2 and hasattr(value[0], "__float__"))


def keywords(given: Mapping[str, Any]) -> dict[str, Any]:
    """Those that are not None, under matplotlib's full names. A list stands for an entry for each input."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D

    found: dict[str, Any] = {}
    for key, value in given.items():
        if value is not None:
            (name,) = normalize_kwargs({_SYNONYMS.get(key, key): value}, Line2D)
            if name in found:
                raise InputError(f"{name} is given twice, once as {key}")
            found[name] = (
                list(value)
                if _is_list(name, value)
                else tuple(value)
                if name in _FOR_EACH and isinstance(value, list)
                else value
            )
    return found


def list_length(options: Mapping[str, Any]) -> int | None:
    """How many inputs the lists among some `keywords` are for; None if there are no lists."""
    lengths = {len(value) for name, value in options.items() if name in _FOR_EACH and isinstance(value, list)}
    if len(lengths) > 1:
        raise InputError(f"the lists of labels, colours and styles differ in length: {sorted(lengths)}")
    return min(lengths, default=None)


def _checked(pen: dict[str, Any]) -> dict[str, Any]:
    from matplotlib.colors import is_color_like, to_hex
    from matplotlib.lines import Line2D

    if "color" in pen:
        if not is_color_like(pen["color"]):
            raise InputError(f"{pen['color']!r} is not a colour")
        pen["color"] = to_hex(pen["color"], keep_alpha=True)
        pen["color"] = pen["color"][:7] if pen["color"].endswith("ff") else pen["color"]
    for name in ("linewidth", "alpha"):
        if name in pen:
            if not (hasattr(pen[name], "__float__") and 0 <= float(pen[name]) < math.inf):
                raise InputError(f"{name} must be a number that is not negative, not {pen[name]!r}")
            pen[name] = float(pen[name])
    for name, value in pen.items():
        if not hasattr(Line2D, f"set_{name}") or name.endswith("data"):
            raise InputError(f"{name} is no argument of plot, and no keyword of matplotlib's lines")
        try:
            Line2D([], [], **{name: value})
        except (TypeError, ValueError) as error:
            raise InputError(f"{name}={value!r} does not suit a line: {error}") from None
    return pen


def pens(options: Mapping[str, Any], count: int) -> list[dict[str, Any]]:
    """The `keywords` for each of so many inputs. A single label goes to the first."""
    if (length := list_length(options)) is None:
        first = _checked(dict(options))
        return [first, *[{name: first[name] for name in first if name != "label"}] * (count - 1)]
    if length != count:
        raise InputError(f"a list of labels, colours or styles needs an entry for each input: {count}, not {length}")
    lists = {name: value for name, value in options.items() if name in _FOR_EACH and isinstance(value, list)}
    shared = pens({name: value for name, value in options.items() if name not in lists}, count)
    return [
        pen | _checked({name: value[k] for name, value in lists.items() if value[k] is not None})
        for k, pen in enumerate(shared)
    ]

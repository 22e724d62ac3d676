"""GeoJSON mappings, objects with `__geo_interface__`, and SymPy's straight figures, as lists of corners."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from algcurves.interop.numbers import library
from algcurves.parser import limits
from algcurves.runtime.errors import InputError
from algcurves.runtime.settings import checkpoint

_Number = TypeVar("_Number")
_FIGURES = ("Point", "Segment", "Ray", "Polygon")
_MEMBERS = {"Feature": "geometry", "GeometryCollection": "geometries", "FeatureCollection": "features"}
_GEOMETRIES = ("Point", "MultiPoint", "LineString", "LinearRing", "MultiLineString", "Polygon", "MultiPolygon")


@dataclass(slots=True)
class Corners(Generic[_Number]):
    """The parts of a shape."""

    points: list[tuple[_Number, _Number]] = field(default_factory=list)
    paths: list[list[tuple[_Number, _Number]]] = field(default_factory=list)
    rays: list[list[tuple[_Number, _Number]]] = field(default_factory=list)
    """The start of each, and another point on it."""
    polygons: list[list[list[tuple[_Number, _Number]]]] = field(default_factory=list)
    """The shell of each and then its holes. The last corner of a ring is its first."""


def _figure_kind(value: object) -> str | None:
    kinds = type(value).__mro__
    return next((c.__name__ for c in kinds if c.__name__ in _FIGURES and c.__module__.startswith("sympy.")), None)


def is_shape(value: object) -> bool:
    """Our own results are none: what they show as `__geo_interface__` is only an approximation."""
    if type(value) is dict or isinstance(value, Mapping):
        return "type" in value
    if isinstance(value, str) or type(value).__module__ == "flint.types.fmpz_mpoly":
        return False
    if library(value) == "sympy":
        return _figure_kind(value) is not None
    if any(kind.__module__.partition(".")[0] == "algcurves" for kind in type(value).__mro__):
        return False
    return hasattr(type(value), "__geo_interface__") or "__geo_interface__" in getattr(value, "__dict__", ())


def _items(value: Any, what: str) -> list[Any] | tuple[Any, ...]:
    if type(value) is list or type(value) is tuple:
        return value
    is_ordered = isinstance(value, Iterable) and not isinstance(value, str | bytes | dict | set | frozenset)
    if is_ordered and getattr(value, "ndim", None) != 0:
        return list(value)
    raise InputError(f"expected {what} in this shape, not this {type(value).__name__}")


def _corners(positions: Any, number: Callable[[Any], _Number]) -> list[tuple[_Number, _Number]]:
    """A third coordinate is an altitude, and a fourth a measure. Neither counts."""
    corners = []
    for position in _items(positions, "a list of positions"):
        if len(pair := _items(position, "a pair of coordinates")) < 2:
            raise InputError("a position of this shape has fewer than two coordinates")
        corners.append((number(pair[0]), number(pair[1])))
        if not len(corners) % 1024:
            checkpoint()
    return corners


def _add_geometry(shape: Corners[_Number], kind: str, coordinates: Any, number: Callable[[Any], _Number]) -> None:
    parts = _items(coordinates, "a list of coordinates")
    if kind in ("Point", "MultiPoint"):
        shape.points += _corners(parts if kind != "Point" or not parts else [parts], number)
        return
    for part in parts if kind.startswith("Multi") else [parts]:
        if kind.endswith("Polygon"):
            rings = [_corners(ring, number) for ring in _items(part, "a list of rings")]
            shape.polygons.append([ring + ring[:1] for ring in rings])
        else:
            path = _corners(part, number)
            shape.paths.append(path + path[:1] if kind == "LinearRing" else path)


def _add_mapping(shape: Corners[_Number], value: Any, number: Callable[[Any], _Number]) -> Sequence[Any]:
    """Adds a geometry. Returns the members of a feature or a collection."""
    mapping = value if type(value) is dict else getattr(value, "__geo_interface__", value)
    kind = mapping.get("type") if type(mapping) is dict or isinstance(mapping, Mapping) else None
    if not isinstance(kind, str):
        raise InputError(f"expected a GeoJSON object with a type, not this {type(value).__name__}")
    member = "coordinates" if kind in _GEOMETRIES else _MEMBERS.get(kind)
    if member is None:
        raise InputError(f"{kind[:40]!r} is no type of GeoJSON; they are {', '.join([*_GEOMETRIES, *_MEMBERS])}")
    if member not in mapping:
        raise InputError(f"this {kind} has no {member!r}")
    if member == "coordinates":
        _add_geometry(shape, kind, mapping[member], number)
        return ()
    if kind == "Feature":
        return () if mapping[member] is None else [mapping[member]]
    return _items(mapping[member], f"a list of {member}")


def plain_segment(value: Any) -> tuple[float, float, float, float] | None:
    """The coordinates of the commonest shape, a `LineString` of two pairs of Python's numbers, at little cost."""
    if type(value) is dict and type(kind := value.get("type")) is str and kind == "LineString":
        match value.get("coordinates"):
            case (x0, y0), (x1, y1) if {type(x0), type(y0), type(x1), type(y1)} <= {int, float}:
                return x0, y0, x1, y1
    return None


def read_shape(value: Any, number: Callable[[Any], _Number]) -> Corners[_Number]:
    """The parts of a shape, with each coordinate read by `number`. SymPy's polygon is a closed path."""
    shape: Corners[_Number] = Corners([], [], [], [])
    if type(value) is dict or (kind := _figure_kind(value)) is None:
        waiting = [(value, 0)]
        while waiting:
            part, depth = waiting.pop()
            limits.check_nesting(depth)
            checkpoint()
            waiting += [(member, depth + 1) for member in reversed(_add_mapping(shape, part, number))]
        return shape
    if value.ambient_dimension != 2:
        raise InputError(f"expected a figure in the plane, not this {type(value).__name__}")
    corners = _corners(
        [p.args for p in ([value] if kind == "Point" else value.vertices if kind == "Polygon" else value.points)],
        number,
    )
    if kind == "Point":
        shape.points += corners
    else:
        (shape.rays if kind == "Ray" else shape.paths).append(corners + corners[:1] if kind == "Polygon" else corners)
    return shape

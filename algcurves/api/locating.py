"""Many points, as users give them, to the features that hold them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from algcurves.api.point import coordinates
from algcurves.arrangement.bulk import locate_floats
from algcurves.arrangement.layout import Selection
from algcurves.arrangement.locator import Locator
from algcurves.arrangement.subdivision import FACE, Feature
from algcurves.interop.numbers import library
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def _is_numeric(points: Any) -> bool:
    return library(points) == "numpy" and points.dtype.kind in "iuf" and points.dtype.itemsize <= 8


def _nearest(point: Any) -> tuple[float, float]:
    if (type(point) is tuple or type(point) is list) and len(point) == 2:
        x, y = point
        if (type(x) is float or type(x) is int) and (type(y) is float or type(y) is int) and abs(x) < 1e300 > abs(y):
            return x, y
    u, v = coordinates(point)
    return u.rounded(), v.rounded()


def locate_all(locator: Locator, points: Any) -> tuple[NDArray[np.intc], dict[int, Feature]]:
    """`locate_floats` for the rows of an array, or for any points. A float is the decimal that it prints as."""
    import numpy as np

    if library(points) == "numpy" and np.ma.is_masked(points):
        raise InputError("this array has masked entries, which are no numbers")
    if _is_numeric(points) and points.ndim == 2 and points.shape[1] == 2:
        rows = np.asarray(points)
        is_short = rows.dtype.kind == "f" and rows.dtype.itemsize < 8
        near = np.asarray(rows.astype(str) if is_short else rows, np.float64)
    elif isinstance(points, Iterable) and not isinstance(points, str | Mapping) and getattr(points, "ndim", None) != 0:
        rows = [point if hasattr(point, "__len__") else coordinates(point) for point in points]  # type: ignore[assignment]
        near = np.array(list(map(_nearest, track(rows))), np.float64).reshape(-1, 2)  # type: ignore[arg-type]
    else:
        raise InputError(f"expected a list of points, not this {type(points).__name__}")
    return locate_floats(locator, near, lambda row: coordinates(rows[row]))


def contains_all(selection: Selection, points: Any) -> NDArray[np.bool_]:
    """Whether each point is in the set. An array of the shape ``(..., 2)`` gives one of the shape ``(...)``."""
    import numpy as np

    shape: tuple[int, ...] = (-1,)
    if library(points) == "numpy" and points.ndim and points.shape[-1] == 2:
        shape, points = points.shape[:-1], points.reshape(math.prod(points.shape[:-1]), 2)
    layout, selected = selection.layout, selection.selected
    faces, others = locate_all(layout.locator, points)
    on_faces = np.array([(FACE, face) in selected for face in range(len(layout.subdivision.bounded))])
    inside: NDArray[np.bool_] = on_faces.take(faces)
    inside[list(others)] = [feature in selected for feature in others.values()]
    return inside.reshape(shape)

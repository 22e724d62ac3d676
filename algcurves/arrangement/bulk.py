"""Point location for arrays of points."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.locator import Locator
from algcurves.arrangement.subdivision import NONE, Feature
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_SPLICES_A_SEARCH = 2000
"""The core replays this many splices in the time of one exact search."""


def locate_floats(
    locator: Locator, points: NDArray[np.float64], exact: Callable[[int], tuple[Algebraic, Algebraic]]
) -> tuple[NDArray[np.intc], dict[int, Feature]]:
    """The face of each point that the floats nearest to its coordinates prove, or else `NONE`; and the features of
    those others, by their row, for which `exact` gives the coordinates.
    """
    import numpy as np

    s, faces = locator.subdivision, np.full(len(points), NONE, np.intc)
    if native_enabled() and len(points) * _SPLICES_A_SEARCH > s.vertex_count:
        kernels.locate(*locator.compiled, np.ascontiguousarray(points, np.float64), faces)
    return faces, {row: locator.locate(*exact(row)) for row in track(np.flatnonzero(faces < 0).tolist())}

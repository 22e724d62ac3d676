"""How the graph of a curve or an arrangement lies in the plane."""

from __future__ import annotations

from typing import TYPE_CHECKING

from algcurves.arrangement.skeleton import Skeleton
from algcurves.graphs import planar
from algcurves.runtime.job import Job
from algcurves.runtime.lazy import cached_property

if TYPE_CHECKING:
    import networkx as nx


class Embedded:
    """A base of `Curve` and `Arrangement`."""

    @cached_property
    def _skeleton(self) -> Skeleton:
        raise NotImplementedError

    def embedding(self) -> nx.PlanarEmbedding[int]:
        """The nodes and links of `graph` as a new `networkx.PlanarEmbedding`.

        The order of the links around each node is the exact order of the branches, also where they are tangent or
        closer than floats can tell.

        Examples
        --------
        >>> from algcurves import Arrangement
        >>> cross = Arrangement(["x = 0", "y = 0"])
        >>> [cross.graph().nodes[n]["direction"] for n in cross.embedding().neighbors_cw_order(0)]
        ['left', 'up', 'right', 'down']
        """
        with Job():
            return planar.embedding(self._skeleton)

    def positions(self) -> dict[int, tuple[float, float]]:
        """The floats ``(x, y)`` of each node of `graph`, reduced or not, as ``networkx.draw(graph, pos)`` takes them.

        They are always finite: an axis with a coordinate past 10^150 is divided by its largest one.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("x^2 + y^2 = 1").positions()
        {0: (-1.0, 0.0), 1: (1.0, 0.0), 2: (0.0, -1.0), 3: (0.0, 1.0)}
        """
        with Job():
            return planar.positions(planar.places(self._skeleton))

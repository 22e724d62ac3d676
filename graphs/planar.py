"""Where the nodes of a skeleton lie, and in what order their neighbours stand around them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

from algcurves.arrangement.skeleton import Place, Skeleton
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import track

if TYPE_CHECKING:
    import networkx as nx

_Node = TypeVar("_Node", bound=Hashable)
_DRAWABLE = 1e150
"""Drawing squares differences of coordinates, and those must be floats too."""
_MOST_STRETCH = 8


def places(skeleton: Skeleton) -> list[Place]:
    return [skeleton.place(node) for node in range(len(skeleton.subdivision.vertices) + len(skeleton.extra))]


def embedding(skeleton: Skeleton) -> nx.PlanarEmbedding[int]:
    """The rotation system. Only a vertex has more than two neighbours, and the sweep has proved their order."""
    import networkx as nx

    s, paths = skeleton.subdivision, skeleton.paths
    clockwise = {
        n: [paths[e][1] if s.edges[e].source == n else paths[e][-2] for e in reversed(vertex.edges())]
        for n, vertex in enumerate(track(s.vertices))
    }
    for path in paths:
        for u, v in pairwise(path):
            for node, neighbour in ((u, v), (v, u)):
                if node >= len(s.vertices):
                    clockwise.setdefault(node, []).append(neighbour)
    result: nx.PlanarEmbedding[int] = nx.PlanarEmbedding()
    result.add_nodes_from(range(len(clockwise)))
    result.set_data(clockwise)
    return result


def _finite(numbers: Sequence[Algebraic]) -> list[float]:
    floats = [a.rounded() for a in track(numbers)]
    if all(abs(a) < _DRAWABLE for a in floats):
        return floats
    near = [dyadic.ends(a.narrow(64))[0] for a in track(numbers)]
    largest = max(map(abs, near))
    return [float(a / largest) for a in near]


def positions(points: Sequence[Place]) -> dict[int, tuple[float, float]]:
    """The nearest floats. An axis with a coordinate too large to draw is divided by its largest one."""
    return dict(enumerate(zip(_finite([x for x, _ in points]), _finite([y for _, y in points]))))


def fitted(points: Mapping[_Node, tuple[float, float]], side: float) -> dict[_Node, tuple[float, float]]:
    """The points moved and scaled into a square, with one scale for both axes unless that leaves a sliver.

    There are none if a coordinate is not finite.
    """
    if not points or not all(math.isfinite(a) for point in points.values() for a in point):
        return {}
    lows = [Fraction(min(axis)) for axis in zip(*points.values())]
    spans = [Fraction(max(axis)) - low for axis, low in zip(zip(*points.values()), lows)]
    spans = [min(max(spans), _MOST_STRETCH * span) or Fraction(1) for span in spans]
    return {
        node: (side * float((Fraction(x) - lows[0]) / spans[0]), side * float((Fraction(y) - lows[1]) / spans[1]))
        for node, (x, y) in points.items()
    }

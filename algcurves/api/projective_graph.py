"""A projective curve as a networkx graph."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from algcurves.arrangement.skeleton import Skeleton
from algcurves.arrangement.survey import Survey
from algcurves.geometry.projective import Closure
from algcurves.graphs import planar
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import separators

if TYPE_CHECKING:
    import networkx as nx


class _Node(NamedTuple):
    x: Algebraic
    y: Algebraic
    z: Algebraic


def nodes_of(closure: Closure, skeleton: Skeleton) -> list[_Node]:
    """The nodes of the affine part, the points at infinity, and those that a line at infinity needs between them."""
    zero, one = Algebraic.exactly(0), Algebraic.exactly(1)
    slopes = [p.slope for p in closure.points]
    if closure.holds_line:
        cuts = separators([m for m in slopes if m is not None])
        slopes += map(Algebraic.exactly, [cuts[0] - 1, *cuts, cuts[-1] + 1])
    far = [_Node(zero, one, zero) if m is None else _Node(one, m, zero) for m in slopes]
    return [*(_Node(x, y, one) for x, y in planar.places(skeleton)), *far]


def graph_of(closure: Closure, skeleton: Skeleton, survey: Survey) -> nx.Graph[int]:
    import networkx as nx

    s, nodes = skeleton.subdivision, nodes_of(closure, skeleton)
    first = len(s.vertices) + len(skeleton.extra)
    kinds = {n: kind for n in range(len(s.vertices)) if (kind := survey.kind(n)) != "extreme"}
    for n, p in enumerate(closure.points, first):
        kinds[n] = "isolated" if not closure.half_branches(p) else "singular" if p.is_singular else "regular"
    graph: nx.Graph[int] = nx.Graph()
    for n, (x, y, z) in enumerate(nodes):
        graph.add_node(n, x=x.rounded(), y=y.rounded(), z=z.rounded(), kind=kinds.get(n, "regular"))
    graph.add_edges_from(link for path in skeleton.paths for link in pairwise(path))
    stops = {end: node for end, (node, _) in zip(s.horizon, skeleton.ends())}
    graph.add_edges_from((n, stops[end]) for n, p in enumerate(closure.points, first) for end in p.forward + p.backward)
    if closure.holds_line:
        nx.add_cycle(graph, sorted(range(first, len(nodes)), key=lambda n: (not nodes[n].x.sign(), nodes[n].y)))
    return graph


def in_disc(node: _Node) -> tuple[float, float]:
    """The point of the upper unit hemisphere, seen from above."""
    near = [dyadic.ends(a.narrow(64))[0] for a in node]
    largest: Fraction = max(map(abs, near))
    x, y, z = (float(a / largest) for a in near)
    return x / math.hypot(x, y, z), y / math.hypot(x, y, z)

"""Skeletons and subdivisions as networkx graphs. Attributes are only numbers, truth values and text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from algcurves.arrangement.skeleton import Skeleton
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.runtime.job import track

if TYPE_CHECKING:
    import networkx as nx


def simple_graph(skeleton: Skeleton, kinds: Sequence[str]) -> nx.Graph[int]:
    """The skeleton, given the kind of each vertex. A link's `edge` is the number of the edge that it is part of."""
    import networkx as nx

    s = skeleton.subdivision
    xs = [x.rounded() for x in s.columns]
    nodes: list[dict[str, Any]] = [
        {"x": xs[v.column], "y": v.y.rounded(), "kind": kind, "left": len(v.left), "right": len(v.right)}
        for v, kind in zip(track(s.vertices), kinds)
    ]
    nodes += [
        {"x": x.rounded(), "y": y.rounded(), "kind": "regular", "left": 1, "right": 1} for x, y in track(skeleton.extra)
    ]
    for node, direction in skeleton.ends():
        nodes[node].update(kind="end", direction=direction)
    for e, path in zip(s.edges, skeleton.paths):
        if e.gap == NONE:
            for node in path:
                if node >= len(s.vertices):
                    nodes[node].update(left=0, right=0)
        elif e.source < 0 or e.target < 0:
            nodes[path[0]]["left"] *= e.source >= 0
            nodes[path[-1]]["right"] *= e.target >= 0
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(enumerate(nodes))
    graph.add_edges_from((u, v, {"edge": k}) for k, path in enumerate(skeleton.paths) for u, v in pairwise(path))
    return graph


def reduced_graph(graph: nx.Graph[int] | nx.MultiGraph[int]) -> nx.MultiGraph[int]:
    """The graph without its nodes of degree 2, under the same numbers. A closed loop keeps its first node."""
    import networkx as nx

    kept = {node for node, degree in graph.degree() if degree != 2}
    kept.update(min(part) for part in nx.connected_components(graph) if kept.isdisjoint(part))
    unused: dict[int, list[int]] = {node: [] for node in graph}
    for u, v in graph.edges():
        unused[u].append(v)
        unused[v].append(u)
    reduced: nx.MultiGraph[int] = nx.MultiGraph()
    reduced.add_nodes_from((node, data) for node, data in graph.nodes(data=True) if node in kept)
    for start in reduced:
        while unused[start]:
            node = start
            while True:
                previous, node = node, unused[node].pop(0)
                unused[node].remove(previous)
                if node in kept:
                    break
            reduced.add_edge(start, node)
    return reduced


def abstract_graph(s: Subdivision) -> nx.MultiGraph[int]:
    """The reduced graph of a subdivision with no coordinates, and only those kinds that its shape shows."""
    import networkx as nx

    first = len(s.vertices)
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    for node, vertex in enumerate(s.vertices):
        graph.add_node(node, kind={0: "isolated", 2: "regular"}.get(len(vertex.edges()), "singular"))
    graph.add_nodes_from(range(first, first + len(s.ends)), kind="end")
    for e in s.edges:
        graph.add_edge(
            e.source if e.source >= 0 else first + ~e.source, e.target if e.target >= 0 else first + ~e.target
        )
    reduced = reduced_graph(graph)
    return nx.MultiGraph(nx.relabel_nodes(reduced, {node: k for k, node in enumerate(reduced)}))


def dual_graph(s: Subdivision, samples: Iterable[tuple[float, float]]) -> nx.Graph[int]:
    """The faces at their sample points. `shared` counts the edges between two of them."""
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph()
    for face, (x, y) in enumerate(samples):
        graph.add_node(face, x=x, y=y, is_bounded=s.bounded[face])
    shared = Counter((min(e.below, e.above), max(e.below, e.above)) for e in s.edges if e.below != e.above)
    graph.add_edges_from((a, b, {"shared": number}) for (a, b), number in shared.items())
    return graph


def forest(parents: Mapping[int, int | None], places: Mapping[int, tuple[float, float]]) -> nx.DiGraph[int]:
    """Links from each parent to its children, which come after it. A root has `depth` 0."""
    import networkx as nx

    graph: nx.DiGraph[int] = nx.DiGraph()
    for node, parent in parents.items():
        x, y = places[node]
        graph.add_node(node, x=x, y=y, depth=0 if parent is None else graph.nodes[parent]["depth"] + 1)
        if parent is not None:
            graph.add_edge(parent, node)
    return graph

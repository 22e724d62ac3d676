"""Skeletons and subdivisions as networkx graphs. Attributes are only numbers, truth values and text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, repeat
from typing import TYPE_CHECKING, Any

from algcurves.arrangement.skeleton import Skeleton
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.runtime.job import track

if TYPE_CHECKING:
    import networkx as nx


def _links(skeleton: Skeleton) -> Iterator[tuple[int, int, dict[str, Any]]]:
    """One dictionary serves all, since networkx copies it."""
    s, routes, data = skeleton.subdivision, skeleton.routes, {"edge": 0}
    for edge, source, target in zip(track(range(s.edge_count)), s.edge_field("source"), s.edge_field("target")):
        data["edge"] = edge
        if edge in routes:
            yield from zip(routes[edge], routes[edge][1:], repeat(data))
        else:
            yield source, target, data


def simple_graph(skeleton: Skeleton, kinds: Sequence[str]) -> nx.Graph[int]:
    """The skeleton, given the kind of each vertex. A link's `edge` is the number of the edge that it is part of."""
    import networkx as nx

    s, paths, extra = skeleton.subdivision, skeleton.routes, skeleton.extra_floats()
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(range(s.vertex_count + len(extra)))
    nodes = [data for _, data in graph.nodes(data=True)]
    xs = map(s.xs.__getitem__, s.vertex_field("column"))
    rows = zip(xs, s.ys, kinds, s.vertex_field("lefts"), s.vertex_field("rights"))
    for data, row in zip(track(nodes), chain(rows, ((x, y, "regular", 1, 1) for x, y in extra))):
        data["x"], data["y"], data["kind"], data["left"], data["right"] = row
    for node, direction in skeleton.ends():
        nodes[node].update(kind="end", direction=direction)
    for k, (edge, _, _) in enumerate(s.ends):
        e = s.edge(edge)
        is_source = e.source == ~k
        data = nodes[paths[edge][0 if is_source else -1]]
        data["left" if is_source else "right"] = 0
        if e.gap == NONE:
            data["left"] = data["right"] = 0
    graph.add_edges_from(_links(skeleton))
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

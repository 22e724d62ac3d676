"""The graphs of solution sets and regions, made from those of their curves. Each comes with its nodes' exact points."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.skeleton import Place, Skeleton

if TYPE_CHECKING:
    import networkx as nx


def with_solutions(
    curve: nx.Graph[int], places: Sequence[Place], solutions: Sequence[tuple[Place, float]]
) -> tuple[nx.Graph[int], list[Place]]:
    """A node for each solution and its multiplicity; then the curve, whose isolated points are among the solutions."""
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph()
    for node, ((x, y), multiplicity) in enumerate(solutions):
        graph.add_node(node, x=x.rounded(), y=y.rounded(), kind="solution", multiplicity=multiplicity)
    number = {node: k for k, node in enumerate((node for node in curve if curve[node]), len(solutions))}
    graph.add_nodes_from((k, curve.nodes[node]) for node, k in number.items())
    graph.add_edges_from((number[u], number[v], data) for u, v, data in curve.edges(data=True))
    return graph, [place for place, _ in solutions] + [places[node] for node in number]


def outline(
    whole: nx.Graph[int], skeleton: Skeleton, selected: Collection[Feature]
) -> tuple[nx.Graph[int], list[Place]]:
    """The boundary of a region: each vertex and edge that differs from something next to it in being `included`."""
    import networkx as nx

    s = skeleton.subdivision
    edges = {
        k
        for k, e in enumerate(s.edges)
        if len({feature in selected for feature in ((EDGE, k), (FACE, e.below), (FACE, e.above))}) > 1
    }
    included = {node: (EDGE, k) in selected for k in edges for node in skeleton.paths[k]}
    for n, vertex in enumerate(s.vertices):
        around = (EDGE, vertex.edges()[0]) if vertex.edges() else (FACE, vertex.face)
        if n in included or ((VERTEX, n) in selected) != (around in selected):
            included[n] = (VERTEX, n) in selected
    number = {node: k for k, node in enumerate(sorted(included))}
    graph: nx.Graph[int] = nx.Graph()
    for node, k in number.items():
        data = {key: value for key, value in whole.nodes[node].items() if key not in ("left", "right")}
        graph.add_node(k, **data, included=included[node])
    for u, v, data in whole.edges(data=True):
        if data["edge"] in edges:
            graph.add_edge(number[u], number[v], included=(EDGE, data["edge"]) in selected)
    return graph, [skeleton.place(node) for node in number]

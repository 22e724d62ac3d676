"""Graphs as GraphML, GEXF, GML, DOT and node-link JSON."""

from __future__ import annotations

import json
import math
import numbers
import re
import sys
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, BinaryIO

from algcurves.drawing.window import legible
from algcurves.graphs.planar import fitted
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track

if TYPE_CHECKING:
    import networkx as nx

Positions = Mapping[Any, tuple[float, float]]

_ESCAPING = re.compile(r'\\+(?=["\n]|\Z)')
_BARE_POINT = re.compile(r"^( *\w+ -?\d+)\.E")
"""networkx writes ``1.E-40``, and igraph needs a digit after the point."""
_DOT_INCHES = 6
_GEXF_UNITS = 1000


def _attributes(data: Mapping[Any, Any]) -> dict[str, Any]:
    """Attributes that every format can hold. A float that is not finite becomes text under another name."""
    plain: dict[str, Any] = {}
    for key, value in data.items():
        name = legible(str(key))
        if isinstance(value, str):
            plain[name] = legible(value)
        elif isinstance(value, numbers.Integral):
            plain[name] = value if isinstance(value, bool) else int(value)
        elif not isinstance(value, numbers.Real):
            raise InputError(f"the attribute {key!r} is a {type(value).__name__}; a file holds only numbers and text")
        elif math.isfinite(value):
            plain[name] = float(value)
        elif f"{name}_text" not in data:
            plain[f"{name}_text"] = str(value)
    return plain


def _portable(graph: nx.Graph[Any], positions: Positions) -> tuple[nx.Graph[Any], Positions]:
    """A copy whose nodes are integers or text, with the positions under their names."""
    import networkx as nx

    names = {node: node if type(node) is int else legible(str(node)) for node in graph}
    if len(set(map(str, names.values()))) < len(names):
        raise InputError("two nodes of the graph have the same name as text")
    kinds: Any = ((nx.Graph, nx.DiGraph), (nx.MultiGraph, nx.MultiDiGraph))
    copy: nx.Graph[Any] = kinds[graph.is_multigraph()][graph.is_directed()]()
    # networkx's readers leave their own notes among the attributes of a graph, as dictionaries.
    copy.graph.update(_attributes({key: value for key, value in graph.graph.items() if not isinstance(value, dict)}))
    copy.add_nodes_from((names[node], _attributes(data)) for node, data in track(list(graph.nodes(data=True))))
    links = [(names[u], names[v], _attributes(data)) for u, v, data in track(list(graph.edges(data=True)))]
    # GraphML takes the key of a parallel edge as its id, which must be unique in the whole file.
    copy.add_edges_from([(u, v, k, data) for k, (u, v, data) in enumerate(links)] if copy.is_multigraph() else links)  # type: ignore[misc]
    return copy, {names[node]: positions[node] for node in graph if node in positions}


def _without_subnormals(graph: nx.Graph[Any]) -> nx.Graph[Any]:
    """igraph refuses a whole file for one float below 2.3e-308, so that becomes 0, and text under another name."""
    for data in (graph.graph, *graph.nodes.values(), *(data for _, _, data in graph.edges(data=True))):
        for name, value in list(data.items()):
            if isinstance(value, float) and 0 < abs(value) < sys.float_info.min:
                data.update({name: 0.0, f"{name}_text": data.get(f"{name}_text", repr(value))})
    return graph


def _graphml(graph: nx.Graph[Any], positions: Positions, file: BinaryIO) -> None:
    import networkx as nx

    nx.write_graphml_xml(_without_subnormals(graph), file)


def _gexf(graph: nx.Graph[Any], positions: Positions, file: BinaryIO) -> None:
    import networkx as nx

    if "x_variable" in graph.graph:  # the name is the only attribute that a graph has in this format
        graph.graph.setdefault("name", f"{graph.graph['x_variable']}, {graph.graph.get('y_variable', '')}")
    for node, (x, y) in fitted(positions, _GEXF_UNITS).items():
        graph.nodes[node]["viz"] = {"position": {"x": x, "y": y, "z": 0.0}}
    nx.write_gexf(graph, file)


def _gml(graph: nx.Graph[Any], positions: Positions, file: BinaryIO) -> None:
    import networkx as nx

    for line in nx.generate_gml(_without_subnormals(graph)):
        file.write(_BARE_POINT.sub(r"\1.0E", line).encode("ascii") + b"\n")


def _node_link(graph: nx.Graph[Any], positions: Positions, file: BinaryIO) -> None:
    import networkx as nx

    file.write(json.dumps(nx.node_link_data(graph, edges="edges"), allow_nan=False).encode() + b"\n")


def _quoted(value: object) -> str:
    """A DOT string. Backslashes are doubled only where they would swallow a quote or a line break."""
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return '"' + _ESCAPING.sub(lambda run: 2 * run[0], text).replace('"', '\\"') + '"'


def _label(value: object) -> str:
    """A DOT string that Graphviz shows as it is, though it expands backslashes and entities in labels."""
    return '"' + str(value).replace("\\", "\\\\").replace("&", "&amp;").replace('"', '\\"') + '"'


def _listed(data: Mapping[str, Any]) -> str:
    pairs = (f"{_quoted(key)}={(_label if key.endswith('label') else _quoted)(value)}" for key, value in data.items())
    return f" [{', '.join(pairs)}]" if data else ""


def _dot(graph: nx.Graph[Any], positions: Positions, file: BinaryIO) -> None:
    pinned = fitted(positions, _DOT_INCHES)
    kind, link = ("digraph", "->") if graph.is_directed() else ("graph", "--")
    lines = [f"graph{_listed(graph.graph)}"] if graph.graph else []
    if pinned:
        # Curved links keep parallel edges apart; a simple graph's straight ones are what shows its topology.
        lines += [f"graph [layout=neato, splines={str(graph.is_multigraph()).lower()}]", "node [shape=point]"]
    for node, data in graph.nodes(data=True):
        extra = {"label": node} if isinstance(node, str) else {}
        if node in pinned:
            extra["pos"] = "{:.6f},{:.6f}!".format(*pinned[node])
        lines.append(_quoted(node) + _listed(extra | data))
    lines += [f"{_quoted(u)} {link} {_quoted(v)}{_listed(data)}" for u, v, data in graph.edges(data=True)]
    file.write("".join([f"{kind} {{\n", *(f"  {line};\n" for line in lines), "}\n"]).encode())


WRITERS: dict[str, Callable[[nx.Graph[Any], Positions, BinaryIO], None]] = {
    "graphml": _graphml,
    "gexf": _gexf,
    "gml": _gml,
    "dot": _dot,
    "json": _node_link,
}


def own_positions(graph: nx.Graph[Any]) -> Positions:
    """The attributes x and y, if every node has them as numbers."""
    points = {node: (data.get("x"), data.get("y")) for node, data in graph.nodes(data=True)}
    if all(isinstance(a, numbers.Real) for point in points.values() for a in point):
        return {node: (float(x), float(y)) for node, (x, y) in points.items()}  # type: ignore[arg-type]
    return {}


def write_graph(graph: nx.Graph[Any], positions: Positions, file: BinaryIO, format: str) -> None:
    """Write a graph in one of the formats of `WRITERS`. The graph is left as it is."""
    import networkx as nx

    try:
        WRITERS[format](*_portable(graph, positions), file)
    except nx.NetworkXError as error:
        raise InputError(f"this graph cannot be written as .{format}: {error}") from None

"""Graph files, read back by networkx, igraph, Graphviz and an XML parser; and embeddings."""

import json
import math
import random
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest
import sympy

from algcurves import Arrangement, Curve, InputError, Region, export, solve, topology

NODE = "y^2 = x^2(x + 1)"
NAMES = ['a<b>&amp;"];]]>', "é\\N\\"]
READERS = {
    "graphml": lambda path: nx.read_graphml(path, node_type=int),
    "gexf": lambda path: nx.read_gexf(path, node_type=int),
    "gml": lambda path: nx.read_gml(path, destringizer=None, label="label"),
    "json": lambda path: nx.node_link_graph(json.loads(path.read_text(), parse_constant=pytest.fail), edges="edges"),
}
GRAPHS = {
    "curve": lambda: Curve("(y^2 - x^2(x - 1))(xy - 1)(x + 2)"),
    "arrangement": lambda: Arrangement(["x^2 + y^2 = 2", "y = x^2", "x = 0"]),
    "empty": lambda: Curve("x^2 + y^2 + 1"),
    "topology": lambda: topology(NODE),
    "dual": lambda: Arrangement(["x^2 + y^2 = 2", "x"]).dual_graph(),
    "nesting": lambda: Curve("(x^2 + y^2 - 1)(x^2 + y^2 - 4)").nesting(),
}


@pytest.fixture
def written(tmp_path):
    def written(result, format, **options):
        export(result, tmp_path / f"out.{format}", **options)
        return tmp_path / f"out.{format}"

    return written


def graphviz(path, format):
    if shutil.which("dot") is None:
        pytest.skip("Graphviz is not installed")
    done = subprocess.run(["dot", f"-T{format}", path], capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


def links(pairs, directed=False):
    return sorted(tuple(map(int, pair)) if directed else tuple(sorted(map(int, pair))) for pair in pairs)


def cases():
    for name, make in GRAPHS.items():
        yield pytest.param(make, False, id=name)
    yield pytest.param(GRAPHS["arrangement"], True, id="reduced")


@pytest.mark.parametrize("format", READERS)
@pytest.mark.parametrize(("make", "reduced"), list(cases()))
def test_networkx_reads_back_the_same_graph(written, make, reduced, format):
    result = make()
    graph = result.copy() if isinstance(result, nx.Graph) else result.graph(reduced)
    back = nx.relabel_nodes(READERS[format](written(result, format, reduced=reduced)), int)
    assert list(back) == list(graph) and back.is_directed() == graph.is_directed()
    assert links(back.edges(), graph.is_directed()) == links(graph.edges(), graph.is_directed())
    assert all(data.items() <= back.nodes[node].items() for node, data in graph.nodes(data=True))
    if not graph.is_multigraph():
        assert all(data.items() <= back.edges[u, v].items() for u, v, data in graph.edges(data=True))
    assert not isinstance(result, nx.Graph) or nx.utils.graphs_equal(result, graph)


@pytest.mark.filterwarnings("ignore:.*'id' (vertex|edge) attribute")
@pytest.mark.parametrize("format", ["graphml", "gml"])
@pytest.mark.parametrize("reduced", [False, True])
def test_igraph_reads_back_the_same_graph(written, format, reduced):
    igraph = pytest.importorskip("igraph")
    result = GRAPHS["arrangement"]()
    graph, back = result.graph(reduced), igraph.read(str(written(result, format, reduced=reduced)))
    assert back.degree() == [degree for _, degree in graph.degree()]
    for key in ("x", "y", "kind", "left"):
        assert back.vs[key] == [value for _, value in graph.nodes(data=key)]


def test_edge_ids_are_unique(written):
    for format in ("graphml", "gexf"):
        root = ElementTree.parse(written(GRAPHS["arrangement"](), format, reduced=True))
        ids = [edge.get("id") for edge in root.iterfind(".//{*}edge")]
        assert len(set(ids)) == len(ids) > 5


@pytest.mark.parametrize(("make", "reduced"), list(cases()))
def test_graphviz_reads_back_the_same_graph(written, make, reduced):
    result = make()
    graph = result if isinstance(result, nx.Graph) else result.graph(reduced)
    back = json.loads(graphviz(written(result, "dot", reduced=reduced), "json"))
    nodes = {node["_gvid"]: node for node in back.get("objects", [])}
    assert [int(node["name"]) for node in nodes.values()] == list(graph) and back["directed"] == graph.is_directed()
    pairs = [(nodes[edge["tail"]]["name"], nodes[edge["head"]]["name"]) for edge in back.get("edges", [])]
    assert links(pairs) == links(graph.edges())
    assert [node.get("kind") for node in nodes.values()] == [kind for _, kind in graph.nodes(data="kind")]


def test_graphviz_draws_the_nodes_where_they_are(written):
    nodes = json.loads(graphviz(written(Curve(NODE), "dot"), "json"))["objects"]
    drawn = [complex(*map(float, node["pos"].split(","))) for node in nodes]
    true = [complex(float(node["x"]), float(node["y"])) for node in nodes]
    scale = abs(drawn[1] - drawn[0]) / abs(true[1] - true[0])
    assert scale > 20 and all(abs(d - drawn[0] - scale * (t - true[0])) < 0.1 for d, t in zip(drawn, true))


def test_solutions_come_first_and_then_the_curve(written):
    shared = "(y^2 - x^2(x - 1))"
    graph = READERS["graphml"](written(solve(f"{shared}(y - (x + 2)^2 - 3)", f"{shared}(y - 3)"), "graphml"))
    assert graph.nodes[0] == {"x": -2, "y": 3, "kind": "solution", "multiplicity": 2}
    assert graph.nodes[1] == {"x": 0, "y": 0, "kind": "solution", "multiplicity_text": "inf"}
    assert list(nx.isolates(graph)) == [0, 1] and nx.number_connected_components(graph) == 3
    assert not READERS["gexf"](written(solve("x", "x - 1"), "gexf"))


@pytest.mark.parametrize(
    ("formula", "parts"),
    [
        ("1 < x^2 + y^2 <= 4", [{False}, {True}]),
        ("0 < x^2 + y^2 < 1", [{False}, {False}]),
        ("x^2 + y^2 <= 1 and y > 0", [{False, True}]),
        ("x^2 + y^2 <= 1 and (x >= 0 or x < 0)", [{True}]),
        ("x^2 + y^2 <= 0 or (y = 1 and x != 0)", [{False, True}, {True}]),
        ("x^2 >= 0", []),
    ],
)
def test_the_graph_of_a_region_is_its_boundary(written, formula, parts):
    region = Region(formula)
    graph = READERS["json"](written(region, "json"))
    found = [{graph.nodes[node]["included"] for node in part} for part in nx.connected_components(graph)]
    assert sorted(found, key=sorted) == parts
    for _, data in graph.nodes(data=True):
        assert (data["x"], data["y"]) in region.boundary()
        assert ((data["x"], data["y"]) in region) == data["included"]


@pytest.mark.parametrize("format", READERS)
def test_a_coordinate_past_the_floats_becomes_text(written, format):
    curve = Curve("x^2 + 10^800 y^2 = 10^800")
    path = written(curve, format)
    nodes = [data for _, data in READERS[format](path).nodes(data=True)]
    assert [float(sympy.Rational(data["x_text"]) / 10**400) for data in nodes[:2]] == [-1, 1]
    assert "x" not in nodes[0] and nodes[0]["y"] == 0 and "inf" not in path.read_text().lower()
    assert "x" not in next(iter(READERS[format](written(curve.graph(), format)).nodes.values()))


def test_positions_are_finite(written):
    curve = Curve("x^2 + 10^800 y^2 = 10^800")
    assert curve.positions() == {0: (-1, 0), 1: (1, 0), 2: (0, -1), 3: (0, 1)}
    assert len({node["pos"] for node in json.loads(graphviz(written(curve, "dot"), "json"))["objects"]}) == 4


def test_networkx_draws_at_the_positions():
    from matplotlib.figure import Figure

    curve, ax = Curve(NODE), Figure().add_subplot()
    graph = curve.graph()
    nx.draw_networkx(graph, curve.positions(), ax=ax)
    assert ax.collections[0].get_offsets().tolist() == [[data["x"], data["y"]] for data in graph.nodes.values()]


def named_curve(names):
    u, v = map(sympy.Symbol, names)
    return Curve(u**2 + v**2 - 1, variables=(u, v))


@pytest.mark.parametrize("format", READERS)
def test_names_stay_text(written, format):
    back = READERS[format](written(named_curve(NAMES), format)).graph
    assert back["name"] == ", ".join(NAMES) if format == "gexf" else [back["x_variable"], back["y_variable"]] == NAMES


@pytest.mark.parametrize("format", ["graphml", "gexf", "svg"])
@pytest.mark.filterwarnings("ignore:Glyph")
def test_names_cannot_break_xml(written, format):
    root = ElementTree.parse(written(named_curve(["a--><b/>", "c\x01]]>--"]), format))
    assert not root.findall(".//{*}b")


def test_names_stay_text_in_dot(written):
    assert json.loads(graphviz(written(named_curve(NAMES), "dot"), "json"))["x_variable"] == NAMES[0]
    names = [*NAMES, "node", 'a\\"b', "<<b>c</b>>"]
    svg = ElementTree.fromstring(graphviz(written(nx.path_graph(names), "dot"), "svg"))
    assert [text.text for text in svg.iterfind(".//{*}text")] == names


@pytest.mark.parametrize(
    ("result", "name", "options", "cause"),
    [
        (lambda: Curve("x"), "a.txt", {}, r"\.graphml"),
        (lambda: Curve("x"), "a", {}, "cannot tell"),
        (lambda: Curve("x"), "a.gml", {"format": "jpeg"}, "no format 'jpeg'"),
        (lambda: Curve("x"), "a.gml", {"box": ((0, 1), (0, 1))}, "whole graph"),
        (lambda: Curve("x"), "a.svg", {"reduced": True}, "only a graph"),
        (lambda: Region("x > 0"), "a.gml", {"reduced": True}, "Region"),
        (lambda: "x^2 + y^2 = 1", "a.svg", {}, "not str"),
        (lambda: topology("x"), "a.svg", {}, "the result itself"),
        (lambda: nx.Graph([(0, 1, {"way": [1]})]), "a.dot", {}, "'way' is a list"),
        (lambda: nx.Graph([(1, "1")]), "a.dot", {}, "same name"),
    ],
)
def test_what_makes_no_sense_is_refused(tmp_path, result, name, options, cause):
    with pytest.raises(InputError, match=cause):
        export(result(), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_swapped_arguments_are_refused():
    with pytest.raises(InputError, match="path"):
        export("a.svg", Curve("x"))


def is_rotation(a, b):
    return len(a) == len(b) and any(a == b[k:] + b[:k] for k in range(len(b) or 1))


@pytest.mark.parametrize("seed", range(6))
def test_the_embedding_is_that_of_the_drawing(seed):
    r = random.Random(seed)
    factors = [f"({r.randint(1, 3)}x^2 + {r.randint(-2, 2)}y^2 + {r.randint(1, 3)}y - {r.randint(0, 2)})" for _ in "ab"]
    factors += [f"(x - {r.randint(-1, 1)})", f"(y - {r.randint(-2, 2)}x)"]
    curve = Curve("".join(factors))
    embedding, graph, at = curve.embedding(), curve.graph(), curve.positions()
    embedding.check_structure()
    assert list(embedding) == list(graph)
    for node, (x, y) in at.items():
        by_angle = sorted(graph[node], key=lambda n: -math.atan2(at[n][1] - y, at[n][0] - x))
        assert is_rotation(list(embedding.neighbors_cw_order(node)), by_angle)
    arrangement = Arrangement(factors)
    arrangement.embedding().check_structure()
    assert links(arrangement.embedding().to_undirected().edges) == links(arrangement.graph().edges)


def test_the_embedding_is_exact_where_floats_see_one_line():
    arrangement = Arrangement([f"y = 1 + {k}e-40 x^2" for k in (2, 0, 1)])
    graph = arrangement.graph()
    assert {y for _, y in graph.nodes(data="y")} == {1}
    around = [
        arrangement.edges[graph.edges[0, n]["edge"]].curves[0] for n in arrangement.embedding().neighbors_cw_order(0)
    ]
    sides = [graph.nodes[n]["direction"] for n in arrangement.embedding().neighbors_cw_order(0)]
    expected = [(0, "right"), (2, "right"), (1, "right"), (1, "left"), (2, "left"), (0, "left")]
    assert is_rotation(list(zip(around, sides)), expected)


@pytest.mark.parametrize("format", ["gml", "graphml"])
@pytest.mark.parametrize(("value", "read"), [(1e-40, 1e-40), (-1e22, -1e22), (1.5e308, 1.5e308), (1e-310, 0)])
def test_igraph_reads_floats_of_any_size(tmp_path, format, value, read):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, value, "x")
    export(graph, tmp_path / f"g.{format}")
    assert pytest.importorskip("igraph").Graph.Read(str(tmp_path / f"g.{format}")).vs["x"] == [read, read]

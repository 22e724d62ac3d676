"""`export`: results as graph files and pictures."""

from __future__ import annotations

import math
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, BinaryIO

from algcurves.api.arrangement import Arrangement
from algcurves.api.drawing import Drawable
from algcurves.api.internals import axes_of, layout_of, made, selection_of, skeleton_of, subject_of
from algcurves.api.number import public
from algcurves.api.planar import Planar
from algcurves.api.point import coordinates
from algcurves.api.region import Region
from algcurves.api.solve import SolutionSet
from algcurves.api.windows import read_window
from algcurves.arrangement.skeleton import Place
from algcurves.graphs import build, files, parts, planar
from algcurves.runtime.atomic import replacing
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase

if TYPE_CHECKING:
    import networkx as nx

GRAPH_FORMATS = tuple(files.WRITERS)
PICTURE_FORMATS = ("svg", "png", "pdf", "tex", "geojson")
_ALIASES = {"gv": "dot", "tikz": "tex"}


def format_of(path: str | os.PathLike[str], format: str | None = None) -> str:
    """The format that was asked for, or else the one that the path's extension names."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"the path must be text or a Path, not {type(path).__name__}")
    name = (os.path.splitext(os.fsdecode(path))[1] if format is None else str(format)).lower().removeprefix(".")
    name = _ALIASES.get(name, name)
    if name in (known := PICTURE_FORMATS + GRAPH_FORMATS):
        return name
    if format is not None:
        raise InputError(f"there is no format {format!r}; the formats are {', '.join(known)}")
    raise InputError(f"cannot tell the format of {os.fsdecode(path)}; end its name in .{', .'.join(known)}")


def _graph_of(result: Any) -> tuple[nx.Graph[int], Sequence[Place]]:
    """The graph of a result, and the exact point of each node."""
    import networkx as nx

    if isinstance(result, Planar):
        return result.graph(), planar.places(skeleton_of(result))
    if isinstance(result, SolutionSet):
        curve = (nx.Graph(), []) if result.curve is None else _graph_of(result.curve)
        return parts.with_solutions(*curve, [(coordinates(p), p.multiplicity) for p in result])
    with Job() as statistics:
        whole = made(Arrangement, layout=layout_of(result), axes=axes_of(result), statistics=statistics)
        return parts.outline(whole.graph(), skeleton_of(whole), selection_of(result).selected)


def _write_graph(result: Any, file: BinaryIO, format: str, reduced: bool) -> None:
    if isinstance(result, Drawable):
        graph, places = _graph_of(result)
        positions: files.Positions = planar.positions(places)
        for node, place in enumerate(places):
            data = graph.nodes[node]
            data.update({f"{axis}_text": f"{public(a):.16e}" for axis, a in zip("xy", place) if math.isinf(data[axis])})
        graph = build.reduced_graph(graph) if reduced else graph
        graph.graph.update(zip(("x_variable", "y_variable"), subject_of(result).names))
    else:
        graph, positions = result, files.own_positions(result)
    files.write_graph(graph, positions, file, format)


def _write_picture(result: Drawable, file: BinaryIO, format: str, box: Any) -> None:
    from algcurves.drawing.figures import save_picture
    from algcurves.drawing.scenery import scene
    from algcurves.graphs.geojson import write_geojson
    from algcurves.graphs.tikz import write_tikz

    subject = subject_of(result)
    subject = subject._replace(names=(files.legible(subject.names[0]), files.legible(subject.names[1])))
    window = read_window(box, subject.names)
    if format == "geojson":
        write_geojson(subject, scene(subject, window, fill=not isinstance(result, SolutionSet)), file)
    elif format == "tex":
        write_tikz(scene(subject, window, fill=isinstance(result, Region)), file)
    else:
        save_picture(subject, file, format, window)


def _check(result: Any, format: str, box: Any, reduced: bool) -> None:
    kind = type(result).__name__
    is_graph = "networkx" in sys.modules and isinstance(result, sys.modules["networkx"].Graph)
    if not is_graph and not isinstance(result, Drawable):
        raise InputError(f"export takes a solution set, a curve, an arrangement, a region or a graph, not {kind}")
    if format in GRAPH_FORMATS and box is not None:
        raise InputError(f"a box is the window of a picture, and .{format} holds the whole graph")
    if format in PICTURE_FORMATS and is_graph:
        raise InputError(f"a picture needs the result itself; a graph can be written as .{', .'.join(GRAPH_FORMATS)}")
    if reduced and format in PICTURE_FORMATS:
        raise InputError(f"only a graph can be reduced, and .{format} holds a picture")
    if reduced and not isinstance(result, Planar):
        raise InputError(f"only a curve or an arrangement has a reduced graph, and this is a {kind}")


def export(
    result: Any, path: str | os.PathLike[str], *, format: str | None = None, box: Any = None, reduced: bool = False
) -> None:
    """Write a result as a graph or a picture, in the format that the path's extension names.

    The file appears only when it is complete, so a failure leaves the old one whole. These formats hold floats;
    `save` keeps a result exactly.

    Parameters
    ----------
    result
        A `SolutionSet`, `Curve`, `Arrangement` or `Region`. A graph format also takes a networkx graph whose
        attributes are numbers and text, such as `topology` and `Curve.dual_graph` give.
    path : str or path-like
        Graphs: ``.graphml``, ``.gexf``, ``.gml``, ``.dot`` and ``.json`` (node-link). Pictures: ``.svg``, ``.png``,
        ``.pdf``, ``.tex`` (TikZ) and ``.geojson``.
    format : str, optional
        One of those extensions, for a path that does not end in it.
    box : ((x0, x1), (y0, y1)), optional
        The window of a picture. By default it shows every feature.
    reduced : bool
        Write ``graph(reduced=True)`` of a curve or an arrangement.

    Raises
    ------
    InputError
        If the format is unknown, or does not suit the result or the options.
    OSError
        If the file cannot be written.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import networkx as nx
    >>> from algcurves import Curve, export
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "node.graphml")
    ...     export(Curve("y^2 = x^2(x + 1)"), path, reduced=True)
    ...     sorted(kind for node, kind in nx.read_graphml(path).nodes(data="kind"))
    ['end', 'end', 'singular']
    """
    format = format_of(path, format)
    _check(result, format, box, reduced)
    with Job(), phase("export"), replacing(path) as file:
        if format in GRAPH_FORMATS:
            _write_graph(result, file, format, reduced)
        else:
            _write_picture(result, file, format, box)

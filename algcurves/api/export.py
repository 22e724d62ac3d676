"""`export`: results as graph files, pictures and tables."""

from __future__ import annotations

import io
import math
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

from algcurves.api.aliases import BoxLike
from algcurves.api.arrangement import Arrangement
from algcurves.api.curve import Curve
from algcurves.api.drawing import Drawable, refuse_window
from algcurves.api.internals import axes_of, layout_of, made, selection_of, skeleton_of, subject_of
from algcurves.api.line import Line, for_drawing
from algcurves.api.number import public
from algcurves.api.outlines import Traceable, set_subject
from algcurves.api.planar import Planar
from algcurves.api.plotting import subject_for
from algcurves.api.point import coordinates
from algcurves.api.solve import SolutionSet
from algcurves.api.windows import read_window
from algcurves.arrangement.skeleton import Place
from algcurves.graphs import build, files, parts, planar
from algcurves.regions.dissolving import Dissolved
from algcurves.runtime.atomic import replacing
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase, track

if TYPE_CHECKING:
    import networkx as nx

GRAPH_FORMATS = tuple(files.WRITERS)
_DRAWN = ("svg", "png", "pdf", "tex")
PICTURE_FORMATS = (*_DRAWN, "geojson", "csv")
"""Those that show a window."""
_ALIASES = {"gv": "dot", "tikz": "tex"}


class _Options(NamedTuple):
    box: BoxLike | None
    reduced: bool
    fill: bool | None
    schematic: bool


def format_of(path: str | os.PathLike[str], format: str | None = None) -> str:
    """The format that was asked for, or else the one that the path's extension names."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"the path must be text, a Path or an open binary file, not {type(path).__name__}")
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
        graph, places = parts.with_solutions(*curve, [(coordinates(p), p.multiplicity or 0) for p in result])
        for node in (node for node, p in enumerate(result) if p.multiplicity is None):
            del graph.nodes[node]["multiplicity"]
        return graph, places
    with Job() as statistics:
        whole = made(Arrangement, layout=layout_of(result), axes=axes_of(result), statistics=statistics)
        return parts.outline(whole.graph(), skeleton_of(whole), selection_of(result).selected)


def _write_graph(result: Any, file: BinaryIO, format: str, reduced: bool) -> None:
    positions: files.Positions
    if isinstance(result, Drawable) and subject_of(result).closure is not None:
        whole: Any = result
        graph, positions = whole.graph(reduced=reduced), whole.positions()
    elif isinstance(result, Drawable):
        graph, places = _graph_of(result)
        positions = planar.positions(places)
        for node, place in enumerate(places):
            data = graph.nodes[node]
            data.update({f"{axis}_text": f"{public(a):.16e}" for axis, a in zip("xy", place) if math.isinf(data[axis])})
        graph = build.reduced_graph(graph) if reduced else graph
        graph.graph.update(zip(("x_variable", "y_variable"), subject_of(result).names))
    else:
        graph, positions = result, files.own_positions(result)
    files.write_graph(graph, positions, file, format)


def _write_picture(result: object, file: BinaryIO, format: str, options: _Options) -> None:
    from algcurves.drawing.figures import save_picture
    from algcurves.drawing.framing import framed
    from algcurves.drawing.views import view, with_curves
    from algcurves.graphs.geojson import write_geojson
    from algcurves.graphs.tikz import write_tikz

    subject = subject_for(result)
    window, fill = read_window(options.box, subject.names), options.fill
    if format == "geojson":
        fill = subject.equations is None and not subject.points if fill is None else fill
        shown = layout_of(result) if isinstance(result, Planar) else None
        is_finer = isinstance(shown, Dissolved) and subject.locator is not shown.locator
        image = shown.image if isinstance(shown, Dissolved) and is_finer else {}
        write_geojson(subject, window or framed(subject).window, fill, image, file)
    elif format == "tex":
        write_tikz(view(with_curves(subject), window, fill, options.schematic), file)
    else:
        save_picture(subject, file, format, window, fill=fill, schematic=options.schematic)


def _write_table(result: Any, file: BinaryIO, options: _Options) -> None:
    from algcurves.drawing.content import Content
    from algcurves.drawing.framing import framed
    from algcurves.drawing.outlines import polylines
    from algcurves.graphs.tables import write_polylines, write_table

    names = axes_of(result).names
    window = read_window(options.box, names, outwards=True)
    if isinstance(result, SolutionSet):
        if result.curve is not None:
            raise InputError("a whole curve solves these equations, so no table lists all solutions; export its .curve")
        kept = [p for p in result if not window or all(s.lo <= a <= s.hi for s, a in zip(window, (p.x, p.y)))]
        rows = [(float(p.x), float(p.y), p.multiplicity) for p in track(kept)]
        if any(math.isinf(x) or math.isinf(y) for x, y, _ in rows):
            raise InputError("a solution is too large for a float; `save` keeps it exactly")
        write_table([*names, "multiplicity"], rows, file)
    else:
        subject = set_subject(result)
        assert subject.locator is not None
        content = Content(subject, subject.locator)
        write_polylines(names, polylines(content, window or framed(subject).window, None), file)


@contextmanager
def _buffered(stream: BinaryIO) -> Iterator[BinaryIO]:
    """A failure writes nothing, and a pipe serves writers that would seek."""
    yield (buffer := io.BytesIO())
    stream.write(buffer.getvalue())


def _check(result: Any, format: str, options: _Options) -> None:
    kind = type(result).__name__
    is_graph = "networkx" in sys.modules and isinstance(result, sys.modules["networkx"].Graph)
    if not is_graph and not isinstance(result, Drawable | Traceable):
        raise InputError(f"export takes a solution set, a curve, an arrangement, a region or a graph, not {kind}")
    if format in GRAPH_FORMATS and options.box is not None:
        raise InputError(f"a box is the window of a picture, and .{format} holds the whole graph")
    if format in GRAPH_FORMATS and not is_graph and not isinstance(result, Drawable):
        raise InputError(f"this {kind} has no graph of its own; it can be written as .{', .'.join(PICTURE_FORMATS)}")
    if format in PICTURE_FORMATS and is_graph:
        raise InputError(f"a picture needs the result itself; a graph can be written as .{', .'.join(GRAPH_FORMATS)}")
    if options.reduced and format in PICTURE_FORMATS:
        raise InputError(f"only a graph can be reduced, and .{format} holds a picture")
    if options.reduced and not (isinstance(result, Drawable) and hasattr(result, "graph")):
        raise InputError(f"only a curve or an arrangement has a reduced graph, and this is a {kind}")
    if options.schematic and format not in _DRAWN:
        raise InputError(f"a schematic has no coordinates, so it is written as .{', .'.join(_DRAWN)}, not .{format}")
    if options.fill and format not in (*_DRAWN, "geojson"):
        raise InputError(f"only a picture can be filled, and .{format} holds none")
    if format in ("geojson", "csv") and subject_for(result).closure is not None:
        raise InputError(f".{format} holds points of the affine plane, so export the Curve and not its closure")
    refuse_window(options.schematic, options.box is not None)


def export(
    result: object,
    path: str | os.PathLike[str] | BinaryIO,
    *,
    format: str | None = None,
    box: BoxLike | None = None,
    reduced: bool = False,
    fill: bool | None = None,
    schematic: bool = False,
) -> None:
    """Write a result as a graph, a picture or a table, in the format that the path's extension names.

    The file appears only when it is complete, so a failure leaves the old one whole. These formats hold floats;
    `save` keeps a result exactly.

    Parameters
    ----------
    result
        A `SolutionSet`, `Curve`, `Arrangement`, `Region`, `Line` or `ProjectiveCurve`; for a picture or a table
        also a `Face` or an `Edge`. A graph format also takes a networkx graph whose attributes are numbers and text,
        such as `topology` and `Curve.dual_graph` give.
    path : str, path-like or binary file
        Graphs: ``.graphml``, ``.gexf``, ``.gml``, ``.dot`` and ``.json`` (node-link). Pictures: ``.svg``, ``.png``,
        ``.pdf``, ``.tex`` (TikZ) and ``.geojson``. Tables: ``.csv``, with a row for each solution, or for each point
        of the `polylines`. An open file is written to once all is computed, and stays open.
    format : str, optional
        One of those extensions, for a file, or a path that does not end in it.
    box : ((x0, x1), (y0, y1)), optional
        The window of a picture. By default it shows every feature.
    reduced : bool
        Write ``graph(reduced=True)`` of a curve or an arrangement.
    fill : bool, optional
        Whether a picture has its faces or its area. By default a region's has, and GeoJSON has the faces of curves.
    schematic : bool
        Draw the topology and not the coordinates, as `Curve.plot` does.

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
    stream: Any = path if hasattr(path, "write") else None
    name: Any = path if stream is None else str(getattr(stream, "name", "this file"))
    if isinstance(stream, io.TextIOBase):
        raise InputError("the file must be open for bytes: use mode 'wb', or sys.stdout.buffer")
    format, options = format_of(name, format), _Options(box, reduced, fill, schematic)
    result = Curve(for_drawing(result)) if isinstance(result, Line) else result
    _check(result, format, options)
    with Job(), phase("export"), replacing(name) if stream is None else _buffered(stream) as file:
        if format in GRAPH_FORMATS:
            _write_graph(result, file, format, reduced)
        elif format == "csv":
            _write_table(result, file, options)
        else:
            _write_picture(result, file, format, options)

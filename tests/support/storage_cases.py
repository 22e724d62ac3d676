"""Results of every kind, and everything that a user can see of one, as plain values."""

import hashlib
import json

from algcurves import (
    Arrangement,
    Cell,
    Component,
    Curve,
    Edge,
    Face,
    Fiber,
    Line,
    Point,
    RealAlgebraic,
    Region,
    SolutionSet,
    real_roots,
    solve,
)

GRID = [(x / 2, y / 2) for x in (-2, -1, 0, 2, 4) for y in (-2, 0, 1, 3)]


def parts():
    curve = Curve("x(y^2 - x^2(x + 1))")
    cell = next(cell for cell in curve.cells() if cell.dimension == 2 and cell.feature.is_bounded)
    views = curve.vertices[1], curve.edges[0], cell.feature, curve.components()[0], cell
    return [curve, views, curve.fiber(0), solve("y = x^3 - 2", "y = 0")[0], Point("1/3", real_roots("t^2 - 3")[1])]


SAMPLES = {
    "numbers": lambda: [*real_roots("(x^2 - 2)(3x - 1)"), RealAlgebraic(f"{10**30}/7")],
    "solutions": lambda: solve("(u - 3)(u^2 + v^2)(v - (u^2 - 2)^2)", "(u - 3)(u^2 + v^2)(v^3 + u^2 v)"),
    "curve": lambda: Curve("(x^2 - 3)(y^2(2 - x) - x^2(x + 1))"),
    "arrangement": lambda: Arrangement(["x^2 + y^2 = 2", "y = x^2 - 1", "y = 0 and 0 <= x <= 3"]),
    "region": lambda: Region("1 < x^2 + y^2 <= 4 and y != 0 or x^2 + y^2 = 0"),
    "parts": parts,
}


def second_version():
    """Something of each form that version 2 added, by the name of its sample."""
    a, b = real_roots("t^5 - t - 1")[0], real_roots("t^3 - 2")[0]
    disc, cubic = Region("x^2 + y^2 <= 1"), Curve("y = x^3").projective()
    segment = {"type": "LineString", "coordinates": [(-2, 0), (2, 1)]}
    square = {"type": "Polygon", "coordinates": [[(0, 0), (2, 0), (2, 2), (0, 2), (0, 0)]]}
    tangent = Curve("x^4 + y^4 = 3").tangents(Curve("x^4 + y^4 = 3").fiber(1)[1])[0]
    return {
        "numbers": [a * b + 1],
        "expressions": [
            Curve("y^2 = x^3 - 6x + 4sqrt(2)"),
            Curve("y = x sqrt(x + 1)"),
            Arrangement(["y = sqrt(2) x", "y = |x|"]),
            solve("y = sqrt(x)", "y = x - 2"),
            solve("x^2 + y^2 = 1", "x + y = sqrt(2)"),
        ],
        "shapes": [
            Arrangement(["x^2 + y^2 = 2", "x + y = 1", segment, {"type": "Point", "coordinates": (5, 5)}]),
            Region(square),
        ],
        "measures": [disc.area(), Region("y > 0").area(), disc.maximize("x + y"), Curve("xy = 1").project("x")],
        "geometry": [cubic, cubic.singular_points()[0], cubic.components()[0], cubic.faces[0], Line("x = 2"), tangent],
    }


CASES = {
    **SAMPLES,
    "no solution": lambda: solve("x^2 + 1", "y"),
    "constant equation": lambda: solve("1", "y"),
    "three equations": lambda: solve("(x^2 - 2)^2", "(y - x)^2", "(x^2 - 2)(y - x)"),
    "box": lambda: solve("(x - y)(x^2 + y^2 - 3)", "(x - y)(xy - 1)", box=((0, 2), (0, 2))),
    "bisolve": lambda: solve("x^2 + y^2 = 3", "y = x^3", filters=()),
    "empty curve": lambda: Curve("x^2 + y^2 + 1"),
    "constant curve": lambda: Curve("7"),
    "powers": lambda: Curve("-6(x - y)^2 (xy - 1)^3"),
    "lift-bs": lambda: Curve("(x^2 + y^2)^2 = x^3 - 3xy^2", lift="bisolve"),
    "no curves": lambda: Arrangement([]),
    "tangent and shared": lambda: Arrangement(["y = x^2", "y(x - 1)", "y^2 = x^2(x - 1)", "y", "x^2 + y^2 = 2y"]),
    "points and segments": lambda: Arrangement(["x = 1 and y = 1", "x = 0 and -1 <= y <= 1", "y = x and x >= 0"]),
    "empty region": lambda: Region("x^2 < 0"),
    "plane": lambda: Region("0 < 1"),
    "combined": lambda: Region("x^2 + y^2 < 3") - Region("y > x^2"),
}


def _planar(value):
    graph = value.graph()
    value.validate()
    return (
        [(seen(v), v.kind, v.curves, v.signs, v.multiplicity, [e.index for e in v.edges]) for v in value.vertices],
        list(map(seen, value.edges + value.faces)),
        list(graph.nodes(data=True)),
        list(graph.edges(data=True)),
        [(type(found), found.index) for found in value.locate_all(GRID)],
        seen([value.fiber(x) for x in value.events]) if isinstance(value, Curve) else value.polynomials,
    )


def seen(value):
    if isinstance(value, RealAlgebraic):
        return f"{value:.50e}", value.minpoly().coeffs()
    if isinstance(value, Point):
        return type(value), seen(value.x), seen(value.y), getattr(value, "multiplicity", None)
    if isinstance(value, Edge):
        return repr(value), value.curves, value.signs, [face.index for face in value.faces], seen(value.sample_point())
    if isinstance(value, Face):
        return repr(value), value.signs, [edge.index for edge in value.boundary], seen(value.sample_point())
    if isinstance(value, Component):
        return seen(value.vertices), seen(value.edges)
    if isinstance(value, Cell):
        return value.index, seen(value.feature), seen(value.sample_point())
    if isinstance(value, SolutionSet):
        return repr(value), value.variables, seen(list(value)), value.curve and seen(value.curve)
    if isinstance(value, Curve | Arrangement):
        return repr(value), value.variables, _planar(value)
    if isinstance(value, Region):
        inside = [point in value for point in GRID]
        return repr(value), value.variables, inside, [repr(part.boundary()) for part in value.components()]
    assert isinstance(value, list | tuple)
    return type(value), isinstance(value, Fiber) and value.is_line, list(map(seen, value))


def signed(document):
    """The text of a document with the checksum that docs/storage.md defines."""
    canonical = json.dumps(document["tables"], sort_keys=True, separators=(",", ":"))
    return json.dumps({**document, "sha256": hashlib.sha256(canonical.encode()).hexdigest()})

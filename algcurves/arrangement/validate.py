"""Checks of a subdivision by other means than those that built it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import combinations, pairwise

from algcurves.arrangement.boundaries import boundaries, connected_parts, face_of
from algcurves.arrangement.coordinates import algebraic, compare
from algcurves.arrangement.factors import Key
from algcurves.arrangement.layout import Layout, as_piece
from algcurves.arrangement.locator import VERTEX, Feature, Locator
from algcurves.arrangement.piece import Subcurve
from algcurves.arrangement.samples import Sampler, sign_at_rational
from algcurves.arrangement.skeleton import Place, inner_point
from algcurves.arrangement.subdivision import NONE, Subdivision, advance
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.fibers import sign_near
from algcurves.roots.line import between
from algcurves.runtime.job import track


def _incidence(s: Subdivision) -> Iterator[str]:
    leaving = [(n, e, e == v.up) for n, v in enumerate(s.vertices) for e in (*v.right, v.up) if e != NONE]
    arriving = [(n, e, e == v.down) for n, v in enumerate(s.vertices) for e in (*v.left, v.down) if e != NONE]
    sources = [(e.source, k, e.gap == NONE) for k, e in enumerate(s.edges) if e.source >= 0]
    targets = [(e.target, k, e.gap == NONE) for k, e in enumerate(s.edges) if e.target >= 0]
    if sorted(leaving) != sorted(sources) or sorted(arriving) != sorted(targets):
        yield "the edges around the vertices are not those that end there"
    far = sorted((~end, k) for k, e in enumerate(s.edges) for end in (e.source, e.target) if end < 0)
    if far != [(k, end.edge) for k, end in enumerate(s.ends)] or sorted(s.horizon) != list(range(len(s.ends))):
        yield "the ends at infinity are not those of the edges"
    faces = {face for e in s.edges for face in (e.below, e.above)} | {v.face for v in s.vertices if v.face != NONE}
    if not faces.issubset(range(len(s.bounded))):
        yield "an edge or a vertex borders a face that does not exist"
    curves = {e.factor for e in s.edges}.union(*(v.factors for v in s.vertices))
    if not curves.issubset(range(len(s.factors))):
        yield "an edge or a vertex lies on a curve that does not exist"
    for n, v in enumerate(s.vertices):
        if (v.face == NONE) != bool(v.edges()):
            yield f"vertex {n} {'has edges but is' if v.edges() else 'has no edge but is not'} listed as isolated"


def _euler(s: Subdivision) -> Iterator[str]:
    """On the sphere, with infinity as one more vertex: V - E + F = 1 + C."""
    closed = sum(all(min(s.edges[k].source, s.edges[k].target) >= 0 for k in edges) for _, edges in connected_parts(s))
    if len(s.vertices) + 1 - len(s.edges) + len(s.bounded) != 2 + closed:
        yield (
            f"Euler's relation fails for {len(s.vertices)} vertices, {len(s.edges)} edges, {len(s.bounded)} faces "
            f"and {closed} bounded components"
        )


def _degrees(s: Subdivision, whole: Collection[int], points: Collection[int]) -> Iterator[str]:
    """A real algebraic curve has an even number of half-branches at each point."""
    for n, v in enumerate(track(s.vertices)):
        degrees = Counter(s.edges[k].factor for k in v.edges())
        if any(number % 2 and c in whole for c, number in degrees.items()):
            yield f"vertex {n} has an odd degree on one of its curves"
        if not (v.factors or n in points) or not degrees.keys() <= set(v.factors):
            yield f"vertex {n} does not list all of its curves"


def _bezout(s: Subdivision) -> Iterator[str]:
    degrees = [c.f.total_degree for c in s.factors]
    for (a, b), number in Counter(pair for v in s.vertices for pair in combinations(v.factors, 2)).items():
        if number > degrees[a] * degrees[b]:
            yield f"curves of degrees {degrees[a]} and {degrees[b]} meet in {number} points, past Bezout's bound"


def _walks(s: Subdivision) -> Iterator[str]:
    walked = 0
    for face, boundary in enumerate(boundaries(s)):
        steps = [step for walk in (boundary.outer, *boundary.holes) for step in walk]
        walked += len(steps)
        if any(face_of(s, step) != face for step in steps):
            yield f"the boundary of face {face} runs along another face"
        closed = boundary.outer and all(min(s.edges[k].source, s.edges[k].target) >= 0 for k, _ in boundary.outer)
        if bool(closed) != s.bounded[face] or not (boundary.outer or (face == 0 and not s.ends)):
            yield f"face {face} is {'bounded' if s.bounded[face] else 'unbounded'}, but its boundary says otherwise"
    if walked != 2 * len(s.edges):
        yield "the boundaries of the faces do not run once along each side of each edge"


def _places(s: Subdivision) -> Iterator[str]:
    columns = [-1, *(v.column for v in s.vertices), len(s.columns)]
    in_order = columns == sorted(columns) and columns[0] < columns[1] and columns[-2] < columns[-1]
    if not in_order or len(s.splices) != len(s.columns) or any(a.compare(b) >= 0 for a, b in pairwise(s.columns)):
        yield "the vertices are not in the order of their x"
    for n, v in enumerate(track(s.vertices)):
        if any(sign_near(s.factors[c].f, *s.point(n)) for c in v.factors):
            yield f"vertex {n} does not lie on one of its curves"
    for k, e in enumerate(track(s.edges)):
        lo, hi, factor = s.column_of(e.source), s.column_of(e.target), s.factors[e.factor]
        if e.gap == NONE:
            fits = lo == hi == e.place and (x := s.x_of(lo)) is not None and x in factor.lines
        elif fits := -1 <= lo < hi <= len(s.columns) and factor.analysis is not None:
            passed, event = (0, None) if lo < 0 else factor.curve.position(s.columns[lo])
            gap = passed + (event is not None)
            fits = e.gap == gap and 0 <= e.place < factor.curve.arcs[gap]
        if not fits:
            yield f"edge {k} is no arc of its curve"


def _slabs(s: Subdivision) -> Iterator[str]:
    """Each slab must hold the arcs that span it. Arcs that become neighbours share a face and lie in that order."""
    begin: list[set[int]] = [set() for _ in range(len(s.columns) + 1)]
    stop: list[set[int]] = [set() for _ in begin]
    for k, e in enumerate(s.edges):
        if e.gap != NONE:
            begin[s.column_of(e.source) + 1].add(k)
            stop[s.column_of(e.target)].add(k)
    arcs, spanning, neighbours = list(s.first_arcs), set[int](), set[tuple[int, int]]()
    for slab in track(range(len(begin))):
        spanning |= begin[slab]
        if len(arcs) != len(spanning) or spanning != set(arcs):
            yield f"slab {slab} does not hold the arcs that span it"
        x = Algebraic.exactly(between(s.x_of(slab - 1), s.x_of(slab)))
        earlier, neighbours = neighbours, set(pairwise(arcs))
        for a, b in sorted(neighbours - earlier):
            if s.edges[a].above != s.edges[b].below or s.height(a, x).compare(s.height(b, x)) >= 0:
                yield f"edge {a} is listed directly below edge {b}, but does not lie there"
        if slab < len(s.columns):
            spanning -= stop[slab]
            advance(arcs, s.splices[slab])


def _vertices(locator: Locator) -> Iterator[str]:
    s = locator.subdivision
    for n, v in enumerate(track(s.vertices)):
        arcs = locator.arcs(v.column)
        before = s.vertices[n - 1] if n and s.vertices[n - 1].column == v.column else None
        least = before.position + len(before.left) if before else 0
        if not least <= v.position <= len(arcs) or tuple(arcs[v.position : v.position + len(v.left)]) != v.left:
            yield f"vertex {n} is not where its arcs end"
        if v.right and all(begun != v.right for _, _, begun in s.splices[v.column]):
            yield f"the arcs that leave vertex {n} are not in their order"
    for n, v in enumerate(track(s.vertices)):
        if locator.locate(*s.point(n)) != (VERTEX, n):
            yield f"vertex {n} is not found at its own coordinates"
        if v.face not in (NONE, locator.face(v.column, locator.arcs(v.column), v.position)):
            yield f"the isolated vertex {n} is listed in another face than it lies in"


def _signs(locator: Locator, whole: Collection[int]) -> Iterator[str]:
    """Evaluated at the faces' sample points, just an edge's own curve must change sign across it."""
    s, negative = locator.subdivision, []
    for face, point in enumerate(map(Sampler(locator).exact_sample, track(range(len(s.bounded))))):
        signs = {c: sign_at_rational(s.factors[c].f.flint, *point) for c in whole}
        if 0 in signs.values():
            yield f"the sample point of face {face} lies on a curve"
        negative.append(sum(1 << c for c, sign in signs.items() if sign < 0))
    for k, e in enumerate(s.edges):
        if negative[e.below] ^ negative[e.above] != (e.factor in whole) << e.factor:
            yield f"the signs at the sample points on both sides of edge {k} do not fit its curve"


def _point_of(s: Subdivision, feature: Feature) -> Place:
    return s.point(feature[1]) if feature[0] == VERTEX else inner_point(s, feature[1])


def _holds(subcurve: Subcurve, x: Algebraic, y: Algebraic) -> bool:
    factor, gap, place, x0, y0, x1, y1 = subcurve
    low, high = 1 if x0 is None else compare(x, x0), -1 if x1 is None else compare(x, x1)
    if gap == NONE:
        return not low and (y0 is None or compare(y, y0) >= 0) and (y1 is None or compare(y, y1) <= 0)
    if low > 0 > high:
        return not y.compare(factor.curve.height(gap, place, x))
    return any(not side and end is not None and not compare(y, end) for side, end in ((low, y0), (high, y1)))


def _landmarks(subcurve: Subcurve) -> Iterator[Place]:
    """The ends of a subcurve, and a point between them."""
    x0, y0, x1, y1 = (None if a is None else algebraic(a) for a in subcurve[3:])
    yield from ((x, y) for x, y in ((x0, y0), (x1, y1)) if x is not None and y is not None)
    if subcurve.gap == NONE and x0 is not None:
        yield x0, Algebraic.exactly(between(y0, y1))
    else:
        yield (x := Algebraic.exactly(between(x0, x1))), subcurve.factor.curve.height(subcurve.gap, subcurve.place, x)


def _pieces(layout: Layout, locator: Locator) -> Iterator[str]:
    """What is marked as a piece must lie on it, and the other way round."""
    s, pieces = layout.subdivision, {k: as_piece(piece) for k, piece in layout.pieces.items()}
    parts: dict[tuple[int, Key], list[Subcurve]] = {}
    for k, piece in pieces.items():
        for subcurve in piece.subcurves:
            parts.setdefault((k, subcurve.factor.key), []).append(subcurve)
    for (dimension, index), inputs in track(list(layout.marks.items())):
        x, y = _point_of(s, (dimension, index))
        factors = [s.edges[index].factor] if dimension else s.vertices[index].factors
        for k in inputs:
            on_arc = any(_holds(part, x, y) for c in factors for part in parts.get((k, s.factors[c].key), ()))
            if not on_arc and all(compare(x, u) or compare(y, v) for u, v in pieces[k].points):
                yield f"{'edge' if dimension else 'vertex'} {index} is not on input {k}"
    for k, piece in pieces.items():
        places = [(algebraic(u), algebraic(v)) for u, v in piece.points]
        for place in track(places + [place for part in track(piece.subcurves) for place in _landmarks(part)]):
            if k not in layout.marks.get(locator.locate(*place), ()):
                yield f"a part of input {k} is missing"


def faults(layout: Layout) -> Iterator[str]:
    """What is wrong with the structure. Later checks rely on earlier ones, so only the first fault is meaningful."""
    s, whole = layout.subdivision, {c for c, owners in enumerate(layout.whole_owners) if owners}
    yield from _incidence(s)
    yield from _euler(s)
    yield from _degrees(s, whole, {n for dimension, n in layout.marks if dimension == VERTEX})
    yield from _bezout(s)
    yield from _walks(s)
    yield from _places(s)
    yield from _slabs(s)
    locator = Locator(s)
    yield from _vertices(locator)
    yield from _signs(locator, whole)
    yield from _pieces(layout, locator)

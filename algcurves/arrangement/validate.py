"""Checks of a subdivision by other means than those that built it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from algcurves._job import track
from algcurves.arrangement.boundaries import boundaries, connected_parts, face_of
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.samples import sign_at_rational
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.roots.fibers import sign_near


def _incidence(s: Subdivision) -> Iterator[str]:
    listed = Counter((n, edge) for n, v in enumerate(s.vertices) for edge in v.edges())
    if listed != Counter((end, k) for k, e in enumerate(s.edges) for end in (e.source, e.target) if end >= 0):
        yield "the edges around the vertices are not those that end there"
    if sorted(~end for e in s.edges for end in (e.source, e.target) if end < 0) != sorted(s.horizon):
        yield "the ends at infinity are not those of the edges"
    if any(not 0 <= face < len(s.bounded) for e in s.edges for face in (e.below, e.above)):
        yield "an edge borders a face that does not exist"


def _euler(s: Subdivision) -> Iterator[str]:
    """On the sphere, with infinity as one more vertex: V - E + F = 1 + C."""
    closed = sum(all(min(s.edges[k].source, s.edges[k].target) >= 0 for k in edges) for _, edges in connected_parts(s))
    if len(s.vertices) + 1 - len(s.edges) + len(s.bounded) != 2 + closed:
        yield (
            f"Euler's relation fails for {len(s.vertices)} vertices, {len(s.edges)} edges, {len(s.bounded)} faces "
            f"and {closed} bounded components"
        )


def _degrees(s: Subdivision, whole: Sequence[int]) -> Iterator[str]:
    """A real algebraic curve has an even number of half-branches at each point."""
    for n, v in enumerate(s.vertices):
        degrees = Counter(s.edges[k].component for k in v.edges())
        if any(number % 2 and c in whole for c, number in degrees.items()):
            yield f"vertex {n} has an odd degree on one of its curves"


def _bezout(s: Subdivision) -> Iterator[str]:
    degrees = [c.f.total_degree for c in s.components]
    for (a, b), number in Counter(pair for v in s.vertices for pair in combinations(v.components, 2)).items():
        if number > degrees[a] * degrees[b]:
            yield f"curves of degrees {degrees[a]} and {degrees[b]} meet in {number} points, past Bezout's bound"


def _places(s: Subdivision) -> Iterator[str]:
    if any(a._compare(b) >= 0 for a, b in pairwise(s.columns)):
        yield "the vertices are not in the order of their x"
    for n, v in enumerate(track(s.vertices)):
        if any(sign_near(s.components[c].f, *s.point(n)) for c in v.components):
            yield f"vertex {n} does not lie on one of its curves"


def _walks(s: Subdivision) -> Iterator[str]:
    for face, boundary in enumerate(boundaries(s)):
        if any(face_of(s, step) != face for walk in (boundary.outer, *boundary.holes) for step in walk):
            yield f"the boundary of face {face} runs along another face"
        closed = boundary.outer and all(min(s.edges[k].source, s.edges[k].target) >= 0 for k, _ in boundary.outer)
        if bool(closed) != s.bounded[face]:
            yield f"face {face} is {'bounded' if s.bounded[face] else 'unbounded'}, but its boundary says otherwise"


def faults(layout: Layout) -> Iterator[str]:
    """What is wrong with the structure. Later checks rely on earlier ones, so only the first fault is meaningful."""
    s, whole = layout.subdivision, [c for c, owners in enumerate(layout.whole_owners) if owners]
    yield from _incidence(s)
    yield from _euler(s)
    yield from _degrees(s, whole)
    yield from _bezout(s)
    yield from _walks(s)
    yield from _places(s)
    yield from sign_faults(s, whole, [layout.face_sample(face) for face in track(range(len(s.bounded)))])


def sign_faults(s: Subdivision, whole: Sequence[int], samples: Sequence[tuple[Fraction, Fraction]]) -> Iterator[str]:
    """Evaluated at the faces' sample points, just an edge's own curve must change sign across it."""
    signs = [[sign_at_rational(s.components[c].f.flint, *point) for c in whole] for point in track(samples)]
    for face, row in enumerate(signs):
        if 0 in row:
            yield f"the sample point of face {face} lies on a curve"
    for k, e in enumerate(s.edges):
        changed = [c for c, a, b in zip(whole, signs[e.below], signs[e.above]) if a != b]
        if changed != [e.component] * (e.component in whole):
            yield f"the signs at the sample points on both sides of edge {k} do not fit its curve"
    if any(v.face != NONE and v.edges() for v in s.vertices):
        yield "a vertex with edges is listed as isolated"

"""The boundaries of the faces in order, and the connected components."""

from __future__ import annotations

from dataclasses import dataclass, field

from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.runtime.job import track

Step = tuple[int, bool]
"""An edge, and whether it is walked from its source to its target. The face is on the left hand."""


@dataclass(slots=True)
class Boundary:
    outer: list[Step] = field(default_factory=list)
    """Counterclockwise. For an unbounded face it runs through infinity, from where its first step comes."""
    holes: list[list[Step]] = field(default_factory=list)
    """Clockwise, each from its least vertex."""
    points: list[int] = field(default_factory=list)
    """The isolated vertices in the face."""


def face_of(s: Subdivision, step: Step) -> int:
    edge, forward = step
    return s.edges[edge].above if forward else s.edges[edge].below


def tail_of(s: Subdivision, step: Step) -> int:
    edge, forward = step
    return s.edges[edge].source if forward else s.edges[edge].target


def _successors(s: Subdivision) -> dict[Step, Step]:
    """After arriving along an edge, a walk leaves along the next one clockwise. Infinity is seen from behind."""
    rings = [[(e, s.edges[e].source == n) for e in v.edges()] for n, v in enumerate(s.vertices)]
    rings.append([(s.ends[k].edge, s.edges[s.ends[k].edge].source == ~k) for k in reversed(s.horizon)])
    return {(edge, not out): ring[k - 1] for ring in rings for k, (edge, out) in enumerate(ring)}


def boundaries(s: Subdivision) -> list[Boundary]:
    """The boundary of each face.

    Edges are numbered as the sweep meets them, so the first walk along a bounded face is its outer one.
    """
    result = [Boundary() for _ in s.bounded]
    successor = _successors(s)
    from_infinity = [(s.ends[k].edge, s.edges[s.ends[k].edge].source == ~k) for k in s.horizon]
    for start in track(
        [*from_infinity, *((edge, forward) for edge in range(len(s.edges)) for forward in (True, False))]
    ):
        walk, step = [], start
        while step in successor:
            walk.append(step)
            step = successor.pop(step)
        if walk:
            face = face_of(s, start)
            if tail_of(s, start) < 0 or (s.bounded[face] and not result[face].outer):
                result[face].outer = walk
            else:
                first = min(range(len(walk)), key=lambda k: tail_of(s, walk[k]))
                result[face].holes.append(walk[first:] + walk[:first])
    for n, vertex in enumerate(s.vertices):
        if vertex.face != NONE:
            result[vertex.face].points.append(n)
    return result


def connected_parts(s: Subdivision) -> list[tuple[list[int], list[int]]]:
    """The vertices and the edges of each connected component. Those with a vertex come first, by their least one."""
    first = len(s.vertices)
    links = [(end, first + k) for k, e in enumerate(s.edges) for end in (e.source, e.target) if end >= 0]
    classes = number_classes(first + len(s.edges), links)
    parts: list[tuple[list[int], list[int]]] = [([], []) for _ in range(max(classes, default=-1) + 1)]
    for item, part in enumerate(classes):
        parts[part][item >= first].append(item if item < first else item - first)
    return parts


def oval_parents(s: Subdivision) -> dict[int, int | None]:
    """For each connected component that is a simple closed curve, the least such component around it."""
    parts, bounds = connected_parts(s), boundaries(s)
    part_of = {edge: k for k, (_, edges) in enumerate(parts) for edge in edges}
    around = {
        part_of[hole[0][0]]: part_of[boundary.outer[0][0]] if bounded else None
        for boundary, bounded in zip(bounds, s.bounded)
        for hole in boundary.holes
    }
    ovals = {k for k in around if all(len(s.vertices[n].edges()) == 2 for n in parts[k][0])}
    parents = {}
    for oval in sorted(ovals):
        parent = around[oval]
        while parent is not None and parent not in ovals:
            parent = around.get(parent)
        parents[oval] = parent
    return parents

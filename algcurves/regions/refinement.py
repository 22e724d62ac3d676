"""How a subdivision lies in a coarser one that has only some of its curves. Incidence decides, not point location."""

from __future__ import annotations

from algcurves.arrangement.factors import key_of
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.signs import face_beside
from algcurves.arrangement.subdivision import NONE
from algcurves.runtime.job import track


def along_curves(fine: Layout, coarse: Layout) -> dict[Feature, Feature]:
    """For each fine vertex and edge on a coarse curve, the coarse vertex or edge that holds it.

    Both have their vertices in the same order, and their ends at infinity, and the edges that leave each vertex.
    """
    s, t = fine.subdivision, coarse.subdivision
    own = {fine.places[key_of(c.f)] for c in t.factors}
    edges: dict[int, int] = {}
    ends = sorted(place for c in own for place in fine.ends_on[c])
    for place, k in zip(ends, t.horizon, strict=True):
        edges[s.ends[s.horizon[place]].edge] = t.ends[k].edge
    found: dict[Feature, Feature] = {}
    following = 0
    for n in track(sorted({n for c in own for n in fine.vertices_on[c]})):
        v = s.vertices[n]
        arriving = [e for e in (*v.left, v.down) if e != NONE and s.edges[e].factor in own]
        leaving = [e for e in (*v.right, v.up) if e != NONE and s.edges[e].factor in own]
        if len(arriving) == len(leaving) == len(own.intersection(v.factors)) == 1:
            edge = edges[arriving[0]]
            # A lone curve that passes through has a vertex here only at a critical point, where its edge ends.
            if v.up == leaving[0] or t.edges[edge].target != following or t.point(following)[0].compare(s.point(n)[0]):
                edges[leaving[0]], found[VERTEX, n] = edge, (EDGE, edge)
                continue
        w = t.vertices[following]
        edges.update(zip(leaving, [e for e in (*w.right, w.up) if e != NONE], strict=True))
        found[VERTEX, n] = VERTEX, following
        following += 1
    found.update(((EDGE, k), (EDGE, edge)) for k, edge in edges.items())
    return found


def holders(fine: Layout, coarse: Layout) -> dict[Feature, Feature]:
    """For each fine feature, the coarse one that holds it. A coarse face spreads across all other curves."""
    s, t = fine.subdivision, coarse.subdivision
    found = along_curves(fine, coarse)
    faces: dict[int, int] = {}
    for (dimension, k), (_, edge) in found.items():
        if dimension == EDGE:
            faces[s.edges[k].below], faces[s.edges[k].above] = t.edges[edge].below, t.edges[edge].above
    faces = faces or {0: 0}
    reached = list(faces)
    for face in reached:
        for dimension, k in fine.rims[face]:
            if dimension == EDGE and (EDGE, k) not in found:
                found[EDGE, k] = FACE, faces[face]
                other = s.edges[k].below + s.edges[k].above - face
                if other not in faces:
                    faces[other] = faces[face]
                    reached.append(other)
    found.update(((FACE, k), (FACE, face)) for k, face in faces.items())
    for n in track(range(len(s.vertices))):
        if (VERTEX, n) not in found:
            found[VERTEX, n] = FACE, faces[face_beside(s, n)]
    return found

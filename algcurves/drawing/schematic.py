"""A drawing that keeps the topology and gives up the coordinates, so that every feature is large enough to see.

The connected parts form a tree by which lies in a face of which. From the leaves up, each part is drawn in a disc, and
its parent keeps room for that disc in the right face. An oval is a circle. Any other part, and the branches to
infinity all together, start as a `sketch` and are then relaxed. Each step keeps the drawing isotopic to the curves.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.subdivision import NONE
from algcurves.drawing import horizon
from algcurves.drawing.content import Content, Scene
from algcurves.drawing.nests import GAP, OVAL, Drawing, circle, gathered, scheme_page
from algcurves.drawing.page import on_border, page
from algcurves.drawing.relaxing import SPACING, Border, Web
from algcurves.drawing.sketch import leading_out, sketch
from algcurves.runtime.errors import LimitError

MOST_EDGES = 600
"""In more than this, nothing would be large enough to see."""


class _Part(NamedTuple):
    vertices: list[int]
    edges: list[int]


def _ranks(values: Sequence[float]) -> list[float]:
    """Spread evenly between -1 and 1, in their order."""
    distinct = sorted(set(values))
    places = {value: (2 * k + 1) / len(distinct) - 1 for k, value in enumerate(distinct)}
    return [places[value] for value in values]


class _Planner:
    def __init__(self, content: Content) -> None:
        self._content, self._s = content, (s := content.locator.subdivision)
        drawn = set(content.edges)
        hidden = [(e.below, e.above) for k, e in enumerate(s.edges) if k not in drawn]
        self._face_of = number_classes(len(s.bounded), hidden)
        # Item 0 is infinity, which joins all unbounded parts into the root.
        items = {n: k for k, n in enumerate(content.vertices, 1)}
        ends = [(items.get(s.edges[edge].source, 0), items.get(s.edges[edge].target, 0)) for edge in content.edges]
        classes = number_classes(len(items) + 1, ends)
        self._parts = [_Part([], []) for _ in range(max(classes) + 1)]
        for n, item in items.items():
            self._parts[classes[item]].vertices.append(n)
        for edge, (item, _) in zip(content.edges, ends):
            self._parts[classes[item]].edges.append(edge)
        self._around = {k: self._outside(part) for k, part in enumerate(self._parts) if k}
        owners = {
            face: k
            for k, part in enumerate(self._parts)
            for e in (s.edges[edge] for edge in part.edges)
            for face in (self._face_of[e.below], self._face_of[e.above])
            if face != self._around.get(k)
        }
        self._children: list[list[int]] = [[] for _ in self._parts]
        for k, face in self._around.items():
            self._children[owners.get(face, 0)].append(k)

    def _outside(self, part: _Part) -> int:
        """The face around a bounded part: the one below its first vertex."""
        v = self._s.vertices[part.vertices[0]]
        edges = self._content.edges_at(part.vertices[0]) or v.edges()
        return self._face_of[self._s.edges[edges[0]].below if edges else v.face]

    def _wishes(self, children: Sequence[int]) -> list[complex]:
        """Places in the order of the parts' true ones."""
        parts = [
            np.clip([list(map(float, self._s.point(n))) for n in self._parts[k].vertices], -1e300, 1e300)
            for k in children
        ]
        xs, ys = ([part[:, axis].min() + part[:, axis].max() for part in parts] for axis in (0, 1))
        return [complex(x, y) for x, y in zip(_ranks(xs), _ranks(ys))]

    def _oval(self, part: _Part, radius: float) -> Drawing:
        """Counterclockwise from its first vertex, on the left."""
        n, edge = part.vertices[0], self._content.edges_at(part.vertices[0])[0]
        result, step = Drawing(radius, {}, {}), math.tau / len(part.edges)
        for k in range(len(part.edges)):
            e, arc = self._s.edges[edge], circle(radius, math.pi + k * step, step)
            result.vertices[n], result.lines[edge] = arc[0], arc if e.source == n else arc[::-1]
            n = e.target if e.source == n else e.source
            edge = next(other for other in self._content.edges_at(n) if other != edge)
        return result

    def _continued(self, n: int) -> Iterator[tuple[int, int]]:
        """The pairs of edges that should pass smoothly through a vertex: opposite ones of each curve."""
        edges = self._content.edges_at(n)
        for factor in {self._s.edges[edge].factor for edge in edges} if len(edges) > 2 else (NONE,):
            own = [edge for edge in edges if factor in (NONE, self._s.edges[edge].factor)]
            if len(own) % 2 == 0:
                yield from zip(own, own[len(own) // 2 :])

    def _relaxed(self, k: int, inside: Sequence[Drawing], ends: horizon.Horizon) -> Drawing:
        s, part, children, angles = self._s, self._parts[k], self._children[k], ends.outer
        anchors = [self._parts[child].vertices[0] for child in children]
        wishes = {n: wish.imag for n, wish in zip(anchors, self._wishes(children))}
        first = sketch(self._content.locator, part.edges, {*part.vertices, *anchors}, wishes)
        is_disc = self._content.subject.closure is not None
        faces = len(part.edges) - len(part.vertices) + 1
        area = sum(4.6 * (child.radius + 0.5) ** 2 for child in inside) + 6 * faces + 2 * len(part.vertices)
        area += 5 * len(angles)
        radius = max(math.sqrt(area / (math.pi if is_disc else 4)) + 0.7, len(angles) / (2.6 if is_disc else 3.2), 3)
        radius = max([radius, *(1.35 * child.radius + 1.5 for child in inside)])

        # Each end is pinned to the border, and continues in a pinned link outside, so that it arrives straight.
        border = Border(radius, is_disc) if angles else None
        joints, shared = {n: number for number, n in enumerate([*part.vertices, *anchors])}, Counter(angles.values())
        stations = {angle: number for number, angle in enumerate(shared, len(joints))}
        joints.update((~end, stations[angle]) for end, angle in angles.items())
        tips = [2 * on_border(angle, is_disc) for angle in stations]
        points = [*(first.vertices[n] for n in (*part.vertices, *anchors)), *tips]
        points += (tip * (1 + 2 * SPACING / radius / abs(tip)) for tip in tips)
        sizes = [0.0 if self._content.role(n) or len(self._content.edges_at(n)) != 2 else -1.0 for n in part.vertices]
        sizes += [child.radius for child in inside] + [-1.0] * 2 * len(tips)
        chains = []
        for edge, line in leading_out(s, first, ends).items():
            e = s.edges[edge]
            chains.append([joints[e.source], *range(len(points), len(points) + len(line) - 2), joints[e.target]])
            points += line[1:-1]
        numbers = {edge: number for number, edge in enumerate(first.lines)}

        def side(edge: int, n: int) -> tuple[int, int]:
            return numbers[edge], int(s.edges[edge].target == n)

        turns = [(side(a, n), side(b, n)) for n in part.vertices for a, b in self._continued(n)]
        for end in (end for end in angles if shared[angles[end]] == 1):
            turns.append((side(s.ends[end].edge, ~end), (len(chains), 0)))
            chains.append([joints[~end], joints[~end] + len(tips)])
        pinned = range(len(sizes) - 2 * len(tips), len(sizes))
        sides = [(self._face_of[s.edges[edge].above], self._face_of[s.edges[edge].below]) for edge in numbers]
        sides += [(0, 0)] * (len(chains) - len(sides))
        web = Web([z * radius / 2 for z in points], chains, sides, turns, sizes, pinned)
        web.relax(30 + min(round(7 * radius), 100), border)

        result = Drawing(
            radius, {n: web.points[joints[n]] for n in part.vertices}, dict(zip(numbers, web.curves(border)))
        )
        shares = web.fitting(border)
        for n, child in zip(anchors, inside):
            result.include(child, web.points[joints[n]], shares[joints[n]])
        return result if angles else result.centred()

    def _bounded(self, k: int) -> Drawing:
        part, inside = self._parts[k], list(map(self._bounded, self._children[k]))
        if not part.edges:
            return Drawing(OVAL / 4, {part.vertices[0]: 0j}, {})
        if any(len(self._content.edges_at(n)) != 2 for n in part.vertices):
            return self._relaxed(k, inside, horizon.Horizon({}, {}, []))
        content = gathered(inside, self._wishes(self._children[k]))
        marks = sum(self._content.role(n) is not None for n in part.vertices)
        result = self._oval(part, max(content.radius + GAP * bool(inside), OVAL, len(part.edges) / 8 * bool(marks)))
        result.include(content, 0j, 1.0)
        return result

    def scene(self, fill: bool) -> Scene:
        s, content, closure = self._s, self._content, self._content.subject.closure
        inside, is_disc = list(map(self._bounded, self._children[0])), closure is not None
        loads: dict[int, float] = {}
        for child, drawing in zip(self._children[0], inside):
            loads[self._around[child]] = loads.get(self._around[child], 0) + 4 * (drawing.radius + 0.5) ** 2
        edges = set(self._parts[0].edges)
        if closure is None:
            ends = horizon.affine(s, [k for k in s.horizon if s.ends[k].edge in edges], self._face_of, loads)
        else:
            ends = horizon.projective(closure, self._face_of, loads)
        if edges:
            whole = self._relaxed(0, inside, ends)
            size = whole.radius
        else:
            whole = gathered(inside, self._wishes(self._children[0]))
            size = max(whole.radius * 1.08 + GAP / 2, 2 * OVAL)
        lines = {edge: line / size for edge, line in whole.lines.items()}
        vertices = {n: z / size for n, z in whole.vertices.items()}
        return page(content, lines, vertices, ends.outer, ends.far, fill, is_disc)


def schematic(content: Content, fill: bool) -> Scene:
    """A smooth projective curve is drawn as its real scheme, with every oval whole."""
    closure = content.subject.closure
    if len(content.edges) + len(content.vertices) > 2 * MOST_EDGES:
        raise LimitError(f"a schematic of {len(content.edges)} edges would show nothing; the most is {MOST_EDGES}")
    if closure and not any(p.is_singular for p in closure.points) and not any(map(content.role, content.vertices)):
        return scheme_page(content.subject.names, closure, fill)._replace(is_schematic=True)
    return _Planner(content).scene(fill)._replace(is_schematic=True)

"""A curve in the projective plane: its affine analysis, with the ends glued at infinity.

The plane is a disc whose rim counts each point at infinity twice, at opposite places. Nothing is moved or analysed
again, so the cost is that of the roots of the leading form.
"""

from __future__ import annotations

from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from flint import fmpq_poly

from algcurves.algebra.bivariate import Bivariate
from algcurves.arrangement.boundaries import connected_parts
from algcurves.arrangement.builder import number_classes
from algcurves.arrangement.layout import Layout
from algcurves.geometry.germs import chart_at
from algcurves.geometry.infinity import Direction, directions, form_of_degree
from algcurves.geometry.schemes import Nest, Scheme, side_by_side
from algcurves.regions.loci import equation_of
from algcurves.regions.polynomials import FieldPolynomial, product
from algcurves.roots.algebraic import Algebraic
from algcurves.runtime.job import phase, track
from algcurves.runtime.lazy import cached_property


class FarPoint(NamedTuple):
    """A real point of the curve at infinity."""

    slope: Algebraic | None
    """The point is (1 : slope : 0), or for None (0 : 1 : 0)."""
    forward: tuple[int, ...]
    """The ends that reach the rim in the direction (1, slope) or (0, 1), counterclockwise."""
    backward: tuple[int, ...]
    """Those that reach the opposite place."""
    is_singular: bool


class Part(NamedTuple):
    """A connected component."""

    vertices: list[int]
    edges: list[int]
    points: list[int]
    """The places of its points at infinity."""
    holds_line: bool


def _is_singular(f: Bivariate, direction: Direction) -> bool:
    """Whether all partial derivatives of the form vanish: two do at a multiple root, and the third is the next form."""
    if direction.power == 1:
        return False
    below = form_of_degree(f, f.total_degree - 1)
    return below.degree < f.total_degree - 1 if direction.slope is None else not direction.slope.sign_of(below)


def _slopes_of(f: FieldPolynomial) -> list[Algebraic | None]:
    """The real points at infinity of a polynomial over a field."""
    degree = f.total_degree
    leading = {j: c for (i, j), c in f.terms().items() if i + j == degree}
    roots = f.field.roots([leading.get(j, fmpq_poly([])) for j in range(max(leading) + 1)])
    return [*(m.plain() for m, _ in roots), *[None] * (max(leading) < degree)]


class Closure:
    """The closure of the one curve of a layout, together with the line at infinity if `line_power` is not 0."""

    def __init__(self, layout: Layout, line_power: int = 0) -> None:
        self.layout, self.line_power, self.holds_line = layout, line_power, line_power > 0
        with phase("infinity"):
            self.points = self._far_points()
        """By rising slope, and the vertical one last. With the line at infinity, where the rest meets it."""

    def equation_near(self, point: FarPoint) -> FieldPolynomial:
        """The square-free polynomial of the affine part; for a piece, that of its curves that reach the point."""
        s = self.layout.subdivision
        factors = {s.edges[s.ends[k].edge].factor for k in point.forward + point.backward}
        return equation_of(self.layout, 0) or product(
            [FieldPolynomial.from_flint(s.factors[c].f.flint) for c in factors]
        )

    def _directions(self) -> list[tuple[Direction, Bivariate | None]]:
        """Those of each factor. Where these hold more than the curve, only its ends and its own polynomial count."""
        layout, s = self.layout, self.layout.subdivision
        found = [(d, s.factors[c].f) for c in track(list(layout.powers[0])) for d in directions(layout, c)]
        if not layout.pieces:
            return [*found]
        own = equation_of(layout, 0)
        unreached = [] if own is None else [(Direction(m, 1, [], []), None) for m in _slopes_of(own)]
        return [*((d, f) for d, f in found if d.forward or d.backward), *unreached]

    def _is_singular(self, group: list[tuple[Direction, Bivariate | None]]) -> bool:
        direction, f = group[0]
        if self.holds_line:
            return True
        if self.layout.pieces and (own := equation_of(self.layout, 0)) is not None:
            chart, *place = chart_at(own, own.total_degree, direction.slope)
            return not any(chart.derivative(axis).sign_at(*place) for axis in (1, 0))
        assert f is not None
        return len(group) > 1 or _is_singular(f, direction)

    def _far_points(self) -> list[FarPoint]:
        s, found = self.layout.subdivision, self._directions()
        slanted = sorted((item for item in found if item[0].slope is not None), key=lambda item: [item[0].slope])
        groups = [list(group) for _, group in groupby(slanted, lambda item: item[0].slope)]
        if upright := [item for item in found if item[0].slope is None]:
            groups.append(upright)
        around = {k: place for place, k in enumerate(s.horizon)}
        # The horizon starts at the top of the left side, where it may part the ends that run straight up.
        onward = {k: place + len(around) * (s.ends[k].direction == "left") for k, place in around.items()}
        points = []
        for group in groups:
            forward = sorted((k for d, _ in group for k in d.forward), key=onward.__getitem__)
            backward = sorted((k for d, _ in group for k in d.backward), key=around.__getitem__)
            points.append(FarPoint(group[0][0].slope, tuple(forward), tuple(backward), self._is_singular(group)))
        return points

    def half_branches(self, point: FarPoint) -> int:
        return len(point.forward) + len(point.backward) + 2 * self.holds_line

    @cached_property
    def _seams(self) -> list[tuple[int, int]]:
        """For each stretch of the line at infinity that is off the curve, the affine faces on its two sides."""
        s = self.layout.subdivision
        if self.holds_line:
            return []
        if not len(s.ends):
            return [(0, 0)]
        stations = [*map(attrgetter("backward"), self.points), *map(attrgetter("forward"), self.points)]
        last, faces = next(ends[-1] for ends in reversed(stations) if ends), []
        for ends in stations:
            last = ends[-1] if ends else last
            e = s.edges[s.ends[last].edge]
            faces.append(e.above if e.target == ~last else e.below)
        return list(zip(faces, faces[len(self.points) :]))

    @cached_property
    def face_of(self) -> list[int]:
        """For each affine face, the projective one that holds it."""
        return number_classes(len(self.layout.subdivision.bounded), self._seams)

    @cached_property
    def orientable(self) -> list[bool]:
        """For each face, whether it falls apart on the sphere above the plane, where a seam changes the hemisphere."""
        size = len(self.face_of)
        sheets = number_classes(2 * size, [link for a, b in self._seams for link in ((a, size + b), (size + a, b))])
        return list({face: sheets[k] != sheets[size + k] for k, face in enumerate(self.face_of)}.values())

    @cached_property
    def parts(self) -> list[Part]:
        """The components: first those with an affine point, in the order of their first affine component."""
        s = self.layout.subdivision
        affine = connected_parts(s)
        part_of = {edge: k for k, (_, edges) in enumerate(affine) for edge in edges}
        first, line = len(affine), len(affine) + len(self.points)
        links = [
            (first + k, part_of[s.ends[end].edge]) for k, p in enumerate(self.points) for end in p.forward + p.backward
        ]
        links += [(k, line) for k in range(first, line) if self.holds_line]
        classes = number_classes(line + self.holds_line, links)
        parts = [Part([], [], [], self.holds_line and k == classes[line]) for k in range(max(classes, default=-1) + 1)]
        for (vertices, edges), k in zip(affine, classes):
            parts[k].vertices.extend(vertices)
            parts[k].edges.extend(edges)
        for place, k in enumerate(classes[first:line]):
            parts[k].points.append(place)
        return parts

    def is_oval(self, part: Part) -> bool:
        """Whether a component is a simple closed curve that bounds a disc, so crosses infinity evenly often."""
        s, points = self.layout.subdivision, [self.points[k] for k in part.points]
        degrees = [*(len(s.vertices[n].edges()) for n in part.vertices), *map(self.half_branches, points)]
        return not part.holds_line and set(degrees) == {2} and sum(len(p.forward) for p in points) % 2 == 0

    def nesting(self) -> Scheme:
        """The real scheme, of a curve with no real singular point.

        Each oval parts two faces, so the faces form a tree. Its root is the face outside all ovals: the one that is
        not orientable, or else the one on both sides of the component that is no oval.
        """
        s, face_of = self.layout.subdivision, self.face_of
        sides = [(face_of[e.below], face_of[e.above]) for e in (s.edges[p.edges[0]] for p in self.parts if p.edges)]
        one_sided = [0] if self.holds_line else [a for a, b in sides if a == b]
        neighbours: list[list[int]] = [[] for _ in self.orientable]
        for a, b in sides:
            if a != b:
                neighbours[a].append(b)
                neighbours[b].append(a)
        order = [one_sided[0] if one_sided else self.orientable.index(False)]
        for face in order:
            for inner in neighbours[face]:
                neighbours[inner].remove(face)
                order.append(inner)
        nests: dict[int, Nest] = {}
        for face in reversed(order):
            nests[face] = side_by_side(nests[inner] for inner in neighbours[face])
        return Scheme(bool(one_sided), nests[order[0]])

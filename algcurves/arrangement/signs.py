"""The signs of a layout's polynomials on its features, and the features where a formula holds."""

from __future__ import annotations

from functools import reduce
from operator import and_, or_, xor

from algcurves._job import track
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.samples import sign_at_rational
from algcurves.arrangement.subdivision import NONE, Subdivision
from algcurves.parser.formula import Atom, Formula


def face_beside(s: Subdivision, vertex: int) -> int:
    """One of the faces that touch a vertex."""
    edges = s.vertices[vertex].edges()
    return s.edges[edges[0]].below if edges else s.vertices[vertex].face


def negative_masks(layout: Layout) -> list[int]:
    """For each face, a bit for each polynomial that is negative on it. Pieces of curves have no sign.

    Across an edge just those polynomials change sign that hold its component to an odd power.
    """
    s, start = layout.subdivision, layout.face_sample(0)
    flips = [sum(1 << k for k in owners if layout.powers[k][c] % 2) for c, owners in enumerate(layout.whole_owners)]
    neighbours: list[list[tuple[int, int]]] = [[] for _ in s.bounded]
    for e in track(s.edges):
        neighbours[e.below].append((e.above, e.component))
        neighbours[e.above].append((e.below, e.component))
    masks = [NONE] * len(s.bounded)
    masks[0] = sum(1 << k for k, f in enumerate(layout.polynomials) if sign_at_rational(f, *start) < 0)
    reached = [0]
    for face in reached:
        for other, component in neighbours[face]:
            if masks[other] == NONE:
                masks[other] = masks[face] ^ flips[component]
                reached.append(other)
    return masks


def _transposed(rows: list[int], width: int) -> list[int]:
    """Bit i of number k in the result is bit k of row i."""
    spec = f"0{width}b"
    digits = "".join([format(row, spec) for row in reversed(rows)])
    return [int(digits[width - 1 - k :: width], 2) for k in track(range(width))]


def satisfying(layout: Layout, formula: Formula) -> frozenset[Feature]:
    """The features on which a formula in the layout's polynomials is true. Each has one sign on each feature.

    The formula is evaluated once, on integers that have a bit for each feature.
    """
    s, width = layout.subdivision, len(layout.polynomials)
    masks, vanishing = negative_masks(layout), [sum(1 << k for k in owners) for owners in layout.owners]
    beside = [*(face_beside(s, n) for n in track(range(len(s.vertices)))), *(e.below for e in s.edges)]
    zero_rows = [reduce(or_, (vanishing[c] for c in v.components)) for v in s.vertices]
    zeros = _transposed([*zero_rows, *(vanishing[e.component] for e in s.edges), 0], width)
    negatives = _transposed([*(masks[face] for face in beside), *masks], width)
    everything = (1 << len(beside) + len(masks)) - 1
    truth: list[int] = []
    for step in track(formula.steps):
        if isinstance(step, Atom):
            zero, negative = zeros[step.polynomial], negatives[step.polynomial]
            where = {0: zero, -1: negative & ~zero, 1: everything & ~(negative | zero)}
            truth.append(reduce(or_, (where[sign] for sign in step.signs), 0))
        elif step.operator == "and":
            truth.append(reduce(and_, (truth[k] for k in step.operands), everything))
        else:
            value = reduce(xor if step.operator == "xor" else or_, (truth[k] for k in step.operands), 0)
            truth.append(everything ^ value if step.operator == "not" else value)
    sizes = (VERTEX, len(s.vertices)), (EDGE, len(s.edges)), (FACE, len(masks))
    features = ((dimension, index) for dimension, size in sizes for index in range(size))
    return frozenset(feature for feature, bit in zip(features, reversed(format(truth[-1], "b"))) if bit == "1")

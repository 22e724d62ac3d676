"""The features on which a formula in the signs of polynomials holds."""

from __future__ import annotations

from functools import reduce
from operator import and_, or_, xor

from algcurves.arrangement.layout import Layout
from algcurves.arrangement.locator import EDGE, FACE, VERTEX, Feature
from algcurves.arrangement.signs import face_beside, negative_masks
from algcurves.parser.formula import Atom, Formula
from algcurves.runtime.job import track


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
    zero_rows = [reduce(or_, (vanishing[c] for c in v.factors)) for v in s.vertices]
    zeros = _transposed([*zero_rows, *(vanishing[e.factor] for e in s.edges), 0], width)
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

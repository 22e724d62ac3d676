"""The features on which a formula in the signs of polynomials holds."""

from __future__ import annotations

from functools import reduce
from itertools import compress
from operator import and_, or_, xor

from algcurves.arrangement.kernels import kernels, native_enabled
from algcurves.arrangement.layout import Layout
from algcurves.arrangement.sequences import ints
from algcurves.arrangement.signs import face_beside, first_signs, negative_masks
from algcurves.arrangement.subdivision import Feature, features_of
from algcurves.parser.formula import Atom, Formula
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.job import track

_OPERATORS = {"and": 1, "or": 2, "xor": 3, "not": 4}


def _transposed(rows: list[int], width: int) -> list[int]:
    """Bit i of number k in the result is bit k of row i."""
    spec = f"0{width}b"
    digits = "".join([format(row, spec) for row in reversed(rows)])
    return [int(digits[width - 1 - k :: width], 2) for k in track(range(width))]


def _by_bits(layout: Layout, formula: Formula) -> bytes:
    """The formula is evaluated once, on integers that have a bit for each feature."""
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
    return bytes(bit == "1" for bit in reversed(format(truth[-1], "b")))


def _by_walking(layout: Layout, formula: Formula) -> bytes:
    """The core walks from face to face, and updates just the steps that a change of sign reaches."""
    s, steps, operands = layout.subdivision, ints(), ints()
    for step in formula.steps:
        if isinstance(step, Atom):
            steps.extend((0, step.polynomial, sum(1 << sign + 1 for sign in step.signs)))
        else:
            steps.extend((_OPERATORS[step.operator], len(operands), len(step.operands)))
            operands.extend(step.operands)
    owners = ints(n for k, powers in enumerate(layout.powers) for c, power in powers.items() for n in (c, k, power % 2))
    tables = s.tables.vertices, s.tables.left_edges, s.tables.vertex_factors, s.tables.edges
    return kernels.satisfy(steps, operands, ints(first_signs(layout)), owners, *tables, len(s.bounded), len(s.factors))


def satisfying(layout: Layout, formula: Formula) -> frozenset[Feature]:
    """The features on which a formula in the layout's polynomials is true. Each has one sign on each feature."""
    truth = (_by_walking if native_enabled() else _by_bits)(layout, formula)
    with collector_paused():
        return frozenset(compress(features_of(layout.subdivision), truth))

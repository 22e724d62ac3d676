"""Where a piece of a curve is all of an algebraic curve, so that complex invariants have a meaning for it."""

from __future__ import annotations

from algcurves.arrangement.factors import Factor
from algcurves.arrangement.layout import lay_out
from algcurves.arrangement.subdivision import EDGE, VERTEX
from algcurves.arrangement.survey import Survey
from algcurves.geometry.branches import order_on
from algcurves.geometry.infinity import directions
from algcurves.regions.dissolving import fine_layout
from algcurves.regions.loci import equation_of
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import place_among
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track

_WHOLE = "Curve(piece.polynomial) is the whole curve"


def _real_half_branches(factor: Factor, x: Algebraic, y: Algebraic) -> int:
    event = factor.curve.position(x)[1] if factor.f.degree > 1 else None
    if event is None:
        return 2
    cell = place_among(y, event.roots) + 1
    return event.left[cell] + event.right[cell]


def is_smooth_passage(survey: Survey, vertex: int) -> bool:
    return len(survey.layout.subdivision.vertices[vertex].edges()) == 2 and survey.multiplicity(vertex) == 1


def _curves_at(survey: Survey, vertex: int) -> tuple[list[FieldPolynomial], tuple[int, ...]] | None:
    layout, s = survey.layout, survey.layout.subdivision
    v, (x, y), inputs = s.vertices[vertex], s.point(vertex), layout.inputs_on((VERTEX, vertex))
    own = {k: equation_of(layout, k) for k in inputs if k in layout.pieces}
    equations, cut = [f for f in own.values() if f is not None], {k for k, f in own.items() if f is None}
    carriers = [s.edges[e].factor for e in v.edges()]
    partial = {c for e, c in zip(v.edges(), carriers) if not cut.isdisjoint(layout.inputs_on((EDGE, e)))}
    factors = tuple(sorted(partial.union(c for c in v.factors if layout.whole_owners[c])))
    if not (equations or factors) or any(carriers.count(c) < _real_half_branches(s.factors[c], x, y) for c in partial):
        return None
    # Branches with no real point may belong to a conjugate curve, which the true multiplicity leaves out.
    if not equations and sum(order_on(s.factors[c], x, y) for c in factors) != survey.multiplicity(vertex):
        return None
    return equations, factors


def curves_at(survey: Survey, vertex: int) -> tuple[list[FieldPolynomial], tuple[int, ...]]:
    """Polynomials over fields, and integer factors, whose real zeros near a vertex are just the inputs."""
    found = _curves_at(survey, vertex)
    if found is None:
        x, y = survey.layout.subdivision.point(vertex)
        raise InputError(
            f"near ({x!r}, {y!r}) this is only a piece of an algebraic curve, so the point has no Milnor number and no "
            f"type; {_WHOLE}"
        )
    return found


def check_closed(survey: Survey) -> None:
    """Refuse a piece of a curve from which a branch is cut off, at a vertex or at infinity."""
    layout, s = survey.layout, survey.layout.subdivision
    if not layout.pieces or equation_of(layout, 0) is not None:
        return
    where = "infinity" if not _keeps_its_ends(survey) else ""
    for n in track(range(len(s.vertices))):
        if not is_smooth_passage(survey, n) and _curves_at(survey, n) is None:
            where = "({!r}, {!r})".format(*s.point(n))
            break
    if where:
        raise InputError(f"this piece of a curve is cut off at {where}, so it is no projective curve; {_WHOLE}")


def _keeps_its_ends(survey: Survey) -> bool:
    """Whether a piece has all ends of its factors at each point at infinity that it reaches."""
    layout = survey.layout
    for c in track([c for c, ends in enumerate(layout.ends_on) if ends]):
        whole = lay_out([layout.subdivision.factors[c].f.flint], reuse=[fine_layout(layout)])
        for own, full in zip(directions(layout, c), directions(whole, 0)):
            if 0 < len(own.forward + own.backward) < len(full.forward + full.backward):
                return False
    return True

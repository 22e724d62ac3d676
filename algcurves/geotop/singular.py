"""Whether a critical point is singular, and its multiplicity."""

from __future__ import annotations

from algcurves.algebra.bivariate import Bivariate
from algcurves.bisolve.sign import sign_at
from algcurves.geotop.analysis import Analysis, Event
from algcurves.roots.fibers import sign_near


def is_singular(analysis: Analysis, event: Event, index: int) -> bool:
    """Whether ``f_x`` vanishes at a multiple root, which costs an exact test only if nothing simpler tells.

    A smooth point has one arc on each side if its root is of odd multiplicity, and else two on one side. A point is
    singular exactly when its Milnor number is positive.
    """
    y, power = event.roots[index]
    if sorted((event.left[index + 1], event.right[index + 1])) != ([1, 1] if power % 2 else [0, 2]):
        return True
    if event.milnor == 0:
        return False
    if event.milnor is not None and sum(k > 1 for _, k in event.roots) == 1:
        return True
    return not sign_at(analysis.f.derivative_x(), event.x, y)


def multiplicity(analysis: Analysis, event: Event, index: int) -> int:
    """The least order of a partial derivative that does not vanish at the point; that of its root bounds it."""
    y, power = event.roots[index]
    if power == 1 or not is_singular(analysis, event, index):
        return 1
    partials = [analysis.f.derivative_x(), analysis.f.derivative()]
    for order in range(2, power):
        partials = [partials[0].derivative_x(), *map(Bivariate.derivative, partials)]
        if any(sign_near(h, event.x, y) for h in partials) or any(sign_at(h, event.x, y) for h in partials[:-1]):
            return order
    return power

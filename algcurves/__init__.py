"""Exact real plane algebraic curves: the solutions of systems, the topology of curves, and arrangements.

Only the names in `__all__`, and their members without a leading underscore, are public.

>>> from algcurves import solve
>>> solve("x^2 + y^2 = 2", "y = x^3")
<2 solutions: (-1, -1), (1, 1)>
"""

import pkgutil

# Python started in a checkout must also find the packages that install from parser/, gpu/ and graphs/.
__path__ = pkgutil.extend_path(__path__, __name__)

from algcurves._storage import load, save
from algcurves.api.approximation import Approximation
from algcurves.api.arrangement import Arrangement
from algcurves.api.batch import BatchRecord, batch
from algcurves.api.curve import Curve, Fiber, FiberPoint
from algcurves.api.export import export
from algcurves.api.features import Cell, Component, Edge, Face, Vertex
from algcurves.api.functions import real_roots, resultant, topology
from algcurves.api.input import parse
from algcurves.api.intervals import Interval, Intervals
from algcurves.api.line import Line
from algcurves.api.number import RealAlgebraic
from algcurves.api.optimum import Optimum
from algcurves.api.plotting import plot
from algcurves.api.point import Point
from algcurves.api.projective import ProjectiveCurve
from algcurves.api.projective_parts import ProjectiveComponent, ProjectiveFace, ProjectivePoint
from algcurves.api.region import Region
from algcurves.api.rounding import guard_public
from algcurves.api.solve import Solution, SolutionSet, solve
from algcurves.runtime.errors import (
    AlgcurvesError,
    AmbiguityWarning,
    BackendError,
    InputError,
    LimitError,
    ParseError,
    RoundingWarning,
    TimeLimitError,
)
from algcurves.runtime.job import Statistics
from algcurves.runtime.settings import settings

__version__ = "0.1.0"

__all__ = [
    "AlgcurvesError",
    "AmbiguityWarning",
    "Approximation",
    "Arrangement",
    "BackendError",
    "BatchRecord",
    "Cell",
    "Component",
    "Curve",
    "Edge",
    "Face",
    "Fiber",
    "FiberPoint",
    "InputError",
    "Interval",
    "Intervals",
    "LimitError",
    "Line",
    "Optimum",
    "ParseError",
    "Point",
    "ProjectiveComponent",
    "ProjectiveCurve",
    "ProjectiveFace",
    "ProjectivePoint",
    "RealAlgebraic",
    "Region",
    "RoundingWarning",
    "Solution",
    "SolutionSet",
    "Statistics",
    "TimeLimitError",
    "Vertex",
    "batch",
    "export",
    "load",
    "parse",
    "plot",
    "real_roots",
    "resultant",
    "save",
    "settings",
    "solve",
    "topology",
]

guard_public(globals(), __all__)

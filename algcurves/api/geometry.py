"""The first questions about a real curve."""

from __future__ import annotations

from algcurves.api.internals import axes_of, layout_of, made, survey_of
from algcurves.api.projective import ProjectiveCurve
from algcurves.geometry.projective import Closure
from algcurves.parser.names import likeness
from algcurves.runtime.job import Job


class CurveGeometry:
    """A base of `Curve`."""

    __slots__ = ()

    def projective(self) -> ProjectiveCurve:
        """Its closure in the projective plane, which reuses this analysis.

        The closure is the zero set of the homogenised polynomial, so it may have isolated points at infinity.

        Examples
        --------
        >>> from algcurves import Curve
        >>> Curve("y = x^3").projective()
        <ProjectiveCurve -x^3 + y*z^2: 1 component, 1 singular point>
        """
        axes = axes_of(self)
        third = next(name for name in "zwh" if name not in map(likeness, axes.names))
        with Job() as statistics:
            closure = Closure(layout_of(self))
        return made(
            ProjectiveCurve, closure=closure, axes=axes, third=third, statistics=statistics, survey=survey_of(self)
        )

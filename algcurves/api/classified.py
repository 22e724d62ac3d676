"""What a point of a curve says about the singularity there."""

from __future__ import annotations

from typing import TYPE_CHECKING

from algcurves.geometry.germs import Singularity
from algcurves.runtime.job import Job


class Classified:
    """A base of `Vertex` and `ProjectivePoint`. Repeated factors count once, and several curves as their union."""

    __slots__ = ()

    def _singularity(self) -> Singularity:
        raise NotImplementedError

    if TYPE_CHECKING:

        @property
        def half_branches(self) -> int: ...

    @property
    def milnor_number(self) -> int:
        """The intersection multiplicity of the two partial derivatives: 0 at a regular point, and 1 at a node.

        Like `type` and `name` it is computed on first use, and is refused where a piece of a curve is cut off.

        >>> from algcurves import Curve
        >>> [p.milnor_number for p in Curve("y^2 = x^3(x^2 - 2)^2").singular_points()]
        [1, 2, 1]
        """
        with Job():
            return self._singularity().milnor

    @property
    def type(self) -> str | None:
        """Arnold's symbol of a simple singularity over the complex numbers, or None past these. ``"A0"`` is regular.

        >>> from algcurves import Curve
        >>> [Curve(f).locate(0, 0).type for f in ("y^2 = x^5", "x^2 y = y^3", "x^3 = y^4", "x^4 = y^4")]
        ['A4', 'D4', 'E6', None]
        """
        with Job():
            return self._singularity().type

    @property
    def name(self) -> str:
        """What the point is called: ``"isolated point"`` with no real branch, and else a name that its type gives.

        A1 to A5 are ``"node"``, ``"cusp"``, ``"tacnode"``, ``"ramphoid cusp"`` and ``"oscnode"``, and the later ones
        ``"higher cusp"`` or ``"higher tacnode"``. The rest go by their multiplicity: ``"regular point"``,
        ``"triple point"``, ``"quadruple point"``, ``"5-fold point"`` and so on.

        >>> from algcurves import Curve
        >>> [p.name for p in Curve("y^2 = x^3(x^2 - 2)^2").singular_points()]
        ['isolated point', 'cusp', 'node']
        """
        with Job():
            return self._singularity().name(self.half_branches)

"""How large a set is, how far, where, and for which x."""

from __future__ import annotations


class Measurable:
    """The measures of curves, regions, faces and edges."""

    __slots__ = ()

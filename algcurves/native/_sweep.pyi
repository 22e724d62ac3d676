"""The sweep and the searches around it, on arrays of C ints and doubles. Each double is a correctly rounded number.

The rows of the arrays are those of `arrangement.events` and `arrangement.subdivision`.
"""

from array import array
from collections.abc import Sequence

_Ints = array[int]
_Floats = array[float]

def prepare(profiles: Sequence[tuple[list[list[int]], Sequence[float], Sequence[int]] | None], /) -> object:
    """The form in which the other functions take analysed curves; see `Factor.profile`."""

def sweep(
    curves: object,
    events: _Ints,
    xs: _Floats,
    ys: _Floats,
    order: _Ints,
    batches: _Ints,
    whole: _Ints,
    first: _Ints,
    predicates: object,
    /,
) -> tuple[bytes, ...]:
    """The fields of `Tables`, and then those of `Swept`. It asks the predicates whatever doubles cannot prove."""

def sort(xs: _Floats, /) -> tuple[bytes, bytes, bytes]:
    """The places of the floats in order; where each run of equal ones starts, and their number; the longer runs."""

def meet(forms: _Ints, pairs: _Ints, /) -> tuple[bytes, bytes, bytes, bytes, bytes]:
    """The rows, sides, x and y of the meetings of pairs of lines and circles; and the pairs that it has not decided.

    A form is five 64-bit integers: 1 and a line, 2 and a circle, or 0 for anything else.
    """

def pairs(boxes: _Floats, owners: _Ints, most: float, /) -> bytes:
    """The pairs a < b of owners, in order, less those whose boxes or segments are proved to be apart.

    Once it has more than `most`, it may stop.
    """

def locate(*map_points_and_faces: object) -> None:
    """Takes the fields of `Locator.compiled`, the points as pairs of doubles, and an array of ints.

    Writes there the face of each point; -1 where it is not proved, and so for all on an edge or a vertex.
    """

def sample(*map_stops_and_faces: object) -> bytes:
    """Takes the fields of `Locator.compiled`, the column where each edge stops, the face of each isolated vertex, and
    the number of faces. For each face four 64-bit integers: the fractions x and y of its sample, or a denominator 0.
    """

def satisfy(
    steps: _Ints,
    operands: _Ints,
    signs: _Ints,
    owners: _Ints,
    vertices: _Ints,
    left_edges: _Ints,
    vertex_factors: _Ints,
    edges: _Ints,
    faces: int,
    factors: int,
    /,
) -> bytes:
    """Whether a formula holds on each vertex, then edge, then face, given the signs of its polynomials on face 0."""

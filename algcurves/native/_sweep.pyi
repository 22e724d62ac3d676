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
) -> list[bytes]:
    """The fields of `Tables`, and then those of `Swept`. It asks the predicates whatever doubles cannot prove."""

def pairs(boxes: _Floats, owners: _Ints, /) -> bytes:
    """The pairs a < b of owners, in order, less those whose boxes or segments are proved to be apart."""

def locate(
    curves: object,
    columns: _Floats,
    edges: _Ints,
    edge_columns: _Ints,
    splices: _Ints,
    floors: _Ints,
    isolated: _Floats,
    first_arcs: int,
    points: object,
    faces: object,
    /,
) -> None:
    """Writes the face that holds each point; -1 where it is not proved, and so for all on an edge or a vertex."""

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

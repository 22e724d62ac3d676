"""Which vertices and edges lie on which pieces. They are found when first needed, by walking along each subcurve."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from algcurves.arrangement.sequences import rows_of
from algcurves.arrangement.subdivision import EDGE, NONE, VERTEX, VERTEX_FIELDS, EdgeRecord, Feature, Subdivision
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import track
from algcurves.runtime.lazy import cached_property

_V, _E = len(VERTEX_FIELDS), len(EdgeRecord._fields)
_RIGHT, _UP = VERTEX_FIELDS.index("first_right"), VERTEX_FIELDS.index("up")


class Trail(NamedTuple):
    """A subcurve of an input, with the events of its ends. A lone point has no factor, and just a `start`."""

    input: int
    factor: int
    gap: int
    place: int
    start: int
    stop: int
    from_infinity: int


class Marks(Mapping[Feature, tuple[int, ...]]):
    """For each vertex and edge that lies on pieces, those inputs. `trails` is a flat table, ordered by input."""

    def __init__(self, subdivision: Subdivision, trails: Sequence[int], outcomes: Sequence[int]) -> None:
        self._subdivision, self._trails, self._outcomes = subdivision, trails, outcomes

    def walks(self) -> Iterator[tuple[int, list[int], list[int]]]:
        """For each subcurve and lone point in turn: its input, its vertices and its edges."""
        s, outcomes, width = self._subdivision, self._outcomes, len(Trail._fields)
        edges, vertices = s.tables.edges, s.tables.vertices
        far = {tuple(edges[_E * k : _E * k + 3]): k for k in s.tables.ends[::3] if edges[_E * k + 3] < 0}
        for k, c, gap, place, start, stop, from_infinity in track(list(rows_of(self._trails, width))):
            passed, walked = [] if from_infinity else [outcomes[start]], list[int]()
            last = NONE if stop == NONE else outcomes[stop]
            while c != NONE:
                if not passed:
                    edge = far[c, gap, outcomes[start] if gap == NONE else place]
                elif gap == NONE:
                    edge = vertices[_V * passed[-1] + _UP]
                else:  # only its first vertex can have several arcs of the same curve
                    edge = vertices[_V * passed[-1] + _RIGHT]
                    while edges[_E * edge] != c or not (walked or edges[_E * edge + 2] == place):
                        edge += 1
                if walked and edge <= walked[-1]:  # only a stored result that was tampered with has a loop
                    raise InputError("the parts of this subdivision do not fit together")
                walked.append(edge)
                if (target := edges[_E * edge + _E - 1]) >= 0:
                    passed.append(target)
                if target < 0 or target == last:
                    break
            yield k, passed, walked

    @cached_property
    def _found(self) -> dict[Feature, tuple[int, ...]]:
        found: dict[Feature, tuple[int, ...]] = {}
        with collector_paused():
            for k, vertices, edges in self.walks():
                alone = (k,)
                for feature in [(VERTEX, n) for n in vertices] + [(EDGE, edge) for edge in edges]:
                    if (known := found.setdefault(feature, alone))[-1] != k:
                        found[feature] = (*known, k)
        return found

    def __getitem__(self, feature: Feature) -> tuple[int, ...]:
        return self._found[feature]

    def get(self, feature: Feature, default: Any = None) -> Any:
        return self._found.get(feature, default)

    def __contains__(self, feature: object) -> bool:
        return feature in self._found

    def __iter__(self) -> Iterator[Feature]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)

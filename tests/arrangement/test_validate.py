"""`validate` passes what is right, and names each kind of damage."""

from functools import partial
from itertools import product
from operator import setitem

import pytest
from plane_cases import CASES

from algcurves import AlgcurvesError, Arrangement, Curve, parse
from algcurves.api.number import exact, public
from algcurves.arrangement.subdivision import NONE, VERTEX_FIELDS, EdgeRecord, Subdivision


@pytest.mark.parametrize("name", CASES)
def test_sound_structures_pass(name):
    assert Arrangement(CASES[name]).validate() is None
    assert Curve("*".join(f"({f})" for f in ["1", *CASES[name]])).validate() is None


def change(s, table, row, **fields):
    """Overwrite fields in a row of the vertices or edges."""
    names = VERTEX_FIELDS if table == "vertices" else EdgeRecord._fields
    for name, value in fields.items():
        getattr(s.tables, table)[row * len(names) + names.index(name)] = value


def swap(items, i, j):
    items[i], items[j] = items[j], items[i]


def fault_after(curves, damage):
    """Validate an arrangement whose subdivision is rebuilt from damaged tables and coordinates."""
    a = Arrangement(curves)
    s = a._subdivision
    a._layout.marks = dict(a._layout.marks)
    s.columns, s.heights = list(s.columns), list(s.heights)
    damage(s)
    a._layout.subdivision = Subdivision(s.factors, s.tables, s.columns, s.heights)
    with pytest.raises(AlgcurvesError, match="not valid") as error:
        a.validate()
    return str(error.value)


def other(*curves):
    return Arrangement(curves)._subdivision


CIRCLE, CHORD, DOT = ["x^2 + y^2 = 1"], ["x^2 + y^2 = 2", "y = 1"], ["x^2 + y^2 = 1", "x^2 + y^2"]
DAMAGE = [
    (CIRCLE, lambda s: change(s, "vertices", 0, rights=1), "edges around the vertices"),
    (CHORD, lambda s: s.tables.horizon.pop(), "ends at infinity"),
    (CIRCLE, lambda s: change(s, "edges", 0, below=7), "face that does not exist"),
    (CIRCLE, lambda s: change(s, "edges", 0, factor=7), "curve that does not exist"),
    (DOT, lambda s: change(s, "vertices", 1, face=NONE), "listed as isolated"),
    (CIRCLE, lambda s: s.tables.bounded.append(True), "Euler"),
    (CHORD, lambda s: change(s, "edges", 0, factor=0), "odd degree"),
    (CHORD, lambda s: change(s, "vertices", 1, factors=1), "all of its curves"),
    (CHORD, lambda s: change(s, "vertices", 0, first_factor=1, factors=2), "Bezout"),
    (CIRCLE, lambda s: change(s, "edges", 0, below=1, above=0), "runs along another face"),
    (CIRCLE, lambda s: setitem(s.tables.bounded, 1, False), "boundary says otherwise"),
    (CIRCLE, lambda s: swap(s.columns, 0, 1), "order of their x"),
    (CIRCLE, lambda s: setitem(s.heights, 0, exact("1e-9")), "does not lie on"),
    (CIRCLE, lambda s: change(s, "edges", 0, gap=0), "no arc of its curve"),
    (CIRCLE, lambda s: setitem(s.tables.splices, 4, 1), "arcs that span it"),
    (CIRCLE, lambda s: (change(s, "edges", 0, place=1), change(s, "edges", 1, place=0)), "directly below"),
    (CHORD, lambda s: change(s, "vertices", 1, position=0), "where its arcs end"),
    (["x^2 + (y^2 - 1)^2"], lambda s: swap(s.heights, 0, 1), "its own coordinates"),
    (DOT, lambda s: change(s, "vertices", 1, face=0), "another face than"),
    (["y"], lambda s: setattr(s.factors[0].f, "_flint", parse("y + 99")), "signs at the sample points"),
    (["y"], lambda s: setattr(s.factors[0].f, "_flint", parse("y - 1")), "lies on a curve"),
    (["x = 0 and y < 2"], lambda s: setitem(s.heights, 0, exact(3)), "is not on input 0"),
    (["x = 0 and y < 2"], lambda s: setitem(s.heights, 0, exact(1)), "input 0 is missing"),
]


@pytest.mark.parametrize(("curves", "damage", "reason"), DAMAGE, ids=[reason for _, _, reason in DAMAGE])
def test_damage_is_named(curves, damage, reason):
    Arrangement(curves).validate()
    assert reason in fault_after(curves, damage)


@pytest.mark.parametrize("bounds", ["y >= 1", "y <= -1", "y^2 >= 1/4", "y^2 <= 1/4", "y >= 1 or x <= -9", "x > 0"])
@pytest.mark.parametrize("curve", ["x = y^3 - y", "x = y^5 - 5y^3 + 4y", "x(y^2 - 1/9) = y^3"])
def test_an_arc_may_pass_events_that_are_no_columns(curve, bounds):
    assert Arrangement([f"{curve} and ({bounds})"]).validate() is None


def test_a_lost_crossing_is_caught():
    """Both curves are there in full, but swept as if they did not meet."""
    a = Arrangement(["y = 0", "y = x"])
    apart = other("y = 0", "y = x^2 + 1")
    apart.factors = a._subdivision.factors
    a._layout.subdivision = apart
    with pytest.raises(AlgcurvesError, match="not valid"):
        a.validate()


@pytest.mark.parametrize(
    "curves", [["x^2 + y^2 = 2", "x(xy - 1)", "(x + 1)^2 + y^2"], ["y^2 = x^3 and x <= 1", "x = 1 and y <= 2"]]
)
def test_no_number_can_change_unnoticed(curves):
    s = other(*curves)
    vertex_fields = ("column", "position", "down", "up", "face")
    for table, names in (("vertices", vertex_fields), ("edges", EdgeRecord._fields)):
        for (row, record), name, step in product(enumerate(getattr(s, table)), names, (-1, 1, 100)):
            fault_after(curves, partial(change, table=table, row=row, **{name: getattr(record, name) + step}))
    for n, y in enumerate(s.heights):
        fault_after(curves, lambda s, n=n, y=y: setitem(s.heights, n, exact(public(y) + 1)))

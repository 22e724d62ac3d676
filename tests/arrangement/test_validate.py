"""`validate` passes what is right, and names each kind of damage."""

import dataclasses

import pytest
from plane_cases import CASES

from algcurves import AlgcurvesError, Arrangement, Curve
from algcurves.api.number import exact, public
from algcurves.arrangement.subdivision import NONE


@pytest.mark.parametrize("name", CASES)
def test_sound_structures_pass(name):
    assert Arrangement(CASES[name]).validate() is None
    assert Curve("*".join(f"({f})" for f in ["1", *CASES[name]])).validate() is None


def swap(items, i, j):
    items[i], items[j] = items[j], items[i]


def change(item, **fields):
    for name, value in fields.items():
        setattr(item, name, value)


def other(*curves):
    return Arrangement(curves)._subdivision


CIRCLE, CHORD, DOT = ["x^2 + y^2 = 1"], ["x^2 + y^2 = 2", "y = 1"], ["x^2 + y^2 = 1", "x^2 + y^2"]
DAMAGE = [
    (CIRCLE, lambda s: change(s.vertices[0], right=(0,)), "edges around the vertices"),
    (CHORD, lambda s: s.horizon.pop(), "ends at infinity"),
    (CIRCLE, lambda s: change(s.edges[0], below=7), "face that does not exist"),
    (CIRCLE, lambda s: change(s.edges[0], factor=7), "curve that does not exist"),
    (DOT, lambda s: change(s.vertices[1], face=NONE), "listed as isolated"),
    (CIRCLE, lambda s: s.bounded.append(True), "Euler"),
    (CHORD, lambda s: change(s.edges[0], factor=0), "odd degree"),
    (CHORD, lambda s: change(s.vertices[1], factors=(0,)), "all of its curves"),
    (CHORD, lambda s: change(s.vertices[0], factors=(0, 1)), "Bezout"),
    (CIRCLE, lambda s: change(s.edges[0], below=1, above=0), "runs along another face"),
    (CIRCLE, lambda s: s.bounded.__setitem__(1, False), "boundary says otherwise"),
    (CIRCLE, lambda s: swap(s.columns, 0, 1), "order of their x"),
    (CIRCLE, lambda s: change(s.vertices[0], y=exact("1e-9")), "does not lie on"),
    (CIRCLE, lambda s: change(s.edges[0], gap=0), "no arc of its curve"),
    (CIRCLE, lambda s: swap(s.splices, 0, 1), "arcs that span it"),
    (CIRCLE, lambda s: (change(s.edges[0], place=1), change(s.edges[1], place=0)), "directly below"),
    (CHORD, lambda s: change(s.vertices[1], position=0), "where its arcs end"),
    (["x^2 + (y^2 - 1)^2"], lambda s: swap(s.vertices, 0, 1), "its own coordinates"),
    (DOT, lambda s: change(s.vertices[1], face=0), "another face than"),
    (["y"], lambda s: change(s.factors[0], f=other("y + 99").factors[0].f), "signs at the sample points"),
    (["y"], lambda s: change(s.factors[0], f=other("y - 1").factors[0].f), "lies on a curve"),
    (["x = 0 and y < 2"], lambda s: change(s.vertices[0], y=exact(3)), "is not on input 0"),
    (["x = 0 and y < 2"], lambda s: change(s.vertices[0], y=exact(1)), "input 0 is missing"),
]


@pytest.mark.parametrize(("curves", "damage", "reason"), DAMAGE, ids=[reason for _, _, reason in DAMAGE])
def test_damage_is_named(curves, damage, reason):
    a = Arrangement(curves)
    a.validate()
    a.locate(0, 0)
    damage(a._subdivision)
    with pytest.raises(AlgcurvesError, match=reason):
        a.validate()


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
    a = Arrangement(curves)
    s = a._subdivision
    for item in (*s.vertices, *s.edges):
        for name in [field.name for field in dataclasses.fields(item)]:
            old = getattr(item, name)
            if isinstance(old, tuple):
                values = {old[1:], old if name == "factors" else old[::-1]} - {old}
            else:
                values = [old + d if isinstance(old, int) else exact(public(old) + d) for d in (-1, 1, 100)]
            for value in values:
                setattr(item, name, value)
                with pytest.raises(AlgcurvesError, match="not valid"):
                    a.validate()
            setattr(item, name, old)

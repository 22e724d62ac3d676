"""`insert`, `remove` and `overlay` give what a fresh build gives, and analyse only what is new."""

from functools import partial

import pytest
from plane_cases import CASES, described

from algcurves import Arrangement, Curve, InputError, Region
from algcurves.arrangement import layout

OVALS = [f"(x - {k})^4 + y^4 = 999" for k in range(6)]


@pytest.mark.parametrize("name", [name for name in CASES if CASES[name]])
def test_edits_equal_a_fresh_build(name):
    curves = CASES[name]
    fresh, half = described(Arrangement(curves)), len(curves) // 2
    assert described(Arrangement(curves[:-1]).insert(curves[-1])) == fresh
    assert described(Arrangement(curves[:half]).overlay(Arrangement(curves[half:]))) == fresh
    assert described(Arrangement(curves).overlay(Arrangement(curves[::-1])).remove(curves)) == described(
        Arrangement(curves[::-1])
    )
    assert described(Arrangement(curves[::-1]).remove(curves[:0:-1]).insert(curves[1:])) == fresh


def test_reused_pairs_may_change_their_order():
    a = Arrangement(["y^2 - x^2(x + 1)", "2y - x^3 + 1", "x^2 + y^2 - 1/2"])
    edited = a.insert("y^2 - x^2(x + 1)").remove("y^2 - x^2(x + 1)")
    assert described(edited) == described(Arrangement(["2y - x^3 + 1", "x^2 + y^2 - 1/2", "y^2 - x^2(x + 1)"]))


@pytest.fixture
def work(monkeypatch):
    """Runs a call, and gives how many curves and pairs it analysed."""
    counts = {"analyse_factors": 0, "analyse_pairs": 0}

    def counting(name, real, items, *arguments, **options):
        counts[name] += len(items)
        return real(items, *arguments, **options)

    for name in counts:
        monkeypatch.setattr(layout, name, partial(counting, name, getattr(layout, name)))

    def measure(call, *arguments):
        counts.update(dict.fromkeys(counts, 0))
        call(*arguments)
        return tuple(counts.values())

    return measure


def test_only_what_is_new_is_analysed(work):
    a, b = Arrangement(OVALS[:4]), Arrangement(OVALS[4:])
    assert work(Arrangement, OVALS) == (6, 15)
    assert work(a.insert, OVALS[4]) == (1, 4)
    assert work(a.insert, Curve(OVALS[4])) == (0, 4)
    assert work(a.insert, OVALS[0]) == work(a.remove, OVALS[1]) == work(a.overlay, a) == (0, 0)
    assert work(a.overlay, b) == (0, 8)
    assert work(Arrangement, [Curve(f) for f in OVALS]) == (0, 15)


def test_regions_reuse_their_analyses(work):
    lens = Region("x^2 + 2y^2 < 4 and (x - 1)^2 + 2y^2 < 4")
    assert work(lens.__or__, Region("x^2 + 2(y - 1)^2 < 4")) == (0, 2)
    assert work(Arrangement, [lens.boundary()]) == (0, 0)
    assert work(Arrangement([lens.boundary()]).insert, "y") == (0, 2)


def test_the_original_is_unchanged():
    a = Arrangement(OVALS[:3])
    a.insert("xy").remove(OVALS[0]).overlay(a)
    assert described(a) == described(Arrangement(OVALS[:3]))


def test_bad_edits():
    a = Arrangement(["xy", "x + y"])
    for edit, argument, message in [
        (a.remove, "x", "not one of"),
        (a.remove, ["xy", "xy"], "not one of"),
        (a.remove, Region("xy = 0"), "not one of"),
        (a.insert, "0", "zero polynomial"),
        (a.insert, "z", "third variable"),
        (a.overlay, Arrangement(["u = v"]), "variables differ"),
        (a.overlay, None, "expected"),
    ]:
        with pytest.raises(InputError, match=message):
            edit(argument)

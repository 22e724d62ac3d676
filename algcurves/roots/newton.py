"""Narrowing the box of a simple root to any width, in time that is nearly linear in the bits."""

from __future__ import annotations

from itertools import count

from flint import fmpz

from algcurves.roots import dyadic, taylor
from algcurves.roots.dyadic import Box
from algcurves.roots.floating import NATIVE_BITS
from algcurves.roots.taylor import ExactSource, Model, Source
from algcurves.runtime.settings import checkpoint


def _covering(box: Box) -> Box:
    """A slightly larger box that is cheap to expand on: with short ends, and centred on zero if it holds it."""
    lo, hi, e = box
    if lo <= 0 <= hi:
        lo, hi = min(lo, -hi), max(hi, -lo)
    cut = max((hi - lo).bit_length() - 6, 0)
    return lo >> cut, -(-hi >> cut), e + cut


def _step(model: Model, rest: fmpz) -> Box:
    """A box with every root of the model's: there the linear part is no larger than all the `rest`."""
    (lo, hi, e), value, slope = model.box, model.polynomial[0], model.polynomial[1]
    places = slope.bit_length() - rest.bit_length() + 4
    guess, reach = int((-value << places) // slope), 34  # the ratio of rest to slope is below 32 such units
    middle = (lo + hi) << (places - 1)
    return middle + (guess - reach) * (hi - lo), middle + (guess + reach) * (hi - lo), e - places


def _value_and_slope(coefficients: list[fmpz], t: fmpz, places: int) -> tuple[fmpz, fmpz]:
    """At ``t / 2^places``, which is at most 1 in size, so that each step errs by at most 1."""
    value = slope = fmpz(0)
    for c in reversed(coefficients):
        value, slope = (value * t >> places) + c, (slope * t >> places) + value
    return value, slope


def _solved(model: Model, box: Box) -> Box | None:
    """A part of the box with proved opposite signs at its ends, as narrow as the model allows, if Newton finds one."""
    cut = max(model.error.bit_length() - 16, 0)
    coefficients = [c >> cut for c in model.polynomial.coeffs()]
    error, places = (model.error >> cut) + 2 * len(coefficients) + 1, max(c.bit_length() for c in coefficients)
    t = fmpz(0)
    for _ in range(places.bit_length() + 8):
        checkpoint()
        value, slope = _value_and_slope(coefficients, t, places)
        if abs(slope) <= error << 8 or abs(value) <= error or abs(t := t - (value << places) // slope) >> places - 1:
            break
    if abs(slope) <= error << 8 or abs(t) >> places - 1:
        return None
    reach = (4 * error << places) // abs(slope) + 1
    values = [_value_and_slope(coefficients, end, places)[0] for end in (t - reach, t + reach)]
    lo, hi, e = model.box
    start, stop = (((lo + hi) << places - 1) + int(end) * (hi - lo) for end in (t - reach, t + reach))
    proved = min(values) < -error and max(values) > error and dyadic.contains(box, (start, stop, e - places))
    return (start, stop, e - places) if proved else None


def _bisected(source: Source, box: Box, low_sign: int, least_bits: int) -> Box:
    """About half of the box. Of two points near its middle, one is no root and so shows a sign in the end."""
    lo, hi, e = box
    for doublings in count():
        for point in (8 * lo + 8 * hi, 7 * lo + 9 * hi):
            if sign := taylor.sign_near(source, point, e - 4, least_bits << doublings):
                return (point, 16 * hi, e - 4) if sign == low_sign else (16 * lo, point, e - 4)
    raise AssertionError("the ladder of precisions has no end")


def refine(source: Source, box: Box, exponent: int) -> Box:
    """A part of the box, at most ``2^exponent`` wide, around its only root, which is simple and at neither end."""
    lost = source.lost if isinstance(source, ExactSource) else 32  # how many bits of the largest term cancel
    low_sign = 0
    while not dyadic.is_narrow(box, exponent):
        checkpoint()
        size, width = dyadic.size_exponent(box), (box[1] - box[0]).bit_length() + box[2]
        depth = max(size - width, -width if box[0] <= 0 <= box[1] else 0, 32)
        # Where many bits cancel, a long model costs little more than a short one, and spares the next calls.
        free = min(lost // 4, NATIVE_BITS)
        gain = max(width - exponent + 8, free)
        while gain > max(depth, free):  # work back from the goal, so that no long step gains next to nothing
            gain = (gain - depth) // 2 + 32 if gain > depth + 64 else depth
        bits = size - width + gain + lost
        model = taylor.expand(source, _covering(box), bits)
        slope, higher = abs(model.polynomial[1]), sum(map(abs, model.polynomial.coeffs()[2:]), fmpz(0))
        sharp = max(slope, higher).bit_length() - model.error.bit_length()
        lost = max(lost + gain - sharp + 24, 32) if sharp > 2 else lost + 2 * max(lost, gain)
        if sharp > 64 and higher > model.error << 64 and (inner := _solved(model, box)) is not None:
            box = inner
        elif slope > (rest := higher + model.error) << 5:
            box = dyadic.intersection(box, _step(model, rest))
        elif sharp > 8:
            low_sign = low_sign or taylor.sign_at(source, box[0], box[2], bits // 2)
            box = _bisected(source, box, low_sign, bits)
    if isinstance(source, ExactSource):
        source.lost = lost
    return box

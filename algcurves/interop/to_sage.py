"""Exact numbers, given as plain data, to Sage."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from importlib import import_module
from typing import Any

from algcurves.interop.numbers import library
from algcurves.parser.names import in_ascii

_MOST_BITS = 2**14


def _load() -> None:
    """Sage's modules import each other in circles, which only resolve when an `all` module leads the way."""
    if hasattr(sys.modules.get("sage.rings.qqbar"), "AA_hash_offset"):  # set once such a module has run
        return
    for name in ("sage.all", "sage.all__sagemath_flint"):
        with suppress(ModuleNotFoundError):
            import_module(name)
            return
    raise ImportError("to_sage() needs SageMath: run it there, or pip install '.[sage]' in the checkout")


def rational(q: Fraction) -> Any:
    from sage.rings.rational_field import QQ

    return QQ((q.numerator, q.denominator))


def algebraic(q: Fraction) -> Any:
    _load()
    from sage.rings.qqbar import AA

    return AA(rational(q))


def root(coefficients: Sequence[int], lo: Fraction, hi: Fraction) -> Any:
    """The only root between two dyadic numbers. The interval has the precision to hold both, so it still isolates."""
    _load()
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.qqbar import AA
    from sage.rings.rational_field import QQ
    from sage.rings.real_mpfi import RealIntervalField

    bits = max(64, lo.numerator.bit_length(), hi.numerator.bit_length())
    interval = RealIntervalField(bits)(rational(lo), rational(hi))
    number = AA.polynomial_root(PolynomialRing(QQ, "x")(list(coefficients)), interval)
    # Sage keeps 64 bits unless asked for more, and builds number fields to compare roots that agree in those.
    number.interval_fast(RealIntervalField(min(bits, _MOST_BITS)))
    return number


def point(x: Any, y: Any) -> Any:
    from sage.modules.free_module_element import vector
    from sage.rings.qqbar import AA

    return vector(AA, [x, y], immutable=True)


def assignments(names: Sequence[str], symbols: Sequence[Any], rows: Sequence[Sequence[Any]]) -> list[dict[Any, Any]]:
    """A dict for each row, as `variety` makes them. Symbolic variables get plain dicts, which their `subs` needs."""
    _load()
    from sage.misc.converting_dict import KeyConvertingDict
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.qqbar import AA

    parents = [symbol.parent() for symbol in symbols if library(symbol) == "sage"]
    if symbolic := [parent for parent in parents if hasattr(parent, "symbol")]:
        keys = [symbolic[0].symbol(name) for name in names]
        return [dict(zip(keys, row)) for row in rows]
    if parents and set(parents[0].variable_names()) >= set(names):
        ring = parents[0].change_ring(AA)
    else:
        names = [in_ascii(name) for name in names]
        ring = PolynomialRing(AA, names)
    keys = [ring.gens_dict()[name] for name in names]
    return [KeyConvertingDict(ring, zip(keys, row)) for row in rows]

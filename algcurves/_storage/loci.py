"""The layout of a curve or an arrangement: a reference, or an object that adds what is known of its loci."""

from __future__ import annotations

from typing import Any

from flint import fmpq

from algcurves._storage.fields import (
    Reader,
    Writer,
    array,
    by_column,
    index,
    indices,
    members,
    read_integers,
    require,
    write_integers,
)
from algcurves.algebra import fields
from algcurves.arrangement.layout import Layout, Selection
from algcurves.parser import limits
from algcurves.regions.dissolving import Dissolved
from algcurves.regions.loci import Germ, Locus
from algcurves.regions.polynomials import FieldPolynomial
from algcurves.roots.fields import NumberField


def _write_polynomial(f: FieldPolynomial, target: Writer) -> Any:
    terms = zip(f.flint.monoms(), f.flint.coeffs())
    rows = [[*map(int, powers), *write_integers([int(c.p), int(c.q)], target)] for powers, c in terms]
    return [target.put("numbers", f.field.generator), rows]


def _read_polynomial(row: Any, source: Reader) -> FieldPolynomial:
    generator, terms = array(row, 2)
    field = NumberField(source.get("numbers", generator))
    i, j, k, tops, bottoms = by_column(terms, 5)
    tops, bottoms = read_integers(tops), read_integers(bottoms)
    require(all(tops) and all(q > 0 for q in bottoms), "a coefficient is zero, or its denominator is not positive")
    powers = list(zip(indices(i), indices(j), indices(k, field.degree)))
    require(any(k) and len(set(powers)) == len(powers), "an equation is rational, or has a term twice")
    if source.is_file:
        limits.check_degree(max(i) + max(j))
    return FieldPolynomial(field, fields.RING.from_dict(dict(zip(powers, map(fmpq, tops, bottoms)))))


def write_shown(layout: Layout, target: Writer) -> Any:
    put = target.put
    if not isinstance(layout, Dissolved):
        return put("layouts", layout)
    loci = [
        [
            k,
            [[put("numbers", x), put("numbers", y), multiplicity, order] for x, y, multiplicity, order in locus.germs],
            None if locus.given is None else _write_polynomial(locus.given, target),
        ]
        for k, locus in layout.loci.items()
    ]
    return {"layout": put("layouts", layout.fine), "loci": loci}


def read_shown(row: Any, source: Reader) -> Layout:
    reference, rows = members(row, "layout", "loci") if type(row) is dict else (row, [])
    fine: Layout = source.get("layouts", reference)
    loci = {}
    for k, points, equation in zip(*by_column(rows, 3)):
        require(index(k) in fine.pieces and k not in loci, "a locus is no piece of its layout")
        selection = Selection(fine, frozenset(feature for feature, inputs in fine.marks.items() if k in inputs))
        germs = [
            Germ(source.get("numbers", x), source.get("numbers", y), index(multiplicity, start=1), index(order))
            for x, y, multiplicity, order in zip(*by_column(points, 4))
        ]
        loci[k] = Locus(selection, germs, None if equation is None else _read_polynomial(equation, source))
    return Dissolved(fine, loci) if loci else fine

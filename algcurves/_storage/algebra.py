"""The rows of polynomials and numbers."""

from __future__ import annotations

from typing import Any

from algcurves._storage.fields import (
    LARGE,
    Reader,
    Writer,
    array,
    index,
    indices,
    read_fraction,
    read_integers,
    require,
    write_integers,
)
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.bisolve.multiplicity import Multiplicities
from algcurves.parser import limits
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.computed import ARITIES, MOST_INDEX, Computed, listed
from algcurves.roots.ordinate import Eliminant, Ordinate
from algcurves.runtime.settings import checkpoint


def _coefficients(row: Any) -> list[int]:
    coefficients = read_integers(row)
    require(not coefficients or coefficients[-1], "a leading coefficient is zero")
    return coefficients


def write_univariate(p: Univariate, target: Writer) -> Any:
    return write_integers(p.coefficients, target)


def read_univariate(row: Any, _: Reader) -> Univariate:
    return Univariate(_coefficients(row))


def write_bivariate(f: Bivariate, target: Writer) -> Any:
    return [write_integers(row, target) for row in f.rows]


def read_bivariate(row: Any, source: Reader) -> Bivariate:
    f = Bivariate(list(map(_coefficients, array(row))))
    require(not f.rows or f.rows[-1], "a leading coefficient is zero")
    if source.is_file:  # a short row can stand for a polynomial that later layers hold densely
        limits.check_memory(8 * (f.degree + 1) * (f.degree_x + 1))
    return f


def non_zero(source: Reader, reference: Any) -> Bivariate:
    f: Bivariate = source.get("bivariates", reference)
    require(f.rows, "a polynomial is zero")
    return f


def write_pair(pair: Eliminant, target: Writer) -> Any:
    return [target.put("bivariates", pair.f), target.put("bivariates", pair.g)]


def read_pair(row: Any, source: Reader) -> Eliminant:
    return Eliminant(*(non_zero(source, f) for f in array(row, 2)))


def write_system(system: Multiplicities, target: Writer) -> Any:
    return [target.put("bivariates", f) for f in system.equations]


def read_system(row: Any, source: Reader) -> Multiplicities:
    require(len(array(row)) != 1, "a system has only one equation")
    return Multiplicities([non_zero(source, f) for f in row])


def _write_expression(number: Computed, target: Writer) -> Any:
    """The steps come in one flat list, so an expression of any depth needs no recursion."""
    leaves, steps = number.program()
    rows = [[operation, order, *places] for operation, order, places in listed(leaves, steps)]
    return ["expression", [target.put("numbers", leaf) for leaf in leaves], rows]


def _read_expression(row: Any, source: Reader) -> Algebraic:
    _, leaves, steps = array(row, 3)
    values: list[Algebraic] = [source.get("numbers", leaf) for leaf in array(leaves)]
    require(array(steps), "an expression has no step")
    for step in steps:
        checkpoint()
        require(len(array(step)) > 2 and type(step[0]) is str and step[0] in ARITIES, "a step is of no known kind")
        operation, order, *places = array(step, 2 + ARITIES[step[0]])
        operands = tuple(values[place] for place in indices(places, len(values)))
        index(order, MOST_INDEX + 1 if operation == "radical" else LARGE, 1)
        require(order == 1 or operation in ("power", "radical"), "a step has a needless order")
        require(operation != "reciprocal" or operands[0].sign(), "an expression divides by zero")
        require(operation != "radical" or operands[0].sign() > 0, "a radicand is not positive")
        if source.is_file:
            limits.check_bits(order)
        values.append(Computed.of(operation, operands, order))
    return values[-1]


def write_number(number: Algebraic, target: Writer) -> Any:
    box, q = number.box, number.rational  # in this order, since another thread may just find it rational
    if q is not None:
        return ["rational", *write_integers(q.as_integer_ratio(), target)]
    if isinstance(number, Computed):
        return _write_expression(number, target) if number.twin is None else write_number(number.twin, target)
    if not isinstance(number, Ordinate):
        if number.polynomial is None:
            return write_number(number.plain(), target)
        return ["root", *write_integers(box, target), target.put("univariates", number.polynomial)]
    x, carrier = target.put("numbers", number.x.plain()), target.put("bivariates", number.carrier)
    pair = None if number.eliminant is None else target.put("pairs", number.eliminant)
    return ["ordinate", *write_integers(box, target), x, carrier, pair]


def read_number(row: Any, source: Reader) -> Algebraic:
    kind = row[0] if array(row) else None
    if kind == "rational":
        return Algebraic.exactly(read_fraction(row[1:]))
    if kind == "expression":
        return _read_expression(row, source)
    require(kind in ("root", "ordinate"), "a number is of no known kind")
    lo, hi = read_integers(array(row, 5 if kind == "root" else 7)[1:3])
    box = lo, hi, index(row[3], LARGE, -LARGE)
    require(lo <= hi, "an interval is empty")
    if source.is_file:
        limits.check_bits(abs(dyadic.size_exponent(box)))
    if kind == "root":
        p = source.get("univariates", row[4])
        require(p.degree > 0, "a root's polynomial is constant")
        return Algebraic.root(p, box)
    x, carrier = source.get("numbers", row[4]), source.get("bivariates", row[5])
    require(not isinstance(x, Ordinate | Computed), "an ordinate lies above another")
    require(carrier.degree > 0, "an ordinate's polynomial is free of y")
    return Ordinate.above(x, carrier, box, None if row[6] is None else source.get("pairs", row[6]))

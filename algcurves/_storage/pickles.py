"""Pickles. An object pickles as its row of the format, with objects in place of references.

The memo of `pickle` then does the work of the tables, so whatever was shared within one pickle stays shared.
"""

from __future__ import annotations

import copyreg
from functools import partial
from typing import Any

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from algcurves._storage.algebra import read_number, write_number
from algcurves._storage.fields import VERSION, Reader, Writer, read_integers, write_integers
from algcurves._storage.kinds import KINDS
from algcurves._storage.tables import TABLES, Table, too_new
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate
from algcurves.api.input import Axes
from algcurves.api.number import exact, public
from algcurves.arrangement.layout import Layout
from algcurves.bisolve.multiplicity import Multiplicities
from algcurves.geotop.analysis import Analysis
from algcurves.native.floats import standard_floats
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.ordinate import Eliminant
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Statistics


class _Direct:
    is_file = False

    def put(self, table: str, value: Any) -> Any:
        return value

    def get(self, table: str, reference: Any) -> Any:
        return exact(reference) if table == "numbers" else reference


def _write_flint(f: fmpz_poly | fmpz_mpoly, target: Writer) -> Any:
    coefficients = write_integers(list(map(int, f.coeffs())), target)
    if isinstance(f, fmpz_poly):
        return [None, coefficients]
    ring = f.context()
    return [[list(ring.names()), ring.ordering().value, [list(map(int, m)) for m in f.monoms()]], coefficients]


def _read_flint(row: Any, _: Reader) -> fmpz_poly | fmpz_mpoly:
    if row[0] is None:
        return fmpz_poly(read_integers(row[1]))
    names, ordering, monomials = row[0]
    return fmpz_mpoly_ctx.get(tuple(names), ordering).from_dict(dict(zip(map(tuple, monomials), read_integers(row[1]))))


_DIRECT = _Direct()
_TABLES = {**TABLES, "flint": Table(_write_flint, _read_flint), "engine numbers": TABLES["numbers"]}
_TABLES["numbers"] = Table(lambda a, target: write_number(exact(a), target), lambda *row: public(read_number(*row)))


@standard_floats
def restore(version: int, table: str, row: Any) -> Any:
    """The one function that pickles name. Its name, its module and its arguments can never change."""
    if version > VERSION:
        raise InputError(f"this pickle {too_new(version)}")
    return _TABLES[table].read(row, _DIRECT)


restore.__module__ = "algcurves._storage"


@standard_floats
def _reduce(table: str, value: Any) -> tuple[Any, ...]:
    return restore, (VERSION, table, _TABLES[table].write(value, _DIRECT))


def _family(cls: type) -> list[type]:
    children: list[type] = cls.__subclasses__()
    return [cls, *(member for child in children for member in _family(child))]


def register() -> None:
    """Make `pickle` and `copy` use the rows."""
    tables: dict[type, str] = {kind.cls: "results" for kind in KINDS.values() if kind.cls not in (list, tuple, float)}
    tables |= {Univariate: "univariates", Bivariate: "bivariates", Eliminant: "pairs", Multiplicities: "systems"}
    tables |= dict.fromkeys(_family(Algebraic), "engine numbers")
    tables |= {Analysis: "analyses", Layout: "layouts", Axes: "planes", Statistics: "statistics"}
    # `parse` and `resultant` return these, and python-flint cannot pickle them.
    tables |= {cls: "flint" for cls in (fmpz_poly, fmpz_mpoly) if cls not in copyreg.dispatch_table}
    for cls, table in tables.items():
        copyreg.pickle(cls, partial(_reduce, table))

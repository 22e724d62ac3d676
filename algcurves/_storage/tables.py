"""The tables of the format. A row refers only to earlier tables, and to earlier rows of its own."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from algcurves._storage import algebra, context, kinds, layouts
from algcurves._storage.fields import VERSION, Reader, Writer


class Table(NamedTuple):
    write: Callable[[Any, Writer], Any]
    read: Callable[[Any, Reader], Any]


TABLES = {
    "univariates": Table(algebra.write_univariate, algebra.read_univariate),
    "bivariates": Table(algebra.write_bivariate, algebra.read_bivariate),
    "pairs": Table(algebra.write_pair, algebra.read_pair),
    "systems": Table(algebra.write_system, algebra.read_system),
    "numbers": Table(algebra.write_number, algebra.read_number),
    "analyses": Table(layouts.write_analysis, layouts.read_analysis),
    "layouts": Table(layouts.write_layout, layouts.read_layout),
    "planes": Table(context.write_plane, context.read_plane),
    "statistics": Table(context.write_statistics, context.read_statistics),
    "results": Table(kinds.write_result, kinds.read_result),
}


def too_new(version: int) -> str:
    return f"has format version {version}, and this algcurves reads up to version {VERSION}; upgrade algcurves"

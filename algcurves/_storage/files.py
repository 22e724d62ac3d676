"""`save` and `load`: the tables as one document of JSON, under a checksum."""

from __future__ import annotations

import json
import os
from typing import Any

from algcurves._storage.fields import LARGE, VERSION, Damage, array, members, require, typed
from algcurves._storage.tables import TABLES, too_new
from algcurves.parser import limits
from algcurves.runtime.atomic import replacing
from algcurves.runtime.errors import InputError, LimitError
from algcurves.runtime.settings import checkpoint

_FORMAT = "algcurves"
_BYTES_PER_BYTE = 24
"""What a byte of JSON can grow to in memory, as in ``[[],[],...]``."""
_BLOCK = 1 << 20
_canonical = json.JSONEncoder(separators=(",", ":"), sort_keys=True, check_circular=False).encode


class _FileWriter:
    """Collects each table as the canonical text of its rows. Equal rows are kept once, but for results."""

    is_file = True

    def __init__(self) -> None:
        self.rows: dict[str, list[str]] = {name: [] for name in TABLES}
        self._places: dict[tuple[str, str], int] = {}
        self._seen: dict[tuple[str, int], tuple[int, Any]] = {}

    def put(self, table: str, value: Any) -> int:
        if (seen := self._seen.get((table, id(value)))) is not None:
            return seen[0]
        checkpoint()
        text, rows = _canonical(TABLES[table].write(value, self)), self.rows[table]
        place = len(rows) if table == "results" else self._places.setdefault((table, text), len(rows))
        if place == len(rows):
            rows.append(text)
        self._seen[table, id(value)] = place, value  # the value stays alive, so its id stays its own
        return place


class _FileReader:
    is_file = True

    def __init__(self) -> None:
        self.values: dict[str, list[Any]] = {name: [] for name in TABLES}

    def get(self, table: str, reference: Any) -> Any:
        values = self.values[table]
        if type(reference) is not int or not 0 <= reference < len(values):
            raise Damage(f"a reference is to no earlier row of {table}")
        return values[reference]


def _digest(canonical: str) -> str:
    import hashlib

    return hashlib.sha256(canonical.encode()).hexdigest()


def _document(result: Any) -> bytes:
    writer = _FileWriter()
    try:
        writer.put("results", result)
    except RecursionError:
        raise InputError("cannot save lists that hold themselves or are nested so deeply") from None
    tables = {name: rows for name, rows in writer.rows.items() if rows}
    canonical = "{" + ",".join(f'"{name}":[{",".join(tables[name])}]' for name in sorted(tables)) + "}"
    digest = _digest(canonical)
    body = ",\n".join(f'"{name}":[\n' + ",\n".join(rows) + "\n]" for name, rows in tables.items())
    return f'{{"format":"{_FORMAT}","version":{VERSION},"sha256":"{digest}","tables":{{\n{body}\n}}}}\n'.encode()


def _tables(data: bytes | bytearray, name: str) -> dict[str, Any]:
    """The tables of a document whose version is ours and whose checksum holds."""
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        cause = "it is empty" if not data.strip() else f"it is not whole JSON ({error})"
        raise InputError(f"{name} is damaged, or was not written by algcurves.save: {cause}") from None
    if type(document) is not dict or document.get("format") != _FORMAT:
        raise InputError(f'{name} was not written by algcurves.save: it has no "format": "{_FORMAT}"')
    version = document.get("version")
    if type(version) is int and VERSION < version < LARGE:
        raise InputError(f"{name} {too_new(version)}")
    require(type(version) is int and 1 <= version <= VERSION, "it has no valid format version")
    _, _, digest, tables = members(document, "format", "version", "sha256", "tables")
    checkpoint()
    try:
        canonical = _canonical(tables)
    except RecursionError:
        raise Damage("it is nested too deeply") from None
    require(digest == _digest(canonical), "its content does not match its checksum")
    require(typed(tables, dict).keys() <= TABLES.keys(), "it has an unknown table")
    return typed(tables, dict)


def _result(tables: dict[str, Any]) -> Any:
    reader = _FileReader()
    for name, table in TABLES.items():
        values = reader.values[name]
        try:
            for row in array(tables.get(name, [])):
                checkpoint()
                values.append(table.read(row, reader))
        except Damage as damage:
            raise Damage(f"{damage}, in row {len(values)} of {name}") from None
    require(reader.values["results"], "it holds no result")
    return reader.values["results"][-1]


def _name(path: Any) -> str:
    try:
        return os.fsdecode(path)
    except TypeError:
        raise InputError(f"the path must be a string or a pathlib.Path, not this {type(path).__name__}") from None


def save(result: object, path: str | os.PathLike[str]) -> None:
    """Write a result to a file of JSON, exactly and with its whole analysis.

    The file is replaced in one step, so a failure leaves the old one whole. Later versions will read it.

    Parameters
    ----------
    result
        A `SolutionSet`, `Curve`, `Arrangement` or `Region`; a part of one, a `Point` or a `RealAlgebraic`; or a
        list or tuple of these, in which shared parts stay shared.
    path : str or pathlib.Path

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from algcurves import load, save, solve
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "solutions.json")
    ...     save(solve("x^2 = 2", "y = 1"), path)
    ...     load(path)
    <2 solutions: (-1.414213562373095?, 1), (1.414213562373095?, 1)>
    """
    name = _name(path)
    data = _document(result)
    with replacing(name) as file:
        file.write(data)


def load(path: str | os.PathLike[str]) -> Any:
    """Read what `save` wrote. It repeats none of the analysis, and runs no code from the file.

    Raises
    ------
    InputError
        If the file is damaged, is of a newer format, or was not written by `save`. It is a `LimitError` if the
        content is past the limits of `settings`.
    OSError
        If the file cannot be read.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from algcurves import Curve, load, save
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "node.json")
    ...     save(Curve("y^2 = x^2(x + 1)"), path)
    ...     load(path).singular_points()
    [(0, 0)]
    """
    name, data = _name(path), bytearray()
    try:
        with open(name, "rb") as file:
            while block := file.read(_BLOCK):
                checkpoint()
                data += block
                limits.check_memory(_BYTES_PER_BYTE * len(data))
        return _result(_tables(data, name))
    except Damage as damage:
        raise InputError(f"{name} is damaged: {damage}") from None
    except LimitError as error:
        raise LimitError(f"{name}: {error}") from None

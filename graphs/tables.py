"""Solutions and polylines as CSV. Every number is the shortest text of the nearest float."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from algcurves.drawing.window import Polyline, legible


def write_table(header: Sequence[str], rows: Iterable[Sequence[object]], file: BinaryIO) -> None:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([list(map(legible, header)), *rows])
    file.write(text.getvalue().encode())


def write_polylines(names: tuple[str, str], lines: Sequence[Polyline], file: BinaryIO) -> None:
    """A row for each point, with the number of its line last."""
    write_table([*names, "polyline"], ((x, y, k) for k, line in enumerate(lines) for x, y in line), file)

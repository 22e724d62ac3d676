"""Pictures as files, and in a notebook."""

from __future__ import annotations

import hashlib
import io
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, TYPE_CHECKING

from algcurves.drawing.artists import Artists, dress
from algcurves.drawing.content import Scene
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import COARSE, ROUGH
from algcurves.drawing.views import hides_features, view, with_curves
from algcurves.drawing.window import Window
from algcurves.runtime.errors import InputError, TimeLimitError
from algcurves.runtime.settings import checkpoint, settings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "png": {}, "pdf": {"CreationDate": None}}
_PREVIEW_CROWD = 1_000
_PREVIEW_EDGES = 20_000
_PREVIEW_POINTS = 5_000
"""With more than this, a notebook's picture holds one bitmap in place of the lines and marks."""
_PREVIEW_FACES, _PREVIEW_ARCS = 50, 300
"""The most faces and edges for which a notebook adds a schematic, which then takes a few seconds."""
_PREVIEW_SECONDS = 3
"""How long a notebook waits for the curves behind solutions."""


def _figure(pictures: Sequence[Scene], inches: float) -> Figure:
    """The pictures side by side, in a figure that pyplot knows nothing of."""
    from matplotlib.figure import Figure

    sizes = [(inches / max(p.window.aspect, 1), inches * min(p.window.aspect, 1)) for p in pictures]
    width, height = sum(w + 0.3 for w, _ in sizes) - 0.3, max(h for _, h in sizes)
    figure, left = Figure(figsize=(width, height)), 0.0
    for picture, (w, h) in zip(pictures, sizes):
        ax = figure.add_axes((left / width, (1 - h / height) / 2, w / width, h / height))
        Artists(ax).show(picture, dress(ax, picture))
        left += w + 0.3
    return figure


def _rendered(figure: Figure, format: str, dpi: int) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=format, dpi=dpi, metadata=_UNDATED[format], bbox_inches="tight", facecolor="white")
    return _with_stable_ids(buffer.getvalue()) if format == "svg" else buffer.getvalue()


def _with_stable_ids(svg: bytes) -> bytes:
    """Replace matplotlib's random ids, which only a global setting would fix, by ones that follow from the picture.

    They must still differ between pictures, since those of a notebook share one page.
    """
    pattern = re.compile(rb'(?:(?<= id=")|(?<=href="#)|(?<=url\(#))(?:[hmp]|image|C[0-9a-f]+_[0-9a-f]+_)[0-9a-f]{10}\b')
    digest = hashlib.sha256(pattern.sub(b"", svg)).hexdigest()[:8].encode()
    numbers: dict[bytes, int] = {}
    return pattern.sub(lambda found: b"a%s-%d" % (digest, numbers.setdefault(found[0], len(numbers))), svg)


def save_picture(
    subject: Subject,
    file: IO[bytes],
    format: str,
    window: Window | None = None,
    *,
    fill: bool | None = None,
    schematic: bool = False,
) -> None:
    """Write ``"svg"``, ``"png"`` or ``"pdf"``, the same bytes every time. By default only regions are filled."""
    if format not in _UNDATED:
        raise InputError(f"a picture's format must be one of {', '.join(_UNDATED)}, not {format!r}")
    file.write(_rendered(_figure([view(with_curves(subject), window, fill, schematic)], 5.0), format, 150))


def _edges(subject: Subject | None) -> int:
    if subject is None or subject.locator is None:
        return 0 if subject is None else _edges(subject.behind)
    return len(subject.locator.subdivision.edges) + _edges(subject.behind)


def _first_look(subject: Subject) -> Scene:
    crowded = _edges(subject) > _PREVIEW_CROWD
    picture = view(subject, fineness=ROUGH if crowded else COARSE)
    # In a crowd the dots at intersections would hide the lines.
    return picture._replace(marks=[mark for mark in picture.marks if not crowded or mark.role != "intersection"])


def preview(subject: Subject) -> str | None:
    """A small SVG for a notebook, with a schematic beside it if it hides features; None if it is too large a job."""
    if _edges(subject) + len(subject.points) > _PREVIEW_EDGES:
        return None
    pictures = []
    if subject.equations is not None:
        try:
            with settings(time_limit=_PREVIEW_SECONDS):
                pictures.append(_first_look(whole := with_curves(subject)))
            subject = whole
        except (TimeLimitError, InputError):
            checkpoint()  # raises again if it was the user's own limit
    pictures = pictures or [_first_look(subject)]
    locator = subject.locator or (subject.behind and subject.behind.locator)
    is_small = locator and len(locator.subdivision.bounded) <= _PREVIEW_FACES and _edges(subject) <= _PREVIEW_ARCS
    if is_small and hides_features(subject, pictures[0]):
        with suppress(InputError):  # not all solutions have one
            pictures.append(view(subject, schematic=True))
    figure = _figure(pictures, 3.6)
    for ax, picture in zip(figure.axes, pictures):
        points = sum(len(line) for stroke in (*picture.strokes, *picture.faint) for line in stroke.lines)
        for artist in (*ax.lines, *ax.patches) if points + 4 * len(picture.marks) > _PREVIEW_POINTS else ():
            artist.set_rasterized(True)
    svg = _rendered(figure, "svg", 96).decode()
    return svg[svg.index("<svg") :]

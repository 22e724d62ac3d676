"""Polynomials from a file or standard input, in any usual encoding."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any, TextIO

from algcurves.parser import limits
from algcurves.parser.lists import split_file
from algcurves.parser.source import Located
from algcurves.runtime.errors import InputError, LimitError
from algcurves.runtime.settings import checkpoint, current

Path = str | os.PathLike[str]

_UNDECODED = re.compile("[\udc80-\udcff]")
_CHUNK = 1 << 20


def _encoding(start: bytes) -> str:
    """The encoding that a file's first bytes show. Without a mark, zero bytes give UTF-16 away."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = start[:64:2].count(0), start[1:64:2].count(0)
    if max(even, odd) * 4 > len(start[:64]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _open(path: Path, stack: ExitStack) -> TextIO:
    binary: Any
    if path != "-":
        binary = stack.enter_context(open(path, "rb"))  # noqa: SIM115
    elif sys.stdin is None:
        raise OSError("it is closed")
    elif (binary := getattr(sys.stdin, "buffer", None)) is None:
        return sys.stdin
    elif not hasattr(binary, "peek"):
        binary = io.BufferedReader(binary)
        stack.callback(binary.detach)
    encoding = _encoding(binary.peek(64))
    stream = io.TextIOWrapper(binary, encoding, "surrogateescape" if encoding == "utf-8" else "replace")
    stack.callback(stream.detach)  # standard input stays open
    return stream


def _name(path: Path) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def _lines(path: Path) -> Iterator[str]:
    """The lines, lazily. One past the size limit is cut there, and ends in a character that never parses."""
    with ExitStack() as stack:
        try:
            stream = _open(path, stack)
            while line := stream.readline((most := min(current().max_input_size, sys.maxsize - 1)) + 1):
                checkpoint()
                if len(line) > most and not line.endswith("\n"):
                    yield line + "\0"
                    while (rest := stream.readline(_CHUNK)) and not rest.endswith("\n"):
                        checkpoint()
                    continue
                if not line.isascii() and _UNDECODED.search(line):
                    line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
                yield line.lstrip("\ufeff").replace("\r\n", "\n")
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {_name(path)}: {getattr(error, 'strerror', None) or error}") from None


def read_polynomials(path: Path) -> list[Located]:
    """The polynomials or formulas in a file, or in standard input for ``"-"``, as text that is not yet parsed.

    Each knows its ``file`` and ``line``, which errors then give. Its ``variables`` are those that the file declares,
    and fix the order of the axes as a ring does. A file without a polynomial is an error.
    """
    lines, length = [], 0
    for line in _lines(path):
        lines.append(line)
        length += len(line)
        try:
            limits.check_length(length)
        except LimitError as error:
            raise LimitError(f"{_name(path)}, line {len(lines)}: {error}") from None
    pieces = split_file(Located("".join(lines), _name(path), 1))
    if not pieces:
        raise InputError(f"{_name(path)} holds no polynomial")
    return [piece for piece in pieces if isinstance(piece, Located)]


def read_jobs(path: Path) -> Iterator[Located]:
    """Each line that is neither blank nor a comment, lazily and unparsed, so that a bad line fails only when used.

    ``flatten([line])`` gives the polynomials of a line that holds several.
    """
    for number, line in enumerate(_lines(path), 1):
        if text := line.partition("#")[0].strip():
            yield Located(text, _name(path), number)

"""Printing to streams that may be closed, or unable to show every character."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO


@contextmanager
def _flushed(stream: TextIO | None) -> Iterator[TextIO]:
    if stream is None:
        raise BrokenPipeError
    try:
        yield stream
        stream.flush()
    except OSError:
        # What is left in the buffer would fail again when Python exits, and that prints a traceback of its own.
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise


def _print(text: str, stream: TextIO | None) -> None:
    encoding = getattr(stream, "encoding", None) or "utf-8"
    with _flushed(stream) as output:
        output.write(text.encode(encoding, "backslashreplace").decode(encoding) + "\n")


def say(text: str | bytes) -> None:
    """Print to standard output at once, so that whoever reads a pipe need not wait. Bytes are a whole file."""
    if isinstance(text, str):
        _print(text, sys.stdout)
    else:
        with _flushed(sys.stdout) as output:
            output.buffer.write(text)


def complain(text: str) -> None:
    with suppress(OSError):
        _print(f"algcurves: {text}", sys.stderr)


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def explained(error: BaseException) -> str:
    """An error's message, with the library's keywords spelled as flags."""
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, OSError) and error.strerror:
        return f"cannot write {error.filename or 'the output'}: {error.strerror}"
    first, *excerpt = (str(error) or type(error).__name__).split("\n")
    return "\n".join([first.replace("variables=", "--variables").replace('backend="', '--backend "'), *excerpt])

"""``--batch``: a line of JSON for each line of input."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from algcurves.api.batch import BatchRecord, batch
from algcurves.api.input import read_jobs
from algcurves.cli.arguments import File
from algcurves.cli.commands import Question
from algcurves.cli.streams import complain, explained, is_terminal, say
from algcurves.cli.workers import executor_for
from algcurves.runtime.settings import settings
from algcurves.runtime.text import counted


def _lines(inputs: Sequence[str | File]) -> Iterator[str]:
    for given in inputs:
        yield from read_jobs(given.path) if isinstance(given, File) else [given]


def _total(inputs: Sequence[str | File]) -> int | None:
    """The number of problems, unless some come from a pipe, which can be read only once."""
    if all(given.path != "-" and os.path.isfile(given.path) for given in inputs if isinstance(given, File)):
        return sum(1 for _ in _lines(inputs))
    return None


def _printed(record: BatchRecord) -> str:
    entry: dict[str, Any] = {"index": record.index, "line": getattr(record.input, "line", None), "input": record.input}
    if record.error is None:
        entry["result"] = record.value
    else:
        entry["error"] = {"type": type(record.error).__name__, "message": explained(record.error)}
    return json.dumps(entry, allow_nan=False)


@contextmanager
def _counter(inputs: Sequence[str | File]) -> Iterator[Callable[[], object]]:
    """A count of the lines done, on a terminal that does not show the lines themselves."""
    if not is_terminal(sys.stderr) or is_terminal(sys.stdout):
        yield lambda: None
        return
    from tqdm import tqdm

    with tqdm(file=sys.stderr, desc="algcurves", total=_total(inputs), unit=" lines", delay=1, leave=False) as bar:
        yield bar.update


def run_batch(options: Namespace) -> bool:
    """Print the records in the order of the lines, and return whether none is an error."""
    done = failed = 0
    with (
        executor_for(options) as executor,
        settings(executor=executor, progress=False),
        _counter(options.inputs) as count,
    ):
        answers = batch(Question.of(options).answer, _lines(options.inputs), time_limit=options.time_limit)
        with closing(answers):
            for record in answers:
                say(_printed(record))
                count()
                done, failed = done + 1, failed + (record.error is not None)
    if failed:
        complain(f"{failed} of {counted(done, 'line')} gave an error")
    return not failed

"""From the words of the command line to an exit status."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Sequence

from algcurves.algebra import device
from algcurves.cli.arguments import Answered, read_arguments
from algcurves.cli.batches import run_batch
from algcurves.cli.commands import run_single
from algcurves.cli.info import run_info
from algcurves.cli.streams import complain, explained, say
from algcurves.runtime.atomic import NO_ROOM
from algcurves.runtime.errors import AlgcurvesError, InputError, TimeLimitError
from algcurves.runtime.settings import settings

FAILED, BAD_INPUT = 1, 2
# As timeout(1) has it, and as shells report SIGINT and SIGPIPE.
TIMED_OUT, INTERRUPTED, PIPE_CLOSED = 124, 130, 141


def _run(words: Sequence[str]) -> bool:
    try:
        options = read_arguments(words)
    except Answered as answer:
        say(str(answer))
        return True
    with settings(threads=options.threads, backend=getattr(options, "backend", "auto")), warnings.catch_warnings():
        warnings.showwarning = lambda message, *where, **more: complain(f"warning: {message}")
        if options.command == "info":
            return run_info(options)
        if options.backend == "gpu" and not options.jobs and not options.scheduler:
            device.require()  # workers find their own, and must not inherit an open one
        if options.batch:
            return run_batch(options)
        say(run_single(options))
    return True


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default that of this process, and return the exit status."""
    try:
        return 0 if _run(sys.argv[1:] if arguments is None else arguments) else FAILED
    except BrokenPipeError:
        return PIPE_CLOSED
    except KeyboardInterrupt:
        complain("interrupted")
        return INTERRUPTED
    except (AlgcurvesError, OSError, MemoryError) as error:
        complain(explained(error))
        if isinstance(error, TimeLimitError):
            return TIMED_OUT
        if isinstance(error, OSError):
            return BAD_INPUT if error.filename and error.errno not in NO_ROOM else FAILED
        return BAD_INPUT if isinstance(error, InputError) else FAILED

"""What each command computes, and the work on a single problem."""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Sequence
from typing import Any, NamedTuple

import algcurves
from algcurves.api.export import GRAPH_FORMATS, format_of
from algcurves.api.input import flatten, read_polynomials
from algcurves.cli.arguments import QUOTE, File, window
from algcurves.cli.documents import document
from algcurves.cli.summaries import summary
from algcurves.cli.workers import executor_for
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase
from algcurves.runtime.settings import checkpoint, settings


class Question(NamedTuple):
    """A command and the flags that its answer depends on. It travels to the workers of a batch."""

    command: str
    variables: tuple[str, str] | None
    box: Any
    digits: int

    @classmethod
    def of(cls, options: Namespace) -> Question:
        return cls(options.command, options.variables, options.box, options.digits)

    def result(self, texts: Sequence[str]) -> Any:
        inputs = flatten(texts)
        if self.command == "solve":
            return algcurves.solve(inputs, box=self.box, variables=self.variables)
        if self.command == "arrange":
            return algcurves.Arrangement(inputs, variables=self.variables)
        if self.command == "region":
            return algcurves.Region(inputs, variables=self.variables)
        if len(inputs) > 1:
            raise InputError(
                f"curve takes one polynomial, not {len(inputs)}; {QUOTE}, "
                "or use arrange for several together, or --batch for one a line"
            )
        return algcurves.Curve(inputs[0], variables=self.variables)

    def answer(self, line: str) -> dict[str, Any]:
        """The document for one line of a batch."""
        return document(self.result([line]), self.digits)


def _check_output(path: str) -> None:
    """Find the usual mistakes before the work and not after it."""
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(folder := os.path.dirname(path) or os.curdir):
        raise InputError(f"cannot write {path}: there is no folder {folder}")


def run_single(options: Namespace) -> str:
    """Solve the one problem that the inputs make together, write the files, and return what to print."""
    for path in options.output:
        _check_output(path)
    texts = [
        text for given in options.inputs for text in (read_polynomials(given.path) if type(given) is File else [given])
    ]
    with executor_for(options) as executor, settings(executor=executor, time_limit=options.time_limit), Job():
        result = Question.of(options).result(texts)
        with phase("report"):
            if options.json:
                text = json.dumps(document(result, options.digits), allow_nan=False)
            else:
                text = summary(result, options.digits)
        checkpoint()
        for path in options.output:
            if format_of(path) in GRAPH_FORMATS:
                algcurves.export(result, path, reduced=options.reduced)
            else:
                algcurves.export(result, path, box=window(options.box))
    return text

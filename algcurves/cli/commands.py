"""What each command computes, and the work on a single problem."""

from __future__ import annotations

import io
import json
import os
from argparse import Namespace
from collections.abc import Sequence
from typing import Any, NamedTuple

import algcurves
from algcurves.api.export import GRAPH_FORMATS
from algcurves.api.input import flatten, read_polynomials
from algcurves.cli.arguments import QUOTE, File, output_format, window
from algcurves.cli.documents import Result, document
from algcurves.cli.projective import read_projective
from algcurves.cli.summaries import summary
from algcurves.cli.workers import executor_for
from algcurves.runtime.errors import InputError
from algcurves.runtime.job import Job, phase
from algcurves.runtime.settings import checkpoint, settings


class Question(NamedTuple):
    """A command and the flags that its answer depends on. It travels to the workers of a batch."""

    command: str
    variables: tuple[str, ...] | None
    box: Any
    digits: int
    measure: bool
    projective: bool

    @classmethod
    def of(cls, options: Namespace) -> Question:
        return cls(*(getattr(options, field) for field in cls._fields))

    def result(self, texts: Sequence[str]) -> Result:
        if self.command == "solve":
            return algcurves.solve(*texts, box=self.box, variables=self.variables)
        inputs = flatten(texts)
        if self.command == "arrange":
            return algcurves.Arrangement(inputs, variables=self.variables)
        if self.command == "region":
            return algcurves.Region(inputs, variables=self.variables)
        if len(inputs) != 1:
            raise InputError(
                f"{self.command} takes one polynomial, not {len(inputs)}; {QUOTE}, "
                f"or use {'arrange for several together, or ' * (self.command == 'curve')}--batch for one a line"
            )
        if self.command == "roots":
            return algcurves.real_roots(inputs[0])
        if self.projective:
            return read_projective(inputs[0], self.variables)
        return algcurves.Curve(inputs[0], variables=self.variables)

    def answer(self, line: str) -> dict[str, Any]:
        """The document for one line of a batch."""
        return document(self.result([line]), self.digits, self.measure)


def _check_output(path: str) -> None:
    """Find the usual mistakes before the work and not after it."""
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(folder := os.path.dirname(path) or os.curdir):
        raise InputError(f"cannot write {path}: there is no folder {folder}")


def _export(result: Result, target: str | io.BytesIO, format: str, options: Namespace) -> None:
    if format in GRAPH_FORMATS:
        algcurves.export(result, target, format=format, reduced=options.reduced)
    else:
        style = {"box": window(options.box), "fill": options.fill or None, "schematic": options.schematic}
        algcurves.export(result, target, format=format, **style)


def _report(result: Result, options: Namespace) -> str:
    with phase("report"):
        if options.json:
            return json.dumps(document(result, options.digits, options.measure), allow_nan=False)
        return summary(result, options.digits, options.measure)


def run_single(options: Namespace) -> str | bytes:
    """Solve the one problem that the inputs make together, write the files, and return what to print."""
    for path in options.output:
        _check_output(path)
    texts = [
        text for given in options.inputs for text in (read_polynomials(given.path) if type(given) is File else [given])
    ]
    printed = io.BytesIO()
    with executor_for(options) as executor, settings(executor=executor, time_limit=options.time_limit), Job():
        result = Question.of(options).result(texts)
        text = None if "-" in options.output else _report(result, options)
        checkpoint()
        for path in dict.fromkeys(options.output):
            _export(result, printed if path == "-" else path, output_format(path, options.format), options)
    return printed.getvalue() if text is None else text

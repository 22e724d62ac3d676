"""The commands and their flags.

argparse takes any word that starts with a minus sign for a flag, and many polynomials do. So the words are sorted here
first: a flag is exactly ``-f``, ``-o`` or ``-h``, or starts with two minus signs and a letter. The rest is input.
"""

from __future__ import annotations

import argparse
import difflib
import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, NoReturn

from algcurves import RealAlgebraic, __version__
from algcurves.api.export import GRAPH_FORMATS, PICTURE_FORMATS, format_of
from algcurves.runtime.errors import InputError
from algcurves.runtime.settings import BACKENDS

Side = tuple[RealAlgebraic | None, RealAlgebraic | None]

QUOTE = "put a polynomial with spaces in quotes"
_MOST_DIGITS = 1_000_000
_MOST_WORKERS = 4096


class File(NamedTuple):
    """A file among the inputs; ``"-"`` is standard input."""

    path: str


class Answered(Exception):
    """The command line asks only for this text."""


class _Command(NamedTuple):
    inputs: str
    purpose: str
    example: str


_COMMANDS = {
    "roots": _Command("P", "the real roots of a polynomial in one variable", '"x^5 - x - 1" --digits 50'),
    "solve": _Command("F G ...", "every real solution of a system", '"x^2 + y^2 = 4" "xy = 1" --digits 30'),
    "curve": _Command("F", "the topology of a curve", '"y^2 = x^2(x + 1)" -o node.svg'),
    "arrange": _Command("F G ...", "how curves cut the plane", "-f circles.txt -o circles.graphml"),
    "region": _Command("FORMULA", "the components of a set given by inequalities", '"1 < x^2 + y^2 <= 4 and xy > 0"'),
    "info": _Command("", "the version, and the back ends that can run here", "--self-test"),
}


def _count(most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not re.fullmatch("[0-9]{1,9}", text) or not 0 < int(text) <= most:
            raise argparse.ArgumentTypeError(f"expected a whole number from 1 to {most}, not {text!r}")
        return int(text)

    return read


def _seconds(text: str) -> float:
    try:
        if 0 < (seconds := float(text)) < math.inf:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")


def _box(text: str) -> tuple[Side, Side]:
    sides = [side.split(":") for side in text.split(",")]
    if [len(side) for side in sides] != [2, 2]:
        raise argparse.ArgumentTypeError(f"expected X0:X1,Y0:Y1, such as -2:2,0:1.5, not {text!r}")
    try:
        x0, x1, y0, y1 = (RealAlgebraic(end) if end.strip() else None for side in sides for end in side)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if any(lo is not None and hi is not None and lo > hi for lo, hi in ((x0, x1), (y0, y1))):
        raise argparse.ArgumentTypeError("the box is empty; give the lower end of each side first")
    return (x0, x1), (y0, y1)


def _variables(text: str) -> tuple[str, ...]:
    names = tuple(text.replace(",", " ").split())
    if len(names) != len(set(names)) or len(names) not in (2, 3):
        raise argparse.ArgumentTypeError(f"expected two different names, such as u,v, not {text!r}")
    return names


def _address(text: str) -> str:
    if not text.strip():
        raise argparse.ArgumentTypeError("the address is empty")
    return text


class _Parser(argparse.ArgumentParser):
    """The flags of one command."""

    def __init__(self, name: str) -> None:
        command = _COMMANDS[name]
        super().__init__(
            prog=f"algcurves {name}",
            usage=" ".join(["%(prog)s", *command.inputs.split(), "[options]"]),
            description=f"Print {command.purpose}.",
            epilog=f"example: algcurves {name} {command.example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            add_help=False,
            allow_abbrev=False,
        )
        self.takes_value: dict[str, bool] = {}
        self.flag("-h", "--help", help="show this help")
        self.flag("--json", help="print JSON, for programs")
        if name == "info":
            self.flag("--self-test", help="compare every available back end with FLINT, and time it")
        else:
            self._add_work(name)
        self.flag("--threads", value="N", type=_count(_MOST_WORKERS), help="the most threads for one large job")

    def flag(self, *names: str, value: str = "", **details: Any) -> None:
        self.takes_value.update(dict.fromkeys(names, bool(value)))
        details.update({"metavar": value} if value else {"action": "store_true"})
        self.add_argument(*names, **details)

    def _add_plane(self, name: str) -> None:
        formats = " .".join(PICTURE_FORMATS + GRAPH_FORMATS)
        box = "solve only in this closed box; an empty end is open" if name == "solve" else "the window of a picture"
        output = f"write a file: .{formats}; - is standard output"
        self.flag("-o", "--output", value="FILE", action="append", help=output)
        self.flag("--format", value="NAME", help="the format for -o -, or for a file whose name does not tell")
        self.flag("--box", value="X0:X1,Y0:Y1", type=_box, help=box)
        self.flag("--schematic", help="draw the topology, with every feature large enough to see")
        if name != "solve":
            self.flag("--fill", help="colour the faces in a picture")
            self.flag("--measure", help="also give areas, lengths and bounds")
        if name in ("curve", "arrange"):
            self.flag("--reduced", help="write graphs without their nodes of degree 2")
        if name == "curve":
            self.flag("--projective", help="work in the projective plane; F may be a form in three variables")
        self.flag("--variables", value="X,Y", type=_variables, help="the two axes, in order")

    def _add_work(self, name: str) -> None:
        self.flag("-f", "--file", value="FILE", help="read input from a file, one a line; - is standard input")
        if name != "roots":
            self._add_plane(name)
        self.set_defaults(output=[], format=None, box=None, variables=None)
        self.set_defaults(**dict.fromkeys(("schematic", "fill", "measure", "reduced", "projective"), False))
        self.flag("--digits", value="N", type=_count(_MOST_DIGITS), default=16, help="significant digits (16)")
        self.flag("--time-limit", value="SECONDS", type=_seconds, help="give up after this long; in a batch, on a line")
        self.flag("--batch", help="take each line as a problem of its own, and print a line of JSON for it")
        self.flag("--jobs", value="N", type=_count(_MOST_WORKERS), help="work in this many processes")
        self.flag("--scheduler", value="ADDRESS", type=_address, help="work on the Dask cluster at this address")
        self.flag("--backend", value="NAME", choices=BACKENDS, default="auto", help=f"one of {', '.join(BACKENDS)}")

    def error(self, message: str) -> NoReturn:
        raise InputError(message.removeprefix("argument "))


def _overview() -> str:
    rows = [f"  {f'{name} {command.inputs}':<18}{command.purpose}" for name, command in _COMMANDS.items()]
    return "\n".join(
        [
            "usage: algcurves COMMAND [options]\n\nExact real plane algebraic curves.\n\ncommands:",
            *rows,
            "\noptions:\n  -h, --help        show this help; after a command, its own",
            "  --version         show the version",
            f"\nexample: algcurves curve {_COMMANDS['curve'].example}",
        ]
    )


def _guess(word: str, known: Sequence[str]) -> str:
    close = [name for name in known if name.startswith(word)] or difflib.get_close_matches(word, known, 1)
    return f"did you mean {close[0]}?" if word and close else "--help lists them"


def _sorted(words: Iterator[str], parser: _Parser) -> tuple[list[str], list[str | File]]:
    """The flags, each joined to its value, and the inputs in their order."""
    flags: list[str] = []
    inputs: list[str | File] = []
    has_dash = False
    for word in words:
        name, joined, value = word.partition("=") if word.startswith("--") else (word, "", "")
        if word == "--":
            inputs += words
        elif name not in parser.takes_value:
            if re.match("--[a-zA-Z]", name):
                raise InputError(f"{parser.prog.split()[1]} has no flag {name}; {_guess(name, [*parser.takes_value])}")
            has_dash |= word == "-"
            inputs.append(word)
        elif parser.takes_value[name]:
            given = value if joined else next(words, "")
            if not given or given == "--" or (not joined and given in parser.takes_value):
                raise InputError(f"{name} needs a value")
            if name in ("-f", "--file"):
                inputs.append(File(given))
            else:
                flags.append(f"{'--output' if name == '-o' else name}={given}")
        else:
            flags.append(word)
    if has_dash and len(inputs) > 1:
        raise InputError(f"a - beside other input is unclear; {QUOTE}, and read standard input with -f -")
    return flags, [File("-")] if has_dash else inputs


def _check(options: argparse.Namespace) -> None:
    """Refuse, before any work, what would fail after it or have no effect."""
    if options.format and not options.output:
        raise InputError("--format is that of a file, so it needs -o; -o - writes to standard output")
    if "-" in options.output and (not options.format or options.json or options.measure):
        raise InputError("-o - prints a file in place of the answer, so it needs --format, and no --json or --measure")
    formats = {output_format(path, options.format) for path in options.output}
    has_picture = not formats.isdisjoint(PICTURE_FORMATS)
    if not options.inputs:
        raise InputError(f"{options.command} needs input: {_COMMANDS[options.command].inputs}, or -f FILE")
    if options.batch and formats:
        raise InputError("--batch prints its results, so it takes no -o; redirect standard output instead")
    if options.jobs and options.scheduler:
        raise InputError("give either --jobs or --scheduler")
    if options.reduced and formats.isdisjoint(GRAPH_FORMATS):
        raise InputError(f"--reduced is for a graph file, so it needs -o with .{', .'.join(GRAPH_FORMATS)}")
    for flag in ("schematic", "fill"):
        if getattr(options, flag) and not has_picture:
            raise InputError(f"--{flag} is for a picture, so it needs -o with .{', .'.join(PICTURE_FORMATS)}")
    if options.projective and (options.measure or options.box):
        raise InputError("--measure and --box are for the affine plane, so they do not go with --projective")
    if options.variables and len(options.variables) > 2 and not options.projective:
        raise InputError("--variables: expected two different names, such as u,v; only --projective takes three")
    if options.box and options.command != "solve":
        if not has_picture:
            raise InputError(f"--box is the window of a picture, so it needs -o with .{', .'.join(PICTURE_FORMATS)}")
        if window(options.box) is None:
            raise InputError("--box is the window of a picture, so each side needs two different ends")


def output_format(path: str, asked: str | None) -> str:
    """The format that a path's extension names, or where it names none, that of ``--format``."""
    try:
        return format_of(path)
    except InputError:
        if asked is None:
            raise
    return format_of(path, asked)


def window(box: tuple[Side, Side] | None) -> tuple[Side, Side] | None:
    """The box, if a picture can show it."""
    return box if box and all(lo is not None and hi is not None and lo < hi for lo, hi in box) else None


def read_arguments(words: Sequence[str]) -> argparse.Namespace:
    """The `command`, its `inputs` and its flags. Raises `InputError`, or `Answered` for help and the version."""
    if not words:
        raise InputError(f"give a command: {', '.join(_COMMANDS)}; --help says more")
    name = words[0]
    if name in ("-h", "--help", "--version"):
        raise Answered(f"algcurves {__version__}" if name == "--version" else _overview())
    if name not in _COMMANDS:
        if name.startswith("--"):
            raise InputError(f"the command comes first, and flags such as {name} after it")
        raise InputError(f"there is no command {name!r}; {_guess(name, [*_COMMANDS])}")
    parser = _Parser(name)
    flags, inputs = _sorted(iter(words[1:]), parser)
    if "-h" in flags or "--help" in flags:
        raise Answered(parser.format_help().rstrip())
    options = parser.parse_args(flags, argparse.Namespace(command=name, inputs=inputs))
    if name != "info":
        _check(options)
    elif inputs:
        raise InputError("info takes no input")
    return options

"""Hunt for cliffs: short random input that is answered wrongly, crashes, or takes longer than its size suggests.

    python benchmarks/soak.py [--cases 100000] [--seed 1] [--start 0] [--jobs 1]

A case has up to 100 characters and a total degree of up to 40, with powers of ten, high contact and irrational
positions. Its answer is compared with that for the same input with x and y swapped or, at low degree, sheared. Times
are CPU times on one thread. The unit is the analysis of a dense curve of degree 42 with coefficients of 237 bits.
"""

from __future__ import annotations

import argparse
import multiprocessing
import random
import signal
import time
from collections import Counter
from collections.abc import Iterator
from multiprocessing.connection import wait
from typing import Any, NamedTuple

from families import dense, x, y

from algcurves import Arrangement, Curve, parse, settings, solve

LONGEST, HIGHEST, HIGHEST_SHEARED = 100, 40, 8
PATIENCE = 4
"""Units after which a case is stopped."""


class Case(NamedTuple):
    kind: str
    texts: list[str]


def _base(rng: random.Random) -> tuple[str, int]:
    """A simple curve, and its degree."""
    a, k = rng.choice((2, 3, 5, 7)), rng.choice((1, 3, 10, 30, 100))
    u, v = rng.sample("xy", 2)
    return rng.choice(
        [(u, 1)] * 6
        + [(f"({u}^2-{a})", 2)] * 3
        + [(f"({u}-{a})", 1), (f"({u}+{a}{v})", 1), (f"(10^{k}{u}-1)", 1), (f"({u}-10^{k})", 1)]
        + [(f"({u}-{v}^2)", 2), (f"(x^2+y^2-{a})", 2), ("(xy-1)", 2), (f"({u}^3-{u}-{a})", 3)]
    )


def _polynomial(rng: random.Random, degree: int) -> str:
    """A sum of products of powers of a few bases. Terms that share their bases give singular points of high contact."""
    bases, terms = [_base(rng) for _ in range(rng.randint(2, 3))], []
    for _ in range(rng.randint(2, 4)):
        power = rng.choice((1, 2, 5, 20, 100))
        term = rng.choice(["", "", "", "", str(rng.randint(2, 9)), f"10^{power}", f"10^-{power}"])
        room = rng.randint(degree // 2, degree)
        for base, size in rng.sample(bases, rng.choice((0, 1, 1, 1, 2, 2))):
            if exponent := rng.randint(min(room // size, 1), room // size):
                term += "*" * bool(term) + base + f"^{exponent}" * (exponent > 1)
                room -= size * exponent
        terms.append(rng.choice("+-") + (term or "1"))
    return "".join(terms).removeprefix("+")


def draw(seed: int, index: int) -> Case:
    """A case that depends on these two numbers alone. Of fifty, nine may have a degree above 6 and one above 12."""
    rng = random.Random(f"{seed}:{index}")
    kind, count = rng.choice(
        [("curve", 1), ("curve", 1), ("system", 2), ("system", 2), ("system", 3), ("arrangement", 2)]
    )
    degree = rng.randint(*rng.choices([(2, 6), (7, 12), (13, HIGHEST)], [80, 18, 2])[0])
    while True:
        texts = [_polynomial(rng, degree) for _ in range(count)]
        if sum(map(len, texts)) <= LONGEST and all(parse(text).total_degree() > 0 for text in texts):
            return Case(kind, texts)


def invariants(kind: str, polynomials: list[Any], swapped: bool | None) -> Any:
    """What no linear change of coordinates alters; and unless `swapped` is None, the places of the points."""

    def place(p: Any) -> tuple[float, ...]:
        return () if swapped is None else (float(p.y), float(p.x)) if swapped else (float(p.x), float(p.y))

    if kind == "system":
        found = solve(polynomials)
        return found.is_finite, sorted((p.multiplicity, place(p)) for p in found)
    result = Curve(polynomials[0]) if kind == "curve" else Arrangement(polynomials)
    special = [v for v in result.vertices if v.kind != "extreme"]
    return (
        sorted(part.is_bounded for part in result.components()),
        sorted(face.is_bounded for face in result.faces),
        sorted((v.half_branches, v.multiplicity, v.curves, place(v)) for v in special),
    )


def _work(seed: int, indices: range, limit: float, pipe: Any) -> None:
    """Send the time of each case and then its verdict. Past the limit the process dies, even inside FLINT."""
    with settings(threads=1):
        for index in indices:
            kind, texts = draw(seed, index)
            polynomials = list(map(parse, texts))
            shear = index % 2 and max(f.total_degree() for f in polynomials) <= HIGHEST_SHEARED
            moved = [f.compose(x + y, y) if shear else f.compose(y, x) for f in polynomials]
            try:
                signal.setitimer(signal.ITIMER_PROF, limit)
                start = time.process_time()
                answer = invariants(kind, polynomials, None if shear else False)
                pipe.send(time.process_time() - start)
                signal.setitimer(signal.ITIMER_PROF, limit)
                pipe.send("agrees" if answer == invariants(kind, moved, None if shear else True) else "WRONG")
            except Exception as error:
                pipe.send(f"RAISED {error!r}")
            signal.setitimer(signal.ITIMER_PROF, 0)


class _Worker:
    """A process that works through some cases, and is replaced when it dies."""

    def __init__(self, seed: int, indices: range, limit: float) -> None:
        self.seed, self.indices, self.limit = seed, indices, limit
        self.seconds: float | None = None
        self._start()

    def _start(self) -> None:
        self.pipe, theirs = multiprocessing.Pipe(duplex=False)
        arguments = self.seed, self.indices, self.limit, theirs
        self.process = multiprocessing.get_context("fork").Process(target=_work, args=arguments, daemon=True)
        self.process.start()
        theirs.close()

    def receive(self) -> Iterator[tuple[int, float | None, str]]:
        """The index, time and verdict of a case, if this message ends one."""
        try:
            message, died = self.pipe.recv(), False
        except EOFError:
            self.process.join()
            stopped, died = self.process.exitcode == -signal.SIGPROF, True
            message = "CRASHED" if not stopped else "stopped" if self.seconds is None else "check stopped"
        if isinstance(message, float):
            self.seconds = message
            return
        yield self.indices[0], self.seconds, message
        self.indices, self.seconds = self.indices[1:], None
        if died and self.indices:
            self._start()


def unit() -> float:
    f, start = dense(random.Random(1), 42, 237), time.process_time()
    with settings(threads=1):
        Curve(f)
    return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    for flag, default in (("--cases", 100_000), ("--seed", 1), ("--start", 0), ("--jobs", 1)):
        parser.add_argument(flag, type=int, default=default)
    options = parser.parse_args()
    one, indices = unit(), range(options.start, options.start + options.cases)
    print(f"the unit is {one:.2f} s", flush=True)
    workers = [_Worker(options.seed, indices[k :: options.jobs], PATIENCE * one) for k in range(options.jobs)]
    tally: Counter[str] = Counter()
    while busy := {worker.pipe: worker for worker in workers if worker.indices}:
        for pipe in wait(list(busy)):
            for index, seconds, verdict in busy[pipe].receive():
                slow = seconds is not None and seconds > one
                tally.update([verdict.partition(" ")[0] if verdict.startswith("RAISED") else verdict, *["slow"] * slow])
                if slow or verdict != "agrees":
                    shown = "" if seconds is None else f"{seconds / one:.2f} units"
                    print(index, verdict, shown, *draw(options.seed, index), flush=True)
                if index % 10_000 == 9999:
                    print("so far:", dict(tally), flush=True)
    print(f"{options.cases} cases:", dict(tally))
    return int(any(verdict.isupper() for verdict in tally))


if __name__ == "__main__":
    raise SystemExit(main())

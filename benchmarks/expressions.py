"""Dense curves and systems with algebraic coefficients, beside the rational ones, Sage and SymPy.

    python benchmarks/expressions.py [--degree 10] [--limit 60] [--no-peers]

Times are CPU seconds on one thread, from expanded text to the result, and the median over three seeds.
"""

import argparse
import multiprocessing
import random
import statistics
import time

import algcurves

FIELDS = {"Q": [1], "Q(√2)": [1, 2], "Q(√2, √3)": [1, 2, 3, 6]}
TARGETS = {"Q(√2)": 10, "Q(√2, √3)": 150}
SEEDS = (1, 2, 3)


def dense(degree, radicands, rng):
    """Each coefficient is a combination of the square roots, with integers of 10 bits."""
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return {powers: {n: rng.choice((-1, 1)) * rng.randint(1, 1023) for n in radicands} for powers in monomials}


def text(f):
    def number(c):
        parts = "".join(f"{a:+}" + f"*sqrt({n})" * (n > 1) for n, a in c.items())
        return parts if len(c) == 1 else f"+({parts})"

    return "".join(f"{number(c)}*x^{i}*y^{j}" for (i, j), c in f.items())


def timed(function, *arguments):
    times = []
    while len(times) < 3 and sum(times) < 1:
        start = time.process_time()
        function(*arguments)
        times.append(time.process_time() - start)
    return min(times)


def by_sage(system):
    import sage.all__sagemath_singular as sage
    from sage.rings.qqbar import AA

    ring = sage.PolynomialRing(AA if len(system[0][0, 0]) > 1 else sage.QQ, "x, y")
    roots = {n: AA(n).sqrt() if n > 1 else 1 for n in system[0][0, 0]}
    ideal = ring.ideal([ring({key: sum(a * roots[n] for n, a in c.items()) for key, c in f.items()}) for f in system])
    start = time.process_time()
    return len(ideal.variety(AA)), time.process_time() - start


def by_sympy(system):
    """Its `solve` has no answer past radicals, so this is only the first step: the real roots of one resultant."""
    import sympy

    x, y = sympy.symbols("x y")
    field = (
        sympy.QQ.algebraic_field(*(sympy.sqrt(n) for n in system[0][0, 0] if n in (2, 3)))
        if len(system[0][0, 0]) > 1
        else sympy.QQ
    )
    f, g = (sympy.Poly(sympy.sympify(text(h)), y, x, domain=field) for h in system)
    start = time.process_time()
    return len(f.resultant(g).real_roots()), time.process_time() - start


def by_peer(function, system, expected, limit):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            count, seconds = pool.apply_async(function, (system,)).get(limit)
        except multiprocessing.TimeoutError:
            return f"over {limit} s"
        except Exception as error:
            return f"fails ({type(error).__name__})"
    return f"{seconds:.3f} s" + f" ({count} solutions, not {expected})" * (count != expected)


def curves(degree):
    print(f"Curve of degree {degree}")
    for name, radicands in FIELDS.items():
        inputs = [text(dense(degree, radicands, random.Random(seed))) for seed in SEEDS]
        seconds = statistics.median(timed(algcurves.Curve, f) for f in inputs)
        if name == "Q":
            rational = seconds
        target = f" (target {TARGETS[name]})" if name in TARGETS else ""
        print(f"  {name:12}{seconds:8.4f} s {seconds / rational:7.1f} times the rational one{target}")


def systems(degree, limit, with_peers):
    print(f"solve, two curves of degree {degree}")
    for name, radicands in FIELDS.items():
        rng = random.Random(SEEDS[0])
        system = [dense(degree, radicands, rng) for _ in range(2)]
        texts = list(map(text, system))
        line = f"  {name:12}{timed(algcurves.solve, *texts):8.4f} s"
        for peer, function in {"Sage's variety(AA)": by_sage, "SymPy": by_sympy}.items() if with_peers else ():
            line += f"   {peer}: {by_peer(function, system, len(algcurves.solve(*texts)), limit)}"
        print(line, flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--degree", type=int, default=10)
    parser.add_argument("--limit", type=int, default=60, help="seconds for each run of a peer")
    parser.add_argument("--no-peers", action="store_true")
    options = parser.parse_args()
    with algcurves.settings(threads=1):
        algcurves.Curve("y = sqrt(2) x")  # builds the parser
        curves(options.degree)
        for degree in sorted({3, options.degree}):
            systems(degree, options.limit, not options.no_peers)


if __name__ == "__main__":
    main()

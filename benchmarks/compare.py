"""Print algcurves' times beside its peers', as the Markdown tables of docs/performance.md.

    benchmarks/build-peers && python benchmarks/compare.py [PART ...]

With no part, all of them run, which takes about ten minutes. Only `peers` and `tiny` need CGAL and msolve.
"""

from __future__ import annotations

import argparse
import re
from pathlib import Path

import ablation
import sizes
import suite
import versus

PARTS = ("peers", "tiny", "sympy", "ablation", "large", "scaling", "small")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", metavar="REGEX", help="matched against 'kind:name'")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    parser.add_argument("--chart", type=Path, help="where to draw the ratios of the part `peers`")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()!r}")

    def chosen(cases: list[suite.Case]) -> list[suite.Case]:
        return [case for case in cases if re.search(options.only, f"{case.kind}:{case.name}")]

    for part in options.parts or PARTS:
        if part == "peers":
            ratios = versus.against_peers(chosen(suite.speed_cases(options.seed)), options.limit)
            if options.chart:
                versus.chart(ratios, options.chart)
        elif part == "tiny":
            versus.where_peers_win(chosen(suite.tiny_cases()), options.limit)
        elif part == "sympy":
            versus.against_sympy(options.limit)
        elif part == "ablation":
            ablation.ablation(chosen(suite.speed_cases(options.seed)), options.limit)
        elif part == "large":
            sizes.large(chosen(suite.large_cases(options.seed)), options.limit)
        elif part == "scaling":
            sizes.scaling(options.seed, options.limit)
        else:
            sizes.small()


if __name__ == "__main__":
    main()

"""``algcurves info``."""

from __future__ import annotations

import json
import platform
from argparse import Namespace
from typing import Any

from algcurves import __version__
from algcurves.algebra.backend import available_backends
from algcurves.algebra.selftest import self_test
from algcurves.cli.streams import complain, say
from algcurves.cli.tables import table
from algcurves.runtime.settings import thread_count


def _text(facts: dict[str, Any]) -> str:
    rows = [[name, str(facts[name])] for name in ("python", "platform", "threads")]
    rows += [[f"{name} back end", about] for name, about in facts["backends"].items()]
    lines = [f"algcurves {__version__}", *table(rows)]
    if "self_test" in facts:
        rows = [
            [row["backend"], row["operation"], "ok" if row["agrees"] else "FAILED", f"{1000 * row['seconds']:8.2f} ms"]
            for row in facts["self_test"]
        ]
        lines += ["self-test, against FLINT", *table(rows)]
        reasons = (f"{row['backend']} failed: {row['reason']}" for row in facts["self_test"] if row["reason"])
        lines += dict.fromkeys(reasons)
    return "\n".join(lines)


def run_info(options: Namespace) -> bool:
    """Describe this installation, and return whether no back end failed its test."""
    facts: dict[str, Any] = {
        "version": __version__,
        "python": f"{platform.python_implementation()} {platform.python_version()}",
        "platform": f"{platform.system()} {platform.machine()}",
        "threads": thread_count(),
        "backends": available_backends(),
    }
    outcomes = self_test() if options.self_test else []
    if options.self_test:
        facts["self_test"] = [outcome._asdict() for outcome in outcomes]
    say(json.dumps(facts) if options.json else _text(facts))
    failed = sorted({outcome.backend for outcome in outcomes if not outcome.agrees})
    if failed:
        complain(f"the self-test failed for: {', '.join(failed)}")
    return not failed

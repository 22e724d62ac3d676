"""Generated curves, systems and arrangements in special position, against the answers of CGAL and msolve."""

from pathlib import Path

import cases
import pytest
from suite import Case
from timing import compute

from algcurves import settings

RECORDED = cases.read(Path(__file__).parent / "data" / "degenerate.jsonl")


def check(record, **options):
    summary = compute(Case(record["kind"], record["name"], record["polys"]), **options)()
    assert cases.difference(summary, record["expected"]) is None


def each(records):
    return pytest.mark.parametrize("record", records, ids=lambda record: record["name"])


@each(RECORDED)
def test_default_route(record):
    check(record)


@each(RECORDED)
def test_with_no_filter_and_lift_bs(record):
    check(record, lift="bisolve", filters=())


@each(RECORDED[::4])
def test_without_the_compiled_core(record):
    with settings(backend="flint"):
        check(record)

"""A file that is damaged, newer or foreign gets an error of ours, and never a wrong answer."""

import json
import os
import pickle
import random
import re
import tracemalloc
from pathlib import Path

import pytest
import sympy
from storage_cases import SAMPLES, seen, signed

from algcurves import InputError, LimitError, load, save, settings, solve

FOLDER = Path(__file__).parents[1] / "samples"
ROUNDS = int(os.environ.get("ALGCURVES_FUZZ_ROUNDS", "100"))
STRANGERS = [
    *(0, 1, 2, 3, -1, -2, 7, 10**6, 2**53, -(2**53), 10**400, 0.0, 1.5, float("nan"), float("inf"), None, True, False),
    *("", "x", "0x", "0x0", "-0x" + "f" * 5000, "1e999", "\ud800", "root", "ordinate", "rational", "curve", "lines"),
    *("sympy", "object", "infinite", "up", "region", "arrangement", "vertex", "edge", "tuple", "__import__('os')"),
    *([], [[]], [0], [0, 0], [[0, 0]], [None], ["object", 0], {}, {"kind": []}, {"name": True}, {"cls": True}),
    {"positive": True, "negative": True},
]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "result.json"


def text_of(name):
    return (FOLDER / f"{name}-v1.json").read_text()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("indent", [None, 2, "\t"])
def test_a_file_may_be_spelled_in_other_ways(path, encoding, indent):
    text = json.dumps(json.loads(text_of("solutions")), indent=indent, sort_keys=True)
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert repr(load(path)) == repr(load(FOLDER / "solutions-v1.json"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "it is empty"),
        (b"x^2 + y^2 - 1", "not whole JSON"),
        (b"\xff\x00\xfe", "not whole JSON"),
        (b"[" * 100_000, "not whole JSON"),
        (b"1" * 100_000, "not whole JSON"),
        (pickle.dumps([1]), "not whole JSON"),
        (b'{"nodes": []}', "not written by algcurves.save"),
        (b"[]", "not written by algcurves.save"),
        (b'{"format": "algcurves", "version": 3, "other": 0}', "format version 3.*upgrade"),
        (b'{"format": "algcurves", "version": true}', "no valid format version"),
        (b'{"format": "algcurves", "version": 1}', "damaged"),
        (signed({"format": "algcurves", "version": 1, "tables": {}}).encode(), "no result"),
    ],
    ids=range(12),
)
def test_messages(path, data, message):
    path.write_bytes(data)
    with pytest.raises(InputError, match=re.escape(str(path)) + ".*" + message):
        load(path)


def test_a_changed_coefficient_is_noticed(path):
    text = text_of("arrangement")
    assert "[[-2,0,1],[],[1]]" in text
    path.write_text(text.replace("[[-2,0,1],[],[1]]", "[[-3,0,1],[],[1]]"))
    with pytest.raises(InputError, match="does not match its checksum"):
        load(path)


def test_a_bad_row_is_named(path):
    document = json.loads(text_of("numbers"))
    document["tables"]["numbers"][2][4] = 99
    path.write_text(signed(document))
    with pytest.raises(InputError, match="no earlier row of univariates, in row 2 of numbers"):
        load(path)


def test_sizes_past_the_limits(path):
    document = json.loads(text_of("numbers"))
    document["tables"]["numbers"][0][3] = -(10**12)
    path.write_text(signed(document))
    with pytest.raises(LimitError, match="max_coefficient_bits"):
        load(path)
    with settings(max_memory=10_000), pytest.raises(LimitError, match=r"curve-v1\.json.*max_memory"):
        load(FOLDER / "curve-v1.json")


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_bytes_are_refused_or_harmless(path, name):
    rng, data = random.Random(name), text_of(name).encode()
    expected, refused = seen(load(FOLDER / f"{name}-v1.json")), 0
    for _ in range(ROUNDS // 2):
        at, other = rng.randrange(len(data)), rng.randrange(len(data))
        middle = rng.choice([b"", bytes([data[at] ^ 1 << rng.randrange(8)]), b"0", data[other : other + 9]])
        path.write_bytes(data[:at] + middle + (data[at + 1 :] if rng.random() < 0.9 else b""))
        try:
            loaded = load(path)
        except InputError:
            refused += 1
        else:
            assert seen(loaded) == expected
    assert refused > ROUNDS // 3


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def mutate(document, rng):
    spots = [(document, "tables"), *places(document["tables"])]
    (node, key), (donor, donated) = rng.choice(spots), rng.choice(spots)
    way = rng.randrange(5)
    if way == 0 and node is not document:
        del node[key]
    elif way == 1 and isinstance(node, list):
        node.insert(key, json.loads(json.dumps(node[key])))
    elif way == 2 and type(node[key]) is int:
        node[key] += rng.choice((-1, 1))
    else:
        node[key] = json.loads(json.dumps(donor[donated] if way == 3 else rng.choice(STRANGERS)))


@pytest.mark.parametrize("name", [*SAMPLES, "symbols"])
def test_changed_content_under_a_new_checksum_gives_only_our_errors(path, name):
    if name == "symbols":
        save(solve([sympy.Symbol("u", real=True), sympy.Dummy("v")]), path)
    rng, text, refused = random.Random(name), path.read_text() if name == "symbols" else text_of(name), 0
    for _ in range(ROUNDS):
        document = json.loads(text)
        for _ in range(rng.choice((1, 1, 2))):
            if isinstance(document["tables"], dict):
                mutate(document, rng)
        path.write_text(signed(document))
        try:
            with settings(time_limit=10):
                load(path)
        except InputError as error:
            assert "checksum" not in str(error)
            refused += 1
    assert ROUNDS // 2 < refused < ROUNDS


def test_references_do_not_multiply_memory(path):
    """Each list holds the one before it twice, and many curves and vertices share one layout."""
    document = json.loads(text_of("curve"))
    results = document["tables"]["results"]
    results += [results[0]] * 500 + [{"kind": "vertex", "of": k, "index": 0} for k in range(500)]
    results += [{"kind": "list", "items": [k, k]} for k in range(len(results) - 1, len(results) + 500)]
    path.write_text(signed(document))
    tracemalloc.start()
    try:
        first, second = load(path)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert first is second and peak < 2**21 + 24 * path.stat().st_size

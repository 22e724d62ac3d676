"""Lines, projective curves and their parts in files and pickles."""

import copy
import json
import pickle

import pytest
from storage_cases import signed

from algcurves import Curve, InputError, Line, ProjectiveCurve, RealAlgebraic, load, real_roots, save


def results():
    cubic = Curve("v^3 + u^3 + u v = 2u + 3")
    curve = ProjectiveCurve("w^2 (x^2 - 2y^2)(y w^2 - x^3)")
    lines = [*cubic.tangents(cubic.inflection_points()[0]), *Curve("x(x^2 - 2y^2) = y^2 + 1").asymptotes()]
    lines += [
        Line(real_roots("t^2 - 2")[1], 3, 1),
        *Curve("(y^2 - 2)^2 = (x^2 - 3)^2 x").tangents("sqrt(3)", "sqrt(2)"),
    ]
    parts = [*curve.faces[:2], *curve.components(), *curve.singular_points(), curve.faces[0].sample_point()]
    return [
        *lines,
        lines[0].slope,
        curve,
        *parts,
        cubic.projective(),
        ProjectiveCurve("z").components()[0].sample_point(),
    ]


def seen(value):
    if isinstance(value, Line | RealAlgebraic):
        return f"{value:.40f}"
    if isinstance(value, ProjectiveCurve):
        graph = value.graph()
        return repr(value), value.polynomial, [p.type for p in value.singular_points()], graph.adj, dict(graph.nodes)
    return repr(value)


def through_a_file(value, path):
    save(value, path)
    return load(path)


@pytest.mark.parametrize(
    "how", [through_a_file, lambda v, _: pickle.loads(pickle.dumps(v)), lambda v, _: copy.deepcopy(v)]
)
def test_round_trips(how, tmp_path):
    before = results()
    after = how(before, tmp_path / "results.json")
    assert list(map(seen, after)) == list(map(seen, results()))
    assert after[:8] == before[:8] and after[9] in after[8].faces


def test_each_damaged_field_is_refused(tmp_path):
    path = tmp_path / "results.json"
    save(results(), path)
    document, tried = json.loads(path.read_text(encoding="utf-8")), set()
    for row in document["tables"]["results"]:
        for name in row.keys() - {"kind"} if row["kind"].startswith(("line", "projective")) else ():
            kept = row[name]
            for wrong in [] if (row["kind"], name) in tried else [-1, 10**9, " ", [], [0, 0, 0], 1.5, True]:
                row[name] = wrong
                path.write_text(signed(document), encoding="utf-8")
                with pytest.raises(InputError):
                    load(path)
            row[name] = kept
            tried.add((row["kind"], name))
    assert len(tried) == 15

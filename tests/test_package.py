"""The package as a whole: its docstrings and its imports."""

import doctest
import inspect
import subprocess
import sys

import pytest

import algcurves
from algcurves import native


def public_members():
    """Each public name, and each public member of a class that the package defines."""
    for name in algcurves.__all__:
        value = getattr(algcurves, name)
        yield name, value, value
        for base in value.__mro__ if inspect.isclass(value) else ():
            if base.__module__.startswith("algcurves"):
                for member, definition in vars(base).items():
                    if not member.startswith("_") and (callable(definition) or hasattr(definition, "__get__")):
                        yield f"{name}.{member}", definition, value


DOCUMENTED = {
    (id(definition), ">>>" in (inspect.getdoc(definition) or "") or name): (name, definition, owner)
    for name, definition, owner in public_members()
    if not inspect.ismemberdescriptor(definition) and "tuplegetter" not in type(definition).__name__
}


@pytest.mark.parametrize(("name", "definition", "owner"), DOCUMENTED.values(), ids=[d[0] for d in DOCUMENTED.values()])
def test_public_names_have_running_examples(name, definition, owner, tmp_path, monkeypatch):
    """A member with no example of its own is used in that of its class."""
    text = inspect.getdoc(definition)
    assert text
    if ">>>" not in text:
        assert "." + name.split(".")[-1] in inspect.getdoc(owner).partition(">>>")[2]
        return
    if "sage" in name:
        pytest.importorskip("sage.rings.qqbar", reason="Sage is not installed")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    test = doctest.DocTestParser().get_doctest(text, dict(vars(algcurves)), name, None, None)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
    assert result.attempted and not result.failed


def test_the_package_docstring_runs():
    assert doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(algcurves.__doc__, {}, "", None, None)) == (
        0,
        2,
    )


def run(code, folder):
    return subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, text=True, check=True).stdout


def test_solving_imports_no_heavy_library(tmp_path):
    code = "import sys, algcurves; print(algcurves.solve('x^2 + y^2 - 2', 'x - y')); print(*sys.modules)"
    loaded = {name.partition(".")[0] for name in run(code, tmp_path).splitlines()[-1].split()}
    assert loaded.isdisjoint({"sympy", "networkx", "matplotlib", "numpy", "cupy", "sage", "dask", "tqdm", "mpmath"})
    assert loaded.isdisjoint({"parser", "gpu", "graphs"})


def test_it_runs_and_says_so_without_the_compiled_core(tmp_path):
    code = """
import sys
sys.modules["algcurves.native._numeric"] = sys.modules["algcurves.native._modular"] = None
import algcurves, algcurves.cli
print(algcurves.Curve("y^2 = x^3 + 2x^2"), algcurves.solve("x^2 = 2", "y = 1/x").statistics.decided.get("counting"))
algcurves.cli.main(["info"])
"""
    output = run(code, tmp_path)
    assert "1 component, 1 singular point> None" in output and "without a C++ compiler" in output


def test_the_compiled_core_is_in_use():
    if not native.COMPILED:
        pytest.skip("the package was installed without a C++ compiler")
    assert algcurves.solve("x^2 = 2", "xy = 1").statistics.decided == {"counting": 2}

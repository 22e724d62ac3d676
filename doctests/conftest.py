"""Runs sage.md as Sage's prompt would: preparsed, and with Sage's names in scope."""

from importlib import import_module

import pytest

_PARTS = ("flint", "graphs", "schemes", "symbolics")


def _sage_names():
    try:
        return vars(import_module("sage.all"))
    except ImportError:
        modules = [pytest.importorskip(f"sage.all__sagemath_{part}", reason="Sage is not installed") for part in _PARTS]
        return {name: value for module in modules for name, value in vars(module).items()}


@pytest.fixture(autouse=True)
def _sage_prompt(request):
    if request.node.path.name == "sage.md":
        test = request.node.dtest
        test.globs.update({name: value for name, value in _sage_names().items() if not name.startswith("__")})
        preparse = pytest.importorskip("sage.repl.preparse", reason="Sage's preparser is not installed").preparse
        for example in test.examples:
            example.source = preparse(example.source.rstrip("\n")) + "\n"

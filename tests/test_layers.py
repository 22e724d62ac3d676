"""The source tree shows the design: imports point down the layers, and never run in a circle."""

import ast
import graphlib
from pathlib import Path

ROOT = Path(__file__).parent.parent
LAYERS = [
    {"runtime"},
    {"parser", "interop"},
    {"gpu", "native"},
    {"algebra"},
    {"roots"},
    {"bisolve"},
    {"geotop"},
    {"arrangement"},
    {"regions"},
    {"measure", "geometry"},
    {"graphs", "drawing"},
    {"api"},
    {"_storage"},
    {""},  # the package itself
    {"cli", "__main__"},
]
SOURCES = {
    ".".join(p for p in path.relative_to(ROOT).with_suffix("").parts if p not in ("algcurves", "__init__")): path
    for folder in ("algcurves", "parser", "gpu", "graphs")
    for path in (ROOT / folder).rglob("*.py")
}


def imported(path):
    """The package's modules that a file imports, also inside functions and for types alone."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name[10:] for alias in node.names if alias.name.split(".")[0] == "algcurves")
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            if node.module.split(".")[0] == "algcurves":
                for alias in node.names:
                    inner = f"{node.module}.{alias.name}"[10:]
                    yield inner if inner in SOURCES else node.module[10:]


IMPORTS = {name: set(imported(path)) - {name} for name, path in SOURCES.items()}


def layer(module):
    return next(k for k, names in enumerate(LAYERS) if module.split(".")[0] in names)


def test_imports_point_down_the_layers():
    assert [(name, target) for name in IMPORTS for target in IMPORTS[name] if layer(target) > layer(name)] == []


def test_imports_form_no_cycle():
    assert set(graphlib.TopologicalSorter(IMPORTS).static_order()) >= SOURCES.keys()


def test_the_package_holds_only_folders():
    assert {path.name for path in (ROOT / "algcurves").glob("*.py")} == {"__init__.py", "__main__.py"}


def test_each_folder_says_what_it_offers():
    inits = [path for path in SOURCES.values() if path.name == "__init__.py"]
    assert [path for path in inits if "\n" not in ast.get_docstring(ast.parse(path.read_text(encoding="utf-8")))] == []


def test_few_places_reach_into_private_members():
    counts = {name: path.read_text(encoding="utf-8").count("noqa: SLF001") for name, path in SOURCES.items()}
    assert sum(counts.values()) <= 60
    assert {name.split(".")[0] for name, count in counts.items() if count} <= {"api", "_storage"}


def test_no_two_classes_share_a_name():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES.values())
    names = [node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef)]
    assert [name for name in names if names.count(name) > 1 and not name.startswith("_")] == []

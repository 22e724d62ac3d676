"""The manual as a site. From the root of the checkout: ``sphinx-build -c docs . build/site``."""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

import algcurves.api.aliases

ROOT = Path(__file__).parent.parent

project = html_title = "algcurves"
release = algcurves.__version__
root_doc = "docs/index"
include_patterns = ["README.md", "docs/*.md", "doctests/*.md"]
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

myst_heading_anchors = 3
default_role = "py:obj"
suppress_warnings = ["ref.python"]  # a name such as `vertices` belongs to several classes, and any will do
autodoc_member_order = "bysource"
autodoc_typehints = "signature"
autodoc_preserve_defaults = True
autodoc_type_aliases = {name: name for name in vars(algcurves.api.aliases) if name.endswith("Like")}
napoleon_use_ivar = True
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_show_copyright = html_copy_source = False


def example(script: Path) -> str:
    """Run a script, and return its part of the gallery: what it is for, its picture, its code and its output."""
    picture = Path("build", "gallery", f"{script.stem}.png")
    (ROOT / picture).parent.mkdir(parents=True, exist_ok=True)
    environment = os.environ | {"MPLBACKEND": "agg", "PYTHONUTF8": "1"}
    printed = subprocess.check_output([sys.executable, script, ROOT / picture], env=environment, encoding="utf-8")
    text = script.read_text(encoding="utf-8")
    module = ast.parse(text)
    about = [paragraph for paragraph in ast.get_docstring(module).split("\n\n") if script.name not in paragraph]
    code = "\n".join(text.splitlines()[module.body[0].end_lineno :]).strip()
    heading, image = f"## {script.stem.replace('_', ' ').capitalize()}", f"![{script.stem}](/{picture.as_posix()})"
    return "\n\n".join([heading, *about, image, f"```python\n{code}\n```", f"It prints:\n\n```text\n{printed}```"])


def reference() -> str:
    """A section for each sort of public name."""
    sections: dict[str, list[str]] = {"Functions": [], "Classes": [], "Errors and warnings": []}
    members = "\n   :members:\n   :inherited-members: tuple, Sequence"
    for name in algcurves.__all__:
        if not isinstance(value := getattr(algcurves, name), type):
            sections["Functions"].append(f".. autofunction:: algcurves.{name}")
        elif issubclass(value, Exception):
            sections["Errors and warnings"].append(f".. autoexception:: algcurves.{name}")
        else:
            sections["Classes"].append(f".. autoclass:: algcurves.{name}{members}")
    return "\n\n".join(
        f"## {title}\n\n```{{eval-rst}}\n" + "\n\n".join(entries) + "\n```" for title, entries in sections.items()
    )


def fill_in(app, page: str, source: list[str]) -> None:
    if page == "docs/reference":
        source[0] = re.sub("<!--.*-->", lambda _: reference(), source[0])
    if page == "docs/gallery":
        source[0] += "\n\n" + "\n\n".join(map(example, sorted((ROOT / "examples").glob("*.py"))))


def add_front_door(app, error: Exception | None) -> None:
    Path(app.outdir, "index.html").write_text(f'<meta http-equiv="refresh" content="0; url={root_doc}.html">\n')


def setup(app) -> None:
    app.connect("source-read", fill_in)
    app.connect("build-finished", add_front_door)

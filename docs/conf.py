"""The manual as a site. From the root of the checkout: ``sphinx-build -c docs . build/site``."""

import ast
import os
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


def add_examples(app, page: str, source: list[str]) -> None:
    if page == "docs/gallery":
        source[0] += "\n\n" + "\n\n".join(map(example, sorted((ROOT / "examples").glob("*.py"))))


def add_front_door(app, error: Exception | None) -> None:
    Path(app.outdir, "index.html").write_text(f'<meta http-equiv="refresh" content="0; url={root_doc}.html">\n')


def setup(app) -> None:
    app.connect("source-read", add_examples)
    app.connect("build-finished", add_front_door)

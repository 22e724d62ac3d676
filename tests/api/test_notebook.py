"""A real notebook, run by a kernel of this interpreter."""

import json
import sys
from xml.etree import ElementTree

import pytest

nbclient = pytest.importorskip("nbclient")
nbformat = pytest.importorskip("nbformat")
pytest.importorskip("ipykernel")

CELLS = {
    "import": "import sys\nfrom algcurves import *",
    "curve": "Curve('y^2 = x^2(x + 1)')",
    "arrangement": "Arrangement(['x^2 + y^2 = 1', 'y = x'])",
    "region": "Region('1 < x^2 + y^2 <= 4')",
    "solutions": "solve('2x = 1', '3y = 1')",
    "number": "real_roots('3t - 2')[0]",
    "pyplot": "'matplotlib.pyplot' in sys.modules",
    "plot": "Curve('xy = 1').plot();",
}


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    home = tmp_path_factory.mktemp("jupyter")
    kernel = home / "kernels" / "this"
    kernel.mkdir(parents=True)
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (kernel / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": "this", "language": "python"}))
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS.values())))
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(home))
        patch.delenv("MPLBACKEND", raising=False)
        nbclient.NotebookClient(notebook, kernel_name="this", timeout=120).execute(cwd=str(home))
    return {name: cell.outputs for name, cell in zip(CELLS, notebook.cells)}


@pytest.mark.parametrize("name", ["curve", "arrangement", "region", "solutions"])
def test_a_result_shows_one_svg(outputs, name):
    (output,) = outputs[name]
    svg = ElementTree.fromstring(output.data["image/svg+xml"])
    assert svg.tag == "{http://www.w3.org/2000/svg}svg" and svg.findall(".//*[@clip-path]")
    assert output.data["text/plain"].startswith("<")


def test_numbers_and_solutions_show_latex(outputs):
    assert r"\frac{2}{3}" in outputs["number"][0].data["text/latex"]
    latex = outputs["solutions"][0].data["text/latex"]
    assert latex.index(r"\frac{1}{2}") < latex.index(r"\frac{1}{3}")


def test_only_plot_opens_a_figure(outputs):
    assert outputs["pyplot"][0].data["text/plain"] == "False"
    (output,) = outputs["plot"]
    assert "image/png" in output.data

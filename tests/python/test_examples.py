"""The notebook and the manual's Python run, and have the right types."""

import json
import re
import subprocess
import sys
from pathlib import Path

import ifsrender
import pytest

ROOT = Path(__file__).parents[2]
NOTEBOOK = ROOT / "examples" / "tour.ipynb"


def notebook_code():
    cells = json.loads(NOTEBOOK.read_text())["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")


def manual_code():
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    blocks = (re.findall(r"```python\n(.*?)```", page.read_text(), re.DOTALL) for page in pages)
    return "\n".join(sum(blocks, []))


def test_the_notebook_runs_and_shows_its_pictures(command, monkeypatch):
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    # The kernel is the system's Python, and not this environment's.
    monkeypatch.setenv("PYTHONPATH", str(Path(ifsrender.__file__).parents[1]))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbclient.execute(notebook)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    assert sum(any(kind.startswith("image/") for kind in data) for data in shown) == 5
    assert Path("report.png").exists()


def test_the_manuals_examples_run(command):
    subprocess.run([sys.executable, "-c", manual_code()], check=True)
    assert Path("morph.gif").exists()


def test_the_examples_have_the_right_types(command):
    pytest.importorskip("mypy")
    Path("notebook.py").write_text(notebook_code())
    Path("manual.py").write_text(manual_code())
    subprocess.run([sys.executable, "-m", "mypy", "--strict", "--ignore-missing-imports",
                    "notebook.py", "manual.py"], check=True)

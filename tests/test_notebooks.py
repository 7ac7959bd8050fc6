"""The notebooks run cleanly, and are stored with their outputs."""

import re

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

from notebooks.refresh import FOLDER, NOTEBOOKS, kernel

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """One kernel serves all, as starting one and importing into it takes about as long as a notebook."""
    with kernel(tmp_path_factory.mktemp("notebooks")) as run:
        yield run


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def outputs(notebook):
    return [output for cell in code_cells(notebook) for output in cell.outputs]


def complaints(notebook):
    return [output for output in outputs(notebook) if output.output_type == "error" or output.get("name") == "stderr"]


def kinds_of_output(notebook):
    return [[sorted(output.get("data", ["printed"])) for output in cell.outputs] for cell in code_cells(notebook)]


def printed(notebook):
    return [output.text for output in outputs(notebook) if output.output_type == "stream"]


@each_notebook
def test_runs_cleanly_and_prints_what_is_stored(run, path):
    fresh, stored = run(path), nbformat.read(path, as_version=4)
    assert complaints(fresh) == []
    assert kinds_of_output(fresh) == kinds_of_output(stored), "run notebooks/refresh.py"
    if "gmsh" not in path.stem:  # its mesh may differ between versions of Gmsh
        assert printed(fresh) == printed(stored), "run notebooks/refresh.py, and check the prose"


def test_a_warning_is_seen_and_no_variable_reaches_the_next_notebook(run, tmp_path):
    first, second = tmp_path / "first.ipynb", tmp_path / "second.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("import warnings; warnings.warn('look')")]), first)
    nbformat.write(new_notebook(cells=[new_code_cell("warnings")]), second)
    assert "look" in complaints(run(first))[0].text
    with pytest.raises(CellExecutionError, match="NameError"):
        run(second)


@each_notebook
def test_is_stored_with_its_outputs_in_order(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    cells = code_cells(notebook)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert complaints(notebook) == []
    assert sum("image/png" in output.get("data", ()) for output in outputs(notebook)) >= 3
    assert not any("execution" in cell.metadata for cell in cells)
    assert path.stat().st_size < 400_000


def test_the_index_lists_every_notebook():
    assert re.findall(r"\]\((\S+\.ipynb)\)", (FOLDER / "README.md").read_text("utf-8")) == [p.name for p in NOTEBOOKS]


@each_notebook
def test_links_lead_to_the_manual(path):
    pages = re.findall(r"\]\((\.\./[^)#]+)", path.read_text("utf-8"))
    assert pages
    assert [page for page in pages if not (FOLDER / page).is_file()] == []

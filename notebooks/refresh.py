"""Run notebooks and store their outputs: those that are named on the command line, or all.

`jupyter execute --inplace` would also store the time of every cell, and so change each file on each run.
"""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

FOLDER = Path(__file__).resolve().parent
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))


@contextmanager
def kernel(folder: str | Path) -> Iterator[Callable[[Path], nbformat.NotebookNode]]:
    """Start this interpreter in `folder`, on this checkout, and give a function that runs a notebook in it.

    Each notebook starts without variables, and comes back with fresh outputs. A cell that fails raises.
    """
    # With no folders to search, the only kernel is that of the running interpreter.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.transport_encryption = "auto"  # or the kernel warns of plain TCP
    client = NotebookClient(new_notebook(), km=manager, timeout=300, record_timing=False, coalesce_streams=True)

    def run(path: Path) -> nbformat.NotebookNode:
        reset = new_notebook(cells=[new_code_cell("get_ipython().reset(new_session=True)")])
        for notebook in (reset, nbformat.read(path, as_version=4)):
            client.nb = notebook
            client.execute()
        return client.nb

    settings = {
        "PYTHONPATH": str(FOLDER.parent),
        "IPYTHONDIR": str(folder),  # keeps out the user's start-up files
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    }
    with client.setup_kernel(cwd=str(folder), env=os.environ | settings, cleanup_kc=True):
        yield run


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or NOTEBOOKS:
        with tempfile.TemporaryDirectory() as scratch, kernel(scratch) as run:
            nbformat.write(run(path), path)
        print(path.name)

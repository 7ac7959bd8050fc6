"""Chooses a format by a file's suffix, and calls meshio so that it neither prints, exits nor hangs."""

import io
import re
import threading
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

from femcore.errors import ModelError, listing, warn
from femcore.io.contents import CURE
from femcore.io.grid import Grid
from femcore.io.writers import respelled, write_msh, write_vtk, write_vtu

_WRITERS = {".vtu": write_vtu, ".vtk": write_vtk, ".msh": write_msh}
# These readers look for ever for the end of a file that is cut off, so they are given a `_FiniteFile`.
_ENDLESS = {"ansys": "binary", "mdpa": "binary", "ply": "binary", "nastran": "text", "off": "text", "tecplot": "text"}
_SOLIDS_ONLY = ("cgns", "flac3d", "tetgen")
_LOCK = threading.Lock()


def format_of(path: Path, action: str) -> str:
    """meshio's name for the format of a file. `action` starts a message, as "cannot read" does."""
    import meshio  # slow to import

    for suffix, formats in meshio.extension_to_filetypes.items():
        if path.name.lower().endswith(suffix) and formats[-1] in meshio._helpers.reader_map:
            if formats[-1] in _SOLIDS_ONLY:
                raise ModelError(
                    f"{action} {str(path)!r}: meshio has only solid cells in that format; use .msh or .vtu"
                )
            return str(formats[-1])
    raise ModelError(
        f"{action} {str(path)!r}: its suffix is that of no mesh format; give a file name that ends in .vtu, .vtk, "
        ".msh or another of meshio's suffixes, such as .inp or .xdmf"
    )


def writer_for(target: Path) -> Callable[[Path, Grid], None]:
    """What writes a draft of this file."""
    if writer := _WRITERS.get(target.suffix.lower()):
        return writer
    format_ = format_of(target, "cannot export to")
    return lambda draft, grid: _write(draft, grid, format_, target)


def read(path: Path, format_: str) -> Any:
    """A `meshio.Mesh`. What meshio would skip with a warning is an error."""
    from meshio._helpers import reader_map

    with _quietly() as remarks:
        if format_ not in _ENDLESS:
            mesh = reader_map[format_](str(path))
        else:
            with io.BufferedReader(_FiniteFile(path)) as file:
                source = file if _ENDLESS[format_] == "binary" else io.TextIOWrapper(file, "utf-8", "replace")
                mesh = reader_map[format_](source)
    for remark in remarks:
        if found := re.search(r"cannot handle \(type (\d+)\)", remark):
            refuse_vtk_cells([int(found[1])])
        if re.search("Unsupported|Unknown geomtype|doesn't know|could not parse", remark):
            raise ModelError(f"meshio would skip a part of it ({remark}); save it as .msh or .vtu")
    return mesh


def refuse_vtk_cells(codes: Iterable[int]) -> None:
    """Name the types of VTK cell that meshio would skip, or refuse without a name."""
    from meshio._vtk_common import vtk_to_meshio_type

    names = vtk_to_meshio_type | {2: "poly_vertex", 4: "poly_line", 6: "triangle_strip", 11: "voxel"}
    if kinds := [names.get(code, f"VTK type {code}") for code in sorted(set(codes) - {1, 3, 5, 7, 9})]:
        raise ModelError(f"it has unsupported cells: {listing(kinds)}; {CURE}")


@contextmanager
def explained(subject: str, fault: str, cure: str) -> Iterator[None]:
    """Turns whatever a reader or a writer raises, but for the system's own errors, into one ModelError."""
    try:
        yield
    except ModelError as error:
        raise ModelError(f"{subject}: {error}") from None
    except ImportError as error:
        raise ModelError(
            f"{subject}: that format needs the package {error.name}; run pip install {error.name}"
        ) from None
    except Exception as error:
        if isinstance(error, Warning) or (isinstance(error, OSError) and error.errno):
            raise
        detail = " ".join(str(error).split())[:120]
        raise ModelError(f"{subject}: {fault}{f' ({detail})' * bool(detail)}; {cure}") from error


def _write(draft: Path, grid: Grid, format_: str, target: Path) -> None:
    """Write with meshio, and read the file again to learn what the format has dropped."""
    import meshio

    grid = respelled(grid, target, banned="\"/,'<&>")
    limits = np.cumsum([len(nodes) for _, nodes in grid.cells])[:-1]
    cells = [(kind, nodes.copy()) for kind, nodes in grid.cells]  # some writers change what they are given
    at_points = {name: values.copy() for name, values in grid.values.at_points.items()}
    in_cells = {name: np.split(values, limits) for name, values in grid.values.in_cells.items()}
    with explained(f"cannot export to {str(target)!r}", "meshio fails on this mesh", "use .vtu, .vtk or .msh"):
        with _quietly():
            meshio.Mesh(grid.points.copy(), cells, at_points, in_cells).write(draft, format_)
        back = read(draft, format_)
        lost = Counter[str]()
        for kind, nodes in grid.cells:
            lost[kind] += len(nodes)
        for block in back.cells:
            lost[block.type] -= len(block)
        if not any(map(len, back.cells)):
            raise ModelError(f"that format holds no {' or '.join(+lost)} cells; use .vtu, .vtk or .msh")
    fields = [
        repr(name)
        for data, kept in zip(grid.values, (back.point_data, back.cell_data), strict=True)
        for name in data
        if name not in kept and f"{name}_0" not in kept  # some formats split a vector
    ]
    dropped = [f"{count} {kind} cell{'s' * (count > 1)}" for kind, count in lost.items() if count > 0]
    dropped += [f"the field{'s' * (len(fields) > 1)} {listing([*dict.fromkeys(fields)], 30)}"] * bool(fields)
    if dropped:
        warn(
            f"{target.name!r} lacks {' and '.join(dropped)}, which its format drops; use .vtu, .vtk or .msh to keep all"
        )


@contextmanager
def _quietly() -> Iterator[list[str]]:
    """Collects what meshio would print. Redirecting the streams would miss it in a notebook."""
    from meshio import _common

    remarks: list[str] = []
    console = SimpleNamespace(print=lambda text, **_: remarks.append(re.sub(r"\[/?(yellow|bold|red)]", "", text)))
    with _LOCK, warnings.catch_warnings(action="ignore"):
        real, _common.Console = _common.Console, lambda **_: console
        try:
            yield remarks
        finally:
            _common.Console = real


class _FiniteFile(io.FileIO):
    """A file that objects to being read again and again at its end."""

    _idle = 0

    def readinto(self, buffer: Any) -> int:
        count = super().readinto(buffer) or 0
        self._idle = 0 if count else self._idle + 1
        if self._idle > 100:
            raise EOFError("it ends too soon")
        return count

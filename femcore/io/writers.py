"""Writes VTK and Gmsh files.

meshio's own writers put names into XML unescaped, refuse spaces in a .vtk file, mark no vectors as the ones to warp
by, and need a geometry for mixed cells in a .msh file.
"""

import base64
import re
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any
from urllib.parse import quote
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femcore.errors import ModelError, listing, warn
from femcore.io.grid import Grid, Values

_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")  # in XML, and in a line of text
_LONGEST_NAME = 240  # bytes; VTK and Gmsh read a name into 256
_GMSH_CELLS = {"vertex": (0, 15), "line": (1, 1), "triangle": (2, 2), "quad": (2, 3)}  # dimension and type


def write_vtu(path: Path, grid: Grid) -> None:
    """VTK's XML format, compressed."""
    grid = respelled(grid, path)
    root = _vtk_file("UnstructuredGrid", header_type="UInt64", compressor="vtkZLibDataCompressor")
    types, sizes = _vtk_cells(grid)
    piece = SubElement(root[0], "Piece", NumberOfPoints=str(len(grid.points)), NumberOfCells=str(len(types)))
    corners = np.concatenate([nodes.ravel() for _, nodes in grid.cells])
    sections = {
        "Points": {"Points": grid.points},
        "Cells": {"connectivity": corners, "offsets": np.cumsum(sizes), "types": types},
        "PointData": grid.values.at_points,
        "CellData": grid.values.in_cells,
    }
    for tag, data in sections.items():
        section = SubElement(piece, tag, {"Vectors": grid.motion} if tag == "PointData" and grid.motion else {})
        for name, values in data.items():
            array = SubElement(section, "DataArray", Name=name, type=values.dtype.name.title().replace("Ui", "UI"))
            array.attrib |= {"format": "binary", **({"NumberOfComponents": "3"} if values.ndim > 1 else {})}
            packed = zlib.compress(_bytes(values, values.dtype.newbyteorder("<").str), 1)
            header = _bytes([1, values.nbytes, values.nbytes, len(packed)], "<u8")  # of one block
            array.text = (base64.b64encode(header) + base64.b64encode(packed)).decode()
    _write_xml(path, root)


def write_pvd(path: Path, series: Iterable[tuple[float, Grid]]) -> None:
    """A ParaView collection, and beside it a .vtu file for each time."""
    root = _vtk_file("Collection")
    for index, (time, grid) in enumerate(series):
        name = f"{path.stem}_{index:04}.vtu"
        write_vtu(path.with_name(name), grid)
        SubElement(root[0], "DataSet", timestep=repr(time), part="0", file=name)
    _write_xml(path, root)


def write_vtk(path: Path, grid: Grid) -> None:
    """VTK's legacy format, in binary."""

    def escaped(name: str) -> str:
        return re.sub(r'[\s%"]', lambda found: quote(found[0]), name)

    grid = respelled(grid, path, lambda name: len(escaped(name).encode()) <= _LONGEST_NAME)
    types, sizes = _vtk_cells(grid)
    cells = np.concatenate([np.insert(nodes, 0, nodes.shape[1], axis=1).ravel() for _, nodes in grid.cells])
    with path.open("wb") as file:

        def put(heading: str, values: NDArray[Any] | None = None) -> None:
            file.write(f"{heading}\n".encode())
            if values is not None:
                file.write(_bytes(values, ">f8" if values.dtype.kind == "f" else ">i4") + b"\n")

        put("# vtk DataFile Version 4.2\nfemcore\nBINARY\nDATASET UNSTRUCTURED_GRID")
        put(f"POINTS {len(grid.points)} double", grid.points)
        put(f"CELLS {len(sizes)} {len(cells)}", cells)
        put(f"CELL_TYPES {len(types)}", types)
        at_points, in_cells = map(dict, grid.values)
        for section, count, data in (("POINT_DATA", len(grid.points), at_points), ("CELL_DATA", len(types), in_cells)):
            if data:
                put(f"{section} {count}")
            if grid.motion in data:
                put(f"VECTORS {escaped(grid.motion)} double", data.pop(grid.motion))
            if data:
                put(f"FIELD FieldData {len(data)}")
            for name, values in data.items():
                kind = "double" if values.dtype.kind == "f" else "int"
                put(f"{escaped(name)} {values.size // count} {count} {kind}", values)


def write_msh(path: Path, grid: Grid) -> None:
    """Gmsh's format 4.1, in binary, with an entity for each block of cells and a view for each field."""
    grid = respelled(grid, path, lambda name: len(name.encode()) <= _LONGEST_NAME, '"')
    for kind in {kind for kind, _ in grid.cells} - _GMSH_CELLS.keys():
        raise ModelError(f"cannot write {kind!r} cells to {path.name!r}; give a file name that ends in .vtu")
    count, total, blocks = len(grid.points), 0, []
    for entity, (kind, nodes) in enumerate(grid.cells, 1):
        dimension, code = _GMSH_CELLS[kind]
        rows = np.column_stack([total + np.arange(len(nodes)), nodes]) + 1
        blocks.append(
            (_bytes([dimension, entity], "<i4"), _bytes([code], "<i4") + _bytes(np.append(len(rows), rows), "<u8"))
        )
        total += len(nodes)
    with path.open("wb") as file:

        def put(section: str, *parts: bytes) -> None:
            file.writelines([f"${section}\n".encode(), *parts, f"\n$End{section}\n".encode()])

        put("MeshFormat", b"4.1 1 8\n", _bytes([1], "<i4"))
        # A block of nodes declares its entity. The first has all the nodes, so that they keep their order.
        headings = [entity + _bytes([0], "<i4") for entity, _ in blocks]
        put(
            "Nodes",
            _bytes([len(blocks), count, 1, count], "<u8"),
            headings[0] + _bytes(np.append(count, np.arange(count) + 1), "<u8") + _bytes(grid.points, "<f8"),
            *(heading + _bytes([0], "<u8") for heading in headings[1:]),
        )
        put("Elements", _bytes([len(blocks), total, 1, total], "<u8"), *(b"".join(block) for block in blocks))
        for section, data in zip(("NodeData", "ElementData"), grid.values, strict=True):
            for name, values in data.items():
                table = np.zeros(len(values), [("tag", "<i4"), ("value", "<f8", values.shape[1:])])
                table["tag"], table["value"] = np.arange(len(values)) + 1, values
                put(section, f'1\n"{name}"\n1\n0\n3\n0\n{values[0].size}\n{len(values)}\n'.encode(), table.tobytes())


def respelled(grid: Grid, path: Path, fits: Callable[[str], bool] = bool, banned: str = "") -> Grid:
    """The grid with names that a format can hold, all distinct, and a warning of those that had to change."""
    given = dict.fromkeys(name for data in grid.values for name in data)
    taken, changed = set(given), {}
    for name in given:
        plain = _UNWRITABLE.sub("_", name).translate(dict.fromkeys(map(ord, banned), "_"))
        if plain == name and fits(name):
            continue
        (case, dot, field), number = plain.rpartition("."), 1
        while (new := f"{case}{f'_{number}' * (number > 1)}{dot}{field}") in taken or (case and not fits(new)):
            case, number = (case, number + 1) if new in taken else (case[:-1], number)
        taken.add(new)
        changed[name] = new
    if changed:
        pairs = [f"{old!r} is written as {new!r}" for old, new in changed.items()]
        warn(f"{path.name!r} cannot hold some names, so {listing(pairs, 2)}; rename the load cases to avoid that")
    values = Values(*({changed.get(name, name): own for name, own in data.items()} for data in grid.values))
    return grid._replace(values=values, motion=grid.motion and changed.get(grid.motion, grid.motion))


def _vtk_cells(grid: Grid) -> tuple[NDArray[Any], NDArray[Any]]:
    """The type of each cell, and its count of points."""
    from meshio._vtk_common import meshio_to_vtk_type

    counts, sizes = np.array([nodes.shape for _, nodes in grid.cells]).T
    types = np.array([meshio_to_vtk_type[kind] for kind, _ in grid.cells], dtype=np.uint8)
    return np.repeat(types, counts), np.repeat(sizes, counts)


def _vtk_file(kind: str, **attributes: str) -> Element:
    root = Element("VTKFile", {"type": kind, "version": "1.0", "byte_order": "LittleEndian", **attributes})
    SubElement(root, kind)
    return root


def _write_xml(path: Path, root: Element) -> None:
    indent(root)
    ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _bytes(values: ArrayLike, dtype: str) -> bytes:
    return np.asarray(values).astype(dtype).tobytes()

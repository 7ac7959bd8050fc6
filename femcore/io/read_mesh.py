"""Reads lines, triangles and quadrilaterals, and their groups, from the file of a mesher."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from femcore.errors import ModelError
from femcore.files import FileName, file_name
from femcore.io import formats
from femcore.io.contents import NOUNS, Contents, by_tag, plain_bytes
from femcore.io.inp import read_inp
from femcore.io.msh import read_msh
from femcore.io.nastran import read_nastran
from femcore.meshing.imported import ImportedMesh

# The cell data in which formats without named sets keep the number of a group.
_MARKERS = ("gmsh:physical", "CellEntityIds", "medit:ref", "netgen:index", "su2:tag", "ugrid:ref")
_TIN = rb"TIN\((\(\(([-+.\d]++,){3}[-+.\d]++\)\),?)*+\)"


def read_mesh(path: FileName) -> ImportedMesh:
    """The mesh in a file of any format that meshio reads, with its physical groups or sets by name."""
    source = file_name(path)
    format_ = formats.format_of(source, "cannot read")
    damaged = "it is damaged, cut off, or not what its suffix says"
    with (
        formats.explained(f"cannot read {str(source)!r}", damaged, "save it again"),
        tempfile.TemporaryDirectory() as folder,
    ):
        return _contents(source, format_, Path(folder, source.name)).mesh()


def _contents(source: Path, format_: str, scratch: Path) -> Contents:
    data = plain_bytes(source)
    if not data.strip():
        raise ModelError("it is empty; save the mesh again")
    if format_ == "abaqus":
        return read_inp(source)
    if format_ == "gmsh":
        if not data.lstrip().startswith(b"("):
            return read_msh(data, scratch)
        format_ = "ansys"  # which has the same suffix
    if format_ == "nastran":
        return read_nastran(data)
    _refuse_what_meshio_misreads(data, format_)
    if format_ != "xdmf" and data != source.read_bytes():  # an XDMF file needs its neighbours
        scratch.write_bytes(data)
        source = scratch
    try:
        return _from_meshio(formats.read(source, format_))
    except ValueError as error:
        if format_ == "med" and "chr()" in str(error):
            raise ModelError(
                "meshio reads only ASCII names from a MED file; rename the groups, or save it as .msh"
            ) from None
        raise


def _refuse_what_meshio_misreads(data: bytes, format_: str) -> None:
    if format_ == "vtu" and data.count(b"<Piece ") > 1:  # it would keep the cells of the last one
        raise ModelError("it has several pieces; merge them, and save it again")
    if format_ == "vtk" and re.search(rb"(?i)\nDATASET\s+POLYDATA", data):
        raise ModelError("it holds polygonal data; save it as an unstructured grid, after ParaView's Append Datasets")
    if format_ == "vtk" and (found := re.search(rb"\nCELL_TYPES +(\d+).*\n", data)):
        count, rest, is_binary = int(found[1]), data[found.end() :], re.match(rb"(?i).*\n.*\n\s*BINARY", data)
        codes = np.frombuffer(rest, ">i4", count).tolist() if is_binary else map(int, rest.split(None, count)[:count])
        formats.refuse_vtk_cells(codes)
    if format_ == "wkt" and not re.match(_TIN, b"".join(data.split())):  # its own pattern would never finish
        raise ValueError("it is no TIN of plain decimals")
    if format_ == "obj" and (found := re.search(rb"(?m)^[ \t]*(l|p|curv2?|surf)\s", data)):
        raise ModelError(f"it has unsupported cells: {found[1].decode()!r} lines; keep only its faces, or use .msh")


def _from_meshio(mesh: Any) -> Contents:
    contents = Contents(mesh.points)
    contents.repeats = "gmsh:physical" in mesh.cell_data
    for index, block in enumerate(mesh.cells):
        numbers = contents.add(block.type, block.data)
        for name, rows in mesh.cell_sets.items():
            if rows[index] is not None:
                contents.cell_sets[name].append(numbers[np.asarray(rows[index], dtype=np.intp)])
        for marker in mesh.cell_data.keys() & {*_MARKERS, "cell_tags"}:
            for tag, own in by_tag(mesh.cell_data[marker][index], numbers):
                numbered = [f"{NOUNS[block.dim]} {tag}"] * (tag > 0)
                for name in getattr(mesh, "cell_tags", {}).get(tag, numbered):  # the families of a MED file
                    contents.cell_sets[name].append(own)
    for name, rows in mesh.point_sets.items():
        contents.point_sets[name].append(rows)
    for tag, names in getattr(mesh, "point_tags", {}).items():
        for name in names:
            contents.point_sets[name].append(np.flatnonzero(mesh.point_data.get("point_tags") == tag))
    return contents

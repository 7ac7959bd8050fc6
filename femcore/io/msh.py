"""Reads Gmsh files.

meshio reads the nodes and elements. The groups are read here, since it keeps one group of an entity and one dimension
of a name, and fails on entities without a group and on the views of a mixed mesh.
"""

import io
import re
from pathlib import Path

import numpy as np

from femcore.errors import ModelError
from femcore.io import formats
from femcore.io.contents import NOUNS, Contents, by_tag, text

_HEADING = re.compile(rb"^[ \t]*\$(\w+)[ \t\r]*\n?", re.MULTILINE)
_CORNERS = {b"15": 1, b"1": 2, b"2": 3, b"3": 4}  # by the type of an element


def read_msh(data: bytes, scratch: Path) -> Contents:
    """The mesh and the physical groups of a file in the format 2 or 4. `scratch` is a file that it may write."""
    sections = _sections(data)
    if "PartitionedEntities" in sections:
        raise ModelError("it is partitioned; unpartition the mesh in Gmsh and save it again")
    if not {"Nodes", "Elements"} <= sections.keys():
        raise ValueError("it lacks $Nodes or $Elements")
    version, mode, size = sections["MeshFormat"].split()[:3]
    is_old, is_binary = version.startswith(b"2"), mode == b"1"
    if version == b"4":  # how Gmsh spells 4.0, which meshio would take for 4.1
        sections["MeshFormat"] = sections["MeshFormat"].replace(b"4", b"4.0", 1)
    for name in () if is_binary else ("Nodes", "Elements"):
        _check_count(name, sections[name], is_old)
    scratch.write_bytes(
        b"".join(f"${n}\n".encode() + sections[n] + f"$End{n}\n".encode() for n in ("MeshFormat", "Nodes", "Elements"))
    )
    mesh, names = formats.read(scratch, "gmsh"), _names(sections.get("PhysicalNames", b""))
    entities = {}
    if "Entities" in sections:
        entities = _entities(sections["Entities"], is_binary, int(size), 3 if float(version) > 4 else 6)
    contents, tags = Contents(mesh.points), mesh.cell_data.get("gmsh:physical" if is_old else "gmsh:geometrical")
    contents.repeats = is_old
    for index, block in enumerate(mesh.cells):
        numbers = contents.add(block.type, block.data)
        for tag, own in by_tag(tags[index], numbers) if tags else ():
            # A negative tag is an entity that runs against its group, and zero is no group.
            for group in filter(None, map(abs, [tag] if is_old else entities.get((block.dim, tag), []))):
                contents.cell_sets[names.get((block.dim, group)) or f"{NOUNS[block.dim]} {group}"].append(own)
    return contents


def _sections(data: bytes) -> dict[str, bytes]:
    sections, start = {}, 0
    while found := _HEADING.search(data, start):
        name, closing = found[1].decode(), b"$End" + found[1]
        if (end := data.find(closing, found.end())) < 0:
            raise ValueError(f"${name} is not closed by $End{name}")
        if name in sections and name in ("Nodes", "Elements"):
            raise ModelError(f"it has ${name} twice; save each mesh in a file of its own")
        sections[name], start = data[found.end() : end], end + len(closing)
    return sections


def _check_count(name: str, section: bytes, is_old: bool) -> None:
    """meshio would drop the lines beyond the count, as after an edit."""
    heading, *lines = filter(bytes.strip, section.splitlines())
    counts = [int(word) for word in heading.split()]
    if (is_old and len(lines) != counts[0]) or (not is_old and name == "Elements" and len(lines) != sum(counts[:2])):
        raise ValueError(f"the count at the top of ${name} does not match the lines below it")
    for words in map(bytes.split, lines) if is_old and name == "Elements" else ():  # it would take a tag for a node
        if words[1] in _CORNERS and len(words) != 3 + int(words[2]) + _CORNERS[words[1]]:
            raise ValueError(f"element {int(words[0])} has too few or too many numbers")


def _names(section: bytes) -> dict[tuple[int, int], str]:
    """By the dimension and the tag of the group."""
    rows = [line.strip().split(None, 2) for line in section.strip().splitlines()[1:] if line.strip()]
    return {
        (int(dimension), int(tag)): text(name.removeprefix(b'"').removesuffix(b'"')) for dimension, tag, name in rows
    }


def _entities(section: bytes, is_binary: bool, size: int, point_box: int) -> dict[tuple[int, int], list[int]]:
    """The groups of each entity, by its dimension and tag. A point's box has `point_box` numbers."""
    stream, words = io.BytesIO(section), iter(section.split())

    def take(count: int, dtype: str) -> list[int]:
        if is_binary:
            values: list[int] = np.frombuffer(stream.read(count * np.dtype(dtype).itemsize), dtype, count).tolist()
            return values
        return [0 if dtype == "f8" and next(words) else int(next(words)) for _ in range(count)]

    groups = {}
    for dimension, count in enumerate(take(4, f"u{size}")):
        for _ in range(count):
            (tag,), _ = take(1, "i4"), take(6 if dimension else point_box, "f8")
            groups[dimension, tag] = take(take(1, f"u{size}")[0], "i4")
            if dimension:
                take(take(1, f"u{size}")[0], "i4")  # its boundary
    return groups

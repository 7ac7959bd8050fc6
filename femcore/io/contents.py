"""What the readers of mesh files find, and the checked mesh that is made of it."""

import codecs
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import FloatArray, IntArray
from femcore.errors import ModelError
from femcore.meshing.imported import ImportedMesh

CORNERS = {"vertex": 1, "line": 2, "triangle": 3, "quad": 4}  # in the order in which cells are numbered
NOUNS = ("point", "curve", "surface", "volume")  # for groups without a name, by their dimension
CURE = (
    "give only lines, triangles and quadrilaterals of the first order, and no solids. "
    "In Gmsh, set Mesh.ElementOrder = 1 and mesh in 2D"
)


class Contents:
    """Points, and cells that are numbered in the order in which they are added."""

    def __init__(self, points: FloatArray) -> None:
        self.points = points
        self.point_sets: dict[str, list[IntArray]] = defaultdict(list)
        self.cell_sets: dict[str, list[IntArray]] = defaultdict(list)
        self.repeats = False  # whether the file lists a cell once for each of its groups
        self._blocks: list[tuple[str, IntArray, IntArray]] = []
        self._count = 0

    def add(self, kind: str, corners: NDArray[Any]) -> IntArray:
        """Add cells of one type, and return their numbers."""
        numbers = self._count + np.arange(len(corners))
        self._count += len(corners)
        if len(corners):
            if kind == "polygon":
                kind = {3: "triangle", 4: "quad"}.get(corners.shape[1], f"{corners.shape[1]}-sided polygon")
            self._blocks.append((kind, corners, numbers))
        return numbers

    def mesh(self) -> ImportedMesh:
        """The mesh, in which each group is a set of nodes, and one of elements unless it has only points."""
        points = self._checked_points()
        cells, place, count = [], np.zeros(self._count, dtype=np.intp), 0
        for kind, width in CORNERS.items():
            own = [block for block in self._blocks if block[0] == kind]
            corners = np.vstack([np.zeros((0, width), np.intp), *(block[1].astype(np.intp) for block in own)])
            if ((corners < 0) | (corners >= len(points))).any():
                raise ValueError(f"a {kind} cell has a point that the file lacks")
            kept, rows = _distinct(corners) if self.repeats else (np.arange(len(corners)),) * 2
            place[_joined(block[2] for block in own)] = count + rows
            cells.append(corners[kept])
            count += len(kept)
        padded = np.vstack(
            [np.pad(corners, ((0, 0), (0, 4 - corners.shape[1])), "wrap") for corners in cells if len(corners)]
        )
        groups = {name: np.unique(place[_joined(parts)]) for name, parts in self.cell_sets.items()}
        nodes = {name: np.unique(padded[own]) for name, own in groups.items()}
        nodes |= {name: np.unique(_joined(parts)) for name, parts in self.point_sets.items()}
        elements = {name: own[own >= len(cells[0])] - len(cells[0]) for name, own in groups.items()}
        return ImportedMesh(points, cells[1], cells[2], cells[3], _filled(nodes), _filled(elements))

    def _checked_points(self) -> FloatArray:
        counts = Counter[str]()
        for kind, _, numbers in self._blocks:
            counts[kind] += len(numbers)
        if unsupported := [f"{count} {kind}" for kind, count in counts.items() if kind not in CORNERS]:
            raise ModelError(f"it has unsupported cells: {', '.join(unsupported)}; {CURE}")
        if counts.keys() <= {"vertex"}:
            raise ModelError("it has no lines, triangles or quadrilaterals; mesh the geometry before you save it")
        points = np.array(self.points, dtype=float)
        if not np.isfinite(points).all():
            raise ValueError("a coordinate is not a finite number")
        return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))


def by_tag(tags: NDArray[Any], numbers: IntArray) -> Iterable[tuple[int, IntArray]]:
    """Each tag that occurs, and the numbers that have it."""
    order = np.argsort(tags.ravel())
    distinct, first = np.unique(tags.ravel()[order], return_index=True)
    return zip(map(int, distinct), np.split(numbers[order], first)[1:], strict=True)


def plain_bytes(path: Path) -> bytes:
    """A file's bytes. Text with a byte-order mark comes as UTF-8 without one, and with one kind of line end."""
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-32" if data.startswith(codecs.BOM_UTF32_LE) else "utf-16").encode()
    elif data.startswith(codecs.BOM_UTF8):
        data = data.removeprefix(codecs.BOM_UTF8)
    else:
        return data
    return re.sub(rb"\r\n?", b"\n", re.sub(rb"^<\?xml.*?>\s*", b"", data))  # that would name the old encoding


def text(name: bytes) -> str:
    """The name of a group."""
    try:
        return name.decode()
    except UnicodeDecodeError:
        raise ModelError(f"the name {name!r} is not in UTF-8; save the file in that encoding") from None


def _distinct(corners: IntArray) -> tuple[IntArray, IntArray]:
    """The first rows with each set of points, in their order, and which of them each row is."""
    _, first, same = np.unique(np.sort(corners, axis=1), axis=0, return_index=True, return_inverse=True)
    kept = np.sort(first)
    return kept, np.searchsorted(kept, first[same.ravel()])


def _joined(parts: Iterable[IntArray]) -> IntArray:
    return np.concatenate([np.zeros(0, np.intp), *(np.asarray(part, dtype=np.intp) for part in parts)])


def _filled(sets: Mapping[str, IntArray]) -> dict[str, IntArray]:
    return {name: own for name, own in sets.items() if len(own)}

"""What all shapes of mesh share: where their lines go, and the cells between those lines."""

import reprlib
from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, norm
from femcore.errors import ModelError
from femcore.memory import require_room_for
from femcore.meshing.plate_mesh import PlateMesh
from femcore.model.values import numbers, positive, whole

_ROUNDING = 1e-6  # of the extent that is divided
_SLIVER = 1e-3  # of a step; a plate's stiffness goes with the cube of this


def require_one(divisions: object, size: object) -> None:
    """Refuse both ways of giving the fineness of a mesh at once, and neither."""
    if (divisions is None) == (size is None):
        raise ModelError(f"divisions is {divisions!r} and size is {size!r}; give one of the two")


def step_counts(divisions: tuple[int, int] | None, size: float | None, sides: tuple[float, float]) -> FloatArray:
    """How many of the longest allowed steps, not always a whole number, make up each of two sides."""
    require_one(divisions, size)
    if divisions is None:
        along, across = (side / positive("size", size) for side in sides)
    elif np.shape(np.array(divisions, dtype=object)) == (2,):
        along, across = (whole(f"divisions[{n}]", count) for n, count in enumerate(divisions))
    else:
        raise ModelError(f"divisions is {divisions!r}; give two whole numbers, such as (8, 4)")
    require_room_for(max(along, 1) * max(across, 1), "a mesh this fine")
    return np.array([along, across], dtype=float)


def breaks(what: str, lines: ArrayLike, start: float, end: float, count: float) -> FloatArray:
    """Both ends and the chosen lines, ascending. Those that differ by rounding are one.

    `count` is the number of steps from end to end, against which a gap is judged to be a sliver.
    """
    chosen, slack = numbers(what, lines), _ROUNDING * (end - start)
    if chosen.ndim > 1:
        raise ModelError(f"{what} is {reprlib.repr(lines)}; give a list of numbers")
    for line in chosen[(chosen < start - slack) | (chosen > end + slack)]:
        raise ModelError(f"{what} has {line:.12g}, which is off the mesh; give values from {start:.12g} to {end:.12g}")
    inner = np.sort(chosen[(chosen > start + slack) & (chosen < end - slack)])
    places = np.concatenate([[start], inner[np.diff(inner, prepend=start) > slack], [end]])
    for n in np.flatnonzero(np.diff(places) < _SLIVER * (end - start) / max(count, 1)):
        raise ModelError(
            f"{what} leaves a sliver between {places[n]:.12g} and {places[n + 1]:.12g}; "
            "make the two equal, or move them apart"
        )
    return places


def stations(what: str, lines: ArrayLike, start: float, end: float, count: float) -> FloatArray:
    """The `breaks`, with each part between them divided evenly into steps of at most (end − start)/count."""
    places = breaks(what, lines, start, end, count)
    steps = np.maximum(np.ceil((np.diff(places) / (end - start) - _ROUNDING) * count), 1).astype(int)
    parts = [np.linspace(a, b, n, endpoint=False) for (a, b), n in zip(pairwise(places), steps, strict=True)]
    return np.concatenate([*parts, [end]])


def numbered(rows: int, columns: int) -> IntArray:
    """A table of consecutive point indices."""
    return np.arange(rows * columns).reshape(rows, columns)


def quadrilaterals(index: IntArray, *, closed: bool = False) -> IntArray:
    """The cells (n, 4) of a table of point indices. A `closed` table's last column is joined to its first."""
    if closed:
        index = np.column_stack([index, index[:, 0]])
    return np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1).reshape(-1, 4)


def finished(points: FloatArray, cells: IntArray, edges: Mapping[str, IntArray], triangles: bool) -> PlateMesh:
    """The mesh of these quadrilaterals, or of their halves on either side of the shorter diagonal."""
    if triangles:
        first, second = norm(points[cells[:, :2]] - points[cells[:, 2:]]).T
        turned = np.where((second < first * (1 - _ROUNDING))[:, None], np.roll(cells, -1, axis=1), cells)
        cells = turned[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    return PlateMesh(points, cells, edges)

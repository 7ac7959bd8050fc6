"""What a mesh file holds."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from femcore.arrays import FloatArray, IntArray

Data: TypeAlias = dict[str, NDArray[Any]]  # numbers (n,) or vectors (n, 3), by name


class Values(NamedTuple):
    """Fields with a row for each point, and for each cell."""

    at_points: Data
    in_cells: Data


class Grid(NamedTuple):
    """Points (n, 3), blocks of cells by their meshio type, and fields. `motion` names the vectors to warp by."""

    points: FloatArray
    cells: list[tuple[str, IntArray]]
    values: Values
    motion: str | None = None


def stacked(counts: Sequence[int], parts: Sequence[Mapping[str, NDArray[Any]]]) -> Data:
    """The fields of parts with so many rows, end to end. Where a part lacks one, a number is NaN and a vector zero."""
    limits, data = np.cumsum([0, *counts]), {}
    for start, end, part in zip(limits[:-1], limits[1:], parts, strict=True):
        for name, values in part.items():
            if name not in data:
                data[name] = np.full(limits[-1], np.nan) if values.ndim == 1 else np.zeros((limits[-1], 3))
            data[name][start:end] = values
    return data

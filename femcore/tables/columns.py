"""Columns with their units and scales, from which models and results build their tables."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femcore.arrays import FloatArray, IntArray
from femcore.tables.table import Table
from femcore.units import Units

_DIMENSIONS = Units(force="force", length="length")  # tells like from unlike, whether or not a model names its units


class Column(NamedTuple):
    """Numbers, and the size beside which some are only rounding. By default none is."""

    values: ArrayLike
    unit: str = ""
    scale: ArrayLike = 0.0


Columns: TypeAlias = dict[str, Any]  # each a Column, or plain ids or words


def tabled(title: str, columns: Columns) -> Table:
    """The table of these columns."""
    full = {name: column if isinstance(column, Column) else Column(column) for name, column in columns.items()}
    values, units, scales = ({name: column[part] for name, column in full.items()} for part in range(3))
    return Table(values, title, {name: str(unit) for name, unit in units.items()}, scales=scales)


def identified(noun: str, ids: IntArray, names: Mapping[int, str]) -> Columns:
    """The ids of nodes or elements, and their names, which are "" where they have none."""
    return {noun: ids, "name": words([names.get(id_, "") for id_ in ids.tolist()])}


def words(texts: Sequence[str]) -> NDArray[Any]:
    """A column of text."""
    return np.array(texts, dtype=object)


def components(
    units: Units,
    names: Sequence[str],
    values: FloatArray,
    *,
    per_length: bool = False,
    beside: Mapping[str, float] | None = None,
) -> dict[str, Column]:
    """A column for each component, such as "ux" or "Mz", from values (rows, components).

    Each is judged by the largest value of its own dimension: among these, and among the sizes of other components
    that stand `beside` them.
    """
    known = [*sizes(names, values).items(), *(beside or {}).items()]
    return {
        name: Column(
            column + 0.0,
            units.of(name, per_length=per_length),
            max(size for other, size in known if _DIMENSIONS.of(other) == _DIMENSIONS.of(name)),
        )
        for name, column in zip(names, values.T, strict=True)
    }


def sizes(names: Sequence[str], values: FloatArray) -> dict[str, float]:
    """The largest absolute value of each component among values (rows, components)."""
    return dict(zip(names, np.abs(values).max(axis=0, initial=0.0, where=np.isfinite(values)).tolist(), strict=True))


def stacked(parts: Sequence[Columns]) -> Columns:
    """The rows of all parts, which have the same columns. Each row keeps its own scale."""

    def joined(columns: list[Any]) -> Any:
        if not isinstance(columns[0], Column):
            return np.concatenate(columns)
        scales = [np.broadcast_to(column.scale, np.shape(column.values)) for column in columns]
        return Column(np.concatenate([column.values for column in columns]), columns[0].unit, np.concatenate(scales))

    return {name: joined([part[name] for part in parts]) for name in parts[0]}


def bounded(
    units: Units, names: Sequence[str], bounds: Sequence[tuple[FloatArray, FloatArray]], *, per_length: bool = False
) -> dict[str, Column]:
    """Columns such as "Mz_max" and "Mz_min", from the greatest and least values of each component."""
    judged = components(units, names, np.column_stack([np.concatenate(pair) for pair in bounds]), per_length=per_length)
    return {
        f"{name}_{bound}": judged[name]._replace(values=values)
        for name, pair in zip(names, bounds, strict=True)
        for bound, values in zip(("max", "min"), pair, strict=True)
    }

"""Array storage that grows one row or one batch at a time."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from femcore.arrays import Records, frozen


class Table:
    """An append-only array. Rows never change, so a view of them is a snapshot that costs nothing."""

    def __init__(self, dtype: DTypeLike) -> None:
        self._buffer: Records = np.zeros(4, dtype)
        self._count = 0
        self._rows: Records | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_rows": None}  # a copy of the view would be neither a view nor read-only

    def __len__(self) -> int:
        return self._count

    @property
    def rows(self) -> Records:
        """A read-only view of the rows so far."""
        if self._rows is None:
            self._rows = frozen(self._buffer[: self._count])
        return self._rows

    def append(self, row: object) -> None:
        """Add one row."""
        self._reserve(1)
        self._buffer[self._count] = row
        self._count += 1

    def extend(self, rows: Records) -> None:
        """Add many rows."""
        self._reserve(len(rows))
        self._buffer[self._count : self._count + len(rows)] = rows
        self._count += len(rows)

    def _reserve(self, more: int) -> None:
        self._rows = None
        if self._count + more > len(self._buffer):
            capacity = max(2 * len(self._buffer), self._count + more)
            grown = np.zeros((capacity, *self._buffer.shape[1:]), self._buffer.dtype)
            grown[: self._count] = self._buffer[: self._count]
            self._buffer = grown


def records(dtype: DTypeLike, count: int, **fields: Any) -> Records:
    """`count` records with these fields set, each from one value for all or one for each."""
    rows = np.zeros(count, dtype)
    for name, values in fields.items():
        rows[name] = values
    return rows

"""Named columns that show themselves, and go to CSV, JSON and pandas."""

import csv
import math
import re
import reprlib
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femcore.errors import ModelError, suggestion
from femcore.files import FileName, replacing
from femcore.tables.layout import Cells, as_html, as_text, framed, paragraph, visible
from femcore.units import labelled

ROUNDING = 1e-11  # a value below this share of its scale is shown as 0
_MOST_ROWS = 40  # that are shown
# What a spreadsheet would evaluate, and the apostrophe that prevents it, so that taking one off always undoes this.
_FORMULA = re.compile(r"['\t\r\n]|\s*[-=+@＝＋－＠]")

_T = TypeVar("_T")


class Table(dict[str, NDArray[Any]]):
    """A dict from the name of each column to its values, which `pandas.DataFrame` takes as it is.

    `units` label the headers of text and HTML. There, a value below 1e-11 of its column's largest is shown as 0.
    `scales` gives a column another size to be judged by: one for all rows or one for each, and 0 to hide nothing.
    """

    def __init__(
        self,
        columns: Mapping[str, ArrayLike],
        title: str = "",
        units: Mapping[str, str] | None = None,
        *,
        scales: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        if not isinstance(columns, Mapping):
            raise ModelError(f"the columns are {reprlib.repr(columns)}; give lists by name, such as {{'x': [0, 1]}}")
        super().__init__(_checked(columns))
        self.title = str(title)
        self.units = {name: unit for name, unit in self._by_column("units", units).items() if unit}
        self._scales = {name: np.asarray(scale) for name, scale in self._by_column("scales", scales).items()}

    def rows(self) -> list[dict[str, Any]]:
        """A dict of plain Python values for each row. JSON has no NaN or infinity, so those are None."""
        columns = [_plain(values, keep_infinite=False) for values in _checked(self).values()]
        return [dict(zip(self, row, strict=True)) for row in zip(*columns, strict=True)]

    def to_csv(self, path: FileName) -> None:
        """Write all rows in full precision, under the plain names of the columns, in UTF-8 with a byte-order mark.

        Text that a spreadsheet would take for a formula gets an apostrophe in front.
        """
        columns = [
            _plain(values) if values.dtype != object else list(map(_inert, _plain(values)))
            for values in _checked(self).values()
        ]
        with (
            replacing(path) as draft,
            draft.open("w", encoding="utf-8-sig", errors="backslashreplace", newline="") as file,
        ):
            writer = csv.writer(file)
            writer.writerow(map(_inert, self))
            writer.writerows(zip(*columns, strict=True))

    def __repr__(self) -> str:
        return text_of(self, _MOST_ROWS)

    def _repr_html_(self) -> str:
        return framed([html_of(self, _MOST_ROWS)])

    def _by_column(self, what: str, given: Mapping[str, _T] | None) -> Mapping[str, _T]:
        if not isinstance(given, Mapping | None):
            raise ModelError(f"{what} is {reprlib.repr(given)}; give a dict by the names of columns")
        for name in set(given or ()) - set(self):
            raise ModelError(f"{what}: there is no column {name!r}; {suggestion(name, self)}")
        return given or {}


def text_of(table: Table, most: int) -> str:
    """The title and up to so many rows, aligned."""
    cells, count = _shown(table, most)
    return "\n".join([*filter(None, [visible(table.title)]), *as_text(cells), *filter(None, [count])])


def html_of(table: Table, most: int) -> str:
    """The same as HTML."""
    cells, count = _shown(table, most)
    return paragraph(table.title, bold=True) + as_html(cells) + paragraph(count)


def _shown(table: Table, most: int) -> tuple[list[Cells], str]:
    """The columns that are not blank throughout, and the count of rows where that cannot be seen."""
    columns, cells = _checked(table), []
    count = max(map(len, columns.values()), default=0)
    rows = np.arange(count) if count <= most else np.r_[: most // 2, count - most // 2 : count]
    for name, values in columns.items():
        words = values.dtype == object and any(isinstance(value, str) for value in values[rows])
        texts = [_spelled(value) for value in _plain(_without_rounding(values, table._scales.get(name))[rows])]
        if count > most:
            texts.insert(most // 2, "...")
        if not count or any(texts[: most // 2]) or any(map(_spelled, _plain(values))):
            cells.append(Cells([visible(labelled(name, table.units.get(name, ""))), *texts], words))
    return cells, "" if 0 < count <= most else f"({count:,} rows)"


def _without_rounding(values: NDArray[Any], scale: NDArray[Any] | None) -> NDArray[Any]:
    if values.dtype.kind != "f":
        return values
    if scale is None or scale.shape not in ((), values.shape):
        scale = np.abs(values).max(initial=0.0, where=np.isfinite(values))
    return np.where(np.abs(values) <= ROUNDING * scale, 0.0, values)


def _spelled(value: object) -> str:
    if isinstance(value, float):
        # Forces in newtons and millimetres are easier to compare without exponents.
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e10 else f"{value:.6g}"
    return "" if value is None else visible(str(value))


def _plain(values: NDArray[Any], *, keep_infinite: bool = True) -> list[Any]:
    """Python's own numbers and strings, with None for what is missing."""
    if values.dtype.kind == "f":
        missing = np.isnan(values) if keep_infinite else ~np.isfinite(values)
        return list(np.where(missing, np.array(None), values).tolist())
    if values.dtype != object:
        return list(values.tolist())
    items = (item.item() if isinstance(item, np.generic) else item for item in values)
    return [
        None if isinstance(item, float) and (math.isnan(item) or (math.isinf(item) and not keep_infinite)) else item
        for item in items
    ]


def _inert(value: object) -> object:
    if isinstance(value, int | float | None):
        return value
    return f"'{value}" if _FORMULA.match(str(value)) else value


def _checked(columns: Mapping[str, ArrayLike]) -> dict[str, NDArray[Any]]:
    """New arrays of one length. Text is held as Python's strings, which NumPy's own would pad and trim."""
    arrays: dict[str, NDArray[Any]] = {}
    for name, given in columns.items():
        if not isinstance(name, str):
            raise ModelError(f"{name!r} cannot name a column; give a string")
        try:
            values = np.array(given)
        except ValueError:  # ragged
            values = np.empty(())
        if values.ndim != 1:
            raise ModelError(f"column {name!r} is {reprlib.repr(given)}; give a list with one value for each row")
        arrays[name] = values if values.dtype.kind in "biuf" else np.array(given, dtype=object)
        first = next(iter(arrays))
        if len(values) != len(arrays[first]):
            raise ModelError(
                f"column {name!r} has {len(values)} values and column {first!r} has {len(arrays[first])}; "
                "give each column one value for each row"
            )
    return arrays

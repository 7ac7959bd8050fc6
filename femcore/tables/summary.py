"""What `print` and a notebook show of a model or a result."""

import textwrap
from abc import ABC, abstractmethod
from typing import TypeAlias

from femcore.tables.layout import WIDTH, framed, paragraph, visible
from femcore.tables.table import Table, html_of, text_of

Parts: TypeAlias = list[str | Table]

_MOST_ROWS = 16  # of each table


class Summarised(ABC):
    """Gives an object the same summary as text and as HTML. Its `repr` stays one line."""

    warnings: tuple[str, ...] = ()  # those of the analysis that gave it, which its summary repeats

    @abstractmethod
    def _summary(self) -> Parts:
        """A heading, and then sentences and tables. It neither raises, warns nor starts a search."""

    def __str__(self) -> str:
        text = ""
        for part in self._parts():
            if isinstance(part, Table):
                text = f"{text.rstrip()}\n\n{text_of(part, _MOST_ROWS)}\n\n"
            else:
                text += textwrap.fill(visible(part), WIDTH, subsequent_indent="  ") + "\n"
        return text.rstrip()

    def _repr_html_(self) -> str:
        return framed(
            [
                html_of(part, _MOST_ROWS) if isinstance(part, Table) else paragraph(part, bold=not place)
                for place, part in enumerate(self._parts())
            ]
        )

    def _parts(self) -> Parts:
        """Those that say something, with the warnings right below the heading."""
        heading, *rest = self._summary()
        parts = [heading, *(f"Warning: {warning}" for warning in self.warnings), *rest]
        return [part for part in parts if any(map(len, part.values() if isinstance(part, Table) else part))]


def counted(count: int, noun: str) -> str:
    """Such as `1 node` or `2,000 nodes`."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def amount(value: float, unit: str) -> str:
    """Such as `12.5 m`."""
    return f"{value:.6g} {unit}".rstrip()

"""Buckling factors and shapes."""

from collections.abc import Sequence

import numpy as np

from femcore.arrays import FloatArray, frozen
from femcore.model.division import Division
from femcore.results.modes import ModeShape, numbered, signs
from femcore.results.result import Result
from femcore.tables.columns import Column, tabled
from femcore.tables.summary import Parts, counted
from femcore.tables.table import Table


class Buckling(Result):
    """The lowest positive factors on a load case at which a structure buckles, in ascending order."""

    def __init__(
        self, name: str, division: Division, factors: FloatArray, shapes: FloatArray, notes: Sequence[str] = ()
    ) -> None:
        self.name, self._notes = name, notes
        self.structure = structure = division.drawn
        self._factors = factors
        sizes = np.abs(shapes * structure.reach)
        travel, largest = sizes[..., : structure.kind.translations].max(axis=(1, 2)), sizes.max(axis=(1, 2))
        scale = signs(division, shapes) / np.where(travel > 1e-9 * largest, travel, largest / structure.size)
        self._shapes = [
            ModeShape(division, shape, f"Buckling mode {mode} at {factors[mode]:.6g} times {name!r}")
            for mode, shape in enumerate(shapes * scale[:, None, None])
        ]

    def __len__(self) -> int:
        return len(self._shapes)

    def __repr__(self) -> str:
        return f"<Buckling of {self.name!r} at {np.array2string(self._factors, precision=6, threshold=10)}>"

    @property
    def factors(self) -> FloatArray:
        """Each, times the load case, is a critical load."""
        return frozen(self._factors.view())

    def shape(self, index: int) -> ModeShape:
        """The shape of a mode, counted from 0. Its largest translation, at a joint or between pieces, is ±1."""
        return numbered(self._shapes, index)

    def table(self) -> Table:
        """A row for each mode, with its factor."""
        return tabled(
            f"Critical factors on {self.name!r}", {"mode": 1 + np.arange(len(self)), "factor": Column(self._factors)}
        )

    def _summary(self) -> Parts:
        return [counted(len(self), "buckling mode"), self.table(), *self._notes]
